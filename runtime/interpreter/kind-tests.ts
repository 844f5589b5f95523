import { isBuiltIn, isMap, isSet, type BuiltInName } from '../checks/built-ins.js';
import * as objects from '../checks/objects.js';
import { matchesTextRules, matchesTemplate, isNumberString } from '../checks/template-literals.js';
import { isTemporal, type TemporalClass } from '../checks/temporal.js';
import { OBJECT_KIND_CHECKS } from '../graph/value-kinds.js';
import { getLiteralValues } from '../graph/node-queries.js';
import type { IntersectionNode, Node, PrimitiveName, RefinedNode, TextRule, UnionNode } from '../graph/nodes.js';
import { isTemporalNode, type TemporalNode } from '../graph/temporal-nodes.js';
import { resolveReference, type LinkedGraph } from './linked-graph.js';

export type ValueTest = (value: unknown) => boolean;

/** A node that does not delegate its own value to other nodes. */
export type ShapeNode = Exclude<Node, UnionNode | RefinedNode | IntersectionNode>;

// Engines optimize `typeof` only when it is compared with a literal.
export const PRIMITIVE_TESTS: Readonly<Record<PrimitiveName, ValueTest>> = {
  string: (value) => typeof value === 'string',
  number: (value) => typeof value === 'number',
  bigint: (value) => typeof value === 'bigint',
  boolean: (value) => typeof value === 'boolean',
  symbol: (value) => typeof value === 'symbol',
  null: (value) => value === null,
  undefined: (value) => value === undefined,
};

/** Returns a test of whether a value matches `node`, ignoring its children. */
export function createKindTest(graph: LinkedGraph, node: ShapeNode): ValueTest {
  switch (node.kind) {
    case 'unknown':
      return () => true;
    case 'primitive':
      return PRIMITIVE_TESTS[node.type];
    case 'literal': {
      const [literal] = getLiteralValues(node);
      return Number.isNaN(literal) ? Number.isNaN : (value) => value === literal;
    }
    case 'text': {
      const matchesPatterns = createStringTest(node.rules);
      return (value) => typeof value === 'string' && matchesPatterns(value);
    }
    case 'uniqueSymbol':
      return (value) => value === resolveReference(graph, node.symbol);
    case 'object':
      return objects[OBJECT_KIND_CHECKS[node.objectKind]];
    case 'array':
      return Array.isArray;
    case 'map':
      return isMap;
    case 'set':
      return isSet;
    case 'builtIn': {
      if (!isTemporalNode(node)) return (value) => isBuiltIn(value, node.builtIn as BuiltInName);
      return (value) => isTemporal(value, node.builtIn, getPolyfillClass(graph, node));
    }
    case 'instance':
      return (value) => {
        const constructor = resolveReference(graph, node.classReference);
        return typeof constructor === 'function' && value instanceof constructor;
      };
    case 'predicate':
      return (value) => (resolveReference(graph, node.predicate) as (value: unknown) => unknown)(value) === true;
  }
}

export function getPolyfillClass(graph: LinkedGraph, { classReference }: TemporalNode): TemporalClass | undefined {
  return classReference && (resolveReference(graph, classReference) as TemporalClass);
}

function createStringTest(patterns: readonly TextRule[]): (text: string) => boolean {
  const [pattern] = patterns;
  if (patterns.length === 1 && pattern?.kind === 'number') return isNumberString;
  if (patterns.length !== 1 || pattern?.kind !== 'template' || pattern.holes.length === 0)
    return (text) => matchesTextRules(text, patterns);
  const placeholderTests = pattern.holes.map((placeholderPatterns) =>
    placeholderPatterns.length === 0 ? null : createStringTest(placeholderPatterns),
  );
  return (text) => matchesTemplate(text, pattern.texts, placeholderTests);
}
