import { compileParsers } from '../../support/coercion-parsers.js';

jest.mock('../../../../runtime/schema/schema.js', () =>
  require('../../support/schema-internals.js').mockSchemaModule(),
);

const parsers = compileParsers('json', {
  record: '{ at: Date; id: bigint; link: URL; bytes: Uint8Array }',
  id: 'bigint',
  buffer: 'Buffer',
  collections: '{ tags: Set<Date>; byId: Map<bigint, { name: string }> }',
  gaps: '{ a: string | undefined; b: unknown; c?: string }',
  numbers: '{ one: number; some: (number | string)[]; byName: Record<string, number | null> }',
  either: 'string | bigint',
  listOrSet: '{ items: number[] | Set<string> }',
});

test('types that JSON lacks are read from their serialized forms', () => {
  const input = { at: '2024-05-31T09:30:00.000Z', id: '9007199254740993', link: 'https://a.example/b', bytes: 'AP8=' };
  expect(parsers.record({ ...input, extra: 1 })).toStrictEqual({
    at: new Date(input.at),
    id: 9007199254740993n,
    link: new URL(input.link),
    bytes: new Uint8Array([0, 255]),
  });
  expect(parsers.record({ at: 'soon', id: '1.5', link: '/b', bytes: 'A' })).toMatch(
    /^at: .*ISO 8601.*\nid: .*decimal integer.*\nlink: .*whole URL.*\nbytes: .*Base64$/,
  );
  expect(parsers.buffer('_w')).toStrictEqual(Buffer.from([255]));
});

test('a number is read as a bigint only while it is exact', () => {
  expect(parsers.id(5)).toBe(5n);
  expect(parsers.id(2 ** 53)).toContain('lost digits');
  expect(parsers.id('1'.repeat(10_001))).toContain('at most 10000 digits');
  expect([parsers.either(5), parsers.either('5')]).toEqual([5n, '5']);
});

test('a set is an array, and a map an array of pairs', () => {
  const input = { tags: ['2024-05-31'], byId: [['1', { name: 'a', secret: 1 }]] };
  const before = structuredClone(input);
  expect(parsers.collections(input)).toStrictEqual({
    tags: new Set([new Date('2024-05-31')]),
    byId: new Map([[1n, { name: 'a' }]]),
  });
  expect(input).toEqual(before);
  expect(parsers.collections({ tags: [], byId: [['1']] })).toContain('byId: cannot read this array');
  const name = { name: 'a' };
  expect(
    parsers.collections({
      tags: [],
      byId: [
        ['1', name],
        [1, name],
      ],
    }),
  ).toMatch(/^byId\[1\]\.key: .*same key/);
  expect([
    parsers.listOrSet({ items: [1] }),
    parsers.listOrSet({ items: ['a'] }),
    parsers.listOrSet({ items: [] }),
  ]).toStrictEqual([{ items: [1] }, { items: new Set(['a']) }, { items: [] }]);
});

test('an absent required key is read as undefined if its type accepts that', () => {
  expect(parsers.gaps({})).toStrictEqual({ a: undefined, b: undefined });
});

test('a number that is too large for a double is an issue', () => {
  expect(parsers.numbers(JSON.parse('{ "one": 1e999, "some": [-1e999], "byName": { "a": 1e999 } }'))).toBe(
    ['one', 'some[0]', 'byName.a'].map((path) => `${path}: expected a finite number`).join('\n'),
  );
});
