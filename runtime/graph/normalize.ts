import { stripAnnotations } from './annotations.js';
import {
  createDistributor,
  getGrowthSize,
  getAlternativeKey,
  getLiteralKey,
  type Alternative,
  type TypeLabel,
  type NormalizeOptions,
  type ChargeWork,
} from './distribute.js';
import { getAt, getChildren, mapChildren } from './traversal.js';
import { getPassThroughPolicy } from './pass-through-policy.js';
import { throwsOnFunctions } from './property-keys.js';
import { foldIndexSignatures, isOpenObject } from './intersect-nodes.js';
import {
  NEVER,
  type Graph,
  type Node,
  type NodeId,
  type ObjectNode,
  type PrimitiveName,
  type Property,
} from './nodes.js';
import type { KeyCase } from './key-case.js';

/** A type to check, as the id of a node in an unnormalized graph. */
export interface GraphRoot {
  readonly id: NodeId;
  readonly exact: boolean;
  /** It applies only to an annotated graph. */
  readonly keyCase?: KeyCase | undefined;
}

const NEVER_ID: NodeId = 0;

/**
 * Converts `draft`, in which unions and intersections nest freely, to a graph with flat unions and merged
 * intersections. Objects that are reached from an `exact` root reject undeclared keys. `chargeWork` receives all work,
 * and may throw to abort.
 */
export function normalizeGraph(
  draft: readonly Node[],
  graphRoots: readonly GraphRoot[],
  annotated: boolean,
  chargeWork: ChargeWork,
): Graph {
  const nodes: Node[] = [NEVER];
  const [normalizeLoose, normalizeExact] = [false, true].map((isExact) =>
    createNormalizer(draft, { exact: isExact, annotated }, nodes, chargeWork),
  ) as [Normalizer, Normalizer];
  const roots = graphRoots.map((graphRoot) => (graphRoot.exact ? normalizeExact : normalizeLoose)(graphRoot.id));
  return { nodes, roots };
}

type Normalizer = (id: NodeId) => NodeId;

function createNormalizer(
  draft: readonly Node[],
  options: NormalizeOptions,
  nodes: Node[],
  chargeWork: ChargeWork,
): Normalizer {
  const { exact, annotated } = options;
  const distributor = createDistributor(draft, options, chargeWork);
  const byDraftId = new Map<NodeId, NodeId>();
  const byAlternative = new Map<string, NodeId>();
  // Children are processed from this work list, so that a long chain of types cannot overflow the stack.
  const pendingTasks: (() => void)[] = [];

  const addNode = (node: Node): NodeId => nodes.push(node) - 1;
  const getLabel = ({ name, description, docMetadata }: TypeLabel = {}): TypeLabel => ({
    name,
    description: annotated ? description : undefined,
    docMetadata: annotated ? docMetadata : undefined,
  });

  function resolveNode(draftId: NodeId): NodeId {
    let id = byDraftId.get(draftId);
    if (id === undefined) {
      const inhabited = removeSubsumedAlternatives(distributor.getAlternatives(draftId).filter(isInhabited));
      chargeWork(inhabited.length, getGrowthSize(inhabited));
      const members = inhabited.map(addAlternative);
      id = members.length === 1 ? getAt(members, 0) : addNode({ kind: 'union', members, ...getLabel(draft[draftId]) });
      byDraftId.set(draftId, id);
    }
    return id;
  }

  function isInhabited({ members }: Alternative): boolean {
    return members.every(
      (member) =>
        member.kind !== 'object' ||
        member.properties.every(({ optional, type }) => optional || distributor.getAlternatives(type).length > 0),
    );
  }

  function addAlternative(alternative: Alternative): NodeId {
    const { sourceIds, members } = alternative;
    if (members.length === 0) return addNode({ kind: 'unknown' });
    if (members.length === 1 && sourceIds.length === 0) return addNode(getAt(members, 0));
    const identity = getAlternativeKey(alternative);
    let id = byAlternative.get(identity);
    if (id === undefined) {
      // An array or a built-in in an intersection has keys that are not listed, so `exact` cannot apply to its other
      // members.
      id =
        members.length === 1
          ? addMember({ ...getAt(members, 0), ...getLabel(alternative) }, exact)
          : addNode({
              kind: 'intersection',
              members: members.map((member) => addMember(member, false)),
              ...getLabel(alternative),
            });
      byAlternative.set(identity, id);
    }
    return id;
  }

  function addMember(member: Node, isExact: boolean): NodeId {
    const id = addNode(member);
    pendingTasks.push(() => {
      const current = getAt(nodes, id);
      chargeWork(1 + getChildren(current).length);
      const node = current.kind === 'object' ? finishObject(current, isExact) : mapChildren(current, resolveNode);
      nodes[id] = annotated ? node : stripAnnotations(node);
    });
    return id;
  }

  function finishObject(member: ObjectNode, isExact: boolean): ObjectNode {
    const hasIndexes = member.patterns.length > 0 || member.rest !== undefined || member.symbols !== undefined;
    const node = mapChildren(
      hasIndexes ? foldIndexSignatures(member, distributor.intersect) : member,
      resolveNode,
    ) as ObjectNode;
    const rest = node.rest ?? (isExact && !isOpenObject(member) ? NEVER_ID : undefined);
    const wouldThrow = node.objectKind === 'object' && node.properties.some(({ key }) => throwsOnFunctions(key));
    return {
      ...getLabel(node),
      kind: 'object',
      objectKind: wouldThrow ? 'nonFunction' : node.objectKind,
      properties: member.factory ? node.properties : node.properties.map(stripInitializerFlag),
      unreadKeys: rest === undefined && node.patterns.length === 0 && !annotated ? [] : node.unreadKeys,
      patterns: node.patterns,
      rest,
      symbols: node.symbols,
      ...(annotated && {
        privateKeys: member.privateKeys,
        passThrough: getPassThroughPolicy(member, (type) =>
          distributor.getAlternatives(type).map(({ members }) => members),
        ),
        isError: member.isError,
        factory: member.factory,
      }),
    };
  }

  return (draftId) => {
    const id = resolveNode(draftId);
    for (let task = pendingTasks.pop(); task; task = pendingTasks.pop()) task();
    return id;
  };
}

/** Only a class has initializers. On other types the flag would prevent equal nodes from being merged. */
function stripInitializerFlag(property: Property): Property {
  return property.ignoresInitializer ? { ...property, ignoresInitializer: undefined } : property;
}

/** Removes the alternatives that a wider one subsumes, and replaces `true | false` with `boolean`. */
function removeSubsumedAlternatives(alternatives: readonly Alternative[]): readonly Alternative[] {
  if (alternatives.length < 2) return alternatives;
  const unknownAlternative = alternatives.find(({ members }) => members.length === 0);
  if (unknownAlternative) return [unknownAlternative];

  const primitives = new Set<PrimitiveName>();
  const booleans = new Set<string>();
  for (const { members } of alternatives) {
    const member = members.length === 1 ? getAt(members, 0) : undefined;
    if (member?.kind === 'primitive') primitives.add(member.type);
    if (member?.kind === 'literal' && member.type === 'boolean') booleans.add(member.text);
  }
  if (booleans.size === 2) primitives.add('boolean');
  const isSubsumed = (member: Node): boolean =>
    member.kind === 'text' ? primitives.has('string') : 'type' in member && primitives.has(member.type);
  return [
    ...[...primitives].map((type): Alternative => ({ sourceIds: [], members: [{ kind: 'primitive', type }] })),
    ...removeDuplicateEnumValues(alternatives.filter(({ members }) => !members.some(isSubsumed))),
  ];
}

/** Enum members with the same value differ only in `order`, which would prevent them from being merged. */
function removeDuplicateEnumValues(alternatives: readonly Alternative[]): readonly Alternative[] {
  const getOrder = ({ members: [member] }: Alternative): number =>
    (member?.kind === 'literal' ? member.order : undefined) ?? Infinity;
  const minimumOrders = new Map<string | undefined, number>();
  for (const alternative of alternatives)
    minimumOrders.set(
      getLiteralKey(alternative),
      Math.min(getOrder(alternative), minimumOrders.get(getLiteralKey(alternative)) ?? Infinity),
    );
  return alternatives.filter(
    (alternative) =>
      getLiteralKey(alternative) === undefined ||
      getOrder(alternative) === minimumOrders.get(getLiteralKey(alternative)),
  );
}
