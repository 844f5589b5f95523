import { describeValueKind } from '../issues/create-issues.js';
import { TypeCheckError } from '../issues/type-check-error.js';
import type { Issue } from '../issues/issue.js';
import { formatLocation } from '../issues/message-text.js';
import type { Parameter, Signature, Validate } from './compiled.js';
import { getOriginal } from './get-original.js';

/**
 * A custom check in a contract.
 *
 * @param value - The argument or result to check.
 * @returns An error message, or `null` if `value` is valid.
 * @example
 * ```ts
 * import type { CheckFunction } from 'guardsmith/contracts';
 *
 * const checkEven: CheckFunction = (value) => (value % 2 === 0 ? null : 'must be even');
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- so that a check may declare the type it expects
export type CheckFunction = (value: any) => string | null;

/**
 * Options for validating one parameter or result.
 *
 * @example
 * ```ts
 * import type { CheckOptions } from 'guardsmith/contracts';
 *
 * const options: CheckOptions = { nullable: true };
 * ```
 */
export interface CheckOptions {
  /** Replaces the check of the declared type. */
  readonly fn?: CheckFunction | undefined;
  /** Also accepts `null` and `undefined`. */
  readonly nullable?: boolean | undefined;
}

/** The issues of one argument or result. It is thrown only if no other overload matches more closely. */
export interface Violation {
  readonly label: string;
  readonly issues: Issue[];
}

export const toTypeCheckError = ({ label, issues }: Violation): TypeCheckError => new TypeCheckError(issues, { label });

function createViolation(
  label: string,
  code: Issue['code'],
  expected: string,
  received: string,
  message: string,
): Violation {
  return { label, issues: [{ code, path: [], expected, received, message: formatLocation([], label) + message }] };
}

export function findViolation(
  value: unknown,
  label: string,
  check: Validate | undefined,
  { fn, nullable }: CheckOptions = {},
): Violation | undefined {
  if (nullable && value == null) return undefined;
  if (fn) {
    const message = fn(value);
    if (message == null) return undefined;
    return createViolation(
      label,
      'constraint',
      'a value that its check accepts',
      describeValueKind(value),
      String(message),
    );
  }
  const result = check?.(getOriginal(value), { label });
  return !result || result.ok ? undefined : { label, issues: result.issues };
}

/** Options for validating the arguments of a call. */
export interface ArgumentOptions {
  readonly name: string;
  readonly exactArity?: boolean | undefined;
  readonly getParameterOptions?: ((parameterIndex: number) => CheckOptions | undefined) | undefined;
}

/** Returns, for each signature, the violations of `args` in parameter order. */
export function listViolationsBySignature(
  signatures: readonly Signature[],
  args: readonly unknown[],
  { name, exactArity, getParameterOptions }: ArgumentOptions,
): Violation[][] {
  const maxCounts = signatures.map(({ parameters }) =>
    parameters.some(({ isRest }) => isRest) ? Infinity : parameters.length,
  );
  // An argument that another overload declares cannot be ignored, since the implementation reads it.
  const declaredArgs = args.slice(0, Math.max(...maxCounts));

  function checkParameter(
    { name: parameterName, check, isOptional, isRest }: Parameter,
    parameterIndex: number,
  ): Violation | [] {
    const value = isRest ? args.slice(parameterIndex).map(getOriginal) : args[parameterIndex];
    if (isOptional && value === undefined) return [];
    return findViolation(value, `${name}(${parameterName})`, check, getParameterOptions?.(parameterIndex)) ?? [];
  }

  return signatures.map(({ parameters }, index) => {
    const maxCount = maxCounts[index] as number;
    const minCount = exactArity ? parameters.filter(({ isOptional, isRest }) => !isOptional && !isRest).length : 0;
    const hasTooMany = exactArity
      ? args.length > maxCount
      : declaredArgs.slice(maxCount).some((extra) => extra !== undefined);
    const violations = parameters.flatMap(checkParameter);
    if (!hasTooMany && args.length >= minCount) return violations;
    const limit = hasTooMany ? maxCount : minCount;
    const expected = `${hasTooMany ? 'at most' : 'at least'} ${limit} argument${limit === 1 ? '' : 's'}`;
    const received = String(args.length);
    const arityViolation = createViolation(
      `${name}()`,
      'type',
      expected,
      received,
      `expected ${expected}, got ${received}`,
    );
    // An arity violation counts twice, so that an overload with the right arity is the one reported.
    return [arityViolation, arityViolation, ...violations];
  });
}

/** Returns the first violation of the overload that has the fewest, or `undefined` if an overload matches. */
export function findClosestViolation(bySignature: readonly (readonly Violation[])[]): Violation | undefined {
  return bySignature.reduce((best, violations) => (violations.length < best.length ? violations : best))[0];
}
