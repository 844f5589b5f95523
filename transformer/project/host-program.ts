// Plans a file for a host that passes an AST. Uses the host's program if it is complete and current, and otherwise a
// workspace.
import { dirname, resolve } from 'node:path';
import type ts from 'typescript';
import { API_NAMES } from '../plan/api-calls.js';
import type { Plan } from '../planner/plan-file.js';
import { mayContainCall } from '../planner/find-call-sites.js';
import type { TypeScript } from '../typescript/adapters/ts6/load-typescript.js';
import type { SourceUnit } from '../typescript/port.js';
import { createConfigCache, findNearestConfig } from './configs.js';
import type { Planner } from './planner.js';
import { createTs6Compiler } from '../typescript/adapters/ts6/compiler.js';
import { openFile } from '../typescript/adapters/ts6/open-file.js';
import { readConfig, type Ts6Config } from '../typescript/adapters/ts6/config.js';
import { getProgramContext } from '../typescript/adapters/ts6/program-context.js';
import { createBuildDetector, createWorkspace } from './workspace.js';

export interface HostFile {
  readonly ts: TypeScript;
  /** The file as parsed, before any transformer ran. It may differ from the file on disk. */
  readonly file: ts.SourceFile;
  readonly program: ts.Program | undefined;
  /** `false` if the host is known to have a newer program. */
  readonly isProgramCurrent: boolean;
  readonly options: ts.CompilerOptions;
  readonly configPath: string | undefined;
}

/** Returns the host's tsconfig, or else the nearest one to `fileName`. */
export function getConfigPath(options: ts.CompilerOptions, fileName: string): string | undefined {
  // The compiler stores the path in this undeclared option.
  const { configFilePath } = options;
  return typeof configFilePath === 'string' ? resolve(configFilePath) : findNearestConfig(dirname(resolve(fileName)));
}

/** Returns the input files of a program. */
export type GetInputFiles = () => readonly string[];

/** Returns `undefined` if the file has no calls. */
export function planHostFile(
  host: HostFile,
  planUnit: (unit: SourceUnit, inputs: GetInputFiles) => Plan,
): Plan | undefined {
  const { ts, file, program, configPath } = host;
  if (
    host.isProgramCurrent &&
    program?.getSourceFile(file.fileName) === file &&
    !program.getCompilerOptions().noResolve
  ) {
    const unit = openFile({ ts, file, program, configPath }, API_NAMES);
    return unit && planUnit(unit, () => getProgramInputs(ts, program, configPath));
  }
  if (!mayContainCall(ts, file, API_NAMES)) return undefined;
  const byConfig = plannerProviders.get(ts) ?? new Map<string | undefined, PlannerProvider>();
  const getPlanner = byConfig.get(configPath) ?? createPlannerProvider(host);
  plannerProviders.set(ts, byConfig.set(configPath, getPlanner));
  const planner = getPlanner(host);
  return planner.planUncached(resolve(file.fileName), file.text, (unit) =>
    planUnit(unit, () => planner.getInputs().files),
  )?.plan;
}

const inputsByProgram = new WeakMap<ts.Program, readonly string[]>();

function getProgramInputs(ts: TypeScript, program: ts.Program, configPath: string | undefined): readonly string[] {
  const inputs =
    inputsByProgram.get(program) ??
    getProgramContext(ts, program, configPath)
      .getFileNames()
      .map((name) => resolve(name));
  inputsByProgram.set(program, inputs);
  return inputs;
}

/** Returns the up-to-date planner for a file. */
type PlannerProvider = (host: HostFile) => Planner;

// Hosts create a transformer per file, so workspaces are cached by compiler and tsconfig.
const plannerProviders = new WeakMap<TypeScript, Map<string | undefined, PlannerProvider>>();

function createPlannerProvider({ ts, configPath, options: firstOptions }: HostFile): PlannerProvider {
  const rootPath = configPath ?? resolve('tsconfig.json');
  const roots = new Set<string>();
  let options = firstOptions;

  const compiler = createTs6Compiler(ts, (path) =>
    path === rootPath ? { ...mergeHostConfig(ts, configPath, options), extraRoots: [...roots] } : readConfig(ts, path),
  );
  const configs = createConfigCache({ getForConfig: () => compiler, close: () => compiler.close() }, () => rootPath);
  const workspace = createWorkspace(configs, undefined);
  const buildDetector = createBuildDetector(workspace);

  return (host) => {
    const fileName = resolve(host.file.fileName);
    const haveOptionsChanged = JSON.stringify(host.options) !== JSON.stringify(options);
    options = host.options;
    for (const name of host.program?.getRootFileNames() ?? []) roots.add(resolve(name));
    // A new build may start with a file that the previous build did not compile.
    if (!buildDetector.startFile(fileName, haveOptionsChanged)) workspace.refreshIfChanged(workspace.getInputs().files);
    return workspace.getPlanner(fileName);
  };
}

/** Reads the tsconfig at `configPath`, and applies the host's compiler options. */
function mergeHostConfig(ts: TypeScript, configPath: string | undefined, host: ts.CompilerOptions): Ts6Config {
  // To transpile one file, the compiler drops `paths`, `lib` and `types`, and sets `noResolve` and `noLib`.
  const isTranspileOnly = host.noResolve === true;
  if (configPath === undefined) {
    const options = isTranspileOnly ? { ...host, noResolve: false, noLib: false } : host;
    return { path: undefined, fileNames: [], references: [], projectReferences: undefined, sources: [], options };
  }
  const config = readConfig(ts, configPath);
  if (!isTranspileOnly) return { ...config, options: host };
  // The only option that a host may override and that changes a validation result.
  const { exactOptionalPropertyTypes } = host;
  return exactOptionalPropertyTypes === undefined
    ? config
    : { ...config, options: { ...config.options, exactOptionalPropertyTypes } };
}
