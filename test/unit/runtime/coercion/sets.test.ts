// A `Set` in the flat coercion modes.
import * as fc from 'fast-check';
import { parseTsType } from '../../../../src/dynamic.js';
import { compileAndRun } from '../../support/compile.js';
import { generateSamples } from '../../support/random/samples.js';
import { compileParsers } from '../../support/coercion-parsers.js';

jest.mock('../../../../runtime/schema/schema.js', () =>
  require('../../support/schema-internals.js').mockSchemaModule(),
);

const createTypes = (collection: (element: string) => string) => ({
  scalars: `{ a: ${collection('number')}; b?: ${collection('string')}; c: ${collection("'x' | 'y'")} | null }`,
  nested: `{ a: ${collection('{ n: number }')}; b?: { c: ${collection('string')} } }`,
  split: `{ a: ${collection('number')} & Split<','> }`,
  union: `{ a?: ${collection('number')} | number; b?: ${collection('string')} | string }`,
});
const SET_TYPES = createTypes((element) => `Set<${element}>`);
const ARRAY_TYPES = createTypes((element) => `Array<${element}>`);

/** Converts each `Set` or array in `value` to an array without duplicate primitives. */
function toArrays(value) {
  if (value instanceof Set || Array.isArray(value)) return [...new Set(value)].map(toArrays);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, toArrays(child)]));
}

describe.each([true, 'form', 'env'] as const)('coerce: %s', (coerce) => {
  const sets = compileParsers(
    coerce,
    { ...SET_TYPES, recursive: 'Nested' },
    'type Nested = Set<Nested> | Nested[][] | 1;',
  );
  const arrays = compileParsers(coerce, ARRAY_TYPES);

  test('reads a Set as it reads an array', () => {
    const names = coerce === 'env' ? 'A A B C A__0 A__7 A__0__N B__C' : 'a a b c a[] a[7] a[0].n b.c';
    const entries = fc.array(
      fc.tuple(fc.constantFrom(...names.split(' ')), fc.constantFrom('1', '2', 'x', '', '1,2', '[3]')),
      { maxLength: 3 },
    );
    const toPaths = (result) => (typeof result === 'string' ? result.replace(/:.*/g, '') : toArrays(result));
    for (const sample of generateSamples(entries, { seed: 1, numRuns: 300 })) {
      const inputs = [Object.fromEntries(sample), ...(coerce === 'env' ? [] : [new URLSearchParams(sample)])];
      for (const name of Object.keys(SET_TYPES))
        for (const input of inputs)
          expect([name, sample, toPaths(sets[name](input))]).toEqual([name, sample, toPaths(arrays[name](input))]);
    }
  });

  test('returns a Set for strings, for an array and for a Set', () => {
    for (const a of ['1, 2,1', ['1', '2'], new Set(['1', 2])])
      expect(sets.split({ a })).toStrictEqual({ a: new Set([1, 2]) });
    expect(sets.scalars({ a: new Set(['1']), c: 'x' })).toStrictEqual({ a: new Set([1]), c: new Set(['x']) });
  });

  test('does not wrap a value in a recursive Set without end', () => {
    expect(sets.recursive('x')).toMatch(/expected/);
  });
});

test('a direct call and type text read a Set from a form', () => {
  const type = `{ tags: Set<string>; ids: ReadonlySet<number> & Split<','>; none: Set<string> }`;
  const { parseForm } = compileAndRun(`import { parse, type Split } from 'guardsmith';
    export const parseForm = (form: unknown) => parse<${type}>(form, { coerce: 'form' });`);
  const form = new URLSearchParams('tags=a,b&ids=1,2');
  const expected = { tags: new Set(['a,b']), ids: new Set([1, 2]), none: new Set() };
  expect([parseForm(form), parseTsType(type).parse(form, { coerce: 'form' })]).toEqual([expected, expected]);
});
