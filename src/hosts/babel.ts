import type { Code } from '../../transformer/output/rewrite.js';
import type { Options } from '../../transformer/project/options.js';
import { isSource } from '../../transformer/project/paths.js';
import { mayContainCall } from '../../transformer/project/service.js';
import { touchWhenStale } from '../../transformer/integrations/guard-watcher.js';
import { createBabelCache } from '../../transformer/integrations/babel/cache-key.js';
import { restoreLocations, type BabelNode, type Traverse } from '../../transformer/integrations/babel/locations.js';
import { isMetroConfigured, isMetroWorker } from '../../transformer/integrations/metro/workers.js';
import { patchJestMemoryCache } from '../../transformer/integrations/patches/jest-memory-cache.js';
import { getSession } from '../../transformer/project/session.js';

/** The subset of Babel's plugin API that this plugin uses. */
interface BabelApi {
  readonly cache: { using(keyOf: () => string): unknown };
  readonly types: { readonly traverseFast: Traverse };
  caller<T>(read: (caller: { readonly name: string } | undefined) => T): T;
  addExternalDependency(paths: readonly string[]): void;
}

interface ParserOptions {
  readonly plugins: readonly unknown[];
}

const cache = createBabelCache();

/**
 * The Babel plugin, which Babel calls when its config names it.
 *
 * @param babel - Babel's plugin API.
 * @param options - Overrides the `"guardsmith"` options in `package.json`.
 * @param directory - The directory of the Babel config.
 * @returns The plugin object.
 * @example
 * ```js
 * export default { presets: ['@babel/preset-typescript'], plugins: ['guardsmith/babel'] };
 * ```
 */
function guardsmith(babel: object, options?: Options, directory: string = process.cwd()): object {
  const api = babel as BabelApi;
  if (isMetroWorker()) return createMetroPlugin();
  const session = getSession(options, directory);
  const { service } = session;
  const isInWebpack = api.caller((caller) => caller?.name === 'babel-loader');
  // Babel accepts dependencies only while it instantiates the plugin, before any file is known. It flattens the nested
  // arrays after each file, so this array can be updated later.
  const dependencies: string[] = [];
  let inputsVersion: number | undefined;
  api.cache.using(() => 'guardsmith');
  api.addExternalDependency(dependencies);

  function trackInputs(fileName: string, text: string): void {
    if (isInWebpack) touchWhenStale(service, 'newFiles', fileName, text);
    cache.addFileWithCalls(fileName);
    if (inputsVersion === service.getInputsVersion()) return;
    const { files } = service.getInputs();
    inputsVersion = service.getInputsVersion();
    dependencies.length = 0;
    for (const file of files) dependencies.push(file);
    cache.addInputs(files);
  }

  function transformSource(fileName: string, text: string, readsTypeScript: boolean): Code | undefined {
    try {
      return readsTypeScript ? service.rewrite(fileName, text) : service.compile(fileName, text, 'preserve');
    } catch (error) {
      // babel-loader records no dependencies for a file that fails to compile.
      if (isInWebpack) touchWhenStale(service, 'allChanges', fileName, text);
      throw error;
    }
  }

  const fileNames = new WeakMap<ParserOptions, string>();
  return {
    name: 'guardsmith',
    manipulateOptions({ filename }: { filename?: string }, parserOptions: ParserOptions) {
      if (filename !== undefined) fileNames.set(parserOptions, filename);
    },
    parserOverride(
      text: string,
      parserOptions: ParserOptions,
      parse: (text: string, options: ParserOptions) => BabelNode,
    ) {
      const fileName = fileNames.get(parserOptions);
      if (fileName === undefined || !isSource(fileName)) return undefined;
      const readsTypeScript = parserOptions.plugins.some((plugin) => [plugin].flat()[0] === 'typescript');
      const output = session.runForFile(fileName, () => transformSource(fileName, text, readsTypeScript));
      if (!readsTypeScript || mayContainCall(fileName, text)) trackInputs(fileName, text);
      const ast = output && parse(output.code, parserOptions);
      if (ast) restoreLocations(ast, output.map, api.types.traverseFast);
      return ast;
    },
    post: () => session.recordActivity(),
  };
}

/** Under Metro, guardsmith/metro replaces the calls before Babel runs. */
function createMetroPlugin(): object {
  if (isMetroConfigured()) return { name: 'guardsmith' };
  throw new Error(
    'guardsmith: guardsmith/babel is not sufficient under Metro, whose cache would keep a guard after its type ' +
      'changes. In metro.config.js, wrap the config in withGuardsmith, from guardsmith/metro.',
  );
}

// babel-jest and babel-loader derive their cache keys from the JSON of Babel's configuration, which includes this
// function.
Object.assign(guardsmith, {
  toJSON(): string {
    patchJestMemoryCache(cache.computeKey);
    return cache.getKey();
  },
});

guardsmith.default = guardsmith;

export = guardsmith;
