// tsup starts esbuild again for each build and each format. Its own watcher ignores a plugin's watch paths and
// type-only files.
import { resolve } from 'node:path';
import type { PluginBuild } from 'esbuild';
import type { Options } from '../../project/options.js';
import { isSource, readText } from '../../project/paths.js';
import { mayContainCall, type Service } from '../../project/service.js';
import { touchWhenStale } from '../guard-watcher.js';
import { getSession } from '../../project/session.js';

/** Under tsup, returns a service that persists across builds and triggers a rebuild when a guard is stale. */
export function getTsupService(build: PluginBuild, options: Options | undefined, root: string): Service | undefined {
  if (build.initialOptions.define?.TSUP_FORMAT === undefined) return undefined;
  const { service } = getSession(options, root);
  build.onEnd(({ metafile }) => {
    for (const name of Object.keys(metafile?.inputs ?? {}).filter(isSource)) {
      const fileName = resolve(root, name);
      const text = readText(fileName) ?? '';
      if (mayContainCall(fileName, text)) touchWhenStale(service, 'allChanges', fileName, text);
    }
  });
  return { ...service, close: () => undefined };
}
