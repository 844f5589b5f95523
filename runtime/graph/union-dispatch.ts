import type { Dispatch, Node, NodeId, Property, DiscriminantSwitch, SingletonNode } from './nodes.js';
import { ignoresObjectPrototype, throwsOnFunctions } from './property-keys.js';
import { getAt } from './traversal.js';
import { getValueKinds, Kind } from './value-kinds.js';

/**
 * A member with several discriminant values appears in several cases, so each nested switch can multiply the code size.
 */
const MAX_NESTED_SWITCHES = 3;

export function isSingletonNode(node: Node): node is SingletonNode {
  if (node.kind === 'literal') return node.type !== 'bigint' && !(node.type === 'number' && node.text === 'NaN');
  return node.kind === 'primitive' && (node.type === 'null' || node.type === 'undefined');
}

/** Returns the possible values of `property`, or `undefined` unless each of them can be compared with `===`. */
function getDiscriminantLiterals(property: Property, nodes: readonly Node[]): SingletonNode[] | undefined {
  if (ignoresObjectPrototype(property) || throwsOnFunctions(property.key)) return undefined;
  const type = getAt(nodes, property.type);
  const members = type.kind === 'union' ? type.members.map((id) => getAt(nodes, id)) : [type];
  if (!members.every(isSingletonNode)) return undefined;
  return property.optional ? [...members, { kind: 'primitive', type: 'undefined' }] : members;
}

interface DiscriminantGroup {
  readonly literals: SingletonNode[];
  readonly members: NodeId[];
}

/** For each key that can be a discriminant, groups its values by the `members` that accept them. */
function groupByDiscriminant(members: readonly NodeId[], nodes: readonly Node[]): Map<string, DiscriminantGroup[]> {
  const byKey = new Map<string, Map<string, DiscriminantGroup>>();
  for (const id of members) {
    const node = getAt(nodes, id);
    for (const property of node.kind === 'object' ? node.properties : []) {
      const literals = getDiscriminantLiterals(property, nodes);
      if (!literals || typeof property.key !== 'string') continue;
      const byLiteral = byKey.get(property.key) ?? new Map<string, DiscriminantGroup>();
      byKey.set(property.key, byLiteral);
      for (const literal of literals) {
        const identity = literal.kind === 'literal' ? `${literal.type} ${literal.text}` : literal.type;
        const group = byLiteral.get(identity) ?? { literals: [literal], members: [] };
        byLiteral.set(identity, group);
        if (group.members[group.members.length - 1] !== id) group.members.push(id);
      }
    }
  }
  return new Map([...byKey].map(([key, byLiteral]) => [key, mergeEqualGroups(byLiteral.values())]));
}

function mergeEqualGroups(groups: Iterable<DiscriminantGroup>): DiscriminantGroup[] {
  const merged = new Map<string, DiscriminantGroup>();
  for (const group of groups) {
    const existing = merged.get(group.members.join());
    if (existing) existing.literals.push(...group.literals);
    else merged.set(group.members.join(), group);
  }
  return [...merged.values()];
}

/** Returns the average number of members that a switch over `groups` eliminates. */
function getSwitchGain(groups: readonly DiscriminantGroup[]): number {
  const sizes = groups.map(({ members }) => members.length);
  const memberCount = new Set(groups.flatMap(({ members }) => members)).size;
  const occurrenceCount = sizes.reduce((sum, size) => sum + size, 0);
  if (groups.length < 2 || occurrenceCount > memberCount * 3) return 0;
  return memberCount - sizes.reduce((sum, size) => sum + size * size, 0) / occurrenceCount;
}

/**
 * Groups the `members` of a union by their most selective discriminants. A member that could match is never skipped.
 */
export function planDispatch(members: readonly NodeId[], nodes: readonly Node[], depth = 0): Dispatch {
  const switches: DiscriminantSwitch[] = [];
  let others = members;
  while (others.length > 1 && depth < MAX_NESTED_SWITCHES) {
    let best: { key: string; groups: DiscriminantGroup[]; gain: number } | undefined;
    for (const [key, groups] of groupByDiscriminant(others, nodes)) {
      const gain = getSwitchGain(groups);
      if (gain >= 1 && gain > (best?.gain ?? 0)) best = { key, groups, gain };
    }
    if (!best) break;
    const cases = best.groups.map((group) => ({
      literals: group.literals,
      then: planDispatch(group.members, nodes, depth + 1),
    }));
    switches.push({ key: best.key, cases });
    const dispatchedMembers = new Set(best.groups.flatMap((group) => group.members));
    others = others.filter((id) => !dispatchedMembers.has(id));
  }
  return { switches, others };
}

/**
 * Returns the keys that a dispatch over `members` reads, outermost first. Refined members are treated as their base
 * types.
 */
export function getDiscriminantKeys(members: readonly NodeId[], nodes: readonly Node[]): string[] {
  const getUnrefinedId = (id: NodeId): NodeId => {
    const node = getAt(nodes, id);
    return node.kind === 'refined' ? getUnrefinedId(node.base) : id;
  };
  const dispatches = [planDispatch(members.map(getUnrefinedId), nodes)];
  const keys = new Set<string>();
  for (const { switches } of dispatches) {
    for (const { key, cases } of switches) {
      keys.add(key);
      for (const { then } of cases) dispatches.push(then);
    }
  }
  return [...keys];
}

/** Returns the ids of all nodes that a dispatch may try. */
export function getDispatchTargets({ switches, others }: Dispatch): NodeId[] {
  return [...switches.flatMap(({ cases }) => cases.flatMap(({ then }) => getDispatchTargets(then))), ...others];
}

/** Whether a value that fails in a member for which `isDeepMember` is true may still match another member. */
export function isAmbiguous(
  dispatch: Dispatch,
  nodes: readonly Node[],
  isDeepMember: (id: NodeId) => boolean,
): boolean {
  const candidateGroups = [
    ...dispatch.switches.map((discriminantSwitch) =>
      getDispatchTargets({ switches: [discriminantSwitch], others: [] }),
    ),
    ...dispatch.others.map((id) => [id]),
  ];
  let seenKinds = 0;
  let deepKinds = 0;
  for (const members of candidateGroups) {
    const kinds = getValueKinds({ kind: 'union', members }, nodes);
    const isDeep = members.some(isDeepMember);
    if ((kinds & (isDeep ? seenKinds : deepKinds)) !== 0) return true;
    seenKinds |= kinds;
    if (isDeep) deepKinds |= kinds;
  }
  return dispatch.switches.some(({ cases }) => cases.some(({ then }) => isAmbiguous(then, nodes, isDeepMember)));
}

/** For a smaller union, a call takes as much code as repeating its members. */
const MIN_SHARED_MEMBERS = 3;

function getUnionMembers(node: Node): readonly NodeId[] {
  return node.kind === 'union' ? node.members : [];
}

/**
 * Returns `nodes`, plus a node for each union `T` that occurs several times, but only as `T | null`, `T | undefined` or
 * both.
 */
export function addSharedSubUnions(nodes: readonly Node[]): Node[] {
  const isNullish = (id: NodeId): boolean =>
    (getValueKinds(getAt(nodes, id), nodes) & ~(Kind.null | Kind.undefined)) === 0;
  const nonNullishUnions = new Map<string, { members: NodeId[]; useCount: number; exists: boolean }>();
  for (const allMembers of nodes.map(getUnionMembers)) {
    const members = allMembers.filter((id) => !isNullish(id));
    if (members.length < MIN_SHARED_MEMBERS) continue;
    const union = nonNullishUnions.get(members.join()) ?? { members, useCount: 0, exists: false };
    nonNullishUnions.set(members.join(), union);
    union.useCount++;
    union.exists ||= members.length === allMembers.length;
  }
  const missing = [...nonNullishUnions.values()].filter(({ useCount, exists }) => useCount > 1 && !exists);
  return [...nodes, ...missing.map(({ members }): Node => ({ kind: 'union', members }))];
}

/**
 * Returns a function that partitions the members of a union into smaller unions in `nodes`, and the remaining members.
 */
export function createSubUnionFinder(
  nodes: readonly Node[],
): (members: readonly NodeId[]) => { subUnions: NodeId[]; rest: NodeId[] } {
  const getMemberCount = (id: NodeId): number => getUnionMembers(getAt(nodes, id)).length;
  // Members are sorted by complexity, so the last one is in the fewest unions.
  const byLastMember = new Map<NodeId, NodeId[]>();
  nodes.forEach((node, id) => {
    if (getMemberCount(id) < MIN_SHARED_MEMBERS) return;
    const last = getAt(getUnionMembers(node), getMemberCount(id) - 1);
    byLastMember.set(last, (byLastMember.get(last) ?? []).concat(id));
  });

  return (members) => {
    const rest = new Set(members);
    const subUnions: NodeId[] = [];
    // Calling a sub-union reads the discriminant twice, so it must replace at least a third of the members.
    const isLargeSubset = (id: NodeId): boolean =>
      getMemberCount(id) < members.length && getMemberCount(id) * 3 >= members.length;
    const candidates = members.flatMap((id) => byLastMember.get(id) ?? []).filter(isLargeSubset);
    for (const candidate of candidates.sort((a, b) => getMemberCount(b) - getMemberCount(a))) {
      const shared = getUnionMembers(getAt(nodes, candidate));
      if (!shared.every((id) => rest.has(id))) continue;
      shared.forEach((id) => rest.delete(id));
      subUnions.push(candidate);
    }
    return { subUnions, rest: [...rest] };
  };
}
