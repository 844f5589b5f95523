// Tools that have no plugin hook load the output of `guardsmith generate`. The commands are those of the setup page.
import { readdirSync } from 'node:fs';
import { useTypeScript } from '../support/cli.js';
import type { Project } from '../support/project.js';
import { readRecipeCommands, writeRecipeConfig } from '../support/recipes.js';
import { useToolchain } from '../support/toolchain.js';

const createTypeScript6Project = useTypeScript('~6.0.3');
const createTypeScript7Project = useToolchain([], {
  '@playwright/test': '^1.66.1',
  '@swc/cli': '^0.8.2',
  '@swc/core': '^1.16.32',
  'drizzle-kit': '^0.31.11',
  'drizzle-orm': '^0.45.4',
  esbuild: '^0.28.2',
  typescript: '~7.1.2',
  wrangler: '^4.178.0',
});

const GENERATED_FILE = 'src/order.schemas.gen.ts';
const ORDER = { email: 'ada@example.com', dueAt: '2031-05-01T09:00:00.000Z' };

function createProject(createEmptyProject = createTypeScript7Project) {
  const project = createEmptyProject();
  project.addFixture('generated-files');
  return project;
}

async function expectWorkerResponses(project: Project, modulePath: string) {
  const bodies = [
    { ...ORDER, isPaid: true, lines: [{ sku: 'SKU-1', extras: [{ sku: 'SKU-2', quantity: 2, price: 0 }] }] },
    { email: 'ada', dueAt: 'soon', lines: [{ sku: '1', extras: [{ sku: 'SKU-2', quantity: 0 }] }] },
  ].map((body) => `'${JSON.stringify(body)}'`);
  const lines = [{ sku: 'SKU-1', quantity: 1, extras: [{ sku: 'SKU-2', quantity: 2 }] }];

  expect(JSON.parse(await project.runCommand(`node call-worker.mjs ${modulePath} ${bodies.join(' ')}`))).toEqual([
    [200, { order: { ...ORDER, lines }, isOrder: true }],
    [400, ['email', 'dueAt', 'lines.0.sku', 'lines.0.extras.0.quantity']],
  ]);
}

// The other tests therefore cover both versions.
test('TypeScript 6 and 7 generate identical files', async () => {
  const projects = [createProject(createTypeScript6Project), createProject()];
  for (const project of projects) await project.runCommand('guardsmith generate');

  expect(projects[0]!.readFile(GENERATED_FILE)).toBe(projects[1]!.readFile(GENERATED_FILE));
});

test.each(['swc', "esbuild's command line"])('%s compiles a generated file', async (heading) => {
  const project = createProject();
  await project.runCommand(readRecipeCommands(heading));

  await expectWorkerResponses(project, './dist/worker.js');
});

test('wrangler regenerates a stale file before it bundles a Worker, and fails on a compile error', async () => {
  const project = createProject();
  const deploy = 'XDG_CONFIG_HOME=.config wrangler deploy --dry-run --outdir dist';
  writeRecipeConfig('Wrangler', project);
  project.replaceText('src/order.ts', 'Minimum<1>', 'Minimum<0>');
  await project.runCommand('guardsmith generate');
  project.replaceText('src/order.ts', 'Minimum<0>', 'Minimum<1>');
  await project.runCommand(deploy);

  await expectWorkerResponses(project, './dist/worker.js');

  project.replaceText('src/order.ts', 'Date', 'Gone');
  expect(await project.runFailingCommand(deploy)).toMatch(/order\.schemas\.ts\(4,\d+\): error TS90003/);
});

test('drizzle-kit loads tables that import a generated file', async () => {
  const project = createProject();
  project.writeFile('drizzle.config.ts', "export default { dialect: 'postgresql', schema: './src/tables.ts' };");
  await project.runCommand(readRecipeCommands('drizzle-kit'));

  const migration = readdirSync(project.resolvePath('drizzle')).find((name) => name.endsWith('.sql'));
  expect(project.readFile(`drizzle/${migration}`)).toContain(`DEFAULT '{"sku":"SKU-1","quantity":1}'::jsonb`);
});

test("Playwright's test runner loads a generated file", async () => {
  expect(await createProject().runCommand(readRecipeCommands('Playwright'))).toContain('2 passed');
});
