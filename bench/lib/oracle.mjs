// Uses the TypeScript compiler as the oracle when contenders disagree on whether a value matches a type.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { createProgram } from './compiler.mjs';
import { OUTPUT_DIRECTORY, writeFile } from './paths.mjs';

/** Returns the literal type of `value`, which is its JSON text, or `undefined` if JSON cannot represent it. */
export function toLiteralType(value) {
  const text = JSON.stringify(value, (_, inner) => (typeof inner === 'bigint' ? undefined : inner));
  return text !== undefined && isDeepStrictEqual(JSON.parse(text), value) ? text : undefined;
}

/**
 * Returns whether each `literalType` in `queries` is assignable to its `type`. The generated file is kept for
 * inspection.
 */
export function checkAssignability(workload, queries) {
  if (queries.length === 0) return [];
  const path = join(OUTPUT_DIRECTORY, workload.name, 'oracle.ts');
  const lines = queries.map(({ literalType, type }) => `(value: ${literalType}): types.${type} => value;`);
  writeFile(path, [...lines, `import type * as types from './types.js';`, ''].join('\n'));

  const program = createProgram([path]);
  const file = program.getSourceFile(path);
  const errorLines = program
    .getSemanticDiagnostics(file)
    .map(({ start }) => file.getLineAndCharacterOfPosition(start).line);
  return queries.map((_, line) => !errorLines.includes(line));
}
