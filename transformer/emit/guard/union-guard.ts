import type { Dispatch, Node, NodeId, DiscriminantSwitch, UnionNode, Property } from '../../../runtime/graph/nodes.js';
import { ignoresObjectPrototype, throwsOnFunctions } from '../../../runtime/graph/property-keys.js';
import { getAt, hasIndexSignature } from '../../../runtime/graph/traversal.js';
import { isSingletonNode, getDispatchTargets } from '../../../runtime/graph/union-dispatch.js';
import { ALL_KINDS, Kind, getValueKinds, OBJECT_KINDS } from '../../../runtime/graph/value-kinds.js';
import { emitGuardCheckpoint, emitPlanCall, type Emitter, type FunctionPlan } from '../emitter.js';
import {
  createAnd,
  createBinary,
  createNonNullTest,
  createMember,
  createName,
  createOr,
  createReturnAny,
  createReturn,
  TRUE,
  createLiteral,
  createIf,
  type Expression,
  type Statement,
  type GuardStep,
} from '../syntax-tree.js';
import { emitMembershipTest, emitLiteralValue } from './literal-tests.js';
import { emitMemberTest } from './object-guard.js';
import { emitTagDispatch } from './tag-switch.js';

/** Longer chains of members are split, since parsers read them recursively. */
const MAX_CHAINED_MEMBERS = 100;

export function emitInlineUnionTest(
  id: NodeId,
  input: Expression,
  emitter: Emitter,
  hint?: string,
): Expression | undefined {
  const { nodes } = emitter;
  const node = getAt(nodes, id) as UnionNode;
  const byKind = emitKindOnlyTest(node, input, emitter);
  if (byKind) return byKind;
  // Inlines a short union such as `T | null` if its function would have one caller, or would add a call to each level
  // of a tree.
  const { switches, others } = node.dispatch ?? { switches: [], others: node.members };
  const members = others.map((other) => getAt(nodes, other));
  const rest = others.filter((other) => !isSingletonNode(getAt(nodes, other)));
  const isShort = switches.length === 0 && others.length <= 3 && rest.length <= 1;
  if (!isShort || node.recursion === 'checkpoint' || !(node.recursion || emitter.usage.isUsedOnce(id)))
    return undefined;
  return createOr([
    emitLiteralsTest(members, input, emitter),
    ...rest.map((other) => emitter.emitTest(other, input, hint)),
  ]);
}

/**
 * Emits a test for a union of entire kinds. `{}` expands to every kind but `null` and `undefined`, and needs one
 * comparison.
 */
function emitKindOnlyTest(node: UnionNode, input: Expression, { nodes }: Emitter): Expression | undefined {
  const acceptsEntireKind = (member: Node): boolean =>
    member.kind === 'primitive' ||
    (member.kind === 'object' &&
      member.objectKind === 'object' &&
      member.properties.length === 0 &&
      !hasIndexSignature(member));
  if (!node.members.every((id) => acceptsEntireKind(getAt(nodes, id)))) return undefined;
  const missing = ALL_KINDS & ~getValueKinds(node, nodes);
  if (missing === 0) return TRUE;
  return missing === (Kind.null | Kind.undefined) ? createBinary(input, '!=', createLiteral(null)) : undefined;
}

export function emitUnionSteps(union: NodeId, label: string, self: Expression, emitter: Emitter): GuardStep[] {
  const { nodes, value: input } = emitter;
  const node = getAt(nodes, union) as UnionNode;
  const byKind = emitKindOnlyTest(node, input, emitter);
  if (byKind) return [byKind];
  const { switches, others } = node.dispatch ?? { switches: [], others: node.members };
  const emitTest = (id: NodeId): Expression => emitter.emitTest(id, input, label);
  const acceptsObjects = (id: NodeId): boolean => (getValueKinds(getAt(nodes, id), nodes) & OBJECT_KINDS) !== 0;
  const members = others.map((id) => getAt(nodes, id));
  const primitives = [
    emitLiteralsTest(members, input, emitter),
    ...others.filter((id) => !acceptsObjects(id) && !isSingletonNode(getAt(nodes, id))).map(emitTest),
  ];
  const checkpoint = emitGuardCheckpoint(node, self, createLiteral(1), emitter);
  const acceptPrimitives = createIf(createOr(primitives), createReturn(TRUE));

  // A single switch that receives every object is inlined.
  const [onlySwitch] = switches;
  if (onlySwitch && switches.length === 1 && !others.some(acceptsObjects)) {
    const readTag = declareTagVariable(createMember(input, onlySwitch.key), emitter);
    return [
      acceptPrimitives,
      createNonNullTest(input),
      checkpoint,
      readTag,
      emitSwitchBody(onlySwitch, [], label, emitter),
    ];
  }
  const isObject = (id: NodeId): boolean => getAt(nodes, id).kind === 'object';
  const objects = others.filter(isObject);
  const candidates = objects.length > 1 ? objects : [];
  const objectTests = [
    ...switches.map((tagSwitch) => emitSwitchCall(tagSwitch, [], label, emitter)),
    ...emitMemberTests(candidates, [], label, emitter),
  ];
  const rest: Expression[] = [];
  for (let start = 0; start < objectTests.length; start += MAX_CHAINED_MEMBERS) {
    rest.push(createAnd([createNonNullTest(input), createOr(objectTests.slice(start, start + MAX_CHAINED_MEMBERS))]));
  }
  rest.push(
    ...(candidates.length > 0 ? others.filter((id) => !isObject(id)) : others).filter(acceptsObjects).map(emitTest),
  );
  return checkpoint.length > 0
    ? [acceptPrimitives, checkpoint, createReturnAny(rest)]
    : [createReturnAny([...primitives, ...rest])];
}

function declareTagVariable(tagValue: Expression, { locals }: Emitter): Statement[] {
  return [{ kind: 'var', variables: [{ name: locals.tag, value: tagValue }] }];
}

function emitLiteralsTest(members: readonly Node[], input: Expression, emitter: Emitter): Expression {
  const literalNodes = members.filter(isSingletonNode);
  const literals = literalNodes.filter(({ kind }) => kind === 'literal').map(emitLiteralValue);
  const nullish = literalNodes.filter(({ kind }) => kind === 'primitive').map(emitLiteralValue);
  return createOr([
    nullish.length === 2 ? createBinary(input, '==', createLiteral(null)) : emitMembershipTest(nullish, input, emitter),
    emitMembershipTest(literals, input, emitter),
  ]);
}

/** Emits the tests for objects that are tried sequentially, on a non-nullish value. */
function emitMemberTests(
  ids: readonly NodeId[],
  knownKeys: readonly string[],
  label: string,
  emitter: Emitter,
): Expression[] {
  const discriminatingProperties = findDiscriminatingProperties(ids, emitter.nodes);
  return ids.map((id, index) => emitMemberTest(id, knownKeys, discriminatingProperties[index], label, emitter));
}

function emitSwitchCall(
  tagSwitch: DiscriminantSwitch,
  knownKeys: readonly string[],
  label: string,
  emitter: Emitter,
): Expression {
  const targets = getDispatchTargets({ switches: [tagSwitch], others: [] });
  const plan: FunctionPlan = {
    identity: emitter.copyPrefix + JSON.stringify([tagSwitch, knownKeys]),
    name: `dispatch${label}`,
    isRecursive: targets.some((id) => getAt(emitter.nodes, id).recursion),
    emitSteps: () => [
      declareTagVariable(createMember(emitter.value, tagSwitch.key), emitter),
      emitSwitchBody(tagSwitch, knownKeys, label, emitter),
    ],
  };
  return emitPlanCall(plan, emitter.value, emitter);
}

function emitSwitchBody(
  { key, cases }: DiscriminantSwitch,
  outerKeys: readonly string[],
  label: string,
  emitter: Emitter,
): Statement[] {
  const knownKeys = [...outerKeys, key];
  const emitTest = ({ switches, others }: Dispatch): Expression[] => [
    ...switches.map((inner) => emitSwitchCall(inner, knownKeys, label, emitter)),
    ...emitMemberTests(others, knownKeys, label, emitter),
  ];
  const branches = cases.map(({ literals: tags, then }) => {
    const alternatives = emitTest(then);
    if (alternatives.length === 1 || (tags.length === 1 && alternatives.length < MAX_CHAINED_MEMBERS)) {
      return { tags, result: createOr(alternatives) };
    }
    // A branch is emitted once for each of its tags, so a long one becomes a function.
    const plan: FunctionPlan = {
      identity: emitter.copyPrefix + JSON.stringify([then, knownKeys]),
      name: `matchesAny${label}`,
      isRecursive: getDispatchTargets(then).some((id) => getAt(emitter.nodes, id).recursion),
      emitSteps: () => [createReturnAny(alternatives)],
    };
    return { tags, result: emitPlanCall(plan, emitter.value, emitter) };
  });
  return emitTagDispatch(createName(emitter.locals.tag), branches);
}

/**
 * Returns, for each of `candidates`, the required property that the fewest other candidates declare. Testing it first
 * rejects most values in one read, and keeps the object's other reads monomorphic.
 */
export function findDiscriminatingProperties(
  candidates: readonly NodeId[],
  nodes: readonly Node[],
): (Property | undefined)[] {
  if (candidates.length < 2) return [];
  const properties = candidates.map((id) => {
    const node = getAt(nodes, id);
    return node.kind === 'object' && node.objectKind === 'object' ? node.properties : [];
  });
  const occurrenceCounts = new Map<Property['key'], number>();
  for (const { key } of properties.flat()) occurrenceCounts.set(key, (occurrenceCounts.get(key) ?? 0) + 1);
  const objects = properties.filter(({ length }) => length > 0).length;

  return properties.map((ownProperties) => {
    let best: Property | undefined;
    let minCount = objects;
    for (const property of ownProperties) {
      const count = occurrenceCounts.get(property.key) ?? 0;
      if (count >= minCount || !requiresDefinedValue(property)) continue;
      best = property;
      minCount = count;
    }
    return best;
  });
}

/** Whether `property` can be read from any value without throwing, and must not be `undefined`. */
function requiresDefinedValue(property: Property): boolean {
  const { key, optional, skipsPresenceCheck } = property;
  const isPlainKey = typeof key === 'string' && !throwsOnFunctions(key) && !ignoresObjectPrototype(property);
  return isPlainKey && !optional && skipsPresenceCheck === true;
}
