import { getAt } from '../../graph/traversal.js';
import { isFunctionNode, acceptsAnyKeys, getStringEncodedType } from '../../graph/serialized-forms.js';
import type { IntersectionNode, Node, NodeId } from '../../graph/nodes.js';
import { hasReader } from '../../coercion/coercion-mode.js';
import { isEncodingMode, type DecoderMode, type Nodes } from './decoder-mode.js';

/** How to decode members that could not be normalized to one node, such as an array with properties. */
export interface IntersectionPlan {
  /** The members whose results are joined. With none, the input is the result. */
  readonly decoded: readonly NodeId[];
  /** The members that only check the result or, in an encoder, the input. */
  readonly checked: readonly NodeId[];
  /** Whether the result is a copy, as opposed to a value such as a `Date` or a class instance. */
  readonly isCopied: boolean;
}

const CONTAINER_KINDS: readonly Node['kind'][] = ['array', 'map', 'set', 'object'];

/** In an encoder, the members that pass the first matching test determine the JSON form. */
const JSON_FORM_TESTS: readonly ((node: Node) => boolean)[] = [
  (node) => getStringEncodedType(node) !== undefined,
  (node) => node.kind === 'primitive' || node.kind === 'literal' || node.kind === 'text',
  (node) => node.kind === 'refined' || node.kind === 'predicate',
  isFunctionNode,
  (node) => node.kind === 'map' || node.kind === 'set' || node.kind === 'array',
  (node) => node.kind === 'object' && !acceptsAnyKeys(node),
  () => true,
];

export function planIntersection(nodes: Nodes, { members }: IntersectionNode, mode: DecoderMode): IntersectionPlan {
  const getNode = (id: NodeId): Node => getAt(nodes, id);
  // Object types are checked last, so that a value which is not the expected built-in has no issues for missing
  // properties.
  const ids = members.toSorted(
    (left, right) => +(getNode(left).kind === 'object') - +(getNode(right).kind === 'object'),
  );
  const isCopied = ids.every((id) => CONTAINER_KINDS.includes(getNode(id).kind));
  const createPlan = (decoded: readonly NodeId[]): IntersectionPlan => ({
    decoded,
    checked: ids.filter((id) => !decoded.includes(id)),
    isCopied,
  });
  if (isEncodingMode(mode)) {
    const test = JSON_FORM_TESTS.find((candidate) => ids.map(getNode).some(candidate)) as (node: Node) => boolean;
    const writers = ids.filter((id) => test(getNode(id)));
    return createPlan(isCopied ? writers : writers.slice(0, 1));
  }
  if (isCopied) return createPlan(ids);
  // A `Buffer` is both a `Uint8Array` and an instance, and the reader of the instance creates both.
  const leaves = ids.filter((id) => !CONTAINER_KINDS.includes(getNode(id).kind));
  const convertible = leaves.filter((id) =>
    mode.coercionModes.some((coercionMode) => hasReader(getNode(id), coercionMode)),
  );
  const primary = convertible.find((id) => getNode(id).kind === 'instance') ?? convertible[0] ?? leaves[0];
  return createPlan(primary === undefined ? [] : [primary]);
}
