// Package managers under which a file can import only the declared dependencies of its own package.
import { execSync } from 'node:child_process';
import { join } from 'node:path';
import { COMPILER_OPTIONS } from '../support/plugins.js';
import { SCRATCH, TARBALL } from '../support/paths.js';
import { Project } from '../support/project.js';
import { useToolchain } from '../support/toolchain.js';
import { FIRST_TYPE, writeTypeChain } from '../support/type-chain.js';

const createManagerInstallation = useToolchain([], { pnpm: '^12.31.0', '@yarnpkg/cli-dist': '^4.19.0' });
const getManagerCommand = (script: string) =>
  `node "${createManagerInstallation().resolvePath(`node_modules/${script}`)}"`;

const guardsmith = `file:${TARBALL}`;
const FILES = {
  'tsconfig.json': {
    compilerOptions: { ...COMPILER_OPTIONS, module: 'node16', moduleResolution: 'node16', rootDir: 'src' },
  },
  'console.d.ts': 'declare const console: { log(text: unknown): void };',
};

test("under pnpm, a call of a library's read<T>() is a compile error until the application installs guardsmith", async () => {
  const pnpm = `${getManagerCommand('pnpm/bin/pnpm.mjs')} --config.store-dir="${join(SCRATCH, 'pnpm')}"`;
  const project = new Project({
    ...FILES,
    'library/package.json': { name: 'library', version: '1.0.0', dependencies: { guardsmith } },
    'library/index.js': 'exports.read = (value, schema) => schema.parse(value);',
    'library/index.d.ts':
      "import type { SchemaOf } from 'guardsmith';\nexport declare function read<T>(value: unknown, schema?: SchemaOf<T>): T;",
    'package.json': { dependencies: { library: 'file:library', typescript: '~7.1.2' } },
    'src/main.ts': "import { read } from 'library';\nconsole.log(read<{ id: number }>({ id: 1, more: 2 }));",
  });
  await project.runCommand(`${pnpm} install`);
  // Runs the CLI from outside the package, as from a workspace root.
  const build = 'node node_modules/.pnpm/node_modules/guardsmith/dist/cjs/src/hosts/cli.js build';

  expect(await project.runFailingCommand(build)).toMatch(
    /main\.ts\(2,13\): error TS90040: .* pnpm add or yarn add: guardsmith/,
  );

  await project.runCommand(`${pnpm} add "${guardsmith}"`);
  expect(await project.runCommand(`${pnpm} exec guardsmith build && node dist/main.js`)).toBe('{ id: 1 }\n');
});

describe("under Yarn Plug'n'Play", () => {
  async function installProject(typescript: string) {
    const project = new Project({
      ...FILES,
      'package.json': { dependencies: { guardsmith, typescript } },
      'yarn.lock': '',
      '.yarnrc.yml': {
        npmRegistryServer: execSync('npm config get registry').toString().trim(),
        globalFolder: join(SCRATCH, 'yarn'),
        enableTelemetry: false,
        enableImmutableInstalls: false,
        pnpEnableEsmLoader: true,
      },
    });
    writeTypeChain(project);
    const yarn = getManagerCommand('@yarnpkg/cli-dist/bin/yarn.js');
    await project.runCommand(`${yarn} install`);
    return { project, register: `${yarn} node --import guardsmith/register src/main.ts`, yarn };
  }

  test('TypeScript 6 works', async () => {
    const { project, register } = await installProject('~6.0.3');
    expect(await project.runCommand(register)).toBe(`${FIRST_TYPE}\n`);
  });

  test('TypeScript 7 fails with an explanation', async () => {
    const { project, register, yarn } = await installProject('~7.1.2');
    for (const command of [register, `${yarn} guardsmith build`])
      expect(await project.runFailingCommand(command)).toContain('Set "nodeLinker: node-modules"');
  });
});
