// Converts the guardsmith schemas in a route's `schema` to JSON Schema, for @fastify/swagger.
import { FORM_TYPE, getMediaType } from '../http/media-types.js';
import { createComponentResolver, type Component } from '../http/openapi-components.js';
import { flattenParameters } from '../http/openapi-parameters.js';
import { describeBadRequest, getAnnotations, hasNoContent, listErrorStatuses } from '../http/openapi-schemas.js';
import { toOpenApiSchema, type ResolveReferences } from '../http/openapi-schemas.js';
import { getContentEntries, type Fields, type PayloadSchema, type TypedSchema } from '../http/payload-schema.js';
import { listStatusKeys } from '../http/response-schemas.js';
import { mapSubschemas } from '../json-schema/subschemas.js';
import { getReferenceName, type JsonSchema } from '../json-schema/types.js';
import type { RouteSchema } from './route-schema.js';

/** `toPortableSchema` makes the result valid in OpenAPI 3.1 too. */
const TARGET = 'openapi-3.0';

/** The schema by which @fastify/swagger represents an empty response. */
const NO_CONTENT: JsonSchema = { type: 'null' };

/** `isShared` returns true if the application has registered a schema with the `$id`. */
export function describeRoute(
  { requests, responses, remainder }: RouteSchema,
  isShared: (id: string) => boolean,
): Fields {
  const schema = { ...remainder };
  const buildSchema = (createSchema: (resolveReferences: ResolveReferences) => JsonSchema): JsonSchema =>
    addComponents(createSchema, isShared);
  for (const [partName, part] of requests) {
    schema[partName] = buildSchema((resolveReferences) => {
      if (partName === 'body')
        return describePart(part, (typed) => resolveReferences(toOpenApiSchema(typed, 'input', TARGET), 'input'));
      const [typeSchema, definitions] = toOpenApiSchema(part.typed as TypedSchema, 'input', TARGET);
      return resolveReferences(
        [flattenParameters(typeSchema, definitions, partName === 'querystring'), definitions],
        'input',
      );
    });
  }
  if (requests.get('body')?.typed?.bound?.coerce === 'form') schema.consumes ??= [FORM_TYPE];

  const declaredResponses = Object.entries((remainder.response ?? {}) as Fields);
  const response = Object.fromEntries(declaredResponses.map(([status, reply]) => [status.toLowerCase(), reply]));
  const describeOutput = (typed: TypedSchema, resolveReferences: ResolveReferences): JsonSchema =>
    resolveReferences(toOpenApiSchema(typed, 'output', TARGET), 'output');
  for (const [status, part] of responses) {
    if (!part) continue;
    response[status] = hasNoContent(status, part)
      ? { ...getAnnotations(part), ...NO_CONTENT }
      : buildSchema((resolveReferences) => describePart(part, (typed) => describeOutput(typed, resolveReferences)));
  }
  // Swagger adds this default only to a route that declares no responses.
  if (Object.keys(response).length === 0) response[200] = { description: 'Default Response', ...NO_CONTENT };

  for (const status of listErrorStatuses(requests)) {
    const key = listStatusKeys(status).find((choice) => choice in response);
    const part = key === undefined ? undefined : responses.get(key);
    // Fastify serializes the error by the route's JSON Schema for that status.
    if (key !== undefined && !part) continue;
    response[status] = buildSchema((resolveReferences) => describeBadRequest(part, TARGET, resolveReferences));
  }
  return { ...schema, response };
}

function describePart(part: PayloadSchema, describeType: (typed: TypedSchema) => JsonSchema): JsonSchema {
  const { definition } = part;
  if (part.typed) return { ...describeType(part.typed), ...getAnnotations(part) };
  const content = getContentEntries(definition).map(([type, media]) => {
    const typed = part.content.get(getMediaType(type));
    return [type, typed ? { ...media, schema: describeType(typed) } : media] as const;
  });
  return { ...definition, content: Object.fromEntries(content) };
}

/** Swagger creates a component from each subschema that has an `$id`, unless it is a direct child of `definitions`. */
function addComponents(
  createSchema: (resolveReferences: ResolveReferences) => JsonSchema,
  isShared: (id: string) => boolean,
): JsonSchema {
  const usedComponents = new Map<string, Component>();
  const getId = (name: string): string => (isShared(name) ? `${name}.type` : name);
  const schema = createSchema(([typeSchema, definitions], form) =>
    toPortableSchema(
      createComponentResolver(definitions, form === 'input' ? 'Input' : 'Output', usedComponents)(typeSchema),
      getId,
    ),
  );
  const allOf = Array.from(usedComponents.values(), (component) => {
    const typeSchema = toPortableSchema(component.schema(), getId);
    // Swagger drops the keywords next to `$ref`.
    return { $id: getId(component.name), ...(typeSchema.$ref ? { allOf: [typeSchema] } : typeSchema) };
  });
  return allOf.length > 0 ? { ...schema, definitions: { components: { allOf } } } : schema;
}

/**
 * Returns a schema that is valid in OpenAPI 3.0 and 3.1, since a route does not know the document's version. Swagger
 * converts `nullable` itself, so only exclusive bounds need rewriting.
 */
function toPortableSchema(schema: JsonSchema, getId: (name: string) => string): JsonSchema {
  const { exclusiveMinimum, exclusiveMaximum, ...typeSchema } = mapSubschemas(schema, (inner) =>
    typeof inner === 'boolean' ? inner : toPortableSchema(inner, getId),
  ) as Fields;
  if (typeof typeSchema.$ref === 'string') typeSchema.$ref = getId(getReferenceName(typeSchema.$ref));
  const excludedBounds = new Set([
    ...(exclusiveMinimum ? [typeSchema.minimum] : []),
    ...(exclusiveMaximum ? [typeSchema.maximum] : []),
  ]);
  if (excludedBounds.size === 0) return typeSchema;
  const boundsSchema = { enum: [...excludedBounds] };
  return { ...typeSchema, not: typeSchema.not ? { anyOf: [typeSchema.not, boundsSchema] } : boundsSchema };
}
