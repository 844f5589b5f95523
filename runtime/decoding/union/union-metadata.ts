// Determines which unions need the general algorithm, `decodeUnion`, and builds the metadata that it reads.
import { buildNestingMetadata, buildFieldMetadata } from '../../coercion/build-metadata.js';
import {
  getLayers,
  getProperties,
  getRefinement,
  partitionMembers,
  getDiscriminantValues,
  getUnrefinedNode,
} from '../../graph/node-queries.js';
import type { NodeId, Node, Property, UnionNode } from '../../graph/nodes.js';
import { getAt } from '../../graph/traversal.js';
import { getValueKinds, OBJECT_KINDS, acceptsUndefined } from '../../graph/value-kinds.js';
import { describeType } from '../../issues/describe-type.js';
import { getAcceptedKinds, type DecoderMode, type Nodes } from '../plan/decoder-mode.js';
import { isCompleteRoute, planUnion } from './dispatch-plan.js';
import {
  ACCEPTS_INSTANCES,
  HAS_TRANSFORM,
  IS_ARRAY_MEMBER,
  IS_OBJECT_TYPE,
  type MemberMetadata,
  type UnionMetadata,
} from './union-table.js';

/** Whether the union `id` needs `decodeUnion` for some value. */
export function isGeneralUnion(nodes: Nodes, id: NodeId, mode: DecoderMode): boolean {
  return planUnion(nodes, id, mode).branches.some(({ route, isShortcut }) => isShortcut || !isCompleteRoute(route));
}

/** Whether a type among `ids` may join several copies of one object. */
export function hasMerges(nodes: Nodes, ids: readonly NodeId[], mode: DecoderMode): boolean {
  return ids.some((id) => {
    const node = getAt(nodes, id);
    if (node.kind === 'object') return node.patterns.length > 1;
    if (!('members' in node)) return false;
    const objectCount = node.members.filter(
      (member) => getValueKinds(getAt(nodes, member), nodes) & OBJECT_KINDS,
    ).length;
    return objectCount > 1 && (node.kind === 'intersection' || isGeneralUnion(nodes, id, mode));
  });
}

/** Returns the metadata of the union or literal `id` for `decodeUnion`, as plain data. */
export function getUnionMetadata(nodes: Nodes, id: NodeId, mode: DecoderMode): UnionMetadata {
  const { literals, others } = partitionMembers(nodes, id);
  const node = getAt(nodes, id);
  const { discriminantKeys = [] } = node as Partial<UnionNode>;
  const objects = getLayers(nodes, id).filter((layer) => layer.kind === 'object');
  const readsFields =
    objects.length > 0 &&
    mode.coercionModes.some((coercionMode) => !coercionMode.isChecking && !coercionMode.isEncoding);
  return [
    describeType(nodes, node),
    literals,
    others.map((member) => getMemberMetadata(nodes, member, discriminantKeys, mode)),
    discriminantKeys,
    node.recursion !== undefined,
    readsFields ? buildNestingMetadata(nodes, objects) : undefined,
    readsFields && mode.coercionModes.some((coercionMode) => coercionMode.reshape)
      ? buildFieldMetadata(nodes, objects)
      : undefined,
  ];
}

function getMemberMetadata(
  nodes: Nodes,
  id: NodeId,
  discriminantKeys: readonly string[],
  mode: DecoderMode,
): MemberMetadata {
  const layers = getLayers(nodes, id);
  const shape = getUnrefinedNode(nodes, id);
  const acceptsInstances = (layer: Node): boolean =>
    layer.kind === 'instance' ||
    layer.kind === 'predicate' ||
    (layer.kind === 'object' && layer.passThrough !== undefined);
  const flags =
    (layers.some(({ kind }) => kind === 'array' || kind === 'set') ? IS_ARRAY_MEMBER : 0) |
    (shape.kind === 'object' ? IS_OBJECT_TYPE : 0) |
    (layers.some(acceptsInstances) ? ACCEPTS_INSTANCES : 0) |
    (mode.transforms && getRefinement(nodes, id).transforms.length > 0 ? HAS_TRANSFORM : 0);
  const kinds = shape.kind === 'predicate' ? 0 : getValueKinds(getAt(nodes, id), nodes);
  const acceptedKinds = getAcceptedKinds(nodes, id, mode);
  const properties = getProperties(nodes, id).filter(
    ({ key, ignoresPrototype }) => typeof key === 'string' && !ignoresPrototype,
  );
  if (properties.length === 0) return [flags, kinds, acceptedKinds];

  const hasInitializers = shape.kind === 'object' && shape.factory !== undefined;
  const isRequired = (property: Property): boolean =>
    !hasInitializers &&
    !property.optional &&
    !property.default &&
    acceptsUndefined(getAt(nodes, property.type), nodes) !== 'yes';
  const getKeys = (required: boolean): string[] =>
    properties.filter((property) => isRequired(property) === required).map(({ key }) => key as string);
  return [
    flags,
    kinds,
    acceptedKinds,
    getKeys(true),
    getKeys(false),
    discriminantKeys.map((key) => getDiscriminantValues(nodes, id, key)),
  ];
}
