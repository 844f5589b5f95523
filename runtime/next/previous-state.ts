// The previous state of `useActionState` often echoes form input that the action rejected, under a type assertion.
import { hasOwn, isPlainObject, setOwnProperty } from '../checks/objects.js';
import { Failure } from '../issues/failure.js';
import { createIssues } from '../issues/create-issues.js';

type Container = Record<PropertyKey, unknown>;

/** Each attempt removes the invalid properties, or the parents of those that turned out to be required. */
const MAX_ATTEMPTS = 8;

/**
 * Decodes `args` again without the invalid optional properties of `args[stateKey]`. Returns the failure of
 * the unmodified `args` if that does not make them valid, so a result always matches the declared types.
 */
export async function retryWithoutInvalidState(
  args: object,
  stateKey: string,
  failure: Failure,
  decode: (args: unknown) => unknown,
): Promise<unknown> {
  const root = { ...args } as Container;
  const copies = new Set<unknown>([root]);
  let result: unknown = failure;
  for (let attempt = 0; attempt < MAX_ATTEMPTS && result instanceof Failure; attempt++) {
    const paths = createIssues(result, undefined).map(({ path }) => findRemovablePath(root, path));
    if (paths.some((path) => path[0] !== stateKey || path.length < 2)) break;
    for (const path of paths) removeProperty(root, path, copies);
    result = await decode(root);
  }
  // `issuesOf` has consumed `failure`.
  return result instanceof Failure ? decode(args) : result;
}

/** Returns the longest prefix of `path` that names an existing property of a plain object. */
function findRemovablePath(root: Container, path: readonly PropertyKey[]): PropertyKey[] {
  let value: unknown = root;
  let length = 0;
  for (const [index, key] of path.entries()) {
    if (typeof value !== 'object' || value === null || !hasOwn(value, key as string)) break;
    if (isPlainObject(value)) length = index + 1;
    else if (!Array.isArray(value)) break;
    value = (value as Container)[key];
  }
  return path.slice(0, length);
}

/** Copies each container on `path` that is not yet in `copies`, so that the caller's value is never mutated. */
function removeProperty(root: Container, path: readonly PropertyKey[], copies: Set<unknown>): void {
  let parent = root;
  for (const key of path.slice(0, -1)) {
    if (!hasOwn(parent, key as string)) return;
    let child = parent[key] as Container;
    if (!copies.has(child)) {
      child = (Array.isArray(child) ? [...(child as unknown[])] : { ...child }) as Container;
      copies.add(child);
      setOwnProperty(parent, key, child);
    }
    parent = child;
  }
  delete parent[path.at(-1) as PropertyKey];
}
