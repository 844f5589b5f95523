import { getAt } from '../../../runtime/graph/traversal.js';
import type { TextRule } from '../../../runtime/graph/nodes.js';
import {
  createAnd,
  createBinary,
  createCall,
  createArray,
  createMember,
  createOr,
  TRUE,
  createLiteral,
  type Expression,
} from '../syntax-tree.js';
import type { Emitter } from '../emitter.js';

/** Emits a test of whether `text`, which is known to be a string, matches all `patterns`. */
export function emitStringTest(patterns: readonly TextRule[], text: Expression, emitter: Emitter): Expression {
  return createAnd(patterns.map((pattern) => emitPatternTest(pattern, text, emitter)));
}

function emitPatternTest(pattern: TextRule, text: Expression, emitter: Emitter): Expression {
  const { importGuardHelper } = emitter;
  switch (pattern.kind) {
    case 'number':
      return createCall(importGuardHelper('isNumberString'), text);
    case 'bigint':
      return createCall(importGuardHelper('isBigIntString'), text);
    case 'numericKey':
      return createCall(importGuardHelper('isNumericKey'), text);
    case 'casing':
      return createCall(importGuardHelper('matchesCasing'), text, createArray(pattern.steps.map(createLiteral)));
    case 'template':
      return emitTemplateTest(pattern.texts, pattern.holes, text, emitter);
  }
}

function emitTemplateTest(
  fixedSegments: readonly string[],
  placeholders: readonly (readonly TextRule[])[],
  text: Expression,
  emitter: Emitter,
): Expression {
  const [prefix = '', suffix = ''] = fixedSegments;
  const [placeholder] = placeholders;
  if (!placeholder) return createBinary(text, '===', createLiteral(prefix));
  if (placeholders.length > 1) {
    const tests = placeholders.map((patterns) =>
      patterns.length === 0 ? createLiteral(null) : getPlaceholderGuard(patterns, emitter),
    );
    const isValid = createCall(
      emitter.importGuardHelper('matchesTemplate'),
      text,
      createArray(fixedSegments.map(createLiteral)),
      createArray(tests),
    );
    const source = createFastPathPattern(fixedSegments, placeholders);
    if (source === undefined) return isValid;
    const fastPathPattern: Expression = {
      kind: 'new',
      callee: emitter.getGlobal('RegExp'),
      args: [createLiteral(source)],
    };
    return createOr([
      createCall(createMember(emitter.getLazyValue(`template ${source}`, fastPathPattern), 'test'), text),
      isValid,
    ]);
  }
  const placeholderText = createCall(
    createMember(text, 'slice'),
    createLiteral(prefix.length),
    ...(suffix ? [createLiteral(-suffix.length)] : []),
  );
  return createAnd([
    prefix ? createCall(createMember(text, 'startsWith'), createLiteral(prefix)) : TRUE,
    suffix ? createCall(createMember(text, 'endsWith'), createLiteral(suffix)) : TRUE,
    prefix && suffix
      ? createBinary(createMember(text, 'length'), '>=', createLiteral(prefix.length + suffix.length))
      : TRUE,
    placeholder.length > 0 ? createCall(getPlaceholderGuard(placeholder, emitter), placeholderText) : TRUE,
  ]);
}

/**
 * Returns a regular expression for the common values of a template with number placeholders, which avoids slicing and
 * converting. No placeholder can match the first character of the next segment, so it splits a string as the compiler
 * does, in linear time.
 */
function createFastPathPattern(
  fixedSegments: readonly string[],
  placeholders: readonly (readonly TextRule[])[],
): string | undefined {
  const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|-]/g, '\\$&');
  const placeholderPatterns = placeholders.map((patterns, index) => {
    const next = index === placeholders.length - 1 ? undefined : getAt(fixedSegments, index + 1).charAt(0);
    if (next === '') return undefined;
    if (patterns.length === 0) return next === undefined ? '[^]*' : `[^${escapePattern(next)}]*`;
    if (patterns.length > 1 || patterns[0]?.kind !== 'number' || /\d/.test(next ?? '')) return undefined;
    return next === '.' ? '\\d{1,99}' : '\\d{1,99}(?:\\.\\d{1,99})?';
  });
  if (placeholderPatterns.includes(undefined) || placeholders.every((patterns) => patterns.length === 0))
    return undefined;
  return `^${fixedSegments.map((text, index) => escapePattern(text) + (placeholderPatterns[index] ?? '')).join('')}$`;
}

function getPlaceholderGuard(patterns: readonly TextRule[], emitter: Emitter): Expression {
  const test = emitStringTest(patterns, emitter.value, emitter);
  if (test.kind === 'call' && test.args.length === 1 && test.args[0] === emitter.value) return test.callee;
  return emitter.declarePlan({
    identity: JSON.stringify(patterns),
    name: 'matchesPlaceholder',
    isRecursive: false,
    emitSteps: () => [test],
  });
}
