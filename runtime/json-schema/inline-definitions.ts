import { mapSubschemas } from './subschemas.js';
import { getReferenceName, type JsonSchema, type SchemaBundle } from './types.js';

/**
 * A type that is used twice at each level doubles in size per level, so the size is computed before the result is
 * serialized.
 */
const MAX_LENGTH = 10_000_000;
const MAX_DEPTH = 500;

/** Annotation keywords do not validate, so they can be merged into any schema. */
const ANNOTATION_KEYWORD = /^(?:title|description|default|examples?|deprecated|readOnly|writeOnly|\$comment|x-.*)$/;

/** Thrown if a schema would be too large without references. */
export class TooLargeToInlineError extends TypeError {
  /** The exceeded limit. It completes "the schema would have …". */
  readonly excess: string;

  constructor(excess: string) {
    super(`With refs: 'inline', this JSON Schema would have ${excess}. Remove that option.`);
    this.name = 'TooLargeToInlineError';
    this.excess = excess;
  }
}

interface InlinedSchema {
  readonly schema: JsonSchema;
  readonly length: number;
  readonly height: number;
}

/** Replaces each reference with its definition, except for references that close a cycle. */
export function inlineDefinitions({ root, definitions }: SchemaBundle): SchemaBundle {
  const inlinedByName = new Map<string, InlinedSchema | undefined>();
  const recursiveNames = new Set<string>();

  function inlineDefinition(name: string, depth: number): InlinedSchema | undefined {
    if (!inlinedByName.has(name)) {
      inlinedByName.set(name, undefined);
      inlinedByName.set(name, inlineSchema(definitions.get(name) as JsonSchema, depth));
    } else if (!inlinedByName.get(name)) recursiveNames.add(name);
    return recursiveNames.has(name) ? undefined : inlinedByName.get(name);
  }

  function inlineSchema(schema: JsonSchema, depth: number): InlinedSchema {
    assertSizeLimits(0, depth);
    let [length, height] = [JSON.stringify(mapSubschemas(schema, () => 0)).length, 0];
    const addSubschemaSize = (subschema: InlinedSchema): JsonSchema => {
      [length, height] = [length + subschema.length, Math.max(height, subschema.height + 1)];
      assertSizeLimits(length, height);
      return subschema.schema;
    };
    const mapped = mapSubschemas(schema, (subschema) =>
      typeof subschema === 'boolean' ? subschema : addSubschemaSize(inlineSchema(subschema, depth + 1)),
    );
    const { $ref, ...siblings } = mapped;
    const target = typeof $ref === 'string' ? inlineDefinition(getReferenceName($ref), depth + 1) : undefined;
    const merged = target
      ? { ...siblings, allOf: [addSubschemaSize(target), ...((mapped.allOf as unknown[]) ?? [])] }
      : mapped;
    return { schema: unwrapAnnotatedReference(merged), length, height };
  }

  const inlinedRoot = inlineSchema(root, 0);
  const remaining = [...recursiveNames].map((name) => [name, inlinedByName.get(name) as InlinedSchema] as const);
  assertSizeLimits(
    remaining.reduce((sum, [, { length }]) => sum + length, inlinedRoot.length),
    0,
  );
  return { root: inlinedRoot.schema, definitions: new Map(remaining.map(([name, { schema }]) => [name, schema])) };
}

function assertSizeLimits(length: number, depth: number): void {
  if (length > MAX_LENGTH) throw new TooLargeToInlineError(`over ${MAX_LENGTH} characters`);
  if (depth > MAX_DEPTH) throw new TooLargeToInlineError(`over ${MAX_DEPTH} levels`);
}

/** Removes an `allOf` that only separated annotations from a `$ref`. */
function unwrapAnnotatedReference(schema: JsonSchema): JsonSchema {
  const { allOf = [], ...siblings } = schema;
  const [firstMember, ...otherMembers] = allOf as (JsonSchema | boolean)[];
  const isWrapper = typeof firstMember === 'object' && otherMembers.length === 0 && !('$ref' in firstMember);
  return isWrapper && Object.keys(siblings).every((keyword) => ANNOTATION_KEYWORD.test(keyword))
    ? { ...firstMember, ...siblings }
    : schema;
}
