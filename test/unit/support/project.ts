import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const CHECKOUT = resolve(__dirname, '../../..');

/** Source texts by path. A single string is the text of `main.ts`. */
export type Sources = string | Readonly<Record<string, string>>;

export const toFileMap = (sources: Sources) => (typeof sources === 'string' ? { 'main.ts': sources } : sources);

const manifest = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));

const toSourcePath = (target: string | Record<string, string>): string =>
  typeof target === 'string'
    ? target.replace(/^\.\/dist\/\w+\/(.*)\.([cm]?)js$/, './$1.$2ts')
    : toSourcePath(target.default ?? target.require ?? Object.values(target)[0]!);

/** The package's `exports`, with source paths instead of `dist` paths. */
export const ENTRIES: Record<string, string> = Object.fromEntries(
  Object.entries<string>(manifest.exports).map(([entry, target]) => [entry, toSourcePath(target)]),
);

// Projects are written to disk, since the transformer reads tsconfig.json, package.json and predicates from there.
const workspace = realpathSync(mkdtempSync(join(tmpdir(), 'guardsmith-unit-')));
afterAll(() => rmSync(workspace, { recursive: true, force: true }));

writeFiles(workspace, {
  'package.json': '{}',
  'node_modules/guardsmith/package.json': JSON.stringify({ name: 'guardsmith', types: ENTRIES['.'], exports: ENTRIES }),
});
for (const directory of ['src', 'runtime'])
  symlinkSync(join(CHECKOUT, directory), join(workspace, 'node_modules/guardsmith', directory), 'junction');

export function writeFiles(directory: string, files: Readonly<Record<string, string>>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), text);
  }
}

/** Writes a project in which `guardsmith`, and the named packages of this checkout, are installed. */
export function writeProject(sources: Sources, packages: readonly string[] = []): string {
  const directory = mkdtempSync(join(workspace, 'project-'));
  writeFiles(directory, toFileMap(sources));
  for (const name of packages) {
    const link = join(directory, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(CHECKOUT, 'node_modules', name), link, 'junction');
  }
  return directory;
}
