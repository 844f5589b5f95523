// Validates the syntax of a regular expression in one pass. `new RegExp` is unsafe for untrusted input: in V8 it takes
// quadratic time for named groups, and up to a millisecond for each `\p{…}`.

/** A group that is not closed yet, or the whole pattern. */
interface OpenGroup {
  readonly startIndex: number;
  readonly isLookaround: boolean;
  /** The index of the last `|` directly in the group, or -1. */
  barIndex: number;
}

/** A quantifier, the start of a group, a backreference, an assertion or a structural character. */
const OPERATOR =
  /(?<quantifier>(?:[*+?]|\{(?<min>\d+)(?:,(?<max>\d*))?\})\??)|(?<group>\((?:\?(?:(?<lookaround><?[=!])|<(?<name>[^>]*)>|(?<modifiers>[ims]{0,3}(?:-[ims]{0,3})?):))?)|\\k<(?<reference>[^>]*)>|\\(?<number>[1-9]\d*)|\\[bB]|[$^|)[]/y;

/** A `CharacterClassEscape`, or a `CharacterEscape` with its hexadecimal digits. */
const ESCAPE =
  /\\(?:([dDsSwW]|[pP]\{[\w=]+\})|u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})|(x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\})|c[A-Za-z]|0(?!\d)|[fnrtv$^\\.*+?()[\]{}|/])/y;

/** The result of `readCharacter` for an escape such as `\d`, which cannot be an end of a range. */
const CLASS_ESCAPE = -1;

/** The valid property escapes that have been seen. Unicode defines a finite number of them. */
const validProperties = /* @__PURE__ */ new Set<string>();

interface Cursor {
  readonly text: string;
  index: number;
}

/** An ECMA-262 pattern that is valid with the `u` flag, as JSON Schema specifies. */
export function isRegexSource(text: string): boolean {
  const cursor: Cursor = { text, index: 0 };
  const openGroups: OpenGroup[] = [{ startIndex: -1, isLookaround: false, barIndex: -1 }];
  const groupIndexes = new Map<string | undefined, number>();
  const referencedNames: (string | undefined)[] = [];
  let captureCount = 0;
  let maxBackreference = 0;
  let isQuantifiable = false;

  while (cursor.index < text.length) {
    const startIndex = cursor.index;
    const match = readMatch(cursor, OPERATOR);
    if (!match) {
      if (']{}'.includes(text[startIndex] as string) || readCharacter(cursor) === undefined) return false;
      isQuantifiable = true;
      continue;
    }
    const [token] = match;
    const { quantifier, min, max, group, lookaround, name, modifiers, reference, number } = match.groups ?? {};
    if (quantifier && (!isQuantifiable || Number(min) > Number(max || Infinity))) return false;
    isQuantifiable = token === '[' || (reference ?? number) !== undefined;
    if (group) {
      if (modifiers === '-' || /([ims]).*\1/.test(modifiers ?? '')) return false;
      if (name !== undefined) {
        const decodedName = decodeGroupName(name);
        if (!decodedName || !isInOtherAlternative(groupIndexes.get(decodedName), openGroups)) return false;
        groupIndexes.set(decodedName, startIndex);
      }
      if ((lookaround ?? modifiers) === undefined) captureCount++;
      openGroups.push({ startIndex, isLookaround: lookaround !== undefined, barIndex: -1 });
    } else if (token === ')') {
      if (openGroups.length === 1) return false;
      isQuantifiable = !openGroups.pop()?.isLookaround;
    } else if (token === '|') (openGroups.at(-1) as OpenGroup).barIndex = startIndex;
    else if (reference !== undefined) referencedNames.push(decodeGroupName(reference));
    else if (number) maxBackreference = Math.max(maxBackreference, +number);
    else if (token === '[' && !skipCharacterClass(cursor)) return false;
  }
  return (
    openGroups.length === 1 &&
    maxBackreference <= captureCount &&
    referencedNames.every((name) => groupIndexes.has(name))
  );
}

/** Matches the sticky `pattern` at `cursor`, and advances `cursor` past the match. */
function readMatch(cursor: Cursor, pattern: RegExp): RegExpExecArray | null {
  pattern.lastIndex = cursor.index;
  const match = pattern.exec(cursor.text);
  if (match) cursor.index = pattern.lastIndex;
  return match;
}

/** Reads a character or an escape. Returns its code point, `CLASS_ESCAPE`, or `undefined` if it is invalid. */
function readCharacter(cursor: Cursor): number | undefined {
  if (cursor.text[cursor.index] !== '\\') {
    const codePoint = cursor.text.codePointAt(cursor.index);
    cursor.index += Number(codePoint) > 0xffff ? 2 : 1;
    return codePoint;
  }
  const [escape, classEscape, lead, trail, hexEscape] = readMatch(cursor, ESCAPE) ?? [];
  if (!escape) return undefined;
  if (classEscape) return classEscape.length === 1 || isValidProperty(escape) ? CLASS_ESCAPE : undefined;
  if (lead && trail) return String.fromCharCode(parseInt(lead, 16), parseInt(trail, 16)).codePointAt(0);
  if (hexEscape) {
    const codePoint = parseInt(hexEscape.replace(/^[xu]\{?/, ''), 16);
    return codePoint > 0x10ffff ? undefined : codePoint;
  }
  if (escape[1] === 'c') return escape.charCodeAt(2) % 32;
  const controlIndex = '0fnrtv'.indexOf(escape[1] as string);
  return controlIndex < 0 ? escape.charCodeAt(1) : '\0\f\n\r\t\v'.charCodeAt(controlIndex);
}

/** Like `readCharacter`, inside a character class, where `\b` is a backspace and `\-` is a hyphen. */
function readClassCharacter(cursor: Cursor): number | undefined {
  const match = readMatch(cursor, /\\[b-]/y);
  return match ? (match[0] === '\\b' ? 8 : 45) : readCharacter(cursor);
}

/** Advances `cursor`, which is after a `[`, past the closing `]`. Returns whether the class is valid. */
function skipCharacterClass(cursor: Cursor): boolean {
  const { text } = cursor;
  if (text[cursor.index] === '^') cursor.index++;
  while (text[cursor.index] !== ']') {
    const rangeStart = readClassCharacter(cursor);
    if (rangeStart === undefined) return false;
    if (text[cursor.index] !== '-' || text[cursor.index + 1] === ']') continue;
    cursor.index++;
    const rangeEnd = readClassCharacter(cursor);
    if (rangeEnd === undefined || rangeStart === CLASS_ESCAPE || rangeEnd < rangeStart) return false;
  }
  cursor.index++;
  return true;
}

/** The engine has the table of Unicode properties, so it validates each distinct `escape` once. */
function isValidProperty(escape: string): boolean {
  try {
    if (!validProperties.has(escape)) validProperties.add(new RegExp(escape, 'u').source);
    return true;
  } catch {
    return false;
  }
}

/** Returns `name` with its Unicode escapes decoded, or `undefined` if the result is not an identifier. */
function decodeGroupName(name: string): string | undefined {
  const cursor: Cursor = { text: name, index: 0 };
  let decoded = '';
  while (cursor.index < name.length) {
    const isOtherEscape = name[cursor.index] === '\\' && name[cursor.index + 1] !== 'u';
    const codePoint = isOtherEscape ? undefined : readCharacter(cursor);
    if (codePoint === undefined) return undefined;
    const character = String.fromCodePoint(codePoint);
    if (!(decoded ? /[$\p{ID_Continue}]|\u200c|\u200d/u : /[$_\p{ID_Start}]/u).test(character)) return undefined;
    decoded += character;
  }
  return decoded;
}

/**
 * Whether a group that starts now may reuse the name of the group at `previousIndex`: the innermost of `openGroups` that
 * contains both must have a `|` between them.
 */
function isInOtherAlternative(previousIndex: number | undefined, openGroups: readonly OpenGroup[]): boolean {
  if (previousIndex === undefined) return true;
  let [low, high] = [0, openGroups.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((openGroups[middle] as OpenGroup).startIndex < previousIndex) low = middle;
    else high = middle;
  }
  return (openGroups[low] as OpenGroup).barIndex > previousIndex;
}
