// Deferred results, for a value that is too deep for the call stack, is part of a cycle, or has an async refinement. No
// decoder runs twice: each caller registers a continuation and returns its own `Deferred`.
import { Failure, addFailureEntry, addTypeIssue, type FailureEntry } from '../issues/failure.js';
import { attachValidFields } from '../issues/valid-fields.js';
import type { OutputKeys, Fields, Run } from './run.js';

/**
 * A result that is not known yet. It extends `Failure` so that a decoder's fast path needs one `instanceof` test. Until
 * it is settled, `value` is the incomplete copy, if any, and `count` is the number of issues found so far. Afterwards
 * `value` is the result.
 */
export class Deferred extends Failure {
  /** The `Deferred` that depends on this one. */
  parent: Deferred | undefined;
  /** Set for an object with renamed properties. */
  outputKeys: OutputKeys | undefined;

  constructor(
    /** The number of unsettled inputs. It is 0 once this is settled. */
    public override pendingCount: number,
    /** Computes the result from the settled inputs. If it is absent, the result must be passed to `settleDeferred`. */
    public resume?: (deferred: Deferred) => unknown,
  ) {
    super();
  }
}

/** A `Deferred` whose result can be valid although an input is a `Failure`. */
export class RecoveringDeferred extends Deferred {}

/** Returns `continuation(result)`, or a `Deferred` for it. `continuation` must map a `Failure` to a `Failure`. */
export function chainResult(
  result: unknown,
  continuation: (outcome: unknown) => unknown,
  incompleteCopy?: object,
): unknown {
  if (!(result instanceof Deferred)) return continuation(result);
  const deferred = (result.parent = new Deferred(1, () => continuation(result.value)));
  deferred.value = incompleteCopy ?? result.value;
  return result.count ? addFailureEntry(deferred, { segment: undefined, child: result }) : deferred;
}

/**
 * Returns `continuation(results)`, or a `Deferred` for it. `continuation` may recover from a `Failure` in `results`.
 */
export function chainAllResults(results: unknown[], continuation: (outcomes: unknown[]) => unknown): unknown {
  let deferred: Deferred | undefined;
  for (const result of results) {
    if (!(result instanceof Deferred)) continue;
    result.parent = deferred ??= new RecoveringDeferred(0, () =>
      continuation(results.map((input) => (input instanceof Deferred ? input.value : input))),
    );
    deferred.pendingCount++;
  }
  return deferred ?? continuation(results);
}

/**
 * Settles `deferred` and each ancestor that it completes. Returns the unsettled ancestor that received a `Failure`, if
 * any.
 */
export function settleDeferred(deferred: Deferred, result: unknown): Deferred | undefined {
  for (let node = deferred, outcome = result; ;) {
    if (outcome instanceof Deferred) {
      const source = outcome;
      source.parent = node;
      node.pendingCount = 1;
      node.resume = () => source.value;
      return undefined;
    }
    node.pendingCount = 0;
    node.value = outcome;
    const { parent } = node;
    if (!parent?.pendingCount) return undefined;
    if (--parent.pendingCount) return outcome instanceof Failure ? parent : undefined;
    node = parent;
    outcome = parent.resume?.(parent);
  }
}

/**
 * Returns the result of a container for which `failure` has been recorded: `failure`, or a `Deferred` if a child is one.
 * `target` is the container's copy or, if `isCopy` is false, its input.
 */
export function failContainer(
  failure: Failure,
  target: object | undefined,
  isCopy: boolean,
  run: Run,
  outputKeys?: OutputKeys,
): Failure {
  let deferred: Deferred | undefined;
  for (const { child } of failure.entries) {
    if (!(child instanceof Deferred)) continue;
    child.parent = deferred ??= new Deferred(0, isCopy ? resumeCopy : resumeContainer);
    deferred.pendingCount++;
  }
  if (!deferred) return target ? attachValidFields(failure, target, isCopy, outputKeys) : failure;
  deferred.outputKeys = outputKeys;
  deferred.entries = failure.entries;
  deferred.count = failure.count;
  deferred.value = target;
  if (failure.count && run.recursion?.results) run.recursion.failedContainers.push(deferred);
  return deferred;
}

export function isContainer({ resume }: Deferred): boolean {
  return resume === resumeCopy || resume === resumeContainer;
}

function resumeCopy(deferred: Deferred): unknown {
  return resumeContainer(deferred, true);
}

function resumeContainer({ entries, value, pendingCount, outputKeys }: Deferred, isCopy = false): unknown {
  let target = value;
  let failure: Failure | undefined;
  for (const entry of entries) {
    const { segment, child, expected = '', allowed, expectedDetail, annotations }: FailureEntry = entry;
    if (!(child instanceof Deferred)) failure = addFailureEntry(failure, entry);
    else if (child.pendingCount) continue;
    else if (child.value instanceof Failure)
      failure = addTypeIssue(failure, undefined, segment, child.value, expected, allowed, expectedDetail, annotations);
    else if (segment === undefined) target = child.value;
    // The key is already an own property of the copy, so this cannot run an inherited setter.
    else if (isCopy) (target as Fields)[outputKeys?.get(segment) ?? segment] = child.value;
  }
  if (!failure) return pendingCount ? undefined : target;
  return target && !pendingCount ? attachValidFields(failure, target, isCopy, outputKeys) : failure;
}

/** Returns `result`, or the result of `createFallback` if `result` is or settles as a `Failure`. */
export function applyFallback(result: unknown, createFallback: () => unknown): unknown {
  if (!(result instanceof Failure)) return result;
  return chainAllResults([result], ([outcome]) => (outcome instanceof Failure ? createFallback() : outcome));
}
