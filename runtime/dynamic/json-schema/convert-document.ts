// A document is converted keyword by keyword, not from its graph, which contains only what affects validation.
import { renameDefinitions, toTypeName } from '../../json-schema/definition-names.js';
import { createDocument, type DocumentStyle } from '../../json-schema/create-document.js';
import { mapSubschemas } from '../../json-schema/subschemas.js';
import { createReference, type JsonSchema } from '../../json-schema/types.js';
import { toObjectSchema, toDraft2020, toDraft07, toOpenApi } from './dialects.js';
import { getDefinitionName, throwSchemaError, type SchemaDocument, type SchemaLocation } from './schema-document.js';

/**
 * These keywords only serve references, which are regenerated. The last two can only be `true` in a supported schema.
 */
const OMITTED_KEYWORDS: ReadonlySet<string> = new Set(
  '$schema $id id $anchor $dynamicAnchor $vocabulary $defs definitions components unevaluatedItems unevaluatedProperties'.split(
    ' ',
  ),
);

/** The annotations that are kept next to `$ref`, even in a draft that ignores its siblings. */
const REFERENCE_ANNOTATIONS = [
  'title',
  'description',
  'default',
  'example',
  'examples',
  'deprecated',
  'readOnly',
  'writeOnly',
];

export function convertDocument(document: SchemaDocument, style: DocumentStyle): Record<string, unknown> {
  const { target, definitionsPath } = style;
  const referencedSchemas = new Map<unknown, { readonly name: string; readonly site: SchemaLocation }>();
  const bodies = new Map<unknown, JsonSchema | undefined>();
  let tupleLocation: SchemaLocation | undefined;
  let hasNegation = false;

  function writeReference(location: SchemaLocation): string {
    const { name } = referencedSchemas.get(location.schema) ?? { name: String(referencedSchemas.size) };
    if (!referencedSchemas.has(location.schema)) referencedSchemas.set(location.schema, { name, site: location });
    return createReference(name, definitionsPath);
  }

  function throwUnsupported({ pointer }: SchemaLocation, keyword: string): never {
    return throwSchemaError(pointer, keyword, `cannot be converted to ${JSON.stringify(target)}. Use "draft-2020-12"`);
  }

  function convertSchema(location: SchemaLocation): JsonSchema {
    const { schema } = location;
    if (typeof schema === 'boolean') return toObjectSchema(schema);
    // A dereferenced schema may contain itself.
    if (bodies.has(schema)) return bodies.get(schema) ?? { $ref: writeReference(location) };
    bodies.set(schema, undefined);
    const effectiveKeywords = document.getEffectiveKeywords(location);
    const kept = Object.entries(document.getDialectKeywords(location)).filter(
      ([keyword]) =>
        !OMITTED_KEYWORDS.has(keyword) && (keyword in effectiveKeywords || REFERENCE_ANNOTATIONS.includes(keyword)),
    );
    const mapped = mapSubschemas(Object.fromEntries(kept), (subschema, ...segments) =>
      typeof subschema === 'boolean' && (target !== 'openapi-3.0' || segments[0] === 'additionalProperties')
        ? subschema
        : convertSchema(document.getChild(location, ...segments)),
    );
    const $ref =
      typeof mapped.$ref === 'string' ? writeReference(document.resolveReference(location, mapped.$ref)) : undefined;
    const normalized = toDraft2020({ ...mapped, $ref });
    if (normalized.prefixItems) tupleLocation ??= location;
    hasNegation ||= normalized.not !== undefined || normalized.oneOf !== undefined;
    const convertDialect = { 'draft-2020-12': undefined, 'draft-07': toDraft07, 'openapi-3.0': toOpenApi }[target];
    const body = convertDialect?.(normalized, (keyword) => throwUnsupported(location, keyword)) ?? normalized;
    bodies.set(schema, body);
    return body;
  }

  const root = convertSchema(document.root);
  const definitions = new Map<string, JsonSchema>();
  // A Map's iterator also visits the entries that are added during the loop.
  for (const { name, site: location } of referencedSchemas.values()) definitions.set(name, convertSchema(location));
  // In OpenAPI 3.0 a tuple accepts too many values, so under `not` or `oneOf` the schema would reject valid ones.
  if (target === 'openapi-3.0' && tupleLocation && hasNegation) throwUnsupported(tupleLocation, 'prefixItems');
  const typeNames = new Map(
    [...referencedSchemas.values()].map(({ name, site: location }) => [name, toTypeName(getDefinitionName(location))]),
  );
  return createDocument(renameDefinitions({ root, definitions }, typeNames, style), style);
}
