// Completes deferred work, including cyclic input. When only cyclic references remain, failures propagate first. Each
// container that is still unsettled then has no issue outside its cycles, so it is valid, and its references resolve to
// its copy.
import { addTypeIssue, Failure } from '../issues/failure.js';
import { Deferred, isContainer, settleDeferred, chainAllResults } from './deferred.js';
import type { RecursionState } from './recursion-checkpoints.js';
import type { Run } from './run.js';

/**
 * A pass is repeated when a refinement rejects a value inside a cycle. After this many passes, that failure is the
 * result.
 */
const MAX_PASSES = 16;

/** Returns the final result, or a `Deferred` while async refinements are outstanding. `decodeRoot` starts another pass. */
export function completeDeferredWork(
  run: Run,
  state: RecursionState,
  initial: unknown,
  decodeRoot: () => unknown,
): unknown {
  const { tasks, referencedEntries, failedContainers, completions, verifications } = state;
  let result = initial;
  for (let passCount = 1; ;) {
    for (let task; (task = tasks.pop());) task();
    if (result instanceof Deferred && !result.pendingCount) result = result.value;
    const isWaiting = result instanceof Deferred;
    // If memoization started inside a cycle, the copy's cycle would close some levels deeper than the input's.
    const needsRootPass = isWaiting && !state.startsAtRoot && referencedEntries.length > 0;
    if (!needsRootPass) {
      if (run.asyncTasks?.length && (isWaiting || result instanceof Failure)) return result;
      if (failedContainers.length > 0) propagateFailures(state);
      else if (referencedEntries.length > 0) closeCycles(run, state);
      else if (state.hasIncompleteCopies) result = verifyCopies(state, result);
      else if (!state.invalidation) return result;
      if (tasks.length + referencedEntries.length > 0 || state.hasIncompleteCopies) continue;
      if (!state.invalidation || result instanceof Deferred) continue;
    }

    const { invalidation } = state;
    for (const queue of [referencedEntries, failedContainers, completions, verifications, run.asyncTasks ?? []])
      queue.length = 0;
    state.results = new Map();
    state.startsAtRoot = true;
    state.invalidation = run.merges = undefined;
    if (!needsRootPass && result instanceof Failure) return result;
    if (invalidation && ++passCount > MAX_PASSES) return invalidation;
    result = decodeRoot();
  }
}

/** Settles each container that has an issue, without waiting for its other children. */
function propagateFailures({ failedContainers }: RecursionState): void {
  // The iterator also visits the containers that are pushed during the loop.
  for (const container of failedContainers) {
    const failure = container.pendingCount && isContainer(container) && container.resume?.(container);
    const ancestor = failure instanceof Failure && settleDeferred(container, failure);
    if (ancestor) failedContainers.push(ancestor);
  }
  failedContainers.length = 0;
}

function closeCycles({ coercionMode }: Run, state: RecursionState): void {
  const openEntries = state.referencedEntries.splice(0).filter(({ references }) => references);
  state.hasIncompleteCopies ||= openEntries.length > 0 && !coercionMode.isEncoding;
  for (const entry of openEntries) {
    const { references = [], deferred } = entry;
    entry.references = undefined;
    entry.isAssumedValid = !coercionMode.isEncoding;
    for (const reference of references)
      settleDeferred(reference, coercionMode.isEncoding ? createCycleFailure(deferred?.value) : deferred?.value);
  }
}

function createCycleFailure(value: unknown): Failure {
  return addTypeIssue(undefined, undefined, undefined, value, 'a value with no circular reference');
}

function verifyCopies(state: RecursionState, result: unknown): unknown {
  state.hasIncompleteCopies = false;
  for (const complete of state.completions.splice(0)) complete();
  return chainAllResults([result, ...state.verifications.splice(0).map((verify) => verify())], ([outcome]) => outcome);
}
