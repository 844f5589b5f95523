import type { KeywordConstraint } from './keywords.js';
import type { Reference } from './nodes.js';

/** The formats that JSON Schema defines, each with the name of its runtime check. */
export const STANDARD_FORMATS = {
  email: 'isEmail',
  uuid: 'isUuid',
  uri: 'isUri',
  hostname: 'isHostname',
  ipv4: 'isIpv4',
  ipv6: 'isIpv6',
  date: 'isDateString',
  time: 'isTimeString',
  'date-time': 'isDateTimeString',
  duration: 'isDuration',
  'uri-reference': 'isUriReference',
  'uri-template': 'isUriTemplate',
  'json-pointer': 'isJsonPointer',
  regex: 'isRegexSource',
} as const;

export const FORMAT_CHECKS = {
  ...STANDARD_FORMATS,
  url: 'isHttpUrl',
  'public-email': 'isPublicEmail',
  base64: 'isBase64',
  e164: 'isE164',
  ulid: 'isUlid',
  base64url: 'isBase64Url',
  hex: 'isHex',
  jwt: 'isJwt',
  cuid2: 'isCuid2',
  nanoid: 'isNanoId',
  cidrv4: 'isCidrV4',
  cidrv6: 'isCidrV6',
  uuidv4: 'isUuidV4',
  uuidv7: 'isUuidV7',
} as const;

export type FormatName = keyof typeof FORMAT_CHECKS;

/** A condition on a value that already matches its base type. `name` is the JSON Schema keyword, if there is one. */
export type Constraint = (
  | KeywordConstraint
  | SatisfiesConstraint
  /** A JSON Schema keyword with no TypeScript equivalent. `validator` refers to its `KeywordValidator`. */
  | { readonly name: 'keyword'; readonly keyword: string; readonly limit?: number; readonly validator: Reference }
) & {
  /** The custom error message. */
  readonly message?: string;
};

export interface SatisfiesConstraint {
  readonly name: 'satisfies';
  readonly predicate: Reference;
  /**
   * The marker as it is written in type text, such as `Between<1, 5>`. Messages name the marker, and never the
   * predicate.
   */
  readonly marker?: string;
  /** Annotated: the property at which a failure is reported. */
  readonly key?: string;
  /** Annotated: the properties that the predicate's parameter declares. The predicate runs once those are valid. */
  readonly dependencies?: readonly string[];
  /** The predicate returns a promise, which a guard treats as a failure. */
  readonly isAsync?: true;
}

export interface KeywordValidator {
  readonly test: (value: unknown) => boolean;
  /** Returns the requirement that `value` violates, as a phrase that follows "expected". */
  readonly describeRequirement: (value: unknown) => string;
}

/** A handler for each constraint name. The compiler checks that the table is exhaustive. */
export type ConstraintTable<Context extends unknown[], Output> = {
  readonly [Name in Constraint['name']]: (constraint: Constraint & { name: Name }, ...context: Context) => Output;
};

export function visitConstraint<Context extends unknown[], Output>(
  table: ConstraintTable<Context, Output>,
  constraint: Constraint,
  ...context: Context
): Output {
  // The compiler cannot correlate `constraint.name` with the parameter type of the selected handler.
  return (table[constraint.name] as (constraint: Constraint, ...context: Context) => Output)(constraint, ...context);
}

/**
 * The value that `parse` uses for an absent property. It is stored as a string, so that each use creates a new value.
 */
export interface DefaultValue {
  /** JSON, or the digits of a bigint. */
  readonly text: string;
  readonly isBigInt?: true;
  /**
   * It comes from a `@default` tag, which is ignored if it has another type, and is an error if it violates a
   * constraint.
   */
  readonly isTag?: true;
  /** It comes from JSON Schema, where a default need not be valid. It is ignored if it is not. */
  readonly isAnnotation?: true;
  /**
   * It may already match the property's type, in which case `ParseWith` is skipped. It is set only for types that
   * contain a `ParseWith`.
   */
  readonly isResult?: true;
}

export function createDefaultValue({ text, isBigInt }: DefaultValue): unknown {
  return isBigInt ? BigInt(text) : JSON.parse(text);
}

/**
 * Returns the least and the greatest integer that the limits in `constraints` allow. Each is absent if it is unbounded.
 */
export function getIntegerRange(constraints: readonly Constraint[]): { min?: bigint; max?: bigint } {
  const range: { min?: bigint; max?: bigint } = {};
  for (const constraint of constraints) {
    const { name } = constraint;
    if (name !== 'minimum' && name !== 'maximum' && name !== 'exclusiveMinimum' && name !== 'exclusiveMaximum')
      continue;
    const { limit } = constraint;
    const round = name === 'minimum' || name === 'exclusiveMaximum' ? Math.ceil : Math.floor;
    const offset = name === 'exclusiveMinimum' ? 1 : name === 'exclusiveMaximum' ? -1 : 0;
    const bound = BigInt(typeof limit === 'string' ? limit : round(limit)) + BigInt(offset);
    if (name === 'minimum' || name === 'exclusiveMinimum') {
      if (range.min === undefined || bound > range.min) range.min = bound;
    } else if (range.max === undefined || bound < range.max) range.max = bound;
  }
  return range;
}
