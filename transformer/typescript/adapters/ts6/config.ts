import { resolve } from 'node:path';
import type ts from 'typescript';
import { toForwardSlashes } from '../../forward-slashes.js';
import { createConfigError, IGNORED_CONFIG_ERRORS } from '../errors.js';
import type { Config } from '../compiler.js';
import type { TypeScript } from './load-typescript.js';

export interface Ts6Config extends Config {
  /** `undefined` if a host compiles without a tsconfig. */
  readonly path: string | undefined;
  readonly options: ts.CompilerOptions;
  readonly projectReferences: ts.ParsedCommandLine['projectReferences'];
  /** Files that a host compiles in addition to those that the tsconfig includes. */
  readonly extraRoots?: readonly string[];
}

/** Converts `parsed` to the version-independent form. */
export function toConfig(ts: TypeScript, path: string, parsed: ts.ParsedCommandLine): Ts6Config {
  const { fileNames, projectReferences = [], options } = parsed;
  // The compiler stores the parsed tsconfig in this undeclared option.
  const extended = (options.configFile as ts.TsConfigSourceFile | undefined)?.extendedSourceFiles ?? [];
  return {
    path,
    fileNames,
    projectReferences: parsed.projectReferences,
    references: projectReferences.map((reference) => ts.resolveProjectReferencePath(reference)),
    sources: [resolve(path), ...extended],
    options,
  };
}

/** Throws if the tsconfig is missing or invalid. */
export function readConfig(ts: TypeScript, path: string, extraExtensions?: readonly ts.FileExtensionInfo[]): Ts6Config {
  const throwConfigError = (diagnostic: ts.Diagnostic): never => {
    throw createConfigError(path, ts.flattenDiagnosticMessageText(diagnostic.messageText, ' '));
  };
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: throwConfigError };
  const parsed = ts.getParsedCommandLineOfConfigFile(
    toForwardSlashes(path),
    undefined,
    host,
    undefined,
    undefined,
    extraExtensions,
  ) as ts.ParsedCommandLine;
  const error = ts.getConfigFileParsingDiagnostics(parsed).find(({ code }) => !IGNORED_CONFIG_ERRORS.includes(code));
  return error ? throwConfigError(error) : toConfig(ts, path, parsed);
}
