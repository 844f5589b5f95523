// An async refinement runs on every value that has no other issue, in direct calls and in schemas.
import * as fc from 'fast-check';
import en from '../../../../src/locales/en.js';
import { compile } from '../../support/compile.js';
import { getIssueLocations } from '../../support/schemas.js';
import { generateSamples } from '../../support/random/samples.js';

const DECLARATIONS = `
import { schemaFor, tryParseAsync } from 'guardsmith';
import type { Default, Locale, MinLength, Satisfies, SatisfiesAsync, Title, Trim } from 'guardsmith';
async function isFree(name: string, calls: unknown[]) { calls.push(name); return name !== 'root'; }
async function isOpen({ n }: { n: number }, calls: unknown[]) { calls.push(n); return n < 6; }
const match = ({ a, b }: { a: string; b: string }) => a === b;
const isShort = (text: string) => text.length < 5;
type Name = string & Trim & MinLength<2> & SatisfiesAsync<typeof isFree, 'taken'>;
interface Pair { a: string; b: string; name: Name }
type Matched = Pair & Satisfies<typeof match, 'differ', 'b'>;`;

/** Types whose async refinements are reached only through properties. */
const GENERATED = [
  'Name',
  'Matched',
  'Matched | null',
  'Pair & Satisfies<typeof match>',
  `{ name?: Name | '' | null; n: number }`,
  `{ name: Name & Default<'root'> & Satisfies<typeof isShort>; a: string & SatisfiesAsync<typeof isFree> & Title<'A'> }`,
  `{ name: Name; n: number & Title<'N'> } & SatisfiesAsync<typeof isOpen, never, 'n'>`,
  `{ inner?: Matched & Title<'Inner'>; name: Name }`,
  `{ inner: ({ n: number; a: string } & SatisfiesAsync<typeof isOpen>) | null; b: string }`,
  '{ inner: Pair; name: Name; n: number[] | { b: string } | { a: string } }',
];
const INTERPRETED = ['Matched[]', 'Record<string, Pair>', 'Set<Name>', 'Map<Name, Pair>'];

const writeCall = (type: string, coerce: string) =>
  `(value: unknown, context: unknown[], locale: Locale) => tryParseAsync<${type}>(value, { coerce: ${coerce}, context, locale })`;

const compileExports = (types: string[], write: (type: string) => string) =>
  compile(`${DECLARATIONS}\nexport const all = [${types.map(write).join(',\n')}];`);

const direct = compileExports(GENERATED, (type) => `[${writeCall(type, 'false')}, ${writeCall(type, "'form'")}]`).load()
  .all;
const schemas = compileExports([...GENERATED, ...INTERPRETED], (type) => `schemaFor<${type}>()`).load().all;

const text = fc.constantFrom('root', 'root', ' root', 'ada', 'ada', 'x', '', 'longer', 5, null, undefined);
const fields = { a: text, b: text, name: text, n: fc.constantFrom(1, 7, '7', 'x') };
const inputs = fc.oneof(
  { arbitrary: text, weight: 1 },
  {
    arbitrary: fc.record({ ...fields, inner: fc.option(fc.record(fields)) }, { requiredKeys: ['a', 'b'] }),
    weight: 9,
  },
);

test.each(GENERATED.map((type, index) => [type, index] as const))(
  'a direct call and a schema agree on %s',
  async (_, index) => {
    let callCount = 0;
    for (const value of generateSamples(inputs, { seed: 1, numRuns: 300 }))
      for (const [modeIndex, coerce] of [false, 'form'].entries()) {
        const [calls, context]: unknown[][] = [[], []];
        const interpreted = await schemas[index].tryParseAsync(value, { coerce, context, locale: en });
        expect([value, await direct[index][modeIndex](value, calls, en), calls]).toEqual([value, interpreted, context]);
        callCount += calls!.length;
      }
    expect(callCount).toBeGreaterThan(10);
  },
);

test('an async form parser does not import the interpreter', () => {
  const { text: output } = compileExports(['Matched', '{ inner?: Matched; name: Name | null }'], (type) =>
    writeCall(type, "'form'"),
  );
  expect(output).toContain('runAsyncDecoder');
  expect(output).not.toContain('interpreter');
});

const taken = { a: 'a', b: 'b', name: 'root' };
const incomplete = { a: 'a', name: 'root' };

test.each<[string, unknown, string[]]>([
  ['Matched', taken, ['constraint at b', 'constraint at name']],
  ['Pair & Satisfies<typeof match>', taken, ['constraint at ', 'constraint at name']],
  ['Matched[]', [taken], ['constraint at 0.b', 'constraint at 0.name']],
  [
    'Record<string, Pair>',
    { x: incomplete, y: taken },
    ['constraint at x.name', 'constraint at y.name', 'missing at x.b'],
  ],
  ['Set<Name>', new Set(['x', 'root']), ['constraint at 0', 'constraint at 1']],
  [
    'Map<Name, Pair>',
    new Map([['root', incomplete]]),
    ['constraint at 0.key', 'constraint at 0.value.name', 'missing at 0.value.b'],
  ],
])('an issue in a sibling does not prevent an async refinement: %s', async (type, value, expectedPaths) => {
  const schema = schemas[[...GENERATED, ...INTERPRETED].indexOf(type)];
  expect(getIssueLocations(await schema.tryParseAsync(value, { context: [] })).sort()).toEqual(expectedPaths);
});
