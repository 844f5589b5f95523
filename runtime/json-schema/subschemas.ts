import { getReferenceName, createReference, type JsonSchema } from './types.js';

/** The keywords whose value is a subschema or an array of subschemas. */
const APPLICATOR_KEYWORDS: ReadonlySet<string> = new Set(
  'allOf anyOf oneOf not if then else items prefixItems additionalItems contains additionalProperties propertyNames contentSchema'.split(
    ' ',
  ),
);
const NAMED_APPLICATOR_KEYWORDS: ReadonlySet<string> = new Set([
  'properties',
  'patternProperties',
  'dependentSchemas',
  'dependencies',
]);

/**
 * Returns a copy of `schema` with each direct subschema replaced by the result of `replace`. `segments` is the path
 * from `schema` to that subschema.
 */
export function mapSubschemas(
  schema: JsonSchema,
  replace: (subschema: JsonSchema | boolean, ...segments: (string | number)[]) => unknown,
): JsonSchema {
  const mapKeywordValue = (keyword: string, value: unknown): unknown => {
    if (NAMED_APPLICATOR_KEYWORDS.has(keyword)) {
      // An array under `dependencies` lists keys, not schemas.
      const entries = Object.entries(value as Record<string, JsonSchema>);
      return Object.fromEntries(
        entries.map(([name, subschema]) => [
          name,
          Array.isArray(subschema) ? subschema : replace(subschema, keyword, name),
        ]),
      );
    }
    if (!APPLICATOR_KEYWORDS.has(keyword)) return value;
    return Array.isArray(value)
      ? Array.from(value as JsonSchema[], (subschema, index) => replace(subschema, keyword, index))
      : replace(value as JsonSchema, keyword);
  };
  return Object.fromEntries(
    Object.entries(schema).flatMap(([keyword, value]) =>
      value === undefined ? [] : [[keyword, mapKeywordValue(keyword, value)]],
    ),
  );
}

/**
 * Returns a copy of `schema` in which each reference points into `definitionsPath`, under the name that `rename`
 * returns.
 */
export function mapReferences(
  schema: JsonSchema,
  definitionsPath: readonly string[],
  rename: (name: string) => string,
): JsonSchema {
  const copy = mapSubschemas(schema, (subschema) =>
    typeof subschema === 'boolean' ? subschema : mapReferences(subschema, definitionsPath, rename),
  );
  return typeof copy.$ref === 'string'
    ? { ...copy, $ref: createReference(rename(getReferenceName(copy.$ref)), definitionsPath) }
    : copy;
}
