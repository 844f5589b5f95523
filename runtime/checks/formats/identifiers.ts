// Comparing `length` is faster than a counted repetition in the pattern.

/** ITU-T E.164: a plus sign and at most 15 digits, of which the first is not zero. */
export function isE164(text: string): boolean {
  return text.length <= 16 && /^\+[1-9]\d+$/.test(text);
}

/** 128 bits in Crockford's base 32, in either letter case. */
export function isUlid(text: string): boolean {
  return text.length === 26 && /^[0-7][\dA-HJKMNP-TV-Z]+$/i.test(text);
}

/** A CUID2: 2 to 32 lower-case letters and digits, of which the first is a letter. */
export function isCuid2(text: string): boolean {
  return text.length <= 32 && /^[a-z][a-z\d]+$/.test(text);
}

/** A Nano ID with the default length and alphabet. */
export function isNanoId(text: string): boolean {
  return text.length === 21 && /^[\w-]+$/.test(text);
}

/** A pattern that repeats the class for each digit takes a third of the time of one with counted repetition. */
function createUuidPattern(version: string, variant: string): RegExp {
  return new RegExp(`^xxxxxxxx-xxxx-${version}xxx-${variant}xxx-xxxxxxxxxxxx$`.replace(/x/g, '[\\da-fA-F]'));
}

const UUID = /* @__PURE__ */ createUuidPattern('x', 'x');
const UUID_V4 = /* @__PURE__ */ createUuidPattern('4', '[89abAB]');
const UUID_V7 = /* @__PURE__ */ createUuidPattern('7', '[89abAB]');

/** RFC 9562, of any version and variant. */
export function isUuid(text: string): boolean {
  return UUID.test(text);
}

/** RFC 9562, section 5.4. */
export function isUuidV4(text: string): boolean {
  return UUID_V4.test(text);
}

/** RFC 9562, section 5.7. */
export function isUuidV7(text: string): boolean {
  return UUID_V7.test(text);
}
