import { getChildren, getReachableNodes } from '../graph/traversal.js';
import { createDefaultValue } from '../graph/constraints.js';
import type { Node, Property } from '../graph/nodes.js';
import { getAnnotations } from '../graph/annotations.js';
import { Failure } from '../issues/failure.js';
import { createIssues } from '../issues/create-issues.js';
import { decodeValue, explainFailure } from './decode-value.js';
import { createNodeMatcher } from './guard-closures.js';
import type { LinkedGraph } from './linked-graph.js';
import { stripSerializedNames } from '../graph/key-views.js';

export interface InvalidDefault {
  readonly key: string;
  readonly text: string;
  readonly problem: string;
}

type GraphWithoutRoot = Omit<LinkedGraph, 'root'>;

/**
 * Validates the defaults and fallbacks in `nodes`. Returns `nodes` without the defaults that are only documentation, or
 * the first invalid default. `guardGraph` tests whether a default matches its type unchanged, and `parserGraph` parses
 * it.
 */
export function resolveDefaults(
  nodes: readonly Node[],
  guardGraph: GraphWithoutRoot,
  parserGraph = guardGraph,
): readonly Node[] | InvalidDefault {
  const hasTransforms = (node: Node): boolean => node.kind === 'refined' && node.transforms !== undefined;
  const hasAnyTransform = nodes.some(hasTransforms);
  let invalidDefault: InvalidDefault | undefined;
  // A default is written with declared keys.
  const parserNodes = stripSerializedNames(parserGraph.nodes);
  const resolveDefault = (property: Property): Property => {
    if (!property.default) return property;
    const { type: root } = property;
    const { isTag, isAnnotation, ...kept } = property.default;
    const value = createDefaultValue(kept);
    if (
      hasAnyTransform &&
      getReachableNodes(nodes, root).some(hasTransforms) &&
      createNodeMatcher({ ...guardGraph, root })(root, value)
    )
      return { ...property, default: { ...kept, isResult: true } };
    const result = decodeValue({ ...parserGraph, nodes: parserNodes, root }, value, {});
    if (!(result instanceof Failure)) return { ...property, default: kept };
    const key = typeof property.key === 'string' ? property.key : property.key.path.join('.');
    const issues = createIssues(result, {});
    const isDocumentation = isAnnotation ?? (isTag && issues.some(({ code }) => code !== 'constraint'));
    if (!isDocumentation) invalidDefault ??= { key, text: kept.text, problem: issues[0]?.message ?? '' };
    return { ...property, default: undefined };
  };
  const resolvedNodes = nodes.map((node) =>
    node.kind === 'object' ? { ...node, properties: node.properties.map(resolveDefault) } : node,
  );
  // A fallback is used without parsing, so it must match its type unchanged.
  const containers = nodes.filter((node) => !('members' in node) && node.kind !== 'refined');
  for (const root of new Set([0, ...containers.flatMap(getChildren)])) {
    const { fallback } = getAnnotations(nodes, root);
    if (!fallback || createNodeMatcher({ ...guardGraph, root })(root, createDefaultValue(fallback))) continue;
    const [issue] = createIssues(explainFailure({ ...guardGraph, root }, createDefaultValue(fallback)), {
      maxIssues: 1,
    });
    invalidDefault ??= { key: 'Fallback', text: fallback.text, problem: issue?.message ?? '' };
  }
  return invalidDefault ?? resolvedNodes;
}
