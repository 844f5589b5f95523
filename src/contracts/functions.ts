// The transformer passes a third argument to each function. The public overloads hide it.
import type { Callable, Contract, Validate } from '../../runtime/contracts/compiled.js';
import { wrapWithContract } from '../../runtime/contracts/wrap-function.js';
import { getOriginal } from '../../runtime/contracts/get-original.js';
import { RuntimeChecks } from '../../runtime/contracts/runtime-checks.js';
import { findViolation, toTypeCheckError } from '../../runtime/contracts/violations.js';
import { createCheckedView } from '../../runtime/contracts/views.js';
import { TypeCheckError } from '../../runtime/issues/type-check-error.js';
import type { ErrorOptions } from '../../runtime/issues/issue.js';
import type { GuardOptions } from '../guards.js';
import { createNotTransformedError } from '../not-transformed.js';
import type { Schema } from '../../runtime/schema/schema.js';

/** The transformer knows a function as ours by this name in the file that declares it. */
export type DeclaredByGuardsmith = true;

// Every platform has `console`, but the ECMAScript library does not declare it.
declare const console: { warn(error: unknown): void };

/**
 * Options for {@link checked}.
 *
 * @example
 * ```ts
 * import { checked, type CheckedOptions } from 'guardsmith/contracts';
 *
 * const options: CheckedOptions = { exactArity: true, onError: (error) => console.warn(error.message) };
 * const double = checked((value: number) => value * 2, options);
 * ```
 */
export interface CheckedOptions {
  /** Rejects a call with more arguments than the function declares, or fewer than it requires. */
  readonly exactArity?: boolean | undefined;
  /** Names the function in messages. */
  readonly label?: string | undefined;
  /** Receives the error instead of it being thrown. The call then continues. */
  readonly onError?: ((error: TypeCheckError) => void) | undefined;
  /**
   * A schema for each parameter. With this or `returns`, the declared types are ignored and no build step is needed.
   */
  readonly params?: readonly Pick<Schema<unknown>, 'validate'>[] | undefined;
  /** A schema for the return value, or for a returned promise's resolved value. */
  readonly returns?: Pick<Schema<unknown>, 'validate'> | undefined;
}

/**
 * Wraps a function to validate its arguments and return value against their declared types.
 *
 * @param fn - The function to wrap.
 * @param options - Error handling, or schemas that replace the declared types.
 * @returns A function of the same type, which throws a `TypeCheckError` on a violation.
 * @throws `TypeError` if `fn` is not a function.
 * @throws `Error` if the call has no schemas and was not transformed.
 * @example
 * ```ts
 * import { checked } from 'guardsmith/contracts';
 *
 * const double = checked((value: number) => value * 2);
 * double(JSON.parse('"2"')); // throws double(value): expected number, got string
 * ```
 */
export function checked<Fn extends (...args: never[]) => unknown>(fn: Fn, options?: CheckedOptions): Fn;
export function checked(fn: unknown, options: CheckedOptions = {}, getContract?: () => Contract): unknown {
  if (typeof fn !== 'function')
    throw new TypeError(`guardsmith: checked() expects a function as its first argument, but got ${typeof fn}.`);
  const { exactArity, label, onError, params, returns } = options;
  const parameters = (params ?? []).map(({ validate }, index) => ({ name: `argument ${index + 1}`, check: validate }));
  const signature = { parameters, returns: returns?.validate, awaits: returns && [returns.validate] };
  const isAsync = Object.prototype.toString.call(fn) === '[object AsyncFunction]' || undefined;
  const explicitContract: Contract | undefined = (params ?? returns) && { name: '', signatures: [signature] };
  const contract = explicitContract ?? (typeof getContract === 'function' ? getContract() : undefined);
  if (!contract) throw createNotTransformedError('checked');
  const name = label ?? (fn.name || contract.name || 'function');
  const contractOptions = { checksArguments: true, name, exactArity, onError };
  return wrapWithContract(fn as Callable, { ...contract, isAsync: contract.isAsync ?? isAsync }, contractOptions);
}

/**
 * Options for {@link typeSafe}.
 *
 * @example
 * ```ts
 * import { schemaFor } from 'guardsmith';
 * import type { TypeSafeOptions } from 'guardsmith/contracts';
 *
 * const options: TypeSafeOptions<{ port: number }> = { label: 'settings', schema: schemaFor<{ port: number }>() };
 * ```
 */
export interface TypeSafeOptions<T> extends GuardOptions {
  /** Names the object in messages. */
  readonly label?: string | undefined;
  /** Replaces the type argument, so that no build step is needed. */
  readonly schema?: Pick<Schema<T>, 'validate'> | undefined;
}

/**
 * Protects an object against mutations, at any depth, that would make it invalid.
 *
 * @typeParam T - The expected type.
 * @param object - The object to protect.
 * @param options - `exact`, a label, or a schema that replaces `T`.
 * @returns A proxy of `object`. An invalid mutation through it is rolled back and throws a `TypeCheckError`.
 * @throws `TypeCheckError` if `object` is already invalid.
 * @throws `Error` if the call has no schema and was not transformed.
 * @example
 * ```ts
 * import type { Minimum } from 'guardsmith';
 * import { typeSafe } from 'guardsmith/contracts';
 *
 * const settings = typeSafe<{ port: number & Minimum<1> }>({ port: 80 });
 * settings.port = 0; // throws port: expected at least 1
 * ```
 */
export function typeSafe<T extends object>(object: T, options?: TypeSafeOptions<T>): T;
export function typeSafe(object: object, options: TypeSafeOptions<unknown> = {}, compiledCheck?: Validate): object {
  const check = options.schema?.validate ?? compiledCheck;
  if (typeof check !== 'function') throw createNotTransformedError('typeSafe');
  const verify = (): void => {
    const violation = findViolation(object, options.label ?? '', check);
    if (violation) throw toTypeCheckError(violation);
  };
  if (RuntimeChecks.enableChecks) verify();
  if (Object(object) !== object)
    throw new TypeError(
      `guardsmith: typeSafe() expects an object as its first argument, but got ${object === null ? 'null' : typeof object}.`,
    );
  return createCheckedView(object, verify, false);
}

/**
 * A type guard that logs the error of `assertIsA` with `console.warn`. It is silent while contracts are disabled.
 *
 * @typeParam T - The expected type.
 * @param value - The value to validate.
 * @param options - The options of `assertIsA`.
 * @returns `true` if `value` is valid.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { warnUnless } from 'guardsmith/contracts';
 *
 * warnUnless<{ id: number }>({}, { label: 'response' }); // => false
 * ```
 */
export function warnUnless<T>(value: unknown, options?: GuardOptions & ErrorOptions): value is T;
export function warnUnless(value: unknown, options?: ErrorOptions, check?: Validate): boolean {
  if (typeof check !== 'function') throw createNotTransformedError('warnUnless');
  const result = check(getOriginal(value), options);
  if (!result.ok && RuntimeChecks.enableChecks) console.warn(String(new TypeCheckError(result.issues, options)));
  return result.ok;
}
