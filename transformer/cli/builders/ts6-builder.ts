import type ts from 'typescript';
import { resolve } from 'node:path';
import { applyPlan } from '../../output/transform.js';
import { mayContainCall } from '../../planner/find-call-sites.js';
import { toProjectUnit } from '../../typescript/adapters/source-unit.js';
import { toConfig } from '../../typescript/adapters/ts6/config.js';
import { toError, formatDiagnostics } from '../../typescript/adapters/ts6/diagnostics.js';
import {
  loadTypeScript,
  getJsDocParsingOptions,
  type TypeScript,
} from '../../typescript/adapters/ts6/load-typescript.js';
import { openFile } from '../../typescript/adapters/ts6/open-file.js';
import { getProgramContext } from '../../typescript/adapters/ts6/program-context.js';
import { toForwardSlashes } from '../../typescript/forward-slashes.js';
import { getFileGraph } from '../../typescript/queries/file-graph.js';
import { collectIdentifiers } from '../../typescript/queries/file-identifiers.js';
import { writeFileAtomically } from './atomic-write.js';
import type { Builder, Compilation, BuildResult, Plans } from './builder.js';

/** Creates the builder for TypeScript 5 and 6. */
export function createTs6Builder(packageDirectory: string): Builder {
  const ts = loadTypeScript(packageDirectory);
  return {
    readConfig(configPath) {
      const onUnRecoverableConfigFileDiagnostic = (diagnostic: ts.Diagnostic): never => {
        throw toError(ts, [diagnostic]);
      };
      const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic };
      const config = ts.getParsedCommandLineOfConfigFile(
        toForwardSlashes(configPath),
        undefined,
        host,
      ) as ts.ParsedCommandLine;
      return {
        ...toConfig(ts, configPath, config),
        createCompilation: () => createCompilation(ts, configPath, config),
      };
    },
    close() {},
  };
}

type BuilderProgram = ts.EmitAndSemanticDiagnosticsBuilderProgram;

/**
 * TypeScript's builder program decides what to check and emit. It does not track guards, so files with calls are
 * emitted in addition.
 */
export function createCompilation(ts: TypeScript, configPath: string, config: ts.ParsedCommandLine): Compilation {
  const { options } = config;
  const sourceFiles = new Map<string, ts.SourceFile | undefined>();
  const baseHost = ts.createIncrementalCompilerHost(options);
  const host: ts.CompilerHost = {
    ...baseHost,
    ...getJsDocParsingOptions(ts),
    getSourceFile(name, ...rest) {
      const file = sourceFiles.get(resolve(name)) ?? baseHost.getSourceFile(name, ...rest);
      sourceFiles.set(resolve(name), file);
      return file;
    },
  };
  /** The files whose guards may differ from those on disk. */
  const unwritten = new Set<string>();
  let builder = createBuilderProgram(ts.readBuilderProgram(options, host));

  function createBuilderProgram(oldProgram: BuilderProgram | undefined): BuilderProgram {
    const configDiagnostics = ts.getConfigFileParsingDiagnostics(config);
    const { fileNames, projectReferences } = config;
    return ts.createEmitAndSemanticDiagnosticsBuilderProgram(
      fileNames,
      options,
      host,
      oldProgram,
      configDiagnostics,
      projectReferences,
    );
  }

  /** As in `tsc`, each stage runs only if the previous one reported nothing. */
  function getDiagnostics(): ts.Diagnostic[] {
    const hasDeclarations = options.declaration || options.composite;
    const stages = [
      () => builder.getSyntacticDiagnostics(),
      () => [...builder.getOptionsDiagnostics(), ...builder.getGlobalDiagnostics()],
      () => builder.getSemanticDiagnostics(),
      () => (hasDeclarations && (options.noEmit || options.noEmitOnError) ? builder.getDeclarationDiagnostics() : []),
    ];
    const diagnostics = stages.reduce(
      (last: readonly ts.Diagnostic[], stage) => (last.length > 0 ? last : stage()),
      [],
    );
    return [...builder.getConfigFileParsingDiagnostics(), ...diagnostics];
  }

  function emit({ byFile }: Plans, writtenPaths: string[]): ts.EmitResult[] {
    const transformer: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
      unwritten.delete(resolve(file.fileName));
      const planned = byFile.get(resolve(file.fileName));
      return planned ? applyPlan(ts, context, file, planned.plan, collectIdentifiers(ts, file)) : file;
    };
    const writeOutput: ts.WriteFileCallback = (name, text, hasByteOrderMark, onError) => {
      writtenPaths.push(resolve(name));
      try {
        writeFileAtomically(name, hasByteOrderMark ? `\uFEFF${text}` : text);
      } catch (error) {
        // The compiler reports it as TS5033.
        if (!onError) throw error;
        onError((error as Error).message);
      }
    };
    const results = [builder.emit(undefined, writeOutput, undefined, undefined, { before: [transformer] })];
    if (options.noEmit || options.emitDeclarationOnly) return results;
    for (const name of unwritten) {
      const file = builder.getSourceFile(name);
      if (file)
        results.push(builder.getProgram().emit(file, writeOutput, undefined, undefined, { before: [transformer] }));
    }
    return results;
  }

  return {
    getSourceNames() {
      const program = builder.getProgram();
      const isProjectSource = (file: ts.SourceFile): boolean =>
        !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file);
      return program.getSourceFiles().flatMap((file) => (isProjectSource(file) ? resolve(file.fileName) : []));
    },
    getFileGraph: () => getFileGraph(getProgramContext(ts, builder.getProgram(), configPath)),
    getText: (fileName) => builder.getSourceFile(fileName)?.text,
    openFile(fileName, apiNames) {
      const program = builder.getProgram();
      const file = program.getSourceFile(fileName) as ts.SourceFile;
      const unit = openFile({ ts, file, program, configPath }, apiNames);
      // A file with no calls may have had some in an earlier build, through an import that has changed since.
      if (unit || mayContainCall(ts, file, apiNames)) unwritten.add(fileName);
      return unit && toProjectUnit(ts, program, file, unit);
    },
    applyEdits(paths) {
      for (const path of paths) sourceFiles.delete(path);
      builder = createBuilderProgram(builder);
    },
    build({ plan }): BuildResult {
      const diagnostics = getDiagnostics();
      const plans = plan();
      const writtenPaths: string[] = [];
      const isEmitBlocked = Boolean(options.noEmitOnError) && (diagnostics.length > 0 || plans.hasErrors);
      const results = isEmitBlocked ? [] : emit(plans, writtenPaths);
      const allDiagnostics = ts.sortAndDeduplicateDiagnostics([
        ...diagnostics,
        ...results.flatMap(({ diagnostics }) => diagnostics),
      ]);
      return {
        report: formatDiagnostics(ts, allDiagnostics),
        errorCount: allDiagnostics.filter(({ category }) => category === ts.DiagnosticCategory.Error).length,
        emitSkipped: isEmitBlocked || (!options.noEmit && results.some(({ emitSkipped }) => emitSkipped)),
        writtenPaths,
      };
    },
    close: () => sourceFiles.clear(),
  };
}
