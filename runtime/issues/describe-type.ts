import type { TemporalName } from '../checks/temporal.js';
import { getAt } from '../graph/traversal.js';
import type { Constraint } from '../graph/constraints.js';
import type { Node, NodeId, Property, TextRule } from '../graph/nodes.js';
import { getLayers, getMembers, getRefinement, partitionMembers, getLiteralValues } from '../graph/node-queries.js';
import { getAnnotations } from '../graph/annotations.js';
import { isTemporalNode } from '../graph/temporal-nodes.js';
import type { FieldAnnotations } from './failure.js';
import type { InputCategory } from './issue.js';
import { truncateText, isIdentifierKey, quoteText } from './message-text.js';
import { inferInputCategory } from './localize.js';

const MAX_LENGTH = 100;
const MAX_LISTED = 12;
const EVERY_KIND = 'bigint,boolean,number,object,string,symbol';

/** Describes the expected type in a type mismatch. For compiled calls it is computed at build time. */
export type Expectation = [
  expected: string,
  allowed?: readonly unknown[] | undefined,
  expectedDetail?: string | undefined,
  notes?: FieldAnnotations | undefined,
];

export function getExpectation(nodes: readonly Node[], id: NodeId, property?: Property): Expectation {
  const expected = describeType(nodes, getAt(nodes, id));
  const shapes = getLayers(nodes, id).filter((layer) => layer.kind !== 'union' && layer.kind !== 'refined');
  const literals = getMembers(nodes, getRefinement(nodes, id).base).flatMap((member) =>
    getLiteralValues(getAt(nodes, member)),
  );
  const [literalList, allowed] = getLiteralExpectation(literals);
  // A type name alone does not show the allowed values.
  const isBareName = allowed && /^[\w$]+$/.test(expected) && literalList !== expected;
  const { title, message } = getAnnotations(nodes, id, property);
  const category = acceptsOnlyIntegers(nodes, id) ? 'integer' : getInputCategory(shapes, nodes);
  const wanted = category === inferInputCategory(expected, allowed) ? undefined : category;
  const annotations = (title ?? message ?? wanted) === undefined ? undefined : { title, message, wanted };
  return [expected, allowed, isBareName ? `${expected} (${literalList})` : undefined, annotations];
}

/** Whether the constraints of a numeric type reject every fraction, so that no message may suggest one. */
function acceptsOnlyIntegers(nodes: readonly Node[], id: NodeId): boolean {
  const { others } = partitionMembers(nodes, id);
  const rejectsFractions = (constraint: Constraint): boolean =>
    constraint.name === 'integer' || (constraint.name === 'multipleOf' && Number.isInteger(constraint.limit));
  return others.length > 0 && others.every((member) => getRefinement(nodes, member).constraints.some(rejectsFractions));
}

/** Orders numbers and bigints by value, before all other values. */
function compareNumerically(left: unknown, right: unknown): number {
  const [first, second] = [left, right].map((value) =>
    typeof value === 'number' || typeof value === 'bigint' ? value : Infinity,
  ) as [number, number];
  return first < second ? -1 : first > second ? 1 : 0;
}

const TEMPORAL_CATEGORIES: Readonly<Record<TemporalName, InputCategory>> = {
  'Temporal.Instant': 'dateTime',
  'Temporal.ZonedDateTime': 'dateTime',
  'Temporal.PlainDate': 'date',
  'Temporal.PlainTime': 'time',
  'Temporal.PlainDateTime': 'dateTime',
  'Temporal.PlainYearMonth': 'yearMonth',
  'Temporal.PlainMonthDay': 'monthDay',
  'Temporal.Duration': 'timeSpan',
};

function getInputCategory(shapes: readonly Node[], nodes: readonly Node[]): InputCategory {
  const nonNullishShapes = shapes.filter((shape) => shape.kind !== 'primitive' || getLiteralValues(shape).length === 0);
  const categories = nonNullishShapes.map((shape): InputCategory => {
    if (shape.kind === 'literal' && shape.type === 'boolean')
      return nonNullishShapes.length === 1 && shape.text === 'true' ? 'consent' : 'boolean';
    if (shape.kind === 'literal') return 'choice';
    if (shape.kind === 'array') return 'list';
    if (isTemporalNode(shape)) return TEMPORAL_CATEGORIES[shape.builtIn];
    return shape.kind === 'text' || shape.kind === 'object'
      ? 'other'
      : inferInputCategory(describeType(nodes, { ...shape, name: undefined }));
  });
  const [category = 'other', secondCategory] = new Set(categories);
  return secondCategory ? 'other' : category;
}

export function getLiteralExpectation(literals: readonly unknown[]): Expectation {
  const allowed = literals.filter((literal) => literal !== undefined).sort(compareNumerically);
  return [describeLiterals(allowed), allowed.some((literal) => literal !== null) ? allowed : undefined];
}

function describeLiterals(literals: readonly unknown[]): string {
  return formatList(
    literals,
    (literal) =>
      typeof literal === 'string' ? quoteText(literal) : String(literal) + (typeof literal === 'bigint' ? 'n' : ''),
    ' | ',
  );
}

/** Returns `node` in TypeScript syntax, truncated to `MAX_LENGTH`. */
export function describeType(nodes: readonly Node[], node: Node, depth = 0): string {
  const describeChild = (id: NodeId): string => (depth > 2 ? '…' : describeType(nodes, getAt(nodes, id), depth + 1));
  const describeArray = (id: NodeId): string => {
    const [text, element] = [describeChild(id), getAt(nodes, getRefinement(nodes, id).base)];
    return 'members' in element && getAt(nodes, id).name === undefined && / [|&] /.test(text)
      ? `(${text})[]`
      : `${text}[]`;
  };
  const describeStructure = (): string => {
    switch (node.kind) {
      case 'primitive':
        return node.type;
      case 'literal':
        return describeLiterals(getLiteralValues(node));
      case 'text':
        return describeTextRules(node.rules);
      case 'builtIn':
        return node.builtIn;
      case 'instance':
        return node.classReference.path.join('.');
      case 'refined':
        return describeChild(node.base);
      case 'map':
        return `Map<${describeChild(node.key)}, ${describeChild(node.value)}>`;
      case 'set':
        return `Set<${describeChild(node.element)}>`;
      case 'intersection':
        return formatList(node.members, describeChild, ' & ');
      case 'union': {
        // The reader represents `{}` as the union of every kind except `null` and `undefined`.
        if (node.members.length === 6 && node.members.map(describeChild).sort().join() === EVERY_KIND) return '{}';
        const isLiteral = (id: NodeId, literal: null | undefined): boolean =>
          getLiteralValues(getAt(nodes, id)).includes(literal);
        // Every optional property adds `undefined`, which cannot be sent, so it is not listed.
        const visibleMembers = node.members
          .filter((id) => !isLiteral(id, undefined))
          .sort(
            (a, b) =>
              +isLiteral(a, null) - +isLiteral(b, null) ||
              compareNumerically(getLiteralValues(getAt(nodes, a))[0], getLiteralValues(getAt(nodes, b))[0]),
          );
        return formatList(visibleMembers, describeChild, ' | ') || 'never';
      }
      case 'array': {
        const { head, rest, tail } = node;
        if (rest !== undefined && head.length + tail.length === 0) return describeArray(rest);
        const describeElement = (id: NodeId, index: number): string =>
          describeChild(id) + (index < node.minLength ? '' : '?');
        return `[${[...head.slice(0, MAX_LENGTH).map(describeElement), ...(rest === undefined ? [] : [`...${describeArray(rest)}`]), ...tail.map(describeChild)].join(', ')}]`;
      }
      case 'object': {
        const keys = node.properties.flatMap(({ key }) => (typeof key === 'string' ? key : []));
        if (node.objectKind === 'function' || keys.length === 0)
          return node.objectKind === 'function' ? 'function' : 'object';
        return `{ ${formatList(keys, (key) => (isIdentifierKey(key) ? key : quoteText(key)), ', ')} }`;
      }
      default:
        return node.kind === 'uniqueSymbol' ? `typeof ${node.symbol.path.join('.')}` : node.kind;
    }
  };
  return truncateText(node.name ?? describeStructure(), MAX_LENGTH);
}

function describeTextRules([rule]: readonly TextRule[], isPlaceholder = false): string {
  if (rule?.kind === 'template') {
    const placeholders = rule.holes.map((rules) => `\${${describeTextRules(rules, true)}}`);
    return `\`${rule.texts.map((text, index) => quoteText(text).slice(1, -1) + (placeholders[index] ?? '')).join('')}\``;
  }
  if (rule?.kind === 'casing') return `${rule.steps[rule.steps.length - 1]}<string>`;
  return !rule ? 'string' : isPlaceholder ? rule.kind : `\`\${${rule.kind}}\``;
}

function formatList<Item>(items: readonly Item[], formatItem: (item: Item) => string, separator: string): string {
  const overflow = items.length > MAX_LISTED ? [`… ${items.length - MAX_LISTED} more`] : [];
  return [...items.slice(0, MAX_LISTED).map(formatItem), ...overflow].join(separator);
}
