// Converts strings to numbers, bigints, booleans, dates and URLs. Ambiguous input is rejected. Each reader receives a
// value of another type, and returns the converted value or a `Failure` that describes the accepted format.
import { parseUrl } from '../checks/formats/addresses.js';
import { getDaysSinceEpoch, readTwoDigits } from '../checks/formats/date-time.js';
import { Failure } from '../issues/failure.js';

/** Character codes, relative to that of `0`. */
const MINUS = -3;
const POINT = -2;

export function readNumber(input: unknown): number | Failure {
  if (typeof input !== 'string') return new Failure(input);
  const { length } = input;
  // Engines cache the value of a short integer. Two characters cannot be hexadecimal or `Infinity`.
  const shortValue = length < 3 ? +input : 0;
  if (shortValue > 0) return shortValue;
  if (length === 0 || length > 15) return readGeneralNumber(input);
  // Up to 15 digits are exact as an integer, and so is the power of ten, so their quotient is rounded only once.
  let digits = 0;
  let scale = 0;
  let sign = 1;
  for (let index = 0; index < length; index++) {
    const digit = input.charCodeAt(index) - 48;
    if (digit >= 0 && digit < 10) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (digit === POINT && !scale && index < length - 1) scale = 1;
    else if (digit === MINUS && index === 0 && length > 1) sign = -1;
    else return readGeneralNumber(input);
  }
  return sign * (scale ? digits / scale : digits);
}

/** It is a separate function so that V8 can inline the fast path in `readNumber`. */
function readGeneralNumber(input: string): number | Failure {
  const [, digits, exponent] = /^[+-]?(\d+(?:\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.exec(input.trim()) ?? [];
  if (digits === undefined) return new Failure(input, 'write a decimal number, with no commas or spaces');
  const value = +input;
  if (!Number.isFinite(value) || (value === 0 && /[1-9]/.test(digits)))
    return new Failure(input, 'write a decimal number between 1e-323 and 1e308 in size');
  // A short mantissa with an exponent is an intended approximation. A long integer may be an id, which rounding would
  // change.
  if (
    Math.abs(value) <= Number.MAX_SAFE_INTEGER ||
    (exponent && (digits.length <= 16 || value.toExponential() === input))
  )
    return value;
  const hint = 'the integer is too large to be exact; write one between -9007199254740991 and 9007199254740991';
  return new Failure(input, hint);
}

/** Parsing a decimal bigint takes superlinear time. */
export const MAX_BIGINT_DIGITS = 10_000;

let uint64View: DataView | undefined;

/** Fast path for up to 19 digits, which fit in 64 bits. It takes half the time of `BigInt(text)`. */
function readShortBigInt(text: string): bigint | undefined {
  if (!text || text.length > 19) return undefined;
  // `low` has the low 24 bits and `high` the others, so that both are exact as numbers.
  let low = 0;
  let high = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return undefined;
    low = low * 10 + digit;
    high = high * 10 + (low >>> 24);
    low &= 0xffffff;
  }
  uint64View ??= new DataView(new ArrayBuffer(8));
  uint64View.setUint32(0, high / 256);
  uint64View.setUint32(4, (high << 24) | low);
  return uint64View.getBigUint64(0);
}

export function readBigInt(input: unknown): bigint | Failure {
  if (typeof input !== 'string') return new Failure(input);
  const shortValue = readShortBigInt(input);
  if (shortValue !== undefined) return shortValue;
  const text = input.trim();
  if (text.length > MAX_BIGINT_DIGITS)
    return new Failure(input, `write a decimal integer of at most ${MAX_BIGINT_DIGITS} digits`);
  return /^[+-]?\d+$/.test(text)
    ? BigInt(text)
    : new Failure(input, 'write a decimal integer, with no commas or spaces');
}

export function readBoolean(input: unknown): boolean | Failure {
  // A comparison is only fast if its operands always have the same type.
  if (typeof input !== 'string') return input === 1 || input === 0 ? input === 1 : new Failure(input);
  if (input === 'true') return true;
  if (input === 'false') return false;
  const [match, trueMatch] = /^(?:(true|yes|on|1)|false|no|off|0)$/i.exec(input.trim()) ?? [];
  return match ? trueMatch !== undefined : new Failure(input, 'write true or false, yes or no, on or off, or 1 or 0');
}

/** A time requires an offset. Otherwise it would be read in the server's time zone, which is rarely the sender's. */
const ISO_DATE =
  /^(?:\d{4}|[+-]\d{6})-(?:0[1-9]|1[0-2])-\d\d(?:[t ](?:[01]\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:[.,]\d+)?)?(?:z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?))?$/i;

/**
 * A date without a time is midnight UTC, as in `new Date`. Each digit is read once, for both validation and conversion.
 */
export function readDate(input: unknown): Date | Failure {
  if (typeof input !== 'string') return new Failure(input);
  const text = input.trim();
  const { length } = text;
  if (ISO_DATE.test(text)) {
    let index = text[4] === '-' ? 5 : 8;
    const year = index === 5 ? readTwoDigits(text, 0) * 100 + readTwoDigits(text, 2) : +text.slice(0, 7);
    const month = readTwoDigits(text, index);
    const day = readTwoDigits(text, index + 3);
    let minutes = 0;
    let milliseconds = 0;
    if ((index += 6) < length) {
      minutes = readTwoDigits(text, index) * 60 + readTwoDigits(text, index + 3);
      if (text[(index += 5)] === ':') {
        milliseconds = readTwoDigits(text, index + 1) * 1000;
        if (text[(index += 3)] === '.' || text[index] === ',') {
          for (
            let unit = 100, digit;
            (digit = text.charCodeAt(++index) - 48) >= 0 && digit < 10;
            unit = (unit / 10) | 0
          )
            milliseconds += digit * unit;
        }
      }
      if (index + 1 < length) {
        const offset = readTwoDigits(text, index + 1) * 60 + (index + 3 < length ? readTwoDigits(text, length - 2) : 0);
        minutes += text[index] === '-' ? offset : -offset;
      }
    }
    const days = getDaysSinceEpoch(year, month) + day;
    const time = ((days - 1) * 1440 + minutes) * 60_000 + milliseconds;
    // A leap second is valid only at 23:59:60 UTC. `Date` has none, so it is read as the next second.
    const isValid =
      day && days <= getDaysSinceEpoch(year, month + 1) && (milliseconds < 60_000 || (minutes + 1) % 1440 === 0);
    if (isValid && Math.abs(time) <= 8.64e15) return new Date(time);
  }
  return new Failure(
    input,
    'write a real date in ISO 8601, with a zone for any time: 2024-05-31 or 2024-05-31T09:30:00Z',
  );
}

const URL_HINT = 'write a whole URL, with its scheme, such as https://example.com/path';

export function readUrl(input: unknown): object | Failure {
  if (typeof input !== 'string') return new Failure(input);
  return parseUrl(input) ?? new Failure(input, URL_HINT);
}

/** Like `readUrl`, but rejects `localhost:3000`, whose host `URL` would parse as a scheme. */
export function readUrlWithScheme(input: unknown): object | Failure {
  const lacksScheme = typeof input === 'string' && /^(?!tel:|sms:)[\w.-]+:\d+(?:[/?#]|$)/i.test(input.trim());
  return lacksScheme ? new Failure(input, URL_HINT) : readUrl(input);
}
