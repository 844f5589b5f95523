import { createNotTransformedError } from './not-transformed.js';

/**
 * The transformer recognizes this file's functions as guardsmith's by this export, wherever the package is installed.
 */
export type DeclaredByGuardsmith = true;

/**
 * Options that change the generated code. Each must have a literal type at the call.
 *
 * @example
 * ```ts
 * import { isA, type GuardOptions } from 'guardsmith';
 *
 * const strict = { exact: true } as const satisfies GuardOptions;
 * isA<{ id: number }>({ id: 1, admin: true }, strict); // => false
 * ```
 */
export interface GuardOptions {
  /** Rejects undeclared own enumerable keys, at any depth. */
  readonly exact?: boolean | undefined;
}

declare const exactBrand: unique symbol;

/**
 * The type-level brand of {@link Exact}. It does not exist at run time.
 *
 * @example
 * ```ts
 * import type { ExactMark } from 'guardsmith';
 *
 * const point: { x: number } & ExactMark = { x: 1 };
 * ```
 */
export interface ExactMark {
  readonly [exactBrand]?: never;
}

/**
 * The type that an exact guard narrows to. It is a subtype of `T`, so a value that fails only because of an unknown
 * key keeps the type `T` in the `else` branch.
 *
 * @example
 * ```ts
 * import { typeCheckFor, type Exact } from 'guardsmith';
 *
 * const points: Exact<{ x: number }>[] = [{ x: 1 }].filter(typeCheckFor<{ x: number }>({ exact: true }));
 * ```
 */
export type Exact<T> = T extends object ? T & ExactMark : T;

/**
 * Returns whether `value` matches `T` and has no unknown keys.
 *
 * @typeParam T - The expected type.
 * @param value - The value to validate.
 * @param options - `exact: true` rejects keys that `T` does not declare.
 * @returns `true` if `value` is valid.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { isA } from 'guardsmith';
 *
 * isA<{ id: number }>({ id: 1, admin: true }, { exact: true }); // => false
 * ```
 */
export function isA<T>(value: unknown, options: GuardOptions & { readonly exact: true }): value is Exact<T>;
/**
 * Returns whether `value` matches `T`. For the reasons why it does not, use {@link validate}.
 *
 * @typeParam T - The expected type.
 * @param value - The value to validate.
 * @param options - Compile-time options, written as literals.
 * @returns `true` if `value` is valid.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { isA } from 'guardsmith';
 *
 * isA<{ id: number }>({ id: 1 }); // => true
 * isA<{ id: number }>({ id: '1' }); // => false
 * ```
 */
export function isA<T>(value: unknown, options?: GuardOptions): value is T;
export function isA(): boolean {
  throw createNotTransformedError('isA');
}

/**
 * Creates a type guard for `T` that rejects unknown keys.
 *
 * @typeParam T - The expected type.
 * @param options - `exact: true` rejects keys that `T` does not declare.
 * @returns A function that behaves like {@link isA}.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { typeCheckFor } from 'guardsmith';
 *
 * const isPoint = typeCheckFor<{ x: number }>({ exact: true });
 * isPoint({ x: 1, y: 2 }); // => false
 * ```
 */
export function typeCheckFor<T>(
  options: GuardOptions & { readonly exact: true },
): (value: unknown) => value is Exact<T>;
/**
 * Creates a reusable type guard for `T`.
 *
 * @typeParam T - The expected type.
 * @param options - Compile-time options, written as literals.
 * @returns A function that behaves like {@link isA}.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { typeCheckFor } from 'guardsmith';
 *
 * [1, 'two', 3].filter(typeCheckFor<number>()); // => [1, 3]
 * ```
 */
export function typeCheckFor<T>(options?: GuardOptions): (value: unknown) => value is T;
export function typeCheckFor(): (value: unknown) => boolean {
  throw createNotTransformedError('typeCheckFor');
}
