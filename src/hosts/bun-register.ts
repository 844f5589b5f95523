// `bun --preload guardsmith/bun/register app.ts` replaces calls as Bun loads each file, and so does `bun test`.
import { setUpBunPlugin, type PluginBuilder } from '../../transformer/integrations/bun/plugin.js';

declare const Bun: { plugin(plugin: { name: string; setup(build: PluginBuilder): void }): unknown };

if (process.versions.bun === undefined) {
  throw new Error('guardsmith: guardsmith/bun/register is for Bun. Under Node, use: node --import guardsmith/register');
}

Bun.plugin({ name: 'guardsmith', setup: (build) => setUpBunPlugin(build, undefined) });
