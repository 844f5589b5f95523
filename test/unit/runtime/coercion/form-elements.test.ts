// Array elements, tuples and empty fields in forms and queries.
import { parse as parseQueryString } from 'node:querystring';
import { compileParsers } from '../../support/coercion-parsers.js';

jest.mock('../../../../runtime/schema/schema.js', () =>
  require('../../support/schema-internals.js').mockSchemaModule(),
);

const form = compileParsers(
  'form',
  {
    guests: '{ diet: string[]; age: (number | null)[] }',
    counts: '{ count: number[] }',
    choices: `{ size: ('s' | 'm')[] }`,
    optionalArrays: '{ tags?: string[]; cleared?: string[] | null; photos?: File[] }',
    grid: '{ cell: (number | null)[][]; done: boolean[] }',
    rows: '{ row: ({ amount: number } | null)[] }',
    tuples: '{ range: [min?: number, max?: number]; entry: [string, number | null, boolean] }',
    optionalTuple: '{ point?: [number, number] }',
    profile: `{ bio?: string | null; born?: Date | null; avatar?: File | null; plan?: 'pro'; score: Record<string, number | null> }`,
    gift: '{ gift?: { note: string & MinLength<1>; isWrapped: boolean; extras: string[] } | null }',
    alerts: '{ alerts: { email: boolean } & Default<{ email: true }> }',
    day: '{ day: Date }',
    cyclic: '{ pair: Pair }',
  },
  'type Pair = [Pair, Pair];',
);
const query = compileParsers(
  true,
  {
    list: '{ id: string[] }',
    tuple: '{ at: [x?: number, y?: number] }',
    variadic: '{ argv: [string, ...string[]] }',
    nested: '{ filter: { tags: unknown; ids?: number[] } }',
    tree: 'Tree',
    labels: '{ label: Record<string, string> }',
  },
  'interface Tree { [key: string]: Tree }',
);

/** Parses `text` as `URLSearchParams` and as the object of a query parser, which must agree. */
function submitForm(parseInput, text) {
  const result = parseInput(new URLSearchParams(text));
  expect(parseInput(parseQueryString(text))).toEqual(result);
  return result;
}

describe('an empty element', () => {
  test('is null if the element type accepts null, or else an empty string, at its own index', () => {
    expect(submitForm(form.guests, 'diet=&age=&diet=vegan&age=7&diet=+&age=')).toStrictEqual({
      diet: ['', 'vegan', ''],
      age: [null, 7, null],
    });
    expect(submitForm(form.guests, 'diet=&diet=&age[0]=&age[1]=')).toStrictEqual({ diet: ['', ''], age: [null, null] });
    expect(submitForm(form.rows, 'row[0].amount=&row[1].amount=2')).toStrictEqual({ row: [null, { amount: 2 }] });
  });

  test('is otherwise an issue at its index', () => {
    expect(submitForm(form.counts, 'count=1&count=&count=x')).toMatch(
      /^count\[1\]: expected number.*\ncount\[2\]: cannot read/,
    );
    expect(submitForm(form.choices, 'size=&size=m')).toMatch(/^size\[0\]: expected[^\n]*$/);
    expect(form.counts({ count: [NaN, 2] })).toMatch(/^count\[0\]: expected number[^\n]*$/);
  });

  test('is an empty array if it is the only one', () => {
    expect(submitForm(form.guests, 'diet=&age[]=')).toStrictEqual({ diet: [], age: [] });
    expect(submitForm(form.optionalArrays, 'tags=&cleared=')).toStrictEqual({ tags: [], cleared: null });
    expect(form.optionalArrays({ tags: [''], photos: [new File([], '')] })).toStrictEqual({ tags: [] });
  });

  test('follows the same rules in a nested array, where a hidden field may precede a checkbox', () => {
    expect(
      submitForm(form.grid, 'cell[0]=&cell[0]=1&cell[1][0]=2&cell[1][1]=&done[0]=0&done[1]=0&done[1]=on'),
    ).toStrictEqual({
      cell: [
        [null, 1],
        [2, null],
      ],
      done: [false, true],
    });
  });
});

describe('an index', () => {
  test('orders the elements of an array numerically, whatever its size or padding', () => {
    const text = 'id[90071992547409931]=e&id[010]=c&id[90071992547409930]=d&id.9=b&id[00]=a';
    expect(submitForm(query.list, text)).toStrictEqual({ id: ['a', 'b', 'c', 'd', 'e'] });
  });

  test('is not shifted by a value that has none', () => {
    expect(submitForm(query.list, 'id=c&id[]=d&id[1]=b&id[0]=a')).toStrictEqual({ id: ['a', 'b', 'c', 'd'] });
  });

  test('names the same element with and without padding', () => {
    expect(submitForm(query.list, 'id[1]=a&id[01]=b')).toBe('id[0]: expected string, got array');
  });

  test('is kept in a tuple', () => {
    expect(submitForm(query.tuple, 'at[1]=5')).toEqual({ at: [undefined, 5] });
    expect(submitForm(query.tuple, 'at[4000000000]=5')).toMatch(/^at: expected \[/);
    expect(submitForm(query.variadic, 'argv[9]=c&argv[0]=a&argv[5]=b')).toStrictEqual({ argv: ['a', 'b', 'c'] });
    expect(submitForm(query.variadic, 'argv[1]=b')).toBe('argv[0]: expected string, got undefined');
    expect(submitForm(form.tuples, 'range[0]=&range[1]=5&entry[0]=&entry[1]=')).toStrictEqual({
      range: [undefined, 5],
      entry: ['', null, false],
    });
  });
});

test('an optional tuple with only empty elements is absent', () => {
  expect(submitForm(form.optionalTuple, 'point[0]=&point[1]=')).toStrictEqual({});
  expect(submitForm(form.optionalTuple, 'point[0]=&point[1]=2')).toBe('point[0]: expected number, got undefined');
});

test('an absent tuple that requires itself is an issue', () => {
  expect(submitForm(form.cyclic, '')).toMatch(/^pair: expected Pair/);
});

test('a submitted empty field clears an optional nullable property', () => {
  expect(submitForm(form.profile, 'bio=&born=&score.a=')).toStrictEqual({ bio: null, born: null, score: { a: null } });
  expect(submitForm(form.profile, '')).toStrictEqual({ score: {} });
});

test('an input with no file and an unchecked box clear nothing', () => {
  expect(form.profile({ avatar: new File([], ''), plan: false })).toStrictEqual({ score: {} });
});

test("an optional group is absent or null by the same rule in a form library's object", () => {
  expect(submitForm(form.gift, 'gift.note=')).toStrictEqual({ gift: null });
  expect(form.gift({ gift: { note: '', isWrapped: false, extras: [] } })).toStrictEqual({ gift: null });
  expect(form.gift({ gift: { isWrapped: false, extras: false } })).toStrictEqual({});
  expect(form.gift({ gift: { note: '', isWrapped: true } })).toBe('gift.note: expected at least 1 character');
});

test('the default of a group of checkboxes does not check a box', () => {
  expect(submitForm(form.alerts, '')).toStrictEqual({ alerts: { email: false } });
  expect(form.alerts({ alerts: { email: false } })).toStrictEqual({ alerts: { email: false } });
});

test.each([
  ['2025-03-01', undefined, '2025-03-01T00:00Z'],
  ['2025-03-01', 'America/Los_Angeles', '2025-03-01T08:00Z'],
  ['1 July 2025', 'Europe/Berlin', '2025-06-30T22:00Z'],
  ['2025-03-30', 'Europe/Berlin', '2025-03-29T23:00Z'],
  // The clocks skipped midnight, and repeated it.
  ['2018-11-04', 'America/Sao_Paulo', '2018-11-04T03:00Z'],
  ['2023-11-05', 'America/Havana', '2023-11-05T04:00Z'],
])('the date %s in the time zone %s starts at %s', (day, timeZone, start) => {
  expect(form.day({ day }, { timeZone })).toStrictEqual({ day: new Date(start) });
});

test('a date that the time zone skips, or that is at the limit of Date, is an issue', () => {
  expect(form.day({ day: '2011-12-30' }, { timeZone: 'Pacific/Apia' })).toContain('the clocks skip');
  expect(form.day({ day: '+275760-09-13' }, { timeZone: 'Pacific/Apia' })).toContain('write a real date');
});

test('an array under a nested name is one value, and is not modified', () => {
  const tags = Object.freeze([Object.freeze(['a']), Object.freeze(['b'])]);
  const input = Object.freeze({ 'filter.tags': tags, 'filter.ids': Object.freeze([]) });
  expect(query.nested(input)).toStrictEqual({ filter: { tags: [['a'], ['b']], ids: [] } });
  expect(query.nested({ 'filter.tags': tags, 'filter[tags]': 'c' })).toStrictEqual({ filter: { tags: [tags, 'c'] } });
});

test('a name with an unclosed bracket ends there', () => {
  expect(submitForm(query.tree, 'a[b=1')).toBe('a["[b"]: expected Tree, got string');
});

test('a key inside a nested name has at most 1,000 characters', () => {
  const key = 'k'.repeat(1000);
  expect(submitForm(query.labels, `label[${key}]=a`)).toStrictEqual({ label: { [key]: 'a' } });
  expect(submitForm(query.labels, `label[${key}k]=a`)).toMatch(/^label: .*a nested key has over 1000 characters$/);
});
