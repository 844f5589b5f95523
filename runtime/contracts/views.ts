// A view is what `typeSafe` returns: a proxy that validates each mutation of the original object, and rolls back an
// invalid one.
import { wrapCollectionMethod, type ViewContext } from './collection-views.js';
import type { Callable } from './compiled.js';
import { createDateView, isPlainDate, refreshDateView } from './date-views.js';
import { getOriginalKey, getOriginal } from './get-original.js';
import { RuntimeChecks } from './runtime-checks.js';
import {
  takeDeepSnapshot,
  getContainerKind,
  forEachContainer,
  listDataValues,
  takeSnapshot,
  takePropertySnapshot,
  type ContainerKind,
  type Undo,
} from './snapshots.js';
import { createTransactionRunner } from './transactions.js';

/**
 * Returns a proxy of `root` that rolls back each mutation that `verify` rejects. With `bindsMethodsToView`, the methods
 * of `root` receive the view as `this`. Methods of other instances always receive the original, since they may use `#`
 * members.
 */
export function createCheckedView(root: object, verify: () => void, bindsMethodsToView: boolean): object {
  const views = new WeakMap<object, object>();
  /**
   * Proxy targets by view. A target is initialized when its view is first returned, so that a long chain of frozen
   * objects is not traversed at once.
   */
  const pendingTargets = new WeakMap<object, object>();
  const dateViews = new WeakSet<Date>();
  const { runTransaction, verifyWhenSettled } = createTransactionRunner(verify);
  const context: ViewContext = { getView, toStoredValue, runTransaction };

  function getView(value: unknown): unknown {
    return initializeView(getUninitializedView(value));
  }

  function initializeView<View>(view: View): View {
    const targetCopy = pendingTargets.get(view as object);
    pendingTargets.delete(view as object);
    if (targetCopy) freezeWithViews(targetCopy, (value) => getUninitializedView(unwrapOwnView(value)));
    if (dateViews.has(view as Date)) refreshDateView(view as Date);
    return view;
  }

  function getUninitializedView(value: unknown): unknown {
    const cachedView = views.get(value as object);
    if (cachedView) return cachedView;
    const kind = getContainerKind(value);
    if (kind) return createView(value as object, kind);
    if (!isPlainDate(value)) return value;
    const view = createDateView(value, runTransaction);
    views.set(value, view);
    dateViews.add(view);
    return view;
  }

  /** Unwraps only views of this `root`. A view of another root must remain, to validate that root. */
  function unwrapOwnView(value: unknown): unknown {
    const inner: unknown = getOriginal(value) === value ? undefined : Reflect.get(value as object, getOriginalKey());
    return inner && views.get(inner) === value ? inner : value;
  }

  function toStoredValue(input: unknown): unknown {
    const value = unwrapOwnView(input);
    if (value !== input || (getContainerKind(value) ?? 'instance') === 'instance') return value;
    // An assignment such as `state.user = { ...state.user }` contains nested views.
    forEachContainer(value as object, (object, kind) => {
      if (kind === 'map' || kind === 'set') return unwrapEntries(object as Map<unknown, unknown>);
      for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(object)))
        if (!Object.is(unwrapOwnView(value), value)) Reflect.set(object, key, unwrapOwnView(value));
    });
    return value;
  }

  function unwrapEntries(collection: Map<unknown, unknown> | Set<unknown>): void {
    const entries = [...collection.entries()];
    if (entries.flat().every((child) => Object.is(unwrapOwnView(child), child))) return;
    collection.clear();
    for (const [key, value] of entries.map((entry) => entry.map(unwrapOwnView)))
      void ('add' in collection ? collection.add(key) : collection.set(key, value));
  }

  function createView(original: object, kind: ContainerKind): object {
    const usesViewAsThis = kind === 'plain' || kind === 'array' || (original === root && bindsMethodsToView);
    const methods = new WeakMap<Callable, Callable>();
    const arrowFunctions = new Set(kind === 'instance' ? listDataValues(original).filter(isArrowFunction) : []);
    const takeFullSnapshot = (): Undo => takeDeepSnapshot(original);

    function wrapMethod(key: PropertyKey, method: Callable): Callable {
      if (kind === 'array' || kind === 'map' || kind === 'set')
        return wrapCollectionMethod(original, kind, key, method, context);
      return usesViewAsThis && !arrowFunctions.has(method) ? method : bindToOriginal(method);
    }

    function bindToOriginal(method: Callable): Callable {
      return new Proxy(method, {
        apply: (_, __, args) =>
          verifyWhenSettled(
            getView(runTransaction(takeFullSnapshot, () => method.apply(original, args.map(toStoredValue)))),
          ),
      });
    }

    const targetCopy = copyFrozenTarget(original, kind);
    const view: object = new Proxy(targetCopy ?? original, {
      has: (_, key) => key === getOriginalKey() || key in original,
      get(target, key, receiver) {
        if (key === getOriginalKey()) return receiver === view ? original : undefined;
        // The getter of an `accessor` field reads a `#` member, which only the original has.
        const value: unknown = Reflect.get(original, key, receiver === view ? original : receiver);
        const ownDescriptor = Object.getOwnPropertyDescriptor(target, key);
        // A proxy invariant requires the exact value of a frozen property.
        if (ownDescriptor && !ownDescriptor.configurable && ownDescriptor.writable === false)
          return initializeView(ownDescriptor.value as unknown);
        if (typeof value !== 'function') return key === '__proto__' ? value : getView(unwrapOwnView(value));
        if ((ownDescriptor && !arrowFunctions.has(value)) || key === 'constructor') return value;
        if (!methods.has(value as Callable)) methods.set(value as Callable, wrapMethod(key, value as Callable));
        return methods.get(value as Callable);
      },
      set(_, key, value, receiver) {
        if (receiver !== view) return Reflect.set(original, key, value, receiver);
        const ownDescriptor = Object.getOwnPropertyDescriptor(original, key);
        const mayCallSetter = ownDescriptor ? !('value' in ownDescriptor) : key in original;
        const takeWriteSnapshot = (): Undo =>
          mayCallSetter
            ? takeFullSnapshot()
            : kind === 'array' && key === 'length'
              ? takeSnapshot(original)
              : takePropertySnapshot(original, key);
        return runTransaction(takeWriteSnapshot, () => Reflect.set(original, key, toStoredValue(value)));
      },
      deleteProperty(_, key) {
        // A key that is deleted from a non-extensible object could not be restored.
        if (!Object.isExtensible(original) && RuntimeChecks.enableChecks) return !(key in original);
        return runTransaction(
          () => takeSnapshot(original),
          () => Reflect.deleteProperty(original, key),
        );
      },
      defineProperty(_, key, input) {
        const descriptor = 'value' in input ? { ...input, value: toStoredValue(input.value) } : input;
        const ownDescriptor = Object.getOwnPropertyDescriptor(original, key);
        if (ownDescriptor && !('value' in input || 'get' in input || 'set' in input))
          return Reflect.defineProperty(original, key, input);
        // The property is first defined as configurable, so that it can be rolled back, and then finalized.
        const reversibleDescriptor = {
          ...descriptor,
          ...(ownDescriptor?.configurable === false ? {} : { configurable: true }),
        };
        if (ownDescriptor?.configurable === false && ownDescriptor.writable) reversibleDescriptor.writable = true;
        const finalDescriptor = { configurable: ownDescriptor?.configurable ?? false, ...descriptor };
        const takeWriteSnapshot = (): Undo => takeSnapshot(original);
        return (
          runTransaction(takeWriteSnapshot, () => Reflect.defineProperty(original, key, reversibleDescriptor)) &&
          Reflect.defineProperty(original, key, finalDescriptor)
        );
      },
      setPrototypeOf(_, prototype) {
        const previousPrototype = Reflect.getPrototypeOf(original);
        return runTransaction(
          () => () => void Reflect.setPrototypeOf(original, previousPrototype),
          () => Reflect.setPrototypeOf(original, prototype),
        );
      },
    });
    views.set(original, view);
    if (targetCopy) pendingTargets.set(view, targetCopy);
    return view;
  }

  return initializeView(createView(root, getContainerKind(root) ?? 'instance'));
}

/** An arrow function in a field has the original as its `this`, regardless of the receiver. */
function isArrowFunction(value: unknown): boolean {
  return typeof value === 'function' && !('prototype' in value);
}

// A proxy must return the exact values of a frozen target. The view of a frozen object therefore targets a copy, which
// is frozen with views as its values.

/** Returns an unfrozen shallow copy of `original`, or `undefined` if `original` can be the proxy target itself. */
export function copyFrozenTarget(original: object, kind: ContainerKind): object | undefined {
  if (kind === 'map' || kind === 'set' || !Object.isFrozen(original)) return undefined;
  const targetCopy = Object.setPrototypeOf(kind === 'array' ? [] : {}, Reflect.getPrototypeOf(original)) as object;
  for (const key of Reflect.ownKeys(original)) {
    const descriptor = Object.getOwnPropertyDescriptor(original, key) as PropertyDescriptor;
    Object.defineProperty(targetCopy, key, 'value' in descriptor ? { ...descriptor, writable: true } : descriptor);
  }
  return targetCopy;
}

export function freezeWithViews(targetCopy: object, getView: (value: unknown) => unknown): void {
  for (const key of Reflect.ownKeys(targetCopy)) {
    const { writable, value } = Object.getOwnPropertyDescriptor(targetCopy, key) as TypedPropertyDescriptor<unknown>;
    if (writable) Object.defineProperty(targetCopy, key, { value: getView(value) });
  }
  Object.freeze(targetCopy);
}
