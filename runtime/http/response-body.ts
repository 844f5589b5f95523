// Checks and filters a response body that the framework would send without serializing it: a string, bytes or a stream.
import { findMediaRange, isJson, JSON_TYPE } from './media-types.js';
import { findTypedSchema, getRootNodes, isUnknown } from './payload-schema.js';
import type { PayloadSchema, TypedSchema } from './payload-schema.js';
import { requireTypedSchema } from './response-schemas.js';

/** A Node stream or a web stream. */
export interface BodyStream extends AsyncIterable<string | Uint8Array> {
  destroy?(): void;
  cancel?(): Promise<void>;
}

const JSON_CONTAINER_START = /^\s*[[{]/;

type CompressionFormat = ConstructorParameters<typeof DecompressionStream>[0];

const COMPRESSION_FORMATS: ReadonlyMap<string, CompressionFormat> = /* @__PURE__ */ new Map([
  ['gzip', 'gzip'],
  ['x-gzip', 'gzip'],
  ['deflate', 'deflate'],
  ['br', 'brotli'],
] as const);

/**
 * Returns the JSON text to send in place of `body`, or `undefined` to send `body` unchanged. Throws if it is invalid.
 * `isDefaultType` means that the framework chose `mediaType` because the handler had set none.
 */
export function filterBody(
  schema: PayloadSchema,
  body: string | Uint8Array,
  mediaType: string,
  isDefaultType: boolean,
): string | undefined {
  const isValue = isDefaultType && findMediaRange(schema.content, mediaType) === undefined;
  if (typeof body !== 'string' && !isJson(mediaType)) {
    // A file has no keys to strip. It is serialized only for a type that declares bytes.
    const typed = isValue ? findTypedSchema(schema, JSON_TYPE) : undefined;
    return typed && !isUnknown(typed) && typed.schema.is(body) ? typed.schema.stringify(body) : undefined;
  }
  const typed = requireTypedSchema(schema, isValue ? JSON_TYPE : mediaType);
  if (!typed) return undefined;
  if (isValue) return typed.schema.stringify(body);
  return isJson(mediaType) ? filterJsonText(typed, body) : void typed.schema.assert(body);
}

/** Returns true if `body` may have keys: it has a JSON media type, or is JSON text for which the handler set none. */
export function isStructuredBody(body: string | Uint8Array, mediaType: string, isDefaultType: boolean): boolean {
  return isJson(mediaType) || (isDefaultType && typeof body === 'string' && JSON_CONTAINER_START.test(body));
}

function filterJsonText(typed: TypedSchema, text: string | Uint8Array): string {
  const { schema } = typed;
  if (typeof text !== 'string' || !schema.is(text) || isUnknown(typed)) return schema.stringify(schema.parseJson(text));
  // The type accepts strings, so `text` may be a value. Under `User | string`, a serialized row must not pass as one.
  const result = schema.tryParseJson(text);
  if (result.ok) return schema.stringify(result.value);
  const isStructured =
    JSON_CONTAINER_START.test(text) && getRootNodes(typed).some(({ kind }) => /^(?:object|array)$/.test(kind));
  return schema.stringify(isStructured ? schema.parseJson(text) : text);
}

/** Returns the codings of a `content-encoding` header in the order in which they were applied, without `identity`. */
export function listContentCodings(header: unknown): string[] {
  const codings = [header ?? []].flat().flatMap((value) => (value as string).toLowerCase().split(','));
  return codings.map((coding) => coding.trim()).filter((coding) => coding !== '' && coding !== 'identity');
}

/** Reads all of `body`, reverses its content `codings`, and decodes it as UTF-8. */
export async function readText(body: Uint8Array | BodyStream, codings: readonly string[]): Promise<string> {
  const chunks: (string | Uint8Array)[] = [];
  for await (const chunk of ArrayBuffer.isView(body) ? [body] : body) chunks.push(chunk);
  const decoded = codings.reduceRight(
    (stream, coding) => {
      const format = COMPRESSION_FORMATS.get(coding);
      if (!format) throw new TypeError(`Its content-encoding "${coding}" cannot be decoded. Send it uncompressed.`);
      return stream.pipeThrough(new DecompressionStream(format));
    },
    new Blob(chunks as string[]).stream(),
  );
  return new TextDecoder('utf-8', { fatal: true }).decode(await new Response(decoded).arrayBuffer());
}

/** Releases the resources of a stream that will not be sent. */
export function discardBody(body: unknown): void {
  const stream = body as Partial<BodyStream> | null | undefined;
  stream?.destroy?.();
  // `cancel` rejects for a stream that has failed or is locked, and neither needs cleanup.
  stream?.cancel?.().catch(() => undefined);
}
