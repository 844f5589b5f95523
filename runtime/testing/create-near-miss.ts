import * as fc from 'fast-check';
import { isMap, isSet } from '../checks/built-ins.js';
import { setOwnProperty } from '../checks/objects.js';
import { getAnnotations } from '../graph/annotations.js';
import { visitConstraint, type Constraint, type ConstraintTable } from '../graph/constraints.js';
import { getMembers } from '../graph/node-queries.js';
import type { NodeId } from '../graph/nodes.js';
import { getAt } from '../graph/traversal.js';
import { applyStringMethods, getStringMethods } from '../graph/string-methods.js';
import { getChildValues } from '../interpreter/child-values.js';
import { explainFailure } from '../interpreter/decode-value.js';
import { createNodeMatcher, type NodeMatcher } from '../interpreter/guard-closures.js';
import type { PropertyBag, LinkedGraph } from '../interpreter/linked-graph.js';
import { createIssues } from '../issues/create-issues.js';
import { describeType } from '../issues/describe-type.js';
import { createFileWithSize } from './built-in-generators.js';
import { createArbitrary } from './create-arbitrary.js';
import type { NearMiss } from './near-miss-type.js';
import { filterGenerator, GenerationFailure } from './value-generator.js';

/** Returns `limit + offset`, as a bigint if `value` is one. */
function offsetLimit(value: unknown, limit: number | string, offset: number): number | bigint {
  const isInteger = typeof limit === 'string' || Number.isInteger(limit);
  return typeof value === 'bigint' && isInteger ? BigInt(limit) + BigInt(offset) : Number(limit) + offset;
}

const toArray = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const corruptString = (_: Constraint, value: unknown): string[] => [String(value).slice(1), ` ${String(value)}`];

const BOUNDARY_VIOLATIONS: ConstraintTable<[value: unknown], unknown[]> = {
  integer: (_, value) => [Number(value) + 0.5],
  finite: () => [NaN, Infinity],
  minimum: ({ limit }, value) => [offsetLimit(value, limit, -1)],
  maximum: ({ limit }, value) => [offsetLimit(value, limit, 1)],
  exclusiveMinimum: ({ limit }, value) => [offsetLimit(value, limit, 0)],
  exclusiveMaximum: ({ limit }, value) => [offsetLimit(value, limit, 0)],
  multipleOf: ({ limit }, value) => [Number(value) + limit / 2],
  minLength: ({ limit }, value) => [String(value).slice(0, Math.max(0, limit - 1))],
  maxLength: ({ limit }, value) => [String(value).padEnd(limit + 1, 'x')],
  pattern: corruptString,
  format: corruptString,
  minItems: ({ limit }, value) => [toArray(value).slice(0, Math.max(0, limit - 1))],
  maxItems({ limit }, value) {
    const items = toArray(value);
    return items.length > 0 ? [Array.from({ length: limit + 1 }, (_, index) => items[index % items.length])] : [];
  },
  uniqueItems: (_, value) => [[...toArray(value), ...toArray(value).slice(0, 1)]],
  validDate: () => [new Date(NaN)],
  maxSize: ({ limit }, value) => [createFileWithSize(limit + 1, value instanceof Blob ? value.type : '')],
  mediaType: () => [new File([], 'untyped')],
  satisfies: () => [],
  keyword: () => [],
};

/** Returns values similar to the valid `value` that are likely to violate `constraint` by a small margin. */
export function getBoundaryViolations(constraint: Constraint, value: unknown): unknown[] {
  return visitConstraint(BOUNDARY_VIOLATIONS, constraint, value);
}

/** The mutation that deletes a property. */
const ABSENT = Symbol('absent');

/** The maximum number of locations that are tried in one value. */
const MAX_LOCATIONS = 50;

/** A location in a valid value. */
interface ValueLocation {
  readonly id: NodeId;
  readonly value: unknown;
  readonly path: PropertyKey[];
  /** Returns a copy of the root value with `value` at this location. */
  readonly replace: (value: unknown) => unknown;
}

export function createNearMissArbitrary(graph: LinkedGraph): fc.Arbitrary<NearMiss> {
  // Without `noBias`, most mutations would be in the first property.
  const attempts = fc
    .tuple(createArbitrary(graph), fc.noBias(fc.nat()), fc.noBias(fc.nat()))
    .map((choices) => mutateValue(graph, ...choices));
  const misses = filterGenerator(attempts, (miss) => miss !== undefined, 'every value matches it');
  if (!(misses instanceof GenerationFailure)) return misses as fc.Arbitrary<NearMiss>;
  throw new Error(
    `guardsmith: cannot generate a near miss for ${describeType(graph.nodes, getAt(graph.nodes, graph.root))}: ${misses.cause}. Use a narrower type.`,
  );
}

function mutateValue(
  graph: LinkedGraph,
  valid: unknown,
  firstLocation: number,
  firstChange: number,
): NearMiss | undefined {
  const matches = createNodeMatcher(graph);
  const locations = collectLocations(graph, matches, valid);
  for (const location of [...rotateItems(locations, firstLocation).slice(0, MAX_LOCATIONS), getAt(locations, 0)]) {
    for (const change of rotateItems(getMutations(graph, location), firstChange)) {
      if (change !== ABSENT && matches(location.id, change)) continue;
      const value = location.replace(change);
      // Another union member may accept the mutated value, or become the member whose issues are reported.
      const isAtLocation = ({ path }: { path: PropertyKey[] }): boolean =>
        path.length === location.path.length && path.every((segment, index) => segment === location.path[index]);
      if (
        value !== ABSENT &&
        !matches(graph.root, value) &&
        createIssues(explainFailure(graph, value)).every(isAtLocation)
      )
        return { value, path: location.path };
    }
  }
  return undefined;
}

function rotateItems<Item>(items: readonly Item[], start: number): Item[] {
  return [...items.slice(start % items.length), ...items.slice(0, start % items.length)];
}

function collectLocations(graph: LinkedGraph, matches: NodeMatcher, valid: unknown): ValueLocation[] {
  const locations: ValueLocation[] = [{ id: graph.root, value: valid, path: [], replace: (value) => value }];
  for (const { id, value, path, replace } of locations) {
    let node = getAt(graph.nodes, id);
    while (node.kind === 'union' || node.kind === 'refined') {
      node = getAt(
        graph.nodes,
        node.kind === 'refined' ? node.base : (node.members.find((member) => matches(member, value)) as NodeId),
      );
    }
    if (node.kind === 'intersection' || typeof value !== 'object' || (node.kind === 'object' && node.passThrough))
      continue;
    for (const { id: type, value: childValue, segment, entryRole } of getChildValues(graph, node, value)) {
      locations.push({
        id: type,
        value: childValue,
        path: [...path, segment, ...(entryRole ? [entryRole] : [])],
        replace: (other) => replace(replaceChild(value as object, segment, entryRole, other)),
      });
    }
  }
  return locations;
}

function replaceChild(
  container: object,
  segment: PropertyKey,
  entryRole: 'key' | 'value' | undefined,
  child: unknown,
): object {
  const replaceItem = <Item>(items: Iterable<Item>, createItem: (item: Item) => unknown): Item[] =>
    Array.from(items, (item, index) => (index === segment && child !== ABSENT ? (createItem(item) as Item) : item));
  if (Array.isArray(container)) return replaceItem(container as unknown[], () => child);
  if (isSet(container)) return new Set(replaceItem(container as Set<unknown>, () => child));
  if (isMap(container))
    return new Map(
      replaceItem(container as Map<unknown, unknown>, ([key, childValue]) =>
        entryRole === 'key' ? [child, childValue] : [key, child],
      ),
    );
  const copy: PropertyBag = { ...container };
  if (child === ABSENT) delete copy[segment];
  else setOwnProperty(copy, segment, child);
  return copy;
}

/**
 * Returns values that may be invalid at a location: boundary violations, typos of the valid value, and values of other
 * types.
 */
function getMutations(graph: LinkedGraph, { id, value }: ValueLocation): unknown[] {
  const constraints = getMembers(graph.nodes, id).flatMap((member) => {
    const node = getAt(graph.nodes, member);
    return node.kind === 'refined' ? node.constraints : [];
  });
  const typos = typeof value === 'string' ? [`${value}_`] : typeof value === 'number' ? [value + 1, String(value)] : [];
  const methods = getStringMethods(getAnnotations(graph.nodes, id));
  const violations = constraints
    .flatMap((constraint) => getBoundaryViolations(constraint, value))
    // A value is a miss only if it is still invalid once `parse` has applied these.
    .map((miss) => applyStringMethods(miss, methods));
  // Boundary violations have double weight, since code under test most often fails there.
  return [...violations, ...violations, ...typos, ABSENT, null, 0, '', true, [], {}];
}
