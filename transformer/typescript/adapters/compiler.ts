// The compiler interface for hosts that have no program. Every path is absolute. An adapter may return either path
// separator, and must accept both.
import type { FileGraph, ModuleFormat, ProjectUnit } from '../port.js';

/** One TypeScript installation. */
export interface Compiler {
  readonly version: string;
  /** Reads a tsconfig from disk. Throws if it is missing or invalid, but not if it has no input files. */
  readConfig(configPath: string): Config;
  /** The program is created lazily. */
  openProgram(configPath: string): LiveProgram;
  /** Compiles one file in isolation, without type checking. Throws on a syntax error. */
  transpile(request: TranspileRequest): TranspileResult;
  /** Whether Node's syntax detection would run `text` as an ES module. Only parses. */
  hasModuleSyntax(fileName: string, text: string): boolean;
  /** Stops any compiler process. Even without this call, that process must not keep Node alive or outlive it. */
  close(): void;
}

export interface Config {
  /** The files that `files` and `include` currently match. */
  readonly fileNames: readonly string[];
  /** The tsconfig files of its `references`. */
  readonly references: readonly string[];
  /** The tsconfig and all files that it extends. */
  readonly sources: readonly string[];
  /** The effective options, as JSON-safe data. Those not declared here are only compared and hashed. */
  readonly options: {
    readonly paths?: Readonly<Record<string, readonly string[]>>;
    readonly baseUrl?: string;
    /** The directory of the tsconfig that has the `paths`. */
    readonly pathsBasePath?: string;
  };
}

/**
 * Overrides of the tsconfig's options. The second lets an import of a component resolve to its virtual declaration
 * file.
 */
export const READING_OPTIONS = { strictNullChecks: true, allowArbitraryExtensions: true } as const;

/** The program of one tsconfig, with `READING_OPTIONS`. A referenced project is read from its sources. */
export interface LiveProgram {
  /**
   * Overrides the content of `fileName` with `text`, and adds the file to the program if necessary. `text` has no
   * byte-order mark, and spans count its UTF-16 code units. Does nothing if the program already has that text.
   */
  setText(fileName: string, text: string): void;
  /**
   * Reloads `paths`, which were changed, created or deleted on disk, and discards their `setText` overrides. Other
   * files are not parsed again. Unless all paths are edited source files, the tsconfig is reloaded and every import is
   * resolved again.
   */
  invalidate(paths: readonly string[]): void;
  /**
   * Returns `undefined` if the file references none of `apiNames`. `types` is the same object until the program
   * changes.
   */
  openFile(fileName: string, apiNames: ReadonlySet<string>): ProjectUnit | undefined;
  /** Returns the same object until the program changes. */
  getFileGraph(): FileGraph;
  close(): void;
}

export interface TranspileRequest {
  readonly configPath: string;
  readonly fileName: string;
  readonly text: string;
  /**
   * Overrides the tsconfig and the file extension. `preserve` is for bundlers: it keeps `import` and `export`, and
   * compiles `import x = require()` to `require`. `node` is CommonJS that keeps `import()` if the tsconfig's `module`
   * is a Node kind.
   */
  readonly format: ModuleFormat | 'preserve' | 'node';
}

export interface TranspileResult {
  /** Has no `sourceMappingURL` comment. */
  readonly code: string;
  /** A source map, as JSON, from `code` to the request's text. */
  readonly map: string;
}
