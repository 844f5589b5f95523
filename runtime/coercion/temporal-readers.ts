// Converts strings to Temporal values. These readers are not in the tables of the coercion modes, so that only a type
// that contains a Temporal type imports them.
import { getDaysSinceEpoch, readTwoDigits } from '../checks/formats/date-time.js';
import { getGlobalTemporalClass, type TemporalClass, type TemporalName } from '../checks/temporal.js';
import { getTemporalPattern } from '../graph/temporal-nodes.js';
import { Failure } from '../issues/failure.js';
import { readsTemporal, type CoercionMode } from './coercion-mode.js';
import { readLenientDate, splitDateTime } from './lenient-readers.js';
import type { ParseOptions } from './parse-options.js';

/** Converts `input` to the type `name`, or returns a `Failure`. The class defaults to the global one. */
export type TemporalReader = (
  input: unknown,
  name: TemporalName,
  polyfillClass?: TemporalClass,
  options?: ParseOptions,
) => unknown;

const HINTS: Readonly<Record<TemporalName, string>> = {
  'Temporal.Instant': 'write a real date and time with Z or an offset, and no zone name: 2024-05-31T09:30:00Z',
  'Temporal.ZonedDateTime':
    'write a real date and time with its offset and zone: 2024-05-31T09:30:00+02:00[Europe/Berlin]',
  'Temporal.PlainDate': 'write a real date with no time: 2024-05-31',
  'Temporal.PlainTime': 'write a time with no date or zone: 09:30 or 09:30:00',
  'Temporal.PlainDateTime': 'write a real date and time with no zone: 2024-05-31T09:30:00',
  'Temporal.PlainYearMonth': 'write a year and a month: 2024-05',
  'Temporal.PlainMonthDay': 'write a real month and day: 05-31',
  'Temporal.Duration': 'write a duration in ISO 8601: P1DT2H30M',
};

/** A local time that its zone skips or repeats needs an offset. By default `from` would choose an instant. */
const ZONED_OPTIONS = { disambiguation: 'reject' };

const patternCache = /* @__PURE__ */ new Map<TemporalName, RegExp>();

function matchesPattern(text: string, name: TemporalName): boolean {
  let pattern = patternCache.get(name);
  if (!pattern) patternCache.set(name, (pattern = new RegExp(getTemporalPattern(name))));
  return pattern.test(text);
}

/** Whether `text` is laid out as `2024-05-31` or `09:30:00`. It contains nothing to discard, so `from` alone validates it. */
function isMinimalForm(text: string, name: TemporalName): boolean {
  if (name === 'Temporal.PlainDate') return text.length === 10 && text[4] === '-' && text[7] === '-';
  return name === 'Temporal.PlainTime' && text.length === 8 && text[2] === ':' && text[5] === ':' && text[6] !== '6';
}

/** Reads the serialized form of the type `name`. */
export function readTemporal(input: unknown, name: TemporalName, polyfillClass?: TemporalClass): unknown {
  if (typeof input !== 'string') return new Failure(input);
  const temporalClass = polyfillClass ?? getGlobalTemporalClass(name);
  let text = input;
  if (isMinimalForm(text, name) || matchesPattern(text, name) || matchesPattern((text = input.trim()), name)) {
    try {
      if (name === 'Temporal.ZonedDateTime') return temporalClass.from(text, ZONED_OPTIONS);
      const value = (name === 'Temporal.Instant' && readUtcInstant(text, temporalClass)) || temporalClass.from(text);
      // `from` discards the day or the year of any date other than the reference date.
      const hasReferenceDate =
        (name === 'Temporal.PlainYearMonth' || name === 'Temporal.PlainMonthDay') && text.endsWith(']');
      if (!hasReferenceDate || value.toJSON() === text) return value;
    } catch {
      // The day, the time zone or the calendar does not exist, or the value is out of range.
    }
  }
  return new Failure(input, HINTS[name]);
}

/**
 * A fast path for a `text` that matches the pattern of `Instant` and has the form `2024-05-31T09:30:00.123Z`, with up to
 * three fraction digits. It takes two thirds of the time of `from`. Returns `undefined` for any other `text`.
 */
function readUtcInstant(text: string, instantClass: TemporalClass): ReturnType<TemporalClass['from']> | undefined {
  const end = text.length - 1;
  if (end > 23 || text[end] !== 'Z' || text[4] !== '-' || text[16] !== ':') return undefined;
  const year = readTwoDigits(text, 0) * 100 + readTwoDigits(text, 2);
  const month = readTwoDigits(text, 5);
  const day = readTwoDigits(text, 8);
  const days = getDaysSinceEpoch(year, month) + day;
  if (day > 28 && days > getDaysSinceEpoch(year, month + 1)) return undefined;
  const minutes = (days - 1) * 1440 + readTwoDigits(text, 11) * 60 + readTwoDigits(text, 14);
  let time = minutes * 60_000 + readTwoDigits(text, 17) * 1000;
  for (let index = 20, unit = 100; index < end; index++, unit /= 10) time += (text.charCodeAt(index) - 48) * unit;
  return instantClass.fromEpochMilliseconds?.(time);
}

/** Also reads the manually typed spellings that `readLenientDate` does, and applies the option `timeZone`. */
export function readLenientTemporal(
  input: unknown,
  name: TemporalName,
  polyfillClass?: TemporalClass,
  options?: ParseOptions,
): unknown {
  const exact = readTemporal(input, name, polyfillClass);
  if (!(exact instanceof Failure) || typeof input !== 'string') return exact;
  const isZoned = name === 'Temporal.ZonedDateTime';
  let text: string | undefined;
  if (name === 'Temporal.Instant' || (isZoned && options?.timeZone)) {
    // A date with no time is not an instant. A `Date` has only milliseconds, and would change a leap second.
    if (!splitDateTime(input)?.[1] || /[.,]\d{4}|:60/.test(input)) return exact;
    const date = readLenientDate(input, options);
    if (date instanceof Failure) return date;
    text = date.toISOString() + (isZoned ? `[${options?.timeZone}]` : '');
  } else text = toPlainString(input, name);
  const value = text === undefined ? exact : readTemporal(text, name, polyfillClass);
  return value instanceof Failure ? exact : value;
}

/** Rewrites `input` in ISO 8601. It keeps a time or a zone that the type `name` lacks, so that reading fails. */
function toPlainString(input: string, name: TemporalName): string | undefined {
  const join = (text: string): string | undefined => splitDateTime(text)?.join('');
  switch (name) {
    case 'Temporal.PlainDate':
    case 'Temporal.PlainDateTime':
      return join(input);
    case 'Temporal.PlainTime':
      return join(`2000-01-01 ${input}`)?.slice('2000-01-01T'.length);
    case 'Temporal.PlainYearMonth':
      return join(/^\s*\d/.test(input) ? `${input} 1` : `1 ${input}`)?.replace(/-01$/, '');
    default:
      return undefined;
  }
}

/** Returns the reader of `mode` for Temporal types. A mode reads them as leniently as it reads a `Date`. */
export function getTemporalReader(mode: CoercionMode): TemporalReader | undefined {
  if (!readsTemporal(mode)) return undefined;
  return mode.readers.Date === readLenientDate ? readLenientTemporal : readTemporal;
}
