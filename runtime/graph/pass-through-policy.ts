import { isOpenObject } from './intersect-nodes.js';
import type { PassThroughPolicy, Node, NodeId, ObjectNode, Property } from './nodes.js';

/**
 * Returns the alternatives of `type`, each as the nodes that a value must all match. None is a union or an
 * intersection.
 */
type AlternativeResolver = (type: NodeId) => readonly (readonly Node[])[];

/** Returns which values of the unnormalized object type `node` `parse` may return without copying. */
export function getPassThroughPolicy(
  node: ObjectNode,
  getAlternatives: AlternativeResolver,
): PassThroughPolicy | undefined {
  const { properties, valueKeys } = node;
  if (node.factory) return undefined;
  if (node.objectKind === 'function') return 'all';
  // A request body can match `Error`, which requires no method, so only instances pass through.
  if (isOpenObject(node) && node.rest === undefined) return node.isError ? 'instances' : 'all';
  if (node.omitsKeys) return undefined;
  if (node.isError) return 'clean';
  const isFunction = (alternative: readonly Node[]): boolean =>
    alternative.some((member) =>
      member.kind === 'refined'
        ? getAlternatives(member.base).every(isFunction)
        : member.kind === 'object' && member.objectKind === 'function',
    );
  const hasMethods = properties.some(({ optional, type }) => !optional && getAlternatives(type).every(isFunction));
  const isField = ({ key, type }: Property): boolean =>
    typeof key === 'string' &&
    !valueKeys?.includes(key) &&
    !getAlternatives(type).every((alternative) => isFunction(alternative) || isUndefined(alternative));
  const hasFields = node.rest !== undefined || node.patterns.length > 0 || properties.some(isField);
  if (valueKeys && !hasFields && (hasMethods || valueKeys.length > 0)) return 'instances';
  return hasMethods ? 'clean' : undefined;
}

function isUndefined(alternative: readonly Node[]): boolean {
  return alternative.some((member) => member.kind === 'primitive' && member.type === 'undefined');
}
