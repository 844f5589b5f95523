// Invalidates stale guards in a Vite or Vitest server. Neither tracks a file that is imported only for its types.
import type { EventEmitter } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { resolve } from 'node:path';
import { isInstalled, isWithin, readText } from '../../project/paths.js';
import type { Service } from '../../project/service.js';
import { getCacheKeyOrError } from '../watch-paths.js';

/** The subset of Vite's server API that is used here. */
export interface DevServer extends Environment {
  readonly config: { readonly root: string; readonly plugins: readonly { readonly name: string }[] };
  /** Added in Vite 6. In earlier versions, the server is the only environment. */
  readonly environments?: Readonly<Record<string, Environment>>;
  readonly watcher: EventEmitter & { add(paths: string[]): unknown };
  readonly middlewares: { use(handle: (request: IncomingMessage, _: unknown, next: () => void) => void): unknown };
}

interface Environment {
  readonly moduleGraph: { onFileChange(file: string): void; getModulesByFile(file: string): Set<object> | undefined };
  reloadModule(module: object): Promise<void>;
}

/** `component` is the file that `text` was extracted from, if `fileName` is not on disk. */
export type FileTracker = (fileName: string, text: string, component?: string) => void;

/** Returns the function to call when `server` serves a file that may contain a call. */
export function watchGuardsInDevServer(service: Service, server: DevServer): FileTracker {
  const servedFiles = new Map<string, { key: string; text: string; component: string | undefined }>();
  const watched = new Set<string>();
  const isVitest = server.config.plugins.some(({ name }) => /^vitest\b/.test(name));
  let inputsVersion: number | undefined;

  /** Adds the inputs outside the root. Vite already watches its root, and always ignores node_modules. */
  function watchInputs(): void {
    if (inputsVersion === service.getInputsVersion()) return;
    const { files, directories } = service.getInputs();
    inputsVersion = service.getInputsVersion();
    const root = resolve(server.config.root);
    const paths = [...files, ...directories].filter(
      (path) => !watched.has(path) && !isInstalled(path) && !isWithin(path, root) && !isWithin(root, path),
    );
    for (const path of paths) watched.add(path);
    if (paths.length > 0) server.watcher.add(paths);
  }

  /**
   * On a change event, Vue's plugin diffs the text on disk and would find nothing to update, so this reloads directly.
   */
  function reloadModules(fileName: string): void {
    for (const environment of Object.values(server.environments ?? { server })) {
      environment.moduleGraph.onFileChange(fileName);
      for (const module of environment.moduleGraph.getModulesByFile(fileName) ?? [])
        void environment.reloadModule(module);
    }
  }

  /** Emits a change event for each file whose guards changed, which triggers hot reload and Vitest's reruns. */
  function reportStaleFiles(alreadyReported?: string): void {
    service.refresh();
    for (const [fileName, served] of servedFiles) {
      const text = served.component === undefined ? readText(fileName) : served.text;
      if (text !== undefined && getCacheKeyOrError(service, fileName, text) === served.key) continue;
      servedFiles.delete(fileName);
      if (text === undefined) continue;
      const path = served.component ?? fileName;
      if (path.endsWith('.vue') && !isVitest) reloadModules(path);
      else if (resolve(path) !== alreadyReported) server.watcher.emit('change', path);
    }
    watchInputs();
  }

  server.watcher.on('all', (_event, path: string) => {
    if (/\.(?:[cm]?[jt]sx?|json|vue|svelte|astro)$/.test(path)) reportStaleFiles(resolve(path));
  });
  // node_modules is not watched, so each page load checks for a package install.
  server.middlewares.use((request, _, next) => {
    if (request.headers.accept?.includes('text/html')) reportStaleFiles();
    next();
  });

  return (fileName, text, component) => {
    servedFiles.set(fileName, { key: getCacheKeyOrError(service, fileName, text), text, component });
    watchInputs();
  };
}
