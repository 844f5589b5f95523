import { getSymbolKeys } from '../checks/objects.js';
import { getElementType, acceptsLength } from '../graph/node-queries.js';
import type { NodeId } from '../graph/nodes.js';
import { createIndexSignatureLookup, isPropertyPresent } from './object-keys.js';
import { createKindTest, type ShapeNode } from './kind-tests.js';
import { resolveKey, type PropertyBag, type LinkedGraph } from './linked-graph.js';

/** A child of a value, and the node that it must match. In a `Map`, `entryRole` distinguishes a key from a value. */
export interface ChildValue {
  readonly id: NodeId;
  readonly value: unknown;
  readonly segment: PropertyKey;
  readonly entryRole?: 'key' | 'value';
}

/** Returns the direct children of `value` that `node` reads. */
export function getChildValues(graph: LinkedGraph, node: ShapeNode, value: unknown): ChildValue[] {
  if (!createKindTest(graph, node)(value)) return [];
  switch (node.kind) {
    case 'object': {
      const object = value as PropertyBag;
      const createChild = (segment: PropertyKey, id: NodeId): ChildValue => ({ id, value: object[segment], segment });
      const indexes = createIndexSignatureLookup(node);
      const { symbols } = node;
      return [
        ...node.properties.flatMap((property) => {
          const child = createChild(resolveKey(graph, property), property.type);
          return isPropertyPresent(object, child.segment, child.value, property) ? child : [];
        }),
        ...(indexes
          ?.getUndeclaredKeys(object)
          .flatMap((key) => indexes.getSignatures(key).map(({ type }) => createChild(key, type))) ?? []),
        ...(symbols === undefined ? [] : getSymbolKeys(object).map((key) => createChild(key, symbols))),
      ];
    }
    case 'array': {
      const items = value as unknown[];
      if (!acceptsLength(node, items.length)) return [];
      return Array.from(items, (element, segment) => ({
        id: getElementType(node, segment, items.length),
        value: element,
        segment,
      }));
    }
    case 'map':
      return [...(value as Map<unknown, unknown>)].flatMap(([key, childValue], segment): ChildValue[] => [
        { id: node.key, value: key, segment, entryRole: 'key' },
        { id: node.value, value: childValue, segment, entryRole: 'value' },
      ]);
    case 'set':
      return Array.from(value as Set<unknown>, (element, segment) => ({ id: node.element, value: element, segment }));
    default:
      return [];
  }
}
