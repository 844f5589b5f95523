// Makes a checkout ready to run: installs if the lockfile is newer than node_modules, and builds if a source is newer than dist/.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const getModifiedTime = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const runCommand = (command) => execSync(command, { cwd: root, stdio: 'inherit' });

if (getModifiedTime('package-lock.json') > getModifiedTime('node_modules/.package-lock.json'))
  runCommand('npm ci --include=dev');

const sources = ['src', 'runtime', 'transformer'].flatMap((directory) => [
  directory,
  ...readdirSync(join(root, directory), { recursive: true }).map((name) => join(directory, name)),
]);
const builtAt = getModifiedTime('dist/esm/package.json');
if ([...sources, 'tsconfig.json', 'tsconfig.esm.json'].some((path) => getModifiedTime(path) > builtAt))
  runCommand('npm run build');
