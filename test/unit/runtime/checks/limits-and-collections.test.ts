import { isDeepStrictEqual } from 'node:util';
import * as fc from 'fast-check';
import { isNumberArray } from '../../../../runtime/checks/collections.js';
import { hasMaxLength, hasMediaType, hasMinLength, isMultipleOf } from '../../../../runtime/checks/limits.js';
import { hasUniqueItems } from '../../../../runtime/checks/unique-items.js';

const SETTINGS = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) };

test('lengths count code points', async () => {
  const text = fc.string({ unit: fc.constantFrom('a', '😀', '\ud83d', '\ude00'), maxLength: 8 });
  const agreesWithReference = (sample: string, limit: number) =>
    hasMinLength(sample, limit) === [...sample].length >= limit &&
    hasMaxLength(sample, limit) === [...sample].length <= limit;
  await fc.assert(fc.property(text, fc.nat(8), agreesWithReference), SETTINGS);
});

test('isNumberArray reads every index of an array of any length', () => {
  for (let length = 0; length < 20; length++) {
    const numbers: unknown[] = [...Array(length).keys()];
    expect(isNumberArray(numbers)).toBe(true);
    expect(numbers.map((_, index) => numbers.with(index, '1')).filter(isNumberArray)).toEqual([]);
  }
});

test('hasMediaType ignores parameters, and rejects a suffix after a long run of spaces', () => {
  const types = ['text/csv ; charset=utf-8', `text/csv${' '.repeat(1_000_000)}x`];
  expect(types.map((type) => hasMediaType({ type }, 'text/csv'))).toEqual([true, false]);
});

describe('isMultipleOf', () => {
  test.each([
    [19.99, 0.01, true],
    [-0, 7, true],
    [-4.5, 1.5, true],
    [1e308, 1e-308, true],
    [5e-324, 5e-324, true],
    [1e21, 10, true],
    [1e21, 3, false],
    [0.1 + 0.2, 0.1, false],
    [1e-9, 1, false],
    [NaN, 1, false],
    [Infinity, 0.5, false],
  ])('%d of %d is %s', (value, step, expected) => expect(isMultipleOf(value, step)).toBe(expected));

  test('agrees with integer division of the decimal digits', async () => {
    const digits = [fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: 1, max: 30 })] as const;
    const agreesWithReference = (value: number, step: number, exponent: number) =>
      isMultipleOf(+`${value}e${exponent}`, +`${step}e${exponent}`) === (value % step === 0);
    await fc.assert(fc.property(...digits, fc.integer({ min: -30, max: 30 }), agreesWithReference), SETTINGS);
  });
});

describe('hasUniqueItems', () => {
  const createCycle = (...values: number[]) => {
    const links = values.map((value) => ({ value, next: {} }));
    links.forEach((link, index) => (link.next = links[(index + 1) % links.length]!));
    return links[0];
  };
  const nestValue = (depth: number, leaf: unknown, wrap: (inner: unknown) => unknown) =>
    Array.from({ length: depth }).reduce(wrap, leaf);

  test.each<[string, unknown[], boolean]>([
    ['primitives of different kinds', [0, '0', false, null, undefined, 0n, '', [], {}], true],
    ['zeros', [[0], [-0]], false],
    ['NaN', [[NaN], [NaN]], false],
    [
      'keys in another order',
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
      false,
    ],
    [
      'elements in another order',
      [
        [1, 2],
        [2, 1],
      ],
      true,
    ],
    ['an array and its keys', [['a'], { 0: 'a' }], true],
    ['an absent key', [{}, { a: undefined }], true],
    ['equal dates', [new Date(1), new Date(1)], false],
    ['other dates', [new Date(1), new Date(2), 1], true],
    ['equal URLs', [new URL('https://a.example'), new URL('HTTPS://A.example/')], false],
    ['a URL, another and its string', [new URL('a:b'), new URL('a:c'), 'a:b'], true],
    ['equal bytes', [{ hash: Uint8Array.of(1, 2) }, { hash: Buffer.from([0, 1, 2]).subarray(1) }], false],
    ['other bytes', [Uint8Array.of(1, 2), Uint8Array.of(12), Int8Array.of(1, 2), Uint8Array.of(1, 2).buffer], true],
    ['equal buffers', [Uint8Array.of(1).buffer, Uint8Array.of(1).buffer], false],
    ['equal plain dates', [Temporal.PlainDate.from('2027-01-08'), Temporal.PlainDate.from('20270108')], false],
    ['other Temporal values', [Temporal.PlainDate.from('2027-01-08'), Temporal.PlainDate.from('2027-01-09')], true],
    ['strings that imitate encoded keys', [1n, 'bigint 1', '\0bigint 1', '\0string \0bigint 1'], true],
    ['maps, by identity', [new Map(), new Map()], true],
    ['equal cycles', [createCycle(1), createCycle(1, 1)], false],
    ['other cycles', [createCycle(1, 1), createCycle(1, 1, 2)], true],
  ])('%s', (_, items, expected) => expect(hasUniqueItems(items)).toBe(expected));

  test('compares deep values, shared values and long arrays', () => {
    const createDeepValue = (leaf: number) => nestValue(50_000, leaf, (inner) => [inner]);
    const createSharedValue = (leaf: number) => nestValue(200, leaf, (inner) => [inner, inner]);
    const manyItems = Array.from({ length: 20_000 }, (_, id) => ({ kind: 'a', at: { id } }));
    expect(
      [[createDeepValue(1), createDeepValue(2)], [createSharedValue(1), createSharedValue(2)], manyItems].map(
        hasUniqueItems,
      ),
    ).toEqual([true, true, true]);
    const repeats = [
      [createDeepValue(1), createDeepValue(1)],
      [createSharedValue(1), createSharedValue(1)],
      [...manyItems, { kind: 'a', at: { id: 7 } }],
    ];
    expect(repeats.map(hasUniqueItems)).toEqual([false, false, false]);
  });

  test.each<[string, (index: number) => unknown, number]>([
    ['bigints that differ only above 64 bits', (index) => BigInt(index) << 64n, 100_000],
    ['objects that hold such bigints', (index) => ({ id: BigInt(index) << 64n }), 50_000],
    ['more numbers than are compared as numbers', (index) => index / 4, 1000],
    ['long strings that differ at the end', (index) => String(index).padStart(40_000), 50],
    ['long strings that differ at the start', (index) => String(index).padEnd(40_000), 50],
  ])('%s', (_, createItem, itemCount) => {
    const items = Array.from({ length: itemCount }, (_, index) => createItem(index));
    expect([items, [...items, createItem(7)]].map(hasUniqueItems)).toEqual([true, false]);
  });

  test.each([[[]], [['a string']]])('zeros are equal, and so are NaNs, in a long array with %j', (others) => {
    const items = [...Array(1000).keys(), NaN, ...others];
    expect([items, [...items, -0], [...items, NaN]].map(hasUniqueItems)).toEqual([true, false, false]);
  });

  test('detects equal cycles whose lengths have a huge common multiple', () => {
    const lengths = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
    expect(hasUniqueItems(lengths.map((length) => createCycle(...Array(length).fill(1))))).toBe(false);
  });

  test('agrees with bisimulation on graphs with cycles and shared nodes', async () => {
    const nodeCount = 7;
    const nodeIndex = fc.nat(nodeCount - 1);
    const label = fc.constantFrom(0, 0, 0, 1);
    const graph = fc.array(fc.tuple(nodeIndex, nodeIndex, label), { minLength: nodeCount, maxLength: nodeCount });
    const agreesWithReference = (edges: [number, number, number][], roots: number[]) => {
      const nodes = edges.map((): unknown[] => []);
      edges.forEach(([left, right, value], index) => nodes[index]!.push(nodes[left], nodes[right], [[value]]));
      // Two nodes that differ do so within `nodeCount` levels.
      const unrollGraph = (index: number, depth: number): string => {
        const [left, right, value] = edges[index]!;
        return depth === 0 ? '' : `(${value}${unrollGraph(left, depth - 1)}${unrollGraph(right, depth - 1)})`;
      };
      const expected = new Set(roots.map((root) => unrollGraph(root, nodeCount))).size === roots.length;
      return hasUniqueItems(roots.map((root) => nodes[root])) === expected;
    };
    await fc.assert(
      fc.property(graph, fc.uniqueArray(nodeIndex, { minLength: 2, maxLength: 5 }), agreesWithReference),
      SETTINGS,
    );
  });

  test('agrees with comparing each pair', async () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom<unknown>(0, 1, [], [0], { a: 0 }),
        fc.array(tie('value'), { maxLength: 2 }),
        fc.dictionary(fc.constantFrom('a', 'b'), tie('value'), { noNullPrototype: true }),
      ),
    }));
    const agreesWithReference = (items: unknown[]) =>
      hasUniqueItems(items) === items.every((a, index) => items.slice(0, index).every((b) => !isDeepStrictEqual(a, b)));
    await fc.assert(fc.property(fc.array(value, { maxLength: 6 }), agreesWithReference), SETTINGS);
  });
});
