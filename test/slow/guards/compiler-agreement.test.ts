// Compares guards with the compiler's assignability on random types and values.
// For a long run: FUZZ_PAIRS=100000 FUZZ_SEED=7 npm test -- compiler-agreement
import { inspect } from 'node:util';
import * as fc from 'fast-check';
import { compile, type Guard } from '../../unit/support/compile.js';
import { checkAssignability, supportsExactOracle, type OracleQuery } from '../../unit/support/random/oracle.js';
import { printType } from '../../unit/support/random/print-type.js';
import { createTypeArbitrary } from '../../unit/support/random/types.js';
import { createValidArbitrary, createNearMissArbitrary } from '../../unit/support/random/values.js';
import { generateSamples } from '../../unit/support/random/samples.js';

const PAIRS = Number(process.env.FUZZ_PAIRS ?? 4000);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const TYPES_PER_BATCH = 100;
const VALID_VALUE_COUNT = 6;
const NEAR_MISS_COUNT = 14;

// One program compiles a full batch. That is much faster than a program for each type, but prevents shrinking.
function generateBatch(seed: number): OracleQuery[] {
  return generateSamples(fc.noBias(createTypeArbitrary()), { seed, numRuns: TYPES_PER_BATCH }).map((model, index) => {
    const sampleValues = (values: fc.Arbitrary<unknown>, numRuns: number) =>
      generateSamples(values, { seed: seed * TYPES_PER_BATCH + index, numRuns });
    return {
      model,
      values: [
        ...sampleValues(createValidArbitrary(model), VALID_VALUE_COUNT),
        ...sampleValues(createNearMissArbitrary(model), NEAR_MISS_COUNT),
      ],
    };
  });
}

const batches = Array.from(
  { length: Math.ceil(PAIRS / TYPES_PER_BATCH / (VALID_VALUE_COUNT + NEAR_MISS_COUNT)) },
  (_, index) => ({
    seed: SEED * 1000 + index,
    exactOptionalPropertyTypes: index % 2 === 1,
  }),
);

test.each(batches)('guards agree with the compiler: %j', ({ seed, ...compilerOptions }) => {
  const queries = generateBatch(seed);
  const printed = queries.map(({ model }, index) => printType(model, { prefix: `T${index}` }));
  const lines = printed.map(({ text, declarations }, index) => {
    const guardFactories = ['', '{ exact: true }'].map((options) => `() => typeCheckFor<T${index}>(${options})`);
    return `${declarations} type T${index} = ${text}; export const guards${index} = [${guardFactories}];`;
  });
  const compiled = compile([...lines, `import { typeCheckFor } from 'guardsmith';`].join('\n'), { compilerOptions });
  // A random alias may be circular in a way that TypeScript forbids. Only those may have a compile error.
  const isCircular = (line: number) =>
    compiled.typeErrors().some((error) => error.line === line && /circular/.test(error.message));
  const compileErrors = compiled.diagnostics.filter(({ line }) => !isCircular(line));
  expect(compileErrors.map(({ message, line }) => `${message}\n${lines[line - 1]}`)).toEqual([]);
  const results = checkAssignability(queries, compilerOptions);
  const exactResults = checkAssignability(
    queries.map(({ model, values }) => ({ model, values: supportsExactOracle(model) ? values : [], exact: true })),
    compilerOptions,
  );

  const failures = queries.flatMap(({ values }, index) => {
    if (compiled.diagnostics.some(({ line }) => line === index + 1)) return [];
    const [loose, exact] = compiled.load()[`guards${index}`].map((createGuard: () => Guard) => createGuard());
    const findFailure = (value: unknown, position: number) => {
      const [isValid, isExactlyValid] = [results[index]![position], exactResults[index]![position]];
      if (isValid !== undefined && loose(value) !== isValid) return `the compiler returns ${isValid}`;
      if (isExactlyValid !== undefined && exact(value) !== isExactlyValid)
        return `if exact, the compiler returns ${isExactlyValid}`;
      return exact(value) && !loose(value) ? 'only the exact guard passes' : undefined;
    };
    const { declarations, text } = printed[index]!;
    return values.flatMap((value, position) => {
      const failure = findFailure(value, position);
      return failure && !isCircular(index + 1)
        ? `${failure}: ${inspect(value, { depth: null, breakLength: Infinity, compact: true })}\n${text}\n${declarations}`
        : [];
    });
  });
  expect(failures.sort((a, b) => a.length - b.length).slice(0, 1)).toEqual([]);

  // The test is meaningful only if many values are accepted and many are rejected.
  const acceptedFraction = results.flat().filter(Boolean).length / results.flat().length;
  expect(Math.abs(acceptedFraction - 0.5)).toBeLessThan(0.25);
});
