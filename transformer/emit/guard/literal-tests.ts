import { isSingletonNode } from '../../../runtime/graph/union-dispatch.js';
import type { LiteralNode, SingletonNode } from '../../../runtime/graph/nodes.js';
import {
  createAnd,
  createBinary,
  createCall,
  createTypeofTest,
  createArray,
  createMember,
  createName,
  createOr,
  createLiteral,
  type Expression,
} from '../syntax-tree.js';
import { emitPlanCall, type Emitter } from '../emitter.js';

/** Above this many values, a `Set` lookup is faster than sequential comparisons. */
const MAX_COMPARISONS = 10;

export function emitLiteralValue(literal: SingletonNode): Expression {
  if (literal.kind === 'primitive') return createLiteral(literal.type === 'null' ? null : undefined);
  if (literal.type === 'string') return createLiteral(literal.text);
  return createLiteral(literal.type === 'number' ? Number(literal.text) : literal.text === 'true');
}

export function emitLiteralTest(node: LiteralNode, input: Expression, emitter: Emitter): Expression {
  const { type, text } = node;
  if (isSingletonNode(node)) return createBinary(input, '===', emitLiteralValue(node));
  // `1n` is a syntax error before ES2020, and `NaN !== NaN`, so these are compared as strings.
  const emitSteps = (): Expression[] => [
    createAnd([
      createTypeofTest(emitter.value, type),
      createBinary(createBinary(createLiteral(''), '+', emitter.value), '===', createLiteral(text)),
    ]),
  ];
  return emitPlanCall(
    { identity: `${type} ${text}`, name: `is_${type}_${text}`, isRecursive: false, emitSteps },
    input,
    emitter,
  );
}

/** Emits a test of whether `variable` equals one of `constants`. */
export function emitMembershipTest(
  constants: readonly Expression[],
  variable: Expression,
  emitter: Emitter,
): Expression {
  if (constants.length <= MAX_COMPARISONS)
    return createOr(constants.map((constant) => createBinary(variable, '===', constant)));
  const identity = constants.map(
    (constant) => constant.kind === 'value' && `${typeof constant.value} ${constant.value}`,
  );
  // V8 compiles a property that was assigned once as a constant, which it does not do for a variable.
  const emitSteps = (self: Expression): Expression[] => {
    const cachedSet = createMember(self, 'table');
    const set: Expression = { kind: 'new', callee: emitter.getGlobal('Set'), args: [createArray(constants)] };
    return [
      createCall(
        createMember(createOr([cachedSet, createBinary(cachedSet, '=', set)]), 'has'),
        createName(emitter.locals.value),
      ),
    ];
  };
  return emitPlanCall(
    { identity: JSON.stringify(identity), name: 'isOneOf', isRecursive: false, emitSteps },
    variable,
    emitter,
  );
}
