// Predicates that return a message or an array of issues.
import * as fc from 'fast-check';
import { fromDescription, parseTsType } from '../../../../src/dynamic.js';
import { fieldErrors } from '../../../../src/index.js';
import de from '../../../../src/locales/de.js';
import { compileCleanly } from '../../support/compile.js';
import { generateSamples } from '../../support/random/samples.js';

const TYPES = {
  root: 'Value & Satisfies<typeof getResult>',
  nested: `{ items: (Value & Satisfies<typeof getResult, 'Invalid', 'b'>)[] }`,
  union: `(Value & Satisfies<typeof getResult>) | { a: string; b: number }`,
  recursive: 'Tree',
  keys: `Record<string & Satisfies<typeof getResult, 'Invalid'>, 1>`,
};
const NAMED_TYPES = {
  Value: '{ a: { list: number[] }; b: number }',
  Tree: '{ children: Tree[] } & Satisfies<typeof getResult>',
};
const ASYNC_TYPE = '{ value: Value & SatisfiesAsync<typeof getResultAsync>; count: number }';

const program = compileCleanly(`
  import { isA, reflect, schemaFor, stringify, tryParse, tryParseAsync, validate } from 'guardsmith';
  import type { ParseOptions, RefinementIssue, Satisfies, SatisfiesAsync } from 'guardsmith';
  export const state: { result: boolean | string | RefinementIssue[] } = { result: true };
  export const getResult = (_: unknown) => state.result;
  export const getResultAsync = async (_: unknown) => state.result;
  ${Object.entries(NAMED_TYPES)
    .map(([name, type]) => `type ${name} = ${type};`)
    .join('\n')}
  export const compiled = {${Object.entries(TYPES).map(
    ([name, type]) => `${name}: {
      is: (value: unknown) => isA<${type}>(value),
      validate: (value: unknown, options?: ParseOptions) => validate<${type}>(value, options),
      tryParse: (value: unknown, options?: ParseOptions) => tryParse<${type}>(value, options),
      stringify: (value: ${type}) => stringify<${type}>(value),
      schema: schemaFor<${type}>(),
      description: reflect<${type}>(),
    }`,
  )}};
  export const parseAsync = (value: unknown, options?: ParseOptions) => tryParseAsync<${ASYNC_TYPE}>(value, options);`);
const { compiled, state, getResult, getResultAsync, parseAsync } = program.load();
const textOptions = { types: NAMED_TYPES, checks: { getResult, getResultAsync } };

const VALUE = { a: { list: [1, 2] }, b: 3 };
const INPUTS = { root: VALUE, nested: { items: [VALUE] }, union: VALUE, recursive: { children: [] }, keys: { k: 1 } };

test('the marker types accept such predicates', () => {
  expect(program.typeErrors()).toEqual([]);
});

describe.each([
  ['direct calls', (name) => compiled[name]],
  ['a schema', (name) => compiled[name].schema],
  ['a stored description', (name) => fromDescription(compiled[name].description, { values: { getResult } })],
  ['type text', (name) => parseTsType(TYPES[name], textOptions)],
])('%s', (_, getSchema) => {
  /** Returns the issues for `result`, on which `validate` and `tryParse` must agree. */
  function getIssues(name, result, options?) {
    state.result = result;
    const { issues } = getSchema(name).tryParse(INPUTS[name], options);
    expect(getSchema(name).validate(INPUTS[name], options).issues).toEqual(issues);
    return issues;
  }

  test.each(Object.keys(TYPES))('only true and an empty array pass for %s', (name) => {
    const schema = getSchema(name);
    for (const result of [
      true,
      [],
      false,
      '',
      'No',
      [{ message: 'No' }],
      [undefined],
      1,
      {},
      { length: 0 },
      undefined,
    ]) {
      const isValid = result === true || (Array.isArray(result) && result.length === 0);
      expect([result, getIssues(name, result) === undefined, schema.is(INPUTS[name])]).toEqual([
        result,
        isValid,
        isValid,
      ]);
      if (isValid) expect(schema.stringify(INPUTS[name])).toBe(JSON.stringify(INPUTS[name]));
      else expect(() => schema.stringify(INPUTS[name])).toThrow(expect.objectContaining({ name: 'TypeCheckError' }));
    }
  });

  test("a message replaces the marker's, and is reported at its key", () => {
    expect(fieldErrors(getIssues('nested', 'No'))).toEqual({ 'items.0.b': ['No'] });
    expect(fieldErrors(getIssues('nested', ''))).toEqual({ 'items.0.b': ['Invalid'] });
    expect(fieldErrors(getIssues('keys', 'No'))).toEqual({ k: ['No'] });
    expect(fieldErrors(getIssues('keys', false))).toEqual({ k: ['Invalid'] });
  });

  test('a path is relative to the value', () => {
    const result = [{ message: 'A', path: ['a', 'list', 1] }, { message: 'B' }, { message: 'C', path: [] }];
    expect(getIssues('nested', result)).toMatchObject([
      { code: 'constraint', path: ['items', 0, 'a', 'list', 1], received: 'number', message: 'A' },
      { path: ['items', 0, 'b'], constraint: { name: 'satisfies' }, message: 'B' },
      { path: ['items', 0], received: 'object', message: 'C' },
    ]);
  });

  test('random issues are reported in order, up to maxIssues, also in a union and with a locale', () => {
    const path = fc.array(fc.constantFrom<PropertyKey>('a', 'b', 'list', 0, '__proto__', 'absent'), { maxLength: 4 });
    const results = fc.array(fc.record({ message: fc.string({ minLength: 1 }), path }), { minLength: 1, maxLength: 5 });
    for (const result of generateSamples(results, { seed: 1, numRuns: 40 })) {
      for (const name of ['root', 'union', 'recursive']) {
        expect(getIssues(name, result)).toMatchObject(result);
        expect(getIssues(name, result, { maxIssues: 2, locale: de })).toMatchObject(result.slice(0, 2));
      }
    }
    expect(getIssues('root', Array(200_000).fill({ message: 'No' }))).toHaveLength(100);
  });
});

describe.each([
  ['a direct call', parseAsync],
  ['type text', parseTsType(ASYNC_TYPE, textOptions).tryParseAsync],
])('SatisfiesAsync in %s', (_, parse) => {
  test('passes for an empty array, and fails for a message', async () => {
    state.result = [];
    expect((await parse({ value: VALUE, count: 1 })).ok).toBe(true);
    state.result = 'No';
    expect(fieldErrors((await parse({ value: VALUE, count: 1 })).issues)).toEqual({ value: ['No'] });
  });

  test('reports its issues after the synchronous ones, up to maxIssues', async () => {
    state.result = [{ message: 'A', path: ['a', 'list'] }, { message: 'B' }, { message: 'C' }];
    const { issues } = await parse({ value: VALUE }, { maxIssues: 3 });
    expect(issues.map(({ path }) => path.join('.'))).toEqual(['count', 'value.a.list', 'value']);
  });
});
