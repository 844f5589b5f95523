// A value whose type has methods is passed through uncopied only if that exposes no undeclared data.
import { isFunction, isObject, isPlainObject, getSymbolKeys, getStringTag } from '../checks/objects.js';
import { Failure } from '../issues/failure.js';
import { hasEntries, NestedEntries } from '../coercion/entries.js';
import { chainResult } from './deferred.js';
import { findSignature, type IndexSignatures } from './index-signatures.js';
import { bindCopiedMethods } from './method-binding.js';
import type { Fields } from './run.js';

/** The keys of an object type, for `hasOnlyDeclaredData`. */
export interface DeclaredKeys {
  readonly keys: ReadonlySet<PropertyKey>;
  readonly defaultedKeys: readonly PropertyKey[];
  readonly privateKeys: readonly string[];
  readonly hasMethods: boolean;
  /** It is `true` if an index signature covers every string key. */
  readonly signatures: IndexSignatures | boolean;
}

/** Whether `value` is a class instance, which a value class such as a date library's passes through. */
export function isClassInstance(value: unknown): boolean {
  return isObject(value) && !isPlainObject(value) && !(value instanceof NestedEntries);
}

/**
 * Whether a copy of `object` would strip no key and apply no default. Without `type`, `object` is an array, `Map` or
 * `Set`.
 */
export function hasOnlyDeclaredData(object: Fields, type?: DeclaredKeys): boolean {
  if (!type) return hasOnlyKeys(object, () => false);
  const { keys, defaultedKeys, privateKeys, hasMethods, signatures } = type;
  const isDeclared = (key: string | symbol): boolean =>
    keys.has(key) ||
    (typeof signatures === 'boolean'
      ? signatures && typeof key === 'string'
      : findSignature(signatures, key) !== undefined);
  return (
    hasOnlyKeys(object, isDeclared) &&
    getInheritedGetterKeys(object).every(isDeclared) &&
    defaultedKeys.every((key) => object[key] !== undefined) &&
    !(hasEntries(object) && (!hasMethods || object instanceof NestedEntries)) &&
    !(isPlainObject(object) && privateKeys.some((key) => key in object))
  );
}

/** An undeclared `toJSON` counts as data, since it could expose anything. */
function hasOnlyKeys(object: Fields, isDeclared: (key: string | symbol) => boolean): boolean {
  const isElement = (key: string): boolean => Array.isArray(object) && String(+key >>> 0) === key;
  // Each instance of decimal.js has its constructor as an own key.
  const isOwnClass = (key: string): boolean =>
    key === 'constructor' && isFunction(object[key]) && !isPlainObject(object);
  return (
    Object.keys(object).every((key) => isElement(key) || isDeclared(key) || isOwnClass(key)) &&
    getSymbolKeys(object).every(isDeclared) &&
    (!('toJSON' in object) || isDeclared('toJSON'))
  );
}

/** Returns the keys of the getters that `object` inherits, through which a class such as an ORM entity exposes data. */
function getInheritedGetterKeys(object: object): string[] {
  const keys: string[] = [];
  // The getters of a built-in class are not user data.
  if (getStringTag(object) in globalThis && getStringTag(object) !== 'Object') return keys;
  for (let owner = object; !isPlainObject(owner);) {
    owner = Object.getPrototypeOf(owner) as object;
    const isGetter = (key: string): boolean => Object.getOwnPropertyDescriptor(owner, key)?.get !== undefined;
    keys.push(...Object.getOwnPropertyNames(owner).filter(isGetter));
  }
  return keys;
}

/** Once `result`, the copy of `source`, is settled, binds the methods among its `keys`. */
export function bindMethods(result: unknown, source: Fields, keys: readonly PropertyKey[]): unknown {
  return chainResult(result, (copy) => {
    // The methods of an invalid copy are not bound, so no predicate may receive it.
    if (copy instanceof Failure) copy.value = copy.value === source ? source : undefined;
    else if (copy !== source) bindCopiedMethods(copy as Fields, source, keys);
    return copy;
  });
}
