// Finds the predicates and codecs that the `overrides` and `codecs` options name.
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import type ts from 'typescript';
import type { Reference } from '../../../runtime/graph/nodes.js';
import type { ExportLocation, Types } from '../port.js';
import type { Checker, CompilerApi, Program, ProgramContext } from '../compiler-api.js';
import { toForwardSlashes } from '../forward-slashes.js';
import { readManifest } from './packages.js';
import { getDeclarations } from './symbols.js';
import { isRuntimeExport } from './runtime-exports.js';
import { wrapType } from './type-views.js';

interface Export {
  readonly reference: Reference;
  readonly declaration: ts.Declaration | undefined;
  readonly type: ts.Type;
  /** The program that `type` belongs to. */
  readonly program: Program;
}

export function findPredicate(
  programContext: ProgramContext,
  location: ExportLocation,
): ReturnType<Types['findPredicate']> {
  const { exportName } = location;
  const found = findExport(programContext, location);
  if ('problem' in found) return found;
  const problem = validatePredicate(programContext.ts, found.program.getTypeChecker(), found.type, exportName);
  return problem === undefined ? found.reference : { problem };
}

export function findCodec(
  programContext: ProgramContext,
  location: ExportLocation,
  getTypes: (program: Program) => Types,
): ReturnType<Types['findCodec']> {
  const { exportName } = location;
  const found = findExport(programContext, location);
  if ('problem' in found) return found;
  const { reference, type, program: exportProgram } = found;
  const [checker, types] = [exportProgram.getTypeChecker(), getTypes(exportProgram)];
  const [is, decode, encode] = ['is', 'decode', 'encode'].map((key) => {
    const member = checker.getPropertyOfType(type, key);
    return member && checker.getTypeOfSymbol(member);
  });
  const [encodedType] = (decode && types.getParameterTypes(wrapType(decode))) ?? [];
  if (!is || !encodedType || !encode || !types.getParameterTypes(wrapType(encode)))
    return { problem: `${exportName} needs the functions is, decode and encode, each with a parameter` };
  const problem = validatePredicate(programContext.ts, checker, is, `${exportName}.is`);
  return problem === undefined ? { reference, encodedType, types } : { problem };
}

function findExport(programContext: ProgramContext, location: ExportLocation): Export | { problem: string } {
  const { specifier, exportName, directory } = location;
  if (directory === undefined || !specifier.startsWith('.')) return findInModule(programContext, specifier, exportName);
  const path = toForwardSlashes(resolve(directory, specifier));
  const owner = findOwnerPackage(dirname(path), programContext.directory);
  if (!owner) return findInModule(programContext, path, exportName);

  // Another package is imported by its name. A path into it would not exist next to the output, or after publishing.
  const entries = listEntrySpecifiers(owner, path).filter((entry) => resolveModule(programContext, entry));
  const sourceName = resolveModule(programContext, path)?.resolvedFileName;
  for (const entry of entries) {
    const found = findInModule(programContext, entry, exportName);
    if ('problem' in found) continue;
    // A built package has no source to compare with.
    const expected = sourceName && getExportDeclaration(programContext, found.program, sourceName, exportName);
    if (!expected || expected === found.declaration) return found;
  }
  const sourceFile = sourceName && programContext.program.getSourceFile(sourceName);
  if (sourceFile && !programContext.program.isSourceFileFromExternalLibrary(sourceFile))
    return findInModule(programContext, path, exportName);
  return {
    problem:
      entries.length > 0
        ? `no entry point of ${owner.name} exports it: export ${exportName} from that package's index`
        : `${owner.name} is not a dependency of ${programContext.directory}: install it there`,
  };
}

interface OwnerPackage {
  readonly name: string;
  readonly exports: unknown;
}

/** Returns the package that contains `directory`, unless it also contains `projectDirectory`. */
function findOwnerPackage(directory: string, projectDirectory: string): OwnerPackage | undefined {
  if (dirname(directory) === directory || !relative(directory, projectDirectory).startsWith('..')) return undefined;
  const { name, exports } = readManifest(directory) ?? {};
  return name === undefined ? findOwnerPackage(dirname(directory), projectDirectory) : { name, exports };
}

/** Returns the specifiers of a package's entry points, starting with those most similar to the module at `path`. */
function listEntrySpecifiers({ name, exports }: OwnerPackage, path: string): string[] {
  const segments = path
    .replace(/\.[cm]?[jt]sx?$/, '')
    .split('/')
    .slice(-3);
  const suffixes = segments.map((_, index) => segments.slice(index).join('/'));
  const subpaths = Object.keys(exports ?? {})
    .filter((key) => key.startsWith('./') && !key.endsWith('.json'))
    .flatMap((key) => (key.includes('*') ? suffixes.map((suffix) => key.replace('*', () => suffix)) : key));
  const countSharedSegments = (subpath: string): number =>
    subpath.split('/').filter((segment) => segments.includes(segment)).length;
  return ['.', ...subpaths]
    .sort((a, b) => countSharedSegments(b) - countSharedSegments(a))
    .map((subpath) => name + subpath.slice(1));
}

/** Prefers the resolution that the program has loaded, since a package may have types for each module format. */
function resolveModule(programContext: ProgramContext, specifier: string): ReturnType<ProgramContext['resolve']> {
  const results = ([undefined, programContext.ts.ModuleKind.ESNext] as const).flatMap(
    (mode) => programContext.resolve(specifier, mode) ?? [],
  );
  return results.find(({ resolvedFileName }) => programContext.program.getSourceFile(resolvedFileName)) ?? results[0];
}

function getExportDeclaration(
  { ts }: ProgramContext,
  program: Program,
  fileName: string,
  exportName: string,
): ts.Declaration | undefined {
  const [checker, file] = [program.getTypeChecker(), program.getSourceFile(fileName)];
  const module = file && checker.getSymbolAtLocation(file);
  return getDeclarations(ts, checker, module && checker.tryGetMemberInModuleExports(exportName, module))[0];
}

/** Finds the export `exportName` of `specifier`, which is a package name or a path from the tsconfig. */
function findInModule(
  programContext: ProgramContext,
  specifier: string,
  exportName: string,
): Export | { problem: string } {
  const { program } = programContext;
  const found = resolveModule(programContext, specifier);
  if (!found) return { problem: `there is no module ${JSON.stringify(specifier)} from ${programContext.directory}` };

  const fileName = found.resolvedFileName;
  const isPackage = found.isExternalLibraryImport === true && !specifier.startsWith('.') && !isAbsolute(specifier);
  const isInProgram = program.getSourceFile(fileName) !== undefined;
  if (!isInProgram && !isPackage && !programContext.includes(fileName)) {
    return { problem: `${fileName} is not compiled with the project: the tsconfig's "include" leaves it out` };
  }

  // Some hosts load only imported files, and nothing may import this module yet.
  const exportProgram = isInProgram ? program : programContext.createProgramFor(fileName);
  const checker = exportProgram.getTypeChecker();
  const file = exportProgram.getSourceFile(fileName);
  const module = file && checker.getSymbolAtLocation(file);
  const exported = module && checker.tryGetMemberInModuleExports(exportName, module);
  if (!exported) return { problem: `${fileName} has no export named ${JSON.stringify(exportName)}` };
  if (!isRuntimeExport(programContext.ts, checker, module, exportName))
    return { problem: `${fileName} exports ${JSON.stringify(exportName)} only as a type` };
  const reference = { module: isPackage ? specifier : file.fileName, path: [exportName] };
  return {
    reference,
    declaration: getDeclarations(programContext.ts, checker, exported)[0],
    type: checker.getTypeOfSymbol(exported),
    program: exportProgram,
  };
}

function validatePredicate(ts: CompilerApi, checker: Checker, type: ts.Type, name: string): string | undefined {
  const signatures = checker.getSignaturesOfType(type, ts.SignatureKind.Call);
  if (signatures.length === 0) return `${name} is not a function`;
  const results = signatures.map((signature) => checker.getReturnTypeOfSignature(signature));
  const nonBoolean = results.find((result) => !checker.isTypeAssignableTo(result, checker.getBooleanType()));
  return nonBoolean && `${name} returns ${checker.typeToString(nonBoolean)}`;
}
