// Watch and incremental builds use TypeScript's builder program, which assumes that a file's JavaScript depends only on
// its text. A guard depends on types in other files. The builder has no public API for that, so this module uses the
// internals below. They are the same in TypeScript 5.1 to 6.0, and 7 runs no transformers.
import type ts from 'typescript';

interface BuilderProgram extends ts.Program {
  /** Set by the builder. Returns the content of the .tsbuildinfo file. */
  getBuildInfo: (...parameters: unknown[]) => BuildInfo;
}

interface BuildInfo {
  /** Contains the fields below before TypeScript 5.6. */
  readonly program?: BuildInfo;
  readonly fileInfos?: readonly (string | { readonly version: string })[];
  /** One-based indexes into `fileInfos`. */
  readonly changeFileSet?: readonly number[];
}

interface VersionedFile extends ts.SourceFile {
  /** A hash of the text. The builder emits a file whose version differs from the recorded one. */
  version?: string;
}

const markedFiles = new WeakSet<ts.SourceFile>();
const markedVersions = new WeakMap<ts.Program, Set<string>>();
/** The names of the marked files, by tsconfig path. */
const markedNames = new Map<unknown, Set<string>>();
const reemittedPrograms = new WeakSet<ts.Program>();
const firstProgramByLibrary = new WeakMap<ts.SourceFile, WeakRef<ts.Program>>();
const pendingDiagnostics = new WeakMap<ts.Program, ts.Diagnostic[]>();
let markCount = 0;

export function hasBuilder(program: ts.Program | undefined): program is BuilderProgram {
  return typeof (program as Partial<BuilderProgram> | undefined)?.getBuildInfo === 'function';
}

/** Makes the next build treat `file` as changed, whether the builder's state is in memory or on disk. */
export function markForNextBuild(program: BuilderProgram, file: VersionedFile): void {
  if (typeof file.version !== 'string') return;
  getMarkedVersions(program).add(file.version);
  file.version = file.version.replace(/( \d+)?$/, ` ${++markCount}`);
  markedFiles.add(file);
  const { configFilePath } = program.getCompilerOptions();
  markedNames.set(configFilePath, (markedNames.get(configFilePath) ?? new Set<string>()).add(file.fileName));
}

function getMarkedVersions(program: BuilderProgram): Set<string> {
  const existing = markedVersions.get(program);
  if (existing) return existing;
  const versions = new Set<string>();
  markedVersions.set(program, versions);
  const { getBuildInfo } = program;
  program.getBuildInfo = (...parameters) => addChangedFiles(getBuildInfo(...parameters), versions);
  return versions;
}

function addChangedFiles(info: BuildInfo, versions: ReadonlySet<string>): BuildInfo {
  if (info.program) return { ...info, program: addChangedFiles(info.program, versions) };
  if (!info.fileInfos) return info;
  const changed = new Set(info.changeFileSet);
  const fileInfos = info.fileInfos.map((file, index) => {
    const entry = typeof file === 'string' ? { version: file } : file;
    if (!versions.has(entry.version)) return file;
    // Without this, `tsc --build` skips a project whose own sources and direct references are unchanged.
    changed.add(index + 1);
    // Without this, the builder keeps the file's old errors.
    return { ...entry, version: `${entry.version} 0` };
  });
  return { ...info, fileInfos, changeFileSet: [...changed] };
}

/**
 * Calls `emit` for each file whose mark was lost because `tsc --build --watch` parsed it again. `emit` must apply the
 * transformers, as ts-patch's `program.emit` does.
 */
export function emitUnmarkedFiles(program: BuilderProgram, emit: (file: ts.SourceFile) => void): void {
  if (reemittedPrograms.has(program)) return;
  reemittedPrograms.add(program);
  for (const name of markedNames.get(program.getCompilerOptions().configFilePath) ?? []) {
    const file = program.getSourceFile(name);
    if (file && !markedFiles.has(file)) emit(file);
  }
}

/**
 * Runs `emitUnmarkedFiles` during the first emit, for a host that passes the transformers to each emit, as ts-loader
 * does for referenced projects.
 */
export function patchEmitForUnmarkedFiles(program: BuilderProgram): void {
  const emit = program.emit.bind(program);
  program.emit = (target, write, token, onlyDeclarations, transformers, ...rest) => {
    const result = emit(target, write, token, onlyDeclarations, transformers, ...rest);
    if (transformers) emitUnmarkedFiles(program, (file) => emit(file, write, token, false, transformers));
    return result;
  };
}

/** Whether a watcher derived `program` from an earlier one. Such programs share their unchanged source files. */
export function isRebuild(program: BuilderProgram): boolean {
  const [library] = program.getSourceFiles();
  if (!library) return false;
  if (!firstProgramByLibrary.has(library)) firstProgramByLibrary.set(library, new WeakRef(program));
  return firstProgramByLibrary.get(library)?.deref() !== program;
}

/**
 * Returns a function that adds a diagnostic to the emit result of `program`. An exception would terminate a watcher.
 */
export function createDiagnosticReporter(program: BuilderProgram): (diagnostic: ts.Diagnostic) => void {
  const pending = pendingDiagnostics.get(program) ?? [];
  if (!pendingDiagnostics.has(program)) {
    pendingDiagnostics.set(program, pending);
    const emit = program.emit.bind(program);
    program.emit = (...parameters) => {
      const result = emit(...parameters);
      return { ...result, diagnostics: [...result.diagnostics, ...pending.splice(0)] };
    };
  }
  return (diagnostic) => void pending.push(diagnostic);
}

/**
 * Appends the transitive project references to those of `program`. `tsc --build --watch` rebuilds a project only when a
 * project in that array has new declarations, but a guard may depend on an indirect reference.
 */
export function addIndirectReferences(program: ts.Program): void {
  const listed = (program.getProjectReferences() ?? []) as ts.ProjectReference[];
  const direct = program.getResolvedProjectReferences() ?? [];
  // The array is longer if it has already been extended.
  if (listed.length !== direct.length) return;
  const reached = new Set(direct);
  for (const project of reached) for (const reference of project?.references ?? []) reached.add(reference);
  for (const project of reached) {
    if (project && !direct.includes(project)) listed.push({ path: project.sourceFile.fileName });
  }
}
