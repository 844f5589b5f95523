// Emits the root decoder of an operation, selects its modes, and determines whether it needs a `Run`.
import {
  selectKeyView,
  CHECK_MODE,
  type DecoderMode,
  type Nodes,
} from '../../../runtime/decoding/plan/decoder-mode.js';
import { hasMerges, isGeneralUnion } from '../../../runtime/decoding/union/union-metadata.js';
import { getAt, getChildren } from '../../../runtime/graph/traversal.js';
import { getConversion } from '../../../runtime/graph/serialized-forms.js';
import { getRefinement, hasFunctionProperty } from '../../../runtime/graph/node-queries.js';
import type { Node, NodeId } from '../../../runtime/graph/nodes.js';
import { reachesAsyncRefinement } from '../../../runtime/graph/annotations.js';
import { getExpectation } from '../../../runtime/issues/describe-type.js';
import { toCoerceOption, COERCION_MODE_NAMES, COERCION_MODES } from '../../../runtime/coercion/mode-registry.js';
import {
  checkMode,
  encodeMode,
  type CoercionMode,
  type CoercionModeName,
} from '../../../runtime/coercion/coercion-mode.js';
import {
  createAnd,
  createBinary,
  createCall,
  FALSE,
  createMember,
  createName,
  createObject,
  createOr,
  createReturn,
  createLiteral,
  type Expression,
} from '../syntax-tree.js';
import type { Emitter } from '../emitter.js';
import { getNodeLabel } from '../naming.js';
import { declareGraphGetter } from '../graph-getter.js';
import { getLocal } from './decode-context.js';
import { createDecodeContext, hasUntypedValues } from './decoder-functions.js';
import { declareVariable, importValue, createConditional, UNDEFINED } from './decoder-syntax.js';
import { emitChild } from './value-decoder.js';
import { getKeyView, hasRenamedKeys } from '../../../runtime/graph/key-views.js';

/** The possible values of a call's options, derived from their static type. */
export interface ParsingOptions {
  readonly coercionModes: readonly CoercionModeName[];
  /** Whether the option `coerce` may be absent. */
  readonly mayOmitCoerce: boolean;
  /** Whether it may be `false`. */
  readonly mayDisableCoerce: boolean;
  readonly mayKeepUnknown: boolean;
  /** The issue formatter: for options with no `locale`, with one, or with either. */
  readonly format: 'createIssues' | 'createLocalizedIssues' | 'createIssuesForOptions';
}

export const NO_OPTIONS: ParsingOptions = {
  coercionModes: ['plain'],
  mayOmitCoerce: true,
  mayDisableCoerce: false,
  mayKeepUnknown: false,
  format: 'createIssues',
};

const ENCODE_MODE: DecoderMode = { coercionModes: [encodeMode], transforms: false, keepsUnknown: false };

/** A schema has one decoder for all its methods. */
const SCHEMA_MODE: DecoderMode = {
  coercionModes: [...COERCION_MODE_NAMES.map((coercionMode) => COERCION_MODES[coercionMode]), checkMode],
  transforms: true,
  keepsUnknown: true,
};

/** With serialized names, parsing and checking read different keys, so a schema has a decoder for each. */
const SCHEMA_PARSE_MODE: DecoderMode = {
  ...SCHEMA_MODE,
  coercionModes: SCHEMA_MODE.coercionModes.filter(({ isChecking }) => !isChecking),
};

/** In a type with more properties than this, one decoder also serves `matchesType`, to halve the code. */
const MAX_DUPLICATED_PROPERTIES = 100;

/**
 * Above this many properties, a packed graph and the interpreter report a failure in fewer bytes than generated code.
 */
const MAX_EXPLAINED_PROPERTIES = 500;

export interface RootDecoder {
  readonly decoder: Expression;
  /** Whether `decoder` only reads options, which can then be passed instead of a `Run`. */
  readonly isStateless: boolean;
}

function getReachableIds(nodes: Nodes, root: NodeId): NodeId[] {
  const ids = new Set([root]);
  // The iterator also visits the ids that are added during the loop.
  for (const id of ids) for (const child of getChildren(getAt(nodes, id))) ids.add(child);
  return [...ids];
}

function countProperties(nodes: Nodes): number {
  return nodes.reduce((sum, node) => sum + (node.kind === 'object' ? node.properties.length : 0), 0);
}

export function hasPredicates(nodes: Nodes, root: NodeId): boolean {
  return getReachableIds(nodes, root).some((id) => getPredicates(getAt(nodes, id)).length > 0);
}

function getPredicates(node: Node): { readonly dependencies?: readonly string[] }[] {
  return node.kind === 'refined' ? node.constraints.filter((constraint) => constraint.name === 'satisfies') : [];
}

function needsRun(nodes: Nodes, id: NodeId, mode: DecoderMode): boolean {
  const node = getAt(nodes, id);
  if (node.recursion || getConversion(node) || (mode === ENCODE_MODE && hasUntypedValues(node))) return true;
  switch (node.kind) {
    case 'object':
      return (
        node.patterns.length > 1 ||
        (mode !== CHECK_MODE &&
          (node.factory !== undefined ||
            hasFunctionProperty(nodes, node) ||
            (node.passThrough !== undefined && (node.passThrough !== 'all' || node.properties.length > 0))))
      );
    case 'refined':
      return node.transforms !== undefined || getPredicates(node).length > 0;
    case 'union':
      return (
        isGeneralUnion(nodes, id, mode) ||
        node.members.some((memberId) => getRefinement(nodes, memberId).stringMethods.length > 0)
      );
    default:
      return node.kind === 'intersection';
  }
}

interface RootOptions {
  /** The mode for `matchesType`, if the caller already has a decoder whose mode includes checking. */
  readonly checkMode?: DecoderMode;
  readonly ownsInput?: boolean;
}

function declareRoot(
  nodes: Nodes,
  root: NodeId,
  requestedMode: DecoderMode,
  emitter: Emitter,
  { checkMode: callerCheckMode, ownsInput = false }: RootOptions = {},
): RootDecoder {
  const ids = getReachableIds(nodes, root);
  // The roots of one graph share functions, so these flags are computed for the whole graph.
  const view = getKeyView(nodes, selectKeyView(requestedMode));
  const mayMerge = [...new Set([nodes, view])].some((graph) =>
    hasMerges(graph, [...graph.keys()], callerCheckMode ?? requestedMode),
  );
  const keepsValidFields = nodes.some((node) => getPredicates(node).some(({ dependencies }) => dependencies));
  const sharesChecker =
    !callerCheckMode &&
    view === nodes &&
    mayMerge &&
    requestedMode.transforms &&
    countProperties(nodes) > MAX_DUPLICATED_PROPERTIES;
  const mode = sharesChecker
    ? { ...requestedMode, coercionModes: [...requestedMode.coercionModes, checkMode] }
    : requestedMode;
  const isStateless =
    mode.coercionModes.length === 1 &&
    !mode.coercionModes[0]?.annotateFailure &&
    !mode.keepsUnknown &&
    !ids.some((id) => needsRun(view, id, mode)) &&
    (view === nodes || !mayMerge);
  const features = {
    keepsValidFields,
    hasMerges: mayMerge,
    ownsInput: ownsInput && isStateless,
    checkMode: callerCheckMode ?? (sharesChecker ? mode : CHECK_MODE),
  };
  const context = createDecodeContext(nodes, mode, features, emitter);
  const verb = mode === CHECK_MODE ? 'explain' : mode === ENCODE_MODE ? 'write' : 'read';
  const emitBody = (_: Expression, label: string): ReturnType<typeof emitChild> => {
    const failure = getLocal('failure', context);
    const failed = createCall(context.importDecodeHelper('failContainer'), failure, UNDEFINED, FALSE, context.run);
    return [
      declareVariable(context.locals.failure),
      ...emitChild(root, { variable: context.value, segment: UNDEFINED, hint: label }, context),
      createReturn(
        context.mayDefer(root) ? createConditional(failure, failed, context.value) : createOr([failure, context.value]),
      ),
    ];
  };
  return { decoder: context.declareFunction(root, 'root', 'value', emitBody, { verb }), isStateless };
}

function callRoot(
  { decoder, isStateless }: RootDecoder,
  options: Expression,
  getCoercionMode: () => Expression,
  emitter: Emitter,
): Expression {
  return isStateless
    ? createCall(decoder, emitter.value, options)
    : createCall(emitter.importDecodeHelper('runDecoder'), decoder, emitter.value, options, getCoercionMode());
}

/** Emits the coercion mode that the generated function's `options.coerce` selects. The first mode is the default. */
function emitCoercionModeSelection(
  [defaultMode = 'plain', ...others]: readonly CoercionModeName[],
  emitter: Emitter,
): Expression {
  const options = createName(emitter.locals.options);
  const isNamed = (coercionMode: CoercionModeName): Expression =>
    createBinary(
      createAnd([options, createMember(options, 'coerce')]),
      '===',
      createLiteral(toCoerceOption(coercionMode)),
    );
  return others.reduce(
    (otherwise, coercionMode) =>
      createConditional(isNamed(coercionMode), importValue(COERCION_MODES[coercionMode], emitter), otherwise),
    importValue(COERCION_MODES[defaultMode], emitter),
  );
}

/**
 * Emits a call that decodes the generated function's `value` with its `options` and passes the result to `toOutcome`.
 * The call returns a promise if the type has an async refinement.
 */
export function emitParsing(
  nodes: Nodes,
  { coercionModes, mayKeepUnknown, format }: ParsingOptions,
  toOutcome: Expression,
  emitter: Emitter,
  ownsInput = false,
): Expression {
  const { importDecodeHelper } = emitter;
  const options = createName(emitter.locals.options);
  const mode: DecoderMode = {
    coercionModes: coercionModes.map((coercionMode) => COERCION_MODES[coercionMode]),
    transforms: true,
    keepsUnknown: mayKeepUnknown,
  };
  const root = declareRoot(nodes, 0, mode, emitter, { ownsInput });
  const getCoercionMode = (): Expression => emitCoercionModeSelection(coercionModes, emitter);
  if (reachesAsyncRefinement(nodes, 0))
    return createCall(
      importDecodeHelper('runAsyncDecoder'),
      root.decoder,
      emitter.value,
      options,
      getCoercionMode(),
      toOutcome,
      importDecodeHelper(format),
    );
  return createCall(toOutcome, callRoot(root, options, getCoercionMode, emitter), options, importDecodeHelper(format));
}

/** Returns the function that decodes a value in one coercion mode, with no options. It returns a promise for an async type. */
export function declareRequestDecoder(nodes: Nodes, coercionMode: CoercionMode, emitter: Emitter): Expression {
  const root = declareRoot(nodes, 0, { coercionModes: [coercionMode], transforms: true, keepsUnknown: false }, emitter);
  const getCoercionMode = (): Expression => importValue(coercionMode, emitter);
  const identity: Expression = {
    kind: 'lambda',
    parameter: emitter.locals.item,
    result: createName(emitter.locals.item),
  };
  const result = reachesAsyncRefinement(nodes, 0)
    ? createCall(
        emitter.importDecodeHelper('runAsyncDecoder'),
        root.decoder,
        emitter.value,
        UNDEFINED,
        getCoercionMode(),
        identity,
      )
    : callRoot(root, UNDEFINED, getCoercionMode, emitter);
  return emitter.declarePlan({
    identity: JSON.stringify(result),
    name: 'readRequest',
    isRecursive: false,
    emitSteps: () => [[createReturn(result)]],
  });
}

function emitChecking(nodes: Nodes, emitter: Emitter): Expression {
  return callRoot(
    declareRoot(nodes, 0, CHECK_MODE, emitter),
    createName(emitter.locals.options),
    () => importValue(checkMode, emitter),
    emitter,
  );
}

/** Emits the `Failure` for the generated function's `value`, which the guard has rejected. */
export function emitExplaining(nodes: Nodes, emitter: Emitter): Expression {
  if (countProperties(nodes) > MAX_EXPLAINED_PROPERTIES)
    return createCall(
      emitter.importInterpreterHelper('explainFailure'),
      createCall(declareGraphGetter(nodes, emitter)),
      emitter.value,
      createName(emitter.locals.options),
    );
  return createCall(
    emitter.importDecodeHelper('requireFailure'),
    emitChecking(nodes, emitter),
    createLiteral(getExpectation(nodes, 0)[0]),
  );
}

/** Declares a function of a value and options that returns the value, or the `Failure` that `validate` would report. */
export function getRootChecker(nodes: Nodes, emitter: Emitter): Expression {
  const result = emitChecking(nodes, emitter);
  return emitter.declarePlan({
    identity: JSON.stringify(result),
    name: `check${getNodeLabel(getAt(nodes, 0), nodes)}Root`,
    isRecursive: false,
    parameters: [emitter.locals.value, emitter.locals.options],
    emitSteps: () => [[createReturn(result)]],
  });
}

/** Emits the JSON form of the generated function's `value`, or its `Failure`. */
export function emitEncoding(nodes: Nodes, emitter: Emitter): Expression {
  return callRoot(
    declareRoot(nodes, 0, ENCODE_MODE, emitter),
    createObject([['maxIssues', createLiteral(1)]]),
    () => importValue(encodeMode, emitter),
    emitter,
  );
}

export function getSchemaDecoder(nodes: Nodes, root: NodeId, emitter: Emitter): Expression {
  return declareRoot(
    nodes,
    root,
    hasRenamedKeys(nodes) ? SCHEMA_PARSE_MODE : SCHEMA_MODE,
    emitter,
    getSchemaRootOptions(nodes),
  ).decoder;
}

/** Returns the decoder in check mode, if that of `getSchemaDecoder` does not support it. */
export function getSchemaChecker(nodes: Nodes, root: NodeId, emitter: Emitter): Expression | undefined {
  return hasRenamedKeys(nodes) ? declareRoot(nodes, root, CHECK_MODE, emitter).decoder : undefined;
}

function getSchemaRootOptions(nodes: Nodes): RootOptions {
  return hasRenamedKeys(nodes) ? {} : { checkMode: SCHEMA_MODE };
}

export function getSchemaEncoder(nodes: Nodes, root: NodeId, emitter: Emitter): Expression {
  return declareRoot(nodes, root, ENCODE_MODE, emitter, getSchemaRootOptions(nodes)).decoder;
}
