// What compiled code passes to `guardsmith/contracts` after the user's arguments, and the names that it relies on.
import type { IssueOptions, Result } from '../issues/issue.js';

/** The compiled `validate` function of a type. */
export type Validate = (value: unknown, options?: IssueOptions) => Result<unknown>;

export type Callable = (this: unknown, ...args: unknown[]) => unknown;

export interface Parameter {
  readonly name: string;
  /** Absent if any value is valid. For a rest parameter, it receives the array. */
  readonly check?: Validate;
  readonly isOptional?: true;
  readonly isRest?: true;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly returns?: Validate;
  /** If the result is a promise, its resolved value must pass one of these. */
  readonly awaits?: readonly Validate[];
}

/** The compiled contract of a function, method or constructor. */
export interface Contract {
  /** The name in messages, such as `Account.deposit`. */
  readonly name: string;
  /** One signature for each overload. */
  readonly signatures: readonly Signature[];
  /** An invalid argument rejects the returned promise instead of throwing. */
  readonly isAsync?: true;
  /** A parameter has `@Check` with options. */
  readonly hasOverrides?: true;
  /**
   * Creates a wrapper of `target` with inlined guards, which the engine can optimize for this contract. The wrapper
   * delegates to `callWithFullChecks` if the arguments fail or checks are disabled, and to `checkResult` for a result
   * that its guard does not accept.
   */
  readonly wrap?: (target: Callable, switches: object, callWithFullChecks: Callable, checkResult: Callable) => Callable;
}

/** The compiled contract of a class with `@TypeSafe`. */
export interface InstanceContract {
  readonly name: string;
  readonly check: Validate;
  /** The fields that the constructor may leave unset. */
  readonly uninitializedKeys?: readonly string[];
  /** The class has `#` members, which are not accessible through a proxy. */
  readonly hasPrivateFields?: true;
}

/** The static property in which `@CustomCheck` stores its predicate for compiled code. */
export const CUSTOM_CHECK_KEY = '~check';

/** Replaces a check that had a compile error, in a file that the build tool emitted anyway. */
export function throwCompileError(message: string): never {
  throw new Error(message);
}
