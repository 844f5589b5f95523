// A minimal JavaScript tokenizer, sufficient to match brackets and find identifiers. TypeScript 7's parser is
// unavailable here, because this code runs inside a file system callback from its process.

export interface Token {
  /** An identifier, a punctuator, a string literal or a regular expression. */
  readonly text: string;
  readonly start: number;
  /** The number of enclosing brackets. A bracket does not enclose itself. */
  readonly depth: number;
}

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?(?:\*\/|$))/y;
const TOKEN = /[\p{ID_Continue}$]+|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|=>|[^]/uy;
const REGULAR_EXPRESSION = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
const BEFORE_EXPRESSION = /^(?:[(,=:[!&|?{;]|=>|return|)$/;
const TEMPLATE_TEXT = /(?:[^`\\$]+|\\[^]|\$(?!\{))*(?:`|\$\{)?/y;

export function matchAt(pattern: RegExp, text: string, position: number): string {
  pattern.lastIndex = position;
  return pattern.exec(text)?.[0] ?? '';
}

export function* tokenize(text: string, from = 0): Generator<Token> {
  const openBrackets: string[] = [];
  let previous = '';
  for (let start = from; start < text.length;) {
    const trivia = matchAt(TRIVIA, text, start);
    start += trivia.length;
    if (trivia) continue;
    let token =
      (BEFORE_EXPRESSION.test(previous) && matchAt(REGULAR_EXPRESSION, text, start)) || matchAt(TOKEN, text, start);
    const closed = /^[)\]}]$/.test(token) ? openBrackets.pop() : undefined;
    const isTemplate = token === '`' || closed === '${';
    if (isTemplate) token += matchAt(TEMPLATE_TEXT, text, start + 1);
    yield { text: token, start, depth: openBrackets.length };
    if (isTemplate ? token.endsWith('${') : /^[([{]$/.test(token)) openBrackets.push(isTemplate ? '${' : token);
    previous = token;
    start += token.length;
  }
}

/** Returns the offset of the bracket that closes the one at `start`, or `text.length`. */
export function findClosingBracket(text: string, start: number): number {
  for (const token of tokenize(text, start)) if (token.depth === 0 && token.start > start) return token.start;
  return text.length;
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_]/u.test(text);
}
