// The OpenAPI schemas of a route's requests and responses, independent of the server framework.
import type { Node } from '../graph/nodes.js';
import { mapChildren } from '../graph/traversal.js';
import { ANY_SCHEMA } from '../json-schema/combinators.js';
import { findUnserializableType } from '../json-schema/serializability.js';
import type { JsonSchema, JsonSchemaDirection } from '../json-schema/types.js';
import { writeJsonSchema } from '../json-schema/write-json-schema.js';
import { ERROR_BODY_PROPERTIES } from './error-body.js';
import { ISSUES_SCHEMA } from './issue-limit.js';
import { JSON_TYPE } from './media-types.js';
import type { Definitions } from './openapi-components.js';
import { findTypedSchema, isVoid, listTypedSchemas, type PayloadSchema, type TypedSchema } from './payload-schema.js';
import { BAD_REQUEST_STATUS } from './request-errors.js';
import type { RequestSchemas } from './request-parser.js';

type OpenApiTarget = 'openapi-3.0' | 'openapi-3.1';

/** A type's schema, and the definitions that it references. */
type SchemaWithDefinitions = readonly [schema: JsonSchema, definitions: Definitions];

/** Returns the schema of `source` with its references rewritten to components. */
export type ResolveReferences = (source: SchemaWithDefinitions, direction: JsonSchemaDirection) => JsonSchema;

/** `issues` is optional, since Fastify also responds with 400 to malformed JSON. */
const BAD_REQUEST_SCHEMA: JsonSchema = {
  type: 'object',
  properties: { ...ERROR_BODY_PROPERTIES, issues: ISSUES_SCHEMA },
  required: ['statusCode', 'message'],
};

/** Returns a schema that accepts any value if the type has no JSON form. */
export function toOpenApiSchema(
  { modelOf }: TypedSchema,
  direction: JsonSchemaDirection,
  target: OpenApiTarget,
): SchemaWithDefinitions {
  const { nodes, root } = modelOf();
  // The type is wrapped in an array so that a named root type also becomes a reference.
  const list: Node = { kind: 'array', head: [], rest: root + 1, tail: [], minLength: 0 };
  if (findUnserializableType(root, nodes, direction)) return [ANY_SCHEMA, {}];
  const listed = [list, ...nodes.map((node) => mapChildren(node, (id) => id + 1))];
  const { items = ANY_SCHEMA, components } = writeJsonSchema(listed, target, direction);
  return [items as JsonSchema, (components as { schemas: Definitions } | undefined)?.schemas ?? {}];
}

/** Returns the OpenAPI fields next to a spread schema, as in `{ ...schemaFor<T>(), description }`. */
export function getAnnotations({ definition: { description, headers } }: PayloadSchema): JsonSchema {
  return { ...(description !== undefined && { description }), ...(headers !== undefined && { headers }) };
}

export function hasNoContent(statusKey: string, schema: PayloadSchema): boolean {
  return statusKey === '204' || statusKey === '304' || listTypedSchemas(schema).every(isVoid);
}

/** Returns the statuses with which an invalid request is rejected. */
export function listErrorStatuses(requests: RequestSchemas): number[] {
  const schemas = [...requests.values()].flatMap(listTypedSchemas);
  return [...new Set(schemas.map(({ bound }) => bound?.status ?? BAD_REQUEST_STATUS))];
}

/** Returns the Response Object for an invalid request. `declared` is the route's own schema for the same status. */
export function describeBadRequest(
  declared: PayloadSchema | undefined,
  target: OpenApiTarget,
  resolveReferences: ResolveReferences,
): JsonSchema {
  const badRequest = resolveReferences([{ $ref: 'BadRequest' }, { BadRequest: BAD_REQUEST_SCHEMA }], 'output');
  const typed = declared && findTypedSchema(declared, JSON_TYPE);
  const schema =
    typed && !isVoid(typed)
      ? { anyOf: [resolveReferences(toOpenApiSchema(typed, 'output', target), 'output'), badRequest] }
      : badRequest;
  return { description: 'The request does not match its schema.', content: { [JSON_TYPE]: { schema } } };
}
