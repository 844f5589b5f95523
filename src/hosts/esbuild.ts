import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { OnLoadResult, PartialMessage, PluginBuild } from 'esbuild';
import type { Options } from '../../transformer/project/options.js';
import { isSource, getRealPath } from '../../transformer/project/paths.js';
import { CompilationError } from '../../transformer/project/compilation-error.js';
import { hasSiblingOutput, isPath } from '../../transformer/project/resolve-import.js';
import { createService, mayContainCall } from '../../transformer/project/service.js';
import { rejectSkippedFiles } from '../../transformer/integrations/esbuild/plugin-order.js';
import { appendInlineSourceMap } from '../../transformer/integrations/inline-source-map.js';
import { getTsupService } from '../../transformer/integrations/esbuild/tsup.js';
import { getWatchPaths } from '../../transformer/integrations/watch-paths.js';
import { SHARED_SPECIFIER } from '../../transformer/output/shared-modules.js';

const OWN_RESOLUTION = Symbol('guardsmith');

const SHARED_NAMESPACE = 'guardsmith';

/**
 * Creates the plugin for esbuild and tsup.
 *
 * @param options - Overrides the `"guardsmith"` options in `package.json`.
 * @returns The plugin.
 * @example
 * ```js
 * import { build } from 'esbuild';
 * import guardsmith from 'guardsmith/esbuild';
 *
 * await build({ entryPoints: ['src/main.ts'], bundle: true, outdir: 'dist', plugins: [guardsmith()] });
 * ```
 */
function guardsmith(options?: Options): { name: string; setup(build: object): void } {
  return { name: 'guardsmith', setup: (build) => setUpPlugin(build as PluginBuild, options) };
}

function setUpPlugin(build: PluginBuild, options: Options | undefined): void {
  const { absWorkingDir: root = process.cwd(), outdir, outfile, loader: loaders = {} } = build.initialOptions;
  const service =
    getTsupService(build, options, root) ?? createService(options, root, { sharesGuards: build.initialOptions.bundle });
  const outputs = [outdir, outfile].map((output) => output && resolve(root, output));
  let inputsVersion: number | undefined;

  /** esbuild accepts watch paths only in a load result, so they are attached to the first file of each program. */
  function getNewWatchPaths(): OnLoadResult {
    if (inputsVersion === service.getInputsVersion()) return {};
    const { files, directories } = getWatchPaths(service, outputs);
    inputsVersion = service.getInputsVersion();
    return { watchFiles: [...files], watchDirs: [...directories] };
  }

  rejectSkippedFiles(build, service, root);
  build.onStart(() => {
    inputsVersion = undefined;
    service.refresh();
  });
  build.onResolve(
    { filter: SHARED_SPECIFIER },
    ({ path }) => service.getSharedModule(path) && { path, namespace: SHARED_NAMESPACE },
  );

  build.onLoad({ filter: SHARED_SPECIFIER, namespace: SHARED_NAMESPACE }, ({ path }) => {
    const sharedModule = service.getSharedModule(path);
    return sharedModule && { contents: sharedModule.code, loader: 'js', resolveDir: dirname(sharedModule.importer) };
  });

  // esbuild applies `paths` itself, but not those of a referenced tsconfig, and it prefers JavaScript files.
  build.onResolve({ filter: /./, namespace: 'file' }, async ({ path, ...context }) => {
    const shouldResolve = context.pluginData !== OWN_RESOLUTION && isSource(context.importer);
    const file = shouldResolve ? service.resolve(path, context.importer) : undefined;
    if (file === undefined || (isPath(path) && !hasSiblingOutput(file))) return undefined;
    const { errors, external } = await build.resolve(path, { ...context, pluginData: OWN_RESOLUTION });
    return errors.length > 0 || (!external && hasSiblingOutput(file)) ? { path: getRealPath(file) } : undefined;
  });
  build.onLoad({ filter: /\.(?:[cm]?ts|tsx)$/, namespace: 'file' }, ({ path }) => {
    const extension = path.slice(path.lastIndexOf('.'));
    const loader = loaders[extension] ?? (extension === '.tsx' ? 'tsx' : 'ts');
    const text = readFileSync(path, 'utf8');
    if (!loader.startsWith('ts') || !mayContainCall(path, text)) return undefined;
    try {
      const rewritten = service.rewrite(path, text);
      const contents = rewritten && appendInlineSourceMap(rewritten, encodeURIComponent(basename(path)));
      return { contents, loader, ...getNewWatchPaths() };
    } catch (error) {
      return { errors: [toEsbuildMessage(error, text)], ...getNewWatchPaths() };
    }
  });
  build.onDispose(() => service.close());
}

function toEsbuildMessage(error: unknown, text: string): PartialMessage {
  if (!(error instanceof CompilationError)) return { text: error instanceof Error ? error.message : String(error) };
  const lineText = text.split(/\r?\n/)[error.loc.line - 1] ?? '';
  // esbuild counts columns in bytes.
  const column = Buffer.byteLength(lineText.slice(0, error.loc.column));
  return { text: error.message, location: { ...error.loc, column, lineText } };
}

guardsmith.default = guardsmith;

export = guardsmith;
