// On random types and values, a direct call, a schema, a server action and a Nest pipe give the same result.
import { inspect } from 'node:util';
import * as fc from 'fast-check';
import { compile } from '../../unit/support/compile.js';
import type { Exports } from '../../unit/support/load.js';
import { MARKERS } from '../../unit/support/markers.js';
import { NEST } from '../../unit/support/nest.js';
import { listBatches, formatValue } from '../../unit/support/random/batch.js';
import { generateSamples } from '../../unit/support/random/samples.js';
import { printType } from '../../unit/support/random/print-type.js';
import { createTypeArbitrary } from '../../unit/support/random/types.js';
import { createValidArbitrary, createNearMissArbitrary } from '../../unit/support/random/values.js';
import { toJsonModel, PREDICATES, addMarkers } from '../../unit/support/random/variants.js';

const TYPE_COUNT = 25;
const SAMPLE_COUNT = 12;

/** Each adapter treats one argument as a property, so the direct call and the schema parse an object with it. */
function createSource(index: number, type: string) {
  const parsers = ['false', "'json'", 'true'].map(
    (coerce) =>
      `[(input: unknown) => tryParse<Container${index}>(input, { coerce: ${coerce} }), schemaFor<Container${index}>({ coerce: ${coerce} }).tryParse]`,
  );
  return `type T${index} = ${type}; type Container${index} = undefined extends T${index} ? { value?: T${index} } : { value: T${index} }; export const getCase${index} = () => { class Api { body(@Body('value') value: T${index}) {} query(@Query('value') value: T${index}) {} } return { Api, parsers: [${parsers}], action: async (value: T${index}) => { 'use server'; return { value }; }, later: async (pending: Promise<Container${index}>) => { 'use server'; return await pending; } }; };`;
}

/** A query parser yields only strings, arrays and plain objects. */
function toQueryValue(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toQueryValue);
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, toQueryValue(child)]));
}

async function describeOutcome(parse: () => unknown) {
  try {
    return inspect(await parse(), { depth: null, sorted: true });
  } catch (error) {
    const issues = (error as Exports).issues ?? (error as Exports).reply?.issues;
    if (!issues) throw error;
    return `invalid at ${formatValue(issues.map(({ path, code }: Exports) => [path, code]))}`;
  }
}

/** Returns the outcomes for `value` in each coercion mode, if they differ. */
async function findDisagreements({ Api, parsers, action, later }: Exports, value: unknown) {
  const runPipe = (method: string) => (input: unknown) => ({ value: Api.prototype[method].pipes[0].transform(input) });
  const modes: [unknown, ((input: unknown) => unknown)[]][] = [
    [value, [action, (input) => later(Promise.resolve({ value: input }))]],
    [value, [runPipe('body')]],
    [toQueryValue(value), [runPipe('query')]],
  ];
  const disagreements = [];
  for (const [mode, [input, adapters]] of modes.entries()) {
    // To an adapter, `undefined` is an absent argument.
    if (input === undefined) continue;
    const references = parsers[mode].map((tryParse: (input: unknown) => Exports) => () => {
      const result = tryParse({ value: input });
      if (!result.ok) throw result;
      return { value: result.value.value };
    });
    const outcomes = [];
    for (const parse of [...references, ...adapters]) outcomes.push(await describeOutcome(() => parse(input)));
    if (new Set(outcomes).size > 1) disagreements.push({ mode, input: formatValue(input), outcomes });
  }
  return disagreements;
}

test.each(listBatches(1440))('the adapters agree with a direct call: %j', async ({ seed, ...compilerOptions }) => {
  const models = generateSamples(fc.noBias(createTypeArbitrary()), { seed, numRuns: TYPE_COUNT })
    .map((model, index) => addMarkers(toJsonModel(model), seed + index, { satisfies: true }))
    // A Nest pipe differs on purpose for a class, which it instantiates.
    .filter((model) => !printType(model, { prefix: 'T' }).declarations.includes('declare class'));
  const lines = models.map((model, index) => {
    const { text, declarations } = printType(model, { prefix: `T${index}` });
    return `${declarations} ${createSource(index, text)}`;
  });
  const imports = "import { Body, Query } from '@nestjs/common'; import { schemaFor, tryParse } from 'guardsmith';";
  const compiled = compile(
    { ...NEST, 'main.ts': [...lines, imports, MARKERS, PREDICATES].join('\n') },
    {
      compilerOptions: { ...compilerOptions, experimentalDecorators: true },
      options: { actions: true, controllers: true },
    },
  );
  // A random alias may refer to itself in a way that TypeScript forbids.
  const typeErrors = compiled.diagnostics.length > 0 ? compiled.typeErrors() : [];
  const circularLines = new Set(typeErrors.flatMap(({ message, line }) => (/circular/.test(message) ? line : [])));
  expect(compiled.diagnostics.filter(({ line }) => !circularLines.has(line))).toEqual([]);

  const main = compiled.load();
  for (const [index, model] of models.entries()) {
    if (circularLines.has(index + 1)) continue;
    const adapters = main[`getCase${index}`]();
    for (const arbitrary of [createValidArbitrary(model), createNearMissArbitrary(model)]) {
      for (const value of generateSamples(arbitrary, { seed: seed + index, numRuns: SAMPLE_COUNT })) {
        const type = printType(model, { prefix: `T${index}` });
        expect({ type, disagreements: await findDisagreements(adapters, value) }).toEqual({ type, disagreements: [] });
      }
    }
  }
});
