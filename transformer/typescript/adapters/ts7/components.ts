// Exposes Vue and Svelte components to TypeScript 7, whose process calls these callbacks before it reads the disk.
import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { FileSystemFactory } from './session.js';
import { toForwardSlashes } from '../../forward-slashes.js';
import { toProgramFileName, getVirtualRealPath, readVirtualFile, isComponent } from '../../../sfc/virtual-files.js';

export const createComponentFileSystem: FileSystemFactory = ({ useOS }) => ({
  fileExists: (name) => readVirtualFile(name) !== undefined || useOS,
  readFile: (name) => readVirtualFile(name) ?? useOS,
  realpath: (name) => toForwardSlashes(getVirtualRealPath(name) ?? '') || useOS,
  getAccessibleEntries: (directory) => listEntriesWithScripts(directory) ?? useOS,
  directoryExists: useOS,
  stat: useOS,
  writeFile: useOS,
  removeFile: useOS,
});

/**
 * Lists components under their virtual script names, so that `include` matches them. Returns `undefined` if `directory`
 * has no component.
 */
function listEntriesWithScripts(
  directory: string,
): { files: string[]; directories: string[]; symlinks: string[] } | undefined {
  try {
    const entries = readdirSync(directory, { withFileTypes: true });
    if (!entries.some(({ name }) => isComponent(name))) return undefined;
    const listNames = (kind: 'isFile' | 'isDirectory'): string[] =>
      entries
        .map(({ name }) => name)
        .filter((name) => statSync(join(directory, name), { throwIfNoEntry: false })?.[kind]());
    return {
      files: listNames('isFile').map((name) => basename(toProgramFileName(join(directory, name)))),
      directories: listNames('isDirectory'),
      symlinks: entries.flatMap((entry) => (entry.isSymbolicLink() ? entry.name : [])),
    };
  } catch {
    // The compiler handles an unreadable directory itself.
    return undefined;
  }
}
