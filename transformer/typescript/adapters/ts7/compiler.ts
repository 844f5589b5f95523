import type ts from 'typescript';
import { toTranspileResult, getTranspileOptions } from '../transpile-options.js';
import { hasModuleSyntax } from '../module-syntax.js';
import type { Compiler, TranspileResult, TranspileRequest } from '../compiler.js';
import { createUserError } from '../errors.js';
import { readValidConfig, type Ts7Config } from './config.js';
import { getCompilerApi } from './compiler-api.js';
import { createLiveProgram } from './live-program.js';
import { openSession, type FileSystemFactory, type native, type Session } from './session.js';

/** Creates the adapter for TypeScript 7. */
export function createTs7Compiler(packageDirectory: string, files?: FileSystemFactory): Compiler {
  const session = openSession(packageDirectory, files);
  const optionsByConfig = new Map<string, native.CompilerOptions>();

  function readAndCacheConfig(configPath: string): Ts7Config {
    const config = readValidConfig(session, configPath);
    optionsByConfig.set(configPath, config.options);
    return config;
  }

  return {
    version: session.version,
    readConfig: readAndCacheConfig,
    openProgram: (configPath) => createLiveProgram(session, () => readAndCacheConfig(configPath)),
    transpile: (request) =>
      transpile(
        session,
        optionsByConfig.get(request.configPath) ?? readAndCacheConfig(request.configPath).options,
        request,
      ),
    hasModuleSyntax(fileName, text) {
      const parsed = session.api.createSourceFile(fileName, text);
      try {
        // The nodes have the fields of TypeScript 6's, though their declarations are unrelated.
        return hasModuleSyntax(getCompilerApi(session), parsed.sourceFile as unknown as ts.SourceFile);
      } finally {
        parsed.dispose();
      }
    },
    close() {
      optionsByConfig.clear();
      session.close();
    },
  };
}

function transpile(session: Session, options: native.CompilerOptions, request: TranspileRequest): TranspileResult {
  const settings = getTranspileOptions(getCompilerApi(session), options as ts.CompilerOptions, request);
  const output = session.api.transpileModule(request.text, settings as native.TranspileOptions);
  // Diagnostics without a source file concern compiler options, some of which were overridden.
  const errors = (output.diagnostics ?? []).filter(({ fileName }) => fileName && !fileName.endsWith('.json'));
  if (errors.length > 0) throw createUserError(session.native.formatDiagnostics(errors, session.api));
  return toTranspileResult(output.outputText, output.sourceMapText);
}
