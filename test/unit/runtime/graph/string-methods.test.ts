import * as fc from 'fast-check';
import { fromDescription, parseTsType } from '../../../../src/dynamic.js';
import { compile, compileAndRun } from '../../support/compile.js';
import { generateSamples } from '../../support/random/samples.js';

const IMPORTS = `import { isA, reflect, schemaFor, tryParse } from 'guardsmith';
  import type { MaxLength, MinLength, Pattern, ToLowerCase, ToUpperCase, Trim } from 'guardsmith';`;

const TYPES = {
  markers: `{
    name: string & ToLowerCase & Trim & MinLength<1>;
    code?: (string & ToUpperCase & MaxLength<2>) | number | null;
    unit?: ('kg' | 'lb') & ToLowerCase;
  }`,
  tags: `{
    /** @toLowerCase @trim @minLength 1 */
    name: string;
    /** @toUpperCase @maxLength 2 */
    code?: string | number | null;
    /** @toLowerCase */
    unit?: 'kg' | 'lb';
  }`,
};

describe.each(Object.entries(TYPES))('%s', (_, type) => {
  const compiled = compileAndRun(
    `${IMPORTS} import { arbitraryFor, nearMissFor } from 'guardsmith/testing';
    type T = ${type};
    export const direct = { tryParse: (value: unknown) => tryParse<T>(value), is: (value: unknown) => isA<T>(value) };
    export const schema = schemaFor<T>(), description = reflect<T>();
    export const valid = arbitraryFor<T>(), nearMisses = nearMissFor<T>();`,
    { packages: ['fast-check'] },
  );

  describe.each([
    ['a direct call', compiled.direct],
    ['a schema', compiled.schema],
    ['a stored description', fromDescription(JSON.parse(JSON.stringify(compiled.description)))],
    ['type text', parseTsType(type)],
  ])('in %s', (_, schema) => {
    test('are applied before constraints, and only to strings', () => {
      expect(schema.tryParse({ name: ' ÉA ', code: 'de', unit: 'KG' }).value).toEqual({
        name: 'éa',
        code: 'DE',
        unit: 'kg',
      });
      expect(schema.tryParse({ name: 'A', code: 7 }).value).toEqual({ name: 'a', code: 7 });
      // The upper case of `ß` has two letters.
      expect(schema.tryParse({ name: ' ', code: 'aß', unit: 'G' }).issues.map(({ path }) => path)).toEqual([
        ['name'],
        ['code'],
        ['unit'],
      ]);
    });

    test('agree with the string methods on random input, and are ignored by the guard', () => {
      for (const name of generateSamples(fc.string({ unit: 'grapheme' }), { seed: 1, numRuns: 100 }))
        expect(schema.tryParse({ name: `X${name}` }).value).toEqual({ name: `X${name}`.trim().toLowerCase() });
      expect([schema.is({ name: ' A ' }), schema.is({ name: 'a', unit: 'KG' })]).toEqual([true, false]);
    });
  });

  test('generated values are unchanged by parsing, and near misses are rejected by it', () => {
    for (const value of generateSamples(compiled.valid, { seed: 1, numRuns: 100 }))
      expect(compiled.schema.parse(value)).toEqual(value);
    for (const { value } of generateSamples<{ value: unknown }>(compiled.nearMisses, { seed: 1, numRuns: 100 }))
      expect(compiled.schema.tryParse(value).ok).toBe(false);
  });
});

test('tags apply through aliases and derived types, unless their text is false', () => {
  const { result } = compileAndRun(`${IMPORTS}
    /** @toLowerCase */
    type Email = string;
    interface User { /** @trim */ name: string; emails: Email[]; /** @trim false */ note: string }
    export const result = tryParse<Partial<Omit<User, 'id'>> & { alias: User['name'] }>(
      { name: ' a', emails: ['B'], note: ' c', alias: 'd ' },
    );`);
  expect(result.value).toEqual({ name: 'a', emails: ['b'], note: ' c', alias: 'd' });
});

test.each([
  'number & ToLowerCase',
  '{ /** @toUpperCase */ count: number }',
  '{ /** @trim */ names: string[] }',
  'Record<string & ToUpperCase, 1>',
])('%s is an error', (type) => {
  expect(compile(`${IMPORTS} tryParse<${type}>(0);`).diagnostics).toHaveLength(1);
  expect(() => parseTsType(type)).toThrow(/applies to string|expected keys/);
});

test('a tag on the key type of a dictionary is a compile error', () => {
  const { diagnostics } = compile(`${IMPORTS}\n/** @trim */\ntype Key = string; tryParse<Record<Key, 1>>(0);`);
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining('transforms the key') }]);
});
