// Tracks which members of a union have been tried for one value. Both the result and the failure are built from this
// state.
import type { CoercionMode } from '../../coercion/coercion-mode.js';
import { chainAllResults } from '../deferred.js';
import type { Run } from '../run.js';
import type { UnionMember, UnionTable } from './union-table.js';

/** The state of decoding one value as a union. */
export interface UnionAttempt {
  readonly union: UnionTable;
  readonly value: unknown;
  /** The object that tags and keys are read from: `value`, or the fields that the coercion mode extracts from it. */
  readonly source: unknown;
  readonly run: Run;
  readonly depth: number;
  readonly coercionMode: CoercionMode;
  /** The members that have been tried, and their results at the same indexes. */
  readonly members: UnionMember[];
  readonly results: unknown[];
}

/**
 * Decodes the value as each of `members` that has not been tried, and calls `continuation` once all results are
 * settled.
 */
export function decodeAsMembers(
  attempt: UnionAttempt,
  members: readonly UnionMember[],
  continuation: () => unknown,
): unknown {
  const { union, value, run, depth, coercionMode, results } = attempt;
  const overlap = +(union.isRecursive && members.length + results.length > 1);
  // Nested overlapping members would take exponential time, so the next checkpoint starts memoization.
  if (overlap && (run.overlapDepth = (run.overlapDepth ?? 0) + 1) > 1) run.workBudget = -1;
  for (const member of members) {
    if (attempt.members.includes(member)) continue;
    const result = member.decode(value, run, depth);
    attempt.members.push(member);
    results.push(result);
    // An unchanged value has precedence in a merge.
    if (Object.is(result, value) && !coercionMode.isEncoding) break;
  }
  if (overlap) (run.overlapDepth as number)--;
  return chainAllResults(results, (outcomes) => {
    if (outcomes !== results) results.splice(0, results.length, ...outcomes);
    return continuation();
  });
}
