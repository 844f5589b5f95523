import type ts from 'typescript';
import type { Compiler, TranspileResult, TranspileRequest } from '../compiler.js';
import { hasModuleSyntax } from '../module-syntax.js';
import { toTranspileResult, getTranspileOptions } from '../transpile-options.js';
import { readConfig, type Ts6Config } from './config.js';
import { toError } from './diagnostics.js';
import { createLiveProgram } from './live-program.js';
import type { TypeScript } from './load-typescript.js';

/** Creates the adapter for TypeScript 5 and 6. A host passes `loadConfig` to override the options of a tsconfig. */
export function createTs6Compiler(
  ts: TypeScript,
  loadConfig: (configPath: string) => Ts6Config = (configPath) => readConfig(ts, configPath),
): Compiler {
  const optionsByConfig = new Map<string, ts.CompilerOptions>();

  function readAndCacheConfig(configPath: string): Ts6Config {
    const config = loadConfig(configPath);
    optionsByConfig.set(configPath, config.options);
    return config;
  }

  return {
    version: ts.version,
    readConfig: readAndCacheConfig,
    openProgram: (configPath) => createLiveProgram(ts, () => readAndCacheConfig(configPath)),
    transpile: (request) =>
      transpile(ts, optionsByConfig.get(request.configPath) ?? readAndCacheConfig(request.configPath).options, request),
    hasModuleSyntax: (fileName, text) =>
      hasModuleSyntax(ts, ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest)),
    close: () => optionsByConfig.clear(),
  };
}

export function transpile(ts: TypeScript, options: ts.CompilerOptions, request: TranspileRequest): TranspileResult {
  const { text } = request;
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(
    text,
    getTranspileOptions(ts, options, request),
  );
  // Diagnostics without a file concern compiler options, some of which were overridden.
  const errors = (diagnostics ?? []).filter(({ file }) => file?.text === text);
  if (errors.length > 0) throw toError(ts, errors);
  return toTranspileResult(outputText, sourceMapText);
}
