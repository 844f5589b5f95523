import { mkdirSync, readdirSync, readlinkSync, symlinkSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { COMPILER_OPTIONS, applySetup, type PluginSetup } from './plugins.js';
import type { Project } from './project.js';
import {
  getAcceptedType,
  expectWatcherToFollowEdits,
  FIRST_TYPE,
  LATER_TYPES,
  setLeafType,
  writeTypeChain,
} from './type-chain.js';
import { runWatcher } from './watcher.js';

type ProjectFactory = () => Project;

const MAIN = `import { isA, typeCheckFor } from 'guardsmith';
import type { Money } from '@shop/money';
import { sample, type Order } from '@/my orders/order';
import { isLevel } from '../tools/outside.js'; import './contracts.js';

interface Unused {
  lines: 'that the compiler drops';
}
const isExact = typeCheckFor<
  Order & Partial<Unused>
>({ exact: true });
const total = (value: unknown) => (isA<Money>(value) ? value.cents : 'none');
const results = [isA<Order>(sample), isA<Order>({ ...sample, at: 0 }), isExact({ ...sample, more: 1 })];
console.log(\`results \${[...results, total({ cents: 5 }), total({ cents: null }), isLevel(1), isLevel(3)].join()}\`);
console.log(\`stack \${isA<Date>(sample.at) && new Error('here').stack}\`);
`;

/**
 * Writes a solution-style tsconfig, `extends`, `paths`, a linked workspace, a file outside `include`, spaces, CRLF and
 * a BOM.
 */
function writeRealProject(project: Project) {
  project.writeFile('tsconfig.json', { files: [], references: [{ path: './tsconfig.app.json' }] });
  project.writeFile('my config/base.json', { compilerOptions: { paths: { '@/*': ['../src/*'] } } });
  project.writeFile('tsconfig.app.json', {
    extends: './my config/base.json',
    compilerOptions: COMPILER_OPTIONS,
    include: ['src', 'console.d.ts'],
  });
  project.writeFile('packages/money/package.json', { name: '@shop/money', types: 'index.ts' });
  project.writeFile('packages/money/index.ts', 'export interface Money { cents: number }');
  mkdirSync(project.resolvePath('src/node_modules/@shop'), { recursive: true });
  symlinkSync(project.resolvePath('packages/money'), project.resolvePath('src/node_modules/@shop/money'), 'junction');
  project.writeFile('src/levels.d.ts', 'type Level = 1 | 2;');
  project.writeFile(
    'tools/outside.ts',
    "import { isA } from 'guardsmith';\nexport const isLevel = (value: unknown) => isA<Level>(value);",
  );
  project.writeFile(
    'src/my orders/order.ts',
    `import { isA } from 'guardsmith';
     export interface Order { at: Date; note: string | null }
     export const sample = { at: new Date(), note: isA<'é'>('é') ? null : 0 };`,
  );
  project.writeFile(
    'src/api.ts',
    `import { fromCaller, type SchemaOf } from 'guardsmith';
     export class Api { isOk<T>(value: unknown, schema: SchemaOf<T> = fromCaller()) { return schema.is(value); } }`,
  );
  project.writeFile(
    'src/contracts.ts',
    `import { checked } from 'guardsmith/contracts';
     import { Api } from './api.js';
     const api = new Api();
     checked((count: number) => count, {
       onError: ({ message }) => console.log(\`contracts \${api.isOk<1>(1)},\${api.isOk<1>(2)},\${message}\`),
     })(null as never);`,
  );
  project.writeFile('src/main.ts', `\uFEFF${MAIN.replace(/\n/g, '\r\n')}`);
}

/**
 * Returns the IDs of the processes whose working directory is inside `directory`, or none on a system without /proc.
 */
function listProcesses({ directory }: Project) {
  const getWorkingDirectory = (id: string) => {
    try {
      return readlinkSync(`/proc/${id}/cwd`);
    } catch {
      return '';
    }
  };
  return process.platform === 'linux'
    ? readdirSync('/proc').filter((id) => getWorkingDirectory(id).startsWith(directory))
    : [];
}

export function declareBuildTests(setups: PluginSetup[], createProject: ProjectFactory) {
  test.each(setups)('$name builds a realistic project, and stack traces map to the source line', async (setup) => {
    const project = applySetup(createProject(), setup);
    writeRealProject(project);

    const output = await project.runCommand(setup.command);

    expect(output).toContain('results true,false,false,5,none,true,false');
    expect(output).toContain('contracts true,false,function(count): expected number, got null');
    expect(output).toMatch(/stack Error: here\s+at .*main\.ts:15:\d+/);
    for (let attemptCount = 0; attemptCount < 50 && listProcesses(project).length > 0; attemptCount++)
      await setTimeout(100);
    expect(listProcesses(project)).toEqual([]);
  });
}

export function declareCompileErrorTests(setups: PluginSetup[], createProject: ProjectFactory) {
  test.each(setups)('$name reports a compile error at the source line', async (setup) => {
    const project = applySetup(createProject(), setup);
    project.writeFile(
      'src/main.ts',
      "import { isA } from 'guardsmith';\n\nexport const isOk = <T>(value: T) => isA<T>(value);\n",
    );
    expect(await project.runFailingCommand(setup.command)).toContain('src/main.ts(3,38): error TS90002');
  });
}

export const createLinePattern = (text: string) => new RegExp(`^(?:\x1Bc)?${text}$`, 'm');

/** Writes a module augmentation, which no file imports, that adds a required property to `Product`. */
export const addAugmentation = (project: Project) =>
  project.writeFile('src/sku.ts', "export {};\ndeclare module './product' { interface Product { sku: string } }");

export function declareCacheTests(setups: PluginSetup[], createProject: ProjectFactory) {
  test.each(setups)('$name invalidates its disk cache after each of two type edits', async (setup) => {
    const project = applySetup(createProject(), setup);
    writeTypeChain(project);
    for (const type of [FIRST_TYPE, ...LATER_TYPES]) {
      setLeafType(project, type);
      expect(await project.runCommand(setup.command)).toMatch(createLinePattern(type));
    }
    expect(readdirSync(project.resolvePath('.cache'))).not.toEqual([]);
  });
}

export function declareWatchTests(setups: PluginSetup[], createProject: ProjectFactory) {
  test.each(setups)('$name reflects two type edits in watch mode', async (setup) => {
    const project = applySetup(createProject(), setup);
    const watch = setup.watch!;
    writeTypeChain(project);
    if ('buildCommand' in watch) {
      return expectWatcherToFollowEdits(project, watch.buildCommand, watch.ready, async (watcher) => {
        addAugmentation(project);
        await watcher.waitForValue(() => getAcceptedType(project), '');
        project.writeFile('src/sku.ts', 'export {};');
        // The watcher recovers from a compile error.
        setLeafType(project, 'Gone');
        await watcher.waitForOutput(/TS90003/);
        setLeafType(project, FIRST_TYPE);
        await watcher.waitForValue(() => getAcceptedType(project), FIRST_TYPE);
      });
    }
    await runWatcher(project, watch.runCommand, async (watcher) => {
      for (const type of [FIRST_TYPE, ...LATER_TYPES]) {
        if (type !== FIRST_TYPE) setLeafType(project, type);
        await watcher.waitForOutput(createLinePattern(type));
        // tsx prints no ready message, and starts to watch a file shortly after loading it.
        if (watch.runCommand.includes('tsx')) await setTimeout(1000);
        else await watcher.waitForOutput(/waiting for (?:file )?changes|Ran all test suites|Completed running/i);
      }
    });
  });
}
