// Owns the tsconfigs, the programs and their invalidation. `service.ts` uses it for source text, and `host-program.ts`
// for a host's AST.
import type { ConfigCache, LoadedConfig } from './configs.js';
import { createPlanner, type Inputs, type Planner } from './planner.js';
import { createChangeTracker, type ChangeTracker } from './change-tracker.js';

export interface Workspace extends WorkspaceLifecycle {
  /** Returns the planner of the tsconfig that applies to `fileName`. */
  getPlanner(fileName: string): Planner;
}

export interface WorkspaceLifecycle {
  /** Checks the disk for changes. Call it before each build. */
  refresh(): void;
  /** Refreshes if any of `paths` has changed on disk. */
  refreshIfChanged(paths: readonly string[]): void;
  /** Returns the inputs of all open programs, which a host must watch. */
  getInputs(): Inputs;
  /**
   * Increases with each new program or tsconfig: a cheap test of whether the result of `getInputs` may have changed.
   */
  getInputsVersion(): number;
  /** Releases the programs and stops any compiler process. The workspace reopens them if it is used again. */
  close(): void;
}

export function createWorkspace(configs: ConfigCache, hostOptions: unknown): Workspace {
  const planners = new Map<string, Planner>();
  let changeTracker = createChangeTracker();
  let programCount = 0;

  const trackPaths: ChangeTracker['track'] = (paths, readAt) => {
    programCount++;
    changeTracker.track(paths, readAt);
  };

  function getConfigPlanner(config: LoadedConfig): Planner {
    const planner = planners.get(config.path) ?? createPlanner(config, hostOptions, trackPaths);
    planners.set(config.path, planner);
    return planner;
  }

  function refresh(): void {
    const changed = changeTracker.consumeChanges();
    // Only reloading a tsconfig shows whether its `include` matches a new file.
    configs.clear();
    for (const [path, planner] of planners) {
      const config = tryLoadConfig(path);
      if (config?.identity === planner.identity) {
        planner.update(config, changed);
      } else {
        planner.close();
        planners.delete(path);
      }
    }
  }

  function tryLoadConfig(configPath: string): LoadedConfig | undefined {
    try {
      return configs.load(configPath);
    } catch {
      // The next file that needs this tsconfig reports the error.
      return undefined;
    }
  }

  return {
    getPlanner: (fileName) => getConfigPlanner(configs.getForFile(fileName)),
    refresh,
    refreshIfChanged(paths) {
      if (changeTracker.haveChanged(paths)) refresh();
    },
    getInputs() {
      const plannerInputs = [...planners.values()].map((planner) => planner.getInputs());
      return {
        files: [...new Set([...configs.getSourcePaths(), ...plannerInputs.flatMap(({ files }) => files)])],
        directories: [...new Set(plannerInputs.flatMap(({ directories }) => directories))],
      };
    },
    getInputsVersion: () => programCount + configs.getSourcePaths().length,
    close() {
      for (const planner of planners.values()) planner.close();
      planners.clear();
      configs.close();
      changeTracker = createChangeTracker();
    },
  };
}

/** Refreshes a workspace between the builds of a host that does not report when a build starts. */
export interface BuildDetector {
  /**
   * Call it before compiling each file. It refreshes if `isNewBuild`, or if `fileName` was already compiled, since a
   * build compiles each file once. Returns whether it refreshed.
   */
  startFile(fileName: string, isNewBuild: boolean): boolean;
  startBuild(): void;
}

export function createBuildDetector(workspace: WorkspaceLifecycle): BuildDetector {
  const compiledFiles = new Set<string>();

  function startBuild(): void {
    compiledFiles.clear();
    workspace.refresh();
  }

  return {
    startBuild,
    startFile(fileName, isNewBuild) {
      const needsRefresh = isNewBuild || compiledFiles.has(fileName);
      if (needsRefresh) startBuild();
      compiledFiles.add(fileName);
      return needsRefresh;
    },
  };
}
