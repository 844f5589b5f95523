// Decodes `Map` and `Set`. In JSON, a `Set` is an array, and a `Map` is an array of pairs.
import { isMap, isSet } from '../checks/built-ins.js';
import { getMapEntries, getSetMembers } from '../checks/collections.js';
import type { Expectation } from '../issues/describe-type.js';
import { Failure, hasMaxIssues, addTypeIssue } from '../issues/failure.js';
import type { CoercionMode } from '../coercion/coercion-mode.js';
import { failContainer, chainResult } from './deferred.js';
import { decodeOnce, type Decoder, type Fields, type Run } from './run.js';

/** The type of a set's elements, or of a map's keys or values. */
export type ElementType = readonly [decode: Decoder, expectation: Expectation];

type MapTypes = readonly [key: ElementType, value: ElementType];

/** A copy or, in an encoder, its JSON form. */
type MapCopy = Map<unknown, unknown> | unknown[][];

/** Whether `result` cannot be added to a copy. An encoder rejects `undefined`, which JSON would serialize as `null`. */
function isRejected(result: unknown, coercionMode: CoercionMode): boolean {
  return typeof result === 'object'
    ? result instanceof Failure
    : result === undefined && coercionMode.isEncoding === true;
}

/**
 * The state of a generated loop at its first `Failure`: the iterator of the input, the copy, the index of the current
 * element, and the results for that element or for its key and value.
 */
type Progress = readonly [
  iterator: Iterator<unknown>,
  copy: object,
  index: number,
  result: unknown,
  valueResult?: unknown,
];

// Used by generated loops. The built-in method both tests the internal slots and creates an iterator that V8 can
// inline. Throwing is slow, so a value that lacks the collection's methods is rejected first.

/** Returns `false` for anything but a native `Set`, including a proxy. */
export function iterateNativeSet(value: unknown): Iterator<unknown> | false {
  if (value === null || value === undefined || typeof (value as Fields).add !== 'function') return false;
  try {
    return Set.prototype.values.call(value);
  } catch {
    return false;
  }
}

/** Returns `false` for anything but a native `Map`, including a proxy. */
export function iterateNativeMap(value: unknown): Iterator<unknown> | false {
  if (value === null || value === undefined || typeof (value as Fields).get !== 'function') return false;
  try {
    return Map.prototype.entries.call(value);
  } catch {
    return false;
  }
}

function iterateSet(value: unknown): Iterator<unknown> {
  return getSetMembers(value as Set<unknown>)[Symbol.iterator]();
}

function iterateMap(value: unknown): Iterator<unknown> {
  return getMapEntries(value as Map<unknown, unknown>)[Symbol.iterator]();
}

/** Returns an iterator over the array that `coercionMode` reads as a collection of `kind`, or a `Failure`. */
function iterateArray(value: unknown, kind: 'map' | 'set', coercionMode: CoercionMode): Iterator<unknown> | Failure {
  const elements = coercionMode.readers[kind]?.(value) ?? new Failure(value);
  return elements instanceof Failure ? elements : (elements as unknown[]).values();
}

// `decodeSet` and `decodeMap` add elements to the copy until one is invalid or deferred. They buffer the remaining
// results by index and add them once all are settled, which preserves insertion order.

export function decodeSet(
  type: ElementType,
  value: unknown,
  run: Run,
  depth: number,
  coercionMode: CoercionMode,
  progress?: Progress,
): unknown {
  // A flat mode reads a single value as one element, which under a recursive type may be this `Set` again.
  if (depth && coercionMode.isFlat && !Array.isArray(value) && !isSet(value)) {
    const decodeElements = (elements: unknown): unknown =>
      elements instanceof Failure ? elements : decodeSet(type, elements, run, depth, coercionMode);
    return (decodeOnce(decodeElements, value, coercionMode.readers.set?.(value), run, depth, type) ?? [
      new Failure(value),
    ])[0];
  }
  const iterator = progress?.[0] ?? (isSet(value) ? iterateSet(value) : iterateArray(value, 'set', coercionMode));
  if (iterator instanceof Failure) return iterator;
  const copy = (progress?.[1] ?? (coercionMode.isChecking ? value : coercionMode.isEncoding ? [] : new Set())) as
    Set<unknown> | unknown[];
  let remaining: unknown[] | undefined;
  let failure: Failure | undefined;
  for (let index = progress?.[2] ?? 0; ; index++) {
    const iteration = index === progress?.[2] ? undefined : iterator.next();
    if (iteration?.done) break;
    const result = iteration ? type[0](iteration.value, run, depth) : progress?.[3];
    if (isRejected(result, coercionMode)) failure = addTypeIssue(failure, undefined, index, result, ...type[1]);
    if (!failure) addElement(copy, result, coercionMode);
    else if (hasMaxIssues(failure, run)) return failure;
    else (remaining ??= [])[index] = result;
  }
  return failure ? addRemainingElements(failure, remaining as unknown[], copy, run, coercionMode) : copy;
}

function addElement(copy: Set<unknown> | unknown[], element: unknown, coercionMode: CoercionMode): void {
  if (coercionMode.isEncoding) (copy as unknown[]).push(element);
  else if (!coercionMode.isChecking) (copy as Set<unknown>).add(element);
}

function addRemainingElements(
  failure: Failure,
  remaining: unknown[],
  copy: Set<unknown> | unknown[],
  run: Run,
  coercionMode: CoercionMode,
): unknown {
  const addAll = (outcome: unknown): unknown => {
    if (outcome instanceof Failure) return outcome;
    remaining.forEach((element) => addElement(copy, element, coercionMode));
    return copy;
  };
  return chainResult(failContainer(failure, remaining, true, run), addAll, copy);
}

export function decodeMap(
  types: MapTypes,
  value: unknown,
  run: Run,
  depth: number,
  coercionMode: CoercionMode,
  progress?: Progress,
): unknown {
  const isInstance = progress !== undefined || isMap(value);
  const iterator = progress?.[0] ?? (isInstance ? iterateMap(value) : iterateArray(value, 'map', coercionMode));
  if (iterator instanceof Failure) return iterator;
  const copy = (progress?.[1] ??
    (coercionMode.isChecking ? value : coercionMode.isEncoding ? [] : new Map())) as MapCopy;
  let remaining: unknown[] | undefined;
  let failure: Failure | undefined;
  for (let index = progress?.[2] ?? 0; ; index++) {
    const iteration = index === progress?.[2] ? undefined : iterator.next();
    if (iteration?.done) break;
    const entry = iteration?.value as unknown[] | undefined;
    const key = entry ? types[0][0](entry[0], run, depth) : progress?.[3];
    const entryValue = entry ? types[1][0](entry[1], run, depth) : progress?.[4];
    if (remaining || isRejected(key, coercionMode) || isRejected(entryValue, coercionMode)) {
      const pair = ((remaining ??= [])[index] = createPair(types, key, entryValue, run, coercionMode));
      if (pair instanceof Failure) failure = addTypeIssue(failure, undefined, index, pair, '');
    } else if (!addEntry(copy, key, entryValue, isInstance, coercionMode))
      failure = addRepeatedKeyIssue(failure, index, key, types);
    if (hasMaxIssues(failure, run)) return failure;
  }
  return failure ? addRemainingEntries(types, failure, remaining ?? [], copy, isInstance, run, coercionMode) : copy;
}

/** Adds an entry to `copy`. Returns `false` if `key` is a duplicate and the input is an array of pairs. */
function addEntry(
  copy: MapCopy,
  key: unknown,
  value: unknown,
  isInstance: boolean,
  coercionMode: CoercionMode,
): boolean {
  if (coercionMode.isEncoding) (copy as unknown[][]).push([key, value]);
  else if (!isInstance && (copy as Map<unknown, unknown>).has(key)) return false;
  else if (!coercionMode.isChecking) (copy as Map<unknown, unknown>).set(key, value);
  return true;
}

function addRepeatedKeyIssue(failure: Failure | undefined, index: number, key: unknown, types: MapTypes): Failure {
  const repeated = new Failure(key, 'an earlier pair has the same key; list each key once');
  return addTypeIssue(
    failure,
    undefined,
    index,
    addTypeIssue(undefined, undefined, 'key', repeated, ...types[0][1]),
    '',
  );
}

/** Returns `{ key, value }`, whose property names are the segments of an issue's path, or a `Failure`. */
function createPair(types: MapTypes, key: unknown, value: unknown, run: Run, coercionMode: CoercionMode): object {
  let failure = isRejected(key, coercionMode)
    ? addTypeIssue(undefined, undefined, 'key', key, ...types[0][1])
    : undefined;
  if (isRejected(value, coercionMode)) failure = addTypeIssue(failure, undefined, 'value', value, ...types[1][1]);
  return failure ? failContainer(failure, { key, value }, true, run) : { key, value };
}

function addRemainingEntries(
  types: MapTypes,
  failure: Failure,
  remaining: unknown[],
  copy: MapCopy,
  isInstance: boolean,
  run: Run,
  coercionMode: CoercionMode,
): unknown {
  const addAll = (outcome: unknown): unknown => {
    if (outcome instanceof Failure) return outcome;
    let repeats: Failure | undefined;
    (remaining as { key: unknown; value: unknown }[]).forEach(({ key, value }, index) => {
      if (!addEntry(copy, key, value, isInstance, coercionMode))
        repeats = addRepeatedKeyIssue(repeats, index, key, types);
    });
    return repeats ?? copy;
  };
  return chainResult(failContainer(failure, remaining, true, run), addAll, copy);
}

/** Returns the work units that a checkpoint charges for decoding `value` as a `Map` or a `Set`. */
export function getCollectionCost(value: unknown): number {
  return 1 + (isMap(value) || isSet(value) ? (value as Set<unknown>).size : Array.isArray(value) ? value.length : 0);
}
