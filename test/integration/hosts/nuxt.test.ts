import { writeRecipeConfig } from '../support/recipes.js';
import { findFreePort } from '../support/server.js';
import { useToolchain } from '../support/toolchain.js';
import { FIRST_TYPE, LATER_TYPES, setLeafType } from '../support/type-chain.js';
import { LOCAL_URL, runWatcher } from '../support/watcher.js';
import { fetchResults, formatResults } from './labelled-results.js';

const createEmptyProject = useToolchain([], { nuxt: '^4.8.0', typescript: '~7.1.2' });

const LEAF_FILE = 'shared/product.ts';
const PATHS = ['/', '/api/accepted'];
const LABELS = ['page', 'meta', 'route'];

function createProject() {
  const project = createEmptyProject();
  project.addFixture('nuxt');
  writeRecipeConfig('Nuxt', project);
  project.replaceText('nuxt.config.ts', 'vite:', "compatibilityDate: '2027-01-01', devtools: false, vite:");
  project.replaceText(
    'nuxt.config.ts',
    'nitro: {',
    "nitro: { imports: { presets: [{ from: 'guardsmith', imports: ['tryParse'] }] },",
  );
  return project;
}

test('a build transforms a page, its metadata and a server route, and fails on a compile error', async () => {
  const project = createProject();
  await project.runCommand('nuxt build');

  await runWatcher(
    project,
    `HOST=127.0.0.1 PORT=${await findFreePort()} node .output/server/index.mjs`,
    async (server) =>
      expect(await fetchResults(await server.waitForOutput(LOCAL_URL), PATHS)).toBe(formatResults(LABELS, FIRST_TYPE)),
  );

  setLeafType(project, 'Gone', LEAF_FILE);
  expect(await project.runFailingCommand('nuxt build')).toMatch(/pages\/index\.vue\(6,64\): error TS90003/);
});

test('the dev server reflects two type edits, and recovers from a compile error in a server route', async () => {
  const project = createProject();

  await runWatcher(project, `nuxt dev --host 127.0.0.1 --port ${await findFreePort()}`, async (server) => {
    const url = await server.waitForOutput(LOCAL_URL);
    const waitForType = async (type: string) => {
      await server.waitForOutput(/Nitro server built/);
      await server.waitForValue(() => fetchResults(url, PATHS), formatResults(LABELS, type));
    };
    for (const type of [FIRST_TYPE, ...LATER_TYPES]) {
      if (type !== FIRST_TYPE) setLeafType(project, type, LEAF_FILE);
      await waitForType(type);
    }
    setLeafType(project, 'Gone', LEAF_FILE);
    await server.waitForOutput(/server\/api\/accepted\.ts\(3,\d+\): error TS90003/);
    setLeafType(project, FIRST_TYPE, LEAF_FILE);
    await waitForType(FIRST_TYPE);
  });
});
