import { TEMPORAL_NAMES } from '../../checks/temporal.js';
import { INTERNAL_SLOT_BUILT_INS } from '../../graph/built-in-names.js';
import { ANY_OBJECT, NEVER, type Node, type NodeId, type Property } from '../../graph/nodes.js';
import { getAt } from '../../graph/traversal.js';
import { createTemporalNode } from '../../graph/temporal-nodes.js';
import { quoteText } from '../../issues/message-text.js';
import { createAliasNode } from '../graph-builder.js';
import { readRecord, addObject, makeOptional, createObjectNode, getObjectMembers } from './read-object-type.js';
import { readCasing } from './read-template.js';
import {
  assertArgumentCount,
  excludePrimitives,
  mapLeaves,
  addUndefined,
  type ResolverContext,
} from './resolver-context.js';
import { throwSyntaxError, type TypeSyntax, type SyntaxByKind } from './syntax.js';

export const FUNCTION_NODE: Node = { ...ANY_OBJECT, objectKind: 'function' };

type BuiltInReader = (context: ResolverContext, first: TypeSyntax, second: TypeSyntax) => NodeId;
type BuiltInEntry = readonly [name: string, argumentCount: number, read: BuiltInReader];

const createConstantEntry = (name: string, node: Node): BuiltInEntry => [
  name,
  0,
  ({ builder }) => builder.internNode(node),
];

const readArray: BuiltInReader = ({ builder, deferType }, element) =>
  builder.addNode({ kind: 'array', head: [], rest: deferType(element), tail: [], minLength: 0 });
const readMap: BuiltInReader = ({ builder, deferType }, key, value) =>
  builder.addNode({ kind: 'map', key: deferType(key), value: deferType(value) });
const readSet: BuiltInReader = ({ builder, deferType }, element) =>
  builder.addNode({ kind: 'set', element: deferType(element) });
const readPromise: BuiltInReader = ({ builder }) =>
  builder.internNode({
    ...ANY_OBJECT,
    name: 'Promise',
    properties: [{ key: 'then', optional: false, type: builder.internNode(FUNCTION_NODE) }],
    isOpen: true,
  });

const BUILT_IN_ENTRIES: readonly BuiltInEntry[] = [
  ...(['string', 'number', 'bigint', 'boolean', 'symbol', 'null', 'undefined'] as const).map((type) =>
    createConstantEntry(type, { kind: 'primitive', type }),
  ),
  createConstantEntry('void', { kind: 'primitive', type: 'undefined' }),
  createConstantEntry('unknown', { kind: 'unknown' }),
  createConstantEntry('any', { kind: 'unknown' }),
  createConstantEntry('never', NEVER),
  createConstantEntry('object', ANY_OBJECT),
  createConstantEntry('Function', FUNCTION_NODE),
  ...INTERNAL_SLOT_BUILT_INS.map((name) => createConstantEntry(name, { kind: 'builtIn', builtIn: name, name })),
  ...TEMPORAL_NAMES.map((name) => createConstantEntry(name, createTemporalNode(name))),
  ...['URL', 'URLSearchParams', 'Blob', 'File', 'FormData'].map((name) =>
    createConstantEntry(name, { kind: 'instance', classReference: { path: [name] }, name }),
  ),
  ['Array', 1, readArray],
  ['ReadonlyArray', 1, readArray],
  ['Map', 2, readMap],
  ['ReadonlyMap', 2, readMap],
  ['Set', 1, readSet],
  ['ReadonlySet', 1, readSet],
  ['Promise', 1, readPromise],
  ['Record', 2, (context, key, type) => readRecord({ key, type }, false, context)],
  ['Readonly', 1, ({ getNodeId }, type) => getNodeId(type)],
  ['Nominal', 2, ({ getNodeId }, type) => getNodeId(type)],
  ['NonNullable', 1, readNonNullable],
  ['Partial', 1, readPartial],
  ['Required', 1, readRequired],
  ['Pick', 2, (context, type, keys) => readPickOrOmit(context, type, keys, true)],
  ['Omit', 2, (context, type, keys) => readPickOrOmit(context, type, keys, false)],
  ...(['Uppercase', 'Lowercase', 'Capitalize', 'Uncapitalize'] as const).map((casing): BuiltInEntry => [
    casing,
    1,
    (context, type) => readCasing(casing, type, context),
  ]),
];

export const BUILT_IN_NAMES: readonly string[] = BUILT_IN_ENTRIES.map(([name]) => name);

/** Resolves a keyword type or a standard library type. Returns `undefined` for any other name. */
export function readBuiltIn(syntax: SyntaxByKind<'name'>, context: ResolverContext): NodeId | undefined {
  const index = BUILT_IN_NAMES.indexOf(syntax.name);
  if (index < 0) return undefined;
  const [, argumentCount, read] = getAt(BUILT_IN_ENTRIES, index);
  assertArgumentCount(syntax, argumentCount);
  return read(context, getAt(syntax.args, 0), getAt(syntax.args, 1));
}

function readNonNullable({ builder, getNodeId }: ResolverContext, type: TypeSyntax): NodeId {
  const id = getNodeId(type);
  const nonNullId = excludePrimitives(['null', 'undefined'], id, builder);
  const mayAcceptAnyValue = builder.getTargetTypes(nonNullId).includes('other');
  const empty = getNodeId({ kind: 'object', location: type.location, members: [], indexes: [] });
  return mayAcceptAnyValue ? builder.addNode({ kind: 'intersection', members: [nonNullId, empty] }) : nonNullId;
}

export function readPartial(context: ResolverContext, type: TypeSyntax): NodeId {
  return setOptionality(true, type, context, (id) => addUndefined(id, context.builder));
}

export function readRequired(context: ResolverContext, type: TypeSyntax): NodeId {
  const { builder } = context;
  return setOptionality(false, type, context, (id) =>
    builder.deferNode(() => createAliasNode(excludePrimitives(['undefined'], id, builder))),
  );
}

/** `mapType` returns the new type of a property whose optionality changes. */
function setOptionality(
  optional: boolean,
  syntax: TypeSyntax,
  context: ResolverContext,
  mapType: (id: NodeId) => NodeId,
): NodeId {
  const { builder, getNodeId } = context;
  return mapLeaves(getNodeId(syntax), builder, (leaf): Node => {
    if (['primitive', 'literal', 'text'].includes(leaf.kind)) return leaf;
    if (leaf.kind !== 'object' || leaf.objectKind === 'function' || leaf.isOpen)
      return throwSyntaxError(syntax.location, 'expected an object type');
    const mapIndexType = (id: NodeId): NodeId => (optional ? mapType(id) : id);
    const mapPropertyType = (property: Property): Property =>
      property.optional === optional ? property : { ...property, type: mapType(property.type) };
    const mapped = createObjectNode({
      properties: leaf.properties.map(mapPropertyType).map(optional ? makeOptional : makeRequired),
      omitsKeys: leaf.omitsKeys,
      unreadKeys: leaf.unreadKeys,
      patterns: leaf.patterns.map((pattern) => ({ ...pattern, type: mapIndexType(pattern.type) })),
      rest: leaf.rest === undefined ? undefined : mapIndexType(leaf.rest),
      symbols: leaf.symbols === undefined ? undefined : mapIndexType(leaf.symbols),
    });
    return leaf === ANY_OBJECT ? leaf : { ...mapped, isOpen: false };
  });
}

function makeRequired(property: Property): Property {
  return { ...property, optional: false, ignoresInitializer: undefined };
}

export function readPickOrOmit(
  { builder, getNodeId }: ResolverContext,
  type: TypeSyntax,
  keys: TypeSyntax,
  isPick: boolean,
): NodeId {
  const { properties, unreadKeys, patterns, rest, symbols } = getObjectMembers(getNodeId(type), type, builder);
  if (patterns.length > 0 || rest !== undefined || symbols !== undefined)
    throwSyntaxError(type.location, 'expected an object type with no index signature');
  const declared = new Set([...properties.map(({ key }) => key), ...unreadKeys]);
  const names = new Set<unknown>();
  for (const { members } of builder.getAlternatives(getNodeId(keys))) {
    const member = getAt(members, 0);
    if (members.length !== 1 || member.kind !== 'literal')
      throwSyntaxError(keys.location, "expected keys, such as 'id' | 'name'");
    if (isPick && !declared.has(member.text))
      throwSyntaxError(keys.location, `expected a key of the type, got ${quoteText(member.text)}`);
    names.add(member.text);
  }
  const isKept = (key: unknown): boolean => names.has(key) === isPick;
  return addObject(
    {
      properties: properties.filter(({ key }) => isKept(key)),
      unreadKeys: unreadKeys.filter(isKept),
      patterns,
      omitsKeys: true,
    },
    builder,
  );
}
