const shared = {
  testEnvironment: 'node',
  // In Jest's sandbox each read of a global is a slow call.
  sandboxInjectedGlobals: ['Array', 'Object', 'Map', 'Set', 'WeakMap', 'Math', 'Number', 'String', 'Symbol', 'JSON'],
  roots: ['<rootDir>/test'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: '<rootDir>/test/tsconfig.json' }] },
  // Sources name the .js file that they compile to.
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
};

const inProcess = {
  ...shared,
  moduleNameMapper: {
    ...shared.moduleNameMapper,
    '^(.*/node_modules/)?typescript$': '<rootDir>/test/unit/support/shared-typescript.ts',
  },
};

/** @type {import('jest').Config} */
module.exports = {
  testTimeout: 300_000,
  // One more than the cores of the smallest CI machine, since integration tests wait for installs, watchers and servers.
  maxWorkers: 3,
  testSequencer: '<rootDir>/test/sequencer.js',
  projects: [
    { ...inProcess, displayName: 'unit', testMatch: ['<rootDir>/test/unit/**/*.test.ts'] },
    { ...inProcess, displayName: 'slow', testMatch: ['<rootDir>/test/slow/**/*.test.ts'] },
    {
      ...shared,
      displayName: 'integration',
      testMatch: ['<rootDir>/test/integration/**/*.test.ts'],
      globalSetup: '<rootDir>/test/integration/support/global-setup.mjs',
      globalTeardown: '<rootDir>/test/integration/support/global-teardown.mjs',
    },
  ],
};
