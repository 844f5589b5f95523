// Emits the decoders of objects, arrays and collections, and determines whether a value is copied, passed through or
// only checked.
import { planIntersection } from '../../../runtime/decoding/plan/intersection-plan.js';
import { CHECK_MODE, CLEAN_MODE } from '../../../runtime/decoding/plan/decoder-mode.js';
import { getAt } from '../../../runtime/graph/traversal.js';
import { isFunctionNode, acceptsAnyKeys } from '../../../runtime/graph/serialized-forms.js';
import type { IntersectionNode, MapNode, NodeId, ObjectNode, SetNode } from '../../../runtime/graph/nodes.js';
import { reachesAsyncRefinement } from '../../../runtime/graph/annotations.js';
import { describeType } from '../../../runtime/issues/describe-type.js';
import {
  createAnd,
  createIfElse,
  createCall,
  createIncrement,
  createArray,
  createMember,
  createNot,
  createOr,
  createReturn,
  createLiteral,
  type Expression,
  type Statement,
} from '../syntax-tree.js';
import { emitArray } from './array-decoder.js';
import {
  callDecoder,
  decodeAs,
  getChecker,
  getDepth,
  getLocal,
  emitCoercionMode,
  isCopying,
  emitCoercionModeTest,
  type DecodeContext,
} from './decode-context.js';
import { emitCollection } from './collection-decoder.js';
import { emitDeclaredKeys } from './undeclared-keys.js';
import { emitObject } from './object-decoder.js';
import { getKeyMap, createFailure, UNDEFINED } from './decoder-syntax.js';

/**
 * In a recursive type, emits the checkpoint that charges `cost` and may return a memoized or deferred result for the
 * decoder `self`.
 */
export function emitCheckpoint(id: NodeId, self: Expression, cost: Expression, context: DecodeContext): Statement[] {
  const { importDecodeHelper, run, depth, value: input } = context;
  if (!getAt(context.nodes, id).recursion) return [];
  return createIfElse(
    createCall(importDecodeHelper('isCheckpointDue'), self, input, run, createIncrement(depth), cost),
    [createReturn(createCall(importDecodeHelper('visitCheckpoint'), self, input, run, depth))],
  );
}

/** Returns the result of a container whose issues are in `failure`. `target` is its copy or, unless `isCopy`, its input. */
export function emitContainerResult(
  id: NodeId,
  target: Expression,
  isCopy: Expression,
  context: DecodeContext,
): Expression {
  const failure = getLocal('failure', context);
  const node = getAt(context.nodes, id);
  const keepsValidFields = context.keepsValidFields && node.kind === 'object';
  if (!context.mayDefer(id) && !keepsValidFields) return createOr([failure, target]);
  const outputKeys =
    node.kind === 'object' && node.outputKeys ? [getKeyMap('OutputKeys', node.outputKeys, context)] : [];
  const failed = context.mayDefer(id)
    ? createCall(context.importDecodeHelper('failContainer'), failure, target, isCopy, context.run, ...outputKeys)
    : createCall(context.importDecodeHelper('attachValidFields'), failure, target, isCopy, ...outputKeys);
  return { kind: 'choice', test: failure, consequent: failed, alternate: target };
}

/**
 * Returns the function that decodes the children of the container `id`. `knownTag` is a tag key whose value the caller
 * has matched; with it, the result is `undefined` if the type also needs a wrapper or is recursive.
 */
export function getCopyDecoder(
  id: NodeId,
  hint: string,
  context: DecodeContext,
  knownTag?: string,
): Expression | undefined {
  const node = getAt(context.nodes, id);
  // Results are memoized by decoder function, so a recursive type must have only one.
  if (knownTag !== undefined && (node.kind !== 'object' || node.recursion || needsWrapper(node, context)))
    return undefined;
  return context.declareFunction(id, `copy ${JSON.stringify(knownTag)}`, hint, (self, label) => {
    if (node.kind === 'object') return emitObject(id, node, self, label, context, knownTag);
    return node.kind === 'array'
      ? emitArray(id, node, self, label, context)
      : emitCollection(id, node as MapNode | SetNode, self, label, context);
  });
}

/** Returns the `Decoder` for `id`, if that is a container or an intersection. */
export function getContainerDecoder(id: NodeId, hint: string, context: DecodeContext): Expression | undefined {
  const node = getAt(context.nodes, id);
  if (node.kind === 'intersection')
    return context.declareFunction(id, 'intersection', hint, (self, label) =>
      emitIntersection(id, node, self, label, context),
    );
  if (node.kind !== 'object' && node.kind !== 'array' && node.kind !== 'map' && node.kind !== 'set') return undefined;
  const objectNode = node.kind === 'object' ? node : undefined;
  if (objectNode?.passThrough === 'all' && !context.isEncoding && !isOnlyChecking(context))
    return context.getModeContext(CHECK_MODE).getDecoder(id, hint);
  if (!needsWrapper(objectNode, context)) return getCopyDecoder(id, hint, context);
  return context.declareFunction(id, 'wrapper', hint, (_, label) => {
    const statements = emitWrapper(id, objectNode, label, context);
    if (statements.at(-1)?.kind === 'return') return statements;
    return [
      ...statements,
      createReturn(callDecoder(getCopyDecoder(id, label, context) as Expression, id, context.value, context)),
    ];
  });
}

function isOnlyChecking({ mode }: DecodeContext): boolean {
  return mode.coercionModes.every((coercionMode) => coercionMode.isChecking && !coercionMode.requiresClean);
}

function requiresClean({ mode }: DecodeContext): boolean {
  return mode.coercionModes.some((coercionMode) => coercionMode.requiresClean);
}

function needsWrapper(node: ObjectNode | undefined, context: DecodeContext): boolean {
  if (requiresClean(context)) return true;
  if (!node || isOnlyChecking(context)) return false;
  return context.isEncoding
    ? isFunctionNode(node) || acceptsAnyKeys(node)
    : node.passThrough !== undefined || node.objectKind === 'indexable';
}

/** Returns the statements that return early where the container `id` is not copied. */
function emitWrapper(id: NodeId, node: ObjectNode | undefined, label: string, context: DecodeContext): Statement[] {
  const { importDecodeHelper, run, value: input } = context;
  if (context.isEncoding && node) {
    const written = acceptsAnyKeys(node)
      ? createCall(importDecodeHelper('encodeAnyObject'), input, run, context.depth)
      : UNDEFINED;
    return [
      ...createIfElse(
        createNot(createCall(importDecodeHelper('matchesType'), getChecker(id, label, context), input, run)),
        [createReturn(createFailure(context, input))],
      ),
      createReturn(written),
    ];
  }
  const passThroughTest =
    node?.passThrough === 'instances'
      ? 'isClassInstance'
      : node?.objectKind === 'indexable' && !requiresClean(context)
        ? 'isArrayLike'
        : undefined;
  return [
    ...(passThroughTest
      ? createIfElse(createCall(importDecodeHelper(passThroughTest), input), [
          createReturn(decodeAs(id, input, label, context.getModeContext(CHECK_MODE))),
        ])
      : []),
    ...(requiresClean(context)
      ? emitCleanTest(node, label, context)
      : node?.passThrough
        ? emitPassThrough(id, label, context)
        : []),
  ];
}

function emitCleanTest(node: ObjectNode | undefined, label: string, context: DecodeContext): Statement[] {
  const { importDecodeHelper, value: input } = context;
  const isClean = createCall(
    importDecodeHelper('hasOnlyDeclaredData'),
    input,
    ...(node ? [emitDeclaredKeys(node, label, context)] : []),
  );
  return createIfElse(createNot(createAnd([createCall(importDecodeHelper('isObject'), input), isClean])), [
    createReturn(createFailure(context, input)),
  ]);
}

function emitPassThrough(id: NodeId, label: string, context: DecodeContext): Statement[] {
  const { run, value: input } = context;
  const isClean = createCall(
    context.importDecodeHelper('matchesType'),
    context.getModeContext(CLEAN_MODE).getDecoder(id, label),
    input,
    run,
  );
  return createIfElse(createAnd([isCopying(context), isClean]), [
    createReturn(
      reachesAsyncRefinement(context.nodes, id)
        ? decodeAs(id, input, label, context.getModeContext(CHECK_MODE))
        : input,
    ),
  ]);
}

function emitIntersection(
  id: NodeId,
  node: IntersectionNode,
  self: Expression,
  label: string,
  context: DecodeContext,
): Statement[] {
  const { nodes, mode, importDecodeHelper, run, isEncoding, value: input } = context;
  const { decoded, checked, isCopied } = planIntersection(nodes, node, mode);
  const depth = getDepth(id, context);
  const hint = `${label} member`;
  const objects = node.members
    .map((memberId) => getAt(nodes, memberId))
    .filter((memberNode) => memberNode.kind === 'object');
  const hasMethods =
    !isOnlyChecking(context) && objects.some(({ passThrough }) => passThrough && passThrough !== 'all');
  const wrapper =
    !isCopied || isEncoding
      ? []
      : requiresClean(context)
        ? emitCleanTest(objects[0], label, context)
        : hasMethods
          ? emitPassThrough(id, label, context)
          : [];
  const wrapsValues = decoded.some((memberId) => getAt(nodes, memberId).kind === 'array');
  const isSingleValue = createAnd([
    emitCoercionModeTest('isFlat', context),
    createNot(createCall(createMember(context.getGlobal('Array'), 'isArray'), input)),
  ]);

  const decoders = decoded.map((memberId) =>
    isCopied && !isEncoding
      ? (getCopyDecoder(memberId, hint, context) as Expression)
      : context.getDecoder(memberId, hint),
  );
  const [only, other] = decoders;
  const emitChecks = (): Expression =>
    createArray(isOnlyChecking(context) ? [] : decoded.map((memberId) => getChecker(memberId, hint, context)));
  const result = other
    ? createCall(
        importDecodeHelper('decodeIntersection'),
        createArray(decoders),
        emitChecks(),
        input,
        run,
        depth,
        emitCoercionMode(context),
        createLiteral(describeType(nodes, node)),
      )
    : only
      ? createCall(only, input, run, depth)
      : input;
  const laterChecks = createArray(
    checked.map((memberId) => context.getModeContext(CHECK_MODE).getDecoder(memberId, hint)),
  );
  return [
    ...wrapper,
    ...(wrapsValues
      ? createIfElse(isSingleValue, [
          createReturn(createCall(importDecodeHelper('decodeAsArray'), self, input, run, depth)),
        ])
      : []),
    createReturn(
      checked.length > 0
        ? createCall(importDecodeHelper('applyChecks'), result, laterChecks, run, depth, ...(isEncoding ? [input] : []))
        : result,
    ),
  ];
}
