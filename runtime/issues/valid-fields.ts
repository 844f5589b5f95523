// A cross-field refinement runs once the fields that it reads are valid, even if other fields are not.
import { addFailureEntry, type Failure, type FailureEntry } from './failure.js';

/** Returns the entries of a failure, with the child failures that have no segment flattened. */
export function getDirectEntries({ entries }: Failure): readonly FailureEntry[] {
  // `flatMap` is slow, and most failures have no such child.
  if (entries.every(({ segment }) => segment !== undefined)) return entries;
  return entries.flatMap((entry) =>
    entry.segment === undefined && entry.child ? getDirectEntries(entry.child) : entry,
  );
}

/** Stores `container` in `failure`. If it is a copy, its invalid fields are deleted first. `outputKeys` maps the path segment of a renamed property to its key in the copy. */
export function attachValidFields(
  failure: Failure,
  container: object,
  isCopy?: boolean,
  outputKeys?: ReadonlyMap<unknown, string>,
): Failure {
  if (isCopy)
    for (const { segment } of failure.entries)
      delete (container as Record<PropertyKey, unknown>)[outputKeys?.get(segment) ?? (segment as PropertyKey)];
  failure.value = container;
  return failure;
}

/** Returns the object of `failure` if all its issues are in properties other than `keys`. */
export function getValidFields(failure: Failure, keys: readonly string[]): object | undefined {
  const { value, count } = failure;
  const isUnrelated = ({ segment }: FailureEntry): boolean =>
    segment !== undefined && typeof segment !== 'number' && !keys.includes(segment as string);
  return count > 0 && getDirectEntries(failure).every(isUnrelated) ? (value as object | undefined) : undefined;
}

/** Returns a new failure that contains `child`, which may be shared and must not be modified. */
export function wrapFailure(child: Failure): Failure {
  const wrapper = addFailureEntry(undefined, { segment: undefined, child });
  wrapper.value = child.value;
  return wrapper;
}
