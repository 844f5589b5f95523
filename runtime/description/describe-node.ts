import { inferObjectKind, acceptsUndefined } from '../graph/value-kinds.js';
import { getAt } from '../graph/traversal.js';
import { createDefaultValue, type Constraint } from '../graph/constraints.js';
import { getPassThroughPolicy } from '../graph/pass-through-policy.js';
import type {
  ArrayNode,
  KeyPattern,
  Node,
  NodeId,
  ObjectNode,
  Property,
  Reference,
  RefinedNode,
} from '../graph/nodes.js';
import { getLiteralValues } from '../graph/node-queries.js';
import type * as format from './type-description.js';
import { hasErrorProperties } from './inferred-fields.js';

/** The state that the functions for each node kind share while they write one description. */
export interface Describer {
  readonly nodes: readonly Node[];
  /** Returns the description of the child node `id`, or a reference to it. */
  readonly describeType: (id: NodeId) => format.DescribedType;
  /** Returns the key under which the `values` option supplies a user's function, class or symbol. */
  readonly getValueName: (reference: Reference) => string;
}

export function describeNode(node: Node, describer: Describer): format.DescribedType {
  const shape = describeShape(node, describer);
  // The doc comments of standard library types are long, and are not the user's.
  const isLibrary = node.kind === 'builtIn' || (node.kind === 'instance' && node.classReference.module === undefined);
  return isLibrary
    ? shape
    : {
        ...shape,
        name: node.name,
        instanceName: node.docMetadata?.instanceName,
        description: node.description,
        ...describeAnnotations(node),
      };
}

function describeAnnotations({ docMetadata }: Node | Property): format.DescribedRemarks {
  return {
    title: docMetadata?.title,
    examples: docMetadata?.examples?.slice(),
    deprecated: docMetadata?.isDeprecated,
    jsonSchema:
      docMetadata?.annotationJson === undefined
        ? undefined
        : (JSON.parse(docMetadata.annotationJson) as Record<string, unknown>),
  };
}

function describeShape(node: Node, describer: Describer): format.DescribedType {
  const { describeType, getValueName } = describer;
  switch (node.kind) {
    case 'unknown':
      return { kind: 'unknown' };
    case 'primitive':
      return { kind: node.type };
    case 'literal': {
      const value = getLiteralValues(node)[0] as string | number | boolean;
      const isNonJsonValue = node.type === 'bigint' || (node.type === 'number' && !Number.isFinite(value));
      return isNonJsonValue ? { kind: 'literal', value: node.text, as: node.type } : { kind: 'literal', value };
    }
    case 'text':
      return { kind: 'text', rules: node.rules as format.DescribedTextRule[] };
    case 'uniqueSymbol':
      return { kind: 'uniqueSymbol', ...describeSymbol(node.symbol, describer) };
    case 'object':
      return describeObject(node, describer);
    case 'array':
      return describeArray(node, describer);
    case 'map':
      return { kind: 'map', key: describeType(node.key), value: describeType(node.value) };
    case 'set':
      return { kind: 'set', element: describeType(node.element) };
    case 'builtIn':
      return { kind: 'builtIn', class: node.builtIn };
    case 'instance': {
      const { symbol: name, global } = describeSymbol(node.classReference, describer);
      return { kind: 'instance', class: name, global };
    }
    case 'predicate':
      if (node.codec)
        return {
          kind: 'codec',
          codec: getValueName(node.codec.converter),
          wire: describeType(node.codec.serializedType),
        };
      return { kind: 'predicate', function: getValueName(node.predicate) };
    case 'refined':
      return describeRefinement(node, describer);
    case 'union':
      return describeUnion(node.members, describer);
    case 'intersection':
      return { kind: 'intersection', members: node.members.map(describeType) };
  }
}

function omitIfEmpty<Item>(items: Item[] | undefined): Item[] | undefined {
  return items?.length ? items : undefined;
}

function describeSymbol(reference: Reference, { getValueName }: Describer): format.DescribedSymbol {
  return reference.module === undefined
    ? { symbol: reference.path.join('.'), global: true }
    : { symbol: getValueName(reference) };
}

function describeUnion(members: readonly NodeId[], { describeType }: Describer): format.DescribedType {
  if (members.length < 2) return members.length === 0 ? { kind: 'never' } : describeType(getAt(members, 0));
  return { kind: 'union', members: members.map(describeType) };
}

function describeArray({ head, rest, tail, minLength }: ArrayNode, { describeType }: Describer): format.DescribedType {
  if (rest !== undefined && head.length + tail.length === 0) return { kind: 'array', element: describeType(rest) };
  return {
    kind: 'tuple',
    elements: head.map(describeType),
    optional: head.length + tail.length - minLength || undefined,
    rest: rest === undefined ? undefined : describeType(rest),
    last: omitIfEmpty(tail.map(describeType)),
  };
}

function describeRefinement(
  { base, constraints, transforms, split, encoding, annotations = {} }: RefinedNode,
  describer: Describer,
): format.DescribedType {
  const baseType = describer.describeType(base);
  const { fallback } = annotations;
  const refinementFields = {
    constraints: describeConstraints(constraints, describer),
    parseWith: transforms?.map(({ convert, message, input, returnsUnknown }) => ({
      function: describer.getValueName(convert),
      message,
      returnsUnknown,
      input: input === undefined ? undefined : describer.describeType(input),
    })),
    encodeWith: encoding && {
      function: describer.getValueName(encoding.converter),
      wire: describer.describeType(encoding.serializedType),
    },
    split,
    trim: annotations.trim,
    toLowerCase: annotations.toLowerCase,
    toUpperCase: annotations.toUpperCase,
    allowNonFinite: annotations.allowsNonFinite,
    fieldTitle: annotations.title,
    fieldMessage: annotations.message,
    fallback: fallback && !fallback.isBigInt ? createDefaultValue(fallback) : undefined,
    bigintFallback: fallback?.isBigInt && fallback.text,
  };
  const canMerge = Object.keys(refinementFields).every(
    (field) => baseType[field as keyof typeof refinementFields] === undefined,
  );
  return { ...(canMerge ? baseType : { kind: 'intersection', members: [baseType] }), ...refinementFields };
}

function describeConstraints(
  constraints: readonly Constraint[] = [],
  { getValueName }: Describer,
): format.DescribedConstraint[] | undefined {
  return omitIfEmpty(
    constraints.map((constraint) => {
      if (constraint.name !== 'satisfies') return constraint;
      const { name, predicate, key, dependencies, isAsync, message } = constraint;
      return { name, function: getValueName(predicate), key, needs: dependencies?.slice(), async: isAsync, message };
    }),
  );
}

function describeObject(node: ObjectNode, describer: Describer): format.DescribedType {
  const { nodes, describeType } = describer;
  const { objectKind, properties, unreadKeys, patterns, rest, symbols } = node;
  const indexes = patterns.map((pattern) => describeIndex(pattern, describer));
  if (rest !== undefined) indexes.push({ keys: 'string', type: describeType(rest) });
  if (symbols !== undefined) indexes.push({ keys: 'symbol', type: describeType(symbols) });
  const memberCount = properties.length + unreadKeys.length;
  if (objectKind === 'function' && memberCount + indexes.length === 0) return { kind: 'function' };
  const isOpenType = node.passThrough === (node.isError ? 'instances' : 'all');
  const isOpen = isOpenType && objectKind !== 'function' && memberCount > 0;
  const inferredPassThrough = getPassThroughPolicy(node, (id) => getAlternatives(id, nodes));
  return {
    kind: 'object',
    properties: properties.map((property) => describeProperty(property, describer)),
    indexes: omitIfEmpty(indexes),
    uncheckedKeys: omitIfEmpty([...unreadKeys]),
    privateKeys: unreadKeys.length > 0 ? [...(node.privateKeys ?? [])] : undefined,
    accepts: objectKind === inferObjectKind(node, memberCount > 0) ? undefined : objectKind,
    open: isOpen || undefined,
    error: node.isError ?? (!isOpen && hasErrorProperties(node) ? false : undefined),
    handsOn: isOpen || node.passThrough === 'all' ? undefined : (node.passThrough ?? (inferredPassThrough && 'none')),
  };
}

function getAlternatives(id: NodeId, nodes: readonly Node[]): (readonly Node[])[] {
  const node = getAt(nodes, id);
  if (node.kind === 'union') return node.members.flatMap((member) => getAlternatives(member, nodes));
  return [node.kind === 'intersection' ? node.members.map((member) => getAt(nodes, member)) : [node]];
}

function describeIndex({ rules, constraints, type }: KeyPattern, describer: Describer): format.DescribedIndex {
  const keys = rules[0]?.kind === 'numericKey' ? 'number' : (rules as format.DescribedTextRule[]);
  return { keys, constraints: describeConstraints(constraints, describer), type: describer.describeType(type) };
}

function describeProperty(property: Property, describer: Describer): format.DescribedProperty {
  const { key, type, optional, default: defaultValue, description } = property;
  const { nodes, describeType } = describer;
  const node = getAt(nodes, type);
  // `optional` already implies `undefined`.
  const hasImpliedUndefined = optional && node.kind === 'union' && node.name === undefined;
  const isDefined = (id: NodeId): boolean => !getLiteralValues(getAt(nodes, id)).includes(undefined);
  return {
    key: typeof key === 'string' ? key : describeSymbol(key, describer),
    type: hasImpliedUndefined ? describeUnion(node.members.filter(isDefined), describer) : describeType(type),
    optional: optional ? acceptsUndefined(node, nodes) === 'yes' || 'exact' : undefined,
    default: defaultValue && !defaultValue.isBigInt ? createDefaultValue(defaultValue) : undefined,
    bigintDefault: defaultValue?.isBigInt && defaultValue.text,
    serializedName: property.serializedName,
    description,
    ...describeAnnotations(property),
  };
}
