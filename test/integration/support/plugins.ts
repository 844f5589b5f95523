// A user's configuration of each plugin that rewrites source text, and so works on any version of TypeScript.
import type { Project } from './project.js';
import { useToolchain } from './toolchain.js';

export interface PluginSetup {
  name: string;
  /** The files to add to a project whose entry point is `src/main.ts`. */
  files: Record<string, string | object>;
  /** The command that compiles and runs the program, with the tool's disk cache enabled if it has one. */
  command: string;
  /**
   * `buildCommand` rebuilds `dist/main.js` and prints `ready` after each edit; `runCommand` reruns the program instead.
   */
  watch?: { buildCommand: string; ready: RegExp } | { runCommand: string };
}

const TOOLS = {
  '@babel/core': '^8.1.10',
  '@babel/preset-typescript': '^8.1.8',
  '@rollup/plugin-typescript': '^12.4.0',
  '@rspack/core': '^2.4.1',
  'babel-loader': '^10.1.1',
  esbuild: '^0.28.2',
  'fast-check': '^5.0.1',
  jest: '^30.5.2',
  mocha: '^12.0.3',
  rollup: '^5.2.1',
  'thread-loader': '^4.0.4',
  'ts-loader': '^9.6.2',
  tsdown: '^0.23.13',
  tslib: '^2.9.1',
  tsup: '^9.0.0',
  tsx: '^4.23.18',
  webpack: '^5.114.6',
};

export const usePluginTools = (typescript: string) => useToolchain(['vite'], { ...TOOLS, typescript });

const RUN_BUNDLE = 'node --enable-source-maps dist/main.js';

const createBundlerSetup = (
  name: string,
  files: PluginSetup['files'],
  command: string,
  ready: RegExp,
): PluginSetup => ({
  name,
  files,
  command: `${command} && ${RUN_BUNDLE}`,
  watch: { buildCommand: `${command} --watch`, ready },
});

const createWebpackSetup = (name: string, tool: string, config: string, files: PluginSetup['files'] = {}) =>
  createBundlerSetup(
    name,
    {
      ...files,
      'build.cjs': `
        const compiler = require('${tool}')({
          mode: 'development', target: 'node', devtool: 'source-map', entry: './src/main.ts', ${config}
        });
        const report = (error, stats) => console.log(error ?? stats.toString('errors-warnings'), 'built');
        if (process.argv.includes('--watch')) compiler.watch({}, report);
        else compiler.run((error, stats) => {
          report(error, stats);
          compiler.close(() => (process.exitCode = error || stats.hasErrors() ? 1 : 0));
        });`,
    },
    'node build.cjs',
    /built/,
  );

const WEBPACK_CACHE = `cache: { type: 'filesystem', cacheDirectory: __dirname + '/.cache' }`;
const WEBPACK_PLUGIN = `plugins: [require('guardsmith/webpack')()], ${WEBPACK_CACHE}`;
const RSPACK_PLUGIN = `plugins: [require('guardsmith/rspack')()], cache: { type: 'persistent', storage: { type: 'filesystem', directory: __dirname + '/.cache' } }`;
const createLoaderRule = (loader: string, options: string) =>
  `module: { rules: [{ test: /\\.ts$/, loader: '${loader}', options: ${options} }] }`;

const createRollupSetup = (name: string, imports: string, plugins: string) =>
  createBundlerSetup(
    name,
    {
      'rollup.config.mjs': `import guardsmith from 'guardsmith/rollup'; ${imports}
        export default {
          input: 'src/main.ts', external: /^guardsmith/, plugins: [${plugins}],
          output: { dir: 'dist', format: 'cjs', sourcemap: true },
        };`,
    },
    'rollup --config',
    /created /,
  );

const BABEL = { presets: ['@babel/preset-typescript'], plugins: ['guardsmith/babel'] };

const createJestSetup = (
  name: string,
  config: object,
  files: PluginSetup['files'] = {},
  command = 'jest',
): PluginSetup => ({
  name,
  files: {
    ...files,
    'jest.config.json': {
      cacheDirectory: '<rootDir>/.cache',
      moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1', '^@/(.*)$': '<rootDir>/src/$1' },
      setupFiles: ['./plain-console.cjs'],
      ...config,
    },
    'plain-console.cjs': "console.log = (text) => process.stdout.write(text + '\\n');",
    ...('extensionsToTreatAsEsm' in config
      ? { 'main.test.mjs': "import './src/main'; test('runs', () => {});" }
      : { 'main.test.js': "require('./src/main'); test('runs', () => {});" }),
  },
  command,
  watch: { runCommand: `${command} --watchAll` },
});

const createRegisterSetup = (name: string, type: string): PluginSetup => ({
  name,
  files: { 'package.json': { type } },
  command: 'node --import guardsmith/register src/main.ts',
  watch: { runCommand: 'node --watch --import guardsmith/register src/main.ts' },
});

const createTsxSetup = (name: string, type: string): PluginSetup => ({
  name,
  files: { 'package.json': { type } },
  command: 'tsx --import guardsmith/register src/main.ts',
  watch: { runCommand: 'tsx watch --import guardsmith/register src/main.ts' },
});

const createMochaSetup = (name: string, type: string, watchFlags: string): PluginSetup => ({
  name,
  files: {
    'package.json': { type },
    '.mocharc.json': { require: 'guardsmith/register', extension: 'ts', spec: 'main.test.ts' },
    'main.test.ts': "import './src/main.js'; it('runs', () => {});",
  },
  command: 'mocha',
  watch: { runCommand: `mocha --watch ${watchFlags}` },
});

const THREAD_LOADER_RULE = `module: { rules: [{
  test: /\\.ts$/, use: ['thread-loader', { loader: 'babel-loader', options: { presets: ['@babel/preset-typescript'] } }],
}] }`;

const GUARDSMITH_JEST = { transform: { '\\.ts$': 'guardsmith/jest' } };

export const PLUGINS = {
  vite: createBundlerSetup(
    'Vite',
    {
      'vite.config.mjs': `import guardsmith from 'guardsmith/vite';
        export default {
          plugins: [guardsmith()],
          build: { ssr: 'src/main.ts', sourcemap: true, rollupOptions: { output: { format: 'cjs', entryFileNames: 'main.js' } } },
        };`,
    },
    'vite build',
    /built in/,
  ),
  vitest: {
    name: 'Vitest',
    files: {
      'vitest.config.mjs': `import guardsmith from 'guardsmith/vite';
        export default {
          plugins: [guardsmith()], cacheDir: '.cache',
          test: { disableConsoleIntercept: true, experimental: { fsModuleCache: true, fsModuleCachePath: '.cache/modules' } },
        };`,
      'main.test.js': "import { test } from 'vitest'; import './src/main'; test('runs', () => {});",
    },
    command: 'vitest run',
    watch: { runCommand: 'vitest --watch' },
  },
  rollup: createRollupSetup('Rollup', '', 'guardsmith()'),
  webpack: createWebpackSetup('webpack', 'webpack', WEBPACK_PLUGIN),
  rspack: createWebpackSetup('Rspack', '@rspack/core', RSPACK_PLUGIN),
  esbuild: createBundlerSetup(
    'esbuild',
    {
      'build.mjs': `import { build, context } from 'esbuild';
        import guardsmith from 'guardsmith/esbuild';
        const report = { name: 'report', setup: ({ onEnd }) => onEnd(() => console.log('built')) };
        const options = {
          entryPoints: ['src/main.ts'], bundle: true, platform: 'node', sourcemap: true, outdir: 'dist',
          plugins: [guardsmith(), report],
        };
        await (process.argv.includes('--watch') ? (await context(options)).watch() : build(options));`,
    },
    'node build.mjs',
    /built/,
  ),
  babel: createWebpackSetup(
    'Babel, in babel-loader',
    'webpack',
    `resolve: { extensions: ['.ts', '.js'], extensionAlias: { '.js': ['.js', '.ts'] }, alias: { '@': __dirname + '/src' } },
     ${createLoaderRule('babel-loader', "{ cacheDirectory: __dirname + '/.cache' }")}`,
    { 'babel.config.json': BABEL },
  ),
  jest: createJestSetup('Jest', GUARDSMITH_JEST),
  registerCommonJs: createRegisterSetup('register, with CommonJS', 'commonjs'),
  registerModules: createRegisterSetup('register, with ES modules', 'module'),
} satisfies Record<string, PluginSetup>;

const JEST_WITH_MODULES = 'node --experimental-vm-modules node_modules/jest/bin/jest.js';

/** The same plugins combined with other tools or modes. The first three require TypeScript 5 or 6. */
export const VARIANTS = {
  tsLoader: createWebpackSetup(
    'webpack, ahead of a type-checking ts-loader',
    'webpack',
    `${WEBPACK_PLUGIN}, ${createLoaderRule('ts-loader', "{ configFile: require('fs').existsSync('tsconfig.app.json') ? 'tsconfig.app.json' : 'tsconfig.json' }")}`,
  ),
  rspackTsLoader: createWebpackSetup(
    'Rspack, ahead of a type-checking ts-loader',
    '@rspack/core',
    `${RSPACK_PLUGIN}, ${createLoaderRule('ts-loader', '{}')}`,
  ),
  rollupTypeScript: createRollupSetup(
    'Rollup, with @rollup/plugin-typescript',
    "import typescript from '@rollup/plugin-typescript';",
    'typescript(), guardsmith()',
  ),
  swcLoader: createWebpackSetup(
    'Rspack, ahead of swc',
    '@rspack/core',
    `${RSPACK_PLUGIN}, ${createLoaderRule('builtin:swc-loader', '{}')}`,
  ),
  threadLoader: createWebpackSetup(
    'webpack, with thread-loader',
    'webpack',
    `${WEBPACK_PLUGIN}, ${THREAD_LOADER_RULE}`,
  ),
  rspackThreadLoader: createWebpackSetup(
    'Rspack, with thread-loader',
    '@rspack/core',
    `${RSPACK_PLUGIN}, ${THREAD_LOADER_RULE}`,
  ),
  jestInBand: createJestSetup('Jest, in band', GUARDSMITH_JEST, {}, 'jest --runInBand'),
  babelJestInBand: createJestSetup(
    'Babel, in babel-jest in band',
    { extensionsToTreatAsEsm: ['.ts'] },
    { 'babel.config.json': BABEL },
    `${JEST_WITH_MODULES} --runInBand`,
  ),
  mocha: createMochaSetup('Mocha', 'commonjs', ''),
  mochaModules: createMochaSetup('Mocha, with ES modules', 'module', '--parallel'),
  tsdown: createBundlerSetup(
    'tsdown',
    {
      'tsdown.config.mjs': `import guardsmith from 'guardsmith/rollup';
        export default {
          entry: 'src/main.ts', sourcemap: true, outExtensions: () => ({ js: '.js' }), plugins: [guardsmith()],
          deps: { neverBundle: [/^guardsmith/] },
        };`,
      'package.json': { type: 'module' },
    },
    'tsdown',
    /Build complete|Rebuilt/,
  ),
  tsup: createBundlerSetup(
    'tsup',
    {
      'tsup.config.mjs': `import guardsmith from 'guardsmith/esbuild';
        export default { entry: ['src/main.ts'], format: ['cjs', 'esm'], sourcemap: true, esbuildPlugins: [guardsmith()] };`,
    },
    'tsup',
    /Build success/,
  ),
  tsxCommonJs: createTsxSetup('tsx, with CommonJS', 'commonjs'),
  tsxModules: createTsxSetup('tsx, with ES modules', 'module'),
  jestModules: createJestSetup(
    'Jest, with ES modules',
    { ...GUARDSMITH_JEST, extensionsToTreatAsEsm: ['.ts'] },
    {},
    JEST_WITH_MODULES,
  ),
  babelJest: createJestSetup(
    'Babel, in babel-jest',
    { extensionsToTreatAsEsm: ['.ts'] },
    { 'babel.config.json': BABEL },
    JEST_WITH_MODULES,
  ),
} satisfies Record<string, PluginSetup>;

export const COMPILER_OPTIONS = {
  strict: true,
  noUnusedLocals: true,
  target: 'es2022',
  lib: ['es2022'],
  module: 'esnext',
  moduleResolution: 'bundler',
  types: [],
  skipLibCheck: true,
  sourceMap: true,
  rootDir: '.',
  outDir: 'dist',
};

export function applySetup(project: Project, { files }: PluginSetup) {
  const allFiles = {
    'package.json': {},
    'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, include: ['src', 'console.d.ts'] },
    'console.d.ts': 'declare const console: { log(text: string): void };',
    ...files,
  };
  for (const [file, content] of Object.entries(allFiles)) project.writeFile(file, content);
  return project;
}
