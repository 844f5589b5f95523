import { getAt } from '../../runtime/graph/traversal.js';
import type { Node, NodeId } from '../../runtime/graph/nodes.js';

const MAX_SEGMENTS = 8;
const MAX_ROOT_LENGTH = 60;

/**
 * Formats the `path` of node ids as a property path, such as `Order.items[].price`. Returns `undefined` for the root.
 */
export function formatNodePath(rootText: string, path: readonly NodeId[], nodes: readonly Node[]): string | undefined {
  const segments = path
    .slice(1)
    .map((id, index) => formatSegment(id, getAt(nodes, getAt(path, index))))
    .filter((segment) => segment !== '');
  return formatPropertyPath(rootText, segments);
}

export function formatPropertyPath(rootText: string, segments: readonly string[]): string | undefined {
  if (segments.length === 0) return undefined;
  const root = rootText.replace(/\s+/g, ' ');
  const shownRoot = root.length > MAX_ROOT_LENGTH ? `${root.slice(0, MAX_ROOT_LENGTH)}...` : root;
  const shownSegments =
    segments.length > MAX_SEGMENTS
      ? [...segments.slice(0, MAX_SEGMENTS / 2), ' ... ', ...segments.slice(-MAX_SEGMENTS / 2)]
      : segments;
  return shownRoot + shownSegments.join('');
}

function formatSegment(child: NodeId, parent: Node): string {
  switch (parent.kind) {
    case 'object': {
      const key = parent.properties.find(({ type }) => type === child)?.key;
      if (key === undefined) return '[key]';
      if (typeof key !== 'string') return `[${key.path.join('.')}]`;
      return /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
    }
    case 'array':
      return parent.head.includes(child) ? `[${parent.head.indexOf(child)}]` : '[]';
    case 'map':
      return parent.key === child ? '.keys()' : '.values()';
    case 'set':
      return '.values()';
    default:
      return '';
  }
}
