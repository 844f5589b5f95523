import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

export const TYPESCRIPT_7_HINT = `guardsmith: guardsmith/transformer needs TypeScript 5 or 6, since 7 runs no transformers.
On any version, run "guardsmith build" in place of tsc, or use the entry for your tool: guardsmith/vite, /webpack,
/rspack, /rollup, /esbuild, /babel, /jest or /register. To keep this configuration: npm install --save-dev typescript@6`;

/**
 * Prints a hint if the process fails with TypeScript 7 installed, where a host crashes with an unrelated message before
 * it calls the transformer. Throwing at load time would break a host that uses an alias of version 6. Returns a
 * function that unregisters the hint.
 */
export function registerTypeScript7Hint(): () => void {
  const printHint = (exitCode: number): void => {
    if (exitCode !== 0 && getInstalledMajorVersion() >= 7) console.error(`\n${TYPESCRIPT_7_HINT}\n`);
  };
  process.once('exit', printHint);
  return () => process.off('exit', printHint);
}

function getInstalledMajorVersion(): number {
  try {
    const manifest = createRequire(resolve('package.json')).resolve('typescript/package.json');
    return Number.parseInt((JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version, 10);
  } catch {
    return 0;
  }
}
