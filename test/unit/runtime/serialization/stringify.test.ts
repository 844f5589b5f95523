import { runInNewContext } from 'node:vm';
import * as fc from 'fast-check';
import { writeDate } from '../../../../runtime/serialization/string-writers.js';
import { fromDescription } from '../../../../src/dynamic.js';
import type { Issue } from '../../../../src/index.js';
import { compileWithAjv } from '../../support/ajv.js';
import { compile, compileCleanly } from '../../support/compile.js';
import { generateSamples } from '../../support/random/samples.js';

const HEAD = `import { encode, jsonSchemaFor, parseJson, reflect, schemaFor, stringify, tryParseJson } from 'guardsmith';
  import type { Default, EncodeWith, Integer, Json, MaxItems, Minimum, ParseWith, Satisfies, Schema } from 'guardsmith';`;

const DECLARATIONS = `
  export class User {
    private hash = 'secret';
    constructor(public name: string, public password: string) {}
    get initial() { return this.name[0]!; }
    greet() { return this.hash; }
    toJSON() { return { ...this, extra: 'secret' }; }
  }
  interface Tree { name: string; children: Tree[] }
  interface Link { next?: Link }
  type Shape = { kind: 'circle'; radius: number } | { kind: 'box'; sides: [number, number] } | null;
  interface Failed extends Error { code: number }
  export const toSeconds = (date: Date) => date.getTime() / 1000;
  export const fromSeconds = (seconds: number) => new Date(seconds * 1000);
  export const toCard = (user: { name: string }): { title: string } => ({ ...user, title: user.name });
  export const toDigit = (text: string) => { if (text.length > 1) throw new Error(text); return +text; };
  export const isSorted = (list: number[]) => list.every((item, index) => index === 0 || list[index - 1]! <= item);
  export const values = { toSeconds, fromSeconds, toCard, toDigit, isSorted };`;

const TYPES = {
  forms: '{ at: Date; id: bigint; tags: Set<string>; counts: Map<Date, bigint>; bytes: Uint8Array; link: URL }',
  buffer: 'Buffer',
  absent: '{ a?: string; b: number | undefined; c?: Date; d: unknown }',
  optional: '{ a?: string; b?: number; c?: null }',
  publicUser: `Omit<User, 'password'>`,
  named: '{ name: string }',
  overlapping: '{ id: number; inner: { a: Date } } | { id: number; inner: { b: bigint }; role?: string }',
  shapes: 'Shape[]',
  dictionary: 'Record<string, { n: number } | undefined>',
  prefixed: '{ id: string; [key: `x-${string}`]: bigint }',
  mixed: '{ b: number; 1: number; [key: string]: number }',
  oddKeys: `{ __proto__: string; constructor?: string; '"\\\\\\n': '"\\u2028'; 10: 1; 2: true }`,
  anything: '{ data: unknown }',
  open: '{ data: object }',
  holes: '(number | undefined)[]',
  tree: 'Tree',
  link: 'Link',
  failed: 'Failed',
  limited:
    '{ n: number & Integer & Minimum<1> & Default<1>; list: number[] & MaxItems<3> & Satisfies<typeof isSorted> }',
  stamp: '{ at?: Date & EncodeWith<typeof toSeconds> & ParseWith<typeof fromSeconds> }',
  card: '({ name: string } & EncodeWith<typeof toCard>)[]',
  digit: '{ digit: string & EncodeWith<typeof toDigit> }',
  text: 'string',
  count: 'number | undefined',
  big: 'bigint',
};

const lines = Object.entries(TYPES).map(
  ([name, type]) => `${name}: {
    encode: (value: ${type}) => encode<${type}>(value),
    stringify: (value: ${type}) => stringify<${type}>(value),
    parseJson: (text: string) => parseJson<${type}>(text),
    tryParseJson: (text: string) => tryParseJson<${type}>(text, { label: 'body' }),
    schema: schemaFor<${type}>(),
    description: reflect<${type}>(),
    jsonSchema: jsonSchemaFor<${type}>(),
  }`,
);
const { calls, values, User, exact } = compileCleanly(
  `${HEAD} ${DECLARATIONS} export const calls: any = { ${lines.join(',\n')} };
  export const exact = schemaFor<{ name: string }>({ exact: true, label: 'reply' });`,
  { compilerOptions: { types: ['node'] }, packages: ['@types/node'] },
).load();

type Name = keyof typeof TYPES;

describe.each<[string, (name: Name) => typeof calls]>([
  ['direct calls', (name) => calls[name]],
  ['a compiled schema', (name) => calls[name].schema],
  ['a dynamic schema', (name) => fromDescription(calls[name].description, { values })],
])('%s', (_, getSerializer) => {
  /** Returns the JSON text, after asserting that it agrees with `encode` and matches the JSON Schema. */
  function serializeChecked(name: Name, value: unknown): string {
    const [text, copy] = [getSerializer(name).stringify(value), getSerializer(name).encode(value)];
    expect(text).toBe(JSON.stringify(copy));
    expect(copy).toEqual(JSON.parse(text));
    expect(compileWithAjv(calls[name].jsonSchema, 'draft-2020-12')(copy)).toBe(true);
    return text;
  }

  function getIssueMessages(name: Name, value: unknown): string[] {
    const [first, second] = [getSerializer(name).stringify, getSerializer(name).encode].map((write) => {
      try {
        return [`wrote ${write(value)}`];
      } catch (error) {
        expect((error as Error).name).toBe('TypeCheckError');
        return (error as { issues: Issue[] }).issues.map(({ message }) => message);
      }
    });
    expect(first).toEqual(second);
    return first!;
  }

  const at = new Date('2025-03-01T10:00:00.000Z');

  test('types that JSON lacks are serialized and parsed back', () => {
    const value = {
      at,
      id: -(2n ** 70n),
      tags: new Set(['a', '"']),
      counts: new Map([[at, 1n]]),
      bytes: new Uint8Array([0, 251, 255, 7]),
      link: new URL('https://example.com/a b'),
    };
    const text = serializeChecked('forms', { ...value, extra: 1 });
    expect(JSON.parse(text)).toEqual({
      at: '2025-03-01T10:00:00.000Z',
      id: '-1180591620717411303424',
      tags: ['a', '"'],
      counts: [['2025-03-01T10:00:00.000Z', '1']],
      bytes: 'APv/Bw==',
      link: 'https://example.com/a%20b',
    });
    expect(getSerializer('forms').parseJson(text)).toEqual(value);
    const bytes = Buffer.from(Array.from({ length: 20_000 }, (_, index) => index * 7));
    expect(serializeChecked('buffer', bytes.subarray(1))).toBe(`"${bytes.toString('base64', 1)}"`);
    expect(getSerializer('buffer').parseJson(`"${bytes.toString('base64')}"`)).toEqual(bytes);
  });

  test('omits a property whose value is undefined', () => {
    const text = serializeChecked('absent', { a: undefined, b: undefined, d: undefined });
    expect([text, getSerializer('absent').parseJson(text)]).toEqual(['{}', {}]);
    for (const keys of [[], ['a'], ['b'], ['c'], ['a', 'c'], ['a', 'b', 'c']]) {
      const value = Object.fromEntries(Object.entries({ a: '', b: 0, c: null }).filter(([key]) => keys.includes(key)));
      expect(serializeChecked('optional', value)).toBe(JSON.stringify(value));
    }
  });

  test('serializes no undeclared key, and ignores toJSON', () => {
    const user = new User('Ada', 'secret');
    expect(serializeChecked('publicUser', user)).toBe('{"name":"Ada","initial":"A"}');
    expect(serializeChecked('named', user)).toBe('{"name":"Ada"}');
    expect(serializeChecked('named', JSON.parse('{"name":"","__proto__":{"secret":1}}'))).toBe('{"name":""}');
    expect(serializeChecked('shapes', [{ kind: 'circle', radius: 1, sides: [1, 2] }, null])).toBe(
      '[{"kind":"circle","radius":1},null]',
    );
    expect(serializeChecked('prefixed', { id: 'a', 'x-n': 1n, secret: 1 })).toBe('{"id":"a","x-n":"1"}');
    expect(
      serializeChecked('failed', Object.assign(new Error('No', { cause: 'secret' }), { code: 4, secret: 1 })),
    ).not.toMatch(/secret|stack/);
    const forged = Object.assign(new Date(0), { toJSON: () => 'secret', toISOString: () => 'secret' });
    expect(serializeChecked('absent', { b: 1, c: forged, d: 1 })).toBe('{"b":1,"c":"1970-01-01T00:00:00.000Z","d":1}');
  });

  test('serializes the keys of every overlapping union member that the value matches', () => {
    const value = { id: 1, inner: { a: at, b: 2n, secret: 1 }, role: 'admin', secret: 1 };
    const text = serializeChecked('overlapping', value);
    expect(getSerializer('overlapping').parseJson(text)).toEqual({ id: 1, inner: { a: at, b: 2n }, role: 'admin' });
    expect(text).not.toContain('secret');
    expect(JSON.parse(serializeChecked('overlapping', { ...value, role: 7 }))).toEqual({
      id: 1,
      inner: { a: at.toJSON() },
    });
  });

  test('escapes keys and strings', () => {
    const dictionary = JSON.parse('{"__proto__":{"n":1,"secret":1},"toJSON":{"n":2},"\\"":{"n":3}}');
    expect(serializeChecked('dictionary', { ...dictionary, gone: undefined })).toBe(
      '{"__proto__":{"n":1},"toJSON":{"n":2},"\\"":{"n":3}}',
    );
    const odd = { ...JSON.parse('{"__proto__":"\\\\"}'), '"\\\n': '"\u2028', 10: 1, 2: true };
    expect(serializeChecked('oddKeys', odd)).toBe(JSON.stringify(odd));
    expect(serializeChecked('mixed', { b: 1, 1: 2, 0: 3, a: 4 })).toBe('{"0":3,"1":2,"b":1,"a":4}');
    const texts = generateSamples(fc.array(fc.oneof(fc.nat(0x60), fc.nat(0xffff))), { seed: 1, numRuns: 300 });
    for (const text of texts.map((codes) => String.fromCharCode(...codes)))
      expect(getSerializer('text').stringify(text)).toBe(JSON.stringify(text));
  });

  test('serializes unknown data as JSON.stringify does', () => {
    const shared = { toJSON: () => ({ shown: 1 }), hidden: 1 };
    const data = {
      at,
      list: [1, 'a', null, [shared, shared]],
      gone: undefined,
      run() {},
      other: runInNewContext('[{}]'),
    };
    expect(serializeChecked('anything', { data })).toBe(JSON.stringify({ data }));
  });

  test('an invalid value has the issues of assertIsA', () => {
    expect(getIssueMessages('shapes', [{ kind: 'circle', radius: NaN }, { kind: 'box', sides: [1] }, 1])).toEqual([
      '[1].sides: expected [number, number], got array of length 1',
      expect.stringMatching(/^\[2\]: expected .*, got number$/),
    ]);
    expect(getIssueMessages('limited', { list: [] })).toEqual(['n: missing; expected number']);
    for (const invalidFields of [{ n: 0 }, { n: 1.5 }, { list: [1, 2, 3, 4] }, { list: [2, 1] }, { list: null }])
      expect(getIssueMessages('limited', { n: 1, list: [1], ...invalidFields })).toEqual([
        expect.stringMatching(`^${Object.keys(invalidFields)[0]}: expected`),
      ]);
    expect(getIssueMessages('absent', { d: 1 })).toEqual([expect.stringMatching(/^b: missing/)]);
  });

  test('a value that JSON cannot represent is an issue at its path', () => {
    const tree = { name: '', children: [] as unknown[] };
    tree.children.push({ name: '', children: [tree] });
    const loop: unknown[] = [];
    loop.push({ loop });
    const forms = { at, id: 1n, tags: new Set(), bytes: new Uint8Array(), link: new URL('a:b') };
    const cases: [Name, unknown, string][] = [
      ['shapes', [null, { kind: 'box', sides: [1, Infinity] }], '[1].sides[1]: expected a finite number'],
      ['forms', { ...forms, counts: new Map([[new Date(NaN), 1n]]) }, 'counts[0].key: expected a valid date'],
      ['holes', [1, undefined], '[1]: expected a value that JSON can represent, got undefined'],
      ['holes', new Array(2 ** 32 - 1), '[0]: expected a value that JSON can represent'],
      ['count', undefined, 'expected a value that JSON can represent, got undefined'],
      ['optional', Promise.resolve({ a: '' }), 'expected a value that JSON can represent, got Promise'],
      ['link', { next: new Map() }, 'next: expected a value that JSON can represent, got Map'],
      ['open', { data: at }, 'data: expected an object that is still one in JSON, got Date'],
      ['open', { data() {} }, 'data: expected an object that is still one in JSON'],
      ['count', NaN, 'expected a finite number'],
      ['big', 10n ** 10_000n, 'of at most 10000 digits'],
      ['tree', tree, 'children[0].children[0]: expected a value with no circular reference'],
      ['anything', { data: loop }, 'data[0].loop: expected a value with no circular reference'],
      ['anything', { data: { a: [NaN] } }, 'data.a[0]: expected a finite number'],
      ['anything', { data: [1n] }, 'data[0]: expected a bigint that its type declares'],
      ['anything', { data: new Map([[1, 2]]) }, 'data: expected a value that JSON can represent, got Map'],
      ['anything', { data: Buffer.from('a') }, 'data: expected a value that JSON can represent'],
      ['anything', { data: [() => 1] }, 'data[0]: expected a value that JSON can represent'],
    ];
    for (const [name, value, message] of cases)
      expect(getIssueMessages(name, value)).toEqual([expect.stringContaining(message)]);
  });

  test('a shared value is not a cycle, and a deep value does not overflow the stack', () => {
    const leaf = { name: 'a', children: [] };
    expect(serializeChecked('tree', { name: '', children: [leaf, leaf] })).toContain(JSON.stringify([leaf, leaf]));
    const text = `${'{"next":'.repeat(20_000)}{}${'}'.repeat(20_000)}`;
    expect(getSerializer('link').stringify(JSON.parse(text)) === text).toBe(true);
    expect(getSerializer('anything').stringify({ data: JSON.parse(text) }) === `{"data":${text}}`).toBe(true);
  });

  test('the result of EncodeWith is validated and stripped by its return type', () => {
    expect(serializeChecked('stamp', { at })).toBe('{"at":1740823200}');
    expect(getSerializer('stamp').parseJson('{"at":1740823200}')).toEqual({ at });
    expect(serializeChecked('stamp', {})).toBe('{}');
    expect(serializeChecked('card', [{ name: 'Ada', secret: 1 }])).toBe('[{"title":"Ada"}]');
    expect(getIssueMessages('card', [{}])).toEqual(['[0].name: missing; expected string']);
    expect(getIssueMessages('digit', { digit: 'secret' })).toEqual([
      'digit: expected a value that its encoder can write, got string',
    ]);
    expect(getIssueMessages('digit', { digit: 'x' })).toEqual([
      expect.stringContaining('digit: expected its encoder to return number'),
    ]);
  });

  test('parseJson accepts a string or bytes, with or without a byte order mark', () => {
    const texts = ['{"name":"é"}', '\uFEFF {"name":"é","extra":1}\r\n'];
    for (const input of [...texts, ...texts.map((text) => Buffer.from(text))])
      expect(getSerializer('named').tryParseJson(input)).toEqual({ ok: true, value: { name: 'é' } });
    expect(() => getSerializer('named').parseJson('{"name":1}')).toThrow('name: expected string, got number');
  });

  test.each([
    ['', 'it is empty'],
    ['```json\n{"name":"secret"}\n```', 'one whole value'],
    ['{"name": NaN}', 'no NaN'],
    ['{"name": secret}', 'double quotes'],
    ['{"name": "secret",}', 'trailing commas'],
    [Buffer.from('\uFEFF{"name":"secret"}', 'utf16le'), 'UTF-8'],
    [Buffer.from('{"name":"secret é"}', 'latin1'), 'UTF-8'],
    [{ name: 'secret' }, 'pass a string'],
  ])('invalid JSON is one issue that does not quote the input: %#', (input, hint) => {
    const { issues } = getSerializer('named').tryParseJson(input, { label: 'body' });
    expect(issues).toMatchObject([
      { code: 'conversion', path: [], message: expect.stringMatching(`^body: .*${hint}`) },
    ]);
    expect(JSON.stringify(issues)).not.toContain('secret');
  });
});

test('the options of a schema apply to stringify', () => {
  expect(() => exact.stringify({ name: '', secret: 1 })).toThrow('reply.secret: unknown key');
});

test("'~standard' accepts the input that its JSON Schema describes", () => {
  expect(calls.big.schema['~standard'].validate('12')).toEqual({ value: 12n });
});

test('writeDate agrees with toISOString', () => {
  const days = Array.from({ length: 50_000 }, (_, day) => day * 86_400_000 + (day % 2 ? 86_399_999 : 0));
  const others = generateSamples(fc.noBias(fc.integer({ min: -1e13, max: 3e14 })), { seed: 1, numRuns: 20_000 });
  const dates = [...days, ...others, -1, 253_402_300_799_999, 253_402_300_800_000, 8.64e15].map(
    (time) => new Date(time),
  );
  expect(dates.filter((date) => writeDate(date) !== date.toISOString())).toEqual([]);
});

describe('at compile time', () => {
  const unserializableTypes = [
    ['{ id: symbol }', '.id: symbol has no JSON representation'],
    ['{ pattern: RegExp }', '.pattern: RegExp has'],
    ['Promise<string>', 'Promise has'],
    ['(() => void)[]', '[]: a function has'],
    ['() => void', 'a function has'],
    ['undefined', 'undefined has'],
    ['{ user: User }', '.user: User, which has its own toJSON, has'],
    ['Set<Money>', '.values(): Money has'],
    ['string[] & { total: number }', 'the property "total"'],
  ];
  const compiled = compile(`${HEAD} ${DECLARATIONS}
    declare class Money { private cents; add(other: Money): Money }
    ${unserializableTypes.map(([type]) => `stringify<${type}>(null!);`).join('\n')}
    export const schema = schemaFor<{ id: symbol }>();

    type Same<A, B> = [A, B] extends [B, A] ? true : false;
    type Nested = string | Nested[] | [Date, Nested] | { [key: string]: Nested };
    export const same: true[] = [
      true as Same<Json<${TYPES.forms.replace('; link: URL', '')}>,
        { at: string; id: string; tags: string[]; counts: [string, string][]; bytes: string }>,
      true as Same<Json<${TYPES.absent}>, { a?: string; b?: number; c?: string; d?: unknown }>,
      true as Same<Json<${TYPES.publicUser}>, { name: string; initial: string }>,
      true as Same<Json<${TYPES.stamp}>, { at?: number }>,
      true as Same<Json<${TYPES.dictionary}>, Record<string, { n: number }>>,
      true as Same<Json<readonly [Date, 1n, 'a'?]>, [string, string, 'a'?]>,
      true as Same<Json<Tree | Shape>, Tree | Shape>,
      true as Same<Json<{ price: Money }>, { price: unknown }>,
    ];
    export const nested: Json<Nested> = [['', { a: [] }]];
    export const wider: Schema<unknown>[] = [schemaFor<Tree>(), schemaFor<Nested>()];
    export const widen = <Base, Sub extends Base>(given: Schema<Sub>): Schema<Base> => given;
    export const at = () => schemaFor<{ at: Date }>().encode({ at: new Date() }).at.length;`);

  test('a type with no JSON form is a compile error, and its schema throws', () => {
    expect(compiled.diagnostics).toMatchObject(
      unserializableTypes.map(([, expectedMessage]) => ({
        code: 90017,
        message: expect.stringContaining(expectedMessage!),
      })),
    );
    const { schema } = compile(`${HEAD} export const schema = schemaFor<{ id: symbol }>();`).load();
    expect(() => schema.stringify({ id: Symbol() })).toThrow('symbol, at "id", has no JSON form');
  });

  test('Json<T> is the serialized type', () => {
    expect(compiled.typeErrors()).toEqual([]);
  });
});
