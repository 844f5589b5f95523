import { getAt, getChildren } from '../../graph/traversal.js';
import type { NodeId } from '../../graph/nodes.js';
import type { LinkedGraph } from '../../interpreter/linked-graph.js';
import { describeType } from '../../issues/describe-type.js';
import { formatSuggestion } from '../../issues/suggestions.js';

/**
 * Options for {@link stateAssertionFor}. Each is keyed by a dotted path of declared properties, without array indexes
 * or the keys of records and maps.
 *
 * @example
 * ```ts
 * import type { StateOptions } from 'guardsmith/testing';
 *
 * const options: StateOptions = { defaults: { 'notes.isPinned': false }, optIn: ['updatedAt'] };
 * ```
 */
export interface StateOptions {
  /** The expected value of each property that `expected` omits. */
  readonly defaults?: Readonly<Record<string, unknown>> | undefined;
  /** The properties that are compared only if `expected` has them. */
  readonly optIn?: readonly string[] | undefined;
  /**
   * Custom comparison functions. The values differ if the function throws, or returns a falsy value other than
   * `undefined`.
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the path that determines these types is a string
  readonly compare?: Readonly<Record<string, (actual: any, expected: any) => unknown>> | undefined;
}

/** Throws for an option whose path names no property, since it would silently have no effect. */
export function assertOptionPaths(graph: LinkedGraph, { defaults = {}, optIn = [], compare = {} }: StateOptions): void {
  for (const path of [...Object.keys(defaults), ...optIn, ...Object.keys(compare)]) {
    const keys: string[] = [];
    if (isPropertyPath(graph, [graph.root], path, keys)) continue;
    const type = describeType(graph.nodes, getAt(graph.nodes, graph.root));
    throw new Error(
      `guardsmith: ${type} has no property at the path ${JSON.stringify(path)}. ` +
        `Separate its keys with dots and omit array indexes${formatSuggestion(path.split('.').pop(), keys) || '.'}`,
    );
  }
}

/** Appends the keys that it visits to `visitedKeys`. */
function isPropertyPath(graph: LinkedGraph, startIds: readonly NodeId[], path: string, visitedKeys: string[]): boolean {
  const reached = new Set(startIds);
  const byKey = new Map<string, NodeId[]>();
  // A Set's iterator also visits the members that are added during the loop.
  for (const id of reached) {
    const node = getAt(graph.nodes, id);
    for (const child of getChildren(node.kind === 'object' ? { ...node, properties: [] } : node)) reached.add(child);
    for (const { key, type } of node.kind === 'object' ? node.properties : []) {
      if (typeof key === 'string') byKey.set(key, [...(byKey.get(key) ?? []), type]);
    }
  }
  visitedKeys.push(...byKey.keys());
  // A key may itself contain dots.
  return (
    byKey.has(path) ||
    [...byKey].some(
      ([key, types]) =>
        path.startsWith(`${key}.`) && isPropertyPath(graph, types, path.slice(key.length + 1), visitedKeys),
    )
  );
}
