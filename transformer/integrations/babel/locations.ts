import { originalPositionFor, TraceMap } from '../../libraries/source-maps.js';
import type { SourceMap } from '../../output/rewrite.js';

interface Position {
  readonly line: number;
  readonly column: number;
}

export interface BabelNode {
  loc?: { start: Position; end: Position } | null;
}

export type Traverse = (root: BabelNode, visit: (node: BabelNode) => void) => void;

/**
 * Maps the location of each node under `root` back through `map`, because Babel assumes that the AST is that of the
 * original text.
 */
export function restoreLocations(root: BabelNode, map: SourceMap, traverse: Traverse): void {
  const trace = new TraceMap({ ...map, version: 3 });
  const getOriginalPosition = (position: Position): Position | undefined => {
    const { line, column } = originalPositionFor(trace, position);
    return line === null ? undefined : { line, column };
  };
  traverse(root, (node) => {
    const start = node.loc && getOriginalPosition(node.loc.start);
    node.loc = node.loc && start && { ...node.loc, start, end: getOriginalPosition(node.loc.end) ?? start };
  });
}
