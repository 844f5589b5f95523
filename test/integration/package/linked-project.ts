import { mkdirSync, symlinkSync } from 'node:fs';
import ts from 'typescript';
import { CHECKOUT } from '../support/paths.js';
import { Project } from '../support/project.js';

/** Creates an ES module project that links to the built checkout. It has no "sideEffects" field to help a bundler. */
export function createLinkedProject() {
  const project = new Project({ 'package.json': { type: 'module' } });
  mkdirSync(project.resolvePath('node_modules'));
  symlinkSync(CHECKOUT, project.resolvePath('node_modules/guardsmith'), 'junction');
  return project;
}

/** Compiles `source` to `${moduleName}.js` in `project` with the built transformer, and asserts that there is no error. */
export function compileModule(project: Project, moduleName: string, source: string) {
  project.writeFile(`${moduleName}.ts`, source);
  const program = ts.createProgram([project.resolvePath(`${moduleName}.ts`)], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ['lib.es2022.d.ts'],
    types: [],
    skipLibCheck: true,
  });
  const createTransformer = require('guardsmith/transformer');

  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  const { diagnostics } = program.emit(undefined, undefined, undefined, false, {
    before: [createTransformer(program)],
  });
  expect(diagnostics).toEqual([]);
}
