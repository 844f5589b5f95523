// Interprets objects, arrays and collections, and determines whether a value is copied, passed through or only checked.
import { getSparseIndexes } from '../../checks/collections.js';
import { isObject } from '../../checks/objects.js';
import { decodeMap, decodeSet, getCollectionCost, type ElementType } from '../../decoding/map-and-set.js';
import { failContainer } from '../../decoding/deferred.js';
import { applyChecks, decodeIntersection } from '../../decoding/merge-results.js';
import { isArrayLike } from '../../decoding/object-copies.js';
import { hasOnlyDeclaredData, isClassInstance } from '../../decoding/pass-through.js';
import { planIntersection } from '../../decoding/plan/intersection-plan.js';
import { CHECK_MODE, CLEAN_MODE } from '../../decoding/plan/decoder-mode.js';
import { isCheckpointDue, visitCheckpoint } from '../../decoding/recursion-checkpoints.js';
import { matchesType, type Decoder, type Fields } from '../../decoding/run.js';
import { decodeAsArray } from '../../decoding/synthesized-values.js';
import { getAt } from '../../graph/traversal.js';
import { isFunctionNode, acceptsAnyKeys } from '../../graph/serialized-forms.js';
import { getElementType, acceptsLength } from '../../graph/node-queries.js';
import type { ArrayNode, IntersectionNode, MapNode, NodeId, ObjectNode, SetNode } from '../../graph/nodes.js';
import { reachesAsyncRefinement } from '../../graph/annotations.js';
import { describeType } from '../../issues/describe-type.js';
import { shouldStopArray, Failure, addTypeIssue } from '../../issues/failure.js';
import { encodeAnyObject } from '../../serialization/encode-unknown.js';
import { createLazyGetter } from '../linked-graph.js';
import { createChild, type ChildDecoder, type InterpreterContext } from './interpreter-context.js';
import { createObjectDecoder, createDeclaredKeys } from './object-closures.js';

type Container = ObjectNode | ArrayNode | MapNode | SetNode;

export function createContainerDecoder(id: NodeId, node: Container, context: InterpreterContext): Decoder {
  const { coercionMode } = context;
  const decodeCopy = createCopyDecoder(node, context);
  if (coercionMode.isChecking && !coercionMode.requiresClean) return decodeCopy;
  if (node.kind !== 'object')
    return coercionMode.requiresClean ? requireClean(decodeCopy, undefined, context) : decodeCopy;

  const getCheck = createLazyGetter(() => context.getModeContext(CHECK_MODE).getDecoder(id));
  if (coercionMode.isEncoding) {
    if (!isFunctionNode(node) && !acceptsAnyKeys(node)) return decodeCopy;
    return (value, run, depth, key?: PropertyKey) =>
      !matchesType(getCheck(), value, run)
        ? new Failure(value)
        : acceptsAnyKeys(node)
          ? encodeAnyObject(value, run, depth, key)
          : undefined;
  }
  if (node.passThrough === 'all') return getCheck();
  const decode = coercionMode.requiresClean
    ? requireClean(decodeCopy, node, context)
    : node.passThrough
      ? passThroughIfClean(id, decodeCopy, context)
      : decodeCopy;
  const isPassedThrough =
    node.passThrough === 'instances'
      ? isClassInstance
      : node.objectKind === 'indexable' && !coercionMode.requiresClean
        ? isArrayLike
        : undefined;
  return isPassedThrough
    ? (value, run, depth) => (isPassedThrough(value) ? getCheck() : decode)(value, run, depth)
    : decode;
}

export function createIntersectionDecoder(id: NodeId, node: IntersectionNode, context: InterpreterContext): Decoder {
  const { nodes, mode, coercionMode } = context;
  const { decoded, checked, isCopied } = planIntersection(nodes, node, mode);
  const getChecks = (ids: readonly NodeId[]): Decoder[] =>
    ids.map((member) => context.getModeContext(CHECK_MODE).getDecoder(member));
  const getDecoders = createLazyGetter(() => ({
    decoders: decoded.map((member) =>
      isCopied && !coercionMode.isEncoding
        ? createCopyDecoder(getAt(nodes, member) as Container, context)
        : context.getDecoder(member),
    ),
    decodedChecks: getChecks(decoded),
    checks: getChecks(checked),
    expected: describeType(nodes, node),
  }));
  const wrapsValues = coercionMode.isFlat && decoded.some((member) => getAt(nodes, member).kind === 'array');
  const decode: Decoder = (value, run, depth) => {
    const { decoders, decodedChecks, checks, expected } = getDecoders();
    if (wrapsValues && !Array.isArray(value)) return decodeAsArray(decode, value, run, depth);
    const result =
      decoders.length > 0
        ? decodeIntersection(decoders, decodedChecks, value, run, depth, coercionMode, expected)
        : value;
    return applyChecks(result, checks, run, depth, coercionMode.isEncoding ? value : undefined);
  };
  if (!isCopied || coercionMode.isEncoding) return decode;
  const objects = node.members.map((member) => getAt(nodes, member)).filter((member) => member.kind === 'object');
  if (coercionMode.requiresClean) return requireClean(decode, objects[0], context);
  const hasMethods = objects.some(({ passThrough }) => passThrough && passThrough !== 'all');
  return hasMethods && !coercionMode.isChecking ? passThroughIfClean(id, decode, context) : decode;
}

function passThroughIfClean(id: NodeId, decodeCopy: Decoder, context: InterpreterContext): Decoder {
  const isAsync = createLazyGetter(() => reachesAsyncRefinement(context.nodes, id));
  return (value, run, depth) => {
    if (!matchesType(context.getModeContext(CLEAN_MODE).getDecoder(id), value, run))
      return decodeCopy(value, run, depth);
    return isAsync() ? context.getModeContext(CHECK_MODE).getDecoder(id)(value, run, depth) : value;
  };
}

function requireClean(decode: Decoder, node: ObjectNode | undefined, context: InterpreterContext): Decoder {
  const getKeys = createLazyGetter(() => node && createDeclaredKeys(node, context));
  return (value, run, depth) =>
    isObject(value) && hasOnlyDeclaredData(value as Fields, getKeys()) ? decode(value, run, depth) : new Failure(value);
}

/**
 * Child decoders are created on first use, since a type may be recursive, and most of a large type is never reached.
 */
function createCopyDecoder(node: Container, context: InterpreterContext): Decoder {
  if (node.kind === 'object') return createObjectDecoder(node, context);
  return node.kind === 'array' ? createArrayDecoder(node, context) : createCollectionDecoder(node, context);
}

function createArrayDecoder(node: ArrayNode, context: InterpreterContext): Decoder {
  const { coercionMode } = context;
  const { recursion } = node;
  const isCopy = !coercionMode.isChecking;
  const getElements = createLazyGetter(() => {
    const createElement = (id: NodeId): ChildDecoder => createChild(id, context);
    return {
      head: node.head.map(createElement),
      rest: node.rest === undefined ? undefined : createElement(node.rest),
      tail: node.tail.map(createElement),
    };
  });
  return function decodeArray(value, run, initialDepth): unknown {
    let depth = initialDepth;
    if (!Array.isArray(value))
      return coercionMode.isFlat ? decodeAsArray(decodeArray, value, run, depth) : new Failure(value);
    const { length } = value;
    if (recursion && isCheckpointDue(decodeArray, value, run, depth++, length + 1))
      return visitCheckpoint(decodeArray, value, run, depth);
    if (!acceptsLength(node, length)) return new Failure(value, length);
    const elements = getElements();
    const target: unknown[] = isCopy ? new Array(length) : value;
    const indexes = getSparseIndexes(value, node.head.length, length - node.tail.length);
    const count = indexes ? indexes.length : length;
    let failure: Failure | undefined;
    for (let position = 0; position < count; position++) {
      const index = indexes ? getAt(indexes, position) : position;
      const { decode, getExpectation } = getElementType(elements, index, length);
      const result = decode(value[index], run, depth, index);
      if (isCopy) target[index] = result;
      // JSON would serialize an `undefined` element as `null`.
      if (!(result instanceof Failure) && (result !== undefined || !coercionMode.isEncoding)) continue;
      failure = addTypeIssue(failure, undefined, index, result, ...getExpectation());
      if (shouldStopArray(failure, run, value, index)) return failure;
    }
    return failure ? failContainer(failure, target, isCopy, run) : target;
  };
}

function createCollectionDecoder(node: MapNode | SetNode, context: InterpreterContext): Decoder {
  const { coercionMode } = context;
  const getTypes = createLazyGetter(() =>
    (node.kind === 'map' ? [node.key, node.value] : [node.element]).map((id): ElementType => {
      const { decode, getExpectation } = createChild(id, context);
      return [decode, getExpectation()];
    }),
  );
  return function decodeCollection(value, run, initialDepth): unknown {
    let depth = initialDepth;
    if (node.recursion && isCheckpointDue(decodeCollection, value, run, depth++, getCollectionCost(value)))
      return visitCheckpoint(decodeCollection, value, run, depth);
    const types = getTypes() as [ElementType, ElementType];
    return node.kind === 'map'
      ? decodeMap(types, value, run, depth, coercionMode)
      : decodeSet(types[0], value, run, depth, coercionMode);
  };
}
