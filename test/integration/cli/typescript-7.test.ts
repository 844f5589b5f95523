import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { runCommandSync, GUARDSMITH, declareCliTests, useTypeScript } from '../support/cli.js';
import { CHECKOUT } from '../support/paths.js';
import { Project, USER_ENV } from '../support/project.js';
import { getAcceptedType, setLeafType } from '../support/type-chain.js';
import { runWatcher } from '../support/watcher.js';

const createProject = useTypeScript('~7.1.2');
const { createProjectWithFiles, createTypeChainProject } = declareCliTests(createProject);

test("the README's quick start works, and the error for a skipped step names that step", async () => {
  const project = createProject();
  project.writeFile('package.json', {});
  project.writeFile('app.ts', /```ts\n([^]*?)```/.exec(readFileSync(`${CHECKOUT}/README.md`, 'utf8'))![1]!);
  await project.runCommand('tsc --init');
  expect(await project.runFailingCommand('guardsmith build')).toContain('npm pkg set type=module');

  await project.runCommand('npm pkg set type=module');
  expect(await project.runCommand('guardsmith build')).toBe('');
  const output = await project.runCommand('node app.js');
  expect(output).not.toBe('');
  expect(output).toBe(await project.runCommand('node --import guardsmith/register app.ts'));
});

test('an incremental build does not treat the output of watch mode as its own', async () => {
  const project = createTypeChainProject({ incremental: true });
  await project.runCommand(`${GUARDSMITH} build`);
  const before = project.readFile('dist/order.js');
  const source = project.readFile('src/order.ts');
  project.writeFile('src/order.ts', `${source}export const added = 1;`);
  setLeafType(project, 'string');
  await runWatcher(project, `${GUARDSMITH} build --watch`, (watcher) => watcher.waitForOutput(/Found 0 errors/));
  expect(await getAcceptedType(project)).toBe('string');

  project.writeFile('src/order.ts', source);
  await project.runCommand(`${GUARDSMITH} build`);
  expect(project.readFile('dist/order.js')).toBe(before);
});

test('a build and watch mode write the same files as tsc', async () => {
  const project = createTypeChainProject({
    emitBOM: true,
    declaration: true,
    declarationMap: true,
    sourceMap: true,
    resolveJsonModule: true,
    allowJs: true,
  });
  project.writeFile('src/data.json', { a: 1 });
  project.writeFile('src/plain.js', 'export const b = 2;');
  project.writeFile('src/enum.ts', 'export const enum Level { Low = 3 }');
  project.writeFile(
    'src/other.ts',
    "export { a } from './data.json'; import { Level } from './enum'; export default Level.Low;",
  );
  const readOutputFiles = () =>
    readdirSync(project.resolvePath('dist')).map((name) => [name, project.readFile(`dist/${name}`)]);
  const maskTransformedFiles = (files: string[][]) =>
    files.map(([name, text]) => [name, name!.startsWith('main.js') || text]);
  await project.runCommand('node_modules/.bin/tsc');
  const plain = readOutputFiles();

  rmSync(project.resolvePath('dist'), { recursive: true });
  await project.runCommand(`${GUARDSMITH} build`);
  const expected = readOutputFiles();
  expect(maskTransformedFiles(expected)).toEqual(maskTransformedFiles(plain));

  rmSync(project.resolvePath('dist'), { recursive: true });
  await runWatcher(project, `${GUARDSMITH} build --watch`, (watcher) => watcher.waitForOutput(/Found 0 errors/));
  expect(readOutputFiles()).toEqual(expected);
});

test.each([{}, { composite: true }])(
  'with %j, untransformed output is never written, even temporarily',
  async (options) => {
    const project = createTypeChainProject(options);
    // Exits at the first write of a JavaScript file, which happens after tsc has finished.
    project.writeFile(
      'stop.cjs',
      `const fs = require('node:fs');
     const { renameSync } = fs;
     fs.renameSync = (from, to) => (/\\.js$/.test(to) ? process.exit(9) : renameSync(from, to));`,
    );

    expect(runCommandSync(project, `node --require ./stop.cjs ${GUARDSMITH} build`).status).toBe(9);
    expect(existsSync(project.resolvePath('dist/main.js'))).toBe(false);
    await project.runCommand(`${GUARDSMITH} build`);
    expect(await getAcceptedType(project)).toBe('number');
  },
);

test.each([
  ['a name that the output needs', {}, 'const require = 1;\nexport default require;', 'TS2441'],
  ['an option that needs noEmit', { allowImportingTsExtensions: true }, 'export {};', 'TS5096'],
  ['the same, with noEmitOnError', { allowImportingTsExtensions: true, noEmitOnError: true }, 'export {};', 'TS5096'],
  [
    'a declaration error with emitDeclarationOnly',
    { declaration: true, emitDeclarationOnly: true },
    'export const A = class { private a = 1 };',
    'TS4094',
  ],
  ['a type error with composite', { composite: true }, 'export const a: string = 1;', 'TS2322'],
  [
    'a declaration that cannot be written',
    { declaration: true },
    'export const A = class { private a = 1 };',
    'TS4094',
  ],
])('reports %s as tsc does', (_, options, text, code) => {
  const project = createProjectWithFiles({ 'src/main.ts': text }, options);
  const actual = runCommandSync(project, `${GUARDSMITH} build`);
  const hasDeclaration = existsSync(project.resolvePath('dist/main.d.ts'));
  rmSync(project.resolvePath('dist'), { recursive: true, force: true });
  const expected = runCommandSync(project, 'node_modules/.bin/tsc');
  expect(hasDeclaration).toBe(existsSync(project.resolvePath('dist/main.d.ts')));
  expect(actual.stdout).toContain(code);
  // The compiler API reports no position for an option in the tsconfig.
  expect(actual).toEqual({ ...expected, stdout: expected.stdout.replace(/^tsconfig\.json\(\d+,\d+\): /, '') });
});

test("watch mode reloads a base config that a package's tsconfig field names", async () => {
  const project = createProjectWithFiles({
    'app/node_modules/base/package.json': { name: 'base', tsconfig: 'configs/strict.json' },
    'app/main.ts': "import { isA } from 'guardsmith';\nexport const isValid = isA<{ a?: 1 }>({ a: undefined });",
  });
  const { compilerOptions } = JSON.parse(project.readFile('tsconfig.json'));
  project.writeFile('app/tsconfig.json', { extends: 'base', compilerOptions: { ...compilerOptions, rootDir: '.' } });
  const setExact = (exactOptionalPropertyTypes: boolean) =>
    project.writeFile('app/node_modules/base/configs/strict.json', { compilerOptions: { exactOptionalPropertyTypes } });
  const getGuardResult = () =>
    project.runCommand(`node -e "process.stdout.write(String(require('./app/dist/main.js').isValid))"`);

  setExact(false);
  await runWatcher(project, `${GUARDSMITH} build -w -p app`, async (watcher) => {
    await watcher.waitForValue(getGuardResult, 'true');
    for (const isExact of [true, false]) {
      await watcher.waitForOutput(/Found 0 errors/);
      setExact(isExact);
      await watcher.waitForValue(getGuardResult, String(!isExact));
    }
  });
});

test.each([[[]], [['--watch']]])('no compiler process outlives a terminated build %j', async (flags) => {
  const project = createTypeChainProject();
  const command = spawn(project.resolvePath(GUARDSMITH), ['build', ...flags], {
    cwd: project.directory,
    env: USER_ENV,
  });
  const exited = once(command, 'exit');
  const listCompilerProcesses = () =>
    execFileSync('ps', ['-A', '-ww', '-o', 'stat=,args='], { encoding: 'utf8' })
      .split('\n')
      .filter((line) => !line.startsWith('Z') && /\/tsc\b/.test(line) && line.includes(project.directory));

  while (listCompilerProcesses().length === 0 && command.exitCode === null) await setTimeout(10);
  command.kill();
  expect(await exited).toEqual([null, 'SIGTERM']);
  for (let attemptCount = 0; attemptCount < 300 && listCompilerProcesses().length > 0; attemptCount++)
    await setTimeout(100);
  expect(listCompilerProcesses()).toEqual([]);
});

test('output never overwrites its own JavaScript source in watch mode', async () => {
  const source = 'export const kept = 1; // as written\n';
  const project = createProjectWithFiles({ 'src/plain.js': source }, { allowJs: true, outDir: undefined });
  await runWatcher(project, `${GUARDSMITH} build -w`, (watcher) => watcher.waitForOutput(/TS5055[^]*Found 1 error/));
  expect(project.readFile('src/plain.js')).toBe(source);
});

describe('reports an error for', () => {
  test.each([
    ['', 'expected a command'],
    ['biuld', '"biuld" is not a command'],
    ['build --noEmit', '--noEmit is not an option. Compiler options go in the tsconfig'],
    ['build -p', '-p needs the path of a tsconfig'],
    ['build -p --watch', '-p needs the path of a tsconfig'],
    ['build --watch=no', '--watch takes no value'],
    ['build src', 'write: -p src'],
    ['build', 'there is no tsconfig.json'],
    ['build -p gone.json', 'gone.json does not exist'],
    ['show', 'show takes one file'],
    ['show gone.ts', 'there is no file gone.ts'],
  ])('`guardsmith %s`', (args, message) => {
    const result = runCommandSync(createProject(), `${GUARDSMITH} ${args}`);
    expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
    expect(result.stderr).not.toMatch(/^ +at /m);
  });

  test('a tsconfig that is not JSON', async () => {
    const project = createProjectWithFiles({ 'tsconfig.json': '{ "include": ["src"', 'src/main.ts': 'export {};' });
    expect(await project.runFailingCommand(`${GUARDSMITH} build`)).toMatch(/^tsconfig\.json\(1,\d+\): error TS1005/);
    expect(await project.runFailingCommand(`${GUARDSMITH} show src/main.ts`)).toMatch(/error in .*tsconfig\.json/);
  });

  test('references that form a cycle', async () => {
    const project = createProjectWithFiles({
      'tsconfig.json': { files: [], references: [{ path: 'a' }] },
      'a/tsconfig.json': { files: [], references: [{ path: '..' }] },
    });
    expect(await project.runFailingCommand(`${GUARDSMITH} build`)).toContain('project references form a cycle');
  });

  test('a missing TypeScript, which --help and --version do not require', async () => {
    const project = new Project({ 'tsconfig.json': {} });
    const installed = project.resolvePath('node_modules/guardsmith');
    cpSync(realpathSync(createProject().resolvePath('node_modules/guardsmith')), installed, { recursive: true });
    const { bin, version } = JSON.parse(project.readFile('node_modules/guardsmith/package.json'));
    const command = `node node_modules/guardsmith/${bin.guardsmith}`;

    expect(await project.runFailingCommand(`${command} build`)).toContain('npm install --save-dev typescript');
    expect(await project.runCommand(`${command} --version`)).toBe(`${version}\n`);
    expect(await project.runCommand(`${command} --help`)).toContain('guardsmith show FILE');
  });
});
