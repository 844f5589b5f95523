// A decoder returns a `Failure` instead of a value: a tree of issue data, without paths or formatted messages.
// Generated code and the interpreter both record issues with these functions, and `create-issues.ts` formats them.
import { MAX_DENSE_LENGTH } from '../checks/collections.js';
import type { Issue, IssueOptions, InputCategory } from './issue.js';

/** The annotations of a field that user-facing messages use. */
export interface FieldAnnotations {
  readonly title?: string | undefined;
  /** The custom message for a value that is missing, has the wrong type or cannot be converted. */
  readonly message?: string | undefined;
  /** Set only if `inferInputCategory` would return another category. */
  readonly wanted?: InputCategory | undefined;
}

/** One issue, at the child `segment` of the value that failed or, if `segment` is `undefined`, at that value itself. */
export interface IssueData {
  readonly segment: PropertyKey | undefined;
  readonly code: Issue['code'];
  readonly expected: string;
  /** The invalid value. An issue shows only its kind, unless it is a near miss of one of `allowed`. */
  readonly value: unknown;
  /** The allowed literals. For an unknown key, the declared keys that are absent. */
  readonly allowed?: readonly unknown[] | undefined;
  /** Replaces `expected` in the message, if a longer description is needed. */
  readonly expectedDetail?: string | undefined;
  /**
   * The hint of a failed conversion, the message from a predicate, or the actual length of an array with an invalid
   * length.
   */
  readonly detail?: string | number | undefined;
  readonly constraint?: Issue['constraint'];
  /** The custom message, which replaces the generated one. */
  readonly message?: string | undefined;
  readonly annotations?: FieldAnnotations | undefined;
  /** It comes from an async refinement, so it is reported after all others. */
  readonly isAsync?: true | undefined;
  /** A predicate reported it, so the value that the predicate received has the right structure. */
  readonly isRefinement?: true;
  readonly child?: undefined;
}

/** How the consumer of the issues needs their messages formatted. */
export interface MessageOptions {
  /** The consumer displays the path separately. */
  readonly omitsLocation?: true;
  /** Messages must not quote the input, not even a near miss. */
  readonly hidesInput?: true;
  readonly formatLocation?: (path: readonly PropertyKey[], label?: string) => string;
}

/** The failure of a child. A deferred one may resolve to a type mismatch, so the expected type is stored with it. */
export interface ChildFailure extends Partial<
  Pick<IssueData, 'isRefinement' | 'expected' | 'allowed' | 'expectedDetail' | 'annotations'>
> {
  readonly segment: PropertyKey | undefined;
  readonly child: Failure;
}

export type FailureEntry = IssueData | ChildFailure;

/**
 * A failure with no `entries` is a type mismatch or a failed conversion. The caller creates the issue, since only it
 * knows the path and the expected type.
 */
export class Failure {
  entries: FailureEntry[] = [];
  /** The number of issues in it, at any depth. */
  count = 0;
  /** Set by the coercion mode, on the failure of the root value. */
  declare messageOptions?: MessageOptions;
  /** It is positive only in a `Deferred` that is pending. */
  declare pendingCount?: number;

  constructor(
    /**
     * For a type mismatch, the invalid value. For a container with issues, its valid fields, if a refinement may still
     * need them.
     */
    public value?: unknown,
    readonly detail?: IssueData['detail'],
    readonly message?: string,
  ) {}
}

export function toFailure(result: unknown): Failure {
  return result instanceof Failure ? result : new Failure(result);
}

export function addFailureEntry(failure: Failure = new Failure(), entry: FailureEntry): Failure {
  // Most failures have one entry, and a first `push` reserves 17 elements.
  if (failure.entries.length) failure.entries.push(entry);
  else failure.entries = [entry];
  failure.count += entry.child ? entry.child.count : 1;
  return failure;
}

/**
 * Adds `result`, an invalid value or its `Failure`, to `failure`. If `parent` is defined and lacks the key `segment`,
 * the issue is `missing`.
 */
export function addTypeIssue(
  failure: Failure | undefined,
  parent: object | undefined,
  segment: PropertyKey | undefined,
  result: unknown,
  expected: string,
  allowed?: readonly unknown[],
  expectedDetail?: string,
  annotations?: FieldAnnotations,
): Failure {
  const child = toFailure(result);
  if (child.count || child.pendingCount)
    return addFailureEntry(failure, {
      segment,
      child,
      expected,
      allowed,
      expectedDetail,
      annotations,
    });
  const { value, detail, message = annotations?.message } = child;
  const isMissing = value === undefined && parent && !((segment as PropertyKey) in parent);
  const code = typeof detail === 'string' ? 'conversion' : isMissing ? 'missing' : 'type';
  return addFailureEntry(failure, {
    segment,
    code,
    expected,
    value,
    allowed,
    expectedDetail,
    detail,
    message,
    annotations,
  });
}

export function addMissingIssue(
  failure: Failure | undefined,
  segment: PropertyKey,
  expected: string,
  allowed?: readonly unknown[],
  expectedDetail?: string,
  annotations?: FieldAnnotations,
): Failure {
  const message = annotations?.message;
  return addFailureEntry(failure, {
    segment,
    code: 'missing',
    expected,
    value: undefined,
    allowed,
    expectedDetail,
    message,
    annotations,
  });
}

export function addConstraintIssue(
  failure: Failure | undefined,
  segment: PropertyKey | undefined,
  value: unknown,
  expected: string,
  name: string,
  limit?: number | string,
  message?: string,
  expectedDetail?: string,
): Failure {
  const constraint = limit === undefined ? { name } : { name, limit };
  return addFailureEntry(failure, {
    segment,
    code: 'constraint',
    expected,
    value,
    constraint,
    message,
    expectedDetail,
  });
}

export function addUnknownKeyIssue(
  failure: Failure | undefined,
  parent: object,
  segment: string,
  declaredKeys: readonly string[],
): Failure {
  const value = (parent as Record<string, unknown>)[segment];
  const allowed = declaredKeys.filter((key) => !(key in parent));
  return addFailureEntry(failure, { segment, code: 'unknown_key', expected: 'no such key', value, allowed });
}

export function getMaxIssues(options: IssueOptions | undefined): number {
  return Math.max(1, options?.maxIssues ?? 100) || 1;
}

/** Whether `failure` has `maxIssues` issues, so that a loop can stop. */
export function hasMaxIssues(failure: Failure | undefined, options: IssueOptions | undefined): boolean {
  return failure !== undefined && failure.count >= getMaxIssues(options);
}

/**
 * An object continues past `maxIssues`, because a union compares its members by all their issues. It stops at this
 * limit.
 */
export function exceedsObjectIssueLimit(failure: Failure, options: IssueOptions | undefined): boolean {
  return failure.count >= Math.max(100, getMaxIssues(options));
}

/** Whether the loop over `array` can stop at `index`. In a long sparse array, the first hole represents all holes. */
export function shouldStopArray(
  failure: Failure,
  options: IssueOptions | undefined,
  array: unknown[],
  index: number,
): boolean {
  return hasMaxIssues(failure, options) || (array.length > MAX_DENSE_LENGTH && failure.count > 0 && !(index in array));
}
