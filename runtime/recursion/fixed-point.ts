import { getMemoRow, type RecursiveGuard, type MemoTable, type CheckpointHandler } from './memo-table.js';

/** The assumption that `value` passes `guard`. It is valid until the guard returns `false`. */
interface Assumption {
  readonly guard: RecursiveGuard;
  readonly value: unknown;
  /** The head of the linked list of dependencies on it. An array would more than double the memory of an assumption. */
  lastDependency?: Dependency;
  isValid: boolean;
  /** Whether it is in the queue of assumptions to check. */
  isQueued: boolean;
  /** The first dependency that its guard evaluated. */
  next?: Dependency | undefined;
}

interface Dependency {
  readonly target: Assumption;
  /** The assumption that depends on `target`. */
  readonly dependent: Assumption;
  /** The previous dependency on the same `target`. */
  readonly previous: Dependency | undefined;
  observedResult: boolean;
  /** The dependency that the same guard evaluated next, after `observedResult`. */
  next?: Dependency | undefined;
}

/** The state that successive queries about the same values share. */
export type SolverState = [claims: MemoTable<Assumption>, waiting: Assumption[]];

/**
 * Computes the result of `guard` for any `value`, as a greatest fixed point. Each checkpoint is checked separately,
 * assuming that its descendants are valid, and is rechecked if one of them fails. This needs no deep call stack, and a
 * cycle with no invalid value passes.
 */
export function solveFixedPoint(
  guard: RecursiveGuard,
  value: unknown,
  installHandler: (visit: CheckpointHandler) => void,
  [assumptions, queue]: SolverState,
): boolean {
  let current: Assumption | undefined;
  let last: Assumption | Dependency;

  const getAssumption = (guard: RecursiveGuard, value: unknown): Assumption => {
    const row = getMemoRow(assumptions, guard);
    let assumption = row.get(value);
    if (!assumption) {
      row.set(value, (assumption = { guard, value, isValid: true, isQueued: true }));
      queue.push(assumption);
    }
    return assumption;
  };
  const root = getAssumption(guard, value);

  installHandler((guard, value, depth) => {
    if (!depth) return undefined;
    // A guard that runs again evaluates the same dependencies in the same order, until a result differs. They are
    // matched by that order and not by value, because a getter may return a new object each time, which would be
    // assumed valid again.
    if (!last.next) {
      const target = getAssumption(guard, value);
      last.next = target.lastDependency = {
        target,
        dependent: current as Assumption,
        previous: target.lastDependency,
        observedResult: true,
      };
    }
    last = last.next;
    if (last.observedResult !== last.target.isValid) last.next = undefined;
    return (last.observedResult = last.target.isValid);
  });

  // Every node that can recover from a failure is a checkpoint, so a collection is rechecked at most once, and then
  // fails.
  while (root.isValid && (current = queue.pop())) {
    current.isQueued = false;
    last = current;
    if (current.guard(current.value, 0)) continue;
    current.isValid = false;
    for (let dependency = current.lastDependency; dependency; dependency = dependency.previous) {
      const { dependent } = dependency;
      if (dependent.isValid && !dependent.isQueued) {
        dependent.isQueued = true;
        queue.push(dependent);
      }
    }
  }
  return root.isValid;
}
