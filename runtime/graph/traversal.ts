import type { Constraint } from './constraints.js';
import type { Conversion, Node, NodeId, ObjectNode, Reference } from './nodes.js';

/** Returns `table[index]`, for an `index` that is known to be in bounds. */
export function getAt<T>(table: readonly T[], index: number): T {
  return table[index] as T;
}

/**
 * Returns a copy of `node` with `replace` applied to each child id. It runs before analysis, so it does not update
 * `dispatch`.
 */
export function mapChildren(node: Node, replace: (id: NodeId) => NodeId): Node {
  const replaceAll = (ids: readonly NodeId[]): NodeId[] => ids.map((id) => replace(id));
  const replaceOptional = (id: NodeId | undefined): NodeId | undefined => (id === undefined ? id : replace(id));
  const replaceInConversion = ({ converter, serializedType }: Conversion): Conversion => ({
    converter,
    serializedType: replace(serializedType),
  });
  switch (node.kind) {
    case 'object':
      return {
        ...node,
        properties: node.properties.map((property) => ({ ...property, type: replace(property.type) })),
        patterns: node.patterns.map((pattern) => ({ ...pattern, type: replace(pattern.type) })),
        rest: replaceOptional(node.rest),
        symbols: replaceOptional(node.symbols),
      };
    case 'array':
      return { ...node, head: replaceAll(node.head), rest: replaceOptional(node.rest), tail: replaceAll(node.tail) };
    case 'map':
      return { ...node, key: replace(node.key), value: replace(node.value) };
    case 'set':
      return { ...node, element: replace(node.element) };
    case 'refined':
      return {
        ...node,
        base: replace(node.base),
        transforms: node.transforms?.map((parser) => ({ ...parser, input: replaceOptional(parser.input) })),
        encoding: node.encoding && replaceInConversion(node.encoding),
      };
    case 'predicate':
      return node.codec ? { ...node, codec: replaceInConversion(node.codec) } : node;
    case 'union':
    case 'intersection':
      return { ...node, members: replaceAll(node.members) };
    case 'unknown':
    case 'primitive':
    case 'literal':
    case 'text':
    case 'uniqueSymbol':
    case 'builtIn':
    case 'instance':
      return node;
  }
}

export function getChildren(node: Node): NodeId[] {
  // Most nodes are objects, and copying their properties in `mapChildren` would dominate the time for a large graph.
  if (node.kind === 'object') {
    const types = [...node.properties, ...node.patterns].map(({ type }): NodeId | undefined => type);
    return types.concat(node.rest, node.symbols).filter((id) => id !== undefined);
  }
  const children: NodeId[] = [];
  mapChildren(node, (id) => children.push(id));
  return children;
}

/** Returns the length of the longest path from each node to a leaf, or `Infinity` for a node that reaches a cycle. */
export function getHeights(children: readonly (readonly NodeId[])[]): number[] {
  const parents = children.map((): NodeId[] => []);
  children.forEach((ids, parent) => ids.forEach((id) => getAt(parents, id).push(parent)));
  const pendingChildCounts = children.map((ids) => ids.length);
  const heights = children.map((ids) => (ids.length === 0 ? 0 : Infinity));
  // The traversal is breadth-first, so the child that finishes last has the greatest height.
  const finished = [...children.keys()].filter((id) => heights[id] === 0);
  for (const id of finished) {
    for (const parent of getAt(parents, id)) {
      pendingChildCounts[parent] = getAt(pendingChildCounts, parent) - 1;
      if (pendingChildCounts[parent] > 0) continue;
      heights[parent] = getAt(heights, id) + 1;
      finished.push(parent);
    }
  }
  return heights;
}

/** Whether an object node constrains keys that it does not declare. */
export function hasIndexSignature({ patterns, rest, symbols }: ObjectNode): boolean {
  return patterns.length > 0 || rest !== undefined || symbols !== undefined;
}

/** Returns the node `start` and all nodes that are reachable from it. */
export function getReachableNodes(nodes: readonly Node[], start: NodeId): Node[] {
  const reached = new Set([start]);
  // A `Set` iterator also visits the members that are added during iteration.
  for (const id of reached) for (const child of getChildren(getAt(nodes, id))) reached.add(child);
  return [...reached].map((id) => getAt(nodes, id));
}

/** Returns a copy of `node` with `replace` applied to each of its references to a runtime value. */
export function mapReferences(node: Node, replace: (reference: Reference) => Reference): Node {
  const replaceInConstraint = (constraint: Constraint): Constraint =>
    constraint.name === 'satisfies' ? { ...constraint, predicate: replace(constraint.predicate) } : constraint;
  const replaceInConversion = (conversion: Conversion | undefined): Conversion | undefined =>
    conversion && { ...conversion, converter: replace(conversion.converter) };
  switch (node.kind) {
    case 'uniqueSymbol':
      return { ...node, symbol: replace(node.symbol) };
    case 'builtIn':
      return node.classReference ? { ...node, classReference: replace(node.classReference) } : node;
    case 'instance':
      return { ...node, classReference: replace(node.classReference) };
    case 'predicate':
      return { ...node, predicate: replace(node.predicate), codec: replaceInConversion(node.codec) };
    case 'refined':
      return {
        ...node,
        constraints: node.constraints.map(replaceInConstraint),
        transforms: node.transforms?.map((parser) => ({ ...parser, convert: replace(parser.convert) })),
        encoding: replaceInConversion(node.encoding),
      };
    case 'object':
      return {
        ...node,
        properties: node.properties.map((property) =>
          typeof property.key === 'string' ? property : { ...property, key: replace(property.key) },
        ),
        patterns: node.patterns.map((pattern) => ({
          ...pattern,
          constraints: pattern.constraints?.map(replaceInConstraint),
        })),
        factory: node.factory && { ...node.factory, classReference: replace(node.factory.classReference) },
      };
    default:
      return node;
  }
}

export function getReferences(node: Node): Reference[] {
  const references: Reference[] = [];
  mapReferences(node, (reference) => {
    references.push(reference);
    return reference;
  });
  return references;
}

/** Returns the ids of the nodes that pass `test`, and of their ancestors. */
export function findAncestors(nodes: readonly Node[], test: (node: Node) => boolean): Set<NodeId> {
  const ancestors = new Set([...nodes.keys()].filter((id) => test(getAt(nodes, id))));
  if (ancestors.size === 0) return ancestors;
  const parents = nodes.map((): NodeId[] => []);
  nodes.forEach((node, id) => getChildren(node).forEach((child) => getAt(parents, child).push(id)));
  // The iterator also visits the ids that are added during the loop.
  for (const id of ancestors) for (const parent of getAt(parents, id)) ancestors.add(parent);
  return ancestors;
}
