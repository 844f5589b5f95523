// The `'json'` coercion mode: reads the serialized forms of the types that JSON lacks.
import { Failure, addTypeIssue } from '../issues/failure.js';
import type { CoercionMode } from './coercion-mode.js';
import { readBigInt, readDate, readUrl } from './string-readers.js';

export function readJsonBigInt(input: unknown): bigint | Failure {
  if (typeof input !== 'number') return readBigInt(input);
  if (Number.isSafeInteger(input)) return BigInt(input);
  const isInteger = Number.isInteger(input);
  return new Failure(input, isInteger ? 'so large a number has lost digits; write it as text' : 'write an integer');
}

/** Reads Base64. The URL-safe alphabet and omitted padding are unambiguous, and are accepted too. */
export function readBytes(input: unknown): Uint8Array | Failure {
  if (typeof input !== 'string') return new Failure(input);
  let text: string;
  try {
    text = atob(input.replace(/-/g, '+').replace(/_/g, '/'));
  } catch {
    return new Failure(input, 'write the bytes in Base64');
  }
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

interface GlobalWithBuffer {
  readonly Buffer?: { from(bytes: ArrayBufferLike): Uint8Array };
}

export function readBuffer(input: unknown): Uint8Array | Failure {
  const bytes = readBytes(input);
  if (bytes instanceof Failure) return bytes;
  return (
    (globalThis as GlobalWithBuffer).Buffer?.from(bytes.buffer) ?? new Failure(input, 'this platform has no Buffer')
  );
}

function readSetElements(input: unknown): unknown[] | Failure {
  return Array.isArray(input) ? (input as unknown[]) : new Failure(input);
}

function readMapEntries(input: unknown): unknown[][] | Failure {
  if (!Array.isArray(input)) return new Failure(input);
  for (const pair of input as unknown[]) {
    if (!Array.isArray(pair) || pair.length !== 2) return new Failure(input, 'write a list of [key, value] pairs');
  }
  return input as unknown[][];
}

export const jsonReaders: CoercionMode['readers'] = {
  Date: readDate,
  bigint: readJsonBigInt,
  Uint8Array: readBytes,
  Buffer: readBuffer,
  URL: readUrl,
  set: readSetElements,
  map: readMapEntries,
};

export const jsonMode: CoercionMode = { name: 'json', readers: jsonReaders, omitsUndefined: true };

const JSON_SYNTAX_HINT =
  'write one whole value, with keys and strings in double quotes, and no NaN, comments or trailing commas';

/** Parses JSON from a string or from UTF-8 bytes. Returns a `Failure` that quotes none of `input` if it is invalid. */
export function readJsonText(input: unknown): unknown {
  let hint = 'pass a string, or its bytes in UTF-8';
  try {
    // `TextDecoder` removes a byte order mark.
    const text =
      typeof input === 'string' ? input : new TextDecoder('utf-8', { fatal: true }).decode(input as Uint8Array);
    hint = text ? JSON_SYNTAX_HINT : 'it is empty';
    return JSON.parse(text.charCodeAt(0) === 0xfeff ? text.slice(1) : text);
  } catch {
    return addTypeIssue(undefined, undefined, undefined, new Failure(input, hint), 'JSON');
  }
}
