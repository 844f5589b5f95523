import { TEMPORAL_NAMES } from '../../checks/temporal.js';
import type { DescribedType } from '../../description/type-description.js';
import { INTERNAL_SLOT_BUILT_INS } from '../../graph/built-in-names.js';
import { getAt } from '../../graph/traversal.js';
import { ANY_OBJECT, NEVER, type LiteralNode, type Node, type NodeId, type PrimitiveName } from '../../graph/nodes.js';
import { createTemporalNode } from '../../graph/temporal-nodes.js';
import { resolveReference } from '../../interpreter/linked-graph.js';
import type { Codec } from '../../coercion/codec.js';
import { createAliasNode } from '../graph-builder.js';
import { getSameValueChildren } from '../size-limits.js';
import {
  readTextRules,
  readRefinements,
  MARKER_FIELDS,
  readAnnotations,
  ANNOTATION_FIELDS,
} from './read-refinements.js';
import { readReference, type DescriptionContext } from './description-context.js';
import type { Field } from './field.js';
import { readObjectType } from './read-object-type.js';

type KindReader = readonly [
  fields: string,
  read: (type: Field, context: DescriptionContext, name: string | undefined) => Node,
];

const createPrimitiveReader = (type: PrimitiveName): KindReader => ['', () => ({ kind: 'primitive', type })];

const KIND_READERS: Readonly<Record<DescribedType['kind'], KindReader>> = {
  string: createPrimitiveReader('string'),
  number: createPrimitiveReader('number'),
  bigint: createPrimitiveReader('bigint'),
  boolean: createPrimitiveReader('boolean'),
  symbol: createPrimitiveReader('symbol'),
  null: createPrimitiveReader('null'),
  undefined: createPrimitiveReader('undefined'),
  unknown: ['', () => ({ kind: 'unknown' })],
  never: ['', () => NEVER],
  function: ['', () => ({ ...ANY_OBJECT, objectKind: 'function' })],
  literal: ['value as', readLiteral],
  text: ['rules', (type) => ({ kind: 'text', rules: readTextRules(type.getField('rules')) })],
  object: ['properties indexes uncheckedKeys privateKeys accepts open error handsOn', readObjectType],
  array: [
    'element',
    (type, { getNodeId }) => ({
      kind: 'array',
      head: [],
      rest: getNodeId(type.getField('element')),
      tail: [],
      minLength: 0,
    }),
  ],
  tuple: ['elements optional rest last', readTuple],
  map: [
    'key value',
    (type, { getNodeId }) => ({
      kind: 'map',
      key: getNodeId(type.getField('key')),
      value: getNodeId(type.getField('value')),
    }),
  ],
  set: ['element', (type, { getNodeId }) => ({ kind: 'set', element: getNodeId(type.getField('element')) })],
  builtIn: ['class', readBuiltIn],
  instance: [
    'class global',
    (type, context) => ({ kind: 'instance', classReference: readReference(type, 'class', context) }),
  ],
  uniqueSymbol: [
    'symbol global',
    (type, context) => ({ kind: 'uniqueSymbol', symbol: readReference(type, 'symbol', context) }),
  ],
  predicate: [
    'function',
    (type, context) => ({ kind: 'predicate', predicate: readReference(type, 'function', context) }),
  ],
  codec: ['codec wire', readCodec],
  union: ['members', readUnion],
  intersection: ['members', readIntersection],
  ref: ['to', (type, { getDefinitionId }) => createAliasNode(getDefinitionId(type.getField('to')))],
};

/** `definitionName` is the key of `type` in `definitions`, if it is a definition. */
export function readType(type: Field, definitionName: string | undefined, context: DescriptionContext): Node {
  const [fields, read] =
    KIND_READERS[type.getField('kind').readEnum(Object.keys(KIND_READERS) as DescribedType['kind'][])];
  type.allowFields(
    `kind name description constraints parseWith encodeWith split ${MARKER_FIELDS} ${ANNOTATION_FIELDS} ${fields}`.trim(),
  );
  const name = type.getField('name').readOptionalString() ?? definitionName;
  return {
    ...readRefinements(read(type, context, name), type, context),
    name,
    description: type.getField('description').readOptionalString(),
    docMetadata: readAnnotations(type),
  };
}

function readBuiltIn(type: Field, context: DescriptionContext): Node {
  const name = type
    .getField('class')
    .readEnum([...INTERNAL_SLOT_BUILT_INS, 'String', 'Number', 'Boolean', 'BigInt', 'Symbol', ...TEMPORAL_NAMES]);
  const temporalName = TEMPORAL_NAMES.find((candidate) => candidate === name);
  if (!temporalName) return { kind: 'builtIn', builtIn: name };
  // The `values` option may supply the class of a polyfill.
  const hasClass = Object.hasOwn(context.values, name);
  return createTemporalNode(temporalName, hasClass ? readReference(type, 'class', context) : undefined);
}

function readLiteral(type: Field): LiteralNode {
  const [field, as] = [type.getField('value'), type.getField('as')];
  if (!as.isAbsent) {
    const literalType = as.readEnum(['bigint', 'number']);
    return {
      kind: 'literal',
      type: literalType,
      text: literalType === 'bigint' ? field.readBigIntDigits() : field.readEnum(['Infinity', '-Infinity', 'NaN']),
    };
  }
  const { value } = field;
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean')
    return field.throwExpected('a string, a number or a boolean');
  return { kind: 'literal', type: typeof value as LiteralNode['type'], text: String(value) };
}

function readUnion(type: Field, { getNodeId, builder, deferCheck }: DescriptionContext): Node {
  const members = type.getField('members').readItems().map(getNodeId);
  // Literals are stored in sorted order, unless they are enum members, whose order is preserved.
  deferCheck(() => {
    const literals = members.filter((id) => builder.nodes[id]?.kind === 'literal');
    const keys = literals
      .map((id) => builder.nodes[id] as LiteralNode)
      .map((node) => JSON.stringify([node.type, node.text]));
    if (keys.every((key, index) => key >= (keys[index - 1] ?? key))) return;
    literals.forEach((id, order) => (builder.nodes[id] = { ...(builder.nodes[id] as LiteralNode), order }));
  });
  return { kind: 'union', members };
}

function readCodec(type: Field, context: DescriptionContext): Node {
  const codecReference = readReference(type, 'codec', context);
  const { is } = resolveReference(context.builder, codecReference) as Codec<unknown, unknown>;
  const predicate = context.builder.addValue(`${codecReference.path.join('.')}.is`, is);
  const serializedId = context.getNodeId(type.getField('wire'));
  context.deferCheck(() => {
    // A serialized type that contains a codec could decode recursively without end.
    if (containsCodec(context.builder.nodes, serializedId))
      type.getField('wire').throwError('a serialized type cannot contain a codec. Use a type without one.');
  });
  return { kind: 'predicate', predicate, codec: { converter: codecReference, serializedType: serializedId } };
}

function containsCodec(nodes: readonly Node[], start: NodeId): boolean {
  const reached = new Set([start]);
  // A Set's iterator also visits the members that are added during the loop.
  for (const id of reached) for (const child of getSameValueChildren(getAt(nodes, id))) reached.add(child);
  return [...reached].some((id) => 'codec' in getAt(nodes, id));
}

function readTuple(type: Field, { getNodeId }: DescriptionContext): Node {
  const head = type.getField('elements').readItems().map(getNodeId);
  const tail = type.getField('last').readOptionalItems().map(getNodeId);
  const rest = type.getField('rest').isAbsent ? undefined : getNodeId(type.getField('rest'));
  const optional = (type.getField('optional').value ?? 0) as number;
  if (!Number.isInteger(optional) || optional < 0 || optional > head.length)
    type.getField('optional').throwExpected(`an integer from 0 to ${head.length}`);
  if (tail.length > 0 && (rest === undefined || optional > 0))
    type.getField('last').throwError('this field requires "rest", and no optional element');
  return { kind: 'array', head, rest, tail, minLength: head.length - optional + tail.length };
}

function readIntersection(type: Field, { getNodeId }: DescriptionContext): Node {
  const members = type.getField('members').readItems().map(getNodeId);
  // An intersection with no members would accept any value.
  return members.length > 0
    ? { kind: 'intersection', members }
    : type.getField('members').throwError('expected at least one type');
}
