// Detects a host program that is stale although it still contains the file being compiled.
import { statSync } from 'node:fs';
import type ts from 'typescript';
import { readText, stripByteOrderMark } from './paths.js';

/**
 * Whether `program` runs the emit of `context`. A host that creates its transformers once may emit with a newer
 * program.
 */
export function isEmitting(program: ts.Program, context: ts.TransformationContext): boolean {
  // No public API exposes the emitting program to a transformer. `ts.transform` has no emit host.
  const host = (context as { getEmitHost?(): Pick<ts.Program, 'getSourceFiles'> | undefined }).getEmitHost?.();
  return host === undefined || host.getSourceFiles() === program.getSourceFiles();
}

/** Cached for the current event loop turn, in which a host compiles a whole import tree. */
const stalenessByProgram = new Map<ts.Program, boolean>();
/** Distinguishes a deleted file from one that never existed on disk, such as REPL input. */
const seenOnDisk = new Set<string>();

/**
 * Returns `program` unless one of its files changed on disk. ts-node and ts-jest read a type-only file once per
 * process.
 */
export function getProgramIfCurrent(program: ts.Program | undefined): ts.Program | undefined {
  if (!program) return undefined;
  if (stalenessByProgram.size === 0) queueMicrotask(() => stalenessByProgram.clear());
  const isStale = stalenessByProgram.get(program) ?? program.getSourceFiles().some(hasChangedOnDisk);
  stalenessByProgram.set(program, isStale);
  return isStale ? undefined : program;
}

function hasChangedOnDisk({ fileName, text }: ts.SourceFile): boolean {
  const stats = statSync(fileName, { throwIfNoEntry: false });
  if (!stats) return seenOnDisk.has(fileName);
  seenOnDisk.add(fileName);
  return stats.ctimeMs >= performance.timeOrigin && readText(fileName) !== stripByteOrderMark(text);
}
