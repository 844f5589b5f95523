import { isNumberArray } from './collections.js';
import { createKeyEncoder, MAX_NUMBER_KEYS, type KeyEncoder } from './equality-keys.js';
import { isDictionary } from './objects.js';

/** A breadth-first traversal of one element. */
interface Traversal {
  /** The element, and then the values that were found in it. */
  readonly queue: unknown[];
  index: number;
}

/**
 * Whether no two of `items` are equal. Arrays, dictionaries, dates, URLs, bytes and Temporal values are compared by
 * value, and other objects by identity.
 *
 * All elements are traversed in lockstep, and the traversal of an element ends once it differs from every other. The
 * work is thus bounded by the length of the common prefixes, even in a tree with this constraint at each level.
 */
export function hasUniqueItems(items: readonly unknown[]): boolean {
  if (items.length > MAX_NUMBER_KEYS && isNumberArray(items)) return hasUniqueNumbers(items as number[]);
  const encodeKey = createKeyEncoder(items.length);
  const leafKeys = new Set<unknown>();
  const traversals: Traversal[] = [];
  for (const item of items) {
    if (isContainer(item)) traversals.push({ queue: [item], index: 0 });
    else if (leafKeys.size === leafKeys.add(encodeKey(item)).size) return false;
  }
  const groups = traversals.length > 1 ? [traversals] : [];
  for (let group = groups.pop(); group; group = groups.pop()) {
    const subgroups = splitAtFirstDifference(group, encodeKey);
    if (!subgroups) return false;
    for (const subgroup of subgroups) if (subgroup.length > 1) groups.push(subgroup);
  }
  return true;
}

/** Sorting is several times as fast as encoding each number as a key. It puts `NaN` last, and `-0` next to `0`. */
function hasUniqueNumbers(numbers: readonly number[]): boolean {
  const sorted = new Float64Array(numbers).sort();
  for (let index = 1; index < sorted.length; index++) {
    if (sorted[index - 1] === sorted[index] || Number.isNaN(sorted[index - 1])) return false;
  }
  return true;
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || isDictionary(value);
}

/**
 * Advances the traversals of `group` to the first values that differ, and partitions them by those values.
 * Returns `undefined` if there is no difference.
 */
function splitAtFirstDifference(group: Traversal[], encodeKey: KeyEncoder): Iterable<Traversal[]> | undefined {
  const [first] = group as [Traversal];
  // Containers that were compared are assumed equal (Hopcroft and Karp), which ends cycles and skips shared values.
  const parents = new Map<unknown, unknown>();
  let hasAssumedEquality = false;
  while (first.index < first.queue.length) {
    const values = group.map((traversal) => traversal.queue[traversal.index++]);
    if (values.every((value) => value === values[0])) continue;
    if (values.every(isContainer) && !mergeSets(parents, values)) {
      hasAssumedEquality = true;
      continue;
    }
    const subgroups = new Map<unknown, Traversal[]>();
    group.forEach((traversal, index) => {
      const value = values[index];
      const key = isContainer(value) ? encodeKey(value, enqueueChildren(value, traversal.queue)) : encodeKey(value);
      const subgroup = subgroups.get(key);
      if (subgroup) subgroup.push(traversal);
      else subgroups.set(key, [traversal]);
    });
    if (subgroups.size === 1) continue;
    // An assumed equality may depend on an element that has left the group, so each traversal restarts.
    if (hasAssumedEquality) for (const traversal of group) [traversal.queue.length, traversal.index] = [1, 0];
    return subgroups.values();
  }
  return undefined;
}

/** Appends the children of `container` to `queue`, and returns a string that describes its keys. */
function enqueueChildren(container: Record<string, unknown>, queue: unknown[]): string {
  const isArray = Array.isArray(container);
  const keys = isArray ? Object.keys(container) : Object.keys(container).sort();
  for (const key of keys) queue.push(container[key]);
  return JSON.stringify([isArray && container.length, keys]);
}

/** Joins the sets of `values` in the union-find forest `parents`. Returns `false` if they were one set already. */
function mergeSets(parents: Map<unknown, unknown>, values: readonly unknown[]): boolean {
  const { size } = parents;
  const root = findRoot(parents, values[0]);
  for (const value of values) {
    const otherRoot = findRoot(parents, value);
    if (otherRoot !== root) parents.set(otherRoot, root);
  }
  return parents.size > size;
}

function findRoot(parents: Map<unknown, unknown>, value: unknown): unknown {
  // Path halving keeps the trees shallow.
  for (let parent; (parent = parents.get(value));) parents.set(value, (value = parents.get(parent) ?? parent));
  return value;
}
