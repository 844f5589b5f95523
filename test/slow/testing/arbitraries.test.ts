import * as fc from 'fast-check';
import { FORMAT_CHECKS } from '../../../runtime/graph/constraints.js';
import type { Schema } from '../../../src/index.js';
import type { NearMiss } from '../../../src/testing/index.js';
import { compileAndRun, type CompileOptions } from '../../unit/support/compile.js';
import { getIssues } from '../../unit/support/schemas.js';
import { generateSamples } from '../../unit/support/random/samples.js';

interface Generators {
  valid(): fc.Arbitrary<unknown>;
  misses(): fc.Arbitrary<NearMiss>;
  schema: Schema<unknown>;
}

function compileGenerators(types: readonly string[], declare = '', settings?: CompileOptions): Map<string, Generators> {
  const entries = types.map(
    (type) =>
      `{ valid: () => arbitraryFor<${type}>(), misses: () => nearMissFor<${type}>(), schema: schemaFor<${type}>() }`,
  );
  const { all } = compileAndRun(
    `import { schemaFor } from 'guardsmith';
     import type * as g from 'guardsmith';
     import { arbitraryFor, nearMissFor } from 'guardsmith/testing';
     ${declare};
     export const all: unknown[] = [${entries.join(',\n')}];`,
    settings,
  );
  return new Map(types.map((type, index) => [type, all[index]]));
}

function expectCorrectValues({ valid, misses, schema }: Generators, numRuns: number) {
  for (const value of generateSamples(valid(), { seed: 1, numRuns }))
    expect(schema.validate(value)).toMatchObject({ ok: true });
  for (const { value, path } of generateSamples(misses(), { seed: 1, numRuns }))
    expect(getIssues(schema.validate(value))[0]!.path).toEqual(path);
}

const FORMATS = Object.keys(FORMAT_CHECKS);

const TRIMMED = `{ name: string & g.Trim & g.MinLength<1>; mail?: string & g.Trim & g.Format<'email'>; note: (string & g.Trim) | null }`;

/** The shortest and longest length of each format, and some between them. */
const LENGTHS = {
  email: [3, 7, 200, 254],
  'public-email': [6, 254],
  uri: [2, 8, 20, 3000],
  url: [8, 19, 500],
  hostname: [1, 3, 127, 253],
  ipv4: [7, 15],
  ipv6: [2, 7, 14, 15, 39, 45],
  time: [9, 11, 30],
  'date-time': [20, 22, 40],
  duration: [3, 25],
  base64: [4, 400],
  e164: [3, 16],
  'uri-reference': [0, 300],
  'uri-template': [3, 4, 300],
  'json-pointer': [1, 300],
  regex: [1, 300],
  base64url: [2, 400],
  hex: [1, 64],
  jwt: [40, 41, 42, 43, 500],
  cuid2: [2, 32],
  cidrv4: [9, 17, 18],
  cidrv6: [4, 47, 48, 49],
};

const SIZED = Object.entries(LENGTHS).map(
  ([format, lengths]) =>
    `[${lengths.map((length) => `string & g.Format<'${format}'> & g.MinLength<${length}> & g.MaxLength<${length}>`)}]`,
);

const SATISFIABLE_TYPES = [
  '{ a: string; b?: number | null; c: boolean; d: bigint; e: symbol; f: unknown; __proto__: 1 }',
  '[string, number?, boolean?] | [...number[], string]',
  'Record<string, number> | { [key: `x-${string}`]: boolean; id: 1 } | { [index: number]: string }',
  'Record<string & g.MinLength<3>, 1>',
  'Map<string, Set<{ at: Date }>>',
  '{ r: RegExp; b: Uint8Array; big: BigInt64Array; buffer: ArrayBuffer; p: Promise<1>; f: () => void; e: Error }',
  '`${number}px` | `${Uppercase<string>}-${bigint}`',
  'number & g.Integer & g.Minimum<1000> & g.ExclusiveMaximum<1003>',
  'number & g.ExclusiveMinimum<0> & g.Maximum<1> & g.MultipleOf<0.01>',
  'number & g.Finite & g.Maximum<-1e12>',
  'bigint & g.Minimum<5>',
  "string & g.MinLength<12> & g.MaxLength<14> & g.Pattern<'\\\\d'>",
  "string & g.Pattern<'^[A-Z]{2}-\\\\d{4}$'>",
  `{ ${FORMATS.map((format) => `'${format}': string & g.Format<'${format}'>`).join('; ')} }`,
  ...SIZED,
  TRIMMED,
  "{ id: string & g.Format<'ulid'> & g.MaxLength<26>; key: string & g.Format<'base64'> & g.MinLength<5> & g.MaxLength<9> }",
  "{ photo: File & g.MaxSize<3> & g.MediaType<'image/*' | 'application/pdf'>; any: File; empty: Blob & g.MaxSize<0> }",
  "{ films: (Blob & g.MaxSize<300_000_000> & g.MediaType<'video/*'>)[]; font?: (File & g.MediaType<'font/*'>) | null }",
  "{ a: string & g.Format<'uri'> & g.MaxLength<12>; b: string & g.Format<'email'> & g.MinLength<100> }",
  "('a' | 'b' | 'c')[] & g.UniqueItems & g.MinItems<3>",
  'number[] & g.UniqueItems & g.MinItems<20> & g.MaxItems<20>',
  'string[] & { 0: string; label: string }',
  'Range',
  'Tree',
  'Json',
  'Expression',
  '{ id: 1; money?: g.InstanceOf<typeof Money> }',
];

const UNSATISFIABLE_TYPES = [
  ['{ order: { price: g.InstanceOf<typeof Money> } }', /order\.price: .*instances of Money/],
  ['{ size: number & g.Minimum<2> & g.Maximum<1> }', /size: no number/],
  ['{ pair: [1, string & g.Satisfies<typeof rejectAll>] }', /pair\[1\]: .*rejectAll/],
  ['{ flags: boolean[] & g.UniqueItems & g.MinItems<3> }', /flags: .*no item twice/],
  ["{ id: string & g.Format<'uuid'> & g.MaxLength<35> }", /id: no sampled value/],
  ['Ring', /Ring\.next: .*no finite value/],
] as const;

const generators = compileGenerators(
  [...SATISFIABLE_TYPES, ...UNSATISFIABLE_TYPES.map(([type]) => type), 'unknown'],
  `const isOrdered = (range: { low: number; high: number }) => range.low <= range.high;
   const rejectAll = () => false;
   type Range = { low: number; high: number } & g.Satisfies<typeof isOrdered>;
   interface Tree { name: string; children: Tree[] }
   type Json = string | number | null | Json[] | { [key: string]: Json };
   type Expression = { op: 'add'; left: Expression; right: Expression } | { op: 'number'; value: number & g.Integer };
   interface Ring { next: Ring }
   class Money { cents = 0 }`,
  { compilerOptions: { types: ['node'] } },
);

test.each(SATISFIABLE_TYPES)('every value generated for %s is valid, and every near miss fails at its path', (type) => {
  expectCorrectValues(generators.get(type)!, 60);
});

test.each(UNSATISFIABLE_TYPES)('%s throws an error that names the property', (type, message) => {
  expect(generators.get(type)!.valid).toThrow(message);
});

test('a type that accepts every value has no near miss', () => {
  expect(generators.get('unknown')!.misses).toThrow('every value matches it');
});

test('generated values vary, and near misses cover every property', () => {
  const { valid, misses } = generators.get(SATISFIABLE_TYPES[0]!)!;
  const kinds = generateSamples(valid(), { seed: 1 }).map((value) =>
    'b' in (value as object) ? typeof (value as { b: unknown }).b : 'absent',
  );
  expect(new Set(kinds)).toEqual(new Set(['absent', 'undefined', 'number', 'object']));
  const paths = generateSamples(misses(), { seed: 1, numRuns: 200 }).map(({ path }) => path.join());
  expect(new Set(paths)).toEqual(new Set(['', 'a', 'b', 'c', 'd', 'e', 'f', '__proto__']));
});

test('with Trim, parse returns each generated value unchanged and rejects each near miss', () => {
  const { valid, misses, schema } = generators.get(TRIMMED)!;
  for (const value of generateSamples(valid(), { seed: 1, numRuns: 500 })) expect(schema.parse(value)).toEqual(value);
  for (const { value } of generateSamples(misses(), { seed: 1, numRuns: 500 }))
    expect(schema.tryParse(value).ok).toBe(false);
});

test('a failing value shrinks', async () => {
  let counterexample: unknown;
  const hasFewChildren = (tree: unknown) => {
    if ((tree as { children: unknown[] }).children.length < 2) return true;
    counterexample = tree;
    return false;
  };
  await expect(fc.assert(fc.property(generators.get('Tree')!.valid(), hasFewChildren), { seed: 1 })).rejects.toThrow();
  const leaf = { name: '', children: [] };
  expect(counterexample).toEqual({ name: '', children: [leaf, leaf] });
});

test.each([
  ['Program', 'estree', '@types/estree'],
  ['WebhookEvent', '@octokit/webhooks-types', '@octokit/webhooks-types'],
])('values and near misses are correct for %s, from %s', (type, module, name) => {
  expectCorrectValues(
    compileGenerators([type], `import type { ${type} } from '${module}'`, { packages: [name] }).get(type)!,
    40,
  );
});
