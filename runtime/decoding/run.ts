// The calling convention that generated and interpreted decoders share.
import { Failure } from '../issues/failure.js';
import type { IssueFormatter } from '../issues/create-issues.js';
import type { ParseOptions } from '../coercion/parse-options.js';
import { checkMode, type CoercionMode } from '../coercion/coercion-mode.js';
import type { AsyncTask } from './refinements.js';
import type { MergeState } from './merge-results.js';
import type { RecursionState } from './recursion-checkpoints.js';

/**
 * Returns the result for `value`, a `Failure`, or a `Deferred`. `depth` counts the recursive containers around `value`.
 * `key` is its property or index, which only the encoder for `unknown` needs.
 */
export type Decoder = (value: unknown, run: Run, depth: number, key?: PropertyKey) => unknown;

/** Converts a decoder's result or `Failure` to what a public function returns. */
export type ToOutcome<Outcome> = (
  result: unknown,
  options: ParseOptions | undefined,
  format: IssueFormatter,
) => Outcome;

/** For an object type with renamed properties: the key in the copy for each key in the input. */
export type OutputKeys = ReadonlyMap<unknown, string>;

export type Fields = Record<PropertyKey, unknown>;

/** The number of containers that a run decodes before it first samples a value. */
const INITIAL_WORK_BUDGET = 2048;

/** The options and the state of one call. A type that needs no state receives the call's options in place of a run. */
export interface Run {
  readonly coercionMode: CoercionMode;
  readonly maxIssues: number | undefined;
  readonly timeZone: string | undefined;
  readonly keepUnknown: boolean | undefined;
  readonly context: unknown;
  /** The work units that remain until a checkpoint takes its slow path. */
  workBudget: number;
  recursion: RecursionState | undefined;
  /** The number of unions on the call stack that are decoding one value as several recursive members. */
  overlapDepth?: number;
  merges?: MergeState;
  asyncTasks?: AsyncTask[];
  /** The run for `matchesType`, which keeps its memoized results between calls. */
  checker?: Run;
  /** Set on the `checker` run, whose issues are never reported. */
  discardsIssues?: true;
  /** The calls of `decodeOnce` that are on the call stack. */
  activeCalls?: [identity: object, key: unknown][];
}

export function createRun(options: ParseOptions | undefined, coercionMode: CoercionMode): Run {
  return {
    coercionMode,
    maxIssues: options?.maxIssues,
    timeZone: options?.timeZone,
    keepUnknown: options?.keepUnknown,
    context: options?.context,
    workBudget: INITIAL_WORK_BUDGET,
    recursion: undefined,
  };
}

/** Runs the deferred work of `run`. Returns a `Deferred` only while async refinements are outstanding. */
export function completeRun(run: Run, result: unknown, decoder: Decoder, value: unknown): unknown {
  return run.recursion ? run.recursion.complete(result, decoder, value) : result;
}

export function annotateResult(result: unknown, input: unknown, { annotateFailure }: CoercionMode): unknown {
  return annotateFailure && result instanceof Failure ? annotateFailure(result, input) : result;
}

/** Returns the result of `decoder` for a root `value`, or its `Failure`. */
export function runDecoder(
  decoder: Decoder,
  value: unknown,
  options: ParseOptions | undefined,
  coercionMode: CoercionMode,
): unknown {
  const run = createRun(options, coercionMode);
  return annotateResult(completeRun(run, decoder(value, run, 0), decoder, value), value, coercionMode);
}

/** The synchronous counterpart of `runAsyncDecoder`. */
export function decodeSync<Outcome>(
  decoder: Decoder,
  value: unknown,
  options: ParseOptions | undefined,
  coercionMode: CoercionMode,
  toOutcome: ToOutcome<Outcome>,
  format: IssueFormatter,
): Outcome {
  return toOutcome(runDecoder(decoder, value, options, coercionMode), options, format);
}

/** Whether `value` matches a type with no conversion. `check` is the type's decoder in check mode. */
export function matchesType(check: Decoder, value: unknown, run: Run): boolean {
  const checker = (run.checker ??= createRun({ maxIssues: 1, context: run.context }, checkMode));
  checker.discardsIssues = true;
  // Each level of a value with overlapping unions is checked again, which is linear only with memoized results.
  if (run.recursion?.results) {
    checker.overlapDepth = Infinity;
    checker.workBudget = -1;
  }
  return !(completeRun(checker, check(value, checker, 0), check, value) instanceof Failure);
}

/**
 * Decodes a `value` that was synthesized from `key`: a default, or an array around one element. Under a recursive type
 * the same `key` could be synthesized again at each level, so a nested call with the same `identity` returns
 * `undefined`.
 */
export function decodeOnce(
  decoder: Decoder,
  key: unknown,
  value: unknown,
  run: Run,
  depth: number,
  identity: object = decoder,
): [unknown] | undefined {
  const calls = (run.activeCalls ??= []);
  if (calls.some((active) => active[0] === identity && Object.is(active[1], key))) return undefined;
  calls.push([identity, key]);
  const result = decoder(value, run, depth);
  calls.pop();
  return [result];
}
