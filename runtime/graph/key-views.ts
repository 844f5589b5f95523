// Serialized key names. A view is a graph with the same node ids, in which each `key` is the one that a decoder reads
// and `outputKeys` has the one that it writes. Dispatch, coercion, issue paths and JSON Schema then use the right names
// with no code of their own.
import { createDefaultValue, type Constraint, type DefaultValue } from './constraints.js';
import { getDeclaredKeys, getLayers, partitionMembers } from './node-queries.js';
import type { DocMetadata, Node, NodeId, ObjectNode, Property } from './nodes.js';
import { ignoresObjectPrototype, matchesKeyPattern, throwsOnFunctions } from './property-keys.js';
import { findAncestors } from './traversal.js';
import { getDiscriminantKeys } from './union-dispatch.js';

type Nodes = readonly Node[];

export type KeyView =
  /** Reads and writes declared keys. This is the graph itself. */
  | 'declared'
  /** Reads serialized names and writes declared keys. */
  | 'parse'
  /** Reads declared keys and writes serialized names. */
  | 'encode'
  /** Reads serialized names, and omits the predicates that would receive an object with those names. */
  | 'checkSerialized';

type RenamedProperty = Property & { readonly key: string; readonly serializedName: string };

function isRenamed(property: Property): property is RenamedProperty {
  return typeof property.key === 'string' && (property.serializedName ?? property.key) !== property.key;
}

function hasRenamedProperty(node: Node): boolean {
  return node.kind === 'object' && node.properties.some(isRenamed);
}

export function hasRenamedKeys(nodes: Nodes): boolean {
  return nodes.some(hasRenamedProperty);
}

/** Returns `nodes` without serialized names, for a value that keeps its declared keys. */
export function stripSerializedNames(nodes: Nodes): Nodes {
  if (!hasRenamedKeys(nodes)) return nodes;
  return nodes.map((node) =>
    node.kind === 'object'
      ? { ...node, properties: node.properties.map((property) => ({ ...property, serializedName: undefined })) }
      : node,
  );
}

export interface NameCollision {
  readonly keys: readonly [string, string];
  readonly serializedName: string;
}

/** Returns two keys of one object type in `nodes` that have the same serialized name, if there are any. */
export function findNameCollision(nodes: Nodes): NameCollision | undefined {
  for (const node of nodes) {
    if (node.kind !== 'object' || !hasRenamedProperty(node)) continue;
    const keysByName = new Map(
      node.unreadKeys.filter((key) => !node.privateKeys?.includes(key)).map((key) => [key, key]),
    );
    for (const { key, serializedName = key } of node.properties) {
      if (typeof key !== 'string' || typeof serializedName !== 'string') continue;
      const otherKey = keysByName.get(serializedName);
      if (otherKey !== undefined) return { keys: [otherKey, key], serializedName };
      keysByName.set(serializedName, key);
    }
  }
  return undefined;
}

const views = /* @__PURE__ */ new WeakMap<Nodes, Map<KeyView, Nodes>>();

/** Returns the cached `view` of the annotated graph `nodes`, or `nodes` itself if no key is renamed. */
export function getKeyView(nodes: Nodes, view: KeyView): Nodes {
  if (view === 'declared') return nodes;
  const viewsOfGraph = views.get(nodes) ?? new Map<KeyView, Nodes>();
  const result = viewsOfGraph.get(view) ?? createKeyView(nodes, view);
  views.set(nodes, viewsOfGraph.set(view, result));
  return result;
}

function createKeyView(nodes: Nodes, view: KeyView): Nodes {
  const affectedIds = findAncestors(nodes, hasRenamedProperty);
  if (affectedIds.size === 0) return nodes;
  if (view === 'encode') return nodes.map((node) => (node.kind === 'object' ? toEncodeObject(node) : node));

  const viewNodes = nodes.map((declaredNode, id): Node => {
    if (!affectedIds.has(id)) return declaredNode;
    const node = renameExampleKeys(declaredNode, id, nodes);
    if (node.kind === 'object') return toParseObject(node, nodes, affectedIds);
    if (node.kind !== 'refined') return node;
    const constraints =
      view === 'parse'
        ? node.constraints.map((constraint) => toParseConstraint(constraint, node.base, nodes))
        : node.constraints.filter(({ name }) => name !== 'satisfies');
    return { ...node, constraints };
  });
  return viewNodes.map((node, id) => {
    if (node.kind !== 'union' || !affectedIds.has(id)) return node;
    const discriminantKeys = getDiscriminantKeys(node.members, viewNodes);
    return { ...node, discriminantKeys: discriminantKeys.length > 0 ? discriminantKeys : undefined };
  });
}

/** Returns `node` with `outputKeys`, and with the `reservedKeys` that they imply. */
function addOutputKeys(node: ObjectNode, outputKeys: NonNullable<ObjectNode['outputKeys']>): ObjectNode {
  if (outputKeys.length === 0) return node;
  const inputKeys = new Set(getDeclaredKeys(node));
  const reservedKeys = outputKeys.map(([, outputKey]) => outputKey).filter((key) => !inputKeys.has(key));
  return { ...node, outputKeys, reservedKeys };
}

function toEncodeObject(node: ObjectNode): ObjectNode {
  return addOutputKeys(
    node,
    node.properties.filter(isRenamed).map(({ key, serializedName }) => [key, serializedName]),
  );
}

function toParseObject(node: ObjectNode, nodes: Nodes, affectedIds: ReadonlySet<NodeId>): ObjectNode {
  const toSerializedDefault = (defaultValue: DefaultValue, type: NodeId): DefaultValue =>
    defaultValue.isBigInt || !affectedIds.has(type)
      ? defaultValue
      : { ...defaultValue, text: JSON.stringify(renameKeys(createDefaultValue(defaultValue), [type], nodes)) };
  const properties = node.properties.map((property): Property => {
    const renamed = {
      ...(affectedIds.has(property.type) ? renameExampleKeys(property, property.type, nodes) : property),
      key: isRenamed(property) ? property.serializedName : property.key,
      serializedName: undefined,
      default: property.default && toSerializedDefault(property.default, property.type),
    };
    return { ...renamed, ignoresPrototype: ignoresObjectPrototype(renamed) || undefined };
  });
  const renamed = node.properties.filter(isRenamed);
  const names = new Set(renamed.map(({ serializedName }) => serializedName));
  const isUnused = (key: string): boolean => !names.has(key);
  const mayThrow = node.objectKind === 'object' && properties.some(({ key }) => throwsOnFunctions(key));
  return addOutputKeys(
    {
      ...node,
      objectKind: mayThrow ? 'nonFunction' : node.objectKind,
      properties,
      unreadKeys: node.unreadKeys.filter(isUnused),
      privateKeys: node.privateKeys?.filter(isUnused),
      // An input with serialized names always needs a copy.
      passThrough: node.passThrough === 'clean' ? undefined : node.passThrough,
    },
    renamed.map(({ key, serializedName }) => [serializedName, key]),
  );
}

/** A predicate's `dependencies` are compared with the segments of issue paths. */
function toParseConstraint(constraint: Constraint, base: NodeId, nodes: Nodes): Constraint {
  if (constraint.name !== 'satisfies') return constraint;
  const renamed = getLayers(nodes, base).flatMap((layer) =>
    layer.kind === 'object' ? layer.properties.filter(isRenamed) : [],
  );
  const getNames = (key: string): string[] => {
    const names = renamed.filter((property) => property.key === key).map(({ serializedName }) => serializedName);
    return names.length > 0 ? names : [key];
  };
  return { ...constraint, dependencies: constraint.dependencies?.flatMap(getNames) };
}

/** Returns the node or property `owner` with serialized names in its examples, which are values of `type`. */
function renameExampleKeys<Owner extends { readonly docMetadata?: DocMetadata | undefined }>(
  owner: Owner,
  type: NodeId,
  nodes: Nodes,
): Owner {
  const { docMetadata } = owner;
  if (!docMetadata?.examples) return owner;
  const examples = docMetadata.examples.map((text) => {
    try {
      return JSON.stringify(renameKeys(JSON.parse(text), [type], nodes));
    } catch {
      // An example may also be an unquoted string or source code.
      return text;
    }
  });
  return { ...owner, docMetadata: { ...docMetadata, examples } };
}

/** Returns the JSON `value`, which has one of `types`, with its declared keys replaced by serialized names. */
function renameKeys(value: unknown, types: readonly NodeId[], nodes: Nodes): unknown {
  if (typeof value !== 'object' || value === null) return value;
  // A default may also be the argument of a transform.
  const layers = types
    .flatMap((type) => getLayers(nodes, type))
    .flatMap((layer) => {
      const input = layer.kind === 'refined' ? layer.transforms?.[0]?.input : undefined;
      return input === undefined ? layer : getLayers(nodes, input);
    });
  if (Array.isArray(value)) {
    const getElementTypes = (index: number): NodeId[] =>
      layers.flatMap((layer) =>
        layer.kind === 'array'
          ? (layer.tail[index - value.length + layer.tail.length] ?? layer.head[index] ?? layer.rest ?? [])
          : [],
      );
    return value.map((element, index) => renameKeys(element, getElementTypes(index), nodes));
  }
  const objects = layers.filter((layer) => layer.kind === 'object');
  const candidates = objects.filter((object) => mayMatchObject(value, object, nodes));
  const entries = Object.entries(value).map(([key, child]: [string, unknown]) => {
    const properties = candidates.flatMap((object) => object.properties.filter((property) => property.key === key));
    const childTypes =
      properties.length > 0
        ? properties.map(({ type }) => type)
        : candidates.flatMap(
            ({ patterns, rest }) => patterns.find((pattern) => matchesKeyPattern(pattern, key))?.type ?? rest ?? [],
          );
    return [properties[0]?.serializedName ?? key, renameKeys(child, childTypes, nodes)];
  });
  return Object.fromEntries(entries);
}

/** Whether `value` has the required keys and the discriminants of `object`. */
function mayMatchObject(value: object, object: ObjectNode, nodes: Nodes): boolean {
  return object.properties.every(({ key, type, optional, default: defaultValue }) => {
    if (typeof key !== 'string' || !Object.hasOwn(value, key)) return optional || defaultValue !== undefined;
    const { literals, others } = partitionMembers(nodes, type);
    return others.length > 0 || literals.includes((value as Record<string, unknown>)[key]);
  });
}
