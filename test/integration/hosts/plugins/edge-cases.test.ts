// Configurations in which a guard could silently be omitted or stale.
import { globSync, readFileSync, renameSync, utimesSync } from 'node:fs';
import { COMPILER_OPTIONS, PLUGINS, applySetup, usePluginTools, VARIANTS } from '../../support/plugins.js';
import { addAugmentation, createLinePattern, declareBuildTests } from '../../support/plugin-tests.js';
import { getAcceptedType, FIRST_TYPE, LATER_TYPES, setLeafType, writeTypeChain } from '../../support/type-chain.js';
import { runWatcher } from '../../support/watcher.js';

const createProject = usePluginTools('~7.1.2');
const { vite, rollup, webpack, rspack, esbuild } = PLUGINS;

declareBuildTests([VARIANTS.threadLoader], createProject);

test('thread-loader under Rspack fails with an explanation', async () => {
  const project = applySetup(createProject(), VARIANTS.rspackThreadLoader);
  writeTypeChain(project);
  expect(await project.runFailingCommand(VARIANTS.rspackThreadLoader.command)).toContain('Remove thread-loader');
});

test('esbuild fails only if an earlier plugin loads a file with calls', async () => {
  const project = applySetup(createProject(), esbuild);
  writeTypeChain(project);
  project.writeFile('src/plain.ts', 'export const plain = new Set<number>();');
  project.writeFile('src/main.ts', `import './plain';\n${project.readFile('src/main.ts')}`);
  const load =
    "async ({ path }) => ({ loader: 'ts', contents: await (await import('node:fs/promises')).readFile(path) })";
  const earlier = `{ name: 'earlier', setup: ({ onLoad }) => onLoad({ filter: /plain\\.ts/ }, ${load}) }`;
  project.replaceText('build.mjs', 'plugins: [', `plugins: [${earlier}, `);
  expect(await project.runCommand(esbuild.command)).toMatch(createLinePattern(FIRST_TYPE));

  project.replaceText('build.mjs', '/plain', '/main');
  expect(await project.runFailingCommand('node build.mjs')).toContain('an earlier plugin loaded src/main.ts');
});

test.each([vite, rollup, webpack, rspack, esbuild])(
  '$name resolves a source before its stale output, and `paths` before a package',
  async (setup) => {
    const project = applySetup(createProject(), setup);
    project.setCompilerOptions({ paths: { '*': ['./src/*'] } });
    for (const name of ['a', 'b', 'c', 'd']) project.writeFile(`src/${name}.ts`, `export const ${name} = 'new';`);
    for (const name of ['a', 'b', 'c']) project.writeFile(`src/${name}.js`, `export const ${name} = 'old';`);
    project.writeFile('src/node_modules/d/index.js', "export const d = 'package';");
    project.writeFile(
      'src/main.ts',
      `import { a } from './a.js'; import { b } from './b'; import { c } from 'c'; import { d } from 'd';
       console.log([a, b, c, d].join());`,
    );
    expect(await project.runCommand(setup.command)).toMatch(createLinePattern('new,new,new,new'));
  },
);

test("Babel's cache is invalidated by type edits and a new file, when the tsconfig is in a subdirectory", async () => {
  const project = applySetup(createProject(), VARIANTS.babelJest);
  writeTypeChain(project);
  renameSync(project.resolvePath('tsconfig.json'), project.resolvePath('unused.json'));
  // The leaf type is also outside `include`.
  project.writeFile('src/tsconfig.json', { compilerOptions: COMPILER_OPTIONS, include: ['main.ts', 'sku*'] });
  // The cache key includes the list of files with calls, so it is stable only from the second run.
  for (const type of [FIRST_TYPE, FIRST_TYPE, ...LATER_TYPES]) {
    if (type !== FIRST_TYPE) setLeafType(project, type);
    expect(await project.runCommand(VARIANTS.babelJest.command)).toMatch(createLinePattern(type));
  }
  addAugmentation(project);
  expect(await project.runCommand(VARIANTS.babelJest.command)).toBe('\n');
});

test('node --watch restarts a server for a new file that changes a guard', async () => {
  const setup = PLUGINS.registerModules;
  const project = applySetup(createProject(), setup);
  writeTypeChain(project);
  project.replaceText(
    'src/main.ts',
    'console.log(accepted);',
    'console.log(`[${accepted}]`); setInterval(() => {}, 1e6);',
  );
  await runWatcher(project, 'node --watch --import guardsmith/register src/main.ts', async (watcher) => {
    await watcher.waitForOutput(/\[number\]/);
    addAugmentation(project);
    await watcher.waitForOutput(/\[\]/);
  });
});

test('tsup --watch reacts to two type edits, a compile error and a new file', async () => {
  const project = applySetup(createProject(), VARIANTS.tsup);
  writeTypeChain(project);
  // Started in src, the watcher does not have to scan node_modules.
  project.writeFile('src/tsup.config.mjs', project.readFile('tsup.config.mjs').replace("'src/main.ts'", "'main.ts'"));
  await runWatcher(project, 'cd src && ../node_modules/.bin/tsup --watch --out-dir ../dist', async (watcher) => {
    const waitForAcceptedType = (type: string) => watcher.waitForValue(() => getAcceptedType(project), type);
    await watcher.waitForOutput(/Watching for changes/);
    // tsup prints that message before its watcher is ready.
    const touchInterval = setInterval(
      () => utimesSync(project.resolvePath('src/main.ts'), new Date(), new Date()),
      300,
    );
    await watcher.waitForOutput(/Change detected/).finally(() => clearInterval(touchInterval));
    await watcher.waitForOutput(/CJS .*Build success/);

    for (const type of LATER_TYPES) {
      setLeafType(project, type);
      await waitForAcceptedType(type);
    }
    setLeafType(project, 'Gone');
    await watcher.waitForOutput(/TS90003/);
    setLeafType(project, FIRST_TYPE);
    await waitForAcceptedType(FIRST_TYPE);
    addAugmentation(project);
    await waitForAcceptedType('');
  });
});

test('Mocha reports a compile error in an ES module', async () => {
  const project = applySetup(createProject(), VARIANTS.mochaModules);
  project.writeFile(
    'src/main.ts',
    "import { isA } from 'guardsmith';\nexport const isOk = <T>(value: T) => isA<T>(value);",
  );
  expect(await project.runFailingCommand(VARIANTS.mochaModules.command)).toContain('src/main.ts(2,38): error TS90002');
});

test('mocha --watch without --parallel fails with an explanation for ES modules', async () => {
  const project = applySetup(createProject(), VARIANTS.mochaModules);
  writeTypeChain(project);
  await runWatcher(project, 'mocha --watch', async (watcher) => {
    // The first run succeeds.
    const editInterval = setInterval(() => setLeafType(project, 'string'), 500);
    await watcher.waitForOutput(/use: mocha --watch --parallel/).finally(() => clearInterval(editInterval));
  });
});

test.each([vite, rollup, webpack, esbuild])(
  '$name bundles one copy of a schema that three files create',
  async (setup) => {
    const project = applySetup(createProject(), setup);
    const fields = Array.from({ length: 12 }, (_, index) => `field${index}?: Date[];`).join(' ');
    const writeModel = (type: string) =>
      project.writeFile('src/model.ts', `export interface Customer { customerId: ${type}; ${fields} }`);
    const head = "import { schemaFor } from 'guardsmith'; import type { Customer } from './model.js';";
    for (const name of ['a', 'b', 'c']) {
      const otherSchema = name === 'b' ? 'export const other = schemaFor<{ id: bigint }>();' : '';
      project.writeFile(`src/${name}.ts`, `${head} ${otherSchema} export const ${name} = schemaFor<Customer>();`);
    }
    project.writeFile(
      'src/main.ts',
      `import { a } from './a.js'; import { b } from './b.js'; import { c } from './c.js';
     console.log([a, b, c].flatMap((schema) => [1, 'x'].map((customerId) => schema.tryParse({ customerId }).ok)).join());`,
    );

    // The second build also tests the bundler's cache.
    for (const [type, expected] of [
      ['number', 'true,false'],
      ['string', 'false,true'],
    ] as const) {
      writeModel(type);
      expect(await project.runCommand(setup.command)).toMatch(createLinePattern(Array(3).fill(expected).join()));
      const bundle = globSync(project.resolvePath('dist/*.{js,cjs,mjs}'))
        .map((path) => readFileSync(path, 'utf8'))
        .join('');
      // Only the type guard contains this comparison.
      expect(bundle.match(/typeof \w+\.customerId/g)).toHaveLength(1);
    }
  },
);
