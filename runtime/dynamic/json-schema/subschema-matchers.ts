// In a recursive schema a validator evaluates the same values at each level, so results are memoized for the duration
// of one call.
import { getAt } from '../../graph/traversal.js';
import type { NodeId } from '../../graph/nodes.js';
import { explainFailure } from '../../interpreter/decode-value.js';
import { createNodeMatcher, createRootGuard, type NodeMatcher } from '../../interpreter/guard-closures.js';
import type { LinkedGraph } from '../../interpreter/linked-graph.js';
import { createIssues } from '../../issues/create-issues.js';
import type { SubschemaMatcher } from './keyword-validators.js';

/**
 * Explaining a mismatch of a recursive schema may traverse the entire value, and each level may request an explanation.
 */
const MAX_DEEP_EXPLANATIONS = 20;

const FIRST_ISSUE_ONLY = { maxIssues: 1 };

interface CallCache {
  /** One memoizing matcher for each subschema. No subschema references its own validator, so none is reentered. */
  readonly matchers: Map<NodeId, NodeMatcher>;
  explanationCount: number;
}

let currentCache: CallCache | undefined;

/** Returns a wrapper that gives each call of `run` its own cache, since a value may be mutated between calls. */
export function wrapWithCallCache<Args extends unknown[], Result>(
  run: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    const outerCache = currentCache;
    currentCache = { matchers: new Map(), explanationCount: 0 };
    try {
      return run(...args);
    } finally {
      currentCache = outerCache;
    }
  };
}

export function createSubschemaMatcher(graph: LinkedGraph, id: NodeId): SubschemaMatcher {
  const matches = createRootGuard(graph, id);
  const explainMismatch = (value: unknown): string =>
    ` (${createIssues(explainFailure({ ...graph, root: id }, value, FIRST_ISSUE_ONLY), FIRST_ISSUE_ONLY)[0]?.message})`;
  if (!getAt(graph.nodes, id).recursion) return { matches, explainMismatch };
  return {
    matches(value) {
      if (!currentCache) return matches(value);
      const memoizedMatcher = currentCache.matchers.get(id) ?? createNodeMatcher(graph, true);
      currentCache.matchers.set(id, memoizedMatcher);
      return memoizedMatcher(id, value);
    },
    explainMismatch: (value) =>
      currentCache && currentCache.explanationCount++ >= MAX_DEEP_EXPLANATIONS ? '' : explainMismatch(value),
  };
}
