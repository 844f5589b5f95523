import { rmSync } from 'node:fs';
import type { Plans } from '../builder.js';
import type { Build } from './compilation.js';
import type { Ts7Config } from '../../../typescript/adapters/ts7/config.js';
import { emitDeclarations, emitJavaScript, writeOutput } from './emit-files.js';
import { toForwardSlashes } from '../../../typescript/forward-slashes.js';
import type { native, Session } from '../../../typescript/adapters/ts7/session.js';
import type { Snapshot } from '../../../typescript/adapters/ts7/snapshot.js';

type Diagnostics = readonly native.Diagnostic[];

/**
 * Type-checks and emits through the API, which keeps the program between builds. Only affected files are processed
 * again.
 */
export function createIncrementalBuild(session: Session, config: Ts7Config): Build {
  const { api, native } = session;
  const { noEmit, noEmitOnError, emitDeclarationOnly, declaration, composite } = config.options;
  const hasDeclarations = declaration || composite;
  const unchecked = new Set<string>();
  const unwritten = new Set<string>();
  const filesWithErrors = new Set<string>();
  let needsFullCheck = true;
  let globalDiagnostics: Diagnostics = [];

  /** As in `tsc`, each stage runs only if the previous one reported nothing. */
  function getDiagnostics({ remote }: Snapshot): Diagnostics {
    const syntactic = remote.getSyntacticDiagnostics();
    if (syntactic.length > 0) return syntactic;
    // Requesting global diagnostics checks every file. Only an edit that affects every file can change them.
    if (needsFullCheck) globalDiagnostics = remote.getGlobalDiagnostics();
    const general = [...remote.getProgramDiagnostics(), ...globalDiagnostics];
    if (general.length > 0) return general;

    const files = needsFullCheck ? undefined : [...new Set([...unchecked, ...filesWithErrors])];
    if (files?.length === 0) return [];
    const diagnostics = [
      ...remote.getSemanticDiagnostics(files),
      ...(hasDeclarations ? remote.getDeclarationDiagnostics(files) : []),
    ];
    needsFullCheck = false;
    unchecked.clear();
    filesWithErrors.clear();
    for (const { fileName } of diagnostics) if (fileName) filesWithErrors.add(fileName);
    return diagnostics;
  }

  function emit(snapshot: Snapshot, files: readonly string[], plans: Plans): string[] {
    if (files.length === 0) return [];
    // The .tsbuildinfo file is about to be stale, and would let a later build skip these files.
    const buildInfoPath = api.getTsBuildInfoEmitOutputFilePath(config.options);
    if (buildInfoPath) rmSync(buildInfoPath, { force: true });
    const output = new Map([
      ...emitJavaScript(snapshot, emitDeclarationOnly ? [] : files, plans),
      ...emitDeclarations(snapshot, hasDeclarations ? files : []).output,
    ]);
    return writeOutput(snapshot, output);
  }

  return ({ getSnapshot, getSourceNames }, { affected, plan }) => {
    if (!affected) needsFullCheck = true;
    affected?.forEach((name) => unchecked.add(toForwardSlashes(name)));
    for (const name of getSourceNames()) if (affected?.has(name) ?? true) unwritten.add(name);

    const diagnostics = native.sortAndDeduplicateDiagnostics([...config.errors, ...getDiagnostics(getSnapshot())]);
    const errorCount = diagnostics.filter(
      ({ category }) => category === Number(native.DiagnosticCategory.Error),
    ).length;
    const plans = plan();
    const emitSkipped = Boolean(noEmitOnError) && (errorCount > 0 || plans.hasErrors);
    const writtenPaths = noEmit || emitSkipped ? [] : emit(getSnapshot(), [...unwritten], plans);
    if (!emitSkipped) unwritten.clear();
    return {
      report: native.formatDiagnostics(diagnostics, api),
      errorCount,
      emitSkipped,
      writtenPaths,
    };
  };
}
