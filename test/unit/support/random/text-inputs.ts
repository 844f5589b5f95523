// Converts a value to the input of a format that has only strings, such as a query or a form.
const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

function formatScalar(value: unknown): unknown {
  if (value instanceof Date) return Number.isNaN(+value) ? '' : value.toISOString();
  if (value === undefined) return '';
  return ['number', 'bigint', 'boolean'].includes(typeof value) ? String(value) : value;
}

/** Returns `value` with scalars as strings, and each array of one element as that element. */
export function toStringValues(value: unknown, depth = 0): unknown {
  if (depth > 8) return value;
  if (Array.isArray(value))
    return value.length === 1
      ? toStringValues(value[0], depth + 1)
      : value.map((item) => toStringValues(item, depth + 1));
  if (!isPlain(value)) return formatScalar(value);
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, toStringValues(child, depth + 1)]));
}

/** Returns the scalars of `value` as entries with names such as `a.b` and `a[0][b]`. */
export function toEntries(value: unknown, name = '', depth = 0): [string, string][] {
  if (depth > 8) return [];
  if (Array.isArray(value)) return value.flatMap((item, index) => toEntries(item, `${name}[${index}]`, depth + 1));
  if (!isPlain(value)) return typeof formatScalar(value) === 'string' ? [[name, formatScalar(value) as string]] : [];
  const getChildName = (key: string) => (depth === 0 ? key : depth % 2 === 1 ? `${name}.${key}` : `${name}[${key}]`);
  return Object.entries(value).flatMap(([key, child]) => toEntries(child, getChildName(key), depth + 1));
}
