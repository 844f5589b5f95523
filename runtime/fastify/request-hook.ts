// Requests are parsed in a hook. A Fastify validator receives neither the media type nor whether there is a body, and
// cannot both be asynchronous and replace the value.
import type { Fields } from '../http/payload-schema.js';
import { toThrownError } from '../http/request-errors.js';
import { createRequestParser, type PartSetters, type RequestSchemas } from '../http/request-parser.js';
import type { Done, Request, RequestHook } from './fastify-types.js';

const HEADERS = /* @__PURE__ */ Symbol('guardsmith.headers');

interface ParsedRequest extends Request {
  [HEADERS]?: Fields;
}

/** Replaces Fastify's accessor, which after an assignment returns copies and so discards each later edit. */
const HEADERS_ACCESSOR: PropertyDescriptor & ThisType<ParsedRequest> = {
  configurable: true,
  get() {
    return this[HEADERS];
  },
  set(headers: unknown) {
    Object.assign(this[HEADERS] as Fields, headers);
  },
};

const PART_SETTERS: PartSetters<ParsedRequest> = {
  params: (request, value) => (request.params = value),
  body: (request, value) => (request.body = value),
  querystring: (request, value) => (request.query = value),
  headers(request, value) {
    if (value === request.raw.headers) return;
    request[HEADERS] = value as Fields;
    Object.defineProperty(request, 'headers', HEADERS_ACCESSOR);
  },
};

export function createRequestHook(schemas: RequestSchemas, attachValidation: boolean): RequestHook {
  const parseRequest = createRequestParser(schemas, PART_SETTERS);

  function handleOutcome(error: Error | undefined, request: Request, done: Done): void {
    if (!error || !attachValidation) return done(error);
    request.validationError = error;
    done();
  }

  return (request, _reply, done) => {
    let outcome;
    try {
      outcome = parseRequest(request);
    } catch (thrown) {
      return done(toThrownError(thrown));
    }
    if (!(outcome instanceof Promise)) return handleOutcome(outcome, request, done);
    outcome
      .then((error) => handleOutcome(error, request, done))
      .catch((thrown: unknown) => done(toThrownError(thrown)));
  };
}
