// Generated code may import packages that the user's file does not: guardsmith, for a call of a library's `read<T>()`,
// or the package that declares a class. A strict package manager resolves only direct dependencies.
import { isBuiltin } from 'node:module';
import type { SourceUnit } from '../typescript/port.js';
import type { Import } from '../emit/scope.js';
import { errors, type CompileError } from '../diagnostics/catalog.js';

/** Returns a compile error if one of `imports` would not resolve at run time. */
export function findMissingPackageError(
  imports: readonly Import[],
  { fileName, files, canImportPackage }: SourceUnit,
): CompileError | undefined {
  const names = imports.flatMap(({ specifier }) => /^(?:@[^/]+\/)?[^./#][^/]*/.exec(specifier) ?? []);
  const missing = [...new Set(names)].filter((name) => {
    if (isBuiltin(name) || canImportPackage(name)) return false;
    // A name that matches no package is a path alias or an ambient module. One that the file already imports resolves.
    const isInPackage = (file: string): boolean => file.includes(`/node_modules/${name}/`);
    return files.fileNames.some(isInPackage) && !files.getImports(fileName).some(isInPackage);
  });
  if (missing.length === 0) return undefined;
  return errors.missingPackages(missing);
}
