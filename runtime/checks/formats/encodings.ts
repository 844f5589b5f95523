// Binary-to-text encodings. Comparing `length` is faster than a repeated group in a pattern, and takes no stack.
import { isRecord } from '../objects.js';

/** RFC 4648, section 4, with padding and without line breaks. */
export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text);
}

/** RFC 4648, section 5, without padding, as RFC 7515 defines it. */
export function isBase64Url(text: string): boolean {
  return text.length % 4 !== 1 && /^[\w-]*$/.test(text);
}

/** Any number of hexadecimal digits, in either letter case and with no prefix. */
export function isHex(text: string): boolean {
  return /^[\da-fA-F]*$/.test(text);
}

/** RFC 7519, in the JWS compact serialization. It checks the structure only, and does not verify the signature. */
export function isJwt(text: string): boolean {
  if (!/^[\w-]+\.[\w-]+\.[\w-]*$/.test(text)) return false;
  const payloadStart = text.indexOf('.') + 1;
  const signatureStart = text.indexOf('.', payloadStart) + 1;
  const signatureLength = text.length - signatureStart;
  const header = decodeJsonObject(text.slice(0, payloadStart - 1));
  if (typeof header?.alg !== 'string' || signatureLength % 4 === 1) return false;
  // Only an unsecured JWT has an empty signature.
  if ((header.alg === 'none') !== (signatureLength === 0)) return false;
  const payload = text.slice(payloadStart, signatureStart - 1);
  // The payload of a nested JWT is another token instead of a claims set.
  const isNested = typeof header.cty === 'string' && /^(?:application\/)?jwt$/i.test(header.cty);
  return isNested ? isBase64Url(payload) : decodeJsonObject(payload) !== undefined;
}

/** Returns the JSON object that `base64Url` encodes in UTF-8, or `undefined` if it encodes anything else. */
function decodeJsonObject(base64Url: string): Record<string, unknown> | undefined {
  try {
    const bytes = atob(base64Url.replaceAll('-', '+').replaceAll('_', '/'));
    // `decodeURIComponent` throws for invalid UTF-8.
    const json = /[^\0-\x7f]/.test(bytes)
      ? decodeURIComponent(bytes.replace(/[^\0-$&-\x7f]/g, toPercentEncoded))
      : bytes;
    const value: unknown = JSON.parse(json);
    return isRecord(value) ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

function toPercentEncoded(byte: string): string {
  return `%${byte.charCodeAt(0).toString(16)}`;
}
