import { dirname, resolve } from 'node:path';
import type ts from 'typescript';
import { planFile, type Plan } from '../planner/plan-file.js';
import { collectIdentifiers, type FileIdentifiers } from '../typescript/queries/file-identifiers.js';
import { findTypeScriptInstance } from '../typescript/adapters/ts6/load-typescript.js';
import { applyPlan } from '../output/transform.js';
import { getConfigPath, planHostFile, type GetInputFiles } from './host-program.js';
import { resolveSettings, type ResolvedSettings } from './options.js';
import { isEmitting } from './stale-program.js';
import { toCompilerDiagnostic, toError } from '../typescript/adapters/ts6/diagnostics.js';
import { getReader } from './reader-cache.js';

/** The host's program, or a function that returns its latest program. Without one, the transformer creates its own. */
export type ProgramSource = ts.Program | (() => ts.Program | undefined) | undefined;

export interface Extras {
  /** The TypeScript module that the host runs. By default, the transformer detects it. */
  readonly ts?: typeof ts;
  /** Receives the compile errors. By default, they are thrown. */
  readonly addDiagnostic?: (diagnostic: ts.Diagnostic) => unknown;
}

/** A file with calls, passed to a host integration that must invalidate its guards. */
export interface PlannedFile {
  readonly program: ts.Program | undefined;
  readonly file: ts.SourceFile;
  readonly plan: Plan;
  readonly getInputs: GetInputFiles;
}

export function createTransformer(
  source: ProgramSource,
  hostOptions: unknown,
  extras: Extras = {},
  onPlanned?: (planned: PlannedFile) => void,
): ts.TransformerFactory<ts.SourceFile> {
  const configPaths = new Map<string, string | undefined>();
  const settingsByDirectory = new Map<string, ResolvedSettings>();

  return (context) => (current) => {
    const ts = extras.ts ?? findTypeScriptInstance(current);
    const file = ts.getOriginalNode(current, ts.isSourceFile);
    if (file.isDeclarationFile || /\.json$/.test(file.fileName)) return current;

    const options = context.getCompilerOptions();
    const fileDirectory = dirname(file.fileName);
    if (!configPaths.has(fileDirectory)) configPaths.set(fileDirectory, getConfigPath(options, file.fileName));
    const configPath = configPaths.get(fileDirectory);
    const directory = dirname(configPath ?? resolve(file.fileName));
    const settings = settingsByDirectory.get(directory) ?? resolveSettings(hostOptions, directory);
    settingsByDirectory.set(directory, settings);

    const program = typeof source === 'function' ? source() : source;
    let names: FileIdentifiers | undefined;
    const isProgramCurrent = program !== undefined && isEmitting(program, context);
    const plan = planHostFile({ ts, file, program, isProgramCurrent, options, configPath }, (unit, getInputs) => {
      names = collectIdentifiers(ts, current);
      const filePlan = planFile(unit, getReader(unit.types, settings), names);
      onPlanned?.({ program, file, plan: filePlan, getInputs });
      return filePlan;
    });
    if (!plan || !names) return current;

    const diagnostics = plan.diagnostics.map((diagnostic) => toCompilerDiagnostic(ts, file, diagnostic));
    if (diagnostics.length > 0 && !extras.addDiagnostic) throw toError(ts, diagnostics);
    for (const diagnostic of diagnostics) extras.addDiagnostic?.(diagnostic);
    return applyPlan(ts, context, current, plan, names);
  };
}
