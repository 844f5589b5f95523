import { isDate, isMap, isSet } from '../../checks/built-ins.js';
import { hasMember, isDictionary } from '../../checks/objects.js';
import { getAt } from '../../graph/traversal.js';
import type { NodeId } from '../../graph/nodes.js';
import { getDeclaredKeys, getUnrefinedNode } from '../../graph/node-queries.js';
import { createNodeMatcher } from '../../interpreter/guard-closures.js';
import type { ShapeNode } from '../../interpreter/kind-tests.js';
import { resolveKey, type PropertyBag, type LinkedGraph } from '../../interpreter/linked-graph.js';
import { describeValueKind } from '../../issues/create-issues.js';
import { describeType } from '../../issues/describe-type.js';
import { selectMemberIds } from '../../interpreter/decode-value.js';
import { formatLocation } from '../../issues/message-text.js';
import { getMemoRow, type MemoTable } from '../../recursion/memo-table.js';
import { getChildValues } from '../../interpreter/child-values.js';
import { assertOptionPaths, type StateOptions } from './state-options.js';
import { getCustomString, formatValue } from './format-value.js';

/** The location at which two values are compared. */
interface ComparisonLocation {
  /** The declared types of the actual value. If there are none, all its own keys are compared. */
  readonly ids: readonly NodeId[];
  readonly path: readonly PropertyKey[];
  /** The path in the syntax of the options. */
  readonly dottedPath: string;
}

export function createStateAssertion(
  graph: LinkedGraph,
  options: StateOptions = {},
): (actual: unknown, expected: unknown) => void {
  assertOptionPaths(graph, options);
  return function assertState(actual, expected) {
    const differences = findDifferences(graph, options, actual, expected);
    if (differences.length === 0) return;
    const count = differences.length === 1 ? '1 difference' : `${differences.length} differences`;
    const heading = `${describeType(graph.nodes, getAt(graph.nodes, graph.root))} is not in the expected state (${count}):`;
    throw Object.assign(new Error([heading, ...differences].join('\n  ')), { name: 'AssertionError' });
  };
}

function findDifferences(
  graph: LinkedGraph,
  options: StateOptions,
  actualRoot: unknown,
  expectedRoot: unknown,
): string[] {
  const defaults = new Map(Object.entries(options.defaults ?? {}));
  const comparisons = new Map(Object.entries(options.compare ?? {}));
  const paths = [...defaults.keys(), ...comparisons.keys(), ...(options.optIn ?? [])];
  const matches = createNodeMatcher(graph);
  /** The pairs that are being compared at an outer level, to terminate cycles. */
  const activePairs: MemoTable<true> = new Map();

  const reportDifference = ({ path }: ComparisonLocation, text: string): string[] => [formatLocation(path) + text];
  const reportUnequal = (location: ComparisonLocation, actual: unknown, expected: unknown): string[] =>
    reportDifference(location, `expected ${formatValue(expected)}, got ${formatValue(actual)}`);
  const createChildLocation = (
    location: ComparisonLocation,
    ids: readonly NodeId[],
    ...segments: PropertyKey[]
  ): ComparisonLocation => ({
    ...location,
    ids,
    path: [...location.path, ...segments],
  });

  function compareValues(location: ComparisonLocation, actual: unknown, expected: unknown): string[] {
    if ([actual].includes(expected)) return [];
    if (typeof actual !== 'object' || actual === null || describeValueKind(actual) !== describeValueKind(expected))
      return reportUnequal(location, actual, expected);
    if (getMemoRow(activePairs, actual).has(expected)) return [];
    getMemoRow(activePairs, actual).set(expected, true);
    const differences = compareObjects(location, actual, expected as object);
    getMemoRow(activePairs, actual).delete(expected);
    return differences;
  }

  function compareObjects(location: ComparisonLocation, actual: object, expected: object): string[] {
    const shapes = location.ids.flatMap((id) => getShapes(id, actual));
    const idsBySegment = new Map<unknown, NodeId[]>();
    for (const { id, segment, entryRole } of shapes.flatMap((shape) => getChildValues(graph, shape, actual)))
      if (entryRole !== 'key') idsBySegment.set(segment, [...(idsBySegment.get(segment) ?? []), id]);
    const getChildLocation = (segment: PropertyKey, ...extraSegments: PropertyKey[]): ComparisonLocation =>
      createChildLocation(location, idsBySegment.get(segment) ?? [], segment, ...extraSegments);

    if (isDate(actual)) return [+actual].includes(+expected) ? [] : reportUnequal(location, actual, expected);
    if (isSet(actual) || isMap(actual))
      return compareUnordered(location, actual as Iterable<unknown>, expected as Iterable<unknown>, getChildLocation);
    const [items, expectedItems] = [getItems(actual), getItems(expected)];
    if (items && expectedItems) {
      const length =
        items.length === expectedItems.length
          ? []
          : reportDifference(
              location,
              `expected length ${expectedItems.length}, got ${items.length}: ${formatValue(actual)}`,
            );
      return [
        ...length,
        ...items
          .slice(0, expectedItems.length)
          .flatMap((item, index) => compareValues(getChildLocation(index), item, expectedItems[index])),
      ];
    }

    const objects = shapes.filter((shape) => shape.kind === 'object');
    const properties = new Map<PropertyKey, NodeId[]>();
    for (const property of objects.flatMap((object) => object.properties)) {
      const key = resolveKey(graph, property);
      properties.set(key, [...(properties.get(key) ?? []), property.type]);
    }
    // The state of a `URL` or a `Blob` is not accessible through own keys.
    if (properties.size === 0 && !(isDictionary(actual) && isDictionary(expected))) {
      const text = getCustomString(actual);
      if (text === undefined || text !== getCustomString(expected)) return reportUnequal(location, actual, expected);
    }
    const isOpen =
      properties.size === 0 || objects.some(({ rest, patterns }) => rest !== undefined || patterns.length > 0);
    const undeclaredKeys = isOpen ? [...new Set([...Object.keys(actual), ...Object.keys(expected)])] : [];
    return [
      ...[...properties].flatMap(([key, ids]) =>
        compareProperty(
          {
            ...createChildLocation(location, ids, key),
            dottedPath: (location.dottedPath && `${location.dottedPath}.`) + String(key),
          },
          key,
          actual,
          expected,
        ),
      ),
      ...undeclaredKeys
        .filter((key) => !objects.some((object) => getDeclaredKeys(object).includes(key)))
        .flatMap((key) => compareValues(getChildLocation(key), readProperty(actual, key), readProperty(expected, key))),
    ];
  }

  function compareProperty(
    location: ComparisonLocation,
    key: PropertyKey,
    owner: object,
    expectedOwner: object,
  ): string[] {
    const { dottedPath } = location;
    const actual = readProperty(owner, key);
    const isSpecified = hasProperty(expectedOwner, key);
    if (!isSpecified && !defaults.has(dottedPath) && options.optIn?.includes(dottedPath)) return [];
    const expected = isSpecified ? readProperty(expectedOwner, key) : defaults.get(dottedPath);
    const comparison = comparisons.get(dottedPath);
    if (comparison) {
      try {
        const result = comparison(actual, expected);
        // A promise is truthy, so the assertion would pass regardless of its result.
        if (typeof (result as Partial<Promise<unknown>> | undefined)?.then === 'function')
          return reportDifference(
            location,
            `compare[${JSON.stringify(dottedPath)}] returned a promise, but must be synchronous`,
          );
        return result === undefined || result ? [] : reportUnequal(location, actual, expected);
      } catch (error) {
        return reportDifference(location, (error as Error | undefined)?.message ?? formatValue(error));
      }
    }
    if (isSpecified || defaults.has(dottedPath)) return compareValues(location, actual, expected);
    // A method is not state.
    if (actual === undefined || typeof actual === 'function') return [];
    if (isDictionary(actual) && paths.some((path) => path.startsWith(`${dottedPath}.`)))
      return compareValues(location, actual, {});
    return reportDifference(
      location,
      `got ${formatValue(actual)}, but nothing was expected; specify a value, or add ${JSON.stringify(dottedPath)} to defaults or optIn`,
    );
  }

  /** Pairs the elements of two sets, or the entries of two maps by their keys. */
  function compareUnordered(
    location: ComparisonLocation,
    actual: Iterable<unknown>,
    expected: Iterable<unknown>,
    getChildLocation: (segment: number, ...extraSegments: PropertyKey[]) => ComparisonLocation,
  ): string[] {
    const hasKeys = isMap(actual);
    const getItemKey = (item: unknown): unknown => (hasKeys ? (item as unknown[])[0] : item);
    const unmatched = [...expected];
    const differences = [...actual].flatMap((item, itemIndex) => {
      const keyLocation = hasKeys ? createChildLocation(location, []) : getChildLocation(itemIndex);
      const index = unmatched.findIndex(
        (other) => compareValues(keyLocation, getItemKey(item), getItemKey(other)).length === 0,
      );
      if (index < 0) return reportDifference(location, `did not expect ${formatValue(getItemKey(item))}`);
      const [counterpart] = unmatched.splice(index, 1);
      return hasKeys
        ? compareValues(getChildLocation(itemIndex, 'value'), (item as unknown[])[1], (counterpart as unknown[])[1])
        : [];
    });
    return [
      ...differences,
      ...unmatched.flatMap((item) =>
        reportDifference(location, `expected ${formatValue(getItemKey(item))}, which is not there`),
      ),
    ];
  }

  /**
   * Returns the nodes that describe `value`. For a union, these are the members that it matches, or else the closest
   * ones.
   */
  function getShapes(id: NodeId, value: unknown): ShapeNode[] {
    const node = getUnrefinedNode(graph.nodes, id);
    if (!('members' in node)) return [node as ShapeNode];
    const matchingMembers =
      node.kind === 'union' ? node.members.filter((member) => matches(member, value)) : node.members;
    const members =
      matchingMembers.length === 0 && node.kind === 'union'
        ? selectMemberIds(graph, graph.nodes.indexOf(node), value)
        : matchingMembers;
    return members.flatMap((member) => getShapes(member, value));
  }

  return compareValues({ ids: [graph.root], path: [], dottedPath: '' }, actualRoot, expectedRoot);
}

function hasProperty(object: object, key: PropertyKey): boolean {
  return typeof key === 'string' ? hasMember(object, key) : key in object;
}

function readProperty(object: object, key: PropertyKey): unknown {
  return hasProperty(object, key) ? (object as PropertyBag)[key] : undefined;
}

/** Returns the elements of an array, a typed array or a buffer. */
function getItems(value: object): readonly unknown[] | undefined {
  if (Array.isArray(value)) return Array.from(value as unknown[]);
  if (describeValueKind(value) === 'ArrayBuffer') return [...new Uint8Array(value as ArrayBuffer)];
  return ArrayBuffer.isView(value) && Symbol.iterator in value ? [...(value as Uint8Array)] : undefined;
}
