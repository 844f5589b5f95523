// Connects the shared request parser to Express's request object.
import { getMediaType } from '../http/media-types.js';
import type { Fields } from '../http/payload-schema.js';
import { createMediaTypeError } from '../http/request-errors.js';
import { createRequestParser } from '../http/request-parser.js';
import type { HttpRequest, PartSetters, RequestParser, RequestSchemas } from '../http/request-parser.js';
import { getRouteName, type Request } from './express-types.js';

type PartKey = keyof HttpRequest;

const PARSED_PARTS = /* @__PURE__ */ Symbol.for('guardsmith.express.parts');

interface TrackedRequest extends Request {
  /** A second `validateRoute`, such as a route's after its router's, must parse `input` and not the stripped `output`. */
  [PARSED_PARTS]?: Partial<Record<PartKey, { readonly input: unknown; readonly output: unknown }>>;
}

/** The unparsed parts of `request`. */
interface RequestInputs extends HttpRequest {
  readonly request: TrackedRequest;
}

/** Express's getters and methods that read `request.headers` and expect strings. The others delegate to these. */
const HEADER_GETTERS = ['ip', 'ips', 'fresh'];
const HEADER_METHODS = ['get', 'header', 'is', 'accepts', 'acceptsCharsets', 'acceptsEncodings', 'acceptsLanguages'];

const PART_SETTERS: PartSetters<RequestInputs> = {
  params: (inputs, value) => (inputs.request.params = recordPart(inputs, 'params', value)),
  body: (inputs, value) => (inputs.request.body = recordPart(inputs, 'body', value)),
  querystring: (inputs, value) => defineValue(inputs.request, 'query', recordPart(inputs, 'query', value)),
  headers(inputs, value) {
    if (value !== inputs.headers) bindToRawHeaders(inputs.request, inputs.headers);
    inputs.request.headers = recordPart(inputs, 'headers', value) as Fields;
  },
};

export function createExpressRequestParser(schemas: RequestSchemas): RequestParser<Request> {
  const parseInputs = createRequestParser(schemas, PART_SETTERS);
  const hasBodySchema = schemas.has('body');
  const hasQuerySchema = schemas.has('querystring');

  return (request) => {
    const inputs = {
      request,
      params: getInput(request, 'params'),
      body: getInput(request, 'body'),
      query: hasQuerySchema ? getInput(request, 'query') : undefined,
      headers: getInput(request, 'headers') as Fields,
    };
    if (!hasBodySchema || !hasUnreadBody(inputs)) return parseInputs(inputs);
    // Treating the body as absent would lose it silently if its type is optional.
    const mediaType = getMediaType(inputs.headers['content-type']);
    if ('body' in request)
      return createMediaTypeError(`No body parser accepts ${mediaType || 'a body without a content-type'}.`);
    throw new TypeError(
      `guardsmith: ${getRouteName(request)} has a body schema, but no body parser has run. Add app.use(express.json()) before the route.`,
    );
  };
}

function hasUnreadBody({ request, body, headers }: RequestInputs): boolean {
  if (body !== undefined || request.readableEnded) return false;
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
}

function getInput(request: TrackedRequest, key: PartKey): unknown {
  const value = request[key];
  const parsed = request[PARSED_PARTS]?.[key];
  return parsed && parsed.output === value ? parsed.input : value;
}

/** Returns `output`. */
function recordPart(inputs: RequestInputs, key: PartKey, output: unknown): unknown {
  (inputs.request[PARSED_PARTS] ??= {})[key] = { input: inputs[key], output };
  return output;
}

/** Unlike an assignment, this shadows an inherited getter. */
function defineValue(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Keeps `request.ip`, `request.get()` and similar members working when `request.headers` has converted values. */
function bindToRawHeaders(request: Request, rawHeaders: Fields): void {
  const rawRequest = Object.create(request, { headers: { value: rawHeaders } }) as object;
  const getInherited = (name: string): unknown =>
    Reflect.get(Object.getPrototypeOf(request) as object, name, rawRequest);
  for (const name of HEADER_GETTERS.filter((getter) => !Object.hasOwn(request, getter)))
    Object.defineProperty(request, name, { get: () => getInherited(name), configurable: true });
  for (const name of HEADER_METHODS.filter((method) => !Object.hasOwn(request, method)))
    defineValue(request, name, (getInherited(name) as () => unknown).bind(rawRequest));
}
