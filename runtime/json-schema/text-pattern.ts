import { matchesTextRules } from '../checks/template-literals.js';
import { getAt } from '../graph/traversal.js';
import type { Casing, TextRule } from '../graph/nodes.js';
import type { JsonSchemaTarget } from './types.js';

const ANY_CHARACTER = '[\\s\\S]';

/** The position of a substring within a template literal type. */
interface PatternContext {
  /** The delimiters of the enclosing placeholders. None of them may start inside the substring. */
  readonly stops: readonly string[];
  /** The pattern of the text that directly follows the substring. */
  readonly end: string;
  readonly target: JsonSchemaTarget;
}

/** Returns a regular expression for the strings that satisfy `rules`, other than `excludedTexts`. */
export function createTextPattern(
  rules: readonly TextRule[],
  target: JsonSchemaTarget,
  excludedTexts: readonly string[],
): string {
  const excluded = excludedTexts.filter((text) => matchesTextRules(text, rules)).map(escapeRegExp);
  const start = excluded.length > 0 ? `^(?!(?:${excluded.join('|')})$)` : '^';
  const body = createRulesSource(rules, { stops: [], end: '$', target });
  return body.endsWith(`${ANY_CHARACTER}*`) ? start + body.slice(0, -ANY_CHARACTER.length - 1) : `${start}${body}$`;
}

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function createRulesSource(rules: readonly TextRule[], context: PatternContext): string {
  const sources = rules.map((rule) => createRuleSource(rule, context));
  const last = sources.pop() ?? `${createCharacterSource(ANY_CHARACTER, context)}*`;
  return sources.map((source) => `(?=${source}${context.end})`).join('') + last;
}

/**
 * Returns a pattern for one of `characters`. A placeholder ends at the first occurrence of its delimiter, so no
 * delimiter may start at that character.
 */
function createCharacterSource(characters: string, { stops }: PatternContext): string {
  const conflictingStops = stops.filter((stop) => new RegExp(`^${characters}`, 'u').test(stop));
  if (conflictingStops.length === 0) return characters;
  if (characters === ANY_CHARACTER && conflictingStops.every((stop) => stop.length === 1)) {
    return `[^${conflictingStops.join('').replace(/[\\\]^-]/g, '\\$&')}]`;
  }
  return `(?:(?!${conflictingStops.map(escapeRegExp).join('|')})${characters})`;
}

const NUMBER = '(?:\\s*(?:[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?|RADIX)\\s*|\\s+)';
const BIGINT = '[-]?(?:[0]|[1-9]\\d*|RADIX)';
const RADIX = '[0][xX][\\da-fA-F]+|[0][oO][0-7]+|[0][bB][01]+';
const NUMERIC_KEY =
  '(?:NaN|(?!-0$)-?(?:Infinity|0(?:\\.0{0,5}[1-9](?:\\d*[1-9])?)?|[1-9]\\d{0,20}(?:\\.\\d*[1-9])?|' +
  '[1-9](?:\\.\\d*[1-9])?e(?:\\+(?:2[1-9]|[3-9]\\d|[1-3]\\d\\d)|-(?:[7-9]|[1-9]\\d\\d?))))';

function createRuleSource(rule: TextRule, context: PatternContext): string {
  switch (rule.kind) {
    case 'number':
    case 'bigint':
      // Each character in these patterns is written as a class or an escape, so that this replacement finds it.
      return (rule.kind === 'number' ? NUMBER : BIGINT)
        .replace('RADIX', RADIX)
        .replace(/\[.*?\]|\\./g, (characters) => createCharacterSource(characters.replace(/^\[(.)\]$/, '$1'), context));
    case 'numericKey':
      return NUMERIC_KEY;
    case 'casing': {
      const first = createCharacterSource(getUnchangedCharacters(rule.steps, context), context);
      const others = createCharacterSource(
        getUnchangedCharacters(
          rule.steps.filter((step) => step.endsWith('case')),
          context,
        ),
        context,
      );
      return first === others ? `${first}*` : `(?:${first}${others}*)?`;
    }
    case 'template':
      return createTemplateSource(rule.texts, rule.holes, context);
  }
}

/**
 * Returns the class of characters that the last of `casings` does not change. OpenAPI 3.0 patterns have no Unicode
 * properties.
 */
function getUnchangedCharacters(casings: readonly Casing[], { target }: PatternContext): string {
  const last = casings[casings.length - 1];
  if (last === undefined) return ANY_CHARACTER;
  const isUppercasing = last === 'Uppercase' || last === 'Capitalize';
  if (target === 'openapi-3.0') return isUppercasing ? '[^a-z]' : '[^A-Z]';
  return isUppercasing ? '\\P{Changes_When_Uppercased}' : '\\P{Changes_When_Lowercased}';
}

function createTemplateSource(
  texts: readonly string[],
  placeholders: readonly (readonly TextRule[])[],
  context: PatternContext,
): string {
  const createLiteralSource = (text: string): string =>
    [...text].map((character) => createCharacterSource(escapeRegExp(character), context)).join('');
  const sources = placeholders.map((rules, index) => {
    const next = getAt(texts, index + 1);
    if (index === placeholders.length - 1)
      return (
        createRulesSource(rules, { ...context, end: createLiteralSource(next) + context.end }) +
        createLiteralSource(next)
      );
    if (next === '') return createSingleCharacterSource(rules, context);
    return (
      createRulesSource(rules, { ...context, stops: [...context.stops, next], end: escapeRegExp(next) }) +
      createLiteralSource(next)
    );
  });
  return createLiteralSource(getAt(texts, 0)) + sources.join('');
}

/** A placeholder that is directly followed by another matches one character. */
function createSingleCharacterSource(rules: readonly TextRule[], context: PatternContext): string {
  const classes = rules.map((rule) => {
    if (rule.kind === 'casing') return getUnchangedCharacters(rule.steps, context);
    return rule.kind === 'number' ? '[\\d\\s]' : rule.kind === 'bigint' ? '\\d' : ANY_CHARACTER;
  });
  const last = createCharacterSource(classes.pop() ?? ANY_CHARACTER, context);
  return classes.map((characters) => `(?=${characters})`).join('') + last;
}
