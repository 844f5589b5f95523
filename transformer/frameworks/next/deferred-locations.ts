// Computes where the arguments of a server action hold promises and streams, for `wrapDeferredValues`.
import { getAt, getChildren } from '../../../runtime/graph/traversal.js';
import type { Node, NodeId } from '../../../runtime/graph/nodes.js';
import type { PlannedLocation } from './emit-action.js';
import { toDeferredType } from '../../read/action-types.js';
import { errors, isCompileError, type CompileError } from '../../diagnostics/catalog.js';

/** A location is a set of nodes, so overlapping recursive unions could yield exponentially many. */
const MAX_LOCATIONS = 1000;

/** Returns no locations if `root` reaches no deferred type. `annotateItem` builds the graph that decodes an item. */
export function planDeferredLocations(
  nodeTable: readonly Node[],
  root: NodeId,
  annotateItem: (id: NodeId) => readonly Node[] | CompileError,
): PlannedLocation[] | CompileError {
  const relevantIds = findAncestorsOfDeferred(nodeTable, root);
  const indexes = new Map<string, number>();
  const nodeSets: Node[][] = [];

  function getLocation(ids: readonly NodeId[]): number | undefined {
    const members = [...new Set(ids.flatMap((id) => listMembers(nodeTable, id)))].filter((id) => relevantIds.has(id));
    if (members.length === 0) return undefined;
    const key = members.sort((a, b) => a - b).join();
    if (!indexes.has(key)) indexes.set(key, nodeSets.push(members.map((id) => getAt(nodeTable, id))) - 1);
    return indexes.get(key);
  }

  getLocation([root]);
  const locations: PlannedLocation[] = [];
  for (const nodes of nodeSets) {
    if (nodeSets.length > MAX_LOCATIONS) return errors.typeTooLarge();
    const deferredTypes = nodes.flatMap((node) => toDeferredType(node) ?? []);
    if (nodes.some(isThenable) || deferredTypes.some(({ kind }) => kind === 'iterator'))
      return errors.unparsableActionType('an iterator or a custom thenable', 'an array, a Promise or an AsyncIterable');
    const itemIds = [...new Set(deferredTypes.map(({ item }) => item))];
    if (itemIds.length > 1)
      return errors.unparsableActionType('promises or streams of different types at one position', 'Promise<A | B>');
    const itemType = itemIds[0] === undefined ? undefined : annotateItem(itemIds[0]);
    if (isCompileError(itemType)) return itemType;

    const edges = nodes.filter((node) => !toDeferredType(node)).flatMap(listEdges);
    const getChildLocation = (key: string | undefined): number | undefined =>
      getLocation(edges.flatMap((edge) => (edge.key === key || edge.key === undefined ? edge.type : [])));
    const properties = [...new Set(edges.flatMap(({ key }) => key ?? []))].flatMap((key) => {
      const location = getChildLocation(key);
      return location === undefined ? [] : [[key, location] as const];
    });
    locations.push({ properties, rest: getChildLocation(undefined), itemType, item: getLocation(itemIds) });
  }
  return locations;
}

/** Matches a subtype of `Promise`, for which `readActionType` finds no result type. */
function isThenable(node: Node): boolean {
  return node.kind === 'object' && node.isOpen === true && node.properties.some(({ key }) => key === 'then');
}

/** Returns the nodes below `root` from which a deferred type with a typed item is reachable. */
function findAncestorsOfDeferred(nodeTable: readonly Node[], root: NodeId): Set<NodeId> {
  const parents = new Map<NodeId, NodeId[]>([[root, []]]);
  const ancestors = new Set<NodeId>();
  for (const id of parents.keys()) {
    const node = getAt(nodeTable, id);
    const deferred = toDeferredType(node);
    if (deferred ? deferred.kind !== 'iterator' || listMembers(nodeTable, deferred.item).length > 0 : isThenable(node))
      ancestors.add(id);
    for (const child of deferred ? [deferred.item] : getChildren(node)) {
      if (!parents.has(child)) parents.set(child, []);
      parents.get(child)?.push(id);
    }
  }
  for (const id of ancestors) for (const parent of parents.get(id) ?? []) ancestors.add(parent);
  return ancestors;
}

/** Flattens unions, intersections and refinements. A type that accepts anything, such as `ReactNode`, has no members. */
function listMembers(nodeTable: readonly Node[], root: NodeId): NodeId[] {
  const reached = new Set([root]);
  const members: NodeId[] = [];
  for (const id of reached) {
    const node = getAt(nodeTable, id);
    if (node.kind === 'unknown') return [];
    if (node.kind === 'refined') reached.add(node.base);
    else if (node.kind === 'union' || node.kind === 'intersection') node.members.forEach((child) => reached.add(child));
    else members.push(id);
  }
  return members;
}

/** An edge with no key applies to any property or element. */
function listEdges(node: Node): { readonly key?: string | undefined; readonly type: NodeId }[] {
  const named: (readonly [key: unknown, type: NodeId])[] =
    node.kind === 'object'
      ? node.properties.map(({ key, type }) => [key, type])
      : node.kind === 'array'
        ? node.head.map((type, index) => [String(index), type])
        : [];
  // `childrenOf` lists properties and leading tuple elements first.
  const unnamed = getChildren(node).slice(named.length);
  return [
    ...named.flatMap(([key, type]) => (typeof key === 'string' ? { key, type } : [])),
    ...unnamed.map((type) => ({ type })),
  ];
}
