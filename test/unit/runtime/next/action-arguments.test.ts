// The values that React transmits specially. Next itself is tested in test/integration/next.
import { compile, compileAndRun } from '../../support/compile.js';
import type { Exports } from '../../support/load.js';
import { createServedProject } from '../../support/service.js';

const compilerOptions = { lib: ['es2022', 'esnext.temporal', 'dom'] };
const ENABLED = { options: { actions: true }, compilerOptions };

const SHARED_FILES = {
  'node_modules/@types/react/package.json': '{ "name": "@types/react" }',
  'node_modules/@types/react/index.d.ts': `export interface ReactElement { type: string; props: unknown }
export type ReactNode = ReactElement | string | Iterable<ReactNode> | Promise<ReactElement> | null | undefined;`,
  'shared.ts': `import type { MinLength } from 'guardsmith';
export interface Note { title: string & MinLength<2> }
/** @maxLength 3 */
export type Code = string;
export const wrap = <A extends unknown[], R>(run: (user: string, ...args: A) => Promise<R>) =>
  async (...args: A) => run('ada', ...args);
export const wrapInput = <I>(run: (input: I) => Promise<unknown>) => async (input: I) => run(input);
export const readPage = async (_user: string, /** @minimum 1 */ page: number) => page;`,
};
const IMPORTS = `import type { Minimum, MinLength, ParseWith } from 'guardsmith'; import type { ReactNode } from 'react'; import { readPage, wrap, wrapInput, type Code, type Note } from './shared';`;

const createFiles = (source: string, directive = 'use server') => ({
  ...SHARED_FILES,
  'main.ts': `'${directive}';\n${IMPORTS}\n${source}`,
});
const loadActions = (source: string, directive?: string) => compileAndRun(createFiles(source, directive), ENABLED);

/** Behaves as React's temporary reference does. */
function createTemporaryReference() {
  return new Proxy(() => {}, {
    get(_, key) {
      if (key === '$$typeof') return Symbol.for('react.temporary.reference');
      if (key === 'then' || key === 'name' || key === Symbol.toStringTag) return undefined;
      throw new Error(`Cannot access ${String(key)} on the server.`);
    },
  });
}

test('a Temporal argument is parsed from the string that React sends, and nothing else is converted', async () => {
  const { book } = loadActions(
    `export async function book(stay: { from: Temporal.PlainDate; at?: Date }) { return stay.from.dayOfWeek; }`,
  );
  expect(await book({ from: '2024-05-31' })).toBe(5);
  await expect(book({ from: '2024-02-30' })).rejects.toThrow('book.stay.from: cannot read');
  await expect(book({ from: '2024-05-31', at: '2024-05-31' })).rejects.toThrow('book.stay.at: expected Date');
});

describe('shared references', () => {
  let actions: Exports;
  beforeAll(() => {
    actions = loadActions(`export async function accept(value: unknown) { return 'accepted'; }
interface Tree { parent?: Tree; children?: Tree[] }
export async function readTree(tree: Tree) { return tree.children![0]!.parent === tree; }
export async function readLevels(tree: { children: { children: { children: { id?: number }[] }[] }[] }) { return 'accepted'; }
export async function awaitValue(value: Promise<unknown>) { await value; return 'accepted'; }`);
  });
  const repeatValue = (value: unknown, count: number) => Array.from({ length: count }, () => value);
  const nestLevels = (depth: number, createParent: (child: unknown) => unknown) =>
    Array.from({ length: depth }).reduce(createParent, {});

  test.each([
    ['arrays', () => nestLevels(80, (child) => [child, child])],
    ['objects', () => nestLevels(80, (child) => ({ left: child, right: child }))],
    ['maps and sets', () => nestLevels(80, (child) => new Map([[child, new Set([child])]]))],
    ['a long string', () => repeatValue({ text: 'a'.repeat(100_000) }, 200)],
    ['a long string in distinct objects', () => repeatValue('a'.repeat(100_000), 200).map((text) => ({ text }))],
    ['a long key', () => repeatValue({ ['a'.repeat(100_000)]: 1 }, 200)],
    ['bytes', () => repeatValue(new Uint8Array(100_000), 200)],
  ])('are limited in %s', async (_, createValue) => {
    await expect(actions.accept(createValue())).rejects.toThrow(/accept repeat more than 1000000 values/);
    await expect(actions.awaitValue(Promise.resolve(createValue()))).rejects.toThrow(/awaitValue repeat more than/);
  });

  test('are accepted up to the limit exactly', async () => {
    const row = repeatValue(0, 999);
    expect(await actions.accept(repeatValue(row, 1001))).toBe('accepted');
    await expect(actions.accept(repeatValue(row, 1002))).rejects.toThrow('repeat more than');
  });

  test('are counted in a cycle as often as the type unrolls it', async () => {
    const createCycle = (count: number) => {
      const tree = { children: [] as unknown[] };
      tree.children = repeatValue(tree, count);
      return tree;
    };
    expect(await actions.readLevels(createCycle(10))).toBe('accepted');
    await expect(actions.readLevels(createCycle(1000))).rejects.toThrow('repeat more than');
    const parent = { children: [] as object[] };
    parent.children = Array.from({ length: 5000 }, () => ({ parent }));
    expect(await actions.readTree(parent)).toBe(true);
  });

  test('are not counted in a cycle under unknown, or in a deep or large value', async () => {
    const parent = { children: [] as object[] };
    parent.children = Array.from({ length: 5000 }, () => ({ parent }));
    for (const value of [parent, nestLevels(100_000, (child) => [child]), repeatValue(0, 1_100_000)])
      expect(await actions.accept(value)).toBe('accepted');
  });
});

describe('promises and streams', () => {
  let actions: Exports;
  beforeAll(() => {
    actions = loadActions(`interface Chain { note: Note; next?: Promise<Chain> }
export async function awaitNote(note: Promise<Note>) { return await note; }
export async function awaitNoteOrValue(note?: Note | PromiseLike<Note>) { return await note; }
export async function ignoreNote(note: Promise<Note>) { return 'started'; }
export async function awaitCode(props: { code: Promise<Code> }) { return await props.code; }
export async function awaitAll(input: { list: Promise<Note>[]; pair: [Promise<number>, Promise<Note>]; byId: Map<number, Promise<Note>>; byName: Record<string, Promise<Note>> }) {
  return Promise.all([input.list[0], ...input.pair, input.byId.get(1), input.byName.a]);
}
export async function awaitChain(chain: Chain) { return (await (await chain.next)!.next)!.note; }
export async function iterateNotes(notes: AsyncIterable<Note>) { for await (const note of notes) return note; }
export async function readStream(notes: ReadableStream<Note>) { return (await notes.getReader().read()).value; }`);
  });
  const resolve = (value: unknown) => Promise.resolve(value);
  const valid = { title: 'ok', isAdmin: true };

  test.each([
    ['awaitNote', 'awaitNote.note.title', resolve],
    ['awaitNoteOrValue', 'awaitNoteOrValue.note.title', resolve],
    ['awaitNoteOrValue', 'awaitNoteOrValue.note.title', (note: unknown) => note],
    [
      'awaitChain',
      'awaitChain.chain.next.next.note.title',
      (note: unknown) => ({ note: valid, next: resolve({ note: valid, next: resolve({ note }) }) }),
    ],
    [
      'iterateNotes',
      'iterateNotes.notes.title',
      async function* (note: unknown) {
        yield note;
      },
    ],
    [
      'readStream',
      'readStream.notes.title',
      (note: unknown) => new ReadableStream({ start: (controller) => controller.enqueue(note) }),
    ],
  ])('%s parses the resolved value or each item', async (name, path, createArgument) => {
    expect(await actions[name](createArgument(valid))).toEqual({ title: 'ok' });
    await expect(actions[name](createArgument({ title: '' }))).rejects.toThrow(`${path}: expected at least 2`);
  });

  test('are found in each kind of container, which is not mutated', async () => {
    const note = resolve(valid);
    const input = { list: [note], pair: [resolve(1), note], byId: new Map([[1, note]]), byName: { a: note } };
    const parsed = { title: 'ok' };
    expect(await actions.awaitAll(input)).toEqual([parsed, 1, parsed, parsed, parsed]);
    expect(input.list[0]).toBe(note);
    await expect(actions.awaitAll({ ...input, pair: [note, note] })).rejects.toThrow(
      'awaitAll.input.pair.0: expected number',
    );
  });

  test('a tag on the result type is enforced', async () => {
    expect(await actions.awaitCode({ code: resolve('abc') })).toBe('abc');
    await expect(actions.awaitCode({ code: resolve('abcd') })).rejects.toThrow('at most 3');
  });

  test('a promise that the action does not await is not subscribed to', async () => {
    const note = new Proxy(resolve({}), {
      get: (target, key) => {
        // Next's `searchParams` also throws on such a read in a cached page.
        if (typeof key === 'string' && key !== 'catch') throw new Error(`read ${key}`);
        return Reflect.get(target, key);
      },
    });
    expect(await actions.ignoreNote(note)).toBe('started');
    await expect(actions.ignoreNote(valid)).rejects.toThrow(/^ignoreNote\.note/);
  });

  test('an object that imitates a promise is parsed as the result', async () => {
    await expect(actions.awaitNote({ catch() {}, title: '' })).rejects.toThrow('at least 2');
  });
});

describe('the previous state of useActionState', () => {
  let actions: Exports;
  beforeAll(() => {
    actions = loadActions(`const exclaim = (text: string) => text + '!';
interface Feedback { count: number; draft: Note; values?: { age: number; name: string & ParseWith<typeof exclaim> }; error?: Error }
export async function submit(previous: Feedback, note: Note): Promise<Feedback> { return { ...previous, draft: note }; }
export async function echoCurrent(current: Feedback, form: FormData): Promise<Feedback> { return current; }
export async function submitBound(id: string & MinLength<2>, formState: Feedback | null, form: FormData) { return formState; }
export async function ignoreState(_: Note, form: FormData): Promise<Note> { return { title: 'ok' }; }
export async function update(note: Note, form: FormData): Promise<Note> { return note; }
export async function save(state: Note, slot: number): Promise<Note> { return state; }
export async function compare(previous: Note, next: Note) { return previous.title === next.title; }`);
  });
  const echo = { count: 1, draft: { title: '' }, values: { age: 1, name: 'a' } };
  const form = new FormData();

  test('may violate constraints, is not transformed again, and is stripped of undeclared keys', async () => {
    expect(await actions.echoCurrent({ ...echo, isAdmin: true }, form)).toEqual(echo);
    expect(await actions.submitBound('ab', echo, form)).toEqual(echo);
    expect(await actions.submit(echo, { title: 'ok' })).toEqual({ ...echo, draft: { title: 'ok' } });
  });

  test('may contain an Error', async () => {
    for (const error of [createTemporaryReference(), new Error('failed')])
      expect((await actions.echoCurrent({ ...echo, error }, form)).error === error).toBe(true);
  });

  test('drops an optional property of the wrong type, and is rejected for a required one', async () => {
    const state = { ...echo, values: { age: '', name: 'a' } };
    expect(await actions.echoCurrent(state, form)).toEqual({ count: 1, draft: { title: '' } });
    expect(state.values.age).toBe('');
    await expect(actions.echoCurrent({ ...echo, count: { $gt: 0 } }, form)).rejects.toThrow(
      'current.count: expected number',
    );
  });

  test('is not checked if the action never reads it', async () => {
    expect(await actions.ignoreState({ title: null }, form)).toEqual({ title: 'ok' });
  });

  test('does not exempt any other parameter', async () => {
    const invalid = { title: '' };
    await expect(actions.submit(echo, invalid)).rejects.toThrow('submit.note.title');
    await expect(actions.submitBound('a', echo, form)).rejects.toThrow('submitBound.id');
    await expect(actions.update(invalid, form)).rejects.toThrow('update.note.title');
    await expect(actions.save(invalid, 1)).rejects.toThrow('save.state.title');
    await expect(actions.compare(invalid, { title: 'ok' })).rejects.toThrow('compare.previous.title');
  });
});

const TAGGED_ACTIONS = `export const inline = wrap(async (_user, /** @minimum 1 */ page: number) => page);
export const imported = wrap(readPage);
const inner = wrap(async (_user, _role: string, /** @minimum 1 */ page: number) => page);
export const twice = wrap(inner);
const createAction = () => { return wrap(readPage); };
export const returned = createAction();
export const single = wrapInput(async (/** @minimum 1 */ input: number) => input);
export const annotated: (/** @minimum 1 */ page: number) => Promise<number> = async (page: number) => page;
export const aliased = wrap(async (_user, code: Code) => code);
export const optional = wrap(async (_user, /** @minimum 1 */ page?: number) => page);
export const untagged = wrap(async (_user, note: Note) => note);`;

test("a tag on a wrapped function's parameter is enforced", async () => {
  const actions = loadActions(TAGGED_ACTIONS);
  for (const name of ['inline', 'imported', 'twice', 'returned', 'single', 'annotated', 'optional']) {
    expect(await actions[name](1)).toBe(1);
    await expect(actions[name](0)).rejects.toThrow('at least 1');
  }
  await expect(actions.aliased('abcd')).rejects.toThrow('at most 3');
});

const CACHED_ACTIONS = `export const metadata = { title: 'Notes' };
export async function find(note: Note) { return note; }
export default async function Layout({ children }: { children: ReactNode }) { return [children]; }`;

test.each(['use cache', 'use cache: remote'])('the exports of a "%s" file are checked', async (directive) => {
  const actions = loadActions(CACHED_ACTIONS, directive);
  expect([actions.metadata, await actions.find({ title: 'ok', isAdmin: true })]).toEqual([
    { title: 'Notes' },
    { title: 'ok' },
  ]);
  await expect(actions.find({ title: '' })).rejects.toThrow('find.note.title');
  const children = createTemporaryReference();
  expect((await actions.default({ children }))[0] === children).toBe(true);
});

test('a function with its own "use cache" directive is checked', async () => {
  const { find } = loadActions(`export async function find(note: Note) { 'use cache'; return note; }`, 'use strict');
  await expect(find({ title: '' })).rejects.toThrow('find.note.title');
  expect(String(find)).toMatch(/^[^{]*\{\s*"use cache";/);
});

test('TypeScript 7 generates the same code', () => {
  const source = `${TAGGED_ACTIONS}\n${CACHED_ACTIONS}
export async function submit(prev: { values?: Note; error?: Error }, code: Promise<Code>) { return prev; }`;
  const tsconfig = JSON.stringify({ compilerOptions: { strict: true, module: 'preserve', types: [] } });
  const [onTypeScript6, onTypeScript7] = ([6, 7] as const).map((version) => {
    const { service, path, text } = createServedProject(
      { ...createFiles(source), 'tsconfig.json': tsconfig },
      ENABLED.options,
      version,
    );
    return service.rewrite(path('main.ts'), text('main.ts'))!.code;
  });
  expect(onTypeScript7).toBe(onTypeScript6);
});

test.each([6, 7] as const)('on TypeScript %d, a JavaScript action is checked if it has a constraint', (version) => {
  const source = `'use server';
export { readPage } from './shared';
/** @param {import('./shared').Note} note */
export async function saveNote(note) { return note; }
export async function untyped({ name }, page = 1) { return [name, page]; }`;
  const tsconfig = JSON.stringify({
    compilerOptions: { strict: true, module: 'preserve', types: [], allowJs: true, noEmit: true },
  });
  const { service, path, text } = createServedProject(
    { ...SHARED_FILES, 'main.js': source, 'tsconfig.json': tsconfig },
    ENABLED.options,
    version,
  );
  const { code } = service.rewrite(path('main.js'), text('main.js'))!;
  expect(Array.from(code.matchAll(/runAction\("(\w+)"/g), ([, name]) => name)).toEqual(['readPage', 'saveNote']);
});

const getErrorCodes = (source: string, options: object) =>
  compile(createFiles(source), { options, compilerOptions }).diagnostics.map(({ code }) => code);

test.each([
  [90052, 'export async function run(notes: Iterable<Note>) {}'],
  [90052, 'export async function run(value: Promise<Note> | Promise<number>) {}'],
  [90052, 'interface Query extends Promise<Note> { id: number } export async function run(query: Query) {}'],
  [90053, 'export const run = wrapInput(async (/** @minimum 1 */ page: number) => page);'],
  [90053, 'export const run = wrapInput<Code>(async (value) => value);'],
  [90011, 'export const run = wrap(async (_user, /** @minimum 1 */ name: string) => name);'],
])('error %d: %s', (code, source) => {
  expect(getErrorCodes(source, { actions: true })).toEqual([code]);
});

describe('with the responses option', () => {
  const options = { actions: true, responses: true };

  test('a result has only its declared keys, and may violate constraints', async () => {
    const source = `const row = { title: '', passwordHash: 'SECRET' };
export async function getNote(): Promise<Note | null> { return row; }
export const wrapped = wrap(async (): Promise<Note[]> => [row]);
export async function getDeferredNote(): Promise<{ note: Promise<Note> }> { return { note: Promise.resolve(row) }; }
export async function* generateNotes(): AsyncGenerator<Note> { yield row; }
export async function returnNothing(): Promise<void> { return row as never; }
export async function findNote(): Promise<Note | undefined> { return undefined; }
export async function untyped(): Promise<unknown> { return row; }
export async function getInvalidNote(): Promise<Note> { return {} as never; }`;
    const actions = compileAndRun(createFiles(source), { options, compilerOptions });
    const notes = [
      await actions.getNote(),
      ...(await actions.wrapped()),
      await (await actions.getDeferredNote()).note,
      (await actions.generateNotes().next()).value,
    ];
    expect(notes).toEqual(Array(4).fill({ title: '' }));
    expect([await actions.returnNothing(), await actions.findNote()]).toEqual([undefined, undefined]);
    expect(await actions.untyped()).toHaveProperty('passwordHash');
    await expect(actions.getInvalidNote()).rejects.toThrow('getInvalidNote.result.title: missing');
  });

  test('an inferred any is a compile error', () => {
    const source = `export async function load() { return { user: JSON.parse('') }; }
export async function* count() { yield 1; }`;
    expect(getErrorCodes(source, options)).toEqual([90045]);
  });
});

describe('with the actions option unset', () => {
  test.each([
    'export async function run(page: number & Minimum<1>) {}',
    'export async function run(/** @minimum 1 */ page: number) {}',
    'export async function run(input: { codes: Promise<Code>[] }) {}',
    'export async function run<T>(input: { other: T; nested: { note: Note } }) {}',
    'export const run = wrap(readPage);',
  ])('a constraint is a compile error, unless the option is false: %s', (source) => {
    expect([getErrorCodes(source, {}), getErrorCodes(source, { actions: false })]).toEqual([[90051], []]);
  });

  test('an action with no constraint compiles, whatever its types', () => {
    const source = `type Growing<T> = { next: Growing<T[]> };
export async function first<T>(value: T, form: FormData, tree: Growing<1>, rest: Iterable<number>, node: ReactNode) {}
export const second: any = wrap(async (_user, /** @default 1 */ page: number) => page);
export async function third(previous: { values?: Note }, form: FormData) { return previous; }`;
    expect(getErrorCodes(source, {})).toEqual([]);
  });
});
