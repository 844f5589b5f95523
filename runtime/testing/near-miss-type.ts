// This type is separate from `create-near-miss.ts`, whose declarations import fast-check.

/**
 * A value that is invalid at exactly one path, and that path.
 *
 * @example
 * ```ts
 * import type { NearMiss } from 'guardsmith/testing';
 *
 * const nearMiss: NearMiss = { value: { id: 1, tags: [null] }, path: ['tags', 0] };
 * ```
 */
export interface NearMiss {
  readonly value: unknown;
  readonly path: PropertyKey[];
}
