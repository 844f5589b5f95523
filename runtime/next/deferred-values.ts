// Promises and streams in a server action's arguments. Their contents arrive after the action has started.
import { isMap, isSet } from '../checks/built-ins.js';
import { isObject, isPlainObject, setOwnProperty, getStringTag } from '../checks/objects.js';

/** A position in a parsed value at or below which the type has a promise or a stream. Numbers index a table of these. */
export interface DeferredLocation {
  /** By property name or tuple index. */
  readonly properties?: readonly (readonly [key: string, location: number])[];
  /** For all other properties and elements, and for the contents of a `Map` or a `Set`. */
  readonly rest?: number | undefined;
  /** Set if the value here may be a promise or a stream: decodes its result, or each of its items. */
  readonly decodeItem?: (item: unknown) => unknown;
  /** For the deferred values inside that result or item. */
  readonly item?: number | undefined;
}

/** Parses one result or item, and rejects if it is invalid. `label` is its property path, for the error message. */
type ParseItem = (item: unknown, decode: (item: unknown) => unknown, label: string) => Promise<unknown>;

/** Returns `root` with each promise and stream replaced by one that parses its contents. Containers are copied. */
export function wrapDeferredValues(
  root: unknown,
  rootLocation: number | undefined,
  rootLabel: string,
  locations: readonly DeferredLocation[],
  parseItem: ParseItem,
): unknown {
  const replacements = locations.map(() => new Map<object, unknown>());
  // A queue instead of recursion: the value may be cyclic, or deeper than the call stack.
  const pendingCopies: (() => void)[] = [];

  function replaceValue(value: unknown, index: number | undefined, label: string): unknown {
    if (index === undefined || !isObject(value)) return value;
    const replacementsByValue = replacements[index] as Map<object, unknown>;
    if (replacementsByValue.has(value)) return replacementsByValue.get(value);
    const location = locations[index] as DeferredLocation;
    const { decodeItem, item: itemLocation } = location;
    const wrapped =
      decodeItem &&
      wrapDeferredValue(value, async (item) =>
        wrapDeferredValues(await parseItem(item, decodeItem, label), itemLocation, label, locations, parseItem),
      );
    const replacement = wrapped ?? copyContainer(value, location, label);
    replacementsByValue.set(value, replacement);
    return replacement;
  }

  function copyContainer(source: object, { properties = [], rest }: DeferredLocation, label: string): object {
    const replaceElement = (element: unknown): unknown => replaceValue(element, rest, label);
    if (isMap(source)) {
      const copy = new Map<unknown, unknown>();
      pendingCopies.push(() =>
        (source as typeof copy).forEach((value, key) => copy.set(replaceElement(key), replaceElement(value))),
      );
      return copy;
    }
    if (isSet(source)) {
      const copy = new Set<unknown>();
      pendingCopies.push(() => (source as typeof copy).forEach((element) => copy.add(replaceElement(element))));
      return copy;
    }
    // React decodes no class instances, and a copy of one would lose its private state.
    if (!Array.isArray(source) && !isPlainObject(source)) return source;
    const copy = Array.isArray(source) ? [...(source as unknown[])] : { ...source };
    pendingCopies.push(() => {
      for (const [key, value] of Object.entries(source)) {
        const index = properties.find(([name]) => name === key)?.[1] ?? rest;
        if (index !== undefined) setOwnProperty(copy, key, replaceValue(value, index, `${label}.${key}`));
      }
    });
    return copy;
  }

  const result = replaceValue(root, rootLocation, rootLabel);
  for (const fillCopy of pendingCopies) fillCopy();
  return result;
}

export function isPromise(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const candidate = value as Partial<Promise<unknown>>;
  // `catch` is read first, since Next throws on a read of `searchParams.then` in a cached page.
  return typeof candidate.catch === 'function' || typeof candidate.then === 'function';
}

function wrapDeferredValue(value: object, parse: (item: unknown) => Promise<unknown>): object | undefined {
  if (isPromise(value)) return createLazyPromise(() => Promise.resolve(value).then(parse));
  if (getStringTag(value) === 'ReadableStream') {
    return (value as ReadableStream).pipeThrough(
      new TransformStream({ transform: async (item, controller) => controller.enqueue(await parse(item)) }),
    );
  }
  return Symbol.asyncIterator in value ? parseItems(value as AsyncIterable<unknown>, parse) : undefined;
}

async function* parseItems(
  items: AsyncIterable<unknown>,
  parse: (item: unknown) => Promise<unknown>,
): AsyncGenerator<unknown> {
  for await (const item of items) yield await parse(item);
}

/**
 * Calls `start` on the first call of `then`. An invalid result that the action never awaits must not become an
 * unhandled rejection, and Next treats a subscription to `params` as a use of them.
 */
function createLazyPromise(start: () => Promise<unknown>): Promise<unknown> {
  let started: Promise<unknown> | undefined;
  const then: Promise<unknown>['then'] = (onFulfilled, onRejected) =>
    (started ??= start()).then(onFulfilled, onRejected);
  // Not a native promise, for which `await` would bypass `then`. `catch` and `finally` are inherited, and call it.
  return Object.create(Promise.prototype, { then: { value: then, writable: true } }) as Promise<unknown>;
}
