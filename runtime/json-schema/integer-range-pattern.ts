// A bigint is a string in JSON, where `minimum` and `maximum` do not apply, so its limits become a pattern.
import { getIntegerRange, type Constraint } from '../graph/constraints.js';

/** Returns a pattern for the decimal integers within the limits in `constraints`, or `undefined` if there are no limits. */
export function createIntegerRangePattern(constraints: readonly Constraint[]): string | undefined {
  const { min, max } = getIntegerRange(constraints);
  if (min === undefined && max === undefined) return undefined;
  const [zero, one] = [BigInt(0), BigInt(1)];
  const negative = createRangeAlternatives(
    max === undefined || max >= zero ? zero : -max,
    min === undefined ? min : -min,
  );
  const positive = createRangeAlternatives(min === undefined || min < one ? zero : min, max);
  const signs = [
    ...(negative.length > 0 ? [`-0*(?:${negative.join('|')})`] : []),
    ...(positive.length > 0 ? [`0*(?:${positive.join('|')})`] : []),
  ];
  return signs.length > 0 ? `^(?:${signs.join('|')})$` : '^[^\\s\\S]$';
}

/** Returns patterns for the integers from `min` to `max`, without a sign or leading zeros. */
function createRangeAlternatives(min: bigint, max: bigint | undefined): string[] {
  if (max !== undefined && max < min) return [];
  const [low, high] = [String(min), max === undefined ? undefined : String(max)];
  if (low.length === high?.length) return createSameLengthAlternatives(low, high);
  const shortest = createSameLengthAlternatives(low, '9'.repeat(low.length));
  if (high === undefined) return [...shortest, `[1-9]\\d{${low.length},}`];
  const middle = high.length - low.length > 1 ? [`[1-9]\\d{${low.length},${high.length - 2}}`] : [];
  return [...shortest, ...middle, ...createSameLengthAlternatives('1'.padEnd(high.length, '0'), high)];
}

/** Returns patterns for the digit strings from `low` to `high`, which have the same length. */
function createSameLengthAlternatives(low: string, high: string): string[] {
  if (low === high) return [low];
  const [lowDigit, highDigit] = [Number(low[0]), Number(high[0])];
  const [lowRest, highRest] = [low.slice(1), high.slice(1)];
  const createPrefixedAlternatives = (digit: number, from: string, to: string): string => {
    const alternatives = createSameLengthAlternatives(from, to);
    return digit + (alternatives.length > 1 ? `(?:${alternatives.join('|')})` : alternatives.join(''));
  };
  if (lowDigit === highDigit) return [createPrefixedAlternatives(lowDigit, lowRest, highRest)];
  const [zeros, nines] = ['0'.repeat(lowRest.length), '9'.repeat(lowRest.length)];
  const first = lowRest === zeros ? lowDigit : lowDigit + 1;
  const last = highRest === nines ? highDigit : highDigit - 1;
  return [
    ...(first > lowDigit ? [createPrefixedAlternatives(lowDigit, lowRest, nines)] : []),
    ...(first <= last ? [`[${first}-${last}]${zeros === '' ? '' : `\\d{${zeros.length}}`}`] : []),
    ...(last < highDigit ? [createPrefixedAlternatives(highDigit, zeros, highRest)] : []),
  ];
}
