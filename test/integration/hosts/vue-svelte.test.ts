import { readdirSync } from 'node:fs';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { declareBrowserTest, useFrontEndTools } from '../support/front-end.js';
import type { Project } from '../support/project.js';
import { runWatcher } from '../support/watcher.js';

const createFrontEndProject = useFrontEndTools();

const [ACCEPTED, REJECTED] = ['The profile of Ada', 'Not a profile'];

const createServerScript = (factoryName: 'createServer' | 'preview') => `
  import { writeFileSync } from 'node:fs';
  import { ${factoryName} } from 'vite';
  const address = { host: '127.0.0.1', port: 0 };
  const server = await ${factoryName}({ server: address, preview: address });
  await server.listen?.();
  writeFileSync('url.txt', server.resolvedUrls.local[0]);
  console.log('listening');`;

/** Returns the component and line that the source map records for `text` in the output under `directory`. */
function findSourcePosition(project: Project, directory: string, text: string) {
  const file = readdirSync(project.resolvePath(directory), { recursive: true, encoding: 'utf8' })
    .map((name) => `${directory}/${name}`)
    .find((name) => name.endsWith('.js') && project.readFile(name).includes(text))!;
  const precedingLines = project.readFile(file).split(text)[0]!.split('\n');
  const position = { line: precedingLines.length, column: precedingLines.at(-1)!.length };
  const { source, line } = originalPositionFor(new TraceMap(project.readFile(`${file}.map`)), position);
  return `${source?.replace(/.*\//, '')}:${line}`;
}

// Both formats reach the compiler as extracted scripts, so one format for each compiler covers both paths.
describe('Vue on TypeScript 6', () => {
  declareBrowserTest('an open page follows a type two imports away, whatever was edited before', async (page) => {
    const project = createFrontEndProject(6, 'vue');
    project.writeFile('serve.mjs', createServerScript('createServer'));
    const setTheme = (type: string) => project.writeFile('src/theme.ts', `export type Theme = ${type};\n`);

    await runWatcher(project, 'node serve.mjs', async (server) => {
      const waitForResult = (result: string) => server.waitForValue(() => page.innerText('output'), result);
      await server.waitForOutput(/listening/);
      await page.goto(project.readFile('url.txt'));
      await waitForResult(ACCEPTED);
      setTheme("'light'");
      await waitForResult(REJECTED);

      // Vue does not recompile the script after a template edit or a style edit.
      project.replaceText('src/App.vue', REJECTED, 'No');
      await waitForResult('No');
      project.replaceText('src/App.vue', 'display: block', 'display: flex');
      await server.waitForValue(
        () => page.evaluate("getComputedStyle(document.querySelector('textarea')).display"),
        'flex',
      );
      setTheme("'dark'");
      await waitForResult(ACCEPTED);
      setTheme("'light'");
      await waitForResult('No');

      setTheme('Gone');
      await server.waitForOutput(/App\.vue\(11,12\): error TS90003/);
      project.replaceText('src/ProfileCard.vue', 'theme: Theme', 'theme: string');
      await waitForResult(ACCEPTED);
    });
  });

  test("vite build --watch reflects edits, and its source map points to the component's lines", async () => {
    const project = createFrontEndProject(6, 'vue');
    project.writeFile(
      'src/Checked.vue',
      `<script setup lang="ts">
       import { typeCheckFor } from 'guardsmith';
       import type { Theme } from './theme';
       defineProps({ theme: { validator: typeCheckFor<Theme>() } });
       </script>`,
    );
    // Stale output beside a source file must be ignored.
    project.writeFile('src/five.ts', 'export const five = 5;');
    project.writeFile('src/five.js', 'export const five = 0;');
    project.writeFile(
      'src/Constant.vue',
      `<script setup lang="ts">
       import { isA } from 'guardsmith';
       import { five } from './five';
       const LIMIT = 5;
       const props = defineProps({ limit: { default: LIMIT } });
       const isValid = isA<5>(props.limit) && props.limit === five;
       </script>
       <template>{{ isValid }}</template>`,
    );
    project.writeFile(
      'src/main.ts',
      `import { createSSRApp } from 'vue';
       import { renderToString } from 'vue/server-renderer';
       import App from './App.vue';
       import Checked from './Checked.vue';
       import Constant from './Constant.vue';
       const [page, constant] = await Promise.all([App, Constant].map((root) => renderToString(createSSRApp(root))));
       console.log(/<output.*?>(.*?)</.exec(page)[1], Checked.props.theme.validator('dark'), constant);`,
    );

    await runWatcher(project, 'vite build --ssr src/main.ts --sourcemap --watch', async (build) => {
      const waitForResult = (text: string) =>
        build.waitForValue(() => project.runCommand('node dist/main.js'), `${text} true\n`);
      await build.waitForOutput(/built in/);
      await waitForResult(`${ACCEPTED} true`);
      expect(findSourcePosition(project, 'dist', 'JSON.parse(text')).toBe('App.vue:10');
      project.writeFile('src/theme.ts', "export type Theme = 'light';\n");
      await build.waitForOutput(/built in/);
      await waitForResult(`${REJECTED} false`);
      project.replaceText('src/ProfileCard.vue', 'theme: Theme', 'theme: string');
      await build.waitForOutput(/built in/);
      await waitForResult(`${ACCEPTED} false`);
    });
  });
});

test('a call in a template fails the build', async () => {
  const project = createFrontEndProject(7, 'vue');
  project.replaceText('src/App.vue', 'v-if="profile"', 'v-if="isA<Profile>(profile)"');
  expect(await project.runFailingCommand('vite build')).toMatch(/src\/App\.vue\(20,22\): error TS90060/);
});

test("Vitest invalidates a component's cached guard, and prints no deprecation warning", async () => {
  const project = createFrontEndProject(7, 'vue');
  project.replaceText(
    'vite.config.ts',
    'plugins:',
    "test: { fsModuleCache: true, fsModuleCachePath: '.cache' }, plugins:",
  );
  project.writeFile(
    'app.test.js',
    `import { test } from 'vitest';
     import { createSSRApp } from 'vue';
     import { renderToString } from 'vue/server-renderer';
     import App from './src/App.vue';
     test('renders', async () => console.log(await renderToString(createSSRApp(App))));`,
  );
  const first = await project.runCommand('vitest run 2>&1');
  expect(first).toContain(ACCEPTED);
  expect(first).not.toMatch(/deprecat/i);
  expect(readdirSync(project.resolvePath('.cache')).length).toBeGreaterThan(1);
  project.writeFile('src/theme.ts', "export type Theme = 'light';\n");
  await runWatcher(project, 'vitest --watch', async (vitest) => {
    await vitest.waitForOutput(/Not a profile[^]*Waiting for file changes/);
    project.writeFile('src/theme.ts', "export type Theme = 'dark';\n");
    await vitest.waitForOutput(new RegExp(ACCEPTED));
  });
});

describe('SvelteKit on TypeScript 7', () => {
  function createSvelteKitProject() {
    const project = createFrontEndProject(7, 'sveltekit');
    const getUrl = () => `${project.readFile('url.txt')}?name=Ada&theme=dark`;
    const fetchResult = async () => /<output.*?>(.*?)</.exec(await (await fetch(getUrl())).text())?.[1] ?? '';
    return { project, getUrl, fetchResult };
  }

  declareBrowserTest('the server and an open page follow a type two imports away', async (page) => {
    const { project, getUrl, fetchResult } = createSvelteKitProject();
    // This preprocessor strips types, and its plugin precedes guardsmith's.
    project.replaceText('vite.config.ts', 'sveltekit()', 'sveltekit({ preprocess: vitePreprocess({ script: true }) })');
    project.replaceText(
      'vite.config.ts',
      'import',
      "import { vitePreprocess } from '@sveltejs/vite-plugin-svelte';\nimport",
    );
    project.writeFile('serve.mjs', createServerScript('createServer'));
    const setTheme = (type: string) => project.writeFile('src/lib/theme.ts', `export type Theme = ${type};\n`);

    await runWatcher(project, 'node serve.mjs', async (server) => {
      async function waitForResult(result: string) {
        await server.waitForValue(() => page.innerText('output'), result);
        expect(await fetchResult()).toBe(result);
      }
      await server.waitForOutput(/listening/);
      await page.goto(getUrl(), { waitUntil: 'networkidle' });
      await waitForResult(ACCEPTED);
      setTheme("'light'");
      await waitForResult(REJECTED);
      project.replaceText('src/lib/ProfileCard.svelte', 'theme: Theme', 'theme: string');
      await waitForResult(ACCEPTED);
    });
  });

  test("a build contains the guards, maps to the page's lines, and fails on a compile error", async () => {
    const { project, fetchResult } = createSvelteKitProject();
    const build = 'node node_modules/vite/bin/vite.js build --sourcemap';
    project.replaceText('src/routes/+page.svelte', '</script>', "  console.debug('after the call');\n</script>");
    await project.runCommand(build);
    expect(findSourcePosition(project, '.svelte-kit/output/client', 'after the call')).toBe('+page.svelte:7');
    project.writeFile('serve.mjs', createServerScript('preview'));
    await runWatcher(project, 'node serve.mjs', async (server) => {
      await server.waitForOutput(/listening/);
      expect(await fetchResult()).toBe(ACCEPTED);
    });

    project.writeFile('src/lib/theme.ts', 'export type Theme = Gone;\n');
    expect(await project.runFailingCommand(build)).toMatch(/\+page\.svelte\(6,27\): error TS90003/);
  });
});
