// Async refinements. Each is queued during the synchronous pass and represented by a `Deferred`, so it has the same
// semantics as a synchronous refinement, including in unions. A value with no async refinement allocates no promise.
import { isPassingResult } from '../checks/refinement-result.js';
import { Failure, getMaxIssues, addFailureEntry } from '../issues/failure.js';
import type { IssueFormatter } from '../issues/create-issues.js';
import { wrapFailure } from '../issues/valid-fields.js';
import type { ParseOptions } from '../coercion/parse-options.js';
import type { CoercionMode } from '../coercion/coercion-mode.js';
import { Deferred, failContainer, RecoveringDeferred, settleDeferred, chainResult } from '../decoding/deferred.js';
import { type AsyncTask, getRefinementInput } from '../decoding/refinements.js';
import { addRefinementIssues, type Refinement } from '../issues/refinement-issues.js';
import { completeRun, createRun, annotateResult, type Decoder, type Run, type ToOutcome } from '../decoding/run.js';

const MAX_CONCURRENT_PREDICATES = 64;

/**
 * Queues each of `refinements` that applies to `result`. Returns a `Deferred` for their outcome, or `result` if none
 * applies.
 */
export function applyAsyncRefinements(result: unknown, refinements: readonly Refinement[], run: Run): unknown {
  const { asyncTasks } = run;
  // The run of `matchesType` has no task queue. It only ranks union members, whose refinements are applied when they
  // are decoded.
  if (!asyncTasks) return result;
  let pending: Failure | undefined;
  for (const refinement of refinements) {
    const argument = getRefinementInput(result, refinement);
    if (!argument) continue;
    const deferred = new Deferred(1);
    asyncTasks.push([refinement, argument[0], deferred]);
    if (refinements.length === 1 && !(result instanceof Failure)) return deferred;
    pending = addFailureEntry(pending ?? (result instanceof Failure ? wrapFailure(result) : undefined), {
      segment: undefined,
      child: deferred,
    });
  }
  if (!pending) return result;
  const validFields = result instanceof Failure ? result.value : result;
  return chainResult(failContainer(pending, undefined, false, run), (outcome) => {
    if (!(outcome instanceof Failure)) return result;
    outcome.value = typeof validFields === 'object' ? validFields : undefined;
    return outcome;
  });
}

/** Decodes `value`, awaits its async refinements, and passes the result or the `Failure` to `toOutcome`. */
export async function runAsyncDecoder<Outcome>(
  decoder: Decoder,
  value: unknown,
  callOptions: ParseOptions | undefined,
  coercionMode: CoercionMode,
  toOutcome: ToOutcome<Outcome>,
  format: IssueFormatter,
): Promise<Outcome> {
  // The caller may modify its options while the predicates run.
  const options = { ...callOptions };
  const run = createRun(options, coercionMode);
  const tasks: AsyncTask[] = (run.asyncTasks = []);
  let result = decoder(value, run, 0);
  while ((result = completeRun(run, result, decoder, value)) instanceof Deferred) {
    await runTasks(tasks, run, result.count);
    if (!result.pendingCount) result = result.value;
  }
  return toOutcome(annotateResult(result, value, coercionMode), options, format);
}

/** Runs all `tasks`, including those queued in the meantime. `knownIssueCount` counts towards `maxIssues`. */
function runTasks(tasks: AsyncTask[], run: Run, knownIssueCount: number): Promise<void> {
  let issueCount = knownIssueCount;
  let nextIndex = 0;
  let runningCount = 0;
  let hasThrown = false;

  async function runTask([refinement, argument, deferred]: AsyncTask): Promise<void> {
    const outcome = await refinement[0](argument, run.context);
    if (hasThrown) return;
    const failure = isPassingResult(outcome)
      ? undefined
      : addRefinementIssues(undefined, argument, outcome, refinement, run, true);
    let ancestor = settleDeferred(deferred, failure ?? argument);
    if (!failure || !ancestor) return;
    while (ancestor && !(ancestor instanceof RecoveringDeferred)) ancestor = ancestor.parent;
    if (!ancestor) issueCount += failure.count;
  }

  return new Promise((resolve, reject) => {
    function startTasks(): void {
      while (!hasThrown && runningCount < MAX_CONCURRENT_PREDICATES && nextIndex < tasks.length) {
        const task = tasks[nextIndex++] as AsyncTask;
        // `maxIssues` is reached, so the predicate is skipped. The task fails with no issue, so that an unchecked value
        // never passes.
        if (issueCount >= getMaxIssues(run)) settleDeferred(task[2], Object.assign(new Failure(), { count: 1 }));
        else {
          runningCount++;
          runTask(task)
            .then(() => {
              runningCount--;
              startTasks();
            })
            .catch((error: Error) => {
              hasThrown = true;
              reject(error);
            });
        }
      }
      if (runningCount > 0) return;
      tasks.length = 0;
      resolve();
    }
    startTasks();
  });
}
