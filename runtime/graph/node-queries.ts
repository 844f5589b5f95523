// Queries on the nodes of a built graph, shared by the code generator and the interpreter so that they agree.
import { getAt } from './traversal.js';
import type { Constraint } from './constraints.js';
import type { ArrayNode, Node, NodeId, ObjectNode, Transform, Property } from './nodes.js';
import { STRING_METHODS, type StringMethod } from './string-methods.js';

type Nodes = readonly Node[];

/** Returns `[value]` if `node` is a literal, `null` or `undefined`, and `[]` for any other node. */
export function getLiteralValues(node: Node): unknown[] {
  if (node.kind === 'primitive') return node.type === 'null' ? [null] : node.type === 'undefined' ? [undefined] : [];
  if (node.kind !== 'literal') return [];
  const { type, text } = node;
  return [type === 'string' ? text : type === 'number' ? +text : type === 'bigint' ? BigInt(text) : text === 'true'];
}

export function getUnrefinedNode(nodes: Nodes, id: NodeId): Node {
  const node = getAt(nodes, id);
  return node.kind === 'refined' ? getUnrefinedNode(nodes, node.base) : node;
}

/** Returns the members of the union `id`, or `[id]` if it is not a union. */
export function getMembers(nodes: Nodes, id: NodeId): readonly NodeId[] {
  const node = getAt(nodes, id);
  return node.kind === 'union' ? node.members : [id];
}

/** Partitions the members of the type `id` into literal values and the ids of all other members. */
export function partitionMembers(nodes: Nodes, id: NodeId): { literals: unknown[]; others: NodeId[] } {
  const members = getMembers(nodes, id);
  return {
    literals: members.flatMap((member) => getLiteralValues(getAt(nodes, member))),
    others: members.filter((member) => getLiteralValues(getAt(nodes, member)).length === 0),
  };
}

/**
 * Returns the node `id` and, recursively, its union members, intersection members and refinement bases: all nodes that
 * apply to the same value.
 */
export function getLayers(nodes: Nodes, id: NodeId): Node[] {
  const node = getAt(nodes, id);
  const inner = 'members' in node ? node.members : node.kind === 'refined' ? [node.base] : [];
  return [node, ...inner.flatMap((innerId) => getLayers(nodes, innerId))];
}

/** The nested refined nodes around a type, merged into one. */
export interface Refinement {
  readonly base: NodeId;
  /** The user's predicates come last, because they may assume that all other constraints are satisfied. */
  readonly constraints: readonly Constraint[];
  readonly transforms: readonly Transform[];
  readonly split?: string | false | undefined;
  readonly stringMethods: readonly StringMethod[];
  readonly allowsNonFinite?: true | undefined;
}

export function getRefinement(nodes: Nodes, id: NodeId): Refinement {
  const node = getAt(nodes, id);
  if (node.kind !== 'refined') return { base: id, constraints: [], transforms: [], stringMethods: [] };
  const inner = getRefinement(nodes, node.base);
  const getPriority = ({ name }: Constraint): number => +(name === 'satisfies');
  return {
    base: inner.base,
    constraints: [...inner.constraints, ...node.constraints].sort((a, b) => getPriority(a) - getPriority(b)),
    transforms: [...(node.transforms ?? []), ...inner.transforms],
    split: inner.split ?? node.split,
    stringMethods: STRING_METHODS.filter(
      (method) => inner.stringMethods.includes(method) || node.annotations?.[method],
    ),
    allowsNonFinite: inner.allowsNonFinite ?? node.annotations?.allowsNonFinite,
  };
}

export function getProperties(nodes: Nodes, id: NodeId): readonly Property[] {
  const node = getUnrefinedNode(nodes, id);
  return node.kind === 'object' ? node.properties : [];
}

/**
 * Returns the values of the discriminant `key` in the union member `id`, or `undefined` if that property is not a union
 * of literals.
 */
export function getDiscriminantValues(nodes: Nodes, id: NodeId, key: string): unknown[] | undefined {
  const property = getProperties(nodes, id).find((candidate) => candidate.key === key && !candidate.ignoresPrototype);
  if (!property) return undefined;
  const { literals, others } = partitionMembers(nodes, property.type);
  return others.length > 0 ? undefined : [...literals, ...(property.optional || property.default ? [undefined] : [])];
}

/** Returns the string keys that an object type declares, including those that are not checked or are reserved. */
export function getDeclaredKeys({ properties, unreadKeys, reservedKeys = [] }: ObjectNode): string[] {
  return [...properties.flatMap(({ key }) => (typeof key === 'string' ? key : [])), ...unreadKeys, ...reservedKeys];
}

export function isNever(node: Node): boolean {
  return node.kind === 'union' && node.members.length === 0;
}

export function acceptsLength({ head, rest, minLength }: ArrayNode, length: number): boolean {
  return length >= minLength && (rest !== undefined || length <= head.length);
}

/** Returns the entry of `head`, `rest` or `tail` that applies to `index` in an array with the valid `length`. */
export function getElementType<Element>(
  { head, rest, tail }: { head: readonly Element[]; rest?: Element | undefined; tail: readonly Element[] },
  index: number,
  length: number,
): Element {
  const tailStart = length - tail.length;
  return (index >= tailStart ? tail[index - tailStart] : index < head.length ? head[index] : rest) as Element;
}

/** Whether a property of an object type may be a function or, if `isRequired` is true, whether one must be. */
export function hasFunctionProperty(nodes: Nodes, { properties }: ObjectNode, isRequired = false): boolean {
  const isFunction = (id: NodeId): boolean => {
    const node = getUnrefinedNode(nodes, id);
    return node.kind === 'object' && node.objectKind === 'function';
  };
  return properties.some(({ type, optional }) =>
    isRequired ? !optional && isFunction(type) : getMembers(nodes, type).some(isFunction),
  );
}
