// Finds the names that a component's scripts declare and import, from their tokens alone.
import { isIdentifier, tokenize, type Token } from './tokens.js';

const DECLARATION_KEYWORD = /^(?:const|let|var|function|class|enum|interface|type|namespace)$/;

export interface TopLevelNames {
  /** The identifier token of each declaration. */
  readonly declared: readonly Token[];
  /** The members of `declared` whose declaration has the `export` modifier. */
  readonly exported: ReadonlySet<Token>;
  readonly imported: ReadonlySet<string>;
}

export function scanTopLevelNames(script: string): TopLevelNames {
  const tokens = [...tokenize(script)].filter(({ text }) => text !== '*');
  const declared: Token[] = [];
  const imported = new Set<string>();
  const exported = new Set<Token>();
  let isExport = false;
  let scanState: 'import' | 'pattern' | undefined;
  for (const [index, token] of tokens.entries()) {
    const { text, depth } = token;
    const [before = '', after = ''] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
    if (depth === 0 && DECLARATION_KEYWORD.test(text) && before !== 'const')
      isExport = (/^(?:async|abstract)$/.test(before) ? tokens[index - 2]?.text : before) === 'export';
    if (scanState === 'import') {
      if (/^["'=(.]/.test(text)) scanState = undefined;
      else if (isIdentifier(text) && after !== 'as' && !/^(?:type|as|from)$/.test(text)) imported.add(text);
    } else if (scanState === 'pattern') {
      if (depth === 0) scanState = undefined;
      else if (isIdentifier(text) && /^[{[,:.]$/.test(before) && /^[}\],=]$/.test(after)) declared.push(token);
    } else if (depth === 0 && text === 'import') {
      scanState = 'import';
    } else if (depth === 0 && DECLARATION_KEYWORD.test(before) && !/^(?:\.|as)$/.test(tokens[index - 2]?.text ?? '')) {
      if (before !== 'type' && /^[{[]$/.test(text)) scanState = 'pattern';
      else if (isIdentifier(text) && !DECLARATION_KEYWORD.test(text) && text !== 'extends') declared.push(token);
    }
    if (isExport && declared.at(-1) === token) exported.add(token);
  }
  return { declared, exported, imported };
}

/** Returns the names in `parameterList`, such as `T extends Item, const U`. */
export function parseTypeParameterNames(parameterList: string): string[] {
  const names: string[] = [];
  let angleDepth = 0;
  let expectsName = true;
  for (const { text, depth } of tokenize(parameterList)) {
    if (depth > 0 || (expectsName && /^(?:const|in|out)$/.test(text))) continue;
    if (expectsName && isIdentifier(text)) names.push(text);
    angleDepth += text === '<' ? 1 : text === '>' ? -1 : 0;
    expectsName = text === ',' && angleDepth === 0;
  }
  return names;
}

/** Whether a Vue macro, such as `defineProps`, references an enum or a literal constant declared in `script`. */
export function hasConstantInMacro(script: string): boolean {
  const tokens = [...tokenize(script)];
  const constants = new Set<string>();
  const inMacros = new Set<string>();
  let isInMacro = false;
  for (const [index, { text, depth }] of tokens.entries()) {
    if (depth > 0) {
      if (isInMacro) inMacros.add(text);
    } else if (/^(?:define[A-Z]\w*|withDefaults)$/.test(text) && /^[<(]$/.test(tokens[index + 1]?.text ?? '')) {
      isInMacro = true;
    } else if (text === ')') {
      isInMacro = false;
    } else if (text === 'enum' || (text === 'const' && hasLiteralInitializer(tokens, index))) {
      constants.add(tokens[index + 1]?.text ?? '');
    }
  }
  return [...constants].some((name) => inMacros.has(name));
}

function hasLiteralInitializer(tokens: readonly Token[], declaration: number): boolean {
  let index = declaration;
  while (index < tokens.length && tokens[index]?.text !== '=') index++;
  return /^(?:[\d"'`(!~+.-]|(?:true|false|null)$)/.test(tokens[index + 1]?.text ?? '');
}
