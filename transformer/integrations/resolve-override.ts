import { isAbsolute } from 'node:path';
import { isComponent } from '../sfc/virtual-files.js';
import { isSource } from '../project/paths.js';
import { hasSiblingOutput, isPath } from '../project/resolve-import.js';
import type { Service } from '../project/service.js';

/**
 * Resolves the imports that a host's own resolver gets wrong: an alias from `paths`, and a path at which an earlier
 * build left JavaScript with stale guards. Returns `undefined` for any other `specifier`.
 */
export function resolveBeforeHost(service: Service, specifier: string, importer: string): string | undefined {
  const file =
    isAbsolute(importer) && (isSource(importer) || isComponent(importer))
      ? service.resolve(specifier, importer)
      : undefined;
  return file !== undefined && (!isPath(specifier) || hasSiblingOutput(file)) ? file : undefined;
}
