// Converts the result of a decoder to the return value of a public function.
import { TypeCheckError } from './type-check-error.js';
import { Failure, addTypeIssue } from './failure.js';
import type { IssueFormatter } from './create-issues.js';
import type { ErrorOptions, IssueOptions, Result } from './issue.js';

export function toFailureResult(
  failure: Failure,
  options: IssueOptions | undefined,
  format: IssueFormatter,
): Result<never> {
  return { ok: false, issues: format(failure, options) };
}

export function toResult(result: unknown, options: IssueOptions | undefined, format: IssueFormatter): Result<unknown> {
  return result instanceof Failure ? toFailureResult(result, options, format) : { ok: true, value: result };
}

/** Returns the `Failure` for a value that the guard has rejected, even if a getter has since returned a valid value. */
export function requireFailure(result: unknown, expected: string): Failure {
  return result instanceof Failure ? result : addTypeIssue(undefined, undefined, undefined, result, expected);
}

export function throwFailure(failure: Failure, options: ErrorOptions | undefined, format: IssueFormatter): never {
  throw new TypeCheckError(format(failure, options), options);
}

export function unwrapResult(result: unknown, options: ErrorOptions | undefined, format: IssueFormatter): unknown {
  return result instanceof Failure ? throwFailure(result, options, format) : result;
}

/** Returns a promise of the result or the exception of `check`, for a type with no async refinement. */
export function runAsPromise<Options, Output>(
  check: (value: unknown, options: Options) => Output,
  value: unknown,
  options: Options,
): Promise<Output> {
  return new Promise((resolve) => resolve(check(value, options)));
}
