// The general algorithm for a value that the dispatch plan does not route to one member of a union. The members that
// accept the value with no conversion are primary: they determine defaults and conversions. If there are none, the
// members that can convert it are primary. Any other member that can decode it only adds keys that the input has.
import { hasOwn, isObject, isPlainObject } from '../../checks/objects.js';
import { Failure } from '../../issues/failure.js';
import { getMemoRow } from '../../recursion/memo-table.js';
import type { CoercionMode } from '../../coercion/coercion-mode.js';
import { CONFLICT, type JoinOperand } from '../join-results.js';
import { readLiterals } from '../leaf-conversions.js';
import { createConflictFailure, mergeOperands } from '../merge-results.js';
import { matchesType, type Fields, type Run } from '../run.js';
import { decodeAsMembers, type UnionAttempt } from './union-attempt.js';
import { explainUnionFailure } from './union-failure.js';
import { findCandidates, readUnionSource, type UnionMember, type UnionTable } from './union-table.js';

/**
 * Decodes `value` as `union`. `triedIndex` is the index of a member that the caller has tried, and `triedResult` is its
 * `Failure`.
 */
export function decodeUnion(
  union: UnionTable,
  value: unknown,
  run: Run,
  depth: number,
  coercionMode: CoercionMode,
  triedIndex?: number,
  triedResult?: unknown,
): unknown {
  const source = isObject(value) ? readUnionSource(union, value, coercionMode) : value;
  const tried = triedIndex === undefined ? undefined : union.members[triedIndex];
  const attempt: UnionAttempt = {
    union,
    value,
    source,
    run,
    depth,
    coercionMode,
    members: tried ? [tried] : [],
    results: tried ? [triedResult] : [],
  };
  const candidates = findCandidates(union, value, source, coercionMode).filter((member) => member !== tried);
  if (coercionMode.isEncoding) return encodeAsMembers(attempt, candidates);
  if (!coercionMode.isFlat || Array.isArray(value)) return tryMembers(attempt, candidates, []);
  // A single value is read as an array only if no other member can decode it.
  const isArray = (member: UnionMember): boolean => member.isArray;
  return tryMembers(
    attempt,
    candidates.filter((member) => !isArray(member)),
    candidates.filter(isArray),
  );
}

function tryMembers(
  attempt: UnionAttempt,
  members: readonly UnionMember[],
  fallbacks: readonly UnionMember[],
): unknown {
  const { union, value, coercionMode, results } = attempt;
  return decodeAsMembers(attempt, members, () => {
    const validResults = results.filter((result) => !(result instanceof Failure));
    if (validResults.some((result) => Object.is(result, value))) return value;
    const literals = isObject(value) ? [] : readLiterals(value, union.literals, coercionMode);
    if (validResults.length + literals.length === 1) return literals.length > 0 ? literals[0] : validResults[0];
    if (validResults.length + literals.length > 1)
      return findSupersetResult(attempt, validResults) ?? mergeOnce(attempt, literals);
    return fallbacks.length > 0 ? tryMembers(attempt, fallbacks, []) : explainUnionFailure(attempt);
  });
}

/**
 * Serializes the value as every candidate that it matches, and merges the results. It fails if any of them cannot
 * serialize it.
 */
function encodeAsMembers(attempt: UnionAttempt, candidates: readonly UnionMember[]): unknown {
  const { union, value, run, coercionMode, results } = attempt;
  // The caller's member was the only candidate.
  if (results.length > 0) return results[0];
  const members = candidates.length > 1 ? candidates.filter(({ check }) => matchesType(check, value, run)) : candidates;
  if (members.length === 0) return new Failure(value);
  return decodeAsMembers(attempt, members, () => {
    const failure = results.find((result) => result instanceof Failure);
    if (failure || results.length === 1) return failure ?? results[0];
    const operands = results.map((result) => ({ value: result, isPrimary: true }));
    const merged = mergeOperands(operands, value, run, coercionMode, union, () => true);
    return merged === CONFLICT ? results[0] : merged;
  });
}

/** Returns the one of `results` that has the keys and values of all others, and otherwise only keys of the input. */
function findSupersetResult({ value, source, run }: UnionAttempt, results: readonly unknown[]): unknown {
  if (source !== value || !isObject(value) || run.recursion?.hasIncompleteCopies) return undefined;
  if (!results.every((result) => isObject(result) && isPlainObject(result))) return undefined;
  const copies = results as readonly Fields[];
  const keyLists = copies.map((copy) => Reflect.ownKeys(copy));
  const largestIndex = keyLists.reduce(
    (best, keys, index) => (keys.length > (keyLists[best] as unknown[]).length ? index : best),
    0,
  );
  const largest = copies[largestIndex] as Fields;
  const isSubset = (copy: Fields, index: number): boolean =>
    copy === largest ||
    (keyLists[index] as PropertyKey[]).every(
      (key) => hasOwn(largest, key as string) && Object.is(copy[key], largest[key]),
    );
  const isUnambiguous = (key: PropertyKey): boolean =>
    (largest[key] !== undefined && largest[key] === (value as Fields)[key]) ||
    copies.every((copy) => hasOwn(copy, key as string));
  return copies.every(isSubset) && keyLists[largestIndex]?.every(isUnambiguous) ? largest : undefined;
}

/** Each member of an enclosing union reaches the same value again, and must receive the same merged copy. */
function mergeOnce(attempt: UnionAttempt, literals: readonly unknown[]): unknown {
  const { union, value, run } = attempt;
  const memo = isObject(value) && run.recursion?.results && getMemoRow(run.recursion.results, union);
  if (!memo) return mergeResults(attempt, literals);
  if (!memo.has(value)) memo.set(value, mergeResults(attempt, literals));
  return memo.get(value);
}

function mergeResults(
  { union, value, source, run, coercionMode, members, results }: UnionAttempt,
  literals: readonly unknown[],
): unknown {
  const validMembers: UnionMember[] = [];
  const primaries: JoinOperand[] = [];
  const secondaries: JoinOperand[] = [];
  members.forEach((member, index) => {
    if (results[index] instanceof Failure) return;
    validMembers.push(member);
    const isPrimary = (source === value || member.acceptsInstances) && matchesType(member.checkInput, value, run);
    (isPrimary ? primaries : secondaries).push({ value: results[index], isPrimary });
  });
  const isUnconverted = primaries.length > 0;
  const operands = isUnconverted
    ? [...primaries, ...(isObject(value) ? secondaries : [])]
    : [...secondaries.map((operand) => operand.value), ...literals].map((result) => ({
        value: result,
        isPrimary: true,
      }));
  if (operands.length === 1) return operands[0]?.value;

  const isValid = (joined: unknown): boolean =>
    union.literals.includes(joined) || validMembers.some(({ check }) => matchesType(check, joined, run));
  const merged = mergeOperands(operands, value, run, coercionMode, union, isValid);
  const conflict = run.merges?.conflict;
  if (merged !== CONFLICT && (isUnconverted || conflict?.input === undefined)) return merged;
  if (!isUnconverted) return createConflictFailure(conflict, value, union.expected);
  // A conflict never fails a value that matches a member. With no primary operand, only the input's own values are
  // kept.
  const submitted = mergeOperands(
    operands.map((operand) => ({ ...operand, isPrimary: false })),
    value,
    run,
    coercionMode,
    union.members,
    isValid,
  );
  return submitted === CONFLICT ? operands[0]?.value : submitted;
}
