import {
  visitConstraint,
  type Constraint,
  type ConstraintTable,
  type SatisfiesConstraint,
} from '../graph/constraints.js';
import type { Node, NodeId } from '../graph/nodes.js';
import { getPropertyTitle } from '../graph/annotations.js';
import { truncateText, quoteText } from './message-text.js';

const formatCount = (limit: number, noun: string): string => `${limit} ${noun}${limit === 1 ? '' : 's'}`;

const REQUIREMENTS: ConstraintTable<[], string> = {
  integer: () => 'an integer',
  finite: () => 'a finite number',
  minimum: ({ limit }) => `at least ${limit}`,
  maximum: ({ limit }) => `at most ${limit}`,
  exclusiveMinimum: ({ limit }) => `more than ${limit}`,
  exclusiveMaximum: ({ limit }) => `less than ${limit}`,
  multipleOf: ({ limit }) => `a multiple of ${limit}`,
  minLength: ({ limit }) => `at least ${formatCount(limit, 'character')}`,
  maxLength: ({ limit }) => `at most ${formatCount(limit, 'character')}`,
  pattern: ({ limit }) =>
    `text that matches ${/[^ -~]/.test(limit) ? quoteText(limit) : `/${truncateText(limit, 80)}/`}`,
  format: ({ limit }) => `a valid ${limit}`,
  minItems: ({ limit }) => `at least ${formatCount(limit, 'item')}`,
  maxItems: ({ limit }) => `at most ${formatCount(limit, 'item')}`,
  uniqueItems: () => 'no item twice',
  validDate: () => 'a valid date',
  maxSize: ({ limit }) => `at most ${formatCount(limit, 'byte')}`,
  mediaType: ({ limit }) => `a file of the type ${limit.replace(/,/g, ' or ')}`,
  satisfies: ({ marker = 'its custom check' }) => `a value that ${marker} accepts`,
  keyword: ({ keyword }) => `a value that matches "${keyword}"`,
};

/** Returns the requirement of `constraint`, as a phrase that follows "expected". */
export function describeConstraint(constraint: Constraint): string {
  return visitConstraint(REQUIREMENTS, constraint);
}

/** Like `describeConstraint`, for a constraint on the keys of a dictionary. */
export function describeKeyConstraint(constraint: Constraint): string {
  return `the key to be ${describeConstraint(constraint)}`;
}

/** Returns the issue data for a value of the type `base` that fails the predicate of `constraint`. */
export function describeRefinement(
  nodes: readonly Node[],
  base: NodeId,
  constraint: SatisfiesConstraint & Constraint,
): [expected: string, message: string | undefined, key: string | undefined, title: string | undefined] {
  return [
    describeConstraint(constraint),
    constraint.message,
    constraint.key,
    getPropertyTitle(nodes, base, constraint.key),
  ];
}
