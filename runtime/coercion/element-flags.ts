// Describes the elements of array types inside the flat number array of a `NestingMetadata` or a `FieldMetadata`. The
// array starts with the flags of each key. The upper bits of an array type's flags hold the offset of its element
// record, `[tupleLength, restFlags, ...tupleFlags]`, which follows in the same array. Offsets can express recursive
// types.

/** The flags of a type, as bits below this value. The offset of its element record is a multiple of it. */
export const OFFSET_UNIT = 131_072;

/** The maximum number of arrays, directly inside each other, that coercion descends into. It bounds the call stack. */
export const MAX_ARRAY_DEPTH = 32;

/** Returns the number of leading elements that have a fixed index in the array type with `flags`. */
export function getTupleLength(table: readonly number[], flags: number): number {
  return table[(flags / OFFSET_UNIT) | 0] as number;
}

/** Returns the flags of the element at `index` of the array type with `flags`. */
export function getElementFlags(table: readonly number[], flags: number, index: number): number {
  return table[((flags / OFFSET_UNIT) | 0) + (index < getTupleLength(table, flags) ? index + 2 : 1)] as number;
}

/**
 * Arranges `elements`, whose keys are decimal indexes with no leading zeros, as an array. An index below `fixedLength` is
 * kept. All others only determine the order, so that the sender cannot choose the length of the array.
 */
export function arrangeByIndex<Element, Result>(
  elements: ReadonlyMap<string, Element>,
  fixedLength: number,
  readElement: (element: Element, index: number) => Result,
): Result[] {
  const array: Result[] = [];
  for (const key of sortIndexes(elements)) {
    const index = +key < fixedLength ? +key : Math.max(fixedLength, array.length);
    array[index] = readElement(elements.get(key) as Element, index);
  }
  return array;
}

/** Returns the keys of `elements` in numeric order. It compares strings, because an index may be an unsafe integer. */
export function sortIndexes(elements: ReadonlyMap<string, unknown>): string[] {
  return [...elements.keys()].sort((left, right) => left.length - right.length || (left < right ? -1 : 1));
}
