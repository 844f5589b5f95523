// Hides the different calling conventions of standard and legacy decorators.
import type { Callable } from './compiled.js';
import { copyMetadata } from './copy-metadata.js';
import type { CheckOptions } from './violations.js';

export type Class = new (...args: unknown[]) => object;

/**
 * Returns a decorator for both conventions. `accessorKind` selects the half of an accessor that `wrapFunction` wraps.
 */
export function createDecorator(
  name: string,
  accessorKind: 'get' | 'set',
  wrapFunction: (target: Callable, owner: unknown, key: unknown) => Callable,
  wrapClass?: (target: Class) => Class,
): unknown {
  const createPlacementError = (): TypeError =>
    new TypeError(
      `guardsmith: @${name}() was applied to an unsupported member. Move it to ${wrapClass ? 'a class, ' : ''}a method or a ${accessorKind}ter.`,
    );

  return (target: unknown, context?: unknown, descriptor?: PropertyDescriptor): unknown => {
    const isStandard = typeof context === 'object';
    const kind = isStandard ? (context as { kind: string }).kind : context === undefined ? 'class' : 'legacy';
    if (kind === 'class' && wrapClass) return wrapClass(target as Class);
    const wrapMember = (value: unknown): Callable => {
      if (typeof value !== 'function') throw createPlacementError();
      return wrapFunction(value as Callable, target, context);
    };
    if (kind === 'method' || kind === `${accessorKind}ter`) return wrapMember(target);
    const members = (kind === 'accessor' ? target : descriptor) as Record<string, unknown> | undefined;
    if (!members) throw createPlacementError();
    const key = 'value' in members ? 'value' : accessorKind;
    return { ...members, [key]: wrapMember(members[key]) };
  };
}

/**
 * Returns a replacement for `base` that runs hooks around its constructor. It is a subclass, because libraries that
 * store class metadata follow the prototype chain.
 */
export function createCheckedSubclass(
  base: Class,
  beforeConstruct: (args: readonly unknown[]) => void,
  afterConstruct: (instance: object) => object = (instance) => instance,
): Class {
  const wrapper: Class = class extends base {
    constructor(...args: unknown[]) {
      beforeConstruct(args);
      super(...args);
      return afterConstruct(this);
    }
  };
  return copyMetadata(wrapper, base, ['name', 'length']);
}

// A parameter decorator can only record its options, which the decorator of its method or class reads.

/** The options of `@Check`, by class or prototype, then member key, then parameter index. */
const checkOptionsByOwner = /* @__PURE__ */ new WeakMap<object, Map<unknown, CheckOptions[]>>();

export function recordCheckOptions(owner: object, key: unknown, parameterIndex: number, options: CheckOptions): void {
  const members = checkOptionsByOwner.get(owner) ?? new Map<unknown, CheckOptions[]>();
  checkOptionsByOwner.set(owner, members);
  members.set(key, Object.assign(members.get(key) ?? [], { [parameterIndex]: options }));
}

/**
 * Returns the `@Check` options of the member `key`. It searches the prototype chain, since another decorator may have
 * replaced `owner` with a subclass.
 */
export function getCheckOptions(owner: object | null, key: unknown): readonly CheckOptions[] {
  if (owner) return checkOptionsByOwner.get(owner)?.get(key) ?? getCheckOptions(Reflect.getPrototypeOf(owner), key);
  throw new TypeError(
    'guardsmith: the options of @Check were lost, since another decorator replaced the class. Put @CheckParams() below that decorator.',
  );
}
