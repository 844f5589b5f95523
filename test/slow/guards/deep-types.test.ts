// Acyclic types that are too deep or too ambiguous for plain recursion. Work is measured in property reads, not time.
import { compileCleanly, compileGuard, compileAndRun } from '../../unit/support/compile.js';
import { createArray, nestValue } from '../../unit/support/large-values.js';
import { generateSamples } from '../../unit/support/random/samples.js';

/** Returns declarations in which `Level0` is a string, and `around` builds each level from the previous one. */
const printLevels = (count: number, around: (below: string) => string) =>
  ['type Level0 = string;', ...createArray(count, (n) => `type Level${n + 1} = ${around(`Level${n}`)};`)].join('\n');

const printNestedLevel = (below: string) => `{ sub: ${below} }`;
const printOverlappingLevel = (below: string) =>
  `{ sub: ${below}; a?: 1 } | { sub: ${below}; b?: 2 } | { sub: ${below}; c?: 3 }`;
const printTaggedLevel = (below: string) =>
  ['a', 'b', 'c'].map((tag) => `{ tag: '${tag}'; sub: ${below} }`).join(' | ');
const wrap = (sub: unknown) => ({ sub });

describe('deep types', () => {
  test('a guard for 20,000 nested types', () => {
    const guard = compileGuard('Level20000', { declare: printLevels(20_000, printNestedLevel) });
    expect(['end', 0].map((end) => guard(nestValue(20_000, end, wrap)))).toEqual([true, false]);
    expect(guard(nestValue(19_999, 'end', wrap))).toBe(false);
  });

  test('a schema for 3,000, through arrays and unions', () => {
    const { schema } = compileAndRun(`import { schemaFor } from 'guardsmith';
      ${printLevels(3000, (below) => `{ sub: (${below} | null)[] }`)}
      export const schema = schemaFor<Level3000>();`);
    const values = ['end', 0].map((end) => nestValue(3000, end, (inner) => ({ sub: [inner] })));
    expect(values.map((value) => schema.is(value))).toEqual([true, false]);
    expect(values.map((value) => schema.validate(value).ok)).toEqual([true, false]);
    expect(values.map((value) => schema.tryParse(value).ok)).toEqual([true, false]);
  });
});

describe('nested unions whose members overlap', () => {
  test.each([12, 30, 120])('%i levels are not checked once for each path', (count) => {
    const guard = compileGuard(`Level${count}`, { declare: printLevels(count, printOverlappingLevel) });
    let reads = 0;
    const createCountedObject = (sub: unknown) => ({
      get sub() {
        if (++reads > 100_000) throw new Error('The tries multiply.');
        return sub;
      },
    });
    expect([0, 'end'].map((end) => guard(nestValue(count, end, createCountedObject)))).toEqual([false, true]);
  });

  test('JSON Schema and generated values do not treat them as recursive', () => {
    const { jsonSchema, arbitrary, guard } = compileAndRun(
      `import { jsonSchemaFor, typeCheckFor } from 'guardsmith';
      import { arbitraryFor } from 'guardsmith/testing';
      ${printLevels(50, printOverlappingLevel)}
      export const jsonSchema = jsonSchemaFor<Level50>();
      export const arbitrary = arbitraryFor<Level50>();
      export const guard = typeCheckFor<Level50>();`,
      { packages: ['fast-check'] },
    );
    expect(Object.keys(jsonSchema.$defs)).toContain('Level1');
    expect(generateSamples(arbitrary, { seed: 1, numRuns: 3 }).map((value) => guard(value))).toEqual([
      true,
      true,
      true,
    ]);
  });
});

test.each([
  ['150 nested types', 'Level150', printLevels(150, printNestedLevel)],
  ['three levels of overlapping members', 'Level3', printLevels(3, printOverlappingLevel)],
  ['30 levels of tagged members', 'Level30', printLevels(30, printTaggedLevel)],
  [
    '300 overlapping members',
    createArray(300, (n) => `{ sub: Level1; key${n}?: 1 }`).join(' | '),
    printLevels(1, printOverlappingLevel),
  ],
  ["GitHub's webhooks", `import('@octokit/webhooks-types').WebhookEvent`, ''],
])('no recursion checkpoint is generated for %s', (_, type, declare) => {
  const source = `import { validate } from 'guardsmith'; ${declare}
    export const check = (value: unknown) => validate<${type}>(value);`;
  const { text } = compileCleanly(source, { packages: ['@octokit/webhooks-types'] });
  expect(text).not.toMatch(/\.walk\b|checkpoint/);
});
