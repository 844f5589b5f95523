// The `resolveId` and `load` logic for shared guard modules, for Rollup, Rolldown and Vite.
import type { PluginContext, ResolveIdResult } from 'rollup';
import type { SharedModule } from '../output/shared-modules.js';
import type { Service } from '../project/service.js';

/** By convention, other plugins skip an id that starts with a null character. */
const ID_PREFIX = '\0';

const toId = (specifier: string): string => ID_PREFIX + specifier.slice('./'.length);

export function findSharedModule(service: Service, id: string | undefined): SharedModule | undefined {
  return id?.startsWith(ID_PREFIX) ? service.getSharedModule(`./${id.slice(ID_PREFIX.length)}`) : undefined;
}

/** Resolves an import of a shared module, or an import inside one. Returns `undefined` for any other import. */
export function resolveSharedImport(
  service: Service,
  context: Pick<PluginContext, 'resolve'>,
  specifier: string,
  importer: string | undefined,
): string | Promise<ResolveIdResult> | undefined {
  if (service.getSharedModule(specifier)) return toId(specifier);
  const sharedImporter = findSharedModule(service, importer);
  return sharedImporter && context.resolve(specifier, sharedImporter.importer);
}
