// The syntax of an Astro component that Vue and Svelte do not have: frontmatter, markup in expressions, client scripts.
import type { Span } from '../typescript/port.js';
import { findClosingBracket, isIdentifier, matchAt, tokenize, type Token } from './tokens.js';

const FENCE = '---';
const OPENING_FENCE = /(?:\s|<!--[^]*?-->)*---/y;
/** Astro processes only a script with no attributes. The first alternative skips comments. */
const CLIENT_SCRIPT = /<!--[^]*?-->|<script\s*>([^]*?)<\/script\s*>/dg;

/** Returns the span of the code between the fences of `text`, without the line break before the closing fence. */
export function findFrontmatter(text: string): Span | undefined {
  const start = matchAt(OPENING_FENCE, text, 0).length;
  if (start === 0) return undefined;
  // A string, a template literal or a comment may contain a fence.
  for (const token of tokenize(text, start)) {
    if (token.depth > 0 || !text.startsWith(FENCE, token.start)) continue;
    return { start, end: start + text.slice(start, token.start).replace(/\r?\n[ \t]*$/, '').length };
  }
  // JSX or a regular expression has unbalanced the tokenizer's brackets.
  const lineIndex = text.indexOf(`\n${FENCE}`, start);
  return { start, end: lineIndex < 0 ? text.length : lineIndex };
}

/**
 * Returns the span of each call with type arguments in `expression`. The expression as a whole is not TypeScript,
 * because it may contain HTML.
 */
export function findGenericCalls(text: string, expression: Span): Span[] {
  const code = text.slice(expression.start, expression.end);
  const calls: Span[] = [];
  /** The start of the callee before each unclosed `<`, or `undefined` if no name precedes it. */
  const calleeStarts: (number | undefined)[] = [];
  let nameStart: number | undefined;
  let previous: Token | undefined;
  for (const token of tokenize(code)) {
    if (token.text === '<') calleeStarts.push(nameStart);
    const calleeStart = token.text === '>' ? calleeStarts.pop() : undefined;
    const argumentsPrefix = calleeStart === undefined ? '' : matchAt(/>\s*\(/y, code, token.start);
    if (calleeStart !== undefined && argumentsPrefix) {
      const end = findClosingBracket(code, token.start + argumentsPrefix.length - 1) + 1;
      calls.push({ start: expression.start + calleeStart, end: Math.min(expression.start + end, expression.end) });
    }
    if (isIdentifier(token.text)) nameStart = previous?.text === '.' ? (nameStart ?? token.start) : token.start;
    else if (token.text !== '.') nameStart = undefined;
    previous = token;
  }
  return calls;
}

/**
 * Returns the span of the `<script>` content in `text` that Astro printed as `extractedCode`, or `undefined` if there
 * is no such script or there are different ones.
 */
export function findClientScript(text: string, extractedCode: string): Span | undefined {
  const expectedNames = listNames(extractedCode);
  const templateStart = findFrontmatter(text)?.end ?? 0;
  const scripts = [...text.slice(templateStart).matchAll(CLIENT_SCRIPT)].filter(
    ([, code]) => code !== undefined && listNames(code) === expectedNames,
  );
  const [start, end] = scripts[0]?.indices?.[1] ?? [];
  if (start === undefined || end === undefined || new Set(scripts.map(([, code]) => code)).size > 1) return undefined;
  return { start: templateStart + start, end: templateStart + end };
}

/** Returns the distinct identifiers of `code`, which printing preserves, unlike its punctuation and quotes. */
function listNames(code: string): string {
  return [...new Set([...tokenize(code)].map(({ text }) => text).filter(isIdentifier))].join(' ');
}
