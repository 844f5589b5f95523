// Detects changes on disk by comparing fingerprints, because hosts report only the files that they load themselves.
import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';

export interface ChangeTracker {
  /** Starts tracking `paths`, which were read at the time `readAt` or later. */
  readonly track: (paths: Iterable<string>, readAt: number) => void;
  /** Returns the paths that changed since they were read, or since the last call. */
  consumeChanges(): string[];
  haveChanged(paths: readonly string[]): boolean;
}

/** File timestamps come from a clock with a resolution of a few milliseconds. */
const CLOCK_RESOLUTION_MS = 20;

/** Differs from every real fingerprint, so that the next comparison reports a change. */
const UNKNOWN_FINGERPRINT = '?';

/** Files that an import can resolve to. This excludes the temporary files that editors create on each save. */
const IMPORTABLE = /\.(?:[cm]?[jt]sx?|json|vue|svelte|astro)$/;

export function createChangeTracker(): ChangeTracker {
  const fingerprints = new Map<string, string>();
  return {
    track(paths, readAt) {
      for (const path of paths) if (!fingerprints.has(path)) fingerprints.set(path, getFingerprint(path, readAt));
    },
    consumeChanges() {
      const changed: string[] = [];
      for (const [path, previous] of fingerprints) {
        const fingerprint = getFingerprint(path);
        if (fingerprint !== previous) changed.push(path);
        fingerprints.set(path, fingerprint);
      }
      return changed;
    },
    haveChanged: (paths) =>
      paths.some((path) => fingerprints.has(path) && fingerprints.get(path) !== getFingerprint(path)),
  };
}

/**
 * Returns a string that changes when the file `path` is written, or when the directory `path` gains or loses an
 * importable entry.
 */
export function getFingerprint(path: string, readAt = Infinity): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return '';
    // The file may have been written after it was read.
    if (stats.ctimeMs > readAt - CLOCK_RESOLUTION_MS && stats.ctimeMs < Date.now() + CLOCK_RESOLUTION_MS)
      return UNKNOWN_FINGERPRINT;
    return stats.isDirectory()
      ? listImportableEntries(path).join('/')
      : `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size} ${stats.ino}`;
  } catch {
    // The compiler treats an unreadable path as missing.
    return '';
  }
}

function listImportableEntries(directory: string): string[] {
  return readdirSync(directory, { withFileTypes: true }).flatMap((entry) => {
    const { name } = entry;
    if (name.startsWith('.') || (entry.isFile() && !IMPORTABLE.test(name))) return [];
    const isScope = name.startsWith('@') && entry.isDirectory() && basename(directory) === 'node_modules';
    return isScope ? [name, ...listImportableEntries(join(directory, name))] : name;
  });
}
