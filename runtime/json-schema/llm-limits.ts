// The providers' limits on the recursion and the size of a structured output schema.
import { getAt, getHeights } from '../graph/traversal.js';
import type { ProviderRules } from './llm-providers.js';
import { LlmSubsetError, formatPathSegment, type LlmSchemaBundle } from './llm-subset.js';
import { mapSubschemas } from './subschemas.js';
import { getReferenceName, type JsonSchema, type SchemaBundle } from './types.js';

const MAX_LEVELS = 10;
const MAX_TOTALS = { properties: 5000, 'enum values': 1000, 'characters in its names and literals': 120_000 };
/** An enum with more than `values` values may have at most `characters` characters. */
const LARGE_ENUM_LIMITS = { values: 250, characters: 15_000 };

function throwLimitError(construct: string, path: string): never {
  throw new LlmSubsetError(construct, path, 'Split the type, or replace a long union with string.');
}

const countCharacters = (values: readonly unknown[]): number => values.map(String).join('').length;

/** Throws a `LlmSubsetError` with the path at which the schema exceeds one of OpenAI's size limits. */
export function assertOpenAiSizeLimits({ root, definitions }: SchemaBundle): void {
  const remaining = { ...MAX_TOTALS };
  const recursiveNames = findRecursiveDefinitions(definitions, false);
  const levels = new Map<string, number>();
  const queue = [{ schema: root, path: '', level: 0, isNew: true }];

  function consumeBudget(total: keyof typeof MAX_TOTALS, count: number, path: string): void {
    if ((remaining[total] -= count) < 0) throwLimitError(`over ${MAX_TOTALS[total]} ${total}`, path);
  }

  function countSchema(schema: JsonSchema, path: string): void {
    const [keys, values] = [Object.keys(schema.properties ?? {}), (schema.enum ?? []) as unknown[]];
    consumeBudget('properties', keys.length, path);
    consumeBudget('enum values', values.length, path);
    consumeBudget(
      'characters in its names and literals',
      countCharacters([...keys, ...values, schema.const ?? '']),
      path,
    );
    if (values.length > LARGE_ENUM_LIMITS.values && countCharacters(values) > LARGE_ENUM_LIMITS.characters)
      throwLimitError(
        `over ${LARGE_ENUM_LIMITS.characters} characters in an enum of over ${LARGE_ENUM_LIMITS.values} values`,
        path,
      );
  }

  /**
   * A definition counts once toward the totals. Its nesting level is that of its deepest use or, if it is recursive, of
   * its first use.
   */
  function visitDefinition(name: string, path: string, level: number): void {
    const knownLevel = levels.get(name);
    if (knownLevel !== undefined && (knownLevel >= level || recursiveNames.has(name))) return;
    if (knownLevel === undefined) consumeBudget('characters in its names and literals', name.length, path);
    levels.set(name, level);
    queue.push({ schema: definitions.get(name) as JsonSchema, path, level, isNew: knownLevel === undefined });
  }

  function visitSchema(schema: JsonSchema, path: string, level: number, isNew: boolean): void {
    if (typeof schema.$ref === 'string') return visitDefinition(getReferenceName(schema.$ref), path, level);
    if (schema.properties && level === MAX_LEVELS) throwLimitError(`over ${MAX_LEVELS} levels of objects`, path);
    if (isNew) countSchema(schema, path);
    for (const member of (schema.anyOf ?? []) as JsonSchema[]) visitSchema(member, path, level, isNew);
    if (schema.items) visitSchema(schema.items as JsonSchema, `${path}[]`, level, isNew);
    for (const [key, subschema] of Object.entries((schema.properties ?? {}) as Record<string, JsonSchema>))
      visitSchema(subschema, path + formatPathSegment(key), level + 1, isNew);
  }

  for (const { schema, path, level, isNew } of queue) visitSchema(schema, path, level, isNew);
}

/** Throws an `LlmSubsetError` if a definition refers to itself in a way that the provider does not support. */
export function assertSupportedRecursion(
  { definitions, pathsByDefinition }: LlmSchemaBundle,
  { recursion }: ProviderRules,
): void {
  if (recursion === 'any') return;
  const skipsOptional = recursion === 'optional';
  const recursiveNames = findRecursiveDefinitions(definitions, skipsOptional);
  // A definition that only leads to a cycle is in `recursiveNames` too, so references are followed until one repeats.
  const visitedNames = new Set<string>();
  let [name] = recursiveNames;
  while (name !== undefined && !visitedNames.has(name)) {
    visitedNames.add(name);
    name = collectReferences(definitions.get(name) as JsonSchema, skipsOptional).find((next) =>
      recursiveNames.has(next),
    );
  }
  if (name === undefined) return;
  throw new LlmSubsetError(
    `the recursive type ${name} for this provider`,
    pathsByDefinition.get(name) as string,
    skipsOptional
      ? 'Make a property through which it refers to itself optional.'
      : 'Limit its depth with a type for each level, or use a flat array with ids.',
  );
}

/** Returns the names of the definitions that `schema` references, in its optional properties too unless `skipsOptional`. */
function collectReferences(schema: JsonSchema, skipsOptional: boolean, names: string[] = []): string[] {
  if (typeof schema.$ref === 'string') names.push(getReferenceName(schema.$ref));
  const required = new Set(schema.required as unknown[] | undefined);
  mapSubschemas(schema, (subschema, keyword, key) => {
    const isOptional = keyword === 'additionalProperties' || (keyword === 'properties' && !required.has(key));
    if (typeof subschema === 'object' && !(skipsOptional && isOptional))
      collectReferences(subschema, skipsOptional, names);
  });
  return names;
}

/** Returns the names of the `definitions` from which a cycle of references is reachable. */
function findRecursiveDefinitions(definitions: SchemaBundle['definitions'], skipsOptional: boolean): Set<string> {
  const indexesByName = new Map([...definitions.keys()].map((name, index) => [name, index]));
  const heights = getHeights(
    [...definitions.values()].map((schema) =>
      collectReferences(schema, skipsOptional).map((name) => indexesByName.get(name) as number),
    ),
  );
  return new Set([...indexesByName.keys()].filter((_, index) => getAt(heights, index) === Infinity));
}
