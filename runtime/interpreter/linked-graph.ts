import type { Node, NodeId, Property, Reference } from '../graph/nodes.js';

/** An annotated graph with the run-time values that it references, which is the interpreter's input. */
export interface LinkedGraph {
  readonly nodes: readonly Node[];
  /** The node that values are checked against. */
  readonly root: NodeId;
  /** The user's functions, classes and symbols. In `nodes`, a reference's `module` is an index into this array. */
  readonly values: readonly unknown[];
}

export type PropertyBag = Record<PropertyKey, unknown>;

export function resolveReference({ values }: Pick<LinkedGraph, 'values'>, { module, path }: Reference): unknown {
  if (module !== undefined) return values[+module];
  return path.reduce<unknown>((owner, key) => (owner as Record<string, unknown> | undefined)?.[key], globalThis);
}

export function resolveKey(graph: LinkedGraph, { key }: Property): string | symbol {
  return typeof key === 'string' ? key : (resolveReference(graph, key) as symbol);
}

/** Memoizes `create` by the node table, which graphs with different roots may share. */
export function memoizePerGraph<Result>(create: (graph: LinkedGraph) => Result): (graph: LinkedGraph) => Result {
  const cache = new WeakMap<object, Result>();
  return (graph) => {
    if (!cache.has(graph.nodes)) cache.set(graph.nodes, create(graph));
    return cache.get(graph.nodes) as Result;
  };
}

export function createLazyGetter<Result>(create: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= create());
}
