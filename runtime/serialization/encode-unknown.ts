// Serializes a value of type `unknown` or `object` as `JSON.stringify` does, but fails where that would lose data.
import { isDate } from '../checks/built-ins.js';
import { isDataObject, isObject, setOwnProperty } from '../checks/objects.js';
import { failContainer } from '../decoding/deferred.js';
import { chargeKeys, isCheckpointDue, visitCheckpoint } from '../decoding/recursion-checkpoints.js';
import type { Fields, Run } from '../decoding/run.js';
import { Failure, hasMaxIssues, addTypeIssue } from '../issues/failure.js';
import { createEncodingFailure } from './encoding-failures.js';
import { writeDate } from './string-writers.js';

/**
 * Returns the JSON form of `value`, or a `Failure`. `key` is its property name or index, which is passed to `toJSON`.
 */
export function encodeUnknown(value: unknown, run: Run, depth: number, key: PropertyKey = ''): unknown {
  if (typeof value !== 'object' || value === null) return encodePrimitive(value);
  if (isDate(value)) return writeDate(value);
  const { toJSON } = value as Fields;
  const replacement: unknown =
    typeof toJSON === 'function' && !ArrayBuffer.isView(value) ? toJSON.call(value, String(key)) : value;
  if (typeof replacement !== 'object' || replacement === null) return encodePrimitive(replacement);
  // The original identifies a cycle, since `toJSON` may return a new object each time.
  return replacement !== value && isCheckpointDue(encodeReplacement, value, run, depth, 1)
    ? visitReplacement(value, replacement, run, depth)
    : encodeContainer(replacement, run, depth + +(replacement !== value));
}

function visitReplacement(original: object, replacement: object, run: Run, depth: number): unknown {
  return visitCheckpoint(encodeReplacement, original, run, depth, [original, replacement]);
}

function encodeReplacement(pair: unknown, run: Run, depth: number): unknown {
  const [original, replacement] = pair as [object, object];
  if (isCheckpointDue(encodeReplacement, original, run, depth, 1))
    return visitReplacement(original, replacement, run, depth);
  return encodeContainer(replacement, run, depth + 1);
}

/** Like `encodeUnknown`, for the type `object`. The result must be an object, or it could not be parsed back. */
export function encodeAnyObject(value: unknown, run: Run, depth: number, key?: PropertyKey): unknown {
  const result = encodeUnknown(value, run, depth, key);
  return isObject(result) ? result : createEncodingFailure(value, 'an object that is still one in JSON');
}

/** A bigint is rejected, since no type would convert it back when parsing. */
function encodePrimitive(value: unknown): unknown {
  switch (typeof value) {
    case 'function':
      return undefined;
    case 'number':
      return Number.isFinite(value) ? value : new Failure(value);
    case 'bigint':
    case 'symbol':
      return new Failure(value);
    default:
      return value;
  }
}

function encodeContainer(value: unknown, run: Run, depth: number): unknown {
  const isArray = Array.isArray(value);
  if (isCheckpointDue(encodeContainer, value, run, depth, isArray ? value.length + 1 : 1))
    return visitCheckpoint(encodeContainer, value, run, depth);
  if (!isArray && (value as object).constructor !== Object) {
    if ((JSON as { isRawJSON?: (value: unknown) => boolean }).isRawJSON?.(value)) return value;
    if (!isDataObject(value)) return new Failure(value);
  }
  const keys = isArray ? undefined : Object.keys(value as object);
  const count = keys ? keys.length : (value as unknown[]).length;
  if (keys) chargeKeys(value as object, run, count);
  const copy = (isArray ? [] : {}) as Fields;
  let failure: Failure | undefined;
  for (let index = 0; index < count; index++) {
    const key = keys ? (keys[index] as string) : index;
    const result = encodeUnknown((value as Fields)[key], run, depth + 1, key);
    if (result instanceof Failure || (isArray && result === undefined)) {
      failure = addTypeIssue(failure, undefined, key, result, '');
      if (hasMaxIssues(failure, run)) return failure;
    }
    if (isArray) copy[index] = result;
    else if (result !== undefined) setOwnProperty(copy, key, result);
  }
  return failure ? failContainer(failure, copy, true, run) : copy;
}
