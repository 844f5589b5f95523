import { stripDescriptions } from './annotations.js';
import type { Graph, LiteralNode, Node, NodeId, IntersectionNode, UnionNode } from './nodes.js';
import { getAt, mapChildren, getChildren, getHeights } from './traversal.js';

/**
 * Merges structurally equal nodes, including recursive ones, and removes unreachable nodes. The order of nodes and of
 * union members in the result depends only on their structure, and not on the order in `graph`.
 */
export function minimizeGraph(graph: Graph, keepsNames: boolean): Graph {
  const merged = mergeEqualNodes(graph, keepsNames);
  // A union whose members were all merged is replaced by that member, which may make its parents equal.
  const unwrapSingleMember = (id: NodeId): NodeId => {
    const node = getAt(merged.nodes, id);
    return hasMemberSet(node) && node.members.length === 1 ? unwrapSingleMember(getAt(node.members, 0)) : id;
  };
  if (merged.nodes.every((_, id) => unwrapSingleMember(id) === id)) return merged;
  return minimizeGraph(
    {
      nodes: merged.nodes.map((node) => mapChildren(node, unwrapSingleMember)),
      roots: merged.roots.map(unwrapSingleMember),
    },
    keepsNames,
  );
}

/** Returns `members` with the enum members among them in declaration order. All others keep their index. */
function sortByDeclaration(members: readonly number[], nodes: readonly Node[]): readonly number[] {
  const getOrder = (member: number): number | undefined => (getAt(nodes, member) as Partial<LiteralNode>).order;
  const ordered = members
    .filter((member) => getOrder(member) !== undefined)
    .sort((a, b) => (getOrder(a) ?? 0) - (getOrder(b) ?? 0));
  let index = 0;
  return ordered.length === 0
    ? members
    : members.map((member) => (getOrder(member) === undefined ? member : getAt(ordered, index++)));
}

function mergeEqualNodes({ nodes, roots }: Graph, keepsNames: boolean): Graph {
  const ranks = rankByShape(nodes, keepsNames);
  const byRank: Node[] = [];
  nodes.forEach((node, id) => {
    const existing = byRank[getAt(ranks, id)];
    const name = [node.name, existing?.name].sort()[0];
    if (!existing || name !== existing.name) byRank[getAt(ranks, id)] = { ...node, name };
  });

  const ids = new Map<number, NodeId>();
  const getIdForRank = (rank: number): NodeId => {
    if (!ids.has(rank)) ids.set(rank, ids.size);
    return ids.get(rank) as NodeId;
  };
  const newRoots = roots.map((root) => getIdForRank(getAt(ranks, root)));
  const newNodes: Node[] = [];
  // A `Map` iterator also visits the entries that are added during iteration.
  for (const rank of ids.keys()) {
    const node = getAt(byRank, rank);
    newNodes.push(
      hasMemberSet(node)
        ? {
            ...node,
            members: sortByDeclaration(toSortedSet(node.members.map((id) => getAt(ranks, id))), byRank).map(
              getIdForRank,
            ),
          }
        : mapChildren(node, (id) => getIdForRank(getAt(ranks, id))),
    );
  }
  return { nodes: newNodes, roots: newRoots };
}

/** A set of nodes that have not been distinguished yet. `rank` is the number of nodes in all earlier partitions. */
interface Partition {
  rank: number;
  members: Set<NodeId>;
}

/** The nodes of a partition whose children have the same ranks. */
interface Block {
  readonly childRanks: readonly number[];
  members: Set<NodeId>;
}

export function hasMemberSet(node: Node): node is UnionNode | IntersectionNode {
  return node.kind === 'union' || node.kind === 'intersection';
}

export function toSortedSet(numbers: readonly number[]): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

/**
 * Returns a rank for each node, which is equal for structurally equal nodes and lower for simpler ones. It uses
 * partition refinement: the largest block stays in its partition, and only the parents of moved nodes are examined
 * again. Each node thus moves O(log n) times, even in a cycle that needs one round for each of its nodes.
 */
export function rankByShape(nodes: readonly Node[], keepsNames: boolean): number[] {
  const children = nodes.map(getChildren);
  const parents = nodes.map((): NodeId[] => []);
  children.forEach((ids, parent) => ids.forEach((id) => getAt(parents, id).push(parent)));
  const getSignature = (node: Node): string =>
    (hasMemberSet(node) ? node.kind : JSON.stringify({ ...mapChildren(node, () => 0), name: undefined })) +
    (keepsNames ? JSON.stringify([node.name, node.description, node.docMetadata]) : '');
  // Descriptions only break ties, so that a message lists members in the same order with and without them.
  const signatures = nodes.map(
    (node) => (keepsNames ? getSignature(stripDescriptions(node)) : '') + getSignature(node),
  );
  const signatureRanks = new Map([...new Set(signatures)].sort().map((signature, rank) => [signature, rank]));
  const heights = getHeights(children);
  const initialPartition: Partition = { rank: 0, members: new Set() };
  const partitions = nodes.map(() => initialPartition);

  function getChildRanks(id: NodeId): number[] {
    const ranks = getAt(children, id).map((child) => getAt(partitions, child).rank);
    return hasMemberSet(getAt(nodes, id)) ? toSortedSet(ranks) : ranks;
  }

  /** Returns the ids of the nodes that moved to a new partition. */
  function splitPartition(partition: Partition, blocks: readonly Block[]): NodeId[] {
    const largest = blocks.reduce((best, block) => (block.members.size > best.members.size ? block : best));
    const moved: NodeId[] = [];
    let { rank } = partition;
    for (const block of blocks) {
      const target = Object.assign(block === largest ? partition : {}, { rank, members: block.members });
      rank += block.members.size;
      for (const id of block === largest ? [] : block.members) {
        partitions[id] = target;
        moved.push(id);
      }
    }
    return moved;
  }

  const initialBlocks = groupByRanks([...nodes.keys()], (id) => [
    getAt(heights, id),
    signatureRanks.get(getAt(signatures, id)) as number,
  ]);
  if (initialBlocks.length > 0) splitPartition(initialPartition, initialBlocks);
  for (let dirtyIds = new Set(nodes.keys()); dirtyIds.size > 0;) {
    const byPartition = new Map<Partition, NodeId[]>();
    for (const id of dirtyIds) {
      const partition = getAt(partitions, id);
      if (partition.members.size > 1 && !byPartition.has(partition)) byPartition.set(partition, []);
      byPartition.get(partition)?.push(id);
    }
    // All child ranks are read before any rank changes, so the result does not depend on the order of the partitions.
    const splits = [...byPartition].map(
      ([partition, ids]) => [partition, refinePartition(partition, ids, getChildRanks)] as const,
    );
    const moved = splits.flatMap(([partition, blocks]) => splitPartition(partition, blocks));
    dirtyIds = new Set(moved.flatMap((id) => getAt(parents, id)));
  }
  return partitions.map(({ rank }) => rank);
}

/** Splits `partition` into blocks. Its members outside `dirtyIds` are still equal, so one of them represents all. */
function refinePartition(
  partition: Partition,
  dirtyIds: readonly NodeId[],
  getChildRanks: (id: NodeId) => number[],
): Block[] {
  const rest = partition.members;
  for (const id of dirtyIds) rest.delete(id);
  const [representative] = rest;
  const blocks = groupByRanks(representative === undefined ? dirtyIds : [representative, ...dirtyIds], getChildRanks);
  const block = blocks.find(({ members }) => members.has(representative as NodeId));
  if (block) {
    for (const id of block.members) rest.add(id);
    block.members = rest;
  }
  return blocks;
}

function groupByRanks(ids: readonly NodeId[], getChildRanks: (id: NodeId) => number[]): Block[] {
  const blocks: Block[] = [];
  for (const { id, childRanks } of ids
    .map((id) => ({ id, childRanks: getChildRanks(id) }))
    .sort((a, b) => compareRanks(a.childRanks, b.childRanks))) {
    const last = blocks[blocks.length - 1];
    if (last && compareRanks(last.childRanks, childRanks) === 0) last.members.add(id);
    else blocks.push({ childRanks, members: new Set([id]) });
  }
  return blocks;
}

function compareRanks(a: readonly number[], b: readonly number[]): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] !== b[index]) return getAt(a, index) < getAt(b, index) ? -1 : 1;
  }
  return a.length - b.length;
}
