export const JSON_TYPE = 'application/json';
export const FORM_TYPE = 'application/x-www-form-urlencoded';
export const JSON_CONTENT_TYPE = 'application/json; charset=utf-8';

/** Returns the lower-case media type of a `content-type` header without its parameters, or `''` if there is none. */
export function getMediaType(contentType: unknown): string {
  if (contentType === JSON_TYPE || contentType === JSON_CONTENT_TYPE) return JSON_TYPE;
  return typeof contentType === 'string' ? (contentType.split(';', 1)[0] as string).trim().toLowerCase() : '';
}

export function isJson(mediaType: string): boolean {
  return mediaType === JSON_TYPE || mediaType.endsWith('+json') || mediaType === 'text/json';
}

export function isForm(mediaType: string): boolean {
  return mediaType === FORM_TYPE || mediaType === 'multipart/form-data';
}

/** Returns the most specific key of `content` that matches `mediaType`: the type itself, `text/*`, or the full range. */
export function findMediaRange(content: ReadonlyMap<string, unknown>, mediaType: string): string | undefined {
  if (content.size === 0) return undefined;
  if (content.has(mediaType)) return mediaType;
  return [mediaType.replace(/\/.*/, '/*'), '*/*'].find((range) => content.has(range));
}
