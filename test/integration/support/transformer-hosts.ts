import { expectNestExampleResponses } from './nest-example.js';
import type { Project } from './project.js';
import { runServer } from './server.js';

/** A tool that runs the `ts.TransformerFactory`, and the example that it builds. */
export interface Host {
  name: string;
  example: string;
  /** A file that the build compiles, and that imports `isA`. */
  sourceFile: string;
  buildCommand: string;
  /** Edits the copy of the example before the build. */
  adaptProject?(project: Project): void;
  /** Asserts the validation results of the built example. */
  verifyResults(project: Project, buildOutput: string): Promise<void>;
}

const createOutputAssertion =
  (...lines: string[]) =>
  async (project: Project) => {
    expect((await project.runCommand('node dist/main.js')).trimEnd().split(/\r?\n/)).toEqual(lines);
  };

export const tsPatch: Host = {
  name: 'ts-patch',
  example: 'ts-patch',
  sourceFile: 'src/main.ts',
  buildCommand: 'npm run build',
  verifyResults: createOutputAssertion(
    'an order: accepted A-17',
    'a null id: rejected',
    'a date as text: rejected',
    'an item with no quantity: rejected',
  ),
};

export const webpack: Host = {
  name: 'ts-loader',
  example: 'webpack',
  sourceFile: 'src/main.ts',
  buildCommand: 'npm run build',
  verifyResults: createOutputAssertion(
    'a text: accepted as text',
    'a typing notice: accepted as typing',
    'a null body: rejected',
    'a date as a number: rejected',
    'an unknown kind: rejected',
  ),
};

export const webpackTranspileOnly: Host = {
  ...webpack,
  name: 'ts-loader with transpileOnly',
  adaptProject: (project) => project.replaceText('webpack.config.js', 'options: {', 'options: { transpileOnly: true,'),
};

export const rollup: Host = {
  name: 'Rollup',
  example: 'rollup',
  sourceFile: 'src/main.ts',
  buildCommand: 'npm run build',
  verifyResults: createOutputAssertion(
    'a thread: accepted "Ship it"',
    'a null reply: rejected',
    'a date as text, two levels down: rejected',
  ),
};

export const tsJest: Host = {
  name: 'ts-jest',
  example: 'jest',
  sourceFile: 'test/account.test.ts',
  buildCommand: 'npm test --silent -- --json',
  verifyResults: async (_, report) => expect(JSON.parse(report)).toMatchObject({ numPassedTests: 3, numTotalTests: 3 }),
};

export const tsJestIsolated: Host = {
  ...tsJest,
  name: 'ts-jest with isolatedModules',
  adaptProject: (project) => project.setCompilerOptions({ isolatedModules: true }),
};

export const tsJestEsm: Host = {
  ...tsJest,
  name: 'ts-jest with ES modules',
  buildCommand: 'node --experimental-vm-modules node_modules/jest/bin/jest.js --json',
  adaptProject(project) {
    project.setCompilerOptions({ module: 'esnext', moduleResolution: 'bundler' });
    project.replaceText('jest.config.js', 'transform:', "extensionsToTreatAsEsm: ['.ts'], transform:");
    project.replaceText('jest.config.js', 'astTransformers:', 'useESM: true, astTransformers:');
  },
};

export const tsNode: Host = {
  name: 'ts-node',
  example: 'mocha',
  sourceFile: 'test/reading.test.ts',
  buildCommand: 'npm test --silent -- --reporter json',
  verifyResults: async (_, report) => expect(JSON.parse(report).stats).toMatchObject({ passes: 2, tests: 2 }),
};

export const nest: Host = {
  name: "Nest's tsc builder",
  example: 'nest',
  sourceFile: 'src/payments.controller.ts',
  buildCommand: 'npm run build',
  verifyResults: (project) => runServer(project, expectNestExampleResponses),
};

export const nestWebpack: Host = { ...nest, name: "Nest's webpack builder", buildCommand: 'npm run build:webpack' };
