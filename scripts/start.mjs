// Builds and runs examples/webhooks against this checkout, installing the example's tools the first time.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const example = fileURLToPath(new URL('../examples/webhooks', import.meta.url));
const getModifiedTime = (path) => statSync(join(example, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const runCommand = (command) => execSync(command, { cwd: example, stdio: 'inherit' });

if (getModifiedTime('package.json') > getModifiedTime('node_modules/.package-lock.json')) {
  runCommand('npm install --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund');
}
runCommand('npm run --silent build');
runCommand('npm run --silent start');
