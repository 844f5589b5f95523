// On random types with Temporal leaves, both encoders write the same JSON, ajv accepts it, and parseJson reads it back.
import * as fc from 'fast-check';
import { TEMPORAL_NAMES } from '../../../runtime/checks/temporal.js';
import { parseTsType } from '../../../src/dynamic.js';
import { compileWithAjv } from '../../unit/support/ajv.js';
import { compileAndRun } from '../../unit/support/compile.js';
import { generateSamples } from '../../unit/support/random/samples.js';
import { getIssues } from '../../unit/support/schemas.js';

const { type: typeArbitrary } = fc.letrec<{ type: string }>((getArbitrary) => ({
  type: fc.oneof(
    { maxDepth: 3 },
    // The serialized forms of the Temporal types are disjoint, so a union of them round-trips too.
    fc.subarray([...TEMPORAL_NAMES], { minLength: 1, maxLength: 3 }).map((names) => names.join(' | ')),
    getArbitrary('type').map((element) => `(${element} | null)[]`),
    fc.tuple(getArbitrary('type'), getArbitrary('type')).map(([a, b]) => `{ a: ${a}; b?: ${b}; count: bigint }`),
    fc.tuple(fc.constantFrom(...TEMPORAL_NAMES), getArbitrary('type')).map(([key, value]) => `Map<${key}, ${value}>`),
    getArbitrary('type').map((value) => `{ kind: 'a'; value: ${value} } | { kind: 'b'; value: Set<${value}> }`),
  ),
}));

const TYPES = [...TEMPORAL_NAMES, ...generateSamples(fc.noBias(typeArbitrary), { seed: 1, numRuns: 24 })];

const { cases } = compileAndRun(
  `import { parseJson, schemaFor, stringify } from 'guardsmith';
   import { arbitraryFor, nearMissFor } from 'guardsmith/testing';
   export const cases: unknown[] = [${TYPES.map(
     (type) => `{
       schema: schemaFor<${type}>(),
       stringify: (value: ${type}) => stringify<${type}>(value),
       parseJson: (text: string) => parseJson<${type}>(text),
       values: arbitraryFor<${type}>(),
       nearMisses: nearMissFor<${type}>(),
     }`,
   ).join()}];`,
  { compilerOptions: { lib: ['esnext'] } },
);

/** Temporal values have no own keys, so `toEqual` would treat any two as equal. This compares their fields instead. */
function toComparable(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Symbol.iterator in value)
    return [value.constructor.name, ...Array.from(value as Iterable<unknown>, toComparable)];
  const isTemporal = Symbol.toStringTag in value;
  const keys = isTemporal ? Object.getOwnPropertyNames(Object.getPrototypeOf(value)) : Object.keys(value);
  return Object.fromEntries(keys.map((key) => [key, toComparable(value[key])]));
}

test.each(TYPES.map((type, index) => [type, cases[index]]))('%s round-trips', (type, direct) => {
  const { schema, values, nearMisses } = direct;
  const implementations = [direct, schema, parseTsType(type)];
  const validators = (['input', 'output'] as const).map((direction) =>
    compileWithAjv(schema['~standard'].jsonSchema[direction]({ target: 'draft-2020-12' }), 'draft-2020-12'),
  );
  for (const value of generateSamples(values, { seed: 1, numRuns: 40 })) {
    const text = schema.stringify(value);
    for (const matches of validators) expect([text, matches(JSON.parse(text))]).toEqual([text, true]);
    for (const { stringify, parseJson } of implementations) {
      expect(stringify(value)).toBe(text);
      expect(toComparable(parseJson(text))).toEqual(toComparable(value));
    }
  }
  for (const { value, path } of generateSamples(nearMisses, { seed: 1, numRuns: 20 }))
    expect(getIssues(schema.validate(value))[0]!.path).toEqual(path);
});
