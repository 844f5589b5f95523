import { PLUGINS, usePluginTools, VARIANTS } from '../../support/plugins.js';
import {
  declareBuildTests,
  declareCacheTests,
  declareCompileErrorTests,
  declareWatchTests,
} from '../../support/plugin-tests.js';

const createProject = usePluginTools('~7.1.2');
const { vite, vitest, webpack, rspack, babel, registerModules } = PLUGINS;
const { jestInBand, babelJestInBand, mocha, mochaModules, tsxCommonJs, tsxModules, tsup } = VARIANTS;

declareBuildTests(
  [...Object.values(PLUGINS), VARIANTS.swcLoader, VARIANTS.jestModules, tsup, tsxModules],
  createProject,
);
// The watch tests of the other bundlers include a compile error.
declareCompileErrorTests([vite, vitest, webpack, PLUGINS.jest, registerModules, tsup, tsxCommonJs], createProject);
declareCacheTests([vitest, webpack, rspack, babel, PLUGINS.jest, VARIANTS.babelJest], createProject);
declareWatchTests(Object.values(PLUGINS), createProject);
declareWatchTests([jestInBand, babelJestInBand, mocha, mochaModules, tsxCommonJs, tsxModules], createProject);
