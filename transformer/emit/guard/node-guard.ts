import type { BuiltInName, MapNode, NodeId, SetNode } from '../../../runtime/graph/nodes.js';
import { getAt } from '../../../runtime/graph/traversal.js';
import { isTemporalNode } from '../../../runtime/graph/temporal-nodes.js';
import { emitGuardCheckpoint, type Emitter } from '../emitter.js';
import {
  createBinary,
  createCall,
  FALSE,
  createTypeofTest,
  createMember,
  TRUE,
  createLiteral,
  createAnd,
  createOr,
  type Expression,
  type GuardStep,
} from '../syntax-tree.js';
import { emitArraySteps, emitInlineArrayTest } from './array-guard.js';
import { emitRefinedSteps } from './constraint-tests.js';
import { MAX_SMALL_PROPERTIES } from './graph-usage.js';
import { emitLiteralTest } from './literal-tests.js';
import { emitInlineObjectTest, emitObjectSteps, isSmallObject } from './object-guard.js';
import { emitStringTest } from './string-tests.js';
import { emitInlineUnionTest, emitUnionSteps } from './union-guard.js';

/** Emits the test for the node `id`, or returns `undefined` if it needs a function. */
export function emitInlineTest(id: NodeId, input: Expression, emitter: Emitter, hint?: string): Expression | undefined {
  const node = getAt(emitter.nodes, id);
  switch (node.kind) {
    case 'unknown':
      return TRUE;
    case 'primitive':
      if (node.type === 'null') return createBinary(input, '===', createLiteral(null));
      return node.type === 'undefined'
        ? createBinary(input, '===', createLiteral(undefined))
        : createTypeofTest(input, node.type);
    case 'literal':
      return emitLiteralTest(node, input, emitter);
    case 'uniqueSymbol':
      return createBinary(input, '===', emitter.getReference(node.symbol));
    case 'builtIn':
      return isTemporalNode(node)
        ? createCall(
            emitter.importGuardHelper('isTemporal'),
            input,
            createLiteral(node.builtIn),
            ...(node.classReference ? [emitter.getReference(node.classReference)] : []),
          )
        : emitBuiltInTest(node.builtIn as BuiltInName, input, emitter);
    case 'instance':
      return node.classReference.module === undefined
        ? createCall(
            emitter.importGuardHelper('isGlobalInstance'),
            input,
            ...node.classReference.path.map(createLiteral),
          )
        : createBinary(input, 'instanceof', emitter.getReference(node.classReference));
    case 'predicate':
      // Any other truthy result, such as a promise, must not pass.
      return createBinary(createCall(emitter.getReference(node.predicate), input), '===', TRUE);
    case 'union':
      return node.members.length === 0 ? FALSE : emitInlineUnionTest(id, input, emitter, hint);
    case 'object':
      return emitInlineObjectTest(node, input);
    case 'array':
      return emitInlineArrayTest(node, input, emitter);
    case 'text':
    case 'map':
    case 'set':
    case 'refined':
    case 'intersection':
      return undefined;
  }
}

/** Emits the steps of the guard function for the node `id`. */
export function emitGuardSteps(id: NodeId, label: string, self: Expression, emitter: Emitter): readonly GuardStep[] {
  const node = getAt(emitter.nodes, id);
  switch (node.kind) {
    case 'text':
      return [createTypeofTest(emitter.value, 'string'), emitStringTest(node.rules, emitter.value, emitter)];
    case 'object':
      return emitObjectSteps(id, label, self, emitter);
    case 'array':
      return emitArraySteps(node, label, self, emitter);
    case 'map':
    case 'set':
      return emitCollectionSteps(node, label, self, emitter);
    case 'refined':
      return emitRefinedSteps(node, label, self, emitter);
    case 'union':
      return emitUnionSteps(id, label, self, emitter);
    case 'intersection':
      return [
        emitGuardCheckpoint(node, self, createLiteral(1), emitter),
        ...node.members.map((memberId) => emitter.emitTest(memberId, emitter.value, `${label} member`)),
      ];
    default:
      return [emitter.emitTest(id, emitter.value)];
  }
}

function emitBuiltInTest(
  builtIn: BuiltInName,
  input: Expression,
  { importGuardHelper, getGlobal }: Emitter,
): Expression {
  switch (builtIn) {
    case 'Date':
    case 'RegExp':
    case 'WeakMap':
    case 'WeakSet':
    case 'WeakRef':
    case 'ArrayBuffer':
    case 'SharedArrayBuffer':
    case 'DataView':
      return createCall(importGuardHelper(`is${builtIn}`), input);
    case 'String':
    case 'Number':
    case 'Boolean':
    case 'BigInt':
    case 'Symbol':
      return createCall(importGuardHelper('isBoxed'), input, getGlobal(builtIn));
    default:
      return createCall(importGuardHelper('isTypedArray'), input, createLiteral(builtIn));
  }
}

function emitCollectionSteps(node: MapNode | SetNode, label: string, self: Expression, emitter: Emitter): GuardStep[] {
  const isKind = createCall(emitter.importGuardHelper(node.kind === 'map' ? 'isMap' : 'isSet'), emitter.value);
  const contents = node.kind === 'map' ? [node.key, node.value] : [node.element];
  if (contents.every((id) => getAt(emitter.nodes, id).kind === 'unknown')) return [isKind];
  const guards = contents.map((id) => emitter.getGuard(id, `${label} entry`));
  const every = emitter.importGuardHelper(node.kind === 'map' ? 'testEveryEntry' : 'testEveryMember');
  return [
    isKind,
    emitGuardCheckpoint(node, self, createMember(emitter.value, 'size'), emitter),
    createCall(every, emitter.value, ...guards, ...(node.recursion ? [emitter.depth] : [])),
  ];
}

/**
 * Emits the guard of the node `id` as one condition, if it is a small union of primitives, or a small object or tuple
 * that is used once.
 */
export function emitInlinedBody(id: NodeId, label: string, emitter: Emitter): Expression | undefined {
  const node = getAt(emitter.nodes, id);
  if (node.kind === 'union') {
    const isCheap = node.members.every((member) =>
      ['primitive', 'literal'].includes(getAt(emitter.nodes, member).kind),
    );
    return isCheap && node.members.length <= MAX_SMALL_PROPERTIES
      ? createOr(node.members.map((member) => emitter.emitTest(member, emitter.value)))
      : undefined;
  }
  const isSmall =
    node.kind === 'array'
      ? node.rest === undefined && node.head.length <= MAX_SMALL_PROPERTIES && !node.recursion
      : isSmallObject(id, emitter) && emitter.usage.getTagProperties(id).length === 0;
  if (!isSmall || !emitter.usage.isUsedOnce(id)) return undefined;
  // Such a node has no loop and no checkpoint, so the `self` argument is unused.
  return createAnd(emitGuardSteps(id, label, emitter.value, emitter).filter((step) => 'kind' in step));
}
