import { readdirSync, rmSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { writeRecipeConfig } from '../support/recipes.js';
import { findFreePort } from '../support/server.js';
import { useToolchain } from '../support/toolchain.js';
import { FIRST_TYPE, LATER_TYPES, setLeafType, writeTypeChain } from '../support/type-chain.js';
import { LOCAL_URL, runWatcher } from '../support/watcher.js';

const createEmptyProject = useToolchain([], { '@types/react': '^19.3.5', expo: '^59.0.7', typescript: '~7.1.2' });

const EXPORT = 'expo export --platform android --no-bytecode';
const BABEL_CONFIG = { presets: ['babel-preset-expo'], plugins: ['guardsmith/babel'] };

function createProject() {
  const project = createEmptyProject();
  project.addFixture('expo');
  writeTypeChain(project);
  // `parse` imports the runtime, which Metro must resolve through the package's `exports`.
  project.replaceText('src/main.ts', 'isA }', 'isA, parse }');
  project.replaceText('src/main.ts', 'log(accepted)', 'log(parse<{ accepted: string }>({ accepted }).accepted)');
  writeRecipeConfig('Expo and Metro', project);
  return project;
}

/** Runs the bundle `code` without Node's globals, and returns what it logs. */
function runBundle(code: string) {
  const lines: string[] = [];
  runInNewContext(code, { console: { log: (line: string) => lines.push(line) } });
  return lines.join('\n');
}

test('expo export reflects two type edits despite its disk cache, and fails on a compile error', async () => {
  const project = createProject();
  // Jest may need this plugin in the same project.
  project.writeFile('babel.config.json', BABEL_CONFIG);

  for (const type of [FIRST_TYPE, ...LATER_TYPES]) {
    setLeafType(project, type);
    await project.runCommand(EXPORT);
    const directory = 'dist/_expo/static/js/android';
    const [bundleName] = readdirSync(project.resolvePath(directory));
    expect(runBundle(project.readFile(`${directory}/${bundleName}`))).toBe(type);
  }
  setLeafType(project, 'Gone');
  expect(await project.runFailingCommand(EXPORT)).toMatch(/src\/main\.ts\(3,\d+\): error TS90003/);
});

test('expo start reflects two type edits, and recovers from a compile error', async () => {
  const project = createProject();

  // Expo does not watch files if CI is set.
  await runWatcher(project, `CI=false expo start --localhost --port ${await findFreePort()}`, async (server) => {
    const url = await server.waitForOutput(LOCAL_URL);
    async function getServedResult() {
      const response = await fetch(`${url}/src/main.bundle?platform=android&dev=true`);
      const text = await response.text();
      return response.ok ? runBundle(text) : (/TS\d+/.exec(text)?.[0] ?? text);
    }
    for (const type of [FIRST_TYPE, ...LATER_TYPES, 'Gone', FIRST_TYPE]) {
      setLeafType(project, type);
      await server.waitForValue(getServedResult, type === 'Gone' ? 'TS90003' : type);
    }
  });
});

test('guardsmith/babel without withGuardsmith fails with an explanation', async () => {
  const project = createProject();
  project.writeFile('babel.config.json', BABEL_CONFIG);
  rmSync(project.resolvePath('metro.config.js'));

  expect(await project.runFailingCommand(EXPORT)).toContain('withGuardsmith, from guardsmith/metro');
});
