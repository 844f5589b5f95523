import { chmodSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { getRealPath } from '../../project/paths.js';

/** Writes are synchronous, so one name for each process is enough. */
export const TEMPORARY_FILE_NAME: string = `.guardsmith-${process.pid}.tmp`;

/** Writes `text` so that `path` has its previous content or all of `text`, even if the process is killed. */
export function writeFileAtomically(path: string, text: string): void {
  // As with an in-place write, a symbolic link stays a link and an executable file stays executable.
  const targetPath = getRealPath(path);
  const mode = statSync(targetPath, { throwIfNoEntry: false })?.mode;
  if (mode === undefined) mkdirSync(dirname(targetPath), { recursive: true });
  const temporaryPath = join(dirname(targetPath), TEMPORARY_FILE_NAME);
  try {
    writeFileSync(temporaryPath, text);
    if (mode !== undefined) chmodSync(temporaryPath, mode);
    renameSync(temporaryPath, targetPath);
  } catch (error) {
    rmSync(temporaryPath, { force: true });
    throw error;
  }
}
