/**
 * One validation failure. It never contains the value, so it is safe to log and to send.
 *
 * @example
 * ```ts
 * import type { Issue } from 'guardsmith';
 *
 * const formatIssue = ({ code, message }: Issue) => `${code}: ${message}`;
 * ```
 */
export interface Issue {
  readonly code: 'type' | 'missing' | 'unknown_key' | 'constraint' | 'union' | 'conversion';
  /**
   * The path to the invalid value. In a `Set`, a segment is an index; in a `Map`, an index and then `'key'` or
   * `'value'`.
   */
  readonly path: PropertyKey[];
  /** The expected type or constraint, with the names of your own types. */
  readonly expected: string;
  /** The kind of the invalid value. A string is quoted only if it is a near miss of an expected literal. */
  readonly received: string;
  /** Such as `ports[2]: expected number, got string`, or the custom message of a marker. */
  readonly message: string;
  /** For the code `constraint`: such as `{ name: 'minLength', limit: 12 }`. */
  readonly constraint?: { readonly name: string; readonly limit?: number | string };
}

/** The category of input that a field expects. `consent` is the type `true`, and `choice` is a union of literals. */
export type InputCategory =
  | 'text'
  | 'number'
  | 'integer'
  | 'boolean'
  | 'consent'
  | 'date'
  | 'time'
  | 'dateTime'
  | 'yearMonth'
  | 'monthDay'
  | 'timeSpan'
  | 'link'
  | 'file'
  | 'choice'
  | 'list'
  | 'other';

/**
 * The data that a {@link Locale} receives for an issue. It contains the kind of the value, but not the value.
 *
 * @example
 * ```ts
 * import type { IssueFacts } from 'guardsmith';
 *
 * const isTooShort = ({ constraint }: IssueFacts) => constraint?.name === 'minLength';
 * ```
 */
export interface IssueFacts extends Pick<Issue, 'code' | 'path' | 'expected' | 'received'> {
  readonly constraint?: Issue['constraint'] | undefined;
  /** The expected category of input, if the value is missing, has the wrong type or cannot be converted. */
  readonly wanted?: InputCategory | undefined;
  /** The allowed literals. */
  readonly allowed?: readonly unknown[] | undefined;
  /** Why a value in a valid format cannot be converted: `'skippedTime'` is a local time that the time zone skips. */
  readonly reason?: 'skippedTime' | undefined;
  /** The field's `Title` or `@title`. */
  readonly title?: string | undefined;
  /** The custom message of the marker or the predicate, if there is one. */
  readonly message?: string | undefined;
}

/**
 * Formats error messages for end users, like zod's error map.
 *
 * @param facts - The issue to format.
 * @returns The message.
 * @example
 * ```ts
 * import { parse, type Locale } from 'guardsmith';
 *
 * const locale: Locale = ({ code }) => (code === 'missing' ? 'Required' : 'Invalid');
 * parse<{ name: string }>({}, { locale }); // throws Required
 * ```
 */
export type Locale = (facts: IssueFacts) => string;

/**
 * A valid value or its issues, discriminated by `ok`.
 *
 * @example
 * ```ts
 * import { validate, type Result } from 'guardsmith';
 *
 * const result: Result<number> = validate<number>(1);
 * result.ok ? result.value : result.issues; // => 1
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents -- It is `unknown` only under our own options.
export type Result<T> = ({ ok: true; value: T } & NoIssues) | { ok: false; issues: Issue[] };

/** Without `strictNullChecks`, `!result.ok` does not narrow, so the success type must also declare `issues`. */
type NoIssues = null extends string ? { issues?: undefined } : unknown;

/**
 * Options for collecting and formatting issues.
 *
 * @example
 * ```ts
 * import { validate, type IssueOptions } from 'guardsmith';
 *
 * const options: IssueOptions = { label: 'body', maxIssues: 1 };
 * const result = validate<number[]>(['a', 'b'], options);
 * result.ok ? 0 : result.issues.length; // => 1
 * ```
 */
export interface IssueOptions {
  /** The name of the root value in messages: `settings.ports[2]: expected number, got string`. */
  readonly label?: string | undefined;
  /** The maximum number of issues to report. The default is 100. */
  readonly maxIssues?: number | undefined;
  /** Formats messages for end users instead of developers: `import de from 'guardsmith/locales/de'`. */
  readonly locale?: Locale | undefined;
  /** The second argument of each predicate and `ParseWith` function in this call. */
  readonly context?: unknown;
}

/**
 * Options for the {@link TypeCheckError} that a call throws.
 *
 * @example
 * ```ts
 * import { parse, type ErrorOptions } from 'guardsmith';
 *
 * const options: ErrorOptions = { label: 'body', status: 400 };
 * parse<number>('one', options); // throws body: expected number, got string
 * ```
 */
export interface ErrorOptions extends IssueOptions {
  /** Replaces the error's message. */
  readonly message?: string | ((issues: Issue[]) => string) | undefined;
  /** Is copied to the error's `id`, to identify the call. */
  readonly id?: string | undefined;
  /** Is copied to the error's `status` and `statusCode`, which web frameworks read. */
  readonly status?: number | undefined;
}
