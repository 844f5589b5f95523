import type { GuardOptions } from './guards.js';
import { createSetupError } from './not-transformed.js';
import type { Schema } from '../runtime/schema/schema.js';
import type { KeyCaseOptions } from '../runtime/graph/key-case.js';

/** The transformer recognizes `SchemaOf` as guardsmith's by this export. */
export type DeclaredByGuardsmith = true;

/**
 * A parameter type whose argument the compiler supplies, at each call that has explicit type arguments and omits it. A
 * caller may pass any `Schema<T>` instead.
 *
 * @example
 * ```ts
 * import { fromCaller, type SchemaOf } from 'guardsmith';
 *
 * function readJson<T>(text: string, schema: SchemaOf<T> = fromCaller()): T {
 *   return schema.parseJson(text);
 * }
 *
 * readJson<number[]>('[1, 2]'); // => [1, 2]
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- the transformer reads Options, and only an interface keeps its name through aliases
export interface SchemaOf<T, Options extends GuardOptions & KeyCaseOptions = { exact: false }> extends Schema<T> {}

/**
 * The default value of a {@link SchemaOf} parameter. It runs only if the compiler supplied no schema.
 *
 * @throws `Error` whenever it runs, with the possible causes.
 * @example
 * ```ts
 * import { fromCaller, type SchemaOf } from 'guardsmith';
 *
 * const check = <T>(value: unknown, schema: SchemaOf<T> = fromCaller()): T => schema.assert(value);
 *
 * check<number>(1); // => 1
 * check(1); // throws fromCaller()
 * ```
 */
export function fromCaller(): never {
  throw createSetupError(
    `fromCaller() ran: a SchemaOf parameter was not filled in, so there is no type to check.
Call the function directly and write its type argument, as in fetchJson<User>(url), or pass it a schema.
If the call already has a type argument, its file was not transformed.`,
  );
}
