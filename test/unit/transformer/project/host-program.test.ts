// Types are read from a complete, current program with `strictNullChecks`, whichever program the host passes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { createTransformer, type ProgramSource } from '../../../../transformer/project/create-transformer.js';
import { readConfig } from '../../../../transformer/typescript/adapters/ts6/config.js';
import { compileAndRun } from '../../support/compile.js';
import { createModuleLoader } from '../../support/load.js';
import { createProgram } from '../../support/program.js';
import { writeFiles, writeProject } from '../../support/project.js';

const createGuardSource = (type: string, head = '') =>
  `import { typeCheckFor } from 'guardsmith'; ${head}; export const guard = typeCheckFor<${type}>();`;

describe.each([{ strict: false }, { strictNullChecks: false }])('with %j', (compilerOptions) => {
  test('preserves declared null and undefined', () => {
    const main = createGuardSource(
      '{ a: string; b: Nullable<1>; c?: 1; d?: NonNullable<1 | null> }',
      'type Nullable<T> = T | null',
    );
    const { guard } = compileAndRun(main, { compilerOptions });
    expect(
      [
        { a: '', b: null },
        { a: '', b: 1, c: undefined },
      ].map(guard),
    ).toEqual([true, true]);
    expect(
      [null, { a: null, b: 1 }, { a: '' }, { a: '', b: 1, c: null }, { a: '', b: 1, d: null }].filter(guard),
    ).toEqual([]);
  });
});

test('supports a duplicated package when strictNullChecks is off', () => {
  const createPackageCopy = (directory: string) => ({
    [`${directory}/node_modules/ids/package.json`]: '{ "name": "ids", "version": "1.0.0" }',
    [`${directory}/node_modules/ids/index.d.ts`]: 'export type Id = string | null;',
    [`${directory}/index.d.ts`]: `export type { Id } from 'ids';`,
  });
  const main = createGuardSource(`[import('left').Id, import('right').Id]`);
  const sources = {
    ...createPackageCopy('node_modules/left'),
    ...createPackageCopy('node_modules/right'),
    'main.ts': main,
  };
  const { guard } = compileAndRun(sources, { compilerOptions: { strict: false } });
  expect(
    [
      [null, null],
      ['a', undefined],
      [1, 'a'],
    ].map(guard),
  ).toEqual([true, false, false]);
});

describe("the host's program", () => {
  const COMPILER_OPTIONS = { module: 'node16', lib: ['es5'], types: [], paths: { '~/*': ['./*'] } };
  const createProject = (files: Record<string, string> = {}) =>
    writeProject({
      'tsconfig.json': JSON.stringify({ compilerOptions: COMPILER_OPTIONS }),
      'globals.d.ts': 'type Id = number | null;',
      'user.ts': 'export interface User { id: Id }',
      'main.ts': createGuardSource('User', `import type { User } from '~/user'`),
      ...files,
    });

  /** Compiles main.ts in isolation, as hosts do with `transpileOnly`. */
  function transpile(directory: string, program: ProgramSource, text?: string) {
    const fileName = join(directory, 'main.ts');
    const { outputText } = ts.transpileModule(text ?? readFileSync(fileName, 'utf8'), {
      fileName,
      compilerOptions: { module: ts.ModuleKind.CommonJS },
      transformers: { before: [createTransformer(program, undefined)] },
    });
    return createModuleLoader(directory, { 'main.js': outputText })('main.js').guard;
  }
  const USERS = [{ id: 1 }, { id: null }, { id: 'a' }];

  test('may be missing: paths and globals come from the tsconfig, and edits are detected', () => {
    const directory = createProject();
    expect(USERS.map(transpile(directory, undefined))).toEqual([true, true, false]);
    writeFiles(directory, { 'globals.d.ts': 'type Id = string;' });
    expect(USERS.map(transpile(directory, () => undefined))).toEqual([false, false, true]);
  });

  test('may be stale, and the text may differ from the file on disk', () => {
    const directory = createProject();
    const stale = createProgram(directory, ['main.ts', 'globals.d.ts'], COMPILER_OPTIONS);
    writeFiles(directory, { 'user.ts': 'export interface User { id: string }' });
    const edited = createGuardSource('User | { id: null }', `import type { User } from './user'`);
    expect(USERS.map(transpile(directory, stale, edited))).toEqual([false, true, true]);
  });

  test('may contain the file without its imports', () => {
    const directory = createProject();
    const partial = createProgram(directory, ['main.ts'], { noResolve: true });
    const outputs: Record<string, string> = {};
    const before = [createTransformer(partial, undefined)];
    partial.emit(undefined, (_, text) => void (outputs['main.js'] = text), undefined, false, { before });
    expect(USERS.map(createModuleLoader(directory, outputs)('main.js').guard)).toEqual([true, true, false]);
  });

  test('throws diagnostics if the host has no addDiagnostic', () => {
    const directory = createProject({ 'globals.d.ts': '' });
    expect(() => transpile(directory, undefined)).toThrow(
      /main\.ts\(1,\d+\): error TS90003: guardsmith: At User\.id: /,
    );
  });

  test('names an invalid tsconfig in the error', () => {
    const directory = createProject({ 'tsconfig.json': '{ "extends": "./absent.json" }' });
    expect(() => transpile(directory, undefined)).toThrow(/because of an error in .*tsconfig\.json/);
  });
});

test('reports an invalid tsconfig whose path has backslashes, as on Windows', () => {
  const path = join(writeProject({ 'tsconfig.json': '{ "compilerOptions": { "strict": } }' }), 'tsconfig.json');
  expect(() => readConfig(ts, path.replace(/\//g, '\\'))).toThrow(/because of an error in .*: Expression expected/);
});
