import { compileParsers } from '../../support/coercion-parsers.js';

jest.mock('../../../../runtime/schema/schema.js', () =>
  require('../../support/schema-internals.js').mockSchemaModule(),
);

const parsers = compileParsers(
  'form',
  {
    boxes: '{ a: boolean; b: boolean & Default<true>; c?: boolean; picks: string[]; more?: string[] }',
    blanks: '{ text: string; note?: string; age: number | null; size: number & Default<3>; nick: string | null }',
    needed: '{ name: string & MinLength<1>; age: number; plain: string }',
    bio: '{ bio: string & MaxLength<3>; lines: string[] }',
    exactName: '{ name: string }',
    files: '{ avatar?: File; cv: File; photos: File[] }',
    groups: '{ prefs: { a: boolean }; address?: { street: string; zip: string }; rows: { n: number; on: boolean }[] }',
    when: '{ at: Date }',
    plan: `{ kind: 'free' } | { kind: 'paid'; seats: number; yearly: boolean }`,
    scores: '{ byName: Record<string, number>; pair: [string, string] }',
    tree: 'Tree',
  },
  'interface Tree { name: string; parent: Tree }',
);

const createForm = (text: string) => {
  const data = new FormData();
  new URLSearchParams(text).forEach((value, name) => data.append(name, value));
  return data;
};

/** Parses `text` as `FormData`, as `URLSearchParams` and as the object of a body parser, which must agree. */
function submitForm(reader: (value: unknown) => unknown, text: string) {
  const result = reader(createForm(text));
  expect(reader(new URLSearchParams(text))).toStrictEqual(result);
  expect(reader(require('node:querystring').parse(text))).toStrictEqual(result);
  return result;
}

test('an unchecked box is false, and an empty selection is an empty array', () => {
  expect(submitForm(parsers.boxes, '')).toStrictEqual({ a: false, b: false, picks: [] });
  expect(submitForm(parsers.boxes, 'a=on&c=on&picks=x,y&more=1&more=2')).toStrictEqual({
    a: true,
    b: false,
    c: true,
    picks: ['x,y'],
    more: ['1', '2'],
  });
});

test('a hidden field may precede or follow its checkbox', () => {
  expect(submitForm(parsers.boxes, 'a=0&a=1&b=true&b=false&c=0&picks=x')).toStrictEqual({
    a: true,
    b: true,
    c: false,
    picks: ['x'],
  });
  expect(submitForm(parsers.boxes, 'a=0&a=perhaps')).toMatch(/^a: expected boolean/);
});

test('an empty field is absent, null or an empty string, depending on its type', () => {
  const cleared = { text: '', age: null, size: 3, nick: null };
  expect(submitForm(parsers.blanks, 'text=+&note=&age=&size=&nick=')).toStrictEqual(cleared);
  expect(parsers.blanks({ text: '', note: null, age: NaN, size: NaN, nick: '' })).toStrictEqual(cleared);
  expect(submitForm(parsers.needed, 'name=&age=')).toBe(
    'name: expected at least 1 character\nage: missing; expected number\nplain: missing; expected string',
  );
  expect(parsers.needed({ name: 'a', age: Infinity, plain: '' })).toBe('age: expected a finite number');
});

test('a line break counts as one character', () => {
  expect(submitForm(parsers.bio, 'bio=a%0D%0Ab&lines=c%0D%0A')).toStrictEqual({ bio: 'a\nb', lines: ['c\n'] });
});

test('the $ACTION fields of Next.js are ignored, even under exact', () => {
  expect(submitForm(parsers.exactName, '$ACTION_ID_1=&$ACTION_1:0={}&name=a')).toStrictEqual({ name: 'a' });
  expect(submitForm(parsers.exactName, 'name=a&admin=1')).toBe('admin: unknown key');
});

test.each(['', 'undefined'])('a file input with no file, named %j, is absent', (name) => {
  const data = new FormData();
  for (const field of ['avatar', 'cv', 'photos']) data.append(field, new File([], name));
  expect(parsers.files(data)).toBe('cv: missing; expected File');
  const empty = new File([], 'empty.txt');
  data.set('cv', empty);
  expect(parsers.files(data)).toStrictEqual({ cv: empty, photos: [] });
});

test('a FileList is read as one file or as an array', () => {
  const file = new File(['a'], 'a.txt');
  const createFileList = (...files: File[]) => ({ ...files, length: files.length, [Symbol.toStringTag]: 'FileList' });
  expect(
    parsers.files({ avatar: createFileList(), cv: createFileList(file), photos: createFileList(file) }),
  ).toStrictEqual({
    cv: file,
    photos: [file],
  });
});

test('an optional group is absent if all its fields are empty', () => {
  expect(
    submitForm(parsers.groups, 'address.street=&address.zip=&rows[0].n=1&rows[1].n=2&rows[1].on=on'),
  ).toStrictEqual({
    prefs: { a: false },
    rows: [
      { n: 1, on: false },
      { n: 2, on: true },
    ],
  });
  expect(parsers.groups({ address: { street: '', zip: '' }, rows: false })).toStrictEqual({
    prefs: { a: false },
    rows: [],
  });
  expect(submitForm(parsers.scores, 'byName.a=1&byName.b=&pair=&pair=x')).toStrictEqual({
    byName: { a: 1 },
    pair: ['', 'x'],
  });
  expect(submitForm(parsers.tree, 'name=a')).toBe('parent: missing; expected Tree');
});

test('a discriminant selects its member case-insensitively', () => {
  expect(submitForm(parsers.plan, 'kind=Paid&seats=2')).toStrictEqual({ kind: 'paid', seats: 2, yearly: false });
  expect(submitForm(parsers.plan, 'kind=free&seats=&yearly=on')).toStrictEqual({ kind: 'free' });
});

test.each([
  ['2025-03-01T10:00', 'Europe/Berlin', '2025-03-01T09:00:00.000Z'],
  ['2025-07-01T10:00:30.5', 'America/St_Johns', '2025-07-01T12:30:30.500Z'],
  ['2025-10-26T02:30', 'Europe/Berlin', '2025-10-26T00:30:00.000Z'],
  ['2025-04-06T01:45', 'Australia/Lord_Howe', '2025-04-05T14:45:00.000Z'],
  ['2025-03-01T10:00Z', 'Europe/Berlin', '2025-03-01T10:00:00.000Z'],
  ['2025-03-01T10:00', 'UTC', '2025-03-01T10:00:00.000Z'],
])('%s in %s is %s', (at, timeZone, instant) => {
  expect(parsers.when({ at }, { timeZone })).toStrictEqual({ at: new Date(instant) });
});

test('a local time requires a time zone in which it exists', () => {
  expect(parsers.when({ at: '2025-03-01T10:00' })).toContain('set the timeZone option');
  expect(parsers.when({ at: '2025-03-01T10:00' }, { timeZone: 'Mars/Olympus' })).toContain('not the IANA name');
  expect(parsers.when({ at: '2025-03-30T02:30' }, { timeZone: 'Europe/Berlin' })).toContain('the clocks skip');
  expect(parsers.when({ at: '2011-12-30T12:00' }, { timeZone: 'Pacific/Apia' })).toContain('the clocks skip');
  expect(parsers.when({ at: new Date(NaN) })).toBe('at: missing; expected Date');
});
