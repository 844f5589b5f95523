import { Decimal } from 'decimal.js';
import type { Codec, Pattern } from 'guardsmith';

export interface Money {
  amount: Decimal;
  currency: 'EUR' | 'GBP' | 'USD';
}

/** Registered in this package's package.json, so it applies in every package that uses these types. */
export const decimalCodec: Codec<Decimal, string & Pattern<'^\\d{1,12}(\\.\\d{1,2})?$'>> = {
  is: (value) => value instanceof Decimal,
  decode: (text) => new Decimal(text),
  encode: (value) => value.toFixed(),
};
