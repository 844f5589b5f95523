// Optional steps of an object decoder, which only some types need.
import { hasOwn, isDictionary, isPlainObject, setOwnProperty } from '../checks/objects.js';
import { addUnknownKeyIssue, type Failure } from '../issues/failure.js';
import { createEmptyError, isError } from './method-binding.js';
import { matchesType, type Decoder, type Fields, type Run } from './run.js';

/** Returns a function that copies each own key of `source` that is not among `declaredKeys`, for `keepUnknown`. */
export function createUnknownKeyCopier(
  declaredKeys: readonly string[],
  isInstance = false,
): (source: Fields, copy: Fields) => void {
  const declared = new Set(declaredKeys);
  return (source, copy) => {
    // Most inputs list the declared keys in order, so a comparison usually replaces the set lookup.
    let declaredIndex = 0;
    for (const key in source) {
      if (key === declaredKeys[declaredIndex]) declaredIndex++;
      else if (Object.prototype.hasOwnProperty.call(source, key) && !declared.has(key) && !(isInstance && key in copy))
        setOwnProperty(copy, key, source[key]);
    }
  };
}

/** Reports each of `privateKeys` in a plain object `source` as an unknown key, for `exact`. */
export function rejectPrivateKeys(
  failure: Failure | undefined,
  source: object,
  privateKeys: readonly string[],
  publicKeys: readonly string[],
): Failure | undefined {
  if (!isPlainObject(source)) return failure;
  return privateKeys
    .filter((key) => hasOwn(source, key))
    .reduce((previous, key) => addUnknownKeyIssue(previous, source, key, publicKeys), failure);
}

/**
 * Whether the constructor initialized `instance[key]` to a value that `check` accepts. Otherwise the property is
 * deleted.
 */
export function keepInitializer(instance: Fields, key: PropertyKey, check: Decoder | undefined, run: Run): boolean {
  if (check && instance[key] !== undefined && matchesType(check, instance[key], run)) return true;
  delete instance[key];
  return false;
}

/** Returns an empty copy for a type that extends `Error`. */
export function createErrorCopy(source: object): object {
  return isError(source) ? createEmptyError(source) : {};
}

/** Returns an empty copy for a type with a number index signature. */
export function createIndexableCopy(source: object): object {
  return Array.isArray(source) ? new Array<unknown>(source.length) : {};
}

/** Whether `value` is an array-like object, such as a typed array, whose class a key-by-key copy would lose. */
export function isArrayLike(value: unknown): boolean {
  const length = typeof value === 'object' ? (value as Fields | null)?.length : undefined;
  return typeof length === 'number' && !isDictionary(value) && !Array.isArray(value);
}

/** Sets a declared property of a copy. The `length` of an array is already set. */
export function setProperty(copy: object, key: PropertyKey, value: unknown): void {
  if (key !== 'length' || !Array.isArray(copy)) setOwnProperty(copy, key, value);
}

/** Reports each of `collidingKeys` in `source` as an unknown key, since its copy would overwrite a renamed property. */
export function rejectCollidingKeys(
  previousFailure: Failure | undefined,
  source: object,
  collidingKeys: readonly string[],
  publicKeys: readonly string[],
): Failure | undefined {
  let failure = previousFailure;
  for (const key of collidingKeys)
    if (Object.prototype.propertyIsEnumerable.call(source, key))
      failure = addUnknownKeyIssue(failure, source, key, publicKeys);
  return failure;
}
