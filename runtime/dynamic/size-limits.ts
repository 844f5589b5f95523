import { GraphTooLargeError } from '../graph/build.js';
import { getAt } from '../graph/traversal.js';
import type { Node, NodeId } from '../graph/nodes.js';

/** Unions, intersections and aliases are flattened recursively, so their direct nesting is limited. */
export const MAX_ALIAS_DEPTH = 250;
const MAX_SIZE = 1_000_000;
/**
 * An intersection is merged again for each of its object types, so its cost is the squared object count times the key
 * count.
 */
const MAX_MERGE_COST = 10_000_000;

/** Returns the children that validate the same value as `node` itself. */
export function getSameValueChildren(node: Node): readonly NodeId[] {
  return 'members' in node ? node.members : node.kind === 'refined' ? [node.base] : [];
}

interface NodeSize {
  height: number;
  /** The node count, in which a shared node counts once for each use. */
  size: number;
  /** The maximum number of object types that one value must match at once, and their total key count. */
  objectCount: number;
  keyCount: number;
  /** The number of object types after intersections are distributed over unions. */
  alternativeCount: number;
}

/**
 * Returns a function that calls `throwError` if the node `id` cannot be flattened because it is circular, too deep or
 * too large.
 */
export function createSizeChecker(
  nodes: readonly Node[],
  throwError: (problem: string, id: NodeId) => never,
): (id: NodeId) => void {
  const sizes = new Map<NodeId, NodeSize | undefined>();
  const depthProblem = `has more than ${MAX_ALIAS_DEPTH} levels of unions, intersections and references`;

  function measureNode(id: NodeId, depth: number): NodeSize {
    if (sizes.has(id)) return sizes.get(id) ?? throwError('references itself without an enclosing object or array', id);
    if (depth > MAX_ALIAS_DEPTH) throwError(depthProblem, id);
    sizes.set(id, undefined);
    const node = getAt(nodes, id);
    const keyCount = node.kind === 'object' ? node.properties.length : 0;
    const total: NodeSize = {
      height: 0,
      size: 1,
      objectCount: Math.min(keyCount, 1),
      keyCount,
      alternativeCount: Math.min(keyCount, 1),
    };
    const combineCounts = node.kind === 'union' ? Math.max : (a: number, b: number): number => a + b;
    for (const child of getSameValueChildren(node)) {
      const childSize = measureNode(child, depth + 1);
      total.height = Math.max(total.height, childSize.height + 1);
      total.size += childSize.size;
      total.objectCount = combineCounts(total.objectCount, childSize.objectCount);
      total.keyCount = combineCounts(total.keyCount, childSize.keyCount);
      total.alternativeCount =
        node.kind === 'union'
          ? total.alternativeCount + childSize.alternativeCount
          : total.alternativeCount * childSize.alternativeCount || total.alternativeCount + childSize.alternativeCount;
    }
    if (total.height > MAX_ALIAS_DEPTH) throwError(depthProblem, id);
    if (total.size > MAX_SIZE) throwError('is too large', id);
    if (total.objectCount ** 2 * total.keyCount > MAX_MERGE_COST)
      throwError('intersects too many object types. Write them as one', id);
    // Normalization would also exceed its budget, but only after seconds.
    if (total.objectCount > 1 && total.alternativeCount * total.objectCount * total.keyCount > MAX_MERGE_COST)
      throw new GraphTooLargeError();
    sizes.set(id, total);
    return total;
  }

  return (id) => void measureNode(id, 0);
}
