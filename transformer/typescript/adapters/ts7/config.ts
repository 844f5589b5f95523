import { existsSync } from 'node:fs';
import { createConfigError, IGNORED_CONFIG_ERRORS } from '../errors.js';
import type { Config } from '../compiler.js';
import { toForwardSlashes } from '../../forward-slashes.js';
import type { native, Session } from './session.js';

export interface Ts7Config extends Config {
  readonly path: string;
  readonly options: native.CompilerOptions;
  readonly projectReferences: native.ParsedCommandLine['projectReferences'];
  readonly errors: readonly native.Diagnostic[];
}

/** Reads an existing tsconfig, and returns its errors in `errors`. */
export function readConfig({ api }: Session, configPath: string): Ts7Config {
  const path = toForwardSlashes(configPath);
  const { fileNames, options, projectReferences, errors } = api.parseConfigFile(path);
  // The parsed config includes neither the extended files nor JSON syntax errors.
  const sources = listConfigSources(api, path);
  const syntaxErrors = sources.flatMap((source) => api.readConfigFile(source).error ?? []);
  const references = (projectReferences ?? []).map(({ path: target }) =>
    target.endsWith('.json') ? target : `${target}/tsconfig.json`,
  );
  return {
    path,
    fileNames,
    options,
    projectReferences,
    references,
    sources,
    errors: [...syntaxErrors, ...errors],
  };
}

/** Like `readConfig`, but throws if the tsconfig is missing or invalid. */
export function readValidConfig(session: Session, path: string): Ts7Config {
  if (!existsSync(toForwardSlashes(path))) throw createConfigError(path, `Cannot read file '${path}'.`);
  const config = readConfig(session, path);
  const error = config.errors.find(({ code }) => !IGNORED_CONFIG_ERRORS.includes(code));
  if (error) throw createConfigError(path, session.native.flattenDiagnosticMessage(error, ' '));
  return config;
}

/**
 * Returns `path` and all files that it extends. The compiler reports these only for a loaded project, so this loads an
 * empty virtual project that extends `path`.
 */
function listConfigSources(api: native.API, path: string): string[] {
  const { config } = api.readConfigFile(path);
  if ((config as { extends?: unknown } | undefined)?.extends === undefined) return [path];
  const probe = `${path}.guardsmith.json`;
  const text = JSON.stringify({ extends: path, files: [], include: [], compilerOptions: { noLib: true, types: [] } });
  const state = api.createSnapshot({ openProjects: [probe], fileSystem: { kind: 'layer', files: { [probe]: text } } });
  const names = state.getProjects().flatMap(({ program }) => program.getConfigFileNames());
  state.dispose();
  return [...new Set([path, ...names.filter((name) => !name.endsWith('.guardsmith.json') && existsSync(name))])];
}
