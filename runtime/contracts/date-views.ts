// `isA`, `structuredClone` and database drivers do not accept a proxy as a `Date`. The view of a date is therefore a
// real `Date` with the same time, whose own setters mutate the original in a transaction.
import { isDate } from '../checks/built-ins.js';
import type { TransactionRunner } from './transactions.js';
import type { Callable } from './compiled.js';
import { getOriginalKey } from './get-original.js';
import { takeDateSnapshot } from './snapshots.js';

/** Excludes subclasses and dates with extra properties, whose state a copy would lack. */
export function isPlainDate(value: unknown): value is Date {
  if (!isDate(value)) return false;
  const isBaseClass = Object.getPrototypeOf(Object.getPrototypeOf(Object.getPrototypeOf(value))) === null;
  return isBaseClass && Object.keys(value as Date).length === 0;
}

export function createDateView(original: Date, runTransaction: TransactionRunner['runTransaction']): Date {
  const prototype = Object.getPrototypeOf(original) as object;
  const view = Object.setPrototypeOf(new Date(original.getTime()), prototype) as Date;
  const defineNonEnumerable = (key: PropertyKey, value: unknown): Date => Object.defineProperty(view, key, { value });
  for (const name of Object.getOwnPropertyNames(prototype).filter((key) => key.startsWith('set'))) {
    defineNonEnumerable(name, (...args: unknown[]) => {
      try {
        return runTransaction(
          () => takeDateSnapshot(original),
          () => (Reflect.get(original, name) as Callable).apply(original, args),
        );
      } finally {
        refreshDateView(view);
      }
    });
  }
  return defineNonEnumerable(getOriginalKey(), original);
}

/** Copies the original's time to `view`, since a method or another reference may have changed it. */
export function refreshDateView(view: Date): void {
  const original = Reflect.get(view, getOriginalKey()) as Date;
  // The original may be the view of another `typeSafe` call.
  if (getOriginalKey() in original) refreshDateView(original);
  Date.prototype.setTime.call(view, original.getTime());
}
