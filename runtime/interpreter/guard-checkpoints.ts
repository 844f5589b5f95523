// Checkpoints for the interpreter's guards, which make them safe on deep and cyclic values.
import { isMap, isSet } from '../checks/built-ins.js';
import { isObject } from '../checks/objects.js';
import type { Node } from '../graph/nodes.js';
import { solveFixedPoint, type SolverState } from '../recursion/fixed-point.js';
import type { RecursiveGuard, CheckpointHandler } from '../recursion/memo-table.js';
import {
  countKeys,
  createRethrower,
  isCheckpointResolved,
  callPredicateInTraversal,
  getCheckpointResult,
  runTraversal,
  type DeferredCheck,
} from '../recursion/guard-traversal.js';

/** `depth` is the number of checkpoints on the call stack. */
export type Guard = (value: unknown, depth?: number) => boolean;

/** The number of work units after which repeated queries are memoized. */
const MAX_UNMEMOIZED_WORK = 2000;

/**
 * The state of repeated queries about one value and its descendants. Once `work` reaches `MAX_UNMEMOIZED_WORK`, results
 * are memoized, so that all further queries take linear time in total.
 */
export interface QueryState {
  work: number;
  solverState?: SolverState;
  visit?: CheckpointHandler | undefined;
  deferredChecks?: DeferredCheck[];
}

/**
 * The state of the current traversal. `runRecursiveGuard` restores it, since a getter may start another traversal or
 * throw.
 */
let activeQueryState: QueryState | undefined;

export function runRecursiveGuard(guard: Guard, value: unknown, queryState: QueryState | undefined): boolean {
  const outer = activeQueryState;
  activeQueryState = queryState;
  try {
    return runTraversal(guard, value);
  } finally {
    activeQueryState = outer;
  }
}

export function createCheckpointGuard(node: Node, checkNode: Guard): Guard {
  const readsKeys = node.kind === 'object' && (node.rest !== undefined || node.patterns.length > 0);
  const isCollection = node.kind === 'map' ? isMap : node.kind === 'set' ? isSet : undefined;
  return function checkAtCheckpoint(value, depth = 0): boolean {
    if (!isObject(value)) return checkNode(value, depth);
    const queryState = activeQueryState;
    if (queryState?.visit) return queryState.visit(checkAtCheckpoint, value, depth, 1) ?? checkNode(value, depth + 1);
    if (queryState && queryState.work >= MAX_UNMEMOIZED_WORK)
      return checkMemoized(checkAtCheckpoint, value, queryState);
    const size = Array.isArray(value) ? value.length : isCollection?.(value) ? (value as Set<unknown>).size : 0;
    if (isCheckpointResolved(checkAtCheckpoint, value, depth, 1 + size)) return getCheckpointResult();
    const keyCount = readsKeys ? countKeys(value, Object.keys(value)).length : 0;
    if (queryState) queryState.work += 1 + size + keyCount;
    return checkNode(value, depth + 1);
  };
}

function checkMemoized(guard: Guard, value: unknown, queryState: QueryState): boolean {
  const solverState = (queryState.solverState ??= [new Map(), []]);
  const evaluateGuard = (anyGuard: RecursiveGuard, anyValue: unknown): boolean =>
    solveFixedPoint(anyGuard, anyValue, (visit) => (queryState.visit = visit), solverState);
  const deferredChecks: DeferredCheck[] = (queryState.deferredChecks = []);
  const isValid = evaluateGuard(guard, value);
  for (const deferredCheck of deferredChecks) deferredCheck(evaluateGuard);
  queryState.visit = undefined;
  return isValid;
}

/** Runs `checkConstraints` on a `value` that `checkBase` has accepted, whose descendants may only be assumed valid. */
export function checkConstraintsInTraversal(
  checkConstraints: (value: unknown) => boolean,
  value: unknown,
  checkBase: Guard,
): boolean {
  const queryState = activeQueryState;
  if (!queryState?.visit) return callPredicateInTraversal(checkConstraints, value, checkBase);
  try {
    return checkConstraints(value);
  } catch (error) {
    queryState.deferredChecks?.push(createRethrower(checkBase, value, error));
    return true;
  }
}
