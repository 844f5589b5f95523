// Replaces each part of a request by its parsed value, independent of the server framework.
import { findUnparsableType } from '../json-schema/parsability.js';
import type { Result } from '../issues/issue.js';
import type { ParseOptions } from '../coercion/parse-options.js';
import { createHeaderMapper } from './headers.js';
import { findMediaRange, FORM_TYPE, getMediaType, isForm, JSON_TYPE } from './media-types.js';
import {
  type RejectRoute,
  listTypedSchemas,
  type Fields,
  type PayloadSchema,
  type TypedSchema,
} from './payload-schema.js';
import { createMediaTypeError, createRequestError } from './request-errors.js';

/** In the order of parsing. */
export const PART_NAMES = ['params', 'body', 'querystring', 'headers'] as const;

export type PartName = (typeof PART_NAMES)[number];

export type RequestSchemas = ReadonlyMap<PartName, PayloadSchema>;

export interface HttpRequest {
  readonly params: unknown;
  readonly body: unknown;
  readonly query: unknown;
  readonly headers: Fields;
}

/** Stores a parsed part. Frameworks differ in which properties of a request are assignable. */
export type PartSetters<Request> = Readonly<Record<PartName, (request: Request, value: unknown) => void>>;

/** Returns the error for an invalid request, in a promise if a type has an async refinement. A predicate may throw. */
export type RequestParser<Request> = (request: Request) => Error | undefined | Promise<Error | undefined>;

/** Returns the options for one part. Those that the schema is bound to have priority. */
export function getParseOptions({ bound }: TypedSchema, partName: PartName, mediaType = ''): ParseOptions {
  return { coerce: partName !== 'body' || (isForm(mediaType) ? 'form' : 'json'), label: partName, ...bound };
}

/** Rejects a type that no request can match, since its route would answer 400 to every request. */
export function assertParsableRequest(key: string, schema: PayloadSchema, reject: RejectRoute): void {
  // The parser of another media type may create instances.
  const jsonSchemas = schema.typed
    ? [schema.typed]
    : [...schema.content].flatMap(([range, typed]) => (range.endsWith('json') && typed) || []);
  for (const typed of jsonSchemas) {
    const { nodes, root } = typed.modelOf();
    const unparsable = findUnparsableType(root, nodes);
    if (unparsable)
      reject(
        `has ${unparsable.what} in its ${key}, which has no serialized form. Add a codec or ParseWith, or remove that property with Omit.`,
      );
  }
}

export function createRequestParser<Request extends HttpRequest>(
  schemas: RequestSchemas,
  setters: PartSetters<Request>,
): RequestParser<Request> {
  const parsers = PART_NAMES.flatMap((partName) => {
    const schema = schemas.get(partName);
    if (!schema) return [];
    const setPart = setters[partName];
    if (partName === 'body') return createBodyParser(schema, setPart);
    const typed = schema.typed as TypedSchema;
    if (partName === 'headers') return createHeadersParser(typed, setPart);
    const getPart = partName === 'params' ? ({ params }: Request) => params : ({ query }: Request) => query;
    return createPartParser(typed, partName, getPart, setPart);
  });

  function parseFrom(start: number, request: Request): ReturnType<RequestParser<Request>> {
    for (let index = start; index < parsers.length; index++) {
      const outcome = (parsers[index] as RequestParser<Request>)(request);
      if (outcome instanceof Promise) return outcome.then((error) => error ?? parseFrom(index + 1, request));
      if (outcome) return outcome;
    }
    return undefined;
  }

  return (request) => parseFrom(0, request);
}

function createPartParser<Request>(
  typed: TypedSchema,
  partName: PartName,
  getPart: (request: Request) => unknown,
  setPart: (request: Request, value: unknown) => void,
  mediaType?: string,
): RequestParser<Request> {
  const { receive } = typed;
  const options = getParseOptions(typed, partName, mediaType);
  const handleResult = (request: Request, result: Result<unknown>): Error | undefined =>
    result.ok ? void setPart(request, result.value) : createRequestError(result.issues, partName, options);
  return (request) => {
    const result = receive(getPart(request), options);
    return result instanceof Promise
      ? result.then((resolved) => handleResult(request, resolved))
      : handleResult(request, result);
  };
}

function createHeadersParser<Request extends HttpRequest>(
  typed: TypedSchema,
  setHeaders: PartSetters<Request>['headers'],
): RequestParser<Request> {
  const { toInput, applyParsed } = createHeaderMapper(typed);
  return createPartParser<Request>(
    typed,
    'headers',
    ({ headers }) => toInput(headers),
    (request, parsed) => setHeaders(request, applyParsed(request.headers, parsed as Fields)),
  );
}

function createBodyParser<Request extends HttpRequest>(
  schema: PayloadSchema,
  setBody: PartSetters<Request>['body'],
): RequestParser<Request> {
  type BodyParser = (request: Request, mediaType: string) => ReturnType<RequestParser<Request>>;

  function createParser(typed: TypedSchema): BodyParser {
    const [parseJson, parseForm] = [JSON_TYPE, FORM_TYPE].map((mediaType) =>
      createPartParser<Request>(typed, 'body', ({ body }) => body, setBody, mediaType),
    ) as [RequestParser<Request>, RequestParser<Request>];
    return (request, mediaType) => (isForm(mediaType) ? parseForm(request) : parseJson(request));
  }

  const parseDefault = createParser(listTypedSchemas(schema)[0] as TypedSchema);
  if (schema.typed) return (request) => parseDefault(request, getMediaType(request.headers['content-type']));
  const parsers = new Map([...schema.content].map(([range, typed]) => [range, typed && createParser(typed)]));
  return (request) => {
    const mediaType = getMediaType(request.headers['content-type']);
    const range = findMediaRange(parsers, mediaType);
    if (range !== undefined) return parsers.get(range)?.(request, mediaType);
    // A body of an unlisted media type would otherwise reach the handler unchecked.
    const isAbsent = mediaType === '' && request.body === undefined;
    return isAbsent
      ? parseDefault(request, mediaType)
      : createMediaTypeError(`Send the body as ${[...parsers.keys()].join(' or ')}.`);
  };
}
