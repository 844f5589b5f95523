// Converts the keywords of one schema from any supported dialect to draft 2020-12, and from that to a target dialect.
import { createUnionSchema, ANY_SCHEMA, omitUndefinedKeywords, NEVER_SCHEMA } from '../../json-schema/combinators.js';
import type { JsonSchema } from '../../json-schema/types.js';

/** Throws for a keyword that the target dialect cannot express. */
export type UnsupportedKeywordThrower = (keyword: string) => never;

const BOUNDS = [
  ['minimum', 'exclusiveMinimum', 1],
  ['maximum', 'exclusiveMaximum', -1],
] as const;

const UNSUPPORTED_IN_OPENAPI = 'if contains propertyNames patternProperties dependentRequired dependentSchemas'.split(
  ' ',
);

/** Returns `schema` with `keywords` added. They are nested in `allOf` if `schema` already has one of them. */
function addKeywords(schema: JsonSchema, extraKeywords: JsonSchema): JsonSchema {
  const added = omitUndefinedKeywords(extraKeywords);
  if (Object.keys(added).every((keyword) => schema[keyword] === undefined)) return { ...schema, ...added };
  return { ...schema, allOf: [...((schema.allOf as unknown[] | undefined) ?? []), added] };
}

export function toObjectSchema(schema: unknown): JsonSchema {
  return typeof schema === 'boolean' ? (schema ? ANY_SCHEMA : NEVER_SCHEMA) : (schema as JsonSchema);
}

export function toDraft2020(schema: JsonSchema): JsonSchema {
  const { nullable, additionalItems, dependencies, example, ...rest } = schema;
  const result: Record<string, unknown> = rest;
  if (nullable === true && result.type !== undefined) result.type = [...new Set([result.type, 'null'].flat())];
  if (Array.isArray(result.items))
    [result.prefixItems, result.items] = [result.items.length > 0 ? result.items : undefined, additionalItems];
  if (example !== undefined) result.examples = [example, ...((result.examples as unknown[] | undefined) ?? [])];
  for (const [inclusive, exclusive] of BOUNDS) {
    if (result[exclusive] === true) [result[exclusive], result[inclusive]] = [result[inclusive], undefined];
    if (result[exclusive] === false) result[exclusive] = undefined;
  }
  const selectDependencies = (areKeys: boolean): object | undefined => {
    const entries = Object.entries(dependencies ?? {}).filter(([, value]) => Array.isArray(value) === areKeys);
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  return omitUndefinedKeywords(
    addKeywords(result, { dependentRequired: selectDependencies(true), dependentSchemas: selectDependencies(false) }),
  );
}

export function toDraft07(schema: JsonSchema, throwUnsupported: UnsupportedKeywordThrower): JsonSchema {
  const { prefixItems, dependentRequired, dependentSchemas, minContains = 1, maxContains, ...rest } = schema;
  if (rest.contains !== undefined && minContains !== 1) throwUnsupported('minContains');
  if (rest.contains !== undefined && maxContains !== undefined) throwUnsupported('maxContains');
  const withTupleItems = prefixItems ? { ...rest, items: prefixItems, additionalItems: rest.items } : rest;
  return isolateReference(
    addKeywords(addKeywords(withTupleItems, { dependencies: dependentRequired }), { dependencies: dependentSchemas }),
  );
}

export function toOpenApi(schema: JsonSchema, throwUnsupported: UnsupportedKeywordThrower): JsonSchema {
  for (const keyword of UNSUPPORTED_IN_OPENAPI) if (schema[keyword] !== undefined) throwUnsupported(keyword);
  const { type, const: constant, prefixItems, examples, ...rest } = schema;
  const result: Record<string, unknown> = { ...rest, example: (examples as unknown[] | undefined)?.[0] };
  for (const ignoredKeyword of ['then', 'else', 'minContains', 'maxContains', '$comment'])
    result[ignoredKeyword] = undefined;
  for (const [inclusive, exclusive, sign] of BOUNDS) {
    const [inclusiveLimit, exclusiveLimit] = [result[inclusive], result[exclusive]] as (number | undefined)[];
    if (exclusiveLimit === undefined) continue;
    const isExclusiveStricter = inclusiveLimit === undefined || exclusiveLimit * sign >= inclusiveLimit * sign;
    [result[inclusive], result[exclusive]] = isExclusiveStricter ? [exclusiveLimit, true] : [inclusiveLimit, undefined];
  }
  if (Array.isArray(prefixItems)) {
    const isClosed = result.items === NEVER_SCHEMA;
    if (isClosed) result.maxItems = Math.min(prefixItems.length, (result.maxItems as number | undefined) ?? Infinity);
    result.items = createUnionSchema([...(prefixItems as JsonSchema[]), toObjectSchema(result.items ?? true)]);
  }
  const types = toOpenApiTypeKeywords(type === undefined ? [] : [type].flat());
  if (types.type === 'array') result.items ??= {};
  // `nullable` applies only to its sibling `type`, so both must stay in the same schema.
  return isolateReference(
    addKeywords(addKeywords(result, types), { enum: constant === undefined ? undefined : [constant] }),
  );
}

/** OpenAPI 3.0 allows one `type` per schema, and has no `null` type. */
function toOpenApiTypeKeywords(types: readonly unknown[]): JsonSchema {
  const nullable = types.includes('null') || undefined;
  const nonNullTypes = types.filter((type) => type !== 'null');
  if (nonNullTypes.length === 0) return nullable ? { type: 'object', nullable, enum: [null] } : {};
  if (nonNullTypes.length === 1) return { type: nonNullTypes[0], nullable };
  return {
    anyOf: nonNullTypes.map((type) =>
      omitUndefinedKeywords({ type, nullable, items: type === 'array' ? {} : undefined }),
    ),
  };
}

/** Moves `$ref` into `allOf` if it has siblings, which drafts before 2019-09 ignore. */
function isolateReference(schema: JsonSchema): JsonSchema {
  const { $ref, ...siblings } = omitUndefinedKeywords(schema);
  if ($ref === undefined || Object.keys(siblings).length === 0) return omitUndefinedKeywords(schema);
  return { ...siblings, allOf: [{ $ref }, ...((siblings.allOf as unknown[] | undefined) ?? [])] };
}
