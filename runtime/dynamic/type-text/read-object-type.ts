import type { Constraint } from '../../graph/constraints.js';
import { hasTransform } from '../../graph/annotations.js';
import { hasValueTag, type Tag } from '../../graph/jsdoc/doc-comments.js';
import {
  parseSerializedNameTag,
  isStringMethodTag,
  parseConstraintTag,
  parseStringMethodTags,
  getTargetTypes,
  getDocumentation,
  parseDefaultTag,
} from '../../graph/jsdoc/tag-values.js';
import { adaptLimit, KEYWORDS } from '../../graph/keywords.js';
import {
  ANY_OBJECT,
  type NodeId,
  type KeyPattern,
  type Node,
  type ObjectNode,
  type Property,
  type UnionNode,
} from '../../graph/nodes.js';
import { getAt } from '../../graph/traversal.js';
import { inferObjectKind } from '../../graph/value-kinds.js';
import { createAliasNode, type GraphBuilder } from '../graph-builder.js';
import { addUndefined, type ResolverContext } from './resolver-context.js';
import {
  throwSyntaxError,
  type PropertySyntax,
  type IndexSyntax,
  type TypeSyntax,
  type SyntaxByKind,
} from './syntax.js';

/** Applies the tags of the property `member` to those members of its type `typeId` that they target. */
export function applyTags(
  typeId: NodeId,
  member: Omit<PropertySyntax, 'key' | 'optional' | 'type'>,
  builder: GraphBuilder,
): NodeId {
  const appliesTo = (tag: Tag, targetType: string): boolean =>
    getTargetTypes(tag).some((expected) => expected === targetType);
  const throwInvalidTag = (tag: Tag, expected: string): never =>
    throwSyntaxError(
      member.location,
      `expected ${expected} ${tag.misspelling === undefined ? `after @${tag.name}` : `for @${tag.misspelling}`}`,
    );
  const tags = member.comments.flatMap((comment) => comment.tags);
  const methodTag = tags.find(isStringMethodTag);
  if (methodTag && !builder.getTargetTypes(typeId).includes('string'))
    throwSyntaxError(member.location, `@${methodTag.name} applies to strings, but the property has another type.`);
  const tagged = tags.flatMap((tag) => {
    const constraint = parseConstraintTag(tag);
    if (!constraint) return [];
    if ('expected' in constraint) return throwInvalidTag(tag, constraint.expected);
    if (builder.getTargetTypes(typeId).some((targetType) => appliesTo(tag, targetType))) return { tag, constraint };
    const { name } = constraint;
    return tag.isConditional
      ? []
      : throwSyntaxError(
          member.location,
          `@${name} applies to ${KEYWORDS[name].targetTypes.join('s and ')}s, but the property has another type.`,
        );
  });
  if (tagged.length === 0 && !methodTag) return typeId;
  const refineNode = (id: NodeId): NodeId => {
    const node = getAt(builder.nodes, id);
    const [targetType = '', ...otherTargetTypes] = new Set(builder.getTargetTypes(id));
    if (otherTargetTypes.length > 0 && node.kind === 'refined')
      return builder.addNode({ ...node, base: refineNode(node.base) });
    if (otherTargetTypes.length > 0 && 'members' in node)
      return builder.addNode({ ...node, members: node.members.map(refineNode) });
    const constraints = tagged.flatMap(({ tag, constraint }) => {
      const adapted = appliesTo(tag, targetType) ? adaptLimit(constraint, targetType) : [];
      return 'expected' in adapted ? throwInvalidTag(tag, adapted.expected) : adapted;
    });
    const annotations = targetType === 'string' ? parseStringMethodTags(tags) : undefined;
    return constraints.length > 0 || annotations
      ? builder.addNode({ kind: 'refined', base: id, constraints, annotations })
      : id;
  };
  return refineNode(typeId);
}

/**
 * Resolves an index signature or a mapped type: literal keys become properties, and other keys become index signatures.
 */
export function readIndexSignature(
  index: IndexSyntax,
  optional: boolean,
  { builder, getNodeId, deferType }: ResolverContext,
): ObjectMembers {
  const { comments = [] } = index;
  const createTaggedNode = (): Node =>
    createAliasNode(applyTags(getNodeId(index.type), { location: index.key.location, comments }, builder));
  const value = comments.some(hasValueTag) ? builder.deferNode(createTaggedNode) : deferType(index.type);
  const type = optional ? addUndefined(value, builder) : value;
  const keys = new Set<string>();
  const patterns: KeyPattern[] = [];
  const catchAllTypes: { string?: NodeId; symbol?: NodeId } = {};
  const throwInvalidKey = (): never =>
    throwSyntaxError(index.key.location, 'expected keys: string, number, symbol, literals or templates');

  function visitKeyType(id: NodeId, constraints?: readonly Constraint[]): void {
    for (const { members } of builder.getAlternatives(id)) {
      const [member = { kind: 'primitive', type: 'string' }] = members;
      if (members.length > 1) throwInvalidKey();
      if (member.kind === 'refined' && !hasTransform(member) && !member.annotations?.fallback)
        visitKeyType(member.base, [...member.constraints, ...(constraints ?? [])]);
      else if (member.kind === 'text') patterns.push({ rules: member.rules, type, constraints });
      else if (member.kind !== 'primitive' && member.kind !== 'literal') throwInvalidKey();
      else if (constraints && member.kind === 'primitive' && member.type === 'string')
        patterns.push({ rules: [], type, constraints });
      else if (constraints) throwInvalidKey();
      else if (member.kind === 'literal')
        keys.add(member.type === 'string' || member.type === 'number' ? member.text : throwInvalidKey());
      else if (member.type === 'number') patterns.push({ rules: [{ kind: 'numericKey' }], type });
      else catchAllTypes[member.type === 'string' || member.type === 'symbol' ? member.type : throwInvalidKey()] = type;
    }
  }

  visitKeyType(getNodeId(index.key));
  const properties = catchAllTypes.string === undefined ? [...keys].map((key) => ({ key, optional, type })) : [];
  return { properties, unreadKeys: [], patterns, rest: catchAllTypes.string, symbols: catchAllTypes.symbol };
}

export type ObjectMembers = Pick<
  ObjectNode,
  'properties' | 'unreadKeys' | 'patterns' | 'rest' | 'symbols' | 'omitsKeys'
>;

const NO_MEMBERS: ObjectMembers = { properties: [], unreadKeys: [], patterns: [] };

export function createObjectNode({
  properties,
  unreadKeys,
  patterns,
  rest,
  symbols,
  omitsKeys,
}: ObjectMembers): ObjectNode {
  const contents = { properties, unreadKeys, patterns, rest, symbols, omitsKeys };
  return {
    kind: 'object',
    objectKind: inferObjectKind(contents, properties.length + unreadKeys.length > 0),
    ...contents,
  };
}

/** `isLiteral` is true for an object literal type. With no members that is `{}`, which does not restrict keys. */
export function addObject(contents: ObjectMembers, builder: GraphBuilder, isLiteral = false): NodeId {
  const node = createObjectNode(contents);
  const isEmpty = node.objectKind === 'object' && node.properties.length === 0;
  return builder.addNode(isEmpty ? getEmptyObjectType(builder, isLiteral) : node);
}

const NO_KEYS: ObjectNode = { ...ANY_OBJECT, isOpen: false };

/** A type with no members accepts every primitive except `null` and `undefined`. */
function getEmptyObjectType(builder: GraphBuilder, isOpen: boolean): UnionNode {
  const primitives = (['string', 'number', 'bigint', 'boolean', 'symbol'] as const).map(builder.addPrimitive);
  const members = [builder.internNode(isOpen ? ANY_OBJECT : NO_KEYS), ...primitives];
  return getAt(builder.nodes, builder.internNode({ kind: 'union', members })) as UnionNode;
}

/** Merges the members of several object types. Of two properties with the same key, the later one is kept. */
function mergeMembers(list: readonly ObjectMembers[]): ObjectMembers {
  const properties = new Map(
    list.flatMap((contents) => contents.properties).map((property) => [property.key, property]),
  );
  const findLastIndexType = (field: 'rest' | 'symbols'): NodeId | undefined =>
    list.flatMap((item) => item[field] ?? []).pop();
  return {
    properties: [...properties.values()],
    unreadKeys: list.flatMap(({ unreadKeys }) => unreadKeys),
    patterns: list.flatMap(({ patterns }) => patterns),
    rest: findLastIndexType('rest'),
    symbols: findLastIndexType('symbols'),
    omitsKeys: list.some(({ omitsKeys }) => omitsKeys) || undefined,
  };
}

export function readObjectType(syntax: SyntaxByKind<'object'>, context: ResolverContext): NodeId {
  return addObject(readMembers(syntax, context), context.builder, true);
}

export function readInterface(bases: readonly TypeSyntax[], body: TypeSyntax, context: ResolverContext): NodeId {
  const { builder, getNodeId } = context;
  const inherited = bases.map((base) => getObjectMembers(getNodeId(base), base, builder));
  return addObject(mergeMembers([...inherited, readMembers(body as SyntaxByKind<'object'>, context)]), builder);
}

/** Returns the members of the object type `id`, or of an intersection of object types. */
export function getObjectMembers(id: NodeId, syntax: TypeSyntax, builder: GraphBuilder): ObjectMembers {
  // This throws if the type is too deep to traverse recursively.
  builder.getAlternatives(id);
  const node = getAt(builder.nodes, id);
  if (node.kind === 'object' && node.objectKind !== 'function') return node;
  if (
    node.kind === 'union' &&
    [true, false].some((isOpen) => node.members === getEmptyObjectType(builder, isOpen).members)
  )
    return NO_MEMBERS;
  if (node.kind !== 'intersection')
    throwSyntaxError(syntax.location, 'expected an object type with no markers, and no union');
  const memberLists = node.members.map((member) => getObjectMembers(member, syntax, builder));
  const intersectIds = (types: readonly NodeId[]): NodeId | undefined =>
    types.length > 1 ? builder.addNode({ kind: 'intersection', members: types }) : types[0];
  const propertiesByKey = new Map<unknown, Property[]>();
  for (const property of memberLists.flatMap(({ properties }) => properties))
    propertiesByKey.set(property.key, [...(propertiesByKey.get(property.key) ?? []), property]);
  const properties = [...propertiesByKey.values()].map((list) => ({
    ...getAt(list, 0),
    type: intersectIds(list.map(({ type }) => type)) as NodeId,
    optional: list.every(({ optional }) => optional),
    default: list.find((property) => property.default)?.default,
    serializedName: list.findLast((property) => property.serializedName !== undefined)?.serializedName,
    ignoresInitializer: list.every(({ ignoresInitializer }) => ignoresInitializer) || undefined,
  }));
  const [rest, symbols] = (['rest', 'symbols'] as const).map((field) =>
    intersectIds(memberLists.flatMap((member) => member[field] ?? [])),
  );
  return { ...mergeMembers(memberLists), properties, rest, symbols };
}

/** Resolves `Record` or a mapped type. */
export function readRecord(index: IndexSyntax, optional: boolean, context: ResolverContext): NodeId {
  const contents = readIndexSignature(index, optional, context);
  const properties = optional ? contents.properties.map(makeOptional) : contents.properties;
  return addObject({ ...contents, properties }, context.builder);
}

/**
 * A property that a mapped type makes optional has no default, so that a partial update does not overwrite stored
 * values.
 */
export function makeOptional(property: Property): Property {
  return { ...property, optional: true, ignoresInitializer: true };
}

function readMembers({ members, indexes }: SyntaxByKind<'object'>, context: ResolverContext): ObjectMembers {
  const isUnchecked = ({ comments }: PropertySyntax): boolean =>
    comments.some(({ tags }) => tags.some(({ name }) => name === 'unchecked'));
  const signatures = indexes.map((index) => readIndexSignature(index, false, context));
  signatures.forEach((signature, signatureIndex) => {
    const { location } = getAt(indexes, signatureIndex).key;
    if (signature.properties.length > 0)
      throwSyntaxError(location, 'expected string, number, symbol or a template. Use Record for literals.');
    const isDuplicate = (field: 'rest' | 'symbols'): boolean =>
      signature[field] !== undefined && signatures.find((other) => other[field] !== undefined) !== signature;
    if (isDuplicate('rest') || isDuplicate('symbols'))
      throwSyntaxError(location, 'duplicate index signature in this object type.');
  });
  return {
    ...mergeMembers(signatures),
    properties: members.flatMap((member) =>
      isUnchecked(member) ? readUncheckedProperty(member, context) : readProperty(member, context),
    ),
    unreadKeys: members
      .filter((member) => isUnchecked(member) && readSerializedName(member) === undefined)
      .map(({ key }) => key),
  };
}

function readProperty(member: PropertySyntax, context: ResolverContext): Property {
  const { builder } = context;
  const { key, optional, comments } = member;
  const type = builder.deferNode(() => {
    const id = applyTags(context.getNodeId(member.type), member, builder);
    return createAliasNode(optional ? addUndefined(id, builder) : id);
  });
  const tags = comments.flatMap((comment) => comment.tags);
  const isRequiredString = !optional && member.type.kind === 'name' && member.type.name === 'string';
  return {
    key,
    optional,
    type,
    default: parseDefaultTag(tags, isRequiredString),
    serializedName: readSerializedName(member),
    ...getDocumentation(comments),
  };
}

function readSerializedName({ comments, location }: PropertySyntax): string | undefined {
  const tag = comments.flatMap(({ tags }) => tags).findLast(({ name }) => name === 'serializedName');
  return (
    tag &&
    (parseSerializedNameTag(tag) ??
      throwSyntaxError(location, 'expected one word or a JSON string after @serializedName'))
  );
}

/** An `@unchecked` property with a serialized name is read as an optional property of type `unknown`. */
function readUncheckedProperty(member: PropertySyntax, { builder }: ResolverContext): Property[] {
  const serializedName = readSerializedName(member);
  return serializedName === undefined
    ? []
    : [{ key: member.key, optional: true, type: builder.addNode({ kind: 'unknown' }), serializedName }];
}
