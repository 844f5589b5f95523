type ElementGuard = (value: unknown, depth?: number) => boolean;

// These use the built-in iterator, so that a subclass cannot hide its contents. For a proxy it throws, and the proxy's
// own iterator is used.

export function getMapEntries(map: Map<unknown, unknown>): Iterable<[unknown, unknown]> {
  try {
    return Map.prototype.entries.call(map);
  } catch {
    return map;
  }
}

export function getSetMembers(set: Set<unknown>): Iterable<unknown> {
  try {
    return Set.prototype.values.call(set);
  } catch {
    return set;
  }
}

export function testEveryEntry(
  map: Map<unknown, unknown>,
  testKey: ElementGuard,
  testValue: ElementGuard,
  depth?: number,
): boolean {
  for (const [key, value] of getMapEntries(map)) {
    if (!testKey(key, depth) || !testValue(value, depth)) return false;
  }
  return true;
}

export function testEveryMember(set: Set<unknown>, test: ElementGuard, depth?: number): boolean {
  for (const member of getSetMembers(set)) {
    if (!test(member, depth)) return false;
  }
  return true;
}

/**
 * Applies `test` to the elements of `array` from `start` to `end`, and skips holes. A sparse array can have a length of
 * four billion, so after the first hole this iterates over keys.
 */
export function testPresentElements(
  array: unknown[],
  start: number,
  end: number,
  test: ElementGuard,
  depth?: number,
): boolean {
  let index = start;
  for (; index < end && index in array; index++) if (!test(array[index], depth)) return false;
  const isValidElement = (key: string): boolean => !isIndexBetween(key, index, end) || test(array[+key], depth);
  return index >= end || Object.getOwnPropertyNames(array).every(isValidElement);
}

/** An array that is longer than this is treated as possibly sparse. */
export const MAX_DENSE_LENGTH = 1_000_000;

/**
 * Returns the indexes to read in a long `array` that has holes between `start` and `end`: those outside that range,
 * those with an element, and the first hole, which represents all holes. Returns `undefined` if every index should be
 * read.
 */
export function getSparseIndexes(array: readonly unknown[], start: number, end: number): number[] | undefined {
  if (array.length <= MAX_DENSE_LENGTH) return undefined;
  let hole = start;
  while (hole < end && hole in array) hole++;
  if (hole >= end) return undefined;
  const createRange = (from: number, to: number): number[] =>
    Array.from({ length: to - from }, (_, index) => from + index);
  const laterKeys = Object.getOwnPropertyNames(array).filter((key) => isIndexBetween(key, hole, end));
  return [...createRange(0, hole + 1), ...laterKeys.map(Number), ...createRange(end, array.length)];
}

function isIndexBetween(key: string, low: number, high: number): boolean {
  return String(+key >>> 0) === key && +key > low && +key < high;
}

/**
 * The first three elements are read at constant indexes, so a point or a color needs no loop. The loop is unrolled four
 * times: V8 infers the element type from the array's elements kind, so the loop overhead is the only cost.
 */
export function isNumberArray(value: unknown): boolean {
  if (!Array.isArray(value)) return false;
  const { length } = value;
  if (
    (length > 0 && typeof value[0] !== 'number') ||
    (length > 1 && typeof value[1] !== 'number') ||
    (length > 2 && typeof value[2] !== 'number')
  ) {
    return false;
  }
  for (let index = length - 1; index > 2; index -= 4) {
    if (
      typeof value[index] !== 'number' ||
      typeof value[index - 1] !== 'number' ||
      typeof value[index - 2] !== 'number' ||
      typeof value[index - 3] !== 'number'
    ) {
      return false;
    }
  }
  return true;
}

export function isStringArray(value: unknown): boolean {
  // After a read of `length`, V8 inlines `findIndex`, which then takes half the time of a `for` loop.
  return (
    Array.isArray(value) &&
    (value.length === 0 || Array.prototype.findIndex.call(value, (item) => typeof item !== 'string') < 0)
  );
}
