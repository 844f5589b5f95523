import type ts from 'typescript';
import type { SourceUnit } from '../../port.js';
import { createSourceUnit, findUnitSyntax } from '../source-unit.js';
import type { TypeScript } from './load-typescript.js';
import { getProgramContext } from './program-context.js';

/** A file of a complete program that was created with the user's compiler options. */
export interface ProgramFile {
  readonly ts: TypeScript;
  readonly file: ts.SourceFile;
  readonly program: ts.Program;
  readonly configPath: string | undefined;
}

/** Returns the API calls of a file with their types, or `undefined` if it has none. */
export function openFile(programFile: ProgramFile, apiNames: ReadonlySet<string>): SourceUnit | undefined {
  const { ts, file, configPath } = programFile;
  let { program } = programFile;
  if (!hasStrictNulls(ts, program.getCompilerOptions())) {
    // The second program is created only when a file has types to read.
    if (!findUnitSyntax(programFile, file, apiNames)) return undefined;
    program = getStrictProgram(ts, program);
  }
  return createSourceUnit(
    getProgramContext(ts, program, configPath),
    program.getSourceFile(file.fileName) ?? file,
    apiNames,
  );
}

const strictPrograms = new WeakMap<ts.Program, ts.Program>();

export function hasStrictNulls(ts: TypeScript, options: ts.CompilerOptions): boolean {
  const isStrictByDefault = Number(ts.versionMajorMinor) >= 6;
  return options.strictNullChecks ?? options.strict ?? isStrictByDefault;
}

/**
 * Returns a copy of `program` with `strictNullChecks` on, because without it the checker erases `null` and `undefined`.
 */
export function getStrictProgram(ts: TypeScript, program: ts.Program): ts.Program {
  let strictProgram = strictPrograms.get(program);
  if (!strictProgram) {
    const strictOptions = { ...program.getCompilerOptions(), strictNullChecks: true };
    const baseHost = ts.createCompilerHost(strictOptions, true);
    const host: ts.CompilerHost = {
      ...baseHost,
      getCurrentDirectory: () => program.getCurrentDirectory(),
      fileExists: (name) => program.getSourceFile(name) !== undefined || baseHost.fileExists(name),
      getSourceFile: (name, ...rest) => getUnredirectedFile(program, name) ?? baseHost.getSourceFile(name, ...rest),
    };
    strictProgram = ts.createProgram({
      rootNames: program.getRootFileNames(),
      options: strictOptions,
      projectReferences: program.getProjectReferences(),
      host,
      // Reuses the host's module resolutions.
      oldProgram: program,
    });
    strictPrograms.set(program, strictProgram);
  }
  return strictProgram;
}

function getUnredirectedFile(program: ts.Program, name: string): ts.SourceFile | undefined {
  // A duplicate package's file is a redirect to the first copy. The compiler asserts that a host never returns a
  // redirect, and only this internal field references the real file.
  const file: (ts.SourceFile & { redirectInfo?: { unredirected: ts.SourceFile } }) | undefined =
    program.getSourceFile(name);
  return file?.redirectInfo?.unredirected ?? file;
}
