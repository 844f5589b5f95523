// The slow path of a primitive or a built-in, for a decoder whose coercion mode is selected at run time.
import { isDate } from '../checks/built-ins.js';
import { Failure, addConstraintIssue } from '../issues/failure.js';
import { readLiteral } from '../coercion/flat-input.js';
import type { Reader, CoercionMode } from '../coercion/coercion-mode.js';
import type { Run } from './run.js';

/** Converts `value` with the run's reader called `readerName`, or returns a `Failure`. */
export function convertLeaf(value: unknown, readerName: string, run: Run): unknown {
  const read = run.coercionMode.readers[readerName];
  return read ? read(value, run) : new Failure(value);
}

/** Returns each of `literals` that `value` converts to in `coercionMode`. */
export function readLiterals(value: unknown, literals: readonly unknown[], coercionMode: CoercionMode): unknown[] {
  const readers = new Set<Reader | undefined>();
  for (const literal of literals) readers.add(coercionMode.readers[typeof literal]);
  return [...readers].flatMap((read) => {
    const literal = read && readLiteral(value, read, literals);
    return read && !(literal instanceof Failure) ? [literal] : [];
  });
}

/** Converts `value` to one of `literals`, or returns a `Failure`. At most one reader may apply to them. */
export function convertLiteral(value: unknown, literals: readonly unknown[], coercionMode: CoercionMode): unknown {
  const [literal = new Failure(value)] = readLiterals(value, literals, coercionMode);
  return literal;
}

/** Returns the `Failure` for a `value` that is not a finite number. */
export function rejectNonFinite(value: unknown): Failure {
  return typeof value === 'number'
    ? addConstraintIssue(undefined, undefined, value, 'a finite number', 'finite')
    : new Failure(value);
}

/** Returns the `Failure` for a `value` that is not a valid `Date`. */
export function rejectInvalidDate(value: unknown): Failure {
  return isDate(value)
    ? addConstraintIssue(undefined, undefined, value, 'a valid date', 'validDate')
    : new Failure(value);
}

/** Converts or rejects a `value` that is not a finite number. */
export function convertNumber(value: unknown, run: Run): unknown {
  if (typeof value !== 'number') return convertLeaf(value, 'number', run);
  return run.coercionMode.isChecking ? value : rejectNonFinite(value);
}

/** Converts or rejects a `value` that is not a valid `Date`. */
export function convertDate(value: unknown, run: Run): unknown {
  if (!isDate(value)) return convertLeaf(value, 'Date', run);
  return run.coercionMode.isChecking ? value : rejectInvalidDate(value);
}
