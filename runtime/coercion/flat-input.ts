// Reads arrays, literals and absent values in the flat coercion modes, whose input has only strings.
import { Failure } from '../issues/failure.js';
import type { Reader } from './coercion-mode.js';

export function isBlank(value: unknown): boolean {
  if (typeof value !== 'string') return false;
  // A printable ASCII character at the start saves the call of `trim`.
  const firstCode = value ? value.charCodeAt(0) : 0;
  return (firstCode <= 32 || firstCode >= 127) && value.trim() === '';
}

/**
 * Converts the non-array `input` to an array. A string is split at `split`, or kept whole if that is `false`. Without
 * `split`, a string with a comma is ambiguous and fails.
 */
export function readAsArray(input: unknown, split?: string | false): unknown[] | Failure {
  // An earlier step of the coercion mode has rejected the array.
  if (input instanceof Failure) return input;
  if (input === null || input === undefined) return new Failure(input);
  if (typeof input !== 'string' || split === false) return [input];
  if (split !== undefined) return isBlank(input) ? [] : input.split(split).map((item) => item.trim());
  return input.includes(',')
    ? new Failure(input, 'it has a comma, so it could be one item or several; pass an array')
    : [input];
}

/** Returns the elements of a `Set`, which a flat mode reads as it does an array. */
export function readFlatSetElements(input: unknown): unknown[] | Failure {
  return Array.isArray(input) ? input : readAsArray(input);
}

/**
 * Converts `input` with `read`, and returns the result if it is one of `literals`. Any other input is a type mismatch,
 * not a failed conversion.
 */
export function readLiteral(input: unknown, read: Reader, literals: readonly unknown[]): unknown {
  const index = literals.indexOf(read(input, undefined, literals));
  return index < 0 ? new Failure(input) : literals[index];
}
