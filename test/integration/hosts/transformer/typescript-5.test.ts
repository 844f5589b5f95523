// Behavior that depends only on the host, such as its variants and error reporting, is tested in full on TypeScript 6.
import {
  declareCompileErrorTests,
  declareExampleTests,
  declareNonStrictTests,
  useHosts,
} from '../../support/transformer-host-tests.js';
import { nest, rollup, tsJest, tsPatch, webpack } from '../../support/transformer-hosts.js';
import { expectBuildsToFollowEdits, writeTypeChain } from '../../support/type-chain.js';

const hosts = [tsPatch, webpack, rollup, tsJest, nest];

// ts-patch 4 requires TypeScript 6.
const createHostProject = useHosts(hosts, { typescript: '~5.9.3', 'ts-patch': '^3.3.0' });

declareExampleTests(hosts, createHostProject);
declareCompileErrorTests([tsPatch], createHostProject);
declareNonStrictTests([tsPatch], createHostProject);

test('an incremental build reflects two edits to a type that is three imports away', async () => {
  const project = createHostProject(tsPatch);
  writeTypeChain(project);

  await expectBuildsToFollowEdits(project, 'tspc --incremental');
});
