import { hasUniqueItems } from '../checks/unique-items.js';

/** Returns the JSON text of `value`, or `undefined` if it does not round-trip through JSON. */
export function stringifyLosslessly(value: unknown): string | undefined {
  try {
    const json = JSON.stringify(value);
    return isDeepEqual(value, JSON.parse(json)) ? json : undefined;
  } catch {
    return undefined;
  }
}

export function isDeepEqual(a: unknown, b: unknown): boolean {
  return !hasUniqueItems([a, b]);
}
