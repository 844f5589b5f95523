// The transformer passes a second argument to each decorator factory. The public overloads hide it.
import { CUSTOM_CHECK_KEY, type Contract, type InstanceContract } from '../../runtime/contracts/compiled.js';
import {
  createDecorator,
  createCheckedSubclass,
  recordCheckOptions,
  getCheckOptions,
  type Class,
} from '../../runtime/contracts/decorators.js';
import { wrapWithContract } from '../../runtime/contracts/wrap-function.js';
import { RuntimeChecks } from '../../runtime/contracts/runtime-checks.js';
import {
  listViolationsBySignature,
  findViolation,
  toTypeCheckError,
  findClosestViolation,
  type CheckFunction,
  type CheckOptions,
  type ArgumentOptions,
} from '../../runtime/contracts/violations.js';
import { createCheckedView } from '../../runtime/contracts/views.js';
import type { GuardOptions } from '../guards.js';
import { createNotTransformedError } from '../not-transformed.js';

/** The transformer recognizes this file's functions as guardsmith's by this export. */
export type DeclaredByGuardsmith = true;

/** A decorator that works both as a standard decorator and with `experimentalDecorators`. */
export type Decorator = (target: unknown, context?: unknown, descriptor?: unknown) => void;

function requireContract<CompiledContract>(
  name: string,
  getContract: (() => CompiledContract) | undefined,
): CompiledContract {
  if (typeof getContract !== 'function') throw createNotTransformedError(`@${name}`);
  return getContract();
}

/**
 * Validates the arguments of a method or setter against their declared types. On a class, it validates the
 * constructor's.
 *
 * @returns The decorator. An invalid argument throws a `TypeCheckError`.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import type { Minimum } from 'guardsmith';
 * import { CheckParams } from 'guardsmith/contracts';
 *
 * class Account {
 *   @CheckParams()
 *   deposit(amount: number & Minimum<0>): void {}
 * }
 *
 * new Account().deposit(-1); // throws Account.deposit(amount): expected at least 0
 * ```
 */
export function CheckParams(): Decorator;
export function CheckParams(_?: unknown, getContract?: () => Contract): unknown {
  const contract = requireContract('CheckParams', getContract);
  const createOptionsGetter =
    (owner: unknown, key: unknown) =>
    (parameterIndex: number): CheckOptions | undefined =>
      contract.hasOverrides && getCheckOptions(owner as object, key)[parameterIndex];
  return createDecorator(
    'CheckParams',
    'set',
    (target, owner, key) =>
      wrapWithContract(target, contract, {
        checksArguments: true,
        getParameterOptions: createOptionsGetter(owner, key),
      }),
    (target) => {
      const contractOptions: ArgumentOptions = {
        name: contract.name,
        getParameterOptions: createOptionsGetter(target, undefined),
      };
      const checkArguments = (...args: unknown[]): void => {
        if (!RuntimeChecks.enableChecks) return;
        const violation = findClosestViolation(listViolationsBySignature(contract.signatures, args, contractOptions));
        if (violation) throw toTypeCheckError(violation);
      };
      const doNothing = (): undefined => undefined;
      const check = contract.wrap?.(doNothing, RuntimeChecks, checkArguments, doNothing) ?? checkArguments;
      return createCheckedSubclass(target, (args) => check(...args));
    },
  );
}

/**
 * Validates the result of a method or getter against its declared type. A promise is validated when it resolves.
 *
 * @param options - A custom check, or `nullable`.
 * @returns The decorator. An invalid result throws a `TypeCheckError`.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { CheckReturn } from 'guardsmith/contracts';
 *
 * class Store {
 *   @CheckReturn()
 *   getCount(): number {
 *     return JSON.parse('"5"');
 *   }
 * }
 *
 * new Store().getCount(); // throws expected number, got string
 * ```
 */
export function CheckReturn(options?: CheckOptions): Decorator;
export function CheckReturn(options?: CheckOptions, getContract?: () => Contract): unknown {
  // With `fn`, the transformer contributes only the name, so it is optional.
  const contract = options?.fn && !getContract ? undefined : requireContract('CheckReturn', getContract);
  return createDecorator('CheckReturn', 'get', (target) =>
    wrapWithContract(target, contract ?? { name: target.name, signatures: [{ parameters: [] }] }, {
      checksArguments: false,
      result: options,
    }),
  );
}

/**
 * Validates one parameter, or overrides how {@link CheckParams} validates it. It needs `experimentalDecorators`.
 *
 * @param options - A custom check, or `nullable`.
 * @returns The parameter decorator.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts fragment
 * import { Check } from 'guardsmith/contracts';
 *
 * class Account {
 *   deposit(@Check() amount: number): void {}
 * }
 * ```
 */
export function Check(options?: CheckOptions): ParameterDecorator;
export function Check(options: CheckOptions = {}, isCompiled?: boolean): ParameterDecorator {
  // Without the transformer, no method decorator might read the recorded options.
  if (isCompiled !== true) throw createNotTransformedError('@Check');
  return (owner, key, parameterIndex) => recordCheckOptions(owner, key, parameterIndex, options);
}

/**
 * Replaces the structural check of a class in every contract.
 *
 * @param fn - Returns an error message, or `null` for a valid value.
 * @returns The class decorator.
 * @example
 * ```ts
 * import { checked, CustomCheck } from 'guardsmith/contracts';
 *
 * @CustomCheck((value) => (value instanceof Money ? null : 'must be a Money'))
 * class Money {
 *   cents = 0;
 * }
 *
 * checked((price: Money) => price.cents)({ cents: 5 }); // throws must be a Money
 * ```
 */
export function CustomCheck(fn: CheckFunction): Decorator {
  const isValid = Object.assign((value: unknown): boolean => fn(value) == null, { messageFor: fn });
  return (target) => void Object.defineProperty(target, CUSTOM_CHECK_KEY, { value: isValid, configurable: true });
}

/**
 * Makes each instance of a class reject invalid writes, as {@link typeSafe} does.
 *
 * @param options - `exact` also rejects unknown keys.
 * @returns The class decorator.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { TypeSafe } from 'guardsmith/contracts';
 *
 * @TypeSafe()
 * class Settings {
 *   ports: number[] = [];
 * }
 *
 * new Settings().ports.push(JSON.parse('"80"')); // throws Settings.ports[0]: expected number, got string
 * ```
 */
export function TypeSafe(options?: GuardOptions): Decorator;
export function TypeSafe(_?: GuardOptions, getContract?: () => InstanceContract): unknown {
  const { name, check, uninitializedKeys = [], hasPrivateFields } = requireContract('TypeSafe', getContract);

  function createInstanceView(instance: object): object {
    const unsetKeys = new Set<PropertyKey | undefined>(uninitializedKeys);
    const verify = (): void => {
      const stillUnsetKeys = [...unsetKeys].filter((key) => Reflect.get(instance, key as string) === undefined);
      const options = { label: name, maxIssues: unsetKeys.size + 100 };
      const issues = findViolation(instance, name, (value) => check(value, options))?.issues ?? [];
      const relevantIssues = issues.filter(({ path }) => !stillUnsetKeys.includes(path[0]));
      if (relevantIssues.length > 0) throw toTypeCheckError({ label: name, issues: relevantIssues });
      for (const key of unsetKeys) if (!stillUnsetKeys.includes(key)) unsetKeys.delete(key);
    };
    if (RuntimeChecks.enableChecks) verify();
    return createCheckedView(instance, verify, !hasPrivateFields);
  }

  return (target: Class) => createCheckedSubclass(target, () => undefined, createInstanceView);
}
