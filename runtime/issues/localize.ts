// Creates issues with messages for end users, through the `locale` option.
import { toIssue, createIssues, flattenFailure, describeValueKind } from './create-issues.js';
import type { MessageOptions, Failure, FailureEntry } from './failure.js';
import type { Issue, IssueOptions, Locale, InputCategory } from './issue.js';

/** Requires `options.locale`. */
export function createLocalizedIssues(failure: Failure, options?: IssueOptions): Issue[] {
  const titles = collectTitles(failure);
  return flattenFailure(failure, options, (issueData, path) => {
    const { code, expected, constraint, detail, annotations } = issueData;
    const received = describeValueKind(issueData.value);
    const isTypeMismatch = code !== 'constraint' && code !== 'unknown_key';
    const allowed = isTypeMismatch ? issueData.allowed : undefined;
    const message = (options?.locale as Locale)({
      code,
      path,
      expected,
      received,
      constraint,
      wanted: isTypeMismatch ? (annotations?.wanted ?? inferInputCategory(expected, allowed)) : undefined,
      allowed,
      reason: detail === SKIPPED_TIME ? 'skippedTime' : undefined,
      title: titles.get(issueData),
      message: issueData.message ?? (code === 'constraint' ? (detail as string | undefined) : undefined),
    });
    return toIssue(issueData, path, received, message);
  });
}

/** For calls whose `options` are not known at build time, and may have a `locale`. */
export function createIssuesForOptions(
  failure: Failure,
  options?: IssueOptions,
  messageOptions?: MessageOptions,
): Issue[] {
  return options?.locale ? createLocalizedIssues(failure, options) : createIssues(failure, options, messageOptions);
}

/** Maps each entry of `failure` to the title of its field. The elements of a collection inherit its title. */
function collectTitles(failure: Failure): Map<FailureEntry, string | undefined> {
  const titles = new Map<FailureEntry, string | undefined>([[{ segment: undefined, child: failure }, undefined]]);
  // A `Map` iterator also visits the entries that are added during iteration.
  for (const [{ child }, title] of titles)
    for (const entry of child?.entries ?? [])
      if (!titles.has(entry))
        titles.set(entry, entry.annotations?.title ?? (typeof entry.segment === 'string' ? undefined : title));
  return titles;
}

const CATEGORIES_BY_TYPE_NAME: Readonly<Record<string, InputCategory>> = {
  string: 'text',
  number: 'number',
  bigint: 'integer',
  boolean: 'boolean',
  true: 'consent',
  Date: 'date',
  URL: 'link',
  File: 'file',
  Blob: 'file',
};

/** Infers the input category from the type name `expected`. `FieldAnnotations.wanted` overrides the result. */
export function inferInputCategory(expected: string, allowed?: readonly unknown[]): InputCategory {
  const name = expected.replace(/ \| null$/, '');
  if (Object.keys(CATEGORIES_BY_TYPE_NAME).includes(name)) return CATEGORIES_BY_TYPE_NAME[name] as InputCategory;
  return name.endsWith(']') ? 'list' : allowed ? 'choice' : 'other';
}

/**
 * The `detail` of the failure for a local time that its time zone skips. `createLocalizedIssues` recognizes the failure
 * by it.
 */
export const SKIPPED_TIME = 'the clocks skip that time; write one that exists';
