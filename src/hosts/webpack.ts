import type { Compiler } from 'webpack';
import { createWebpackPlugin } from '../../transformer/libraries/unplugin.js';
import type { Options } from '../../transformer/project/options.js';
import { readText } from '../../transformer/project/paths.js';
import { createService, mayContainCall } from '../../transformer/project/service.js';
import { createGuardWatcher } from '../../transformer/integrations/guard-watcher.js';
import { getCacheKeyOrError } from '../../transformer/integrations/watch-paths.js';
import { findThreadLoaderIndex, createSharedPlugin } from '../../transformer/integrations/webpack/shared-plugin.js';
import { serveSharedModules } from '../../transformer/integrations/webpack/shared-modules.js';

/** Stored in a module's `buildInfo`, which webpack also writes to its disk cache. */
interface BuildRecord {
  readonly key: string;
  readonly mayHoldCall: boolean;
}

/**
 * Creates the webpack plugin. It compiles TypeScript itself, unless a loader does.
 *
 * @param options - Overrides the `"guardsmith"` options in `package.json`.
 * @returns The plugin.
 * @example
 * ```js
 * import guardsmith from 'guardsmith/webpack';
 *
 * export default { entry: './src/main.ts', plugins: [guardsmith()] };
 * ```
 */
function guardsmith(options?: Options): { apply(compiler: object): void } {
  return createWebpackPlugin((_, meta) => {
    const { compiler } = (meta as { webpack: { compiler: Compiler } }).webpack;
    const service = createService(options, compiler.context, { sharesGuards: true });
    serveSharedModules(service, compiler);
    // webpack cannot watch the project directory, because it contains the output.
    const guardWatcher = createGuardWatcher(service, 'newFiles', () => compiler.watching?.invalidate());
    compiler.hooks.shutdown.tap('guardsmith', () => guardWatcher.close());
    compiler.hooks.watchClose.tap('guardsmith', () => guardWatcher.close());
    const trackFile = (fileName: string, text: string): void => {
      if (compiler.watchMode && mayContainCall(fileName, text)) guardWatcher.trackFile(fileName, text);
    };

    // A dependency list is insufficient: ts-loader clears it, webpack assumes that node_modules is immutable, and it
    // cannot include a new file with `declare global`.
    compiler.hooks.compilation.tap('guardsmith', (compilation) => {
      const { needBuild, beforeLoaders } = compiler.webpack.NormalModule.getCompilationHooks(compilation);
      needBuild.tap('guardsmith', (module) => {
        const record = module.buildInfo?.guardsmith as BuildRecord | undefined;
        if (!record) return undefined;
        const fileName = module.nameForCondition() ?? module.resource;
        const text = (record.mayHoldCall && readText(fileName)) || '';
        trackFile(fileName, text);
        return getCacheKeyOrError(service, fileName, text) !== record.key || undefined;
      });
      // Files with calls are compiled in this process, which has the program. Other files still use the worker pool.
      beforeLoaders.tap('guardsmith', (loaders, module) => {
        const paths = loaders.map(({ loader }) => loader);
        const index = findThreadLoaderIndex(paths, module.nameForCondition() ?? module.resource);
        if (index >= 0) loaders.splice(index, 1);
      });
    });

    return createSharedPlugin(service, compiler, (loader, text) => {
      const fileName = loader.resourcePath;
      trackFile(fileName, text);
      const record: BuildRecord = {
        key: service.getCacheKey(fileName, text),
        mayHoldCall: mayContainCall(fileName, text),
      };
      if (loader._module?.buildInfo) loader._module.buildInfo.guardsmith = record;
      else loader.cacheable(false);
    });
  })();
}

guardsmith.default = guardsmith;

export = guardsmith;
