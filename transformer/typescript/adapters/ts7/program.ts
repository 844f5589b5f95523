import type ts from 'typescript';
import type { Program } from '../../compiler-api.js';
import { createChecker } from './checker.js';
import { createBatchedQuery, type BatchedQuery } from './batched-query.js';
import type { ast, native, Session } from './session.js';

export const withSlashes = (path: string): string => path.replace(/\\/g, '/');

export const isDeclarationFileName = (name: string): boolean => /\.d\.(?:[cm]?|[^/]+\.)ts$/.test(name);

/** Adapts a TypeScript 7 program to `Program`. */
export function createProgram(
  session: Session,
  remote: native.Program,
  getFileNames: () => readonly string[],
): Program {
  const toRemoteFile = (file: ts.SourceFile): ast.SourceFile => file as unknown as ast.SourceFile;
  let checker: ReturnType<Program['getTypeChecker']> | undefined;

  // A caller that requests one file usually iterates over all of them, so the first query prefetches the rest.
  const createFileQuery = (test: (name: string) => boolean): BatchedQuery<string, ast.SourceFile | undefined> => {
    let isFirstQuery = true;
    return createBatchedQuery(
      session.api,
      (name: string) => remote.getSourceFile.gen(name),
      () => {
        const names = isFirstQuery ? getFileNames().filter(test) : [];
        isFirstQuery = false;
        return names;
      },
    );
  };
  const sources = createFileQuery((name) => !isDeclarationFileName(name));
  const declarations = createFileQuery(isDeclarationFileName);

  function getSourceFile(name: string): ts.SourceFile | undefined {
    const file = (isDeclarationFileName(name) ? declarations : sources).get(withSlashes(name));
    // The module format is stored on the program, since programs share source files.
    const get = (): unknown => remote.getSourceFileMetadata(name)?.impliedNodeFormat;
    return file && (Object.defineProperty(file, 'impliedNodeFormat', { get, configurable: true }) as never);
  }

  return {
    getSourceFile,
    *getSourceFiles() {
      // Declaration files come last, since they are large and rarely needed.
      const names = getFileNames();
      for (const name of [
        ...names.filter((other) => !isDeclarationFileName(other)),
        ...names.filter(isDeclarationFileName),
      ]) {
        yield getSourceFile(name) as ts.SourceFile;
      }
    },
    getCompilerOptions: () => remote.getCompilerOptions() as ts.CompilerOptions,
    getTypeChecker: () => (checker ??= createChecker(session, remote.getProject().checker)),
    isSourceFileDefaultLibrary: (file) => remote.isSourceFileDefaultLibrary(toRemoteFile(file)),
    isSourceFileFromExternalLibrary: (file) => remote.isSourceFileFromExternalLibrary(toRemoteFile(file)),
  };
}
