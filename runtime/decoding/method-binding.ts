// Binds the methods in a copy. A copy has only the declared data, but its methods may depend on any state of the
// original.
import { hasOwn, isObject, isPlainObject, getStringTag } from '../checks/objects.js';
import type { Fields } from './run.js';

type Method = (...args: unknown[]) => unknown;

export function isError(value: object): boolean {
  return value instanceof Error || getStringTag(value) === 'Error';
}

/** Returns a native error with the prototype of `original` and no own properties. */
export function createEmptyError(original: object): object {
  const error = new Error();
  delete error.stack;
  return Object.setPrototypeOf(error, Object.getPrototypeOf(original) as object) as object;
}

/**
 * Binds the methods under `keys` of `copy`, and ensures that its enumerable keys and JSON expose no more than those of
 * `original`.
 */
export function bindCopiedMethods(copy: Fields, original: Fields, keys: readonly PropertyKey[]): void {
  const present = keys.filter((key) => hasOwn(copy, key as string));
  const isMethod = (key: PropertyKey): boolean => typeof copy[key] === 'function' && copy[key] === original[key];
  const isEnumerable = (key: PropertyKey): boolean => Object.prototype.propertyIsEnumerable.call(original, key);
  const defineProperty = (key: PropertyKey, value: unknown): unknown =>
    Object.defineProperty(copy, key, { value, enumerable: isEnumerable(key), writable: true, configurable: true });
  const dataKeys = present.filter((key) => !isMethod(key));
  const isCompleteCopy =
    isPlainObject(original) && Reflect.ownKeys(original).every((key) => hasOwn(copy, key as string));
  // A nested copy may have had keys stripped, which a `toJSON` closure could still read.
  const keepsJson = isCompleteCopy && dataKeys.every((key) => !isObject(original[key]) || copy[key] === original[key]);
  const isErrorCopy = isError(copy);
  if (isErrorCopy) for (const key of dataKeys) if (key in original) defineProperty(key, copy[key]);

  for (const key of present.filter(isMethod)) {
    const method = copy[key] as Method;
    if (key === 'toJSON' && !keepsJson) continue;
    const isOwn = hasOwn(original, key as string);
    defineProperty(
      key,
      isOwn && (isCompleteCopy || !usesReceiver(method)) ? method : createMethodProxy(method, copy, original, dataKeys),
    );
  }
  const hasToJson = present.includes('toJSON') ? isMethod('toJSON') : isErrorCopy && 'toJSON' in copy;
  if (hasToJson && !keepsJson) defineProperty('toJSON', createFilteredToJson(original));
}

/**
 * Whether `method` may use `this`. One that does not is left unbound, so that it can be removed from a listener array
 * by identity.
 */
function usesReceiver(method: Method): boolean {
  const source = Function.prototype.toString.call(method);
  return !/^class\b/.test(source) && /\b(?:this|super)\b/.test(source);
}

/** Returns `method` bound to `original`. It uses a proxy, since `bind` would drop the function's own properties. */
function createMethodProxy(method: Method, copy: Fields, original: Fields, dataKeys: readonly PropertyKey[]): Method {
  return new Proxy(method, {
    apply(target, _, args: unknown[]): unknown {
      // Private state exists only on the instance itself. A plain object has none, so its receiver can expose the
      // copy's values.
      const receiver = isPlainObject(original) ? (Object.create(original) as Fields) : original;
      if (receiver !== original)
        for (const key of dataKeys)
          Reflect.defineProperty(receiver, key, { value: copy[key], writable: true, enumerable: true });
      const before = dataKeys.map((key) => receiver[key]);
      const result = Reflect.apply(target, receiver, args);
      dataKeys.forEach((key, index) => {
        // An object that the method assigned may contain undeclared data, so only primitives are written back.
        const after = receiver[key];
        if (!Object.is(after, before[index]) && !isObject(after)) copy[key] = after;
      });
      return result === receiver ? copy : result;
    },
  });
}

/**
 * Returns a `toJSON` for the copy. The original `toJSON` could expose stripped data under any key, so its result is
 * used only to omit keys.
 */
function createFilteredToJson(original: Fields): Method {
  return function (this: Fields, ...args: unknown[]): unknown {
    const originalJson = (original.toJSON as Method).apply(original, args);
    const isKept = ([key]: [string, unknown]): boolean =>
      key !== 'toJSON' && (!isObject(originalJson) || key in originalJson);
    return Object.fromEntries(Object.entries(this).filter(isKept));
  };
}
