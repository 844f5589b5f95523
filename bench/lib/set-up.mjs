import { execFileSync, execSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { BENCH_DIRECTORY, getModifiedTime, OUTPUT_DIRECTORY, ROOT_DIRECTORY } from './paths.mjs';

const getFileTime = (path) => getModifiedTime(join(BENCH_DIRECTORY, path));

/**
 * Installs the peers, builds the checkout if it has changed, and copies the build to where generated code imports it.
 */
export function setUp({ reuse }) {
  if (getFileTime('package-lock.json') > getFileTime('node_modules/.package-lock.json')) {
    execSync('npm ci --include=dev', { cwd: BENCH_DIRECTORY, stdio: 'inherit' });
  }
  if (reuse) return;
  execFileSync(process.execPath, [join(ROOT_DIRECTORY, 'scripts/set-up.mjs')], { stdio: 'inherit' });

  // Unlike a link, a copy resolves the same TypeScript as typia, and a concurrent build cannot change it.
  const installed = join(OUTPUT_DIRECTORY, 'node_modules/guardsmith');
  rmSync(installed, { recursive: true, force: true });
  for (const name of ['package.json', 'dist'])
    cpSync(join(ROOT_DIRECTORY, name), join(installed, name), { recursive: true });
}
