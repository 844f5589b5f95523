import { buildAnnotatedGraph } from '../../runtime/graph/build.js';
import type { Node } from '../../runtime/graph/nodes.js';
import type { GraphRoot } from '../../runtime/graph/normalize.js';
import { mapReferences } from '../../runtime/graph/traversal.js';
import { resolveDefaults } from '../../runtime/interpreter/resolve-defaults.js';
import { errors, isCompileError, type CompileError } from '../diagnostics/catalog.js';
import { findNameCollision } from '../../runtime/graph/key-views.js';

/** The annotations that a call needs in its graph. Each level includes the previous ones. */
export type AnnotationLevel = 'issues' | 'parsing' | 'descriptions';

/** Builds the graph for `request` with the annotations of `level`. Returns a compile error for an invalid default or a name collision. */
export function annotateGraph(
  draft: readonly Node[],
  request: GraphRoot,
  level: AnnotationLevel,
  maxWork: number,
): readonly Node[] | CompileError {
  const graph = buildAnnotatedGraph(draft, request, maxWork, level === 'descriptions');
  const collision = level === 'issues' ? undefined : findNameCollision(graph.nodes);
  if (collision) return errors.serializedNameCollision(collision);
  const nodes = resolveValidDefaults(graph.nodes);
  return isCompileError(nodes) || level !== 'issues' ? nodes : nodes.map(omitParsingAnnotations);
}

function resolveValidDefaults(nodes: readonly Node[]): readonly Node[] | CompileError {
  const hasDefaults = (node: Node): boolean =>
    node.kind === 'object'
      ? node.properties.some((property) => property.default)
      : 'annotations' in node && Boolean(node.annotations?.fallback);
  if (!nodes.some(hasDefaults)) return nodes;
  // User functions cannot run at build time, so each one is replaced by a stub that accepts every value.
  const stubbedNodes = nodes.map((node) =>
    mapReferences(node, (reference) => (reference.module === undefined ? reference : { ...reference, module: '0' })),
  );
  const unparsed = stubbedNodes.map((node): Node =>
    node.kind === 'refined' && node.transforms ? { kind: 'unknown' } : node,
  );
  const resolved = resolveDefaults(
    nodes,
    { nodes: stubbedNodes, values: [acceptAll] },
    { nodes: unparsed, values: [acceptAll] },
  );
  return 'problem' in resolved ? errors.invalidDefault(resolved.key, resolved.text, resolved.problem) : resolved;
}

/** Not an arrow function, since it may be the right operand of `instanceof`. */
function acceptAll(): boolean {
  return true;
}

function omitParsingAnnotations(node: Node): Node {
  if (node.kind === 'refined') {
    const notes = node.annotations && { title: node.annotations.title, message: node.annotations.message };
    return { ...node, transforms: undefined, split: undefined, annotations: notes };
  }
  if (node.kind !== 'object') return node;
  return {
    ...node,
    passThrough: undefined,
    properties: node.properties.map((property) => ({ ...property, default: undefined, serializedName: undefined })),
  };
}
