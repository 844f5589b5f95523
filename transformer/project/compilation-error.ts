import { relative } from 'node:path';
import type { Diagnostic } from '../planner/plan-file.js';
import { toForwardSlashes } from '../typescript/forward-slashes.js';

/** The compile errors of one file. The message has the format of `tsc`. */
export class CompilationError extends Error {
  /**
   * The location of the first error, as Rollup, Vite and esbuild expect it: a one-based line and a zero-based column.
   */
  readonly loc: { readonly file: string; readonly line: number; readonly column: number };
  /** Private, so that a host that prints the error does not also print these. */
  readonly #diagnostics: readonly Diagnostic[];

  constructor(fileName: string, text: string, diagnostics: readonly Diagnostic[]) {
    const lines = diagnostics.map(({ span, code, message }) => {
      const { line, column } = getLineAndColumn(text, span.start);
      return `${toForwardSlashes(relative(process.cwd(), fileName))}(${line},${column + 1}): error TS${code}: ${message}`;
    });
    super(lines.join('\n'));
    this.loc = { file: fileName, ...getLineAndColumn(text, diagnostics[0]?.span.start ?? 0) };
    // The error is in the user's file, so the stack frames are omitted.
    this.stack = `Error: ${this.message}`;
    this.#diagnostics = diagnostics;
  }

  get diagnostics(): readonly Diagnostic[] {
    return this.#diagnostics;
  }
}

export function getLineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|[\n\u2028\u2029]/);
  return { line: lines.length, column: lines[lines.length - 1]?.length ?? 0 };
}
