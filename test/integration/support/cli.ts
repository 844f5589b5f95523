import { chmodSync, existsSync, linkSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { type Project, USER_ENV } from './project.js';
import { useToolchain } from './toolchain.js';
import {
  getAcceptedType,
  expectBuildsToFollowEdits,
  expectWatcherToFollowEdits,
  setLeafType,
  writeTypeChain,
} from './type-chain.js';
import { runWatcher } from './watcher.js';

export const GUARDSMITH = 'node_modules/.bin/guardsmith';
const BUILD = `${GUARDSMITH} build`;
const READY = /Found 0 errors\. Watching/;

// Uses a minimal `lib`, since loading the default one dominates a small build.
const OPTIONS = { strict: true, target: 'es2022', module: 'node16', lib: ['es2022'], types: [], skipLibCheck: true };
const CONSOLE = 'declare const console: { log(...values: unknown[]): void };\n';
const UNCOMPILABLE_SOURCE =
  "import { isA } from 'guardsmith';\nexport const isOk = <T>(value: unknown) => isA<T>(value);\n";

/** Installs the version range `typescript`, and the third-party types that some tests read. */
export const useTypeScript = (typescript: string) =>
  useToolchain([], { typescript, '@octokit/webhooks-types': '7.6.1', '@types/estree': '1.0.11' });

export function runCommandSync(project: Project, command: string) {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd: project.directory,
    env: USER_ENV,
    shell: true,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return { status, stdout, stderr };
}

export function declareExampleTest(createProject: ReturnType<typeof useTypeScript>) {
  test('builds the example', async () => {
    const project = createProject('cli');
    await project.runCommand('npm run build');
    expect((await project.runCommand('npm start --silent')).trimEnd().split('\n')).toEqual([
      'good settings: accepted, port 8080',
      'a null port: rejected',
      'an unknown level: rejected',
      'another database: rejected',
    ]);
  });
}

/** Declares the tests that each of the CLI's builders must pass. */
export function declareCliTests(createProject: ReturnType<typeof useTypeScript>) {
  function createProjectWithFiles(files: Record<string, string | object>, options: object = {}) {
    const project = createProject();
    const compilerOptions = { ...OPTIONS, rootDir: 'src', outDir: 'dist', ...options };
    const allFiles = { 'package.json': {}, 'tsconfig.json': { compilerOptions, include: ['src'] }, ...files };
    for (const [name, content] of Object.entries(allFiles)) project.writeFile(name, content);
    return project;
  }

  function createTypeChainProject(options: object = {}) {
    const project = createProjectWithFiles({}, options);
    writeTypeChain(project);
    project.writeFile('src/console.d.ts', CONSOLE);
    return project;
  }

  /** Moves the leaf type to a linked workspace package, under a solution-style tsconfig. */
  function createSolutionProject() {
    const project = createTypeChainProject({ composite: true });
    const { compilerOptions } = JSON.parse(project.readFile('tsconfig.json'));
    project.writeFile('tsconfig.json', { files: [], references: [{ path: 'tsconfig.app.json' }, { path: 'shop' }] });
    project.writeFile('tsconfig.app.json', { compilerOptions, include: ['src'], references: [{ path: 'shop' }] });
    project.writeFile('shop/tsconfig.json', { compilerOptions, include: ['src'] });
    project.writeFile('shop/package.json', { name: 'shop', types: 'dist/index.d.ts' });
    project.writeFile('shop/src/index.ts', "export type { Product } from './product';\n");
    project.writeFile('src/product.ts', "export type { Product } from 'shop';\n");
    project.writeFile('src/node_modules/.keep', '');
    symlinkSync(project.resolvePath('shop'), project.resolvePath('src/node_modules/shop'), 'junction');
    const setType = (type: string) =>
      project.writeFile('shop/src/product.ts', `export interface Product { id: ${type} }`);
    return { project, setType };
  }

  declareExampleTest(createProject);

  test.each([{ sourceMap: true }, { inlineSourceMap: true, inlineSources: true }])(
    'with %j, a stack trace maps to the source line and column, despite spaces in the path, CRLF and a BOM',
    async (sourceMapOptions) => {
      const lines = [
        "import { isA } from 'guardsmith';",
        "import type { Note } from '@notes/note';",
        'export const isNote = (value: unknown) => isA<',
        '  Note',
        '>(value);',
        "if (isNote({ at: new Date(), text: null }) && !isA<Note>('é😀')) throw new Error('here');",
      ];
      const project = createProjectWithFiles({
        'my app/base.json': { compilerOptions: { ...OPTIONS, paths: { '@notes/*': ['./my types/*'] } } },
        'my app/tsconfig.json': {
          extends: './base.json',
          compilerOptions: { ...sourceMapOptions, strict: false, declaration: true, rootDir: '.', outDir: 'dist' },
        },
        'my app/my types/note.ts': '\uFEFFexport interface Note {\r\n  at: Date;\r\n  text: string | null;\r\n}\r\n',
        'my app/main.ts': `\uFEFF${lines.join('\r\n')}`,
      });
      await project.runCommand(`${BUILD} -p "my app"`);

      const trace = await project.runFailingCommand('node --enable-source-maps "my app/dist/main.js"');
      expect(trace).toContain(`main.ts:6:${lines[5]!.indexOf('new Error') + 1})`);
      expect(trace).toContain(lines[5]);
      const declarations = project.readFile('my app/dist/main.d.ts');
      expect(declarations).toContain('export declare const isNote: (value: unknown) => value is Note;');
      expect(declarations).not.toContain('function');
    },
  );

  test.each([
    ['a type error', {}, 'export const a: string = 1;', 2],
    ['a type error with noEmitOnError', { noEmitOnError: true }, 'export const a: string = 1;', 1],
    ['a syntax error and an unknown option', { stritc: true }, 'export const a: string = 1 +;', 2],
  ])('reports %s as tsc does', (_, options, text, status) => {
    const project = createProjectWithFiles({ 'src/main.ts': text }, options);
    const actual = runCommandSync(project, BUILD);
    expect(actual).toMatchObject({ status, stdout: expect.stringMatching(/^src\/main\.ts\(1,\d+\): error TS/m) });
    expect(existsSync(project.resolvePath('dist/main.js'))).toBe(status === 2);
    expect(actual).toEqual(runCommandSync(project, 'node_modules/.bin/tsc'));
  });

  test.each([
    [{}, 2, true],
    [{ noEmitOnError: true }, 1, false],
    [{ noEmit: true }, 2, false],
  ])('with %j, a compile error exits with code %i', (options, status, isWritten) => {
    const project = createProjectWithFiles(
      { 'src/main.ts': UNCOMPILABLE_SOURCE, 'src/other.ts': 'export {};' },
      options,
    );
    expect(runCommandSync(project, BUILD)).toEqual({
      status,
      stdout: expect.stringMatching(/^src\/main\.ts\(2,44\): error TS900\d\d: .*\n$/),
      stderr: '',
    });
    expect(existsSync(project.resolvePath('dist/other.js'))).toBe(isWritten);
  });

  test('replaces each output atomically, and keeps its mode and its symbolic link', async () => {
    const outputNames = ['main.d.ts', 'main.js', 'main.js.map'];
    const project = createProjectWithFiles(
      { 'src/main.ts': 'export const count = 1;', 'linked.js': 'previous', 'src/other.ts': 'export {};' },
      { declaration: true, sourceMap: true },
    );
    for (const name of outputNames) {
      project.writeFile(`dist/${name}`, 'previous');
      // An in-place write would show through this hard link.
      linkSync(project.resolvePath(`dist/${name}`), project.resolvePath(`${name}.previous`));
    }
    chmodSync(project.resolvePath('dist/main.js'), 0o755);
    symlinkSync(project.resolvePath('linked.js'), project.resolvePath('dist/other.js'));

    await project.runCommand(BUILD);

    for (const name of outputNames) {
      expect(project.readFile(`${name}.previous`)).toBe('previous');
      expect(project.readFile(`dist/${name}`)).toMatch(/count|mappings/);
    }
    expect(statSync(project.resolvePath('dist/main.js')).mode & 0o777).toBe(0o755);
    expect(lstatSync(project.resolvePath('dist/other.js')).isSymbolicLink()).toBe(true);
    expect(project.readFile('linked.js')).toContain('use strict');
    expect(readdirSync(project.resolvePath('dist')).sort()).toEqual([
      ...outputNames,
      'other.d.ts',
      'other.js',
      'other.js.map',
    ]);
  });

  test('a build that is killed during a write leaves the previous output', () => {
    const project = createProjectWithFiles({
      'src/main.ts': 'export const count = 1;',
      'dist/main.js': 'previous',
      'kill.cjs': `const fs = require('node:fs');
        const { writeFileSync } = fs;
        fs.writeFileSync = (path) => {
          writeFileSync(path, '');
          process.kill(process.pid, 'SIGKILL');
        };`,
    });
    expect(runCommandSync(project, `exec node --require ./kill.cjs ${BUILD}`).status).toBe(null);
    expect(project.readFile('dist/main.js')).toBe('previous');
  });

  test('an incremental build reflects type edits, even after a plain tsc build', async () => {
    const project = createTypeChainProject({ incremental: true });
    await project.runCommand('node_modules/.bin/tsc');
    await expectBuildsToFollowEdits(project, BUILD);
  });

  test('a build reflects type edits across project references', async () => {
    const { project, setType } = createSolutionProject();
    for (const type of ['number', 'string', 'boolean']) {
      setType(type);
      await project.runCommand(BUILD);
      expect(await getAcceptedType(project)).toBe(type);
    }
  });

  test('watch mode reflects type edits across project references', async () => {
    const { project, setType } = createSolutionProject();
    setType('number');
    await runWatcher(project, `${BUILD} --watch`, async (watcher) => {
      await watcher.waitForOutput(READY);
      for (const type of ['string', 'boolean']) {
        setType(type);
        await watcher.waitForValue(() => getAcceptedType(project), type);
      }
    });
  });

  test('watch mode reacts to edits, errors, new files, globals and options', async () => {
    const project = createTypeChainProject({ noEmitOnError: true });
    await expectWatcherToFollowEdits(project, `${BUILD} --watch`, READY, async (watcher) => {
      const waitForAcceptedType = (type: string) => watcher.waitForValue(() => getAcceptedType(project), type);

      // `noEmitOnError` defers the output of an edit until the error in the unrelated file is fixed.
      project.writeFile('src/other.ts', UNCOMPILABLE_SOURCE);
      await watcher.waitForOutput(/other\.ts\(2,44\): error TS900[^]*Found 1 error\./);
      setLeafType(project, 'number');
      await watcher.waitForOutput(/Found 1 error\./);
      expect(await getAcceptedType(project)).toBe('boolean');
      project.writeFile('src/other.ts', 'export {};');
      await waitForAcceptedType('number');

      setLeafType(project, 'Id');
      await watcher.waitForOutput(/product\.ts\(1,\d+\): error TS2304/);
      project.writeFile('src/new/directory/id.d.ts', 'type Id = string;');
      await waitForAcceptedType('string');
      project.writeFile('src/new/directory/id.d.ts', 'type Id = boolean;');
      await waitForAcceptedType('boolean');

      project.writeFile('package.json', { guardsmith: { overides: {} } });
      await watcher.waitForOutput(/"overides" is not an option/);
      project.writeFile('src/no.ts', 'export const isText = (value: any) => typeof value.id === "string";');
      project.writeFile('package.json', { guardsmith: { overrides: { Product: './src/no#isText' } } });
      await waitForAcceptedType('string');
    });
  });

  test('show prints each guard with its size', async () => {
    const project = createTypeChainProject();
    const output = await project.runCommand(`${GUARDSMITH} show src/main.ts`);
    expect(output).toMatch(/^\/\/ src\/main\.ts\(3,\d+\): isOrder$/m);
    const [, size, code] = /^\/\/ isOrder: (\d+) bytes\n([^]*?\n\})$/m.exec(output)!;
    expect(code).toMatch(/^function isOrder/);
    expect(code).toHaveLength(Number(size));
    expect(existsSync(project.resolvePath('dist'))).toBe(false);
  });

  return { createProjectWithFiles, createTypeChainProject };
}
