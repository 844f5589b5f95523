import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Compiler, Config } from '../typescript/adapters/compiler.js';
import { isInstalled, isWithin, getRealPath, listAncestors } from './paths.js';

/** A parsed tsconfig, with platform paths. */
export interface LoadedConfig extends Omit<Config, 'fileNames'> {
  readonly path: string;
  readonly compiler: Compiler;
  readonly fileNames: ReadonlySet<string>;
  /** Changes when the compiler version or the options change. */
  readonly identity: string;
}

export interface ConfigCache {
  load(configPath: string): LoadedConfig;
  /** Returns the tsconfig that applies to `fileName`. */
  getForFile(fileName: string): LoadedConfig;
  /** Yields the tsconfig at `path` and its transitive references, breadth first. */
  iterateProjects(path: string): Iterable<LoadedConfig>;
  /** Whether any tsconfig applies to `fileName`. */
  hasConfig(fileName: string): boolean;
  /** Returns every path that was loaded as a tsconfig, including invalid ones. */
  getSourcePaths(): string[];
  /** Clears the cache, so that each tsconfig is read again on its next use. */
  clear(): void;
  close(): void;
}

export interface CompilerCache {
  getForConfig(configPath: string): Compiler;
  close(): void;
}

/** Returns the tsconfig at which the search starts for a file in `directory`. */
export type ConfigFinder = (directory: string) => string | undefined;

export function createConfigCache(compilers: CompilerCache, findConfig: ConfigFinder): ConfigCache {
  const loaded = new Map<string, LoadedConfig>();
  const configsByFile = new Map<string, LoadedConfig>();
  const sources = new Set<string>();

  function loadConfig(path: string): LoadedConfig {
    const cached = loaded.get(path);
    if (cached) return cached;
    sources.add(path);
    const compiler = compilers.getForConfig(path);
    const parsed = compiler.readConfig(path);
    const config: LoadedConfig = {
      path,
      compiler,
      options: parsed.options,
      fileNames: new Set(parsed.fileNames.map((name) => resolve(name))),
      references: parsed.references.map(getRealPath),
      sources: parsed.sources.map((name) => resolve(name)),
      identity: JSON.stringify([compiler.version, parsed.options, parsed.sources, parsed.references]),
    };
    for (const source of config.sources) sources.add(source);
    loaded.set(path, config);
    return config;
  }

  function* iterateProjects(path: string): Generator<LoadedConfig> {
    const paths = new Set([path]);
    for (const next of paths) {
      const config = loadConfig(next);
      yield config;
      for (const reference of config.references) paths.add(reference);
    }
  }

  function selectConfig(fileName: string): LoadedConfig {
    const nearest = findConfig(dirname(fileName));
    if (nearest === undefined) {
      throw new Error(
        `guardsmith: there is no tsconfig.json in ${dirname(fileName)} or above it, so the types of ${fileName} ` +
          'cannot be read. Create one with: npx tsc --init',
      );
    }
    // A host may pass a path through a symbolic link, whereas the paths of references are real paths.
    const names = [fileName, getRealPath(fileName)];
    for (const config of iterateProjects(nearest)) if (names.some((name) => config.fileNames.has(name))) return config;
    // No tsconfig includes the file. Selects the one with the most files in the nearest ancestor directory that has
    // any.
    const reachableConfigs = [...iterateProjects(nearest)];
    for (const directory of listAncestors(dirname(fileName))) {
      const counts = reachableConfigs.map(
        ({ fileNames }) => [...fileNames].filter((name) => isWithin(name, directory)).length,
      );
      const best = reachableConfigs[counts.indexOf(Math.max(1, ...counts))];
      if (best) return best;
    }
    return loadConfig(nearest);
  }

  function clearCache(): void {
    loaded.clear();
    configsByFile.clear();
  }

  return {
    load: loadConfig,
    iterateProjects,
    getForFile(fileName) {
      const config = configsByFile.get(fileName) ?? selectConfig(fileName);
      configsByFile.set(fileName, config);
      return config;
    },
    hasConfig: (fileName) => configsByFile.has(fileName) || findConfig(dirname(fileName)) !== undefined,
    getSourcePaths: () => [...sources],
    clear: clearCache,
    close() {
      clearCache();
      compilers.close();
    },
  };
}

/** Skips the tsconfig of an installed package, because the files that it extends are rarely published. */
export function findNearestConfig(directory: string): string | undefined {
  return listAncestors(directory)
    .map((ancestor) => join(ancestor, 'tsconfig.json'))
    .find((path) => !isInstalled(path) && existsSync(path));
}
