import type { Result } from '../runtime/issues/issue.js';
import type { ParseOptions } from '../runtime/coercion/parse-options.js';
import type { GuardOptions } from './guards.js';
import type { Json } from './json-type.js';
import { createNotTransformedError } from './not-transformed.js';
import type { KeyCaseOptions } from '../runtime/graph/key-case.js';

/** The transformer recognizes this file's functions as guardsmith's by this export. */
export type DeclaredByGuardsmith = true;

/**
 * Parses JSON as `T`. It is `JSON.parse` followed by {@link parse} with `coerce: 'json'`, and the inverse of
 * {@link stringify}.
 *
 * @typeParam T - The expected type.
 * @param text - JSON, as a string or UTF-8 bytes.
 * @param options - The options of {@link parse}, except `coerce`.
 * @returns The parsed value, with dates, bigints, sets and maps restored.
 * @throws {@link TypeCheckError} if `text` is not JSON or does not match `T`.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { parseJson } from 'guardsmith';
 *
 * parseJson<{ id: bigint }>('{"id":"7"}'); // => { id: 7n }
 * ```
 */
export function parseJson<T>(
  text: string | Uint8Array,
  options?: GuardOptions & KeyCaseOptions & Omit<ParseOptions, 'coerce'>,
): T;
export function parseJson(): unknown {
  throw createNotTransformedError('parseJson');
}

/**
 * Like {@link parseJson}, but returns the issues instead of throwing.
 *
 * @typeParam T - The expected type.
 * @param text - JSON, as a string or UTF-8 bytes.
 * @param options - The options of {@link parse}, except `coerce`.
 * @returns `{ ok: true, value }` or `{ ok: false, issues }`.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { tryParseJson } from 'guardsmith';
 *
 * tryParseJson<{ id: number }>('{ id: 7 }').ok; // => false
 * ```
 */
export function tryParseJson<T>(
  text: string | Uint8Array,
  options?: GuardOptions & KeyCaseOptions & Omit<ParseOptions, 'coerce'>,
): Result<T>;
export function tryParseJson(): unknown {
  throw createNotTransformedError('tryParseJson');
}

/**
 * Validates `value` and converts it to JSON-safe data, with keys in snake_case.
 *
 * @param value - The value to convert.
 * @param options - `keyCase`, written as a literal.
 * @returns A copy with only the declared keys, under their serialized names.
 * @throws {@link TypeCheckError} if `value` is invalid or JSON would lose data.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { encode } from 'guardsmith';
 *
 * encode<{ pageSize: number }>({ pageSize: 20 }, { keyCase: 'snake_case' }); // => { page_size: 20 }
 * ```
 */
export function encode<T>(value: T, options: { readonly keyCase: 'snake_case' }): Json<T, { keyCase: 'snake_case' }>;
/**
 * Validates `value` and converts it to JSON-safe data, with keys in kebab-case.
 *
 * @param value - The value to convert.
 * @param options - `keyCase`, written as a literal.
 * @returns A copy with only the declared keys, under their serialized names.
 * @throws {@link TypeCheckError} if `value` is invalid or JSON would lose data.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { encode } from 'guardsmith';
 *
 * encode<{ pageSize: number }>({ pageSize: 20 }, { keyCase: 'kebab-case' }); // => { 'page-size': 20 }
 * ```
 */
export function encode<T>(value: T, options: { readonly keyCase: 'kebab-case' }): Json<T, { keyCase: 'kebab-case' }>;
/**
 * Validates `value` and converts it to JSON-safe data, with keys in PascalCase.
 *
 * @param value - The value to convert.
 * @param options - `keyCase`, written as a literal.
 * @returns A copy with only the declared keys, under their serialized names.
 * @throws {@link TypeCheckError} if `value` is invalid or JSON would lose data.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { encode } from 'guardsmith';
 *
 * encode<{ pageSize: number }>({ pageSize: 20 }, { keyCase: 'PascalCase' }); // => { PageSize: 20 }
 * ```
 */
export function encode<T>(value: T, options: { readonly keyCase: 'PascalCase' }): Json<T, { keyCase: 'PascalCase' }>;
/**
 * Validates `value` and converts it to JSON-safe data, with keys in SCREAMING_SNAKE_CASE.
 *
 * @param value - The value to convert.
 * @param options - `keyCase`, written as a literal.
 * @returns A copy with only the declared keys, under their serialized names.
 * @throws {@link TypeCheckError} if `value` is invalid or JSON would lose data.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { encode } from 'guardsmith';
 *
 * encode<{ pageSize: number }>({ pageSize: 20 }, { keyCase: 'SCREAMING_SNAKE_CASE' }); // => { PAGE_SIZE: 20 }
 * ```
 */
export function encode<T>(
  value: T,
  options: { readonly keyCase: 'SCREAMING_SNAKE_CASE' },
): Json<T, { keyCase: 'SCREAMING_SNAKE_CASE' }>;
/**
 * Validates `value` and converts it to JSON-safe data, for frameworks that call `JSON.stringify`.
 *
 * @typeParam T - The type that selects the keys to keep.
 * @param value - The value to convert.
 * @param options - `keyCase`, written as a literal.
 * @returns A copy with only the declared keys, in their serialized forms.
 * @throws {@link TypeCheckError} if `value` is invalid or JSON would lose data, as for `NaN` or a cycle.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { encode } from 'guardsmith';
 *
 * const user = { id: 7n, passwordHash: 'secret' };
 * encode<{ id: bigint }>(user); // => { id: '7' }
 * ```
 */
export function encode<T>(value: T, options?: KeyCaseOptions<undefined>): Json<T>;
export function encode(): unknown {
  throw createNotTransformedError('encode');
}

/**
 * Validates `value` and serializes its declared keys. {@link parseJson} is the inverse.
 *
 * @typeParam T - The type that selects the keys to keep.
 * @param value - The value to serialize.
 * @param options - `keyCase`, written as a literal.
 * @returns The result of {@link encode}, as a JSON string.
 * @throws {@link TypeCheckError} if `value` is invalid or JSON would lose data, as for `NaN` or a cycle.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { stringify } from 'guardsmith';
 *
 * stringify<{ tags: Set<string> }>({ tags: new Set(['gift']) }); // => '{"tags":["gift"]}'
 * ```
 */
export function stringify<T>(value: T, options?: KeyCaseOptions): string;
export function stringify(): unknown {
  throw createNotTransformedError('stringify');
}
