// A transaction applies a mutation, validates the root object, and rolls back on failure. Validating only the written
// value would miss discriminants, cross-field refinements and objects that are reachable by two paths.
import { TypeCheckError } from '../issues/type-check-error.js';
import type { Undo } from './snapshots.js';
import { RuntimeChecks } from './runtime-checks.js';

export interface TransactionRunner {
  /** Runs `mutate`, and rolls it back with the result of `takeSnapshot` if the root object is then invalid. */
  readonly runTransaction: <Result>(takeSnapshot: () => Undo, mutate: () => Result) => Result;
  /**
   * Returns a method's `result`. A promise is replaced by one that rejects if the root object is invalid when it
   * settles.
   */
  readonly verifyWhenSettled: (result: unknown) => unknown;
}

const PARTIAL_ROLLBACK_NOTE =
  'The mutation could not be undone completely: it changed private state, or bypassed the typeSafe proxy.';
const ASYNC_MUTATION_NOTE = 'The mutation happened after an await, so it could not be undone.';

/** `verify` must throw if the root object is invalid. */
export function createTransactionRunner(verify: () => void): TransactionRunner {
  // A getter that validation reads, or a setter that a rollback calls, may itself go through a view.
  let isReentrant = false;

  function runUnchecked<Result>(action: () => Result): Result {
    isReentrant = true;
    try {
      return action();
    } finally {
      isReentrant = false;
    }
  }

  function isValid(): boolean {
    try {
      verify();
      return true;
    } catch {
      return false;
    }
  }

  function verifyOrRollBack(undo: Undo, note: string): void {
    try {
      verify();
    } catch (error) {
      const isRolledBack = undo() !== 'partial' && isValid();
      if (isRolledBack || !(error instanceof TypeCheckError)) throw error;
      throw new TypeCheckError(error.issues, { message: `${error.message}\n${note}` });
    }
  }

  return {
    runTransaction(takeSnapshot, mutate) {
      if (!RuntimeChecks.enableChecks || isReentrant) return mutate();
      const undo = runUnchecked(takeSnapshot);
      try {
        return mutate();
      } finally {
        // A mutation that threw may have been partly applied.
        runUnchecked(() => verifyOrRollBack(undo, PARTIAL_ROLLBACK_NOTE));
      }
    },
    verifyWhenSettled(result) {
      if (!RuntimeChecks.enableChecks || Object.prototype.toString.call(result) !== '[object Promise]') return result;
      // A rollback here would discard mutations that other code made during the `await`.
      return (result as Promise<unknown>).finally(() =>
        runUnchecked(() => verifyOrRollBack(() => 'partial', ASYNC_MUTATION_NOTE)),
      );
    },
  };
}
