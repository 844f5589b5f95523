import type { Dispatch, Graph, Node, NodeId, ObjectNode, Property } from '../../../runtime/graph/nodes.js';
import { ignoresObjectPrototype } from '../../../runtime/graph/property-keys.js';
import { getAt, getChildren } from '../../../runtime/graph/traversal.js';

/**
 * V8's inline cache for a property read tracks this many hidden classes. All reads of `value.key` in a function share
 * one cache.
 */
export const MAX_HIDDEN_CLASSES = 4;

/** For an object with at most this many properties, the cost of a call or a slow comparison is measurable. */
export const MAX_SMALL_PROPERTIES = 8;

/**
 * Statistics on how a graph uses its nodes. They determine which nodes get a function, and never affect a guard's
 * result.
 */
export interface GraphUsage {
  /** The properties by which any union in the graph dispatches to an object node. */
  readonly getTagProperties: (id: NodeId) => readonly Property[];
  /** Returns a string that is equal for objects which differ only in their tags. */
  readonly getFieldsIdentity: (id: NodeId) => string;
  /** Whether this node, together with the objects that differ from it only in their tags, is tested at one location. */
  readonly isUsedOnce: (id: NodeId) => boolean;
  /**
   * Whether this object is in a union with more than `MAX_HIDDEN_CLASSES` objects. It then needs its own function, and
   * dispatch costs far more than the call.
   */
  readonly isInLargeUnion: (id: NodeId) => boolean;
  /** Properties that one function tests for several objects. */
  readonly getSharedFields: (id: NodeId) => readonly Property[];
  /** Whether each root that reaches this node has a function of its own for it. */
  readonly isCopied: (id: NodeId) => boolean;
  /** Whether the graph has so many properties that code size matters more than the cost of a call. */
  readonly isLarge: boolean;
}

const MIN_LARGE_PROPERTIES = 400;

export function analyzeUsage({ nodes, roots }: Graph): GraphUsage {
  const useCounts = nodes.map(() => 0);
  const discriminantKeys = new Map<NodeId, Set<string>>();
  const countUse = (id: NodeId, count = 1): number => (useCounts[id] = getAt(useCounts, id) + count);
  const visitDispatch = ({ switches, others }: Dispatch, keys: readonly string[], count: number): void => {
    // A branch is emitted once for each of its tags.
    for (const { key, cases } of switches)
      for (const { literals: tags, then } of cases) visitDispatch(then, [...keys, key], tags.length);
    for (const id of others) {
      countUse(id, count);
      if (keys.length > 0) discriminantKeys.set(id, new Set([...(discriminantKeys.get(id) ?? []), ...keys]));
    }
  };
  for (const root of roots) countUse(root);
  const largeUnionMembers = new Set<NodeId>();
  for (const node of nodes) {
    const objects = node.kind === 'union' ? node.members.filter((id) => getAt(nodes, id).kind === 'object') : [];
    if (objects.length > MAX_HIDDEN_CLASSES) for (const id of objects) largeUnionMembers.add(id);
    if (node.kind === 'union' && node.dispatch) visitDispatch(node.dispatch, [], 1);
    else for (const child of getChildren(node)) countUse(child);
  }

  const tags = new Map<NodeId, Property[]>();
  const identities = new Map<NodeId, string>();
  const usesByIdentity = new Map<string, number>();
  for (const [id, keys] of discriminantKeys) {
    const node = getAt(nodes, id) as ObjectNode;
    const tagProperties = node.properties.filter(
      ({ key, skipsPresenceCheck }) => skipsPresenceCheck && keys.has(key as string),
    );
    const identity = getIdentityWithoutTags(tagProperties, node);
    tags.set(id, tagProperties);
    identities.set(id, identity);
    usesByIdentity.set(identity, (usesByIdentity.get(identity) ?? 0) + getAt(useCounts, id));
  }

  const getTagProperties = (id: NodeId): readonly Property[] => tags.get(id) ?? [];
  const getFieldsIdentity = (id: NodeId): string => identities.get(id) ?? String(id);
  const sharedFields = findSharedFields(nodes, getTagProperties);
  const copied = findCopiedNodes({ nodes, roots });
  const countProperties = (sum: number, node: Node): number =>
    sum + (node.kind === 'object' ? node.properties.length : 0);
  return {
    getTagProperties,
    getFieldsIdentity,
    isUsedOnce: (id) => (usesByIdentity.get(getFieldsIdentity(id)) ?? useCounts[id]) === 1,
    isInLargeUnion: (id) => largeUnionMembers.has(id),
    getSharedFields: (id) => sharedFields.get(id) ?? [],
    isCopied: (id) => copied.has(id),
    isLarge: nodes.reduce(countProperties, 0) >= MIN_LARGE_PROPERTIES,
  };
}

function getIdentityWithoutTags(tags: readonly Property[], node: ObjectNode): string {
  const fields = node.properties.filter((property) => !tags.includes(property));
  // A tag still counts as a declared key, and may be the only property that excludes primitives.
  const discriminantKeys = tags.map(({ key, optional }) => [key, optional]);
  return JSON.stringify([{ ...node, name: undefined, properties: fields }, discriminantKeys]);
}

/** Sharing fewer properties does not justify a call. */
const MIN_SHARED_FIELDS = 8;

/**
 * Returns the properties that variants of one object have in common, such as `Order` and `Order & { state: 'paid' }`.
 * Variants have the same keys. Other objects never share a function, because a megamorphic read is slow.
 */
export function findSharedFields(
  nodes: readonly Node[],
  getTagProperties: (id: NodeId) => readonly Property[],
): Map<NodeId, readonly Property[]> {
  const variantGroups = new Map<string, Map<NodeId, Property[]>>();
  nodes.forEach((node, id) => {
    if (node.kind !== 'object' || node.properties.length < MIN_SHARED_FIELDS) return;
    const keys = JSON.stringify(node.properties.map(({ key }) => key).sort());
    const canShare = (property: Property): boolean =>
      typeof property.key === 'string' &&
      property.skipsPresenceCheck === true &&
      !ignoresObjectPrototype(property) &&
      !getAt(nodes, property.type).recursion &&
      !getTagProperties(id).includes(property);
    variantGroups.set(
      keys,
      (variantGroups.get(keys) ?? new Map<NodeId, Property[]>()).set(id, node.properties.filter(canShare)),
    );
  });

  const shared = new Map<NodeId, readonly Property[]>();
  for (const variants of variantGroups.values()) {
    if (variants.size < 2) continue;
    const occurrenceCounts = new Map<string, number>();
    for (const fields of variants.values()) {
      for (const identity of fields.map(getFieldIdentity))
        occurrenceCounts.set(identity, (occurrenceCounts.get(identity) ?? 0) + 1);
    }
    for (const [id, fields] of variants) {
      const common = fields.filter((field) => occurrenceCounts.get(getFieldIdentity(field)) === variants.size);
      if (common.length >= MIN_SHARED_FIELDS) shared.set(id, common);
    }
  }
  return shared;
}

export function getFieldIdentity({ key, type }: Property): string {
  return `${type} ${key as string}`;
}

/** Copies may add this many tests per test in the graph, so code size stays linear in the size of the types. */
const MAX_ADDED_TESTS = 2;

type Edges = readonly (readonly NodeId[])[];

/**
 * Returns the nodes for which each root gets its own copy of the guard function. Each data source tends to send its own
 * subset of an object's optional keys. A function that many roots share sees all those hidden classes, which makes its
 * reads megamorphic and several times slower. A copy sees only those of its root.
 */
export function findCopiedNodes({ nodes, roots }: Graph): ReadonlySet<NodeId> {
  const copied = new Set<NodeId>();
  const distinctRoots = new Set(roots);
  const polymorphicIds = nodes.flatMap((node, id) => (hasManyHiddenClasses(node) ? id : []));
  if (distinctRoots.size <= MAX_HIDDEN_CLASSES || polymorphicIds.length === 0) return copied;

  // A traversal identifies a repeated value by its guard, so a recursive node keeps one function.
  const children = nodes.map((node) => (node.recursion ? [] : getChildren(node)));
  const parents = nodes.map((): NodeId[] => []);
  children.forEach((ids, parent) => new Set(ids).forEach((id) => getAt(parents, id).push(parent)));
  const rootCounts = nodes.map(() => 0);
  for (const root of distinctRoots)
    for (const id of findReachableIds(root, children)) rootCounts[id] = getAt(rootCounts, id) + 1;

  const countTests = (id: NodeId): number => getAt(children, id).length;
  const countAddedTests = (id: NodeId): number => countTests(id) * Math.max(0, getAt(rootCounts, id) - 1);
  let budget = MAX_ADDED_TESTS * nodes.reduce((sum, _, id) => sum + countTests(id), 0);
  const mostReadFirst = polymorphicIds
    .filter((id) => getAt(rootCounts, id) > MAX_HIDDEN_CLASSES)
    .sort((a, b) => countAddedTests(b) - countAddedTests(a));
  for (const id of mostReadFirst) {
    // Only a copy can call a copy, so all ancestors of the object are copied with it.
    const needed = [...findReachableIds(id, parents, copied)].filter((otherId) => !copied.has(otherId));
    const cost = needed.reduce((sum, otherId) => sum + countAddedTests(otherId), 0);
    if (cost > budget) continue;
    budget -= cost;
    for (const otherId of needed) copied.add(otherId);
  }
  return copied;
}

function hasManyHiddenClasses(node: Node): boolean {
  if (node.kind !== 'object' || node.recursion || node.properties.length <= MAX_SMALL_PROPERTIES) return false;
  return 2 ** node.properties.filter(({ optional }) => optional).length > MAX_HIDDEN_CLASSES;
}

function findReachableIds(start: NodeId, edges: Edges, excludedIds?: ReadonlySet<NodeId>): Set<NodeId> {
  const reached = new Set([start]);
  for (const id of reached) for (const next of getAt(edges, id)) if (!excludedIds?.has(next)) reached.add(next);
  return reached;
}
