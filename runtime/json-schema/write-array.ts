import type { ArrayNode, Node, NodeId, ObjectNode, Property } from '../graph/nodes.js';
import { ignoresObjectPrototype } from '../graph/property-keys.js';
import { getAt } from '../graph/traversal.js';
import { Kind, getValueKinds } from '../graph/value-kinds.js';
import {
  createUnionSchema,
  toAdditionalKeyword,
  omitUndefinedKeywords,
  NEVER_SCHEMA,
  createIntersectionSchema,
  ANY_SCHEMA,
} from './combinators.js';
import { isPrimitive } from './serializability.js';
import type { JsonSchema, SchemaWriter } from './types.js';
import { addConstraints } from './write-constraints.js';

/** No target can index from the end, so each trailing element of `[...A[], B]` is written as `A | B`. */
export function writeArraySchema({ head, rest, tail, minLength }: ArrayNode, writer: SchemaWriter): JsonSchema {
  const restSchema = createUnionSchema([...(rest === undefined ? [] : [rest]), ...tail].map(writer.getSchema));
  return createArraySchema(head.map(writer.getSchema), restSchema, minLength, writer);
}

/** Returns the schema of an array whose first elements match `head` and whose remaining elements match `restSchema`. */
export function createArraySchema(
  head: readonly JsonSchema[],
  restSchema: JsonSchema,
  minLength: number,
  { target }: SchemaWriter,
): JsonSchema {
  const lengthKeywords = {
    type: 'array',
    minItems: minLength || undefined,
    maxItems: restSchema === NEVER_SCHEMA ? head.length : undefined,
  };
  if (head.length === 0 || target === 'openapi-3.0')
    return omitUndefinedKeywords({ ...lengthKeywords, items: createUnionSchema([...head, restSchema]) });
  return omitUndefinedKeywords(
    target === 'draft-07'
      ? { ...lengthKeywords, items: head, additionalItems: toAdditionalKeyword(restSchema) }
      : { ...lengthKeywords, prefixItems: head, items: toAdditionalKeyword(restSchema) },
  );
}

/**
 * Matches the keys 0 to 99. A key such as `404` is rarely an array index, and would need a schema for each preceding
 * index.
 */
const SMALL_INDEX_PATTERN = /^[1-9]?\d$/;

/**
 * Returns the schema of the arrays that are assignable to the object type `node`: all for `object`, and some for `{
 * length: 2 }` or `{ 0: string }`.
 */
export function writeArrayLikeSchema(node: ObjectNode, writer: SchemaWriter): JsonSchema {
  const { nodes, getSchema } = writer;
  if (node.objectKind === 'record' || !(getValueKinds(node, nodes) & Kind.array)) return NEVER_SCHEMA;
  const propertiesByIndex = new Map<number, Property>();
  let length: NodeId | undefined;
  for (const property of node.properties) {
    const { key, optional, type } = property;
    if (typeof key !== 'string') continue;
    if (key === 'length') length = type;
    else if (SMALL_INDEX_PATTERN.test(key)) propertiesByIndex.set(+key, property);
    else if (key in [] && !ignoresObjectPrototype(property) ? !acceptsInheritedMethod(type, nodes) : !optional)
      return NEVER_SCHEMA;
  }
  const indexSchemas = node.patterns
    .filter(({ rules }) => writer.patternWriters.meetsRules('0', rules))
    .map(({ type }) => getSchema(type));
  const restSchema =
    indexSchemas.length > 0
      ? createIntersectionSchema(indexSchemas)
      : node.rest === undefined
        ? ANY_SCHEMA
        : getSchema(node.rest);
  const head = Array.from({ length: Math.max(-1, ...propertiesByIndex.keys()) + 1 }, (_, index) => {
    const property = propertiesByIndex.get(index);
    return property ? getSchema(property.type) : restSchema;
  });
  const minLength = Math.max(0, ...[...propertiesByIndex].map(([index, { optional }]) => (optional ? 0 : index + 1)));
  const arraySchema = createArraySchema(head, restSchema, minLength, writer);
  return length === undefined ? arraySchema : addLengthConstraints(arraySchema, getAt(nodes, length), writer);
}

/** Whether the type `id` accepts a method that a JSON value inherits from its prototype. */
export function acceptsInheritedMethod(id: NodeId, nodes: readonly Node[]): boolean {
  const node = getAt(nodes, id);
  if (node.kind === 'union') return node.members.some((member) => acceptsInheritedMethod(member, nodes));
  if (node.kind !== 'object') return node.kind === 'unknown';
  return (getValueKinds(node, nodes) & Kind.function) !== 0 && node.properties.every(({ optional }) => optional);
}

function addLengthConstraints(arraySchema: JsonSchema, length: Node, writer: SchemaWriter): JsonSchema {
  const addLengthRange = (schema: JsonSchema, min: number, max: number): JsonSchema => {
    if (Math.max(min, 0) > max) return NEVER_SCHEMA;
    const withMinimum = addConstraints(schema, min > 0 ? [{ name: 'minItems', limit: min }] : [], writer);
    return addConstraints(withMinimum, max < Infinity ? [{ name: 'maxItems', limit: max }] : [], writer);
  };
  const writeLengthSchema = (node: Node): JsonSchema => {
    if (node.kind === 'union')
      return createUnionSchema(node.members.map((id) => writeLengthSchema(getAt(writer.nodes, id))));
    if (node.kind === 'literal' && node.type === 'number') {
      return Number.isInteger(+node.text) ? addLengthRange(ANY_SCHEMA, +node.text, +node.text) : NEVER_SCHEMA;
    }
    if (node.kind !== 'refined')
      return node.kind === 'unknown' || isPrimitive(node, 'number') ? ANY_SCHEMA : NEVER_SCHEMA;
    return node.constraints.reduce(
      (schema, constraint) => {
        if (constraint.name === 'minimum') return addLengthRange(schema, Math.ceil(Number(constraint.limit)), Infinity);
        if (constraint.name === 'maximum') return addLengthRange(schema, 0, Math.floor(Number(constraint.limit)));
        if (constraint.name === 'exclusiveMinimum')
          return addLengthRange(schema, Math.floor(Number(constraint.limit)) + 1, Infinity);
        return constraint.name === 'exclusiveMaximum'
          ? addLengthRange(schema, 0, Math.ceil(Number(constraint.limit)) - 1)
          : schema;
      },
      writeLengthSchema(getAt(writer.nodes, node.base)),
    );
  };
  return createIntersectionSchema([arraySchema, writeLengthSchema(length)]);
}
