// Transforms source text, for every host that has no type checker.
import { createHash } from 'node:crypto';
import { isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import type { TranspileRequest } from '../typescript/adapters/compiler.js';
import { hasGeneratedHeader } from '../discovery/generated-header.js';
import { remap } from '../libraries/source-maps.js';
import { resolveSettings } from './options.js';
import type { ModuleFormat } from '../typescript/port.js';
import { rewriteSource, type RewriteOptions, type Code, type SourceMap } from '../output/rewrite.js';
import { matchesCallSitePattern } from '../planner/text-patterns.js';
import { ACTION_PATTERN } from '../frameworks/next/action-sites.js';
import { containsApiName } from '../discovery/api-names.js';
import { API_NAMES } from '../plan/api-calls.js';
import { getParsedComponent, toProgramFileName, isComponent, getScriptName } from '../sfc/virtual-files.js';
import { getComponentDiagnostics } from '../sfc/diagnostics.js';
import { getComponentCacheKey, rewriteComponent } from '../output/rewrite-component.js';
import { createConfigCache, findNearestConfig, type LoadedConfig } from './configs.js';
import { createCompilerCache } from './load-compiler.js';
import { isInstalled, isProjectJavaScript, isSource, getRealPath, stripByteOrderMark } from './paths.js';
import type { PlanResult } from './planner.js';
import { CompilationError } from './compilation-error.js';
import { resolveAliasImport, resolvePathImport, isPath } from './resolve-import.js';
import { createWorkspace, type WorkspaceLifecycle } from './workspace.js';
import { extractSharedModules, type SharedModule } from '../output/shared-modules.js';

/**
 * `typescript` is for a tool that strips types, and `checked` for one that also reports type errors. `commonjs` is like
 * `typescript`, for a file in which the tool allows no `import` statement. `standalone` keeps the types, like
 * `checked`, for a file that is saved to disk.
 */
export type OutputDialect = 'typescript' | 'checked' | 'commonjs' | 'standalone';

export interface Service extends WorkspaceLifecycle {
  /**
   * Returns `text` with its calls replaced, or `undefined` if it has none. Throws a `CompilationError` on a compile
   * error.
   */
  rewrite(fileName: string, text: string, dialect?: OutputDialect): Code | undefined;
  /** Like `rewrite`, but returns JavaScript, even if the file has no calls. */
  compile(fileName: string, text: string, format: TranspileRequest['format']): Code;
  /** Resolves `specifier` as TypeScript does, if it is a path or matches the tsconfig's `paths`. */
  resolve(specifier: string, importer: string): string | undefined;
  /** Returns a key that, together with `text`, determines the results of `rewrite` and `compile`. Throws as they do. */
  getCacheKey(fileName: string, text: string): string;
  /** Returns the module that an earlier result of `rewrite` or `compile` imports as `specifier`, if any. */
  getSharedModule(specifier: string): SharedModule | undefined;
  getConfig(fileName: string): LoadedConfig;
  /** Returns the files that the tsconfig at `configPath` and its transitive references include. */
  listProjectFiles(configPath: string): string[];
  /** Returns every file that the guards of `fileName` may depend on. */
  getDependencies(fileName: string): readonly string[];
  /** Refreshes if a dependency of `fileName` has changed, for a host that has no build hooks. */
  refreshForFile(fileName: string): void;
}

/** Matches any call with type arguments, because an API function may be imported under another name. */
const GENERIC_CALL = /[^=]>\s*(?:\(|\/[*/])/;

/** A fast text test. It is `false` for most files, which then skip the type checker. */
export function mayContainCall(fileName: string, text: string): boolean {
  if (isProjectJavaScript(fileName)) return ACTION_PATTERN.test(text);
  return (
    isSource(fileName) &&
    !hasGeneratedHeader(text) &&
    (containsApiName(text, API_NAMES) || GENERIC_CALL.test(text) || matchesCallSitePattern(text)) &&
    /\b(?:import|export|require)\b/.test(text)
  );
}

/**
 * Like `mayContainCall`, for a Vue or Svelte component. An installed component is parsed only if it mentions
 * guardsmith.
 */
export function mayComponentContainCall(fileName: string, text: string): boolean {
  if (!isComponent(fileName) || (isInstalled(resolve(fileName)) && !text.includes('guardsmith'))) return false;
  return mayContainCall(getScriptName(fileName, 'ts'), getParsedComponent(fileName, stripByteOrderMark(text)).script);
}

/**
 * Creates a service. `root` is the host's directory, whose tsconfig applies to files that have none of their own. Set
 * `isForOneBuild` if the service is never refreshed, and `sharesGuards` if the host bundles and can load the modules of
 * `getSharedModule`.
 */
export function createService(
  hostOptions: unknown,
  root: string = process.cwd(),
  { isForOneBuild = false, sharesGuards = false } = {},
): Service {
  // Validates `hostOptions` now instead of at the first transformed file.
  resolveSettings(hostOptions, resolve(root));
  const realRoot = getRealPath(root);
  const configs = createConfigCache(
    createCompilerCache(),
    (directory) => findNearestConfig(directory) ?? findNearestConfig(realRoot),
  );
  const workspace = createWorkspace(configs, hostOptions);
  const outputs = new Map<string, { cacheInputs: readonly unknown[]; output: Code }>();
  const sharedModules = new Map<string, SharedModule>();

  function applyPlan(fileName: string, text: string, { plan }: PlanResult, options: RewriteOptions): Code {
    // A type checker could not resolve the import, and an `import` would turn a CommonJS file into an ES module.
    const canShare = sharesGuards && !options.keepsTypes && options.format === 'module';
    return rewriteSource(
      fileName,
      text,
      canShare ? extractSharedModules(fileName, plan, sharedModules) : plan,
      options,
    );
  }

  function getPlan(fileName: string, text: string): PlanResult | undefined {
    if (mayComponentContainCall(fileName, text)) return getComponentPlan(fileName, text);
    if (!mayContainCall(fileName, text)) return undefined;
    const path = getRealPath(fileName);
    const planner = workspace.getPlanner(path);
    const planned = isForOneBuild ? planner.getPlanOnce(path, text) : planner.getPlan(path, text);
    if (planned?.plan.diagnostics.length) throw new CompilationError(fileName, text, planned.plan.diagnostics);
    return planned;
  }

  /**
   * When Node's types are loaded, the compiler resolves a name such as `events` to Node's module, despite a `*` pattern
   * or `baseUrl`.
   */
  function isNodeModuleImport(specifier: string, importer: string): boolean {
    if (!isBuiltin(specifier) || configs.getForFile(importer).options.paths?.[specifier]) return false;
    const { files } = workspace.getPlanner(importer).getInputs();
    return files.some((file) => /[\\/]@types[\\/]node[\\/]/.test(file));
  }

  function getComponentPlan(fileName: string, text: string): PlanResult | undefined {
    const component = getParsedComponent(fileName, text);
    const path = getScriptName(getRealPath(fileName), component.extension);
    const planned = workspace.getPlanner(path).getPlan(path, component.script);
    const diagnostics = planned ? getComponentDiagnostics(component, planned.plan) : [];
    if (diagnostics.length > 0) throw new CompilationError(fileName, text, diagnostics);
    return planned;
  }

  function getCachedOutput(key: string, cacheInputs: readonly unknown[], createOutput: () => Code): Code {
    const cached = outputs.get(key);
    const output = cached?.cacheInputs.every((input, index) => input === cacheInputs[index])
      ? cached.output
      : createOutput();
    outputs.set(key, { cacheInputs, output });
    // Hosts mutate the source maps that they receive.
    const { sources, sourcesContent, names } = output.map;
    return {
      ...output,
      map: { ...output.map, sources: [...sources], sourcesContent: [...sourcesContent], names: [...names] },
    };
  }

  function compile(fileName: string, text: string, format: TranspileRequest['format']): Code {
    const planned = getPlan(fileName, text);
    const config = configs.getForFile(getRealPath(fileName));
    return getCachedOutput(`${format} ${fileName}`, [text, planned, config.identity], () => {
      const rewriteOptions = {
        format: format === 'commonjs' || format === 'node' ? 'commonjs' : 'module',
        keepsTypes: false,
      } as const;
      const rewritten = planned && applyPlan(fileName, text, planned, rewriteOptions);
      const request = { configPath: config.path, fileName, text: rewritten?.code ?? text, format };
      const { code, map } = config.compiler.transpile(request);
      const { names, mappings } = rewritten
        ? remap([map, JSON.stringify(rewritten.map)], () => null)
        : (JSON.parse(map) as SourceMap);
      return {
        code,
        map: { version: 3, sources: [fileName], sourcesContent: [text], names, mappings },
      };
    });
  }

  function rewriteInDialect(dialect: OutputDialect, fileName: string, text: string): Code | undefined {
    const planned = getPlan(fileName, text);
    if (!planned) return undefined;
    if (isComponent(fileName)) return rewriteComponent(fileName, getParsedComponent(fileName, text), planned.plan);
    return getCachedOutput(`${dialect} ${fileName}`, [planned], () =>
      applyPlan(fileName, text, planned, getRewriteOptions(dialect, planned.format, text)),
    );
  }

  return {
    rewrite: (fileName, text, dialect = 'typescript') => rewriteInDialect(dialect, fileName, stripByteOrderMark(text)),
    compile: (fileName, text, format) => compile(fileName, stripByteOrderMark(text), format),
    resolve(specifier, importer) {
      if (isPath(specifier)) return resolvePathImport(specifier, dirname(importer));
      if (!(isSource(importer) || isComponent(importer)) || isInstalled(importer)) return undefined;
      const path = toProgramFileName(getRealPath(importer));
      const file = configs.hasConfig(path) ? resolveAliasImport(specifier, path, configs.getForFile(path)) : undefined;
      return file === undefined || isNodeModuleImport(specifier, path) ? undefined : file;
    },
    getCacheKey(fileName, text) {
      if (isComponent(fileName)) return getComponentCacheKey(getPlan(fileName, stripByteOrderMark(text))?.plan);
      const { identity } = configs.getForFile(getRealPath(fileName));
      const rewritten = rewriteInDialect('typescript', fileName, stripByteOrderMark(text));
      return createHash('sha256')
        .update(identity)
        .update(rewritten?.code ?? '')
        .digest('hex');
    },
    getSharedModule: (specifier) => sharedModules.get(specifier),
    getConfig: (fileName) => configs.getForFile(getRealPath(fileName)),
    listProjectFiles: (configPath) =>
      [...configs.iterateProjects(configPath)].flatMap(({ fileNames }) => [...fileNames]),
    refresh: () => workspace.refresh(),
    refreshIfChanged: (paths) => workspace.refreshIfChanged(paths),
    getDependencies: (fileName) => workspace.getPlanner(getRealPath(fileName)).getDependencies(getRealPath(fileName)),
    refreshForFile(fileName) {
      const path = toProgramFileName(getRealPath(fileName));
      const dependencies = workspace.getPlanner(path).getDependencies(path);
      workspace.refreshIfChanged([...dependencies, ...new Set(dependencies.map((file) => dirname(file)))]);
    },
    getInputs: () => workspace.getInputs(),
    getInputsVersion: () => workspace.getInputsVersion(),
    close() {
      outputs.clear();
      workspace.close();
    },
  };
}

const COMMONJS_SYNTAX = /^\s*(?:export\s*=|import\s+[\w$]+\s*=\s*require\b)/m;

function getRewriteOptions(dialect: OutputDialect, emittedFormat: ModuleFormat, text: string): RewriteOptions {
  switch (dialect) {
    case 'typescript':
      // A tool that only strips types writes ES modules, whatever the tsconfig says.
      return { format: 'module', keepsTypes: false };
    case 'commonjs':
      return { format: 'commonjs', keepsTypes: false };
    case 'checked':
      return { format: emittedFormat, keepsTypes: true };
    case 'standalone':
      // `import x = require()` is not erasable syntax, so it is used only if the source already requires it.
      return { format: COMMONJS_SYNTAX.test(text) ? emittedFormat : 'module', keepsTypes: true, isStandalone: true };
  }
}
