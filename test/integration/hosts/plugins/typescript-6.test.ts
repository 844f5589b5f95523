// Behavior that depends only on the host, such as caching and watching, is tested in full on TypeScript 7.
import { PLUGINS, applySetup, usePluginTools, VARIANTS } from '../../support/plugins.js';
import {
  declareBuildTests,
  declareCacheTests,
  declareCompileErrorTests,
  declareWatchTests,
} from '../../support/plugin-tests.js';
import { writeTypeChain } from '../../support/type-chain.js';

const createProject = usePluginTools('~6.0.3');
const { tsLoader, rollupTypeScript, tsdown } = VARIANTS;

declareBuildTests([PLUGINS.vite, PLUGINS.jest, PLUGINS.registerModules, tsLoader, tsdown], createProject);
declareCompileErrorTests([tsLoader, rollupTypeScript, tsdown], createProject);
declareCacheTests([tsLoader, VARIANTS.rspackTsLoader], createProject);
declareWatchTests([PLUGINS.vitest, tsLoader, VARIANTS.rspackTsLoader, rollupTypeScript, tsdown], createProject);

test('ts-loader reports a type error in a file with calls at the source line', async () => {
  const project = applySetup(createProject(), tsLoader);
  project.writeFile('src/main.ts', "import { isA } from 'guardsmith';\nexport const wrong: string = isA<Date>(1);\n");
  const output = await project.runFailingCommand(tsLoader.command);
  expect(output).toMatch(/main\.ts\(2,\d+\)\s+TS2322/);
  expect(output).toContain('with 1 error');
});

test.each([
  { ...tsdown, command: 'tsdown --dts', isolatedDeclarations: true },
  { ...tsdown, command: 'tsdown --dts', isolatedDeclarations: false },
  { ...VARIANTS.tsup, command: 'tsup --dts', isolatedDeclarations: false },
])("$name emits the source's declarations, with isolatedDeclarations $isolatedDeclarations", async (setup) => {
  const project = applySetup(createProject(), setup);
  project.setCompilerOptions({ declaration: true, isolatedDeclarations: setup.isolatedDeclarations });
  project.writeFile(
    'src/main.ts',
    `import { isA } from 'guardsmith';
     export interface Order { id: number }
     export function getId(value: unknown, fallback: Order): number { return (isA<Order>(value) ? value : fallback).id; }
     console.log([getId({ id: 1 }, { id: 0 }), getId({ id: '1' }, { id: 0 })].join());`,
  );

  await project.runCommand(setup.command);

  expect(await project.runCommand('node dist/main.js')).toBe('1,0\n');
  expect(project.readFile('dist/main.d.ts')).toContain(
    'declare function getId(value: unknown, fallback: Order): number;',
  );
});

test.each([
  ['Rspack', VARIANTS.rspackTsLoader],
  ['thread-loader', tsLoader],
])("ts-loader's transformers fail under %s, where guards could become stale", async (name, setup) => {
  const project = applySetup(createProject(), setup);
  writeTypeChain(project);
  project.writeFile('transformers.cjs', "module.exports = () => ({ before: [require('guardsmith/transformer')()] });");
  const isThreaded = name === 'thread-loader';
  const options = { happyPackMode: isThreaded, getCustomTransformers: project.resolvePath('transformers.cjs') };
  const loaders = JSON.stringify([...(isThreaded ? [name] : []), { loader: 'ts-loader', options }]);
  const config = project.readFile('build.cjs');
  project.writeFile(
    'build.cjs',
    config.replace(/plugins: .*/, `module: { rules: [{ test: /\\.ts/, use: ${loaders} }] }`),
  );

  expect(await project.runFailingCommand(setup.command)).toContain('add guardsmith/webpack or guardsmith/rspack');
});
