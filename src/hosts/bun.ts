import type { Options } from '../../transformer/project/options.js';
import { setUpBunPlugin, type PluginBuilder } from '../../transformer/integrations/bun/plugin.js';

/**
 * Creates the plugin for Bun's bundler.
 *
 * @param options - Overrides the `"guardsmith"` options in `package.json`.
 * @returns The plugin.
 * @example
 * ```js
 * import guardsmith from 'guardsmith/bun';
 *
 * await Bun.build({ entrypoints: ['src/main.ts'], outdir: 'dist', plugins: [guardsmith()] });
 * ```
 */
function guardsmith(options?: Options): { name: string; setup(build: object): void } {
  return { name: 'guardsmith', setup: (build) => setUpBunPlugin(build as PluginBuilder, options) };
}

// bunfig.toml lists dev server plugins by module specifier, so the export must also be a plugin object.
guardsmith.setup = (build: object): void => guardsmith().setup(build);
guardsmith.default = guardsmith;
// Node detects the named exports of a CommonJS module by matching this assignment syntax.
(module.exports as Record<string, unknown>).setup = guardsmith.setup;

export = guardsmith;
