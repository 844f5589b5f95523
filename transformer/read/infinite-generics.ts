// Detects generic types whose expansion is infinite.
import type { NodeId } from '../../runtime/graph/nodes.js';

export interface Visit {
  readonly id: NodeId;
  readonly parent: Visit | undefined;
  /** The number of generic instantiations on the path since the last declared object type. */
  readonly genericDepth: number;
}

/** Declared types are finite in number, so only a chain of generic instantiations can be infinite. */
export const MAX_GENERIC_DEPTH = 200;

/** The longest path, in nodes, from one instantiation of a generic to the next. */
const MAX_PERIOD = 12;

export interface Traversal {
  getChildren(id: NodeId): readonly NodeId[];
  visitChild(id: NodeId, parent: Visit): Visit;
}

export function getNodePath(last: Visit): NodeId[] {
  const path: NodeId[] = [];
  for (let visit: Visit | undefined = last; visit; visit = visit.parent) path.push(visit.id);
  return path.reverse();
}

/**
 * Breadth-first search never gets deep into a generic that branches. This repeats the last few child indexes of the
 * path to `start` and, if they keep producing new types, returns the visit that exceeds `MAX_GENERIC_DEPTH`.
 */
export function findInfiniteExpansion(start: Visit, traversal: Traversal): Visit | undefined {
  const childIndexes: number[] = [];
  for (let visit = start; visit.parent && childIndexes.length < MAX_PERIOD; visit = visit.parent) {
    childIndexes.unshift(traversal.getChildren(visit.parent.id).indexOf(visit.id));
    const end = repeatPath(childIndexes, start, traversal);
    if (end) return end;
  }
  return undefined;
}

function repeatPath(childIndexes: readonly number[], start: Visit, traversal: Traversal): Visit | undefined {
  const visited = new Set<NodeId | undefined>([undefined]);
  for (let visit = start, count = 0; visit.genericDepth > 0; count++) {
    if (visit.genericDepth > MAX_GENERIC_DEPTH) return visit;
    const id = traversal.getChildren(visit.id)[childIndexes[count % childIndexes.length] as number];
    if (visited.has(id)) break;
    visited.add(id);
    visit = traversal.visitChild(id as NodeId, visit);
  }
  return undefined;
}
