import { readdirSync, type Dirent } from 'node:fs';
import { join } from 'node:path';

export interface Listing {
  readonly directories: ReadonlySet<string>;
  /** The TypeScript files in `directories`. */
  readonly files: ReadonlySet<string>;
}

/** Lists `roots` recursively, except for node_modules and hidden entries. */
export function listDirectories(roots: Iterable<string>): Listing {
  const directories = new Set(roots);
  const files = new Set<string>();
  for (const directory of directories) {
    for (const entry of readEntries(directory)) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      if (entry.isDirectory()) directories.add(join(directory, entry.name));
      else if (/\.(?:[cm]?ts|tsx)$/.test(entry.name)) files.add(join(directory, entry.name));
    }
  }
  return { directories, files };
}

function readEntries(directory: string): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true });
  } catch {
    // The compiler also treats a missing or unreadable directory as empty.
    return [];
  }
}
