// Computes which keys of a value a random type declares, from the type model alone and independently of the product's
// code.
import type { ObjectModel, TypeModel } from './types.js';
import { isPlain } from './values.js';

/** A type, with its enclosing recursive alias. */
type Scoped = readonly [model: TypeModel, alias?: TypeModel];

/**
 * Whether a value matches a type. The result is `MAYBE` for types that are not evaluated, such as templates and
 * markers.
 */
const [NO, MAYBE, YES] = [0, 1, 2];

const OPEN = ['unknown', 'object', '{}', 'any[]', 'Date', '() => void'];
const COVERS: Record<ObjectModel['indexes'][number]['key'], (key: string) => boolean> = {
  string: () => true,
  number: (key) => String(+key) === key,
  '`x-${string}`': (key) => key.startsWith('x-'),
  '`${string}b`': (key) => key.endsWith('b'),
};

/** Returns the children of `value` by key. Those of a `Map` or a `Set` are keyed by index. */
function getChildren(value: unknown): Map<string, unknown> {
  if (value instanceof Set) return new Map([...value].map((member, index) => [`member ${index}`, member]));
  if (!(value instanceof Map)) return new Map(typeof value === 'object' && value ? Object.entries(value) : []);
  return new Map(
    [...value].flatMap(
      ([key, entryValue], index) =>
        [
          [`key ${index}`, key],
          [`value ${index}`, entryValue],
        ] as const,
    ),
  );
}

/** Returns the types that `model` declares for `key` of `container`. */
function getTypesAtKey(model: TypeModel, container: unknown, key: string): TypeModel[] {
  if (model.kind === 'set') return container instanceof Set ? [model.element] : [];
  if (model.kind === 'map') return container instanceof Map ? [key.startsWith('key') ? model.key : model.value] : [];
  if (model.kind === 'object') {
    const fields = model.fields.filter((field) => field.key === key);
    return [...fields, ...model.indexes.filter((index) => COVERS[index.key](key))].map(({ type }) => type);
  }
  if (!Array.isArray(container) || !/^\d+$/.test(key)) return [];
  if (model.kind !== 'tuple') return model.kind === 'array' ? [model.element] : [];
  const type =
    model.tail[+key - container.length + model.tail.length] ?? [...model.head, ...model.optional][+key] ?? model.rest;
  return type ? [type] : [];
}

function evaluateMatch([model, alias]: Scoped, value: unknown): number {
  const evaluateType = (type: TypeModel) => evaluateMatch([type, alias], value);
  const evaluateChildren = (own: number) =>
    Math.min(
      own,
      ...[...getChildren(value)].flatMap(([key, child]) =>
        getTypesAtKey(model, value, key).map((type) =>
          child === undefined ? MAYBE : evaluateMatch([type, alias], child),
        ),
      ),
    );
  const toCertainty = (isMatch: boolean) => (isMatch ? YES : NO);
  switch (model.kind) {
    case 'literal':
      return toCertainty(value === model.value);
    case 'enum':
      return toCertainty(model.values.includes(value as string));
    case 'brand':
      return toCertainty(typeof value === model.of);
    case 'template':
      return typeof value === 'string' ? MAYBE : NO;
    case 'keyword':
      if (model.name === '() => void') return toCertainty(typeof value === 'function');
      return model.name === 'unknown'
        ? YES
        : OPEN.includes(model.name)
          ? MAYBE
          : toCertainty(typeof value === model.name);
    case 'marked':
      return Math.min(model.markers[0]!.startsWith('Default') ? YES : MAYBE, evaluateType(model.base));
    case 'union':
      return Math.max(...model.members.map(evaluateType));
    case 'intersection':
      return Math.min(MAYBE, ...model.members.map(evaluateType));
    case 'recursive':
      return evaluateMatch([model.body, model.body], value);
    case 'self':
      return alias ? evaluateType(alias) : toCertainty(value === null);
    case 'map':
    case 'set':
      return evaluateChildren(toCertainty(value instanceof (model.kind === 'map' ? Map : Set)));
    case 'array':
    case 'tuple': {
      if (!Array.isArray(value)) return NO;
      const isFull =
        model.kind === 'array' || value.length === model.head.length + model.optional.length + model.tail.length;
      return evaluateChildren(isFull && Object.keys(value).length === value.length ? YES : MAYBE);
    }
    case 'object': {
      if (!isPlain(value)) return MAYBE;
      const absent = model.fields.filter(({ key, optional }) => !optional && !(key in value));
      const own = Math.min(YES, ...absent.map(({ type }) => (type.kind === 'marked' ? MAYBE : NO)));
      // A property that violates its own type's index signature is a type error, for which the compiler's behavior is
      // unspecified.
      return model.fields.length > 0 && model.indexes.length > 0 ? Math.min(own, MAYBE) : evaluateChildren(own);
    }
  }
}

/**
 * Returns the non-union types that apply to `value`, through the union members that match it with at least
 * `minCertainty`.
 */
function listShapes([model, alias]: Scoped, value: unknown, minCertainty: number): Scoped[] {
  const listTypeShapes = (type: TypeModel) => listShapes([type, alias], value, minCertainty);
  if (model.kind === 'recursive') return listShapes([model.body, model.body], value, minCertainty);
  if (model.kind === 'self') return alias ? listTypeShapes(alias) : [];
  if (model.kind === 'marked') return listTypeShapes(model.base);
  if (model.kind === 'intersection') return model.members.flatMap(listTypeShapes);
  if (model.kind !== 'union') return [[model, alias]];
  return model.members
    .filter((member) => minCertainty === NO || evaluateMatch([member, alias], value) >= minCertainty)
    .flatMap(listTypeShapes);
}

const getChildTypes = (shapes: Scoped[], container: unknown, key: string) =>
  shapes.flatMap(([model, alias]) => getTypesAtKey(model, container, key).map((type): Scoped => [type, alias]));

function collectUndeclaredPaths(types: Scoped[], result: unknown, input: unknown, minCertainty: number): string[] {
  const shapes = types.flatMap((type) => listShapes(type, input, minCertainty));
  if (shapes.some(([model]) => model.kind === 'keyword' && OPEN.includes(model.name))) return [];
  const inputChildren = getChildren(input);
  return [...getChildren(result)].flatMap(([key, child]) => {
    const inner = getChildTypes(shapes, result, key);
    return inner.length === 0
      ? key
      : collectUndeclaredPaths(inner, child, inputChildren.get(key), minCertainty).map((path) => `${key}.${path}`);
  });
}

/**
 * Returns the paths in `result` that no member which could match `input` declares. If `isConverted`, any member could
 * match.
 */
export const findUndeclaredPaths = (model: TypeModel, result: unknown, input: unknown, isConverted: boolean) =>
  collectUndeclaredPaths([[model]], result, input, isConverted ? NO : MAYBE);

function collectLostPaths(types: Scoped[], result: unknown, input: unknown): string[] {
  const shapes = types.flatMap((type) => listShapes(type, input, YES));
  // A default may replace `undefined`.
  if (typeof input !== 'object' || input === null)
    return input === undefined || Object.is(input, result) ? [] : ['itself'];
  const kept = getChildren(result);
  return [...getChildren(input)].flatMap(([key, child]) => {
    const inner = getChildTypes(shapes, input, key);
    if (inner.length === 0) return [];
    return kept.has(key) ? collectLostPaths(inner, kept.get(key), child).map((path) => `${key}.${path}`) : key;
  });
}

/** Returns the paths of `input` that a certainly matching member declares, but that `result` lacks or has changed. */
export const findLostPaths = (model: TypeModel, result: unknown, input: unknown) =>
  collectLostPaths([[model]], result, input);

/** Returns a copy of `value` in which about half of the objects, at any depth, have an undeclared key. */
export function addUndeclaredKeys(value: unknown, depth = 0): unknown {
  const visitChild = (child: unknown, index: number) => addUndeclaredKeys(child, depth + index + 1);
  if (Array.isArray(value)) return value.map(visitChild);
  if (value instanceof Set) return new Set([...value].map(visitChild));
  if (value instanceof Map)
    return new Map([...value].map(([key, entryValue], index) => [key, visitChild(entryValue, index)]));
  if (!isPlain(value)) return value;
  const entries = Object.entries(value).map(([key, entryValue], index) => [key, visitChild(entryValue, index)]);
  return Object.fromEntries((depth + entries.length) % 2 ? entries : [...entries, ['secret', { a: 1 }]]);
}
