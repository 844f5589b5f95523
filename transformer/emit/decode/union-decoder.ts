// Emits the code for a union's dispatch plan, which `runtime/decoding/union/dispatch-plan.ts` creates.
import {
  SERIALIZED_CHECK_MODE,
  getAcceptedKinds,
  hasTransforms,
  isSimpleLeaf,
} from '../../../runtime/decoding/plan/decoder-mode.js';
import { getUnionMetadata } from '../../../runtime/decoding/union/union-metadata.js';
import {
  getTagObject,
  isConstantLiteral,
  planUnion,
  type Branch,
  type Probe,
  type Route,
} from '../../../runtime/decoding/union/dispatch-plan.js';
import { getAt } from '../../../runtime/graph/traversal.js';
import { ALL_KINDS, Kind, getValueKinds, OBJECT_KINDS } from '../../../runtime/graph/value-kinds.js';
import { getMembers, getRefinement, getLiteralValues } from '../../../runtime/graph/node-queries.js';
import type { NodeId } from '../../../runtime/graph/nodes.js';
import { getLiteralExpectation } from '../../../runtime/issues/describe-type.js';
import { getLiteralReaders } from '../../../runtime/coercion/coercion-mode.js';
import {
  createAnd,
  createBinary,
  createIfElse,
  createCall,
  createTypeofTest,
  createNonNullTest,
  createArray,
  createMember,
  createNot,
  createOr,
  createReturn,
  TRUE,
  createLiteral,
  type Expression,
  type Statement,
} from '../syntax-tree.js';
import { emitConstraintTest } from '../guard/constraint-tests.js';
import { emitMembershipTest } from '../guard/literal-tests.js';
import { getCopyDecoder } from './container-decoder.js';
import {
  callDecoder,
  getChecker,
  getDepth,
  getLocal,
  emitCoercionMode,
  emitCoercionModeTest,
  toExpectationArguments,
  type DecodeContext,
  type ValueLocation,
} from './decode-context.js';
import { emitKindTest, emitLeafTest } from './leaf-decoder.js';
import { emitMember } from './refined-decoder.js';
import { emitSource, findWitnessProperty, emitNonPlainObjectTest, isWitnessKey } from './source-reader.js';
import {
  createAssignment,
  emitAssignAndCheck,
  declareVariable,
  getConstant,
  importValue,
  emitFailureCheck,
  createConditional,
  toLiteral,
  toSharedArray,
  trimArguments,
  UNDEFINED,
} from './decoder-syntax.js';
import { emitOwnValue } from './value-decoder.js';

/** Emits a test of whether `variable` is one of the literals of the type `id`. */
export function emitLiteralsTest(id: NodeId, variable: Expression, context: DecodeContext): Expression {
  const { nodes } = context;
  const literalIds = getMembers(nodes, id).filter((memberId) => getLiteralValues(getAt(nodes, memberId)).length > 0);
  const constants = literalIds
    .flatMap((literalId) => getLiteralValues(getAt(nodes, literalId)))
    .filter(isConstantLiteral);
  const otherIds = literalIds.filter(
    (literalId) => !getLiteralValues(getAt(nodes, literalId)).every(isConstantLiteral),
  );
  // V8 inlines a comparison only while its operand keeps one type, so `undefined` and `null` must not reach the literals.
  const isNullish = (constant: unknown): boolean => constant === undefined || constant === null;
  return createOr([
    emitMembershipTest(constants.filter(isNullish).map(createLiteral), variable, context),
    emitMembershipTest(constants.filter((constant) => !isNullish(constant)).map(createLiteral), variable, context),
    ...otherIds.map((literalId) => emitKindTest(literalId, variable, context)),
  ]);
}

/** Emits a test of whether `input` has one of `kinds`. It does not distinguish between non-array objects. */
function emitKindsTest(kinds: number, input: Expression, context: DecodeContext): Expression {
  if (kinds === (ALL_KINDS & ~Kind.undefined)) return createBinary(input, '!==', UNDEFINED);
  const isArray = createCall(createMember(context.getGlobal('Array'), 'isArray'), input);
  const isObject = createCall(context.importDecodeHelper('isObject'), input);
  const hasOtherObjects = kinds & OBJECT_KINDS & ~Kind.array;
  return createOr([
    ...(['string', 'number', 'boolean', 'bigint', 'symbol'] as const)
      .filter((type) => kinds & Kind[type])
      .map((type) => createTypeofTest(input, type)),
    ...(kinds & Kind.null ? [createBinary(input, '===', createLiteral(null))] : []),
    ...(kinds & Kind.undefined ? [createBinary(input, '===', UNDEFINED)] : []),
    ...(kinds & Kind.array
      ? [hasOtherObjects ? isObject : isArray]
      : hasOtherObjects
        ? [createAnd([isObject, createNot(isArray)])]
        : []),
  ]);
}

/** Emits the dispatch of `id`, a union or a literal. */
export function emitUnion(id: NodeId, location: ValueLocation, context: DecodeContext): Statement[] {
  const { nodes, mode, importDecodeHelper } = context;
  const { variable, hint } = location;
  const { literals, branches, readsLiterals } = planUnion(nodes, id, mode);
  const assignResult = (result: Expression): Statement[] =>
    createIfElse(emitAssignAndCheck(variable, result, context), [location.emitFailure()]);

  function emitBranch(plan: Branch, index: number): Statement[] {
    const { kinds, route, isShortcut } = plan;
    if (route.kind === 'member' && !isShortcut) {
      const hasKind = index < branches.length - 1 && kinds === getValueKinds(getAt(nodes, route.id), nodes);
      return emitMember(route.id, location, context, { unionId: id, hasKind });
    }
    const decoder = context.declareFunction(id, `branch ${index}`, hint, (_, label) =>
      emitBranchBody(id, plan, label, context),
    );
    return assignResult(callDecoder(decoder, id, variable, context));
  }

  function emitLiteralConversion(): Statement[] {
    const [coercionMode, otherCoercionMode] = mode.coercionModes;
    const [reader] = readsLiterals && coercionMode ? getLiteralReaders(nodes, id, coercionMode) : [];
    if (!readsLiterals) return [location.emitFailure()];
    const literalArray = toSharedArray(literals, context);
    return assignResult(
      reader && !otherCoercionMode
        ? createCall(importDecodeHelper('readLiteral'), variable, importValue(reader, context), literalArray)
        : createCall(importDecodeHelper('convertLiteral'), variable, literalArray, emitCoercionMode(context)),
    );
  }

  const statements = branches.map(emitBranch);
  const chain = branches
    .slice(0, -1)
    .reduceRight(
      (laterStatements, { kinds }, index) =>
        createIfElse(emitKindsTest(kinds, variable, context), getAt(statements, index), laterStatements),
      statements.at(-1) ?? emitLiteralConversion(),
    );
  const needsWriting =
    context.isEncoding &&
    literals.some(
      (literal) => typeof literal === 'bigint' || (typeof literal === 'number' && !Number.isFinite(literal)),
    );
  return createIfElse(
    createNot(emitLiteralsTest(id, variable, context)),
    chain,
    needsWriting ? assignResult(createCall(importDecodeHelper('writePrimitive'), variable)) : [],
  );
}

function getMemberDecoder(id: NodeId, unionId: NodeId, hint: string, context: DecodeContext): Expression {
  if (!hasTransforms(context.nodes, id, context.mode)) return context.getDecoder(id, hint);
  return context.declareFunction(unionId, `member ${context.getIdentity(id)}`, hint, (_, label) =>
    emitOwnValue(label, context, (location) => emitMember(id, location, context, { unionId })),
  );
}

function emitBranchBody(
  id: NodeId,
  { kinds, route, isShortcut }: Branch,
  label: string,
  context: DecodeContext,
): Statement[] {
  const { nodes, mode, locals, importDecodeHelper, run, value: input } = context;
  const { members } = planUnion(nodes, id, mode);
  const [tag, index, result] = [getLocal('tag', context), getLocal('index', context), getLocal('item', context)];
  const source = isShortcut ? input : result;
  const depth = getDepth(id, context);

  /**
   * Declares the function that calls `decodeUnion`. If it receives an `index` and a valid `result`, it returns that
   * result.
   */
  const getFallback = (): Expression =>
    context.declareFunction(
      id,
      'general',
      label,
      () => {
        const decoders = createArray(members.map((memberId) => getMemberDecoder(memberId, id, label, context)));
        const checks =
          context.checkMode === mode
            ? []
            : [createArray(members.map((memberId) => getChecker(memberId, label, context)))];
        const getInputChecker = (memberId: NodeId): Expression =>
          context.getModeContext(SERIALIZED_CHECK_MODE).getDecoder(memberId, label);
        if (context.readsSerializedNames) checks.push(createArray(members.map(getInputChecker)));
        const table = createCall(
          importDecodeHelper('createUnionTable'),
          toLiteral(getUnionMetadata(nodes, id, mode), context),
          decoders,
          ...checks,
        );
        const general = createCall(
          importDecodeHelper('decodeUnion'),
          getConstant(`${label}Union`, table, context),
          input,
          run,
          context.depth,
          emitCoercionMode(context),
          index,
          result,
        );
        return [
          createReturn(
            createConditional(
              createAnd([createBinary(index, '!==', UNDEFINED), createNot(emitFailureCheck(result, context))]),
              result,
              general,
            ),
          ),
        ];
      },
      { verb: 'resolve', parameters: [locals.value, locals.run, locals.depth, locals.index, locals.item] },
    );
  const emitFallback = (...tried: Expression[]): Statement =>
    createReturn(createCall(getFallback(), input, run, depth, ...tried));

  /** Emits statements that return on every path. `knownTag` is a tag key whose value has been matched. */
  function emitRoute(next: Route, hint: string, knownTag?: string): Statement[] {
    switch (next.kind) {
      case 'member': {
        const decoder =
          (!isShortcut && knownTag !== undefined && getCopyDecoder(next.id, hint, context, knownTag)) ||
          getMemberDecoder(next.id, id, hint, context);
        const decoded = callDecoder(decoder, next.id, input, context);
        return [next.isFinal ? createReturn(decoded) : emitFallback(createLiteral(members.indexOf(next.id)), decoded)];
      }
      case 'tag': {
        const { key, cases, otherwise } = next;
        const getCaseHint = ([first]: readonly unknown[]): string => (typeof first === 'string' ? first : hint);
        const readString = mode.coercionModes.find((coercionMode) => coercionMode.readers.string)?.readers.string;
        const emitNormalizedTag = (): Expression =>
          createCall(
            importValue(readString as object, context),
            tag,
            UNDEFINED,
            toSharedArray(
              cases.flatMap(({ tags }) => tags),
              context,
            ),
          );
        const emitUnknownTagIssue = (allowed: readonly unknown[]): Statement =>
          createReturn(
            createCall(
              importDecodeHelper('addTypeIssue'),
              UNDEFINED,
              source,
              createLiteral(key),
              tag,
              ...trimArguments(toExpectationArguments(getLiteralExpectation(allowed), context)),
            ),
          );
        return [
          declareVariable(locals.tag, createMember(source, key)),
          ...(readString && !isShortcut
            ? createIfElse(
                emitCoercionModeTest((coercionMode) => coercionMode.readers.string, context),
                [createAssignment(tag, emitNormalizedTag())],
              )
            : []),
          {
            kind: 'switch',
            subject: tag,
            cases: cases.map(({ tags, route: caseRoute }) => ({
              labels: tags.filter(isConstantLiteral).map(createLiteral),
              body: emitRoute(
                caseRoute,
                getCaseHint(tags),
                tags.length === 1 && tags[0] !== undefined && caseRoute.kind === 'member' ? key : undefined,
              ),
            })),
          },
          ...(otherwise.kind === 'unknownTag' ? [emitUnknownTagIssue(otherwise.allowed)] : emitRoute(otherwise, hint)),
        ];
      }
      case 'probes': {
        // The sum of two weights exceeds every single one.
        const getWeight = (probeIndex: number): Expression => createLiteral(next.probes.length + probeIndex);
        const emitProbe = ({ key, kinds: probeKinds }: Probe): Expression =>
          key === undefined ? TRUE : emitKindsTest(probeKinds, createMember(source, createLiteral(key)), context);
        const subject = next.probes
          .map((probe, probeIndex) => createConditional(emitProbe(probe), getWeight(probeIndex), createLiteral(0)))
          .reduce((sum, term) => createBinary(sum, '+', term));
        const cases = next.probes.map((probe, probeIndex) => ({
          labels: [getWeight(probeIndex)],
          body: emitRoute({ kind: 'member', id: probe.id, isFinal: false }, hint),
        }));
        return [{ kind: 'switch', subject, cases }, emitFallback()];
      }
      case 'unknownTag':
      case 'general':
        return [emitFallback()];
    }
  }

  if (isShortcut) {
    // If every candidate has a witness key, an entry list passes no probe, so no kind test is needed.
    const objectCount = members.filter(
      (memberId) => getAcceptedKinds(nodes, memberId, mode) & OBJECT_KINDS & ~Kind.array,
    ).length;
    const probesAnyValue =
      route.kind === 'probes' &&
      route.probes.length === objectCount &&
      route.probes.every(({ key }) => isWitnessKey(key));
    const isRouted =
      kinds === Kind.array
        ? emitKindsTest(kinds, input, context)
        : probesAnyValue
          ? createNonNullTest(input)
          : createNot(emitNonPlainObjectTest(input, context));
    const isReshaped = createOr([emitCoercionModeTest('isFlat', context), emitCoercionModeTest('reshape', context)]);
    return [
      ...createIfElse(createNot(createAnd([isRouted, createNot(isReshaped)])), [emitFallback()]),
      ...emitRoute(route, label),
    ];
  }
  if (route.kind !== 'general') {
    const tagObject = getTagObject(nodes, route);
    const isWitness = route.kind === 'tag' && findWitnessProperty(tagObject, context)?.key === route.key;
    const witness = isWitness ? { name: locals.tag, value: createMember(source, route.key) } : undefined;
    const [tagRead, ...dispatch] = emitRoute(route, label) as [Statement, ...Statement[]];
    return [
      declareVariable(locals.item, input),
      ...(witness ? [declareVariable(locals.tag)] : []),
      ...emitSource(source, tagObject, context, { witness }),
      ...(witness ? [] : [tagRead]),
      ...dispatch,
    ];
  }
  const isValidLeaf = (leaf: NodeId): Expression =>
    createAnd([
      emitLeafTest(leaf, input, context),
      ...getRefinement(nodes, leaf).constraints.map((constraint) => emitConstraintTest(constraint, input, context)),
    ]);
  const leaves = route.ids.filter((memberId) => isSimpleLeaf(nodes, memberId, mode));
  return [...createIfElse(createOr(leaves.map(isValidLeaf)), [createReturn(input)]), emitFallback()];
}
