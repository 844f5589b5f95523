// Serializes a route's replies by their types. Fastify passes data through `preSerialization`. Strings, bytes, streams,
// `Response` objects and its own error bodies bypass that, so they are checked in `onSend`.
import { ERROR_BODY_PROPERTIES, serializeError, type ErrorBody } from '../http/error-body.js';
import { getMediaType, isJson, JSON_CONTENT_TYPE, JSON_TYPE } from '../http/media-types.js';
import { findTypedSchema, type TypedSchema } from '../http/payload-schema.js';
import {
  discardBody,
  filterBody,
  isStructuredBody,
  listContentCodings,
  readText,
  type BodyStream,
} from '../http/response-body.js';
import {
  createResponseError,
  describeMismatch,
  requireTypedSchema,
  type ResponseSelector,
} from '../http/response-schemas.js';
import { TypeCheckError } from '../issues/type-check-error.js';
import type { PayloadHook, Reply } from './fastify-types.js';

const STAGE = /* @__PURE__ */ Symbol('guardsmith.stage');
const THROWN = /* @__PURE__ */ Symbol('guardsmith.thrown');
const SERIALIZED = /* @__PURE__ */ Symbol('guardsmith.serialized');

interface TrackedReply extends Reply {
  /** `'serializing'` while the reply's serializer is guardsmith's. */
  [STAGE]?: 'serializing' | 'serialized' | undefined;
  [THROWN]?: { readonly error: unknown };
  /** The latest result of `serializeForReply`. */
  [SERIALIZED]?: { readonly text: string; readonly typed: TypedSchema };
}

/** The content types that Fastify sets on a string and on bytes, and that `new Response` sets on a string. */
const DEFAULT_TEXT_TYPE = 'text/plain; charset=utf-8';
const DEFAULT_BYTES_TYPE = 'application/octet-stream';
const RESPONSE_TEXT_TYPE = 'text/plain;charset=UTF-8';

export type ReplyHooks = Record<'preSerialization' | 'onError' | 'onSend', PayloadHook>;

/** Serializes `value` for the handler, which may then send the text without setting a content type. */
export function serializeForReply(reply: TrackedReply, typed: TypedSchema, value: unknown): string {
  const text = typed.schema.stringify(value);
  reply[SERIALIZED] = { text, typed };
  return text;
}

export function createReplyHooks(selector: ResponseSelector, routeName: string): ReplyHooks {
  const { isDeclared, selectSchema, needsFiltering, assertMayBeEmpty } = selector;

  function createReplyError(cause: unknown, reply: Reply, status = reply.statusCode): Error {
    const issues = cause instanceof TypeCheckError ? cause.issues : undefined;
    reply.log.error({ issues }, describeMismatch(status, routeName, cause));
    // Both would otherwise carry over to the error's reply.
    reply.code(500);
    reply.removeHeader('content-encoding');
    return createResponseError(cause);
  }

  /** Returns the value to pass to the reply's serializer. */
  function prepareData(reply: TrackedReply, data: unknown): unknown {
    const schema = selectSchema(reply.statusCode, true);
    if (!schema) return data;
    const mediaType = getMediaType(reply.getHeader('content-type'));
    const typed = requireTypedSchema(schema, mediaType || JSON_TYPE);
    if (!typed) return data;
    if (!isJson(mediaType)) {
      // The handler has set a serializer for another format.
      const encoded = typed.schema.encode(data);
      reply[STAGE] = 'serialized';
      return encoded;
    }
    // A reply's serializer has priority over the application's.
    reply[STAGE] = 'serializing';
    reply.serializer((value) => {
      reply.serializer(null);
      try {
        const text = typed.schema.stringify(value);
        reply[STAGE] = 'serialized';
        return text;
      } catch (cause) {
        throw createReplyError(cause, reply);
      }
    });
    return data;
  }

  /** Returns the JSON text to send in place of `body`, or `undefined` to send `body`. */
  function filterBuffered(reply: TrackedReply, body: string | Uint8Array): string | undefined {
    const { statusCode, [THROWN]: thrown, [SERIALIZED]: serialized } = reply;
    const errorBody = thrown && parseErrorBody(body, statusCode);
    if (errorBody) {
      const schema = selectSchema(statusCode, false);
      // Fastify has already applied a JSON Schema.
      if (!schema && isDeclared(statusCode)) return undefined;
      // An error handler may have thrown a different error.
      const isSameError = (thrown.error as Partial<Error> | undefined)?.message === errorBody.message;
      return serializeError(isSameError ? thrown.error : undefined, errorBody, schema);
    }
    const contentType = reply.getHeader('content-type');
    const isDefaultType = contentType === (typeof body === 'string' ? DEFAULT_TEXT_TYPE : DEFAULT_BYTES_TYPE);
    const isSerialized = body === serialized?.text;
    const mediaType = isSerialized && isDefaultType ? JSON_TYPE : getMediaType(contentType);
    const schema = selectSchema(statusCode, isStructuredBody(body, mediaType, isDefaultType));
    if (!schema) return undefined;
    // Text that the same schema has just written is not parsed again: a type with a method or a transform would fail.
    const isFiltered = isSerialized && findTypedSchema(schema, mediaType)?.schema === serialized.typed.schema;
    const text = isFiltered ? serialized.text : filterBody(schema, body, mediaType, isDefaultType && !isSerialized);
    if (text !== undefined && isDefaultType) reply.type(JSON_CONTENT_TYPE);
    return text;
  }

  async function filterStreamed(reply: Reply, body: Uint8Array | BodyStream, codings: string[]): Promise<string> {
    const text = await readText(body, codings);
    reply.removeHeader('content-encoding');
    return filterBuffered(reply, text) ?? text;
  }

  /** Fastify copies the status and headers of a `Response` to the reply only after the `onSend` hooks. */
  async function filterResponse(reply: Reply, response: Response): Promise<Response | undefined> {
    const { status, body } = response;
    if (body === null) return assertMayBeEmpty(status, reply.request.method);
    const getHeader = (name: string): unknown => response.headers.get(name) ?? reply.getHeader(name);
    const mediaType = getMediaType(getHeader('content-type'));
    const isString = getHeader('content-type') === RESPONSE_TEXT_TYPE;
    const schema = selectSchema(status, isJson(mediaType));
    if (!schema || !(isString || needsFiltering(status, mediaType))) return undefined;

    // `fetch` decodes the body but keeps the header. Only its responses have a URL.
    const decoded = await readText(body, response.url ? [] : listContentCodings(getHeader('content-encoding')));
    const filtered = new TextEncoder().encode(filterBody(schema, decoded, mediaType, false) ?? decoded);
    const headers = new Headers([...response.headers]);
    headers.set('content-length', `${filtered.length}`);
    headers.delete('content-encoding');
    reply.removeHeader('content-encoding');
    return new Response(filtered, { status, headers });
  }

  /** Returns what to send in place of `payload`, or `undefined` to send `payload`. */
  function filterPayload(reply: Reply, payload: unknown): string | undefined | Promise<unknown> {
    if (payload === undefined || payload === null) return assertMayBeEmpty(reply.statusCode, reply.request.method);
    if (typeof payload === 'string') return filterBuffered(reply, payload);
    if (isResponse(payload)) return filterResponse(reply, payload);
    const codings = listContentCodings(reply.getHeader('content-encoding'));
    if (ArrayBuffer.isView(payload) && codings.length === 0) return filterBuffered(reply, payload as Uint8Array);
    const mediaType = getMediaType(reply.getHeader('content-type'));
    return needsFiltering(reply.statusCode, mediaType)
      ? filterStreamed(reply, payload as BodyStream, codings)
      : undefined;
  }

  const checkPayload: PayloadHook = (request, reply, payload, done) => {
    function handleFiltered(filtered: unknown): void {
      if (filtered !== undefined) reply.removeHeader('content-length');
      done(null, filtered);
    }

    function handleFailure(cause: unknown): void {
      // After `reply.callNotFound()`, the reply is the not-found handler's, which need not match this route's types.
      if (request.is404 && typeof payload === 'string') return done();
      const response = isResponse(payload) ? payload : undefined;
      discardBody(response?.body ?? payload);
      done(createReplyError(cause, reply, response?.status));
    }

    let filtered;
    try {
      filtered = filterPayload(reply, payload);
    } catch (cause) {
      return handleFailure(cause);
    }
    if (filtered instanceof Promise) filtered.then(handleFiltered, handleFailure).catch(done);
    else handleFiltered(filtered);
  };

  return {
    preSerialization(_request, reply, payload, done) {
      let prepared;
      try {
        prepared = prepareData(reply, payload);
      } catch (cause) {
        return done(createReplyError(cause, reply));
      }
      done(null, prepared);
    },
    onError(_request, reply: TrackedReply, error, done) {
      if (reply[STAGE] === 'serializing') reply.serializer(null);
      reply[STAGE] = undefined;
      reply[THROWN] = { error };
      done();
    },
    onSend(request, reply: TrackedReply, payload, done) {
      if (reply[STAGE] !== 'serialized') return checkPayload(request, reply, payload, done);
      reply[STAGE] = undefined;
      done();
    },
  };
}

/** Fastify's own test, which also accepts the `Response` of another realm or of the undici package. */
function isResponse(payload: unknown): payload is Response {
  return Object.prototype.toString.call(payload) === '[object Response]';
}

/** Returns `undefined` unless `body` is what Fastify's default error handler writes. */
function parseErrorBody(body: unknown, status: number): ErrorBody | undefined {
  if (typeof body !== 'string' || !body.startsWith(`{"statusCode":${status},`)) return undefined;
  try {
    const parsed = JSON.parse(body) as ErrorBody;
    return Object.keys(parsed).every((key) => Object.hasOwn(ERROR_BODY_PROPERTIES, key)) ? parsed : undefined;
  } catch {
    return undefined;
  }
}
