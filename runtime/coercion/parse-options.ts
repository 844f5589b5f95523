import type { ErrorOptions } from '../issues/issue.js';

/**
 * Options for {@link parse} and the other parsers.
 *
 * @example
 * ```ts
 * import { parse, type ParseOptions } from 'guardsmith';
 *
 * const options: ParseOptions = { coerce: true, keepUnknown: true };
 * parse<{ page: number }>({ page: '2', sort: 'name' }, options); // => { page: 2, sort: 'name' }
 * ```
 */
export interface ParseOptions extends ErrorOptions {
  /**
   * The coercion mode, which selects the conversions for an input format. `true` converts strings to the declared
   * types, as for a query. `'dates'` converts only ISO 8601 strings to dates. `'json'` reads everything that
   * `stringify` writes, `'form'` form submissions, `'env'` environment variables, and `'llm'` the structured output of
   * a model.
   */
  readonly coerce?: boolean | 'dates' | 'json' | 'form' | 'env' | 'llm' | undefined;
  /** For `'form'` and `'env'`: the IANA time zone of a date or time that has no offset, such as `'Europe/Berlin'`. */
  readonly timeZone?: string | undefined;
  /** For `'llm'`: the provider whose JSON Schema subset a schema exposes. The default is `'openai'`. */
  readonly provider?: 'openai' | 'anthropic' | 'google' | undefined;
  /** Keeps undeclared keys instead of stripping them. */
  readonly keepUnknown?: boolean | undefined;
}
