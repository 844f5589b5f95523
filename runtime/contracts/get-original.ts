/**
 * Returns the key under which a view exposes its original. The symbol is global, so every copy of the package
 * recognizes every view.
 */
export const getOriginalKey = (): symbol => Symbol.for('guardsmith.original');

/** Returns the original of a `typeSafe` view, or `value` if it is not a view. */
export function getOriginal(value: unknown): unknown {
  const isView = typeof value === 'object' && value !== null && getOriginalKey() in value;
  const original: unknown = isView ? Reflect.get(value, getOriginalKey()) : undefined;
  return original ? getOriginal(original) : value;
}
