import { getAt } from '../../graph/traversal.js';
import type { Constraint, DefaultValue } from '../../graph/constraints.js';
import type { TargetType } from '../../graph/keywords.js';
import {
  NEVER,
  type Node,
  type NodeId,
  type Annotations,
  type Transform,
  type PrimitiveName,
} from '../../graph/nodes.js';
import type { GraphBuilder } from '../graph-builder.js';
import { throwSyntaxError, type SourceLocation, type TypeSyntax, type SyntaxByKind } from './syntax.js';

/** One use of a marker, or of a function in the `checks` option. */
export interface Marker extends MarkerEffect {
  readonly location: SourceLocation;
  readonly name: string;
}

export interface MarkerEffect {
  /** The types that the marker applies to. It is absent if the marker applies to any type. */
  readonly targetTypes?: readonly (TargetType | 'object')[];
  readonly constraint?: Constraint;
  readonly parser?: Transform;
  readonly split?: string | false;
  readonly default?: DefaultValue;
  readonly serializedName?: string | undefined;
  readonly annotations?: Annotations;
}

/** A type, or markers that are not yet intersected with a type. */
export type ResolvedSyntax = NodeId | readonly Marker[];

/** The state for resolving syntax in one scope. */
export interface ResolverContext {
  readonly builder: GraphBuilder;
  readonly checks: ReadonlyMap<string, (...args: unknown[]) => unknown>;
  readonly resolveSyntax: (syntax: TypeSyntax) => ResolvedSyntax;
  /** Resolves a type immediately, so that its node can be inspected. */
  readonly getNodeId: (syntax: TypeSyntax) => NodeId;
  /** Reserves an id for a property or element type and resolves it later, since it may be the enclosing type. */
  readonly deferType: (syntax: TypeSyntax) => NodeId;
}

export function assertArgumentCount(
  { location, name, args }: SyntaxByKind<'name'>,
  minCount: number,
  maxCount = minCount,
): void {
  if (args.length >= minCount && args.length <= maxCount) return;
  const count = minCount === maxCount ? `${maxCount}` : `${minCount} to ${maxCount}`;
  throwSyntaxError(location, `expected ${count} argument${count === '1' ? '' : 's'} for ${name}, got ${args.length}`);
}

/**
 * Returns a copy of the type `id` with `replace` applied to each node that is not a union, an intersection or a
 * refinement.
 */
export function mapLeaves(id: NodeId, builder: GraphBuilder, replace: (leaf: Node) => Node): NodeId {
  // This throws if the type is too deep to traverse recursively.
  builder.getAlternatives(id);
  const copyNode = (nodeId: NodeId): NodeId => {
    const node = getAt(builder.nodes, nodeId);
    if (node.kind === 'refined') {
      const base = copyNode(node.base);
      return base === node.base ? nodeId : builder.addNode({ ...node, base, name: undefined });
    }
    if (!('members' in node)) {
      const leaf = replace(node);
      return leaf === node ? nodeId : builder.addNode(leaf);
    }
    const members = node.members.map(copyNode);
    const isSame = members.every((member, index) => member === node.members[index]);
    return isSame ? nodeId : builder.addNode({ ...node, members, name: undefined });
  };
  return copyNode(id);
}

export function excludePrimitives(types: readonly PrimitiveName[], id: NodeId, builder: GraphBuilder): NodeId {
  return mapLeaves(id, builder, (leaf) => (leaf.kind === 'primitive' && types.includes(leaf.type) ? NEVER : leaf));
}

export function addUndefined(id: NodeId, builder: GraphBuilder): NodeId {
  return builder.addUnion([id, builder.addPrimitive('undefined')]);
}
