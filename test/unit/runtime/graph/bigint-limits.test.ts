import * as fc from 'fast-check';
import { createIntegerRangePattern } from '../../../../runtime/json-schema/integer-range-pattern.js';
import { fromDescription, fromJsonSchema, parseTsType } from '../../../../src/dynamic.js';
import { compile, compileAndRun } from '../../support/compile.js';
import type { Exports } from '../../support/load.js';
import { generateSamples } from '../../support/random/samples.js';

const MAX = 2n ** 63n - 1n;
const MIN = -(2n ** 63n);
const BOUNDARY_VALUES = [MIN - 1n, MIN, MAX, MAX + 1n];

const TYPES = [
  `{ id: bigint & Minimum<${MIN}n> & Maximum<${MAX}n> }`,
  `{ id: bigint & ExclusiveMinimum<${MIN - 1n}n> & ExclusiveMaximum<${MAX + 1n}n> }`,
  `{ /** @minimum ${MIN} @maximum ${MAX}n */ id: bigint }`,
  '{ /** @format int64 */ id: bigint }',
];

const IMPORTS = `import { isA, jsonSchemaFor, reflect, schemaFor, tryParse } from 'guardsmith';
import type { ExclusiveMaximum, ExclusiveMinimum, Maximum, Minimum } from 'guardsmith';`;

describe.each(TYPES.map((type, index) => [type, index] as const))('%s', (type, index) => {
  const expected = [false, true, true, false];

  test('is exact in generated code, type text and a stored description', () => {
    const { guard, parses, description } = getCompiled()[index]!;
    const stored = fromDescription(JSON.parse(JSON.stringify(description)));
    for (const isValid of [guard, parses, parseTsType(type).is, stored.is])
      expect(BOUNDARY_VALUES.map((id) => isValid({ id }))).toEqual(expected);
  });

  test('is exact in JSON Schema', () => {
    const schema = fromJsonSchema(getCompiled()[index]!.jsonSchema);
    expect(BOUNDARY_VALUES.map((id) => schema.is({ id: String(id) }))).toEqual(expected);
  });
});

let compiled: Exports[] | undefined;
function getCompiled() {
  const entries = TYPES.map(
    (
      type,
    ) => `{ guard: (value: unknown) => isA<${type}>(value), parses: (value: unknown) => tryParse<${type}>(value).ok,
      description: reflect<${type}>(), jsonSchema: jsonSchemaFor<${type}>() }`,
  );
  return (compiled ??= compileAndRun(`${IMPORTS} export const entries = [${entries}];`).entries) as Exports[];
}

test('an issue and a localized message have every digit of the limit', () => {
  const {
    result: { issues },
    localized,
  } = compileAndRun(`${IMPORTS} import de from 'guardsmith/locales/de';
    type Id = bigint & Maximum<${MAX}n>;
    export const result = tryParse<Id>(${MAX + 1n}n), localized = tryParse<Id>(${MAX + 1n}n, { locale: de });`);
  expect(issues[0].constraint).toEqual({ name: 'maximum', limit: String(MAX) });
  expect(issues[0].message).toContain(`at most ${MAX}`);
  expect(localized.issues[0].message).toContain(String(MAX));
});

test('a limit on a number stays a number', () => {
  const { schema } = compileAndRun(
    `${IMPORTS} export const schema = jsonSchemaFor<{ /** @maximum ${MAX} */ id: number }>();`,
  );
  expect(schema.properties.id).toEqual({ type: 'number', maximum: 2 ** 63 });
});

test('reports a compile error for a bigint limit that is a rounded number', () => {
  const types = [`bigint & Maximum<${MAX}>`, '{ /** @maximum 1e30 */ id: bigint }'];
  const { diagnostics } = compile(`${IMPORTS} ${types.map((type) => `isA<${type}>(0);`).join('\n')}`);
  expect(diagnostics.map(({ code }) => code)).toEqual([90012, 90012]);
  for (const type of types) expect(() => parseTsType(type)).toThrow('a bigint literal');
});

test('generated test values are inside a narrow range, and near misses are outside it', () => {
  const { valid, nearMisses } = compileAndRun(
    `${IMPORTS} import { arbitraryFor, nearMissFor } from 'guardsmith/testing';
    type Id = bigint & Minimum<${MAX - 1n}n> & Maximum<${MAX}n>;
    export const valid = arbitraryFor<Id>(), nearMisses = nearMissFor<Id>();`,
    { packages: ['fast-check'] },
  );
  expect(new Set(generateSamples(valid, { seed: 1, numRuns: 50 }))).toEqual(new Set([MAX - 1n, MAX]));
  const nearMissValues = generateSamples<{ value: unknown }>(nearMisses, { seed: 1, numRuns: 200 }).map(
    ({ value }) => value,
  );
  expect(nearMissValues).toEqual(expect.arrayContaining([MAX - 2n, MAX + 1n]));
});

test('the pattern for a range matches exactly the integers in it', async () => {
  const integer = fc.oneof(fc.bigInt(-1200n, 1200n), fc.bigInt(MIN * 4n, MAX * 4n));
  const bound = fc.option(integer, { nil: undefined });
  await fc.assert(
    fc.asyncProperty(bound, bound, integer, async (min, max, other) => {
      const pattern = createIntegerRangePattern([
        ...(min === undefined ? [] : [{ name: 'minimum', limit: String(min) } as const]),
        ...(max === undefined ? [] : [{ name: 'maximum', limit: String(max) } as const]),
      ]);
      const values = [min ?? 0n, max ?? 0n, 0n, other].flatMap((value) => [
        value - 1n,
        value,
        value + 1n,
        value * 10n,
        value / 10n,
      ]);
      const matches = (text: string) => pattern === undefined || new RegExp(pattern, 'u').test(text);
      for (const value of values) {
        const isInRange = value >= (min ?? value) && value <= (max ?? value);
        expect([matches(String(value)), matches(String(value).replace(/\d/, '00$&'))]).toEqual([isInRange, isInRange]);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
