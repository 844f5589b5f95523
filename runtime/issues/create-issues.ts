// Converts a `Failure` to issues.
import { getMaxIssues, type MessageOptions, type IssueData, type Failure, type FailureEntry } from './failure.js';
import type { Issue, IssueOptions } from './issue.js';
import { formatLocation, quoteText } from './message-text.js';
import { findClosestMatch, SUGGESTION_WORK } from './suggestions.js';

/** Limits the memory of all paths together: there could be 100 paths with a million segments each. */
const MAX_TOTAL_SEGMENTS = 1_000_000;

/**
 * Converts `failure` to issues. Generated code passes the formatter that its call needs, so that a bundle contains no
 * other.
 */
export type IssueFormatter = (failure: Failure, options?: IssueOptions, messageOptions?: MessageOptions) => Issue[];

/** An entry on the traversal stack. A linked list takes less memory than arrays for the stack and the path. */
interface PendingEntry {
  readonly entry: FailureEntry;
  /** The length of its path. */
  readonly depth: number;
  /** The nearest ancestor that has a segment. */
  readonly parent: PendingEntry | undefined;
  readonly next: PendingEntry | undefined;
}

/**
 * Calls `createIssue` for each issue in `failure`, in the order in which they were recorded, without recursion. It
 * empties `failure`, so that a value that is reachable by several paths is reported only at the first.
 */
export function flattenFailure(
  failure: Failure,
  options: IssueOptions | undefined,
  createIssue: (issueData: IssueData, path: PropertyKey[]) => Issue,
): Issue[] {
  const issues: Issue[] = [];
  const asyncIssues: Issue[] = [];
  const limit = getMaxIssues(options);
  let segmentCount = 0;
  let stack: PendingEntry | undefined = {
    entry: { segment: undefined, child: failure },
    depth: 0,
    parent: undefined,
    next: undefined,
  };
  while (stack && issues.length < limit && segmentCount < MAX_TOTAL_SEGMENTS) {
    const current: PendingEntry = stack;
    const { entry, depth } = current;
    stack = current.next;
    if (entry.child) {
      const parent = entry.segment === undefined ? current.parent : current;
      for (let childEntry; (childEntry = entry.child.entries.pop());)
        stack = { entry: childEntry, depth: childEntry.segment === undefined ? depth : depth + 1, parent, next: stack };
    } else {
      const path = new Array<PropertyKey>(depth);
      let ancestor = entry.segment === undefined ? current.parent : current;
      for (; ancestor; ancestor = ancestor.parent) path[ancestor.depth - 1] = ancestor.entry.segment as PropertyKey;
      segmentCount += depth;
      (entry.isAsync ? asyncIssues : issues).push(createIssue(entry, path));
    }
  }
  return asyncIssues.length ? issues.concat(asyncIssues).slice(0, limit) : issues;
}

export function toIssue(
  { code, expected, constraint }: IssueData,
  path: PropertyKey[],
  received: string,
  message: string,
): Issue {
  return constraint
    ? { code, path, expected, received, constraint, message }
    : { code, path, expected, received, message };
}

/** Creates issues with messages for developers, which include the path and the names of types. */
export function createIssues(
  failure: Failure,
  options?: IssueOptions,
  defaultMessageOptions?: MessageOptions,
): Issue[] {
  const messageOptions = failure.messageOptions ?? defaultMessageOptions;
  const budget = { work: SUGGESTION_WORK };
  return flattenFailure(failure, options, (issueData, path) => {
    const { segment, code, expected, value, allowed, detail, expectedDetail = expected } = issueData;
    const suggestion = allowed && findClosestMatch(code === 'unknown_key' ? segment : value, allowed, budget);
    const hint = suggestion ? `; did you mean ${quoteText(suggestion)}?` : '';
    let received = describeValueKind(value);
    let text = `expected ${expectedDetail}`;
    if (code === 'type') {
      // Any other string may be a secret that was entered in the wrong field.
      if (suggestion && !messageOptions?.hidesInput) received = quoteText(value as string);
      const isOtherString = received === 'string' && allowed?.some((literal) => typeof literal === 'string');
      text += `, got ${isOtherString ? 'another ' : ''}${received}${detail === undefined ? hint : ` of length ${detail}`}`;
    } else if (code === 'missing') text = `missing; ${text}`;
    else if (code === 'unknown_key') text = `unknown key${hint}`;
    else if (code === 'union') text += `, but this ${received} matches no member of it`;
    else if (code === 'conversion') text = `cannot read this ${received} as ${expected}: ${detail}`;
    else if (detail) text = detail as string;
    const location = messageOptions?.omitsLocation
      ? ''
      : (messageOptions?.formatLocation ?? formatLocation)(path, options?.label);
    return toIssue(issueData, path, received, issueData.message ?? location + text);
  });
}

/** Returns the kind of `value`, which reveals none of its content. */
export function describeValueKind(value: unknown): string {
  if (typeof value !== 'object') return typeof value;
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  // An object can set any `Symbol.toStringTag`, so only the names of built-ins are reported.
  return (
    /^\[object (Date|RegExp|(?:Weak)?(?:Map|Set)|Promise|[A-Z][A-Za-z\d]{3,11}Array|ArrayBuffer)\]$/.exec(
      Object.prototype.toString.call(value),
    )?.[1] ?? 'object'
  );
}
