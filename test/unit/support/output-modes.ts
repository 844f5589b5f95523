// Builds sources in each output mode: a plan is applied to a syntax tree, to text, or to text that must still
// type-check.
import ts from 'typescript';
import { createProjectUnit } from '../../../transformer/typescript/adapters/source-unit.js';
import { getProgramContext } from '../../../transformer/typescript/adapters/ts6/program-context.js';
import { resolveSettings } from '../../../transformer/project/options.js';
import { planFile } from '../../../transformer/planner/plan-file.js';
import { createReader } from '../../../transformer/read/reader.js';
import { rewriteSource } from '../../../transformer/output/rewrite.js';
import { API_NAMES } from '../../../transformer/plan/api-calls.js';
import { compileCleanly, type CompileOptions } from './compile.js';
import { createModuleLoader, getOutputName, type Exports } from './load.js';
import { createProgram, getDiagnosticText } from './program.js';
import { toFileMap, writeProject, type Sources } from './project.js';

export interface Built {
  /** The main file's JavaScript. */
  text: string;
  load(): Exports;
}

function buildFromText(sources: Sources, { compilerOptions, options }: CompileOptions, keepsTypes: boolean): Built {
  const names = Object.keys(toFileMap(sources)).filter((name) => /^(?!node_modules\/).*\.ts$/.test(name));
  const original = writeProject(sources);
  const programContext = getProgramContext(ts, createProgram(original, names, compilerOptions), undefined);
  const files = { ...toFileMap(sources) };
  for (const name of names) {
    const unit = createProjectUnit(programContext, `${original}/${name}`, API_NAMES);
    if (!unit) continue;
    const plan = planFile(unit, createReader(unit.types, resolveSettings(options, original)), unit.names);
    expect(plan.diagnostics).toEqual([]);
    files[name] = rewriteSource(name, files[name]!, plan, { format: unit.format, keepsTypes }).code;
  }

  const directory = writeProject(files);
  const program = createProgram(directory, names, compilerOptions);
  const outputs: Record<string, string> = {};
  for (const name of names) {
    const file = program.getSourceFile(`${directory}/${name}`)!;
    const errors = [
      ...program.getSyntacticDiagnostics(file),
      ...(keepsTypes ? program.getSemanticDiagnostics(file) : []),
    ];
    expect(errors.map(getDiagnosticText)).toEqual([]);
    program.emit(file, (_, text) => void (outputs[getOutputName(name)] = text));
  }
  return { text: outputs['main.js']!, load: () => createModuleLoader(directory, outputs)('main.js') };
}

export const OUTPUT_MODES: [name: string, build: (sources: Sources, settings?: CompileOptions) => Built][] = [
  ['as a syntax tree', compileCleanly],
  ['as text', (sources, settings = {}) => buildFromText(sources, settings, false)],
  ['as text that keeps its types', (sources, settings = {}) => buildFromText(sources, settings, true)],
];

/** Returns the message of the error that `attempt` throws, or `'passed'`. */
export function getOutcome(attempt: () => unknown): string {
  try {
    attempt();
    return 'passed';
  } catch (error) {
    return (error as Error).message;
  }
}
