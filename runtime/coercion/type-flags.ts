// The type metadata for the coercion modes that have a `reshape` step.
import { hasOwn, setOwnProperty } from '../checks/objects.js';

/** Bit flags that describe the type of a property or an element. */
export type TypeFlags = number;
export const IS_OPTIONAL = 1;
export const HAS_DEFAULT = 2;
export const ACCEPTS_NULL = 4;
export const ACCEPTS_BLANK = 8;
/** It accepts only booleans, and optionally `null` or `undefined`. */
export const IS_CHECKBOX = 16;
/** It accepts only arrays, and optionally `null` or `undefined`. */
export const IS_ARRAY = 32;
/** It accepts only data objects, and optionally `null` or `undefined`. */
export const IS_GROUP = 64;
export const MAY_BE_ARRAY = 128;
export const MAY_BE_GROUP = 256;
/** It accepts only tuples with no rest element, and optionally `null` or `undefined`. */
export const IS_TUPLE = 512;
/** It has a `Split` or a `ParseWith`, which must receive a single string unchanged. */
export const READS_RAW_STRING = 1024;
export const ACCEPTS_UNDEFINED = 2048;
export const ACCEPTS_FALSE = 4096;
export const IS_UNKNOWN = 8192;
/** It is an object or a tuple of booleans only, so a browser submits nothing for it if no box is checked. */
export const IS_CHECKBOX_GROUP = 16_384;
/** The input or its elements may reach the result or a user's function without a call of `reshape`. */
export const NEEDS_PLAIN_OBJECT = 32_768;
/** It accepts an array or an object, and no string that has to reach it unchanged, so a variable may hold JSON. */
export const READS_JSON = 65_536;

/**
 * The keys of an object type, the flags of each, and the flags of the values of its index signatures. The flags
 * continue with the element records that `element-flags.ts` describes.
 */
export type FieldMetadata = readonly [keys: readonly string[], flags: readonly TypeFlags[], others?: TypeFlags];

export type Fields = Record<string, unknown>;

/** Returns a mutable plain object with the own properties of `source`, and those of `keys` that `source` inherits. */
export function copyFields(source: object, keys: readonly string[]): Fields {
  const fields: Fields = { ...source };
  for (const key of keys)
    if (!hasOwn(fields, key) && !(key in fields) && key in source) fields[key] = (source as Fields)[key];
  return fields;
}

/** Sets `fields[key]` to `value`, or deletes it if `value` is `undefined`. */
export function setOrDeleteField(fields: Fields, key: string, value: unknown): void {
  if (!hasOwn(fields, key)) {
    if (value !== undefined) setOwnProperty(fields, key, value);
  } else if (value === undefined) delete fields[key];
  else fields[key] = value;
}
