import type { TransactionRunner } from './transactions.js';
import type { Callable } from './compiled.js';
import { takeSnapshot, type ContainerKind } from './snapshots.js';

/** The functions that all views under one root object share. */
export interface ViewContext {
  readonly getView: (value: unknown) => unknown;
  /** Returns `value` with each view in it replaced by its original. */
  readonly toStoredValue: (value: unknown) => unknown;
  readonly runTransaction: TransactionRunner['runTransaction'];
}

const ARRAY_MUTATORS = ['copyWithin', 'fill', 'pop', 'push', 'reverse', 'shift', 'sort', 'splice', 'unshift'];
const COLLECTION_MUTATORS = ['add', 'clear', 'delete', 'set', 'getOrInsert', 'getOrInsertComputed'];
const ITERATOR_METHODS: readonly PropertyKey[] = ['entries', 'keys', 'values', Symbol.iterator];

/**
 * Wraps `method` for the view of an array, `Map` or `Set`. A mutator runs on `original` as one transaction, since the
 * intermediate states of `splice` or `sort` may be invalid.
 */
export function wrapCollectionMethod(
  original: object,
  kind: ContainerKind,
  key: PropertyKey,
  method: Callable,
  { getView, toStoredValue, runTransaction }: ViewContext,
): Callable {
  const callOriginal = (args: readonly unknown[]): unknown => method.apply(original, args.map(toStoredValue));
  if ((kind === 'array' ? ARRAY_MUTATORS : COLLECTION_MUTATORS).includes(key as string)) {
    return (...args) => {
      const result = runTransaction(
        () => takeSnapshot(original),
        () => callOriginal(args),
      );
      // `splice` returns a new array that is outside the root object, so only its elements get views.
      return key === 'splice' ? (result as unknown[]).map(getView) : getView(result);
    };
  }
  if (kind === 'array') {
    const isSearch = key === 'includes' || key === 'indexOf' || key === 'lastIndexOf';
    return isSearch ? (...args) => callOriginal(args) : method;
  }
  if (key === 'forEach') {
    return (visit, thisArg) =>
      method.call(original, (value: unknown, entryKey: unknown) =>
        (visit as Callable).call(thisArg, getView(value), getView(entryKey), getView(original)),
      );
  }
  if (!ITERATOR_METHODS.includes(key)) return (...args) => getView(callOriginal(args));
  const yieldsEntries = key === 'entries' || (key === Symbol.iterator && kind === 'map');
  return function* () {
    for (const item of callOriginal([]) as Iterable<unknown>)
      yield yieldsEntries ? (item as unknown[]).map(getView) : getView(item);
  };
}
