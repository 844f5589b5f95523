// Applies user predicates, and constraints on a result that may be deferred.
import { isPassingResult } from '../checks/refinement-result.js';
import { Failure } from '../issues/failure.js';
import { addRefinementIssues, type Refinement } from '../issues/refinement-issues.js';
import { wrapFailure, getValidFields } from '../issues/valid-fields.js';
import { getMemoRow } from '../recursion/memo-table.js';
import { Deferred, chainResult } from './deferred.js';
import type { Run } from './run.js';

/** An async refinement that is queued for `argument`. Its outcome settles `deferred`. */
export type AsyncTask = readonly [refinement: Refinement, argument: unknown, deferred: Deferred];

/** Checks the constraints of a type on `result`, which the base type's decoder has returned for `input`. */
export type Refiner = (result: unknown, run: Run, input: unknown) => unknown;

/** Returns the predicate's argument in a one-element tuple, or `undefined` if the predicate must not run. */
export function getRefinementInput(result: unknown, { 5: requiredKeys }: Refinement): [unknown] | undefined {
  if (!(result instanceof Failure)) return [result];
  const validFields = requiredKeys && getValidFields(result, requiredKeys);
  return validFields && [validFields];
}

/** Returns `result`, or the `Failure` that has its issues and those of `refinements`. */
export function applyRefinements(result: unknown, refinements: readonly Refinement[], run: Run): unknown {
  let failure: Failure | undefined;
  for (const refinement of refinements) {
    const argument = getRefinementInput(result, refinement);
    if (!argument) continue;
    const outcome = refinement[0](argument[0], run.context);
    if (isPassingResult(outcome)) continue;
    failure ??= result instanceof Failure ? wrapFailure(result) : undefined;
    failure = addRefinementIssues(failure, argument[0], outcome, refinement, run);
  }
  return failure ?? result;
}

/** Like `applyRefinements`, for an encoder: the predicates receive `input` instead of the serialized `result`. */
export function applyInputRefinements(
  result: unknown,
  refinements: readonly Refinement[],
  run: Run,
  input: unknown,
): unknown {
  const checked = result instanceof Failure ? result : applyRefinements(input, refinements, run);
  return checked instanceof Failure ? checked : result;
}

/** Calls `refine` once `result` is settled and complete. */
export function refineDeferred(result: unknown, refine: Refiner, run: Run, input: unknown): unknown {
  if (!run.recursion && !(result instanceof Deferred)) return refine(result, run, input);
  return (
    run.recursion?.failures.get(refine)?.get(input) ??
    chainResult(result, (outcome) => {
      const check = (): unknown => refine(outcome, run, input);
      if (!run.recursion?.hasIncompleteCopies) return check();
      if (!(outcome instanceof Failure)) postponeCheck(run, refine, input, check);
      return outcome;
    })
  );
}

/** Runs `check` once all copies are complete. If it fails, the next pass finds that failure under `key` and `input`. */
export function postponeCheck({ recursion }: Run, key: object, input: unknown, check: () => unknown): void {
  recursion?.verifications.push(() =>
    chainResult(check(), (outcome) => {
      if (outcome instanceof Failure)
        getMemoRow(recursion.failures, key).set(input, (recursion.invalidation = outcome));
      return outcome;
    }),
  );
}
