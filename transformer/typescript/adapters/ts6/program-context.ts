import { dirname, join, resolve } from 'node:path';
import type ts from 'typescript';
import { toForwardSlashes } from '../../forward-slashes.js';
import type { ProgramContext } from '../../compiler-api.js';
import { readConfig } from './config.js';
import type { TypeScript } from './load-typescript.js';

const contexts = new WeakMap<ts.Program, ProgramContext>();

export function getProgramContext(ts: TypeScript, program: ts.Program, configPath: string | undefined): ProgramContext {
  const options = program.getCompilerOptions();
  const directory = configPath ? dirname(configPath) : program.getCurrentDirectory();
  const context: ProgramContext = contexts.get(program) ?? {
    ts,
    program,
    directory,
    getFileNames() {
      const library = `${toForwardSlashes(dirname(ts.getDefaultLibFilePath({})))}/lib.`;
      return program.getSourceFiles().flatMap(({ fileName }) => (fileName.startsWith(library) ? [] : fileName));
    },
    resolve: (specifier, mode) =>
      ts.resolveModuleName(
        specifier,
        toForwardSlashes(join(directory, 'index.ts')),
        options,
        ts.sys,
        undefined,
        undefined,
        mode,
      ).resolvedModule,
    includes: (fileName) =>
      configPath === undefined ||
      readConfig(ts, configPath).fileNames.some((name) => resolve(name) === resolve(fileName)),
    getReferences() {
      const reached = new Set(program.getResolvedProjectReferences());
      for (const project of reached) for (const next of project?.references ?? []) reached.add(next);
      return [...reached].flatMap((project) =>
        project ? { ...project.commandLine, path: project.sourceFile.fileName } : [],
      );
    },
    parse: (fileName) => ts.createSourceFile(fileName, ts.sys.readFile(fileName) ?? '', ts.ScriptTarget.Latest, true),
    createProgramFor: (fileName) => ts.createProgram([toForwardSlashes(fileName)], { ...options, allowJs: true }),
  };
  contexts.set(program, context);
  return context;
}
