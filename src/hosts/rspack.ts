import type { Compiler, LoaderContext } from 'webpack';
import { createRspackPlugin } from '../../transformer/libraries/unplugin.js';
import type { Options } from '../../transformer/project/options.js';
import { createService, mayContainCall } from '../../transformer/project/service.js';
import { findThreadLoaderIndex, createSharedPlugin } from '../../transformer/integrations/webpack/shared-plugin.js';

/**
 * Creates the Rspack plugin. It compiles TypeScript itself, unless a loader does.
 *
 * @param options - Overrides the `"guardsmith"` options in `package.json`.
 * @returns The plugin.
 * @example
 * ```js
 * import guardsmith from 'guardsmith/rspack';
 *
 * export default { entry: './src/main.ts', plugins: [guardsmith()] };
 * ```
 */
function guardsmith(options?: Options): { apply(compiler: object): void } {
  return createRspackPlugin((_, meta) => {
    const { compiler } = (meta as { rspack: { compiler: Compiler } }).rspack;
    rejectThreadLoader(compiler);
    // Rspack has no hook to validate a cached module, so modules with calls are uncacheable. The service caches their
    // output.
    return createSharedPlugin(createService(options, compiler.context), compiler, (loader, text) => {
      if (!mayContainCall(loader.resourcePath, text)) return;
      loader.cacheable(false);
      // ts-loader calls `clearDependencies`, which makes the module cacheable again.
      const clearDependencies = loader.clearDependencies.bind(loader);
      loader.clearDependencies = () => {
        clearDependencies();
        loader.cacheable(false);
      };
    });
  })() as { apply(compiler: object): void };
}

/** Fails the build if thread-loader handles a file with calls. Rspack does not let a plugin remove a loader. */
function rejectThreadLoader(compiler: Compiler): void {
  compiler.hooks.compilation.tap('guardsmith', (compilation) => {
    compiler.webpack.NormalModule.getCompilationHooks(compilation).loader.tap('guardsmith', (context) => {
      const { loaders, resourcePath } = context as LoaderContext<unknown>;
      const paths = loaders.map(({ path }) => path);
      if (findThreadLoaderIndex(paths, resourcePath) < 0) return;
      throw new Error(
        `guardsmith: under Rspack, thread-loader would prevent the transformation of ${resourcePath}. ` +
          'Remove thread-loader from the rule for TypeScript: builtin:swc-loader runs in parallel without it.',
      );
    });
  });
}

guardsmith.default = guardsmith;

export = guardsmith;
