import { createDefaultValue } from '../graph/constraints.js';
import {
  isFunctionNode,
  isOmittedFromJson,
  isSerializedProperty,
  mayBeAbsent,
  getSerializedShapes,
} from '../graph/serialized-forms.js';
import { ignoresObjectPrototype } from '../graph/property-keys.js';
import type { KeyPattern, ObjectNode, Property } from '../graph/nodes.js';
import {
  createIntersectionSchema,
  createUnionSchema,
  ANY_SCHEMA,
  extendSchema,
  toAdditionalKeyword,
  omitUndefinedKeywords,
} from './combinators.js';
import { addConstraints } from './write-constraints.js';
import { acceptsInheritedMethod } from './write-array.js';
import { writeAnnotations } from './write-annotations.js';
import type { JsonSchema, SchemaWriter } from './types.js';

type StringKeyedProperty = Property & { readonly key: string };

/** Returns the schema of the JSON objects that match the object type `node`. */
export function writeObjectSchema(node: ObjectNode, writer: SchemaWriter): JsonSchema {
  const serializedProperties = node.properties.filter(
    (property): property is StringKeyedProperty =>
      isSerializedProperty(property, node, writer.nodes) && !isMethod(property, writer),
  );
  const hasIndexSignature = node.rest !== undefined || node.patterns.length > 0;
  const properties = new Map([
    ...(hasIndexSignature ? node.unreadKeys : []).map((key) => [key, ANY_SCHEMA] as const),
    ...serializedProperties.map((property) => [property.key, writePropertySchema(property, writer)] as const),
  ]);
  const required = serializedProperties.filter((property) => isRequired(property, writer)).map(({ key }) => key);
  // Without `properties`, the LLM subset would treat the schema as a dictionary.
  const isClosed = writer.isLlmSubset && !hasIndexSignature && node.passThrough !== 'all';
  return omitUndefinedKeywords({
    type: 'object',
    // Unlike an assignment, `Object.fromEntries` keeps `__proto__` as an own key.
    properties: properties.size > 0 || isClosed ? Object.fromEntries(properties) : undefined,
    required: required.length > 0 ? required : undefined,
    ...writeIndexKeywords(node, [...properties.keys()], writer),
  });
}

function writePropertySchema(
  { type, description, docMetadata, default: defaultValue }: Property,
  writer: SchemaWriter,
): JsonSchema {
  const value = defaultValue?.isBigInt ? defaultValue.text : defaultValue && createDefaultValue(defaultValue);
  return extendSchema(
    writer.getSchema(type),
    { ...writeAnnotations(docMetadata, type, writer), description, default: value },
    writer,
  );
}

function isRequired(property: StringKeyedProperty, { direction, nodes }: SchemaWriter): boolean {
  const isInherited =
    property.key in {} && !ignoresObjectPrototype(property) && acceptsInheritedMethod(property.type, nodes);
  return !mayBeAbsent(property, nodes) && !isInherited && !(direction === 'input' && property.default);
}

/** A method of `Object.prototype` does not count, because data under its key would shadow it. */
function isMethod(property: Property, { nodes }: SchemaWriter): boolean {
  if (ignoresObjectPrototype(property)) return false;
  const shapes = getSerializedShapes(nodes, property.type);
  return shapes.some(isFunctionNode) && shapes.every(isOmittedFromJson);
}

function writeIndexKeywords(
  { patterns, rest }: ObjectNode,
  declaredKeys: readonly string[],
  writer: SchemaWriter,
): JsonSchema {
  const { getSchema, target } = writer;
  const getRestSchema = (): JsonSchema => (rest === undefined ? ANY_SCHEMA : getSchema(rest));
  const getValueSchemas = (keyPatterns: readonly KeyPattern[]): JsonSchema[] =>
    keyPatterns.map(({ type }) => getSchema(type));
  const catchAllPatterns = patterns.filter(({ rules }) => rules.length === 0);
  if (target === 'openapi-3.0') {
    // OpenAPI 3.0 has no `patternProperties`, so a value may match the type of any index signature.
    const values =
      catchAllPatterns.length > 0
        ? createIntersectionSchema(getValueSchemas(catchAllPatterns))
        : createUnionSchema([...getValueSchemas(patterns), getRestSchema()]);
    return { additionalProperties: toAdditionalKeyword(values) };
  }
  const propertyNames = toAdditionalKeyword(
    createIntersectionSchema(patterns.map((pattern) => writeKeySchema(pattern, declaredKeys, writer))),
  );
  if (catchAllPatterns.length === patterns.length) {
    return {
      propertyNames,
      additionalProperties: toAdditionalKeyword(
        catchAllPatterns.length > 0 ? createIntersectionSchema(getValueSchemas(catchAllPatterns)) : getRestSchema(),
      ),
    };
  }
  const schemasByPattern = new Map<string, JsonSchema>();
  for (const { rules, type } of patterns) {
    const source = writer.patternWriters.patternFor(rules, target, declaredKeys);
    schemasByPattern.set(
      source,
      createIntersectionSchema([schemasByPattern.get(source) ?? ANY_SCHEMA, getSchema(type)]),
    );
  }
  return {
    propertyNames,
    patternProperties: Object.fromEntries(schemasByPattern),
    additionalProperties: toAdditionalKeyword(getRestSchema()),
  };
}

/** A key is valid if it is declared, does not match the pattern, or satisfies the pattern's constraints. */
function writeKeySchema(
  { rules, constraints = [] }: KeyPattern,
  declaredKeys: readonly string[],
  writer: SchemaWriter,
): JsonSchema {
  return createUnionSchema([
    addConstraints(ANY_SCHEMA, constraints, writer),
    ...(declaredKeys.length > 0 ? [{ enum: declaredKeys }] : []),
    ...(rules.length > 0
      ? [{ not: { type: 'string', pattern: writer.patternWriters.patternFor(rules, writer.target, []) } }]
      : []),
  ]);
}
