// Babel's hosts compute a file's cache key from its text and the configuration, before any plugin runs. So the files
// that guards depend on are recorded in an index on disk, and their fingerprints are part of every key.
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { getFingerprint } from '../../project/change-tracker.js';
import { openCacheIndex, selectByPrefix } from '../cache-index.js';
import { hashJson, BUILD_GAP_MS, getSession } from '../../project/session.js';

export interface BabelCache {
  addInputs(paths: readonly string[]): void;
  addFileWithCalls(path: string): void;
  /** Computes the key from the files on disk. */
  readonly computeKey: () => string;
  /** Like `computeKey`, but reads the disk only once per build. */
  getKey(): string;
}

/** The prefixes of the index lines. */
const [INPUT, WITH_CALLS] = ['input ', 'calls '] as const;

export function createBabelCache(): BabelCache {
  const index = openCacheIndex('babel');
  let cached = { key: '', at: -Infinity };

  function computeKey(): string {
    const lines = index.read();
    const fingerprints = selectByPrefix(INPUT, lines).map((path) => getFingerprint(path));
    const key = hashJson([lines, fingerprints, describeProjects(selectByPrefix(WITH_CALLS, lines))]);
    cached = { key: key, at: performance.now() };
    return key;
  }

  return {
    addInputs: (paths) => index.add(paths.map((path) => INPUT + path)),
    addFileWithCalls: (path) => index.add([WITH_CALLS + path]),
    computeKey,
    getKey() {
      if (performance.now() - cached.at > BUILD_GAP_MS) return computeKey();
      cached = { ...cached, at: performance.now() };
      return cached.key;
    },
  };
}

/** Describes what the tsconfigs of `fileNames` currently include, because a new file may declare a global. */
function describeProjects(fileNames: readonly string[]): unknown[] {
  const { service } = getSession(undefined, process.cwd());
  service.refresh();
  try {
    const configs = new Set(fileNames.filter(existsSync).map((name) => service.getConfig(name)));
    return [...configs].map(({ path, identity, fileNames: included }) => [path, identity, [...included]]);
  } catch {
    // A tsconfig is invalid or missing. A unique key forces a compilation, which reports the error.
    return [randomUUID()];
  }
}
