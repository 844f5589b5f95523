/** Whether `value` is a plain object from any realm, or another object whose string tag is `Object`. */
export function isDictionary(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  // Reading `constructor` takes a fraction of the time of `Object.getPrototypeOf`, which V8 rarely inlines.
  return value.constructor === Object || isPlainObject(value) || {}.toString.call(value) === '[object Object]';
}

/** Whether `value` is an object or a function. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

export function isFunction(value: unknown): boolean {
  return typeof value === 'function';
}

export function isNonFunction(value: unknown): boolean {
  return typeof value === 'object' && value !== null;
}

export function isRecord(value: unknown): boolean {
  return isNonFunction(value) && !Array.isArray(value);
}

/** Whether the prototype of `value` is `null` or the `Object.prototype` of any realm. */
export function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || !Object.getPrototypeOf(prototype);
}

/** Returns the name in the result of `Object.prototype.toString`, such as `Object`, `Promise` or `FormData`. */
export function getStringTag(value: unknown): string {
  return {}.toString.call(value).slice(8, -1);
}

/** Whether `value` stores its data in properties, unlike a promise, a `Map` or another built-in. */
export function isDataObject(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const tag = getStringTag(value);
  const isBuiltIn = tag !== 'Object' && (tag in globalThis || /Iterator$|Generator$|\./.test(tag));
  return !isBuiltIn && (typeof (value as { then?: unknown }).then !== 'function' || isPlainObject(value as object));
}

const HUGE_INDEX = 2e9;

/** Defines `key` as an own data property. Assigning to an inherited key, such as `__proto__`, could run a setter. */
export function setOwnProperty(object: object, key: PropertyKey, value: unknown): void {
  // V8 stores an integer key in a backing array of that length (12 KB for "1023"). A huge index switches the object to
  // dictionary mode.
  if (
    typeof key === 'string' &&
    key.charCodeAt(0) < 58 &&
    +key > 32 &&
    +key < 2048 &&
    !(+key - 1 in object) &&
    !(HUGE_INDEX in object) &&
    !Array.isArray(object)
  ) {
    (object as unknown[])[HUGE_INDEX] = 0;
    delete (object as Record<number, unknown>)[HUGE_INDEX];
  }
  if (key in object)
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  else (object as Record<PropertyKey, unknown>)[key] = value;
}

export function hasOwn(value: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(value, key);
}

/**
 * Returns a test that an object has no own enumerable keys other than `keys`. Objects from one source have the same key
 * order, so the test first compares each key with the one that it last saw at that index.
 */
export function createExactKeysCheck(keys: string[]): (value: object) => boolean {
  const declared = new Set(keys);
  return (value) => {
    let index = 0;
    for (const key in value) {
      if (key === keys[index]) index++;
      else if (declared.has(key)) keys[index++] = key;
      else if (hasOwn(value, key)) return false;
    }
    return true;
  };
}

/** Whether `value` can match a number index signature. A `Map` has no numeric keys, and must not match vacuously. */
export function isIndexable(value: unknown): boolean {
  return (
    isDictionary(value) ||
    (typeof value === 'object' && value !== null && typeof (value as { length?: unknown }).length === 'number')
  );
}

/**
 * Returns the own enumerable keys of `value`. For a sparse array it adds the first hole, which represents all holes.
 */
export function getIndexKeys(value: object): string[] {
  const keys = Object.keys(value);
  if (Array.isArray(value)) {
    let index = 0;
    while (index < value.length && index in value) index++;
    if (index < value.length) keys.push(String(index));
  }
  return keys;
}

export function getSymbolKeys(value: object): symbol[] {
  return Object.getOwnPropertySymbols(value).filter((key) => Object.prototype.propertyIsEnumerable.call(value, key));
}

/**
 * Like `key in value`, but ignores the members of any realm's `Object.prototype` and the implicit `constructor` of a
 * class.
 */
export function hasMember(value: object, key: string): boolean {
  let owner: object | null = value;
  while (owner && !hasOwn(owner, key)) owner = Object.getPrototypeOf(owner) as object | null;
  if (owner === null || owner === value) return owner !== null;
  const isBuiltInMember = key === '__proto__' || typeof (value as Record<string, unknown>)[key] === 'function';
  return !(isBuiltInMember && (key === 'constructor' || Object.getPrototypeOf(owner) === null));
}

/** A fast test for a plain object of this realm. V8 evaluates it from the hidden class of `value`, with no call. */
export function hasObjectConstructor(value: unknown): boolean {
  return typeof value === 'object' && value !== null && value.constructor === Object;
}
