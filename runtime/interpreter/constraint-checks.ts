import { getCurrentContext } from '../checks/context-option.js';
import * as addresses from '../checks/formats/addresses.js';
import * as dateTime from '../checks/formats/date-time.js';
import * as encodings from '../checks/formats/encodings.js';
import * as identifiers from '../checks/formats/identifiers.js';
import * as regexSource from '../checks/formats/regex-source.js';
import * as pointersAndTemplates from '../checks/formats/pointers-and-templates.js';
import { hasMaxLength, hasMediaType, hasMinLength, isMultipleOf, isValidDate } from '../checks/limits.js';
import { getPatternFlags } from '../checks/pattern-flags.js';
import { getKeyMessage, isPassingResult } from '../checks/refinement-result.js';
import { hasUniqueItems } from '../checks/unique-items.js';
import {
  visitConstraint,
  FORMAT_CHECKS,
  type Constraint,
  type ConstraintTable,
  type KeywordValidator,
} from '../graph/constraints.js';
import { addConstraintIssue, type Failure } from '../issues/failure.js';
import { describeConstraint } from '../issues/describe-constraint.js';
import type { Refinement } from '../issues/refinement-issues.js';
import { resolveReference, type LinkedGraph } from './linked-graph.js';

const FORMATS = { ...addresses, ...dateTime, ...encodings, ...identifiers, ...regexSource, ...pointersAndTemplates };

/** A limit outside the safe integer range is stored as a decimal string, and is converted to a bigint once. */
const createBoundTestFactory =
  (createTest: (limit: number | bigint) => (value: number) => boolean) =>
  ({ limit }: { readonly limit: number | string }): ((value: number) => boolean) =>
    createTest(typeof limit === 'string' ? BigInt(limit) : limit);

const TESTS: ConstraintTable<[LinkedGraph], (value: never) => boolean> = {
  integer: () => Number.isInteger,
  finite: () => Number.isFinite,
  minimum: createBoundTestFactory((limit) => (value) => value >= limit),
  maximum: createBoundTestFactory((limit) => (value) => value <= limit),
  exclusiveMinimum: createBoundTestFactory((limit) => (value) => value > limit),
  exclusiveMaximum: createBoundTestFactory((limit) => (value) => value < limit),
  multipleOf: (constraint) => (value: number) => isMultipleOf(value, constraint.limit),
  minLength: (constraint) => (text: string) => hasMinLength(text, constraint.limit),
  maxLength: (constraint) => (text: string) => hasMaxLength(text, constraint.limit),
  pattern({ limit }) {
    const pattern = new RegExp(limit, getPatternFlags(limit));
    return (text: string) => pattern.test(text);
  },
  format: ({ limit }) => FORMATS[FORMAT_CHECKS[limit]],
  minItems: (constraint) => (items: unknown[]) => items.length >= constraint.limit,
  maxItems: (constraint) => (items: unknown[]) => items.length <= constraint.limit,
  uniqueItems: () => hasUniqueItems,
  validDate: () => isValidDate,
  maxSize: (constraint) => (blob: Blob) => blob.size <= constraint.limit,
  mediaType: (constraint) => (blob: Blob) => hasMediaType(blob, constraint.limit),
  satisfies: (constraint, graph) => (value) =>
    isPassingResult((resolveReference(graph, constraint.predicate) as Refinement[0])(value, getCurrentContext())),
  keyword: ({ validator: constraint }, graph) => (resolveReference(graph, constraint) as KeywordValidator).test,
};

/** Returns the test of `constraint`, for a value that is known to have the type that it applies to. */
export function createConstraintTest(graph: LinkedGraph, constraint: Constraint): (value: unknown) => boolean {
  return visitConstraint(TESTS, constraint, graph) as (value: unknown) => boolean;
}

/** Adds an issue for `value`, which violates `constraint`. `key` is set if `value` is a dictionary key. */
export function addConstraintViolation(
  failure: Failure | undefined,
  graph: LinkedGraph,
  constraint: Constraint,
  value: unknown,
  key?: { readonly segment: string; readonly expectedDetail: string },
): Failure {
  const { name } = constraint;
  const limit = 'limit' in constraint ? constraint.limit : undefined;
  if (constraint.name === 'keyword') {
    const expected = (resolveReference(graph, constraint.validator) as KeywordValidator).describeRequirement(value);
    return addConstraintIssue(failure, undefined, value, expected, constraint.keyword, limit);
  }
  const expected = describeConstraint(constraint);
  // A predicate gets here only for a key. On a value, `applyRefinements` reports its issues.
  const message =
    constraint.name === 'satisfies'
      ? getKeyMessage(resolveReference(graph, constraint.predicate) as Refinement[0], value, constraint.message)
      : constraint.message;
  return addConstraintIssue(failure, key?.segment, value, expected, name, limit, message, key?.expectedDetail);
}
