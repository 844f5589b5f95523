/**
 * Request parsing, response filtering and OpenAPI documents for Express 5.
 *
 * @module guardsmith/express
 */
import { buildOpenApiDocument } from '../runtime/express/openapi-document.js';
import { createRouteMiddleware } from '../runtime/express/validate-route.js';
import type { InferSchemaType } from '../runtime/http/payload-schema.js';
import type { Schema } from '../runtime/schema/schema.js';

/** A schema for all media types, or one for each media type or range under `content`. */
type BodySchema = { readonly description?: string; readonly headers?: object } & (
  Schema<unknown> | { readonly content: Readonly<Record<string, { readonly schema: Schema<unknown> }>> }
);

/**
 * The schemas of an Express route, and the fields of its OpenAPI operation.
 *
 * @example
 * ```ts
 * import { schemaFor } from 'guardsmith';
 * import type { RouteOptions } from 'guardsmith/express';
 *
 * const options = { summary: 'Finds a user', params: schemaFor<{ id: number }>() } satisfies RouteOptions;
 * ```
 */
export interface RouteOptions {
  /** Parses `request.params`, coercing from strings. */
  readonly params?: Schema<unknown>;
  /** Parses `request.query`, coercing from strings. */
  readonly query?: Schema<unknown>;
  /** Parses `request.headers`. Names are case-insensitive, and undeclared headers are kept. */
  readonly headers?: Schema<unknown>;
  /** Parses `request.body`, which a body parser such as `express.json()` must have set. */
  readonly body?: BodySchema;
  /** Serializes responses. A key is a status, a range such as `'2xx'`, or `'default'`. */
  readonly response?: Readonly<Record<number | string, BodySchema>>;
  /** The operation's one-line summary. */
  readonly summary?: string;
  /** The operation's description. */
  readonly description?: string;
  /** The operation's unique name, which client generators use. */
  readonly operationId?: string;
  /** The groups under which the operation is listed. */
  readonly tags?: readonly string[];
  /** Marks the operation as deprecated. */
  readonly deprecated?: boolean;
  /** The operation's security requirements. They are documented, not enforced. */
  readonly security?: readonly Readonly<Record<string, readonly string[]>>[];
  /** OpenAPI extensions. */
  readonly [extension: `x-${string}`]: unknown;
}

/**
 * Express infers one request type for all handlers of a route. The index signatures keep it assignable to Express's
 * default types for `params` and `query`, so that the route can also have untyped middleware.
 */
interface DefaultTypeCompatibility {
  params: Record<string, never>;
  query: Record<string, undefined>;
  body: unknown;
}

type TypedRequest<Options> = {
  [Part in keyof Options & keyof DefaultTypeCompatibility]: InferSchemaType<Options[Part]> &
    DefaultTypeCompatibility[Part];
};

/** `send` shares its parameter type with `json`, and also accepts text and bytes. */
type TypedResponse<Options> = Options extends { readonly response: infer Responses }
  ? { json: (body?: InferSchemaType<Responses[keyof Responses]> | string | Uint8Array) => unknown }
  : unknown;

/**
 * Creates an Express 5 middleware that parses the request, and strips undeclared keys from the response. The route's
 * later handlers get the types of the schemas. An invalid request goes to the error handlers as a `TypeCheckError`, and
 * gets a 400 response with its issues if none of them responds.
 *
 * @param options - The route's schemas, and the fields of its OpenAPI operation.
 * @returns The middleware.
 * @throws `TypeError` if `options` has an unknown key or a schema that cannot be enforced.
 *
 * @example
 * ```ts
 * import express from 'express';
 * import { schemaFor } from 'guardsmith';
 * import { validateRoute } from 'guardsmith/express';
 *
 * const row = { id: 1, passwordHash: 'secret' };
 * const validate = validateRoute({ params: schemaFor<{ id: number }>(), response: { 200: schemaFor<{ id: number }>() } });
 * express().get('/users/:id', validate, (request, response) => {
 *   if (request.params.id === row.id) response.json(row); // Sends {"id":1}
 *   else response.sendStatus(404);
 * });
 * ```
 */
export function validateRoute<Options extends RouteOptions>(
  options: Options & Record<Exclude<keyof Options, keyof RouteOptions>, never>,
): (request: TypedRequest<Options>, response: TypedResponse<Options>, next: (error?: unknown) => void) => void {
  // The public parameter types list only the members from which Express infers the handlers' types.
  return createRouteMiddleware(options) as never;
}

/**
 * The top-level fields of an OpenAPI document. Any other field, such as `servers` or `security`, is allowed too.
 *
 * @example
 * ```ts
 * import type { OpenApiOptions } from 'guardsmith/express';
 *
 * const options: OpenApiOptions = { info: { title: 'Users', version: '1.0.0' }, servers: [{ url: '/api' }] };
 * ```
 */
export interface OpenApiOptions {
  /** The document's Info Object. */
  readonly info: { readonly title: string; readonly version: string; readonly [field: string]: unknown };
  readonly [field: string]: unknown;
}

/**
 * Creates an OpenAPI 3.1 document for the routes that use {@link validateRoute}, including those of nested routers.
 *
 * @param routers - Express routers or applications, by mount path.
 * @param options - The document's other fields. Its `paths` and `components` are merged with the generated ones.
 * @returns The document, as JSON-safe data.
 * @throws `TypeError` if a value in `routers` is not a router.
 *
 * @example
 * ```ts
 * import express from 'express';
 * import { schemaFor } from 'guardsmith';
 * import { createOpenApiDocument, validateRoute } from 'guardsmith/express';
 *
 * const users = express.Router().get('/:id', validateRoute({ params: schemaFor<{ id: number }>() }));
 * const document = createOpenApiDocument({ '/users': users }, { info: { title: 'Users', version: '1.0.0' } });
 * Object.keys(document.paths); // => ['/users/{id}']
 * ```
 */
export function createOpenApiDocument(
  routers: Readonly<Record<string, object>>,
  options: OpenApiOptions,
): OpenApiOptions & {
  openapi: string;
  paths: Record<string, Record<string, unknown>>;
  components: { schemas: Record<string, unknown> };
} {
  return buildOpenApiDocument(routers, options) as never;
}
