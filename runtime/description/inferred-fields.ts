// Infers the fields that the description of an object type omits, as the earliest stored descriptions do. Each
// inference is the one that cannot leak undeclared data.
import type { ObjectNode } from '../graph/nodes.js';

export function hasErrorProperties({ properties }: Pick<ObjectNode, 'properties'>): boolean {
  return ['name', 'message', 'stack'].every((name) => properties.some(({ key }) => key === name));
}

/**
 * Whether `name` is a standard library type that consists of methods. Any other such type might be a `Pick` of a class.
 */
export function isLibraryTypeName(name: string | undefined): boolean {
  return /^(?:Promise(?:Like)?|(?:Async)?(?:Iterable|Iterator|IterableIterator|Generator))$/.test(name ?? '');
}
