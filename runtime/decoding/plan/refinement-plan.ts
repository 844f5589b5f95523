import { getAt } from '../../graph/traversal.js';
import type { Constraint, SatisfiesConstraint } from '../../graph/constraints.js';
import { getConversion } from '../../graph/serialized-forms.js';
import type { Conversion, NodeId } from '../../graph/nodes.js';
import { describeRefinement } from '../../issues/describe-constraint.js';
import type { Refinement } from '../../issues/refinement-issues.js';
import type { Nodes } from './decoder-mode.js';
import type { KeyPathTable } from '../../issues/key-paths.js';

type RefinementArguments = readonly [Refinement[1], Refinement[2], Refinement[3], Refinement[4], Refinement[5]];

export function isAsyncRefinement(constraint: Constraint): boolean {
  return constraint.name === 'satisfies' && constraint.isAsync === true;
}

/**
 * Returns the plain data that follows the predicate in the `Refinement` for `constraint`, which applies to the type
 * `base`. `pathTable` is the result of `buildKeyPathTable` for that type, in a parser.
 */
export function getRefinementArguments(
  nodes: Nodes,
  base: NodeId,
  constraint: SatisfiesConstraint & Constraint,
  pathTable: KeyPathTable | undefined,
): RefinementArguments {
  const { key, dependencies } = constraint;
  const inputKey = pathTable?.[0]?.[0].find(([declaredKey]) => declaredKey === key)?.[1] ?? key;
  const [expected, message, , title] = describeRefinement(nodes, base, { ...constraint, key: inputKey });
  return [expected, message, key, title, dependencies];
}

/** Returns the `EncodeWith` or the codec that serializes the type `id`, if it has one. */
export function findConversion(nodes: Nodes, id: NodeId): (Conversion & { readonly isCodec: boolean }) | undefined {
  const node = getAt(nodes, id);
  const conversion = getConversion(node);
  if (conversion) return { ...conversion, isCodec: node.kind === 'predicate' };
  return node.kind === 'refined' ? findConversion(nodes, node.base) : undefined;
}
