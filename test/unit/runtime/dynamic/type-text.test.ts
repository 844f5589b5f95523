import * as fc from 'fast-check';
import { checkTsType, instanceOf, parseTsType } from '../../../../src/dynamic.js';
import { TypeCheckError } from '../../../../src/index.js';
import { getMessages, compileSchemas } from '../../support/schemas.js';

const CASES: [text: string, validValues: unknown[], wrong: unknown[]][] = [
  ['| "a\\n\\u{1F600}\\x41" | -1_0.5e1 | 0xffn | .5 | `b`', ['a\n😀A', -105, 255n, 0.5, 'b'], ['a', 255]],
  [
    '{\r\n  // one\r\n  a: 1, /* two */ "b-c"?: 2\r\n  readonly 3: 3;\r\n  readonly: 4\r\n}',
    [{ a: 1, 3: 3, readonly: 4 }],
    [{ a: 1, 3: 3 }],
  ],
  ['{ a: string\n [key: string]: string }', [{ a: '', b: '' }], [{ a: '', b: 1 }]],
  ['[first: string, second?: number, ...others: boolean[]]', [[''], ['', 1, true]], [[], ['', 1, 1]]],
  [
    '[...[1, 2], ...Array<string>, 3]',
    [
      [1, 2, 3],
      [1, 2, '', 3],
    ],
    [[1, 2]],
  ],
  ["Record<'a' | 'b', number>", [{ a: 1, b: 2 }], [{ a: 1 }]],
  ['Record<string & MinLength<2>, 1>', [{ ab: 1 }], [{ a: 1 }]],
  ['Map<string, Set<Date>>', [new Map([['', new Set([new Date()])]])], [new Map([['', new Set([1])]]), {}]],
  ["Pick<{ a: 1; b: 2 } & { c: 3 }, 'a' | 'c'>", [{ a: 1, c: 3 }], [{ a: 1 }]],
  ['NonNullable<string | null>', [''], [null]],
  ['NonNullable<unknown>', [0, {}], [null, undefined]],
  ["Uppercase<'a' | 'b'>", ['A'], ['a']],
  ['{ length: number }', ['a', []], [1]],
  ['{ run(a: string, ...b: 1[]): void; stop?: (() => void) | null }', [{ run() {} }], [{ run: 1 }]],
  ["number & Integer & Minimum<0, 'Too low'>", [0], [-1, 0.5]],
  ['(string | null) & MinLength<1>', ['a'], [null, '']],
  ["(string & Pattern<'^\\\\d+$'>)[] & UniqueItems", [['1']], [['1', '1'], ['a']]],
  ["{ port: number & Default<80>; tags: string[] & Default<['a']> }", [{ port: 1, tags: [] }], [{}]],
  [
    '{ /** @minimum 1 @default 2 */ a?: number | string; /** @unchecked */ b: 1 }',
    [{ a: '' }, { a: 1 }, {}],
    [{ a: 0 }],
  ],
];

describe('type text has the same semantics as in the compiler', () => {
  let compiled: ReturnType<typeof compileSchemas>;
  beforeAll(() => {
    compiled = compileSchemas(Object.fromEntries(CASES.map(([text], index) => [`type${index}`, text])));
  });

  test.each(CASES)('%j', (text, validValues, invalidValues) => {
    const [schema, counterpart] = [parseTsType(text), compiled[`type${CASES.findIndex(([own]) => own === text)}`]];
    expect([validValues.filter((value) => !schema.is(value)), invalidValues.filter(schema.is)]).toEqual([[], []]);
    const getParseOutcome = (result: ReturnType<typeof schema.tryParse>) =>
      result.ok ? result.value : result.issues.map(({ code, path }) => [code, path]);
    for (const value of [...validValues, ...invalidValues]) {
      expect(schema.is(value)).toBe(counterpart.is(value));
      expect(getParseOutcome(schema.tryParse(value))).toEqual(getParseOutcome(counterpart.tryParse(value)));
    }
  });
});

test('named types may be mutually recursive, and deep and cyclic values are safe', () => {
  const schema = parseTsType('List', {
    types: { List: '{ id: Id; next?: List }', Id: 'number & Whole', Whole: 'Integer' },
  });
  const ring: Record<string, unknown> = { id: 1 };
  ring.next = ring;
  const createChain = (id: number) => Array.from({ length: 8000 }).reduce((next) => ({ id: 1, next }), { id });
  expect([ring, createChain(1), createChain(0.5)].map(schema.is)).toEqual([true, true, false]);
  expect(getMessages(schema.validate({ id: 1, next: 1 }))).toEqual(['next: expected List, got number']);
});

test('generics may be recursive, and have default arguments', () => {
  const { is } = parseTsType('interface Tree<T = 1> { value: T; children: Tree<T>[]; note?: Tree<string> } Tree');
  const createLeaf = (value: unknown) => ({ value, children: [] });
  const values = [
    { value: 1, children: [createLeaf(1)], note: createLeaf('') },
    { value: 1, children: [createLeaf('')] },
    { ...createLeaf(1), note: createLeaf(1) },
  ];
  expect(values.map(is)).toEqual([true, false, false]);
});

test('checks receive their arguments, run after the other constraints, and pass only by returning true', () => {
  const Between = jest.fn((value, least, most) => value >= least && value <= most);
  const checks = { Between, Text: () => 'wrong', trim: (text: string) => text.trim() };
  const schema = parseTsType('{ stars: Between<0, 5> & number & Integer }', { checks });
  expect([{ stars: '1' }, { stars: 0.5 }].map(schema.is)).toEqual([false, false]);
  expect(Between).not.toHaveBeenCalled();
  expect(schema.is({ stars: 5 })).toBe(true);
  expect(getMessages(schema.validate({ stars: 6 }))).toEqual(['stars: expected a value that Between<0, 5> accepts']);
  expect([1, 6].map(parseTsType('Between<0, 5>', { checks }).is)).toEqual([true, false]);
  expect(parseTsType('Text', { checks }).is(1)).toBe(false);
  expect(parseTsType('string & ParseWith<typeof trim>', { checks }).parse(' a ')).toBe('a');
});

test('checkTsType defaults to exact and to status 400', () => {
  const createCheck = (options?: object) => () =>
    checkTsType('{ a: A }', { a: 1, b: 2 }, { types: { A: '1' }, ...options });
  expect(createCheck()).toThrow(TypeCheckError);
  expect(createCheck()).toThrow(expect.objectContaining({ status: 400, message: 'b: unknown key' }));
  expect(createCheck({ status: 422 })).toThrow(expect.objectContaining({ statusCode: 422 }));
  expect(createCheck({ exact: false })).not.toThrow();
  expect(createCheck({ exact: false, types: { A: '2' } })).toThrow('a: expected 2');
});

test.each(
  [
    ['', 'line 1, column 1: expected a type, got the end of the text'],
    ['{\r\n  a: string\r\n  b number\r\n}', 'line 3, column 5: expected ":", got "number"'],
    ['{ a: 1 b: 2 }', 'column 8: expected ";", "," or "}"'],
    ['{ a: strng }', 'column 6: expected a type, got the unknown name "strng"; did you mean "string"?'],
    ['constructor', 'unknown name "constructor"'],
    ['string string', 'column 8: expected the end of the type'],
    ["'a", 'column 1: expected a closing'],
    ["'\\u12'", 'column 2: expected an escape'],
    ['1 /* a', 'column 3: expected "*/"'],
    ['012', 'expected a number'],
    ['{ a: 1; a: 2 }', 'column 9: the key "a" is declared twice'],
    ['Map<string>', 'expected 2 arguments for Map, got 1'],
    ['[1?, 2]', 'expected an optional element'],
    ['keyof Date', '"keyof" is not supported'],
    ["{ [K in 'a']: K }", 'uses its key is not supported'],
    ['string & Minimum<0>', 'column 10: Minimum applies to numbers and bigints'],
    ['MinLength<1>', 'MinLength applies to strings'],
    ['string & MinLength<-1>', 'column 20: expected a whole number'],
    ["{ a: number & Default<'x'> }", 'gives "a" the default "x", which does not match its type'],
    ['{ /** @minLength 1 */ a: number }', '@minLength applies to strings'],
    ['type A = A | 1; A', 'A references itself without an enclosing object or array'],
    ['type A<T> = { a: A<T[]> }; A<1>', 'growing type arguments'],
    ['type A = 1; type A = 2; A', '"A" is declared twice'],
    ['type A = 1', 'expected the type to check'],
    ['`' + '${1 | 2 | 3}'.repeat(12) + '`', 'too many strings'],
    [Array.from({ length: 30 }, (_, at) => `({ a${at}: 1 } | { b${at}: 1 })`).join(' & '), 'is too large'],
    [Array.from({ length: 3000 }, (_, at) => `{ a${at}: 1 }`).join(' & '), 'intersects too many object types'],
    ['('.repeat(50_000), 'nested more than 100 deep'],
    ['1' + '[]'.repeat(600), 'more than 500 levels'],
    [' '.repeat(100_001), 'more than 100000 characters'],
  ].map(([text, message]) => [message!, text!]),
)('the error message contains: %s', (message, text) => {
  const error = { name: 'SyntaxError', message: expect.stringContaining(message) };
  expect(() => parseTsType(text)).toThrow(expect.objectContaining(error));
});

test('an error in a named type names it, and invalid options throw', () => {
  const error = { line: 2, column: 1, message: expect.stringContaining('of the type "A"') };
  expect(() => parseTsType('A', { types: { A: '[\n}' } })).toThrow(expect.objectContaining(error));
  expect(() => parseTsType('1', { checks: { A: 1 as never } })).toThrow(
    '"A" in the "checks" option must be a function',
  );
  expect(() => parseTsType(undefined as never)).toThrow('expected the type as a string');
});

test('any text yields a working schema or an error with a location', async () => {
  const splitTokens = (text: string) => text.match(/\w+|\.\.\.|[^]/g)!;
  const texts = [
    ...CASES.map(([text]) => text),
    'type A<T = 1> = [T, A<T>?]; interface B extends C { b: A } type C = { c: `${A}` }; Partial<B>',
  ];
  const piece = fc.oneof(
    fc.constantFrom(...texts.flatMap(splitTokens), '${', '\\', '__proto__'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.array(piece, { maxLength: 2 })), {
    minLength: 1,
    maxLength: 2,
  });
  const tally = { read: 0, rejected: 0 };
  await fc.assert(
    fc.property(fc.constantFrom(...texts), edits, (original, changes) => {
      const pieces = splitTokens(original);
      for (const [place, removed, added] of changes) pieces.splice(place % (pieces.length + 1), removed, ...added);
      const text = pieces.join('');
      let schema;
      try {
        schema = parseTsType(text);
      } catch (error) {
        tally.rejected++;
        const { line, column } = error as { line: number; column: number };
        if (!(error instanceof SyntaxError && line >= 1)) throw error;
        return column <= text.split(/\r\n?|[\n\u2028\u2029]/)[line - 1]!.length + 1;
      }
      tally.read++;
      return [null, '', 1, [], {}].every((value) => schema.validate(value).ok === schema.is(value));
    }),
    { seed: 1, numRuns: Number(process.env.FUZZ_TEXTS ?? 3000) },
  );
  expect(Math.min(tally.read, tally.rejected)).toBeGreaterThan(150);
});

test('instanceOf accepts the instances of a class and rejects structurally equal objects', () => {
  class Money {
    cents = 1;
  }
  const [schema, price] = [instanceOf(Money), new Money()];
  expect(schema.parse(price)).toBe(price);
  expect(getMessages(schema.validate({ cents: 1 }))).toEqual(['expected Money, got object']);
  expect(() => instanceOf((() => 1) as never)).toThrow('requires a class');
});
