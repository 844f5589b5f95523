export const MAX_QUOTED_LENGTH = 40;
const MAX_PATH_SEGMENTS = 12;

export function truncateText(text: string, length: number): string {
  // An incomplete surrogate pair or escape sequence at the end is removed.
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$|\\(u\w{0,3})?$/, '')}…` : text;
}

/**
 * Quotes and truncates untrusted `text`. Control and bidirectional characters are escaped, so that it cannot forge or
 * hide log output.
 */
export function quoteText(text: string): string {
  const escaped = escapeControlCharacters(JSON.stringify(text.slice(0, MAX_QUOTED_LENGTH + 1)).slice(1, -1));
  return `"${truncateText(escaped, MAX_QUOTED_LENGTH)}"`;
}

/** Escapes the control characters, and those that hide or reorder text. */
export function escapeControlCharacters(text: string): string {
  return text.replace(
    /[\p{Cc}\u061c\u200b-\u200f\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function isIdentifierKey(key: PropertyKey): boolean {
  return typeof key === 'string' && /^[A-Za-z_$][\w$]{0,63}$/.test(key);
}

/** Returns the prefix of a message, such as `settings.ports[2]: `, or `''` if `path` and `label` are empty. */
export function formatLocation(path: readonly PropertyKey[], label = ''): string {
  let location = label;
  for (let index = 0; index < path.length; index++) {
    const isTruncated = index === MAX_PATH_SEGMENTS / 2 && path.length > MAX_PATH_SEGMENTS;
    if (isTruncated) index = path.length - index;
    const step = path[index] as PropertyKey;
    if (isTruncated) location += '…';
    location += isIdentifierKey(step)
      ? (location && '.') + (step as string)
      : `[${typeof step === 'number' ? step : quoteText(String(step))}]`;
  }
  return location && `${location}: `;
}
