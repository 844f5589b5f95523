import type ts from 'typescript';
import type { Diagnostic } from '../../../planner/plan-file.js';
import { createUserError } from '../errors.js';
import type { TypeScript } from './load-typescript.js';

export function toCompilerDiagnostic(
  ts: TypeScript,
  file: ts.SourceFile,
  { span, code, message }: Diagnostic,
): ts.Diagnostic {
  const { start, end } = span;
  return { category: ts.DiagnosticCategory.Error, code, file, start, length: end - start, messageText: message };
}

/** Returns an error whose message is `diagnostics` in the format of `tsc`, for a host that cannot report them. */
export function toError(ts: TypeScript, diagnostics: readonly ts.Diagnostic[]): Error {
  return createUserError(formatDiagnostics(ts, diagnostics));
}

export function formatDiagnostics(ts: TypeScript, diagnostics: readonly ts.Diagnostic[]): string {
  return ts.formatDiagnostics(diagnostics, {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (name) => name,
    getNewLine: () => '\n',
  });
}
