// Checks the options of `validateRoute`, and creates its middleware.
import { assertValidHeaders } from '../http/headers.js';
import { toPayloadSchema, type Fields, type PayloadSchema } from '../http/payload-schema.js';
import { toThrownError } from '../http/request-errors.js';
import type { PartName, RequestSchemas } from '../http/request-parser.js';
import { assertValidResponse, createResponseSelector } from '../http/response-schemas.js';
import { assertParsableRequest } from '../http/request-parser.js';
import type { Middleware, Next, Response } from './express-types.js';
import { createExpressRequestParser } from './parse-request.js';
import { filterResponse, forwardError } from './response-filter.js';

export interface RouteDefinition {
  readonly requests: RequestSchemas;
  /** By lower-case status key. */
  readonly responses: ReadonlyMap<string, PayloadSchema>;
  /** Fields of the OpenAPI operation, such as `summary`. */
  readonly operation: Fields;
}

/** The key of a middleware's `RouteDefinition`. It is shared by the CommonJS and ES module copies of this file. */
const DEFINITION_KEY = /* @__PURE__ */ Symbol.for('guardsmith.express.route');

const PART_NAMES_BY_OPTION: ReadonlyMap<string, PartName> = /* @__PURE__ */ new Map([
  ['params', 'params'],
  ['query', 'querystring'],
  ['headers', 'headers'],
  ['body', 'body'],
] as const);

const OPERATION_FIELD = /^(?:summary|description|operationId|tags|deprecated|security|x-.+)$/;

export function createRouteMiddleware(options: object): Middleware {
  const definition = readDefinition(options);
  const parseRequest = createExpressRequestParser(definition.requests);
  const selector = definition.responses.size > 0 ? createResponseSelector(definition.responses) : undefined;

  const validateRoute: Middleware = (request, response, next) => {
    if (selector) filterResponse(response, selector, next);
    let outcome;
    try {
      outcome = parseRequest(request);
    } catch (thrown) {
      return next(toThrownError(thrown));
    }
    if (!(outcome instanceof Promise)) return continueRoute(outcome, response, next);
    outcome.then(
      (error) => continueRoute(error, response, next),
      (thrown: unknown) => next(toThrownError(thrown)),
    );
  };
  return Object.assign(validateRoute, { [DEFINITION_KEY]: definition });
}

/** Returns `undefined` unless `handler` is a result of `validateRoute`. */
export function getRouteDefinition(handler: object): RouteDefinition | undefined {
  return (handler as { [DEFINITION_KEY]?: RouteDefinition })[DEFINITION_KEY];
}

function continueRoute(error: Error | undefined, response: Response, next: Next): void {
  if (error) forwardError(response, error, next);
  else next();
}

function rejectOptions(problem: string): never {
  throw new TypeError(`guardsmith: validateRoute() ${problem}`);
}

function readDefinition(options: object): RouteDefinition {
  if ('~standard' in options) rejectOptions('has a schema as its whole argument. Write { body: schemaFor<T>() }.');
  const requests = new Map<PartName, PayloadSchema>();
  const responses = new Map<string, PayloadSchema>();
  const operation: Fields = {};
  for (const [key, value] of Object.entries(options as Fields)) {
    const partName = PART_NAMES_BY_OPTION.get(key);
    if (partName) requests.set(partName, readRequestSchema(key, value));
    else if (OPERATION_FIELD.test(key)) operation[key] = value;
    else if (key !== 'response')
      rejectOptions(`has the unknown option "${key}". Put schemas under params, query, headers, body or response.`);
    else if (typeof value !== 'object' || value === null || '~standard' in value)
      rejectOptions('expects schemas by status under "response". Write response: { 200: schemaFor<T>() }.');
    else
      for (const [statusKey, definition] of Object.entries(value)) {
        const schema = requirePayloadSchema(`response.${statusKey}`, definition);
        assertValidResponse(statusKey, schema, rejectOptions);
        responses.set(statusKey.toLowerCase(), schema);
      }
  }
  return { requests, responses, operation };
}

function readRequestSchema(key: string, definition: unknown): PayloadSchema {
  const schema = requirePayloadSchema(key, definition);
  assertParsableRequest(key, schema, rejectOptions);
  if (key === 'body') return schema;
  if (!schema.typed) rejectOptions(`has "content" under "${key}", which has no media type. Pass one schemaFor<T>().`);
  if (key === 'headers') assertValidHeaders(schema.typed, rejectOptions);
  return schema;
}

/** Express enforces no schemas itself, so any other value would be ignored. `undefined` may be a circular import. */
function requirePayloadSchema(key: string, definition: unknown): PayloadSchema {
  const schema = toPayloadSchema(definition, rejectOptions);
  if (schema && [...schema.content.values()].every(Boolean)) return schema;
  const found = definition === undefined ? 'undefined' : 'another kind of value';
  return rejectOptions(`expects a guardsmith schema under "${key}", but found ${found}. Pass schemaFor<T>().`);
}
