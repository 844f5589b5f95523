// The tag `@jsonSchema {"x-internal":true}`, which adds annotation keywords to a JSON Schema.

/** The keywords that constrain, default or reference a value. Nothing would enforce them, so the tag rejects them. */
const NON_ANNOTATION_KEYWORD =
  /^(?:\$(?!comment$).*|type|nullable|enum|const|format|pattern|default|required|multipleOf|(?:m|exclusiveM)(?:inimum|aximum)|(?:min|max)(?:Length|Items|Contains|Properties)|(?:all|any|one)Of|not|if|then|else|items|contains|(?:prefix|unique|additional|unevaluated)Items|properties|(?:pattern|additional|unevaluated)Properties|propertyNames|dependent(?:Required|Schemas)|dependencies|definitions)$/;

export interface AnnotationKeywords {
  readonly title?: string;
  readonly description?: string;
  readonly examples?: readonly unknown[];
  readonly [keyword: string]: unknown;
}

/** Returns a description of the expected value if `value` is not an object of annotation keywords. */
export function findAnnotationError(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    return 'a JSON object, such as {"x-internal":true}';
  const keyword = Object.keys(value).find((key) => NON_ANNOTATION_KEYWORD.test(key));
  if (keyword !== undefined)
    return `only annotation keywords. ${JSON.stringify(keyword)} would not be enforced: state it in the type, with a marker or a tag`;
  const { title = '', description = '', examples = [] } = value as Record<string, unknown>;
  return typeof title === 'string' && typeof description === 'string' && Array.isArray(examples)
    ? undefined
    : 'strings for "title" and "description", and an array for "examples"';
}

/** Returns the keywords in the `text` of a `@jsonSchema` tag, or a description of the expected text. */
export function parseJsonSchemaTag(text: string): AnnotationKeywords | string {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // `findAnnotationError` describes the expected text.
  }
  return findAnnotationError(value) ?? (value as AnnotationKeywords);
}
