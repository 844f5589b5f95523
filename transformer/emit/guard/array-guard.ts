import { MAX_DENSE_LENGTH } from '../../../runtime/checks/collections.js';
import { getAt } from '../../../runtime/graph/traversal.js';
import { getValueKinds, OBJECT_KINDS, acceptsUndefined } from '../../../runtime/graph/value-kinds.js';
import type { ArrayNode, NodeId } from '../../../runtime/graph/nodes.js';
import {
  createBinary,
  createCall,
  createGuardClause,
  createIncrement,
  createMember,
  createName,
  createNot,
  createOr,
  createReturn,
  TRUE,
  createLiteral,
  createIf,
  type Expression,
  type Statement,
  type GuardStep,
} from '../syntax-tree.js';
import { emitGuardCheckpoint, type Emitter } from '../emitter.js';

/** Emits a call for the most common array types, whose loops are unrolled in the runtime instead of in each file. */
export function emitInlineArrayTest(node: ArrayNode, input: Expression, emitter: Emitter): Expression | undefined {
  if (node.rest === undefined || node.head.length + node.tail.length + node.minLength > 0) return undefined;
  const element = getAt(emitter.nodes, node.rest);
  if (element.kind === 'unknown') return createCall(createMember(emitter.getGlobal('Array'), 'isArray'), input);
  if (element.kind !== 'primitive') return undefined;
  if (element.type === 'number') return createCall(emitter.importGuardHelper('isNumberArray'), input);
  return element.type === 'string' ? createCall(emitter.importGuardHelper('isStringArray'), input) : undefined;
}

export function emitArraySteps(node: ArrayNode, label: string, self: Expression, emitter: Emitter): GuardStep[] {
  const inline = emitInlineArrayTest(node, emitter.value, emitter);
  if (inline) return [inline];
  const { head, tail, rest, minLength } = node;
  const length = createMember(emitter.value, 'length');
  const emitElementTest = (id: NodeId, index: Expression): Expression =>
    emitter.emitTest(id, createMember(emitter.value, index), `${label} item`);
  return [
    createCall(createMember(emitter.getGlobal('Array'), 'isArray'), emitter.value),
    ...emitLengthTests(node, length),
    emitGuardCheckpoint(node, self, length, emitter),
    ...head.map((id, index) =>
      index < minLength - tail.length
        ? emitElementTest(id, createLiteral(index))
        : createOr([createBinary(length, '<=', createLiteral(index)), emitElementTest(id, createLiteral(index))]),
    ),
    ...tail.map((id, index) => emitElementTest(id, createBinary(length, '-', createLiteral(tail.length - index)))),
    rest === undefined ? [] : emitRestLoop(node, rest, `${label} item`, emitter),
  ];
}

function emitLengthTests({ head, rest, minLength }: ArrayNode, length: Expression): Expression[] {
  if (rest === undefined && minLength === head.length) return [createBinary(length, '===', createLiteral(minLength))];
  return [
    minLength > 0 ? createBinary(length, '>=', createLiteral(minLength)) : TRUE,
    rest === undefined ? createBinary(length, '<=', createLiteral(head.length)) : TRUE,
  ];
}

function emitRestLoop({ head, tail }: ArrayNode, id: NodeId, hint: string, emitter: Emitter): GuardStep {
  const element = getAt(emitter.nodes, id);
  if (element.kind === 'unknown') return [];
  const index = createName(emitter.locals.index);
  const start = createLiteral(head.length);
  const length = createMember(emitter.value, 'length');
  const end = tail.length > 0 ? createBinary(length, '-', createLiteral(tail.length)) : length;
  const item = createMember(emitter.value, index);
  const inlinedTest = emitter.emitInlinedTest(id, createName(emitter.locals.item), hint);
  const acceptsHoles = acceptsUndefined(element, emitter.nodes) === 'yes';
  if (
    head.length + tail.length === 0 &&
    !acceptsHoles &&
    (getValueKinds(element, emitter.nodes) & OBJECT_KINDS) === 0
  ) {
    return emitFindIndexTest(inlinedTest ?? emitter.emitTest(id, createName(emitter.locals.item), hint), emitter);
  }
  const loop: Statement = {
    kind: 'for',
    variables: [{ name: emitter.locals.index, value: start }],
    test: createBinary(index, '<', end),
    next: createIncrement(index),
    body: inlinedTest
      ? [{ kind: 'var', variables: [{ name: emitter.locals.item, value: item }] }, ...createGuardClause(inlinedTest)]
      : createGuardClause(emitter.emitTest(id, item, hint)),
  };
  if (!acceptsHoles) return [loop];
  const depth = element.recursion ? [emitter.depth] : [];
  const sparseArrayTest = createCall(
    emitter.importGuardHelper('testPresentElements'),
    emitter.value,
    start,
    end,
    emitter.getGuard(id, hint),
    ...depth,
  );
  return [...createIf(createBinary(length, '>', createLiteral(MAX_DENSE_LENGTH)), createReturn(sparseArrayTest)), loop];
}

/**
 * Emits a `findIndex` call, which is faster than a loop when the element test is cheap, and visits holes. It is read
 * from the prototype, so an array cannot override it. V8 then inlines it only because reading `length` has established
 * the array's hidden class.
 */
function emitFindIndexTest(isValid: Expression, { value: input, locals, getGlobal }: Emitter): Expression {
  const findIndex = createMember(createMember(createMember(getGlobal('Array'), 'prototype'), 'findIndex'), 'call');
  const isInvalid: Expression = { kind: 'lambda', parameter: locals.item, result: createNot(isValid) };
  return createOr([
    createBinary(createMember(input, 'length'), '===', createLiteral(0)),
    createBinary(createCall(findIndex, input, isInvalid), '<', createLiteral(0)),
  ]);
}
