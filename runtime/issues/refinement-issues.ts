import { toRefinementIssues } from '../checks/refinement-result.js';
import { addFailureEntry, exceedsObjectIssueLimit, Failure, type FailureEntry } from './failure.js';
import type { IssueOptions } from './issue.js';
import type { PathMapper } from './key-paths.js';

/** A `Satisfies` or `SatisfiesAsync`. With `requiredKeys`, it runs on an object once those properties are valid. */
export type Refinement = readonly [
  predicate: (value: unknown, context: unknown) => unknown,
  expected: string,
  message?: string | undefined,
  key?: string | undefined,
  title?: string | undefined,
  requiredKeys?: readonly string[] | undefined,
  /** Present if the value was parsed from an input with serialized names. */
  toInputPath?: PathMapper | undefined,
];

/** The predicate of a class with `@CustomCheck` can provide a message. */
interface CustomCheckPredicate {
  readonly messageFor?: (value: unknown) => string | null;
}

/** Adds the issues in `result`, with which the predicate of `refinement` has rejected `value`, to `failure`. */
export function addRefinementIssues(
  failure: Failure = new Failure(),
  value: unknown,
  result: unknown,
  [predicate, expected, markerMessage, key, title, , toInputPath]: Refinement,
  options: IssueOptions,
  isAsync?: true,
): Failure {
  for (const issue of toRefinementIssues(result)) {
    const path = issue?.path ?? (key === undefined ? [] : [key]);
    const inputPath = toInputPath?.(path) ?? path;
    const leaf: FailureEntry = {
      segment: inputPath.at(-1),
      code: 'constraint',
      expected,
      value: path.reduce((parent, segment) => (parent as Record<PropertyKey, unknown> | undefined)?.[segment], value),
      constraint: { name: 'satisfies' },
      detail: (predicate as CustomCheckPredicate).messageFor?.(value) ?? undefined,
      message: issue?.message || markerMessage,
      annotations: { title: path.length === 1 && path[0] === key ? title : undefined },
      isAsync,
    };
    const entry = inputPath
      .slice(0, -1)
      .reduceRight<FailureEntry>((child, segment) => ({ segment, child: addFailureEntry(undefined, child) }), leaf);
    if (exceedsObjectIssueLimit(addFailureEntry(failure, { ...entry, isRefinement: true }), options)) break;
  }
  // The fields of a value that reached a predicate are valid, so other refinements may still run on them.
  if (typeof value === 'object') failure.value = value;
  return failure;
}
