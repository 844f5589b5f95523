// Compiles the package into dist/: everything as CommonJS, and what ships to users as ES modules too.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleLibraries } from './bundle-libraries.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
// TypeScript 7 does in seconds what takes 6 most of a minute.
const tsc = join(root, 'node_modules/typescript-7/bin/tsc');

rmSync(join(root, 'dist'), { recursive: true, force: true });
for (const config of ['tsconfig.json', 'tsconfig.esm.json']) {
  try {
    execFileSync(process.execPath, [tsc, '-p', config], { cwd: root, stdio: 'inherit' });
  } catch {
    // tsc has printed the errors.
    process.exit(1);
  }
}
await bundleLibraries(root);
// npm does this only on install, and the examples link to a checkout that is built again and again.
chmodSync(join(root, 'dist/cjs/src/hosts/cli.js'), 0o755);
// Bundlers read `sideEffects` from the nearest package.json, so this one repeats it.
writeFileSync(join(root, 'dist/esm/package.json'), '{ "type": "module", "sideEffects": false }\n');
