import { isAbsolute, resolve } from 'node:path';
import type { OutputOptions, Plugin } from 'rollup';
import type { Options } from '../../transformer/project/options.js';
import { isInstalled, isSource, readText } from '../../transformer/project/paths.js';
import { hasSiblingOutput, isPath } from '../../transformer/project/resolve-import.js';
import { createService, mayContainCall } from '../../transformer/project/service.js';
import { touchWhenStale } from '../../transformer/integrations/guard-watcher.js';
import { getWatchPaths } from '../../transformer/integrations/watch-paths.js';
import { findSharedModule, resolveSharedImport } from '../../transformer/integrations/shared-module-hooks.js';

/** Plugins that transpile the TypeScript text that they receive. */
const TYPE_STRIPPING_PLUGIN = /^(?:esbuild|swc|sucrase|oxc|unplugin-swc|unplugin-oxc)$/;
const TYPE_CHECKING_PLUGIN = 'rpt2';
/** @rollup/plugin-typescript compiles the text on disk, so it can handle only files that have no calls. */
const DISK_READING_PLUGIN = 'typescript';

/**
 * Creates the plugin for Rollup, Rolldown and tsdown. It compiles TypeScript itself, unless another plugin does.
 *
 * @param options - Overrides the `"guardsmith"` options in `package.json`.
 * @returns The plugin.
 * @example
 * ```js
 * import guardsmith from 'guardsmith/rollup';
 *
 * export default { input: 'src/main.ts', plugins: [guardsmith()] };
 * ```
 */
function guardsmith(options?: Options): { name: string } {
  const service = createService(options, process.cwd(), { sharesGuards: true });
  let pluginNames: readonly string[] = [];
  let outputs: (string | undefined)[] = [];
  let isRolldown = false;

  const plugin: Plugin = {
    name: 'guardsmith',
    options(inputOptions) {
      const outputOptions = [(inputOptions as { output?: OutputOptions | OutputOptions[] }).output ?? []].flat();
      outputs = outputOptions.map(({ dir, file }) => dir ?? file);
    },
    buildStart({ plugins }) {
      pluginNames = plugins.map(({ name }) => name);
      isRolldown = 'rolldownVersion' in this.meta;
      service.refresh();
    },
    resolveId: {
      order: 'pre',
      async handler(specifier, importer, context) {
        const sharedImport = resolveSharedImport(service, this, specifier, importer);
        if (sharedImport) return sharedImport;
        if (importer !== undefined && !isAbsolute(importer)) return undefined;
        const file = service.resolve(importer === undefined ? resolve(specifier) : specifier, importer ?? '');
        if (file === undefined) return undefined;
        // Other plugins take precedence, unless they resolve to stale build output or to a package that `paths`
        // shadows.
        const resolved = await this.resolve(specifier, importer, { ...context, skipSelf: true });
        const isShadowedByPaths =
          resolved !== null && !isPath(specifier) && isInstalled(resolved.id) && !isInstalled(file);
        return resolved && (resolved.external || !(isShadowedByPaths || hasSiblingOutput(file))) ? resolved : file;
      },
    },
    // Rollup's cache skips the `transform` hook for a file whose text is unchanged, but it always runs `load`.
    load: {
      order: 'pre',
      handler(id) {
        const sharedModule = findSharedModule(service, id);
        if (sharedModule) return sharedModule.code;
        const text = isSource(id) && !isRolldown ? readText(id) : undefined;
        if (text === undefined) return undefined;
        if (pluginNames.includes(TYPE_CHECKING_PLUGIN)) return service.rewrite(id, text, 'checked');
        if (pluginNames.some((name) => TYPE_STRIPPING_PLUGIN.test(name))) return service.rewrite(id, text);
        if (pluginNames.includes(DISK_READING_PLUGIN) && !service.rewrite(id, text)) return undefined;
        return service.compile(id, text, 'preserve');
      },
    },
    // Rolldown strips types itself, and tsdown generates declarations from the loaded text, which must be the source.
    transform: {
      order: 'pre',
      handler(text, id) {
        if (!isRolldown || !mayContainCall(id, text)) return undefined;
        if (this.meta.watchMode) touchWhenStale(service, 'newFiles', id, text);
        return service.rewrite(id, text);
      },
    },
    buildEnd() {
      if (!this.meta.watchMode) return service.close();
      const { files, directories } = getWatchPaths(service, outputs);
      // Rolldown does not expose its output directory, and some versions cannot watch a directory.
      for (const path of isRolldown ? files : [...files, ...directories]) this.addWatchFile(path);
    },
    closeWatcher: () => service.close(),
  };
  return plugin;
}

guardsmith.default = guardsmith;

export = guardsmith;
