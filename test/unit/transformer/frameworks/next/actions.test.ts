import { TypeCheckError } from '../../../../../src/index.js';
import { compile } from '../../../support/compile.js';
import type { Exports } from '../../../support/load.js';
import { createServedProject } from '../../../support/service.js';
import { OUTPUT_MODES } from '../../../support/output-modes.js';

const settings = { options: { actions: true }, compilerOptions: { lib: ['es2022', 'dom'] } };

const SHARED = `import type { MinLength } from 'guardsmith';
export interface Note { title: string & MinLength<2> }
export const wrap = <A extends unknown[], R>(run: (user: string, ...args: A) => Promise<R>) =>
  async (...args: A) => run('ada', ...args);
export const pair = () => ({ left: async (note: Note) => note, rights: [async (note: Note) => note] as const });
export async function plain(note: Note) { return note; }
export default async function (note: Note) { return note; }`;

/** Each export accepts a `Note` and returns it. */
const FORMS = `'use server'
import shared, { pair, plain, wrap, type Note } from './shared';
export async function declared(note: Note) { return note; }
export const arrow = async (note: Note) => note, second = async function named(note: Note) { return note; };
export const bare: (note: Note) => Promise<Note> = async note => note
export const narrowed: (note: Note) => Promise<unknown> = async (note: unknown) => note;
export const widened: (note: any) => Promise<Note> = async (note: Note) => note;
export const cast = (async (note: Note) => note) satisfies object;
export async function redundant(note: Note)
{
  'use server'
  return note;
}
export const wrapped = wrap(async (_user, note: Note) => note), beside = async (note: Note) => note;
export const alias = wrapped;
export const { left, rights: [right] } = pair();
export let changing = async (_note: Note): Promise<unknown> => null;
changing = async (note) => note;
async function listed(note: Note) { return note; }
const listedCall = wrap(async (_user, note: Note) => note);
export { listed, type Note, listed as renamed, listedCall, plain as imported, shared }
export { plain as passedOn, default as passedDefault } from './shared';
export * from './star';
export default wrap(async (_user, note: Note) => note);`;

const NAMES =
  `declared arrow second bare narrowed widened cast redundant wrapped beside alias left right changing listed
renamed listedCall imported shared passedOn passedDefault starred default`.split(/\s/);

const FILES = {
  'main.ts': FORMS,
  'shared.ts': SHARED,
  'star.ts': `import type { Note } from './shared';
export const starred = async (note: Note) => note, declared = 1;
export type Unrelated = 1;`,
};

const getIssuePaths = (promise: Promise<unknown>) =>
  promise.then(
    () => 'passed',
    (error) => (error instanceof TypeCheckError ? error.issues.map(({ path }) => path.join('.')) : error.message),
  );

async function expectEachChecked(actions: Exports) {
  expect(Object.keys(actions).sort()).toEqual([...NAMES].sort());
  for (const name of NAMES) {
    expect([name, await actions[name]({ title: 'ok', isAdmin: true }, 'extra')]).toEqual([name, { title: 'ok' }]);
    expect([name, await getIssuePaths(actions[name]({ title: '' }))]).toEqual([
      name,
      [expect.stringMatching(/\.title$/)],
    ]);
    expect([name, await getIssuePaths(actions[name]())]).not.toEqual([name, 'passed']);
  }
}

const PARAMETERS = `'use server';
import { isA, type Default, type SatisfiesAsync } from 'guardsmith';
import { wrap } from './shared';
import { marked } from './other';
export { marked };
const seen: unknown[] = [];
async function isFree(name: string) { await null; return name !== 'ada'; }
export const log = async () => seen;
export async function optional(id: number, label?: string, count = seen.push(id), size?: number & Default<3>) {
  return [id, label, count, size];
}
export async function patterns({ a, b: [c] }: { a: string; b: number[] }, [d]: boolean[] = [true]) { return [a, c, d]; }
export async function rest(first: string, ...others: { n: number }[]) { return [first, others]; }
export async function state(previous: { saved: number } | null, form: FormData) { return [previous, form]; }
export async function tagged(/** @minimum 1 */ page: number) { return page; }
export async function waits(name: string & SatisfiesAsync<typeof isFree>) { return name; }
export async function loose(then: unknown, constructor?: Promise<1>, nothing?: void) { return [then, constructor, nothing]; }
export async function overloaded(): Promise<unknown>;
export async function overloaded(id: number): Promise<unknown>;
export async function overloaded(name: string, exact: boolean): Promise<unknown>;
export async function overloaded(...args: unknown[]) { return args; }
export async function* streams(count: number) { yield count; }
export const calls = async (value: string) => isA<'a'>(value);
export const short = wrap(async (_user, id: number, more: string | undefined) => [id, more]);
export const built = async (when: Date, tags: Set<string>, big: bigint) => [when, tags, big];`;

const OTHER = `'use server';
import type { ParseWith } from 'guardsmith';
const mark = (text: string) => text + '!';
export async function marked(text: string & ParseWith<typeof mark>) { return text; }`;

const INLINE = `export function page(owner: string) {
  async function remove(id: number) { 'use server'; return [owner, id]; }
  const form: { action(data: FormData): Promise<unknown> } = { action: async (data) => { "use server"; return data; } };
  return {
    remove,
    form: form.action,
    async method(id: number) { 'use server'; return async (inner: string) => { 'use server'; return [id, inner]; }; },
    expression: async function (id: number) { 'use server'; return id; },
  };
}
export class Store { static async clear(id: number) { 'use server'; return id; } }
export async function ordinary(id: number) { return [id, 'use server']; }`;

describe.each(OUTPUT_MODES)('%s', (_, build) => {
  test('each form of export is checked', () => expectEachChecked(build(FILES, settings).load()));

  test.each([
    'export default async function (id: number) { return id; }',
    'export default async (id: number) => id',
    'const run = async (id: number) => id; export default run;',
    'let run = async (id: number) => id; export default run;',
    "export { run as default } from './run';",
  ])('%s', async (text) => {
    const sources = { 'main.ts': `"use server";\n${text}`, 'run.ts': 'export const run = async (id: number) => id;' };
    const action = build(sources, settings).load().default;
    expect([await action(1), await getIssuePaths(action('1'))]).toEqual([1, ['id']]);
  });

  describe('parameters', () => {
    let actions: Exports;
    beforeAll(() => {
      actions = build({ 'main.ts': PARAMETERS, 'shared.ts': SHARED, 'other.ts': OTHER }, settings).load();
    });

    test('a parameter initializer runs only after the arguments are valid', async () => {
      expect(await getIssuePaths(actions.optional('1', 2))).toEqual(['id', 'label']);
      expect(await actions.log()).toEqual([]);
      expect(await actions.optional(7, undefined)).toEqual([7, undefined, 1, 3]);
      expect(await getIssuePaths(actions.optional(7, null))).toEqual(['label']);
    });

    test('destructured and rest parameters are parsed', async () => {
      expect(await actions.patterns({ a: 'a', b: [1] })).toEqual(['a', 1, true]);
      expect(await getIssuePaths(actions.patterns(null, [0]))).toEqual(['argument 1', 'argument 2.0']);
      expect(await actions.rest('a', { n: 1, m: 2 }, { n: 2 })).toEqual(['a', [{ n: 1 }, { n: 2 }]]);
      expect(await actions.rest('a')).toEqual(['a', []]);
      expect(await getIssuePaths(actions.rest('a', { n: 1 }, {}))).toEqual(['others.1.n']);
      expect([await actions.short(1), await actions.short(1, 'a', 'extra')]).toEqual([
        [1, undefined],
        [1, 'a'],
      ]);
    });

    test('a previous state is parsed, and a FormData is passed through', async () => {
      const form = new FormData();
      const [previous, receivedForm] = await actions.state({ saved: 1, role: 'admin' }, form);
      expect(previous).toEqual({ saved: 1 });
      expect(receivedForm).toBe(form);
      expect(await getIssuePaths(actions.state({ saved: '1' }, { get() {} }))).toEqual(['previous.saved', 'form']);
    });

    test('constraints and async refinements are enforced', async () => {
      await expect(actions.tagged(0)).rejects.toThrow(/^tagged\.page: /);
      expect([await actions.waits('bob'), await getIssuePaths(actions.waits('ada'))]).toEqual(['bob', ['name']]);
    });

    test('an action that is re-exported from another "use server" file is parsed once', async () => {
      expect(await actions.marked('a')).toBe('a!');
    });

    test('values that React transmits natively are not coerced', async () => {
      const [then, promise] = [() => 1, Promise.resolve(1)];
      const received = await actions.loose(then, promise);
      expect([received[0], await received[1], received[2]]).toEqual([then, 1, undefined]);
      expect(await actions.loose()).toEqual([undefined, undefined, undefined]);
      const values = [new Date(0), new Set(['a']), 1n];
      expect(await actions.built(...values)).toEqual(values);
      expect(await getIssuePaths(actions.built('1970-01-01', ['a'], 1))).toEqual(['when', 'tags', 'big']);
    });

    test('the arguments must match one overload', async () => {
      const { overloaded } = actions;
      expect([await overloaded(), await overloaded(1), await overloaded('a', true, 0)]).toEqual([[], [1], ['a', true]]);
      expect(await getIssuePaths(overloaded('a'))).toEqual(['id']);
    });

    test('an async generator is checked, and an API call inside an action is transformed', async () => {
      expect(await actions.streams(1).next()).toEqual({ value: 1, done: false });
      expect(await getIssuePaths(actions.streams('1').next())).toEqual(['count']);
      expect([await actions.calls('a'), await actions.calls('b')]).toEqual([true, false]);
    });
  });

  test('inline actions are checked, and keep their directive and their parameter count', async () => {
    const { page, Store, ordinary } = build(INLINE, settings).load();
    const { remove, form, method, expression } = page('ada');
    expect([await remove.bind(null, 1)(new FormData()), await (await method(1))('a')]).toEqual([
      ['ada', 1],
      [1, 'a'],
    ]);
    for (const action of [remove, form, method, expression, Store.clear, await method(1)]) {
      expect(await getIssuePaths(action({}))).toHaveLength(1);
      expect([action.length, /^[^{]*\{\s*"use server";/.test(String(action))]).toEqual([1, true]);
    }
    expect(String(remove).match(/use server/g)).toHaveLength(1);
    expect(await ordinary('1')).toEqual(['1', 'use server']);
  });

  test('nothing is checked if the option is false', async () => {
    const { declared, wrapped } = build(FILES, { options: { actions: false } }).load();
    expect([await declared(1), await wrapped(1)]).toEqual([1, 1]);
  });
});

test('each form of export is checked in an ES module', () =>
  expectEachChecked(
    compile(FILES, { ...settings, compilerOptions: { module: 'esnext', moduleResolution: 'bundler' } }).load(),
  ));

test('TypeScript 7 generates the same code, and line numbers are preserved', () => {
  const files = { ...FILES, 'parameters.ts': PARAMETERS, 'other.ts': OTHER, 'inline.ts': INLINE };
  const tsconfig = JSON.stringify({ compilerOptions: { strict: true, module: 'preserve', types: [] } });
  const [ts6Output, ts7Output] = ([6, 7] as const).map((version) => {
    const { service, path, text } = createServedProject(
      { ...files, 'tsconfig.json': tsconfig },
      settings.options,
      version,
    );
    return ['main.ts', 'parameters.ts', 'inline.ts'].map((name) => service.rewrite(path(name), text(name))!.code);
  });
  expect(ts7Output).toEqual(ts6Output);
  const getDefaultExportLine = (text: string) => text.split('\n').findLastIndex((line) => line.includes('wrap(async'));
  expect(getDefaultExportLine(ts6Output![0]!)).toBe(getDefaultExportLine(FORMS));
});

test.each([
  ['export async function run(id: Gone) { return id; }', 90003],
  ['export async function run<T>(id: T) { return id; }', 90002],
  ['export const run = ((inner: Function) => inner)(async (id: number) => id);', 90050],
  ['export const run: any = [async (id: number) => id][0];', 90050],
  ['const wrap = (f: (...args: any[]) => unknown) => f; export const run = wrap(async (id: number) => id);', 90050],
  ['export const { run } = { run: async (id: Gone) => id };', 90003],
])('%s is a compile error, and the action rejects if it is emitted anyway', async (text, code) => {
  const { diagnostics, load } = compile(`'use server';\n${text}`, settings);
  expect(diagnostics).toMatchObject([{ code, line: 2 }]);
  await expect(load().run(1)).rejects.toThrow(diagnostics[0]!.message);
});

test('arguments and results keep their declared keys, whatever their serialized names', async () => {
  const source = `'use server'
    import type { SerializedName } from 'guardsmith';
    interface User { userId: string & SerializedName<'uid'> }
    export async function echoUser(user: User): Promise<User> { return user; }`;
  const { echoUser } = compile(source, settings).load();
  expect(await echoUser({ userId: 'a', uid: 'b' })).toEqual({ userId: 'a' });
});

test('an action accepts a declared null when strictNullChecks is off', async () => {
  const { save } = compile(`'use server';\nexport async function save(note: string | null) { return note; }`, {
    ...settings,
    compilerOptions: { ...settings.compilerOptions, strict: false },
  }).load();
  await expect(save(null)).resolves.toBeNull();
  await expect(save(1)).rejects.toThrow(TypeCheckError);
});
