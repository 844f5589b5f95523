// Creates an OpenAPI 3.1 document from the routes that use `validateRoute`.
import { FORM_TYPE, getMediaType, JSON_TYPE } from '../http/media-types.js';
import { createComponentRegistry, createComponentResolver, type Component } from '../http/openapi-components.js';
import { flattenParameters } from '../http/openapi-parameters.js';
import { describeBadRequest, getAnnotations, hasNoContent, listErrorStatuses } from '../http/openapi-schemas.js';
import { toOpenApiSchema, type ResolveReferences } from '../http/openapi-schemas.js';
import { acceptsUndefined, getContentEntries, listTypedSchemas } from '../http/payload-schema.js';
import type { Fields, PayloadSchema, TypedSchema } from '../http/payload-schema.js';
import { BAD_REQUEST_STATUS } from '../http/request-errors.js';
import type { PartName } from '../http/request-parser.js';
import { listStatusKeys } from '../http/response-schemas.js';
import type { JsonSchema } from '../json-schema/types.js';
import { listValidatedRoutes, type ValidatedRoute } from './list-routes.js';

interface Parameter {
  readonly in: 'path' | 'query' | 'header';
  readonly name: string;
  readonly required: boolean;
  readonly description?: unknown;
  readonly deprecated?: unknown;
  readonly schema: JsonSchema;
}

const PARAMETER_LOCATIONS: readonly (readonly [PartName, Parameter['in']])[] = [
  ['params', 'path'],
  ['querystring', 'query'],
  ['headers', 'header'],
];

/** `fields` are copied to the document. Their `paths` and `components.schemas` are merged with the generated ones. */
export function buildOpenApiDocument(routersByPath: Readonly<Record<string, object>>, fields: Fields): Fields {
  const { paths: userPaths = {}, components = {} } = fields as Partial<Record<string, Record<string, Fields>>>;
  const registry = createComponentRegistry(Object.keys(components.schemas ?? {}));
  const usedComponents = new Map<string, Component>();
  const resolveReferences: ResolveReferences = ([schema, definitions], direction) =>
    createComponentResolver(definitions, direction === 'input' ? 'Input' : 'Output', usedComponents, registry)(schema);

  const paths = new Map(Object.entries(userPaths).map(([path, item]) => [path, { ...item }]));
  const operationIds = new Set<unknown>();
  for (const route of listValidatedRoutes(routersByPath)) {
    const pathItem = paths.get(route.path) ?? {};
    // Express runs the first route that matches.
    if (route.method in pathItem) continue;
    const operation = describeOperation(route, resolveReferences);
    // One route may have several paths and methods, but an `operationId` must be unique.
    if (operationIds.has(operation.operationId)) delete operation.operationId;
    operationIds.add(operation.operationId);
    paths.set(route.path, { ...pathItem, [route.method]: operation });
  }

  const schemas = Object.fromEntries(Array.from(usedComponents, ([name, component]) => [name, component.schema()]));
  return {
    openapi: '3.1.0',
    ...fields,
    paths: Object.fromEntries(paths),
    components: { ...components, schemas: { ...schemas, ...components.schemas } },
  };
}

function describeOperation(route: ValidatedRoute, resolveReferences: ResolveReferences): Fields {
  const { definitions } = route;
  const parameters = describeParameters(route, resolveReferences);
  const body = definitions.findLast(({ requests }) => requests.has('body'))?.requests.get('body');
  return {
    ...Object.fromEntries(definitions.flatMap(({ operation }) => Object.entries(operation))),
    ...(parameters.length > 0 && { parameters }),
    ...(body && { requestBody: describeRequestBody(body, resolveReferences) }),
    responses: describeResponses(route, resolveReferences),
  };
}

function describeParameters({ path, definitions }: ValidatedRoute, resolveReferences: ResolveReferences): Parameter[] {
  const pathNames = Array.from(path.matchAll(/\{(.*?)\}/g), ([, name = '']) => name);
  // OpenAPI requires every path parameter to be listed, including those that no schema declares.
  const untyped = pathNames.map((name): Parameter => ({
    in: 'path',
    name,
    required: true,
    schema: { type: 'string' },
  }));
  const typed = definitions.flatMap(({ requests }) =>
    PARAMETER_LOCATIONS.flatMap(([partName, location]) => {
      const schema = requests.get(partName)?.typed;
      return schema ? listParameters(schema, location, resolveReferences) : [];
    }),
  );
  const applicable = typed.filter((parameter) => parameter.in !== 'path' || pathNames.includes(parameter.name));
  return [...new Map([...untyped, ...applicable].map((each) => [`${each.in} ${each.name}`, each])).values()];
}

function listParameters(
  typed: TypedSchema,
  location: Parameter['in'],
  resolveReferences: ResolveReferences,
): Parameter[] {
  const [root, definitions] = toOpenApiSchema(typed, 'input', 'openapi-3.1');
  const flattened = resolveReferences(
    [flattenParameters(root, definitions, location === 'query'), definitions],
    'input',
  );
  const { properties, required } = flattened as { properties: Record<string, JsonSchema>; required: string[] };
  return Object.entries(properties).map(([name, { description, deprecated, ...schema }]) => ({
    in: location,
    name,
    required: location === 'path' || required.includes(name),
    ...(description !== undefined && { description }),
    ...(deprecated !== undefined && { deprecated }),
    // OpenAPI would join the segments of a wildcard with commas, where Express splits them at slashes.
    schema: location === 'path' && schema.type === 'array' ? { type: 'string' } : schema,
  }));
}

function describeRequestBody(body: PayloadSchema, resolveReferences: ResolveReferences): Fields {
  const { description } = body.definition;
  return {
    ...(description !== undefined && { description }),
    required: !acceptsUndefined(listTypedSchemas(body)[0] as TypedSchema),
    content: describeContent(body, 'input', resolveReferences),
  };
}

function describeResponses({ definitions }: ValidatedRoute, resolveReferences: ResolveReferences): Fields {
  const schemas =
    definitions.findLast(({ responses }) => responses.size > 0)?.responses ?? new Map<string, PayloadSchema>();
  const responses: Fields = schemas.size > 0 ? {} : { 200: { description: 'Default Response' } };
  for (const [statusKey, schema] of schemas)
    responses[statusKey.replace('xx', 'XX')] = {
      description: 'Default Response',
      ...getAnnotations(schema),
      ...(!hasNoContent(statusKey, schema) && { content: describeContent(schema, 'output', resolveReferences) }),
    };
  for (const status of definitions.flatMap(({ requests }) => listErrorStatuses(requests))) {
    const [declared] = listStatusKeys(status).flatMap((statusKey) => schemas.get(statusKey) ?? []);
    responses[status] = describeBadRequest(declared, 'openapi-3.1', resolveReferences);
  }
  // A body parser rejects malformed input before the route runs, so Express responds with its own page.
  if (definitions.some(({ requests }) => requests.has('body'))) {
    const declared = responses[BAD_REQUEST_STATUS] as { content?: Fields } | undefined;
    const content = { ...declared?.content, 'text/html': { schema: { type: 'string' } } };
    responses[BAD_REQUEST_STATUS] = { description: 'The body is malformed.', ...declared, content };
  }
  return responses;
}

/** Returns OpenAPI's `content` field: a Media Type Object for each media type. */
function describeContent(
  { typed, content, definition }: PayloadSchema,
  direction: 'input' | 'output',
  resolveReferences: ResolveReferences,
): Fields {
  const describeType = (schema: TypedSchema): JsonSchema =>
    resolveReferences(toOpenApiSchema(schema, direction, 'openapi-3.1'), direction);
  if (typed) {
    const isForm = direction === 'input' && typed.bound?.coerce === 'form';
    return { [isForm ? FORM_TYPE : JSON_TYPE]: { schema: describeType(typed) } };
  }
  return Object.fromEntries(
    getContentEntries(definition).map(([type, media]) => [
      type,
      { ...media, schema: describeType(content.get(getMediaType(type)) as TypedSchema) },
    ]),
  );
}
