import { fromJsonSchema, parseTsType } from '../../../src/dynamic.js';

describe('an applicator keyword in a recursive schema', () => {
  const self = { $ref: '#' };
  const tree = { $ref: '#/$defs/tree' };
  const own = { type: ['array', 'number'], items: self, $defs: { tree: { type: ['array', 'number'], items: tree } } };
  const DEPTH = 1500;

  /** Returns nested arrays around `end` that count their reads. */
  function createNestedArrays(end: unknown) {
    const counts = { reads: 0 };
    const wrapInArray = (inner: unknown) =>
      Object.defineProperty([], 0, { enumerable: true, get: () => (counts.reads++, inner) });
    return { tally: counts, value: Array.from({ length: DEPTH }).reduce(wrapInArray, end) };
  }

  test.each<[string, object]>([
    ['contains', { contains: tree }],
    [
      'if and not, in a member that fails,',
      { anyOf: [{ type: 'array' }, { type: 'number' }, { if: tree, then: { not: tree } }] },
    ],
  ])('%s reads each level a bounded number of times', (_, keywords) => {
    const schema = fromJsonSchema({ ...own, ...keywords });
    const checks = [
      schema.is,
      (value: unknown) => schema.validate(value).ok,
      (value: unknown) => schema.tryParse(value).ok,
    ];
    for (const check of checks) {
      for (const end of [1, 'a']) {
        const { tally: counts, value } = createNestedArrays(end);
        expect(check(value)).toBe(end === 1);
        // Without memoization, each level would be read DEPTH / 2 times.
        expect(counts.reads / DEPTH).toBeLessThan(DEPTH / 8);
      }
    }
  });

  test('no memoized result is reused by a later call', () => {
    const { is } = fromJsonSchema({ $defs: own.$defs, contains: tree });
    const end: unknown[] = [1];
    const value = [Array.from({ length: 60_000 }).reduce((inner) => [inner], end)];
    expect(is(value)).toBe(true);
    end[0] = 'a';
    expect(is(value)).toBe(false);
  });
});

describe('intersections of unions', () => {
  const printIntersection = (count: number, printMember: (n: number) => string) =>
    Array.from({ length: count }, (_, n) => printMember(n)).join(' & ');
  const printObjectUnion = (n: number) => `({ a${n}: 1 } | { b${n}: 1 })`;

  test.each<[string, (n: number) => string]>([
    ['objects', printObjectUnion],
    ['properties', (n) => `{ value: ${printObjectUnion(n)} }`],
    ['templates', (n) => `(\`\${string}a${n}\` | \`b${n}\${string}\`)`],
  ])('14 unions of %s are rejected as too large', (_, printMember) => {
    expect(() => parseTsType(printIntersection(14, printMember))).toThrow('is too large');
  });

  test('a few unions are distributed, and so are large unions whose members exclude each other', () => {
    expect(parseTsType(printIntersection(3, printObjectUnion)).is({ a0: 1, b1: 1, a2: 1 })).toBe(true);
    const printTaggedUnion = (key: string) =>
      Array.from({ length: 100 }, (_, n) => `{ tag: ${n}; ${key}: 1 }`).join(' | ');
    expect(parseTsType(`(${printTaggedUnion('a')}) & (${printTaggedUnion('b')})`).is({ tag: 7, a: 1, b: 1 })).toBe(
      true,
    );
  });
});
