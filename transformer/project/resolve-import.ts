import { statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { LoadedConfig } from './configs.js';
import { isSource, readText, listAncestors } from './paths.js';

/** The extensions that the compiler tries for each written extension, in order. */
const EXTENSION_CANDIDATES: Readonly<Record<string, readonly string[]>> = {
  '': ['.ts', '.tsx', '.js', '.jsx'],
  '.js': ['.ts', '.tsx', '.js', '.jsx'],
  '.jsx': ['.tsx', '.ts', '.jsx', '.js'],
  '.mjs': ['.mts', '.mjs'],
  '.cjs': ['.cts', '.cjs'],
};

const JAVASCRIPT = /\.(?:[cm]?js|jsx)$/;
const DECLARATIONS = /\.d\.([cm]?)ts$/;

export function isPath(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier) || isAbsolute(specifier);
}

/** Resolves a path `specifier` as TypeScript does: `order.js`, `order` and `order/` may each refer to a `.ts` file. */
export function resolvePathImport(specifier: string, directory: string): string | undefined {
  const path = resolve(directory, specifier);
  const isDirectory = /(?:^|[\\/])\.{0,2}$/.test(specifier);
  return (isDirectory ? undefined : resolveFile(path)) ?? resolvePackageEntry(path) ?? resolveFile(join(path, 'index'));
}

/**
 * Whether an earlier build left JavaScript next to the source `file`. A host's resolver would prefer that JavaScript.
 */
export function hasSiblingOutput(file: string): boolean {
  return isSource(file) && isFile(file.replace(/\.([cm]?)tsx?$/, '.$1js'));
}

/**
 * Resolves `specifier` through the tsconfig's `paths` or `baseUrl`. Returns `undefined` if the target has only types,
 * or is the package that `importer` resolves anyway, because the host must select from its `exports`.
 */
export function resolveAliasImport(specifier: string, importer: string, config: LoadedConfig): string | undefined {
  const { baseUrl, pathsBasePath } = config.options;
  const base = baseUrl ?? pathsBasePath ?? dirname(config.path);
  const packagePaths = listAncestors(dirname(importer)).map((ancestor) => join(ancestor, 'node_modules', specifier));
  for (const target of getAliasTargets(specifier, config)) {
    const file = resolvePathImport(target, base);
    if (file !== undefined) return packagePaths.includes(resolve(base, target)) ? undefined : file;
  }
  return undefined;
}

/** An exact pattern takes precedence, and then the pattern with the longest prefix before its `*`. */
function getAliasTargets(specifier: string, { options: { paths = {}, baseUrl } }: LoadedConfig): readonly string[] {
  const matches = Object.entries(paths).flatMap(([pattern, targets]) => {
    const [prefix = '', suffix] = pattern.split('*');
    if (suffix === undefined) return pattern === specifier ? { rank: Infinity, targets } : [];
    const rest = specifier.slice(prefix.length);
    if (!specifier.startsWith(prefix) || !rest.endsWith(suffix)) return [];
    const wildcard = rest.slice(0, rest.length - suffix.length);
    return { rank: prefix.length, targets: targets.map((target) => target.replace('*', () => wildcard)) };
  });
  const [best] = matches.sort((a, b) => b.rank - a.rank);
  return best?.targets ?? (baseUrl === undefined ? [] : [specifier]);
}

function resolveFile(requestedPath: string): string | undefined {
  // A declaration file represents the JavaScript file next to it.
  const path = requestedPath.replace(DECLARATIONS, '.$1js');
  const [extension = ''] = JAVASCRIPT.exec(path) ?? [];
  const stem = path.slice(0, path.length - extension.length);
  const candidates = (EXTENSION_CANDIDATES[extension] ?? []).map((candidate) => stem + candidate);
  // `order.ts` and `data.json` resolve as written.
  return (extension === '' && /\.\w+$/.test(path) ? [path, ...candidates] : candidates).find(isFile);
}

/** Resolves the entry in the package.json of `directory`. `types` is used if it is a source file, as in a workspace. */
function resolvePackageEntry(directory: string): string | undefined {
  const { typings, types, main } = readManifest(directory);
  const entries = [typings ?? types, main].filter((name) => typeof name === 'string');
  return entries
    .filter((name) => !DECLARATIONS.test(name))
    .map((name) => resolveFile(resolve(directory, name)) ?? resolveFile(resolve(directory, name, 'index')))
    .find((file) => file !== undefined);
}

function readManifest(directory: string): Partial<Record<string, unknown>> {
  try {
    return { ...(JSON.parse(readText(join(directory, 'package.json')) ?? '{}') as object) };
  } catch {
    // The compiler also treats an invalid package.json as empty.
    return {};
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  } catch {
    // An ancestor of `path` is a file, or `path` is invalid.
    return false;
  }
}
