import {
  ALL_HOSTS,
  declareHostTests,
  declareNonStrictTests,
  useAllHosts,
} from '../../support/transformer-host-tests.js';
import { rollup, tsJest, tsJestIsolated, tsPatch, webpack } from '../../support/transformer-hosts.js';

const createHostProject = useAllHosts();

declareHostTests(ALL_HOSTS, createHostProject);
declareNonStrictTests([tsPatch, webpack, tsJest], createHostProject);

test('ts-jest resolves types with the project that a solution-style tsconfig references', async () => {
  const project = createHostProject(tsJestIsolated);
  project.replaceText(
    'test/account.test.ts',
    'import { type Account, isAccount } from',
    "import type { Account } from '@/account';\nimport { isAccount } from",
  );
  project.setCompilerOptions({ composite: true, outDir: 'dist', paths: { '@/*': ['./src/*'] } });
  project.writeFile('tsconfig.app.json', project.readFile('tsconfig.json'));
  project.writeFile('tsconfig.json', {
    compilerOptions: { isolatedModules: true },
    files: [],
    references: [{ path: './tsconfig.app.json' }],
  });

  await tsJest.verifyResults(project, await project.runCommand(tsJest.buildCommand));
});

test('ts-patch enforces JSDoc tags, which tsc does not parse by default', async () => {
  const project = createHostProject(tsPatch);
  project.replaceText('src/order.ts', '  id: string', '  /** @minLength 5 */\n  id: string');

  await project.runCommand(tsPatch.buildCommand);

  expect(await project.runCommand('npm start --silent')).toContain('an order: rejected');
});

test("Rollup's plugin accepts the transformer as a program factory", async () => {
  const project = createHostProject(rollup);
  const asFactory = "{ before: [{ type: 'program', factory: guardsmith }] }";
  project.replaceText('rollup.config.js', '(program) => ({ before: [guardsmith(program)] })', asFactory);

  await rollup.verifyResults(project, await project.runCommand(rollup.buildCommand));
});
