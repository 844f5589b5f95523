// Each kind of edit to another file that can change a call's guard.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import ts from 'typescript';
import { createHostTransformer } from '../../../transformer/integrations/transformer/host-transformer.js';
import { findTypeScript, loadCompiler } from '../../../transformer/project/load-compiler.js';
import { getDependencies } from '../../../transformer/project/dependencies.js';
import { createModuleLoader } from '../../unit/support/load.js';
import { writeFiles, writeProject } from '../../unit/support/project.js';
import { createServedProject, printTsconfig } from '../../unit/support/service.js';

const printMain = (head: string, type = 'Id') =>
  `import { isA } from 'guardsmith';\n${head}\nexport const accepted = [1, 'a', true].filter((id) => isA<${type}>(id)).map((id) => typeof id).join();`;
const IMPORTS_ID = printMain("import type { Id } from './id';");
const SAMPLES: Record<string, string> = { number: '1', string: "'a'", boolean: 'true' };
const createFilePerType = (createFile: (type: string) => [string, string]) =>
  Object.fromEntries(Object.keys(SAMPLES).map(createFile));

type Case = [name: string, files: Record<string, string>, edited: string, textFor: (type: string) => string];

const CASES: Case[] = [
  [
    'an alias of a primitive',
    { 'id.ts': "import type { Far } from './far'; export type Id = Far;" },
    'far.ts',
    (type) => `export type Far = ${type};`,
  ],
  [
    'a link in a chain of re-exports',
    { 'id.ts': "export * from './link';", ...createFilePerType((type) => [`${type}.ts`, `export type Id = ${type};`]) },
    'link.ts',
    (type) => `export type { Id } from './${type}';`,
  ],
  [
    'the test of a conditional type',
    {
      'id.ts':
        "import type { Key } from './key'; export type Id = Key extends 'number' ? number : Key extends 'string' ? string : boolean;",
    },
    'key.ts',
    (type) => `export type Key = '${type}';`,
  ],
  [
    'the source of a mapped type',
    { 'id.ts': "export type Id = { [K in keyof import('./row').Row]: import('./row').Row[K] }['id'];" },
    'row.ts',
    (type) => `export interface Row { id: ${type} }`,
  ],
  [
    'an inferred result, behind typeof',
    { 'id.ts': "import { make } from './make'; const id = make(); export type Id = typeof id;" },
    'make.ts',
    (type) => `export const make = () => ${SAMPLES[type]};`,
  ],
  [
    'an enum',
    {
      'id.ts':
        "import type { Kind } from './kind'; export type Id = { number: number; string: string; boolean: boolean }[`${Kind}`];",
    },
    'kind.ts',
    (type) => `export enum Kind { Only = '${type}' }`,
  ],
  [
    'a JSON module',
    {
      'tsconfig.json': printTsconfig({ resolveJsonModule: true }),
      'id.ts': "import data from './data.json'; export type Id = typeof data.id;",
    },
    'data.json',
    (type) => `{ "id": ${SAMPLES[type]!.replace(/'/g, '"')} }`,
  ],
  ['a global script', { 'main.ts': printMain('') }, 'globals.d.ts', (type) => `type Id = ${type};`],
  [
    'what a global augmentation imports',
    { 'main.ts': printMain(''), 'augment.ts': "import type { Far } from './far'; declare global { type Id = Far }" },
    'far.ts',
    (type) => `export type Far = ${type};`,
  ],
  [
    'a module augmentation that nothing imports',
    { 'id.ts': 'export interface Ids {} export type Id = Ids[keyof Ids];' },
    'augment.ts',
    (type) => `export {}; declare module './id' { interface Ids { id: ${type} } }`,
  ],
  [
    'an ambient module',
    { 'id.ts': "export type { Id } from 'ids';" },
    'ids.d.ts',
    (type) => `declare module 'ids' { export type Id = ${type}; }`,
  ],
  [
    'a module that is only export =',
    {
      'id.ts': "import Far = require('./link'); export type Id = Far;",
      ...createFilePerType((type) => [`${type}.d.ts`, `type Id = ${type}; export = Id;`]),
    },
    'link.d.ts',
    (type) => `import Id = require('./${type}'); export = Id;`,
  ],
  [
    'an installed package',
    { 'id.ts': "export type { Id } from 'ids';" },
    'node_modules/ids/index.d.ts',
    (type) => `export type Id = ${type};`,
  ],
  [
    "a package's manifest",
    {
      'id.ts': "export type { Id } from 'ids';",
      ...createFilePerType((type) => [`node_modules/ids/${type}.d.ts`, `export type Id = ${type};`]),
    },
    'node_modules/ids/package.json',
    (type) => `{ "name": "ids", "types": "${type}.d.ts" }`,
  ],
  [
    'paths, in a tsconfig that is extended',
    {
      'tsconfig.json': printTsconfig({}, { extends: './base.json' }),
      'id.ts': "export type { Id } from '@id';",
      ...createFilePerType((type) => [`${type}.ts`, `export type Id = ${type};`]),
    },
    'base.json',
    (type) => `{ "compilerOptions": { "paths": { "@id": ["./${type}.ts"] } } }`,
  ],
  [
    'the source of a referenced project that was never built',
    {
      'tsconfig.json': printTsconfig({}, { files: ['main.ts'], references: [{ path: './lib' }] }),
      'lib/tsconfig.json': printTsconfig({ composite: true, outDir: 'dist' }),
      'id.ts': "export type { Id } from './lib/far';",
    },
    'lib/far.ts',
    (type) => `export type Id = ${type};`,
  ],
];

/** A file that was written just before it was read always counts as changed, which would hide a missed edit. */
const waitForTimestampChange = () => setTimeout(50);

test('a file depends on its transitive imports and on global declarations, and on no other file', () => {
  const { directory, path } = createServedProject({
    'main.ts': IMPORTS_ID,
    'id.ts': "export type { Id } from './far';",
    'far.ts': 'export type Id = string;',
    'augment.ts': "import './used'; declare global { interface Other {} }",
    'used.ts': 'export {};',
    'unrelated.ts': "import './main';",
    'package.json': '{}',
  });
  const unit = loadCompiler(findTypeScript(directory))
    .openProgram(path('tsconfig.json'))
    .openFile(path('main.ts'), new Set(['isA']))!;
  const read = getDependencies(unit.files, [unit.fileName]);
  expect(read.filter((file) => file.startsWith(directory)).sort()).toEqual(
    ['augment.ts', 'far.ts', 'id.ts', 'main.ts', 'package.json', 'used.ts'].map(path),
  );
});

describe.each([6, 7] as const)('on TypeScript %i', (version) => {
  async function createSettledProject(files: Record<string, string>) {
    const project = createServedProject({ 'main.ts': IMPORTS_ID, ...files }, undefined, version);
    await waitForTimestampChange();
    const editAndRun = async (edits: Record<string, string>) => {
      project.write(edits);
      await waitForTimestampChange();
      project.service.refresh();
      return project.run().accepted;
    };
    return { ...project, acceptedAfter: editAndRun };
  }

  test.each(CASES)('a guard is updated after two edits to %s', async (_, files, edited, printEditedFile) => {
    const project = await createSettledProject({ ...files, [edited]: printEditedFile('number') });
    expect(project.run().accepted).toBe('number');
    expect(await project.acceptedAfter({ [edited]: printEditedFile('string') })).toBe('string');
    project.write({ [edited]: printEditedFile('boolean') });
    project.service.refreshForFile(project.path('main.ts'));
    expect(project.run().accepted).toBe('boolean');
  });

  test('a guard is updated when an augmentation is created, added to a module, or deleted', async () => {
    const printAugmentation = (key: string, type: string) =>
      `export {}; declare module '../id' { interface Ids { ${key}: ${type} } }`;
    const project = await createSettledProject({
      'id.ts': 'export interface Ids { a: number } export type Id = Ids[keyof Ids];',
      'old/plain.ts': 'export {};',
    });
    expect(project.run().accepted).toBe('number');
    expect(await project.acceptedAfter({ 'new/augment.ts': printAugmentation('b', 'string') })).toBe('number,string');
    expect(await project.acceptedAfter({ 'old/plain.ts': printAugmentation('c', 'boolean') })).toBe(
      'number,string,boolean',
    );
    rmSync(project.path('new'), { recursive: true });
    expect(await project.acceptedAfter({})).toBe('number,boolean');
    expect(await project.acceptedAfter({ 'old/plain.ts': 'export {};' })).toBe('number');
  });

  test("a guard is updated when a new file outside `include` changes an import's resolution", async () => {
    const project = await createSettledProject({
      'tsconfig.json': printTsconfig({}, { files: ['main.ts'] }),
      'id/index.ts': 'export type Id = number;',
    });
    expect(project.run().accepted).toBe('number');
    expect(await project.acceptedAfter({ 'id.ts': 'export type Id = string;' })).toBe('string');
  });

  test('a guard is updated when the options in package.json change', async () => {
    const project = await createSettledProject({
      'package.json': '{}',
      'main.ts':
        "import { isA } from 'guardsmith'; export const accepted = isA<RegExp>(Object.create(RegExp.prototype, Object.fromEntries(Reflect.ownKeys(RegExp.prototype).concat('lastIndex').map((key) => [key, { value: (/a/ as never)[key] }]))));",
    });
    expect(project.run().accepted).toBe(false);
    expect(
      await project.acceptedAfter({ 'package.json': '{ "guardsmith": { "overrides": { "RegExp": "structural" } } }' }),
    ).toBe(true);
  });

  test('an error is cleared when the missing package is installed, or the invalid tsconfig is fixed', async () => {
    const project = await createSettledProject({ 'id.ts': "export type { Id } from '@scope/ids';" });
    expect(() => project.run()).toThrow(/main\.ts\(3,\d+\): error TS90003/);
    expect(await project.acceptedAfter({ 'node_modules/@scope/ids/index.d.ts': 'export type Id = string;' })).toBe(
      'string',
    );
    await expect(project.acceptedAfter({ 'tsconfig.json': '{ "compilerOptions": ' })).rejects.toThrow(
      /error in .*tsconfig\.json/,
    );
    expect(await project.acceptedAfter({ 'tsconfig.json': printTsconfig() })).toBe('string');
  });

  test('source text that the host read before an edit is not reused by the next build', async () => {
    const printIdFile = (type: string) => `import { isA } from 'guardsmith'; export type Id = ${type};`;
    const project = await createSettledProject({ 'id.ts': printIdFile('string') });
    project.service.rewrite(project.path('id.ts'), printIdFile('number'));
    expect(await project.acceptedAfter({})).toBe('string');
  });
});

describe('in a host that compiles each file alone, with no program', () => {
  async function createSettledProject(files: Record<string, string>) {
    const directory = writeProject({ 'tsconfig.json': printTsconfig(), 'main.ts': IMPORTS_ID, ...files });
    await waitForTimestampChange();
    return async (edits: Record<string, string>, name = 'main.ts', options: ts.CompilerOptions = {}) => {
      writeFiles(directory, edits);
      const fileName = join(directory, name);
      const { outputText } = ts.transpileModule(readFileSync(fileName, 'utf8'), {
        fileName,
        compilerOptions: { module: ts.ModuleKind.CommonJS, ...options },
        transformers: { before: [createHostTransformer(undefined, undefined)] },
      });
      await waitForTimestampChange();
      return createModuleLoader(directory, { 'out.js': outputText })('out.js').accepted;
    };
  }

  test.each(CASES)('a guard is updated after two edits to %s', async (_, files, edited, printEditedFile) => {
    const editAndRun = await createSettledProject({ ...files, [edited]: printEditedFile('number') });
    expect(await editAndRun({})).toBe('number');
    expect(await editAndRun({ [edited]: printEditedFile('string') })).toBe('string');
    expect(await editAndRun({ [edited]: printEditedFile('boolean') })).toBe('boolean');
  });

  test('a guard is updated when an augmentation is created, or added to a module before a file is first compiled', async () => {
    const printAugmentation = (key: string, type: string) =>
      `export {}; declare module '../id' { interface Ids { ${key}: ${type} } }`;
    const editAndRun = await createSettledProject({
      'id.ts': 'export interface Ids { a: number } export type Id = Ids[keyof Ids];',
      'other.ts': IMPORTS_ID,
      'old/plain.ts': 'export {};',
    });
    expect(await editAndRun({})).toBe('number');
    expect(await editAndRun({ 'new/augment.ts': printAugmentation('b', 'string') })).toBe('number,string');
    expect(await editAndRun({ 'old/plain.ts': printAugmentation('c', 'boolean') }, 'other.ts')).toBe(
      'number,string,boolean',
    );
  });

  test("a file is compiled with the options of the solution's project that includes it", async () => {
    const editAndRun = await createSettledProject({
      'tsconfig.json': JSON.stringify({ files: [], references: [{ path: './tsconfig.app.json' }] }),
      'tsconfig.app.json': printTsconfig({ paths: { '@id': ['./far.ts'] } }),
      'id.ts': "export type { Id } from '@id';",
      'far.ts': 'export type Id = string;',
    });
    expect(await editAndRun({})).toBe('string');
  });

  test("a guard uses the host's exactOptionalPropertyTypes", async () => {
    const text = "import { isA } from 'guardsmith'; export const accepted = isA<{ a?: 1 }>({ a: undefined });";
    const editAndRun = await createSettledProject({ 'main.ts': text, 'other.ts': text });
    expect(await editAndRun({})).toBe(true);
    expect(await editAndRun({}, 'other.ts', { exactOptionalPropertyTypes: true })).toBe(false);
  });

  test('a compile error is cleared when the missing package is installed', async () => {
    const editAndRun = await createSettledProject({ 'id.ts': "export type { Id } from '@scope/ids';" });
    await expect(editAndRun({})).rejects.toThrow(/error TS90003/);
    expect(await editAndRun({ 'node_modules/@scope/ids/index.d.ts': 'export type Id = string;' })).toBe('string');
  });
});
