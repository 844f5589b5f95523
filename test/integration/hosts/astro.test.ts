import { runInNewContext } from 'node:vm';
import { declareBrowserTest } from '../support/front-end.js';
import { writeRecipeConfig } from '../support/recipes.js';
import { useToolchain } from '../support/toolchain.js';
import { FIRST_TYPE, LATER_TYPES, setLeafType } from '../support/type-chain.js';
import { LOCAL_URL, runWatcher } from '../support/watcher.js';
import { extractResults, fetchResults, formatResults } from './labelled-results.js';

const createEmptyProject = useToolchain([], { astro: '^7.5.8', typescript: '~7.1.2' });

const SERVER_LABELS = ['page', 'paths', 'endpoint'];

function createProject() {
  const project = createEmptyProject();
  project.addFixture('astro');
  writeRecipeConfig('Astro', project);
  return project;
}

test('a build transforms frontmatter, getStaticPaths, an endpoint and a client script', async () => {
  const project = createProject();
  await project.runCommand('astro build');

  const pages = ['index.html', 'static/index.html', 'endpoint.txt'].map((name) => project.readFile(`dist/${name}`));
  expect(extractResults(pages)).toBe(formatResults(SERVER_LABELS, FIRST_TYPE));
  const document = { title: '' };
  runInNewContext(/<script type="module">(.*?)<\/script>/s.exec(pages[0]!)![1]!, { document });
  expect(document.title).toBe(formatResults(['client'], FIRST_TYPE));
});

test.each([
  ['frontmatter', "isA<'---' | '<script>'>", 'isA<Gone>', /index\.astro\(10,21\): error TS90003/],
  ['the template', '{isSeparator &&', '{isA<1>(1) &&', /index\.astro\(13,41\): error TS90060/],
  ['a client script', 'isA<Product>', 'isA<Gone>', /index\.astro\(21,58\): error TS90003/],
])('a compile error in %s fails the build', async (_, text, replacement, expectedError) => {
  const project = createProject();
  project.replaceText('src/pages/index.astro', text, replacement);

  expect(await project.runFailingCommand('astro build')).toMatch(expectedError);
});

declareBrowserTest(
  'the dev server and an open page reflect two type edits and an edit to a component',
  async (page) => {
    const project = createProject();
    project.replaceText('astro.config.mjs', 'vite:', 'devToolbar: { enabled: false }, vite:');

    await runWatcher(project, 'astro dev --host 127.0.0.1 --port 0', async (server) => {
      const url = await server.waitForOutput(LOCAL_URL);
      await page.goto(url);
      for (const type of [FIRST_TYPE, ...LATER_TYPES]) {
        if (type !== FIRST_TYPE) setLeafType(project, type);
        await server.waitForValue(() => page.title(), formatResults(['client'], type));
        await server.waitForValue(
          () => fetchResults(url, ['/', '/static', '/endpoint.txt']),
          formatResults(SERVER_LABELS, type),
        );
      }
      project.replaceText('src/components/Card.astro', 'product: Product', 'product: { id: string }');
      await server.waitForValue(() => fetchResults(url, ['/']), formatResults(['page'], 'string'));
    });
  },
);
