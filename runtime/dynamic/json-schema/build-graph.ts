import { buildAnnotatedGraph } from '../../graph/build.js';
import type { Constraint } from '../../graph/constraints.js';
import type { ArrayNode, Node, NodeId, Property } from '../../graph/nodes.js';
import { getAt } from '../../graph/traversal.js';
import { acceptsUndefined, Kind, getValueKinds } from '../../graph/value-kinds.js';
import type { LinkedGraph } from '../../interpreter/linked-graph.js';
import { GRAPH_LIMIT } from '../graph-builder.js';
import type { ParsedDocument } from './read-document.js';

/**
 * Builds one graph for the unnormalized nodes `ids`, and returns their ids in it as `roots`. A single root is node 0.
 */
export function buildSchemaGraph(
  { builder, validators }: ParsedDocument,
  ids: readonly NodeId[],
): { nodes: Node[]; roots: readonly NodeId[] } {
  const id = ids.length === 1 ? getAt(ids, 0) : builder.addNode({ kind: 'array', head: ids, tail: [], minLength: 0 });
  const { nodes } = buildAnnotatedGraph(builder.nodes, { id, exact: false }, GRAPH_LIMIT);
  return {
    nodes: applyJsonKeySemantics(nodes, validators.definedConstraint),
    roots: ids.length === 1 ? [0] : (getAt(nodes, 0) as ArrayNode).head,
  };
}

/** In JSON an object has no inherited keys, and no key with the value `undefined`. */
function applyJsonKeySemantics(nodes: readonly Node[], definedConstraint: Constraint): Node[] {
  const added: Node[] = [];
  const addDefinedNode = (base: NodeId): NodeId => {
    const recursion = getAt(nodes, base).recursion && 'reaches';
    return nodes.length + added.push({ kind: 'refined', base, constraints: [definedConstraint], recursion }) - 1;
  };
  const toJsonProperty = (property: Property): Property => {
    const { key, optional, type } = property;
    return {
      ...property,
      type: optional || acceptsUndefined(getAt(nodes, type), nodes) === 'no' ? type : addDefinedNode(type),
      ignoresPrototype: (key as string) in Object.prototype || undefined,
    };
  };
  const changed = nodes.map((node): Node => {
    if (node.kind !== 'object') return node;
    const [firstPattern, ...otherPatterns] = node.patterns;
    // The pattern is already merged into the declared properties, so for the other keys it is equivalent to `rest`.
    const simplified =
      firstPattern &&
      otherPatterns.length === 0 &&
      firstPattern.scope?.matching === undefined &&
      firstPattern.scope?.exceptMatching.length === 0
        ? { patterns: [], rest: firstPattern.type }
        : {};
    return { ...node, ...simplified, properties: node.properties.map(toJsonProperty) };
  });
  return [...changed, ...added];
}

const JSON_KINDS = Kind.null | Kind.boolean | Kind.number | Kind.string | Kind.array | Kind.dictionary;

/** The kinds that `coerce` can produce from other values, each with its predicate. */
const COERCIBLE_KINDS: readonly (readonly [kind: number, test: (value: unknown) => boolean])[] = [
  [Kind.boolean, (value) => typeof value === 'boolean'],
  [Kind.number, (value) => typeof value === 'number'],
  [Kind.array, (value) => Array.isArray(value)],
];

/**
 * Returns `graph` adapted for `parse`: undeclared keys are kept, and a schema with no `type` is not coerced. Otherwise
 * an invalid object could pass as an array that contains it.
 */
export function adaptForParsing(graph: LinkedGraph): LinkedGraph {
  const { nodes } = graph;
  const added: Node[] = [{ kind: 'unknown' }];
  const disableCoercion = (base: NodeId): NodeId => {
    const node = getAt(nodes, base);
    const kindIndex = COERCIBLE_KINDS.findIndex(([kind]) => kind === getValueKinds(node, nodes));
    if (kindIndex < 0 || node.kind === 'literal') return base;
    const transforms = [{ convert: { module: String(graph.values.length + kindIndex), path: ['the schema'] } }];
    const recursion = node.recursion && 'reaches';
    return nodes.length + added.push({ kind: 'refined', base, constraints: [], transforms, recursion }) - 1;
  };
  const changed = nodes.map((node): Node => {
    if (node.kind === 'object') return { ...node, rest: node.rest ?? nodes.length };
    const hasNoType = node.kind === 'union' && (getValueKinds(node, nodes) & JSON_KINDS) === JSON_KINDS;
    return hasNoType ? { ...node, members: node.members.map(disableCoercion) } : node;
  });
  const values = COERCIBLE_KINDS.map(([, test]) => (value: unknown): unknown => {
    if (!test(value)) throw new TypeError('The value has a different JSON type.');
    return value;
  });
  return { ...graph, nodes: [...changed, ...added], values: [...graph.values, ...values] };
}
