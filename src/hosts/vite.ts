import { resolve } from 'node:path';
import type { Plugin } from 'rollup';
import type { Options } from '../../transformer/project/options.js';
import {
  mayComponentContainCall,
  createService,
  mayContainCall,
  type Service,
} from '../../transformer/project/service.js';
import { watchGuardsInDevServer, type DevServer } from '../../transformer/integrations/vite/dev-server.js';
import { parseAstroScriptId, rewriteAstroScript } from '../../transformer/integrations/vite/astro-scripts.js';
import { resolveBeforeHost } from '../../transformer/integrations/resolve-override.js';
import { getWatchPaths } from '../../transformer/integrations/watch-paths.js';
import { findSharedModule, resolveSharedImport } from '../../transformer/integrations/shared-module-hooks.js';

/** The Vite and Vitest hooks that this plugin uses in addition to Rollup's. */
interface VitePlugin extends Plugin {
  readonly enforce: 'pre';
  config(): object;
  configResolved(config: { root: string; command: 'build' | 'serve'; build: { outDir: string } }): void;
  configureServer(server: DevServer): void;
  configureVitest(context: {
    defineCacheKeyGenerator?: DefineCacheKey;
    /** The name in Vitest 4. */
    experimental_defineCacheKeyGenerator?: DefineCacheKey;
  }): void;
}

type DefineCacheKey = (getKey: (file: { id: string; sourceCode: string }) => false | undefined) => void;

/** Matches the id of a module whose text is not that of the source file. */
const VIRTUAL_MODULE_ID = /^\0|[?&](?:raw|url|worker|sharedworker)\b/;
/** Matches the id of a block that a framework extracted from an already transformed component. */
const COMPONENT_BLOCK_ID = /[?&](?:vue|svelte|astro)\b/;

const removeQuery = (id: string): string => id.replace(/\?.*/, '');

function isCandidate(id: string, text: string): boolean {
  if (VIRTUAL_MODULE_ID.test(id)) return false;
  return (
    mayContainCall(parseAstroScriptId(id)?.fileName ?? removeQuery(id), text) ||
    (!COMPONENT_BLOCK_ID.test(id) && mayComponentContainCall(removeQuery(id), text))
  );
}

/**
 * Creates the plugin for Vite and Vitest.
 *
 * @param options - Overrides the `"guardsmith"` options in `package.json`.
 * @returns The plugin.
 * @example
 * ```js
 * import guardsmith from 'guardsmith/vite';
 *
 * export default { plugins: [guardsmith()] };
 * ```
 */
function guardsmith(options?: Options): { name: string } {
  let service: Service = createService(options);
  let outDir: string | undefined;
  let trackFile: ReturnType<typeof watchGuardsInDevServer> | undefined;

  const plugin: VitePlugin = {
    name: 'guardsmith',
    enforce: 'pre',
    config: () => ({
      // The dependency scan cannot see the imports that guards add, and discovering one later reloads the page.
      optimizeDeps: { exclude: ['guardsmith'] },
      // A worker is bundled with a separate plugin list.
      worker: { plugins: () => [guardsmith(options)] },
    }),
    configResolved({ root, command, build }) {
      service = createService(options, root, { sharesGuards: command === 'build' });
      outDir = resolve(root, build.outDir);
    },
    configureServer(server) {
      trackFile = watchGuardsInDevServer(service, server);
    },
    // Vitest keys its disk cache by a file's own text, so files with calls opt out.
    configureVitest: (context) =>
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(({ id, sourceCode }) =>
        isCandidate(id, sourceCode) ? false : undefined,
      ),
    buildStart: () => service.refresh(),
    resolveId(specifier, importer = '') {
      return (
        resolveSharedImport(service, this, specifier, importer) ??
        resolveBeforeHost(service, specifier, removeQuery(importer))?.replace(/\\/g, '/')
      );
    },

    load: (id) => findSharedModule(service, id)?.code,
    // Up to Vite 7, a watch build uses Rollup's cache.
    shouldTransformCachedModule: ({ meta }) => meta.guardsmith === true || undefined,
    transform: {
      // Svelte's preprocessors, which strip types, are `enforce: 'pre'` too.
      order: 'pre',
      handler(text, id) {
        if (!isCandidate(id, text)) return undefined;
        const astroScript = parseAstroScriptId(id);
        if (astroScript)
          return { ...rewriteAstroScript(service, astroScript, text, trackFile), meta: { guardsmith: true } };
        trackFile?.(removeQuery(id), text);
        return { ...service.rewrite(removeQuery(id), text), meta: { guardsmith: true } };
      },
    },
    buildEnd() {
      if (trackFile || !this.meta.watchMode) return service.close();
      const { files, directories } = getWatchPaths(service, [outDir]);
      for (const path of [...files, ...directories]) this.addWatchFile(path);
    },
    closeWatcher: () => service.close(),
  };
  return plugin;
}

guardsmith.default = guardsmith;

export = guardsmith;
