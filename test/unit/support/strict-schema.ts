// The rules in the LLM providers' guides to structured output, implemented independently of the product.
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a schema is looked into freely
type Schema = Record<string, any>;

const KEYWORDS =
  `type properties required additionalProperties items anyOf $ref enum const title description pattern format
  minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minItems maxItems`.split(/\s+/);
const FORMATS = ['date-time', 'time', 'date', 'duration', 'email', 'hostname', 'ipv4', 'ipv6', 'uuid'];

/** Returns a description of each violation of the strict subset in a document. */
export function findStrictViolations({ $schema: _, $defs, definitions = $defs ?? {}, ...root }: Schema): string[] {
  function findViolations(schema: Schema): string[] {
    const keys = Object.keys(schema);
    const is = (type: string) => [schema.type].flat().includes(type);
    const rules = {
      'a keyword outside it': keys.every((key) => KEYWORDS.includes(key)),
      'no type': Boolean(schema.type ?? schema.anyOf ?? schema.$ref),
      'something beside $ref': !schema.$ref || keys.length === 1,
      'a dangling $ref': !schema.$ref || schema.$ref.split('/').pop() in definitions,
      'a type beside anyOf': !(schema.anyOf && schema.type),
      'an open object': !is('object') || schema.additionalProperties === false,
      'an optional key': !is('object') || String(schema.required) === String(Object.keys(schema.properties)),
      'no items': !is('array') || (schema.items && !Array.isArray(schema.items)),
      'another format': !schema.format || FORMATS.includes(schema.format),
      lookaround: !/\(\?<?[=!]/.test(schema.pattern ?? ''),
    };
    const inner = [...Object.values(schema.properties ?? {}), ...(schema.anyOf ?? []), schema.items ?? []].flat();
    const violations = Object.entries(rules).flatMap(([rule, isSatisfied]) =>
      isSatisfied ? [] : `${rule}: ${JSON.stringify(schema)}`,
    );
    return [...violations, ...inner.flatMap(findViolations)];
  }
  const parts = [root, ...Object.values<Schema>(definitions)];
  return [...(root.type === 'object' ? [] : ['no object at the root']), ...parts.flatMap(findViolations)];
}

/** Returns a random reply for `document`. It ignores patterns and limits, so the caller must validate it first. */
export function generateReply(document: Schema, nextInteger: (count: number) => number): unknown {
  const pick = <T>(choices: T[]) => choices[nextInteger(choices.length)]!;
  function generateValue(schema: Schema, depth: number): unknown {
    if (depth > 12) return null;
    if (schema.$ref) return generateValue(document.$defs[schema.$ref.split('/').pop()], depth + 1);
    if (schema.anyOf) return generateValue(pick(schema.anyOf), depth + 1);
    if (schema.enum || 'const' in schema) return pick(schema.enum ?? [schema.const]);
    const type = pick([schema.type].flat());
    if (type === 'array') return Array.from({ length: nextInteger(3) }, () => generateValue(schema.items, depth + 1));
    if (type === 'object')
      return Object.fromEntries(
        schema.required.map((key: string) => [key, generateValue(schema.properties[key], depth + 1)]),
      );
    if (type === 'string') return schema.format ? '2025-03-01T10:00:00Z' : pick(['1', 'ab', '12']);
    return type === 'null' ? null : type === 'boolean' ? nextInteger(2) === 0 : nextInteger(3);
  }
  return generateValue(document, 0);
}

const STRUCTURE_KEYWORDS = '$defs $ref anyOf type properties required additionalProperties items title description';
const PROVIDER_KEYWORDS = {
  anthropic: `${STRUCTURE_KEYWORDS} enum const default format pattern minItems`.split(' '),
  google: `${STRUCTURE_KEYWORDS} enum format prefixItems minItems maxItems minimum maximum`.split(' '),
};

/** Returns a description of each violation of the subset that Anthropic or Google documents. */
export function findProviderViolations(schema: Schema, provider: keyof typeof PROVIDER_KEYWORDS): string[] {
  const keys = Object.keys(schema);
  const isAnthropic = provider === 'anthropic';
  const rules = {
    'an unsupported keyword': keys.every((key) => PROVIDER_KEYWORDS[provider].includes(key)),
    'a sibling of $ref': !schema.$ref || keys.length === 1,
    'a type beside anyOf': !(isAnthropic && schema.anyOf && schema.type),
    'an open object': !(isAnthropic && schema.properties) || schema.additionalProperties === false,
    'minItems over 1': !(isAnthropic && schema.minItems > 1),
    'a boolean or null in an enum':
      isAnthropic || (schema.enum ?? []).every((value) => /string|number/.test(typeof value)),
  };
  const children = [
    ...Object.values({ ...schema.$defs }),
    ...Object.values({ ...schema.properties }),
    ...[schema.anyOf, schema.prefixItems, schema.items, schema.additionalProperties].flat().filter(Boolean),
  ];
  return [
    ...Object.entries(rules).flatMap(([rule, isSatisfied]) =>
      isSatisfied ? [] : `${rule}: ${JSON.stringify(schema)}`,
    ),
    ...children.flatMap((child) => findProviderViolations(child, provider)),
  ];
}
