import { existsSync, rmSync } from 'node:fs';
import { useAllHosts } from '../../support/transformer-host-tests.js';
import {
  type Host,
  nest,
  rollup,
  tsJest,
  tsJestIsolated,
  tsNode,
  tsPatch,
  webpack,
  webpackTranspileOnly,
} from '../../support/transformer-hosts.js';
import type { Project } from '../../support/project.js';
import {
  getAcceptedType,
  expectBuildsToFollowEdits,
  expectWatcherToFollowEdits,
  FIRST_TYPE,
  LATER_TYPES,
  setLeafType,
  writeTypeChain,
} from '../../support/type-chain.js';
import { runWatcher } from '../../support/watcher.js';

const createHostProject = useAllHosts();

const TSC_READY = /Found 0 errors/;
const ROLLUP_READY = /created dist/;
const WEBPACK_READY = /compiled/;

function createTypeChainProject(host: Host, compilerOptions = {}) {
  const project = createHostProject(host);
  writeTypeChain(project);
  // Loading and checking the default library dominates a small build.
  project.setCompilerOptions({ lib: ['es2022'], skipLibCheck: true, ...compilerOptions });
  if (['webpack', 'rollup', 'jest'].includes(host.example)) {
    project.writeFile(
      'src/main.ts',
      `${project.readFile('src/main.ts')}declare const console: { log(text: string): void };\n`,
    );
  }
  return project;
}

/** Splits the import chain into three projects, of which the first references the last only transitively. */
function splitIntoThreeProjects(project: Project) {
  const config = JSON.parse(project.readFile('tsconfig.json'));
  const createReferences = (name: string) => [{ path: `tsconfig.${name}.json` }];
  project.writeFile('tsconfig.product.json', { ...config, include: ['src/product.ts'] });
  project.writeFile('tsconfig.order.json', {
    ...config,
    include: ['src/order.ts', 'src/item.ts'],
    references: createReferences('product'),
  });
  project.writeFile('tsconfig.json', { ...config, include: ['src/main.ts'], references: createReferences('order') });
  return project;
}

/**
 * Edits the leaf type twice under the watching test runner `command`, whose only test has the accepted type in its
 * title.
 */
function expectRunsToFollowEdits(project: Project, command: string) {
  return runWatcher(project, command, async (watcher) => {
    for (const type of [FIRST_TYPE, ...LATER_TYPES]) {
      if (type !== FIRST_TYPE) setLeafType(project, type);
      await watcher.waitForOutput(new RegExp(`accepts ${type}!(?:[^]*passing|[^]*Ran all test suites)`));
    }
  });
}

describe('a guard reflects two edits to a type that is three imports away', () => {
  test.each([
    ['tspc --watch', tsPatch, {}, TSC_READY],
    ['webpack --watch', webpack, {}, WEBPACK_READY],
  ])('in %s', (command, host, options, ready) =>
    expectWatcherToFollowEdits(createTypeChainProject(host, options), command, ready),
  );

  test.each([
    ['tspc --incremental', tsPatch, {}],
    ['nest build', nest, { incremental: true, isolatedModules: true }],
  ])('in %s, from its .tsbuildinfo', (command, host, options) =>
    expectBuildsToFollowEdits(createTypeChainProject(host, options), command),
  );

  test('in tspc --build, across two project references', () =>
    expectBuildsToFollowEdits(
      splitIntoThreeProjects(createTypeChainProject(tsPatch, { composite: true })),
      'tspc --build',
    ));

  test('in tspc --build --watch, across two project references', () =>
    expectWatcherToFollowEdits(
      splitIntoThreeProjects(createTypeChainProject(tsPatch, { composite: true })),
      'tspc -b -w',
      TSC_READY,
    ));

  test("in ts-loader with transpileOnly, from webpack's cache on disk", async () => {
    const project = createTypeChainProject(webpackTranspileOnly);
    const cache = "cache: { type: 'filesystem', cacheDirectory: __dirname + '/.cache' }, entry:";
    project.replaceText('webpack.config.js', 'entry:', cache);

    await expectBuildsToFollowEdits(project, 'webpack');
  });

  test('in a project that ts-loader builds as a reference, in watch mode', async () => {
    const project = createTypeChainProject(webpack, { composite: true, rootDir: 'src', outDir: 'lib' });
    project.writeFile('tsconfig.lib.json', project.readFile('tsconfig.json'));
    project.setCompilerOptions({ composite: false, rootDir: '.' });
    const { compilerOptions } = JSON.parse(project.readFile('tsconfig.json'));
    project.writeFile('tsconfig.json', {
      compilerOptions,
      files: ['app.ts'],
      references: [{ path: 'tsconfig.lib.json' }],
    });
    project.writeFile('app.ts', "import './src/main';\n");
    project.replaceText('webpack.config.js', './src/main.ts', './app.ts');
    project.replaceText('webpack.config.js', 'options: {', 'options: { projectReferences: true,');

    await expectWatcherToFollowEdits(project, 'webpack --watch', WEBPACK_READY);
  });

  test('in Rollup, without recreateTransformersOnRebuild', async () => {
    const project = createTypeChainProject(rollup);
    project.replaceText('rollup.config.js', 'recreateTransformersOnRebuild: true,', '');

    await expectWatcherToFollowEdits(project, 'rollup --config --watch', ROLLUP_READY);
  });

  test('in ts-node, under mocha --watch', async () => {
    const project = createTypeChainProject(tsNode);
    project.writeFile(
      'test/main.test.ts',
      "import { accepted } from '../src/main';\nit(`accepts ${accepted}!`, () => {});\n",
    );

    await expectRunsToFollowEdits(project, 'mocha --watch --watch-files src');
  });

  test('in ts-jest, watching in band', async () => {
    const project = createTypeChainProject(tsJest);
    project.writeFile(
      'test/main.test.ts',
      "import { accepted } from '../src/main';\nit(`accepts ${accepted}!`, () => {});\n",
    );

    await expectRunsToFollowEdits(project, 'jest --watchAll --runInBand --verbose');
  });

  test('in ts-jest, watching in band, where another process cached the guard', async () => {
    const project = createTypeChainProject(tsJestIsolated);
    const source = "import { accepted } from '../src/main';\nit(`accepts ${accepted}!`, () => {});\n";
    project.writeFile('test/watched.test.ts', "it('has no guard', () => {});\n");
    project.writeFile('test/other.test.ts', source);

    await runWatcher(project, 'jest --watchAll --runInBand --verbose watched.test', async (watcher) => {
      await watcher.waitForOutput(/Ran all test suites/);
      await project.runCommand('jest other.test');
      setLeafType(project, 'string');
      project.writeFile('test/watched.test.ts', source);
      await watcher.waitForOutput(/accepts string!/);
    });
  });

  test.each([tsJest, tsJestIsolated])("in $name, from Jest's cache", async (host) => {
    const project = createTypeChainProject(host);
    project.writeFile('test/main.test.ts', "import { accepted } from '../src/main';\ntest(accepted, () => {});\n");

    for (const type of [FIRST_TYPE, ...LATER_TYPES]) {
      setLeafType(project, type);
      expect(JSON.parse(await project.runCommand(host.buildCommand)).testResults[0].assertionResults).toMatchObject([
        { title: type },
      ]);
    }
  });
});

test.each([
  ['nest build --watch', nest, TSC_READY],
  ['rollup --config --watch', rollup, ROLLUP_READY],
])('%s reflects two type edits, reports a compile error and recovers', async (command, host, ready) => {
  const project = createTypeChainProject(host, { isolatedModules: true });
  const source = project.readFile('src/main.ts');

  await expectWatcherToFollowEdits(project, command, ready, async (watcher) => {
    project.writeFile('src/main.ts', `${source}export const isAnyT = <T>(value: unknown) => isA<T>(value);\n`);
    await watcher.waitForOutput(/TS90002/);
    project.writeFile('src/main.ts', `${source}console.log('fixed');\n`);
    await watcher.waitForValue(() => getAcceptedType(project), 'boolean\nfixed');
  });
});

test('an incremental build repeats a compile error until it is fixed, and rebuilds only files with calls', async () => {
  const project = createTypeChainProject(tsPatch, { incremental: true });
  const source = project.readFile('src/main.ts');
  project.writeFile('src/unrelated.ts', 'export const one = 1;\n');
  project.writeFile('src/main.ts', `${source}export const isAnyT = <T>(value: unknown) => isA<T>(value);\n`);

  expect(await project.runFailingCommand(tsPatch.buildCommand)).toContain('TS90002');
  expect(await project.runFailingCommand(tsPatch.buildCommand)).toContain('TS90002');
  rmSync(project.resolvePath('dist/unrelated.js'));
  project.writeFile('src/main.ts', source);
  await project.runCommand(tsPatch.buildCommand);

  expect(await getAcceptedType(project)).toBe(FIRST_TYPE);
  expect(existsSync(project.resolvePath('dist/unrelated.js'))).toBe(false);
});
