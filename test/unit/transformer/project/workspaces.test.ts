import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { createTransformer } from '../../../../transformer/project/create-transformer.js';
import { resolveSettings } from '../../../../transformer/project/options.js';
import { createProgram } from '../../support/program.js';
import { writeFiles, writeProject } from '../../support/project.js';
import { createServedProject } from '../../support/service.js';

describe('inherited options', () => {
  const guardsmith = { actions: true, contracts: false, libraryTags: ['root'], overrides: { Date: 'structural' } };
  const resolveAppSettings = (rootFiles: Record<string, string>, hostOptions?: object) => {
    const app = JSON.stringify({ guardsmith: { contracts: true, openapi: true, libraryTags: ['app'] } });
    return resolveSettings(hostOptions, join(writeProject({ ...rootFiles, 'apps/a/package.json': app }), 'apps/a'));
  };

  test.each([
    ['npm', { 'package.json': JSON.stringify({ workspaces: ['apps/*'], guardsmith }) }],
    ['pnpm', { 'package.json': JSON.stringify({ guardsmith }), 'pnpm-workspace.yaml': 'packages: [apps/*]' }],
  ])("the host overrides the package, which overrides the %s workspace's root", (_, files) => {
    expect(resolveAppSettings(files, { openapi: false })).toMatchObject({
      actions: true,
      contracts: true,
      openapi: false,
      libraryTags: ['root', 'app'],
      inheritedOverrides: new Map([['Date', 'structural']]),
    });
  });

  test('an ancestor package that is not a workspace root is ignored', () => {
    expect(resolveAppSettings({ 'package.json': JSON.stringify({ guardsmith }) })).toMatchObject({
      actions: undefined,
      libraryTags: ['app'],
    });
  });

  test("an invalid option names the root's package.json", () => {
    expect(() => resolveAppSettings({ 'package.json': '{ "workspaces": [], "guardsmith": { "x": 1 } }' })).toThrow(
      /project-\w+.package\.json, "x" is not an option/,
    );
  });
});

describe("another package's codecs", () => {
  const createManifest = (exportName: string, exports: unknown = './index.ts') =>
    JSON.stringify({ name: 'shared', exports, guardsmith: { codecs: { Money: `./codecs#${exportName}` } } });
  const declareCodec = (name: string) => `export const ${name} = {
    is: (value: unknown) => true, decode: (text: string) => ({ cents: 1 }), encode: (value: unknown) => '' };`;
  const createMain = (declaration: string) =>
    `import { stringify } from 'guardsmith'; ${declaration}; export const write = (m: Money) => stringify<Money>(m);`;
  const FILES = {
    'shared/package.json': createManifest('first'),
    'shared/index.ts': "export * from './codecs'; export interface Money { cents: number }",
    'shared/codecs.ts': declareCodec('first') + declareCodec('second'),
    'node_modules/.keep': '',
    'main.ts': createMain("import type { Money } from 'shared'"),
  };

  function createProject(files: Record<string, string> = {}) {
    const project = createServedProject({ ...FILES, ...files });
    symlinkSync(project.path('shared'), project.path('node_modules/shared'), 'junction');
    return {
      ...project,
      rewriteMain: () => project.service.rewrite(project.path('main.ts'), project.text('main.ts'))!.code,
    };
  }

  test("a refresh applies an edit to the package's package.json", () => {
    const { rewriteMain, write, service } = createProject();
    expect(rewriteMain()).toMatch(/from "shared"[^]*\.first\b/);
    write({ 'shared/package.json': createManifest('second') });
    service.refresh();
    expect(rewriteMain()).toMatch(/from "shared"[^]*\.second\b/);
  });

  test("a host's unchanged program sees an edit to the package's package.json", () => {
    const { directory } = createProject();
    const program = createProgram(directory, ['main.ts'], { module: 'esnext', moduleResolution: 'bundler' });
    const transformMain = () => {
      const file = program.getSourceFile(join(directory, 'main.ts'))!;
      const { transformed } = ts.transform(file, [createTransformer(program, undefined)], program.getCompilerOptions());
      return ts.createPrinter().printFile(transformed[0]!);
    };
    expect(transformMain()).toContain('.first');
    writeFiles(directory, { 'shared/package.json': createManifest('second') });
    expect(transformMain()).toContain('.second');
  });

  test('apply to an inherited index signature, for a type that the package does not declare', () => {
    const { rewriteMain } = createProject({
      'shared/package.json': createManifest('first').replace('Money', 'Amount'),
      'shared/index.ts': `export * from './codecs'; export interface Prices { [sku: string]: import('amounts').Amount }`,
      'node_modules/amounts/index.d.ts': 'export interface Amount { cents: number }',
      'main.ts': createMain("import type { Prices } from 'shared'; interface Money extends Prices {}"),
    });
    expect(rewriteMain()).toContain('.first');
  });

  test("do not apply to the project's own type of the same name", () => {
    const { rewriteMain } = createProject({ 'main.ts': createMain("import 'shared'; interface Money { euros: 1 }") });
    expect(rewriteMain()).toContain('.euros');
    expect(rewriteMain()).not.toContain('.first');
  });

  test('skip an entry point that exports a different value under the same name', () => {
    const { rewriteMain } = createProject({
      'shared/package.json': createManifest('first', { '.': './index.ts', './all': './all.ts' }),
      'shared/index.ts': `import './codecs'; export interface Money { cents: number } ${declareCodec('first')}`,
      'shared/all.ts': "export * from './codecs';",
    });
    expect(rewriteMain()).toContain('from "shared/all"');
  });
});
