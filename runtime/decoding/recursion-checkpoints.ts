// Recursive types are decoded by plain recursion, with a checkpoint in each container. A value that is too deep for the
// call stack is deferred. Once the same values recur, results are memoized, which terminates cycles and avoids
// exponential work on shared references.
import { isObject } from '../checks/objects.js';
import { Failure } from '../issues/failure.js';
import { createRepeatDetector, type RepeatDetector } from '../recursion/repeat-detector.js';
import { getMemoRow, type MemoTable } from '../recursion/memo-table.js';
import { completeDeferredWork } from './cycles.js';
import { Deferred, settleDeferred, chainResult } from './deferred.js';
import type { Decoder, Run } from './run.js';

/** The number of recursive containers that may be on the call stack. */
const MAX_DEPTH = 128;

/** The placeholder in `results` for a container that is not settled. */
class OpenEntry {
  deferred: Deferred | undefined;
  /** The `Deferred` returned for each later occurrence of the container. */
  references: Deferred[] | undefined;
  /** Whether `references` resolved to the incomplete copy, on the assumption that the container is valid. */
  isAssumedValid = false;
}

export interface RecursionState {
  readonly complete: (result: unknown, decoder: Decoder, value: unknown) => unknown;
  readonly detectRepeats: RepeatDetector;
  /** Work that runs once the call stack has unwound. */
  readonly tasks: (() => void)[];
  hasDeepValues: boolean;
  /** Set while `visitCheckpoint` calls a decoder, so that the decoder's own checkpoint is skipped. */
  isEntering: boolean;
  /** Memoized results by decoder and input. It is `undefined` until memoization starts. */
  results: MemoTable<unknown> | undefined;
  /** Memoized failures, which stay valid when a pass over a cyclic value is repeated. */
  readonly failures: MemoTable<Failure>;
  /** Whether memoization was active from the root of the current pass. */
  startsAtRoot: boolean;
  readonly referencedEntries: OpenEntry[];
  /** Containers that have an issue and still have unsettled children. */
  readonly failedContainers: Deferred[];
  /** Whether results may contain incomplete copies, which must not be passed to user functions. */
  hasIncompleteCopies: boolean;
  /** Work that completes joined copies. It runs before `verifications`. */
  readonly completions: (() => void)[];
  /** The checks that were postponed while copies were incomplete. */
  readonly verifications: (() => unknown)[];
  /** The failure of a value that was assumed valid. It invalidates the current pass. */
  invalidation: Failure | undefined;
}

function createRecursionState(run: Run): RecursionState {
  const state: RecursionState = {
    complete: (result, decoder, value) => completeDeferredWork(run, state, result, () => decoder(value, run, 0)),
    detectRepeats: createRepeatDetector(),
    tasks: [],
    hasDeepValues: false,
    isEntering: false,
    results: undefined,
    failures: new Map(),
    startsAtRoot: false,
    referencedEntries: [],
    failedContainers: [],
    hasIncompleteCopies: false,
    completions: [],
    verifications: [],
    invalidation: undefined,
  };
  return state;
}

/** Charges `cost` to the run. If this returns `true`, `decoder` must return the result of `visitCheckpoint`. */
export function isCheckpointDue(decoder: Decoder, value: unknown, run: Run, depth: number, cost: number): boolean {
  return ((run.workBudget -= cost) < 0 || depth > MAX_DEPTH) && inspectValue(decoder, value, run, depth, cost);
}

/**
 * Charges `keyCount` to the run for a dictionary. Its checkpoint cannot, since enumerating the keys is the work that
 * memoization avoids.
 */
export function chargeKeys(value: object, run: Run, keyCount: number): void {
  if ((run.workBudget -= keyCount) < 0) inspectValue(chargeKeys, value, run, 0, keyCount);
}

function inspectValue(decoder: object, value: unknown, run: Run, depth: number, cost: number): boolean {
  const state = (run.recursion ??= createRecursionState(run));
  if (state.isEntering) return (state.isEntering = false);
  if (!isObject(value)) return false;
  const isTooDeep = depth > MAX_DEPTH;
  if (!state.results) {
    state.hasDeepValues ||= isTooDeep;
    // A deferred value passes its checkpoint twice, so it is sampled under a key of its own.
    const workBudget = state.detectRepeats(isTooDeep ? state : decoder, value, cost, state.hasDeepValues);
    if (workBudget < 0 || (run.overlapDepth ?? 0) > 1) {
      state.results = new Map();
      run.workBudget = -1;
    } else if (!isTooDeep) run.workBudget = workBudget;
  }
  return isTooDeep || state.results !== undefined;
}

/** Returns the memoized or deferred result for `value`. `argument` is what `decoder` receives, if that is not `value`. */
export function visitCheckpoint(decoder: Decoder, value: unknown, run: Run, depth: number, argument = value): unknown {
  const state = run.recursion as RecursionState;
  if (depth > MAX_DEPTH) {
    const deferred = new Deferred(1);
    state.tasks.push(() => settleInState(state, deferred, decoder(argument, run, 0)));
    return deferred;
  }
  const row = getMemoRow(state.results as MemoTable<unknown>, decoder);
  const cached = row.get(value) ?? state.failures.get(decoder)?.get(value);
  if (cached) return cached instanceof OpenEntry ? createReference(state, cached) : cached;

  const entry = new OpenEntry();
  row.set(value, entry);
  state.isEntering = true;
  const result = chainResult(decoder(argument, run, depth), (outcome) => {
    row.set(value, outcome);
    if (outcome instanceof Failure) {
      getMemoRow(state.failures, decoder).set(value, outcome);
      if (entry.isAssumedValid) state.invalidation = outcome;
    }
    for (const reference of entry.references ?? []) state.tasks.push(() => settleInState(state, reference, outcome));
    entry.references = undefined;
    return outcome;
  });
  if (result instanceof Deferred) entry.deferred = result;
  return result;
}

function createReference(state: RecursionState, entry: OpenEntry): Deferred {
  const reference = new Deferred(1);
  if (entry.references) entry.references.push(reference);
  else {
    entry.references = [reference];
    state.referencedEntries.push(entry);
  }
  return reference;
}

function settleInState(state: RecursionState, deferred: Deferred, result: unknown): void {
  const waitingAncestor = settleDeferred(deferred, result);
  if (waitingAncestor && state.results) state.failedContainers.push(waitingAncestor);
}
