// Readers for manually typed input. They accept every unambiguous spelling, and otherwise return a `Failure` that
// describes the accepted format.
import { Failure } from '../issues/failure.js';
import { SKIPPED_TIME } from '../issues/localize.js';
import { readFlatSetElements } from './flat-input.js';
import type { ParseOptions } from './parse-options.js';
import { readBigInt, readBoolean, readDate, readUrlWithScheme, readNumber } from './string-readers.js';
import type { CoercionMode } from './coercion-mode.js';

/** Returns the one of `literals` that equals `input` when letter case and surrounding whitespace are ignored. */
export function readCaseInsensitiveLiteral(
  input: unknown,
  _?: ParseOptions,
  literals: readonly unknown[] = [],
): unknown {
  if (typeof input !== 'string') return new Failure(input);
  const exact = [input, input.trim()].find((text) => literals.includes(text));
  if (exact !== undefined) return exact;
  const lowerCase = input.trim().toLowerCase();
  const [match, secondMatch] = literals.filter(
    (literal) => typeof literal === 'string' && literal.toLowerCase() === lowerCase,
  );
  return match !== undefined && secondMatch === undefined ? match : new Failure(input);
}

const MONTHS = 'january february march april may june july august september october november december';
const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday';

/** No valid date is longer. The limit also bounds the time of the patterns that are not linear. */
const MAX_DATE_LENGTH = 80;

const DATE_HINT =
  'write a real date with the year first or the month by name: 2024-05-31, 31 May 2024, 2024-05-31 09:30Z';

/** Returns the 1-based index of the first of the space-separated `names` that starts with `prefix`, or 0. */
function findNameNumber(names: string, prefix: string): number {
  return names.split(' ').findIndex((name) => name.startsWith(prefix)) + 1;
}

/** Rewrites `input` in ISO 8601, and validates and converts it with `readDate`. */
export function readLenientDate(input: unknown, options?: ParseOptions): Date | Failure {
  const exact = readDate(input);
  if (typeof input !== 'string') return exact;
  if (!(exact instanceof Failure)) return input.includes(':') ? exact : toStartOfDay(exact, options?.timeZone, input);
  const [day = '', time, zone] = splitDateTime(input) ?? [];
  const date = readDate(time ? day + time + (zone || 'Z') : day);
  if (date instanceof Failure) return new Failure(input, DATE_HINT);
  if (!time) return toStartOfDay(date, options?.timeZone, input);
  return zone ? date : resolveLocalTime(+date, options?.timeZone, input, 1);
}

/** Rewrites `input` as the components of an ISO 8601 string, without validating them. An absent component is `''`. */
export function splitDateTime(input: string): [day: string, time: string, zone: string] | undefined {
  const text = input.length > MAX_DATE_LENGTH ? '' : input.trim().toLowerCase().replace(/\s+/g, ' ');
  const [, dayText = '', hours, minutes = '00', seconds = '', meridiem, zone] =
    /^(.+?)(?:(?:t|,? | at )(\d\d?)(?::(\d\d)(:\d\d(?:[.,]\d+)?)?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)? ?(z|utc|gmt|(?:utc|gmt)?[+-]\d\d(?::?\d\d)?)?)?$/.exec(
      text,
    ) ?? [];
  if (meridiem && (Number(hours) > 12 || Number(hours) === 0)) return undefined;
  const hour = meridiem ? (Number(hours) % 12) + (meridiem === 'p' ? 12 : 0) : hours;
  return [
    toIsoDate(dayText),
    hours === undefined ? '' : `T${padTwoDigits(hour)}:${minutes}${seconds}`,
    zone ? zone.replace(/^[a-z]+/, '') || 'Z' : '',
  ];
}

function padTwoDigits(number: unknown): string {
  return String(number).padStart(2, '0');
}

function toIsoDate(text: string): string {
  const [, weekday, rest = text] = /^([a-z]{3,})\.?,? (.+)/.exec(text) ?? [];
  const weekdayNumber = weekday ? findNameNumber(WEEKDAYS, weekday) : 0;
  const normalized = (weekdayNumber ? rest : text)
    .replace(/(\d)(?:st|nd|rd|th)\b(?: of)?/, '$1')
    .replace(/[-/., ]+/g, ' ');
  const {
    year,
    month = '',
    day,
  } = (
    /^(?<year>\d{4}) (?<month>\d\d?|[a-z]{3,}) (?<day>\d\d?)$/.exec(normalized) ??
    /^(?<day>\d\d?) (?<month>[a-z]{3,}) (?<year>\d{4})$/.exec(normalized) ??
    /^(?<month>[a-z]{3,}) (?<day>\d\d?) (?<year>\d{4})$/.exec(normalized)
  )?.groups ?? {};
  const iso = `${year}-${padTwoDigits(+month || findNameNumber(MONTHS, month))}-${padTwoDigits(day)}`;
  // A weekday that contradicts the date makes the input ambiguous.
  return weekdayNumber && new Date(iso).getUTCDay() !== weekdayNumber - 1 ? '' : iso;
}

const DAY = 86_400_000;

/** The latest time that a `Date` can represent. `Intl` throws for a later one. */
const MAX_TIME = 8.64e15;

/** Creating a format takes far longer than using it. */
let cachedZone: { readonly timeZone: string; readonly format: Intl.DateTimeFormat } | undefined;

/** Converts `date`, the start of a day in UTC, to the start of that day in `timeZone`, where midnight may be skipped. */
function toStartOfDay(date: Date, timeZone: string | undefined, input: string): Date | Failure {
  return timeZone ? resolveLocalTime(+date, timeZone, input, DAY) : date;
}

/**
 * Returns the first instant whose local time in `timeZone` is in the range of `duration` milliseconds from `localTime`.
 * `localTime` is the local date and time, read as UTC.
 */
function resolveLocalTime(
  localTime: number,
  timeZone: string | undefined,
  input: string,
  duration: number,
): Date | Failure {
  if (!timeZone) return new Failure(input, 'it has no zone; add one, such as Z or +01:00, or set the timeZone option');
  try {
    // Without a field option, the format would also compute the year, month and day.
    if (cachedZone?.timeZone !== timeZone)
      cachedZone = {
        timeZone,
        format: new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset', second: 'numeric' }),
      };
  } catch {
    // The time zone may itself be user input, so this is an issue and not an exception.
    return new Failure(input, 'the timeZone option is not the IANA name of a zone, such as Europe/Berlin');
  }
  if (Math.abs(localTime) > MAX_TIME - DAY) return new Failure(input, DATE_HINT);
  const { format } = cachedZone;
  const getOffset = (time: number): number => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT(.)(\d+):(\d+)(?::(\d+))?/.exec(format.format(time)) ?? [];
    return ((+hours * 60 + +minutes) * 60 + +seconds) * (sign === '+' ? 1000 : -1000);
  };
  const [earlierOffset, laterOffset] = [getOffset(localTime - DAY), getOffset(localTime + DAY)];
  if (earlierOffset === laterOffset) return new Date(localTime - earlierOffset);
  const isInRange = (time: number): boolean => {
    const elapsed = time + getOffset(time) - localTime;
    return elapsed >= 0 && elapsed < duration;
  };
  const first = Math.min(...[localTime - earlierOffset, localTime - laterOffset].filter(isInRange));
  return first < Infinity ? new Date(first) : new Failure(input, SKIPPED_TIME);
}

export const lenientReaders: CoercionMode['readers'] = {
  Date: readLenientDate,
  number: readNumber,
  bigint: readBigInt,
  boolean: readBoolean,
  URL: readUrlWithScheme,
  set: readFlatSetElements,
  string: readCaseInsensitiveLiteral,
};
