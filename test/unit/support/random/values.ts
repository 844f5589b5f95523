// Random values for random types. They are only likely to be valid or invalid: a test takes the expected result from an
// oracle.
import * as fc from 'fast-check';
import { KEYS, LITERALS, TAGS, type Placeholder, type Keyword, type ObjectModel, type TypeModel } from './types.js';

/** Returns an integer from 0 up to, but not including, `count`. */
type NextInteger = (count: number) => number;
type Fields = Record<string, unknown>;

const pick = <T>(nextInteger: NextInteger, choices: readonly T[]) => choices[nextInteger(choices.length)] as T;
const times = <T>(count: number, make: () => T) => Array.from({ length: count }, make);

export const isPlain = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));

// The compiler types a function's length as any number, so this function has a length that no literal type uses.
const aFunction = Object.defineProperty(() => {}, 'length', { value: 99 });
const NUMBER_TEXTS = ['0', '1', '-1', '1.5', '1e3', '0x1f', ' 1', '01', '.5', '+1', '-0'];
const TEXTS = [
  ...TAGS,
  ...NUMBER_TEXTS,
  'Ab',
  'aB',
  'AB',
  'a-b',
  '-',
  'NaN',
  'Infinity',
  '1n',
  '1_0',
  'ß',
  '😀',
  'red',
];
const UNRELATED_VALUES = [
  ...LITERALS,
  ...TEXTS.slice(-8),
  7,
  NaN,
  Symbol('stray'),
  aFunction,
  new Date(0),
  new Map(),
  new Set(),
];
const pickUnrelatedValue = (nextInteger: NextInteger) =>
  pick(nextInteger, nextInteger(4) ? UNRELATED_VALUES : [{}, [], { a: 1 }, ['a'], { length: 1 }, null, undefined]);

const KEYWORD_VALUES: Record<Keyword, readonly unknown[]> = {
  string: TEXTS,
  number: [0, 1, 2, -1, 1.5, 7, NaN, Infinity],
  boolean: [true, false],
  bigint: [0n, 1n, 5n],
  symbol: [Symbol('valid')],
  unknown: [...UNRELATED_VALUES, { a: 1 }],
  never: UNRELATED_VALUES,
  void: [undefined],
  object: [{}, { a: 1 }, [], aFunction, new Date(0)],
  '{}': [{}, { a: 1 }, [], '', 0, false],
  'any[]': [[], [1, 'a']],
  Date: [new Date(0), new Date(NaN)],
  '() => void': [aFunction],
};

const PLACEHOLDER_TEXTS: Record<Placeholder, readonly string[]> = {
  string: TEXTS,
  number: NUMBER_TEXTS,
  bigint: ['0', '1', '-1', '12', '0x1f', '0b1', '-0', '01'],
  boolean: ['true', 'false'],
  "'a' | 'b'": ['a', 'b'],
  'Uppercase<string>': ['A', 'AB', '', '1'],
  'Lowercase<string>': ['a', 'ab', '', 'ß'],
  'Capitalize<string>': ['Ab', 'A', '', '😀'],
  'Uncapitalize<string>': ['aB', 'a', ''],
};

const INDEXED_KEYS: Record<ObjectModel['indexes'][number]['key'], readonly string[]> = {
  string: [...KEYS, 'other', '1'],
  number: ['0', '1', '-1', '1.5', 'NaN'],
  '`x-${string}`': ['x-', 'x-a', 'x-b', 'x-other'],
  '`${string}b`': ['b', 'ab', 'x-b'],
};

const MAX_RECURSION = 3;

function generateValid(model: TypeModel, nextInteger: NextInteger, alias?: TypeModel, depth = 0): unknown {
  const generateChild = (type: TypeModel) => generateValid(type, nextInteger, alias, depth);
  const pickCount = () => (depth >= MAX_RECURSION ? 0 : nextInteger(3));
  switch (model.kind) {
    case 'keyword':
      return pick(nextInteger, KEYWORD_VALUES[model.name]);
    case 'brand':
      return pick(nextInteger, KEYWORD_VALUES[model.of]);
    case 'literal':
      return model.value;
    case 'enum':
      return pick(nextInteger, model.values);
    case 'template':
      return (
        model.start +
        model.parts.map(({ placeholder, text }) => pick(nextInteger, PLACEHOLDER_TEXTS[placeholder]) + text).join('')
      );
    case 'array':
      return times(pickCount(), () => generateChild(model.element));
    case 'tuple': {
      const { head, optional, rest, tail } = model;
      const optionalElements = optional.slice(0, pickCount());
      const middle = rest && optionalElements.length === optional.length ? times(pickCount(), () => rest) : [];
      return [...head, ...optionalElements, ...middle, ...tail].map(generateChild);
    }
    case 'map':
      return new Map(times(pickCount(), () => [generateChild(model.key), generateChild(model.value)] as const));
    case 'set':
      return new Set(times(pickCount(), () => generateChild(model.element)));
    case 'union':
      return generateChild(pick(nextInteger, model.members));
    case 'intersection':
      return model.members.map(generateChild).reduce((left, right) => mergeValues(left, right, nextInteger));
    case 'marked':
      return generateChild(model.base);
    case 'recursive':
      return generateValid(model.body, nextInteger, model.body, depth);
    case 'self':
      return alias && depth < MAX_RECURSION ? generateValid(alias, nextInteger, alias, depth + 1) : null;
    case 'object': {
      const indexed = model.indexes.flatMap(({ key, type }) =>
        times(pickCount(), () => ({ key: pick(nextInteger, INDEXED_KEYS[key]), type })),
      );
      const declared = model.fields.filter(({ optional }) => !optional || pickCount() > 0);
      const entries = [...indexed, ...declared].map(({ key, type }) => [key, generateChild(type)]);
      return Object.assign(nextInteger(10) ? {} : Object.create(null), Object.fromEntries(entries));
    }
  }
}

/** Returns a value with properties of both `left` and `right`. */
function mergeValues(left: unknown, right: unknown, nextInteger: NextInteger): unknown {
  if (!isPlain(left) || !isPlain(right)) return nextInteger(2) ? left : right;
  const result = { ...left, ...right };
  for (const key of Object.keys(left)) if (key in right) result[key] = mergeValues(left[key], right[key], nextInteger);
  return result;
}

/** Returns a copy of `value` with one mutation, at any depth. */
function mutateValue(value: unknown, nextInteger: NextInteger): unknown {
  if (nextInteger(8) === 0) return pickUnrelatedValue(nextInteger);
  if (value instanceof Set) return new Set(mutateArray([...value], nextInteger));
  if (value instanceof Map) {
    const [first = [pickUnrelatedValue(nextInteger), pickUnrelatedValue(nextInteger)], ...others] = value;
    const side = nextInteger(2);
    return new Map([
      first.map((part, index) => (index === side ? mutateValue(part, nextInteger) : part)) as [0, 0],
      ...others,
    ]);
  }
  if (Array.isArray(value))
    return nextInteger(12) ? mutateArray(value, nextInteger) : { ...value, length: value.length };
  if (isPlain(value)) {
    const copy = { ...value };
    const key = pick(nextInteger, Object.keys(copy));
    const change = key === undefined ? 0 : nextInteger(7);
    if (change === 0)
      copy[pick(nextInteger, pick(nextInteger, Object.values(INDEXED_KEYS)))] = pickUnrelatedValue(nextInteger);
    else if (change === 1) delete copy[key];
    else copy[key] = change === 2 ? undefined : mutateValue(copy[key], nextInteger);
    return copy;
  }
  if (typeof value !== 'string' || nextInteger(3) === 0) return pickUnrelatedValue(nextInteger);
  const cut = nextInteger(value.length + 1);
  return (
    value.slice(0, cut) + pick(nextInteger, ['', '', '-', 'a', 'B', '1', '.', ' ']) + value.slice(cut + nextInteger(2))
  );
}

function mutateArray(list: readonly unknown[], nextInteger: NextInteger): unknown[] {
  const copy = list.slice();
  const index = nextInteger(copy.length || 1);
  const change = copy.length === 0 ? 0 : nextInteger(7);
  if (change === 0)
    copy.splice(nextInteger(copy.length + 1), 0, nextInteger(2) ? pickUnrelatedValue(nextInteger) : copy[index]);
  else if (change === 1) copy.splice(index, 1);
  else if (change === 2) delete copy[index];
  else copy[index] = mutateValue(copy[index], nextInteger);
  return copy;
}

function createArbitrary<T>(make: (nextInteger: NextInteger) => T): fc.Arbitrary<T> {
  const rolls = fc.iterator(fc.noBias(fc.nat()), { minLength: Infinity, noHistory: true });
  return fc.noShrink(rolls.map((stream) => make((count) => stream.next().value! % count)));
}

/**
 * Returns an arbitrary of values with only the keys that `model` declares. Most are valid; those for `never` cannot be.
 */
export const createValidArbitrary = (model: TypeModel) =>
  createArbitrary((nextInteger) => generateValid(model, nextInteger));

/** Returns an arbitrary of valid values with one mutation, or merged from two. Some are still valid. */
export const createNearMissArbitrary = (model: TypeModel) =>
  createArbitrary((nextInteger) =>
    nextInteger(5)
      ? mutateValue(generateValid(model, nextInteger), nextInteger)
      : mergeValues(generateValid(model, nextInteger), generateValid(model, nextInteger), nextInteger),
  );
