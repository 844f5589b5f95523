// ts-loader reports only a file's direct imports to webpack, and a transformer cannot add to them. With webpack's cache
// or in watch mode, a guard would become stale. So this module patches webpack's `NormalModule`.
import { resolve } from 'node:path';
import { createUserError } from '../../typescript/adapters/errors.js';

/** The subset of webpack's `NormalModule` that is used here. */
interface WebpackModule {
  readonly buildInfo?: { cacheable: boolean; readonly fileDependencies?: { add(path: string): unknown } };
  nameForCondition(): string | null;
}

/** webpack calls one of these after a module's loaders have run, and before it decides what to cache and watch. */
const AFTER_LOADERS = ['createSource', 'markModuleAsErrored'] as const;
type Prototype = Record<(typeof AFTER_LOADERS)[number], (this: WebpackModule, ...parameters: unknown[]) => unknown>;

const TS_LOADER = /[\\/]ts-loader[\\/]dist[\\/]index\.js$/;
const MODULE_CLASS = /[\\/]webpack[\\/]lib[\\/](?:module[\\/])?NormalModule\.js$/;
/** Loaded only when webpack runs. ts-loader loads `NormalModule` even under Rspack. */
const WEBPACK_MAIN = /[\\/]webpack[\\/]lib[\\/]webpack\.js$/;

const UNSUPPORTED_HOST_MESSAGE =
  'guardsmith: ts-loader is running outside webpack itself, as under thread-loader or Rspack, where a transformer ' +
  'cannot keep guards up to date. Remove the transformer, and add guardsmith/webpack or guardsmith/rspack to "plugins".';

const inputsByFile = new Map<string, readonly string[]>();
const patchedPrototypes = new WeakSet<object>();

const isLoaded = (pattern: RegExp): boolean => Object.keys(require.cache).some((path) => pattern.test(path));

export function isUnderTsLoader(): boolean {
  return isLoaded(TS_LOADER);
}

/** Makes webpack recompile `fileName` in every build, and watch its `inputs`. */
export function addWebpackDependencies(fileName: string, inputs: readonly string[]): void {
  const prototypes = Object.entries(require.cache)
    .filter(([path]) => MODULE_CLASS.test(path))
    .map(([, loaded]) => (loaded?.exports as { prototype?: Partial<Prototype> } | undefined)?.prototype)
    .filter((prototype): prototype is Prototype =>
      AFTER_LOADERS.every((name) => typeof prototype?.[name] === 'function'),
    );
  if (prototypes.length === 0 || !isLoaded(WEBPACK_MAIN)) throw createUserError(UNSUPPORTED_HOST_MESSAGE);
  inputsByFile.set(resolve(fileName), inputs);
  for (const prototype of prototypes) if (!patchedPrototypes.has(prototype)) patchPrototype(prototype);
}

function patchPrototype(prototype: Prototype): void {
  patchedPrototypes.add(prototype);
  for (const name of AFTER_LOADERS) {
    const method = prototype[name];
    prototype[name] = function (...parameters) {
      addInputs(this);
      return method.apply(this, parameters);
    };
  }
}

function addInputs(module: WebpackModule): void {
  const path = module.nameForCondition() ?? '';
  // ts-loader may append an extension, as it does for the script of a .vue file.
  const inputs = inputsByFile.get(path) ?? inputsByFile.get(`${path}.ts`) ?? inputsByFile.get(`${path}.tsx`);
  if (!inputs || !module.buildInfo) return;
  module.buildInfo.cacheable = false;
  for (const input of inputs) module.buildInfo.fileDependencies?.add(input);
}
