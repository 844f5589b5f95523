function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/**
 * Counts the keys of `input`, at any depth, that `result` lacks. A missing key counts once, whatever its value
 * contains.
 */
export function countDroppedKeys(input: unknown, result: unknown): number {
  if (!isObject(input) || !isObject(result)) return 0;
  let count = 0;
  for (const [key, value] of Object.entries(input)) {
    count += Object.hasOwn(result, key) ? countDroppedKeys(value, result[key]) : 1;
  }
  return count;
}
