import { resolveSettings, type Options } from '../../transformer/project/options.js';
import { isInstalled, isSource, readText } from '../../transformer/project/paths.js';
import { mayContainCall } from '../../transformer/project/service.js';
import { getSession, type Session } from '../../transformer/project/session.js';
import { touchWhenStale } from '../../transformer/integrations/guard-watcher.js';
import { markMetroConfigured } from '../../transformer/integrations/metro/workers.js';
import { patchMetroTransformer } from '../../transformer/integrations/patches/metro-transformer.js';

/** The subset of Metro's config that is read here. Metro is not a dependency, so its type is unavailable. */
interface MetroConfig {
  readonly projectRoot?: string;
  readonly transformer?: {
    readonly getTransformOptions?: (...args: unknown[]) => unknown;
  };
}

/**
 * Adds guardsmith to a Metro config, for Expo and React Native.
 *
 * @param metroConfig - The config to extend, such as the result of `getDefaultConfig`.
 * @param options - Overrides the `guardsmith` options in package.json.
 * @returns A copy of `metroConfig` under which Metro replaces each call.
 * @throws {Error} If `options` is invalid.
 * @example
 * ```ts fragment
 * // metro.config.js
 * const { getDefaultConfig } = require('expo/metro-config');
 * const { withGuardsmith } = require('guardsmith/metro');
 *
 * module.exports = withGuardsmith(getDefaultConfig(__dirname));
 * ```
 */
function withGuardsmith<Config extends object>(metroConfig: Config, options?: Options): Config {
  if (typeof metroConfig !== 'object' || metroConfig === null || 'then' in metroConfig) {
    throw new TypeError(
      'guardsmith: withGuardsmith expected a Metro config object, as in withGuardsmith(getDefaultConfig(__dirname)). ' +
        'If the config is a promise or a function, pass its result.',
    );
  }
  const { projectRoot = process.cwd(), transformer } = metroConfig as MetroConfig;
  // Validates `options` now instead of at the first transformed file.
  resolveSettings(options, projectRoot);
  markMetroConfigured();
  return {
    ...metroConfig,
    transformer: {
      ...transformer,
      // Metro calls this before it builds each bundle. Its `Transformer` is loaded by then.
      async getTransformOptions(...args: unknown[]) {
        patchMetroTransformer((fileName) => rewriteFile(getSession(options, projectRoot), fileName));
        return (await transformer?.getTransformOptions?.(...args)) ?? {};
      },
    },
  };
}

function rewriteFile(session: Session, fileName: string): string | undefined {
  const text = isSource(fileName) ? readText(fileName) : undefined;
  // React Native packages ship TypeScript sources, which would each be added to the program.
  if (text === undefined || (isInstalled(fileName) && !text.includes('guardsmith'))) return undefined;
  if (!mayContainCall(fileName, text)) return undefined;
  return session.runForFile(fileName, () => {
    // Metro ignores an edit to a file that is imported only for its types.
    touchWhenStale(session.service, 'allChanges', fileName, text);
    return session.service.rewrite(fileName, text)?.code;
  });
}

withGuardsmith.withGuardsmith = withGuardsmith;
withGuardsmith.default = withGuardsmith;
// Node detects the named exports of a CommonJS module by matching this assignment syntax.
(module.exports as Record<string, unknown>).withGuardsmith = withGuardsmith;

export = withGuardsmith;
