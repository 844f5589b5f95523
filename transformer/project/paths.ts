import { readFileSync, realpathSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { readVirtualFile } from '../sfc/virtual-files.js';

/** Whether `fileName` is a TypeScript file other than a declaration file. */
export function isSource(fileName: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(fileName) && !/\.d\.[cm]?ts$/.test(fileName);
}

/** Whether `fileName` is JavaScript outside node_modules. Such a file is compiled only if it has server actions. */
export function isProjectJavaScript(fileName: string): boolean {
  return /\.(?:[cm]?js|jsx)$/.test(fileName) && !isInstalled(resolve(fileName));
}

/** Resolves the symbolic links in `path`. Returns the absolute `path` if it does not exist. */
export function getRealPath(path: string): string {
  try {
    return realpathSync.native(resolve(path));
  } catch {
    return resolve(path);
  }
}

/** Returns `directory` and its ancestors, nearest first. */
export function listAncestors(directory: string): string[] {
  return dirname(directory) === directory ? [directory] : [directory, ...listAncestors(dirname(directory))];
}

export function isWithin(path: string, directory: string): boolean {
  return path === directory || path.startsWith(directory.endsWith(sep) ? directory : directory + sep);
}

export function isInstalled(path: string): boolean {
  return path.split(sep).includes('node_modules');
}

/** Returns the text of `path` as the compiler reads it, or `undefined` if it is unreadable. */
export function readText(path: string): string | undefined {
  try {
    return readVirtualFile(path) ?? stripByteOrderMark(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}

export function stripByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF/, '');
}
