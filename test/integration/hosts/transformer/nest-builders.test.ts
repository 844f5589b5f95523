import { declareCompileErrorTests, declareExampleTests, useAllHosts } from '../../support/transformer-host-tests.js';
import { nestWebpack } from '../../support/transformer-hosts.js';
import { nestRspackRecipe, nestSwcRecipe } from '../../support/recipes.js';
import { expectWatcherToFollowEdits, writeTypeChain } from '../../support/type-chain.js';

const createHostProject = useAllHosts();

declareExampleTests([nestRspackRecipe, nestSwcRecipe], createHostProject);
declareCompileErrorTests([nestRspackRecipe], createHostProject);

test.each([
  { ...nestWebpack, builder: 'webpack' },
  { ...nestRspackRecipe, builder: 'rspack' },
])('$name reflects two type edits in watch mode', async (host) => {
  const project = createHostProject(host);
  writeTypeChain(project);

  await expectWatcherToFollowEdits(project, `nest build --watch --builder ${host.builder}`, /compiled/);
});
