// Selects the schema for a response by its status and media type, independent of the server framework.
import { findUnserializableType, NoJsonFormError } from '../json-schema/serializability.js';
import { findMediaRange, isJson } from './media-types.js';
import {
  acceptsUndefined,
  hasAsyncRefinement,
  isUnknown,
  isVoid,
  listTypedSchemas,
  type PayloadSchema,
  type RejectRoute,
  type TypedSchema,
} from './payload-schema.js';

/** By status key: `200`, `2xx` or `default`. `undefined` represents a schema that the framework enforces. */
export type ResponseSchemas = ReadonlyMap<string, PayloadSchema | undefined>;

export interface ResponseSelector {
  /** Whether any schema applies to `status`, including one that the framework enforces. */
  readonly isDeclared: (status: number) => boolean;
  /**
   * Returns the guardsmith schemas for `status`. With `hasKeys`, the body is structured data, and the function throws for
   * an undeclared 2xx status in a route that has a type for another, since nothing would filter that data.
   */
  readonly selectSchema: (status: number, hasKeys: boolean) => PayloadSchema | undefined;
  /** Returns true if a streamed or compressed body is JSON that must be buffered and filtered. */
  readonly needsFiltering: (status: number, mediaType: string) => boolean;
  /** Throws if a response with `status` to a request with `method` needs a body. */
  readonly assertMayBeEmpty: (status: number, method: string) => undefined;
}

/** Returns the status keys that apply to a status or a range, the most specific first. */
export function listStatusKeys(status: number | string): string[] {
  return [`${status}`, `${`${status}`[0]}xx`, 'default'];
}

/** Rejects a status key that never matches, and a type that cannot be serialized. */
export function assertValidResponse(statusKey: string, schema: PayloadSchema, reject: RejectRoute): void {
  if (!/^(?:[1-5](?:\d\d|xx)|default)$/i.test(statusKey))
    reject(`has a reply for "${statusKey}". Use a status such as 200, a range such as "2xx", or "default".`);
  for (const typed of listTypedSchemas(schema)) {
    if (hasAsyncRefinement(typed))
      reject(
        `has an async refinement (SatisfiesAsync) in its ${statusKey} reply, but serialization is synchronous. Remove the refinement.`,
      );
    const { nodes, root } = typed.modelOf();
    const cause = isVoid(typed) ? undefined : findUnserializableType(root, nodes, 'written');
    if (cause) reject(`cannot serialize its ${statusKey} reply. ${new NoJsonFormError(cause, nodes).message}`);
  }
}

export function createResponseSelector(schemas: ResponseSchemas): ResponseSelector {
  const hasTypedSuccess = [...schemas].some(([statusKey, schema]) => schema && statusKey.startsWith('2'));
  const keysByStatus = new Map<number, string | undefined>();

  function findStatusKey(status: number): string | undefined {
    if (!keysByStatus.has(status)) {
      const statusKey = listStatusKeys(status).find((key) => schemas.has(key));
      keysByStatus.set(status, statusKey);
    }
    return keysByStatus.get(status);
  }

  function selectSchema(status: number, hasKeys: boolean): PayloadSchema | undefined {
    if (status === 204 || status === 304) return undefined;
    const statusKey = findStatusKey(status);
    if (statusKey !== undefined) return schemas.get(statusKey);
    if (hasKeys && hasTypedSuccess && status < 300)
      throw new TypeError(`The route declares no such reply. Add ${status} or "2xx" to its response schemas.`);
    return undefined;
  }

  return {
    isDeclared: (status) => findStatusKey(status) !== undefined,
    selectSchema,
    needsFiltering(status, mediaType) {
      const schema = isJson(mediaType) ? selectSchema(status, true) : undefined;
      const typed = schema && requireTypedSchema(schema, mediaType);
      return typed !== undefined && !isUnknown(typed);
    },
    assertMayBeEmpty(status, method) {
      const schema = status < 300 && status !== 205 && method !== 'HEAD' ? selectSchema(status, false) : undefined;
      if (schema && !listTypedSchemas(schema).some(acceptsUndefined))
        throw new TypeError('It is empty. Send a value, or add `| undefined` to its type.');
    },
  };
}

/** Returns `undefined` for a schema that the framework enforces, and throws if `mediaType` has no schema at all. */
export function requireTypedSchema({ typed, content }: PayloadSchema, mediaType: string): TypedSchema | undefined {
  if (typed) return typed;
  const range = findMediaRange(content, mediaType);
  if (range !== undefined) return content.get(range);
  throw new TypeError(`Its media type is ${mediaType}. Set content-type to one of ${[...content.keys()].join(', ')}.`);
}

/** Returns the log message for an invalid response. `cause` is what its check threw. */
export function describeMismatch(status: number, routeName: string, cause: unknown): string {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return `The ${status} reply of ${routeName} does not match its schema. ${reason}`;
}

/** An error handler may send the error's message, so the issues are only in `cause`. */
export function createResponseError(cause: unknown): Error {
  return Object.assign(new Error('Internal Server Error', { cause }), { statusCode: 500 });
}
