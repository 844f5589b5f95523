// Builds the `NestingMetadata` and the `FieldMetadata` of object types. It runs at build time, except for dynamic
// schemas.
import { getLayers, isNever, getLiteralValues } from '../graph/node-queries.js';
import type { ArrayNode, Node, NodeId, ObjectNode, Property } from '../graph/nodes.js';
import { getAt, getChildren } from '../graph/traversal.js';
import { OBJECT_KIND_CHECKS, getValueKinds, OBJECT_KINDS, Kind, type ObjectKindCheck } from '../graph/value-kinds.js';
import { acceptsBlankString } from './coercion-mode.js';
import { OFFSET_UNIT } from './element-flags.js';
import {
  ACCEPTS_ONLY_ARRAY,
  ACCEPTS_FIELDS,
  ACCEPTS_ELEMENTS,
  KEEPS_INDEXES,
  type NestingFlags,
  type NestingMetadata,
} from './entries.js';
import * as bits from './type-flags.js';

/** Marks the array node that represents a `Set`. It cannot be the name of a declared type. */
const SET_NAME = '(Set)';

/** Returns the layers of the type `id`, with each `Set` replaced by the array that represents it in the input. */
function getInputLayers(nodes: readonly Node[], id: NodeId): Node[] {
  return getLayers(nodes, id).map((layer) =>
    layer.kind === 'set'
      ? { kind: 'array', name: SET_NAME, head: [], rest: layer.element, tail: [], minLength: 0 }
      : layer,
  );
}

export interface FlagTable {
  /** One entry for each key, which the caller sets, and then the element records. */
  readonly table: number[];
  /** Returns the flags of the union of `types`, and appends the element records that they refer to. */
  readonly addTypes: (types: readonly NodeId[]) => number;
}

/**
 * @param getFlags Returns the flags of a type, given its layers.
 * @param optionalFlag Is added to the flags of an optional tuple element.
 */
export function createFlagTable(
  nodes: readonly Node[],
  keyCount: number,
  getFlags: (layers: readonly Node[]) => number,
  optionalFlag = 0,
): FlagTable {
  const table = new Array<number>(keyCount).fill(0);
  const offsets = new Map<string, number>();

  function addRecord(arrays: readonly ArrayNode[]): number {
    const identity = JSON.stringify(arrays.map(({ head, rest, tail, minLength }) => [head, rest, tail, minLength]));
    const knownOffset = offsets.get(identity);
    if (knownOffset !== undefined) return knownOffset;
    const offset = table.length;
    const tupleLength = Math.max(...arrays.map(({ head }) => head.length));
    offsets.set(identity, offset);
    table.length += tupleLength + 2;
    table[offset] = tupleLength;
    table[offset + 1] = addTypes(arrays.flatMap(getTrailingTypes));
    for (let index = 0; index < tupleLength; index++) {
      const isOptional = arrays.some(({ minLength }) => index >= minLength);
      const types = arrays.flatMap((array) => array.head[index] ?? getTrailingTypes(array));
      table[offset + 2 + index] = addTypes(types) + (isOptional ? optionalFlag : 0);
    }
    return offset;
  }

  function addTypes(types: readonly NodeId[]): number {
    const layers = [...new Set(types.flatMap((id) => getInputLayers(nodes, id)))];
    const arrays = layers.filter((layer) => layer.kind === 'array');
    return getFlags(layers) + (arrays.length > 0 ? addRecord(arrays) * OFFSET_UNIT : 0);
  }

  return { table, addTypes };
}

function getTrailingTypes({ rest, tail }: ArrayNode): readonly NodeId[] {
  return rest === undefined ? tail : [rest, ...tail];
}

/** Returns the properties of `objects` that have a string key, by key. */
export function groupProperties(objects: readonly ObjectNode[]): Map<string, Property[]> {
  const groups = new Map<string, Property[]>();
  for (const property of objects.flatMap(({ properties }) => properties))
    if (typeof property.key === 'string') groups.set(property.key, [...(groups.get(property.key) ?? []), property]);
  return groups;
}

/** Returns the value types of the index signatures of `objects`. */
export function getIndexSignatureTypes(objects: readonly ObjectNode[]): NodeId[] {
  return objects.flatMap(({ rest, patterns }) => [rest ?? [], patterns.map(({ type }) => type)].flat());
}

/** Whether the decoder of `node` passes its input to the result or to a user's function without reading its fields. */
export function passesInputThrough(node: Node): boolean {
  return (
    node.kind === 'unknown' ||
    node.kind === 'predicate' ||
    (node.kind === 'object' && node.passThrough === 'all') ||
    (node.kind === 'refined' && node.transforms !== undefined)
  );
}

/** Returns the layers of the element types of the arrays among `layers`. */
export function getElementLayers(nodes: readonly Node[], layers: readonly Node[]): Node[] {
  return layers
    .flatMap((layer) => (layer.kind === 'array' ? [...layer.head, ...getTrailingTypes(layer)] : []))
    .flatMap((id) => getInputLayers(nodes, id));
}

/** Returns the nesting metadata of one object type, or of all the object members of a union. */
export function buildNestingMetadata(nodes: readonly Node[], objects: readonly ObjectNode[]): NestingMetadata {
  const properties = groupProperties(objects);
  const { table, addTypes } = createFlagTable(nodes, properties.size, (layers) => getNestingFlags(nodes, layers));
  [...properties.values()].forEach((group, index) => (table[index] = addTypes(group.map(({ type }) => type))));
  // A dictionary that accepts a scalar declares the key `a.b` as it is written.
  const valueTypes = getIndexSignatureTypes(objects);
  const acceptsScalars = valueTypes.some((id) => getInputLayers(nodes, id).some((node) => isScalar(node, nodes)));
  const others = acceptsScalars ? 0 : addTypes(valueTypes);
  if (table.length === properties.size) while (table.at(-1) === 0) table.pop();
  return [[...properties.keys()], table, others];
}

/** Whether any key of the type accepts nested names. */
export function hasNestedKeys([, nestings = [], others]: NestingMetadata): boolean {
  return nestings.length > 0 || Boolean(others);
}

function isScalar(node: Node, nodes: readonly Node[]): boolean {
  return (getValueKinds(node, nodes) & ~(OBJECT_KINDS | Kind.null | Kind.undefined)) !== 0;
}

function getNestingFlags(nodes: readonly Node[], layers: readonly Node[]): NestingFlags {
  const hasKind = (candidates: readonly Node[], kind: Node['kind']): boolean =>
    candidates.some((node) => node.kind === kind);
  const acceptsSingleValue = (node: Node): boolean =>
    passesInputThrough(node) ||
    isScalar(node, nodes) ||
    ['object', 'builtIn', 'instance'].includes(node.kind) ||
    (node.kind === 'refined' && typeof node.split === 'string');
  // An array of objects reads fields with no index as its only element.
  const readers = hasKind(layers, 'object') ? layers : [...layers, ...getElementLayers(nodes, layers)];
  const fieldFlag = hasKind(readers, 'object') && !readers.some(passesInputThrough) ? ACCEPTS_FIELDS : 0;
  if (!hasKind(layers, 'array')) return fieldFlag;
  const isCheckboxArray = (node: Node): boolean =>
    node.kind === 'array' && node.name !== SET_NAME && node.rest !== undefined && hasOnlyCheckboxes(nodes, node);
  const keepsIndexes = !layers.some(passesInputThrough) && acceptsOnly(layers, isCheckboxArray);
  return (
    fieldFlag |
    ACCEPTS_ELEMENTS |
    (layers.some(acceptsSingleValue) ? 0 : ACCEPTS_ONLY_ARRAY) |
    (keepsIndexes ? KEEPS_INDEXES : 0)
  );
}

/** Whether all controls of the array or object `container` are checkboxes, so that a browser may submit nothing for it. */
function hasOnlyCheckboxes(nodes: readonly Node[], container: Node): boolean {
  const containers = new Set([container]);
  // A `Set` iterator also visits the members that are added during iteration.
  for (const node of containers) {
    const childIds = node.kind === 'array' || node.kind === 'object' ? getChildren(node) : [];
    const childLayers = childIds.filter((id) => !isNever(getAt(nodes, id))).map((id) => getLayers(nodes, id));
    const addMember = (member: Node): boolean => isBoolean(member) || Boolean(containers.add(member));
    if (childLayers.length === 0 || node.recursion || !childLayers.every((layers) => acceptsOnly(layers, addMember)))
      return false;
  }
  return true;
}

/**
 * Returns the name of the check for an input object that is copied. If no key is required, a promise would otherwise be
 * parsed as `{}`.
 */
export function getInputCheckName({ objectKind, properties }: ObjectNode): ObjectKindCheck | 'isDataObject' {
  const hasNoRequiredInput =
    properties.some((property) => property.default) &&
    properties.every((property) => property.optional || property.default);
  return objectKind === 'record' || (objectKind === 'object' && hasNoRequiredInput)
    ? 'isDataObject'
    : OBJECT_KIND_CHECKS[objectKind];
}

/** Returns the field metadata of one object type, or of all the object members of a union. */
export function buildFieldMetadata(nodes: readonly Node[], objects: readonly ObjectNode[]): bits.FieldMetadata {
  const properties = groupProperties(objects);
  const { table, addTypes } = createFlagTable(
    nodes,
    properties.size,
    (layers) => getTypeFlags(nodes, layers),
    bits.IS_OPTIONAL,
  );
  [...properties.values()].forEach((group, index) => {
    const isOptional = group.length < objects.length || group.some(({ optional }) => optional);
    const hasDefault = group.some((property) => property.default);
    table[index] =
      addTypes(group.map(({ type }) => type)) +
      (isOptional ? bits.IS_OPTIONAL : 0) +
      (hasDefault ? bits.HAS_DEFAULT : 0);
  });
  const keys = [...properties.keys()];
  const valueTypes = getIndexSignatureTypes(objects).filter((id) => !isNever(getAt(nodes, id)));
  return valueTypes.length === 0 ? [keys, table] : [keys, table, addTypes(valueTypes) + bits.IS_OPTIONAL];
}

function getTypeFlags(nodes: readonly Node[], layers: readonly Node[]): bits.TypeFlags {
  const acceptsLiteral = (literal: unknown): boolean => layers.some((node) => getLiteralValues(node).includes(literal));
  const isGroup = (node: Node): boolean =>
    node.kind === 'object' && node.passThrough === undefined && node.objectKind !== 'function';
  const isTuple = (node: Node): boolean => node.kind === 'array' && node.rest === undefined;
  const isCheckbox = (id: NodeId): boolean => acceptsOnly(getInputLayers(nodes, id), isBoolean);
  const isCheckboxGroup = (node: Node): boolean => {
    const types =
      node.kind === 'object' ? node.properties.map(({ type }) => type) : node.kind === 'array' ? node.head : [];
    return types.length > 0 && types.every(isCheckbox);
  };
  const needsPlainObject = (node: Node): boolean =>
    passesInputThrough(node) || (node.kind === 'object' && !isGroup(node));
  const needsRawString = (node: Node): boolean =>
    node.kind === 'refined'
      ? node.transforms !== undefined || node.split === false
      : node.kind === 'predicate' || (acceptsBlankString(node) && node.kind !== 'literal');
  const conditions: [bits.TypeFlags, boolean][] = [
    [bits.ACCEPTS_NULL, acceptsLiteral(null)],
    [bits.ACCEPTS_UNDEFINED, acceptsLiteral(undefined)],
    [bits.ACCEPTS_BLANK, layers.some(acceptsBlankString)],
    [
      bits.ACCEPTS_FALSE,
      acceptsLiteral(false) ||
        layers.some((node) => passesInputThrough(node) || (node.kind === 'primitive' && isBoolean(node))),
    ],
    [bits.IS_UNKNOWN, layers.some(({ kind }) => kind === 'unknown')],
    [bits.IS_CHECKBOX, acceptsOnly(layers, isBoolean)],
    [bits.IS_CHECKBOX_GROUP, acceptsOnly(layers, isCheckboxGroup)],
    [bits.IS_ARRAY, acceptsOnly(layers, ({ kind }) => kind === 'array')],
    [bits.IS_TUPLE, acceptsOnly(layers, (node) => isTuple(node) && !requiresItself(nodes, node))],
    [bits.IS_GROUP, acceptsOnly(layers, (node) => isGroup(node) && !requiresItself(nodes, node))],
    [bits.MAY_BE_ARRAY, layers.some(({ kind }) => kind === 'array')],
    [bits.MAY_BE_GROUP, layers.some(isGroup)],
    [bits.READS_RAW_STRING, layers.some((node) => node.kind === 'refined' && (node.transforms ?? node.split))],
    [bits.NEEDS_PLAIN_OBJECT, [...layers, ...getElementLayers(nodes, layers)].some(needsPlainObject)],
    [bits.READS_JSON, layers.some(({ kind }) => kind === 'array' || kind === 'object') && !layers.some(needsRawString)],
  ];
  return conditions.reduce((flags, [bit, isSet]) => (isSet ? flags | bit : flags), 0);
}

function getRequiredTypes(node: Node): readonly NodeId[] {
  if (node.kind === 'array') return node.head.slice(0, node.minLength);
  return node.kind === 'object' ? node.properties.flatMap(({ type, optional }) => (optional ? [] : type)) : [];
}

function isBoolean(node: Node): boolean {
  return 'type' in node && node.type === 'boolean';
}

/** Whether `test` is true for each member of a type other than `null` and `undefined`, and there is such a member. */
function acceptsOnly(layers: readonly Node[], test: (node: Node) => boolean): boolean {
  const isNullish = (node: Node): boolean => node.kind === 'primitive' && getLiteralValues(node).length > 0;
  const members = layers.filter((node) => !('members' in node) && node.kind !== 'refined' && !isNullish(node));
  return members.length > 0 && members.every(test);
}

/** Whether `start` has a required member of its own type, so that creating an empty one would not terminate. */
function requiresItself(nodes: readonly Node[], start: Node): boolean {
  const requiredNodes = new Set([start]);
  // A `Set` iterator also visits the members that are added during iteration.
  for (const node of requiredNodes) {
    if (!node.recursion) continue;
    const layers = getRequiredTypes(node).flatMap((id) => getInputLayers(nodes, id));
    if (layers.includes(start)) return true;
    for (const layer of layers) requiredNodes.add(layer);
  }
  return false;
}
