import { PLUGINS, usePluginTools, VARIANTS } from '../../support/plugins.js';
import { declareBuildTests, declareWatchTests } from '../../support/plugin-tests.js';

const createProject = usePluginTools('~5.9.3');

// One plugin for each output format, which is the only way in which plugins use the compiler differently.
const { vite, rollup, jest: jestSetup, registerCommonJs, registerModules } = PLUGINS;

declareBuildTests([vite, rollup, jestSetup, registerCommonJs, registerModules, VARIANTS.tsLoader], createProject);
declareWatchTests([PLUGINS.rollup], createProject);
