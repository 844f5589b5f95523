// Combines the compiled types of a controller's routes with Nest's metadata into OpenAPI operations.
import { omitUndefinedKeywords } from '../json-schema/combinators.js';
import type { JsonSchema } from '../json-schema/types.js';
import { createComponentResolver, type Component } from '../http/openapi-components.js';
import { getCompiledHandler } from './handler-decorators.js';
import { getResponseKind, listParameters, getMetadata, listRoutes, type Controller, type Method } from './metadata.js';
import { BAD_REQUEST_SCHEMA } from './error-replies.js';
import { listApiProperties, listMediaTypes, setRouteMetadata, type Entry } from './swagger-metadata.js';
import type { ParameterDescription, RouteDescription } from './route-description.js';

interface RouteContext {
  readonly controller: Controller;
  readonly name: string;
  readonly method: Method;
  readonly usedComponents: Map<string, Component>;
}

const STRING_SCHEMA: JsonSchema = { type: 'string' };

/** The value of `RequestMethod.POST` in Nest. */
const POST = 1;

export function describeController(controller: Controller): void {
  for (const [name, method] of listRoutes(controller)) {
    const { description, classes } = getCompiledHandler(method) ?? {};
    if (!description) continue;
    const route = { controller, name, method, usedComponents: new Map<string, Component>() };
    const responses = { ...describeSuccess(description, route), ...describeErrors(description, route) };
    const inputs = describeInputs(description, route);
    const parameters = [
      ...addPathParameters(route, inputs).filter((input) => input.in !== 'body'),
      ...mergeBodyInputs(inputs, description),
    ] as object[] as Entry[];
    const operation = omitUndefinedKeywords({ ...description.operation });
    const isMultipart = description.uploads !== undefined;
    const components = [...route.usedComponents.values()];
    setRouteMetadata(
      { operation, parameters, isMultipart, responses, components, classes: new Map(classes) },
      controller,
      method,
    );
  }
}

function describeInputs(
  { inputs }: RouteDescription,
  { controller, name, usedComponents }: RouteContext,
): ParameterDescription[] {
  const classes = getMetadata<(Controller | undefined)[]>('design:paramtypes', controller.prototype as object, name);
  return listParameters(controller, name).flatMap(({ source, index, data, pipes = [] }) => {
    const input = source && inputs[index];
    if (!input) return [];
    const resolveReferences = createComponentResolver(input.definitions, 'Input', usedComponents);
    const declared = classes?.[index];
    // `@nestjs/swagger` already lists the properties that have `@ApiProperty`.
    const described = declared && !data ? listApiProperties(declared).map(([key]) => key) : [];
    const [fallback] = pipes.flatMap((pipe) => ('defaultValue' in Object(pipe) ? [pipe as Entry] : []));
    return input.parameters.flatMap((parameter) => {
      const schema = resolveReferences(parameter.schema);
      if (parameter.in === 'body') return { ...parameter, schema };
      if (described.includes(parameter.name ?? '')) return [];
      const named = { ...parameter, schema, ...(typeof data === 'string' && data ? { name: data } : {}) };
      if (!fallback || parameter.in === 'path') return named;
      const base = schema.$ref ? { allOf: [schema] } : schema;
      return { ...named, required: false, schema: { ...base, default: fallback.defaultValue } };
    });
  });
}

/** OpenAPI requires every path parameter to be listed, including those that the handler does not declare. */
function addPathParameters(
  { controller, method }: RouteContext,
  inputs: readonly ParameterDescription[],
): ParameterDescription[] {
  const listParameterNames = (target: object): string[] => {
    const [first = [], ...aliases] = [getMetadata<string | string[]>('path', target) ?? []]
      .flat()
      .map((path) => Array.from(path.matchAll(/(?<![:\\])[:*](\w+)/g), ([, name = '']) => name));
    return first.filter((name) => aliases.every((names) => names.includes(name)));
  };
  const inPath = [controller, method]
    .flatMap(listParameterNames)
    .map((name): ParameterDescription => ({ in: 'path', name, required: true, schema: STRING_SCHEMA }));
  return [...new Map([...inPath, ...inputs].map((input) => [`${input.in} ${input.name}`, input])).values()];
}

/** Merges the parameters that each select one property of the body, and the uploaded files. */
function mergeBodyInputs(
  inputs: readonly ParameterDescription[],
  { uploads }: RouteDescription,
): ParameterDescription[] {
  const bodyInputs = inputs.filter((input) => input.in === 'body');
  if (uploads) bodyInputs.push({ in: 'body', required: false, schema: { type: 'object', properties: uploads } });
  if (bodyInputs.length < 2) return bodyInputs;
  const schemas = bodyInputs.map(({ schema }) => schema);
  const required = schemas.flatMap((schema) => (schema.required as string[] | undefined) ?? []);
  const merged = omitUndefinedKeywords({
    type: 'object',
    properties: Object.fromEntries(schemas.flatMap(({ properties }) => Object.entries(properties ?? {}))),
    required: required.length > 0 ? [...new Set(required)] : undefined,
  });
  const areFields = schemas.every((schema) => Object.keys(schema).every((key) => key in merged));
  return [
    {
      in: 'body',
      required: bodyInputs.some((bodyInput) => bodyInput.required),
      schema: areFields ? merged : { allOf: schemas },
    },
  ];
}

function describeSuccess(
  { output }: RouteDescription,
  { controller, name, method, usedComponents }: RouteContext,
): Record<string, Entry> {
  const status = getMetadata<number>('__httpCode__', method) ?? (getMetadata('method', method) === POST ? 201 : 200);
  const description = output?.description ?? '';
  switch (getResponseKind(controller, name, method)) {
    case 'redirect':
      return { [getMetadata<{ statusCode?: number }>('__redirect__', method)?.statusCode ?? 302]: { description } };
    case 'manual':
      return { [status]: { description }, default: { description: 'Any other reply that the handler sends.' } };
    case 'view':
      return { [status]: { description, content: { 'text/html': { schema: STRING_SCHEMA } } } };
    case 'events':
      return { [status]: { description, content: { 'text/event-stream': { schema: STRING_SCHEMA } } } };
    case 'result': {
      const contentEntries = output && status !== 204 && status !== 205 ? Object.entries(output.content) : [];
      const resolveReferences = createComponentResolver(output?.definitions ?? {}, 'Output', usedComponents);
      const declaredTypes = listDeclaredMediaTypes(controller, method);
      const content = contentEntries.flatMap(([type, schema]) =>
        (declaredTypes.length > 0 ? declaredTypes : [type]).map(
          (each) => [each, { schema: resolveReferences(schema) }] as const,
        ),
      );
      return {
        [status]: omitUndefinedKeywords({
          description,
          content: contentEntries.length > 0 ? Object.fromEntries(content) : undefined,
        }),
      };
    }
  }
}

function listDeclaredMediaTypes(controller: Controller, method: Method): string[] {
  const produced = listMediaTypes('Produces', controller, method);
  if (produced.length > 0) return produced;
  return (getMetadata<{ name: string; value: unknown }[]>('__headers__', method) ?? []).flatMap(({ name, value }) =>
    name.toLowerCase() === 'content-type' && typeof value === 'string' ? value.replace(/\s*;.*/, '') : [],
  );
}

function describeErrors(
  { errors = {}, inputs, isParsed }: RouteDescription,
  { usedComponents }: RouteContext,
): Record<string, Entry> {
  const responses = Object.fromEntries(
    Object.entries(errors).map(([status, description]) => [status, { description }]),
  );
  if (!isParsed || Object.keys(inputs).length === 0) return responses;
  const schema = createComponentResolver(
    { BadRequest: BAD_REQUEST_SCHEMA },
    'Output',
    usedComponents,
  )({ $ref: 'BadRequest' });
  const description = errors[400] ?? 'The request does not match its schema.';
  return { ...responses, 400: { description, content: { 'application/json': { schema } } } };
}
