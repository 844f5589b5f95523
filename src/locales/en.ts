import type { Locale } from '../../runtime/issues/issue.js';
import { createLocale } from '../../runtime/issues/create-locale.js';

/**
 * Error messages for end users, in English.
 *
 * @param facts - The issue to format.
 * @returns The message.
 * @example
 * ```ts
 * import { tryParse } from 'guardsmith';
 * import en from 'guardsmith/locales/en';
 *
 * tryParse<{ name: string }>({}, { locale: en }).ok; // => false
 * ```
 */
const en: Locale = /* @__PURE__ */ createLocale('en', {
  required: 'Fill in this field.',
  requiredChoice: 'Choose an option.',
  choiceList: 'Choose #.',
  choice: 'Choose one of the options.',
  unknownKey: 'This field is not allowed.',
  other: 'Enter a valid value.',
  text: 'Enter text.',
  number: 'Enter a number, with a point before any decimals.',
  integer: 'Enter a whole number.',
  boolean: 'Choose yes or no.',
  consent: 'Tick this box to continue.',
  date: 'Enter a valid date, such as 2024-05-31.',
  dateTime: 'Enter a valid date and time.',
  yearMonth: 'Enter a year and month, such as 2024-05.',
  monthDay: 'Enter a month and day, such as 05-31.',
  timeSpan: 'Enter a duration, such as PT1H30M.',
  skippedTime: 'This time does not exist, because the clocks change. Enter another time.',
  link: 'Enter a link, such as https://example.com.',
  file: 'Choose a file.',
  list: 'Enter a list.',
  minimum: 'Enter # or more.',
  maximum: 'Enter # or less.',
  exclusiveMinimum: 'Enter a number above #.',
  exclusiveMaximum: 'Enter a number below #.',
  multipleOf: 'Enter a multiple of #.',
  minLength: 'Enter at least # (character|characters).',
  maxLength: 'Enter at most # (character|characters).',
  pattern: 'Use the requested format.',
  minItems: 'Choose at least # (item|items).',
  maxItems: 'Choose at most # (item|items).',
  uniqueItems: 'Choose each item only once.',
  maxSize: 'Choose a file of at most #.',
  mediaType: 'Choose a file of the type #.',
  email: 'Enter a valid email address.',
  hostname: 'Enter a valid host name.',
  ipv4: 'Enter a valid IP address.',
  cidrv4: 'Enter an IP address, a slash and a prefix length.',
  regex: 'Enter a valid regular expression.',
  time: 'Enter a valid time.',
  e164: 'Enter a phone number with + and its country code, and no spaces.',
  titleSeparator: ': ',
});

export default en;
