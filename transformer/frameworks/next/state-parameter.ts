// Identifies the parameter that receives the previous state of `useActionState`. That value is a result of the action
// itself, and may echo the invalid input that the action reported.
import type { Node, NodeId } from '../../../runtime/graph/nodes.js';
import type { ActionDeclaration } from './action-sites.js';
import type { DeclaredSignature } from '../../typescript/declarations.js';
import type { Type, Types } from '../../typescript/port.js';
import { getMembers } from '../../read/markers.js';
import { createAliasNode } from '../../read/read-context.js';

export interface StateParameter {
  readonly index: number;
  /** False if the action never reads it, so that it need not be checked. */
  readonly isRead: boolean;
}

const FEEDBACK_KEY = /^(?:errors?|\w+Errors?|issues|message|success|ok|values)$/;

/**
 * The state is the parameter before the payload, and accepts the action's result. So does the first parameter of
 * `update(user: User, patch: Patch): Promise<User>`, whose constraints must hold, so a second indication is required.
 */
export function findStateParameter(
  signature: DeclaredSignature,
  { mayReadParameter }: ActionDeclaration,
  types: Types,
): StateParameter | undefined {
  const { parameters } = signature;
  const index = Math.max(parameters.length - 2, 0);
  const [state, payload] = parameters.slice(index);
  if (!state || state.isRest) return undefined;
  const { type } = state.declared;
  const objects = getMembers(type, 'union', types).filter((member) => types.getView(member).kind === 'object');
  if (objects.length === 0 || !acceptsResult(type, signature.result().type, types)) return undefined;
  if (payload && !mayReadParameter(index)) return { index, isRead: false };

  const indications = [
    payload !== undefined && types.getGlobal(payload.declared.type)?.path.join() === 'FormData',
    /state$/i.test(state.name) || [type, ...objects].some((member) => /State$/.test(types.getNames(member)[0] ?? '')),
    objects.some((member) =>
      types.getShape(member).members.some(({ key }) => typeof key === 'string' && FEEDBACK_KEY.test(key)),
    ),
  ];
  const isState = /^_*prev(?:ious)?(?:State|Result)?$/.test(state.name) || indications.filter(Boolean).length >= 2;
  return isState ? { index, isRead: true } : undefined;
}

function acceptsResult(stateType: Type, resultType: Type, types: Types): boolean {
  const [awaited] = types.getGlobal(resultType)?.path.join() === 'Promise' ? types.getTypeArguments(resultType) : [];
  return awaited !== undefined && types.getView(awaited).kind !== 'anything' && types.isAssignable(awaited, stateType);
}

/**
 * Returns a function that removes from a node whatever the compiler did not check when the action returned the state.
 * Markers and tags do not affect assignability, and `NaN` is a `number`.
 */
export function createConstraintRemover(addNode: (node: Node) => NodeId): (node: Node) => Node {
  const anyNumber: Node = { kind: 'primitive', type: 'number' };
  const base = addNode(anyNumber);
  return (node) => {
    if (node.kind === 'refined') return createAliasNode(node.base);
    if (node !== anyNumber && node.kind === 'primitive' && node.type === 'number')
      return { kind: 'refined', base, constraints: [], annotations: { allowsNonFinite: true } };
    if (node.kind !== 'object') return node;
    return { ...node, patterns: node.patterns.map((pattern) => ({ ...pattern, constraints: undefined })) };
  };
}
