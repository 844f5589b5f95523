// Converts the values that JSON lacks to strings. Each writer receives a value of its type, and returns a string or a
// `Failure`.
import type { StringEncodedType } from '../graph/serialized-forms.js';
import { Failure } from '../issues/failure.js';
import { MAX_BIGINT_DIGITS } from '../coercion/string-readers.js';

const DAY = 86_400_000;
/** The start of the year 10000. */
const END_OF_SHORT_YEARS = 253_402_300_800_000;

/** Returns the same string as `toISOString`, in a fraction of its time. */
export function writeDate(date: unknown): string | Failure {
  const time = Date.prototype.getTime.call(date);
  if (!(time >= 0 && time < END_OF_SHORT_YEARS))
    return Number.isNaN(time) ? new Failure(date) : Date.prototype.toISOString.call(date);
  const days = Math.floor(time / DAY) | 0;
  const milliseconds = (time - days * DAY) | 0;
  // Years start in March here, so that a leap day is the last. A century has 146,097 quarter days, and a year 1,461.
  const quarters = (days + 719_468) * 4 + 3;
  const quartersInCentury = (quarters % 146_097) | 3;
  const dayOfYear = (quartersInCentury % 1461) >> 2;
  const months = ((dayOfYear * 5 + 2) / 153) | 0;
  const day = dayOfYear - (((months * 153 + 2) / 5) | 0) + 1;
  const month = months < 10 ? months + 3 : months - 9;
  const year = ((quarters / 146_097) | 0) * 100 + ((quartersInCentury / 1461) | 0) + (months < 10 ? 0 : 1);
  const seconds = (milliseconds / 1000) | 0;
  const minutes = (seconds / 60) | 0;
  const hours = (minutes / 60) | 0;
  // prettier-ignore
  return String.fromCharCode(
    getDigitCode(year, 1000), getDigitCode(year, 100), getDigitCode(year, 10), getDigitCode(year, 1), 45,
    getDigitCode(month, 10), getDigitCode(month, 1), 45, getDigitCode(day, 10), getDigitCode(day, 1), 84,
    getDigitCode(hours, 10), getDigitCode(hours, 1), 58, getDigitCode(minutes % 60, 10), getDigitCode(minutes, 1), 58,
    getDigitCode(seconds % 60, 10), getDigitCode(seconds, 1), 46,
    getDigitCode(milliseconds, 100), getDigitCode(milliseconds, 10), getDigitCode(milliseconds, 1), 90,
  );
}

/** Returns the character code of the digit of `integer` whose place value is `unit`. */
function getDigitCode(integer: number, unit: number): number {
  return 48 + (((integer / unit) | 0) % 10);
}

/** A bigint of over `MAX_BIGINT_DIGITS` digits fails, because `readBigInt` would reject it. */
export function writeBigInt(value: unknown): string | Failure {
  const text = `${value as bigint}`;
  return text.length > MAX_BIGINT_DIGITS ? new Failure(value) : text;
}

/** The number of arguments of a call is limited. This is a multiple of 3, so that only the last chunk has padding. */
const BYTES_PER_CHUNK = 6144;

export function writeBytes(value: unknown): string {
  const bytes = value as Uint8Array;
  let text = '';
  for (let start = 0; start < bytes.length; start += BYTES_PER_CHUNK)
    text += btoa(
      Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + BYTES_PER_CHUNK)) as string,
    );
  return text;
}

export function writeUrl(value: unknown): string {
  return (value as URL).href;
}

export function writeTemporal(value: unknown): string {
  return (value as { toJSON(): string }).toJSON();
}

export const STRING_WRITERS: Readonly<Record<StringEncodedType, (value: unknown) => string | Failure>> = {
  bigint: writeBigInt,
  Date: writeDate,
  Uint8Array: writeBytes,
  URL: writeUrl,
  Temporal: writeTemporal,
};

/** Returns the JSON form of a primitive that its type declares. */
export function writePrimitive(value: unknown): unknown {
  if (typeof value === 'bigint') return writeBigInt(value);
  return typeof value === 'symbol' || (typeof value === 'number' && !Number.isFinite(value))
    ? new Failure(value)
    : value;
}
