// Finds the scripts and template expressions of a component. Svelte's own parser cannot be used: it fails on a
// component that has not been preprocessed, and this plugin runs before the preprocessors.
import type { Span } from '../typescript/port.js';
import { findFrontmatter, findGenericCalls } from './astro.js';
import { findClosingBracket, matchAt } from './tokens.js';

export type Framework = 'vue' | 'svelte' | 'astro';

/** A top-level `<script>`, or Astro's frontmatter. The span is that of its content. */
export interface Block extends Span {
  readonly attributes: ReadonlyMap<string, string>;
}

export interface Markup {
  readonly blocks: readonly Block[];
  /** The expressions in the template. */
  readonly expressions: readonly Span[];
}

interface Tag {
  readonly attributes: Map<string, string>;
  readonly expressions: Span[];
  readonly end: number;
  readonly isSelfClosing: boolean;
}

const VOID_ELEMENT = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const VUE_DIRECTIVE = /^(?:v-|[:@.#])/;
/** `{{ … }}`, or the quoted value of a directive, in a language such as Pug. */
const VUE_CODE = /(?<=\{\{)[^]*?(?=\}\})|(?<=[\s(,](?:v-|[:@.#])[^\s=]*=(["']))[^]*?(?=\1)/g;
/** Matches the keyword before the expression in `{#if …}`, `{:else if …}`, `{@const …}` or `{...rest}`. */
const SVELTE_KEYWORD = /\s*(?::else\s+if\b|[#:@]\w+|(?:const|let)\b|\.\.\.)?/y;
/** Markers on the stack of open elements, for a Svelte block and for an element with `v-pre` or `is:raw`. */
const [SVELTE_BLOCK, VERBATIM] = ['#', ' verbatim'];

export function parseMarkup(framework: Framework, text: string): Markup {
  const blocks: Block[] = [];
  const expressions: Span[] = [];
  const openElements: string[] = [];
  const delimiterPattern =
    framework === 'vue' ? /<!--|<(\/?)([a-z][^\s/>]*)|\{\{/gi : /<!--|<(\/?)([a-z][^\s/>]*)|\{/gi;
  const findOrEnd = (needle: string, from: number): number => (text.indexOf(needle, from) + 1 || text.length + 1) - 1;
  const isVerbatim = (): boolean => openElements.includes(VERBATIM);

  function closeElement(name: string): void {
    const index = openElements.lastIndexOf(name);
    if (index >= 0) openElements.length = index;
  }

  function readMustache(start: number): number {
    if (openElements.length === 0 || isVerbatim()) return start;
    const end = findOrEnd('}}', start);
    expressions.push({ start, end });
    return end;
  }

  function readBraces(start: number): number {
    if (isVerbatim()) return start + 1;
    const [, sign] = /^\s*([#/]?)/.exec(matchAt(/\s*(?:#|\/\w)?/y, text, start + 1)) ?? [];
    if (sign === '#') openElements.push(SVELTE_BLOCK);
    if (sign !== '/') return readBracedExpression(text, start, expressions);
    closeElement(SVELTE_BLOCK);
    return findOrEnd('}', start);
  }

  function readElement(name: string, from: number): number {
    const { attributes, isSelfClosing, end: start, expressions: inTag } = readTag(framework, text, from);
    // Astro compiles each `<script>` as a separate module.
    const isTopLevel = openElements.length === 0 && framework !== 'astro';
    if (!isVerbatim() && !attributes.has('v-pre')) expressions.push(...inTag);
    if (isSelfClosing && name === 'script' && isTopLevel) blocks.push({ attributes, start, end: start });
    if (isSelfClosing || VOID_ELEMENT.test(name)) return start;
    const isHtmlTemplate = name === 'template' && (attributes.get('lang') || 'html') === 'html';
    if (name !== 'script' && name !== 'style' && (framework === 'svelte' || !isTopLevel || isHtmlTemplate)) {
      openElements.push(name, ...(attributes.has(framework === 'astro' ? 'is:raw' : 'v-pre') ? [VERBATIM] : []));
      return start;
    }
    const end = findOrEnd(`</${name}`, start);
    if (name === 'script' && isTopLevel) blocks.push({ attributes, start, end });
    for (const { 0: code, index } of name === 'template' ? text.slice(start, end).matchAll(VUE_CODE) : []) {
      expressions.push({ start: start + index, end: start + index + code.length });
    }
    return end + 1;
  }

  const frontmatter = framework === 'astro' ? findFrontmatter(text) : undefined;
  if (frontmatter) {
    blocks.push({ ...frontmatter, attributes: new Map() });
    delimiterPattern.lastIndex = frontmatter.end;
  }
  for (let match; (match = delimiterPattern.exec(text));) {
    const [delimiter, slash, name] = match;
    if (delimiter === '<!--') delimiterPattern.lastIndex = findOrEnd('-->', delimiterPattern.lastIndex);
    else if (delimiter === '{{') delimiterPattern.lastIndex = readMustache(delimiterPattern.lastIndex);
    else if (name === undefined) delimiterPattern.lastIndex = readBraces(match.index);
    else if (slash) closeElement(name);
    else delimiterPattern.lastIndex = readElement(name, delimiterPattern.lastIndex);
  }
  return {
    blocks,
    expressions: framework === 'astro' ? expressions.flatMap((span) => findGenericCalls(text, span)) : expressions,
  };
}

/** Adds the expression in the braces at `start` to `expressions`, and returns the offset after the braces. */
function readBracedExpression(text: string, start: number, expressions: Span[]): number {
  const end = findClosingBracket(text, start);
  expressions.push({ start: start + 1 + matchAt(SVELTE_KEYWORD, text, start + 1).length, end });
  return end + 1;
}

/** Reads a tag from the offset `from`, just after its name, to its `>`. */
function readTag(framework: Framework, text: string, from: number): Tag {
  const attributes = new Map<string, string>();
  const expressions: Span[] = [];
  let index = from;
  const consume = (pattern: RegExp): string => text.slice(index, (index += matchAt(pattern, text, index).length));

  function readValue(name: string): string {
    const quote = consume(/["']/y);
    const start = index;
    const hasBraces = framework === 'svelte' ? name !== 'generics' : framework === 'astro' && !quote;
    while (index < text.length && (quote ? text[index] !== quote : !matchAt(/\s|\/?>/y, text, index))) {
      index = hasBraces && text[index] === '{' ? readBracedExpression(text, index, expressions) : index + 1;
    }
    if (framework === 'vue' && VUE_DIRECTIVE.test(name)) expressions.push({ start, end: index });
    const value = text.slice(start, index);
    index += quote.length;
    return value;
  }

  for (;;) {
    consume(framework === 'svelte' ? /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y : /\s*/y);
    const tagEnd = consume(/\/?>/y);
    if (tagEnd || index >= text.length) return { attributes, expressions, end: index, isSelfClosing: tagEnd === '/>' };
    if (framework !== 'vue' && text[index] === '{') {
      index = readBracedExpression(text, index, expressions);
    } else {
      const name = consume(/[^][^\s=>/]*/y);
      attributes.set(name, consume(/\s*=\s*/y) ? readValue(name) : '');
    }
  }
}
