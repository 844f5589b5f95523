// Built-ins are identified by their internal slots, which work across realms and cannot be forged. A `Map` or `Set` may
// also be wrapped in a proxy.

export type BuiltInName =
  | 'Date'
  | 'RegExp'
  | 'WeakMap'
  | 'WeakSet'
  | 'WeakRef'
  | 'ArrayBuffer'
  | 'SharedArrayBuffer'
  | 'DataView'
  | 'String'
  | 'Number'
  | 'Boolean'
  | 'BigInt'
  | 'Symbol'
  | `${string}Array`;

type PropertyBag = Record<string, unknown>;

/**
 * Whether the method or getter `member` of `prototype` accepts `value` as its receiver. An invalid receiver throws,
 * which is slow, so a `value` that lacks `member` is rejected first.
 */
function hasInternalSlots(value: unknown, prototype: object, member: string): boolean {
  if (typeof value !== 'object' || value === null || !(member in value)) return false;
  try {
    const memberValue: unknown = Reflect.get(prototype, member, value);
    if (typeof memberValue === 'function') memberValue.call(value);
    return true;
  } catch {
    return false;
  }
}

export function isDate(value: unknown): boolean {
  // `Date` is the most common built-in, so it uses a direct call that V8 can inline. With `?.`, V8 loses the type
  // feedback of the property read and does not inline the call.
  if (value === null || value === undefined || typeof (value as PropertyBag).getTime !== 'function') return false;
  try {
    Date.prototype.getTime.call(value);
    return true;
  } catch {
    return false;
  }
}

type Getter = (this: unknown) => unknown;

/** Returns the getter for `key`. `getPrototype` is a function so that bundlers can remove an unused call as pure. */
function getBuiltInGetter(getPrototype: () => unknown, key: PropertyKey): Getter {
  return (Object.getOwnPropertyDescriptor(getPrototype(), key) as { get: Getter }).get;
}

// V8 inlines a getter that is stored in a constant, which takes a tenth of the time of `Reflect.get`.
const getRegExpFlag = /* @__PURE__ */ getBuiltInGetter(() => RegExp.prototype, 'global');
const getMapSize = /* @__PURE__ */ getBuiltInGetter(() => Map.prototype, 'size');
const getSetSize = /* @__PURE__ */ getBuiltInGetter(() => Set.prototype, 'size');
const getTypedArrayName = /* @__PURE__ */ getBuiltInGetter(
  () => Object.getPrototypeOf(Int8Array.prototype),
  Symbol.toStringTag,
);

function isValidReceiver(getter: Getter, value: unknown): boolean {
  try {
    // The getters of `RegExp.prototype` return `undefined` for the prototype itself.
    return getter.call(value) !== undefined;
  } catch {
    return false;
  }
}

// Each check has its own `in` expression, because one that is shared by several keys is many times slower.

export function isRegExp(value: unknown): boolean {
  return typeof value === 'object' && value !== null && 'exec' in value && isValidReceiver(getRegExpFlag, value);
}

export function isMap(value: unknown): boolean {
  return (
    typeof value === 'object' &&
    value !== null &&
    'get' in value &&
    (isValidReceiver(getMapSize, value) || isCollectionProxy(value, Map))
  );
}

export function isSet(value: unknown): boolean {
  return (
    typeof value === 'object' &&
    value !== null &&
    'add' in value &&
    (isValidReceiver(getSetSize, value) || isCollectionProxy(value, Set))
  );
}

/**
 * Whether `value` is a proxy that forwards to a collection of `type`, as Vue's `reactive` does. It has no internal slots,
 * so its members are called instead. They throw for a bare prototype, and for a proxy that does not forward them.
 */
function isCollectionProxy(value: object, type: MapConstructor | SetConstructor): boolean {
  try {
    return value instanceof type && value.size >= 0 && 'next' in value[Symbol.iterator]();
  } catch {
    return false;
  }
}

export function isWeakMap(value: unknown): boolean {
  return hasInternalSlots(value, WeakMap.prototype, 'has');
}

export function isWeakSet(value: unknown): boolean {
  return hasInternalSlots(value, WeakSet.prototype, 'has');
}

export function isWeakRef(value: unknown): boolean {
  return typeof WeakRef === 'function' && hasInternalSlots(value, WeakRef.prototype as object, 'deref');
}

export function isArrayBuffer(value: unknown): boolean {
  return !ArrayBuffer.isView(value) && hasInternalSlots(value, ArrayBuffer.prototype, 'byteLength');
}

export function isSharedArrayBuffer(value: unknown): boolean {
  // Browsers omit this global in pages that are not cross-origin isolated.
  if (typeof SharedArrayBuffer !== 'function' || ArrayBuffer.isView(value)) return false;
  return hasInternalSlots(value, SharedArrayBuffer.prototype as object, 'byteLength');
}

export function isDataView(value: unknown): boolean {
  return ArrayBuffer.isView(value) && isTypedArray(value, undefined);
}

/**
 * All typed arrays share one `Symbol.toStringTag` getter, which reads an internal slot. It returns `undefined` for any
 * other value.
 */
export function isTypedArray(value: unknown, name: string | undefined): boolean {
  return getTypedArrayName.call(value) === name;
}

/** Whether `value` is a boxed primitive of the class `wrapper`, such as `new String('a')`. */
export function isBoxed(value: unknown, wrapper: { readonly prototype: object }): boolean {
  return hasInternalSlots(value, wrapper.prototype, 'valueOf');
}

/** Whether `value` is an instance of the built-in class `name`. */
export function isBuiltIn(value: unknown, name: BuiltInName | 'Map' | 'Set'): boolean {
  if (name === 'Date') return isDate(value);
  const checks = {
    isRegExp,
    isMap,
    isSet,
    isWeakMap,
    isWeakSet,
    isWeakRef,
    isArrayBuffer,
    isSharedArrayBuffer,
    isDataView,
  };
  if (name.endsWith('Array')) return isTypedArray(value, name);
  const check = (checks as Record<string, typeof isDate | undefined>)[`is${name}`];
  return check ? check(value) : isBoxed(value, globalThis[name as 'String']);
}

/** Whether `value` is an instance of the global class at `path`. Returns `false` if that class does not exist. */
export function isGlobalInstance(value: unknown, ...path: string[]): boolean {
  const globalClass = path.reduce<unknown>((owner, key) => (owner as PropertyBag | undefined)?.[key], globalThis);
  return typeof globalClass === 'function' && value instanceof globalClass;
}

/** Returns `globalThis`, for generated code in a file that shadows a global such as `Array`. */
export function getGlobalObject(): typeof globalThis {
  return globalThis;
}
