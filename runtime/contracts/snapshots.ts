// Snapshots of objects, for rolling back mutations.
import { isBuiltIn } from '../checks/built-ins.js';
import { getOriginal } from './get-original.js';

/** Restores a snapshot. Returns `'partial'` if some state could not be restored. */
export type Undo = () => 'partial' | void;

export type ContainerKind = 'array' | 'map' | 'set' | 'plain' | 'instance';

/** Returns `undefined` for a primitive, a function, or a built-in such as `Date` that does not work behind a proxy. */
export function getContainerKind(value: unknown): ContainerKind | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (Array.isArray(value)) return 'array';
  if (Object.prototype.toString.call(value) !== '[object Object]')
    return isBuiltIn(value, 'Map') ? 'map' : isBuiltIn(value, 'Set') ? 'set' : undefined;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null ? 'plain' : 'instance';
}

/** Takes a shallow snapshot of `object`, including its key order. */
export function takeSnapshot(object: object): Undo {
  const kind = getContainerKind(object);
  if (kind === 'array') {
    const items = Array.prototype.slice.call(object) as unknown[];
    return () => {
      Reflect.set(object, 'length', 0);
      items.forEach((item, index) => Reflect.set(object, index, item));
      Reflect.set(object, 'length', items.length);
    };
  }
  if (kind === 'map' || kind === 'set') {
    const collection = object as Map<unknown, unknown> | Set<unknown>;
    const entries = [...collection.entries()];
    return () => {
      collection.clear();
      for (const [key, value] of entries) void ('add' in collection ? collection.add(key) : collection.set(key, value));
    };
  }
  const descriptors = Reflect.ownKeys(object).map(
    (key) => [key, Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor] as const,
  );
  return () => {
    // Deleting every key first preserves the order. A non-extensible object is skipped, since its keys could not be
    // added again.
    if (Object.isExtensible(object)) for (const key of Reflect.ownKeys(object)) Reflect.deleteProperty(object, key);
    for (const [key, descriptor] of descriptors) Reflect.defineProperty(object, key, descriptor);
  };
}

export function takeDateSnapshot(date: Date): Undo {
  const time = date.getTime();
  return () => void date.setTime(time);
}

/** Takes a snapshot of the property `key`, before it is assigned. */
export function takePropertySnapshot(object: object, key: PropertyKey): Undo {
  const descriptor = Object.getOwnPropertyDescriptor(object, key);
  const length = Array.isArray(object) ? object.length : undefined;
  return () => {
    if (descriptor) Reflect.defineProperty(object, key, descriptor);
    else Reflect.deleteProperty(object, key);
    if (length !== undefined) Reflect.set(object, 'length', length);
  };
}

/** Returns the data property values or entries of `object`, without running getters. */
export function listDataValues(object: object): unknown[] {
  const kind = getContainerKind(object);
  return kind === 'map' || kind === 'set'
    ? [...(object as Map<unknown, unknown>).entries()].flat()
    : Reflect.ownKeys(object).map((key): unknown => Object.getOwnPropertyDescriptor(object, key)?.value);
}

/**
 * Calls `visit` once for `root` and each nested container, except class instances. `visit` may replace an object's
 * values.
 */
export function forEachContainer(root: object, visit: (object: object, kind: ContainerKind) => void): void {
  const visited = new Set([root]);
  for (const object of visited) {
    visit(object, getContainerKind(object) ?? 'instance');
    for (const child of listDataValues(object))
      if ((getContainerKind(child) ?? 'instance') !== 'instance') visited.add(child as object);
  }
}

/**
 * The value that a getter returned. Private state can be observed only through a getter, and restored only through a
 * setter.
 */
interface AccessorState {
  readonly owner: object;
  readonly accessor: PropertyDescriptor;
  readonly value: unknown;
  /** The getter returns the same value on each call, not a copy. */
  readonly isStable: boolean;
}

const UNREADABLE_VALUE = {};

export function takeDeepSnapshot(root: object): Undo {
  const visited = new Set([root]);
  const undos: Undo[] = [];
  const accessorStates: AccessorState[] = [];
  // A Set's iterator also visits the members that are added during iteration.
  for (const object of visited) {
    const ownStates = readAccessorStates(object);
    undos.push(takeSnapshot(object));
    for (const state of ownStates) accessorStates.push(state);
    for (const child of [...listDataValues(object), ...ownStates.map(({ value, isStable }) => isStable && value)].map(
      getOriginal,
    )) {
      if (isBuiltIn(child, 'Date')) undos.push(takeDateSnapshot(child as Date));
      else if (getContainerKind(child) && !isEventEmitter(child as object)) visited.add(child as object);
    }
  }

  const restoreData = (): void => undos.forEach((undo) => undo());
  const hasChanged = ({ owner, accessor, value }: AccessorState): boolean =>
    !Object.is(callGetter(owner, accessor), value);
  return () => {
    restoreData();
    for (const state of accessorStates) if (hasChanged(state)) callSetter(state);
    // A setter may have mutated other data.
    restoreData();
    return accessorStates.some((state) => state.isStable && hasChanged(state)) ? 'partial' : undefined;
  };
}

/** Detects connections, streams and pools, which reference much of the program and would break if rolled back. */
function isEventEmitter(object: object): boolean {
  return getContainerKind(object) === 'instance' && ('emit' in object || 'dispatchEvent' in object);
}

function readAccessorStates(owner: object): AccessorState[] {
  const kind = getContainerKind(owner);
  if (kind !== 'plain' && kind !== 'instance') return [];
  const descriptors = new Map<PropertyKey, PropertyDescriptor>();
  for (let prototype: object | null = owner; prototype; prototype = Reflect.getPrototypeOf(prototype)) {
    for (const key of Reflect.ownKeys(prototype))
      if (!descriptors.has(key)) descriptors.set(key, Object.getOwnPropertyDescriptor(prototype, key) ?? {});
  }
  descriptors.delete('__proto__');
  return [...descriptors.values()].flatMap((accessor) => {
    const value = callGetter(owner, accessor);
    if (value === UNREADABLE_VALUE) return [];
    // A getter that returns a new object on each call has no state to track, and traversing it might not terminate.
    const isStable = Object.is(value, callGetter(owner, accessor));
    return isStable || accessor.set ? { owner, accessor, value, isStable } : [];
  });
}

function callGetter(owner: object, accessor: PropertyDescriptor): unknown {
  try {
    return accessor.get ? accessor.get.call(owner) : UNREADABLE_VALUE;
  } catch {
    return UNREADABLE_VALUE;
  }
}

function callSetter({ owner, accessor, value }: AccessorState): void {
  try {
    accessor.set?.call(owner, value);
  } catch {
    // The setter rejected the old value. The final comparison reports a partial rollback.
  }
}
