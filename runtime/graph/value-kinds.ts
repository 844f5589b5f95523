import type { ObjectKind, Node, NodeId, ObjectNode } from './nodes.js';
import { getAt } from './traversal.js';

/** Every value has exactly one kind. A set of kinds is a bit mask. */
export const Kind = {
  undefined: 1,
  null: 2,
  boolean: 4,
  number: 8,
  bigint: 16,
  string: 32,
  symbol: 64,
  function: 128,
  array: 256,
  dictionary: 512,
  /** Any other object, such as a `Date`, a `Map` or a `URL`. */
  otherObject: 1024,
} as const;

export const OBJECT_KINDS: number = Kind.function | Kind.array | Kind.dictionary | Kind.otherObject;
export const ALL_KINDS: number = Kind.otherObject * 2 - 1;

const KINDS_BY_OBJECT_KIND: Record<ObjectKind, number> = {
  object: OBJECT_KINDS,
  function: Kind.function,
  nonFunction: OBJECT_KINDS & ~Kind.function,
  indexable: OBJECT_KINDS & ~Kind.function,
  record: Kind.dictionary | Kind.otherObject,
  dictionary: Kind.dictionary,
};

/** Returns the bit mask of the kinds of value that may match `node`. */
export function getValueKinds(node: Node, nodes: readonly Node[]): number {
  const getMemberKinds = (id: NodeId): number => getValueKinds(getAt(nodes, id), nodes);
  switch (node.kind) {
    case 'unknown':
    case 'predicate':
      return ALL_KINDS;
    case 'primitive':
    case 'literal':
      return Kind[node.type];
    case 'text':
      return Kind.string;
    case 'uniqueSymbol':
      return Kind.symbol;
    case 'object':
      return KINDS_BY_OBJECT_KIND[node.objectKind];
    case 'array':
      return Kind.array;
    case 'map':
    case 'set':
    case 'builtIn':
      return Kind.otherObject;
    case 'instance':
      return OBJECT_KINDS;
    case 'refined':
      return getMemberKinds(node.base);
    case 'union':
      return node.members.reduce((kinds, id) => kinds | getMemberKinds(id), 0);
    case 'intersection':
      return node.members.reduce((kinds, id) => kinds & getMemberKinds(id), ALL_KINDS);
  }
}

/** Whether `undefined` matches `node`. The result is `'maybe'` if it depends on a user's predicate. */
export function acceptsUndefined(node: Node, nodes: readonly Node[]): 'yes' | 'no' | 'maybe' {
  if ((getValueKinds(node, nodes) & Kind.undefined) === 0) return 'no';
  const members = node.kind === 'union' ? node.members.map((id) => getAt(nodes, id)) : [node];
  const isCertain = members.some(
    (member) => member.kind === 'unknown' || (member.kind === 'primitive' && member.type === 'undefined'),
  );
  return isCertain ? 'yes' : 'maybe';
}

/** Returns the object kind of a non-callable object type. `hasMembers` includes members that are not checked. */
export function inferObjectKind(
  { properties, patterns, rest, symbols }: Pick<ObjectNode, 'properties' | 'patterns' | 'rest' | 'symbols'>,
  hasMembers: boolean,
): ObjectKind {
  const hasStringPattern = patterns.some(({ rules }) => rules[0]?.kind !== 'numericKey');
  if (hasStringPattern || rest !== undefined || symbols !== undefined) return 'dictionary';
  if (patterns.length > 0) return 'indexable';
  return hasMembers && properties.every(({ optional }) => optional) ? 'record' : 'object';
}

/** The name of the runtime check for each object kind. */
export const OBJECT_KIND_CHECKS = {
  object: 'isObject',
  function: 'isFunction',
  nonFunction: 'isNonFunction',
  record: 'isRecord',
  indexable: 'isIndexable',
  dictionary: 'isDictionary',
} as const satisfies Record<ObjectKind, string>;

export type ObjectKindCheck = (typeof OBJECT_KIND_CHECKS)[ObjectKind];
