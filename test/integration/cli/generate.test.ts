import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { GUARDSMITH, runCommandSync, useTypeScript } from '../support/cli.js';
import { runWatcher } from '../support/watcher.js';

const GENERATE = `${GUARDSMITH} generate`;

const COMPILER_OPTIONS = {
  strict: true,
  module: 'nodenext',
  target: 'es2023',
  lib: ['es2023'],
  types: [],
  skipLibCheck: true,
  rootDir: 'src',
  outDir: 'dist',
  declaration: true,
  erasableSyntaxOnly: true,
  verbatimModuleSyntax: true,
  rewriteRelativeImportExtensions: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitReturns: true,
  exactOptionalPropertyTypes: true,
};

const FILES = {
  'package.json': { type: 'module' },
  'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, include: ['src'] },
  'src/id.ts': 'export type Id = number;\n',
  'src/checks.ts': 'export const isShort = (text: string) => text.length < 4;\n',
  'src/user.ts': `import type { Satisfies } from 'guardsmith';
import type { isShort } from './checks.ts';
import type { Id } from './id.ts';
/** A description
 * on two lines. */
export interface User { id: Id; name: string & Satisfies<typeof isShort>; friends?: User[] }
`,
  'src/user.schemas.ts': `import { assertIsA, schemaFor, typeCheckFor } from 'guardsmith';
import type { User } from './user.ts';
export const isUser = typeCheckFor<User>();
export const userSchema = schemaFor<User>();
export function getName(value: unknown) {
  assertIsA<User>(value);
  return value.name;
}
`,
  'src/index.schemas.ts': "export * from './user.schemas.ts';\n",
  'src/main.ts': `import { getName, isUser, userSchema } from './index.schemas.gen.ts';
declare const console: { log(...values: unknown[]): void };
const value: unknown = { id: 1, name: 'Ada', extra: 1 };
console.log(isUser(value) && value.id, isUser({ id: 1, name: 'Grace' }), getName(value));
console.log(JSON.stringify(userSchema.parse(value)));
`,
};
const EXPECTED_OUTPUT = '1 false Ada\n{"id":1,"name":"Ada"}\n';

const SAME_TYPES = `type Equals<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export const isSame: Equals<typeof import('./user.schemas.ts'), typeof import('./user.schemas.gen.ts')> = true;`;

const outputsByVersion: string[] = [];

describe.each(['~6.0.3', '~7.1.2'])('on TypeScript %s', (version) => {
  const createEmptyProject = useTypeScript(version);

  function createProject(files: Record<string, string | object> = {}) {
    const project = createEmptyProject();
    for (const [name, content] of Object.entries({ ...FILES, ...files })) project.writeFile(name, content);
    return project;
  }

  test('the output runs in plain Node, passes a strict tsc and declares the same types as its source', async () => {
    const project = createProject({ 'src/same-types.ts': SAME_TYPES });
    expect(await project.runCommand(GENERATE)).toBe(
      'Generated src/index.schemas.gen.ts\nGenerated src/user.schemas.gen.ts\n',
    );
    expect(await project.runCommand('node src/main.ts')).toBe(EXPECTED_OUTPUT);
    await project.runCommand('tsc');
    expect(await project.runCommand('node dist/main.js')).toBe(EXPECTED_OUTPUT);

    // A transformer must not replace the calls a second time.
    const plainOutput = project.readFile('dist/user.schemas.gen.js');
    await project.runCommand(`${GUARDSMITH} build`);
    expect(project.readFile('dist/user.schemas.gen.js')).toBe(plainOutput);

    // The directory and the TypeScript version differ between the runs of this test.
    outputsByVersion.push(project.readFile('src/user.schemas.gen.ts'));
    expect(outputsByVersion.at(-1)).toBe(outputsByVersion[0]);
  });

  test('--check writes nothing, names missing, stale and orphaned files, and accepts CRLF', async () => {
    const project = createProject();
    const runCheck = () => runCommandSync(project, `${GENERATE} --check`);
    expect(runCheck()).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/index\.schemas\.gen\.ts is missing[^]*user\.schemas\.gen\.ts is missing/),
    });
    expect(existsSync(project.resolvePath('src/user.schemas.gen.ts'))).toBe(false);

    await project.runCommand(GENERATE);
    for (const name of readdirSync(project.resolvePath('src')))
      project.writeFile(`src/${name}`, project.readFile(`src/${name}`).replaceAll('\n', '\r\n'));
    expect(runCheck()).toEqual({ status: 0, stdout: '', stderr: '' });

    project.writeFile('src/id.ts', 'export type Id = string;');
    rmSync(project.resolvePath('src/index.schemas.ts'));
    expect(runCheck()).toMatchObject({
      status: 1,
      stderr:
        'guardsmith: src/index.schemas.gen.ts has no source file. Run: guardsmith generate\n' +
        'guardsmith: src/user.schemas.gen.ts is stale. Run: guardsmith generate\n',
    });
    expect(await project.runCommand(GENERATE)).toBe(
      'Removed src/index.schemas.gen.ts\nGenerated src/user.schemas.gen.ts\n',
    );
  });

  test('writes nothing for a file with an error, and never overwrites a file that it did not generate', async () => {
    const project = createProject({
      'src/generic.schemas.ts': "import { isA } from 'guardsmith';\nexport const f = <T>(v: unknown) => isA<T>(v);",
      'src/syntax.schemas.ts': "import { isA } from 'guardsmith';\nexport const ok = isA<{ a: 1 b: 2 }>(1);",
      'src/index.schemas.gen.ts': 'export const handwritten = 1;',
    });
    const { status, stdout, stderr } = runCommandSync(project, GENERATE);
    expect([status, stdout]).toEqual([1, 'Generated src/user.schemas.gen.ts\n']);
    expect(stderr).toMatch(/generic\.schemas\.ts\(2,37\): error TS90002/);
    expect(stderr).toMatch(/syntax\.schemas\.ts\(2,\d+\): error TS1005/);
    expect(stderr).toContain('src/index.schemas.gen.ts was not generated by guardsmith');
    expect(project.readFile('src/index.schemas.gen.ts')).toBe('export const handwritten = 1;');
  });

  test('generates a named file, the schemas files that it imports, and a file typed by generated output', async () => {
    const project = createProject({
      'src/tool.ts': `#!/usr/bin/env node
        import { isA } from 'guardsmith';
        import { isUser } from './user.schemas.ts';
        import type { getName } from './user.schemas.gen.ts';
        console.log(isUser(1), isA<ReturnType<typeof getName>>('Ada'));`,
    });
    await project.runCommand(`${GENERATE} src/tool.ts src/index.schemas.ts`);
    expect(await project.runCommand('node src/tool.gen.ts')).toBe('false true\n');
    project.writeFile('src/tool.ts', "import './user.schemas.ts';");
    rmSync(project.resolvePath('src/user.schemas.gen.ts'));
    expect(await project.runFailingCommand(`${GENERATE} --check`)).toContain('src/tool.gen.ts is stale');
    expect(await project.runCommand(`${GENERATE} src/tool.ts`)).toBe(
      'Generated src/tool.gen.ts\nGenerated src/user.schemas.gen.ts\n',
    );
  });

  test('--watch follows type edits, recovers from an error, and detects a new schemas file', async () => {
    const project = createProject({
      'print.mjs': `import { isUser } from './src/user.schemas.gen.ts';
        console.log([1, 'a', true].filter((id) => isUser({ id, name: '' })).join());`,
    });
    await runWatcher(project, `${GENERATE} --watch`, async (watcher) => {
      const waitForIds = (ids: string) => watcher.waitForValue(() => project.runCommand('node print.mjs'), `${ids}\n`);
      const getIndexTime = () => statSync(project.resolvePath('src/index.schemas.gen.ts')).mtimeMs;
      await waitForIds('1');
      const indexTime = getIndexTime();
      project.writeFile('src/id.ts', 'export type Id = string;');
      await waitForIds('a');
      project.writeFile('src/id.ts', 'export type Id = Missing;');
      await watcher.waitForOutput(/TS90003/);
      await waitForIds('a');
      project.writeFile('src/globals.d.ts', 'type Missing = boolean;');
      await waitForIds('true');
      project.writeFile('src/new/order.schemas.ts', 'export {};');
      await watcher.waitForOutput(/Generated src\/new\/order\.schemas\.gen\.ts/);
      expect(getIndexTime()).toBe(indexTime);
    });
  });

  test('rejects invalid arguments, and a project with no schemas file', () => {
    const project = createEmptyProject();
    project.writeFile('tsconfig.json', {});
    const cases = {
      '': 'includes no file named NAME.schemas.ts',
      'missing.ts': 'expected a TypeScript source file, but missing.ts is not one',
      '--watch --check': 'not both',
      '-p .': 'generate does not take -p',
    };
    for (const [args, message] of Object.entries(cases)) {
      expect(runCommandSync(project, `${GENERATE} ${args}`)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining(message),
      });
    }
  });
});
