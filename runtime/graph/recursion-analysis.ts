import type { Node, NodeId, Dispatch } from './nodes.js';
import { getAt, getChildren, getHeights } from './traversal.js';
import { isAmbiguous, planDispatch, getDispatchTargets } from './union-dispatch.js';

/** Depth is counted only at checkpoints, so the number of calls between two of them must be small. */
const MAX_NODES_BETWEEN_CHECKPOINTS = 6;

/** A type up to this height cannot overflow the stack. */
const MAX_PLAIN_HEIGHT = 200;

/** Sets `recursion` on the nodes that need depth and work tracking, and selects the checkpoints among them. */
export function markRecursion(nodes: readonly Node[]): Node[] {
  const children = nodes.map((node) =>
    node.kind === 'union' && node.dispatch ? getDispatchTargets(node.dispatch) : getChildren(node),
  );
  const needsTracking = findUnboundedNodes(nodes, children);
  const isRecursive = (id: NodeId | undefined): boolean => id !== undefined && getAt(needsTracking, id);
  const recursive = [...nodes.keys()].filter(isRecursive);
  const checkpoints = new Set(recursive.filter((id) => requiresCheckpoint(getAt(nodes, id), nodes, isRecursive)));
  // If the search never starts at `T | null`, it puts the checkpoint on `T`, and the union needs no function of its
  // own.
  const isWrapper = (id: NodeId): boolean =>
    getAt(nodes, id).kind === 'union' &&
    getAt(children, id).length <= 3 &&
    getAt(children, id).filter(isRecursive).length === 1;
  addCheckpoints(
    recursive.filter((id) => !isWrapper(id)),
    children.map((ids) => ids.filter(isRecursive)),
    checkpoints,
  );
  return nodes.map((node, id) =>
    isRecursive(id) ? { ...node, recursion: checkpoints.has(id) ? 'checkpoint' : 'reaches' } : node,
  );
}

/**
 * Returns, for each node, whether it reaches a cycle, exceeds `MAX_PLAIN_HEIGHT` or reaches a union with exponential
 * backtracking.
 */
function findUnboundedNodes(nodes: readonly Node[], children: readonly NodeId[][]): boolean[] {
  const heights = getHeights(children);
  const childrenFirst = [...nodes.keys()]
    .filter((id) => heights[id] !== Infinity)
    .sort((a, b) => getAt(heights, a) - getAt(heights, b));
  const backtrackingNodes = findBacktrackingNodes(nodes, children, childrenFirst);
  const needsTracking = heights.map((height) => height > MAX_PLAIN_HEIGHT);
  for (const id of backtrackingNodes.size > 0 ? childrenFirst : []) {
    needsTracking[id] ||= backtrackingNodes.has(id) || getAt(children, id).some((child) => needsTracking[child]);
  }
  return needsTracking;
}

/**
 * Results are memoized only at checkpoints. A collection must be one, or each path to it would iterate over it again.
 * So must a union that can backtrack, or each failure would check the enclosing collection again.
 */
function requiresCheckpoint(node: Node, nodes: readonly Node[], isRecursive: (id?: NodeId) => boolean): boolean {
  switch (node.kind) {
    case 'map':
    case 'set':
      return true;
    case 'array':
      return isRecursive(node.rest);
    case 'object':
      return [node.rest, node.symbols, ...node.patterns.map(({ type }) => type)].some((id) => isRecursive(id));
    case 'union':
      return isAmbiguous(planDispatch(node.members, nodes), nodes, isRecursive);
    default:
      return false;
  }
}

/** Adds to `checkpoints` until every cycle and every path of `MAX_NODES_BETWEEN_CHECKPOINTS` nodes contains one. */
function addCheckpoints(ids: readonly NodeId[], children: readonly NodeId[][], checkpoints: Set<NodeId>): void {
  const useCounts = children.map(() => 0);
  for (const child of children.flat()) useCounts[child] = getAt(useCounts, child) + 1;
  const ON_PATH = -1;
  const pathLengths = new Map<NodeId, number>();

  // A cycle gets its checkpoint where the search enters it, so starting at the most used nodes minimizes their number.
  for (const start of [...ids].sort((a, b) => getAt(useCounts, b) - getAt(useCounts, a))) {
    if (pathLengths.has(start)) continue;
    pathLengths.set(start, ON_PATH);
    const path = [{ id: start, next: 0 }];
    for (let top = path[0]; top; top = path[path.length - 1]) {
      const child = getAt(children, top.id)[top.next++];
      if (child === undefined) {
        const uncheckedChildren = getAt(children, top.id).filter((id) => !checkpoints.has(id));
        const pathLength =
          1 + uncheckedChildren.reduce((longest, id) => Math.max(longest, pathLengths.get(id) ?? 0), 0);
        if (pathLength >= MAX_NODES_BETWEEN_CHECKPOINTS) checkpoints.add(top.id);
        pathLengths.set(top.id, pathLength);
        path.pop();
      } else if (pathLengths.get(child) === ON_PATH) {
        checkpoints.add(child);
      } else if (!pathLengths.has(child) && !checkpoints.has(child)) {
        pathLengths.set(child, ON_PATH);
        path.push({ id: child, next: 0 });
      }
    }
  }
}

/**
 * The number of attempts that each member may add to that of the most expensive one. Below it, attempts grow linearly
 * with the type.
 */
const MAX_ADDED_ATTEMPTS = 32;

/**
 * Finds the nested unions with exponential backtracking: if three members overlap at each of twelve levels, plain
 * recursion checks the innermost value half a million times. `order` lists the nodes that reach no cycle, children
 * first.
 */
export function findBacktrackingNodes(
  nodes: readonly Node[],
  children: readonly (readonly NodeId[])[],
  order: readonly NodeId[],
): Set<NodeId> {
  // For each node, the maximum number of times that its check visits the same child value.
  const attemptCounts = nodes.map(() => 0);
  const sumAttempts = (ids: readonly NodeId[]): number => ids.reduce((sum, id) => sum + getAt(attemptCounts, id), 0);
  const countAttempts = ({ switches, others }: Dispatch): number =>
    switches.reduce(
      (sum, { cases }) => sum + cases.reduce((maximum, { then }) => Math.max(maximum, countAttempts(then)), 0),
      sumAttempts(others),
    );

  const backtrackingNodes = new Set<NodeId>();
  for (const id of order) {
    const node = getAt(nodes, id);
    const childIds = getAt(children, id);
    const maxChildAttempts = childIds.reduce((maximum, child) => Math.max(maximum, getAt(attemptCounts, child)), 0);
    if (node.kind === 'intersection') attemptCounts[id] = sumAttempts(childIds);
    else if (node.kind === 'refined') attemptCounts[id] = maxChildAttempts;
    else if (node.kind !== 'union') attemptCounts[id] = childIds.length > 0 ? Math.max(1, maxChildAttempts) : 0;
    else
      attemptCounts[id] =
        sumAttempts(childIds) === maxChildAttempts
          ? maxChildAttempts
          : countAttempts(node.dispatch ?? planDispatch(node.members, nodes));
    if (getAt(attemptCounts, id) > maxChildAttempts + MAX_ADDED_ATTEMPTS * childIds.length) backtrackingNodes.add(id);
  }

  // Work is counted only at checkpoints, so the descendants that are visited repeatedly need checkpoints too.
  for (const id of backtrackingNodes)
    for (const child of getAt(children, id)) if (getAt(attemptCounts, child) > 1) backtrackingNodes.add(child);
  return backtrackingNodes;
}
