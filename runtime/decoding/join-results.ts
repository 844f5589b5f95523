// Joins several decoded copies of one input, key by key. The algorithm uses no type information.
import { isDate, isMap, isSet } from '../checks/built-ins.js';
import { hasMember, hasOwn, isObject, isPlainObject, setOwnProperty } from '../checks/objects.js';
import { isBlank } from '../coercion/flat-input.js';
import type { CoercionMode } from '../coercion/coercion-mode.js';
import { isError } from './method-binding.js';
import type { Fields } from './run.js';

/** Represents a value on which the operands conflict. A key with this value is omitted. */
export const CONFLICT = Symbol('conflict');

export interface JoinOperand {
  readonly value: unknown;
  /**
   * Whether this operand determines defaults and conversions. A secondary operand only adds keys that the input has.
   */
  readonly isPrimary: boolean;
}

interface Path {
  readonly key: PropertyKey;
  readonly parent: Path | undefined;
}

export interface Conflict {
  readonly path: Path | undefined;
  /** `undefined` for a conflict between defaults. */
  readonly input: unknown;
}

export interface JoinState {
  readonly sources: ReadonlyMap<unknown, { readonly fields: Fields }>;
  /** For each copy that is a class instance, a factory for another empty copy. */
  readonly factories: Map<unknown, () => object>;
  /** For each copy with renamed properties, the key in the input for each of its keys. */
  inputKeys: Map<unknown, ReadonlyMap<unknown, string>> | undefined;
  /** The joined copies by the value of their first operand, if results are memoized. */
  readonly joins: Map<unknown, object[]>;
  readonly joinedOperands: Map<unknown, readonly JoinOperand[]>;
  /**
   * Each task fills one joined copy. A queue avoids recursion, and in a cycle it can run after the operands are
   * complete.
   */
  readonly tasks: (() => void)[];
  /** The first conflict between primary operands in the latest merge. */
  conflict: Conflict | undefined;
}

/** Represents the input at a path that the input does not have, such as a property of a `ParseWith` result. */
const UNKNOWN_INPUT = Symbol('unknown input');

type Collection = Map<unknown, unknown> | Set<unknown>;

/**
 * Returns the joined value, which `state.tasks` complete. `isMemoized` indicates that operands may be cyclic or shared.
 */
export function joinResults(
  rootOperands: readonly JoinOperand[],
  rootInput: unknown,
  state: JoinState,
  coercionMode: CoercionMode,
  isMemoized: boolean,
): unknown {
  const { factories, joins, joinedOperands } = state;
  const isCopy = ({ value }: JoinOperand): boolean =>
    typeof value === 'object' &&
    value !== null &&
    (isPlainObject(value) || Array.isArray(value) || isCollection(value) || factories.has(value));
  return joinValues(rootOperands, rootInput, undefined);

  function joinValues(allOperands: readonly JoinOperand[], input: unknown, path: Path | undefined): unknown {
    const first = allOperands[0]?.value;
    if (allOperands.every(({ value }) => value === first)) return first;
    const operands = Array.isArray(input) || coercionMode.isEncoding ? allOperands : removeWrappedOperands(allOperands);
    const primaries = getPrimaryOperands(operands);
    const primary = primaries[0]?.value;
    if (operands.length === 1) return primary;
    if (coercionMode.isEncoding) {
      // A serialized form, such as a date string, has precedence over a copy of the same value's keys.
      const converted =
        operands.find((operand) => !isCopy(operand) && !Object.is(operand.value, input)) ??
        operands.find((operand) => !isCopy(operand));
      return converted ? converted.value : joinCopies(operands, input, path);
    }
    // A copy would lose keys that a type such as `unknown` allows.
    if ((isObject(input) ? operands : primaries).some(({ value }) => Object.is(value, input))) return input;
    const joined = primaries.every(isCopy)
      ? joinCopies(
          [...primaries, ...operands.filter((operand) => !primaries.includes(operand) && isCopy(operand))],
          input,
          path,
        )
      : primaries.every(({ value }) => isSameConversion(value, primary))
        ? primary
        : CONFLICT;
    if (joined === CONFLICT && operands.some(({ isPrimary }) => isPrimary)) state.conflict ??= { path, input };
    return joined;
  }

  function joinCopies(inputOperands: readonly JoinOperand[], input: unknown, path: Path | undefined): unknown {
    const allOperands = isMemoized ? flattenOperands(inputOperands, joinedOperands) : inputOperands;
    const copies = allOperands.map(({ value }) => value as object);
    const main = copies.find((copy) => Array.isArray(copy) || isCollection(copy)) ?? copies.find(isError) ?? copies[0];
    // Two types that split a string at different separators produce arrays of different lengths.
    const hasOtherLength = ({ value }: JoinOperand): boolean =>
      Array.isArray(value) && Array.isArray(main) && value.length !== main.length;
    if (allOperands.some((operand) => operand.isPrimary && hasOtherLength(operand))) return CONFLICT;
    const operands = allOperands.filter((operand) => !hasOtherLength(operand));
    const cached =
      isMemoized && joins.get(main)?.find((joined) => hasSameOperands(joinedOperands.get(joined) ?? [], operands));
    if (cached) return cached;

    const createCopy = factories.get(main);
    const copy =
      createCopy?.() ??
      (Array.isArray(main) ? new Array<unknown>(main.length) : isMap(main) ? new Map() : isSet(main) ? new Set() : {});
    if (createCopy) factories.set(copy, createCopy);
    const { inputKeys } = state;
    inputKeys?.set(copy, new Map(copies.toReversed().flatMap((operand) => [...(inputKeys.get(operand) ?? [])])));
    if (isMemoized) {
      joins.set(main, [...(joins.get(main) ?? []), copy]);
      joinedOperands.set(copy, operands);
    }
    state.tasks.push(() => {
      const isArray = Array.isArray(copy);
      const isWrapped = isArray && isObject(input) && !Array.isArray(input) && !isCollection(input);
      const source = isWrapped
        ? [input]
        : isArray && isCollection(input)
          ? [...input]
          : (state.sources.get(input)?.fields ?? input);
      if (isCollection(copy)) joinEntries(copy, operands, input, path);
      const inherited = isArray || isCollection(copy) ? (Object.getPrototypeOf(copy) as object) : undefined;
      operands.forEach(({ value }, operandIndex) => {
        for (const key of Reflect.ownKeys(value as object)) {
          const isJoined = operands.some(
            (previous, index) => index < operandIndex && hasOwn(previous.value as object, key as string),
          );
          if (!isJoined && !(inherited && key in inherited)) joinKey(copy, key, operands, source, path);
        }
      });
    });
    return copy;
  }

  function joinKey(
    copy: object,
    key: string | symbol,
    operands: readonly JoinOperand[],
    source: unknown,
    parent: Path | undefined,
  ): void {
    const inputKey = state.inputKeys?.get(copy)?.get(key) ?? key;
    const path = {
      key: Array.isArray(copy) && typeof key === 'string' && String(+key) === key ? +key : inputKey,
      parent,
    };
    const input = !isObject(source)
      ? UNKNOWN_INPUT
      : !(inputKey in {}) || hasMember(source, inputKey as string)
        ? (source as Fields)[inputKey]
        : undefined;
    const owners = operands.filter(({ value }) => hasOwn(value as object, key as string));
    const children: JoinOperand[] = owners.map(({ value, isPrimary }) => ({
      value: (value as Fields)[key],
      isPrimary,
    }));
    const isAbsent =
      !coercionMode.isEncoding &&
      (input === undefined || (coercionMode.nullMayBeAbsent ? input === null : coercionMode.isFlat && isBlank(input)));
    const isInherited =
      input === undefined && isObject(source) && inputKey in {} && children.some(({ value }) => isObject(value));
    const isDefault = ({ value }: JoinOperand): boolean => isAbsent === true && !Object.is(value, input);
    const defaults = children.filter((child) => child.isPrimary && isDefault(child));
    const submitted = children.filter((child) => !isDefault(child));

    let value: unknown = defaults[0]?.value;
    if (defaults.length > 0) {
      if (!isInherited && !defaults.every((child) => isSameDefault(child.value, value))) {
        state.conflict ??= { path, input: undefined };
        return;
      }
    } else if (submitted.length === 0) {
      if (input === undefined && inputKey in (source as object) && !isInherited) setOwnProperty(copy, key, undefined);
      return;
    } else {
      // Each copy has its own proxy for a method.
      value = typeof submitted[0]?.value === 'function' ? submitted[0].value : joinValues(submitted, input, path);
    }
    if (value === CONFLICT) return;
    if (Object.prototype.propertyIsEnumerable.call(owners[0]?.value, key)) setOwnProperty(copy, key, value);
    else Object.defineProperty(copy, key, { value, writable: true, configurable: true });
  }

  function joinEntries(
    copy: Collection,
    operands: readonly JoinOperand[],
    input: unknown,
    parent: Path | undefined,
  ): void {
    const isMapCopy = copy instanceof Map;
    const getEntries = (collection: unknown): unknown[][] =>
      [...(collection as Iterable<unknown>)].map((entry) => (isMapCopy ? (entry as unknown[]) : [entry]));
    const inputs = Array.isArray(input) || isCollection(input) ? getEntries(input) : [];
    const collections = operands
      .filter(({ value }) => (isMapCopy ? isMap(value) : isSet(value)))
      .map(({ value, isPrimary }) => ({ entries: getEntries(value), isPrimary }));
    const firstEntries = collections[0]?.entries ?? [];
    // Converted keys may have become equal, after which the indexes no longer correspond.
    const isAligned = firstEntries.length === inputs.length;
    const aligned = isAligned
      ? collections.filter(({ entries }) => entries.length === inputs.length)
      : collections.slice(0, 1);
    firstEntries.forEach((_, index) => {
      const joinColumn = (column: number): unknown => {
        const children = aligned.map(({ entries, isPrimary }) => ({ value: entries[index]?.[column], isPrimary }));
        return joinValues(children, inputs[index]?.[column], { key: index, parent });
      };
      if (isMapCopy) copy.set(joinColumn(0), joinColumn(1));
      else copy.add(joinColumn(0));
    });
  }
}

function isCollection(value: unknown): value is Collection {
  return isMap(value) || isSet(value);
}

function getPrimaryOperands(operands: readonly JoinOperand[]): readonly JoinOperand[] {
  return operands.some(({ isPrimary }) => isPrimary) ? operands.filter(({ isPrimary }) => isPrimary) : operands;
}

/** Keeps operands that wrap a single value in an array only if every primary operand does so. */
function removeWrappedOperands(operands: readonly JoinOperand[]): readonly JoinOperand[] {
  const isArray = getPrimaryOperands(operands).every(({ value }) => Array.isArray(value));
  return operands.filter(({ value }) => Array.isArray(value) === isArray);
}

/** Replaces each joined copy by its own operands, so that joining terminates on cycles and is linear on chains. */
function flattenOperands(operands: readonly JoinOperand[], joinedOperands: JoinState['joinedOperands']): JoinOperand[] {
  const primaryFlags = new Map<unknown, boolean>();
  for (const operand of operands)
    for (const { value, isPrimary } of joinedOperands.get(operand.value) ?? [operand])
      primaryFlags.set(value, primaryFlags.get(value) === true || (isPrimary && operand.isPrimary));
  return Array.from(primaryFlags, ([value, isPrimary]) => ({ value, isPrimary }));
}

function hasSameOperands(left: readonly JoinOperand[], right: readonly JoinOperand[]): boolean {
  const isInRight = (operand: JoinOperand): boolean =>
    right.some(({ value, isPrimary }) => value === operand.value && isPrimary === operand.isPrimary);
  return left.length === right.length && left.every(isInRight);
}

/** Each type creates its own date, URL or `ParseWith` result, so these are compared by content, one level deep. */
function isSameConversion(left: unknown, right: unknown): boolean {
  if (Object.is(left, right)) return true;
  if (!isObject(left) || !isObject(right) || Object.getPrototypeOf(left) !== Object.getPrototypeOf(right)) return false;
  if (isDate(left)) return +left === +right;
  return Object.entries(left).every(([key, value]) => isObject(value) || Object.is(value, (right as Fields)[key]));
}

/** A declared default is finite and shallow, but a value that a constructor assigns may be cyclic. */
const MAX_DEFAULT_DEPTH = 32;

function isSameDefault(left: unknown, right: unknown, depth = 0): boolean {
  if (!isSameConversion(left, right)) return false;
  if (left === right || !isObject(left) || depth > MAX_DEFAULT_DEPTH) return true;
  const keys = Object.keys(left);
  return (
    keys.length === Object.keys(right as object).length &&
    keys.every((key) => isSameDefault((left as Fields)[key], (right as Fields)[key], depth + 1))
  );
}
