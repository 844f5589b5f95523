// ts-jest keys a compiled file by its text and at most two levels of imports. A guard depends on more files, and a
// transformer can add only one version to the keys of all files. So files with guards are recorded in an index as they
// are compiled, and the next process invalidates their cache entries before Jest reads any. Other files stay cached.
import { randomInt } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { readText } from '../../project/paths.js';

export interface CachedGuardIndex {
  /** Part of every cache key, so that deleting the index also invalidates the entries that it listed. */
  readonly indexId: number;
  readonly add: (cacheDirectory: string, fileName: string) => void;
  /** Invalidates the indexed files' entries again, for a process that keeps running after an edit. */
  readonly invalidate: () => void;
  /** Whether another process may have cached guards since the last call. This process does not track their types. */
  readonly consumeForeignWrites: () => boolean;
}

/** An index line after the first, which is the id: Jest's cache directory and the file name prefix of the entries. */
type Entry = [cacheDirectory: string, prefix: string];

export function invalidateCachedGuards(): CachedGuardIndex {
  const indexPath = join(findNodeModules(process.cwd()) ?? resolve('node_modules'), '.cache/guardsmith/ts-jest');
  const newId = randomInt(2 ** 47);
  try {
    mkdirSync(dirname(indexPath), { recursive: true });
    // Workers start concurrently. Each may append an id, and the first id is used.
    appendFileSync(indexPath, existsSync(indexPath) ? '' : `${newId}\n`);
    const lines = new Set<string>();
    const invalidateIndexedEntries = (): void => {
      for (const line of (readText(indexPath) ?? '').split('\n')) lines.add(line);
      invalidateEntries([...lines].filter((line) => line.startsWith('[')).map((line) => JSON.parse(line) as Entry));
    };
    invalidateIndexedEntries();
    const writers = trackWriters(`${indexPath}-writer`, String(newId));
    const add = (cacheDirectory: string, fileName: string): void => {
      const line = JSON.stringify(createEntry(cacheDirectory, fileName));
      if (!lines.has(line)) appendFileSync(indexPath, `${line}\n`);
      lines.add(line);
      writers.recordWrite();
    };
    return {
      indexId: Number([...lines][0]) || newId,
      add,
      invalidate: invalidateIndexedEntries,
      consumeForeignWrites: writers.consumeForeignWrites,
    };
  } catch {
    // The project is read-only or the index is corrupt. No other process uses `newId`, so none reads these entries.
    const entries: Entry[] = [];
    return {
      indexId: newId,
      add: (...file) => void entries.push(createEntry(...file)),
      invalidate: () => invalidateEntries(entries),
      consumeForeignWrites: () => false,
    };
  }
}

/** Detects other writers: each process writes a unique token to `path` whenever it caches a guard. */
function trackWriters(path: string, id: string): { recordWrite(): void; readonly consumeForeignWrites: () => boolean } {
  let lastToken = readText(path);
  let hasForeignWrites = false;
  function checkToken(): void {
    const currentToken = readText(path);
    hasForeignWrites ||= currentToken !== lastToken;
    lastToken = currentToken;
  }
  let writeCount = 0;
  return {
    recordWrite() {
      checkToken();
      lastToken = `${id} ${++writeCount}`;
      writeFileSync(path, lastToken);
    },
    consumeForeignWrites() {
      checkToken();
      const result = hasForeignWrites;
      hasForeignWrites = false;
      return result;
    },
  };
}

function createEntry(cacheDirectory: string, fileName: string): Entry {
  return [cacheDirectory, basename(fileName, extname(fileName)).replace(/\W/g, '')];
}

function findNodeModules(directory: string): string | undefined {
  const modules = join(directory, 'node_modules');
  if (existsSync(modules)) return modules;
  return dirname(directory) === directory ? undefined : findNodeModules(dirname(directory));
}

function invalidateEntries(entries: readonly Entry[]): void {
  for (const cacheDirectory of new Set(entries.map(([directory]) => directory))) {
    const prefixes = new Set(entries.flatMap(([directory, prefix]) => (directory === cacheDirectory ? prefix : [])));
    const caches = listChildren(cacheDirectory).filter((path) => basename(path).startsWith('jest-transform-cache-'));
    for (const path of caches.flatMap(listChildren).flatMap(listChildren)) {
      const prefix = /^(\w*)_[0-9a-f]+$/.exec(basename(path))?.[1];
      // An empty entry fails Jest's checksum. Deleting it could crash a worker that is about to read it.
      if (prefix !== undefined && prefixes.has(prefix)) truncateSync(path);
    }
  }
}

function listChildren(directory: string): string[] {
  return existsSync(directory) ? readdirSync(directory).map((name) => join(directory, name)) : [];
}
