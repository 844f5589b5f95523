// Values that could overflow the stack or multiply the work. Work is measured in property reads, not time.
import { compileGuard, compileAndRun, type Guard } from '../../unit/support/compile.js';
import { nestValue } from '../../unit/support/large-values.js';

let guards: Record<'list' | 'json' | 'fork' | 'either' | 'nested' | 'optional', Guard>;
beforeAll(() => {
  guards = compileAndRun(`import { typeCheckFor } from 'guardsmith';
    interface List { next: List | null }
    type Json = string | Json[] | { [key: string]: Json };
    interface Fork { left: Fork | null; right: Fork | null }
    type Either = { next: Either; a: 1 } | { next: Either; b: 2 } | null;
    type Nested = null | Set<Nested> | Map<Nested, Nested>;
    export const guards = {
      list: typeCheckFor<List>({ exact: true }),
      json: typeCheckFor<Json>(),
      fork: typeCheckFor<Fork>(),
      either: typeCheckFor<Either>(),
      nested: typeCheckFor<Nested>(),
      optional: typeCheckFor<(1 | undefined)[]>(),
    };`).guards;
});

const createLink = (next: unknown) => ({ next });

describe('depth', () => {
  test('a linked list of a million nodes', () => {
    expect([null, { next: null, extra: 1 }].map((end) => guards.list(nestValue(1e6, end, createLink)))).toEqual([
      true,
      false,
    ]);
  });

  test('alternating arrays and dictionaries', () => {
    const wrap = (inner: unknown, level: number) => (level % 2 ? [inner] : { inner });
    expect(['end', 0].map((end) => guards.json(nestValue(2e4, end, wrap)))).toEqual([true, false]);
  });

  test('sets and the keys of maps', () => {
    const wrap = (inner: unknown, level: number) => (level % 2 ? new Set([inner]) : new Map([[inner, null]]));
    expect([null, 0].map((end) => guards.nested(nestValue(1e4, end, wrap)))).toEqual([true, false]);
  });
});

describe('cycles', () => {
  function createCycle(length: number, rightValue: unknown) {
    const last = { left: null as unknown, right: rightValue };
    return (last.left = nestValue(length - 1, last, (left) => ({ left, right: null })));
  }

  test.each([1, 2, 199, 200, 201, 50_000])('a cycle of %i nodes is accepted only if every node is valid', (length) => {
    expect([guards.fork(createCycle(length, null)), guards.fork(createCycle(length, 0))]).toEqual([true, false]);
  });

  test('no memoized result is reused by a later call', () => {
    const value = createCycle(3, null) as { right: unknown };
    expect(guards.fork(value)).toBe(true);
    value.right = 0;
    expect(guards.fork(value)).toBe(false);
  });
});

describe('the work is linear in the size of the value', () => {
  let reads = 0;
  const defineCountedProperty = (key: string, value: unknown, others: object) =>
    Object.defineProperty(others, key, { enumerable: true, get: () => (reads++, value) });

  function createSelfReferencingArray(size: number) {
    const elements: unknown[] = [];
    for (let index = 0; index < size; index++) elements.push(defineCountedProperty('crowd', elements, {}));
    return elements;
  }

  test.each<[string, keyof typeof guards, boolean, (size: number) => unknown]>([
    [
      'shared nodes',
      'fork',
      true,
      (size) => nestValue(size, null, (inner) => defineCountedProperty('left', inner, { right: inner })),
    ],
    [
      'a union whose members all descend',
      'either',
      false,
      (size) => nestValue(size, 0, (inner) => defineCountedProperty('next', inner, { a: 1, b: 2 })),
    ],
    ['one array referenced by all of its elements', 'json', true, createSelfReferencingArray],
  ])('%s', (_, guard, isValid, createValue) => {
    const [few, many] = [3000, 30_000].map((size) => {
      reads = 0;
      expect(guards[guard](createValue(size))).toBe(isValid);
      return reads;
    });
    expect(many).toBeLessThan(few! * 20);
  });
});

test('the holes of a sparse array are not visited one by one', () => {
  expect([1, 2].map((last) => guards.optional(Object.assign([], { 4e9: last })))).toEqual([true, false]);
});

test('an array that is too long fails before any element is read', () => {
  const guard = compileGuard(`{ id: number }[] & import('guardsmith').MaxItems<2>`);
  let reads = 0;
  const item = Object.defineProperty({}, 'id', { get: () => ++reads });
  expect([[item, item, item], null, undefined, 'ab'].filter(guard)).toEqual([]);
  expect(reads).toBe(0);
  expect(guard([item, item])).toBe(true);
});

describe('getters', () => {
  test('a getter may return a new copy on each read, above a deep mismatch', () => {
    let reads = 0;
    const createCopyingObject = (inner: unknown) => ({
      get items() {
        if (++reads > 1e5) throw new Error('The walk does not end.');
        return [inner];
      },
    });
    expect(['end', 0].map((end) => guards.json(nestValue(1000, end, createCopyingObject)))).toEqual([true, false]);
  });

  test('an exception propagates, and the guard works afterwards', () => {
    const throwingObject = Object.defineProperty({}, 'next', { get: () => JSON.parse('{') });
    expect(() => guards.list(nestValue(1000, throwingObject, createLink))).toThrow('JSON');
    expect([null, 0].map((end) => guards.list(nestValue(1000, end, createLink)))).toEqual([true, false]);
  });

  test("a getter may run a guard during another guard's traversal", () => {
    const createReentrantList = (end: unknown, inner: unknown) =>
      nestValue(
        1000,
        {
          get next() {
            guards.list(nestValue(1000, inner, createLink));
            return nestValue(1000, end, createLink);
          },
        },
        createLink,
      );
    expect([guards.list(createReentrantList(null, 0)), guards.list(createReentrantList(0, null))]).toEqual([
      true,
      false,
    ]);
  });
});
