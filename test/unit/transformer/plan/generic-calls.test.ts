import ts from 'typescript';
import { createTransformer } from '../../../../transformer/project/create-transformer.js';
import { mayContainCall } from '../../../../transformer/project/service.js';
import { compile } from '../../support/compile.js';
import type { Exports } from '../../support/load.js';
import { createServedProject } from '../../support/service.js';
import { getOutcome, OUTPUT_MODES } from '../../support/output-modes.js';

const READ = `import { fromCaller, type SchemaOf } from 'guardsmith';
export interface User { name: string }
export interface Page<T> { items: T[] }
export function read<T>(value: unknown, label = 'value', schema: SchemaOf<T> = fromCaller()): T {
  return schema.parse(value, { label });
}`;

const FILES = {
  'read.ts': `${READ}
export const readPage = <T>(value: unknown, schema: SchemaOf<Page<T>> = fromCaller()) => read<Page<T>>(value);
export const strictly = <T>(value: unknown, schema: SchemaOf<T, { exact: true }> = fromCaller()) => schema.is(value);
type Given<T> = SchemaOf<T>;
export function pair<A, B>(a: Given<A> = fromCaller(), b: Given<B> = fromCaller()) {
  return (x: unknown, y: unknown) => [read<A>(x), read<B>(y)];
}
export function either<T>(text: string, schema?: SchemaOf<T>): T;
export function either<T>(a: number, b: number, schema?: SchemaOf<T>): T;
export function either(...args: unknown[]) { return args.length; }
export class Store<T> {
  constructor(protected readonly schema: SchemaOf<T> = fromCaller()) {}
  async add(value: unknown) { return [value].map((item) => read<T>(item))[0]; }
  cast<U>(value: unknown, schema: SchemaOf<U> = fromCaller()) { return schema.assert(value); }
  accepts(value: unknown) { return this.schema.is(value); }
}`,
  'node_modules/library/index.d.ts': `import type { SchemaOf } from 'guardsmith';
export declare function isValid<T>(value: unknown, schema?: SchemaOf<T>): boolean;`,
  'node_modules/library/index.js': 'exports.isValid = (value, schema) => schema.is(value);',
  'main.ts': `import { isA, schemaFor } from 'guardsmith';
import { isValid } from 'library';
import { either, pair, read as load, readPage, Store, strictly, type User } from './read.js';
export const user = (value: unknown) => load<User>(value);
export const labelled = (value: unknown) => load<User>(
  value,
  'body', // a comma and a comment
);
export const nested = (value: unknown) => load<boolean>(isA<User>(load<object>(value)));
export const page = (value: unknown) => readPage<User>(value);
export const exact = (value: unknown) => strictly<User>(value);
export const both = pair<string, number>();
export const counts = [either<User>('a'), either<User>(1, 2)];
export const store = new Store<User>();
export const bare = new Store<number>;
class Users extends Store<User> { constructor() { super(); } }
export const users = new Users();
export const cast = (from: Store<User> | undefined, value: unknown) => from?.cast<number>(value);
export const fromLibrary = (value: unknown) => isValid<User[]>(value);
export const given = (value: unknown) => load<string>(value, 'x', schemaFor<'only'>());
export const inferred = (value: unknown): User => load(value);
export const passed = (value: unknown) => [value].map((item) => (0 as 0 | 1 ? load : load<User>)(item));`,
};

describe.each(OUTPUT_MODES)('SchemaOf, applied %s', (_, build) => {
  let main: Exports;
  beforeAll(() => void (main = build(FILES, { compilerOptions: { target: 'es2016' } }).load()));

  test('is passed across files, after omitted optional parameters', () => {
    expect(main.user({ name: 'a', extra: 1 })).toEqual({ name: 'a' });
    expect(getOutcome(() => main.user({ name: 1 }))).toBe('value.name: expected string, got number');
    expect(getOutcome(() => main.labelled({}))).toBe('body.name: missing; expected string');
    expect([main.nested({ name: 'a' }), main.nested({})]).toEqual([true, false]);
  });

  test('supports a generic type of its type parameter, and the exact option', () => {
    expect(getOutcome(() => main.page({ items: [{ name: 1 }] }))).toMatch('value.items[0].name: expected string');
    expect([main.exact({ name: 'a' }), main.exact({ name: 'a', b: 1 })]).toEqual([true, false]);
  });

  test('is forwarded by a generic caller, from a parameter or a property of this', async () => {
    expect(main.both('a', 1)).toEqual(['a', 1]);
    expect(getOutcome(() => main.both('a', 'b'))).toMatch('expected number');
    await expect(main.store.add({ name: 'a' })).resolves.toEqual({ name: 'a' });
    await expect(main.store.add({})).rejects.toThrow('value.name: missing');
  });

  test('works on overloads, methods, constructors, super() and a compiled library', () => {
    expect(main.counts).toEqual([2, 3]);
    expect([main.bare.accepts(1), main.bare.accepts('1')]).toEqual([true, false]);
    expect([main.users.accepts({ name: 'a' }), main.users.accepts({})]).toEqual([true, false]);
    expect(getOutcome(() => main.cast(main.store, '1'))).toBe('expected number, got string');
    expect([main.fromLibrary([{ name: 'a' }]), main.fromLibrary([{}])]).toEqual([true, false]);
  });

  test('keeps an explicit schema argument', () => {
    expect(getOutcome(() => main.given('other'))).toMatch('expected "only"');
  });

  test('throws if no schema was passed', () => {
    expect(getOutcome(() => main.inferred({ name: 'a' }))).toMatch(/was not filled in[^]*guardsmith build/);
    expect(getOutcome(() => main.passed({ name: 'a' }))).toMatch('was not filled in');
  });
});

test('a call for which no schema can be generated or forwarded is a compile error', () => {
  const { diagnostics } = compile(`${READ}
export const none = <T>(value: unknown) => read<T>(value);
export const around = <T>(value: unknown, schema: SchemaOf<T>) => read<Page<T>>(value);
export const other = <T, U>(value: unknown, schema: SchemaOf<U>) => read<T>(value);
export const exact = <T>(value: unknown, schema: SchemaOf<T, { exact: true }>) => read<T>(value);
export const hidden = <T>(schema: SchemaOf<T>) => [1].map((schema) => read<T>(schema));
export class Box<T> { constructor(readonly schema: SchemaOf<T>) {} make() { return function () { return read<T>(1); }; } }
class Base<T> { constructor(readonly schema: SchemaOf<T> = fromCaller()) {} }
export class Derived<T> extends Base<T> { constructor() { super(); } }
export const spread = (args: [unknown]) => read<User>(...args);
export const gone = read<Gone>(1);`);
  expect(diagnostics.map(({ code }) => code)).toEqual([90020, 90020, 90020, 90020, 90020, 90020, 90020, 90021, 90003]);
  expect(diagnostics[1]!.message).toContain('schema: SchemaOf<Page<T>> = fromCaller()');
});

test("a user's own SchemaOf is an ordinary type", () => {
  const { text } = compile(`interface SchemaOf<T, O = {}> { of?: [T, O] }
export const f = <T>(schema?: SchemaOf<T>) => schema;
f<string>();`);
  expect(text).not.toContain('guardsmith');
});

test.each([
  'this.api.get<User>(url)',
  'const store = new Store<User>;',
  'class Users extends Store<User> { constructor() { super(); } }',
  'api?.get?.<User>(url)',
])('the text prefilter matches %s', (code) => {
  expect(mayContainCall('a.ts', `export {};\n${code}`)).toBe(true);
});

test('a call is recompiled when its callee gains a SchemaOf parameter or its type changes', () => {
  const project = createServedProject({
    'read.ts':
      'export interface User { name: string }\nexport const api = { read: <T>(value: unknown) => value as T };',
    'main.ts': "import type { api, User } from './read';\nexport const use = (own: typeof api) => own.read<User>(1);",
  });
  const getPassedSchema = () => project.run().use({ read: (_: unknown, passed: unknown) => passed });
  expect(getPassedSchema()).toBeUndefined();

  for (const [type, isValid] of [
    ['string', true],
    ['number', false],
  ]) {
    project.write({
      'read.ts': `import type { SchemaOf } from 'guardsmith';\nexport interface User { name: ${type} }
export const api = { read: <T>(value: unknown, schema?: SchemaOf<T>) => schema };`,
    });
    project.service.refresh();
    expect(getPassedSchema().is({ name: 'a' })).toBe(isValid);
  }
});

test('only files that call a generic function from another project file are reported for cache invalidation', () => {
  const { program } = compile({
    'read.ts': 'export const read = <T>(value: unknown) => value as T;\nread<string>(1);',
    'main.ts': "import { read } from './read.js';\nread<string>(1);",
    'plain.ts': 'export const all = [new Map<string, number>(), Promise.resolve<number>(1)];',
  });
  const reportedFiles: string[] = [];
  const transformer = createTransformer(program, {}, { ts }, ({ file }) =>
    reportedFiles.push(file.fileName.split('/').pop()!),
  );
  for (const name of program.getRootFileNames())
    program.emit(program.getSourceFile(name), () => {}, undefined, false, { before: [transformer] });
  expect(reportedFiles).toEqual(['main.ts']);
});
