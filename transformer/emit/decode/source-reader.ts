import { OBJECT_KIND_CHECKS, acceptsUndefined } from '../../../runtime/graph/value-kinds.js';
import { getAt, hasIndexSignature } from '../../../runtime/graph/traversal.js';
import { mayExistOnPrimitive } from '../../../runtime/graph/property-keys.js';
import { hasFunctionProperty } from '../../../runtime/graph/node-queries.js';
import type { ObjectNode, Property } from '../../../runtime/graph/nodes.js';
import type { NestingMetadata } from '../../../runtime/coercion/entries.js';
import {
  hasNestedKeys,
  buildNestingMetadata,
  getInputCheckName,
  buildFieldMetadata,
} from '../../../runtime/coercion/build-metadata.js';
import type { CoercionMode } from '../../../runtime/coercion/coercion-mode.js';
import {
  createAnd,
  createBinary,
  createIfElse,
  createCall,
  FALSE,
  createTypeofTest,
  createNonNullTest,
  createArray,
  createMember,
  createName,
  createNot,
  createOr,
  createReturn,
  createLiteral,
  type Expression,
  type Statement,
  type Variable,
} from '../syntax-tree.js';
import { emitCoercionMode, emitCoercionModeTest, type DecodeContext } from './decode-context.js';
import {
  createAssignment,
  emitAssignAndCheck,
  createFailure,
  declareVariable,
  createExpressionStatement,
  getConstant,
  importValue,
  toLiteral,
  trimArguments,
  UNDEFINED,
} from './decoder-syntax.js';

/** Emits a test that `input` is not a plain object, which an engine resolves from its hidden class. */
export function emitNonPlainObjectTest(input: Expression, { getGlobal }: DecodeContext): Expression {
  return createOr([
    createNot(createTypeofTest(input, 'object')),
    createBinary(input, '===', createLiteral(null)),
    createBinary(createMember(input, 'constructor'), '!==', getGlobal('Object')),
  ]);
}

/** The members of entry lists: inputs such as `FormData` and `URLSearchParams`, which are read by their entries. */
const ENTRY_LIST_KEYS = new Set(
  'append delete entries forEach get getAll getSetCookie has keys nesting set size sort values'.split(' '),
);

/** Whether neither a primitive nor an entry list has `key`. */
export function isWitnessKey(key: unknown): boolean {
  return typeof key === 'string' && !mayExistOnPrimitive(key) && !ENTRY_LIST_KEYS.has(key);
}

/**
 * Returns the witness property of `node`: a required property that neither a primitive nor an entry list has. A value
 * that has it can be read directly, with no separate kind test.
 */
export function findWitnessProperty(
  node: ObjectNode,
  { nodes, mode }: DecodeContext,
  knownTag?: string,
): Property | undefined {
  if (
    node.objectKind !== 'object' ||
    node.passThrough ||
    (mode.coercionModes.length === 1 &&
      mode.coercionModes.some((coercionMode) => coercionMode.isFlat ?? coercionMode.reshape))
  )
    return undefined;
  return node.properties.find(
    ({ key, type, optional, default: defaultValue }) =>
      !optional &&
      !defaultValue &&
      key !== knownTag &&
      isWitnessKey(key) &&
      acceptsUndefined(getAt(nodes, type), nodes) === 'no',
  );
}

export interface SourceOptions {
  /** The variable for the property that `findWitnessProperty` returns. The emitted statements assign it. */
  readonly witness?: Required<Variable> | undefined;
  /** Whether the fields that are extracted from the input are passed to `shareFields`. */
  readonly sharesFields?: boolean;
}

/**
 * Emits statements that replace the input in the variable `source` with the object whose properties are read, or return
 * a `Failure`.
 */
export function emitSource(
  source: Expression,
  node: ObjectNode,
  context: DecodeContext,
  { witness, sharesFields }: SourceOptions = {},
): Statement[] {
  const { nodes, mode, locals, importDecodeHelper, isEncoding } = context;
  const [isCopyable, isKind] = [getInputCheckName(node), OBJECT_KIND_CHECKS[node.objectKind]];
  const readWitness = witness && createBinary(createName(witness.name), '=', witness.value);
  const needsTest = readWitness
    ? createOr([createNot(createNonNullTest(source)), createBinary(readWitness, '===', UNDEFINED)])
    : emitNonPlainObjectTest(source, context);
  // A type with methods, such as `Pick<Headers, 'get'>`, describes the object itself and not its entries.
  if (
    isEncoding ||
    mode.coercionModes.every((coercionMode) => coercionMode.isChecking) ||
    hasFunctionProperty(nodes, node, true)
  ) {
    const isRejected = createNot(createCall(importDecodeHelper(isEncoding ? isCopyable : isKind), source));
    return createIfElse(node.objectKind === 'function' ? isRejected : createAnd([needsTest, isRejected]), [
      createReturn(createFailure(context, source)),
    ]);
  }

  const nestingMetadata = buildNestingMetadata(nodes, [node]);
  const [keys, nestings, others] = nestingMetadata;
  const isReshaped = mode.coercionModes.some((coercionMode) => coercionMode.reshape);
  const keepsOthers = hasIndexSignature(node) || node.unreadKeys.length > 0 || isReshaped || mode.keepsUnknown;
  const isNested = hasNestedKeys(nestingMetadata);
  const metadataFields = [keys, isNested ? nestings : undefined, keepsOthers ? (others ?? 0) : undefined];
  const nestingMetadataLiteral = createArray(trimArguments(metadataFields.map((field) => toLiteral(field, context))));
  const fieldMetadataLiteral = isReshaped ? toLiteral(buildFieldMetadata(nodes, [node]), context) : UNDEFINED;
  const input = createName(locals.input);
  const addFieldSharing = (statements: Statement[]): Statement[] =>
    sharesFields
      ? [
          declareVariable(locals.input, source),
          ...statements,
          createExpressionStatement(createCall(importDecodeHelper('shareFields'), source, input, context.run)),
        ]
      : statements;
  const emitReading = (condition: Expression, result: Expression, shares = true): Statement[] => {
    if (!readWitness && !(sharesFields && shares))
      return createIfElse(createAnd([condition, emitAssignAndCheck(source, result, context)]), [createReturn(source)]);
    const reading = addFieldSharing(createIfElse(emitAssignAndCheck(source, result, context), [createReturn(source)]));
    return createIfElse(condition, [...reading, ...(readWitness ? [createExpressionStatement(readWitness)] : [])]);
  };
  if (mode.coercionModes.length > 1) {
    const type = getConstant(
      'SourceType',
      createArray(
        trimArguments([
          importDecodeHelper(isCopyable),
          importDecodeHelper(isKind),
          nestingMetadataLiteral,
          fieldMetadataLiteral,
        ]),
      ),
      context,
    );
    const isConverted = createOr([
      isNested ? emitCoercionModeTest('isFlat', context) : FALSE,
      emitCoercionModeTest('reshape', context),
    ]);
    return emitReading(
      createOr([isConverted, needsTest]),
      createCall(importDecodeHelper('readSource'), source, type, emitCoercionMode(context)),
    );
  }

  // With one coercion mode, the steps of `readSource` are inlined, so that a bundle contains only those that it needs.
  const { isFlat, reshape } = mode.coercionModes[0] as CoercionMode;
  if (!isFlat && !reshape)
    return emitReading(
      needsTest,
      createCall(importDecodeHelper('readFields'), source, importDecodeHelper(isCopyable), nestingMetadataLiteral),
    );
  const entrySetter = isFlat ? declareEntrySetter(nestingMetadata, keepsOthers, context) : undefined;
  const metadataGetter =
    isFlat &&
    isNested &&
    context.declarePlan({
      identity: JSON.stringify(nestingMetadataLiteral),
      name: 'getNestingMetadata',
      isRecursive: false,
      parameters: [],
      emitSteps: () => [[createReturn(nestingMetadataLiteral)]],
    });
  const readArguments = [
    source,
    importDecodeHelper(isCopyable),
    metadataGetter ? createCall(metadataGetter) : nestingMetadataLiteral,
  ];
  return addFieldSharing([
    ...emitReading(
      needsTest,
      entrySetter
        ? createCall(importDecodeHelper('readFlatFields'), ...readArguments, entrySetter)
        : createCall(importDecodeHelper('readFields'), ...readArguments),
      false,
    ),
    ...(metadataGetter
      ? [createAssignment(source, createCall(importDecodeHelper('unflattenObject'), source, metadataGetter))]
      : []),
    ...(reshape
      ? [createAssignment(source, createCall(importValue(reshape, context), source, fieldMetadataLiteral))]
      : []),
  ]);
}

/** Declares the callback through which `readFlatFields` stores an entry, if some key accepts a single value. */
function declareEntrySetter(
  [keys, nestings]: NestingMetadata,
  keepsOthers: boolean,
  context: DecodeContext,
): Expression | undefined {
  const simpleKeys = keys.filter((key, index) => !nestings?.[index] && /^\w/.test(key) && !(key in {}));
  if (simpleKeys.length === 0) return undefined;
  const dropsOthers = simpleKeys.length === keys.length && !keepsOthers;
  const { copy, key: entryName, value: entryValue } = context.locals;
  const cases = simpleKeys.map((key) => {
    const field = createMember(createName(copy), key);
    const isKept = createAnd([
      createBinary(field, '===', UNDEFINED),
      createBinary(createBinary(field, '=', createName(entryValue)), '!==', UNDEFINED),
    ]);
    return { labels: [createLiteral(key)], body: [createReturn(isKept)] };
  });
  return context.declarePlan({
    identity: `keep ${dropsOthers} ${JSON.stringify(simpleKeys)}`,
    name: 'setEntry',
    isRecursive: false,
    parameters: [copy, entryName, entryValue],
    emitSteps: () => [
      [{ kind: 'switch', subject: createName(entryName), cases }, createReturn(createLiteral(dropsOthers))],
    ],
  });
}
