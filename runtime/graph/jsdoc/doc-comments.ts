// JSDoc comments are parsed from the source text, because hosts may disable JSDoc parsing, and compiler versions parse
// it differently.
import { isKeyword, KEYWORDS, type Keyword, type TargetType } from '../keywords.js';
import { parseJsonSchemaTag } from './json-schema-tag.js';
import { translateThirdPartyTag, resolveExclusiveBounds } from './third-party-tags.js';
import { isStringMethod, STRING_METHODS } from '../string-methods.js';

const OTHER_TAGS = [
  ...STRING_METHODS,
  'default',
  'unchecked',
  'serializedName',
  'description',
  'title',
  'example',
  'deprecated',
  'jsonSchema',
  'param',
  'returns',
  'throws',
] as const;

/** The JSDoc tags that affect a guard, a schema or a route. */
export type TagName = Keyword | (typeof OTHER_TAGS)[number];

export interface Tag {
  readonly name: TagName;
  /** The text between the tag name and the next tag. */
  readonly text: string;
  /** It was translated from a third-party tag, and is ignored on a type that it does not apply to. */
  readonly isConditional?: true;
  /** Restricts the tag to one of the target types of its keyword. */
  readonly targetType?: TargetType;
  /** The name as it was written, if that is a misspelling of `name`. */
  readonly misspelling?: string;
}

export interface DocComment {
  /** The text before the first tag. */
  readonly description: string;
  readonly tags: readonly Tag[];
}

/**
 * Whether a comment has a tag that affects validation or parsing, and not only documentation. An invalid `@jsonSchema`
 * counts, since it may state a constraint.
 */
export function hasValueTag({ tags }: DocComment): boolean {
  return tags.some(
    ({ name, text }) =>
      isKeyword(name) ||
      isStringMethod(name) ||
      name === 'serializedName' ||
      name === 'default' ||
      name === 'unchecked' ||
      (name === 'jsonSchema' && typeof parseJsonSchemaTag(text) === 'string'),
  );
}

const TRIVIA = /\s+|\/\/.*|\/\*[^]*?\*\//y;

/** Returns the JSDoc comments before a declaration. `position` is the end of the previous token. */
export function getLeadingDocComments(text: string, position: number): DocComment[] {
  let comments: string[] = [];
  // A comment on the last line of the previous declaration belongs to it, unless the next declaration starts on that
  // line.
  let isOnPreviousLine = position > 0 && !'{(['.includes(text.charAt(position - 1));
  TRIVIA.lastIndex = position;
  for (let match = TRIVIA.exec(text); match; match = TRIVIA.exec(text)) {
    const [trivia] = match;
    if (trivia.startsWith('/**')) comments.push(trivia);
    if (!isOnPreviousLine || !/^\s*\n/.test(trivia)) continue;
    comments = [];
    isOnPreviousLine = false;
  }
  return comments.map(parseDocComment);
}

/** Returns all JSDoc comments between `position` and the next token. */
export function getAllDocComments(text: string, position: number): DocComment[] {
  const comments: DocComment[] = [];
  TRIVIA.lastIndex = position;
  for (let match = TRIVIA.exec(text); match; match = TRIVIA.exec(text))
    if (match[0].startsWith('/**')) comments.push(parseDocComment(match[0]));
  return comments;
}

const TRAILING_COMMENT = /[ \t]*(?:[,;][ \t]*)?(\/\*\*(?:(?!\*\/)[^])*\*\/)[ \t]*(?:[,;})\]\r\n]|\/\/|$)/y;

/** Returns the JSDoc comment at the end of the line of a declaration whose type ends at `position`. */
export function getTrailingDocComment(text: string, position: number): DocComment[] {
  TRAILING_COMMENT.lastIndex = position;
  const [, comment] = TRAILING_COMMENT.exec(text) ?? [];
  return comment === undefined ? [] : [parseDocComment(comment)];
}

/** The tags whose text is prose, in which a word may start with `@`. */
const PROSE_TAG = /^@(?:description|title|deprecated|param|returns|throws)\s/;
const MAX_INDENT = 80;

/** Whether `word`, which follows an `@` in the middle of a line of prose, starts a tag. */
function isKnownTag(word: string): boolean {
  const name = word.replace(/[({=:].*/, '');
  if (!/^[\w-]+$/.test(name)) return false;
  return THIRD_PARTY_TAG.test(name) || (findTagName(name) ?? findIntendedTag(name)) !== undefined;
}

function parseDocComment(comment: string): DocComment {
  const body = comment
    .slice(3, -2)
    .replace(/\r\n?/g, '\n')
    .replace(/\n[ \t]*\*?[ \t]?/g, '\n');
  // An `@` inside Markdown code, a serialized name or a string of `@jsonSchema` does not start a tag, so these are
  // masked during the search.
  const mask = (text: string): string => 'x'.repeat(text.length);
  const prose = body
    .replace(/(?<=@serializedName[ \t]{1,8})(?:"(?:[^"\\\n]|\\.)*"|@\S+)/g, mask)
    .replace(/@jsonSchema\s[^]*?(?=\n[ \t]*@|$)/g, (tag) => tag.replace(/"(?:[^"\\\n]|\\.)*"/g, mask))
    .replace(/```[^]*?```|`[^`\n]*`/g, mask);
  const starts: number[] = [];
  for (const { index, 1: name = '' } of prose.matchAll(/(?<=^|\s)@([A-Za-z]\S*)/g)) {
    const previousTag = body.slice(starts[starts.length - 1] ?? index, index);
    const isInProse = starts.length === 0 || PROSE_TAG.test(previousTag);
    const startsLine = /(?:^|\n)[ \t]*$/.test(body.slice(Math.max(0, index - MAX_INDENT), index));
    const isWord = isInProse && (startsLine ? name.includes('/') : !isKnownTag(name));
    if (!isWord && !continuesPattern(previousTag, name)) starts.push(index);
  }
  const tags = starts.flatMap((start, index): readonly Tag[] => {
    const [, name = '', text = ''] = /^@((?:TJS-)?\w+)([^]*)/.exec(body.slice(start, starts[index + 1])) ?? [];
    const knownName = findTagName(name);
    const word = name + (/^-[A-Za-z]+/.exec(text)?.[0] ?? '');
    const intendedName = word === name && knownName ? undefined : findIntendedTag(word);
    if (intendedName)
      return [{ name: intendedName, text: text.slice(word.length - name.length).trim(), misspelling: word }];
    return translateThirdPartyTag(name, text.trim()) ?? (knownName ? [{ name: knownName, text: text.trim() }] : []);
  });
  return { description: body.slice(0, starts[0]).trim(), tags: resolveExclusiveBounds(tags) };
}

/** The lookup is case-insensitive, because Mongoose and HTML write `minlength`. */
function findTagName(word: string): TagName | undefined {
  const names = [...(Object.keys(KEYWORDS) as Keyword[]), ...OTHER_TAGS];
  return names.find((name) => name.toLowerCase() === word.toLowerCase());
}

/** The third-party tags that may follow a `@pattern` on the same line. */
const THIRD_PARTY_TAG = /^(?:min|max|length|items|type|isInt|asType|TJS-type|see|since|remarks|internal)$/;

/** Whether `@word` is part of the pattern in `previousTag`, as in `@pattern ^hi @admin$`. */
function continuesPattern(previousTag: string, word: string): boolean {
  const isOpen = /^@pattern\s/.test(previousTag) && !/\n|(?<!\\)\$\s+$/.test(previousTag);
  return isOpen && !THIRD_PARTY_TAG.test(word) && !findTagName(word);
}

/** Third-party tags and English words that are within the edit distance of a supported tag. */
const UNRELATED_TAG = /^(?:validate|validated|defaults|formal|formats|patterns|infinite|integral|mediatypes)$/;

/** Returns the supported tag of which the unknown tag `word` is a misspelling. */
export function findIntendedTag(word: string): Keyword | 'default' | undefined {
  const letters = word.toLowerCase().replace(/[-_]/g, '');
  if (UNRELATED_TAG.test(letters)) return undefined;
  const names = [...(Object.keys(KEYWORDS) as Keyword[]), 'default' as const];
  const getDistance = (name: string): number => getEditDistance(letters, name.toLowerCase());
  const isAbbreviation = (name: string): boolean =>
    /^(?:min|max|exclusivem)\w{2}/.test(letters) && name.toLowerCase().startsWith(letters);
  const isClose = (name: string): boolean =>
    Math.abs(name.length - letters.length) <= 2 && getDistance(name) <= (name.length < 9 ? 1 : 2);
  return names
    .filter((name) => isAbbreviation(name) || isClose(name))
    .sort((a, b) => getDistance(a) - getDistance(b))[0];
}

/** Counts the insertions, deletions, substitutions and swaps of adjacent letters that turn `source` into `target`. */
function getEditDistance(source: string, target: string): number {
  const rows = [Array.from({ length: target.length + 1 }, (_, column) => column)];
  const getCell = (row: number, column: number): number => rows[row]?.[column] ?? Infinity;
  for (let row = 1; row <= source.length; row++) {
    const cells = [row];
    rows.push(cells);
    for (let column = 1; column <= target.length; column++) {
      const isSwap = source[row - 1] === target[column - 2] && source[row - 2] === target[column - 1];
      cells.push(
        Math.min(
          getCell(row - 1, column) + 1,
          getCell(row, column - 1) + 1,
          getCell(row - 1, column - 1) + Number(source[row - 1] !== target[column - 1]),
          isSwap ? getCell(row - 2, column - 2) + 1 : Infinity,
        ),
      );
    }
  }
  return getCell(source.length, target.length);
}
