// The `'form'` coercion mode: reads what a browser submits, and the object that a form library creates from the same
// controls.
import { isDate } from '../checks/built-ins.js';
import { MAX_DENSE_LENGTH } from '../checks/collections.js';
import { isValidDate } from '../checks/limits.js';
import { hasOwn, isPlainObject, getStringTag } from '../checks/objects.js';
import { Failure } from '../issues/failure.js';
import { getElementFlags, getTupleLength, MAX_ARRAY_DEPTH } from './element-flags.js';
import { NestedEntries } from './entries.js';
import { isBlank } from './flat-input.js';
import {
  copyFields,
  HAS_DEFAULT,
  IS_ARRAY,
  IS_GROUP,
  IS_OPTIONAL,
  IS_CHECKBOX,
  IS_CHECKBOX_GROUP,
  IS_TUPLE,
  IS_UNKNOWN,
  MAY_BE_ARRAY,
  MAY_BE_GROUP,
  setOrDeleteField,
  READS_RAW_STRING,
  ACCEPTS_BLANK,
  ACCEPTS_FALSE,
  ACCEPTS_NULL,
  type FieldMetadata,
  type TypeFlags,
} from './type-flags.js';
import { readBoolean } from './string-readers.js';
import { lenientReaders } from './lenient-readers.js';
import type { CoercionMode } from './coercion-mode.js';

/** The state of a control. That of a group is the maximum of its controls' states. */
type InputState = number;
/** A state that does not clear a value: an unchecked box, an unselected radio button, or a file input with no file. */
const UNSET = 0;
/** A text, number or date input with no value. */
const EMPTY = 1;
const FILLED = 2;

/** The number of levels of a form library's object that determine its state. It also ends the search in a cycle. */
const MAX_GROUP_DEPTH = 16;

/** Each level of a nested name tests the value again, so a value and a name that both exceed this length are not tested. */
const MAX_RETESTED_LENGTH = 256;

export function reshapeForm(source: object, { 0: keys, 1: table, 2: others }: FieldMetadata): object {
  const fields = copyFields(source, keys);
  for (const key of Object.keys(fields)) {
    // Next.js adds these fields to the form of a server action.
    if (key.startsWith('$ACTION_')) delete fields[key];
    else if (others !== undefined && !keys.includes(key))
      setOrDeleteField(fields, key, readField(fields[key], others, table, 0));
  }
  keys.forEach((key, index) =>
    setOrDeleteField(
      fields,
      key,
      readField(hasOwn(fields, key) ? fields[key] : undefined, table[index] as TypeFlags, table, 0),
    ),
  );
  return fields;
}

/** Returns the value to decode for a property or, if `arrayDepth` is positive, for an element. */
function readField(input: unknown, flags: TypeFlags, table: readonly TypeFlags[], arrayDepth: number): unknown {
  const value = unwrapFileList(input);
  if ((value === false && flags & ACCEPTS_FALSE) || (value === null && flags & (ACCEPTS_NULL | IS_UNKNOWN)))
    return value;
  const isArray = Array.isArray(value);
  // Such an array may be sparse, which only the decoder handles in linear time.
  if (isArray && value.length > MAX_DENSE_LENGTH) return value;
  if (isArray && flags & IS_CHECKBOX) {
    // A hidden field has the name of a checkbox, so that something is submitted when the box is unchecked.
    const booleans = value.flatMap((item: unknown) =>
      typeof item === 'boolean' ? item : !isContainer(item) && getInputState(item, 0) < FILLED ? [] : readBoolean(item),
    );
    if (booleans.every((item) => typeof item === 'boolean'))
      return booleans.includes(true) || readField(booleans.length ? false : '', flags, table, arrayDepth);
  }

  const state = canBeEmpty(value, flags) ? getInputState(value, 0) : FILLED;
  if (state < FILLED) return readEmptyField(value, state, flags, table, arrayDepth);
  if (isArray && flags & MAY_BE_ARRAY) return readElements(value, flags, table, arrayDepth);
  if (isArray) return value.map(normalizeLineBreaks);
  // A browser never joins elements with commas.
  const isSingleElement =
    flags & IS_ARRAY && !(flags & READS_RAW_STRING) && !(value instanceof Failure) && getStringTag(value) !== 'Set';
  return isSingleElement && arrayDepth < MAX_ARRAY_DEPTH
    ? readElements([value], flags, table, arrayDepth)
    : normalizeLineBreaks(value);
}

/** Whether `value` as a whole is replaced if none of its controls is filled. If not, each control is read separately. */
function canBeEmpty(value: unknown, flags: TypeFlags): boolean {
  const canBeAbsent = (flags & (IS_OPTIONAL | HAS_DEFAULT | ACCEPTS_NULL)) !== 0;
  if (flags & IS_TUPLE) return canBeAbsent || !(Array.isArray(value) || typeof value === 'string');
  if (!Array.isArray(value)) return !isContainer(value) || (canBeAbsent && (flags & MAY_BE_GROUP) !== 0);
  const element: unknown = value[0];
  return (
    (flags & MAY_BE_ARRAY) !== 0 && value.length === 1 && element !== null && element !== false && !isContainer(element)
  );
}

function readEmptyField(
  value: unknown,
  state: InputState,
  flags: TypeFlags,
  table: readonly TypeFlags[],
  arrayDepth: number,
): unknown {
  const isVariableLength = flags & IS_ARRAY ? !(flags & IS_TUPLE) : Array.isArray(value);
  const emptyString = flags & ACCEPTS_BLANK && typeof value === 'string' ? '' : undefined;
  if (state === EMPTY) {
    if (flags & ACCEPTS_NULL && (flags & IS_OPTIONAL || !(flags & HAS_DEFAULT))) return null;
    if (isVariableLength) return [];
    // The decoder reports `undefined` at the element's index, unless the element is optional.
    if (arrayDepth > 0) return flags & READS_RAW_STRING && typeof value === 'string' ? '' : emptyString;
  }
  if (flags & IS_OPTIONAL && !(flags & HAS_DEFAULT)) return undefined;
  // A browser submits nothing for an unchecked box, so its default must not apply.
  if (flags & IS_CHECKBOX) return false;
  if (isVariableLength) return [];
  if (flags & HAS_DEFAULT && !(flags & IS_CHECKBOX_GROUP)) return undefined;
  if (flags & ACCEPTS_NULL && !(flags & HAS_DEFAULT)) return null;
  if (flags & IS_TUPLE) return readElements([], flags, table, arrayDepth);
  return flags & IS_GROUP ? {} : emptyString;
}

/** Reads each of `elements` at its own index. */
function readElements(
  elements: readonly unknown[],
  flags: TypeFlags,
  table: readonly TypeFlags[],
  arrayDepth: number,
): unknown {
  if (arrayDepth >= MAX_ARRAY_DEPTH) return elements;
  const tupleLength = flags & IS_TUPLE ? getTupleLength(table, flags) : 0;
  const result: unknown[] = [];
  for (let index = 0; index < elements.length || index < tupleLength; index++)
    result.push(readField(elements[index], getElementFlags(table, flags, index), table, arrayDepth + 1));
  const endsWithAbsentElement = (): boolean =>
    result.length > 0 &&
    result.at(-1) === undefined &&
    (getElementFlags(table, flags, result.length - 1) & IS_OPTIONAL) !== 0;
  while (endsWithAbsentElement()) result.pop();
  return result;
}

function unwrapFileList(value: unknown): unknown {
  if (
    typeof value !== 'object' ||
    value === null ||
    value instanceof NestedEntries ||
    getStringTag(value) !== 'FileList'
  )
    return value;
  const files = Array.from(value as ArrayLike<unknown>);
  return files.length < 2 ? files[0] : files;
}

function isContainer(value: unknown): value is object {
  return (
    typeof value === 'object' &&
    value !== null &&
    (value instanceof NestedEntries || Array.isArray(value) || isPlainObject(value))
  );
}

function getInputState(input: unknown, depth: number): InputState {
  const value = unwrapFileList(input);
  if (value === undefined || value === null || value === false) return UNSET;
  if (typeof value !== 'object') return isBlank(value) || Number.isNaN(value) ? EMPTY : FILLED;
  if (!isContainer(value)) {
    const { size, name } = value as { size?: number; name?: string };
    // React names the file of an empty input `undefined`.
    if (getStringTag(value) === 'File') return size === 0 && (name === '' || name === 'undefined') ? UNSET : FILLED;
    return isDate(value) && !isValidDate(value) ? EMPTY : FILLED;
  }
  if (depth === MAX_GROUP_DEPTH) return FILLED;
  let state = UNSET;
  if (value instanceof NestedEntries) {
    for (const { 0: child, 1: rest } of value.entries) {
      const isLong =
        rest.length > MAX_RETESTED_LENGTH &&
        (isContainer(child) || (typeof child === 'string' && child.length > MAX_RETESTED_LENGTH));
      if (isLong || (state = Math.max(state, getInputState(child, depth + 1))) === FILLED) return FILLED;
    }
  } else {
    for (const child of Object.values(value))
      if ((state = Math.max(state, getInputState(child, depth + 1))) === FILLED) break;
  }
  return state;
}

function normalizeLineBreaks(value: unknown): unknown {
  return typeof value === 'string' && value.includes('\r') ? value.replace(/\r\n?/g, '\n') : value;
}

export const formMode: CoercionMode = {
  name: 'form',
  readers: lenientReaders,
  isFlat: true,
  reshape: reshapeForm,
};
