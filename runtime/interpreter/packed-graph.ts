// The compact serialization of an annotated graph in compiled output.
import type { Node, NodeId, Property } from '../graph/nodes.js';
import type { LinkedGraph } from './linked-graph.js';

/** A key, its type's id (bitwise complemented if the key is optional), and any other fields. */
type PackedProperty = [key: Property['key'], type: number, more?: Partial<Property>];

/**
 * Most nodes of a large graph are string literals, objects and unions, so those have compact forms. Other nodes are
 * unchanged.
 */
type PackedNode =
  | string
  | [kind: 0, name: string | 0, properties: PackedProperty[], more?: object]
  | [kind: 1, name: string | 0, members: readonly NodeId[], more?: object]
  | Node;

const PLAIN_OBJECT = { kind: 'object', objectKind: 'object', unreadKeys: [], patterns: [] };

export function packGraph(nodes: readonly Node[]): string {
  /** Returns the `fields` that differ from `defaults` as a one-element array, or an empty array if none do. */
  const packExtraFields = (fields: object, defaults: Record<string, unknown> = {}): [] | [object] => {
    const extraEntries = Object.entries(fields).filter(
      ([field, childValue]) => JSON.stringify(childValue) !== JSON.stringify(defaults[field]),
    );
    return extraEntries.length > 0 ? [Object.fromEntries(extraEntries)] : [];
  };
  const packProperty = ({ key, type, optional, ...fields }: Property): PackedProperty => [
    key,
    optional ? ~type : type,
    ...packExtraFields(fields),
  ];
  return JSON.stringify(
    nodes.map((node): PackedNode => {
      if (node.kind === 'literal' && node.type === 'string' && node.description === undefined) return node.text;
      if (node.kind === 'object') {
        const { name, properties, ...fields } = node;
        return [0, name ?? 0, properties.map(packProperty), ...packExtraFields(fields, PLAIN_OBJECT)];
      }
      if (node.kind !== 'union') return node;
      const { name, members, ...fields } = node;
      return [1, name ?? 0, members, ...packExtraFields(fields, { kind: 'union' })];
    }),
  );
}

export function unpackGraph(text: string, values: readonly unknown[] = []): LinkedGraph {
  const nodes = (JSON.parse(text) as PackedNode[]).map((node) => {
    if (typeof node === 'string') return { kind: 'literal', type: 'string', text: node };
    if (!Array.isArray(node)) return node;
    const fields = { name: node[1] || undefined, ...node[3] };
    if (node[0] === 1) return { kind: 'union', members: node[2], ...fields };
    const properties = node[2].map(([key, type, extraFields]) => ({
      key,
      type: type < 0 ? ~type : type,
      optional: type < 0,
      ...extraFields,
    }));
    return { ...PLAIN_OBJECT, properties, ...fields };
  });
  return { nodes: nodes as Node[], root: 0, values };
}
