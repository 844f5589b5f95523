/** Returns `createElement(index)` for each index below `count`. */
export const createArray = <Element>(count: number, createElement: (index: number) => Element) =>
  Array.from({ length: count }, (_, index) => createElement(index));

/** Returns `leaf`, wrapped `levelCount` times with `wrap`. */
export function nestValue(levelCount: number, leaf: unknown, wrap: (inner: unknown, level: number) => unknown) {
  let value = leaf;
  for (let level = 0; level < levelCount; level++) value = wrap(value, level);
  return value;
}
