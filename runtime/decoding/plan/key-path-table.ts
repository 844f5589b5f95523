import { getLayers } from '../../graph/node-queries.js';
import type { Node, NodeId } from '../../graph/nodes.js';
import { findAncestors, getChildren } from '../../graph/traversal.js';
import type { KeyPathEntry, KeyPathTable } from '../../issues/key-paths.js';
import type { Nodes } from './decoder-mode.js';

/** Returns the types of the elements or index signature values of `node`. */
function getUnnamedChildren(node: Node): readonly NodeId[] {
  if (node.kind === 'object') return getChildren({ ...node, properties: [] });
  return node.kind === 'array' || node.kind === 'map' || node.kind === 'set' ? getChildren(node) : [];
}

/** Returns the table for the type `root` of a parser's key view, or `undefined` if it has no renamed keys. */
export function buildKeyPathTable(nodes: Nodes, root: NodeId): KeyPathTable | undefined {
  const affectedIds = findAncestors(nodes, (node) => node.kind === 'object' && node.outputKeys !== undefined);
  if (!affectedIds.has(root)) return undefined;
  const indexes = new Map([[root, 0]]);
  const getIndexes = (id: NodeId): number[] =>
    affectedIds.has(id) ? [indexes.get(id) ?? indexes.set(id, indexes.size).size - 1] : [];

  // The iterator also visits the entries that `getIndexes` adds.
  return Array.from(indexes.keys(), (id): KeyPathEntry => {
    const layers = getLayers(nodes, id);
    const properties = layers
      .filter((layer) => layer.kind === 'object')
      .flatMap((object) => {
        const declaredKeys = new Map(object.outputKeys);
        return object.properties.flatMap(({ key, type }) =>
          typeof key === 'string' ? [[declaredKeys.get(key) ?? key, key, ...getIndexes(type)] as const] : [],
        );
      });
    return [properties, layers.flatMap(getUnnamedChildren).flatMap(getIndexes)];
  });
}
