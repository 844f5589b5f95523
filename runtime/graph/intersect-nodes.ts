import { matchesTextRules } from '../checks/template-literals.js';
import { matchesKeyPattern, getKeyIdentity } from './property-keys.js';
import type { ArrayNode, ObjectKind, KeyPattern, Node, NodeId, ObjectNode, Property, RefinedNode } from './nodes.js';
import { mergeAnnotations } from './annotations.js';

/** Returns the id of the intersection of `ids`, without evaluating it. */
export type Intersect = (ids: readonly NodeId[]) => NodeId;

/**
 * Returns the intersection of `a` and `b`, which share a value kind and are neither unions nor intersections. Returns
 * `'never'` if no value matches both, and `'apart'` if the intersection cannot be represented as one node.
 */
export function intersectNodes(a: Node, b: Node, intersect: Intersect): Node | 'never' | 'apart' {
  if (a.kind === 'predicate' || b.kind === 'predicate') return 'apart';
  if (a.kind === 'primitive') return b;
  if (b.kind === 'primitive') return a;
  if (a.kind === 'literal' && b.kind === 'literal') return a.text === b.text ? a : 'never';
  if (a.kind === 'literal' && b.kind === 'text') return matchesTextRules(a.text, b.rules) ? a : 'never';
  if (a.kind === 'text' && b.kind === 'literal') return intersectNodes(b, a, intersect);
  if (a.kind === 'text' && b.kind === 'text')
    return { kind: 'text', rules: deduplicateByValue([...a.rules, ...b.rules]) };
  if (a.kind === 'array' && b.kind === 'array') return mergeArrays(a, b, intersect);
  if (a.kind === 'object' && b.kind === 'object') return mergeObjects(a, b, intersect);
  if (a.kind === 'set' && b.kind === 'set') return { kind: 'set', element: intersect([a.element, b.element]) };
  if (a.kind === 'map' && b.kind === 'map') {
    return { kind: 'map', key: intersect([a.key, b.key]), value: intersect([a.value, b.value]) };
  }
  return 'apart';
}

/**
 * Intersects each declared property with the index signatures that apply to its key, and each key pattern with `rest`.
 * Each key then has one type, so that `exact` can allow the keys of every intersection member.
 */
export function foldIndexSignatures(node: ObjectNode, intersect: Intersect): ObjectNode {
  const { rest, patterns, symbols } = node;
  const getIndexTypes = (key: Property['key']): (NodeId | undefined)[] =>
    typeof key === 'string'
      ? [rest, ...patterns.filter((pattern) => matchesKeyPattern(pattern, key)).map(({ type }) => type)]
      : [symbols];
  return {
    ...node,
    properties: node.properties.map((property) => ({
      ...property,
      type: intersect(filterDefined([property.type, ...getIndexTypes(property.key)])),
    })),
    patterns: patterns.map((pattern) => ({ ...pattern, type: intersect(filterDefined([pattern.type, rest])) })),
  };
}

function filterDefined(ids: readonly (NodeId | undefined)[]): NodeId[] {
  return ids.filter((id) => id !== undefined);
}

function intersectOptional(a: NodeId | undefined, b: NodeId | undefined, intersect: Intersect): NodeId | undefined {
  return a === undefined || b === undefined ? (a ?? b) : intersect([a, b]);
}

function deduplicateByValue<T>(items: readonly T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

/** Merges `refinements` into one refined node on `base`. */
export function mergeRefinements(refinements: readonly RefinedNode[], base: NodeId): RefinedNode {
  const parsers = deduplicateByValue(refinements.flatMap((refinement) => refinement.transforms ?? []));
  return {
    kind: 'refined',
    base,
    constraints: deduplicateByValue(refinements.flatMap((refinement) => refinement.constraints)),
    transforms: parsers.length > 0 ? parsers : undefined,
    split: refinements.find((refinement) => refinement.split !== undefined)?.split,
    encoding: refinements.find((refinement) => refinement.encoding)?.encoding,
    annotations: mergeAnnotations(refinements.map(({ annotations }) => annotations)),
  };
}

function mergeArrays(a: ArrayNode, b: ArrayNode, intersect: Intersect): ArrayNode | 'never' | 'apart' {
  const isPlainArray = (node: ArrayNode): boolean =>
    node.head.length + node.tail.length === 0 && node.rest !== undefined;
  if ((a.tail.length > 0 && !isPlainArray(b)) || (b.tail.length > 0 && !isPlainArray(a))) return 'apart';

  const maxLength = Math.min(...[a, b].map((node) => (node.rest === undefined ? node.head.length : Infinity)));
  const minLength = Math.max(a.minLength, b.minLength);
  if (minLength > maxLength) return 'never';
  const intersectElements = (section: 'head' | 'tail'): NodeId[] =>
    Array.from({ length: Math.min(maxLength, Math.max(a[section].length, b[section].length)) }, (_, index) =>
      intersect(filterDefined([a[section][index] ?? a.rest, b[section][index] ?? b.rest])),
    );
  const rest = maxLength === Infinity ? intersectOptional(a.rest, b.rest, intersect) : undefined;
  return { kind: 'array', head: intersectElements('head'), rest, tail: intersectElements('tail'), minLength };
}

/** Of two overlapping object kinds, the earlier one in this list is the narrower. */
const NARROWEST_FIRST: readonly ObjectKind[] = [
  'dictionary',
  'function',
  'indexable',
  'record',
  'nonFunction',
  'object',
];

function mergeObjects(a: ObjectNode, b: ObjectNode, intersect: Intersect): ObjectNode {
  const properties = new Map<string, Property>();
  for (const property of [...a.properties, ...b.properties]) {
    const existing = properties.get(getKeyIdentity(property.key));
    const optional = property.optional && (existing?.optional ?? true);
    properties.set(getKeyIdentity(property.key), {
      key: property.key,
      type: intersect(filterDefined([existing?.type, property.type])),
      optional,
      default: property.default ?? existing?.default,
      serializedName: property.serializedName ?? existing?.serializedName,
      ignoresInitializer: optional ? (property.ignoresInitializer ?? existing?.ignoresInitializer) : undefined,
      description: property.description ?? existing?.description,
      docMetadata: property.docMetadata ?? existing?.docMetadata,
    });
  }
  const patterns = new Map<string, KeyPattern>();
  for (const pattern of [...a.patterns, ...b.patterns]) {
    const identity = JSON.stringify([pattern.rules, pattern.constraints, pattern.scope]);
    patterns.set(identity, {
      ...pattern,
      type: intersect(filterDefined([patterns.get(identity)?.type, pattern.type])),
    });
  }
  return {
    kind: 'object',
    objectKind:
      NARROWEST_FIRST.find((objectKind) => objectKind === a.objectKind || objectKind === b.objectKind) ?? 'object',
    properties: [...properties.values()],
    unreadKeys: mergeKeys(a.unreadKeys, b.unreadKeys) ?? [],
    privateKeys: mergeKeys(a.privateKeys, b.privateKeys),
    patterns: [...patterns.values()],
    rest: intersectOptional(a.rest, b.rest, intersect),
    symbols: intersectOptional(a.symbols, b.symbols, intersect),
    factory: a.factory ?? b.factory,
    isOpen: isOpenObject(a) && isOpenObject(b),
    omitsKeys: a.omitsKeys ?? b.omitsKeys,
    valueKeys: mergeKeys(a.valueKeys, b.valueKeys),
    isError: a.isError ?? b.isError,
  };
}

function mergeKeys(a: readonly string[] | undefined, b: readonly string[] | undefined): readonly string[] | undefined {
  return a && b ? [...new Set([...a, ...b])] : (a ?? b);
}

/** Whether `exact` does not apply to `node`: it is a built-in, or it declares no keys, like `object` and `{}`. */
export function isOpenObject(node: ObjectNode): boolean {
  const declaresKeys = node.properties.length + node.unreadKeys.length + node.patterns.length > 0;
  return node.isOpen ?? !(declaresKeys || node.symbols !== undefined);
}
