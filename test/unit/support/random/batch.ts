// Compiled batches of random types with markers. For a long run, set FUZZ_PAIRS=100000 and FUZZ_SEED.
import { inspect } from 'node:util';
import * as fc from 'fast-check';
import type { Result, Schema } from '../../../../src/index.js';
import { compile } from '../compile.js';
import { MARKERS } from '../markers.js';
import { printType } from './print-type.js';
import { createTypeArbitrary, type TypeModel } from './types.js';
import { PREDICATES } from './variants.js';
import { createValidArbitrary, createNearMissArbitrary } from './values.js';
import { generateSamples } from './samples.js';

const TYPES_PER_BATCH = 60;
const VALUES_PER_TYPE = 24;

export function listBatches(defaultPairs: number) {
  const pairs = Number(process.env.FUZZ_PAIRS ?? defaultPairs);
  return Array.from({ length: Math.ceil(pairs / TYPES_PER_BATCH / VALUES_PER_TYPE) }, (_, index) => ({
    seed: Number(process.env.FUZZ_SEED ?? 1) * 1000 + index,
    exactOptionalPropertyTypes: index % 2 === 1,
  }));
}

export interface CompiledType {
  model: TypeModel;
  values: unknown[];
  loose: Schema<unknown>;
  exact: Schema<unknown>;
  /**
   * A direct call of `tryParseJson`, whose decoder is not the schema's. It exists only if the batch has `coerce:
   * 'json'`.
   */
  readText: (text: string) => Result<unknown>;
  /** The calls that the batch's `declareCalls` declared. */
  calls: Record<string, (value: unknown, options?: { maxIssues?: number; timeZone?: string }) => unknown>;
}

/** Calls `findFailures` on each type of a batch, and returns the shortest failure, with its type. */
export function findBatchFailures(
  { seed, ...compilerOptions }: ReturnType<typeof listBatches>[number],
  transformModel: (model: TypeModel, seed: number) => TypeModel,
  findFailures: (compiledType: CompiledType) => string[],
  options = '',
  declareCalls: (type: string) => string = () => '',
): string[] {
  const getTypeSeed = (index: number) => seed * TYPES_PER_BATCH + index;
  const models = generateSamples(fc.noBias(createTypeArbitrary()), { seed, numRuns: TYPES_PER_BATCH }).map(
    (model, index) => transformModel(model, getTypeSeed(index)),
  );
  const types = models.map((model, index) => {
    const { text, declarations } = printType(model, { prefix: `T${index}` });
    return `${declarations} type T${index} = ${text};`;
  });
  const printDirectCall = (index: number) =>
    options.includes('json') ? `readText: (text: string) => tryParseJson<T${index}>(text),` : '';
  const lines = types.map(
    (type, index) =>
      `${type} export const getCase${index} = () => ({ ${printDirectCall(index)} calls: { ${declareCalls(`T${index}`)} }, loose: schemaFor<T${index}>({ ${options} }), exact: schemaFor<T${index}>({ exact: true, ${options} }) });`,
  );
  const source = [
    ...lines,
    `import { schemaFor, tryParse, tryParseJson, validate } from 'guardsmith';`,
    MARKERS,
    PREDICATES,
  ].join('\n');
  const compiled = compile(source, { compilerOptions });
  // A random alias may be circular in a way that TypeScript forbids. Only those may have a compile error.
  const errors = compiled.diagnostics.length > 0 ? compiled.typeErrors() : [];

  const failures = models.flatMap((model, index) => {
    const isOnLine = ({ line }: { line: number }) => line === index + 1;
    if (errors.filter(isOnLine).some(({ message }) => /circular/.test(message))) return [];
    const compileErrors = compiled.diagnostics.filter(isOnLine).map(({ message }) => message);
    const values = [createValidArbitrary(model), createNearMissArbitrary(model)].flatMap((arbitrary) =>
      generateSamples(arbitrary, { seed: getTypeSeed(index), numRuns: VALUES_PER_TYPE / 2 }),
    );
    const found =
      compileErrors.length > 0
        ? compileErrors
        : findFailures({ model, values, ...compiled.load()[`getCase${index}`]() });
    return found.map((failure) => `${failure}\n${types[index]}`);
  });
  return failures.sort((a, b) => a.length - b.length).slice(0, 1);
}

export const formatValue = (value: unknown) => inspect(value, { depth: null, breakLength: Infinity, compact: true });
