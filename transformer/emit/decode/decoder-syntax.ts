// Builders for the statements and expressions that all decoders share.
import { isConstantLiteral } from '../../../runtime/decoding/union/dispatch-plan.js';
import * as decodingEntry from '../../../runtime/entries/v4-decoding.js';
import { createDefaultValue, type DefaultValue } from '../../../runtime/graph/constraints.js';
import {
  createBinary,
  createCall,
  createArray,
  createMember,
  createName,
  createObject,
  createOr,
  createLiteral,
  type Expression,
  type Statement,
} from '../syntax-tree.js';
import type { Emitter } from '../emitter.js';

export const UNDEFINED: Expression = createLiteral(undefined);

export function createAssignment(target: Expression, source: Expression): Statement {
  return { kind: 'do', effect: createBinary(target, '=', source) };
}

export function createExpressionStatement(effect: Expression): Statement {
  return { kind: 'do', effect };
}

export function declareVariable(variable: string, initial?: Expression): Statement {
  return { kind: 'var', variables: [{ name: variable, value: initial }] };
}

/** Returns a conditional expression, or one of its branches if `test` is constant. */
export function createConditional(test: Expression, consequent: Expression, alternate: Expression): Expression {
  return test.kind === 'value'
    ? test.value
      ? consequent
      : alternate
    : { kind: 'choice', test, consequent, alternate };
}

const EXPORT_NAMES = new Map<unknown, string>(Object.entries(decodingEntry).map(([key, exported]) => [exported, key]));

/** Returns the expression for a coercion mode, or for one of its functions. */
export function importValue(exported: object, { importDecodeHelper }: Emitter): Expression {
  const exportName = EXPORT_NAMES.get(exported) as keyof typeof decodingEntry | undefined;
  if (!exportName)
    throw new Error(
      `The decoding entry does not export ${(exported as { name: string }).name}. Add it to runtime/entries/v4-decoding.ts.`,
    );
  return importDecodeHelper(exportName);
}

export function emitFailureCheck(input: Expression, { importDecodeHelper }: Emitter): Expression {
  return createBinary(input, 'instanceof', importDecodeHelper('Failure'));
}

/** Assigns `result` to `variable`, and tests whether it is a `Failure`. */
export function emitAssignAndCheck(variable: Expression, result: Expression, emitter: Emitter): Expression {
  return emitFailureCheck(createBinary(variable, '=', result), emitter);
}

export function createFailure(emitter: Emitter, ...args: Expression[]): Expression {
  return { kind: 'new', callee: emitter.importDecodeHelper('Failure'), args };
}

type IssueRecorder =
  | 'addTypeIssue'
  | 'addMissingIssue'
  | 'addConstraintIssue'
  | 'addUnknownKeyIssue'
  | 'rejectCollidingKeys'
  | 'rejectPrivateKeys';

/** Adds an issue to the function's variable `failure`, out of line. */
export function recordIssue(recorder: IssueRecorder, args: readonly Expression[], emitter: Emitter): Statement {
  const failure = createName(emitter.locals.failure);
  return createAssignment(failure, createCall(emitter.importDecodeHelper(recorder), failure, ...trimArguments(args)));
}

/** Removes trailing `undefined` arguments. */
export function trimArguments(args: readonly Expression[]): Expression[] {
  return args.slice(0, args.findLastIndex((argument) => argument.kind !== 'value' || argument.value !== undefined) + 1);
}

/** Returns a literal for plain `data`, which may contain `undefined`, `NaN` and bigints. */
export function toLiteral(data: unknown, emitter: Emitter): Expression {
  if (Array.isArray(data)) return createArray(data.map((element) => toLiteral(element, emitter)));
  if (typeof data === 'object' && data !== null)
    return createObject(
      Object.entries(data).flatMap(([key, field]) =>
        field === undefined ? [] : [[key, toLiteral(field, emitter)] as const],
      ),
    );
  if (isConstantLiteral(data)) return createLiteral(data);
  return typeof data === 'bigint'
    ? createCall(emitter.getGlobal('BigInt'), createLiteral(String(data)))
    : createMember(emitter.getGlobal('Number'), 'NaN');
}

/** An array with more elements than this is emitted once per file. */
const MAX_REPEATED_ELEMENTS = 8;

/** Returns a literal for the `elements` of an array that is never modified. */
export function toSharedArray(elements: readonly unknown[], emitter: Emitter): Expression {
  const literal = toLiteral(elements, emitter);
  return elements.length > MAX_REPEATED_ELEMENTS ? getConstant('List', literal, emitter) : literal;
}

/** Returns an expression that evaluates `initializer` on first use. The initializer is emitted once per file. */
export function getConstant(label: string, initializer: Expression, emitter: Emitter): Expression {
  const identity = `constant ${emitter.internString(JSON.stringify(initializer))}`;
  const cached = emitter.getLazyValue(identity, initializer);
  const emitSteps = (): Expression[] => [cached];
  const getter = emitter.declarePlan({ identity, name: `get${label}`, isRecursive: false, parameters: [], emitSteps });
  return cached.kind === 'or' ? createOr([cached.operands[0] as Expression, createCall(getter)]) : createCall(getter);
}

/** Returns a constant `Map` with the `entries`, which are pairs of keys. */
export function getKeyMap(label: string, entries: readonly (readonly string[])[], emitter: Emitter): Expression {
  return getConstant(
    label,
    { kind: 'new', callee: emitter.getGlobal('Map'), args: [toLiteral(entries, emitter)] },
    emitter,
  );
}

/** Returns an expression that creates a new value each time. */
export function createDefault(defaultValue: DefaultValue, emitter: Emitter): Expression {
  const { text } = defaultValue;
  const data = createDefaultValue(defaultValue);
  // In an object literal, the key `__proto__` would set the prototype.
  const needsParsing = typeof data === 'object' && data !== null && text !== '[]' && text !== '{}';
  return needsParsing
    ? createCall(createMember(emitter.getGlobal('JSON'), 'parse'), createLiteral(text))
    : toLiteral(data, emitter);
}
