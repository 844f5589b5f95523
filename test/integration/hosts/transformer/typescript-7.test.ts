import { declareHostTests, useHosts } from '../../support/transformer-host-tests.js';
import { tsNode, webpack } from '../../support/transformer-hosts.js';
import { nestWithoutItsCli, tsLoaderRecipe } from '../../support/recipes.js';
import { expectWatcherToFollowEdits, writeTypeChain } from '../../support/type-chain.js';

const hosts = [tsLoaderRecipe, nestWithoutItsCli];

// Nest's CLI requires ts-loader 9.
const createHostProject = useHosts([...hosts, tsNode], {
  typescript: '~7.1.2',
  'ts-loader': '^10.0.3',
  '@nestjs/cli': undefined,
});

declareHostTests(hosts, createHostProject);

test('the recipe for ts-loader reflects two type edits in watch mode', async () => {
  const project = createHostProject(tsLoaderRecipe);
  writeTypeChain(project);

  await expectWatcherToFollowEdits(project, 'webpack --watch', /compiled/);
});

test.each([webpack, tsNode])(
  'when $name crashes, guardsmith/transformer prints the cause and an alternative',
  async (host) => {
    const output = await createHostProject(host).runFailingCommand(host.buildCommand);

    expect(output).toContain('guardsmith/transformer needs TypeScript 5 or 6');
    expect(output).toContain('guardsmith build');
  },
);

test('guardsmith/transformer loads silently, and rejects an argument that is not a TypeScript 5 or 6 program', async () => {
  const project = createHostProject(webpack);

  expect(await project.runCommand(`node -e "require('guardsmith/transformer')" 2>&1`)).toBe('');
  expect(await project.runFailingCommand(`node -e "require('guardsmith/transformer')({})"`)).toContain(
    'needs TypeScript 5 or 6',
  );
});
