import { compileAndRun } from '../../support/compile.js';

const { assertionFor } =
  compileAndRun(`import { stateAssertionFor, type Expected, type StateOptions } from 'guardsmith/testing';
  interface Note { text: string; isPinned: boolean; due?: Date }
  interface Board {
    title: string;
    notes: Note[];
    view: { zoom: number; theme: string };
    selection?: { kind: 'note'; index: number } | { kind: 'range'; from: number; to: number };
    byId?: Record<string, Note>;
    index?: Map<string, Note>;
    tags?: Set<string>;
    extra?: unknown;
    parent?: Board;
    save?(): void;
  }
  export const assertionFor = (options?: StateOptions) => stateAssertionFor<Board>(options);
  export const partial: Expected<Board> = { notes: [{ text: 'Milk' }], view: {} };
  // @ts-expect-error -- what is given must still have its type
  export const wrong: Expected<Board> = { notes: [{ text: 1 }] };`);

const createBoard = () => ({
  title: 'Shop',
  notes: [{ text: 'Milk', isPinned: false }],
  view: { zoom: 1, theme: 'dark' },
});

function getDifferences(actual: object, expected: object, options?: object) {
  try {
    assertionFor(options)(actual, expected);
    return [];
  } catch (error) {
    return (error as Error).message.split('\n  ').slice(1);
  }
}

test('equal states pass, regardless of undeclared keys in the actual one', () => {
  expect(getDifferences({ ...createBoard(), undeclared: 1, save() {} }, createBoard())).toEqual([]);
});

test('each difference is reported by its path', () => {
  const actual = { ...createBoard(), title: 'Work', notes: [{ text: 'Milk', isPinned: true, due: new Date(0) }] };
  const expected = { ...createBoard(), notes: [{ text: 'Milk', isPinned: false, due: new Date(1) }] };
  expect(() => assertionFor()(actual, expected)).toThrow('Board is not in the expected state (3 differences):');
  expect(getDifferences(actual, expected)).toEqual([
    'title: expected "Shop", got "Work"',
    'notes[0].isPinned: expected false, got true',
    'notes[0].due: expected 1970-01-01T00:00:00.001Z, got 1970-01-01T00:00:00.000Z',
  ]);
});

test('a declared property that the expected state omits is a difference', () => {
  expect(getDifferences(createBoard(), { ...createBoard(), notes: [{ text: 'Milk' }] })).toEqual([
    'notes[0].isPinned: got false, but nothing was expected; specify a value, or add "notes.isPinned" to defaults or optIn',
  ]);
});

test('defaults apply to omitted properties, also under an omitted parent', () => {
  const options = { defaults: { 'notes.isPinned': false, 'view.zoom': 1, 'view.theme': 'light' } };
  expect(getDifferences(createBoard(), { title: 'Shop', notes: [{ text: 'Milk' }] }, options)).toEqual([
    'view.theme: expected "light", got "dark"',
  ]);
  expect(getDifferences(createBoard(), createBoard(), options)).toEqual([]);
});

test('an optIn property is compared only if the expected state has it', () => {
  const { notes, view } = createBoard();
  expect(getDifferences(createBoard(), { notes, view }, { optIn: ['title'] })).toEqual([]);
  expect(getDifferences(createBoard(), { notes, view, title: undefined }, { optIn: ['title'] })).toEqual([
    'title: expected undefined, got "Shop"',
  ]);
});

test('a compare function reports a difference by its result or by throwing', () => {
  const compare = {
    'view.zoom': (actual: number, expected: number) => Math.abs(actual - expected) < 0.1,
    'notes.text': (actual: string, expected: string) => {
      if (actual.toLowerCase() !== expected) throw new Error('other words');
    },
  };
  const expected = (zoom: number, text: string) => ({
    title: 'Shop',
    view: { zoom, theme: 'dark' },
    notes: [{ text, isPinned: false }],
  });
  expect(getDifferences(createBoard(), expected(1.05, 'milk'), { compare })).toEqual([]);
  expect(getDifferences(createBoard(), expected(2, 'tea'), { compare })).toEqual([
    'notes[0].text: other words',
    'view.zoom: expected 2, got 1',
  ]);
});

test('an asynchronous comparison fails instead of always passing', () => {
  expect(getDifferences(createBoard(), createBoard(), { compare: { title: async () => false } })).toEqual([
    'title: compare["title"] returned a promise, but must be synchronous',
  ]);
});

test.each([
  [{ notes: [] }, { notes: [{ text: 'Tea' }] }, ['notes: expected length 1, got 0: []']],
  [
    { selection: { kind: 'note', index: 1 } },
    { selection: { kind: 'note', index: 2 } },
    ['selection.index: expected 2, got 1'],
  ],
  [{}, { selection: { kind: 'note' } }, ['selection: expected { kind: "note" }, got undefined']],
  [
    { byId: { a: { text: '', isPinned: true } } },
    { byId: { a: { text: '' }, b: {} } },
    ['byId.a.isPinned: expected false, got true', 'byId.b: expected {}, got undefined'],
  ],
  [
    { index: new Map([['a', { text: 'x', isPinned: false }]]) },
    { index: new Map([['a', { text: 'y' }]]) },
    ['index[0].value.text: expected "y", got "x"'],
  ],
  [
    { tags: new Set(['a', 'b']) },
    { tags: new Set(['c', 'a']) },
    ['tags: did not expect "b"', 'tags: expected "c", which is not there'],
  ],
  [
    { extra: { a: [NaN, 1], b: 1 } },
    { extra: { a: [NaN, 2] } },
    ['extra.a[1]: expected 2, got 1', 'extra.b: expected undefined, got 1'],
  ],
  [
    { extra: [new URL('http://a.test'), /a/] },
    { extra: [new URL('http://b.test'), /a/] },
    ['extra[0]: expected http://b.test/, got http://a.test/'],
  ],
  [{ extra: new Uint8Array([1]) }, { extra: new Uint8Array([2]) }, ['extra[0]: expected 2, got 1']],
])('%j against %j', (actual, expected, lines) => {
  const defaults = { 'byId.isPinned': false, 'index.isPinned': false };
  expect(getDifferences({ ...createBoard(), ...actual }, { ...createBoard(), ...expected }, { defaults })).toEqual(
    lines,
  );
});

test('comparison of cyclic values terminates', () => {
  const createCycle = (title: string) => {
    const state = { ...createBoard(), title, parent: {} };
    return Object.assign(state, { parent: state });
  };
  expect(getDifferences(createCycle('a'), createCycle('b'))).toEqual(['title: expected "b", got "a"']);
});

test('an option path that names no property throws', () => {
  expect(() => assertionFor({ optIn: ['notes.isPined'] })).toThrow(/"notes.isPined".*did you mean "isPinned"/);
  expect(() => assertionFor({ defaults: { 'notes.0.text': '' } })).toThrow('omit array indexes');
  expect(() => assertionFor({ optIn: ['parent.parent.selection.to'] })).not.toThrow();
});
