import { readFileSync } from 'node:fs';
import type { Options } from '../../project/options.js';
import { getRealPath } from '../../project/paths.js';
import { CompilationError } from '../../project/compilation-error.js';
import { isPath } from '../../project/resolve-import.js';
import { mayContainCall } from '../../project/service.js';
import { watchGuardsInBun } from './watcher.js';
import { resolveBeforeHost } from '../resolve-override.js';
import { getSession } from '../../project/session.js';

/** The subset of Bun's plugin API that is used here. */
export interface PluginBuilder {
  /**
   * `config` and `onStart` exist in the bundler but not in the runtime. The dev server's config has no entry points.
   */
  readonly config?: { readonly entrypoints?: readonly string[] };
  onStart?(start: () => void): unknown;
  onResolve(
    constraints: { filter: RegExp },
    resolve: (request: { path: string; importer: string }) => { path: string } | undefined,
  ): unknown;
  onLoad(
    constraints: { filter: RegExp },
    load: (file: { path: string }) => { contents: string; loader: 'ts' | 'tsx' } | undefined,
  ): unknown;
}

declare const Bun: { readonly main: string };

/** Bun rejects an `import` statement in a file that uses CommonJS exports. */
const COMMON_JS = /\bmodule\.exports\b|^\s*(?:export\s*=|exports\.)/m;

const TEXT_IMPORT_QUERY = '?guardsmith';

export function setUpBunPlugin(build: PluginBuilder, options: Options | undefined): void {
  const session = getSession(options, process.cwd());
  const { service } = session;
  const trackFile = mayBeWatching(build) ? watchGuardsInBun(service) : undefined;

  if (build.config) build.onStart?.(() => service.refresh());
  // Bun applies `paths` itself, but it would resolve `./order.js` to stale build output.
  build.onResolve({ filter: /\.[cm]?jsx?$/ }, ({ path, importer }) => {
    const file = isPath(path) ? resolveBeforeHost(service, path, importer) : undefined;
    return file === undefined ? undefined : { path: getRealPath(file) };
  });
  build.onLoad({ filter: /\.(?:[cm]?ts|tsx)(?:\?.*)?$/ }, (file) => {
    if (file.path.endsWith(TEXT_IMPORT_QUERY)) return undefined;
    const path = file.path.replace(/(?<=\.(?:[cm]?ts|tsx))\?.*/, '');
    const text = readFileSync(path, 'utf8');
    if (!mayContainCall(path, text)) return undefined;
    const rewritten = session.runForFile(path, () => {
      try {
        return service.rewrite(path, text, COMMON_JS.test(text) || path.endsWith('.cts') ? 'commonjs' : 'typescript');
      } catch (error) {
        throw error instanceof CompilationError ? removeStackTrace(error) : error;
      } finally {
        if (trackFile && !build.config) void addToBunWatcher(path);
        trackFile?.(path, text);
      }
    });
    // Bun ignores a plugin's source map. The rewritten code preserves line numbers.
    return rewritten && { contents: rewritten.code, loader: path.endsWith('x') ? 'tsx' : 'ts' };
  });
}

/**
 * Copies an error without stack frames. Bun prints the code that created an error, which would hide the user's
 * location.
 */
function removeStackTrace({ message }: Error): Error {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  const error = new Error(message);
  Error.stackTraceLimit = stackTraceLimit;
  return error;
}

function mayBeWatching({ config }: PluginBuilder): boolean {
  if (config) return !config.entrypoints && process.env.NODE_ENV !== 'production';
  // `bun test` does not expose its flags.
  return process.execArgv.some((flag) => /^--(?:watch|hot)$/.test(flag)) || /[._](?:test|spec)\.\w+$/.test(Bun.main);
}

/** Imports `path` as text, because the runtime watches only the files that it has read itself. */
async function addToBunWatcher(path: string): Promise<void> {
  // The file may have been deleted, and then needs no watcher.
  await import(path + TEXT_IMPORT_QUERY, { with: { type: 'text' } }).catch(() => undefined);
}
