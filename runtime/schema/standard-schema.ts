// The types of version 1 of the Standard Schema and Standard JSON Schema specifications, and the schema that
// `standardSchemaFor` returns. To keep that schema small, this file imports no coercion mode.
import type { ParseOptions } from '../coercion/parse-options.js';
import type { IssueFormatter } from '../issues/create-issues.js';
import { Failure } from '../issues/failure.js';
import type { Issue, IssueOptions } from '../issues/issue.js';
import { mergeOptions } from './schema-options.js';

export interface StandardOptions {
  /** For `validate`, the options of `parse`. */
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

export interface StandardJsonSchemaOptions extends StandardOptions {
  readonly target: string;
}

export type StandardResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/**
 * The `~standard` property of a schema, as the Standard Schema and Standard JSON Schema specifications define it.
 *
 * @example
 * ```ts
 * import { schemaFor, type StandardProps } from 'guardsmith';
 *
 * const props: StandardProps<unknown, number> = schemaFor<number>()['~standard'];
 * props.validate(1); // => { value: 1 }
 * ```
 */
export interface StandardProps<Input, Output> {
  readonly version: 1;
  readonly vendor: string;
  /** Returns a promise only if the type has an async refinement (`SatisfiesAsync`). */
  readonly validate: (
    value: unknown,
    options?: StandardOptions,
  ) => StandardResult<Output> | Promise<StandardResult<Output>>;
  readonly jsonSchema: {
    readonly input: (options: StandardJsonSchemaOptions) => Record<string, unknown>;
    readonly output: (options: StandardJsonSchemaOptions) => Record<string, unknown>;
  };
  /** For type inference only. It is absent at run time. */
  readonly types?: { readonly input: Input; readonly output: Output } | undefined;
}

/**
 * A Standard Schema with only `validate`, as {@link standardSchemaFor} returns it.
 *
 * @typeParam T - The parsed type.
 * @typeParam Input - The input type that libraries infer for their clients.
 * @example
 * ```ts
 * import { standardSchemaFor, type StandardSchema } from 'guardsmith';
 *
 * const signup: StandardSchema<{ name: string }> = standardSchemaFor<{ name: string }>({ coerce: 'form' });
 * ```
 */
export interface StandardSchema<T, Input = unknown> {
  readonly '~standard': Omit<StandardProps<Input, T>, 'jsonSchema'>;
}

export function toStandardResult(
  result: unknown,
  options: IssueOptions | undefined,
  format: IssueFormatter,
): StandardResult<unknown> {
  return result instanceof Failure ? { issues: format(result, options, { omitsLocation: true }) } : { value: result };
}

export function createStandardSchema(
  validate: (
    value: unknown,
    options: ParseOptions | undefined,
  ) => ReturnType<StandardProps<unknown, unknown>['validate']>,
  options?: ParseOptions,
): StandardSchema<unknown> {
  const bound = { ...options };
  return {
    '~standard': {
      version: 1,
      vendor: 'guardsmith',
      validate(value, standardOptions) {
        const callOptions = mergeOptions(bound, standardOptions?.libraryOptions) as ParseOptions;
        if (
          callOptions.coerce !== bound.coerce ||
          (callOptions.keepUnknown && !bound.keepUnknown) ||
          (callOptions.locale && !bound.locale)
        )
          throw new TypeError(
            'guardsmith: pass coerce, keepUnknown and locale to standardSchemaFor, not in libraryOptions.',
          );
        return validate(value, callOptions);
      },
    },
  };
}
