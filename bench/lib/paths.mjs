import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BENCH_DIRECTORY = fileURLToPath(new URL('..', import.meta.url));
export const ROOT_DIRECTORY = join(BENCH_DIRECTORY, '..');
export const OUTPUT_DIRECTORY = join(BENCH_DIRECTORY, 'out');

/**
 * Returns the path of one contender's code for a workload: `.ts` is the source, `.js` the output, `.min.js` the bundle.
 */
export const getEntryPath = ({ workload, operation }, contender, extension) =>
  join(OUTPUT_DIRECTORY, workload.name, `${operation.name}.${contender}${extension}`);

/** Returns 0 if `path` does not exist. */
export const getModifiedTime = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export function writeFile(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
