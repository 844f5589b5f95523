// Decodes values that a decoder creates itself: defaults and single-element arrays. Under a recursive type, decoding
// one could create it again.
import { Failure } from '../issues/failure.js';
import { readAsArray } from '../coercion/flat-input.js';
import { decodeOnce, type Decoder, type Run } from './run.js';

/** Decodes a non-array `value` as an array. `separator` is the argument of `Split`. */
export function decodeAsArray(
  decoder: Decoder,
  value: unknown,
  run: Run,
  depth: number,
  separator?: string | false,
): unknown {
  const array = readAsArray(value, separator);
  return array instanceof Failure ? array : (decodeOnce(decoder, value, array, run, depth) ?? [new Failure(value)])[0];
}

/** Decodes the default whose JSON is `text`. */
export function decodeDefault(decoder: Decoder, text: string, run: Run, depth: number): unknown {
  const [result] = decodeOnce(decoder, text, JSON.parse(text), run, depth) ?? [
    new Failure(undefined, 'its default is infinitely recursive'),
  ];
  return result;
}
