import { getLayers, getRefinement, getUnrefinedNode } from '../graph/node-queries.js';
import type {
  BuiltInNode,
  IntersectionNode,
  Node,
  RefinedNode,
  LiteralNode,
  UnionNode,
  MapNode,
  SetNode,
} from '../graph/nodes.js';
import { getConversion, getStringEncodedType, type StringEncodedType } from '../graph/serialized-forms.js';
import { getAt } from '../graph/traversal.js';
import {
  createIntersectionSchema,
  createUnionSchema,
  ANY_SCHEMA,
  NEVER_SCHEMA,
  omitUndefinedKeywords,
} from './combinators.js';
import { findUnserializableType, isPrimitive, getSerializedMembers, isImplicitMember } from './serializability.js';
import type { JsonSchema, SchemaWriter } from './types.js';
import { writeArraySchema, writeArrayLikeSchema, createArraySchema } from './write-array.js';
import { addConstraints } from './write-constraints.js';
import { writeObjectSchema } from './write-object.js';

/** Returns the schema of the JSON values that match `node`. */
export function writeNodeSchema(node: Node, writer: SchemaWriter): JsonSchema {
  const [conversion, form] = [getConversion(node), getStringEncodedType(node)];
  if (conversion) return writer.getSchema(conversion.serializedType);
  if (form && node.kind !== 'literal') return writeStringFormSchema(form, node, writer);
  switch (node.kind) {
    case 'unknown':
      return ANY_SCHEMA;
    case 'primitive':
      if (node.type === 'null') return writeNullSchema(writer);
      return ['string', 'number', 'boolean'].includes(node.type) ? { type: node.type } : NEVER_SCHEMA;
    case 'literal':
      return writeLiteralsSchema([node], writer);
    case 'text':
      return { type: 'string', pattern: writer.patternWriters.patternFor(node.rules, writer.target, []) };
    case 'object':
      if (node.objectKind === 'function') return NEVER_SCHEMA;
      return createUnionSchema([
        writeObjectSchema(node, writer),
        writer.isLlmSubset ? NEVER_SCHEMA : writeArrayLikeSchema(node, writer),
      ]);
    case 'array':
      return writeArraySchema(node, writer);
    case 'map':
      return writeMapSchema(node, writer);
    case 'set':
      return writeSetSchema(node, writer);
    case 'refined':
      return writeRefinedSchema(node, writer);
    case 'union':
      return writeUnionSchema(node, writer);
    case 'intersection':
      return writeIntersectionSchema(node, writer);
    case 'uniqueSymbol':
    case 'builtIn':
    case 'instance':
    case 'predicate':
      return NEVER_SCHEMA;
  }
}

function writeRefinedSchema({ base, constraints, transforms }: RefinedNode, writer: SchemaWriter): JsonSchema {
  const input = writer.direction === 'input' ? transforms?.[0]?.input : undefined;
  if (input !== undefined && !findUnserializableType(input, writer.nodes, 'input')) return writer.getSchema(input);
  // The `ParseWith` function may accept any JSON value.
  if (writer.direction === 'input' && transforms && findUnserializableType(base, writer.nodes, 'input'))
    return ANY_SCHEMA;
  const pattern =
    isPrimitive(getUnrefinedNode(writer.nodes, base), 'bigint') &&
    writer.patternWriters.createIntegerRangePattern(getRefinement(writer.nodes, base).constraints.concat(constraints));
  if (pattern && !getLayers(writer.nodes, base).some(getConversion)) return { type: 'string', pattern };
  // The constraints apply to the value, not to its serialized representation.
  const hasOtherRepresentation = getLayers(writer.nodes, base).some(
    (layer) => getConversion(layer) ?? getStringEncodedType(layer),
  );
  return addConstraints(writer.getSchema(base), hasOtherRepresentation ? [] : constraints, writer);
}

function writeIntersectionSchema(node: IntersectionNode, writer: SchemaWriter): JsonSchema {
  const members = getSerializedMembers(node, writer.nodes);
  const memberNodes = members.map((id) => getAt(writer.nodes, id));
  const isArray = memberNodes.some(({ kind }) => kind === 'array');
  return createIntersectionSchema(
    memberNodes.map((member, index) =>
      isArray && member.kind === 'object'
        ? writeArrayLikeSchema(member, writer)
        : writer.getSchema(getAt(members, index)),
    ),
  );
}

export function writeUnionSchema(node: UnionNode, writer: SchemaWriter): JsonSchema {
  const { nodes, getSchema } = writer;
  const explicitMembers = node.members.filter((id) => !isImplicitMember(getAt(nodes, id), node, nodes));
  // At this point `symbol` can only come from the empty object type `{}`.
  const isEmptyType = writer.isLlmSubset && node.members.some((id) => isPrimitive(getAt(nodes, id), 'symbol'));
  const members = isEmptyType
    ? explicitMembers.filter((id) => getAt(nodes, id).kind === 'object' || isPrimitive(getAt(nodes, id), 'null'))
    : explicitMembers;
  const literals = members.map((id) => getAt(nodes, id)).filter((member) => member.kind === 'literal');
  const otherMembers = members.filter(
    (id) => getAt(nodes, id).kind !== 'literal' && !isPrimitive(getAt(nodes, id), 'null'),
  );
  const schema = createUnionSchema([writeLiteralsSchema(literals, writer), ...otherMembers.map(getSchema)]);
  return literals.length + otherMembers.length < members.length ? makeNullable(schema, writer) : schema;
}

export function writeLiteralsSchema(literals: readonly LiteralNode[], { target }: SchemaWriter): JsonSchema {
  const values = literals.map(({ type, text }) =>
    type === 'number' ? +text : type === 'boolean' ? text === 'true' : text,
  );
  const schemas = ['string', 'number', 'boolean'].map((type) => {
    const valuesOfType = values.filter((value) => typeof value === type && value !== Infinity && value !== -Infinity);
    if (type === 'number' && literals.every(({ order }) => order === undefined)) valuesOfType.sort((a, b) => +a - +b);
    if (valuesOfType.length === 0) return NEVER_SCHEMA;
    return valuesOfType.length === 1 && target !== 'openapi-3.0'
      ? { type, const: valuesOfType[0] }
      : { type, enum: valuesOfType };
  });
  return createUnionSchema(schemas);
}

/** OpenAPI 3.0 has no `null` type: `nullable` extends the sibling `type`, and `enum` must also list `null`. */
export function writeNullSchema({ target }: SchemaWriter): JsonSchema {
  return target === 'openapi-3.0' ? { type: 'object', nullable: true, enum: [null] } : { type: 'null' };
}

function makeNullable(schema: JsonSchema, writer: SchemaWriter): JsonSchema {
  if (schema === ANY_SCHEMA) return schema;
  const hasSingleType =
    typeof schema.type === 'string' && !['$ref', 'allOf', 'anyOf', 'const'].some((key) => key in schema);
  if (!hasSingleType) return createUnionSchema([schema, writeNullSchema(writer)]);
  return {
    ...schema,
    ...(writer.target === 'openapi-3.0' ? { nullable: true } : { type: [schema.type, 'null'] }),
    ...(schema.enum ? { enum: [...(schema.enum as unknown[]), null] } : {}),
  };
}

export function writeStringFormSchema(form: StringEncodedType, node: Node, { target }: SchemaWriter): JsonSchema {
  switch (form) {
    case 'bigint':
      return { type: 'string', pattern: '^-?\\d+$' };
    case 'Date':
      return { type: 'string', format: 'date-time' };
    case 'Temporal':
      return { type: 'string', ...(node as BuiltInNode).stringSchema };
    case 'URL':
      return { type: 'string', format: 'uri' };
    case 'Uint8Array':
      return { type: 'string', ...(target === 'openapi-3.0' ? { format: 'byte' } : { contentEncoding: 'base64' }) };
  }
}

export function writeSetSchema({ element }: SetNode, writer: SchemaWriter): JsonSchema {
  // Two distinct objects, or two values that are converted, may serialize to equal JSON.
  const preservesUniqueness = (layer: Node): boolean =>
    ['primitive', 'literal', 'text', 'union', 'refined'].includes(layer.kind) &&
    !getStringEncodedType(layer) &&
    !getConversion(layer);
  const uniqueItems = getLayers(writer.nodes, element).every(preservesUniqueness) || undefined;
  return omitUndefinedKeywords({ ...createArraySchema([], writer.getSchema(element), 0, writer), uniqueItems });
}

export function writeMapSchema({ key, value }: MapNode, writer: SchemaWriter): JsonSchema {
  return createArraySchema(
    [],
    createArraySchema([key, value].map(writer.getSchema), NEVER_SCHEMA, 2, writer),
    0,
    writer,
  );
}
