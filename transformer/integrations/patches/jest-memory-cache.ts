// Jest caches each compiled file in memory until that file changes, without consulting the transform. In watch mode
// with `--runInBand`, that cache survives an edit to a type. No option disables it, so this module patches
// @jest/transform to clear it before a test file runs, if any input has changed.

/** Jest creates one per test file. All instances of a project share `_cache`. */
interface ScriptTransformer {
  readonly _cache?: { readonly transformedFiles?: Map<string, unknown> };
  loadTransformers: (this: ScriptTransformer) => Promise<void>;
}

interface JestTransform {
  createScriptTransformer(config: object): Promise<ScriptTransformer>;
}

const JEST_TRANSFORM = /[\\/]@jest[\\/]transform[\\/]build[\\/]index\.js$/;

const registeredGetters = new Set<() => string>();

/**
 * Clears Jest's memory cache before a test file whenever the result of `getFingerprint` changes. Does nothing outside
 * Jest.
 */
export function patchJestMemoryCache(getFingerprint: () => string): void {
  if (registeredGetters.has(getFingerprint)) return;
  registeredGetters.add(getFingerprint);
  // A worker process exits after one run.
  if (/[\\/]jest-worker[\\/]/.test(require.main?.filename ?? '')) return;
  for (const [path, loaded] of Object.entries(require.cache)) {
    if (!JEST_TRANSFORM.test(path)) continue;
    // The class is not exported, so its prototype is taken from an instance.
    void (loaded?.exports as JestTransform)
      .createScriptTransformer({ transform: [], transformIgnorePatterns: [] })
      .then((instance) => clearCacheOnChange(Object.getPrototypeOf(instance) as ScriptTransformer, getFingerprint));
  }
}

function clearCacheOnChange(prototype: ScriptTransformer, getFingerprint: () => string): void {
  const fingerprints = new WeakMap<object, string>();
  const { loadTransformers } = prototype;
  prototype.loadTransformers = function () {
    const memoryCache = this._cache?.transformedFiles;
    if (!memoryCache) {
      throw new Error(
        'guardsmith: cannot clear the in-memory transform cache of this Jest version, so guards could be stale. Use --maxWorkers=2.',
      );
    }
    const fingerprint = getFingerprint();
    if (fingerprints.get(memoryCache) !== fingerprint) memoryCache.clear();
    fingerprints.set(memoryCache, fingerprint);
    return loadTransformers.call(this);
  };
}
