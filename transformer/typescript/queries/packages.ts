import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type ts from 'typescript';
import type { Package } from '../annotations.js';
import type { ProgramContext } from '../compiler-api.js';
import { memoize } from '../memoize.js';

const INSTALLED_PACKAGE_PATH = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)(?=\/)/;
const DEPENDENCY_FIELDS = ['dependencies', 'peerDependencies', 'optionalDependencies', 'devDependencies'] as const;

type Manifest = { readonly name?: string; readonly exports?: unknown } & Partial<
  Record<(typeof DEPENDENCY_FIELDS)[number], object>
>;

export function readManifest(directory: string): Manifest | undefined {
  const path = join(directory, 'package.json');
  return existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8').trimStart()) as Manifest) : undefined;
}

export function dependsOnGuardsmith(manifest: Manifest | undefined): boolean {
  return DEPENDENCY_FIELDS.some((field) => 'guardsmith' in (manifest?.[field] ?? {}));
}

/** Creates the function that returns the package containing a file, or `undefined` for the project's own files. */
export function createPackageFinder({
  program,
  directory,
}: ProgramContext): (file: ts.SourceFile) => Package | undefined {
  const getManifest = memoize(readManifest);

  function describePackage(packageDirectory: string, name: string, isLinked: boolean): Package {
    return { name, isLinked, dependsOnGuardsmith: dependsOnGuardsmith(getManifest(packageDirectory)) };
  }

  const containsProject = (packageDirectory: string): boolean =>
    !relative(packageDirectory, directory).startsWith('..');

  /** Skips a manifest without a name, which a package may put in `dist` to set the module format. */
  function findLinkedPackage(packageDirectory: string): Package | undefined {
    if (containsProject(packageDirectory) || dirname(packageDirectory) === packageDirectory) return undefined;
    const name = getManifest(packageDirectory)?.name;
    return name === undefined
      ? findLinkedPackage(dirname(packageDirectory))
      : describePackage(packageDirectory, name, true);
  }

  return memoize((file: ts.SourceFile) => {
    const [packageDirectory, name] = INSTALLED_PACKAGE_PATH.exec(file.fileName) ?? [];
    if (packageDirectory === undefined || name === undefined)
      return program.isSourceFileFromExternalLibrary(file) ? findLinkedPackage(dirname(file.fileName)) : undefined;
    // Under `preserveSymlinks`, a linked package's files keep the path of the link.
    return describePackage(
      packageDirectory,
      name,
      existsSync(packageDirectory) && !realpathSync(packageDirectory).includes('node_modules'),
    );
  });
}

// `removeComments` strips the tags from a package's declaration files. Its sources, if it ships them, still contain the
// tags.

const DECLARATION_EXTENSION = /\.d\.([cm]?)ts$/;

/**
 * Returns the function that finds the source of a declaration file without doc comments, in a package that depends on
 * guardsmith. `projectDirectory` is the tsconfig's, whose own declaration files are written by hand.
 */
export function createPackageSourceFinder(projectDirectory: string): (fileName: string) => string | undefined {
  const findPackageRoot = memoize((directory: string): string | undefined => {
    if (dirname(directory) === directory || !relative(directory, projectDirectory).startsWith('..')) return undefined;
    const manifest = readManifest(directory);
    if (manifest?.name === undefined) return findPackageRoot(dirname(directory));
    return dependsOnGuardsmith(manifest) ? directory : undefined;
  });

  return memoize((fileName: string) => {
    const root = DECLARATION_EXTENSION.test(fileName) ? findPackageRoot(dirname(fileName)) : undefined;
    if (root === undefined || !existsSync(fileName) || readFileSync(fileName, 'utf8').includes('/**')) return undefined;
    return [...readMappedSources(fileName), ...listConventionalSources(root, fileName)].find(existsSync);
  });
}

function readMappedSources(fileName: string): string[] {
  try {
    const map = JSON.parse(readFileSync(`${fileName}.map`, 'utf8')) as { sources: string[]; sourceRoot?: string };
    return map.sources.length === 1
      ? map.sources.map((source) => resolve(dirname(fileName), map.sourceRoot ?? '', source))
      : [];
  } catch {
    // Most packages have no declaration maps.
    return [];
  }
}

/** For `dist/esm/line.d.ts`, returns `line.ts` beside it, then `src/dist/esm/line.ts`, `src/esm/line.ts` and `src/line.ts`. */
function listConventionalSources(root: string, fileName: string): string[] {
  const source = fileName.replace(DECLARATION_EXTENSION, '.$1ts');
  const segments = relative(root, source).split(sep);
  return [source, ...segments.slice(0, 3).map((_, index) => join(root, 'src', ...segments.slice(index)))];
}

/** Whether the file `fileName` can import the package `name` at run time. */
export function canImportPackage(name: string, fileName: string): boolean {
  const path = existsSync(fileName) ? realpathSync(fileName) : resolve(fileName);
  return process.versions.pnp === undefined ? isInstalledAt(name, dirname(path)) : isResolved(name, path);
}

/** Node's resolver is not used, since pnpm adds every package to NODE_PATH during the build only. */
function isInstalledAt(name: string, directory: string): boolean {
  if (existsSync(join(directory, 'node_modules', name))) return true;
  return dirname(directory) !== directory && isInstalledAt(name, dirname(directory));
}

/** For Yarn Plug'n'Play, which has no node_modules directory. */
function isResolved(name: string, path: string): boolean {
  try {
    createRequire(path).resolve(name);
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ERR_PACKAGE_PATH_NOT_EXPORTED';
  }
}
