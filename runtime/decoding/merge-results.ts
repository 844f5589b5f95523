// Merges the results of several types that accept one value, so that no key that any of them declares is stripped.
import { Failure, addTypeIssue } from '../issues/failure.js';
import type { CoercionMode } from '../coercion/coercion-mode.js';
import { chainResult } from './deferred.js';
import { CONFLICT, joinResults, type Conflict, type JoinState, type JoinOperand } from './join-results.js';
import { postponeCheck } from './refinements.js';
import { matchesType, type Decoder, type Fields, type Run } from './run.js';

export interface MergeState extends JoinState {
  /**
   * For each input that is converted before it is read, such as a `FormData`: the fields that decoders extracted from
   * it.
   */
  readonly sources: Map<unknown, { readonly fields: Fields; readonly groups: Map<string, unknown> }>;
}

export function getMergeState(run: Run): MergeState {
  return (run.merges ??= {
    sources: new Map(),
    factories: new Map(),
    inputKeys: undefined,
    joins: new Map(),
    joinedOperands: new Map(),
    tasks: [],
    conflict: undefined,
  });
}

/** Returns `createCopy(source)` and records the factory, so that a merge can create another copy of the same class. */
export function recordCopy(createCopy: (source: object) => object, source: object, run: Run): object {
  const copy = createCopy(source);
  getMergeState(run).factories.set(copy, () => createCopy(source));
  return copy;
}

/** Records the key in the input for each renamed key of `copy`, so that a merge compares the right values. */
export function recordInputKeys(copy: object, inputKeys: ReadonlyMap<unknown, string>, run: Run): void {
  (getMergeState(run).inputKeys ??= new Map()).set(copy, inputKeys);
}

/**
 * Joins `operands`, the results for `input`. Returns `CONFLICT` if they conflict at the root or if `isValid` rejects
 * the joined value. `key` identifies the caller, for a check that is postponed in a cycle.
 */
export function mergeOperands(
  operands: readonly JoinOperand[],
  input: unknown,
  run: Run,
  coercionMode: CoercionMode,
  key: object,
  isValid: (joined: unknown) => boolean,
): unknown {
  const state = getMergeState(run);
  const { recursion } = run;
  state.conflict = undefined;
  if (recursion?.failures.get(key)?.has(input)) return CONFLICT;
  const joined = joinResults(operands, input, state, coercionMode, recursion?.results !== undefined);
  const runTasks = (): void => {
    for (let task; (task = state.tasks.pop());) task();
  };
  if (joined === CONFLICT) return joined;
  if (!recursion?.hasIncompleteCopies) {
    runTasks();
    return coercionMode.isEncoding || isValid(joined) ? joined : CONFLICT;
  }
  recursion.completions.push(runTasks);
  postponeCheck(run, key, input, () => isValid(joined) || createConflictFailure(undefined, input, ''));
  return joined;
}

export function createConflictFailure(conflict: Conflict | undefined, input: unknown, expected: string): Failure {
  let failure = new Failure(
    conflict ? conflict.input : input,
    'several union members parse it differently; write it in a form that matches only one',
  );
  for (let path = conflict?.path; path; path = path.parent)
    failure = addTypeIssue(undefined, undefined, path.key, failure, expected);
  return failure;
}

/** Decodes `value` with each of `decoders`, all of which must accept it. `checks` are the same types in check mode. */
export function decodeIntersection(
  decoders: readonly Decoder[],
  checks: readonly Decoder[],
  value: unknown,
  run: Run,
  depth: number,
  coercionMode: CoercionMode,
  expected = 'one value',
): unknown {
  const operands: JoinOperand[] = [];
  const decodeNext = (): unknown => {
    const decoder = decoders[operands.length];
    if (decoder)
      return chainResult(decoder(value, run, depth), (result) =>
        result instanceof Failure ? result : (operands.push({ value: result, isPrimary: true }), decodeNext()),
      );
    if (operands.length === 1 || coercionMode.isChecking) return operands[0]?.value;
    const isValid = (joined: unknown): boolean => checks.every((check) => matchesType(check, joined, run));
    const merged = mergeOperands(operands, value, run, coercionMode, checks[0] ?? decoders, isValid);
    return merged === CONFLICT ? createConflictFailure(run.merges?.conflict, value, expected) : merged;
  };
  return decodeNext();
}

/**
 * Returns `result` if each of `checks`, which are decoders in check mode, accepts it. An encoder passes `input` to be
 * checked instead.
 */
export function applyChecks(
  result: unknown,
  checks: readonly Decoder[],
  run: Run,
  depth: number,
  input?: unknown,
): unknown {
  return chainResult(result, (outcome) => {
    const [check, ...remaining] = checks;
    if (!check || outcome instanceof Failure) return outcome;
    return chainResult(check(input ?? outcome, run, depth), (checked) =>
      checked instanceof Failure ? checked : applyChecks(outcome, remaining, run, depth, input),
    );
  });
}
