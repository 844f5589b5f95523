// Passes that run after the properties of every object type are resolved.
import { getAt } from '../../graph/traversal.js';
import { mayExistOnPrimitive } from '../../graph/property-keys.js';
import type { Node, NodeId, ObjectNode, Property } from '../../graph/nodes.js';
import type { GraphBuilder } from '../graph-builder.js';
import { getSameValueChildren } from '../size-limits.js';
import type { PropertyMarkers } from './read-intersection.js';

/** Returns a function that finds the value of the marker `field` on a type or on its members. */
function createMarkerFinder<Field extends keyof PropertyMarkers>(
  nodes: readonly Node[],
  field: Field,
): (id: NodeId) => PropertyMarkers[Field] {
  const valuesById = new Map<NodeId, PropertyMarkers[Field]>();
  return function findMarker(id): PropertyMarkers[Field] {
    const node = getAt(nodes, id);
    if (!valuesById.has(id))
      valuesById.set(
        id,
        (node as PropertyMarkers)[field] ??
          getSameValueChildren(node)
            .map(findMarker)
            .find((value) => value !== undefined),
      );
    return valuesById.get(id);
  };
}

/**
 * Moves each `Default` and `SerializedName` marker from a property's type to the property. A property that a mapped
 * type made optional has no default.
 */
export function assignPropertyMarkers({ nodes }: GraphBuilder): void {
  const findDefault = createMarkerFinder(nodes, 'default');
  const findSerializedName = createMarkerFinder(nodes, 'serializedName');
  const assignMarkers = (property: Property): Property => ({
    ...property,
    default: property.ignoresInitializer ? undefined : (findDefault(property.type) ?? property.default),
    serializedName: property.serializedName ?? findSerializedName(property.type),
  });
  nodes.forEach((node, id) => {
    if (node.kind === 'object') nodes[id] = { ...node, properties: node.properties.map(assignMarkers) };
  });
}

/** Adds `string` to each object type that a string is assignable to, such as `{ length: number }`. */
export function addAssignableStrings(builder: GraphBuilder): void {
  const { nodes } = builder;
  const acceptsPrimitive = (id: NodeId, type: string): boolean =>
    builder
      .getAlternatives(id)
      .some(({ members: [member] }) => !member || (member.kind === 'primitive' && member.type === type));
  const isSatisfiedByString = ({ key, optional, type }: Property): boolean =>
    key === 'length' ? acceptsPrimitive(type, 'number') : optional && !mayExistOnPrimitive(key);
  const acceptsString = (member: Node): member is ObjectNode =>
    member.kind === 'object' &&
    ['object', 'indexable', 'record'].includes(member.objectKind) &&
    member.properties.every(isSatisfiedByString) &&
    member.patterns.every(({ type }) => acceptsPrimitive(type, 'string'));
  const isNonRecord = (member: ObjectNode): boolean => member.objectKind !== 'record';
  const isStringAssignable = (node: Node): boolean => {
    const members =
      node.kind === 'intersection' && node.members.length > 1 ? node.members.map((id) => getAt(nodes, id)) : [node];
    return (
      members.every(acceptsString) &&
      members.every((member) => member.properties.length + member.patterns.length > 0) &&
      members.some(isNonRecord)
    );
  };
  for (const id of [...nodes.keys()].filter((id) => isStringAssignable(getAt(nodes, id)))) {
    const node = getAt(nodes, id);
    nodes[id] = { kind: 'union', members: [builder.addNode(node), builder.addPrimitive('string')], name: node.name };
  }
}
