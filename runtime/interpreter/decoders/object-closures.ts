import * as objectChecks from '../../checks/objects.js';
import { hasMember, setOwnProperty } from '../../checks/objects.js';
import { failContainer } from '../../decoding/deferred.js';
import { decodeIndexedKeys, type IndexSignature, type IndexSignatures } from '../../decoding/index-signatures.js';
import { recordInputKeys, decodeIntersection, recordCopy } from '../../decoding/merge-results.js';
import {
  rejectCollidingKeys,
  createErrorCopy,
  createIndexableCopy,
  createUnknownKeyCopier,
  keepInitializer,
  rejectPrivateKeys,
  setProperty,
} from '../../decoding/object-copies.js';
import { bindMethods, type DeclaredKeys } from '../../decoding/pass-through.js';
import { CHECK_MODE } from '../../decoding/plan/decoder-mode.js';
import { planObject, type FieldPlan } from '../../decoding/plan/object-plan.js';
import { chargeKeys, isCheckpointDue, visitCheckpoint } from '../../decoding/recursion-checkpoints.js';
import type { Decoder, Fields, Run } from '../../decoding/run.js';
import { readSource, shareFields, type SourceType } from '../../decoding/property-source.js';
import { decodeDefault } from '../../decoding/synthesized-values.js';
import { decodeWithRetry } from '../../decoding/transforms.js';
import { OBJECT_KIND_CHECKS } from '../../graph/value-kinds.js';
import { getAt, hasIndexSignature } from '../../graph/traversal.js';
import { createDefaultValue, type DefaultValue } from '../../graph/constraints.js';
import { matchesKeyPattern } from '../../graph/property-keys.js';
import { getDeclaredKeys, hasFunctionProperty, isNever } from '../../graph/node-queries.js';
import type { KeyPattern, NodeId, ObjectNode } from '../../graph/nodes.js';
import { Failure, exceedsObjectIssueLimit, addTypeIssue, addMissingIssue } from '../../issues/failure.js';
import { describeKeyConstraint } from '../../issues/describe-constraint.js';
import { encodeUnknown } from '../../serialization/encode-unknown.js';
import { isBlank } from '../../coercion/flat-input.js';
import { createEmptyInstance, deleteUnsetFields } from '../../decoding/class-instances.js';
import { buildNestingMetadata, getInputCheckName, buildFieldMetadata } from '../../coercion/build-metadata.js';
import { treatsBlankAsAbsent, treatsAbsentAsUndefined } from '../../coercion/coercion-mode.js';
import { createConstraintTest, addConstraintViolation } from '../constraint-checks.js';
import { isPropertyPresent } from '../object-keys.js';
import { resolveKey, createLazyGetter, resolveReference } from '../linked-graph.js';
import { createChild, type ChildDecoder, type InterpreterContext } from './interpreter-context.js';

interface Field extends ChildDecoder, FieldPlan {
  readonly key: string | symbol;
  /** `outputKey`, with a symbol resolved. */
  readonly copyKey: string | symbol;
  /** Returns the decoded default. */
  readonly fillDefault: ((run: Run, depth: number) => unknown) | undefined;
  readonly dropsBlank: boolean;
  readonly readsAbsence: boolean;
  /** Whether a plain object inherits a value under the key. */
  readonly isInherited: boolean;
  /** Whether a plain object inherits nothing under `copyKey`. */
  readonly isAssignable: boolean;
}

/** Returns a function that maps an input to the object whose properties are read, or to a `Failure`. */
export function createSourceReader(
  node: ObjectNode,
  { nodes, coercionMode }: InterpreterContext,
): (value: unknown) => unknown {
  const [isCopyable, isKind] = [
    objectChecks[getInputCheckName(node)],
    objectChecks[OBJECT_KIND_CHECKS[node.objectKind]],
  ];
  // A type with methods, such as `Pick<Headers, 'get'>`, describes the object itself and not its entries.
  if (coercionMode.isChecking || coercionMode.isEncoding || hasFunctionProperty(nodes, node, true)) {
    const test = coercionMode.isEncoding ? isCopyable : isKind;
    return (value) => (test(value) ? value : new Failure(value));
  }
  const type: SourceType = [
    isCopyable,
    isKind,
    buildNestingMetadata(nodes, [node]),
    coercionMode.reshape && buildFieldMetadata(nodes, [node]),
  ];
  return (value) => readSource(value, type, coercionMode);
}

export function createObjectDecoder(node: ObjectNode, context: InterpreterContext): Decoder {
  let decodeSource: Decoder | undefined;
  if (!node.recursion)
    return (value, run, depth) => (decodeSource ??= createBodyDecoder(node, context))(value, run, depth);
  return function decodeObject(value, run, depth): unknown {
    if (isCheckpointDue(decodeObject, value, run, depth, 1))
      return visitCheckpoint(decodeObject, value, run, depth + 1);
    return (decodeSource ??= createBodyDecoder(node, context))(value, run, depth + 1);
  };
}

function createBodyDecoder(node: ObjectNode, context: InterpreterContext): Decoder {
  const { graph, nodes, mode, coercionMode, hasMerges } = context;
  const plan = planObject(nodes, node, mode);
  const { copyKind, uncheckedKeys, rejectedKeys, collidingKeys, publicKeys } = plan;
  const outputKeys = node.outputKeys && new Map(node.outputKeys);
  const inputKeys = node.outputKeys && new Map(node.outputKeys.map(([inputKey, outputKey]) => [outputKey, inputKey]));
  const isCopy = !coercionMode.isChecking;
  const fields = plan.fields.map((field) => createField(field, context));
  const keys = fields.map(({ copyKey }) => copyKey);
  const read = createSourceReader(node, context);
  const signatures = hasIndexSignature(node) ? getIndexSignatures(node, context) : undefined;
  const copyUnknownKeys = plan.keepsUnknown
    ? createUnknownKeyCopier(getDeclaredKeys(node), copyKind === 'instance')
    : undefined;
  const { factory } = node;
  const createCopy = {
    plain: undefined,
    instance: () =>
      createEmptyInstance(factory && resolveReference(graph, factory.classReference), factory?.skipsConstructor),
    error: createErrorCopy,
    indexable: createIndexableCopy,
  }[copyKind];

  return (input, run, depth) => {
    const source = read(input) as Fields;
    if (source instanceof Failure) return source;
    if (hasMerges) shareFields(source, input, run);
    const target = (
      !isCopy ? source : !createCopy ? {} : hasMerges ? recordCopy(createCopy, source, run) : createCopy(source)
    ) as Fields;
    let failure: Failure | undefined;
    for (let index = 0; index < fields.length; index++) {
      const field = getAt(fields, index);
      const { property, key, copyKey, fillDefault } = field;
      let value = source[key];
      if (field.readsAbsence && field.isInherited && !hasMember(source, key as string)) value = undefined;
      const isProvided =
        field.readsAbsence ||
        (isPropertyPresent(source, key, value, property) && !(field.dropsBlank && isBlank(value)));
      const isFilled = fillDefault && (!isProvided || value === undefined);
      if (!isFilled && !isProvided) {
        const check =
          property.ignoresInitializer || copyKind !== 'instance'
            ? undefined
            : context.getModeContext(CHECK_MODE).getDecoder(property.type);
        const isInitialized = copyKind === 'instance' && keepInitializer(target, copyKey, check, run);
        if (!isInitialized && !property.optional) failure = addMissingIssue(failure, key, ...field.getExpectation());
        continue;
      }
      const result = isFilled ? fillDefault(run, depth) : field.decode(value, run, depth, key);
      if (result instanceof Failure) {
        failure = addTypeIssue(failure, undefined, key, result, ...field.getExpectation());
        if (field.stopsOverLimit && exceedsObjectIssueLimit(failure, run)) return failure;
      }
      if (!isCopy || !field.isWritten || (coercionMode.isEncoding && result === undefined)) continue;
      if (!field.isAssignable || copyKind === 'error' || copyKind === 'indexable') setProperty(target, copyKey, result);
      else target[copyKey] = result;
    }
    if (signatures) failure = decodeIndexedKeys(signatures, source, target, failure, run, depth, coercionMode);
    for (const key of uncheckedKeys) {
      const result =
        key in source && coercionMode.isEncoding ? encodeUnknown(source[key], run, depth, key) : source[key];
      if (coercionMode.isEncoding && result instanceof Failure)
        failure = addTypeIssue(failure, undefined, key, result, '');
      if (coercionMode.isEncoding ? result !== undefined : key in source) setOwnProperty(target, key, result);
    }
    if (rejectedKeys.length > 0) failure = rejectPrivateKeys(failure, source, rejectedKeys, publicKeys);
    if (run.keepUnknown) copyUnknownKeys?.(source, target);
    if (collidingKeys.length > 0) failure = rejectCollidingKeys(failure, source, collidingKeys, publicKeys);
    if (inputKeys && hasMerges) recordInputKeys(target, inputKeys, run);
    if (copyKind === 'instance') deleteUnsetFields(target, keys);
    const result = failure ? failContainer(failure, target, isCopy, run, outputKeys) : target;
    return plan.hasMethods ? bindMethods(result, source, keys) : result;
  };
}

function createField(plan: FieldPlan, context: InterpreterContext): Field {
  const { graph, nodes, coercionMode } = context;
  const { property } = plan;
  const key = resolveKey(graph, property);
  const copyKey = typeof plan.outputKey === 'string' ? plan.outputKey : key;
  const child = createChild(property.type, plan.isWritten ? context : context.getModeContext(CHECK_MODE), property);
  const defaultValue = coercionMode.isChecking || coercionMode.isEncoding ? undefined : property.default;
  return {
    ...plan,
    ...child,
    key,
    fillDefault: defaultValue && createDefaultFiller(defaultValue, plan, child.decode, context),
    dropsBlank: treatsBlankAsAbsent(nodes, property, coercionMode),
    readsAbsence: treatsAbsentAsUndefined(nodes, property, coercionMode),
    isInherited: key in {},
    copyKey,
    isAssignable: !(copyKey in {}),
  };
}

function createDefaultFiller(
  defaultValue: DefaultValue,
  plan: FieldPlan,
  decodeParsed: Decoder,
  context: InterpreterContext,
): Field['fillDefault'] {
  const { property, hasRecursiveDefault } = plan;
  const getUntransformed = createLazyGetter(() =>
    context.getModeContext({ ...context.mode, transforms: false }).getDecoder(property.type),
  );
  const decode: Decoder = defaultValue.isResult
    ? (value, run, depth) => decodeWithRetry(getUntransformed(), decodeParsed, value, run, depth)
    : decodeParsed;
  return hasRecursiveDefault
    ? (run, depth) => decodeDefault(decode, defaultValue.text, run, depth)
    : (run, depth) => decode(createDefaultValue(defaultValue), run, depth);
}

function getIndexSignatures(node: ObjectNode, context: InterpreterContext): IndexSignatures {
  const { graph, nodes, mode } = context;
  function createSignature(type: NodeId, pattern?: KeyPattern): IndexSignature {
    const { decode, getExpectation } = createChild(type, context);
    const tests = pattern?.constraints?.map((constraint) => ({
      constraint,
      test: createConstraintTest(graph, constraint),
    }));
    const checkKey: IndexSignature[3] =
      tests &&
      ((key, failure) => {
        const violated = tests.find(({ test }) => !test(key))?.constraint;
        return violated
          ? addConstraintViolation(failure, graph, violated, key, {
              segment: key,
              expectedDetail: describeKeyConstraint(violated),
            })
          : failure;
      });
    const check = context.getModeContext(CHECK_MODE).getDecoder(type);
    return [
      isNever(getAt(nodes, type)) ? undefined : decode,
      getExpectation(),
      pattern && ((key) => matchesKeyPattern(pattern, key)),
      checkKey,
      check,
    ];
  }
  return {
    declaredKeys: new Set(getDeclaredKeys(node)),
    publicKeys: planObject(nodes, node, mode).publicKeys,
    patterns: node.patterns.map((pattern) => createSignature(pattern.type, pattern)),
    rest: node.rest === undefined ? undefined : createSignature(node.rest),
    symbols: node.symbols === undefined ? undefined : createSignature(node.symbols),
    isIndexable: node.objectKind === 'indexable',
    chargeKeys: node.recursion && chargeKeys,
    decodeIntersection,
  };
}

export function createDeclaredKeys(node: ObjectNode, context: InterpreterContext): DeclaredKeys {
  const { graph } = context;
  return {
    keys: new Set<PropertyKey>([
      ...getDeclaredKeys(node),
      ...node.properties.map((property) => resolveKey(graph, property)),
    ]),
    defaultedKeys: node.properties
      .filter((property) => property.default)
      .map((property) => resolveKey(graph, property)),
    privateKeys: node.privateKeys ?? [],
    hasMethods: node.passThrough !== undefined,
    signatures: hasIndexSignature(node) && getIndexSignatures(node, context),
  };
}
