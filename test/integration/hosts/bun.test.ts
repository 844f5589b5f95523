import { readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { useFrontEndTools, VERSIONS } from '../support/front-end.js';
import type { Project } from '../support/project.js';
import { runWatcher } from '../support/watcher.js';

const createFrontEndProject = useFrontEndTools();

const [ACCEPTED, REJECTED] = [/The profile of Ada/, /Not a profile/];
const COMPILE_ERROR = /src\/describe-profile\.ts\(5,10\): error TS90003/;

function createBunProject(version: (typeof VERSIONS)[number]) {
  const project = createFrontEndProject(version, 'bun');
  // Install scripts are disabled, so the executable is only in the platform-specific package.
  const builds = realpathSync(project.resolvePath('node_modules/@oven'));
  const bun = join(builds, readdirSync(builds).sort()[0]!, 'bin/bun');
  return { project, bun: `"${bun}"` };
}

const setTheme = (project: Project, type: string) =>
  project.writeFile('src/theme.ts', `export type Theme = ${type};\n`);

describe.each(VERSIONS)('on TypeScript %i', (version) => {
  test('bun run and Bun.build reflect an edit to a transitively imported type, and fail on a compile error', async () => {
    const { project, bun } = createBunProject(version);
    project.writeFile(
      'twice.js',
      `await import('./build.js'); await import('./dist/main.js');
      await Bun.write('src/theme.ts', "export type Theme = 'light';");
      await import('./build.js?again'); await import('./dist/main.js?again');`,
    );
    expect(await project.runCommand(`${bun} run src/main.ts`)).toMatch(ACCEPTED);
    expect(await project.runCommand(`${bun} twice.js`)).toBe('The profile of Ada\nNot a profile\n');
    setTheme(project, 'Gone');
    expect(await project.runFailingCommand(`${bun} run src/main.ts`)).toMatch(COMPILE_ERROR);
    expect(await project.runFailingCommand(`${bun} build.js`)).toMatch(COMPILE_ERROR);
  });

  test('bun test --watch reflects type edits', async () => {
    const { project, bun } = createBunProject(version);
    await runWatcher(project, `${bun} test --watch`, async (watcher) => {
      await watcher.waitForOutput(/1 pass/);
      setTheme(project, 'string');
      await watcher.waitForOutput(/1 fail/);
      setTheme(project, "'dark'");
      await watcher.waitForOutput(/1 pass/);
    });
  });
});

test.each(['--watch', '--hot'])(
  'bun %s reacts to edited types, edited calls, a compile error and a new file',
  async (flag) => {
    const { project, bun } = createBunProject(7);
    // The plugin must also load an entry point that contains a call.
    project.replaceText(
      'src/main.ts',
      'console.log(',
      "import { isA } from 'guardsmith';\nif (isA<1>(1)) console.log(",
    );
    await runWatcher(project, `${bun} ${flag} src/main.ts`, async (watcher) => {
      await watcher.waitForOutput(ACCEPTED);
      setTheme(project, "'light'");
      await watcher.waitForOutput(REJECTED);
      project.replaceText('src/describe-profile.ts', 'Not a profile', 'No');
      await watcher.waitForOutput(/^No$/m);
      setTheme(project, 'Gone');
      await watcher.waitForOutput(COMPILE_ERROR);
      project.writeFile('src/globals.d.ts', 'type Gone = string;');
      await watcher.waitForOutput(ACCEPTED);
    });
  },
);

test("Bun's dev server reflects two type edits", async () => {
  const { project, bun } = createBunProject(7);
  project.writeFile('bunfig.toml', '[serve.static]\nplugins = ["guardsmith/bun"]\n');
  project.writeFile('index.html', '<script type="module" src="./src/main.ts"></script>');
  project.writeFile(
    'serve.js',
    `import page from './index.html';
     const { url } = Bun.serve({ hostname: '127.0.0.1', port: 0, development: true, routes: { '/': page } });
     await Bun.write('url.txt', url.href);
     console.log('listening');`,
  );
  const fetchText = async (path: string) => (await fetch(new URL(path, project.readFile('url.txt')))).text();
  const fetchTheme = async () =>
    /theme === "(\w+)"/.exec(await fetchText(/src="(.*?)"/.exec(await fetchText('/'))![1]!))![1]!;

  await runWatcher(project, `${bun} serve.js`, async (server) => {
    await server.waitForOutput(/listening/);
    await server.waitForValue(fetchTheme, 'dark');
    for (const theme of ['pink', 'green']) {
      setTheme(project, `'${theme}'`);
      await server.waitForValue(fetchTheme, theme);
    }
  });
});

test('CommonJS runs, stack traces map to the source, and stale output beside a source is ignored', async () => {
  const { project, bun } = createBunProject(7);
  project.writeFile('src/old.cts', "import all = require('guardsmith');\nexport = all.validate<string>(1).ok;");
  project.writeFile('src/describe-profile.js', "export const describeProfile = () => 'stale';");
  project.writeFile(
    'src/main.ts',
    `import { assertIsA } from 'guardsmith';
     import { describeProfile } from './describe-profile.js';
     console.log(require('./old.cts'), describeProfile(1));
     assertIsA<string>(1);`,
  );
  expect(await project.runFailingCommand(`${bun} src/main.ts`)).toMatch(/^false Not a profile\n[^]*src\/main\.ts:4:/);
});
