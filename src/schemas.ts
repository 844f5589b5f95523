import type { JsonSchemaOptions, Schema } from '../runtime/schema/schema.js';
import type { StandardSchema } from '../runtime/schema/standard-schema.js';
import type { ParseOptions } from '../runtime/coercion/parse-options.js';
import type { GuardOptions } from './guards.js';
import type { Input } from './derived-types.js';
import type { Json } from './json-type.js';
import { createNotTransformedError } from './not-transformed.js';
import type { KeyCaseOptions } from '../runtime/graph/key-case.js';

/** The transformer recognizes this file's functions as guardsmith's by this export. */
export type DeclaredByGuardsmith = true;

/**
 * Creates a schema object for `T`. With `coerce: 'json'`, the input type that clients infer also
 * accepts the serialized forms, such as a string for a `bigint`.
 *
 * @typeParam T - The expected type.
 * @param options - The options of {@link parse}, with `coerce: 'json'`.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemaFor } from 'guardsmith';
 *
 * schemaFor<{ id: bigint }>({ coerce: 'json' }).parse({ id: '7' }); // => { id: 7n }
 * ```
 */
export function schemaFor<T>(
  options: GuardOptions & KeyCaseOptions<undefined> & ParseOptions & { readonly coerce: 'json' },
): Schema<T, Input<T, { coerce: 'json' }>, Json<T>>;
/**
 * Creates a schema object for `T`, with keys in snake_case and JSON input.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemaFor } from 'guardsmith';
 *
 * const schema = schemaFor<{ pageSize: number }>({ keyCase: 'snake_case', coerce: 'json' });
 * schema.parse({ page_size: 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'snake_case'; readonly coerce: 'json' },
): Schema<T, Input<T, { keyCase: 'snake_case'; coerce: 'json' }>, Json<T, { keyCase: 'snake_case' }>>;
/**
 * Creates a schema object for `T`, with keys in snake_case.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemaFor } from 'guardsmith';
 *
 * const schema = schemaFor<{ pageSize: number }>({ keyCase: 'snake_case' });
 * schema.parse({ page_size: 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'snake_case' },
): Schema<T, Input<T, { keyCase: 'snake_case' }>, Json<T, { keyCase: 'snake_case' }>>;
/**
 * Creates a schema object for `T`, with keys in kebab-case and JSON input.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemaFor } from 'guardsmith';
 *
 * const schema = schemaFor<{ pageSize: number }>({ keyCase: 'kebab-case', coerce: 'json' });
 * schema.parse({ 'page-size': 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'kebab-case'; readonly coerce: 'json' },
): Schema<T, Input<T, { keyCase: 'kebab-case'; coerce: 'json' }>, Json<T, { keyCase: 'kebab-case' }>>;
/**
 * Creates a schema object for `T`, with keys in kebab-case.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemaFor } from 'guardsmith';
 *
 * const schema = schemaFor<{ pageSize: number }>({ keyCase: 'kebab-case' });
 * schema.parse({ 'page-size': 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'kebab-case' },
): Schema<T, Input<T, { keyCase: 'kebab-case' }>, Json<T, { keyCase: 'kebab-case' }>>;
/**
 * Creates a schema object for `T`, with keys in PascalCase and JSON input.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemaFor } from 'guardsmith';
 *
 * const schema = schemaFor<{ pageSize: number }>({ keyCase: 'PascalCase', coerce: 'json' });
 * schema.parse({ PageSize: 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'PascalCase'; readonly coerce: 'json' },
): Schema<T, Input<T, { keyCase: 'PascalCase'; coerce: 'json' }>, Json<T, { keyCase: 'PascalCase' }>>;
/**
 * Creates a schema object for `T`, with keys in PascalCase.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemaFor } from 'guardsmith';
 *
 * const schema = schemaFor<{ pageSize: number }>({ keyCase: 'PascalCase' });
 * schema.parse({ PageSize: 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'PascalCase' },
): Schema<T, Input<T, { keyCase: 'PascalCase' }>, Json<T, { keyCase: 'PascalCase' }>>;
/**
 * Creates a schema object for `T`, with keys in SCREAMING_SNAKE_CASE and JSON input.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemaFor } from 'guardsmith';
 *
 * const schema = schemaFor<{ pageSize: number }>({ keyCase: 'SCREAMING_SNAKE_CASE', coerce: 'json' });
 * schema.parse({ PAGE_SIZE: 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'SCREAMING_SNAKE_CASE'; readonly coerce: 'json' },
): Schema<
  T,
  Input<T, { keyCase: 'SCREAMING_SNAKE_CASE'; coerce: 'json' }>,
  Json<T, { keyCase: 'SCREAMING_SNAKE_CASE' }>
>;
/**
 * Creates a schema object for `T`, with keys in SCREAMING_SNAKE_CASE.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemaFor } from 'guardsmith';
 *
 * const schema = schemaFor<{ pageSize: number }>({ keyCase: 'SCREAMING_SNAKE_CASE' });
 * schema.parse({ PAGE_SIZE: 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'SCREAMING_SNAKE_CASE' },
): Schema<T, Input<T, { keyCase: 'SCREAMING_SNAKE_CASE' }>, Json<T, { keyCase: 'SCREAMING_SNAKE_CASE' }>>;
/**
 * Creates a schema object for `T`. It implements Standard Schema and Standard JSON Schema.
 *
 * @typeParam T - The expected type.
 * @param options - The options of {@link parse}, which become the defaults of each method.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemaFor } from 'guardsmith';
 *
 * const search = schemaFor<{ page: number }>({ coerce: true });
 * search.parse({ page: '2' }); // => { page: 2 }
 * ```
 */
export function schemaFor<T>(
  options?: GuardOptions & KeyCaseOptions<undefined> & ParseOptions,
): Schema<T, Input<T>, Json<T>>;
export function schemaFor(): unknown {
  throw createNotTransformedError('schemaFor');
}

/**
 * Creates a minimal Standard Schema for `T`. With `coerce: 'json'`, the input type that clients infer also
 * accepts the serialized forms, such as a string for a `bigint`.
 *
 * @typeParam T - The expected type.
 * @param options - The options of {@link parse}, with `coerce: 'json'`.
 * @returns An object whose only property is `'~standard'`.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { standardSchemaFor } from 'guardsmith';
 *
 * standardSchemaFor<bigint>({ coerce: 'json' })['~standard'].validate('7'); // => { value: 7n }
 * ```
 */
export function standardSchemaFor<T>(
  options: GuardOptions & KeyCaseOptions<undefined> & ParseOptions & { readonly coerce: 'json' },
): StandardSchema<T, Input<T, { coerce: 'json' }>>;
/**
 * Creates a minimal Standard Schema for `T`, with keys in snake_case and JSON input.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { standardSchemaFor } from 'guardsmith';
 *
 * const schema = standardSchemaFor<{ pageSize: number }>({ keyCase: 'snake_case', coerce: 'json' });
 * schema['~standard'].validate({ page_size: 20 }); // => { value: { pageSize: 20 } }
 * ```
 */
export function standardSchemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'snake_case'; readonly coerce: 'json' },
): StandardSchema<T, Input<T, { keyCase: 'snake_case'; coerce: 'json' }>>;
/**
 * Creates a minimal Standard Schema for `T`, with keys in snake_case.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { standardSchemaFor } from 'guardsmith';
 *
 * const schema = standardSchemaFor<{ pageSize: number }>({ keyCase: 'snake_case' });
 * schema['~standard'].validate({ page_size: 20 }); // => { value: { pageSize: 20 } }
 * ```
 */
export function standardSchemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'snake_case' },
): StandardSchema<T, Input<T, { keyCase: 'snake_case' }>>;
/**
 * Creates a minimal Standard Schema for `T`, with keys in kebab-case and JSON input.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { standardSchemaFor } from 'guardsmith';
 *
 * const schema = standardSchemaFor<{ pageSize: number }>({ keyCase: 'kebab-case', coerce: 'json' });
 * schema['~standard'].validate({ 'page-size': 20 }); // => { value: { pageSize: 20 } }
 * ```
 */
export function standardSchemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'kebab-case'; readonly coerce: 'json' },
): StandardSchema<T, Input<T, { keyCase: 'kebab-case'; coerce: 'json' }>>;
/**
 * Creates a minimal Standard Schema for `T`, with keys in kebab-case.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { standardSchemaFor } from 'guardsmith';
 *
 * const schema = standardSchemaFor<{ pageSize: number }>({ keyCase: 'kebab-case' });
 * schema['~standard'].validate({ 'page-size': 20 }); // => { value: { pageSize: 20 } }
 * ```
 */
export function standardSchemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'kebab-case' },
): StandardSchema<T, Input<T, { keyCase: 'kebab-case' }>>;
/**
 * Creates a minimal Standard Schema for `T`, with keys in PascalCase and JSON input.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { standardSchemaFor } from 'guardsmith';
 *
 * const schema = standardSchemaFor<{ pageSize: number }>({ keyCase: 'PascalCase', coerce: 'json' });
 * schema['~standard'].validate({ PageSize: 20 }); // => { value: { pageSize: 20 } }
 * ```
 */
export function standardSchemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'PascalCase'; readonly coerce: 'json' },
): StandardSchema<T, Input<T, { keyCase: 'PascalCase'; coerce: 'json' }>>;
/**
 * Creates a minimal Standard Schema for `T`, with keys in PascalCase.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { standardSchemaFor } from 'guardsmith';
 *
 * const schema = standardSchemaFor<{ pageSize: number }>({ keyCase: 'PascalCase' });
 * schema['~standard'].validate({ PageSize: 20 }); // => { value: { pageSize: 20 } }
 * ```
 */
export function standardSchemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'PascalCase' },
): StandardSchema<T, Input<T, { keyCase: 'PascalCase' }>>;
/**
 * Creates a minimal Standard Schema for `T`, with keys in SCREAMING_SNAKE_CASE and JSON input.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { standardSchemaFor } from 'guardsmith';
 *
 * const schema = standardSchemaFor<{ pageSize: number }>({ keyCase: 'SCREAMING_SNAKE_CASE', coerce: 'json' });
 * schema['~standard'].validate({ PAGE_SIZE: 20 }); // => { value: { pageSize: 20 } }
 * ```
 */
export function standardSchemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'SCREAMING_SNAKE_CASE'; readonly coerce: 'json' },
): StandardSchema<T, Input<T, { keyCase: 'SCREAMING_SNAKE_CASE'; coerce: 'json' }>>;
/**
 * Creates a minimal Standard Schema for `T`, with keys in SCREAMING_SNAKE_CASE.
 *
 * @param options - The options of {@link parse}.
 * @returns The schema.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { standardSchemaFor } from 'guardsmith';
 *
 * const schema = standardSchemaFor<{ pageSize: number }>({ keyCase: 'SCREAMING_SNAKE_CASE' });
 * schema['~standard'].validate({ PAGE_SIZE: 20 }); // => { value: { pageSize: 20 } }
 * ```
 */
export function standardSchemaFor<T>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'SCREAMING_SNAKE_CASE' },
): StandardSchema<T, Input<T, { keyCase: 'SCREAMING_SNAKE_CASE' }>>;
/**
 * Creates a minimal Standard Schema for `T`, for form and router libraries in a browser. Its results equal those of
 * {@link schemaFor}, and it bundles only the coercion mode that `options` names.
 *
 * @typeParam T - The expected type.
 * @param options - The options of {@link parse}.
 * @returns An object whose only property is `'~standard'`.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { standardSchemaFor } from 'guardsmith';
 *
 * const booking = standardSchemaFor<{ seats: number }>({ coerce: 'form' });
 * booking['~standard'].validate({ seats: '2' }); // => { value: { seats: 2 } }
 * ```
 */
export function standardSchemaFor<T>(
  options?: GuardOptions & KeyCaseOptions<undefined> & ParseOptions,
): StandardSchema<T, Input<T>>;
export function standardSchemaFor(): unknown {
  throw createNotTransformedError('standardSchemaFor');
}

/**
 * Creates a schema for each property of `Types`. With `coerce: 'json'`, the input type that clients infer also
 * accepts the serialized forms, such as a string for a `bigint`.
 *
 * @typeParam Types - An object type that maps names to the types to validate.
 * @param options - The options of {@link parse}, with `coerce: 'json'`.
 * @returns An object of schemas, with a null prototype.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemasFor } from 'guardsmith';
 *
 * schemasFor<{ id: bigint }>({ coerce: 'json' }).id.parse('7'); // => 7n
 * ```
 */
export function schemasFor<Types>(
  options: GuardOptions & KeyCaseOptions<undefined> & ParseOptions & { readonly coerce: 'json' },
): {
  [Key in keyof Types]: Schema<Types[Key], Input<Types[Key], { coerce: 'json' }>, Json<Types[Key]>>;
};
/**
 * Creates a schema for each property of `Types`, with keys in snake_case and JSON input.
 *
 * @param options - The options of {@link parse}.
 * @returns The schemas.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemasFor } from 'guardsmith';
 *
 * const schema = schemasFor<{ list: { pageSize: number } }>({ keyCase: 'snake_case', coerce: 'json' });
 * schema.list.parse({ page_size: 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemasFor<Types>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'snake_case'; readonly coerce: 'json' },
): {
  [Key in keyof Types]: Schema<
    Types[Key],
    Input<Types[Key], { keyCase: 'snake_case'; coerce: 'json' }>,
    Json<Types[Key], { keyCase: 'snake_case' }>
  >;
};
/**
 * Creates a schema for each property of `Types`, with keys in snake_case.
 *
 * @param options - The options of {@link parse}.
 * @returns The schemas.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemasFor } from 'guardsmith';
 *
 * const schema = schemasFor<{ list: { pageSize: number } }>({ keyCase: 'snake_case' });
 * schema.list.parse({ page_size: 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemasFor<Types>(options: GuardOptions & ParseOptions & { readonly keyCase: 'snake_case' }): {
  [Key in keyof Types]: Schema<
    Types[Key],
    Input<Types[Key], { keyCase: 'snake_case' }>,
    Json<Types[Key], { keyCase: 'snake_case' }>
  >;
};
/**
 * Creates a schema for each property of `Types`, with keys in kebab-case and JSON input.
 *
 * @param options - The options of {@link parse}.
 * @returns The schemas.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemasFor } from 'guardsmith';
 *
 * const schema = schemasFor<{ list: { pageSize: number } }>({ keyCase: 'kebab-case', coerce: 'json' });
 * schema.list.parse({ 'page-size': 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemasFor<Types>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'kebab-case'; readonly coerce: 'json' },
): {
  [Key in keyof Types]: Schema<
    Types[Key],
    Input<Types[Key], { keyCase: 'kebab-case'; coerce: 'json' }>,
    Json<Types[Key], { keyCase: 'kebab-case' }>
  >;
};
/**
 * Creates a schema for each property of `Types`, with keys in kebab-case.
 *
 * @param options - The options of {@link parse}.
 * @returns The schemas.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemasFor } from 'guardsmith';
 *
 * const schema = schemasFor<{ list: { pageSize: number } }>({ keyCase: 'kebab-case' });
 * schema.list.parse({ 'page-size': 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemasFor<Types>(options: GuardOptions & ParseOptions & { readonly keyCase: 'kebab-case' }): {
  [Key in keyof Types]: Schema<
    Types[Key],
    Input<Types[Key], { keyCase: 'kebab-case' }>,
    Json<Types[Key], { keyCase: 'kebab-case' }>
  >;
};
/**
 * Creates a schema for each property of `Types`, with keys in PascalCase and JSON input.
 *
 * @param options - The options of {@link parse}.
 * @returns The schemas.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemasFor } from 'guardsmith';
 *
 * const schema = schemasFor<{ list: { pageSize: number } }>({ keyCase: 'PascalCase', coerce: 'json' });
 * schema.list.parse({ PageSize: 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemasFor<Types>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'PascalCase'; readonly coerce: 'json' },
): {
  [Key in keyof Types]: Schema<
    Types[Key],
    Input<Types[Key], { keyCase: 'PascalCase'; coerce: 'json' }>,
    Json<Types[Key], { keyCase: 'PascalCase' }>
  >;
};
/**
 * Creates a schema for each property of `Types`, with keys in PascalCase.
 *
 * @param options - The options of {@link parse}.
 * @returns The schemas.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemasFor } from 'guardsmith';
 *
 * const schema = schemasFor<{ list: { pageSize: number } }>({ keyCase: 'PascalCase' });
 * schema.list.parse({ PageSize: 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemasFor<Types>(options: GuardOptions & ParseOptions & { readonly keyCase: 'PascalCase' }): {
  [Key in keyof Types]: Schema<
    Types[Key],
    Input<Types[Key], { keyCase: 'PascalCase' }>,
    Json<Types[Key], { keyCase: 'PascalCase' }>
  >;
};
/**
 * Creates a schema for each property of `Types`, with keys in SCREAMING_SNAKE_CASE and JSON input.
 *
 * @param options - The options of {@link parse}.
 * @returns The schemas.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemasFor } from 'guardsmith';
 *
 * const schema = schemasFor<{ list: { pageSize: number } }>({ keyCase: 'SCREAMING_SNAKE_CASE', coerce: 'json' });
 * schema.list.parse({ PAGE_SIZE: 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemasFor<Types>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'SCREAMING_SNAKE_CASE'; readonly coerce: 'json' },
): {
  [Key in keyof Types]: Schema<
    Types[Key],
    Input<Types[Key], { keyCase: 'SCREAMING_SNAKE_CASE'; coerce: 'json' }>,
    Json<Types[Key], { keyCase: 'SCREAMING_SNAKE_CASE' }>
  >;
};
/**
 * Creates a schema for each property of `Types`, with keys in SCREAMING_SNAKE_CASE.
 *
 * @param options - The options of {@link parse}.
 * @returns The schemas.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemasFor } from 'guardsmith';
 *
 * const schema = schemasFor<{ list: { pageSize: number } }>({ keyCase: 'SCREAMING_SNAKE_CASE' });
 * schema.list.parse({ PAGE_SIZE: 20 }); // => { pageSize: 20 }
 * ```
 */
export function schemasFor<Types>(
  options: GuardOptions & ParseOptions & { readonly keyCase: 'SCREAMING_SNAKE_CASE' },
): {
  [Key in keyof Types]: Schema<
    Types[Key],
    Input<Types[Key], { keyCase: 'SCREAMING_SNAKE_CASE' }>,
    Json<Types[Key], { keyCase: 'SCREAMING_SNAKE_CASE' }>
  >;
};
/**
 * Creates a schema for each property of `Types`, for when a header or a topic selects the type.
 *
 * @typeParam Types - An object type that maps names to the types to validate.
 * @param options - The options of {@link parse}, which become the defaults of each schema.
 * @returns An object of schemas, with a null prototype.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { schemasFor } from 'guardsmith';
 *
 * const events = schemasFor<{ ping: { id: number }; push: { ref: string } }>();
 * events.push.is({ ref: 'main' }); // => true
 * ```
 */
export function schemasFor<Types>(options?: GuardOptions & KeyCaseOptions<undefined> & ParseOptions): {
  [Key in keyof Types]: Schema<Types[Key], Input<Types[Key]>, Json<Types[Key]>>;
};
export function schemasFor(): unknown {
  throw createNotTransformedError('schemasFor');
}

/**
 * Generates the JSON Schema of `T` at build time.
 *
 * @typeParam T - The type to describe.
 * @param options - The dialect, the reference style, `exact` and `keyCase`, written as literals.
 * @returns A new JSON Schema object on each call.
 * @throws `Error` if the call was not transformed.
 * @example
 * ```ts
 * import { jsonSchemaFor } from 'guardsmith';
 *
 * jsonSchemaFor<string | null>({ target: 'openapi-3.0' }); // => { type: 'string', nullable: true }
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the transformer reads T
export function jsonSchemaFor<T>(options?: GuardOptions & KeyCaseOptions & JsonSchemaOptions): Record<string, unknown>;
export function jsonSchemaFor(): unknown {
  throw createNotTransformedError('jsonSchemaFor');
}
