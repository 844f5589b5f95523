import { adaptLimit } from '../../graph/keywords.js';
import { getAt } from '../../graph/traversal.js';
import { getValueKinds, OBJECT_KINDS } from '../../graph/value-kinds.js';
import type { Property, IntersectionNode, NodeId } from '../../graph/nodes.js';
import { mergeAnnotations } from '../../graph/annotations.js';
import type { GraphBuilder } from '../graph-builder.js';
import { excludePrimitives, type ResolverContext, type Marker, type ResolvedSyntax } from './resolver-context.js';
import { throwSyntaxError, type TypeSyntax } from './syntax.js';

/** Holds a `Default` or `SerializedName` marker until the property that has this type is known. Normalization removes the node. */
export type PropertyMarkerNode = IntersectionNode & PropertyMarkers;

export type PropertyMarkers = Pick<Property, 'default' | 'serializedName'>;

export function readIntersection(
  members: readonly TypeSyntax[],
  { builder, resolveSyntax }: ResolverContext,
): ResolvedSyntax {
  const resolvedMembers = members.map(resolveSyntax);
  // An alias that is used twice yields the same markers twice, so nested aliases would grow the list exponentially.
  const markers = [...new Set(resolvedMembers.flatMap((resolved) => (typeof resolved === 'number' ? [] : resolved)))];
  const typeIds = resolvedMembers.filter((resolved) => typeof resolved === 'number');
  if (typeIds.length === 0) return markers;
  const id = typeIds.length === 1 ? getAt(typeIds, 0) : intersectTypes(typeIds, builder);
  // To the compiler a marker is an object type, so the intersection excludes `null` and `undefined`.
  return markers.length > 0
    ? applyMarkers(excludePrimitives(['null', 'undefined'], id, builder), markers, builder)
    : id;
}

export function applyMarkers(base: NodeId, markers: readonly Marker[], builder: GraphBuilder): NodeId {
  for (const { location, name, targetTypes } of markers) {
    if (
      !targetTypes ||
      builder.getTargetTypes(base).every((targetType) => targetTypes.some((expected) => expected === targetType))
    )
      continue;
    const targetNames = targetTypes.map((targetType) => `${targetType}s`).join(' and ');
    throwSyntaxError(
      location,
      `${name} applies to ${targetNames}. Intersect it with such a type, as in (string & MinLength<1>)[] | null.`,
    );
  }
  const constraints = markers.flatMap(({ location, constraint }) => {
    const isBigInt = constraint && builder.getTargetTypes(base).includes('bigint');
    const adapted = constraint ? adaptLimit(constraint, isBigInt ? 'bigint' : 'number') : [];
    return 'expected' in adapted ? throwSyntaxError(location, `expected ${adapted.expected}`) : adapted;
  });
  const transforms = markers.flatMap(({ parser }) => parser ?? []);
  const [defaultMarker, duplicateDefault] = markers.filter((marker) => marker.default);
  if (duplicateDefault) throwSyntaxError(duplicateDefault.location, 'a type may have only one Default.');
  const annotations = mergeAnnotations(markers.map((marker) => marker.annotations));
  const id = markers.every((marker) => marker.default ?? marker.serializedName !== undefined)
    ? base
    : builder.addNode({
        kind: 'refined',
        base,
        // The caller's predicates run after the other constraints pass.
        constraints: constraints.sort((a, b) => +(a.name === 'satisfies') - +(b.name === 'satisfies')),
        transforms: transforms.length > 0 ? transforms : undefined,
        split: markers.find(({ split }) => split !== undefined)?.split,
        annotations,
      });
  const defaultValue = defaultMarker?.default ?? annotations?.fallback;
  const serializedName = markers.findLast((marker) => marker.serializedName !== undefined)?.serializedName;
  if (!defaultValue && serializedName === undefined) return id;
  const node: PropertyMarkerNode = { kind: 'intersection', members: [id], default: defaultValue, serializedName };
  return builder.addNode(node);
}

/** An object type that is intersected with a primitive is a brand, which does not exist at run time. */
function intersectTypes(typeIds: readonly NodeId[], builder: GraphBuilder): NodeId {
  const isPrimitive = (id: NodeId): boolean =>
    builder.getAlternatives(id).length > 0 &&
    (getValueKinds(getAt(builder.nodes, id), builder.nodes) & OBJECT_KINDS) === 0;
  const isBrand = (id: NodeId): boolean => {
    const node = getAt(builder.nodes, id);
    if (node.kind !== 'object' || node.patterns.length > 0 || node.isOpen) return false;
    return node.properties.length > 0 && (node.objectKind === 'object' || node.objectKind === 'record');
  };
  if (!typeIds.some(isBrand) || !typeIds.some(isPrimitive))
    return builder.addNode({ kind: 'intersection', members: typeIds });
  const members = typeIds
    .filter((id) => !isBrand(id))
    .map((id) => excludePrimitives(['null', 'undefined'], id, builder));
  return builder.addNode({ kind: 'intersection', members });
}
