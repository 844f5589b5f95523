// The syntax tree of generated code, a small subset of ES5, and its builders. A user's string can only be a `value`
// node, so it is always escaped.

export type Expression =
  | { readonly kind: 'name'; readonly name: string }
  /** A top-level name that the user's file declares. */
  | { readonly kind: 'userName'; readonly name: string }
  | { readonly kind: 'value'; readonly value: string | number | boolean | null | undefined }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  /** No key is `__proto__`, which would set the prototype. */
  | { readonly kind: 'object'; readonly fields: readonly (readonly [key: string, value: Expression])[] }
  | { readonly kind: 'lambda'; readonly parameter: string; readonly result: Expression }
  | { readonly kind: 'member'; readonly object: Expression; readonly key: Expression }
  | { readonly kind: 'call' | 'new'; readonly callee: Expression; readonly args: readonly Expression[] }
  | { readonly kind: 'not' | 'typeof' | 'increment' | 'delete'; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly left: Expression; readonly operator: Operator; readonly right: Expression }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Expression[] }
  | {
      readonly kind: 'choice';
      readonly test: Expression;
      readonly consequent: Expression;
      readonly alternate: Expression;
    };

export type Operator = '===' | '!==' | '!=' | '==' | '<' | '<=' | '>' | '>=' | '+' | '-' | '=' | 'in' | 'instanceof';

export interface Variable {
  readonly name: string;
  readonly value?: Expression;
}

export interface Case {
  readonly labels: readonly Expression[];
  readonly body: readonly Statement[];
}

export type Statement =
  | {
      readonly kind: 'function';
      readonly name: string;
      readonly parameters: readonly string[];
      readonly body: readonly Statement[];
    }
  | { readonly kind: 'var'; readonly variables: readonly Variable[] }
  | { readonly kind: 'do'; readonly effect: Expression }
  | { readonly kind: 'return'; readonly value: Expression }
  | { readonly kind: 'if'; readonly test: Expression; readonly then: Statement; readonly otherwise?: Statement }
  | { readonly kind: 'block'; readonly body: readonly Statement[] }
  | { readonly kind: 'switch'; readonly subject: Expression; readonly cases: readonly Case[] }
  | {
      readonly kind: 'for';
      readonly variables: readonly Variable[];
      readonly test: Expression;
      readonly next: Expression;
      readonly body: readonly Statement[];
    }
  | { readonly kind: 'forIn'; readonly key: string; readonly object: Expression; readonly body: readonly Statement[] };

export const createName = (text: string): Expression => ({ kind: 'name', name: text });
export const createLiteral = (target: string | number | boolean | null | undefined): Expression => ({
  kind: 'value',
  value: target,
});
export const createArray = (items: readonly Expression[]): Expression => ({ kind: 'list', items });
export const createObject = (fields: readonly (readonly [string, Expression])[]): Expression => ({
  kind: 'object',
  fields,
});
export const createCall = (callee: Expression, ...args: Expression[]): Expression => ({ kind: 'call', callee, args });
export const createIncrement = (operand: Expression): Expression => ({ kind: 'increment', operand });
export const createReturn = (result: Expression): Statement => ({ kind: 'return', value: result });

export const TRUE: Expression = createLiteral(true);
export const FALSE: Expression = createLiteral(false);

export function createMember(target: Expression, key: Expression | string): Expression {
  return { kind: 'member', object: target, key: typeof key === 'string' ? createLiteral(key) : key };
}

export function createBinary(left: Expression, operator: Operator, right: Expression): Expression {
  return { kind: 'binary', left, operator, right };
}

export function createTypeofTest(operand: Expression, type: string): Expression {
  return createBinary({ kind: 'typeof', operand }, '===', createLiteral(type));
}

/**
 * Returns a test that `variable` is neither `null` nor `undefined`. `!= null` is slower, since it must handle
 * `document.all`.
 */
export function createNonNullTest(variable: Expression): Expression {
  return createAnd([
    createBinary(variable, '!==', createLiteral(null)),
    createBinary(variable, '!==', createLiteral(undefined)),
  ]);
}

export function isConstant(expression: Expression, constant: boolean): boolean {
  return expression.kind === 'value' && expression.value === constant;
}

export function createNot(operand: Expression): Expression {
  if (operand.kind === 'value') return createLiteral(!operand.value);
  if (operand.kind === 'binary' && operand.operator === '===') return { ...operand, operator: '!==' };
  if (operand.kind === 'binary' && operand.operator === '!==') return { ...operand, operator: '===' };
  if (operand.kind === 'binary' && operand.operator === '!=') return { ...operand, operator: '==' };
  if (operand.kind === 'or' || (operand.kind === 'and' && operand.operands.length <= 2)) {
    return { kind: operand.kind === 'or' ? 'and' : 'or', operands: operand.operands.map(createNot) };
  }
  return operand.kind === 'not' ? operand.operand : { kind: 'not', operand };
}

export const createAnd = (operands: readonly Expression[]): Expression => createLogicalChain('and', operands, true);
export const createOr = (operands: readonly Expression[]): Expression => createLogicalChain('or', operands, false);

function createLogicalChain(kind: 'and' | 'or', allOperands: readonly Expression[], neutral: boolean): Expression {
  const operands = allOperands
    .flatMap((operand) => (operand.kind === kind ? operand.operands : [operand]))
    .filter((operand) => !isConstant(operand, neutral));
  if (operands.some((operand) => isConstant(operand, !neutral))) return createLiteral(!neutral);
  return operands.length > 1 ? { kind, operands } : (operands[0] ?? createLiteral(neutral));
}

export function createConditionalTest(test: Expression, consequent: Expression, alternate: Expression): Expression {
  if (isConstant(alternate, false)) return createAnd([test, consequent]);
  return isConstant(consequent, true) ? createOr([test, alternate]) : { kind: 'choice', test, consequent, alternate };
}

export function createIf(test: Expression, then: Statement): Statement[] {
  if (test.kind === 'value') return test.value ? [then] : [];
  return [{ kind: 'if', test, then }];
}

export function createIfElse(
  test: Expression,
  consequent: readonly Statement[],
  alternate: readonly Statement[] = [],
): Statement[] {
  if (test.kind === 'value') return [...(test.value ? consequent : alternate)];
  if (consequent.length === 0) return alternate.length === 0 ? [] : createIfElse(createNot(test), alternate);
  // Without braces, the `else` would bind to an inner `if`.
  const toSingleStatement = (body: readonly Statement[], mayBeIf: boolean): Statement => {
    const [only, other] = body;
    return only && !other && (mayBeIf ? only.kind !== 'var' : only.kind === 'do' || only.kind === 'return')
      ? only
      : { kind: 'block', body };
  };
  return [
    {
      kind: 'if',
      test,
      then: toSingleStatement(consequent, false),
      otherwise: alternate.length > 0 ? toSingleStatement(alternate, true) : undefined,
    },
  ];
}

/** Returns statements that return `false` unless `condition` is true. */
export function createGuardClause(condition: Expression): Statement[] {
  return createIf(createNot(condition), createReturn(FALSE));
}

/** One step of a guard: a condition that must be true, or statements that may return early. */
export type GuardStep = Expression | readonly Statement[];

/** Parsers read a chain of `&&` recursively, and some overflow the stack at a few thousand operands. */
const MAX_CHAIN_LENGTH = 200;

/** Returns a function body that runs `steps` in order, and returns `true` if none has returned. */
export function createGuardBody(steps: readonly GuardStep[]): Statement[] {
  const body: Statement[] = [];
  let conditions: Expression[] = [];
  const flushConditions = (): void => {
    body.push(...createGuardClause(createAnd(conditions)));
    conditions = [];
  };
  for (const step of steps) {
    if ('kind' in step) {
      if (conditions.length >= MAX_CHAIN_LENGTH) flushConditions();
      conditions.push(step);
    } else if (step.length > 0) {
      flushConditions();
      body.push(...step);
    }
  }
  const hasReturned = conditions.length === 0 && body[body.length - 1]?.kind === 'return';
  return hasReturned ? body : [...body, createReturn(createAnd(conditions))];
}

/** Returns statements that return whether any of `alternatives` is true. */
export function createReturnAny(alternatives: readonly Expression[]): Statement[] {
  const body: Statement[] = [];
  let start = 0;
  for (; alternatives.length - start > MAX_CHAIN_LENGTH; start += MAX_CHAIN_LENGTH) {
    body.push(...createIf(createOr(alternatives.slice(start, start + MAX_CHAIN_LENGTH)), createReturn(TRUE)));
  }
  return [...body, createReturn(createOr(alternatives.slice(start)))];
}

/** Returns an object literal with the truthy entries of `fields`. */
export function createSparseObject(fields: Readonly<Record<string, Expression | boolean | undefined>>): Expression {
  return createObject(
    Object.entries(fields).flatMap(([key, fieldValue]) =>
      fieldValue ? [[key, fieldValue === true ? TRUE : fieldValue] as const] : [],
    ),
  );
}
