import type { DecoderMode, Nodes } from '../../../runtime/decoding/plan/decoder-mode.js';
import type { NodeId, Property } from '../../../runtime/graph/nodes.js';
import { getExpectation, type Expectation } from '../../../runtime/issues/describe-type.js';
import type { CoercionMode } from '../../../runtime/coercion/coercion-mode.js';
import {
  createBinary,
  createCall,
  FALSE,
  createMember,
  createName,
  createNot,
  createOr,
  TRUE,
  createLiteral,
  type Expression,
  type Statement,
} from '../syntax-tree.js';
import type { Emitter } from '../emitter.js';
import { importValue, toLiteral, toSharedArray, UNDEFINED } from './decoder-syntax.js';

/** The features that all generated functions of one call share. */
export interface CallFeatures {
  /** Whether the failure of an object keeps its valid fields, for a refinement across fields. */
  readonly keepsValidFields: boolean;
  /** Whether the results of several types for one value may be merged. */
  readonly hasMerges: boolean;
  /** Whether the input comes directly from `JSON.parse`, so that an array can be decoded in place. */
  readonly ownsInput: boolean;
  /** The mode of the decoders that `matchesType` calls. */
  readonly checkMode: DecoderMode;
}

export interface FunctionOptions {
  /** The parameters, if they differ from those of a `Decoder`. */
  readonly parameters?: readonly string[];
  /** The prefix of the function's name. It defaults to the mode's verb. */
  readonly verb?: string;
}

/** The context for emitting a decoder in one mode. `nodes` is that mode's key view of the call's annotated graph. */
export interface DecodeContext extends Emitter, CallFeatures {
  readonly nodes: Nodes;
  /** Whether the decoder parses an input in which some keys have serialized names. */
  readonly readsSerializedNames: boolean;
  readonly mode: DecoderMode;
  readonly run: Expression;
  readonly isEncoding: boolean;
  readonly getModeContext: (mode: DecoderMode) => DecodeContext;
  /** Whether the decoder for a type may return a `Deferred`. Only such a decoder takes `depth`. */
  readonly mayDefer: (id: NodeId) => boolean;
  /** Returns the `Decoder` for a type. `hint` names a type that has no name. */
  readonly getDecoder: (id: NodeId, hint: string) => Expression;
  /** Emits statements that assign the result for the type `id` to `location.variable`, or record its issues. */
  readonly emitValue: (id: NodeId, location: ValueLocation) => Statement[];
  /** Returns a number that is equal for types with the same generated code. */
  readonly getIdentity: (id: NodeId) => number;
  /** Declares a function for a type, once for each `role` and for all types with the same code. */
  readonly declareFunction: (
    id: NodeId,
    role: string,
    hint: string,
    emitBody: (self: Expression, label: string) => readonly Statement[],
    options?: FunctionOptions,
  ) => Expression;
}

/** The location of a value in the generated function that decodes it. */
export interface ValueLocation {
  readonly variable: Expression;
  /** Its key or index in the function's `value` parameter. */
  readonly segment: Expression;
  /** The label for the functions of anonymous types. */
  readonly hint: string;
  /** Emits the statement that runs when `variable` holds a mismatched value or a `Failure`. */
  readonly emitFailure: () => Statement;
}

/**
 * Returns the location of a generated function's `value` parameter. For a mismatch, the function's caller adds the
 * expected type.
 */
export function getParameterLocation(hint: string, context: DecodeContext): ValueLocation {
  const variable = context.value;
  return {
    variable,
    segment: UNDEFINED,
    hint,
    emitFailure: () => ({ kind: 'return', value: createCall(context.importDecodeHelper('toFailure'), variable) }),
  };
}

/** Emits the `depth` argument that a function for the type `id` passes to a runtime helper. */
export function getDepth(id: NodeId, context: DecodeContext): Expression {
  return context.mayDefer(id) ? context.depth : createLiteral(0);
}

/** Calls `decoder`, a function for the type `id`. */
export function callDecoder(decoder: Expression, id: NodeId, input: Expression, context: DecodeContext): Expression {
  return createCall(decoder, input, context.run, ...(context.mayDefer(id) ? [context.depth] : []));
}

export function decodeAs(id: NodeId, input: Expression, hint: string, context: DecodeContext): Expression {
  return callDecoder(context.getDecoder(id, hint), id, input, context);
}

/** Returns the `Decoder` for `matchesType`. */
export function getChecker(id: NodeId, hint: string, context: DecodeContext): Expression {
  return context.getModeContext(context.checkMode).getDecoder(id, hint);
}

export function emitCoercionMode(context: DecodeContext): Expression {
  const [only, other] = context.mode.coercionModes;
  return only && !other ? importValue(only, context) : createMember(context.run, 'coercionMode');
}

/**
 * Emits a test of whether the coercion mode passes `test`, a flag or a predicate. It is a constant if all possible
 * modes agree.
 */
export function emitCoercionModeTest(
  test: 'isChecking' | 'isFlat' | 'reshape' | ((coercionMode: CoercionMode) => unknown),
  context: DecodeContext,
): Expression {
  const { coercionModes } = context.mode;
  const passing = coercionModes.filter((coercionMode) =>
    typeof test === 'string' ? coercionMode[test] : test(coercionMode),
  );
  if (passing.length === 0 || passing.length === coercionModes.length) return passing.length === 0 ? FALSE : TRUE;
  if (typeof test === 'string') return createMember(emitCoercionMode(context), test);
  const isAmong = (subset: readonly CoercionMode[]): Expression =>
    createOr(
      subset.map((coercionMode) =>
        createBinary(createMember(emitCoercionMode(context), 'name'), '===', createLiteral(coercionMode.name)),
      ),
    );
  return passing.length * 2 <= coercionModes.length
    ? isAmong(passing)
    : createNot(isAmong(coercionModes.filter((coercionMode) => !passing.includes(coercionMode))));
}

/** Emits a test of whether the decoder returns a copy instead of its input. */
export function isCopying(context: DecodeContext): Expression {
  return createNot(emitCoercionModeTest('isChecking', context));
}

/**
 * Emits the arguments of `addTypeIssue` that describe the expected type. An encoder's messages are built from the value
 * instead.
 */
export function emitExpectation(id: NodeId, context: DecodeContext, property?: Property): Expression[] {
  return context.isEncoding
    ? [createLiteral('')]
    : toExpectationArguments(getExpectation(context.nodes, id, property), context);
}

export function toExpectationArguments(
  [expected, allowed, expectedDetail, annotations]: Expectation,
  emitter: Emitter,
): Expression[] {
  return [
    createLiteral(expected),
    allowed ? toSharedArray(allowed, emitter) : UNDEFINED,
    createLiteral(expectedDetail),
    toLiteral(annotations, emitter),
  ];
}

export function getLocal(local: keyof Emitter['locals'], { locals }: Emitter): Expression {
  return createName(locals[local]);
}
