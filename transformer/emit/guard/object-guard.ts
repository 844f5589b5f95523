import { getAt, hasIndexSignature } from '../../../runtime/graph/traversal.js';
import { ignoresObjectPrototype, mayExistOnPrimitive } from '../../../runtime/graph/property-keys.js';
import { getValueKinds, OBJECT_KINDS } from '../../../runtime/graph/value-kinds.js';
import type { NodeId, ObjectNode, Property } from '../../../runtime/graph/nodes.js';
import {
  createAnd,
  createBinary,
  createCall,
  createTypeofTest,
  createNonNullTest,
  createMember,
  createNot,
  createOr,
  TRUE,
  createLiteral,
  type Expression,
  type GuardStep,
} from '../syntax-tree.js';
import { emitGuardCheckpoint, emitPlanCall, type Emitter, type FunctionPlan } from '../emitter.js';
import { emitKeyLoops } from './key-loops.js';
import { getNodeLabel } from '../naming.js';
import { MAX_SMALL_PROPERTIES, getFieldIdentity } from './graph-usage.js';

/** An engine inlines a limited number of calls into one function. */
const MAX_INLINED_CALLS = 128;

/** Whether a node is an object whose test is one short condition. */
export function isSmallObject(id: NodeId, { nodes, usage }: Emitter): boolean {
  const node = getAt(nodes, id);
  if (node.kind !== 'object' || node.recursion || hasIndexSignature(node)) return false;
  return node.properties.length <= MAX_SMALL_PROPERTIES && usage.getSharedFields(id).length === 0;
}

export function emitInlineObjectTest(node: ObjectNode, input: Expression): Expression | undefined {
  const isEmpty = node.properties.length === 0 && !hasIndexSignature(node);
  return isEmpty && node.objectKind === 'function' ? createTypeofTest(input, 'function') : undefined;
}

export function emitObjectSteps(id: NodeId, label: string, self: Expression, emitter: Emitter): GuardStep[] {
  const node = getAt(emitter.nodes, id) as ObjectNode;
  if (emitter.usage.getTagProperties(id).length > 0)
    return [createNonNullTest(emitter.value), emitFieldsTest(id, [], emitter)];
  return [
    emitObjectKindTest(node, emitter) ?? createNonNullTest(emitter.value),
    emitGuardCheckpoint(node, self, createLiteral(1), emitter),
    ...emitPropertyTests(id, node.properties, label, emitter),
    ...emitKeyLoops(node, label, emitter),
  ];
}

/**
 * Emits the test for the union member `id`, given a non-nullish value whose `knownKeys` are valid.
 * `discriminatingProperty` is tested first.
 */
export function emitMemberTest(
  id: NodeId,
  knownKeys: readonly string[],
  discriminatingProperty: Property | undefined,
  hint: string,
  emitter: Emitter,
): Expression {
  const node = getAt(emitter.nodes, id) as ObjectNode;
  const tags = emitter.usage.getTagProperties(id);
  if (isSmallObject(id, emitter) && emitter.usage.isUsedOnce(id) && !emitter.usage.isInLargeUnion(id)) {
    const isKnown = (property: Property): boolean =>
      tags.includes(property) && knownKeys.includes(property.key as string);
    const rest = node.properties.filter((property) => property !== discriminatingProperty && !isKnown(property));
    return createAnd([
      discriminatingProperty ? emitPropertyTest(discriminatingProperty, emitter) : TRUE,
      emitObjectKindTest(node, emitter) ?? TRUE,
      ...emitPropertyTests(
        id,
        rest,
        hint,
        emitter,
        node.properties.filter((property) => !rest.includes(property)),
      ),
    ]);
  }
  return createAnd([
    discriminatingProperty
      ? createBinary(createMember(emitter.value, discriminatingProperty.key as string), '!==', createLiteral(undefined))
      : TRUE,
    tags.length > 0 ? emitFieldsTest(id, knownKeys, emitter) : emitter.emitTest(id, emitter.value, hint),
  ]);
}

/**
 * Emits the test for an object that unions dispatch to, given a non-nullish value whose `knownKeys` are valid. The
 * non-tag properties are tested in a separate function, which all objects that differ only in their tags share.
 */
function emitFieldsTest(id: NodeId, knownKeys: readonly string[], callerEmitter: Emitter): Expression {
  const emitter = callerEmitter.getNodeEmitter(id);
  const node = getAt(emitter.nodes, id) as ObjectNode;
  const tags = emitter.usage.getTagProperties(id);
  const label = getNodeLabel(node, emitter.nodes, getTagLabel(tags, emitter));
  const fields = node.properties.filter((property) => !tags.includes(property));
  const objectKind = emitObjectKindTest(node, emitter) ?? TRUE;
  const tagTests = tags
    .filter(({ key }) => !knownKeys.includes(key as string))
    .map((property) => emitPropertyTest(property, emitter));
  if (fields.length === 0 && !hasIndexSignature(node)) return createAnd([...tagTests, objectKind]);

  const plan: FunctionPlan = {
    identity: emitter.copyPrefix + emitter.usage.getFieldsIdentity(id),
    name: `has${label}Fields`,
    isRecursive: node.recursion !== undefined,
    emitSteps: (self: Expression) => [
      objectKind,
      emitGuardCheckpoint(node, self, createLiteral(1), emitter),
      ...emitPropertyTests(id, fields, label, emitter, tags),
      ...emitKeyLoops(node, label, emitter),
    ],
  };
  return createAnd([...tagTests, emitPlanCall(plan, emitter.value, emitter)]);
}

function getTagLabel([tag]: readonly Property[], { nodes }: Emitter): string | undefined {
  const type = tag && getAt(nodes, tag.type);
  return type?.kind === 'literal' ? type.text : undefined;
}

/** Whether no primitive can pass the test of the property. */
function excludesPrimitives({ key, optional, skipsPresenceCheck }: Property): boolean {
  return !optional && skipsPresenceCheck === true && !mayExistOnPrimitive(key);
}

/** Emits the test of the value's kind, or returns `undefined` if a non-nullish test is sufficient. */
function emitObjectKindTest(
  node: ObjectNode,
  { value: input, importGuardHelper, getGlobal }: Emitter,
): Expression | undefined {
  const isObject = createAnd([createTypeofTest(input, 'object'), createBinary(input, '!==', createLiteral(null))]);
  switch (node.objectKind) {
    case 'object':
      return node.properties.some(excludesPrimitives)
        ? undefined
        : createOr([isObject, createTypeofTest(input, 'function')]);
    case 'function':
      return createTypeofTest(input, 'function');
    case 'nonFunction':
      return isObject;
    case 'record':
      return createAnd([isObject, createNot(createCall(createMember(getGlobal('Array'), 'isArray'), input))]);
    case 'indexable':
      return createCall(importGuardHelper('isIndexable'), input);
    case 'dictionary':
      return createCall(importGuardHelper('isDictionary'), input);
  }
}

/**
 * Emits the tests for `properties` of the object `id`, cheapest first. The properties in `passed` are known to be
 * valid.
 */
function emitPropertyTests(
  id: NodeId,
  properties: readonly Property[],
  label: string,
  emitter: Emitter,
  passed: readonly Property[] = [],
): Expression[] {
  const { nodes, usage } = emitter;
  const getCost = ({ type }: Property): number => {
    const child = getAt(nodes, type);
    if (child.recursion) return 3;
    return (getValueKinds(child, nodes) & OBJECT_KINDS) !== 0 ? 2 : child.kind === 'literal' ? 0 : 1;
  };
  const isCompact =
    properties.length <= MAX_INLINED_CALLS &&
    (usage.isInLargeUnion(id) || (usage.isLarge && properties.length > MAX_SMALL_PROPERTIES));
  const emitTest = (property: Property): Expression => emitPropertyTest(property, emitter, isCompact);
  const sortByCost = (subset: readonly Property[]): Property[] => {
    const byCost: Property[][] = [[], [], [], []];
    for (const property of subset) getAt(byCost, getCost(property)).push(property);
    return byCost.flat();
  };

  // `in` throws on a primitive, so a property that excludes primitives is tested first.
  const primitiveExcluder =
    properties.some(needsPresenceTest) && !passed.some(excludesPrimitives)
      ? properties.find(excludesPrimitives)
      : undefined;
  const shared = usage.getSharedFields(id);
  const handledProperties = new Set([primitiveExcluder, ...shared]);
  const ownProperties = sortByCost(properties.filter((property) => !handledProperties.has(property)));
  const tests = [...(primitiveExcluder ? [primitiveExcluder] : []), ...ownProperties].map(emitTest);
  if (shared.length === 0) return tests;
  const plan: FunctionPlan = {
    identity: emitter.copyPrefix + JSON.stringify(shared.map(getFieldIdentity).sort()),
    name: `has${label}Base`,
    isRecursive: false,
    emitSteps: () => sortByCost(shared).map(emitTest),
  };
  // The variant's own properties are tested before the shared ones, except for recursive properties.
  const position = tests.length - ownProperties.filter((property) => getCost(property) === 3).length;
  return [...tests.slice(0, position), emitPlanCall(plan, emitter.value, emitter), ...tests.slice(position)];
}

function needsPresenceTest(property: Property): boolean {
  return !property.skipsPresenceCheck || ignoresObjectPrototype(property);
}

function emitPropertyTest(property: Property, emitter: Emitter, isCompact = false): Expression {
  const key = typeof property.key === 'string' ? createLiteral(property.key) : emitter.getReference(property.key);
  const hint = typeof property.key === 'string' ? property.key : undefined;
  const input = createMember(emitter.value, key);
  // Minified, `isString(value.name)` is half as long as the equivalent `typeof` test.
  const isValid =
    isCompact && getAt(emitter.nodes, property.type).kind === 'primitive'
      ? createCall(emitter.getGuard(property.type), input)
      : emitter.emitTest(property.type, input, hint);
  if (!needsPresenceTest(property)) return isValid;
  const hasKey = ignoresObjectPrototype(property)
    ? createCall(emitter.importGuardHelper('hasMember'), emitter.value, key)
    : createBinary(key, 'in', emitter.value);
  return property.optional ? createOr([createNot(hasKey), isValid]) : createAnd([hasKey, isValid]);
}
