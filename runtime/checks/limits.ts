import { isDate } from './built-ins.js';

/** Whether `text` has at least `limit` code points. Each is one or two UTF-16 code units. */
export function hasMinLength(text: string, limit: number): boolean {
  const { length } = text;
  if (length < limit || length >= limit * 2) return length >= limit;
  let count = 0;
  for (let index = 0; index < length; count++) index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  return count >= limit;
}

export function hasMaxLength(text: string, limit: number): boolean {
  return text.length <= limit || !hasMinLength(text, limit + 1);
}

/**
 * Compares the decimal representations of `value` and `step`, because in binary floating point 19.99 is not a multiple
 * of 0.01.
 */
export function isMultipleOf(value: number, step: number): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return value % step === 0;
  if (!Number.isFinite(value)) return false;
  const [dividend, divisor] = [toDecimal(value), toDecimal(step)];
  const toScaledInteger = ({ digits, exponent }: Decimal): bigint =>
    BigInt(digits + '0'.repeat(exponent - Math.min(dividend.exponent, divisor.exponent)));
  return !(toScaledInteger(dividend) % toScaledInteger(divisor));
}

interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

function toDecimal(value: number): Decimal {
  const [mantissa = '', exponent = ''] = Math.abs(value).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  return { digits, exponent: +exponent - digits.length + 1 };
}

export function isValidDate(value: unknown): boolean {
  return isDate(value) && !Number.isNaN(Date.prototype.getTime.call(value));
}

/**
 * Whether `type` is in `accepted`, a list such as `image/*,application/pdf`. Parameters such as `charset` are ignored.
 */
export function hasMediaType({ type }: { readonly type: string }, accepted: string): boolean {
  const essence = type.replace(/;.*/, '').trimEnd();
  return accepted.split(',').some((mediaType) => mediaType === essence || mediaType === essence.replace(/\/.+/, '/*'));
}
