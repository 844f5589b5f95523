import { createDistributor, type Alternative } from '../graph/distribute.js';
import { createWorkBudget, type WorkLimit } from '../graph/build.js';
import { getAt, getChildren } from '../graph/traversal.js';
import type { TargetType } from '../graph/keywords.js';
import { NEVER, type LiteralNode, type Node, type NodeId, type PrimitiveName, type Reference } from '../graph/nodes.js';
import { isTemporalNode } from '../graph/temporal-nodes.js';
import { createSizeChecker } from './size-limits.js';

/** The work budget for building the unnormalized graph, and separately for normalizing it. */
export const MAX_WORK = 1_000_000;

/**
 * Dynamic schemas are created at run time, and each member of a distributed union passes through every later stage, so
 * growth has a high cost.
 */
export const GRAPH_LIMIT: WorkLimit = { maxWork: MAX_WORK, growthCost: 20 };

/** Collects the nodes of an unnormalized graph, and the caller's values that they reference. */
export interface GraphBuilder {
  readonly nodes: Node[];
  readonly values: unknown[];
  readonly addNode: (node: Node) => NodeId;
  /** Adds `node`, or returns the id of an equal node that was interned before. */
  readonly internNode: (node: Node) => NodeId;
  readonly addPrimitive: (type: PrimitiveName) => NodeId;
  readonly addLiteral: (value: string | number | bigint | boolean) => NodeId;
  readonly addUnion: (members: readonly NodeId[]) => NodeId;
  /**
   * Reserves an id for a node that `resolveDeferredNodes` creates. This allows recursive types, and deep types need no
   * recursion.
   */
  readonly deferNode: (createNode: () => Node) => NodeId;
  /** Creates all deferred nodes, and throws for a circular alias. */
  readonly resolveDeferredNodes: () => void;
  /** Returns the alternatives of the existing node `id`: its union members, after intersections are distributed. */
  readonly getAlternatives: (id: NodeId) => readonly Alternative[];
  /** Returns the constraint target type of each alternative of the node `id`. */
  readonly getTargetTypes: (id: NodeId) => (TargetType | 'object' | 'other')[];
  /** Returns a reference to `value`. `name` is its name in issues. */
  readonly addValue: (name: string, value: unknown) => Reference;
}

/** Returns a node that is equivalent to the node `id`. */
export function createAliasNode(id: NodeId): Node {
  return { kind: 'intersection', members: [id] };
}

/** `throwError` throws the error type of the calling API. `problem` completes "the type …". */
export function createGraphBuilder(throwError: (problem: string, id: NodeId) => never): GraphBuilder {
  const nodes: Node[] = [];
  const values: unknown[] = [];
  const internedIds = new Map<string, NodeId>();
  const deferredTasks: (() => void)[] = [];
  const consumeBudget = createWorkBudget(GRAPH_LIMIT);
  const alternatives = createDistributor(nodes, { exact: false, annotated: true }, consumeBudget);
  const assertNodeSize = createSizeChecker(nodes, throwError);

  function addNode(node: Node): NodeId {
    consumeBudget(4 + getChildren(node).length);
    return nodes.push(node) - 1;
  }

  function internNode(node: Node): NodeId {
    const identity = JSON.stringify(node);
    if (!internedIds.has(identity)) internedIds.set(identity, addNode(node));
    return internedIds.get(identity) as NodeId;
  }

  function collectTargetTypes(list: readonly Alternative[]): ReturnType<GraphBuilder['getTargetTypes']> {
    return list.flatMap(({ members }) => {
      const member = members.find(({ kind }) => kind !== 'object') ?? members[0];
      if (member?.kind === 'refined') return collectTargetTypes(alternatives.getAlternatives(member.base));
      if (member?.kind === 'primitive' || member?.kind === 'literal')
        return (['number', 'bigint', 'string'] as const).find((subject) => subject === member.type) ?? 'other';
      if (member?.kind === 'builtIn' && member.builtIn === 'Date') return 'Date';
      if (member && isTemporalNode(member)) return 'object';
      if (
        member?.kind === 'instance' &&
        !member.classReference.module &&
        /^(?:Blob|File)$/.test(member.classReference.path.join('.'))
      )
        return 'Blob';
      if (member?.kind === 'set') return 'Set';
      if (member?.kind === 'array' || member?.kind === 'object') return member.kind;
      return member?.kind === 'text' ? 'string' : member?.kind === 'instance' ? 'object' : 'other';
    });
  }

  function getAlternatives(id: NodeId): readonly Alternative[] {
    assertNodeSize(id);
    return alternatives.getAlternatives(id);
  }

  return {
    nodes,
    values,
    addNode,
    internNode,
    addPrimitive: (type) => internNode({ kind: 'primitive', type }),
    addLiteral: (value) =>
      internNode({ kind: 'literal', type: typeof value as LiteralNode['type'], text: String(value) }),
    addUnion: (members) => (members.length === 1 ? getAt(members, 0) : addNode({ kind: 'union', members })),
    deferNode(createNode) {
      const id = addNode(NEVER);
      deferredTasks.push(() => (nodes[id] = createNode()));
      return id;
    },
    resolveDeferredNodes() {
      // The loop also visits the tasks that are deferred while it runs.
      for (const createNode of deferredTasks) createNode();
      deferredTasks.length = 0;
      nodes.forEach((_, id) => assertNodeSize(id));
    },
    getAlternatives,
    getTargetTypes: (id) => collectTargetTypes(getAlternatives(id)),
    addValue(name, value) {
      if (!values.includes(value)) values.push(value);
      return { module: String(values.indexOf(value)), path: [name] };
    },
  };
}
