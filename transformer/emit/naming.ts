import type { Node } from '../../runtime/graph/nodes.js';
import { getAt } from '../../runtime/graph/traversal.js';

/** The names in the source file that receives the guard map. */
export interface FileNames {
  /** Every identifier in the file. Generated names avoid these. */
  readonly used: ReadonlySet<string>;
  /** The names that the file may bind as top-level values, which could shadow a global. */
  readonly declared: ReadonlySet<string>;
}

/** Returns a function that generates unique identifiers, none of which is in `used`. */
export function createNameGenerator(used: ReadonlySet<string>): (preferredName: string) => string {
  const generatedNames = new Set<string>();
  const counts = new Map<string, number>();
  return (preferredName) => {
    // Only ASCII characters are valid in an identifier for every target.
    const base = preferredName.replace(/\W/g, '');
    let candidate = base;
    // TypeScript's generated names end in `_1` and do not account for these names, but never contain `$`.
    while (used.has(candidate) || generatedNames.has(candidate)) {
      const count = (counts.get(base) ?? 1) + 1;
      counts.set(base, count);
      candidate = `${base}$${count}`;
    }
    generatedNames.add(candidate);
    return candidate;
  };
}

const MAX_LABEL_LENGTH = 48;

/** Returns a label for `node` in generated function names: the type's own name, if it has one. */
export function getNodeLabel(node: Node, nodes: readonly Node[], hint?: string): string {
  const label = node.name ?? describeNode(node, nodes) ?? hint ?? node.kind;
  return label
    .replace(/(?:^|[^A-Za-z\d]+)(.?)/g, (_, letter: string) => letter.toUpperCase())
    .slice(0, MAX_LABEL_LENGTH);
}

function describeNode(node: Node, nodes: readonly Node[]): string | undefined {
  const getShortName = (child: Node): string | undefined => {
    if (child.kind === 'primitive') return child.type;
    return child.kind === 'builtIn' ? child.builtIn : child.name;
  };
  if (node.kind === 'array' && node.rest !== undefined && node.head.length + node.tail.length === 0) {
    const element = getShortName(getAt(nodes, node.rest));
    return element && `${element} array`;
  }
  if (node.kind !== 'union' || node.members.length > 3) return getShortName(node);
  const members = node.members.map((id) => getShortName(getAt(nodes, id))).reverse();
  return members.includes(undefined) ? undefined : members.join(' or ') || 'never';
}
