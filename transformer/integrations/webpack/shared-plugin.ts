// The code that the webpack and Rspack plugins share. unplugin supplies the loader and its rule.
import type { UnpluginOptions } from 'unplugin';
import type { Compiler, LoaderContext } from 'webpack';
import { isProjectJavaScript, isSource, readText } from '../../project/paths.js';
import { mayContainCall, type Service } from '../../project/service.js';
import { resolveBeforeHost } from '../resolve-override.js';
import { getWatchPaths } from '../watch-paths.js';

const NAME = 'guardsmith';

/** Loaders that accept TypeScript. Without one of these, the plugin emits JavaScript. */
const TYPESCRIPT_LOADER = /(?:^|[\\/:-])(?:ts|typescript|babel|swc|esbuild|sucrase|oxc)-loader(?:$|[\\/.?])/;
const CHECKING_LOADER = /(?:^|[\\/-])(?:ts|typescript)-loader(?:$|[\\/.?])/;

const THREAD_LOADER = /(?:^|[\\/])thread-loader(?:$|[\\/.?])/;

/** `trackModule` is called for each module whose output depends on other files. */
export function createSharedPlugin(
  service: Service,
  compiler: Compiler,
  trackModule: (loader: LoaderContext<unknown>, text: string) => void,
): UnpluginOptions {
  addTypeScriptResolution(service, compiler);
  registerBuildHooks(service, compiler);
  const scheduleLoaderRemoval = createLoaderRemover(compiler);
  return {
    name: NAME,
    enforce: 'pre',
    transformInclude(id) {
      const fileName = id.replace(/\?.*/, '');
      return (
        isSource(fileName) || (isProjectJavaScript(fileName) && mayContainCall(fileName, readText(fileName) ?? ''))
      );
    },
    transform(text) {
      const { loaderContext: loader } = this.getNativeBuildContext?.() as { loaderContext: LoaderContext<unknown> };
      if (loader._module?.type.startsWith('asset')) return undefined;
      const fileName = loader.resourcePath;
      const laterLoaders = loader.loaders.slice(0, loader.loaderIndex).map(({ path }) => path);
      const mustTranspile = isSource(fileName) && !laterLoaders.some((path) => TYPESCRIPT_LOADER.test(path));
      const isChecked = laterLoaders.some((path) => CHECKING_LOADER.test(path));
      if (isChecked) scheduleLoaderRemoval(loader);
      if (!mustTranspile && !mayContainCall(fileName, text)) return undefined;

      for (const source of service.getConfig(fileName).sources) loader.addDependency(source);
      trackModule(loader, text);
      if (mustTranspile) return service.compile(fileName, text, 'preserve');

      return service.rewrite(fileName, text, isChecked ? 'checked' : 'typescript');
    },
  };
}

/**
 * Returns a function that removes this plugin's loader from a module's loader list when the build ends. ts-loader
 * retains that list, and in watch mode it runs the earlier loaders through a finished compilation, which fails the
 * rebuild. ts-loader can type-check the text on disk instead.
 */
function createLoaderRemover(compiler: Compiler): (loader: LoaderContext<unknown>) => void {
  const loaderIndexes = new Map<unknown[], number>();
  compiler.hooks.done.tap(NAME, () => {
    for (const [loaders, index] of loaderIndexes) loaders.splice(index, 1);
    loaderIndexes.clear();
  });
  return ({ loaders, loaderIndex }) => void loaderIndexes.set(loaders, loaderIndex);
}

/**
 * Returns the index of thread-loader in `loaders` if `fileName` needs this plugin, and otherwise -1. thread-loader runs
 * earlier loaders in another process, where this plugin's loader would leave the file untransformed.
 */
export function findThreadLoaderIndex(loaders: readonly string[], fileName: string): number {
  const index = loaders.findIndex((path) => THREAD_LOADER.test(path));
  if (index < 0 || !isSource(fileName)) return -1;
  const mustTranspile = !loaders.some((path) => TYPESCRIPT_LOADER.test(path));
  return mustTranspile || mayContainCall(fileName, readText(fileName) ?? '') ? index : -1;
}

function registerBuildHooks(service: Service, compiler: Compiler): void {
  compiler.hooks.thisCompilation.tap(NAME, () => service.refresh());
  compiler.hooks.afterCompile.tap(NAME, (compilation) => {
    if (!compiler.watchMode || compilation.compiler.isChild()) return;
    const { files, directories } = getWatchPaths(service, [compiler.outputPath]);
    compilation.fileDependencies.addAll(files);
    compilation.contextDependencies.addAll(directories);
  });
  compiler.hooks.done.tap(NAME, () => {
    if (!compiler.watchMode) service.close();
  });
  compiler.hooks.shutdown.tap(NAME, () => service.close());
}

/** Extends the project's `resolve` options without overriding any. */
function addTypeScriptResolution(service: Service, compiler: Compiler): void {
  const { resolve } = compiler.options;
  resolve.extensions = [...new Set([...(resolve.extensions ?? ['...']), '.ts', '.tsx'])];
  resolve.extensionAlias = {
    '.js': ['.js', '.ts', '.tsx'],
    '.jsx': ['.jsx', '.tsx'],
    '.mjs': ['.mjs', '.mts'],
    '.cjs': ['.cjs', '.cts'],
    ...resolve.extensionAlias,
  };

  const { alias } = resolve;
  const aliases = Array.isArray(alias) ? alias.map(({ name }) => name) : Object.keys(alias || {});
  const isAliased = (request: string): boolean =>
    aliases.some((name) => name === `${request}$` || `${request}/`.startsWith(`${name}/`));
  compiler.hooks.normalModuleFactory.tap(NAME, (factory) => {
    factory.hooks.resolve.tap(NAME, (data) => {
      if (isAliased(data.request)) return;
      data.request = resolveBeforeHost(service, data.request, data.contextInfo.issuer ?? '') ?? data.request;
    });
  });
}
