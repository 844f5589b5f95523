// Parses the arguments of a server action, and then calls it.
import { Failure } from '../issues/failure.js';
import { createIssues } from '../issues/create-issues.js';
import { throwFailure, unwrapResult } from '../issues/results.js';
import { wrapDeferredValues, type DeferredLocation } from './deferred-values.js';
import { createExpansionCheck } from './expansion-limit.js';
import { retryWithoutInvalidState } from './previous-state.js';

interface Decoding {
  /** Returns a result or a `Failure`, or a promise of one. */
  readonly decode: (value: unknown) => unknown;
  /** Set if the type holds promises or streams. The first location is that of the value passed to `decode`. */
  readonly deferred?: readonly DeferredLocation[] | undefined;
}

export interface ActionSignature extends Decoding {
  /** One key for each parameter. The arguments are parsed as one object, so issue paths start with these keys. */
  readonly keys: readonly string[];
  /** The container depth of the parameter types, counting the argument array and each recursive type once. */
  readonly depth: number;
  /** Set if the last parameter is a rest parameter. A tuple type bounds its length. */
  readonly rest?: { readonly minLength?: number; readonly maxLength?: number };
  /** The key of the parameter that is the previous state of `useActionState`. */
  readonly stateKey?: string | undefined;
  /** With the option `responses`: decodes `{ result }`. A function that is declared `void` may return anything. */
  readonly result?: Decoding | 'void';
}

export async function runAction(
  name: string,
  signatures: readonly ActionSignature[],
  args: readonly unknown[],
  body: (...args: unknown[]) => unknown,
): Promise<unknown> {
  const checkExpansion = createExpansionCheck(name, Math.max(...signatures.map(({ depth }) => depth)));
  checkExpansion(args);
  let failure: Failure | undefined;
  for (const signature of selectOverloads(args, signatures)) {
    const { decode, stateKey, deferred } = signature;
    const input = toKeyedArguments(args, signature);
    let result = await decode(input);
    if (result instanceof Failure && stateKey !== undefined)
      result = await retryWithoutInvalidState(input, stateKey, result, decode);
    if (result instanceof Failure) {
      failure ??= result;
      continue;
    }
    if (deferred)
      result = wrapDeferredValues(result, 0, name, deferred, (item, decodeItem, label) => {
        checkExpansion(item);
        return parseValue(item, decodeItem, label);
      });
    const returned = body(...toPositionalArguments(result as Record<string, unknown>, signature));
    return signature.result ? copyResult(name, await returned, signature.result) : returned;
  }
  return throwFailure(failure as Failure, { label: name }, createIssues);
}

async function copyResult(name: string, result: unknown, decoding: Decoding | 'void'): Promise<unknown> {
  if (decoding === 'void') return undefined;
  const { decode, deferred } = decoding;
  const parsed = await parseValue({ result }, decode, name);
  return ((deferred ? wrapDeferredValues(parsed, 0, name, deferred, parseValue) : parsed) as { result: unknown })
    .result;
}

async function parseValue(value: unknown, decode: Decoding['decode'], label: string): Promise<unknown> {
  return unwrapResult(await decode(value), { label }, createIssues);
}

/**
 * Excess arguments are dropped, such as the `FormData` of a bound action, so the overload `f()` must not be preferred
 * to `f(id)`.
 */
function selectOverloads(args: readonly unknown[], signatures: readonly ActionSignature[]): ActionSignature[] {
  let count = args.length;
  while (count > 0 && args[count - 1] === undefined) count--;
  const getCapacity = ({ keys, rest }: ActionSignature): number => (rest ? Infinity : keys.length);
  const needed = Math.min(count, Math.max(...signatures.map(getCapacity)));
  return signatures.filter((signature) => getCapacity(signature) >= needed);
}

function toKeyedArguments(args: readonly unknown[], { keys, rest }: ActionSignature): object {
  const keyed: Record<string, unknown> = {};
  keys.forEach((key, position) => {
    if (rest && position === keys.length - 1) {
      const others = args.slice(position).slice(0, rest.maxLength);
      while (others.length < (rest.minLength ?? 0)) others.push(undefined);
      keyed[key] = others;
    } else if (args[position] !== undefined) keyed[key] = args[position];
  });
  return keyed;
}

function toPositionalArguments(parsed: Record<string, unknown>, { keys, rest }: ActionSignature): unknown[] {
  const args = keys.map((key) => parsed[key]);
  return rest ? args.slice(0, -1).concat(args[args.length - 1]) : args;
}
