import type { JsonSchema, SchemaWriter } from './types.js';

// These are objects because OpenAPI 3.0 has no boolean schemas.
export const ANY_SCHEMA: JsonSchema = {};
export const NEVER_SCHEMA: JsonSchema = { not: {} };

export function omitUndefinedKeywords(schema: JsonSchema): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}

export function createUnionSchema(schemas: readonly JsonSchema[]): JsonSchema {
  return schemas.includes(ANY_SCHEMA) ? ANY_SCHEMA : combineSchemas('anyOf', schemas, NEVER_SCHEMA);
}

export function createIntersectionSchema(schemas: readonly JsonSchema[]): JsonSchema {
  return schemas.includes(NEVER_SCHEMA) ? NEVER_SCHEMA : combineSchemas('allOf', schemas, ANY_SCHEMA);
}

function combineSchemas(keyword: 'anyOf' | 'allOf', schemas: readonly JsonSchema[], identity: JsonSchema): JsonSchema {
  const flattened = schemas.flatMap((schema) =>
    Object.keys(schema).join() === keyword ? (schema[keyword] as JsonSchema[]) : schema === identity ? [] : [schema],
  );
  const members = [...new Map(flattened.map((schema) => [JSON.stringify(schema), schema])).values()];
  return members.length > 1 ? { [keyword]: members } : (members[0] ?? identity);
}

/**
 * Returns `schema` with `keywords` added. Before draft 2019-09 the siblings of `$ref` are ignored, so a reference is
 * wrapped in `allOf`.
 */
export function extendSchema(
  schema: JsonSchema,
  keywords: JsonSchema,
  { target }: Pick<SchemaWriter, 'target'>,
): JsonSchema {
  const added = omitUndefinedKeywords(keywords);
  if (Object.keys(added).length === 0) return schema;
  return '$ref' in schema && target !== 'draft-2020-12' ? { allOf: [schema], ...added } : { ...schema, ...added };
}

/**
 * Returns `schema` as the value of `additionalProperties` or `additionalItems`: `undefined` if it accepts any value,
 * and `false` if it accepts none.
 */
export function toAdditionalKeyword(schema: JsonSchema): JsonSchema | false | undefined {
  return schema === NEVER_SCHEMA ? false : schema === ANY_SCHEMA ? undefined : schema;
}
