// The schemas of one request part or one response status, independent of the server framework.
import { getSchemaInternals, type SchemaInternals } from '../schema/schema-internals.js';
import type { Schema } from '../schema/schema.js';
import { getAt } from '../graph/traversal.js';
import { acceptsUndefined as nodeAcceptsUndefined } from '../graph/value-kinds.js';
import { getLayers } from '../graph/node-queries.js';
import type { Node } from '../graph/nodes.js';
import { hasAsyncRefinement as nodeHasAsyncRefinement } from '../graph/annotations.js';
import { buildNestingMetadata } from '../coercion/build-metadata.js';
import type { NestingMetadata } from '../coercion/entries.js';
import { findMediaRange, getMediaType } from './media-types.js';

export type Fields = Record<string, unknown>;

/** A guardsmith schema with its internals. */
export interface TypedSchema extends SchemaInternals {
  readonly schema: Schema<unknown>;
}

export interface PayloadSchema {
  /** The object from the route's options, which may also have OpenAPI fields such as `description`. */
  readonly definition: Fields;
  /** The schema for all media types. If it is set, `content` is empty. */
  readonly typed?: TypedSchema;
  /** By media type or range. `undefined` represents a schema that the framework enforces. */
  readonly content: ReadonlyMap<string, TypedSchema | undefined>;
}

/** The type that a route's body, query or response schema validates; for `content`, the union over its media types. */
export type InferSchemaType<RouteSchema> = RouteSchema extends { readonly parse: Schema<infer T>['parse'] }
  ? T
  : RouteSchema extends { readonly content: infer Content }
    ? {
        [Type in keyof Content]: Content[Type] extends { readonly schema: infer MediaTypeSchema }
          ? InferSchemaType<MediaTypeSchema>
          : unknown;
      }[keyof Content]
    : unknown;

/** Throws a start-up error whose message is the route's name followed by `problem`. */
export type RejectRoute = (problem: string) => never;

/** JSON Schema keywords that constrain a value, and `content`. Next to a spread schema, nothing would enforce them. */
const CONSTRAINT_KEYWORD =
  /^(?:\$ref|type|enum|const|not|if|(?:any|one)Of|required|pattern|format|contains|content|multipleOf|propertyNames|dependen\w+|(?:min|max|exclusiveM)\w+|\w*(?:[pP]roperties|[iI]tems))$/;

export function isGuardsmithSchema(value: unknown): boolean {
  return (value as Partial<Schema<unknown>> | null | undefined)?.['~standard']?.vendor === 'guardsmith';
}

/** Returns `undefined` unless `value` is a guardsmith schema or a spread copy of one. */
export function toTypedSchema(value: unknown, reject: RejectRoute): TypedSchema | undefined {
  const internals = getSchemaInternals(value);
  if (!internals) {
    if (!isGuardsmithSchema(value)) return undefined;
    reject(
      'has a deep copy of a schema, or one from another release of guardsmith. Pass the result of schemaFor<T>().',
    );
  }
  const keyword = Object.keys(value as Fields).find((key) => CONSTRAINT_KEYWORD.test(key));
  if (keyword) reject(`has "${keyword}" next to a spread schema, where it is not enforced. State it in the type.`);
  return { ...internals, schema: value as Schema<unknown> };
}

/** Returns the entries of OpenAPI's `content` field. */
export function getContentEntries(definition: unknown): [contentType: string, media: Fields][] {
  return Object.entries((definition as { content?: Record<string, Fields> } | undefined)?.content ?? {});
}

/** Returns `undefined` unless `definition` is a guardsmith schema, or has one under `content`. */
export function toPayloadSchema(definition: unknown, reject: RejectRoute): PayloadSchema | undefined {
  const typed = toTypedSchema(definition, reject);
  if (typed) return { definition: definition as Fields, typed, content: new Map() };
  const entries = getContentEntries(definition);
  const content = new Map(entries.map(([type, media]) => [getMediaType(type), toTypedSchema(media?.schema, reject)]));
  if (!entries.some(([, media]) => isGuardsmithSchema(media?.schema))) return undefined;
  if (content.size < entries.length)
    reject('lists a media type twice under "content". Parameters and letter case do not select a schema.');
  return { definition: definition as Fields, content };
}

export function findTypedSchema({ typed, content }: PayloadSchema, mediaType: string): TypedSchema | undefined {
  return typed ?? content.get(findMediaRange(content, mediaType) ?? mediaType);
}

export function listTypedSchemas({ typed, content }: PayloadSchema): TypedSchema[] {
  return typed ? [typed] : [...content.values()].flatMap((each) => each ?? []);
}

/** Returns the nodes that apply to the root value: the root, and the members of its unions. */
export function getRootNodes({ modelOf }: TypedSchema): Node[] {
  const { nodes, root } = modelOf();
  return getLayers(nodes, root);
}

/** Maps each serialized name of the root object to its declared key, where they differ. */
export function getRenamedKeys(typed: TypedSchema): Map<string, string> {
  return new Map(getRootNodes(typed).flatMap((node) => (node.kind === 'object' ? (node.outputKeys ?? []) : [])));
}

/** The keys in the result are serialized names. */
export function getKeyMetadata(typed: TypedSchema): NestingMetadata {
  return buildNestingMetadata(
    typed.modelOf().nodes,
    getRootNodes(typed).filter((node) => node.kind === 'object'),
  );
}

export function acceptsUndefined({ modelOf }: TypedSchema): boolean {
  const { nodes, root } = modelOf();
  return nodeAcceptsUndefined(getAt(nodes, root), nodes) === 'yes';
}

/** Returns true if the type is `void` or `undefined`. */
export function isVoid(typed: TypedSchema): boolean {
  return getRootNodes(typed).every((node) => node.kind === 'primitive' && node.type === 'undefined');
}

/** Returns true if the type is `unknown` or `any`, with no constraint. */
export function isUnknown(typed: TypedSchema): boolean {
  return getRootNodes(typed).every(({ kind }) => kind === 'unknown');
}

export function hasAsyncRefinement({ modelOf }: TypedSchema): boolean {
  return modelOf().nodes.some(nodeHasAsyncRefinement);
}
