// The formats of RFC 3339. Each check has a fast path that needs no arithmetic: a day up to 28, and a time in UTC that
// is not a leap second.

/**
 * Returns the number of days from 1970-01-01 to the start of `month` (1 to 13) of `year`. The calculation uses years
 * that start in March, so that the leap day is last.
 */
export function getDaysSinceEpoch(year: number, month: number): number {
  const years = month < 3 ? year - 1 : year;
  const leapDays = (years >> 2) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + (((((month + 9) % 12) * 153 + 2) / 5) | 0) - 719_468;
}

export function isDateString(text: string): boolean {
  if (/^\d\d\d\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])$/.test(text)) return true;
  return /^\d{4}-\d\d-\d\d$/.test(text) && startsWithValidDate(text);
}

export function isTimeString(text: string): boolean {
  if (/^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?Z$/.test(text)) return true;
  return /^\d\d:[0-5]\d:\d\d(?:\.\d+)?(?:z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i.test(text) && hasValidTime(text, 0);
}

export function isDateTimeString(text: string): boolean {
  const fastPathPattern =
    /^\d\d\d\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?Z$/;
  if (fastPathPattern.test(text)) return true;
  return (
    /^\d{4}-\d\d-\d\dt\d\d:[0-5]\d:\d\d(?:\.\d+)?(?:z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i.test(text) &&
    startsWithValidDate(text) &&
    hasValidTime(text, 11)
  );
}

/**
 * Returns the value of the two digits at `start`. Capture groups or `slice` would cost more than the rest of a check.
 */
export function readTwoDigits(text: string, start: number): number {
  return (text.charCodeAt(start) - 48) * 10 + text.charCodeAt(start + 1) - 48;
}

function startsWithValidDate(text: string): boolean {
  const year = readTwoDigits(text, 0) * 100 + readTwoDigits(text, 2);
  const month = readTwoDigits(text, 5);
  const day = readTwoDigits(text, 8);
  return (
    month > 0 &&
    month < 13 &&
    day > 0 &&
    (day < 29 || getDaysSinceEpoch(year, month) + day <= getDaysSinceEpoch(year, month + 1))
  );
}

function hasValidTime(text: string, start: number): boolean {
  const second = readTwoDigits(text, start + 6);
  if (readTwoDigits(text, start) > 23 || second > 60) return false;
  if (second < 60) return true;
  // A leap second is valid only at 23:59:60 UTC.
  const readMinutes = (hourIndex: number): number =>
    readTwoDigits(text, hourIndex) * 60 + readTwoDigits(text, hourIndex + 3);
  const zoneIndex = text.length - 5;
  const offset = /z$/i.test(text) ? 0 : text[zoneIndex - 1] === '-' ? -readMinutes(zoneIndex) : readMinutes(zoneIndex);
  return (readMinutes(start) - offset + 1) % (24 * 60) === 0;
}

/** RFC 3339, appendix A: weeks cannot be combined with other units, and no unit may be skipped between two others. */
export function isDuration(text: string): boolean {
  return /^P(?:\d+W|(?!$)(?:(?:\d+Y)?\d+M(?:\d+D)?|\d+[YD])?(?:T(?:(?:\d+H)?\d+M(?:\d+S)?|\d+[HS]))?)$/.test(text);
}
