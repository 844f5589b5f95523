// React preserves shared references, so a small request body can describe a value whose tree form is exponentially
// larger. A parser, JSON.stringify and a database driver all traverse the tree form.
import { isMap, isSet } from '../checks/built-ins.js';
import { isPlainObject, getStringTag } from '../checks/objects.js';

/** The maximum number of values that shared references may add to the arguments of one call. */
const MAX_REPEATED_VALUES = 1_000_000;

/** Strings and binary data count as one value for each this many characters or bytes. */
const CHARACTERS_PER_VALUE = 16;

/** Strings have no identity, so equal ones count as shared. Shorter ones cost about as much as a reference to them. */
const MIN_SHARED_STRING_LENGTH = 128;

/** The recorded size of a container whose children are still being visited. */
const IN_PROGRESS = 0;

interface Frame {
  readonly container: object;
  readonly children: readonly unknown[];
  nextIndex: number;
  size: number;
}

/** Throws a `RangeError` once the values passed to it, in all calls together, exceed `MAX_REPEATED_VALUES`. */
export type ExpansionCheck = (value: unknown) => void;

/**
 * The check visits each distinct object once, without recursion. A cycle has no finite size, but a parser unrolls it only
 * as far as the type nests, so a cyclic value is measured to `typeDepth` levels.
 */
export function createExpansionCheck(actionName: string, typeDepth: number): ExpansionCheck {
  const sizes = new Map<unknown, number>();
  const stack: Frame[] = [];
  let repeatedCount = 0;
  let hasCycle = false;

  function addRepeated(count: number): void {
    repeatedCount += count;
    if (repeatedCount > MAX_REPEATED_VALUES) throw createLimitError(actionName);
  }

  /** Counts the occurrences of each object level by level, so the work never exceeds the count. */
  function unrollCycles(root: unknown): void {
    const visited = new Set<unknown>();
    let level = new Map([[root, 1]]);
    for (let depth = 0; depth < typeDepth; depth++) {
      const nextLevel = new Map<unknown, number>();
      for (const [container, occurrences] of level) {
        const children = getChildren(container as object) ?? [];
        const size = children.reduce(
          (sum: number, child) => sum + getLeafSize(child),
          getKeysSize(container as object),
        );
        addRepeated(size * (visited.has(container) ? occurrences : occurrences - 1));
        visited.add(container);
        for (const child of children)
          if (typeof child === 'object' && child !== null)
            nextLevel.set(child, (nextLevel.get(child) ?? 0) + occurrences);
      }
      level = nextLevel;
    }
  }

  /** Returns the expanded size of `value`, or 0 after pushing a frame that will compute it. */
  function visitValue(value: unknown): number {
    const isTracked = typeof value === 'string' ? value.length >= MIN_SHARED_STRING_LENGTH : typeof value === 'object';
    if (!isTracked || value === null) return getLeafSize(value);
    const knownSize = sizes.get(value);
    if (knownSize !== undefined) {
      hasCycle ||= knownSize === IN_PROGRESS;
      addRepeated(knownSize);
      return knownSize || 1;
    }
    const size = getLeafSize(value);
    const children = typeof value === 'object' ? getChildren(value) : undefined;
    sizes.set(value, children ? IN_PROGRESS : size);
    if (!children) return size;
    stack.push({ container: value as object, children, nextIndex: 0, size: size + getKeysSize(value as object) });
    return 0;
  }

  return (root) => {
    stack.length = 0;
    visitValue(root);
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      if (frame.nextIndex < frame.children.length) {
        frame.size += visitValue(frame.children[frame.nextIndex++]);
        continue;
      }
      sizes.set(frame.container, frame.size);
      stack.pop();
      const parent = stack.at(-1);
      if (parent) parent.size += frame.size;
    }
    if (hasCycle) unrollCycles(root);
    hasCycle = false;
  };
}

/** React decodes no class instances, so one that a server-side caller passes is not traversed. */
function getChildren(value: object): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  if (isPlainObject(value)) return Object.values<unknown>(value as Record<string, unknown>);
  if (isSet(value)) return [...(value as Set<unknown>)];
  return isMap(value) || getStringTag(value) === 'FormData' ? [...(value as Map<unknown, unknown>)].flat() : undefined;
}

function getKeysSize(container: object): number {
  if (!isPlainObject(container)) return 0;
  return Math.floor(Object.keys(container).reduce((length, key) => length + key.length, 0) / CHARACTERS_PER_VALUE);
}

function getLeafSize(value: unknown): number {
  let length = 0;
  if (typeof value === 'string') length = value.length;
  else if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) length = value.byteLength;
  return 1 + Math.floor(length / CHARACTERS_PER_VALUE);
}

function createLimitError(actionName: string): RangeError {
  return new RangeError(
    `guardsmith: shared references in the arguments of ${actionName} repeat more than ${MAX_REPEATED_VALUES} values, which is the limit for a server action.`,
  );
}
