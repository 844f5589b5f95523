import { getAt, getChildren } from '../graph/traversal.js';
import type { Node, NodeId, Reference } from '../graph/nodes.js';
import type { DescribedType, TypeDescription } from './type-description.js';
import { describeNode, type Describer } from './describe-node.js';

/**
 * An unnamed type is inlined, unless it is nested deeper than `MAX_DEPTH`, or is reused and longer than
 * `MAX_REPEATED_LENGTH`.
 */
const MAX_DEPTH = 40;
const MAX_REPEATED_LENGTH = 400;

/** Returns the JSON text of the description of the annotated graph `nodes`, whose root is its first node. */
export function writeDescription(nodes: readonly Node[]): string {
  const keys = new Map<NodeId, string>();
  const bodies = new Map<NodeId, DescribedType>();
  const inProgressIds = new Set<NodeId>();
  const useCounts = nodes.map(() => 0);
  for (const id of nodes.flatMap(getChildren)) useCounts[id] = getAt(useCounts, id) + 1;
  const [createDefinitionKey, createValueName] = [createNameGenerator(), createNameGenerator()];
  const valueNames = new Map<string, string>();
  const describer: Describer = { nodes, describeType, getValueName };

  function writeReference(id: NodeId): DescribedType {
    if (!keys.has(id)) keys.set(id, createDefinitionKey(getAt(nodes, id).name ?? ''));
    return { kind: 'ref', to: keys.get(id) as string };
  }

  function writeBody(id: NodeId): DescribedType {
    inProgressIds.add(id);
    if (!bodies.has(id)) bodies.set(id, describeNode(getAt(nodes, id), describer));
    inProgressIds.delete(id);
    return bodies.get(id) as DescribedType;
  }

  function describeType(id: NodeId): DescribedType {
    const node = getAt(nodes, id);
    if (getChildren(node).length === 0) return writeBody(id);
    if (node.name !== undefined || id === 0 || keys.has(id) || inProgressIds.has(id) || inProgressIds.size > MAX_DEPTH)
      return writeReference(id);
    const body = writeBody(id);
    return keys.has(id) || (getAt(useCounts, id) > 1 && JSON.stringify(body).length > MAX_REPEATED_LENGTH)
      ? writeReference(id)
      : body;
  }

  /** A module path is meaningless where the description is loaded, so values with equal names are numbered instead. */
  function getValueName(reference: Reference): string {
    const [identity, name] = [JSON.stringify([reference.module, reference.path]), reference.path.join('.')];
    if (!valueNames.has(identity)) valueNames.set(identity, createValueName(name));
    return valueNames.get(identity) as string;
  }

  const root = writeBody(0);
  const definitions: [string, DescribedType][] = [];
  // A Map's iterator also visits the entries that are added during the loop, so a long chain of types needs no
  // recursion.
  for (const [id, key] of keys) definitions.push([key, { ...writeBody(id), name: undefined }]);
  const description: TypeDescription = {
    version: 1,
    type: keys.has(0) ? writeReference(0) : root,
    definitions: definitions.length > 0 ? Object.fromEntries(definitions) : undefined,
  };
  return JSON.stringify(description);
}

function createNameGenerator(): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 && name !== '' ? name : `${name}#${count}`;
  };
}
