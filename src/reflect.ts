import type { TypeDescription } from '../runtime/description/type-description.js';
import { createNotTransformedError } from './not-transformed.js';

/** The transformer recognizes this file's functions as guardsmith's by this export. */
export type DeclaredByGuardsmith = true;

/**
 * Describes `T` as JSON. `fromDescription`, in `guardsmith/dynamic`, converts the result to a schema.
 *
 * @typeParam T - The type to describe.
 * @returns A new description on each call.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { reflect } from 'guardsmith';
 *
 * reflect<string[]>().type.kind; // => 'array'
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the transformer reads T
export function reflect<T>(): TypeDescription;
export function reflect(): unknown {
  throw createNotTransformedError('reflect');
}
