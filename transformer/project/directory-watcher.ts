// The package's only use of `fs.watch`. Watchers open synchronously and report events without a timer, because Bun
// runs no timers after a program has failed.
import { existsSync, watch, type FSWatcher } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export interface DirectoryEvent {
  readonly directory: string;
  /** The name of the entry that changed, or `undefined` if any entry may have. */
  readonly name: string | undefined;
  /** Whether the entry was created, deleted or renamed, as opposed to written. */
  readonly isRename: boolean;
}

/** Watches a set of directories, non-recursively. */
export interface DirectoryWatcher {
  /**
   * Watches those of `directories` that exist, and no others. `hasAdded` is true if one was not watched before, so that
   * an earlier change may have been missed. `isComplete` is false if one cannot be watched, or if none exists.
   */
  setDirectories(directories: Iterable<string>): { hasAdded: boolean; isComplete: boolean };
  close(): void;
}

/** Only a `persistent` watcher keeps the process alive. */
export function createDirectoryWatcher(
  onEvent: (event: DirectoryEvent) => void,
  { persistent = false } = {},
): DirectoryWatcher {
  const watchers = new Map<string, FSWatcher>();

  function removeWatcher(directory: string): void {
    watchers.get(directory)?.close();
    watchers.delete(directory);
  }

  function addWatcher(directory: string): boolean {
    // A watcher receives no events from a directory that is recreated at its path, so it must be reopened.
    const handleRemoval = (): void => {
      removeWatcher(directory);
      onEvent({ directory, name: undefined, isRename: true });
    };
    try {
      const watcher = watch(directory, { persistent }, (type, name) => {
        // A deleted directory reports its own name on Linux, and an error on Windows.
        if (type === 'rename' && name === basename(directory)) return handleRemoval();
        // Some systems also report a write to the parent of the directory that contains the file.
        if (type === 'change' && name && watchers.has(join(directory, name))) return;
        onEvent({ directory, name: name ?? undefined, isRename: type === 'rename' });
      });
      watchers.set(directory, watcher.on('error', handleRemoval));
      return true;
    } catch {
      // The system's watcher limit is reached, or the file system does not support watching.
      return false;
    }
  }

  return {
    setDirectories(directories) {
      const existing = new Set([...directories].filter((directory) => existsSync(directory)));
      for (const directory of watchers.keys()) if (!existing.has(directory)) removeWatcher(directory);
      const added = [...existing].filter((directory) => !watchers.has(directory) && addWatcher(directory));
      return { hasAdded: added.length > 0, isComplete: existing.size > 0 && watchers.size === existing.size };
    },
    close: () => [...watchers.keys()].forEach(removeWatcher),
  };
}

/** An editor's save emits several events, and so does a change to several files. */
const DEBOUNCE_MS = 15;
const MAX_DEBOUNCE_MS = 250;
const POLL_INTERVAL_MS = 1000;

/**
 * Returns a function that resolves when something may have changed in `directories` since its last call. The caller
 * determines what changed. Paths that satisfy `isIgnored`, such as the caller's own output, do not count.
 */
export function createChangeWaiter(
  isIgnored: (path: string) => boolean,
): (directories: Iterable<string>) => Promise<void> {
  let hasChanged = false;
  let resume = (): void => {};
  const signalChange = (): void => {
    hasChanged = true;
    resume();
  };
  const watcher = createDirectoryWatcher(
    ({ directory, name }) => {
      if (name === undefined || !isIgnored(join(directory, name))) signalChange();
    },
    { persistent: true },
  );

  return async (directories) => {
    const { hasAdded, isComplete } = watcher.setDirectories(directories);
    hasChanged ||= hasAdded;
    const pollTimer = isComplete ? undefined : setTimeout(signalChange, POLL_INTERVAL_MS);
    if (!hasChanged) await new Promise<void>((resolve) => (resume = resolve));
    clearTimeout(pollTimer);
    for (let elapsed = 0; hasChanged && elapsed < MAX_DEBOUNCE_MS; elapsed += DEBOUNCE_MS) {
      hasChanged = false;
      await sleep(DEBOUNCE_MS);
    }
  };
}
