// Detects stale guards for a host whose own watcher would miss them. Some hosts do not watch type-only files, and some
// accept only a list of files, although a new file can change a guard through `declare global`.
import { existsSync, readdirSync, utimesSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { createDirectoryWatcher, type DirectoryEvent } from '../project/directory-watcher.js';
import { isInstalled, readText } from '../project/paths.js';
import type { Inputs } from '../project/planner.js';
import type { Service } from '../project/service.js';
import { getCacheKeyOrError } from './watch-paths.js';

/** The time allowed for a save or a checkout to finish. */
const DEBOUNCE_MS = 100;

/** It does not keep the process alive. */
export interface GuardWatcher {
  /** Call it after compiling each file that may contain a call. */
  trackFile(fileName: string, text: string): void;
  close(): void;
}

/** `newFiles` is for a host that watches the existing inputs itself. `allChanges` also reacts to edits of those. */
export type WatchScope = 'newFiles' | 'allChanges';

/** Calls `onStale` with each tracked file whose guards have changed. */
export function createGuardWatcher(
  service: Service,
  scope: WatchScope,
  onStale: (fileName: string) => void,
): GuardWatcher {
  const cacheKeys = new Map<string, string>();
  let inputFiles = new Set<string>();
  let inputsVersion: number | undefined;
  let timer: NodeJS.Timeout | undefined;

  function isRelevant({ directory, name, isRename }: DirectoryEvent): boolean {
    if (name === undefined) return true;
    if (inputFiles.has(join(directory, name))) return scope === 'allChanges';
    const mayBeDirectory = isRename && !name.includes('.');
    return mayBeDirectory || /\.[cm]?tsx?$/.test(name);
  }

  const watcher = createDirectoryWatcher((event) => {
    if (!isRelevant(event)) return;
    clearTimeout(timer);
    timer = setTimeout(() => warnOnError(reportStaleFiles), DEBOUNCE_MS).unref();
  });

  function watchInputs(): void {
    const inputs = service.getInputs();
    inputsVersion = service.getInputsVersion();
    inputFiles = new Set(inputs.files);
    watcher.setDirectories(listWatchDirectories(inputs));
  }

  function reportStaleFiles(): void {
    service.refresh();
    watchInputs();
    for (const [fileName, previousKey] of cacheKeys) {
      const text = readText(fileName);
      const key = text === undefined ? previousKey : getCacheKeyOrError(service, fileName, text);
      cacheKeys.set(fileName, key);
      if (key !== previousKey) onStale(fileName);
    }
  }

  return {
    trackFile(fileName, text) {
      cacheKeys.set(fileName, getCacheKeyOrError(service, fileName, text));
      if (inputsVersion !== service.getInputsVersion()) watchInputs();
    },
    close() {
      clearTimeout(timer);
      watcher.close();
      inputsVersion = undefined;
    },
  };
}

const touchingWatchers: Record<WatchScope, WeakMap<Service, GuardWatcher>> = {
  newFiles: new WeakMap(),
  allChanges: new WeakMap(),
};

/** Updates the modification time of `fileName` whenever its guards become stale, so that the host recompiles it. */
export function touchWhenStale(service: Service, scope: WatchScope, fileName: string, text: string): void {
  const touchFile = (path: string): void => utimesSync(path, new Date(), new Date());
  const watcher = touchingWatchers[scope].get(service) ?? createGuardWatcher(service, scope, touchFile);
  touchingWatchers[scope].set(service, watcher);
  watcher.trackFile(fileName, text);
}

/** A watcher shares a process with the user's program, which must not crash because a file was just deleted. */
export function warnOnError(callback: () => void): void {
  try {
    callback();
  } catch (error) {
    process.emitWarning(`guardsmith: failed to check for changed types. ${String(error)}`);
  }
}

/** Returns the source and tsconfig directories, and their subdirectories, which may not contain a source file yet. */
function listWatchDirectories({ files, directories }: Inputs): string[] {
  const projectDirectories = files
    .filter((path) => /^tsconfig.*\.json$/.test(basename(path)) && !isInstalled(path))
    .map((path) => dirname(path));
  // A framework's hidden directory, such as `.next`, contains many files that change constantly.
  const isHidden = (path: string): boolean =>
    projectDirectories.some((project) => /(?:^|[\\/])\.\w/.test(relative(project, path)));
  const listSubdirectories = (path: string): string[] =>
    readdirSync(path, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => join(path, name))
      .filter((child) => !isHidden(child));
  const existing = [...directories, ...projectDirectories].filter(existsSync);
  return [...existing, ...existing.flatMap(listSubdirectories)];
}
