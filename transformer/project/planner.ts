import { dirname, join, resolve } from 'node:path';
import type { FileGraph, ModuleFormat, ProjectUnit } from '../typescript/port.js';
import { toProgramFileName, useComponentSpecifiers } from '../sfc/virtual-files.js';
import { getDependencies, createDependentIndex } from './dependencies.js';
import { resolveSettings, type ResolvedSettings } from './options.js';
import { planFile, type Plan } from '../planner/plan-file.js';
import { getReader } from './reader-cache.js';
import { API_NAMES } from '../plan/api-calls.js';
import type { LoadedConfig } from './configs.js';
import { isInstalled, isWithin, readText, listAncestors } from './paths.js';
import type { ChangeTracker } from './change-tracker.js';

export interface PlanResult {
  readonly plan: Plan;
  readonly format: ModuleFormat;
}

/** The paths that a program was read from. */
export interface Inputs {
  readonly files: readonly string[];
  /** The directories in which a new source file is likely to appear. */
  readonly directories: readonly string[];
}

/** Plans the files of one tsconfig with one program, and caches each plan until one of its dependencies changes. */
export interface Planner {
  /** The identity of the tsconfig when the planner was created. */
  readonly identity: string;
  /** Returns the same object until the plan is invalidated, or `undefined` if the file references no API function. */
  getPlan(fileName: string, text: string): PlanResult | undefined;
  /** Like `getPlan`, for a single build. It skips dependency tracking, which is half the work in a small project. */
  getPlanOnce(fileName: string, text: string): PlanResult | undefined;
  /** Plans with `planUnit`, for a host whose earlier transformers affect the plan so that it cannot be cached. */
  planUncached(fileName: string, text: string, planUnit: (unit: ProjectUnit) => Plan): PlanResult | undefined;
  getDependencies(fileName: string): readonly string[];
  getInputs(): Inputs;
  /** Applies the reloaded `config`, which has the same identity, and the paths that `changed` on disk. */
  update(config: LoadedConfig, changed: readonly string[]): void;
  close(): void;
}

/** `trackPaths` receives the inputs of each new program. */
export function createPlanner(config: LoadedConfig, hostOptions: unknown, trackPaths: ChangeTracker['track']): Planner {
  const program = config.compiler.openProgram(config.path);
  const directory = dirname(config.path);
  const plans = new Map<string, { text: string; planned: PlanResult | undefined }>();
  const trackedPaths = new Set<string>();
  /** Paths to reload at the next update, even if they are unchanged on disk. */
  const invalidatedPaths = new Set<string>();
  let { fileNames } = config;
  let dependents = createDependentIndex();
  let settings: ResolvedSettings | undefined;
  let loaded: { graph: FileGraph; names: ReadonlyMap<string, string>; inputs: Inputs } | undefined;
  /** The files that declare globals. */
  let ambient: readonly string[] = [];

  function invalidateAll(): void {
    plans.clear();
    dependents = createDependentIndex();
    settings = undefined;
  }

  function invalidateDependents(paths: readonly string[]): void {
    const affected = dependents.removeAffected(paths);
    if (ambient.some((name) => affected.has(resolve(name)))) plans.clear();
    for (const path of affected) plans.delete(path);
  }

  /** Updates the program, and tracks its inputs if it is new. */
  function loadProgram(readAt = Date.now()): NonNullable<typeof loaded> {
    const graph = program.getFileGraph();
    if (loaded?.graph === graph) return loaded;
    const files = [...getDependencies(graph, graph.fileNames), ...config.sources];
    const sourceDirectories = listSourceDirectories(files, directory);
    const moduleDirectories = listAncestors(directory).map((ancestor) => join(ancestor, 'node_modules'));
    for (const path of [...files, ...sourceDirectories, ...moduleDirectories]) trackedPaths.add(path);
    trackPaths(trackedPaths, readAt);

    const currentAmbient = graph.fileNames.filter((name) => graph.isAmbient(name));
    if (currentAmbient.join('\0') !== ambient.join('\0')) plans.clear();
    ambient = currentAmbient;
    for (const name of ambient) dependents.addFile(graph, name);

    // Omits the project directory and its ancestors, which contain the build output and node_modules.
    const directories = sourceDirectories.filter((path) => !isWithin(directory, path));
    loaded = {
      graph,
      names: new Map(graph.fileNames.map((name) => [resolve(name), name])),
      inputs: { files, directories },
    };
    return loaded;
  }

  function planUncached(fileName: string, text: string, planUnit: (unit: ProjectUnit) => Plan): PlanResult | undefined {
    const before = loadProgram();
    const readAt = Date.now();
    program.setText(fileName, text);
    if (program.getFileGraph() !== before.graph) {
      invalidateDependents([fileName]);
      // The host may have read the file just before an edit, and may never pass it again.
      if (text !== readText(fileName)) invalidatedPaths.add(fileName);
    }
    const { graph, names } = loadProgram(readAt);
    dependents.addFile(graph, names.get(fileName) ?? fileName);
    const unit = program.openFile(fileName, API_NAMES);
    const planned = unit && { plan: planUnit(unit), format: unit.format };
    // An unresolved name may be fixed by a new file in a directory that is not tracked.
    if (planned?.plan.diagnostics.length) invalidatedPaths.add(config.path);
    return planned;
  }

  function planUnitWithSettings(unit: ProjectUnit): Plan {
    settings ??= resolveSettings(hostOptions, directory);
    return planFile(useComponentSpecifiers(unit), getReader(unit.types, settings), unit.names);
  }

  return {
    identity: config.identity,
    getPlan(fileName, text) {
      // A new program may invalidate the cached plans.
      loadProgram();
      const cached = plans.get(fileName);
      if (cached?.text === text) return cached.planned;
      const planned = planUncached(fileName, text, planUnitWithSettings);
      if (!planned?.plan.diagnostics.length) plans.set(fileName, { text, planned });
      return planned;
    },
    getPlanOnce(fileName, text) {
      const cached = plans.get(fileName);
      if (cached?.text === text) return cached.planned;
      program.setText(fileName, text);
      const unit = program.openFile(fileName, API_NAMES);
      const planned = unit && { plan: planUnitWithSettings(unit), format: unit.format };
      plans.set(fileName, { text, planned });
      return planned;
    },
    planUncached,
    getDependencies: (fileName) => [...getDependencies(loadProgram().graph, [fileName]), ...config.sources],
    getInputs: () => loadProgram().inputs,
    update(currentConfig, changed) {
      if ([...currentConfig.fileNames].join('\0') !== [...fileNames].join('\0')) invalidatedPaths.add(config.path);
      fileNames = currentConfig.fileNames;
      const paths = [...invalidatedPaths, ...changed.filter((path) => trackedPaths.has(path)).map(toProgramFileName)];
      invalidatedPaths.clear();
      if (paths.length === 0) return;
      // Any change other than an edit to a source file can change module resolution.
      const areSourceEdits = paths.every((path) => loaded?.names.has(path) && !path.endsWith('.json'));
      if (areSourceEdits) invalidateDependents(paths);
      else invalidateAll();
      program.invalidate(paths);
    },
    close: () => program.close(),
  };
}

/** Returns the directories of the user's source `files`, and their ancestors below `projectDirectory`. */
function listSourceDirectories(files: readonly string[], projectDirectory: string): string[] {
  const parents = new Set(files.filter((path) => !path.endsWith('.json')).map((path) => dirname(path)));
  const projectParents = [...parents].filter((parent) => !isInstalled(parent));
  return [
    ...new Set(
      projectParents.flatMap((parent) => [
        parent,
        ...listAncestors(parent).filter(
          (ancestor) => ancestor !== projectDirectory && isWithin(ancestor, projectDirectory),
        ),
      ]),
    ),
  ];
}
