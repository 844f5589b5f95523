import { chromium } from 'playwright-core';
import { executablePath } from '../support/browser.js';
import { usePluginTools } from '../support/plugins.js';
import { runWatcher } from '../support/watcher.js';

const copyExample = usePluginTools('~7.1.2');

test("the Vite example's own build and tests pass", async () => {
  const project = copyExample('vite');
  await project.runCommand('npm run build');
  expect(await project.runCommand('npm test')).toMatch(/2 passed/);
});

(executablePath ? test : test.skip)('a page that may not eval follows two type edits, with no restart', async () => {
  const project = copyExample('vite');
  project.writeFile(
    'serve.mjs',
    `import { writeFileSync } from 'node:fs';
     import { createServer } from 'vite';
     const server = await createServer({ cacheDir: '.cache', server: { host: '127.0.0.1', port: 0 } });
     await server.listen();
     writeFileSync('url.txt', server.resolvedUrls.local[0]);
     console.log('listening');`,
  );
  project.writeFile(
    'src/main.ts',
    `${project.readFile('src/main.ts')}\ntry { eval('1'); } catch { document.title = 'eval is forbidden'; }\n`,
  );

  await runWatcher(project, 'node serve.mjs', async (server) => {
    await server.waitForOutput(/listening/);
    const browser = await chromium.launch({ executablePath });
    try {
      const page = await browser.newPage();
      const waitForResult = (result: string) => server.waitForValue(() => page.innerText('output'), result);
      await page.goto(project.readFile('url.txt'));
      await waitForResult('The profile of Ada');
      expect(await page.title()).toBe('eval is forbidden');

      project.writeFile('src/theme.ts', "export type Theme = 'light';\n");
      await waitForResult('Not a profile');
      project.writeFile('src/theme.ts', 'export type Theme = `d${string}`;\n');
      await waitForResult('The profile of Ada');

      project.writeFile('src/theme.ts', 'export type Theme = Gone;\n');
      await server.waitForOutput(/describe-profile\.ts\(\d+,\d+\): error TS90003/);
      project.writeFile('src/theme.ts', 'export type Theme = Date;\n');
      await waitForResult('Not a profile');
    } finally {
      await browser.close();
    }
  });
});
