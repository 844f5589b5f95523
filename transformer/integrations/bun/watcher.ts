// Bun does not watch a type-only file, and its plugin API cannot add one.
import { closeSync, openSync, readSync, statSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createDirectoryWatcher, type DirectoryEvent } from '../../project/directory-watcher.js';
import { isInstalled, readText, stripByteOrderMark } from '../../project/paths.js';
import type { Service } from '../../project/service.js';
import { warnOnError } from '../guard-watcher.js';
import { getCacheKeyOrError } from '../watch-paths.js';

declare const Bun: { sleepSync(milliseconds: number): void };

/** The time allowed for a save to finish. */
const DEBOUNCE_MS = 50;

/** Matches the name of a possible directory, or of a file that types can be read from. */
const RELEVANT_NAME = /^[^.]+$|\.(?:[cm]?[jt]sx?|json|vue|svelte)$/;

/**
 * Returns the function to call with each file that may contain a call, once Bun has loaded and watches it. The file is
 * rewritten with the same content whenever its guards become stale. This does not keep the process alive.
 */
export function watchGuardsInBun(service: Service): (fileName: string, text: string) => void {
  const loadedFiles = new Map<string, { text: string; key: string }>();
  const watchedDirectories = new Set<string>();
  const watcher = createDirectoryWatcher((event) => warnOnError(() => handleEvent(event)));
  let lastCheckTime = 0;
  let inputsVersion: number | undefined;

  function handleEvent({ directory, name }: DirectoryEvent): void {
    if (name !== undefined && !RELEVANT_NAME.test(name)) return;
    const path = join(directory, name ?? '');
    const stats = statSync(path, { throwIfNoEntry: false }) ?? statSync(directory, { throwIfNoEntry: false });
    if (stats && stats.ctimeMs < lastCheckTime - DEBOUNCE_MS / 2) return;
    // Bun runs no timers after a program has failed, as it does on a compile error.
    Bun.sleepSync(DEBOUNCE_MS);
    reloadStaleFiles();
  }

  /** Returns whether a directory was added. */
  function watchInputs(): boolean {
    if (inputsVersion === service.getInputsVersion()) return false;
    const { files, directories } = service.getInputs();
    inputsVersion = service.getInputsVersion();
    const parents = files.filter((path) => !path.endsWith('package.json')).map((path) => dirname(path));
    for (const directory of [...directories, ...parents])
      if (!isInstalled(directory)) watchedDirectories.add(directory);
    return watcher.setDirectories(watchedDirectories).hasAdded;
  }

  function reloadStaleFiles(): void {
    lastCheckTime = Date.now();
    service.refresh();
    for (const [fileName, loaded] of loadedFiles) {
      // Bun detects an edit to the file itself.
      if (readText(fileName) !== loaded.text) continue;
      const key = getCacheKeyOrError(service, fileName, loaded.text);
      loadedFiles.set(fileName, { ...loaded, key });
      if (key !== loaded.key) rewriteFirstByte(fileName);
    }
    // Reopens the watcher of any directory that was recreated.
    inputsVersion = undefined;
    watchInputs();
  }

  return (fileName, text) =>
    warnOnError(() => {
      loadedFiles.set(fileName, { text: stripByteOrderMark(text), key: getCacheKeyOrError(service, fileName, text) });
      // A newly watched directory may have changed while the types were read.
      if (watchInputs()) reloadStaleFiles();
    });
}

/** Bun reacts to a write, but not to a new modification time. */
function rewriteFirstByte(fileName: string): void {
  const descriptor = openSync(fileName, 'r+');
  try {
    const buffer = Buffer.alloc(1);
    writeSync(descriptor, buffer, 0, readSync(descriptor, buffer, 0, 1, 0), 0);
  } finally {
    closeSync(descriptor);
  }
}
