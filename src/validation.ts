import type { ErrorOptions, Result } from '../runtime/issues/issue.js';
import type { ParseOptions } from '../runtime/coercion/parse-options.js';
import type { GuardOptions } from './guards.js';
import { createNotTransformedError } from './not-transformed.js';
import type { KeyCaseOptions } from '../runtime/graph/key-case.js';

/** The transformer recognizes this file's functions as guardsmith's by this export. */
export type DeclaredByGuardsmith = true;

/**
 * Asserts that `value` matches `T`, and narrows its type.
 *
 * @typeParam T - The expected type.
 * @param value - The value to validate.
 * @param options - `exact`, and options for the error.
 * @throws {@link TypeCheckError} if `value` is invalid.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { assertIsA } from 'guardsmith';
 *
 * const settings: unknown = { ports: [80, '443'] };
 * assertIsA<{ ports: number[] }>(settings, { label: 'settings' });
 * // throws settings.ports[1]: expected number, got string
 * ```
 */
export function assertIsA<T>(value: unknown, options?: GuardOptions & ErrorOptions): asserts value is T;
export function assertIsA(): void {
  throw createNotTransformedError('assertIsA');
}

/**
 * Validates `value` against `T` without copying it. To strip unknown keys and apply defaults, use {@link tryParse}.
 *
 * @typeParam T - The expected type.
 * @param value - The value to validate.
 * @param options - `exact`, and options for the issues.
 * @returns `{ ok: true, value }` with the same value, or `{ ok: false, issues }`.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { validate } from 'guardsmith';
 *
 * const result = validate<{ id: number }>({ id: 'a' });
 * result.ok ? [] : result.issues[0]?.path; // => ['id']
 * ```
 */
export function validate<T>(value: unknown, options?: GuardOptions & ErrorOptions): Result<T>;
export function validate(): unknown {
  throw createNotTransformedError('validate');
}

/**
 * Parses `value` as `T`: validates it, strips unknown keys, and applies defaults, transforms and coercion.
 *
 * @typeParam T - The expected type.
 * @param value - The input. It is not mutated.
 * @param options - Coercion, the handling of unknown keys, and options for the issues.
 * @returns A copy of `value` that matches `T`.
 * @throws {@link TypeCheckError} if `value` is invalid.
 * @throws `Error` if the call was not transformed.
 * @see {@link tryParse}, {@link parseAsync}
 * @example
 * ```ts
 * import { parse } from 'guardsmith';
 *
 * parse<{ page: number }>({ page: '2', debug: '1' }, { coerce: true }); // => { page: 2 }
 * ```
 */
export function parse<T>(value: unknown, options?: GuardOptions & KeyCaseOptions & ParseOptions): T;
export function parse(): unknown {
  throw createNotTransformedError('parse');
}

/**
 * Like {@link parse}, but returns the issues instead of throwing. It is the equivalent of zod's `safeParse`.
 *
 * @typeParam T - The expected type.
 * @param value - The input. It is not mutated.
 * @param options - Coercion, the handling of unknown keys, and options for the issues.
 * @returns `{ ok: true, value }` with the parsed copy, or `{ ok: false, issues }`.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { tryParse } from 'guardsmith';
 *
 * tryParse<{ page: number }>({ page: 2, debug: true }); // => { ok: true, value: { page: 2 } }
 * ```
 */
export function tryParse<T>(value: unknown, options?: GuardOptions & KeyCaseOptions & ParseOptions): Result<T>;
export function tryParse(): unknown {
  throw createNotTransformedError('tryParse');
}

/**
 * Like {@link parse}, but also awaits each {@link SatisfiesAsync} refinement.
 *
 * @typeParam T - The expected type.
 * @param value - The input. It is not mutated.
 * @param options - Coercion, the handling of unknown keys, and options for the issues.
 * @returns A promise of the parsed copy. It rejects with a {@link TypeCheckError} if `value` is invalid.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { parseAsync, type SatisfiesAsync } from 'guardsmith';
 *
 * const isAvailable = async (name: string) => name !== 'admin';
 *
 * void parseAsync<string & SatisfiesAsync<typeof isAvailable>>('ada').then((name) => {
 *   name; // => 'ada'
 * });
 * ```
 */
export function parseAsync<T>(value: unknown, options?: GuardOptions & KeyCaseOptions & ParseOptions): Promise<T>;
export function parseAsync(): unknown {
  throw createNotTransformedError('parseAsync');
}

/**
 * Like {@link parseAsync}, but resolves to the issues instead of rejecting.
 *
 * @typeParam T - The expected type.
 * @param value - The input. It is not mutated.
 * @param options - Coercion, the handling of unknown keys, and options for the issues.
 * @returns A promise of `{ ok: true, value }` or `{ ok: false, issues }`.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { tryParseAsync, type SatisfiesAsync } from 'guardsmith';
 *
 * const isAvailable = async (name: string) => name !== 'admin';
 *
 * void tryParseAsync<string & SatisfiesAsync<typeof isAvailable>>('admin').then((result) => {
 *   result.ok; // => false
 * });
 * ```
 */
export function tryParseAsync<T>(
  value: unknown,
  options?: GuardOptions & KeyCaseOptions & ParseOptions,
): Promise<Result<T>>;
export function tryParseAsync(): unknown {
  throw createNotTransformedError('tryParseAsync');
}
