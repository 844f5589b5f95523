// Serializes a route's responses by their types. Express has no hooks, so the methods of each response are overridden.
import { serializeError } from '../http/error-body.js';
import { getMediaType, JSON_CONTENT_TYPE, JSON_TYPE } from '../http/media-types.js';
import { filterBody, isStructuredBody, listContentCodings, readText } from '../http/response-body.js';
import { createResponseError, createResponseSelector, describeMismatch } from '../http/response-schemas.js';
import { requireTypedSchema, type ResponseSelector } from '../http/response-schemas.js';
import { getRouteName, type Next, type Response, type SendingMethods } from './express-types.js';

const FILTER = /* @__PURE__ */ Symbol.for('guardsmith.express.filter');

type Body = string | Uint8Array;

interface Filter {
  /** The methods that the response had before, which may be another middleware's overrides. */
  readonly originals: SendingMethods;
  selector: ResponseSelector;
  next: Next;
  /** Set once the body is checked. Express's methods call each other, and must not check it again. */
  isChecked: boolean;
  /** Set if guardsmith has set the content type, with its charset. */
  hasCharset: boolean;
  /** The chunks that `write` has buffered. */
  chunks: Uint8Array[] | undefined;
  /** The latest error that guardsmith passed to the error handlers. */
  error: HttpError | undefined;
}

interface HttpError extends Error {
  readonly statusCode?: number;
  readonly code?: string;
}

interface FilteredResponse extends Response {
  [FILTER]?: Filter;
}

/** `runtime/` has no `node:` imports. Express runs only where these globals exist. */
declare const process: { getBuiltinModule(name: 'node:http'): { STATUS_CODES: Record<number, string | undefined> } };
declare const Buffer: {
  from(data: unknown, encoding?: unknown): Uint8Array;
  concat(chunks: readonly Uint8Array[]): Uint8Array;
  byteLength(text: string): number;
};

/** Applies the schemas of `selector` to whatever `response` sends. An invalid response is passed to `next`. */
export function filterResponse(response: FilteredResponse, selector: ResponseSelector, next: Next): Filter {
  const existing = response[FILTER];
  if (existing) return Object.assign(existing, { selector, next });
  const { json, jsonp, send, sendStatus, writeHead, write, end } = response;
  const originals = { json, jsonp, send, sendStatus, writeHead, write, end };
  Object.assign(response, OVERRIDES);
  return (response[FILTER] = {
    originals,
    selector,
    next,
    isChecked: false,
    hasCharset: false,
    chunks: undefined,
    error: undefined,
  });
}

/** Passes `error` to the error handlers. If none of them responds, it is sent as JSON instead of Express's HTML page. */
export function forwardError(response: FilteredResponse, error: Error, next: Next): void {
  (response[FILTER] ?? filterResponse(response, createResponseSelector(new Map()), next)).error = error;
  next(error);
}

const OVERRIDES: SendingMethods = {
  json(data) {
    return sendData(this, 'json', data);
  },

  jsonp(data) {
    return sendData(this, 'jsonp', data);
  },

  send(body) {
    const filter = getFilter(this);
    if (typeof body !== 'string' && !ArrayBuffer.isView(body)) return sendData(this, 'send', body);
    if (filter.isChecked) return filter.originals.send.call(this, filter.hasCharset ? toSendInput(this, body) : body);
    filter.chunks = undefined;
    const isCompressed = typeof body !== 'string' && listContentCodings(this.getHeader('content-encoding')).length > 0;
    if (isCompressed) return needsBuffering(this, false) ? this.end(body) : callOriginal(this, 'send', body);
    return sendChecked(this, 'send', () => filterText(this, body as Body) ?? body);
  },

  // Express sends the reason phrase as the body, which carries no data.
  sendStatus(status) {
    return sendChecked(this, 'sendStatus', () => {
      getFilter(this).selector.assertMayBeEmpty((this.statusCode = status as number), this.req.method);
      return status;
    });
  },

  // Deferred if the body will be buffered, since its length and even the status may change.
  writeHead(status, ...args) {
    const { isChecked, originals } = getFilter(this);
    if (isChecked || this.headersSent) return originals.writeHead.call(this, status, ...args);
    this.statusCode = status as number;
    if (typeof args[0] === 'string') this.statusMessage = args[0];
    setHeaders(this, args.find((argument) => typeof argument === 'object') ?? {});
    return needsBuffering(this, true) ? this : callOriginal(this, 'writeHead', status);
  },

  write(...args) {
    const filter = getFilter(this);
    const [chunk, encoding] = args;
    if (filter.isChecked || (!filter.chunks && !needsBuffering(this, typeof chunk === 'string')))
      return callOriginal(this, 'write', ...args);
    (filter.chunks ??= []).push(toBytes(chunk, encoding));
    const callback = args.find(isFunction);
    if (callback) queueMicrotask(callback);
    return true;
  },

  end(...args) {
    const filter = getFilter(this);
    const chunk = isFunction(args[0]) ? undefined : args[0];
    if (filter.isChecked) return filter.originals.end.apply(this, args);
    if (isErrorPage(this, chunk)) return endWithError(this, args);

    const { chunks = [] } = filter;
    const callback = args.find(isFunction);
    filter.chunks = undefined;
    if (chunk && chunks.length === 0 && !needsBuffering(this, typeof chunk === 'string'))
      return callOriginal(this, 'end', ...args);
    if (chunk) chunks.push(toBytes(chunk, args[1]));
    endBuffered(this, Buffer.concat(chunks), callback);
    return this;
  },
};

function getFilter(response: FilteredResponse): Filter {
  return response[FILTER] as Filter;
}

function callOriginal(response: Response, method: keyof SendingMethods, ...args: unknown[]): unknown {
  const filter = getFilter(response);
  filter.isChecked = true;
  try {
    return filter.originals[method].apply(response, args);
  } catch (error) {
    // An error handler will send another body.
    filter.isChecked = filter.hasCharset = false;
    throw error;
  }
}

/** Calls the original `method` with the result of `check` and with `args`, or reports what `check` throws. */
function sendChecked(
  response: Response,
  method: keyof SendingMethods,
  check: () => unknown,
  ...args: unknown[]
): unknown {
  let checked;
  try {
    checked = check();
  } catch (cause) {
    reportMismatch(response, cause);
    return response;
  }
  return callOriginal(response, method, checked, ...args);
}

/** The error goes to `next` and is not thrown, since a throw from a callback would end the process. */
function reportMismatch(response: Response, cause: unknown): void {
  console.error(`guardsmith: ${describeMismatch(response.statusCode, getRouteName(response.req), cause)}`);
  if (!response.headersSent) {
    response.statusCode = 500;
    response.statusMessage = '';
    for (const name of ['content-type', 'content-length', 'content-encoding', 'etag']) response.removeHeader(name);
  }
  forwardError(response, createResponseError(cause), getFilter(response).next);
}

/** Express's own method serializes the encoded value, so that settings such as `json spaces` still apply. */
function sendData(response: Response, method: 'json' | 'jsonp' | 'send', data: unknown): unknown {
  const filter = getFilter(response);
  const { selector, isChecked, originals } = filter;
  if (isChecked) return originals[method].call(response, data);
  filter.chunks = undefined;
  const { statusCode } = response;
  // Express sends an empty body for `send(null)`, which matches no type that accepts `null`.
  const isNullValue = data === null && selector.isDeclared(statusCode);
  return sendChecked(response, isNullValue && method === 'send' ? 'json' : method, () => {
    if (data === undefined) return selector.assertMayBeEmpty(statusCode, response.req.method);
    const schema = selector.selectSchema(statusCode, true);
    const declaredType = getMediaType(response.getHeader('content-type'));
    const typed = schema && requireTypedSchema(schema, declaredType || JSON_TYPE);
    if (!typed) return data;
    const encoded = typed.schema.encode(data);
    filter.hasCharset = !declaredType && method === 'json';
    if (filter.hasCharset) response.setHeader('Content-Type', JSON_CONTENT_TYPE);
    return encoded;
  });
}

/**
 * For a string, Express parses and rewrites the content type to add a charset, which costs more than the checks of a
 * typical route. It skips that for bytes. Another middleware's override of `send` still receives the string.
 */
function toSendInput(response: Response, body: unknown): unknown {
  const isExpressMethod = getFilter(response).originals.send === (Object.getPrototypeOf(response) as Response).send;
  return isExpressMethod && typeof body === 'string' ? Buffer.from(body) : body;
}

/** Returns the JSON text to send in place of `body`, or `undefined` to send `body`. */
function filterText(response: Response, body: Body): string | undefined {
  const declaredType = getMediaType(response.getHeader('content-type'));
  const mediaType = declaredType || (typeof body === 'string' ? 'text/html' : 'application/octet-stream');
  const hasKeys = isStructuredBody(body, mediaType, !declaredType);
  const schema = getFilter(response).selector.selectSchema(response.statusCode, hasKeys);
  const text = schema && filterBody(schema, body, mediaType, !declaredType);
  if (text !== undefined && !declaredType) response.setHeader('content-type', JSON_CONTENT_TYPE);
  return text;
}

/** Returns true if what `write` and `end` receive may have keys to strip: JSON, or strings with no content type. */
function needsBuffering(response: Response, isString: boolean): boolean {
  const { selector } = getFilter(response);
  const mediaType = getMediaType(response.getHeader('content-type'));
  try {
    if (mediaType) return selector.needsFiltering(response.statusCode, mediaType);
    return isString && selector.selectSchema(response.statusCode, true) !== undefined;
  } catch {
    // The same error is thrown and reported at the end of the body, when no later chunk can follow the error response.
    return true;
  }
}

function endBuffered(response: Response, bytes: Uint8Array, callback: (() => void) | undefined): void {
  function endWithText(text: string): void {
    const filterAndMeasure = (): string => {
      const filtered = filterText(response, text) ?? text;
      response.removeHeader('content-encoding');
      response.removeHeader('transfer-encoding');
      response.setHeader('content-length', Buffer.byteLength(filtered));
      return filtered;
    };
    sendChecked(response, 'end', filterAndMeasure, 'utf8', callback);
  }

  const codings = listContentCodings(response.getHeader('content-encoding'));
  const checkEmpty = (): void =>
    getFilter(response).selector.assertMayBeEmpty(response.statusCode, response.req.method);
  if (bytes.length === 0) sendChecked(response, 'end', checkEmpty, 'utf8', callback);
  else if (codings.length === 0) endWithText(new TextDecoder().decode(bytes));
  else
    readText(bytes, codings)
      .then(endWithText)
      .catch((cause: unknown) => reportMismatch(response, cause));
}

/** Returns true if `chunk` is the page that Express sends when no handler has responded. */
function isErrorPage(response: Response, chunk: unknown): boolean {
  if (response.statusCode < 400 || response.getHeader('content-security-policy') !== "default-src 'none'") return false;
  return typeof chunk === 'string' ? chunk.startsWith('<!DOCTYPE html>') : response.req.method === 'HEAD';
}

/** Ends the response with guardsmith's own error as JSON, or with `pageArgs` if the page is for another error. */
function endWithError(response: Response, pageArgs: unknown[]): unknown {
  const { error } = getFilter(response);
  const { statusCode } = response;
  if (error?.statusCode !== statusCode) return callOriginal(response, 'end', ...pageArgs);
  const reason = process.getBuiltinModule('node:http').STATUS_CODES[statusCode];
  const text = serializeError(
    error,
    { statusCode, code: error.code, error: reason, message: error.message },
    undefined,
  );
  response.setHeader('content-type', JSON_CONTENT_TYPE);
  response.setHeader('content-length', Buffer.byteLength(text));
  return callOriginal(response, 'end', text);
}

/** `headers` is an argument of `writeHead`: an object, an array of pairs, or a flat array of names and values. */
function setHeaders(response: Response, headers: object): void {
  const entries: unknown[] = Array.isArray(headers) ? headers : Object.entries(headers);
  const flat = Array.isArray(entries[0]) ? entries.flat() : entries;
  for (let index = 0; index < flat.length; index += 2) response.removeHeader(flat[index] as string);
  for (let index = 0; index < flat.length; index += 2) response.appendHeader(flat[index] as string, flat[index + 1]);
}

/** Returns a copy, since the caller may reuse its buffer once the callback has run. `encoding` may be that callback. */
function toBytes(chunk: unknown, encoding: unknown): Uint8Array {
  return Buffer.from(chunk, typeof encoding === 'string' ? encoding : undefined);
}

function isFunction(value: unknown): value is () => void {
  return typeof value === 'function';
}
