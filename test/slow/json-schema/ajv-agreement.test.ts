// On random types and JSON values, ajv with the generated JSON Schema agrees with the guard.
import { JSON_SCHEMA_TARGETS, type JsonSchemaTarget } from '../../../runtime/json-schema/write-json-schema.js';
import { compileWithAjv } from '../../unit/support/ajv.js';
import { listBatches, findBatchFailures, formatValue, type CompiledType } from '../../unit/support/random/batch.js';
import type { TypeModel } from '../../unit/support/random/types.js';
import { containsNode, toJsonModel, addMarkers } from '../../unit/support/random/variants.js';

// OpenAPI 3.1 differs from draft 2020-12 only in the location of its definitions.
const DIALECTS = JSON_SCHEMA_TARGETS.filter((target) => target !== 'openapi-3.1');

/**
 * Returns whether `target` can only approximate the type, as docs/guides/json-schema.md lists. Its schema may then
 * accept more than the guard.
 */
function isApproximated(node: TypeModel, target: JsonSchemaTarget): boolean {
  if (node.kind === 'tuple') return target === 'openapi-3.0' || node.tail.length > 0;
  if (target !== 'openapi-3.0') return false;
  if (node.kind === 'template') return node.parts.some(({ placeholder: hole }) => hole.includes('<'));
  if (node.kind !== 'object') return false;
  // An array that matches `{ 0: T }` is described as a tuple.
  return node.indexes.some(({ key }) => key !== 'string') || node.fields.some(({ key }) => key === '0');
}

function mayBeUndefined(node: TypeModel): boolean {
  if (node.kind === 'literal') return node.value === undefined;
  return node.kind === 'keyword'
    ? ['unknown', 'void', 'any[]'].includes(node.name)
    : node.kind === 'object' && node.style === 'required';
}

function toJsonValues(values: unknown[], model: TypeModel): unknown[] {
  const text = JSON.stringify(values, (_, value) => (typeof value === 'bigint' ? Number(value) : value));
  // A template literal type may split a surrogate pair, which a pattern cannot.
  return JSON.parse(
    containsNode(model, ({ kind }) => kind === 'template') ? text.replace(/😀|\\ud[\da-f]{3}/g, '1') : text,
  );
}

test.each(listBatches(1400))('ajv agrees with the guard: %j', (batch) => {
  const results: boolean[] = [];

  function findFailures({ model, values, loose, exact }: CompiledType): string[] {
    const json = toJsonValues(values, model);
    return Object.entries({ loose, exact }).flatMap(([mode, schema]) =>
      DIALECTS.flatMap((target) => {
        let written;
        try {
          written = schema.jsonSchema({ target });
          const isApproximate = containsNode(model, (node) => isApproximated(node, target));
          const validate = compileWithAjv(written, target);
          results.push(...json.map(schema.is));
          // JSON omits a property whose value is `undefined`.
          const isExpectedDifference = (value: unknown) =>
            isApproximate || (containsNode(model, mayBeUndefined) && schema.tryParse(value, { coerce: 'json' }).ok);
          const mismatches = json.filter((value) =>
            schema.is(value) ? !validate(value) : validate(value) && !isExpectedDifference(value),
          );
          return mismatches.map(
            (value) => `${target}, ${mode}: the guard returns ${schema.is(value)}: ${formatValue(value)}`,
          );
        } catch (error) {
          const isUndefined = schema.is(undefined) && /undefined has no JSON form/.test(String(error));
          return isUndefined ? [] : [`${target}, ${mode}: ${error} ${JSON.stringify(written)}`];
        }
      }),
    );
  }

  const transformModel = (model: TypeModel, seed: number) => addMarkers(toJsonModel(model), seed, { satisfies: false });
  expect(findBatchFailures(batch, transformModel, findFailures)).toEqual([]);
  // The test is meaningful only if many values are accepted and many are rejected.
  expect(Math.abs(results.filter(Boolean).length / results.length - 0.5)).toBeLessThan(0.3);
});
