// Serves shared guard modules to webpack through a URI scheme.
import { dirname } from 'node:path';
import type { Compiler } from 'webpack';
import type { Service } from '../../project/service.js';

const NAME = 'guardsmith';

/** The URI has no extension, so that no loader rule matches it. */
const toUri = (specifier: string): string => `${NAME}:${specifier.slice('./'.length, -'.js'.length)}`;
const toSpecifier = (uri: string): string => `./${uri.slice(`${NAME}:`.length)}.js`;

export function serveSharedModules(service: Service, compiler: Compiler): void {
  compiler.hooks.compilation.tap(NAME, (compilation) => {
    compiler.webpack.NormalModule.getCompilationHooks(compilation)
      .readResource.for(NAME)
      .tap(NAME, ({ resource }) => service.getSharedModule(toSpecifier(resource))?.code ?? null);
  });
  compiler.hooks.normalModuleFactory.tap(NAME, (factory) => {
    factory.hooks.resolve.tap(NAME, (data) => {
      if (service.getSharedModule(data.request)) data.request = toUri(data.request);
    });
    factory.hooks.resolveForScheme.for(NAME).tap(NAME, (resourceData) => {
      const sharedModule = service.getSharedModule(toSpecifier(resourceData.resource));
      resourceData.context = sharedModule && dirname(sharedModule.importer);
      return true;
    });
  });
}
