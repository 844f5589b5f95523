import { extendSchema } from './combinators.js';
import { inlineDefinitions } from './inline-definitions.js';
import { assertOpenAiSizeLimits, assertSupportedRecursion } from './llm-limits.js';
import { LLM_PROVIDERS, PROVIDER_RULES, type LlmProvider } from './llm-providers.js';
import { toLlmSubset } from './llm-subset.js';
import {
  JSON_SCHEMA_REFS,
  getReferenceName,
  type Dialect,
  type JsonSchema,
  type WriteOptions,
  type SchemaBundle,
  type SchemaTarget,
} from './types.js';

/** The dialect and structure of a document. */
export interface DocumentStyle {
  readonly target: Dialect;
  readonly $schema?: string;
  /** The path from the document root to its definitions. */
  readonly definitionsPath: readonly string[];
  readonly shouldInline?: boolean;
  /** Whether the document is restricted to the LLM subset. */
  readonly isLlmSubset?: boolean;
  readonly provider?: LlmProvider;
  /** The target that a library requested through Standard JSON Schema, which may merge this document with others. */
  readonly standardTarget?: SchemaTarget | undefined;
}

const DOCUMENT_STYLES: Record<SchemaTarget, DocumentStyle> = {
  'draft-2020-12': {
    target: 'draft-2020-12',
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    definitionsPath: ['$defs'],
  },
  'draft-07': {
    target: 'draft-07',
    $schema: 'http://json-schema.org/draft-07/schema#',
    definitionsPath: ['definitions'],
  },
  'openapi-3.0': { target: 'openapi-3.0', definitionsPath: ['components', 'schemas'] },
  'openapi-3.1': { target: 'draft-2020-12', definitionsPath: ['components', 'schemas'] },
  llm: { target: 'draft-2020-12', definitionsPath: ['$defs'], isLlmSubset: true },
};

export const SCHEMA_TARGETS = /* @__PURE__ */ Object.keys(DOCUMENT_STYLES) as readonly SchemaTarget[];

export function getDocumentStyle(
  target: SchemaTarget,
  { refs = 'named', provider = 'openai', isStandard, isLlmInput }: WriteOptions,
): DocumentStyle {
  assertOneOfChoices('JSON Schema target', target, SCHEMA_TARGETS);
  assertOneOfChoices('value for "refs"', refs, JSON_SCHEMA_REFS);
  assertOneOfChoices('provider', provider, LLM_PROVIDERS);
  const style = { ...DOCUMENT_STYLES[target], provider, shouldInline: refs === 'inline' };
  // The subset is the same in both drafts, and is derived from draft 2020-12.
  if (isLlmInput && style.$schema) return { ...style, target: 'draft-2020-12', isLlmSubset: true };
  if (!isStandard) return style;
  // Consumers of Standard JSON Schema, such as @nestjs/swagger, move `definitions` to their own components.
  return {
    ...style,
    standardTarget: target,
    definitionsPath: target === 'openapi-3.0' ? ['definitions'] : style.definitionsPath,
  };
}

function assertOneOfChoices(optionName: string, input: string, choices: readonly string[]): void {
  if (!choices.includes(input))
    throw new TypeError(`${JSON.stringify(input)} is not a valid ${optionName}. Use one of ${choices.join(', ')}.`);
}

/** Returns a new document with the root schema and the definitions of `bundle`. */
export function createDocument(bundle: SchemaBundle, style: DocumentStyle): Record<string, unknown> {
  const { root, definitions } = style.isLlmSubset ? restrictToProvider(bundle, style) : applyInlining(bundle, style);
  const definitionKeywords = style.definitionsPath.reduceRight(
    (inner, key) => ({ [key]: inner }),
    Object.fromEntries(definitions),
  );
  // Some tools, such as the MCP SDK, require `type: 'object'` on the root itself.
  const type = root.type === undefined && acceptsOnlyObjects({ root, definitions }) ? 'object' : undefined;
  const document = extendSchema(
    root,
    { $schema: style.$schema, type, ...(definitions.size > 0 ? definitionKeywords : {}) },
    style,
  );
  // A deep copy, because subschemas are shared and the caller may mutate the result.
  return JSON.parse(JSON.stringify({ $schema: undefined, type, ...document })) as Record<string, unknown>;
}

function applyInlining(bundle: SchemaBundle, { shouldInline }: DocumentStyle): SchemaBundle {
  return shouldInline ? inlineDefinitions(bundle) : bundle;
}

function restrictToProvider(bundle: SchemaBundle, style: DocumentStyle): SchemaBundle {
  const { provider = 'openai' } = style;
  const subset = toLlmSubset(bundle, PROVIDER_RULES[provider]);
  assertSupportedRecursion(subset, PROVIDER_RULES[provider]);
  const restricted = applyInlining(subset, style);
  if (provider === 'openai') assertOpenAiSizeLimits(restricted);
  return restricted;
}

function acceptsOnlyObjects({ root, definitions }: SchemaBundle): boolean {
  const results = new Map<unknown, boolean>();
  const isObjectSchema = (schema: unknown): boolean => {
    if (!results.has(schema)) results.set(schema, false).set(schema, evaluateSchema(schema as JsonSchema));
    return results.get(schema) as boolean;
  };
  const evaluateSchema = ({ type, nullable, $ref, allOf, anyOf, oneOf }: JsonSchema): boolean =>
    (type === 'object' && nullable !== true) ||
    (typeof $ref === 'string' && isObjectSchema(definitions.get(getReferenceName($ref)))) ||
    (Array.isArray(allOf) && allOf.some(isObjectSchema)) ||
    [anyOf, oneOf].some((members) => Array.isArray(members) && members.every(isObjectSchema));
  return isObjectSchema(root);
}
