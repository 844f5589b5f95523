/** @ts-ignore fast-check is an optional peer, and `stateAssertionFor` does without it. */ // eslint-disable-line @typescript-eslint/ban-ts-comment
import type { TemporalValue } from '../../runtime/checks/temporal.js';
import type { Arbitrary } from 'fast-check';
import type { NearMiss } from '../../runtime/testing/near-miss-type.js';
import type { StateOptions } from '../../runtime/testing/state/state-options.js';
import { createNotTransformedError } from '../not-transformed.js';

/** The transformer recognizes this file's functions as guardsmith's by this export. */
export type DeclaredByGuardsmith = true;

/**
 * A deep partial of `T`: the expectation of a state assertion.
 *
 * @example
 * ```ts
 * import type { Expected } from 'guardsmith/testing';
 *
 * const expected: Expected<{ notes: { text: string; isPinned: boolean }[] }> = { notes: [{ text: 'Milk' }] };
 * ```
 */
export type Expected<T> = T extends
  | string
  | number
  | bigint
  | boolean
  | symbol
  | Date
  | TemporalValue
  | RegExp
  | ArrayBufferView
  | ((...args: never) => unknown)
  ? T
  : T extends ReadonlyMap<infer Key, infer Value>
    ? ReadonlyMap<Key, Expected<Value>>
    : T extends ReadonlySet<infer Member>
      ? ReadonlySet<Expected<Member>>
      : T extends readonly (infer Item)[]
        ? Expected.OfArray<Item>
        : T extends object
          ? Expected.OfObject<T>
          : T;

/**
 * Named components of `Expected<T>`, which declaration files refer to because they cannot
 * inline a recursive type.
 *
 * @hidden
 */
// eslint-disable-next-line @typescript-eslint/no-namespace -- it holds only types
export declare namespace Expected {
  type OfArray<Element> = readonly Expected<Element>[];
  type OfObject<T> = { readonly [Key in keyof T]?: Expected<T[Key]> | undefined };
}

/**
 * Creates a fast-check arbitrary of valid values of `T`, for property-based tests and mock data.
 *
 * @typeParam T - The type to generate, including its constraints.
 * @returns An arbitrary whose values shrink.
 * @throws `Error` if a required part of `T` cannot be generated, or the call was not transformed.
 * @example
 * ```ts
 * import * as fc from 'fast-check';
 * import type { Minimum } from 'guardsmith';
 * import { arbitraryFor } from 'guardsmith/testing';
 *
 * test('quantities are positive', async () => {
 *   await fc.assert(fc.property(arbitraryFor<number & Minimum<1>>(), (quantity) => quantity > 0));
 * });
 * ```
 */
export function arbitraryFor<T>(): Arbitrary<T>;
export function arbitraryFor(): unknown {
  throw createNotTransformedError('arbitraryFor');
}

/**
 * Creates a fast-check arbitrary of values that are invalid for `T` at exactly one path.
 *
 * @typeParam T - The type to violate.
 * @returns An arbitrary of `{ value, path }`.
 * @throws `Error` if a required part of `T` cannot be generated, or the call was not transformed.
 * @example
 * ```ts
 * import * as fc from 'fast-check';
 * import { isA } from 'guardsmith';
 * import { nearMissFor } from 'guardsmith/testing';
 *
 * test('invalid users are rejected', async () => {
 *   await fc.assert(fc.property(nearMissFor<{ id: number }>(), ({ value }) => !isA<{ id: number }>(value)));
 * });
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the transformer reads T
export function nearMissFor<T>(): Arbitrary<NearMiss>;
export function nearMissFor(): unknown {
  throw createNotTransformedError('nearMissFor');
}

/**
 * Creates an assertion that deeply compares every property that `T` declares.
 *
 * @typeParam T - The type of the state.
 * @param options - Default expectations, opt-in properties and custom comparators.
 * @returns A function that throws one error with the path of each difference.
 * @throws `Error` if `options` has an unknown path, or the call was not transformed.
 * @example
 * ```ts
 * import { stateAssertionFor } from 'guardsmith/testing';
 *
 * const assertNote = stateAssertionFor<{ text: string; isPinned: boolean }>({ defaults: { isPinned: false } });
 * assertNote({ text: 'Milk', isPinned: true }, { text: 'Milk' }); // throws isPinned: expected false, got true
 * ```
 */
export function stateAssertionFor<T>(options?: StateOptions): (actual: T, expected: Expected<T>) => void;
export function stateAssertionFor(): unknown {
  throw createNotTransformedError('stateAssertionFor');
}
