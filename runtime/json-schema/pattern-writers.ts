// The JSON Schema functions that few types need. A compiled schema imports them only if its type does.
import { matchesTextRules } from '../checks/template-literals.js';
import type { Node } from '../graph/nodes.js';
import { createCidrPattern } from './cidr-pattern.js';
import { createIntegerRangePattern } from './integer-range-pattern.js';
import { createTextPattern } from './text-pattern.js';

export const PATTERN_WRITERS = {
  createCidrPattern,
  createIntegerRangePattern,
  meetsRules: matchesTextRules,
  patternFor: createTextPattern,
};

export type PatternWriters = typeof PATTERN_WRITERS;

/** Whether `nodes` contain a template literal type, a pattern index signature, a CIDR format or a bigint. */
export function needsPatternWriters(nodes: readonly Node[]): boolean {
  return nodes.some(
    (node) =>
      node.kind === 'text' ||
      (node.kind === 'refined' &&
        node.constraints.some((each) => each.name === 'format' && each.limit.startsWith('cidr'))) ||
      (node.kind === 'object' ? node.patterns.length > 0 : node.kind === 'primitive' && node.type === 'bigint'),
  );
}
