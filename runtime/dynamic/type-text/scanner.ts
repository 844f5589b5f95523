import { getLeadingDocComments, getAllDocComments, type DocComment } from '../../graph/jsdoc/doc-comments.js';
import { isStringMethodTag, parseConstraintTag, parseDefaultTag } from '../../graph/jsdoc/tag-values.js';
import { quoteText } from '../../issues/message-text.js';
import { throwSyntaxError, type SourceLocation, type Source } from './syntax.js';

export const MAX_LENGTH = 100_000;
export const MAX_NESTING = 100;

export interface Token extends SourceLocation {
  readonly kind: 'name' | 'literal' | 'mark' | 'end';
  readonly text: string;
  readonly value?: string | number | bigint;
  /** The end offset of the preceding token. */
  readonly previousEnd: number;
  readonly startsLine: boolean;
}

const TRIVIA = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
/** Matches a superset of the numeric literals. `parseNumber` validates the match. */
const NUMBER = /0[box]\w*|(?:\d[\d_]*\.?|\.\d)[\d_]*(?:e[+-]\d)?\w*/iy;
const PUNCTUATION = /\.\.\.|=>|[^]/uy;

/** Tokenizes a source text on demand. */
export class Scanner {
  token: Token;
  /** The key parameters of the mapped types that enclose the current token. */
  readonly mappedKeys: string[] = [];
  private depth = 0;
  /** The offset and the count of the comments that were last attached to a declaration. */
  private attachedComments = { previousEnd: -1, count: 0 };

  constructor(readonly source: Source) {
    if (source.text.length > MAX_LENGTH) {
      const problem = `the text has more than ${MAX_LENGTH} characters. Split it up with the "types" option.`;
      throwSyntaxError({ source, start: MAX_LENGTH }, problem);
    }
    this.token = this.scanToken(0);
  }

  /** Returns the current token and advances to the next. */
  readToken(): Token {
    const { token } = this;
    this.rejectUnattachedTags();
    this.token = this.peekToken();
    return token;
  }

  peekToken({ start, text }: Token = this.token): Token {
    return this.scanToken(start + text.length);
  }

  isAt(text: string): boolean {
    return this.token.text === text;
  }

  tryConsume(text: string): boolean {
    return this.isAt(text) && Boolean(this.readToken());
  }

  expectToken(text: string): void {
    if (!this.tryConsume(text)) this.throwExpected(`"${text}"`);
  }

  readName(): string {
    return this.token.kind === 'name' ? this.readToken().text : this.throwExpected('a name');
  }

  throwExpected(expected: string): never {
    const { kind, text } = this.token;
    return throwSyntaxError(
      this.token,
      `expected ${expected}, got ${kind === 'end' ? 'the end of the text' : quoteText(text)}`,
    );
  }

  /** Reads comma-separated items, with an optional trailing comma, and consumes `close`. */
  readList<Item>(close: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.tryConsume(close)) {
      items.push(readItem());
      if (!this.tryConsume(',') && !this.isAt(close)) this.throwExpected(`"," or "${close}"`);
    }
    return items;
  }

  readNested<Item>(readItem: () => Item): Item {
    if (this.depth++ > MAX_NESTING) throwSyntaxError(this.token, `types are nested more than ${MAX_NESTING} deep.`);
    const item = readItem();
    this.depth--;
    return item;
  }

  /** Returns the doc comments before the current token. */
  readComments(): DocComment[] {
    const { previousEnd } = this.token;
    const comments = getLeadingDocComments(this.source.text, previousEnd);
    this.attachedComments = { previousEnd, count: comments.length };
    return comments;
  }

  /** Throws for a constraint tag in a comment that belongs to no property, since it would not be enforced. */
  rejectUnattachedTags(): void {
    const { previousEnd, start } = this.token;
    if (start - previousEnd < '/**@*/'.length) return;
    const all = getAllDocComments(this.source.text, previousEnd);
    const unattached = all.slice(
      0,
      all.length - (this.attachedComments.previousEnd === previousEnd ? this.attachedComments.count : 0),
    );
    const tag = unattached
      .flatMap(({ tags }) => tags)
      .find(
        (candidate) => parseConstraintTag(candidate) ?? parseDefaultTag([candidate]) ?? isStringMethodTag(candidate),
      );
    if (tag)
      throwSyntaxError(
        this.token,
        `the tag @${tag.name} belongs to no property. Move it before a property, or use a marker.`,
      );
  }

  /**
   * Reads the template text after a backtick or after a placeholder's closing brace. `isLast` is true if the template
   * ends there.
   */
  readTemplateText(): { text: string; isLast: boolean } {
    const { value, end, isClosed } = readStringLiteral(this.token, '`');
    this.token = this.scanToken(end);
    return { text: value, isLast: isClosed };
  }

  private scanToken(previousEnd: number): Token {
    const { source } = this;
    let start = previousEnd;
    const matchPattern = (pattern: RegExp): string => {
      pattern.lastIndex = start;
      return pattern.exec(source.text)?.[0] ?? '';
    };
    for (let trivia = matchPattern(TRIVIA); trivia; trivia = matchPattern(TRIVIA)) start += trivia.length;
    const startsLine = /[\n\r\u2028\u2029]/.test(source.text.slice(previousEnd, start));
    const createToken = (kind: Token['kind'], text: string, value?: Token['value']): Token => ({
      kind,
      text,
      value,
      source,
      start,
      previousEnd,
      startsLine,
    });
    if (source.text.startsWith('/*', start)) throwSyntaxError({ source, start }, 'expected "*/" to end this comment');
    const name = matchPattern(NAME);
    if (name) return createToken('name', name);
    const digits = matchPattern(NUMBER);
    if (digits) return createToken('literal', digits, parseNumber(digits, { source, start }));
    const punctuation = matchPattern(PUNCTUATION);
    if (punctuation !== '"' && punctuation !== "'") return createToken(punctuation ? 'mark' : 'end', punctuation);
    const { value, end } = readStringLiteral({ source, start }, punctuation);
    return createToken('literal', source.text.slice(start, end), value);
  }
}

function parseNumber(text: string, location: SourceLocation): number | bigint {
  const withoutSeparators = text.replace(/([\da-f])_(?=[\da-f])/gi, '$1');
  const isBigInt = /^(?:\d+|0[box]\w+)n$/i.test(withoutSeparators) && withoutSeparators.endsWith('n');
  const digits = isBigInt ? withoutSeparators.slice(0, -1) : withoutSeparators;
  if (Number.isNaN(+digits) || /^0\d/.test(digits))
    throwSyntaxError(location, `expected a number, got ${quoteText(text)}`);
  return isBigInt ? BigInt(digits) : +digits;
}

const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(\r\n?|[\n\u2028\u2029])|(0(?!\d)|[^xu\d]))/y;
const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  0: '\0',
};

/**
 * Reads the string that starts after the character at `location`, through `close` or, in a template, through the next
 * `${`.
 */
export function readStringLiteral(
  location: SourceLocation,
  close: string,
): { value: string; end: number; isClosed: boolean } {
  const { source } = location;
  const { text } = source;
  const isTemplate = close === '`';
  let value = '';
  for (let offset = location.start + 1; offset < text.length;) {
    const character = text.charAt(offset);
    if (character === close) return { value, end: offset + 1, isClosed: true };
    if (isTemplate && text.startsWith('${', offset)) return { value, end: offset + 2, isClosed: false };
    if (!isTemplate && (character === '\n' || character === '\r')) break;
    if (character !== '\\') {
      // In a template, every line ending is normalized to a line feed.
      value += character === '\r' ? '\n' : character;
      offset += text.startsWith('\r\n', offset) ? 2 : 1;
      continue;
    }
    ESCAPE.lastIndex = offset;
    const [escapeSequence, byte, codeUnit, codePoint, , letter = ''] = ESCAPE.exec(text) ?? [];
    const code = parseInt(byte ?? codeUnit ?? codePoint ?? '', 16);
    if (!escapeSequence || code > 0x10ffff)
      throwSyntaxError({ source, start: offset }, 'expected an escape such as \\n, \\\\ or \\u00e9');
    value += code >= 0 ? String.fromCodePoint(code) : (NAMED_ESCAPES[letter] ?? letter);
    offset += escapeSequence.length;
  }
  return throwSyntaxError(location, `expected a closing ${close} for the string that starts here`);
}
