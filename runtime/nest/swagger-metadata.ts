// Writes the metadata that the decorators of `@nestjs/swagger` would, without importing that package. The user's own
// decorators have priority.
import { omitUndefinedKeywords } from '../json-schema/combinators.js';
import type { JsonSchema } from '../json-schema/types.js';
import type { Component } from '../http/openapi-components.js';
import { setMetadata, getMetadata, type Controller, type Method } from './metadata.js';

/** An OpenAPI parameter, response or operation. */
export type Entry = Readonly<Record<string, unknown>>;

export interface Route {
  readonly operation: Entry;
  readonly parameters: readonly Entry[];
  readonly isMultipart: boolean;
  readonly responses: Readonly<Record<string, Entry>>;
  readonly components: readonly Component[];
  readonly classes: ReadonlyMap<string, () => Controller>;
}

/** The metadata that the user's decorators have set on a method. */
interface UserMetadata extends Pick<Route, 'operation' | 'parameters' | 'responses'> {
  readonly models: readonly unknown[];
}

/**
 * The key of a method's `UserMetadata`. A subclass describes an inherited route again, and must distinguish generated
 * entries from the user's.
 */
const USER_METADATA = 'guardsmith:user-metadata';

export function setRouteMetadata(route: Route, controller: Controller, method: Method): void {
  const explicit = getMetadata<UserMetadata>(USER_METADATA, method) ?? {
    operation: getMetadata('swagger/apiOperation', method) ?? {},
    parameters: getMetadata('swagger/apiParameters', method) ?? [],
    responses: getMetadata('swagger/apiResponse', method) ?? {},
    models: getMetadata('swagger/apiExtraModels', method) ?? [],
  };
  const models = route.components.map((component) =>
    createModelFactory(component, route.classes.get(component.typeName)),
  );
  setMetadata(USER_METADATA, explicit, method);
  setMetadata('swagger/apiOperation', { ...route.operation, ...omitDefaults(explicit.operation) }, method);
  setMetadata('swagger/apiParameters', mergeParameters(explicit.parameters, route.parameters, controller), method);
  setMetadata('swagger/apiResponse', mergeResponses(explicit.responses, route.responses, controller), method);
  setMetadata('swagger/apiExtraModels', [...models, ...explicit.models], method);
  if (route.isMultipart && listMediaTypes('Consumes', controller, method).length === 0)
    setMetadata('swagger/apiConsumes', ['multipart/form-data'], method);
}

export function listMediaTypes(decorator: 'Consumes' | 'Produces', controller: Controller, method: Method): string[] {
  return [controller, method].flatMap((target) => getMetadata<string[]>(`swagger/api${decorator}`, target) ?? []);
}

/** Returns the name and the `@ApiProperty` options of each decorated property of the class `described`. */
export function listApiProperties(described: Controller): [string, Entry][] {
  const prototype = described.prototype as object;
  const keys = getMetadata<string[]>('swagger/apiModelPropertiesArray', prototype) ?? [];
  return keys.map((key) => [key.slice(1), getMetadata('swagger/apiModelProperties', prototype, key.slice(1)) ?? {}]);
}

/** Removes the default values that Swagger's decorators set for omitted options. */
function omitDefaults(entry: Entry): Entry {
  const isDefault = (key: string, value: unknown): boolean =>
    value === undefined ||
    value === '' ||
    (key === 'isArray' && (!value || entry.type === Object)) ||
    (key === 'type' && (value === Object || (value === String && entry.in === 'body')));
  return Object.fromEntries(Object.entries(entry).filter(([key, value]) => !isDefault(key, value)));
}

const ANNOTATION_KEYS = ['in', 'name', 'description', 'summary', 'required', 'deprecated', 'headers', 'links'];

/** An `explicit` entry that has only annotations keeps the `generated` schema. */
function mergeEntries(explicit: Entry, generated: Entry): Entry {
  return Object.keys(omitDefaults(explicit)).every((key) => ANNOTATION_KEYS.includes(key))
    ? { ...generated, ...omitDefaults(explicit) }
    : explicit;
}

function mergeParameters(explicit: readonly Entry[], generated: readonly Entry[], controller: Controller): Entry[] {
  const getName = (entry: Entry): unknown => (entry.in === 'header' ? String(entry.name).toLowerCase() : entry.name);
  const findCounterpart = (entry: Entry, candidates: readonly Entry[]): Entry | undefined =>
    candidates.find((other) => other.in === entry.in && (entry.in === 'body' || getName(other) === getName(entry)));
  const classEntries = ['Headers', 'Parameters'].flatMap(
    (key) => getMetadata<Entry[]>(`swagger/api${key}`, controller) ?? [],
  );
  // With `type: String`, Swagger uses an entry's schema unchanged.
  const merged = generated.flatMap((entry): Entry[] => {
    const [explicitEntry, plain] = [findCounterpart(entry, explicit), { ...entry, type: String }];
    return explicitEntry ? [mergeEntries(explicitEntry, plain)] : findCounterpart(entry, classEntries) ? [] : [plain];
  });
  return [...merged, ...explicit.filter((entry) => !findCounterpart(entry, generated))];
}

function mergeResponses(explicit: Route['responses'], generated: Route['responses'], controller: Controller): Entry {
  const classEntries = getMetadata<Route['responses']>('swagger/apiResponse', controller) ?? {};
  const merged = Object.entries(generated).map(([status, entry]) => {
    const explicitEntry = explicit[status] ?? classEntries[status];
    return [status, explicitEntry ? mergeEntries(explicitEntry, entry) : entry] as const;
  });
  return { ...explicit, ...Object.fromEntries(merged) };
}

/**
 * Swagger creates components only from classes. It calls a function named `type` to get the class when it builds the
 * document, and merges the class's extensions into an object schema.
 */
function createModelFactory({ name, schema }: Component, described: (() => Controller) | undefined): () => Controller {
  return function type() {
    const model = Object.defineProperty(class {}, 'name', { value: name });
    const fullSchema = described ? applyApiProperties(schema(), listApiProperties(described())) : schema();
    setMetadata('swagger/apiExtension', { type: undefined, properties: undefined, ...fullSchema }, model);
    return model;
  };
}

/** The options of `@ApiProperty` that are also JSON Schema keywords. */
const KEYWORD =
  /^(?:title|description|example|default|deprecated|readOnly|writeOnly|format|pattern|multipleOf|uniqueItems|nullable|x-.*|(?:exclusiveM|m)(?:in|ax)\w+)$/;

/**
 * The options that define a schema's structure. A class as `type` is ignored: it usually comes from `design:type`, and
 * the generated schema is more precise.
 */
const STRUCTURE_KEYWORD = /^(?:type|items|properties|additionalProperties|allOf|anyOf|oneOf)$/;

function applyApiProperties(schema: JsonSchema, described: readonly [string, Entry][]): JsonSchema {
  const properties = { ...(schema.properties as Record<string, JsonSchema> | undefined) };
  const required = new Set(schema.required as string[] | undefined);
  for (const [key, options] of described) {
    const generated = properties[key];
    if (!generated) continue;
    const added = Object.entries(omitDefaults(options)).filter(([option]) => KEYWORD.test(option));
    const listed = Array.isArray(options.enum) ? { enum: options.enum } : {};
    const shape = Object.entries(options).filter(
      ([option, value]) => STRUCTURE_KEYWORD.test(option) && typeof value !== 'function',
    );
    const isExplicit = shape.some(
      ([option, value]) => option.endsWith('Of') || (option === 'type' && typeof value === 'string'),
    );
    const base =
      isExplicit && !options.enum ? Object.fromEntries(shape) : generated.$ref ? { allOf: [generated] } : generated;
    properties[key] = { ...base, ...listed, ...Object.fromEntries(added) };
    if (options.required === false) required.delete(key);
    if (options.required === true) required.add(key);
  }
  return omitUndefinedKeywords({ ...schema, properties, required: required.size > 0 ? [...required] : undefined });
}
