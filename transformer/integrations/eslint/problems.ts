// Computes the problems that the ESLint rules report.
import { basename } from 'node:path';
import { generateFile, getGeneratedPath, readGeneratedFile } from '../../project/generated-files.js';
import type { Service } from '../../project/service.js';
import type { Span } from '../../typescript/port.js';
import type { Options } from '../../project/options.js';
import { readText } from '../../project/paths.js';
import { CompilationError } from '../../project/compilation-error.js';
import { openCacheIndex, selectByPrefix } from '../cache-index.js';
import { hashJson, BUILD_GAP_MS, getSession } from '../../project/session.js';

export interface LintedFile {
  readonly check: 'compileErrors' | 'generatedFile';
  readonly fileName: string;
  readonly root: string;
  readonly options: Options | undefined;
}

export interface Problem {
  readonly span: Span;
  readonly message: string;
}

/**
 * `text` may differ from the file on disk. A configuration error is returned as a problem, so that other rules still
 * run.
 */
export function findProblems({ check, fileName, root, options }: LintedFile, text: string): Problem[] {
  if (check === 'generatedFile' && readGeneratedFile(fileName) === undefined) return [];
  try {
    const session = getSession(options, root);
    const { service } = session;
    return session.runForFile(fileName, () => {
      try {
        service.refreshForFile(fileName);
        if (check === 'generatedFile') return checkGeneratedFile(service, fileName, text);
        service.rewrite(fileName, text);
        return [];
      } finally {
        // Other files must be checked against the saved text of this file, as in a build.
        if (text !== readText(fileName)) service.refresh();
      }
    });
  } catch (error) {
    if (error instanceof CompilationError) {
      // The other rule reports these.
      if (check === 'generatedFile') return [];
      return error.diagnostics.map(({ span, code, message }) => ({ span, message: `TS${code}: ${message}` }));
    }
    return [{ span: { start: 0, end: 0 }, message: error instanceof Error ? error.message : String(error) }];
  }
}

function checkGeneratedFile(service: Service, fileName: string, text: string): Problem[] {
  if (readGeneratedFile(fileName) === generateFile(service, fileName, text).text) return [];
  const message = `${basename(getGeneratedPath(fileName))} is stale. Run: guardsmith generate`;
  return [{ span: { start: 0, end: 0 }, message }];
}

export interface LintCache {
  add(file: LintedFile): void;
  /** Changes only when the problems of some file change, because a new key discards the cached results of all rules. */
  getKey(): string;
}

const FILE_PREFIX = 'file ';

export function createLintCache(): LintCache {
  const index = openCacheIndex('eslint');
  /** Lines are buffered until `getKey` is called, so that nothing is written when ESLint's cache is off. */
  let pendingLines: Set<string> | undefined = new Set();
  let cached = { key: '', at: -Infinity };

  function computeKey(): string {
    index.read();
    index.add([...(pendingLines ?? [])]);
    pendingLines = undefined;
    const lines = index.read();
    return hashJson([lines, selectByPrefix(FILE_PREFIX, lines).map(findProblemsOfIndexedFile)]);
  }

  return {
    add(file) {
      const line = FILE_PREFIX + JSON.stringify(file);
      if (pendingLines) pendingLines.add(line);
      else index.add([line]);
    },
    getKey() {
      cached = {
        key: performance.now() - cached.at > BUILD_GAP_MS ? computeKey() : cached.key,
        at: performance.now(),
      };
      return cached.key;
    },
  };
}

function findProblemsOfIndexedFile(line: string): Problem[] {
  let file: LintedFile;
  try {
    file = JSON.parse(line) as LintedFile;
  } catch {
    // An interrupted run truncated this line. The next run that lints the file appends it again.
    return [];
  }
  const text = readText(file.fileName);
  return text === undefined ? [] : findProblems(file, text);
}
