import type { CoercionMode } from './coercion-mode.js';
import { readFlatSetElements } from './flat-input.js';
import { readBigInt, readBoolean, readDate, readUrlWithScheme, readNumber } from './string-readers.js';

const textReaders = {
  Date: readDate,
  number: readNumber,
  bigint: readBigInt,
  boolean: readBoolean,
  URL: readUrlWithScheme,
  set: readFlatSetElements,
};

export const textMode: CoercionMode = { name: 'text', readers: textReaders, isFlat: true };

export const datesMode: CoercionMode = { name: 'dates', readers: { Date: readDate } };
