import { getPatternFlags } from '../checks/pattern-flags.js';
import { FORMAT_CHECKS, type Constraint, type FormatName } from './constraints.js';

/** The types that a constraint or a marker can be restricted to. */
export type TargetType = 'number' | 'bigint' | 'string' | 'array' | 'Set' | 'Date' | 'Blob';

interface LimitValidator<Value> {
  /** Describes a valid limit, for error messages. */
  readonly expected: string;
  readonly accepts: (limit: unknown) => limit is Value;
  /** The limit is a union of string literals, or a list in a tag. It is stored as a comma-separated string. */
  readonly isList?: true;
}

const isFinite = (limit: unknown): limit is number => Number.isFinite(limit);

/** An integer beyond the safe range is stored as its digits, since a graph is JSON. */
const BOUND: LimitValidator<number | string> = {
  expected: 'a finite number',
  accepts: (limit): limit is number | string =>
    typeof limit === 'string' ? /^-?[1-9]\d{15,9999}$/.test(limit) : isFinite(limit),
};
const COUNT: LimitValidator<number> = {
  expected: 'a whole number, 0 or more',
  accepts: (limit): limit is number => isFinite(limit) && Number.isSafeInteger(limit) && limit >= 0,
};
const STEP: LimitValidator<number> = {
  expected: 'a number above 0',
  accepts: (limit): limit is number => isFinite(limit) && limit > 0,
};
const PATTERN: LimitValidator<string> = {
  expected: 'a valid regular expression, without slashes or flags',
  accepts: (limit): limit is string => typeof limit === 'string' && getPatternFlags(limit) !== undefined,
};
const FORMAT_NAMES: readonly string[] = Object.keys(FORMAT_CHECKS);
const FORMAT: LimitValidator<FormatName> = {
  expected: `one of ${FORMAT_NAMES.join(', ')}`,
  accepts: (limit): limit is FormatName => FORMAT_NAMES.some((name) => name === limit),
};
const MEDIA_TYPES: LimitValidator<string> = {
  expected: "media types in lower case, such as 'image/*' | 'application/pdf'",
  accepts: (limit): limit is string =>
    typeof limit === 'string' &&
    limit.split(',').every((mediaType) => /^[a-z]+\/(?:\*|[a-z\d][a-z\d!#$&^_.+-]*)$/.test(mediaType)),
  isList: true,
};

interface KeywordDefinition {
  readonly targetTypes: readonly TargetType[];
  readonly limit?: LimitValidator<unknown>;
}

const KEYWORD_DEFINITIONS = {
  integer: { targetTypes: ['number'] },
  finite: { targetTypes: ['number'] },
  minimum: { targetTypes: ['number', 'bigint'], limit: BOUND },
  maximum: { targetTypes: ['number', 'bigint'], limit: BOUND },
  exclusiveMinimum: { targetTypes: ['number', 'bigint'], limit: BOUND },
  exclusiveMaximum: { targetTypes: ['number', 'bigint'], limit: BOUND },
  multipleOf: { targetTypes: ['number'], limit: STEP },
  minLength: { targetTypes: ['string'], limit: COUNT },
  maxLength: { targetTypes: ['string'], limit: COUNT },
  pattern: { targetTypes: ['string'], limit: PATTERN },
  format: { targetTypes: ['string'], limit: FORMAT },
  minItems: { targetTypes: ['array'], limit: COUNT },
  maxItems: { targetTypes: ['array'], limit: COUNT },
  uniqueItems: { targetTypes: ['array'] },
  validDate: { targetTypes: ['Date'] },
  maxSize: { targetTypes: ['Blob'], limit: COUNT },
  mediaType: { targetTypes: ['Blob'], limit: MEDIA_TYPES },
} as const satisfies Record<string, KeywordDefinition>;

/** A constraint with a literal limit or none. `minLength` is the marker `MinLength` and the tag `@minLength`. */
export type Keyword = keyof typeof KEYWORD_DEFINITIONS;

export type KeywordConstraint = {
  [Name in Keyword]: (typeof KEYWORD_DEFINITIONS)[Name] extends { readonly limit: LimitValidator<infer Value> }
    ? { readonly name: Name; readonly limit: Value }
    : { readonly name: Name };
}[Keyword];

/** The definition of each keyword, shared by the readers of markers, JSDoc tags, type text and descriptions. */
export const KEYWORDS: Readonly<Record<Keyword, KeywordDefinition>> = KEYWORD_DEFINITIONS;

export function isKeyword(name: string): name is Keyword {
  return Object.keys(KEYWORDS).includes(name);
}

/**
 * Returns the constraint for the keyword `name` with `limit`, or a description of a valid limit if `limit` is invalid.
 */
export function createKeywordConstraint(
  name: Keyword,
  limit: unknown,
  message?: string,
): (Constraint & { name: Keyword }) | { readonly expected: string } {
  const validator = KEYWORDS[name].limit;
  const isSafe = Number.isSafeInteger(Number(typeof limit === 'bigint' ? limit : 0));
  const storedLimit = typeof limit !== 'bigint' ? limit : isSafe || validator !== BOUND ? Number(limit) : String(limit);
  const splitLimit = (): string[] => [limit].flat().flatMap((item) => String(item).split(/[\s,|]+/));
  const normalizedLimit = validator?.isList && limit ? [...new Set(splitLimit())].sort().join() : storedLimit;
  if (validator && !validator.accepts(normalizedLimit)) return { expected: validator.expected };
  return { name, limit: validator && normalizedLimit, message } as Constraint & { name: Keyword };
}

/** Returns `constraint` with its limit in the precision of `targetType`, or a description of a valid limit. */
export function adaptLimit<Adapted extends Constraint>(
  constraint: Adapted,
  targetType: string | undefined,
): Adapted | { readonly expected: string } {
  if (!isKeyword(constraint.name) || KEYWORDS[constraint.name].limit !== BOUND || !('limit' in constraint))
    return constraint;
  const limit = Number(constraint.limit);
  if (targetType !== 'bigint') return Number.isFinite(limit) ? { ...constraint, limit } : { expected: BOUND.expected };
  const isRounded = typeof constraint.limit === 'number' && Math.abs(limit) > Number.MAX_SAFE_INTEGER;
  return isRounded
    ? { expected: 'a bigint literal such as 9223372036854775807n, since a number that large is rounded' }
    : constraint;
}

/** Validates the argument of `Split`. */
export const SEPARATOR: LimitValidator<string | false> = {
  expected: "a separator, such as ',', or false",
  accepts: (limit): limit is string | false => limit === false || (typeof limit === 'string' && limit !== ''),
};
