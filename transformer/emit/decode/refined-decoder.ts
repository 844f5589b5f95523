// Emits the code for a non-union type: its transforms, its base type and its constraints, in that order.
import { toTransformResultMode, toUnconvertedMode } from '../../../runtime/decoding/plan/decoder-mode.js';
import {
  findConversion,
  getRefinementArguments,
  isAsyncRefinement,
} from '../../../runtime/decoding/plan/refinement-plan.js';
import { getAt } from '../../../runtime/graph/traversal.js';
import type { Constraint } from '../../../runtime/graph/constraints.js';
import { getLayers, getRefinement, partitionMembers } from '../../../runtime/graph/node-queries.js';
import type { NodeId } from '../../../runtime/graph/nodes.js';
import { hasTransform } from '../../../runtime/graph/annotations.js';
import { describeType } from '../../../runtime/issues/describe-type.js';
import { describeConstraint } from '../../../runtime/issues/describe-constraint.js';
import {
  createAnd,
  createIfElse,
  createCall,
  FALSE,
  createTypeofTest,
  createArray,
  createMember,
  createNot,
  createOr,
  createReturn,
  createLiteral,
  type Expression,
  type Statement,
} from '../syntax-tree.js';
import { emitConstraintTest } from '../guard/constraint-tests.js';
import {
  callDecoder,
  emitExpectation,
  getChecker,
  getDepth,
  getLocal,
  isCopying,
  emitCoercionModeTest,
  type DecodeContext,
  type ValueLocation,
} from './decode-context.js';
import { emitBaseFailureTest, emitWriteFailureTest, hasOwnFunction } from './leaf-decoder.js';
import {
  createAssignment,
  emitAssignAndCheck,
  declareVariable,
  getConstant,
  emitFailureCheck,
  recordIssue,
  toLiteral,
  trimArguments,
  UNDEFINED,
} from './decoder-syntax.js';
import { emitLiteralsTest } from './union-decoder.js';
import { emitOwnValue } from './value-decoder.js';
import { buildKeyPathTable } from '../../../runtime/decoding/plan/key-path-table.js';

export interface MemberOptions {
  /** The union that the type is a member of, whose other members may accept what a transform returns. */
  readonly unionId?: NodeId;
  /** Whether the value is known to have the `typeof` of the type. */
  readonly hasKind?: boolean;
}

export function emitMember(
  id: NodeId,
  location: ValueLocation,
  context: DecodeContext,
  { unionId, hasKind = false }: MemberOptions = {},
): Statement[] {
  const { nodes, mode, importDecodeHelper, run } = context;
  const { variable, hint } = location;
  const assignResult = (result: Expression): Statement[] =>
    createIfElse(emitAssignAndCheck(variable, result, context), [location.emitFailure()]);
  const conversion = context.isEncoding ? findConversion(nodes, id) : undefined;
  if (conversion) {
    const converter = context.getReference(conversion.converter);
    const serializer = createArray([
      getChecker(id, hint, context),
      conversion.isCodec ? createMember(converter, 'encode') : converter,
      context.getDecoder(conversion.serializedType, hint),
      createLiteral(describeType(nodes, getAt(nodes, conversion.serializedType))),
    ]);
    return assignResult(
      createCall(
        importDecodeHelper('encodeConverted'),
        getConstant('Serializer', serializer, context),
        variable,
        run,
        getDepth(id, context),
      ),
    );
  }
  if (mode.coercionModes.some((coercionMode) => coercionMode.requiresClean) && getLayers(nodes, id).some(hasTransform))
    return [location.emitFailure()];

  const { transforms, stringMethods } = getRefinement(nodes, id);
  if (!mode.transforms || transforms.length + stringMethods.length === 0)
    return emitRefined(id, location, context, hasKind);
  const normalized = stringMethods.reduce<Expression>(
    (text, method) => createCall(createMember(text, method)),
    variable,
  );
  const normalization =
    stringMethods.length > 0
      ? createIfElse(createAnd([isCopying(context), createTypeofTest(variable, 'string')]), [
          createAssignment(variable, normalized),
        ])
      : [];
  const { literals, others } = partitionMembers(nodes, unionId ?? id);
  const getContextAfter = (index: number): DecodeContext =>
    context.getModeContext(toTransformResultMode(mode, transforms[index]));
  const outputContext = getContextAfter(transforms.length - 1);
  const emitOutput = (outputLocation: ValueLocation): Statement[] =>
    createIfElse(
      createNot(emitLiteralsTest(unionId ?? id, outputLocation.variable, context)),
      emitRefined(id, outputLocation, outputContext, false),
    );
  if (transforms.length === 0 && others.length < 2) return [...normalization, ...emitOutput(location)];

  const unconverted = context.getModeContext(toUnconvertedMode(mode));
  const steps = transforms.map(({ convert, message, input }, index) => {
    const argument =
      input === undefined
        ? []
        : [
            getContextAfter(index - 1).getDecoder(input, `${hint} input`),
            createArray(trimArguments(emitExpectation(input, context))),
          ];
    return createArray(trimArguments([context.getReference(convert), createLiteral(message), ...argument]));
  });
  const role = `output ${JSON.stringify(toLiteral(literals, context))}`;
  const transform = createArray(
    trimArguments([
      createArray(steps),
      outputContext.declareFunction(id, role, hint, (_, label) => emitOwnValue(label, outputContext, emitOutput)),
      transforms.some(({ input }) => input !== undefined) ? unconverted.getDecoder(id, hint) : UNDEFINED,
      unionId !== undefined && others.length > 1
        ? context.getModeContext(toUnconvertedMode(outputContext.mode)).getDecoder(unionId, hint)
        : UNDEFINED,
    ]),
  );
  const depth = getDepth(unionId ?? id, context);
  return [
    ...normalization,
    ...assignResult(
      createCall(
        importDecodeHelper('decodeTransformed'),
        getConstant('Transform', transform, context),
        variable,
        run,
        depth,
      ),
    ),
  ];
}

export function emitConstraintIssue(
  constraint: Constraint,
  segment: Expression,
  checkedValue: Expression,
  context: DecodeContext,
  expectedDetail?: string,
): Statement {
  const limit = 'limit' in constraint ? constraint.limit : undefined;
  const markerMessage = toLiteral(constraint.message, context);
  // A predicate gets here only for a dictionary key. On a value, `applyRefinements` reports its issues.
  const message =
    constraint.name === 'satisfies'
      ? createCall(
          context.importGuardHelper('getKeyMessage'),
          context.getReference(constraint.predicate),
          checkedValue,
          markerMessage,
        )
      : markerMessage;
  const description = [describeConstraint(constraint), constraint.name, limit].map((argument) =>
    toLiteral(argument, context),
  );
  return recordIssue(
    'addConstraintIssue',
    [segment, checkedValue, ...description, message, toLiteral(expectedDetail, context)],
    context,
  );
}

function emitConstraint(
  constraint: Constraint,
  segment: Expression,
  checkedValue: Expression,
  context: DecodeContext,
): Statement[] {
  return createIfElse(createNot(emitConstraintTest(constraint, checkedValue, context)), [
    emitConstraintIssue(constraint, segment, checkedValue, context),
  ]);
}

/** Returns the constraints that are checked after the base type, with no user code. */
function getLateConstraints(id: NodeId, { nodes }: DecodeContext): Constraint[] {
  const { base, constraints } = getRefinement(nodes, id);
  // `maxItems` is checked before the elements are read. Only an array that wraps a single value can be longer
  // afterwards.
  const isMeasured = (constraint: Constraint): boolean =>
    constraint.name === 'maxItems' && constraint.limit > 0 && getAt(nodes, base).kind === 'array';
  return constraints.filter((constraint) => constraint.name !== 'satisfies' && !isMeasured(constraint));
}

/** Emits `split`, which splits a string into an array, then the `maxItems` checks, and `statements` if those pass. */
function emitLengthCheck(
  id: NodeId,
  { variable, segment }: ValueLocation,
  context: DecodeContext,
  statements: Statement[],
  split: Statement[],
): Statement[] {
  const limits = getRefinement(context.nodes, id).constraints.filter(({ name }) => name === 'maxItems');
  const isArray = createCall(createMember(context.getGlobal('Array'), 'isArray'), variable);
  const isTooLong = createAnd([
    isArray,
    createOr(limits.map((limit) => createNot(emitConstraintTest(limit, variable, context)))),
  ]);
  const [only, other] = limits;
  const issues =
    only && !other
      ? [emitConstraintIssue(only, segment, variable, context)]
      : limits.flatMap((limit) => emitConstraint(limit, segment, variable, context));
  return [
    ...createIfElse(
      createAnd([
        split.length > 0 ? emitCoercionModeTest('isFlat', context) : FALSE,
        createTypeofTest(variable, 'string'),
      ]),
      split,
    ),
    ...createIfElse(isTooLong, issues, statements),
  ];
}

function emitRefined(id: NodeId, location: ValueLocation, context: DecodeContext, hasKind: boolean): Statement[] {
  const { nodes } = context;
  const { variable, segment, hint } = location;
  const { base, constraints, split } = getRefinement(nodes, id);
  const node = getAt(nodes, base);
  const lateConstraints = getLateConstraints(id, context);
  const splits = split !== undefined && context.mode.coercionModes.some((coercionMode) => coercionMode.isFlat);
  const needsFunction =
    constraints.some(({ name }) => name === 'satisfies') ||
    (context.mayDefer(base) && (lateConstraints.length > 0 || splits));
  if (needsFunction) {
    const decoder = context.declareFunction(id, 'refined', hint, (self, label) =>
      emitRefinedBody(id, self, label, context),
    );
    return createIfElse(emitAssignAndCheck(variable, callDecoder(decoder, id, variable, context), context), [
      location.emitFailure(),
    ]);
  }
  const checks = [
    ...lateConstraints.flatMap((constraint) => emitConstraint(constraint, segment, variable, context)),
    ...createIfElse(emitWriteFailureTest(node, variable, context), [location.emitFailure()]),
  ];
  const splitting = splits
    ? [
        createAssignment(
          variable,
          createCall(context.importDecodeHelper('readAsArray'), variable, createLiteral(split)),
        ),
      ]
    : [];
  const isInvalid = emitBaseFailureTest(id, location, context, hasKind);
  return emitLengthCheck(
    id,
    location,
    context,
    isInvalid.kind === 'value' && !isInvalid.value ? checks : createIfElse(isInvalid, [location.emitFailure()], checks),
    splitting,
  );
}

/** Emits a decoder whose constraints are in a separate function, which runs once the base type's result is settled. */
function emitRefinedBody(id: NodeId, self: Expression, label: string, context: DecodeContext): Statement[] {
  const { nodes, locals, importDecodeHelper, run, value: input } = context;
  const { base, split } = getRefinement(nodes, id);
  const node = getAt(nodes, base);
  const result = getLocal('item', context);
  const location: ValueLocation = {
    variable: result,
    segment: UNDEFINED,
    hint: `${label} base`,
    emitFailure: () => createAssignment(result, createCall(importDecodeHelper('toFailure'), result)),
  };
  const refiner = context.declareFunction(id, 'refiner', label, () => emitRefinerBody(id, context), {
    verb: 'refine',
    parameters: [locals.value, locals.run, locals.input],
  });
  const isInvalid = createOr([emitBaseFailureTest(id, location, context), emitWriteFailureTest(node, result, context)]);
  const baseStatements = [
    declareVariable(locals.item, input),
    ...(hasOwnFunction(node) || isInvalid.kind !== 'value' || isInvalid.value
      ? createIfElse(isInvalid, [location.emitFailure()])
      : []),
    createReturn(
      context.mayDefer(base)
        ? createCall(importDecodeHelper('refineDeferred'), result, refiner, run, input)
        : createCall(refiner, result, run, input),
    ),
  ];
  const splitting =
    split === undefined
      ? []
      : [
          createReturn(
            createCall(
              importDecodeHelper('decodeAsArray'),
              self,
              input,
              run,
              getDepth(id, context),
              createLiteral(split),
            ),
          ),
        ];
  const statements = emitLengthCheck(id, { ...location, variable: input }, context, baseStatements, splitting);
  return statements.at(-1)?.kind === 'return'
    ? statements
    : [declareVariable(locals.failure), ...statements, createReturn(getLocal('failure', context))];
}

function emitRefinerBody(id: NodeId, context: DecodeContext): Statement[] {
  const { nodes, locals, importDecodeHelper, run, value: result, isEncoding } = context;
  const { base, constraints } = getRefinement(nodes, id);
  const [failure, input] = [getLocal('failure', context), getLocal('input', context)];
  const checks = getLateConstraints(id, context).flatMap((constraint) =>
    emitConstraint(constraint, UNDEFINED, isEncoding && constraint.name !== 'uniqueItems' ? input : result, context),
  );
  const pathTable = context.readsSerializedNames ? buildKeyPathTable(nodes, base) : undefined;
  const applyAll = (outcome: Expression, isAsync: boolean): Expression => {
    const refinements = constraints.flatMap((constraint) =>
      constraint.name === 'satisfies' && isAsyncRefinement(constraint) === isAsync
        ? createArray(
            trimArguments([
              context.getReference(constraint.predicate),
              ...getRefinementArguments(nodes, base, constraint, pathTable).map((argument) =>
                toLiteral(argument, context),
              ),
              pathTable ? createCall(importDecodeHelper('createPathMapper'), toLiteral(pathTable, context)) : UNDEFINED,
            ]),
          )
        : [],
    );
    if (refinements.length === 0) return outcome;
    const table = getConstant('Refinements', createArray(refinements), context);
    if (isEncoding) return createCall(importDecodeHelper('applyInputRefinements'), outcome, table, run, input);
    return createCall(importDecodeHelper(isAsync ? 'applyAsyncRefinements' : 'applyRefinements'), outcome, table, run);
  };
  const refined = applyAll(applyAll(result, false), true);
  if (checks.length === 0) return [createReturn(refined)];
  return [
    declareVariable(locals.failure),
    ...createIfElse(createNot(emitFailureCheck(result, context)), checks),
    createReturn(createOr([failure, refined])),
  ];
}
