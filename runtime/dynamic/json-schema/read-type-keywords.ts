import { STANDARD_FORMATS, type Constraint } from '../../graph/constraints.js';
import { createKeywordConstraint, type Keyword } from '../../graph/keywords.js';
import type { NodeId } from '../../graph/nodes.js';
import { getAt } from '../../graph/traversal.js';
import { truncateText } from '../../issues/message-text.js';
import { isDeepEqual, stringifyLosslessly } from '../json-values.js';
import { addIntersection, readCount, readSubschema, readSubschemas, type KeywordContext } from './keyword-context.js';
import type { SubschemaMatcher, ValidatorDefinition } from './keyword-validators.js';
import { OBJECT_KEYWORDS, readObjectKeywords } from './read-object-keywords.js';
import { throwSchemaError } from './schema-document.js';

interface JsonTypeReader {
  /** The space-separated keywords that apply to values of this type and ignore all other values. */
  readonly keywords: string;
  readonly read: (context: KeywordContext) => NodeId;
}

const BOUNDS = [
  ['minimum', 'exclusiveMinimum'],
  ['maximum', 'exclusiveMaximum'],
] as const;

const TYPE_READERS: ReadonlyMap<unknown, JsonTypeReader> = new Map<string, JsonTypeReader>([
  ['null', { keywords: '', read: ({ builder }) => builder.addPrimitive('null') }],
  ['boolean', { keywords: '', read: ({ builder }) => builder.addPrimitive('boolean') }],
  ['number', { keywords: 'minimum maximum exclusiveMinimum exclusiveMaximum multipleOf', read: readNumber }],
  ['string', { keywords: 'minLength maxLength pattern format', read: readString }],
  ['array', { keywords: 'prefixItems items minItems maxItems uniqueItems contains', read: readArray }],
  ['object', { keywords: OBJECT_KEYWORDS, read: readObjectKeywords }],
]);

/** Returns the node for `type` and the type-specific keywords, or `[]` if the schema has none of them. */
export function readTypeKeywords(context: KeywordContext): NodeId[] {
  const { keywords, builder } = context;
  const types = getDeclaredTypes(context);
  const hasKeywordForType = (reader: JsonTypeReader): boolean =>
    reader.keywords.split(' ').some((keyword) => keywords[keyword] !== undefined);
  if (!types && ![...TYPE_READERS.values()].some(hasKeywordForType)) return [];
  const names = new Set(types?.map((type) => (type === 'integer' ? 'number' : type)) ?? TYPE_READERS.keys());
  if (keywords.nullable) names.add('null');
  return [builder.addUnion([...names].map((name) => (TYPE_READERS.get(name) as JsonTypeReader).read(context)))];
}

function getDeclaredTypes({ keywords: { type } }: KeywordContext): unknown[] | undefined {
  return type === undefined ? type : [type].flat();
}

export function acceptsFractions(context: KeywordContext): boolean {
  return getDeclaredTypes(context)?.includes('number') ?? true;
}

function readConstraint(context: KeywordContext, name: Keyword, limit = context.keywords[name]): Constraint[] {
  return limit === undefined ? [] : [createKeywordConstraint(name, limit) as Constraint];
}

function readLengthConstraints(context: KeywordContext, ...names: Keyword[]): Constraint[] {
  return names.flatMap((name) => readConstraint(context, name, readCount(context, name)));
}

function addConstraints(base: NodeId, constraints: readonly Constraint[], { builder }: KeywordContext): NodeId {
  return constraints.length > 0 ? builder.internNode({ kind: 'refined', base, constraints }) : base;
}

function readNumber(context: KeywordContext): NodeId {
  const { keywords, builder } = context;
  const bounds = BOUNDS.flatMap(([inclusive, exclusive]) => {
    // In OpenAPI 3.0 and draft-04, the exclusive keyword is a boolean that modifies the inclusive one.
    if (keywords[exclusive] === false) return readConstraint(context, inclusive);
    if (keywords[exclusive] !== true)
      return [...readConstraint(context, inclusive), ...readConstraint(context, exclusive)];
    return readConstraint(context, exclusive, keywords[inclusive]);
  });
  // Enumerated numbers are filtered when they are read, so they remain plain literals that a union can dispatch on.
  const isEnumerated = keywords.enum !== undefined || keywords.const !== undefined;
  const typeConstraints: Constraint[] = isEnumerated
    ? []
    : [{ name: acceptsFractions(context) ? 'finite' : 'integer' }];
  return addConstraints(
    builder.addPrimitive('number'),
    [...typeConstraints, ...bounds, ...readConstraint(context, 'multipleOf')],
    context,
  );
}

function readString(context: KeywordContext): NodeId {
  // The specification treats an unknown format as an annotation.
  const format = createKeywordConstraint(
    'format',
    Object.keys(STANDARD_FORMATS).find((name) => name === context.keywords.format),
  );
  const constraints = [
    ...readLengthConstraints(context, 'minLength', 'maxLength'),
    ...readConstraint(context, 'pattern'),
  ];
  return addConstraints(
    context.builder.addPrimitive('string'),
    'expected' in format ? constraints : [...constraints, format],
    context,
  );
}

function readArray(context: KeywordContext): NodeId {
  const { keywords, builder, validators } = context;
  const [headKeyword, restKeyword] = Array.isArray(keywords.items)
    ? ['items', 'additionalItems']
    : ['prefixItems', 'items'];
  const head = readSubschemas(context, headKeyword) ?? [];
  const rest =
    keywords[restKeyword] === false ? undefined : (readSubschema(context, restKeyword) ?? addIntersection([], builder));
  const constraints = readLengthConstraints(context, 'minItems', 'maxItems');
  if (keywords.uniqueItems) constraints.push({ name: 'uniqueItems' });
  const array = addConstraints(
    builder.internNode({ kind: 'array', head, rest, tail: [], minLength: 0 }),
    constraints,
    context,
  );
  const contained = readSubschema(context, 'contains');
  return contained === undefined
    ? array
    : addIntersection([array, validators.addValidator(createContainsValidator(contained, context))], builder);
}

function createContainsValidator(contained: NodeId, context: KeywordContext): ValidatorDefinition {
  const { pointer } = context;
  const [minCount = 1, maxCount = Infinity] = [readCount(context, 'minContains'), readCount(context, 'maxContains')];
  // A sparse array may have any length, so only its own elements are counted.
  const countMatches = (items: unknown, subschemas: readonly SubschemaMatcher[]): number =>
    Object.values(items as unknown[]).filter(getAt(subschemas, 0).matches).length;
  return {
    keyword: 'contains',
    pointer,
    subschemas: [contained],
    isValid(items, subschemas) {
      const count = countMatches(items, subschemas);
      return count >= minCount && count <= maxCount;
    },
    describeExpected(items, subschemas) {
      const count = countMatches(items, subschemas);
      return `${count < minCount ? `at least ${minCount}` : `at most ${maxCount}`} of its items to fit "contains", not ${count}`;
    },
  };
}

/** Returns the nodes for `const` and `enum`. */
export function readEnumKeywords(context: KeywordContext): NodeId[] {
  const { const: constant, enum: enumValues } = context.keywords;
  return [
    ...(constant === undefined ? [] : [addEnumNode([constant], 'const', context)]),
    ...(enumValues === undefined ? [] : [addEnumNode(enumValues as unknown[], 'enum', context)]),
  ];
}

function addEnumNode(input: readonly unknown[], keyword: string, context: KeywordContext): NodeId {
  const { builder, validators, pointer } = context;
  // A deep copy, so that a later mutation of the caller's schema has no effect.
  const values = JSON.parse(stringifyLosslessly(input) ?? throwSchemaError(pointer, keyword, 'must be JSON')) as (
    string | number | boolean | object | null
  )[];
  const members = values.flatMap((value) => {
    if (typeof value === 'object') return value === null ? builder.addPrimitive('null') : [];
    return typeof value !== 'number' || Number.isInteger(value) || acceptsFractions(context)
      ? builder.addLiteral(value)
      : [];
  });
  const structuredValues = values.filter((value) => typeof value === 'object' && value !== null);
  if (structuredValues.length === 0) return builder.addUnion(members);
  const validator = validators.addValidator({
    keyword,
    pointer,
    subschemas: [],
    isValid: (value) => structuredValues.some((expected) => isDeepEqual(expected, value)),
    describeExpected: () => truncateText(values.map((value) => JSON.stringify(value)).join(' | '), 100),
  });
  return builder.addUnion([...members, validator]);
}
