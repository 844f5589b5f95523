// Users store descriptions. The JSON file is the output of the format's first release, and must never be regenerated.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromDescription } from '../../../../src/dynamic.js';
import type { Schema, TypeDescription } from '../../../../src/index.js';
import { compileAndRun } from '../../support/compile.js';
import { DERIVED_DECLARATIONS, DEFAULT_CASES, TYPES_BY_PASS_THROUGH } from '../../support/derived-types.js';
import { getMessages } from '../../support/schemas.js';

const text = readFileSync(join(__dirname, 'stored/first-descriptions.json'), 'utf8');
const stored: Record<string, TypeDescription> = JSON.parse(text);

class Money {}
class Account {
  id = 1;
  passwordHash = 'secret';
  pin = 1234;
  greeting() {
    return `No. ${this.id}`;
  }
}
const mark = Symbol();
const values = {
  Money,
  mark,
  isEven: (value: number) => value % 2 === 0,
  trim: (input: string) => input.trim(),
  inOrder: ({ from, to }: { from: number; to: number }) => from <= to,
  isColour: (value: unknown) => value === 'red',
};
const loadStored = (name: string) => fromDescription(stored[name]!, { values });

/** Returns `validItems`, and copies of it in which one element at a time is invalid. */
const createInvalidVariants = (validItems: unknown[], ...invalidValues: unknown[][]): [unknown[], unknown[]] => [
  [validItems],
  invalidValues.flatMap((some, index) =>
    some.map((value) => validItems.map((each, at) => (at === index ? value : each))),
  ),
];
const createDate = (time: number) => new Date(time);

describe('a description from the first release', () => {
  const CASES: Record<string, [valid: unknown[], invalid: unknown[]]> = {
    primitives: createInvalidVariants(
      ['', 0, 0n, true, mark, null, undefined, {}],
      [0],
      [''],
      [0],
      [0],
      [''],
      [undefined],
      [null],
    ),
    never: [[], [undefined, {}]],
    function: [[() => 1], [{}]],
    literals: [
      ['a', 1, true, 2n, Infinity, 0, 'high'],
      ['b', 2, false, 1n, -Infinity],
    ],
    text: createInvalidVariants(['1.5px', '#2-a', 'AB'], ['px'], ['#2.5-a'], ['Ab']),
    tuple: [
      [['a'], ['a', 1]],
      [[], ['a', 'b'], ['a', 1, 2]],
    ],
    tail: [[['a', true, 1]], [['a', true], ['a', 1, 1], ['a']]],
    collections: [
      [new Map([['a', new Set([{ n: 1 }])]])],
      [new Map([[1, new Set()]]), new Map([['a', new Set([{}])]])],
    ],
    builtIns: createInvalidVariants(
      [createDate(0), /a/, new Uint8Array(1), new URL('a:b'), Promise.resolve(1), new Error()],
      ...Array.from({ length: 6 }, () => [{}]),
    ),
    instance: [[new Money()], [{}]],
    symbols: [[{ [mark]: mark }], [{}, { [mark]: Symbol() }]],
    predicate: [['red'], [{ hex: '' }]],
    tagged: [
      [{ kind: 'a', n: 1 }, { kind: 'b' }],
      [{ kind: 'a' }, { kind: 'b', s: 1 }, { kind: 'c' }],
    ],
    intersection: [[Object.assign([1], { total: 1 })], [[1], { total: 1 }]],
    recursive: [[{ name: '', children: [{ name: '', children: [] }] }], [{ name: '', children: [{ name: '' }] }]],
    optional: [
      [{}, { a: 1, b: undefined }],
      [{ a: undefined }, { b: '' }],
    ],
    indexes: createInvalidVariants(
      [{ ab: 1 }, { 1: 1 }, { 'x-a': 1 }, { [mark]: 1 }, { a: 1 }],
      [{ a: 1 }, { ab: '' }],
      [{ 1: 2 }],
      [{ 'x-a': 2 }],
      [{ [mark]: 2 }],
      [{ a: 2 }],
    ),
    anything: createInvalidVariants([1, { a: 1 }], [null], [1]),
    numbers: createInvalidVariants([9, 2], [0.5, -1, 10], [0, 3, 10]),
    strings: createInvalidVariants(['ab', 'a@example.com'], ['', 'abc', 'b'], ['a']),
    lists: [
      [[createDate(0), createDate(1)]],
      [[], [createDate(0), createDate(0)], [createDate(NaN)], [createDate(0), createDate(1), createDate(2)]],
    ],
    satisfies: createInvalidVariants([2, { from: 1, to: 2 }], [1], [{ from: 2, to: 1 }]),
  };

  test.each(Object.entries(CASES))(
    '%s accepts the same values, and parse keeps the declared keys',
    (name, [validValues, invalidValues]) => {
      const schema = loadStored(name);
      const getValidationResults = (value: unknown) => [
        schema.is(value),
        schema.validate(value).ok,
        schema.tryParse(value).ok,
      ];
      expect(validValues.map(getValidationResults)).toEqual(validValues.map(() => [true, true, true]));
      expect(invalidValues.map(getValidationResults)).toEqual(invalidValues.map(() => [false, false, false]));
      expect(validValues.map((value) => schema.parse(value))).toEqual(validValues);
    },
  );

  test('keeps its defaults, conversions, messages and comments', () => {
    expect(loadStored('parsing').parse({ name: ' a ', list: '1;2', more: 1 }, { coerce: true })).toEqual({
      name: 'a',
      port: 80,
      big: 5n,
      list: [1, 2],
      size: 'm',
    });
    expect(getMessages(loadStored('satisfies').validate([1, { from: 1, to: 1 }])).join()).toContain('Make it even');
    expect(loadStored('recursive').jsonSchema()).toMatchObject({
      description: 'A folder.',
      properties: { name: { description: 'Its name.' } },
    });
  });

  test('does not let the input set a private member', () => {
    expect(loadStored('private').parse({ theme: 'dark', isAdmin: true })).toEqual({ theme: 'dark' });
  });

  test.each([
    ['omit', '{"id":1}'],
    ['pick', '{}'],
  ])('%s leaks nothing, and its method works', (name, json) => {
    const parsed = loadStored(name).parse(new Account()) as Account;
    expect([JSON.stringify(parsed), parsed.passwordHash, parsed.greeting()]).toEqual([json, undefined, 'No. 1']);
  });

  test('passes through an instance with no public data', () => {
    const today = new (class {
      format() {}
    })();
    expect(loadStored('valueClass').parse(today)).toBe(today);
  });

  test('copies an error into an error, and does not serialize its stack', () => {
    const parsed = loadStored('error').parse(Object.assign(new Error('gone'), { status: 410, query: 'secret' }));
    expect([parsed instanceof Error, JSON.stringify(parsed)]).toEqual([true, '{"status":410}']);
  });
});

describe('a description from this release', () => {
  const types = [
    ...new Set([
      ...Object.values(TYPES_BY_PASS_THROUGH).flat(),
      ...DEFAULT_CASES.map(([type]) => type),
      '{ name: string; message: string; stack?: string }',
      '{ id: number;\n/** @unchecked */ extra: 1 }',
    ]),
  ];
  let result: [Schema<unknown>, TypeDescription][];
  beforeAll(() => {
    const pairs = types.map((type) => `[schemaFor<${type}>(), reflect<${type}>()]`);
    result = compileAndRun(`import { reflect, schemaFor } from 'guardsmith';
      ${DERIVED_DECLARATIONS} export const generated = [${pairs.join(',\n')}];`).generated;
  });

  const methods = Object.fromEntries(
    'greeting format add plus clone push log run open close next'.split(' ').map((key) => [key, () => key]),
  );
  const data = {
    id: 1,
    passwordHash: '',
    pin: 1,
    level: 1,
    title: '',
    year: 1,
    extra: 1,
    held: 1,
    status: 1,
    code: '',
  };
  const createInstance = (own: object) => Object.assign(Object.create(methods), own);
  const samples = [
    ...[
      {},
      data,
      { ...data, ...methods },
      createInstance({}),
      createInstance(data),
      createInstance({ year() {}, hidden: 1 }),
    ],
    ...[new Error('a'), Object.assign(new Error('a'), data), Promise.resolve(1), () => 1],
  ];
  const getParseOutcome = (schema: Schema<unknown>, value: unknown) => {
    const result = schema.tryParse(value);
    if (!result.ok) return result.issues.map(({ code, path }) => [code, path]);
    const parsed = result.value as object;
    return [parsed === value, parsed instanceof Error, JSON.stringify(parsed), Reflect.ownKeys(parsed)];
  };

  test.each(types.map((type, index) => [type, index] as const))('%s parses as the compiled type does', (_, index) => {
    const [compiled, description] = result[index]!;
    const opened = fromDescription(JSON.parse(JSON.stringify(description)));
    expect(samples.map((value) => getParseOutcome(opened, value))).toEqual(
      samples.map((value) => getParseOutcome(compiled, value)),
    );
  });
});
