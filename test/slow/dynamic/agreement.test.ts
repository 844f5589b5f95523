// On random types, schemas from type text and from a description agree with the compiled guard. For a long run, set
// FUZZ_TYPES.
import { inspect } from 'node:util';
import * as fc from 'fast-check';
import { fromDescription, parseTsType } from '../../../src/dynamic.js';
import { compile } from '../../unit/support/compile.js';
import { printType } from '../../unit/support/random/print-type.js';
import { createTypeArbitrary, type TypeModel } from '../../unit/support/random/types.js';
import { createValidArbitrary, createNearMissArbitrary } from '../../unit/support/random/values.js';
import { generateSamples } from '../../unit/support/random/samples.js';

const TYPES = Number(process.env.FUZZ_TYPES ?? 200);
const BATCH = 100;

/**
 * Returns the type model without the syntax that needs the compiler: enums, classes, conditional types and key
 * remapping.
 */
function toTextCompatibleModel(node: unknown): unknown {
  if (Array.isArray(node)) return node.map(toTextCompatibleModel);
  if (typeof node !== 'object' || node === null) return node;
  const model = Object.fromEntries(
    Object.entries(node).map(([key, child]) => [key, toTextCompatibleModel(child)]),
  ) as TypeModel;
  if (model.kind === 'enum')
    return { kind: 'union', members: model.values.map((value) => ({ kind: 'literal', value })) };
  const needsCompiler = model.kind === 'object' && ['class', 'remapped', 'conditional'].includes(model.style);
  return needsCompiler ? { ...model, style: 'literal' } : model;
}

test.each(Array.from({ length: TYPES / BATCH }, (_, index) => index + 1))('batch %d', (seed) => {
  const models = generateSamples(fc.noBias(createTypeArbitrary()), { seed, numRuns: BATCH }).map(
    toTextCompatibleModel,
  ) as TypeModel[];
  const printed = models.map((model, index) => printType(model, { prefix: `T${index}` }));
  const lines = printed.map(({ text, declarations }, index) => {
    const calls = `[typeCheckFor<T${index}>(), typeCheckFor<T${index}>({ exact: true }), reflect<T${index}>()]`;
    return `${declarations} type T${index} = ${text}; export const create${index} = () => ${calls};`;
  });
  const compiled = compile([...lines, `import { reflect, typeCheckFor } from 'guardsmith';`].join('\n'));
  // Some random types are not valid TypeScript, and have no guard to compare with.
  const invalid = new Set([...compiled.diagnostics, ...compiled.typeErrors()].map(({ line }) => line - 1));
  const counts = { true: 0, false: 0 };
  const failures: string[] = [];

  models.forEach((model, index) => {
    if (invalid.has(index)) return;
    const text = `${printed[index]!.declarations} ${printed[index]!.text}`;
    const [loose, strict, description] = compiled.load()[`create${index}`]();
    const sampleValues = (values: fc.Arbitrary<unknown>, numRuns: number) =>
      generateSamples(values, { seed: index, numRuns });
    const values = [
      ...sampleValues(createValidArbitrary(model), 6),
      ...sampleValues(createNearMissArbitrary(model), 14),
      'ab',
      1,
    ];
    for (const exact of [false, true]) {
      const schemas = { text: parseTsType(text, { exact }), description: fromDescription(description, { exact }) };
      for (const value of values) {
        const isValid: boolean = (exact ? strict : loose)(value);
        counts[`${isValid}`]++;
        for (const [source, schema] of Object.entries(schemas)) {
          if (schema.is(value) !== isValid)
            failures.push(
              `the ${source} differs from ${isValid}, exact ${exact}: ${inspect(value, { depth: null })}\n${text}`,
            );
        }
      }
    }
  });
  expect(failures.sort((a, b) => a.length - b.length).slice(0, 3)).toEqual([]);
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(800);
});
