// Derives the OpenAPI description of a route from its handler's types and JSDoc.
import { isCompileError } from '../../diagnostics/catalog.js';
import type * as Described from '../../../runtime/nest/route-description.js';
import type { Tag } from '../../../runtime/graph/jsdoc/doc-comments.js';
import { getDocumentation } from '../../../runtime/graph/jsdoc/tag-values.js';
import { createUnionSchema, omitUndefinedKeywords } from '../../../runtime/json-schema/combinators.js';
import type { JsonSchema } from '../../../runtime/json-schema/types.js';
import type { Handler, RouteInput } from './nest-sites.js';
import { getMembers } from '../../read/markers.js';
import type { CompileError } from '../../diagnostics/catalog.js';
import type { CallContext } from '../../plan/call-context.js';
import { classifyResults, createUnionContext } from './result-types.js';
import { listAlternatives, createTypeSchema, type TypeSchema } from './type-schemas.js';
import { readInput } from './plan-inputs.js';

export interface DescribedHandler {
  readonly description: Described.RouteDescription;
  readonly classes: TypeSchema['classes'];
}

const PARAMETER_LOCATIONS = { Body: 'body', Query: 'query', Param: 'path', Headers: 'header' } as const;

const BINARY_SCHEMA: JsonSchema = { type: 'string', format: 'binary' };

/**
 * Omits an input or output whose type has a compile error: the option that checks it reports the error, or a subclass
 * supplies the type.
 */
export function describeHandler(handler: Handler, context: CallContext): DescribedHandler {
  const tags = handler.comments.flatMap((comment) => comment.tags);
  const classes: TypeSchema['classes'][number][] = [];
  const collectSchema = (typeSchema: TypeSchema | CompileError): TypeSchema | undefined =>
    isCompileError(typeSchema) ? undefined : (classes.push(...typeSchema.classes), typeSchema);

  const inputs = handler.inputs.flatMap((input) => {
    const described = describeInput(input, tags, handler, context, collectSchema);
    return described ? [[input.position, described] as const] : [];
  });
  const uploads = handler.uploads?.map(({ field, isList }) => [
    field,
    isList ? { type: 'array', items: BINARY_SCHEMA } : BINARY_SCHEMA,
  ]);
  const { description: text = '', docMetadata } = getDocumentation(handler.comments);
  // With a `@description` tag, the text before the tags is the summary.
  const hasDescriptionTag = tags.some(({ name }) => name === 'description');
  const [summary = '', ...paragraphs] = hasDescriptionTag
    ? [handler.comments.at(-1)?.description, text]
    : text.split(/\n\s*\n/);
  const description: Described.RouteDescription = {
    operation: {
      summary: summary.replace(/\s*\n\s*/g, ' ') || undefined,
      description: paragraphs.join('\n\n') || undefined,
      deprecated: docMetadata?.isDeprecated,
    },
    inputs: Object.fromEntries(inputs),
    uploads: uploads && (Object.fromEntries(uploads) as Record<string, JsonSchema>),
    ...(handler.results.length > 0 && { output: describeOutput(tags, handler, context, collectSchema) }),
    errors: Object.fromEntries(listTagTexts(tags, 'throws', /^\{?([3-5]\d\d)\b\}?/)),
    isParsed: context.reader.settings.controllers === true,
  };
  return { description, classes };
}

type CollectSchema = (typeSchema: TypeSchema | CompileError) => TypeSchema | undefined;

/** For each tag named `tagName` that matches `prefixPattern`, returns the captured key and the remaining text. */
function listTagTexts(tags: readonly Tag[], tagName: Tag['name'], prefixPattern: RegExp): [string, string][] {
  return tags.flatMap(({ name, text }) => {
    const [head, key = ''] = (name === tagName && prefixPattern.exec(text)) || [];
    return head === undefined ? [] : [[key, text.slice(head.length).replace(/^\s*(?:-\s+)?/, '')] as [string, string]];
  });
}

function describeInput(
  input: RouteInput,
  tags: readonly Tag[],
  handler: Handler,
  context: CallContext,
  collectSchema: CollectSchema,
): Described.InputDescription | undefined {
  const location = PARAMETER_LOCATIONS[input.source];
  const [name, parameterDocs] = [input.getParameter().name, getDocumentation(input.getComments())];
  const [, tagged] = listTagTexts(tags, 'param', /^(?:\{.*?\}\s*)?([\w$]+)/).find(([key]) => key === name) ?? [];
  const documentation = { ...parameterDocs, description: parameterDocs.description ?? tagged };
  const readResult = readInput(input, context, documentation);
  if (isCompileError(readResult)) return undefined;
  const { key, declared, isOptional } = readResult;
  // Node's `IncomingHttpHeaders` lists all standard headers, and is not specific to this route.
  if (location === 'header' && context.types.getPackageName(declared.type) === '@types/node') return undefined;
  const plainReader = context.reader.getReader('request');
  const typeSchema = collectSchema(createTypeSchema([declared], 'input', handler, readResult.context, plainReader));
  if (!typeSchema) return undefined;
  const { schema, definitions } = typeSchema;

  if (location === 'body') {
    // An absent body is read as `{}`.
    const acceptsEmptyObject = ({ type = 'object', required, allOf }: JsonSchema): boolean =>
      type === 'object' && !required && !allOf;
    const required = !isOptional && !listAlternatives(schema, definitions).some(acceptsEmptyObject);
    const description = key === undefined ? documentation.description : undefined;
    return { parameters: [{ in: location, required, schema, description }], definitions };
  }
  if (key === undefined) return { parameters: describeProperties(typeSchema, location, name, isOptional), definitions };

  const [parameter = { in: location, name: key, required: !isOptional, schema: {} }] = describeProperties(
    typeSchema,
    location,
    name,
    false,
  );
  // If a pipe creates the object, for example by loading a user, the client sends a string.
  const isObject = getMembers(declared.type, 'union', context.types).some(
    (member) => context.types.getView(member).kind === 'object' && !context.types.getGlobal(member),
  );
  const isText = (isObject && input.argumentCount > 1) || Object.keys(parameter.schema).length === 0;
  const text = { ...parameter, schema: { type: 'string' }, style: undefined, explode: undefined };
  return { parameters: [isText ? text : parameter], definitions };
}

/** Returns one parameter for each property. In a union, a property is required only if every member requires it. */
function describeProperties(
  { schema: rootSchema, definitions }: TypeSchema,
  location: 'query' | 'path' | 'header',
  ownName: string,
  isOptional: boolean,
): Described.ParameterDescription[] {
  const members = listAlternatives(rootSchema, definitions).filter(({ type }) => type === 'object');
  const fields = members.flatMap(({ properties }) => Object.entries((properties ?? {}) as Record<string, JsonSchema>));
  const parameters = [...new Set(fields.map(([name]) => name))].map((name): Described.ParameterDescription => {
    const { description, deprecated, ...rest } = createUnionSchema(
      fields.flatMap(([key, field]) => (key === name ? [field] : [])),
    );
    // Unwraps an `allOf` that existed only to put the removed annotations next to a reference.
    const [only, second] = Object.keys(rest).join() === 'allOf' ? (rest.allOf as JsonSchema[]) : [];
    const isRequired = members.every(({ required = [] }) => (required as string[]).includes(name));
    const isNested = listAlternatives(rest, definitions).some(({ type, enum: listed }) => type === 'object' && !listed);
    return {
      in: location,
      name,
      required: location === 'path' || (isRequired && !isOptional),
      description,
      deprecated,
      schema: only && !second ? only : rest,
      ...(isNested && location === 'query' && { style: 'deepObject', explode: true }),
    };
  });
  const others = members.find(({ additionalProperties }) => additionalProperties)?.additionalProperties;
  if (!others || location !== 'query') return parameters;
  const schema = { type: 'object', additionalProperties: others };
  return [...parameters, { in: location, name: ownName, required: false, schema, style: 'form', explode: true }];
}

function describeOutput(
  tags: readonly Tag[],
  handler: Handler,
  context: CallContext,
  collectSchema: CollectSchema,
): Described.OutputDescription {
  const { data, items, mayBeFile, mayBeAnything } = classifyResults(handler.results, context.types);
  const [[, description] = []] = listTagTexts(tags, 'returns', /^/);
  if (mayBeAnything) return { description, content: { '*/*': {} }, definitions: {} };
  const members = data.length > 0 ? data : items;
  const [first, ...others] = members;
  const unionContext = createUnionContext(members, context);
  const typeSchema =
    first && collectSchema(createTypeSchema([first, ...others], 'output', handler, unionContext, context.reader));
  const { schema = {}, definitions = {} } = typeSchema ?? {};
  const alternatives = listAlternatives(schema, definitions);
  // Nest sends a string unquoted: as HTML on Express, and as plain text on Fastify.
  const content = omitUndefinedKeywords({
    'application/json':
      data.length > 0 && alternatives.some(({ type, nullable }) => type !== 'string' || nullable) ? schema : undefined,
    'text/*': data.length > 0 && alternatives.some(({ type }) => type === 'string') ? schema : undefined,
    'application/x-ndjson': items.length > 0 ? (data.length > 0 ? {} : schema) : undefined,
    '*/*': mayBeFile ? BINARY_SCHEMA : undefined,
  });
  return { description, content: content as Record<string, JsonSchema>, definitions };
}
