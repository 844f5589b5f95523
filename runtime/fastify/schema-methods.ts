// Fastify's request and reply methods that use a route's compiled schemas. They do not know guardsmith's schemas, so
// each is overridden for those, and delegates to Fastify for all others.
import { createHeaderMapper } from '../http/headers.js';
import { getMediaType, isJson, JSON_TYPE } from '../http/media-types.js';
import {
  findTypedSchema,
  hasAsyncRefinement,
  toTypedSchema,
  type Fields,
  type TypedSchema,
} from '../http/payload-schema.js';
import { toValidationEntry, type ValidationEntry } from '../http/request-errors.js';
import { getParseOptions, type PartName } from '../http/request-parser.js';
import { requireTypedSchema, type ResponseSelector } from '../http/response-schemas.js';
import type { Result } from '../issues/issue.js';
import type { App, Reply, Request } from './fastify-types.js';
import { serializeForReply } from './reply-hooks.js';
import { toPartName, type RouteSchema } from './route-schema.js';

/** The key of a route's `TypedRoute` in its `schema`. It is shared by the CommonJS and ES module copies of this file. */
export const ROUTE_KEY = /* @__PURE__ */ Symbol.for('guardsmith.fastify.route');

export type TypedRoute = RouteSchema & ResponseSelector;

/** As ajv's validation functions, it stores the errors of its latest call. */
type Validator = ((input: unknown) => boolean) & { errors: ValidationEntry[] | null };

type Serializer = (value: unknown) => string;

/** Returns the result of a method, or `undefined` to delegate the call to Fastify. */
type Override<This> = (self: This, ...args: never[]) => unknown;

const REQUEST_OVERRIDES: Record<string, Override<Request>> = {
  getValidationFunction: findValidator,
  compileValidationSchema: findValidator,
  // As in Fastify, the route's schema for `partName` has priority over `schema`.
  validateInput: (request, input: unknown, schema: unknown, partName?: string) =>
    (findValidator(request, partName) ?? findValidator(request, schema, partName))?.(input),
};

const REPLY_OVERRIDES: Record<string, Override<Reply>> = {
  getSerializationFunction: findSerializer,
  compileSerializationSchema: (reply, schema: unknown) => findSerializer(reply, schema),
  // The arguments after `value` are `(status, contentType?)` or `(schema, status?, contentType?)`.
  serializeInput(reply, value: unknown, ...args: unknown[]) {
    const hasSchema = typeof args[0] === 'object';
    const [status, contentType] = hasSchema ? args.slice(1) : args;
    return (findSerializer(reply, status, contentType) ?? findSerializer(reply, args[0], contentType))?.(value);
  },
  serialize(reply, value: unknown) {
    const schema = findRoute(reply.request)?.selectSchema(reply.statusCode, true);
    const typed = schema && requireTypedSchema(schema, getMediaType(reply.getHeader('content-type')) || JSON_TYPE);
    if (!typed) return undefined;
    return hasCustomFormat(reply)
      ? getFastifyMethod(reply, 'serialize').call(reply, typed.schema.encode(value))
      : serializeForReply(reply, typed, value);
  },
};

/** Overrides the methods in the scope of `app`, unless an enclosing scope has. */
export function overrideSchemaMethods(app: App): void {
  if (app.hasDecorator(ROUTE_KEY)) return;
  app.decorate(ROUTE_KEY, true);
  for (const [name, override] of Object.entries(REQUEST_OVERRIDES))
    app.decorateRequest(name, createDecorator(name, override));
  for (const [name, override] of Object.entries(REPLY_OVERRIDES))
    app.decorateReply(name, createDecorator(name, override));
}

/** Returns an accessor, since Fastify assigns a function decorator and its request methods are read-only. */
function createDecorator<This extends object>(name: string, override: Override<This>): object {
  function callMethod(this: This, ...args: never[]): unknown {
    return override(this, ...args) ?? getFastifyMethod(this, name).apply(this, args);
  }
  return {
    getter: () => callMethod,
    setter(this: This, value: unknown) {
      Object.defineProperty(this, name, { value, writable: true, configurable: true });
    },
  };
}

/** Returns the method `name` of the last prototype that defines it, which is Fastify's own. */
function getFastifyMethod(instance: object, name: string): (...args: unknown[]) => unknown {
  const prototype = Object.getPrototypeOf(instance) as object;
  return name in prototype ? getFastifyMethod(prototype, name) : (Reflect.get(instance, name) as () => unknown);
}

function findRoute(request: Request): TypedRoute | undefined {
  return (request.routeOptions.schema as { [ROUTE_KEY]?: TypedRoute } | undefined)?.[ROUTE_KEY];
}

function hasCustomFormat(reply: Reply): boolean {
  const mediaType = getMediaType(reply.getHeader('content-type'));
  return mediaType !== '' && !isJson(mediaType);
}

function rejectSchema(problem: string): never {
  throw new TypeError(`guardsmith: the call ${problem}`);
}

/** `source` is a schema, or the name of a part of the route. `key` selects the coercion mode for a schema. */
function findValidator(request: Request, source: unknown, key?: string): Validator | undefined {
  if (typeof source !== 'string') {
    const typed = toTypedSchema(source, rejectSchema);
    return typed && createValidator(typed, toPartName(key ?? '') ?? 'body', JSON_TYPE);
  }
  const partName = toPartName(source);
  const schema = partName && findRoute(request)?.requests.get(partName);
  const mediaType = getMediaType(request.headers['content-type']) || JSON_TYPE;
  const typed = schema && findTypedSchema(schema, mediaType);
  return typed && createValidator(typed, partName, mediaType);
}

function createValidator(typed: TypedSchema, partName: PartName, mediaType: string): Validator {
  // A promise is truthy, so the caller would treat each input as valid.
  if (hasAsyncRefinement(typed))
    rejectSchema('is synchronous, but the type has an async refinement (SatisfiesAsync). Use schema.tryParseAsync().');
  const options = getParseOptions(typed, partName, mediaType);
  const toInput = partName === 'headers' ? createHeaderMapper(typed).toInput : undefined;
  const validator: Validator = (input) => {
    const isHeaders = toInput && typeof input === 'object' && input !== null;
    const result = typed.receive(isHeaders ? toInput(input as Fields) : input, options) as Result<unknown>;
    validator.errors = result.ok ? null : result.issues.map(toValidationEntry);
    return result.ok;
  };
  validator.errors = null;
  return validator;
}

/** `source` is a schema, or a status key of the route. */
function findSerializer(reply: Reply, source: unknown, contentType?: unknown): Serializer | undefined {
  const isStatusKey = typeof source === 'string' || typeof source === 'number';
  const schema = isStatusKey ? findRoute(reply.request)?.responses.get(`${source}`.toLowerCase()) : undefined;
  const typed = schema
    ? findTypedSchema(schema, getMediaType(contentType) || JSON_TYPE)
    : toTypedSchema(source, rejectSchema);
  return typed && ((value) => serializeForReply(reply, typed, value));
}
