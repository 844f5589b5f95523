// Compiles source texts with the transformer's own sources, in this process, and runs the output.
import { relative } from 'node:path';
import ts from 'typescript';
import { createTransformer } from '../../../transformer/project/create-transformer.js';
import { createModuleLoader, getOutputName, type Exports } from './load.js';
import { createProgram, getDiagnosticText } from './program.js';
import { toFileMap, writeProject, type Sources } from './project.js';

export interface CompileOptions {
  /** As in a tsconfig. They override the defaults in program.ts. */
  compilerOptions?: object;
  /** The transformer's options. */
  options?: unknown;
  /** Transformers that run before guardsmith's. */
  before?: ts.TransformerFactory<ts.SourceFile>[];
  /** Packages of this checkout that the sources import. */
  packages?: string[];
}

export interface TestDiagnostic {
  code: number;
  message: string;
  file: string;
  /** 1-based. */
  line: number;
  /** The source text that is underlined. */
  at: string;
}

export interface Compiled {
  directory: string;
  program: ts.Program;
  /** Emitted texts by path, such as `main.js` and `main.d.ts`. */
  outputs: Record<string, string>;
  /** The JavaScript of the main file: the one called `main`, or else the first. */
  text: string;
  /** The transformer's diagnostics. */
  diagnostics: TestDiagnostic[];
  /** Returns the compiler's own diagnostics for the sources. */
  typeErrors(): TestDiagnostic[];
  /** Runs the output of the source file `name`, by default the main file, and returns its exports. */
  load(name?: string): Exports;
}

export function compile(sources: Sources, settings: CompileOptions = {}): Compiled {
  const directory = writeProject(sources, settings.packages);
  const rootNames = Object.keys(toFileMap(sources)).filter((name) => /^(?!node_modules\/).*\.[cm]?tsx?$/.test(name));
  const program = createProgram(directory, rootNames, settings.compilerOptions);
  const getRelativeName = (path: string) => relative(directory, path).replace(/\\/g, '/');
  const toTestDiagnostic = (diagnostic: ts.Diagnostic): TestDiagnostic => {
    const { code, file, start = 0, length = 0 } = diagnostic;
    const line = (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1;
    const at = file?.text.slice(start, start + length) ?? '';
    return { code, message: getDiagnosticText(diagnostic), file: file ? getRelativeName(file.fileName) : '', line, at };
  };

  const outputs: Record<string, string> = {};
  const diagnostics: TestDiagnostic[] = [];
  const addDiagnostic = (diagnostic: ts.Diagnostic) => diagnostics.push(toTestDiagnostic(diagnostic));
  const before = [...(settings.before ?? []), createTransformer(program, settings.options, { ts, addDiagnostic })];
  const files = program.getRootFileNames().map((name) => program.getSourceFile(name)!);
  for (const file of files) {
    program.emit(file, (path, text) => void (outputs[getRelativeName(path)] = text), undefined, false, { before });
  }

  const main = rootNames.find((name) => /^main\.\w+$/.test(name)) ?? rootNames[0]!;
  const load = createModuleLoader(directory, outputs);
  let typeErrors: TestDiagnostic[] | undefined;
  return {
    directory,
    program,
    outputs,
    text: outputs[getOutputName(main)] ?? outputs[`${getOutputName(main)}x`] ?? '',
    diagnostics,
    typeErrors: () =>
      (typeErrors ??= files
        .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
        .map(toTestDiagnostic)),
    load: (name = main) => load(getOutputName(name)),
  };
}

/** Compiles `sources`, and throws on any diagnostic. */
export function compileCleanly(sources: Sources, settings?: CompileOptions): Compiled {
  const compiled = compile(sources, settings);
  const problems = [...compiled.diagnostics, ...compiled.typeErrors()];
  const lines = problems.map(({ file, line, code, message }) => `${file}:${line} TS${code}: ${message}`);
  if (lines.length > 0) throw new Error(lines.join('\n'));
  return compiled;
}

/** Compiles `sources`, throws on any diagnostic, and returns the exports of the main file. */
export const compileAndRun = (sources: Sources, settings?: CompileOptions): Exports =>
  compileCleanly(sources, settings).load();

export type Guard = (value: unknown) => boolean;

/** Returns the guard for `type`, which may use the declarations in `settings.declare`. */
export function compileGuard(
  type: string,
  settings: CompileOptions & { declare?: string; exact?: boolean } = {},
): Guard {
  const source = `import { typeCheckFor } from 'guardsmith';
${settings.declare ?? ''};
export const guard: (value: unknown) => boolean = typeCheckFor<${type}>(${settings.exact ? '{ exact: true }' : ''});`;
  return compileAndRun(source, settings).guard;
}
