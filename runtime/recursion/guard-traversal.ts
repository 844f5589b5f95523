import { getCurrentContext } from '../checks/context-option.js';
import { isPassingResult } from '../checks/refinement-result.js';
import { createRepeatDetector } from './repeat-detector.js';
import { solveFixedPoint, type SolverState } from './fixed-point.js';
import type { RecursiveGuard, CheckpointHandler } from './memo-table.js';

/** The maximum number of checkpoints on the call stack. A deeper value is postponed until the stack has unwound. */
const MAX_DEPTH = 200;
/** The work units before the first sample. It amortizes the allocation of a `TraversalState`. */
const INITIAL_WORK_BUDGET = 2048;

/** A check that runs after the traversal. `evaluateGuard` returns the exact result for any guard and value. */
export type DeferredCheck = (evaluateGuard: (guard: RecursiveGuard, value: unknown) => boolean) => void;

/**
 * The state of a traversal that has exceeded `INITIAL_WORK_BUDGET` or `MAX_DEPTH`. Most traversals never allocate it.
 */
interface TraversalState {
  visit: CheckpointHandler;
  /** Whether the result of any checkpoint was assumed instead of checked. */
  readonly hasAssumptions: () => boolean;
  /** These run once the result is known. */
  readonly deferredChecks: DeferredCheck[];
  /** Returns the exact result. `isValid` is the result of plain recursion. */
  readonly resolveResult: (guard: RecursiveGuard, value: unknown, isValid: boolean) => boolean;
}

// The state of the current traversal. `runTraversal` restores it, since a getter may start another traversal or throw.
let workBudget = 0;
let traversalState: TraversalState | undefined;
let checkpointResult: boolean | undefined;

/**
 * Runs the `guard` of a recursive type by plain recursion, and falls back to `solveFixedPoint` if that might not
 * terminate.
 */
export function runTraversal(guard: RecursiveGuard, value: unknown): boolean {
  const outerWorkBudget = workBudget;
  const outerState = traversalState;
  workBudget = INITIAL_WORK_BUDGET;
  traversalState = undefined;
  try {
    const isValid = guard(value, 0);
    // The guard may have assigned `traversalState`.
    return traversalState ? (traversalState as TraversalState).resolveResult(guard, value, isValid) : isValid;
  } finally {
    workBudget = outerWorkBudget;
    traversalState = outerState;
  }
}

/**
 * Charges `cost` at a guard's checkpoint. If this returns `true`, the guard must return `getCheckpointResult()`
 * immediately.
 */
export function isCheckpointResolved(guard: RecursiveGuard, value: unknown, depth: number, cost: number): boolean {
  return !((workBudget -= cost) >= 0 && depth < MAX_DEPTH) && resolveCheckpoint(guard, value, depth, cost);
}

export function getCheckpointResult(): boolean {
  return checkpointResult as boolean;
}

/**
 * Charges the `keys` of a dictionary as work, and returns them. Its checkpoint cannot, since enumerating the keys is
 * the work that it avoids.
 */
export function countKeys<Key>(value: object, keys: Key[]): Key[] {
  isCheckpointResolved(getCheckpointResult, value, 0, keys.length);
  return keys;
}

/**
 * Calls the user's `predicate` on a recursive `value` that `checkBase` has accepted. If the traversal assumed a
 * descendant to be valid, an exception is rethrown only once that is confirmed; otherwise `checkBase` rejects the value
 * anyway.
 */
export function callPredicateInTraversal(
  predicate: (value: unknown, context: unknown) => unknown,
  value: unknown,
  checkBase: RecursiveGuard,
): boolean {
  try {
    return isPassingResult(predicate(value, getCurrentContext()));
  } catch (error) {
    if (!traversalState?.hasAssumptions()) throw error;
    traversalState.deferredChecks.push(createRethrower(checkBase, value, error));
    return true;
  }
}

export function createRethrower(checkBase: RecursiveGuard, value: unknown, error: unknown): DeferredCheck {
  return (evaluateGuard) => {
    if (evaluateGuard(checkBase, value)) throw error;
  };
}

function resolveCheckpoint(guard: RecursiveGuard, value: unknown, depth: number, cost: number): boolean {
  return (
    (checkpointResult = (traversalState ||= createTraversalState()).visit(guard, value, depth, cost)) !== undefined
  );
}

function createTraversalState(): TraversalState {
  const detectRepeats = createRepeatDetector();
  /** Pairs of a guard and a value that exceeded `MAX_DEPTH`, and are assumed valid until they are checked. */
  const postponed: [RecursiveGuard, unknown][] = [];
  /** Set when values recur so often that plain recursion might not terminate. */
  let needsSolver = false;
  return {
    visit(guard, value, depth, cost) {
      if (needsSolver) return false;
      if (depth >= MAX_DEPTH) return postponed.push([guard, value]) > 0;
      workBudget = detectRepeats(guard, value, cost, postponed.length > 0);
      needsSolver = workBudget < 0;
      return needsSolver ? false : undefined;
    },
    hasAssumptions: () => needsSolver || postponed.length > 0,
    deferredChecks: [],
    resolveResult(guard, value, isValid) {
      // An assumption can only make a value pass, so a failure is final. A pass is final once all postponed values have
      // passed. The loop also visits the values that are postponed while it runs.
      if (isValid)
        for (const [deepGuard, deepValue] of postponed) if (needsSolver || !deepGuard(deepValue, 0)) needsSolver = true;
      // With a negative budget, every checkpoint calls the handler.
      workBudget = -1;
      const solverState: SolverState = [new Map(), []];
      const evaluateGuard = (anyGuard: RecursiveGuard, anyValue: unknown): boolean =>
        solveFixedPoint(anyGuard, anyValue, (visit) => (this.visit = visit), solverState);
      const result = needsSolver ? evaluateGuard(guard, value) : isValid;
      for (const deferredCheck of this.deferredChecks) deferredCheck(evaluateGuard);
      return result;
    },
  };
}
