// An append-only file that records the inputs of earlier runs, for a host that requests a cache key before it passes
// any file. The index is part of the key, so an entry that was cached before its inputs were recorded is never reused.
import { randomUUID } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { listAncestors } from '../project/paths.js';

export interface CacheIndex {
  add(lines: readonly string[]): void;
  /** Reads the lines from disk. One line is a random id, so that a recreated index differs from the deleted one. */
  read(): string[];
}

const ID_PREFIX = 'id ';

export function openCacheIndex(name: string): CacheIndex {
  const moduleDirectories = listAncestors(process.cwd()).map((ancestor) => join(ancestor, 'node_modules'));
  const indexPath = join(moduleDirectories.find(existsSync) ?? resolve('node_modules'), '.cache/guardsmith', name);
  let lines = new Set<string>();

  function readLines(): string[] {
    try {
      mkdirSync(dirname(indexPath), { recursive: true });
      appendFileSync(indexPath, '');
      const text = readFileSync(indexPath, 'utf8');
      if (!text.includes(`\n${ID_PREFIX}`)) appendFileSync(indexPath, `\n${ID_PREFIX}${randomUUID()}\n`);
      return readFileSync(indexPath, 'utf8').split('\n');
    } catch {
      // The project is read-only, so a unique id disables the cache.
      return [ID_PREFIX + randomUUID()];
    }
  }

  return {
    add(newLines) {
      const added = newLines.filter((line) => !lines.has(line));
      if (added.length === 0) return;
      for (const line of added) lines.add(line);
      try {
        appendFileSync(indexPath, `${added.join('\n')}\n`);
      } catch {
        // `read` fails in the same case, and disables the cache.
      }
    },
    read() {
      lines = new Set(readLines());
      return [...lines];
    },
  };
}

/** Returns the remainder of each of `lines` that starts with `prefix`. */
export function selectByPrefix(prefix: string, lines: readonly string[]): string[] {
  return lines.flatMap((line) => (line.startsWith(prefix) ? line.slice(prefix.length) : []));
}
