// One cold build, as `tsc` would run it, with or without a transformer. Prints the milliseconds of each phase.
import { readFileSync } from 'node:fs';
import { createProgram, emitProgram, loadTransformer, typeCheck } from '../lib/compiler.mjs';

const { files, contender, overrides, toDisk } = JSON.parse(readFileSync(0, 'utf8'));
const spent = { load: 0, transform: 0, emit: 0 };

function measurePhase(phase, action) {
  const start = performance.now();
  const result = action();
  spent[phase] += performance.now() - start;
  return result;
}

/** Wraps a transformer to time each of its three curried stages: the program, the context and a file. */
const wrapWithTiming =
  (stage) =>
  (...args) => {
    const result = measurePhase('transform', () => stage(...args));
    return typeof result === 'function' ? wrapWithTiming(result) : result;
  };

const transformer = contender && wrapWithTiming(measurePhase('load', () => loadTransformer(contender)));
const program = createProgram(files, { overrides, parseJsDoc: contender === 'typia' });
typeCheck(program);
// If only the emit is compared, collecting the type check's garbage during it would dominate the time of a small type.
globalThis.gc?.();
measurePhase('emit', () => emitProgram(program, transformer, toDisk ? undefined : () => {}));
console.log(JSON.stringify({ ...spent, total: performance.now() }));
