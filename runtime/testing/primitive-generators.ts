import * as fc from 'fast-check';
import { getPatternFlags } from '../checks/pattern-flags.js';
import { changeCase } from '../checks/template-literals.js';
import { getIntegerRange, type Constraint, type FormatName } from '../graph/constraints.js';
import type { TextRule } from '../graph/nodes.js';
import { createFormatGenerator } from './format-generators.js';
import { getLimits, GenerationFailure, getSizeRange, type ValueGenerator } from './value-generator.js';

/** The distance from a limit, or from zero, that values span if there is no other limit. */
const DEFAULT_RANGE = 2 ** 31;

const EMPTY_RANGE_FAILURE = new GenerationFailure('no number satisfies its constraints');

/** Exclusive limits are treated as inclusive. The caller's filter removes the endpoints. */
function getNumberRange(constraints: readonly Constraint[]): [number, number] {
  const getNumericLimits = (...names: Constraint['name'][]): number[] =>
    names.flatMap((name) => getLimits<number | string>(name, constraints)).map(Number);
  return [
    Math.max(...getNumericLimits('minimum', 'exclusiveMinimum')),
    Math.min(...getNumericLimits('maximum', 'exclusiveMaximum')),
  ];
}

function generateIntegers(low: number, high: number): fc.Arbitrary<bigint> | undefined {
  const min = Math.ceil(low > -Infinity ? low : Math.min(0, high) - DEFAULT_RANGE);
  const max = Math.floor(high < Infinity ? high : Math.max(0, low) + DEFAULT_RANGE);
  return min <= max ? fc.bigInt(BigInt(min), BigInt(max)) : undefined;
}

export function createNumberGenerator(constraints: readonly Constraint[]): ValueGenerator {
  const [min, max] = getNumberRange(constraints);
  if (min > max) return EMPTY_RANGE_FAILURE;
  const isInteger = constraints.some(({ name }) => name === 'integer');
  const [step = isInteger ? 1 : undefined] = getLimits('multipleOf', constraints);
  if (step === undefined) {
    const integers = generateIntegers(min, max)?.map(Number);
    return integers ? fc.oneof(integers, fc.double({ min, max })) : fc.double({ min, max });
  }
  // A product such as 3 * 0.1 is inexact until it is rounded. The quotients are also inexact, so the range is rounded
  // outward.
  const toMultiple = (count: bigint): number =>
    Number.isInteger(step) ? Number(count) * step : Number((Number(count) * step).toPrecision(15));
  return generateIntegers(Math.floor(min / step), Math.ceil(max / step))?.map(toMultiple) ?? EMPTY_RANGE_FAILURE;
}

export function createBigIntGenerator(constraints: readonly Constraint[]): ValueGenerator {
  if (constraints.length === 0) return fc.bigInt();
  const [zero, defaultRange] = [BigInt(0), BigInt(DEFAULT_RANGE)];
  const range = getIntegerRange(constraints);
  const min = range.min ?? (range.max !== undefined && range.max < zero ? range.max : zero) - defaultRange;
  const max = range.max ?? (min > zero ? min : zero) + defaultRange;
  return min <= max ? fc.bigInt(min, max) : EMPTY_RANGE_FAILURE;
}

/** Generates strings that are likely to satisfy `rules` and `constraints`. The caller must filter them. */
export function createStringGenerator(rules: readonly TextRule[], constraints: readonly Constraint[]): ValueGenerator {
  const [minLength, maxLength] = getSizeRange('minLength', 'maxLength', constraints);
  if (minLength > maxLength) return new GenerationFailure('no string satisfies its constraints');
  const unconstrained = fc.string(maxLength < Infinity ? { minLength, maxLength, size: 'small' } : { minLength });
  const candidates = [
    ...getLimits<FormatName>('format', constraints).map((format) =>
      createFormatGenerator(format, minLength, maxLength),
    ),
    ...getLimits<string>('pattern', constraints).flatMap((patternSource) =>
      createPatternGenerators(patternSource, minLength),
    ),
  ];
  return applyTextRules(rules, unconstrained, candidates);
}

function applyTextRules(
  rules: readonly TextRule[],
  unconstrained: fc.Arbitrary<string>,
  others: readonly fc.Arbitrary<string>[],
): fc.Arbitrary<string> {
  const candidates = [...rules.flatMap((rule) => createRuleGenerator(rule, unconstrained) ?? []), ...others];
  const casings = rules.flatMap((rule) => (rule.kind === 'casing' ? rule.steps : []));
  const text = candidates.length > 0 ? fc.oneof(...candidates) : unconstrained;
  return casings.length > 0 ? text.map((result) => casings.reduce(changeCase, result)) : text;
}

function createRuleGenerator(rule: TextRule, unconstrained: fc.Arbitrary<string>): fc.Arbitrary<string> | undefined {
  switch (rule.kind) {
    case 'number':
    case 'bigint':
      return fc.oneof(fc.nat(9), fc.integer()).map(String);
    case 'numericKey':
      return fc.nat(99).map(String);
    case 'template': {
      const placeholders = fc.tuple(
        ...rule.holes.map((placeholder) =>
          applyTextRules(placeholder, fc.oneof(fc.string({ maxLength: 6 }), unconstrained), []),
        ),
      );
      return placeholders.map((substitutions) =>
        rule.texts.map((text, index) => text + (substitutions[index] ?? '')).join(''),
      );
    }
    case 'casing':
      return undefined;
  }
}

function createPatternGenerators(patternSource: string, minLength: number): fc.Arbitrary<string>[] {
  try {
    const pattern = new RegExp(patternSource, getPatternFlags(patternSource));
    const size = minLength > 80 ? 'large' : minLength > 8 ? 'medium' : 'small';
    return [fc.stringMatching(pattern, { size })];
  } catch {
    // fast-check supports no lookaheads or backreferences. An unconstrained string may still match.
    return [];
  }
}
