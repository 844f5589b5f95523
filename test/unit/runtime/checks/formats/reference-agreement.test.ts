// Several formats have a fast path before their general check. Each is compared here with an independent
// implementation, on strings that are assembled from substrings on both sides of each boundary.
import { isIPv6 } from 'node:net';
import * as fc from 'fast-check';
import {
  isCidrV6,
  isEmail,
  isHostname,
  isIpv6,
  isHttpUrl,
  isPublicEmail,
  isUri,
  isUriReference,
  parseUrl,
} from '../../../../../runtime/checks/formats/addresses.js';
import { isDateString, isDateTimeString, isTimeString } from '../../../../../runtime/checks/formats/date-time.js';
import { fromJsonSchema, parseTsType } from '../../../../../src/dynamic.js';
import { generateSamples } from '../../../support/random/samples.js';

const pickOne = (...parts: string[]) => fc.constantFrom(...parts);
const concatenate = (...parts: (fc.Arbitrary<string> | string)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
const joinSeveral = (part: fc.Arbitrary<string>, separator: string, maxLength: number) =>
  fc.array(part, { minLength: 1, maxLength }).map((texts) => texts.join(separator));
/** Returns one of `usualParts` four times out of five. */
const pickMostly = (commonParts: string[], otherParts: string[]) =>
  fc.oneof({ arbitrary: pickOne(...commonParts), weight: 4 }, pickOne(...otherParts));

const host = joinSeveral(
  pickMostly(
    ['a', 'com', 'a-b', 'w3', 'xn', '1', '0x', '0xf', '256'],
    ['', '-', 'a-', '-a', 'a--b', 'xn--', 'xn--a', 'A', 'é', 'a_b', 'a b', '%', 'a'.repeat(63), 'a'.repeat(64)],
  ),
  '.',
  4,
);
const url = concatenate(
  pickMostly(['http://', 'https://'], ['ftp://', 'HTTP://', 'http:/', 'https:', ' http://', '://']),
  host,
  pickMostly(['', ':80', ':9999'], [':', ':65535', ':65536', ':a', '@', '@b', ':1@']),
  pickMostly(['', '/', '/a/b.c', '?a=b&c', '#a'], ['/ ', '/%', '/%41', '\\', '/[', '#a#b', '\n', '/é', '^']),
);
const email = concatenate(
  joinSeveral(pickMostly(['a', 'B_1', 'a+b', '-'], ['', "'", '"a"', ' ', 'é', '@', 'a'.repeat(61)]), '.', 3),
  '@',
  host,
);
const ipv6 = concatenate(
  joinSeveral(pickMostly(['0', 'db8', 'FFFF'], ['', '12345', 'g']), ':', 7),
  pickOne(':', '::'),
  pickOne('', '1', '1:2', '192.0.2.1', '192.0.2.256', '1.2.3'),
);
const date = concatenate(
  pickMostly(['2024-', '2027-', '1900-', '2000-'], ['999-', '12024-']),
  pickOne('00-', '01-', '02-', '09-', '10-', '12-', '13-', '1-'),
  pickOne('00', '01', '09', '10', '19', '20', '28', '29', '30', '31', '32', '1'),
);
const time = concatenate(
  pickMostly(['00:', '09:', '19:', '20:', '23:'], ['24:', '30:', '1:']),
  pickMostly(['00:', '59:'], ['60:', '1:']),
  pickMostly(['00', '59'], ['60', '61', '1']),
  pickMostly(['', '.1', '.123456789'], ['.', ',1']),
  pickMostly(['Z'], ['', 'Z\n', 'ZZ']),
);

function isExistingDate(text: string) {
  const instant = new Date(`${text}T00:00Z`);
  return text.length === 10 && !Number.isNaN(+instant) && instant.toISOString().startsWith(text);
}

/** `z` and `t` in lower case are valid, and are matched only by the general checks. */
const checkLowerCase = (check: (text: string) => boolean) => (text: string) => check(text.toLowerCase());

test.each<[string, fc.Arbitrary<string>, (text: string) => boolean, (text: string) => boolean]>([
  ['url', url, isHttpUrl, (text) => /^ ?https?:/i.test(text) && URL.parse(text) !== null],
  // A scheme in upper case is matched only by the general check.
  ['uri', url, isUri, (text) => isUri(text.replace(/^[a-z]/, (letter) => letter.toUpperCase()))],
  [
    'hostname',
    host,
    isHostname,
    (text) => text.length <= 253 && text.split('.').every((label) => /^(?!-)[a-z\d-]{1,63}(?<!-)$/i.test(label)),
  ],
  ['public-email', email, isPublicEmail, (text) => isEmail(text) && text.split('@').at(-1)!.includes('.')],
  ['ipv6', ipv6, isIpv6, isIPv6],
  [
    'cidrv6',
    concatenate(ipv6, pickMostly(['/0', '/64', '/128'], ['', '/', '/129', '/01', '/1/1'])),
    isCidrV6,
    // The JSON Schema pattern is an independent implementation.
    fromJsonSchema(parseTsType(`string & Format<'cidrv6'>`).jsonSchema()).is,
  ],
  [
    'uri-reference',
    joinSeveral(pickMostly(['/', '/', 'a', '?', '#', ':', '@', '.'], ['%41', '%', '[', ' ', '1']), '', 6),
    isUriReference,
    (text) => isUri(text) || (!/^[^/?#]*:/.test(text) && isUri(`A:${text}`)),
  ],
  ['date', date, isDateString, isExistingDate],
  ['time', time, isTimeString, checkLowerCase(isTimeString)],
  ['date-time', concatenate(date, 'T', time), isDateTimeString, checkLowerCase(isDateTimeString)],
])('%s agrees with its reference', (_, arbitrary, check, checkReference) => {
  const texts = generateSamples(arbitrary, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 4000) });
  expect(texts.filter((text) => check(text) !== checkReference(text))).toEqual([]);
  const acceptedShare = texts.filter((text) => check(text)).length / texts.length;
  expect(Math.min(acceptedShare, 1 - acceptedShare)).toBeGreaterThan(0.05);
});

describe('the length limit of an internationalized host', () => {
  const longText = '例'.repeat(254);

  test.each([
    `https://${longText}`,
    `\0 W\tSS:\\\\user@${longText}/`,
    `ftp:${longText}`,
    `file://${longText}/`,
    `https://${encodeURIComponent(longText)}`,
    `https://${new URL(`https://${longText}`).host}.${'a'.repeat(254)}`,
  ])('rejects URL %#, which `URL` accepts', (text) => {
    expect([URL.canParse(text), parseUrl(text), isHttpUrl(text)]).toEqual([true, undefined, false]);
  });

  test.each([
    `https://${longText.slice(1)}`,
    `https://${encodeURIComponent('例'.repeat(50))}.example`,
    `https://${longText}@münchen.example/${longText}`,
    `https://münchen.example?${longText}`,
    `https://${'a'.repeat(300)}.example`,
    `data:text/plain,${longText}`,
    `file:///${longText}`,
  ])('does not apply to URL %#', (text) => {
    expect(parseUrl(text)?.href).toBe(new URL(text).href);
  });
});
