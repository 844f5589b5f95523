import { getPatternFlags } from '../../../runtime/checks/pattern-flags.js';
import {
  visitConstraint,
  FORMAT_CHECKS,
  type Constraint,
  type ConstraintTable,
} from '../../../runtime/graph/constraints.js';
import type { RefinedNode } from '../../../runtime/graph/nodes.js';
import {
  createBinary,
  createCall,
  createNonNullTest,
  createMember,
  createLiteral,
  type Expression,
  type GuardStep,
} from '../syntax-tree.js';
import { emitGuardCheckpoint, type Emitter } from '../emitter.js';

export function emitRefinedSteps(node: RefinedNode, label: string, self: Expression, emitter: Emitter): GuardStep[] {
  const emitTest = (constraint: Constraint): Expression =>
    constraint.name === 'satisfies' && node.recursion
      ? createCall(
          emitter.importGuardHelper('callPredicateInTraversal'),
          emitter.getReference(constraint.predicate),
          emitter.value,
          emitter.getGuard(node.base, `${label} base`),
        )
      : emitConstraintTest(constraint, emitter.value, emitter);
  // An array that is too long fails before any element is read.
  const lengthLimits = node.constraints.filter(({ name }) => name === 'maxItems');
  return [
    ...(lengthLimits.length > 0 ? [createNonNullTest(emitter.value), ...lengthLimits.map(emitTest)] : []),
    emitGuardCheckpoint(node, self, createLiteral(1), emitter),
    emitter.emitTest(node.base, emitter.value, `${label} base`),
    ...node.constraints.filter((constraint) => !lengthLimits.includes(constraint)).map(emitTest),
  ];
}

/**
 * A limit outside the safe integer range is stored as a decimal string. A bigint literal would be a syntax error before
 * ES2020.
 */
function emitBound(limit: number | string, { getGlobal, getLazyValue }: Emitter): Expression {
  return typeof limit === 'number'
    ? createLiteral(limit)
    : getLazyValue(`bigint ${limit}`, createCall(getGlobal('BigInt'), createLiteral(limit)));
}

const TESTS: ConstraintTable<[subject: Expression, emitter: Emitter], Expression> = {
  integer: (_, input, { getGlobal }) => createCall(createMember(getGlobal('Number'), 'isInteger'), input),
  finite: (_, input, { getGlobal }) => createCall(createMember(getGlobal('Number'), 'isFinite'), input),
  minimum: ({ limit }, input, emitter) => createBinary(input, '>=', emitBound(limit, emitter)),
  maximum: ({ limit }, input, emitter) => createBinary(input, '<=', emitBound(limit, emitter)),
  exclusiveMinimum: ({ limit }, input, emitter) => createBinary(input, '>', emitBound(limit, emitter)),
  exclusiveMaximum: ({ limit }, input, emitter) => createBinary(input, '<', emitBound(limit, emitter)),
  multipleOf: ({ limit }, input, { importGuardHelper }) =>
    createCall(importGuardHelper('isMultipleOf'), input, createLiteral(limit)),
  // A string has at least one code point exactly if it has at least one code unit.
  minLength: ({ limit }, input, { importGuardHelper }) =>
    limit <= 1
      ? createBinary(createMember(input, 'length'), '>=', createLiteral(limit))
      : createCall(importGuardHelper('hasMinLength'), input, createLiteral(limit)),
  maxLength: ({ limit }, input, { importGuardHelper }) =>
    createCall(importGuardHelper('hasMaxLength'), input, createLiteral(limit)),
  pattern({ limit }, input, { getGlobal, getLazyValue }) {
    const args = [createLiteral(limit), createLiteral(getPatternFlags(limit))];
    return createCall(
      createMember(getLazyValue(`pattern ${limit}`, { kind: 'new', callee: getGlobal('RegExp'), args }), 'test'),
      input,
    );
  },
  format: ({ limit }, input, { importGuardHelper }) => createCall(importGuardHelper(FORMAT_CHECKS[limit]), input),
  minItems: ({ limit }, input) => createBinary(createMember(input, 'length'), '>=', createLiteral(limit)),
  maxItems: ({ limit }, input) => createBinary(createMember(input, 'length'), '<=', createLiteral(limit)),
  uniqueItems: (_, input, { importGuardHelper }) => createCall(importGuardHelper('hasUniqueItems'), input),
  validDate: (_, input, { importGuardHelper }) => createCall(importGuardHelper('isValidDate'), input),
  maxSize: ({ limit }, input) => createBinary(createMember(input, 'size'), '<=', createLiteral(limit)),
  mediaType: ({ limit }, input, { importGuardHelper }) =>
    createCall(importGuardHelper('hasMediaType'), input, createLiteral(limit)),
  satisfies: ({ predicate }, input, { getReference, importGuardHelper }) =>
    createCall(
      importGuardHelper('isPassingResult'),
      createCall(getReference(predicate), input, createCall(importGuardHelper('getCurrentContext'))),
    ),
  keyword: ({ validator }, input, { getReference }) => createCall(createMember(getReference(validator), 'test'), input),
};

/** Emits the test of `constraint` for `input`, which is known to have the type that it applies to. */
export function emitConstraintTest(constraint: Constraint, input: Expression, emitter: Emitter): Expression {
  return visitConstraint(TESTS, constraint, input, emitter);
}
