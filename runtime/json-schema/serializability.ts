// Determines which types can be represented in JSON.
import { getAt, getChildren } from '../graph/traversal.js';
import {
  getConversion,
  isFunctionNode,
  isOmittedFromJson,
  mayBeAbsent,
  getStringEncodedType,
  getSerializedShapes,
} from '../graph/serialized-forms.js';
import type { IntersectionNode, Node, NodeId, ObjectNode, Property, UnionNode } from '../graph/nodes.js';
import type { JsonSchemaDirection } from './types.js';

/** Thrown for a type that contains a type with no JSON representation. */
export class NoJsonFormError extends TypeError {
  readonly what: string;
  readonly path: NodeId[];

  constructor({ what, path }: UnserializableType, nodes: readonly Node[]) {
    const keys = path.slice(1).flatMap((id, index) => getPropertyKey(id, getAt(nodes, getAt(path, index))));
    super(
      `In ${getAt(nodes, 0).name ?? 'this type'}, ${what}` +
        `${keys.length > 0 ? `, at ${JSON.stringify(keys.join('.'))},` : ''} has no JSON form. ` +
        'Add a codec or EncodeWith, or exclude it with Omit or PropsOf.',
    );
    this.name = 'NoJsonFormError';
    this.what = what;
    this.path = path;
  }
}

function getPropertyKey(child: NodeId, parent: Node): string[] {
  const key = parent.kind === 'object' ? parent.properties.find(({ type }) => type === child)?.key : undefined;
  return typeof key === 'string' ? [key] : [];
}

export interface UnserializableType {
  /** A description of the type, such as `symbol`. */
  readonly what: string;
  /** The node ids from the root to the type. */
  readonly path: NodeId[];
}

/** `'written'` is for serialization, which must not lose data. A JSON Schema may be less precise than its type. */
type Purpose = JsonSchemaDirection | 'written';

/** Returns the type closest to `root` that has no JSON representation, if there is one. */
export function findUnserializableType(
  root: NodeId,
  nodes: readonly Node[],
  purpose: Purpose,
): UnserializableType | undefined {
  if (isPrimitive(getAt(nodes, root), 'undefined')) return { what: 'undefined', path: [root] };
  const parents = new Map<NodeId, NodeId | undefined>([[root, undefined]]);
  const getNodePath = (last: NodeId): NodeId[] => {
    const path: NodeId[] = [];
    for (let id: NodeId | undefined = last; id !== undefined; id = parents.get(id)) path.push(id);
    return path.reverse();
  };
  // A function can be omitted only as a property value, not as the root or an element.
  const mayBeFunction = (id: NodeId): boolean =>
    !hasInputTransform(getAt(nodes, id), purpose) && getSerializedShapes(nodes, id).some(isFunctionNode);
  if (mayBeFunction(root)) return { what: 'a function', path: [root] };
  // A Map's iterator also visits the entries that are added during the loop.
  for (const id of parents.keys()) {
    const node = getAt(nodes, id);
    const what = describeUnserializableNode(node, nodes, purpose);
    if (what !== undefined) return { what, path: getNodePath(id) };
    const children = getSerializedChildren(node, nodes, purpose);
    const functionId = isSerializedAsArray(node) ? children.find(mayBeFunction) : undefined;
    if (functionId !== undefined) return { what: 'a function', path: [...getNodePath(id), functionId] };
    for (const child of children) if (!parents.has(child)) parents.set(child, id);
  }
  return undefined;
}

function describeUnserializableNode(node: Node, nodes: readonly Node[], purpose: Purpose): string | undefined {
  if (getStringEncodedType(node) || getConversion(node)) return undefined;
  switch (node.kind) {
    case 'primitive':
      return node.type === 'symbol' ? node.type : undefined;
    case 'uniqueSymbol':
      return 'symbol';
    case 'builtIn':
      return node.builtIn;
    case 'instance':
      return node.name ?? node.classReference.path.join('.');
    case 'predicate':
      return node.name ?? `the type that ${node.predicate.path.join('.')} validates`;
    case 'object':
      return isFunctionNode(node) ? undefined : describeUnserializableObject(node, nodes);
    case 'intersection':
      return purpose === 'written' ? describeLostProperty(node, nodes) : undefined;
    default:
      return undefined;
  }
}

function describeUnserializableObject(
  { name, passThrough, isError, properties }: ObjectNode,
  nodes: readonly Node[],
): string | undefined {
  const required = properties.filter(({ optional }) => !optional);
  // Such an instance has state other than its fields. `Pick` or `PropsOf` opts in to serializing only the fields.
  if (passThrough === 'instances' && !isError) return name ?? 'a class with no public fields';
  if (
    passThrough === 'clean' &&
    required.some((property) => property.key === 'toJSON' && !isDataProperty(property, nodes))
  )
    return `${name ?? 'a type'}, which has its own toJSON,`;
  if (passThrough === 'all' && !isError && required.some((property) => !isDataProperty(property, nodes)))
    return name ?? 'a built-in';
  return required.some((property) => typeof property.key !== 'string' && isDataProperty(property, nodes))
    ? 'a symbol key'
    : undefined;
}

/**
 * Describes a property that is intersected with an array, a date or a similar type, whose JSON representation has no
 * properties.
 */
function describeLostProperty(node: IntersectionNode, nodes: readonly Node[]): string | undefined {
  const memberNodes = node.members.map((id) => getAt(nodes, id));
  if (
    memberNodes.some(getConversion) ||
    !memberNodes.some((member) => isSerializedAsArray(member) || getStringEncodedType(member))
  )
    return undefined;
  // The type argument of `Uint8Array<ArrayBuffer>` only specifies the backing buffer.
  const impliedKeys = memberNodes.some((member) => getStringEncodedType(member) === 'Uint8Array')
    ? /^(?:length|buffer|\d+)$/
    : /^(?:length|\d+)$/;
  const lostProperty = memberNodes
    .flatMap((member) => (member.kind === 'object' ? member.properties : []))
    .find(({ key, type }) => typeof key === 'string' && !impliedKeys.test(key) && isDataProperty({ type }, nodes));
  return lostProperty && `the property ${JSON.stringify(lostProperty.key)} of ${node.name ?? 'an array or a built-in'}`;
}

function isDataProperty({ type }: Pick<Property, 'type'>, nodes: readonly Node[]): boolean {
  return !getSerializedShapes(nodes, type).every(isOmittedFromJson);
}

function isSerializedAsArray({ kind }: Node): boolean {
  return kind === 'array' || kind === 'set' || kind === 'map';
}

/** The input of a `ParseWith` function is not restricted by the node's own type. */
function hasInputTransform(node: Node, purpose: Purpose): boolean {
  return purpose === 'input' && node.kind === 'refined' && node.transforms !== undefined;
}

/** Returns the children that must be serializable for `node` to be serializable. */
export function getSerializedChildren(node: Node, nodes: readonly Node[], purpose: Purpose): readonly NodeId[] {
  const conversion = getConversion(node);
  if (conversion) return [conversion.serializedType];
  switch (node.kind) {
    case 'refined':
      return hasInputTransform(node, purpose) ? [] : [node.base];
    case 'union':
      return node.members.filter((id) => !isImplicitMember(getAt(nodes, id), node, nodes));
    case 'intersection':
      return getSerializedMembers(node, nodes);
    case 'object': {
      const properties = node.properties.filter(({ key }) => typeof key === 'string');
      return isFunctionNode(node) ? [] : getChildren({ ...node, properties, symbols: undefined });
    }
    default:
      return getChildren(node);
  }
}

/** Returns the members of an intersection that determine its JSON representation. */
export function getSerializedMembers({ members }: IntersectionNode, nodes: readonly Node[]): readonly NodeId[] {
  const filterMembers = (test: (member: Node) => unknown): NodeId[] => members.filter((id) => test(getAt(nodes, id)));
  const [main] = [
    ...filterMembers(getConversion),
    ...filterMembers(getStringEncodedType),
    ...filterMembers(({ kind }) => kind === 'map' || kind === 'set'),
  ];
  return main === undefined ? members : [main];
}

/** Whether `member` is in the union only because `{}` accepts every primitive, or `String` accepts a boxed string. */
export function isImplicitMember(member: Node, { members }: UnionNode, nodes: readonly Node[]): boolean {
  const hasPrimitive = (type: string): boolean => members.some((id) => isPrimitive(getAt(nodes, id), type));
  if (member.kind === 'builtIn') return hasPrimitive(member.builtIn.toLowerCase());
  return (
    (isPrimitive(member, 'bigint') || isPrimitive(member, 'symbol')) &&
    ['bigint', 'symbol', 'string', 'number', 'boolean'].every(hasPrimitive) &&
    members.some((id) => getAt(nodes, id).kind === 'object')
  );
}

/** Whether `nodes` have a JSON representation that only the coercion mode `'json'` can parse. */
function needsJsonMode(nodes: readonly Node[]): boolean {
  return nodes.some((node) =>
    node.kind === 'object'
      ? node.properties.some((property) => !property.optional && mayBeAbsent(property, nodes))
      : node.kind === 'set' ||
        node.kind === 'map' ||
        !['Date', 'Temporal', undefined].includes(getStringEncodedType(node)),
  );
}

export function isPrimitive(node: Node, type: string): boolean {
  return node.kind === 'primitive' && node.type === type;
}

/** Returns the coercion mode in which `'~standard'` parses the values that its JSON Schema describes. */
export function getStandardCoercionMode(nodes: readonly Node[]): 'json' | 'dates' {
  return needsJsonMode(nodes) ? 'json' : 'dates';
}
