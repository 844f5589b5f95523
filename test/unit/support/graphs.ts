import ts from 'typescript';
import { buildAnnotatedGraph } from '../../../runtime/graph/build.js';
import type { Node } from '../../../runtime/graph/nodes.js';
import { createProgramTypes } from '../../../transformer/typescript/queries/program-types.js';
import { getProgramContext } from '../../../transformer/typescript/adapters/ts6/program-context.js';
import { resolveSettings } from '../../../transformer/project/options.js';
import type { Purpose } from '../../../transformer/read/read-context.js';
import { createTracer } from '../../../transformer/read/jsdoc/tracer.js';
import { isCompileError } from '../../../transformer/diagnostics/catalog.js';
import { createReader } from '../../../transformer/read/reader.js';
import { createProgram, getDiagnosticText } from './program.js';
import { writeProject } from './project.js';

/** Returns the annotated graph of each of `typeTexts`, by its text. */
export function buildGraphs(typeTexts: readonly string[], declarations: string, purpose: Purpose = 'guard') {
  const directory = writeProject(`${declarations}\nexport type Requested = [${typeTexts.join(', ')}];`);
  const program = createProgram(directory, ['main.ts']);
  const file = program.getSourceFile(`${directory}/main.ts`)!;
  expect(program.getSemanticDiagnostics(file).map(getDiagnosticText)).toEqual([]);
  const types = createProgramTypes(getProgramContext(ts, program, undefined), createTracer);
  const reader = createReader(types, resolveSettings(undefined, directory)).getReader(purpose);
  const { elements } = (file.statements.at(-1) as ts.TypeAliasDeclaration).type as ts.TupleTypeNode;
  return new Map<string, readonly Node[]>(
    elements.map((syntax) => {
      const read = reader.read(types.describeTypeArgument(syntax), file.fileName);
      if (isCompileError(read)) throw new Error(read.cause);
      return [syntax.getText(), buildAnnotatedGraph(reader.draft, { id: read.id, exact: false }, 1e6).nodes];
    }),
  );
}
