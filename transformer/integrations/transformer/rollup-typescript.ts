import { existsSync, utimesSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type ts from 'typescript';
import type { Extras, PlannedFile } from '../../project/create-transformer.js';
import { createHostTransformer } from './host-transformer.js';
import { hasBuilder, isRebuild, createDiagnosticReporter } from '../patches/builder-program.js';

const lastPlans = new Map<string, { readonly text: string; readonly plan: PlannedFile['plan'] }>();

/** Creates the transformer for @rollup/plugin-typescript, which runs its own TypeScript watcher. */
export function createRollupTransformer(
  getProgram: () => ts.Program,
  options: unknown,
  extras: Extras,
): ts.TransformerFactory<ts.SourceFile> {
  const program = getProgram();
  // The plugin fails a build only on an exception, but it rebuilds from a timer, where the exception would be uncaught.
  const addDiagnostic = hasBuilder(program) && isRebuild(program) ? createDiagnosticReporter(program) : undefined;
  // Two builds of one file with different options must not trigger each other.
  const buildKey = JSON.stringify([options, program.getCompilerOptions()]);
  return createHostTransformer(getProgram, options, { ...extras, addDiagnostic }, (planned) =>
    touchIfGuardsChanged(planned, buildKey),
  );
}

/**
 * Updates the modification time of `file` if its guards changed and its text did not, which triggers a Rollup build.
 * Rollup does not watch type-only files, and a transformer has no access to Rollup.
 */
function touchIfGuardsChanged({ file, plan }: PlannedFile, buildKey: string): void {
  const key = `${buildKey} ${file.fileName}`;
  const previous = lastPlans.get(key);
  lastPlans.set(key, { text: file.text, plan });
  if (previous?.text !== file.text || isDeepStrictEqual(previous.plan, plan) || !existsSync(file.fileName)) return;
  const now = new Date();
  utimesSync(file.fileName, now, now);
}
