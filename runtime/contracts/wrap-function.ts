import type { TypeCheckError } from '../issues/type-check-error.js';
import type { Callable, Contract, Signature, Validate } from './compiled.js';
import { copyMetadata } from './copy-metadata.js';
import { RuntimeChecks } from './runtime-checks.js';
import {
  listViolationsBySignature,
  findViolation,
  toTypeCheckError,
  findClosestViolation,
  type ArgumentOptions,
  type Violation,
  type CheckOptions,
} from './violations.js';

export interface ContractOptions extends Partial<ArgumentOptions> {
  readonly checksArguments: boolean;
  readonly result?: CheckOptions | undefined;
  readonly onError?: ((error: TypeCheckError) => void) | undefined;
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

/** Returns a wrapper of `target` that enforces `contract`. */
export function wrapWithContract(target: Callable, contract: Contract, options: ContractOptions): Callable {
  const { signatures, wrap } = contract;
  const { checksArguments, result: resultOptions, onError } = options;
  const argumentOptions = { ...options, name: options.name ?? contract.name };
  const label = `result of ${argumentOptions.name}()`;

  function reportViolation(violation: Violation | undefined): void {
    if (!violation) return;
    if (!onError) throw toTypeCheckError(violation);
    onError(toTypeCheckError(violation));
  }

  function checkValue(value: unknown, checks: readonly (Validate | undefined)[]): unknown {
    const violations = checks.map((check) => findViolation(value, label, check, resultOptions));
    if (violations.every(Boolean)) reportViolation(violations[0]);
    return value;
  }

  function checkResult(result: unknown, calledSignatures: readonly Signature[] = signatures): unknown {
    const awaits = resultOptions?.fn ? [undefined] : calledSignatures.flatMap((signature) => signature.awaits ?? []);
    if (awaits.length > 0 && isThenable(result)) return result.then((value) => checkValue(value, awaits));
    return checkValue(result, resultOptions?.fn ? [undefined] : calledSignatures.map(({ returns }) => returns));
  }

  function callWithFullChecks(this: unknown, ...args: unknown[]): unknown {
    if (!RuntimeChecks.enableChecks) return target.apply(this, args);
    const violations = listViolationsBySignature(signatures, args, argumentOptions);
    const violation = checksArguments ? findClosestViolation(violations) : undefined;
    if (violation && contract.isAsync && !onError) return Promise.reject(toTypeCheckError(violation));
    reportViolation(violation);
    const matchingSignatures = signatures.filter((_, index) => violations[index]?.length === 0);
    return checkResult(target.apply(this, args), matchingSignatures.length > 0 ? matchingSignatures : signatures);
  }

  const usesInlinedGuards = wrap && !options.exactArity && !resultOptions?.fn;
  const wrapper = usesInlinedGuards
    ? wrap(target, RuntimeChecks, callWithFullChecks, checkResult as Callable)
    : callWithFullChecks;
  return copyMetadata(wrapper, target, Reflect.ownKeys(target));
}
