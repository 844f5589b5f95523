// Splits a route's `schema` into guardsmith's schemas and Fastify's, so that one route can have both kinds.
import { ERROR_BODY_PROPERTIES } from '../http/error-body.js';
import { assertValidHeaders } from '../http/headers.js';
import { getMediaType } from '../http/media-types.js';
import { getContentEntries, isGuardsmithSchema, listTypedSchemas, toPayloadSchema } from '../http/payload-schema.js';
import type { Fields, PayloadSchema, RejectRoute } from '../http/payload-schema.js';
import { assertParsableRequest, PART_NAMES, type PartName, type RequestSchemas } from '../http/request-parser.js';
import { assertValidResponse, listStatusKeys, type ResponseSchemas } from '../http/response-schemas.js';

export interface RouteSchema {
  readonly requests: RequestSchemas;
  readonly responses: ResponseSchemas;
  /** The route's `schema` without guardsmith's schemas. */
  readonly remainder: Fields;
}

/** The body that Fastify writes for an error whose status has no schema. */
const DEFAULT_ERROR_SCHEMA = { type: 'object', properties: ERROR_BODY_PROPERTIES };

/** Returns `undefined` for a route without guardsmith schemas, and calls `reject` for one that would not be enforced. */
export function splitRouteSchema(schema: Fields, reject: RejectRoute): RouteSchema | undefined {
  if (isGuardsmithSchema(schema)) reject('has a type as its whole schema. Write schema: { body: schemaFor<T>() }.');
  const remainder = { ...schema };
  const requests = new Map<PartName, PayloadSchema>();
  for (const [key, definition] of Object.entries(schema)) {
    const payloadSchema = toPayloadSchema(definition, reject);
    if (!payloadSchema) continue;
    const partName = toPartName(key);
    if (!partName || requests.has(partName) || (partName !== 'body' && !payloadSchema.typed))
      reject(
        `has a type under "${key}", where nothing would check it. Use ${PART_NAMES.join(', ')} or response[status].`,
      );
    if (partName === 'headers' && payloadSchema.typed) assertValidHeaders(payloadSchema.typed, reject);
    assertParsableRequest(key, payloadSchema, reject);
    requests.set(partName, payloadSchema);
    removeTypedSchemas(remainder, key, payloadSchema, reject);
  }

  const response = { ...(schema.response as Fields | undefined) };
  const responses = new Map<string, PayloadSchema | undefined>();
  for (const [statusKey, definition] of Object.entries(response)) {
    const payloadSchema = toPayloadSchema(definition, reject);
    responses.set(statusKey.toLowerCase(), payloadSchema);
    if (!payloadSchema) continue;
    assertValidResponse(statusKey, payloadSchema, reject);
    removeTypedSchemas(response, statusKey, payloadSchema, reject);
  }
  if (schema.response) remainder.response = addErrorSchemas(response, responses);

  const payloadSchemas = [...requests.values(), ...responses.values()].flatMap((each) => each ?? []);
  // What remains of a definition besides its enforced schemas: descriptions, response headers and JSON Schemas.
  const annotations = payloadSchemas.flatMap(listTypedSchemas).map((typed): unknown[] => Object.values(typed.schema));
  const containers = payloadSchemas.map(({ definition }) => ({ ...definition, content: 0, '~standard': 0 }));
  if (containsGuardsmithSchema([remainder, annotations, containers]))
    reject(
      'has a type inside a JSON Schema or an OpenAPI field, where nothing would check it. ' +
        'Use one schemaFor<T>() for the whole part, or nest schema.jsonSchema().',
    );
  return payloadSchemas.length > 0 ? { requests, responses, remainder } : undefined;
}

export function toPartName(key: string): PartName | undefined {
  return PART_NAMES.find((name) => name === (key === 'query' ? 'querystring' : key));
}

/** Leaves only the JSON Schemas of a part or a status under `parent[key]`. */
function removeTypedSchemas(parent: Fields, key: string, schema: PayloadSchema, reject: RejectRoute): void {
  const untyped = getContentEntries(schema.definition).filter(([type]) => !schema.content.get(getMediaType(type)));
  for (const [type] of untyped) {
    // Fastify looks a JSON Schema up by the exact media type. Only for a response does it also try the full range.
    const isMatched = type === '*/*' ? key !== 'body' : type === getMediaType(type) && !type.includes('*');
    if (!isMatched)
      reject(`has a JSON Schema for "${type}", which Fastify never applies. Use a type, or an exact media type.`);
  }
  if (untyped.length > 0) parent[key] = { ...schema.definition, content: Object.fromEntries(untyped) };
  else delete parent[key];
}

/**
 * Fastify serializes an error before any hook sees it. With the type for 404 removed it would use a JSON Schema for `4xx`
 * or `default`, so such a status gets the schema of the default body.
 */
function addErrorSchemas(response: Fields, responses: ResponseSchemas): Fields {
  const untyped = new Map(Object.entries(response).map(([statusKey, schema]) => [statusKey.toLowerCase(), schema]));
  const isJsonSchema = (schema: unknown): boolean => schema !== undefined && !('~standard' in Object(schema));
  const shadowingKeys = [...responses.keys()].filter(
    (statusKey) =>
      /^[45]/.test(statusKey) &&
      !untyped.has(statusKey) &&
      listStatusKeys(statusKey).some((key) => isJsonSchema(untyped.get(key))),
  );
  return { ...response, ...Object.fromEntries(shadowingKeys.map((statusKey) => [statusKey, DEFAULT_ERROR_SCHEMA])) };
}

function containsGuardsmithSchema(root: object): boolean {
  // A Set's iterator also visits the values that are added during the loop.
  const objects = new Set([root]);
  for (const object of objects) {
    if (isGuardsmithSchema(object)) return true;
    // Descriptors, because the getters of another library's schema may have side effects or throw.
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(object)) as { value?: unknown }[])
      if (typeof value === 'object' && value !== null) objects.add(value);
  }
  return false;
}
