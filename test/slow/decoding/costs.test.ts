// The work that a client's input can cause. It is measured in property reads, not time.
import { findClosestMatch, SUGGESTION_WORK } from '../../../runtime/issues/suggestions.js';
import { fromDescription } from '../../../src/dynamic.js';
import type { Schema } from '../../../src/index.js';
import { compileAndRun } from '../../unit/support/compile.js';
import { createArray, nestValue } from '../../unit/support/large-values.js';
import { MARKERS } from '../../unit/support/markers.js';
import { getIssues, getIssueLocations } from '../../unit/support/schemas.js';

const ZONES = createArray(418, (index) => `Continent/Some_City_${index * 7919}`);
const printLevels = (name: string, count: number, write: (inner: string, level: number) => string) =>
  `type ${name}0 = number; ${createArray(count, (n) => `type ${name}${n + 1} = ${write(name + n, n)};`).join('\n')}`;

const TYPES = {
  zones: `(${ZONES.map((zone) => `'${zone}'`).join(' | ')})[]`,
  overlapping: 'Overlap24',
  overlappingLists: 'Lists24',
  overlappingDefaults: 'Filled24',
  overlappingCycle: 'Cycle',
  methods: 'Linked',
  limited: 'Item[] & MaxItems<10>',
  limitedProperty: '{ items?: (Item[] & MaxItems<10>) | null }',
  limitedMembers: '(Item[] & MaxItems<10>) | (string[] & MaxItems<10>)',
  limitedWithKeys: 'Item[] & MaxItems<10> & { label?: string }',
  limitedTree: 'Tree',
  list: 'Item[]',
  lists: 'Item[][]',
  eitherList: 'Item[] | { name: string }[]',
  dictionary: 'Record<string, Item>',
  map: 'Map<number, Item>',
  set: 'Set<Item>',
  tall: 'Tall3000',
};
type Name = keyof typeof TYPES;

let compiled: ReturnType<typeof compileAndRun>;
beforeAll(() => {
  compiled = compileAndRun(`import { reflect, schemaFor, tryParse, validate } from 'guardsmith'; ${MARKERS}
    interface Item { id: number }
    interface Tree { items: Tree[] & MaxItems<10> }
    interface Linked { sub: Linked | number; run(): void }
    type Cycle = { sub: Cycle | number; a?: 1 } | { sub: Cycle | number; b?: 1 } | { sub: Cycle | number; c?: 1 };
    ${printLevels('Overlap', 24, (sub) => `{ sub: ${sub}; a?: 1 } | { sub: ${sub}; b?: 1 } | { sub: ${sub}; c?: 1 }`)}
    ${printLevels('Lists', 24, (sub) => `{ sub: ${sub}; a?: 1 }[] | { sub: ${sub}; b?: 1 }[] | [{ sub: ${sub} }]`)}
    ${printLevels('Filled', 24, (sub) => `{ sub: ${sub}; a: 1 & Default<1> } | { sub: ${sub}; b: 1 & Default<1> }`)}
    ${printLevels('Tall', 3000, (sub) => `{ sub: ${sub} }`)}
    ${Object.entries(TYPES)
      .map(
        ([name, type]) => `export const ${name} = {
          schema: schemaFor<${type}>(),
          calls: { validate: (value: unknown) => validate<${type}>(value), tryParse: (value: unknown) => tryParse<${type}>(value) },
          ${name.startsWith('tall') ? '' : `description: reflect<${type}>(),`}
        };`,
      )
      .join('\n')}`);
});

let reads = 0;
/** Returns an object whose property `key` counts its reads, and throws if the traversal does not terminate. */
const createCountedObject = (key: string, child: unknown, more?: object) =>
  Object.defineProperty({ ...more }, key, {
    enumerable: true,
    get() {
      if (++reads > 2e6) throw new Error('The value was read without end.');
      return child;
    },
  });

/** Returns the result and the read count of each API that checks `value` against the type `name`. */
function measureChecks(name: Name, value: unknown) {
  const { schema, calls, description } = compiled[name];
  const listSchemaChecks = (prefix: string, { is, validate, tryParse }: Schema<unknown>) => ({
    [`${prefix} is`]: () => is(value),
    [`${prefix} validate`]: () => validate(value).ok,
    [`${prefix} parse`]: () => tryParse(value).ok,
    [`${prefix} coerce`]: () => tryParse(value, { coerce: true }).ok,
  });
  const checks = {
    validate: () => calls.validate(value).ok,
    parse: () => calls.tryParse(value).ok,
    ...listSchemaChecks('schema', schema),
    ...(description && listSchemaChecks('dynamic', fromDescription(description))),
  } as Record<string, () => boolean>;
  return Object.entries(checks).map(([checkName, check]) => {
    reads = 0;
    return { checkName, ok: check(), reads };
  });
}

describe('suggestions', () => {
  test('are computed for the first typos of a call, and again in the next call', () => {
    const typos = createArray(100, (index) => `${ZONES[index]}x`);
    for (const check of [
      compiled.zones.calls.validate,
      compiled.zones.calls.tryParse,
      compiled.zones.schema.tryParse,
    ]) {
      const hinted = getIssues(check(typos)).map(({ message }) => message.includes('did you mean'));
      expect([hinted.length, hinted[0], hinted.slice(10).includes(true)]).toEqual([100, true, false]);
    }
  });

  test('exceed their budget by at most one candidate', () => {
    const budget = { work: SUGGESTION_WORK };
    for (const zone of ZONES) findClosestMatch(`${zone}x`, ZONES, budget);
    expect(budget.work).toBeLessThan(0);
    expect(budget.work).toBeGreaterThan(-2000);
  });
});

describe.each([
  ['valid', 1],
  ['wrong', 'x'],
])('members that overlap at each level, with a %s leaf', (_, end) => {
  test.each<[Name, (inner: unknown) => unknown]>([
    ['overlapping', (inner) => createCountedObject('sub', inner, { a: 1, b: 1, z: 1 })],
    ['overlappingLists', (inner) => [createCountedObject('sub', inner)]],
    ['overlappingDefaults', (inner) => createCountedObject('sub', inner)],
  ])('%s: 24 levels are not read 3 to the 24 times', (name, wrap) => {
    const outcomes = measureChecks(name, nestValue(24, end, wrap));
    expect(outcomes.filter(({ reads }) => reads > 250_000)).toEqual([]);
    expect(outcomes.filter(({ checkName, ok }) => /parse|coerce/.test(checkName) && ok !== (end === 1))).toEqual([]);
  });

  test.each<[Name, object]>([
    ['overlappingCycle', { a: 1, b: 1 }],
    ['methods', { run() {} }],
  ])('%s: four times the depth is about four times the work', (name, more) => {
    // The innermost level has a key to strip, so no level can be passed through.
    const createValue = (depth: number) =>
      nestValue(depth, { ...more, sub: end, z: 1 }, (inner) => createCountedObject('sub', inner, more));
    const [few, many] = [measureChecks(name, createValue(500)), measureChecks(name, createValue(2000))];
    expect(many.filter(({ reads, ok }, index) => reads > 6 * few[index]!.reads || ok !== (end === 1))).toEqual([]);
  });
});

describe('an array over MaxItems', () => {
  const items = createArray(1000, () => createCountedObject('id', 1));
  test.each<[Name, unknown]>([
    ['limited', items],
    ['limitedProperty', { items }],
    ['limitedMembers', items],
    ['limitedWithKeys', items],
    ['limitedTree', { items: [{ items: createArray(1000, () => createCountedObject('items', [])) }] }],
  ])('fails before any item is read: %s', (name, value) => {
    expect(measureChecks(name, value).filter(({ ok, reads }) => ok || reads > 0)).toEqual([]);
  });

  test('has only that issue', () => {
    expect(getIssueLocations(compiled.limited.calls.tryParse(createArray(1000, () => ({}))))).toEqual([
      'constraint at ',
    ]);
  });
});

describe('ten thousand invalid items', () => {
  const items = createArray(10_000, () => createCountedObject('id', 'x'));
  test.each<[Name, unknown]>([
    ['list', items],
    ['lists', createArray(1000, (index) => items.slice(index * 10, index * 10 + 10))],
    ['eitherList', items],
    ['dictionary', { ...items }],
    ['map', new Map(items.entries())],
    ['set', new Set(items)],
  ])('are read only as far as maxIssues: %s', (name, value) => {
    expect(measureChecks(name, value).filter(({ ok, reads }) => ok || reads > 250)).toEqual([]);
    reads = 0;
    expect(getIssues(compiled[name].schema.tryParse(value, { maxIssues: 3 })).length).toBeLessThanOrEqual(3);
    expect(reads).toBeLessThan(10);
  });
});

test.each([1, 'x'])('3,000 nested types do not overflow the stack, with the leaf %j', (end) => {
  const outcomes = measureChecks(
    'tall',
    nestValue(3000, end, (inner) => createCountedObject('sub', inner)),
  );
  expect(outcomes.filter(({ ok, reads }) => ok !== (end === 1) || reads > 20 * 3000)).toEqual([]);
});
