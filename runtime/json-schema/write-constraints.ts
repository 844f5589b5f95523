import {
  visitConstraint,
  type Constraint,
  type ConstraintTable,
  type FormatName,
  type STANDARD_FORMATS,
} from '../graph/constraints.js';
import { extendSchema, NEVER_SCHEMA } from './combinators.js';
import { toUnicodePattern } from './unicode-pattern.js';
import type { JsonSchema, SchemaWriter } from './types.js';

/** Returns `base` with the keywords of `constraints` added. */
export function addConstraints(base: JsonSchema, constraints: readonly Constraint[], writer: SchemaWriter): JsonSchema {
  if (base === NEVER_SCHEMA) return base;
  return constraints.reduce((schema, constraint) => {
    const keywords = visitConstraint(SCHEMA_KEYWORDS, constraint, writer);
    return keywords ? mergeConstraintKeywords(schema, keywords, writer) : schema;
  }, base);
}

type LimitConstraint = Constraint & { readonly limit: unknown };

const createLimitWriter =
  (type: string) =>
  ({ name, limit }: LimitConstraint): JsonSchema => ({ type, [name]: Number(limit) });

const createExclusiveLimitWriter =
  (bound: string) =>
  ({ name, limit }: LimitConstraint, { target }: SchemaWriter): JsonSchema =>
    target === 'openapi-3.0'
      ? { type: 'number', [bound]: Number(limit), [name]: true }
      : { type: 'number', [name]: Number(limit) };

/**
 * A validator may reject or misinterpret a format that the specification does not define, so these are written as
 * patterns.
 */
const NON_STANDARD_FORMATS: Partial<Record<FormatName, JsonSchema>> = {
  url: { pattern: '^\\s*[Hh][Tt][Tt][Pp][Ss]?:' },
  'public-email': { format: 'email', pattern: '@[^@\\[]*\\.[^@]*$' },
  base64: { pattern: '^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$' },
  e164: { pattern: '^\\+[1-9][0-9]{1,14}$' },
  ulid: { pattern: '^[0-7][0-9A-HJKMNP-TV-Za-hjkmnp-tv-z]{25}$' },
  base64url: { pattern: '^(?:[A-Za-z0-9_-]{4})*(?:[A-Za-z0-9_-]{2,3})?$' },
  hex: { pattern: '^[0-9A-Fa-f]*$' },
  jwt: { pattern: '^[A-Za-z0-9_-]+\\.[A-Za-z0-9_-]+\\.[A-Za-z0-9_-]*$' },
  cuid2: { pattern: '^[a-z][a-z0-9]{1,31}$' },
  nanoid: { pattern: '^[A-Za-z0-9_-]{21}$' },
  uuidv4: { format: 'uuid', pattern: '^[0-9A-Fa-f-]{14}4[0-9A-Fa-f-]{4}[89ABab][0-9A-Fa-f-]{16}$' },
  uuidv7: { format: 'uuid', pattern: '^[0-9A-Fa-f-]{14}7[0-9A-Fa-f-]{4}[89ABab][0-9A-Fa-f-]{16}$' },
} satisfies Record<Exclude<FormatName, keyof typeof STANDARD_FORMATS | 'cidrv4' | 'cidrv6'>, JsonSchema>;

const writeNoKeyword = (): undefined => undefined;

/**
 * The keywords of each constraint. They include `type`, which strict validators require next to a type-specific
 * keyword.
 */
const SCHEMA_KEYWORDS: ConstraintTable<[SchemaWriter], JsonSchema | undefined> = {
  integer: () => ({ type: 'integer' }),
  finite: writeNoKeyword,
  minimum: createLimitWriter('number'),
  maximum: createLimitWriter('number'),
  exclusiveMinimum: createExclusiveLimitWriter('minimum'),
  exclusiveMaximum: createExclusiveLimitWriter('maximum'),
  multipleOf: createLimitWriter('number'),
  minLength: createLimitWriter('string'),
  maxLength: createLimitWriter('string'),
  pattern: ({ limit }) => ({ type: 'string', pattern: toUnicodePattern(limit) }),
  format: ({ limit }, { patternWriters }) =>
    limit === 'cidrv4' || limit === 'cidrv6'
      ? { type: 'string', pattern: patternWriters.createCidrPattern(limit) }
      : { type: 'string', ...(NON_STANDARD_FORMATS[limit] ?? { format: limit }) },
  minItems: createLimitWriter('array'),
  maxItems: createLimitWriter('array'),
  uniqueItems: () => ({ type: 'array', uniqueItems: true }),
  validDate: writeNoKeyword,
  maxSize: writeNoKeyword,
  mediaType: writeNoKeyword,
  satisfies: writeNoKeyword,
  keyword: writeNoKeyword,
};

/**
 * Adds `keywords` to `schema`. A keyword can occur only once: of two length limits the stricter is kept, and any other
 * duplicate moves into `allOf`.
 */
function mergeConstraintKeywords(
  schema: JsonSchema,
  { type, ...keywords }: JsonSchema,
  writer: SchemaWriter,
): JsonSchema {
  const typedSchema = extendSchema(schema, getTypeKeywords(schema, type, writer), writer);
  const duplicateKeyword = Object.keys(keywords).find((keyword) => keyword in typedSchema);
  if (duplicateKeyword === undefined) return extendSchema(typedSchema, keywords, writer);
  if (/^(?:min|max)(?:Length|Items)$/.test(duplicateKeyword)) {
    const selectStricter = duplicateKeyword.startsWith('min') ? Math.max : Math.min;
    return {
      ...typedSchema,
      [duplicateKeyword]: selectStricter(typedSchema[duplicateKeyword] as number, keywords[duplicateKeyword] as number),
    };
  }
  if (Object.keys(keywords).every((keyword) => keywords[keyword] === typedSchema[keyword])) return typedSchema;
  return { ...typedSchema, allOf: [...((typedSchema.allOf as JsonSchema[] | undefined) ?? []), keywords] };
}

function getTypeKeywords(schema: JsonSchema, type: unknown, { target }: SchemaWriter): JsonSchema {
  if (schema.type !== undefined && type !== 'integer') return {};
  return type === 'array' && target === 'openapi-3.0' ? { type, items: {} } : { type };
}
