// esbuild passes a file only to the first plugin that loads it.
import { resolve } from 'node:path';
import type { PluginBuild } from 'esbuild';
import { isSource, readText } from '../../project/paths.js';
import { CompilationError } from '../../project/compilation-error.js';
import type { Service } from '../../project/service.js';

/**
 * Fails a build in which an earlier plugin loaded a file with calls. Call it before registering other `onLoad`
 * callbacks.
 */
export function rejectSkippedFiles(build: PluginBuild, service: Service, root: string): void {
  const { plugins = [], metafile: isMetafileRequested } = build.initialOptions;
  if (plugins.findIndex(({ name }) => name === 'guardsmith') <= 0) return;
  const seen = new Set<string>();
  build.initialOptions.metafile = true;
  build.onStart(() => seen.clear());
  build.onLoad({ filter: /\.[cm]?tsx?$/, namespace: 'file' }, ({ path }) => void seen.add(path));
  build.onEnd((result) => {
    const loaded = Object.keys(result.metafile?.inputs ?? {});
    if (!isMetafileRequested) result.metafile = undefined;
    const skipped = loaded.find((name) => !seen.has(resolve(root, name)) && hasCalls(service, resolve(root, name)));
    return skipped === undefined ? undefined : { errors: [{ text: formatSkippedFileError(skipped) }] };
  });
}

function hasCalls(service: Service, fileName: string): boolean {
  const text = isSource(fileName) ? readText(fileName) : undefined;
  try {
    return text !== undefined && service.rewrite(fileName, text) !== undefined;
  } catch (error) {
    if (error instanceof CompilationError) return true;
    throw error;
  }
}

function formatSkippedFileError(fileName: string): string {
  return (
    `guardsmith: an earlier plugin loaded ${fileName}, so its calls were not transformed. Put guardsmith() first in "plugins". ` +
    'tsup puts swc first if "emitDecoratorMetadata" is on: then use "guardsmith build", or tsdown with guardsmith/rollup.'
  );
}
