import { ACTION_PATTERN } from '../../transformer/frameworks/next/action-sites.js';
import { resolveSettings, type Options } from '../../transformer/project/options.js';
import { CALL_PATTERNS } from '../../transformer/integrations/turbopack/call-patterns.js';
import { startLoaderServer } from '../../transformer/integrations/turbopack/server.js';
import webpackPlugin from './webpack.js';

interface WebpackConfig {
  plugins?: unknown[];
}

/** The subset of Next's config that is read here. Next is not a dependency, so its type is unavailable. */
interface NextConfig {
  readonly webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
  readonly turbopack?: { readonly rules?: Readonly<Record<string, unknown>> };
}

const SOURCES = '*.{ts,tsx,mts,cts}';
const JAVASCRIPT_SOURCES = '*.{js,jsx,mjs,cjs}';

/**
 * Adds guardsmith to a Next.js config, for Turbopack and webpack.
 *
 * @param nextConfig - The config, or a function or promise that provides it.
 * @param options - Overrides the `"guardsmith"` options in `package.json`.
 * @returns The extended config.
 * @example
 * ```js
 * import { withGuardsmith } from 'guardsmith/next';
 *
 * export default withGuardsmith({ reactStrictMode: true }, { actions: true });
 * ```
 */
function withGuardsmith<Config extends object>(nextConfig: Config = {} as Config, options?: Options): Config {
  // Validates `options` now instead of at the first transformed file.
  resolveSettings(options, process.cwd());
  const extendConfig = (config: unknown): unknown => {
    if (typeof config === 'function')
      return (...args: unknown[]) => extendConfig(Reflect.apply(config, undefined, args));
    return 'then' in Object(config)
      ? Promise.resolve(config).then(extendConfig)
      : addBundlerRules(config as NextConfig, options);
  };
  return extendConfig(nextConfig) as Config;
}

function addBundlerRules(config: NextConfig, options: Options | undefined): NextConfig {
  const {
    [SOURCES]: userRules = [],
    [JAVASCRIPT_SOURCES]: userJavaScriptRules = [],
    ...otherRules
  } = config.turbopack?.rules ?? {};
  const loaders = [
    {
      loader: require.resolve('../../transformer/integrations/turbopack/loader.js'),
      options: { address: startLoaderServer(options) },
    },
  ];
  const rule = { condition: { any: CALL_PATTERNS.map((content) => ({ content })) }, loaders };
  const javaScriptRule = { condition: { all: [{ not: 'foreign' }, { content: ACTION_PATTERN }] }, loaders };
  // This rule must be first, because another loader may strip the types.
  const rules = {
    [SOURCES]: [rule, userRules].flat(),
    [JAVASCRIPT_SOURCES]: [javaScriptRule, userJavaScriptRules].flat(),
  };
  return {
    ...config,
    turbopack: { ...config.turbopack, rules: { ...rules, ...otherRules } },
    webpack(baseConfig, context) {
      const userConfig = config.webpack?.(baseConfig, context) ?? baseConfig;
      (userConfig.plugins ??= []).push(webpackPlugin(options));
      return userConfig;
    },
  };
}

withGuardsmith.withGuardsmith = withGuardsmith;
withGuardsmith.default = withGuardsmith;
// Node detects the named exports of a CommonJS module by matching this assignment syntax.
(module.exports as Record<string, unknown>).withGuardsmith = withGuardsmith;

export = withGuardsmith;
