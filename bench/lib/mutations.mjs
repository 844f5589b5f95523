import { createRandom } from './random.mjs';

const REMOVED = Symbol('removed');
const REPLACEMENTS = [null, true, 7, 'wrong', {}, [], [null], REMOVED];

/** Returns the parent, key and path of every nested value in `root`. */
function listLocations(root) {
  const locations = [{ parent: root, key: 'value', path: '' }];
  for (const { parent, key, path } of locations) {
    const value = parent[key];
    if (typeof value !== 'object' || value === null) continue;
    for (const inner of Object.keys(value)) locations.push({ parent: value, key: inner, path: `${path}.${inner}` });
  }
  return locations;
}

/**
 * Yields `count` mutations of `values`, each changed at one path. Most no longer match their type. A mutation is
 * applied in place and reverted on the next iteration, since copying a syntax tree each time is slow.
 */
export function* generateMutations(values, count) {
  const random = createRandom();
  const roots = values.map((value) => ({ value }));
  const locations = roots.map(listLocations);
  for (let mutationIndex = 0; mutationIndex < count; mutationIndex++) {
    const index = mutationIndex % roots.length;
    const { parent, key, path } = random.pick(locations[index]);
    const original = parent[key];
    const replacement = random.pick(REPLACEMENTS);
    // JSON has no holes, so an element is never removed.
    const removes = replacement === REMOVED && !Array.isArray(parent);
    if (removes) delete parent[key];
    else parent[key] = replacement === REMOVED ? null : replacement;
    const change = removes ? 'removed' : `= ${JSON.stringify(parent[key])}`;
    yield { index, value: roots[index].value, label: `input ${index}${path} ${change}` };
    parent[key] = original;
  }
}
