// Union dispatch for decoders and the interpreter: by the value's kind, then by its tags (discriminant properties),
// then by properties that exclude other members. A value that is not routed to one member goes to `decodeUnion`, which
// returns the same results. The tag keys are selected in `runtime/graph` when the graph is built.
import { getAt } from '../../graph/traversal.js';
import { ALL_KINDS, Kind, getValueKinds } from '../../graph/value-kinds.js';
import {
  getLayers,
  getProperties,
  partitionMembers,
  getDiscriminantValues,
  getUnrefinedNode,
} from '../../graph/node-queries.js';
import { ANY_OBJECT, type NodeId, type ObjectNode, type UnionNode } from '../../graph/nodes.js';
import { getAnnotations } from '../../graph/annotations.js';
import { getLiteralReaders } from '../../coercion/coercion-mode.js';
import { getAcceptedKinds, getModeKey, hasTransforms, type DecoderMode, type Nodes } from '../plan/decoder-mode.js';

/**
 * A test that every value of the member `id` passes: the property `key` has one of `kinds`. With no `key`, it always
 * passes.
 */
export interface Probe {
  readonly id: NodeId;
  readonly key?: string | number;
  readonly kinds: number;
}

export interface TagRoute {
  readonly kind: 'tag';
  readonly key: string;
  readonly cases: readonly { readonly tags: readonly unknown[]; readonly route: Route }[];
  readonly otherwise: Route;
}

export type Route =
  /** The only member that can accept the value. Unless `isFinal`, `decodeUnion` chooses which failure to report. */
  | { readonly kind: 'member'; readonly id: NodeId; readonly isFinal: boolean }
  | TagRoute
  | { readonly kind: 'unknownTag'; readonly allowed: readonly unknown[] }
  /** If exactly one probe passes, its member is the only candidate. */
  | { readonly kind: 'probes'; readonly probes: readonly Probe[] }
  | { readonly kind: 'general'; readonly ids: readonly NodeId[] };

export interface Branch {
  readonly kinds: number;
  readonly route: Route;
  /** Whether `route` is valid only for an array or a plain object, in a coercion mode that does not reshape objects. */
  readonly isShortcut: boolean;
}

export interface UnionPlan {
  readonly literals: readonly unknown[];
  /** The members that are not literals. */
  readonly members: readonly NodeId[];
  /** Their `kinds` are disjoint. A value of any other kind is a type mismatch, which the last branch also reports. */
  readonly branches: readonly Branch[];
  /** Whether the union has only literals, and exactly one reader can convert a value to them. */
  readonly readsLiterals: boolean;
}

const NON_ARRAY_OBJECTS = Kind.function | Kind.dictionary | Kind.otherObject;
const KIND_CLASSES = [
  Kind.string,
  Kind.number,
  Kind.boolean,
  Kind.bigint,
  Kind.symbol,
  Kind.null,
  Kind.undefined,
  Kind.array,
  NON_ARRAY_OBJECTS,
];

/**
 * Untagged members are repeated in each case of a switch. Above this many repetitions, `decodeUnion` takes less code.
 */
const MAX_REPEATED_MEMBERS = 256;
const MAX_PROBES = 32;

/** Whether `literal` can be written as an ES5 literal and tested with `===`. */
export function isConstantLiteral(literal: unknown): literal is string | number | boolean | null | undefined {
  return typeof literal !== 'bigint' && !Number.isNaN(literal);
}

export function isCompleteRoute(route: Route): boolean {
  if (route.kind === 'tag')
    return isCompleteRoute(route.otherwise) && route.cases.every((tagCase) => isCompleteRoute(tagCase.route));
  return route.kind === 'unknownTag' || (route.kind === 'member' && route.isFinal);
}

/** Returns the members that `route` may lead to. */
export function getRouteMembers(route: Route): readonly NodeId[] {
  switch (route.kind) {
    case 'member':
      return [route.id];
    case 'tag':
      return [...new Set([route.otherwise, ...route.cases.map((tagCase) => tagCase.route)].flatMap(getRouteMembers))];
    case 'unknownTag':
      return [];
    case 'probes':
      return route.probes.map(({ id }) => id);
    case 'general':
      return route.ids;
  }
}

const plans = /* @__PURE__ */ new WeakMap<Nodes, Map<string, UnionPlan>>();

/** Returns the cached dispatch plan for `id`, a union or a literal. */
export function planUnion(nodes: Nodes, id: NodeId, mode: DecoderMode): UnionPlan {
  const plansOfGraph = plans.get(nodes) ?? new Map<string, UnionPlan>();
  const key = `${id} ${getModeKey(mode)}`;
  const plan = plansOfGraph.get(key) ?? createPlan(nodes, id, mode);
  plans.set(nodes, plansOfGraph.set(key, plan));
  return plan;
}

function createPlan(nodes: Nodes, id: NodeId, mode: DecoderMode): UnionPlan {
  const { literals, others: members } = partitionMembers(nodes, id);
  const { discriminantKeys = [] } = getAt(nodes, id) as Partial<UnionNode>;
  const literalReaderCount = Math.max(
    ...mode.coercionModes.map((coercionMode) => getLiteralReaders(nodes, id, coercionMode).length),
  );
  const plan = { literals, members, readsLiterals: members.length === 0 && literalReaderCount === 1 };
  const [first, second] = members;
  if (plan.readsLiterals || (literalReaderCount === 0 && first === undefined)) return { ...plan, branches: [] };
  if (literalReaderCount === 0 && first !== undefined && second === undefined)
    return {
      ...plan,
      branches: [{ kinds: ALL_KINDS, route: { kind: 'member', id: first, isFinal: true }, isShortcut: false }],
    };

  const isFlat = mode.coercionModes.some((coercionMode) => coercionMode.isFlat);
  const directMode = {
    ...mode,
    coercionModes: mode.coercionModes.filter((coercionMode) => !coercionMode.isFlat && !coercionMode.reshape),
  };
  const acceptedKinds = new Map(members.map((member) => [member, getAcceptedKinds(nodes, member, mode)]));
  const isArray = (member: NodeId): boolean =>
    getLayers(nodes, member).some(({ kind }) => kind === 'array' || kind === 'set');
  const isObjectType = (member: NodeId): boolean =>
    getUnrefinedNode(nodes, member).kind === 'object' && !hasTransforms(nodes, member, mode);

  function planBranch(kinds: number): Omit<Branch, 'kinds'> | undefined {
    const ids = members.filter((member) => (acceptedKinds.get(member) as number) & kinds);
    const createFinalBranch = (member: NodeId): Omit<Branch, 'kinds'> => ({
      route: { kind: 'member', id: member, isFinal: true },
      isShortcut: false,
    });
    const general = { route: { kind: 'general', ids }, isShortcut: false } as const;
    // A value that needs no conversion has precedence over every converted one.
    const unconverted = ids.filter((member) => getValueKinds(getAt(nodes, member), nodes) & kinds);
    const unconstrained = unconverted.find((member) => getAt(nodes, member).kind === 'primitive');
    if (unconstrained !== undefined && (kinds !== Kind.number || unconverted.length === 1))
      return createFinalBranch(unconstrained);
    if (literalReaderCount > 0 && kinds & (Kind.string | Kind.number)) return general;
    const [only, other] = ids;
    if (only === undefined) return undefined;
    if (other === undefined) return isFlat && kinds !== Kind.array && isArray(only) ? general : createFinalBranch(only);
    if (kinds !== Kind.array && kinds !== NON_ARRAY_OBJECTS) return general;

    const objectKinds = new Set(
      ids.map((member) => (getUnrefinedNode(nodes, member) as { objectKind?: string }).objectKind),
    );
    if (ids.every(isObjectType) && objectKinds.size === 1) {
      const route = planTags(ids, discriminantKeys, true);
      if (
        isCompleteRoute(route) &&
        (directMode.coercionModes.length === mode.coercionModes.length || hasOnlyStringTags(route))
      )
        return { route, isShortcut: false };
    }
    const directKind = kinds === Kind.array ? kinds : Kind.dictionary;
    const isBuiltIn = (member: NodeId): boolean =>
      !hasTransforms(nodes, member, mode) && ['builtIn', 'map', 'set'].includes(getUnrefinedNode(nodes, member).kind);
    const directIds = ids.filter(
      (member) =>
        getAcceptedKinds(nodes, member, directMode) & directKind && (kinds === Kind.array || !isBuiltIn(member)),
    );
    if (
      directMode.coercionModes.length === 0 ||
      directIds.length === 0 ||
      directIds.some((member) => hasTransforms(nodes, member, mode))
    )
      return general;
    const route = planTags(directIds, discriminantKeys, kinds !== Kind.array && directIds.every(isObjectType));
    return { route, isShortcut: route.kind !== 'general' };
  }

  /** Routes among `ids` by the tag `keys`. `isFinal` indicates that `selectMembers` would select the same `ids`. */
  function planTags(ids: readonly NodeId[], keys: readonly string[], isFinal: boolean): Route {
    const [key, ...laterKeys] = keys;
    if (ids.length === 1) return { kind: 'member', id: getAt(ids, 0), isFinal };
    if (key === undefined) return planProbes(nodes, ids, directMode);
    const membersByTag = new Map<unknown, NodeId[]>();
    const untagged: NodeId[] = [];
    for (const member of ids) {
      const tags = getDiscriminantValues(nodes, member, key);
      if (!tags?.every(isConstantLiteral)) untagged.push(member);
      else for (const tag of new Set(tags)) membersByTag.set(tag, [...(membersByTag.get(tag) ?? []), member]);
    }
    const groups = new Map<string, { tags: unknown[]; ids: NodeId[] }>();
    for (const [tag, tagged] of membersByTag) {
      const group = groups.get(tagged.join()) ?? { tags: [], ids: tagged };
      groups.set(tagged.join(), group);
      group.tags.push(tag);
    }
    const memberCount = [...groups.values()].reduce((sum, group) => sum + group.ids.length + untagged.length, 0);
    if (ids.length - untagged.length < 2) return planTags(ids, laterKeys, isFinal && untagged.length === ids.length);
    if (memberCount - ids.length > MAX_REPEATED_MEMBERS) return { kind: 'general', ids };
    const staysFinal = isFinal && untagged.length === 0;
    return {
      kind: 'tag',
      key,
      cases: [...groups.values()].map((group) => ({
        tags: group.tags,
        route: planTags([...group.ids, ...untagged], laterKeys, staysFinal),
      })),
      otherwise: staysFinal
        ? { kind: 'unknownTag', allowed: [...membersByTag.keys()].sort() }
        : untagged.length > 0
          ? planTags(untagged, laterKeys, false)
          : { kind: 'general', ids: [] },
    };
  }

  const branches = new Map<string, Branch>();
  const objectBranch = planBranch(NON_ARRAY_OBJECTS);
  const acceptsArrays = (member: NodeId): boolean =>
    (acceptedKinds.get(member) as number) & Kind.array ? !isObjectType(member) : false;
  for (const kinds of KIND_CLASSES) {
    // An array rarely matches an object type. The shortcut for objects passes it to `decodeUnion`.
    if (kinds === Kind.array && objectBranch?.isShortcut && !members.some(acceptsArrays)) continue;
    const branch = kinds === NON_ARRAY_OBJECTS ? objectBranch : planBranch(kinds);
    if (!branch) continue;
    const identity = branch.route.kind === 'general' ? 'general' : JSON.stringify([branch, branch.isShortcut && kinds]);
    const cached = branches.get(identity);
    const ids = [...new Set([cached?.route, branch.route].flatMap((route) => (route ? getRouteMembers(route) : [])))];
    branches.set(identity, {
      ...branch,
      kinds: kinds | (cached?.kinds ?? 0),
      ...(identity === 'general' && { route: { kind: 'general', ids } }),
    });
  }
  // The last branch is emitted with no kind test, so it must handle any value.
  const getRank = ({ route, isShortcut, kinds }: Branch): number =>
    route.kind === 'general' ? 3 : kinds & NON_ARRAY_OBJECTS && !isShortcut ? 2 : +isShortcut;
  return { ...plan, branches: [...branches.values()].sort((left, right) => getRank(left) - getRank(right)) };
}

/**
 * Returns an object type with only the tag properties that the complete `route` reads. It is used to read the tags from
 * the input.
 */
export function getTagObject(nodes: Nodes, route: Route): ObjectNode {
  const getKeys = (next: Route): string[] =>
    next.kind === 'tag' ? [next.key, ...next.cases.flatMap((tagCase) => getKeys(tagCase.route))] : [];
  const members = getRouteMembers(route);
  const properties = members.flatMap((member) => getProperties(nodes, member));
  const { objectKind } = getUnrefinedNode(nodes, getAt(members, 0)) as ObjectNode;
  return {
    ...ANY_OBJECT,
    // The members test whether a value can be copied.
    objectKind: objectKind === 'record' ? 'nonFunction' : objectKind,
    properties: [...new Set(getKeys(route))]
      .flatMap((key) => properties.find((property) => property.key === key) ?? [])
      .map((property) => ({
        ...property,
        default: undefined,
        optional: property.optional || property.default !== undefined,
      })),
  };
}

/**
 * Whether each tag of `route` is a non-empty string. No coercion mode converts such a tag, except for its letter case.
 */
function hasOnlyStringTags(route: Route): boolean {
  if (route.kind !== 'tag') return true;
  return route.cases.every(
    ({ tags, route: next }) =>
      tags.every((tag) => typeof tag === 'string' && tag.trim() !== '') && hasOnlyStringTags(next),
  );
}

/** Chooses for each member the probe that excludes the most other members. */
function planProbes(nodes: Nodes, ids: readonly NodeId[], mode: DecoderMode): Route {
  if (ids.length > MAX_PROBES) return { kind: 'general', ids };
  const kindsByKey = ids.map((id) => getPropertyKinds(nodes, id, mode));
  const probes = ids.map((id, index): Probe => {
    const otherMembers = kindsByKey.filter((_, otherIndex) => otherIndex !== index);
    let best: Probe = { id, kinds: ALL_KINDS };
    let bestScore = 0;
    for (const [key, kinds] of getAt(kindsByKey, index)) {
      if (kinds & Kind.undefined && key !== 0) continue;
      const otherKinds = otherMembers.map((otherMember) => otherMember.get(key));
      const score = otherKinds.reduce<number>(
        (sum, other) =>
          sum +
          (other === undefined
            ? 3
            : other & kinds & ~Kind.undefined
              ? +Boolean(key !== 0 && other & Kind.undefined)
              : 2),
        0,
      );
      if (score <= bestScore) continue;
      bestScore = score;
      const needsKinds = key === 0 || otherKinds.some((other) => other !== undefined && !(other & kinds));
      best = { id, key, kinds: needsKinds ? kinds : ALL_KINDS & ~Kind.undefined };
    }
    return best;
  });
  return probes.filter(({ key }) => key === undefined).length > 1
    ? { kind: 'general', ids }
    : { kind: 'probes', probes };
}

/** Returns the kinds that each property of a type can have in the input. The key of an array's first element is 0. */
function getPropertyKinds(nodes: Nodes, id: NodeId, mode: DecoderMode): Map<string | number, number> {
  const getKinds = (type: NodeId, mayBeAbsent: boolean): number =>
    getAnnotations(nodes, type).fallback
      ? ALL_KINDS
      : getAcceptedKinds(nodes, type, mode) | (mayBeAbsent ? Kind.undefined : 0);
  const node = getUnrefinedNode(nodes, id);
  if (node.kind === 'array') {
    const firstElement = node.head[0] ?? node.rest;
    return new Map(
      firstElement === undefined || node.tail.length > 0 ? [] : [[0, getKinds(firstElement, node.minLength === 0)]],
    );
  }
  if (node.kind === 'object' && node.factory) return new Map();
  return new Map(
    getProperties(nodes, id).flatMap(({ key, type, optional, default: defaultValue }) =>
      typeof key === 'string' && !(key in {}) ? [[key, getKinds(type, optional || defaultValue !== undefined)]] : [],
    ),
  );
}
