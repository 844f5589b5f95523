import * as fc from 'fast-check';
import type { FormatName } from '../graph/constraints.js';

type StringArbitrary = fc.Arbitrary<string>;

interface FormatGenerators {
  readonly createDefault: () => StringArbitrary;
  /**
   * The format's length range, and a generator for an exact length in it. It is absent if the format has a fixed
   * length.
   */
  readonly sized?: readonly [least: number, most: number, ofLength: (length: number) => StringArbitrary];
}

/** The number of lengths that are generated, starting at the minimum. */
const LENGTH_RANGE = 40;

const createCharactersFactory = (alphabet: string) => (length: number) =>
  fc.string({ unit: fc.constantFrom(...alphabet), minLength: length, maxLength: length });
const generateLetters = createCharactersFactory('abcdefghijklmnopqrstuvwxyz');
const generateDigits = createCharactersFactory('0123456789');
const generateHexDigits = createCharactersFactory('0123456789abcdef');

function joinStrings(separator: string, ...parts: (StringArbitrary | string)[]): StringArbitrary {
  const texts = parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part));
  return fc.tuple(...texts).map((result) => result.join(separator));
}

/** Generates `count` groups of nearly equal length, whose total with separators is `length`. */
function generateGroups(
  count: number,
  separator: string,
  length: number,
  generateGroup: (length: number) => StringArbitrary,
): StringArbitrary {
  const lengths = Array.from({ length: count }, (_, index) => Math.floor((length - count + 1 + index) / count));
  return joinStrings(separator, ...lengths.map(generateGroup));
}

const generateTimestamps = (): StringArbitrary =>
  fc
    .date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
    .map((date) => date.toISOString());

/** Generates an ISO timestamp from the offset `start` on. The fraction of a second pads it to `length`. */
function generateTimestampSuffix(start: number, length: number): StringArbitrary {
  const seconds = generateTimestamps().map((text) => text.slice(start, 19));
  const fractionDigits = length - (19 - start) - 2;
  return fractionDigits > 0
    ? joinStrings('', seconds, '.', generateDigits(fractionDigits), 'Z')
    : joinStrings('', seconds, 'Z');
}

const generateHostname = (length: number): StringArbitrary =>
  generateGroups(length < 3 ? 1 : 2 + Math.floor(length / 64), '.', length, generateLetters);

function generateEmail(length: number): StringArbitrary {
  const name = Math.min(64, Math.max(1, Math.floor((length - 1) / 3)));
  return joinStrings('@', generateLetters(name), generateHostname(length - name - 1));
}

function generateUri(length: number): StringArbitrary {
  if (length < 8) return joinStrings(':', generateLetters(1), generateLetters(length - 2));
  return length < 20
    ? joinStrings('', 'http://', generateHostname(length - 7))
    : joinStrings('', 'https://', generateHostname(11), '/', generateLetters(length - 20));
}

function generateIpv4(length: number): StringArbitrary {
  const generateOctet = (size: number): StringArbitrary =>
    fc.integer({ min: size === 1 ? 0 : 10 ** (size - 1), max: Math.min(255, 10 ** size - 1) }).map(String);
  return generateGroups(4, '.', length, generateOctet);
}

function generateIpv6(length: number): StringArbitrary {
  if (length < 15)
    return joinStrings('', '::', generateGroups(Math.ceil((length - 1) / 5), ':', length - 2, generateHexDigits));
  return length < 40
    ? generateGroups(8, ':', length, generateHexDigits)
    : joinStrings(':', generateGroups(6, ':', 29, generateHexDigits), generateIpv4(length - 30));
}

const generateSimpleEmails = (): StringArbitrary => fc.stringMatching(/^[a-z]{1,8}@[a-z]{1,8}\.[a-z]{2,3}$/);

/** Generates `prefix`, lower-case letters and `suffix`, with the total `length`. */
const createPaddedFactory =
  (prefix: string, suffix = '') =>
  (length: number): StringArbitrary =>
    joinStrings('', prefix, generateLetters(length - prefix.length - suffix.length), suffix);

/** Generates an address from `generateAddress` and a prefix length up to `maxPrefix`, with the total `length`. */
function generateCidr(
  length: number,
  maxAddressLength: number,
  maxPrefix: number,
  generateAddress: (length: number) => StringArbitrary,
): StringArbitrary {
  const digitCount = Math.max(1, length - maxAddressLength - 1);
  const prefixes = fc.integer({
    min: digitCount === 1 ? 0 : 10 ** (digitCount - 1),
    max: Math.min(maxPrefix, 10 ** digitCount - 1),
  });
  return joinStrings('/', generateAddress(length - digitCount - 1), prefixes.map(String));
}

const toBase64Url = (json: object): string =>
  btoa(JSON.stringify(json)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

/** Generates a JWT with a random signature. A Base64 segment cannot have 4n + 1 characters, so two subjects are tried. */
function generateJwt(length: number): StringArbitrary {
  return generateLetters(2).chain((subject) => {
    const [first, second] = [subject, subject.slice(1)].map(
      (sub) => `${toBase64Url({ alg: 'HS256' })}.${toBase64Url({ sub })}.`,
    ) as [string, string];
    return createPaddedFactory((length - first.length) % 4 === 1 ? second : first)(length);
  });
}

const FORMATS: Readonly<Record<FormatName, FormatGenerators>> = {
  email: { createDefault: () => fc.oneof(generateSimpleEmails(), fc.emailAddress()), sized: [3, 254, generateEmail] },
  'public-email': { createDefault: generateSimpleEmails, sized: [5, 254, generateEmail] },
  uuid: { createDefault: () => fc.uuid() },
  ulid: { createDefault: () => fc.ulid() },
  uri: { createDefault: () => fc.webUrl({ withQueryParameters: true }), sized: [2, Infinity, generateUri] },
  url: { createDefault: () => fc.webUrl(), sized: [8, Infinity, generateUri] },
  hostname: { createDefault: () => fc.domain(), sized: [1, 253, generateHostname] },
  ipv4: { createDefault: () => fc.ipV4(), sized: [7, 15, generateIpv4] },
  ipv6: { createDefault: () => fc.ipV6(), sized: [2, 45, generateIpv6] },
  date: { createDefault: () => generateTimestamps().map((text) => text.slice(0, 10)) },
  time: {
    createDefault: () => generateTimestamps().map((text) => text.slice(11)),
    sized: [9, Infinity, (length) => generateTimestampSuffix(11, length)],
  },
  'date-time': {
    createDefault: generateTimestamps,
    sized: [20, Infinity, (length) => generateTimestampSuffix(0, length)],
  },
  duration: {
    createDefault: () => fc.stringMatching(/^P(?:\d{1,3}[YMWD]|T\d{1,3}[HMS]|\d{1,2}DT\d{1,2}H)$/),
    sized: [3, Infinity, (length) => joinStrings('', 'P', generateDigits(length - 2), 'D')],
  },
  base64: { createDefault: () => fc.base64String(), sized: [0, Infinity, generateLetters] },
  e164: {
    createDefault: () => fc.stringMatching(/^\+[1-9]\d{1,14}$/),
    sized: [
      3,
      16,
      (length) => joinStrings('', '+', createCharactersFactory('123456789')(1), generateDigits(length - 2)),
    ],
  },
  'uri-reference': {
    createDefault: () =>
      fc.oneof(fc.webUrl(), fc.stringMatching(/^(?:\.\.)?(?:\/[a-z]{1,8}){1,3}(?:\?q=[a-z]{1,8})?$/)),
    sized: [0, Infinity, generateLetters],
  },
  'uri-template': {
    createDefault: () =>
      fc.stringMatching(/^(?:\/[a-z]{1,8}|\/\{[a-z]{1,8}\}){1,3}(?:\{\?[a-z]{1,8},[a-z]{1,8}\*?\})?$/),
    sized: [0, Infinity, (length) => (length < 4 ? generateLetters : createPaddedFactory('/{', '}'))(length)],
  },
  'json-pointer': {
    createDefault: () => fc.stringMatching(/^(?:\/(?:[a-z\d]|~[01]){0,8}){0,4}$/),
    sized: [1, Infinity, createPaddedFactory('/')],
  },
  regex: {
    createDefault: () => fc.stringMatching(/^\^?(?:(?:[a-z.]|\\d|\[a-z\]|\([a-z]\|[a-z]\))[*+?]?){1,6}\$?$/),
    sized: [0, Infinity, generateLetters],
  },
  base64url: { createDefault: () => fc.stringMatching(/^(?:[\w-]{4})*$/), sized: [0, Infinity, generateLetters] },
  hex: { createDefault: () => fc.stringMatching(/^(?:[\da-f]{2})*$/), sized: [0, Infinity, generateHexDigits] },
  jwt: { createDefault: () => generateJwt(81), sized: [40, Infinity, generateJwt] },
  cuid2: { createDefault: () => fc.stringMatching(/^[a-z][a-z\d]{23}$/), sized: [2, 32, generateLetters] },
  nanoid: { createDefault: () => fc.stringMatching(/^[\w-]{21}$/) },
  cidrv4: {
    createDefault: () => joinStrings('/', fc.ipV4(), fc.nat(32).map(String)),
    sized: [9, 18, (length) => generateCidr(length, 15, 32, generateIpv4)],
  },
  cidrv6: {
    createDefault: () => joinStrings('/', fc.ipV6(), fc.nat(128).map(String)),
    sized: [4, 49, (length) => generateCidr(length, 45, 128, generateIpv6)],
  },
  uuidv4: { createDefault: () => fc.uuid({ version: 4 }) },
  uuidv7: { createDefault: () => fc.uuid({ version: 7 }) },
};

/** Generates strings in `format`, many of them within `minLength` and `maxLength`. The caller must filter them. */
export function createFormatGenerator(format: FormatName, minLength: number, maxLength: number): StringArbitrary {
  const { createDefault, sized } = FORMATS[format];
  if (!sized) return createDefault();
  const [minFormatLength, maxFormatLength, createWithLength] = sized;
  const min = Math.max(minFormatLength, minLength);
  const max = Math.min(maxFormatLength, maxLength, min + LENGTH_RANGE);
  const isLimited = minLength > minFormatLength || maxLength < maxFormatLength;
  return isLimited && min <= max
    ? fc.oneof(fc.integer({ min, max }).chain(createWithLength), createDefault())
    : createDefault();
}
