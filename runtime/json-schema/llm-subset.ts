// Rewrites a draft 2020-12 schema into the subset that an LLM provider's structured output accepts.
import { omitUndefinedKeywords } from './combinators.js';
import type { ProviderRules } from './llm-providers.js';
import { getReferenceName, type JsonSchema, type SchemaBundle } from './types.js';

/** Thrown for a type that the LLM subset cannot express. */
export class LlmSubsetError extends TypeError {
  /** The unsupported construct. It completes "an LLM structured output schema cannot have …". */
  readonly construct: string;
  /** The path from the root, such as `.lines[].price`. */
  readonly path: string;
  readonly fix: string;

  constructor(construct: string, path: string, fix: string) {
    super(
      `An LLM structured output schema cannot have ${construct}${path && `, at ${path.replace(/^\./, '')}`}. ${fix}`,
    );
    this.name = 'LlmSubsetError';
    this.construct = construct;
    this.path = path;
    this.fix = fix;
  }
}

export function formatPathSegment(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

const NULL_SCHEMA: JsonSchema = { type: 'null' };
const STRUCTURAL_KEYWORDS = ['properties', 'required', 'additionalProperties', 'prefixItems', 'items'];

type Subschema = JsonSchema | boolean;

interface SubsetContext {
  readonly rules: ProviderRules;
  /** The path of the first use of each definition. */
  readonly pathsByDefinition: Map<string, string>;
}

export interface LlmSchemaBundle extends SchemaBundle {
  readonly pathsByDefinition: ReadonlyMap<string, string>;
}

export function toLlmSubset({ root, definitions }: SchemaBundle, rules: ProviderRules): LlmSchemaBundle {
  const context: SubsetContext = { rules, pathsByDefinition: new Map() };
  const { $ref, ...rootKeywords } = root;
  const rewrittenRoot = rewriteSchema(
    typeof $ref === 'string' ? { ...definitions.get(getReferenceName($ref)), ...rootKeywords } : root,
    '',
    context,
  );
  if (rewrittenRoot.type !== 'object' && !rules.supportsAllContainers)
    throw new LlmSubsetError('anything but one object at its root', '', 'Wrap the type, as in { result: T }.');
  const rewritten = new Map<string, JsonSchema>();
  // A Map's iterator also visits the entries that are added during the loop.
  for (const [name, path] of context.pathsByDefinition)
    rewritten.set(name, rewriteSchema(definitions.get(name) as JsonSchema, path, context));
  return { root: rewrittenRoot, definitions: rewritten, pathsByDefinition: context.pathsByDefinition };
}

function rewriteSchema(schema: Subschema, path: string, context: SubsetContext): JsonSchema {
  if (isNeverSchema(schema)) throw new LlmSubsetError('never', path, 'Exclude that property with Omit.');
  const { title, description, ...keywords } = rewriteLiterals(
    unwrapIntersection(schema === true ? {} : (schema as JsonSchema), path),
    context.rules,
  );
  const { $ref, anyOf = keywords.oneOf } = keywords;
  const siblings = omitKeywords(keywords, ['$ref', 'anyOf', 'oneOf', 'type']);
  const isUnionOrReference = !('properties' in keywords || 'items' in keywords) && ($ref ?? anyOf) !== undefined;
  if (!isUnionOrReference) return addDescription(...partitionKeywords(keywords, path, context), title, description);
  if (typeof $ref !== 'string') {
    const members = (anyOf as Subschema[]).map((member) => rewriteSchema(member, path, context));
    return addDescription({ anyOf: members }, siblings, title, description);
  }
  const name = getReferenceName($ref);
  if (!context.pathsByDefinition.has(name)) context.pathsByDefinition.set(name, path);
  // A `$ref` may have no sibling keywords, so one with a description is wrapped in an `anyOf`.
  const wrapped = addDescription({ anyOf: [{ $ref }] }, { ...siblings, anyOf }, title, description);
  return Object.keys(wrapped).length > 1 ? wrapped : { $ref };
}

/**
 * Writes `const` as `enum` for a provider that lacks it. Only OpenAI documents an `enum` beside a list of types, so for
 * the others `null` moves to an `anyOf`.
 */
function rewriteLiterals(schema: JsonSchema, rules: ProviderRules): JsonSchema {
  const { const: constant, enum: values, type, ...siblings } = schema;
  if (constant !== undefined && !rules.supportsKeyword('const', constant))
    return { type, enum: [constant], ...siblings };
  if (rules.requiresAllProperties || !Array.isArray(values) || !Array.isArray(type) || !values.includes(null))
    return schema;
  const nonNull = {
    type: type.find((name) => name !== 'null') as unknown,
    enum: values.filter((value) => value !== null),
  };
  return type.length === 2 ? { anyOf: [nonNull, NULL_SCHEMA], ...siblings } : schema;
}

function omitKeywords(schema: JsonSchema, names: readonly string[]): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => !names.includes(keyword)));
}

function isNeverSchema(schema: Subschema): boolean {
  return typeof schema === 'boolean' ? !schema : JSON.stringify(schema.not) === '{}';
}

/** Unwraps an `allOf` with one member. An `allOf` that remains contains only duplicates of constraint keywords. */
function unwrapIntersection(schema: JsonSchema, path: string): JsonSchema {
  const { allOf = [], ...siblings } = schema;
  const hasTypeKeyword = (member: Subschema): boolean =>
    typeof member === 'object' &&
    ['type', '$ref', 'properties', 'items', 'anyOf', 'oneOf'].some((key) => key in member);
  const [firstMember, ...otherMembers] = allOf as JsonSchema[];
  if (firstMember && otherMembers.length === 0 && !hasTypeKeyword(siblings))
    return unwrapIntersection({ ...firstMember, ...siblings }, path);
  if (
    (allOf as Subschema[]).some(hasTypeKeyword) ||
    ('$ref' in siblings && ('properties' in siblings || 'items' in siblings))
  )
    throw new LlmSubsetError('an intersection that is not one object', path, 'Write it as one type.');
  return schema;
}

/** Splits the keywords of `schema` into those that the provider supports and the rest. */
function partitionKeywords(
  schema: JsonSchema,
  path: string,
  context: SubsetContext,
): [supported: JsonSchema, unsupported: JsonSchema] {
  const { type, ...keywords } = omitKeywords(schema, STRUCTURAL_KEYWORDS);
  const hasType = (expected: string): boolean => [type].flat().includes(expected);
  if (type === undefined && !('enum' in keywords || 'const' in keywords))
    throw new LlmSubsetError('a value of any type', path, 'Give it a type, or use a string.');
  const entries = Object.entries(keywords);
  const isSupported = ([keyword, value]: [string, unknown]): boolean => context.rules.supportsKeyword(keyword, value);
  const supported = {
    type,
    ...(hasType('object') ? rewriteObjectKeywords(schema, path, context) : {}),
    ...(hasType('array') ? rewriteArrayKeywords(schema, path, context) : {}),
    ...Object.fromEntries(entries.filter(isSupported)),
  };
  return [supported, Object.fromEntries(entries.filter((entry) => !isSupported(entry)))];
}

function rewriteArrayKeywords(
  { prefixItems, items = true }: JsonSchema,
  path: string,
  context: SubsetContext,
): JsonSchema {
  const rewriteElement = (element: unknown): JsonSchema => rewriteSchema(element as Subschema, `${path}[]`, context);
  if (!Array.isArray(prefixItems)) return { items: rewriteElement(items) };
  if (!context.rules.supportsAllContainers)
    throw new LlmSubsetError('a tuple or a Map', path, 'Use an object with named keys, or an array of them.');
  // The `maxItems` of a tuple with no rest element already excludes further elements.
  return {
    prefixItems: prefixItems.map(rewriteElement),
    items: isNeverSchema(items as Subschema) ? undefined : rewriteElement(items),
  };
}

function rewriteObjectKeywords(schema: JsonSchema, path: string, context: SubsetContext): JsonSchema {
  const { requiresAllProperties, supportsAllContainers } = context.rules;
  const { properties, patternProperties } = schema;
  const additionalProperties = (schema.additionalProperties ?? true) as Subschema;
  const isDictionary = additionalProperties === true ? properties === undefined : !isNeverSchema(additionalProperties);
  if ((isDictionary && !supportsAllContainers) || patternProperties !== undefined)
    throw new LlmSubsetError('a dictionary', path, 'Use an array of objects, each with a key and a value.');
  const required = new Set(schema.required as string[] | undefined);
  const entries = Object.entries((properties ?? {}) as Record<string, Subschema>).flatMap(([key, subschema]) => {
    const isOptional = !required.has(key);
    if (isOptional && isNeverSchema(subschema)) return requiresAllProperties ? [[key, NULL_SCHEMA] as const] : [];
    const rewritten = rewriteSchema(subschema, path + formatPathSegment(key), context);
    return [[key, isOptional && requiresAllProperties ? makeNullable(rewritten) : rewritten] as const];
  });
  return {
    properties: Object.fromEntries(entries),
    required: entries.map(([key]) => key).filter((key) => requiresAllProperties ?? required.has(key)),
    additionalProperties: isDictionary && rewriteSchema(additionalProperties, `${path}[key]`, context),
  };
}

function makeNullable(schema: JsonSchema): JsonSchema {
  const { title, description, ...shape } = schema;
  const members = (shape.anyOf ?? [shape]) as JsonSchema[];
  if (members.some(({ type }) => [type].flat().includes('null'))) return schema;
  if (typeof shape.type !== 'string' || 'const' in shape || 'properties' in shape)
    return omitUndefinedKeywords({ anyOf: [...members, NULL_SCHEMA], title, description });
  return omitUndefinedKeywords({
    ...schema,
    type: [shape.type, 'null'],
    enum: shape.enum && [...(shape.enum as unknown[]), null],
  });
}

/** Returns `supported` with each `unsupported` keyword appended to its description, where the LLM can still read it. */
function addDescription(
  supported: JsonSchema,
  unsupported: JsonSchema,
  title: unknown,
  description: unknown,
): JsonSchema {
  const keywordLines = Object.entries(omitUndefinedKeywords(unsupported))
    .filter(([keyword]) => !/^(?:\$|x-)/.test(keyword))
    .map(
      ([keyword, value]) =>
        `${keyword}: ${typeof value === 'string' && keyword !== 'default' ? value : JSON.stringify(value)}`,
    );
  const lines = typeof description === 'string' ? [description, ...keywordLines] : keywordLines;
  return omitUndefinedKeywords({ ...supported, title, description: lines.join('\n') || undefined });
}
