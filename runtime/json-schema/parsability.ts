// Finds the types that no serialized input can match, so that a parser which would reject every request fails early.
import type { Node, NodeId, ObjectNode } from '../graph/nodes.js';
import { getLayers, getLiteralValues } from '../graph/node-queries.js';
import { getStringEncodedType, isFunctionNode } from '../graph/serialized-forms.js';
import { getAt } from '../graph/traversal.js';
import { getSerializedChildren, getSerializedMembers, type UnserializableType } from './serializability.js';

/** The classes in which external input arrives. */
const INPUT_CLASS = /^(?:\w+\.)?(?:Blob|File|Buffer|URLSearchParams|FormData|Headers)$/;

/**
 * Returns the property or element type closest to `root` that accepts only class instances, and that has no built-in
 * serialized form, codec or `ParseWith`. A union is reported only if none of its non-nullish members can be parsed.
 */
export function findUnparsableType(root: NodeId, nodes: readonly Node[]): UnserializableType | undefined {
  const parents = new Map<NodeId, NodeId | undefined>([[root, undefined]]);
  // A Map's iterator also visits the entries that are added during the loop.
  for (const id of parents.keys()) {
    const what = describeUnparsableType(id, nodes);
    if (what !== undefined) {
      const path: NodeId[] = [];
      for (let ancestor: NodeId | undefined = id; ancestor !== undefined; ancestor = parents.get(ancestor))
        path.push(ancestor);
      return { what, path: path.reverse() };
    }
    for (const child of getParsedChildren(getAt(nodes, id), nodes)) if (!parents.has(child)) parents.set(child, id);
  }
  return undefined;
}

function describeUnparsableType(id: NodeId, nodes: readonly Node[]): string | undefined {
  const node = getAt(nodes, id);
  switch (node.kind) {
    case 'builtIn':
      return getStringEncodedType(node) ? undefined : node.builtIn;
    case 'instance': {
      const className = node.classReference.path.join('.');
      return getStringEncodedType(node) || INPUT_CLASS.test(className) ? undefined : (node.name ?? className);
    }
    case 'object':
      return requiresInstance(node, nodes) ? (node.name ?? 'an object type with methods') : undefined;
    case 'refined':
      return node.transforms ? undefined : describeUnparsableType(node.base, nodes);
    case 'intersection':
      return getSerializedMembers(node, nodes)
        .map((member) => describeUnparsableType(member, nodes))
        .find(Boolean);
    case 'union': {
      const isNullish = (member: NodeId): boolean =>
        getLiteralValues(getAt(nodes, member)).some((value) => value === null || value === undefined);
      const descriptions = node.members
        .filter((member) => !isNullish(member))
        .map((member) => describeUnparsableType(member, nodes));
      return descriptions.every(Boolean) ? descriptions[0] : undefined;
    }
    default:
      return undefined;
  }
}

/**
 * Whether `node` is a value class, a library type or a type with its own `toJSON` that requires a method which no
 * parsed value inherits. A node with a `factory` is constructed from its fields instead.
 */
function requiresInstance({ factory, passThrough, properties }: ObjectNode, nodes: readonly Node[]): boolean {
  if (factory || !passThrough) return false;
  return properties.some(
    ({ key, type, optional }) =>
      typeof key === 'string' &&
      !optional &&
      (passThrough === 'clean' ? key === 'toJSON' : !(key in [])) &&
      getLayers(nodes, type).some(isFunctionNode),
  );
}

function getParsedChildren(node: Node, nodes: readonly Node[]): readonly NodeId[] {
  switch (node.kind) {
    case 'refined':
      return node.transforms ? [] : [node.base];
    case 'union':
      return node.members.filter((member) => describeUnparsableType(member, nodes) === undefined);
    default:
      return getSerializedChildren(node, nodes, 'input');
  }
}
