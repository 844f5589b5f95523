// Generates values that match a schema of an OpenAPI document, and near misses of them.
import * as fc from 'fast-check';
import type { Json, SchemaRegistry } from './document.js';

/** A parameter is encoded as text, which cannot represent an empty string, `null` or an empty array. */
export type Encoding = 'json' | 'text';

const timestamps = fc
  .date({ min: new Date('1970-01-01'), max: new Date('2100-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString());

const FORMATS: Record<string, fc.Arbitrary<string>> = {
  email: fc.stringMatching(/^[a-z]{1,8}@[a-z]{1,8}\.org$/),
  uuid: fc.uuid(),
  uri: fc.stringMatching(/^https:\/\/[a-z]{1,8}\.example\/$/),
  'date-time': timestamps,
  date: timestamps.map((text) => text.slice(0, 10)),
  byte: fc.base64String(),
};

const MAX_DEPTH = 4;

export function createArbitrary(root: Json, encoding: Encoding, schemas: SchemaRegistry): fc.Arbitrary<unknown> {
  const minSize = encoding === 'text' ? 1 : 0;

  function convertSchema(schema: Json, depth: number): fc.Arbitrary<unknown> {
    const { $ref, allOf, anyOf, oneOf, nullable, type, ...rest } = schema;
    if ($ref) return convertSchema(schemas.resolveReference($ref), depth);
    if (allOf?.length === 1) return convertSchema(allOf[0], depth);
    if (allOf)
      return fc
        .tuple(...allOf.map((member: Json) => convertSchema(member, depth)))
        .map((all) => Object.assign({}, ...all));
    if (anyOf ?? oneOf) return fc.oneof(...(anyOf ?? oneOf).map((member: Json) => convertSchema(member, depth)));
    if ('const' in schema || schema.enum) return fc.constantFrom(...(schema.enum ?? [schema.const]));
    const types = [type, nullable ? 'null' : []].flat();
    return fc.oneof(...types.map((memberType) => convertType(memberType, rest, depth)));
  }

  function convertType(type: string | undefined, schema: Json, depth: number): fc.Arbitrary<unknown> {
    const isDeep = depth >= MAX_DEPTH;
    switch (type) {
      case 'null':
        return fc.constant(null);
      case 'boolean':
        return fc.boolean();
      case 'integer':
      case 'number': {
        const [low, high] = [getLimits(schema, 'inimum'), getLimits(schema, 'aximum')];
        const min = low[0] ?? (high[0] ?? 50) - 100;
        const scale = type === 'integer' ? 1 : 4;
        const steps = fc.integer({ min: Math.ceil(min * scale), max: Math.floor((high[0] ?? min + 100) * scale) });
        return steps.map((step) => step / scale);
      }
      case 'array': {
        const head: Json[] = schema.prefixItems ?? [];
        if (head.length > 0) return fc.tuple(...head.map((item) => convertSchema(item, depth + 1)));
        const minLength = Math.max(minSize, schema.minItems ?? 0);
        if (isDeep && minLength === 0) return fc.constant([]);
        const maxLength = Math.min(schema.maxItems ?? Infinity, minLength + 2);
        return fc.array(convertSchema(schema.items ?? {}, depth + 1), { minLength, maxLength });
      }
      case 'object': {
        const { properties, required = [], additionalProperties: others } = schema;
        if (!properties && others) return fc.dictionary(fc.constantFrom('a', 'b'), convertSchema(others, depth + 1));
        const fields = Object.entries(properties ?? {}).filter(([key]) => !isDeep || required.includes(key));
        const model = Object.fromEntries(fields.map(([key, field]) => [key, convertSchema(field, depth + 1)]));
        return fc.record(model, { requiredKeys: required, noNullPrototype: true });
      }
      default: {
        const format = FORMATS[schema.contentEncoding ? 'byte' : schema.format];
        if (format ?? schema.pattern) return format ?? fc.stringMatching(new RegExp(schema.pattern, 'u'));
        const minLength = Math.max(minSize, schema.minLength ?? 0);
        const unit = fc.constantFrom(...(encoding === 'text' ? 'abcXYZ019-_' : 'abcXYZ019-_"\\<é😀'));
        return fc.string({ unit, minLength, maxLength: Math.min(schema.maxLength ?? Infinity, minLength + 8) });
      }
    }
  }

  return convertSchema(root, 0).filter(
    (value) => schemas.matchesSchema(root, value) && (encoding === 'json' || value !== null),
  );
}

function getLimits(schema: Json, end: 'inimum' | 'aximum'): number[] {
  return [schema[`m${end}`], schema[`exclusiveM${end}`]].filter((limit) => typeof limit === 'number');
}

/**
 * Returns copies of `value` with one member changed to another type or to a boundary value. Some copies are still
 * valid.
 */
export function createVariants(value: Json, schema: Json, encoding: Encoding, schemas: SchemaRegistry): unknown[] {
  const subschemas = schemas.flattenSchema(schema);
  const getAdjacentValues = (limits: (number | undefined)[]) =>
    limits.flatMap((limit) => (limit === undefined ? [] : [limit - 1, limit, limit + 1]));
  const getBoundarySizes = (...keywords: string[]) =>
    getAdjacentValues(subschemas.flatMap((subschema) => keywords.map((keyword) => subschema[keyword]))).filter(
      (size) => size >= (encoding === 'text' ? 1 : 0) && size < 1000,
    );
  const otherTypes = encoding === 'json' ? [null, 0.5, true, 'no such?', [], {}] : [];
  const createChildVariants = (child: unknown, childSchemas: Json[]) =>
    childSchemas.length > 0 ? createVariants(child, { anyOf: childSchemas }, encoding, schemas) : [];

  if (Array.isArray(value)) {
    const items = subschemas.flatMap((subschema) => subschema.prefixItems?.[0] ?? (subschema.items || []));
    if (value.length === 0) return otherTypes;
    return [
      ...otherTypes,
      ...getBoundarySizes('minItems', 'maxItems').map((size) => Array(size).fill(value[0])),
      ...createChildVariants(value[0], items).map((item) => [item, ...value.slice(1)]),
    ];
  }
  if (typeof value === 'object' && value !== null) {
    const changed = Object.keys(value).flatMap((key) => {
      const { [key]: child, ...others } = value;
      const childSchemas = subschemas.flatMap(
        (subschema) => subschema.properties?.[key] ?? (subschema.additionalProperties || []),
      );
      const isSendable = encoding === 'json' || Object.keys(others).length > 0;
      return [
        ...(isSendable ? [others] : []),
        ...createChildVariants(child, childSchemas).map((childVariant) => ({ ...value, [key]: childVariant })),
      ];
    });
    return [...otherTypes, { ...value, undeclared: 'a' }, ...changed];
  }
  const limits = subschemas.flatMap((subschema) => [
    ...getLimits(subschema, 'inimum'),
    ...getLimits(subschema, 'aximum'),
  ]);
  const boundaryValues =
    typeof value === 'number'
      ? [value + 0.5, ...getAdjacentValues(limits)]
      : getBoundarySizes('minLength', 'maxLength').map((size) => 'x'.repeat(size));
  return [...boundaryValues, ...(encoding === 'json' ? otherTypes : ['no such?'])];
}
