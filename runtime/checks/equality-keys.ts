import { isArrayBuffer, isDate } from './built-ins.js';
import { getStringTag } from './objects.js';

/**
 * Returns a `Map` key that is the same for equal values. If `description` is defined, it is encoded instead of `value`.
 */
export type KeyEncoder = (value: unknown, description?: string) => unknown;

// Untrusted input can cause hash collisions in V8, which hashes a number with no seed, a bigint by its lowest 64 bits,
// and a string of over 16,383 characters by its length. Only shorter strings get a seeded hash.
const MAX_KEY_LENGTH = 16_000;
/** Up to this many keys, collisions between numbers cost less than converting them to strings. */
export const MAX_NUMBER_KEYS = 256;

/** Returns an encoder whose keys take constant time to look up in a table of at most `keyCount` of them. */
export function createKeyEncoder(keyCount: number): KeyEncoder {
  let chunkIds: Map<string, number> | undefined;
  return (value, description = describeValue(value, keyCount)) => {
    if (description === undefined) return value;
    // No string that is its own key starts with NUL, and no description starts with a digit.
    if (description.length <= MAX_KEY_LENGTH) return `\0${description}`;
    const ids = (chunkIds ??= new Map<string, number>());
    let key = '';
    for (let start = 0; start < description.length; start += MAX_KEY_LENGTH) {
      const chunk = key + description.slice(start, start + MAX_KEY_LENGTH);
      key = `\0${ids.get(chunk) ?? ids.set(chunk, ids.size).size - 1} `;
    }
    return key;
  };
}

/** Returns the type and the content of `value` as a string, or `undefined` if `value` can be its own key. */
function describeValue(value: unknown, keyCount: number): string | undefined {
  if (typeof value === 'string')
    return value.length > MAX_KEY_LENGTH || value[0] === '\0' ? `string ${value}` : undefined;
  if (typeof value === 'number') return keyCount > MAX_NUMBER_KEYS ? `number ${value}` : undefined;
  // Unlike decimal digits, hexadecimal ones take linear time.
  if (typeof value === 'bigint') return `bigint ${value.toString(16)}`;
  if (typeof value !== 'object' || value === null) return undefined;
  if (isDate(value)) return `Date ${Date.prototype.getTime.call(value)}`;
  const tag = getStringTag(value);
  if (tag === 'URL' || tag.startsWith('Temporal.')) return `${tag} ${JSON.stringify(value)}`;
  if (isArrayBuffer(value)) return `${tag} ${new Uint8Array(value as ArrayBuffer).join()}`;
  if (!ArrayBuffer.isView(value)) return undefined;
  return `${tag} ${new Uint8Array(value.buffer, value.byteOffset, value.byteLength).join()}`;
}
