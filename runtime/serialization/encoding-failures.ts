// An encoder stops at its first failure. If the value does not match its type, the issues are those of `assertIsA`.
// Otherwise the value cannot be represented in JSON, which this file reports.
import { isDate } from '../checks/built-ins.js';
import { Failure, addFailureEntry, addTypeIssue, type FailureEntry } from '../issues/failure.js';
import type { IssueFormatter } from '../issues/create-issues.js';
import type { ErrorOptions } from '../issues/issue.js';
import { throwFailure } from '../issues/results.js';
import { MAX_BIGINT_DIGITS } from '../coercion/string-readers.js';

function describeSerializable(value: unknown): string {
  if (typeof value === 'number') return 'a finite number';
  if (typeof value === 'bigint') return `a bigint that its type declares, of at most ${MAX_BIGINT_DIGITS} digits`;
  return isDate(value) ? 'a valid date' : 'a value that JSON can represent';
}

/** Returns a root `Failure` for `result`, an invalid value or its failure, with the description `expected`. */
export function createEncodingFailure(result: unknown, expected: string): Failure {
  return addTypeIssue(undefined, undefined, undefined, result, expected);
}

/**
 * Returns a failure with only the first issue of `failure`. If the encoder left `expected` empty, it is derived from
 * the value.
 */
function extractFirstIssue(failure: Failure): Failure {
  const segments: FailureEntry['segment'][] = [];
  let entry: FailureEntry = { segment: undefined, child: failure };
  while (entry.child) {
    segments.push(entry.segment);
    entry = entry.child.entries.find(({ child }) => !child || child.count) as FailureEntry;
  }
  const firstIssue = addFailureEntry(undefined, {
    ...entry,
    expected: entry.expected || describeSerializable(entry.value),
  });
  return segments.reduceRight((child, segment) => addFailureEntry(undefined, { segment, child }), firstIssue);
}

/**
 * Returns the `result` of an encoder for the root `value`, or throws its issues. `check` runs the decoder for
 * `checkMode`.
 */
export function unwrapEncoded(
  result: unknown,
  value: unknown,
  check: (value: unknown, options: ErrorOptions | undefined) => unknown,
  format: IssueFormatter,
  options?: ErrorOptions,
): unknown {
  if (result !== undefined && !(result instanceof Failure)) return result;
  const checked = check(value, options);
  return throwFailure(
    checked instanceof Failure ? checked : extractFirstIssue(createEncodingFailure(result ?? value, '')),
    options,
    format,
  );
}
