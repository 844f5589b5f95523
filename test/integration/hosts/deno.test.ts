import { PLUGINS, applySetup, usePluginTools } from '../support/plugins.js';
import { useToolchain } from '../support/toolchain.js';

const createDenoInstallation = useToolchain([], { deno: '^2.9.10' });
const createProject = usePluginTools('~7.1.2');

const getDenoCommand = () =>
  `DENO_NO_UPDATE_CHECK=1 DENO_DIR=.cache node "${createDenoInstallation().resolvePath('node_modules/deno/bin.cjs')}" run --no-lock`;

function createDenoProject() {
  const project = applySetup(createProject(), PLUGINS.registerModules);
  project.writeFile('package.json', { type: 'module', dependencies: { guardsmith: '*' } });
  project.writeFile(
    'src/main.ts',
    `import { isA, parse } from 'guardsmith';
     interface Visit { at: Date }
     console.log(JSON.stringify([isA<Visit>({ at: 0 }), parse<Visit>({ at: new Date(0), more: 1 })]));`,
  );
  return project;
}

test('Deno runs the output of guardsmith build without permissions', async () => {
  const output = await createDenoProject().runCommand(`guardsmith build && ${getDenoCommand()} dist/src/main.js`);
  expect(output).toBe('[false,{"at":"1970-01-01T00:00:00.000Z"}]\n');
});

test.each([
  ['--preload npm:guardsmith/register src/main.ts', 'guardsmith/register is for Node'],
  ['node_modules/guardsmith/dist/cjs/src/hosts/cli.js build', 'cannot be called from Deno'],
])('deno run %s fails with an explanation', async (command, message) => {
  expect(await createDenoProject().runFailingCommand(`${getDenoCommand()} -A ${command}`)).toContain(message);
});
