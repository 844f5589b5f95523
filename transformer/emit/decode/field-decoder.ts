// Emits the statements for one declared property.
import { CHECK_MODE, hasTransforms } from '../../../runtime/decoding/plan/decoder-mode.js';
import type { FieldPlan } from '../../../runtime/decoding/plan/object-plan.js';
import { isOmittedFromJson, getSerializedShapes } from '../../../runtime/graph/serialized-forms.js';
import { partitionMembers } from '../../../runtime/graph/node-queries.js';
import { treatsBlankAsAbsent, treatsAbsentAsUndefined } from '../../../runtime/coercion/coercion-mode.js';
import {
  createAnd,
  createBinary,
  createIfElse,
  createCall,
  FALSE,
  isConstant,
  createMember,
  createName,
  createNot,
  createOr,
  createReturn,
  TRUE,
  createLiteral,
  type Expression,
  type Statement,
  type Variable,
} from '../syntax-tree.js';
import { mayAcceptUndefined } from './array-decoder.js';
import {
  emitExpectation,
  getChecker,
  getDepth,
  getLocal,
  isCopying,
  emitCoercionModeTest,
  type DecodeContext,
} from './decode-context.js';
import { emitKey } from './undeclared-keys.js';
import {
  createAssignment,
  emitAssignAndCheck,
  createDefault,
  declareVariable,
  recordIssue,
  UNDEFINED,
} from './decoder-syntax.js';
import { emitChild, emitChildFailure, mayBeOmitted, type ChildLocation } from './value-decoder.js';

export interface Field {
  /** The key in the copy. */
  readonly key: Expression;
  /** Whether the key can be assigned, or written in a literal, because a plain object inherits nothing under it. */
  readonly isAssignable: boolean;
  /** The variable that the property is read into. A known tag has none. */
  readonly read?: Required<Variable>;
  readonly statements: readonly Statement[];
  readonly result: Expression;
  /** The condition under which the copy has the property. */
  readonly isKept: Expression;
}

/** `isInstance` indicates that the copy is a class instance, whose constructor may have initialized the property. */
export function emitField(
  plan: FieldPlan,
  isInstance: boolean,
  generateVariableName: (label: string) => string,
  context: DecodeContext,
): Field {
  const { nodes, mode, importDecodeHelper, run, isEncoding, value: source } = context;
  const { property, outputKey } = plan;
  const { type, optional, ignoresPrototype } = property;
  const hint = typeof property.key === 'string' ? property.key : property.key.path.join(' ');
  const key = emitKey(property.key, context);
  const isInherited = typeof property.key === 'string' && property.key in {};
  const variableName = generateVariableName(hint);
  const variable = createName(variableName);
  const failure = getLocal('failure', context);
  const afterFailure = plan.stopsOverLimit
    ? createIfElse(createCall(importDecodeHelper('exceedsObjectIssueLimit'), failure, run), [createReturn(failure)])
    : [];
  const location: ChildLocation = { variable, segment: key, hint, property, afterFailure };
  const childContext = plan.isWritten ? context : context.getModeContext(CHECK_MODE);
  const emitDecoding = (parent?: Expression): Statement[] => emitChild(type, { ...location, parent }, childContext);
  const createField = (statements: readonly Statement[], isKept: Expression): Field => ({
    key: emitKey(outputKey, context),
    isAssignable: typeof outputKey === 'string' && !(outputKey in {}),
    read: { name: variableName, value: createMember(source, key) },
    statements,
    result: variable,
    isKept,
  });

  const isUndefined = createBinary(variable, '===', UNDEFINED);
  const hasMember = (): Expression => createCall(context.importGuardHelper('hasMember'), source, key);
  const isBlank = createAnd([
    emitCoercionModeTest((coercionMode) => treatsBlankAsAbsent(nodes, property, coercionMode), context),
    createCall(importDecodeHelper('isBlank'), variable),
  ]);
  const isAbsenceRead = emitCoercionModeTest(
    (coercionMode) => treatsAbsentAsUndefined(nodes, property, coercionMode),
    context,
  );
  const isPresent = ignoresPrototype
    ? hasMember()
    : createOr([createNot(isUndefined), createBinary(key, 'in', source)]);
  const missing = optional
    ? []
    : [recordIssue('addMissingIssue', [key, ...emitExpectation(type, context, property)], context)];

  if (isEncoding) {
    const isWritten = plan.isWritten && !getSerializedShapes(nodes, type).every(isOmittedFromJson);
    const isKept = !isWritten ? FALSE : optional || mayBeOmitted(type, context) ? createNot(isUndefined) : TRUE;
    const acceptsUndefined = partitionMembers(nodes, type).literals.includes(undefined);
    const skipsPresenceCheck = !ignoresPrototype && (optional ? acceptsUndefined : !mayAcceptUndefined(type, context));
    const absent = ignoresPrototype && optional ? [createAssignment(variable, UNDEFINED)] : missing;
    return createField(skipsPresenceCheck ? emitDecoding() : createIfElse(isPresent, emitDecoding(), absent), isKept);
  }

  const fills = property.default ? isCopying(context) : FALSE;
  const absent = isInstance ? emitInitializerCheck(plan, emitKey(outputKey, context), hint, missing, context) : missing;
  if (property.default && !isConstant(fills, false)) {
    const isAbsent = createAnd([
      fills,
      createOr([isUndefined, ignoresPrototype ? createNot(hasMember()) : FALSE, isBlank]),
    ]);
    const needsHelper = property.default.isResult === true || plan.hasRecursiveDefault;
    // Check mode applies no defaults, so the property is required unless its type is optional.
    const emitUnfilled = (wasFilled: Expression): Statement[] =>
      isConstant(fills, true)
        ? emitDecoding()
        : !optional && !ignoresPrototype && !mayAcceptUndefined(type, context)
          ? emitDecoding(source)
          : createIfElse(createOr([wasFilled, isPresent]), emitDecoding(), missing);
    if (!needsHelper)
      return createField(
        [
          ...createIfElse(isAbsent, [createAssignment(variable, createDefault(property.default, context))]),
          ...emitUnfilled(fills),
        ],
        TRUE,
      );
    const filling = createIfElse(emitAssignAndCheck(variable, emitDecodedDefault(plan, hint, context), context), [
      emitChildFailure(type, location, context),
    ]);
    return createField(createIfElse(isAbsent, filling, emitUnfilled(FALSE)), TRUE);
  }

  const reset = isInherited
    ? createIfElse(createAnd([isAbsenceRead, createNot(hasMember())]), [createAssignment(variable, UNDEFINED)])
    : [];
  // An absent value fails the type's test anyway, and the failure path detects that the key is missing.
  if (!optional && !isInstance && !ignoresPrototype && !mayAcceptUndefined(type, context))
    return createField(emitDecoding(source), TRUE);
  const isProvided = createOr([isAbsenceRead, createAnd([isPresent, createNot(isBlank)])]);
  if (isConstant(isCopying(context), false) || (!optional && !isInstance))
    return createField([...reset, ...createIfElse(isProvided, emitDecoding(), absent)], TRUE);
  // If `undefined` is left unchanged, presence can be tested after decoding, with no flag variable.
  const keepsUndefined =
    !isInstance && !ignoresPrototype && isConstant(isBlank, false) && !hasTransforms(nodes, type, mode);
  if (keepsUndefined && partitionMembers(nodes, type).literals.includes(undefined))
    return createField(emitDecoding(), isProvided);
  const flag = generateVariableName(`has_${hint}`);
  return createField(
    [...reset, declareVariable(flag, isProvided), ...createIfElse(createName(flag), emitDecoding(), absent)],
    createName(flag),
  );
}

/** Returns the result for a default that skips `ParseWith`, or that could contain itself. */
function emitDecodedDefault(
  { property, hasRecursiveDefault }: FieldPlan,
  hint: string,
  context: DecodeContext,
): Expression {
  const { mode, importDecodeHelper, run } = context;
  const { type } = property;
  const defaultValue = property.default as NonNullable<typeof property.default>;
  const depth = getDepth(type, context);
  const emitRetry = (): Statement[] => {
    const decoders = [
      context.getModeContext({ ...mode, transforms: false }).getDecoder(type, hint),
      context.getDecoder(type, hint),
    ];
    return [createReturn(createCall(importDecodeHelper('decodeWithRetry'), ...decoders, context.value, run, depth))];
  };
  const decoder = defaultValue.isResult
    ? context.declareFunction(type, 'default', hint, emitRetry)
    : context.getDecoder(type, hint);
  return hasRecursiveDefault
    ? createCall(importDecodeHelper('decodeDefault'), decoder, createLiteral(defaultValue.text), run, depth)
    : createCall(decoder, createDefault(defaultValue, context), run, depth);
}

/** Emits a check that accepts the constructor's initial value for an absent property, if it matches the type. */
function emitInitializerCheck(
  { property }: FieldPlan,
  key: Expression,
  hint: string,
  missing: readonly Statement[],
  context: DecodeContext,
): Statement[] {
  const checker = property.ignoresInitializer ? UNDEFINED : getChecker(property.type, hint, context);
  const isKept = createAnd([
    isCopying(context),
    createCall(context.importDecodeHelper('keepInitializer'), getLocal('copy', context), key, checker, context.run),
  ]);
  return missing.length > 0 ? createIfElse(createNot(isKept), missing) : [{ kind: 'do', effect: isKept }];
}
