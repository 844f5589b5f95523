// The compiler interface of `guardsmith build`. Paths are absolute and use the platform's separator.
import type { Plan } from '../../planner/plan-file.js';
import type { FileGraph, ModuleFormat, ProjectUnit } from '../../typescript/port.js';
import type { Config } from '../../typescript/adapters/compiler.js';

/** One TypeScript installation, used in place of `tsc`. */
export interface Builder {
  /** Reads an existing tsconfig. As in `tsc`, its errors are reported by the build. */
  readConfig(configPath: string): BuildConfig;
  close(): void;
}

export interface BuildConfig extends Pick<Config, 'fileNames' | 'references' | 'sources'> {
  /** Only a compilation with `isWatched` may be edited and built more than once. */
  createCompilation(isWatched: boolean): Compilation;
}

/** The program of one tsconfig, with the user's compiler options. A referenced project is read from its output. */
export interface Compilation {
  /** The files that compile to JavaScript. */
  getSourceNames(): readonly string[];
  getFileGraph(): FileGraph;
  /** Returns the program's text of `fileName`, without a byte-order mark. */
  getText(fileName: string): string | undefined;
  /** Returns `undefined` if the file references none of `apiNames`. Types are read with `strictNullChecks` on. */
  openFile(fileName: string, apiNames: ReadonlySet<string>): ProjectUnit | undefined;
  /** Reloads `paths`, which are program files that changed on disk. */
  applyEdits(paths: readonly string[]): void;
  /** Type-checks and emits. */
  build(request: BuildRequest): BuildResult | Promise<BuildResult>;
  close(): void;
}

export interface BuildRequest {
  /** The files that edits since the last build may have affected. `undefined` means all files. */
  readonly affected: ReadonlySet<string> | undefined;
  /** Reads the types and plans the files. The compilation calls it exactly once. */
  readonly plan: () => Plans;
}

export interface Plans {
  readonly byFile: ReadonlyMap<string, PlannedFile>;
  /** Whether a plan has a compile error, which counts for `noEmitOnError`. */
  readonly hasErrors: boolean;
}

export interface PlannedFile {
  readonly plan: Plan;
  readonly format: ModuleFormat;
}

export interface BuildResult {
  /** The compiler's diagnostics, as `tsc --pretty false` prints them. */
  readonly report: string;
  readonly errorCount: number;
  /** Whether errors prevented some output from being written. */
  readonly emitSkipped: boolean;
  /** The files that a watched compilation wrote. */
  readonly writtenPaths: readonly string[];
}
