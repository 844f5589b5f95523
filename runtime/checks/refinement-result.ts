import { getCurrentContext } from './context-option.js';

/**
 * One issue that a `Satisfies` or `SatisfiesAsync` predicate reports.
 *
 * @example
 * ```ts
 * import type { RefinementIssue } from 'guardsmith';
 *
 * function findBlankTags(tags: string[]): RefinementIssue[] {
 *   return tags.flatMap((tag, index) => (tag.trim() ? [] : { message: 'Enter a tag.', path: [index] }));
 * }
 *
 * findBlankTags(['a', ' ']); // => [{ message: 'Enter a tag.', path: [1] }]
 * ```
 */
export interface RefinementIssue {
  readonly message: string;
  /** The path from the value that the predicate received. The default is the marker's `Key`, or else that value. */
  readonly path?: readonly PropertyKey[] | undefined;
}

/** What a predicate returns. `true` and an empty array pass; `false`, a message and any issue fail. */
export type RefinementResult = boolean | string | readonly RefinementIssue[];

/** Whether `result`, which a predicate has returned, accepts the value. No other truthy value does. */
export function isPassingResult(result: unknown): boolean {
  return result === true || (Array.isArray(result) && result.length === 0);
}

/** Returns the first message of `predicate` for the dictionary `key` that it has rejected, or else `markerMessage`. */
export function getKeyMessage(
  predicate: (value: unknown, context: unknown) => unknown,
  key: unknown,
  markerMessage?: string,
): string | undefined {
  return toRefinementIssues(predicate(key, getCurrentContext()))[0]?.message || markerMessage;
}

/** Converts the failing `result` of a predicate to at least one issue. An issue may lack its message. */
export function toRefinementIssues(result: unknown): readonly (Partial<RefinementIssue> | undefined)[] {
  return Array.isArray(result)
    ? (result as RefinementIssue[])
    : [typeof result === 'string' ? { message: result } : {}];
}
