// Converts the name-value entries of a query, a form or headers to an object. It nests one level at a time, so that
// only declared keys are nested.
import { hasOwn, setOwnProperty } from '../checks/objects.js';
import { Failure } from '../issues/failure.js';
import { arrangeByIndex, getElementFlags, getTupleLength, MAX_ARRAY_DEPTH, sortIndexes } from './element-flags.js';

/** Bit flags for the nested names that the type of a key accepts. */
export type NestingFlags = number;
export const ACCEPTS_FIELDS = 1;
export const ACCEPTS_ELEMENTS = 2;
/** A name that occurs once is read as an array with one element. */
export const ACCEPTS_ONLY_ARRAY = 4;
/** It is an array of checkboxes. A browser omits the unchecked ones, so the index of each other one must be kept. */
export const KEEPS_INDEXES = 8;

/** The maximum number of consecutive indexes that such an array may omit. It keeps memory linear in the input. */
const MAX_OMITTED_INDEXES = 256;

/**
 * The keys of an object type, the nesting flags of each, and those of all other keys. Without `others`, other keys are
 * dropped. `nestings` continues with the element records that `element-flags.ts` describes.
 */
export type NestingMetadata = readonly [
  keys: readonly string[],
  nestings?: readonly NestingFlags[] | undefined,
  others?: NestingFlags,
];

type Visitor = (value: unknown, name: string) => void;

interface Entries {
  forEach(visit: Visitor): void;
  readonly [Symbol.toStringTag]?: string;
}

/** A name's first key, the remainder of the name, and the key's nesting. With no nesting, the entry is dropped. */
type SplitName = [key: string, rest: string, nesting: NestingFlags | undefined];

/**
 * Each member of a recursive union that does not declare a key would copy the remainder of the name at each level, which
 * takes quadratic time without a limit.
 */
const MAX_NESTED_KEY_LENGTH = 1000;

/** Matches `[2]`, `.2` or `[]` at the start of a name. The captures exclude leading zeros. */
const INDEX_PATTERN = /^(?:\[(?:0*(0|[1-9]\d*))?\]|\.0*(0|[1-9]\d*))(?![^.[])/;

/** The entries under one key. Only the decoder of an object type receives an instance, and converts it to fields. */
export class NestedEntries {
  /** The values whose name ends with the key. */
  readonly values: unknown[] = [];
  /** The other values, each with the remainder of its name, such as `.zip` or `[0][qty]`. */
  entries: [value: unknown, rest: string][] = [];

  constructor(readonly nesting: NestingFlags) {}

  forEach(visit: Visitor): void {
    for (const entry of this.entries) visit(entry[0], entry[1]);
  }
}

export function hasEntries(value: unknown): boolean {
  const tag = (value as Entries | undefined)?.[Symbol.toStringTag];
  return tag === 'URLSearchParams' || tag === 'FormData' || tag === 'Headers' || value instanceof NestedEntries;
}

/**
 * Returns the object to decode: the entries of `value` as fields if it has entries, or else `value` if `accepts`
 * returns true for it.
 */
export function readFields(value: unknown, accepts: (value: unknown) => boolean, metadata: NestingMetadata): object {
  if (hasEntries(value)) return collectFields(value as Entries, metadata);
  return accepts(value) ? (value as object) : new Failure(value);
}

/**
 * Generated for a type: stores the first value of a key that accepts no array, and returns whether the entry is handled.
 * A store under a literal key is several times as fast as one under a computed key.
 */
type FieldSetter = (fields: object, name: string, value: unknown) => boolean;

/**
 * Like `readFields`, with a fast path for `URLSearchParams` and `FormData`, the usual input of a flat coercion mode.
 */
export function readFlatFields(
  value: unknown,
  accepts: (value: unknown) => boolean,
  metadata: NestingMetadata,
  trySetField: FieldSetter,
): object {
  const tag = (value as Entries | undefined)?.[Symbol.toStringTag];
  if (tag !== 'URLSearchParams' && tag !== 'FormData') return readFields(value, accepts, metadata);
  const fields = {};
  const remaining: Parameters<Visitor>[] = [];
  (value as Entries).forEach((entryValue, name) => {
    if (!trySetField(fields, name, entryValue)) remaining.push([entryValue, name]);
  });
  if (remaining.length === 0) return fields;
  return collectFields(
    { forEach: (visit) => remaining.forEach((entry) => visit(entry[0], entry[1])) },
    metadata,
    fields,
  );
}

/** Adds the entries of `source` to `fields`. Returns a `Failure` only if `source` is a `NestedEntries`. */
export function collectFields(source: Entries, metadata: NestingMetadata, fields: object = {}): object {
  // Array destructuring would run an iterator, which is a tenth of the time for a query.
  const { 0: keys, 1: nestings = [], 2: others } = metadata;
  const isNested = source instanceof NestedEntries;
  const names = source[Symbol.toStringTag] === 'Headers' ? keys.map((key) => key.toLowerCase()) : keys;
  let failure: Failure | undefined;
  groupEntries(source, (name, value) => {
    const index = isNested ? -1 : names.indexOf(name);
    if (index >= 0) {
      const key = keys[index] as string;
      if (nestings[index] || key in fields) return [key, '', nestings[index] ?? 0];
      // The first value of a scalar needs no group, which halves the time for a flat query.
      (fields as Record<string, unknown>)[key] = value;
      return undefined;
    }
    if (!isNested)
      return nestings.length || others ? splitName(`.${name}`, keys, nestings, others) : [name, '', others];
    const split = splitName(name, keys, nestings, others);
    if (split[2] === undefined || split[0].length <= MAX_NESTED_KEY_LENGTH) return split;
    failure = new Failure(source, `a nested key has over ${MAX_NESTED_KEY_LENGTH} characters`);
    return undefined;
  })?.forEach((group, key) => {
    if (hasOwn(fields, key)) group.values.unshift((fields as Record<string, unknown>)[key]);
    setOwnProperty(fields, key, readGroup(group, nestings, 0));
  });
  return failure ?? fields;
}

/** Groups the entries of `source` for which `split` returns a nesting. Returns `undefined` if there are none. */
function groupEntries(
  source: Entries,
  split: (name: string, value: unknown) => SplitName | undefined,
): Map<string, NestedEntries> | undefined {
  let groups: Map<string, NestedEntries> | undefined;
  source.forEach((value, name) => {
    const splitResult = split(name, value);
    if (splitResult?.[2] === undefined) return;
    const { 0: key, 1: rest, 2: nesting } = splitResult;
    groups ??= new Map();
    let group = groups.get(key);
    if (!group) groups.set(key, (group = new NestedEntries(nesting)));
    if (!rest) group.values.push(value);
    else if (group.entries.length) group.entries.push([value, rest]);
    // A first `push` reserves 17 elements, and a deeply nested name has a group for each level.
    else group.entries = [[value, rest]];
  });
  return groups;
}

/** Splits a `name` that starts with `.` or `[`. A malformed one is a single key, so that recursion terminates. */
function splitName(
  name: string,
  keys: NestingMetadata[0],
  nestings: readonly NestingFlags[],
  others?: NestingFlags,
): SplitName {
  const match = /^\[([^\]]*)\]|^\.([^.[]+)|^\.?([^]*)/.exec(name) as RegExpExecArray;
  let key = match[1] ?? match[2] ?? match[3] ?? '';
  let rest = name.slice(match[0].length);
  // A declared key may itself contain separators. The longest one has precedence.
  keys.forEach((declared, index) => {
    if (declared.length <= key.length || !name.startsWith(`.${declared}`)) return;
    const after = name.slice(declared.length + 1);
    if (!after || (nestings[index] && /^[.[]/.test(after))) [key, rest] = [declared, after];
  });
  const index = keys.indexOf(key);
  const nesting = index < 0 ? others : (nestings[index] ?? 0);
  const isNestable = nesting && (index >= 0 || nesting & ACCEPTS_FIELDS || rest[0] === '[');
  return !rest || isNestable ? [key, rest, nesting] : [key + rest, '', others];
}

/** Returns the value of one key, or a `Failure` for an array. It never modifies an array among the group's values. */
function readGroup(group: NestedEntries, nestings: readonly NestingFlags[], arrayDepth: number): unknown {
  const { values, entries, nesting } = group;
  const isIndexed =
    nesting & ACCEPTS_ELEMENTS && entries.length && entries.every((entry) => INDEX_PATTERN.test(entry[1]));
  if (isIndexed && arrayDepth < MAX_ARRAY_DEPTH) {
    const elements = groupEntries(group, (name) => {
      const match = INDEX_PATTERN.exec(name) as RegExpExecArray;
      const index = match[1] ?? match[2] ?? '';
      return [index, name.slice(match[0].length), getElementFlags(nestings, nesting, index ? +index : Infinity)];
    }) as Map<string, NestedEntries>;
    const readElement = (element: NestedEntries): unknown => readGroup(element, nestings, arrayDepth + 1);
    const appended = elements.get('');
    elements.delete('');
    let fixedLength = getTupleLength(nestings, nesting);
    for (const index of nesting & KEEPS_INDEXES ? sortIndexes(elements) : []) {
      if (+index - fixedLength > MAX_OMITTED_INDEXES)
        return new Failure([], `over ${MAX_OMITTED_INDEXES} consecutive indexes are absent; send false for them`);
      fixedLength = Math.max(fixedLength, +index + 1);
    }
    // Values with no index come last, so that they shift no other value.
    return arrangeByIndex(elements, fixedLength, readElement).concat(
      values.flat(),
      appended ? readElement(appended) : [],
    );
  }
  const value = values[0];
  // An empty string is left to the coercion mode, in which it may represent no element.
  if (values.length)
    return values.length > 1 || (nesting & ACCEPTS_ONLY_ARRAY && value && !Array.isArray(value)) ? values : value;
  const fields = nesting & ACCEPTS_FIELDS ? group : collectFields(group, [[], [], 0]);
  return fields instanceof Failure ? group : fields;
}

/** The key that was last seen at each index, if it has no separator. Objects from one source repeat their keys. */
const recentFlatKeys: string[] = [];
const MAX_RECENT_KEYS = 64;

/**
 * Nests names such as `near.zip` and `tags[]` in an `object` from a query parser or a form library, as its type declares.
 * Returns `object` itself if no name has a separator.
 */
export function unflattenObject(object: object, getMetadata: () => NestingMetadata): object {
  let index = 0;
  for (const key in object) {
    if (key !== recentFlatKeys[index]) {
      if (/[.[]/.test(key)) return nestKeys(object as Record<string, unknown>, getMetadata());
      if (index < MAX_RECENT_KEYS && key.length < MAX_RECENT_KEYS) recentFlatKeys[index] = key;
    }
    index++;
  }
  return object;
}

function nestKeys(object: Record<string, unknown>, [keys, nestings = [], others = 0]: NestingMetadata): object {
  const names = Object.keys(object);
  // A dictionary declares `a.b` as it is written, if its value is already an object or an array.
  const isNestable = (name: string): boolean =>
    /[.[]/.test(name) &&
    !keys.includes(name) &&
    (typeof object[name] !== 'object' || keys.some((key) => name.startsWith(key)));
  const readNames = (selected: readonly string[]): Record<string, unknown> =>
    collectFields({ forEach: (visit) => selected.forEach((name) => visit(object[name], name)) }, [
      keys,
      nestings,
      others,
    ]) as Record<string, unknown>;
  const nestable = new Set(names.filter(isNestable));
  let fields = readNames([...nestable]);
  const verbatim = names.filter((name) => !nestable.has(name) || hasOwn(fields, name));
  if (verbatim.length === names.length) return object;
  // A key that is written as it is declared has precedence, except that an array combines both, as it does in a query.
  const combined = new Set(
    verbatim.filter((name) => !nestable.has(name) && hasOwn(fields, name) && Array.isArray(fields[name])),
  );
  if (combined.size > 0) fields = readNames([...nestable, ...combined]);
  for (const name of verbatim) if (!combined.has(name)) setOwnProperty(fields, name, object[name]);
  return fields;
}
