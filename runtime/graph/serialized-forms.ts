// Queries about the JSON form of a node, shared by both encoders and the JSON Schema writer so that they agree.
import { getAt } from './traversal.js';
import { acceptsUndefined } from './value-kinds.js';
import type { Conversion, Node, NodeId, ObjectNode, Property } from './nodes.js';

/** The non-string types that are serialized as a JSON string. */
export type StringEncodedType = 'bigint' | 'Date' | 'Uint8Array' | 'URL' | 'Temporal';

export function getStringEncodedType(node: Node): StringEncodedType | undefined {
  switch (node.kind) {
    case 'primitive':
    case 'literal':
      return node.type === 'bigint' ? node.type : undefined;
    case 'builtIn':
      if (node.stringSchema) return 'Temporal';
      return node.builtIn === 'Date' || node.builtIn === 'Uint8Array' ? node.builtIn : undefined;
    case 'instance':
      return node.classReference.module === undefined && node.classReference.path.join() === 'URL' ? 'URL' : undefined;
    default:
      return undefined;
  }
}

/** Returns the codec or the `EncodeWith` of `node`. */
export function getConversion(node: Node): Conversion | undefined {
  return node.kind === 'predicate' ? node.codec : node.kind === 'refined' ? node.encoding : undefined;
}

export function isFunctionNode(node: Node): boolean {
  return node.kind === 'object' && node.objectKind === 'function';
}

/** Whether `node` accepts and keeps arbitrary keys, as `unknown` and `object` do. */
export function acceptsAnyKeys(node: Node): boolean {
  if (node.kind !== 'object') return node.kind === 'unknown';
  return node.passThrough === 'all' && node.objectKind !== 'function' && !node.isError;
}

/**
 * Returns the nodes that determine how the type `id` is serialized, after unwrapping unions, intersections, refinements
 * and codecs.
 */
export function getSerializedShapes(nodes: readonly Node[], id: NodeId): Node[] {
  const reached = new Set([id]);
  const shapes: Node[] = [];
  // A `Set` iterator also visits the members that are added during iteration.
  for (const reachedId of reached) {
    const node = getAt(nodes, reachedId);
    const serializedType = getConversion(node)?.serializedType;
    if (serializedType !== undefined) reached.add(serializedType);
    else if (node.kind === 'refined') reached.add(node.base);
    else if ('members' in node) for (const member of node.members) reached.add(member);
    else shapes.push(node);
  }
  return shapes;
}

/** Whether a property whose value matches `shape` is omitted from JSON. */
export function isOmittedFromJson(shape: Node): boolean {
  return isFunctionNode(shape) || (shape.kind === 'primitive' && shape.type === 'undefined');
}

/** Whether a property may be absent from the JSON form of a valid value. */
export function mayBeAbsent({ type, optional }: Property, nodes: readonly Node[]): boolean {
  return (
    optional ||
    acceptsUndefined(getAt(nodes, type), nodes) === 'yes' ||
    getSerializedShapes(nodes, type).some(isOmittedFromJson)
  );
}

/**
 * Whether a property of `parent` is serialized. The `stack` and an unknown `cause` of an error are not, because they
 * would leak internals.
 */
export function isSerializedProperty(
  { key, type, optional }: Property,
  parent: ObjectNode,
  nodes: readonly Node[],
): boolean {
  if (typeof key !== 'string') return false;
  const isInternal = key === 'stack' || (key === 'cause' && getAt(nodes, type).kind === 'unknown');
  return !(parent.isError && optional && isInternal);
}
