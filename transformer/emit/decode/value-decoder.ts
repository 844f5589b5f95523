// Emits the statements for one value. Leaves and unions of leaves are tested inline; containers are function calls.
import { getAt } from '../../../runtime/graph/traversal.js';
import { isOmittedFromJson, getSerializedShapes } from '../../../runtime/graph/serialized-forms.js';
import type { NodeId, Property } from '../../../runtime/graph/nodes.js';
import { getAnnotations } from '../../../runtime/graph/annotations.js';
import {
  createAnd,
  createIfElse,
  createCall,
  FALSE,
  isConstant,
  createArray,
  createOr,
  createReturn,
  type Expression,
  type Statement,
} from '../syntax-tree.js';
import {
  decodeAs,
  emitExpectation,
  getLocal,
  getParameterLocation,
  isCopying,
  type DecodeContext,
  type ValueLocation,
} from './decode-context.js';
import { emitMember } from './refined-decoder.js';
import {
  createAssignment,
  emitAssignAndCheck,
  createDefault,
  declareVariable,
  emitFailureCheck,
  recordIssue,
  createConditional,
  trimArguments,
  UNDEFINED,
} from './decoder-syntax.js';
import { emitUnion } from './union-decoder.js';

export function emitValue(id: NodeId, location: ValueLocation, context: DecodeContext): Statement[] {
  const { kind } = getAt(context.nodes, id);
  return kind === 'union' || kind === 'literal' ? emitUnion(id, location, context) : emitMember(id, location, context);
}

/** Emits the body of a function that decodes its `value` parameter with `emitStatements`. */
export function emitOwnValue(
  hint: string,
  context: DecodeContext,
  emitStatements: (location: ValueLocation) => Statement[],
): Statement[] {
  return [
    declareVariable(context.locals.failure),
    ...emitStatements(getParameterLocation(hint, context)),
    createReturn(createOr([getLocal('failure', context), context.value])),
  ];
}

/** Declares the function for a type that is usually decoded inline. */
export function getValueDecoder(id: NodeId, hint: string, context: DecodeContext): Expression {
  return context.declareFunction(id, 'value', hint, (_, label) =>
    emitOwnValue(label, context, (location) => emitValue(id, location, context)),
  );
}

export interface ChildLocation extends Omit<ValueLocation, 'emitFailure'> {
  readonly property?: Property;
  /** The object in which an absent key is reported as missing. */
  readonly parent?: Expression;
  /** The statements that run after a failure is recorded. */
  readonly afterFailure?: readonly Statement[];
}

/** Returns the statement that records the mismatch or the `Failure` in a child's variable. */
export function emitChildFailure(
  id: NodeId,
  { variable, segment, property, parent, afterFailure = [] }: ChildLocation,
  context: DecodeContext,
): Statement {
  const container = context.isEncoding ? UNDEFINED : (parent ?? UNDEFINED);
  const recording = recordIssue(
    'addTypeIssue',
    [container, segment, variable, ...emitExpectation(id, context, property)],
    context,
  );
  return afterFailure.length > 0 ? { kind: 'block', body: [recording, ...afterFailure] } : recording;
}

/** Decodes a property or an element. */
export function emitChild(id: NodeId, location: ChildLocation, context: DecodeContext): Statement[] {
  const { variable, hint, property } = location;
  const emitFailure = (): Statement => emitChildFailure(id, location, context);
  const { title, fallback } = context.isEncoding
    ? { title: undefined, fallback: undefined }
    : getAnnotations(context.nodes, id, property);
  const appliesFallback = fallback ? isCopying(context) : FALSE;
  if (isConstant(appliesFallback, false) && title === undefined)
    return emitValue(id, { ...location, emitFailure }, context);

  // A title or a fallback applies to all issues of the value, which a function returns as one failure.
  const isInvalid = emitAssignAndCheck(variable, decodeAs(id, variable, hint, context), context);
  if (!fallback) return createIfElse(isInvalid, [emitFailure()]);
  const fallbackValue = createDefault(fallback, context);
  if (!context.mayDefer(id))
    return createIfElse(
      isInvalid,
      createIfElse(appliesFallback, [createAssignment(variable, fallbackValue)], [emitFailure()]),
    );
  const recovered = createCall(context.importDecodeHelper('applyFallback'), variable, {
    kind: 'lambda',
    parameter: '',
    result: fallbackValue,
  });
  const isStillInvalid = createConditional(
    appliesFallback,
    emitAssignAndCheck(variable, recovered, context),
    emitFailureCheck(variable, context),
  );
  return createIfElse(createAnd([isInvalid, isStillInvalid]), [emitFailure()]);
}

/** Returns a `Decoder` for a property or an element, and its `Expectation`, for a helper. */
export function getChildType(
  id: NodeId,
  hint: string,
  context: DecodeContext,
): [decoder: Expression, expectation: Expression] {
  const { fallback } = getAnnotations(context.nodes, id);
  const expectation = createArray(trimArguments(emitExpectation(id, context)));
  if (!fallback || context.isEncoding) return [context.getDecoder(id, hint), expectation];
  const decoder = context.declareFunction(id, 'fallback', hint, (_, label) => {
    const result = decodeAs(id, context.value, label, context);
    const recovered = createCall(context.importDecodeHelper('applyFallback'), result, {
      kind: 'lambda',
      parameter: '',
      result: createDefault(fallback, context),
    });
    return [createReturn(createConditional(isCopying(context), recovered, result))];
  });
  return [decoder, expectation];
}

/** Whether an encoder may return `undefined` for the type `id`. */
export function mayBeOmitted(id: NodeId, { nodes, isEncoding }: DecodeContext): boolean {
  return (
    isEncoding && getSerializedShapes(nodes, id).some((shape) => isOmittedFromJson(shape) || shape.kind === 'unknown')
  );
}
