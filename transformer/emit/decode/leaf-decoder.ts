// Emits the test and the conversion of a base type, without its constraints.
import { getImpliedConstraint } from '../../../runtime/decoding/plan/decoder-mode.js';
import { OBJECT_KIND_CHECKS, OBJECT_KINDS, getValueKinds } from '../../../runtime/graph/value-kinds.js';
import { getAt, hasIndexSignature } from '../../../runtime/graph/traversal.js';
import { getStringEncodedType } from '../../../runtime/graph/serialized-forms.js';
import { getRefinement } from '../../../runtime/graph/node-queries.js';
import type { Node, NodeId } from '../../../runtime/graph/nodes.js';
import { isTemporalNode, type TemporalNode } from '../../../runtime/graph/temporal-nodes.js';
import { getActiveCodec } from '../../../runtime/coercion/codec.js';
import { getReader } from '../../../runtime/coercion/coercion-mode.js';
import { getTemporalReader, type TemporalReader } from '../../../runtime/coercion/temporal-readers.js';
import { STRING_WRITERS } from '../../../runtime/serialization/string-writers.js';
import {
  createAnd,
  createBinary,
  createCall,
  FALSE,
  createTypeofTest,
  createNot,
  createOr,
  createLiteral,
  type Expression,
} from '../syntax-tree.js';
import { emitConstraintTest } from '../guard/constraint-tests.js';
import { emitInlineTest } from '../guard/node-guard.js';
import { emitStringTest } from '../guard/string-tests.js';
import { decodeAs, emitCoercionModeTest, type DecodeContext, type ValueLocation } from './decode-context.js';
import { createFailure, emitAssignAndCheck, importValue, createConditional, UNDEFINED } from './decoder-syntax.js';

const CONTAINER_KINDS: readonly Node['kind'][] = ['object', 'array', 'map', 'set', 'union', 'intersection', 'literal'];

/** Whether `node` is decoded by a function of its own when it is the base of a type. */
export function hasOwnFunction(node: Node): boolean {
  return CONTAINER_KINDS.includes(node.kind);
}

/** Emits a test of whether `variable` has the kind of the leaf `id`. */
export function emitKindTest(id: NodeId, variable: Expression, context: DecodeContext): Expression {
  const node = getAt(context.nodes, id);
  if (node.kind === 'text')
    return createAnd([createTypeofTest(variable, 'string'), emitStringTest(node.rules, variable, context)]);
  return emitInlineTest(id, variable, context) as Expression;
}

/** Returns the constraint that is implied for the base of the type `id` in some possible coercion mode. */
function findImpliedConstraint(
  id: NodeId,
  { nodes, mode, isEncoding }: DecodeContext,
): 'finite' | 'validDate' | undefined {
  if (mode.coercionModes.every((coercionMode) => coercionMode.isChecking && !coercionMode.requiresClean))
    return undefined;
  if (!isEncoding) return getImpliedConstraint(nodes, id);
  // JSON cannot represent a non-finite number even if the type allows it. A date's writer tests its validity.
  const { base, allowsNonFinite } = getRefinement(nodes, id);
  const node = getAt(nodes, base);
  const isNumber = node.kind === 'primitive' && node.type === 'number';
  return isNumber && (allowsNonFinite ?? getImpliedConstraint(nodes, id)) ? 'finite' : undefined;
}

/** Emits a test of whether `variable` matches the base of the type `id`, a leaf, with no conversion. */
export function emitLeafTest(id: NodeId, variable: Expression, context: DecodeContext): Expression {
  const implied = findImpliedConstraint(id, context);
  // The test of an implied constraint includes the kind test.
  return implied
    ? emitConstraintTest({ name: implied }, variable, context)
    : emitKindTest(getRefinement(context.nodes, id).base, variable, context);
}

/**
 * Emits a test of whether `variable` fails the base of the type `id`. If it does not, `variable` holds the result; in
 * an encoder, a leaf is not yet serialized. `hasKind` indicates that the value is known to have the base's `typeof`.
 */
export function emitBaseFailureTest(
  id: NodeId,
  { variable, hint, segment }: ValueLocation,
  context: DecodeContext,
  hasKind = false,
): Expression {
  const { nodes, mode, importDecodeHelper, run, isEncoding } = context;
  const { base } = getRefinement(nodes, id);
  const node = getAt(nodes, base);
  const emitFailureTest = (result: Expression): Expression => emitAssignAndCheck(variable, result, context);
  if (
    node.kind === 'object' &&
    node.passThrough === 'all' &&
    node.properties.length === 0 &&
    !hasIndexSignature(node)
  ) {
    const isWrongKind = createNot(createCall(importDecodeHelper(OBJECT_KIND_CHECKS[node.objectKind]), variable));
    if (!isEncoding) return isWrongKind;
    if (node.objectKind === 'function') return createOr([isWrongKind, createBinary(variable, '=', UNDEFINED)]);
    return createOr([
      isWrongKind,
      emitFailureTest(createCall(importDecodeHelper('encodeAnyObject'), variable, run, context.depth, segment)),
    ]);
  }
  if (hasOwnFunction(node)) return emitFailureTest(decodeAs(base, variable, hint, context));
  if (node.kind === 'unknown')
    return isEncoding
      ? emitFailureTest(createCall(importDecodeHelper('encodeUnknown'), variable, run, context.depth, segment))
      : FALSE;

  const implied = findImpliedConstraint(id, context);
  if (hasKind && !implied && node.kind === 'primitive') return FALSE;
  const isInvalid = createNot(emitLeafTest(id, variable, context));
  if (isEncoding) return isInvalid;
  if (node.kind === 'predicate' && node.codec) {
    const converts = emitCoercionModeTest((coercionMode) => getActiveCodec(node, coercionMode), context);
    if (converts.kind === 'value' && !converts.value) return isInvalid;
    const converted = createCall(
      importDecodeHelper('applyCodec'),
      decodeAs(node.codec.serializedType, variable, hint, context),
      context.getReference(node.codec.converter),
      run,
    );
    return createAnd([isInvalid, createOr([createNot(converts), emitFailureTest(converted)])]);
  }

  if (isTemporalNode(node)) {
    const converted = emitTemporalConversion(node, variable, context);
    return converted ? createAnd([isInvalid, emitFailureTest(converted)]) : isInvalid;
  }

  const readers = new Set(mode.coercionModes.map((coercionMode) => getReader(node, coercionMode)));
  const isChecking = mode.coercionModes.some((coercionMode) => coercionMode.isChecking && !coercionMode.requiresClean);
  if (readers.size > 1 || (implied && isChecking)) {
    const readerName =
      node.kind === 'builtIn'
        ? node.builtIn
        : node.kind === 'instance'
          ? node.classReference.path.join('.')
          : (node as { type: string }).type;
    const converted = implied
      ? createCall(importDecodeHelper(implied === 'finite' ? 'convertNumber' : 'convertDate'), variable, run)
      : createCall(importDecodeHelper('convertLeaf'), variable, createLiteral(readerName), run);
    return createAnd([isInvalid, emitFailureTest(converted)]);
  }
  const [reader] = readers;
  const rejected =
    implied && createCall(importDecodeHelper(implied === 'finite' ? 'rejectNonFinite' : 'rejectInvalidDate'), variable);
  if (!reader) return rejected ? createAnd([isInvalid, createBinary(variable, '=', rejected)]) : isInvalid;
  const converted = createCall(importValue(reader, context), variable, ...(reader.length > 1 ? [run] : []));
  return createAnd([
    isInvalid,
    emitFailureTest(
      rejected ? createConditional(emitKindTest(base, variable, context), rejected, converted) : converted,
    ),
  ]);
}

/** Emits the conversion of `variable` to the Temporal type `node`, if a possible coercion mode has one. */
function emitTemporalConversion(
  node: TemporalNode,
  variable: Expression,
  context: DecodeContext,
): Expression | undefined {
  const readers = [...new Set(context.mode.coercionModes.map(getTemporalReader))];
  if (!readers.some(Boolean)) return undefined;
  const polyfillClass = node.classReference ? context.getReference(node.classReference) : UNDEFINED;
  const emitRead = (reader: TemporalReader | undefined): Expression =>
    reader
      ? createCall(importValue(reader, context), variable, createLiteral(node.builtIn), polyfillClass, context.run)
      : createFailure(context, variable);
  return readers.slice(1).reduce(
    (otherwise, reader) =>
      createConditional(
        emitCoercionModeTest((coercionMode) => getTemporalReader(coercionMode) === reader, context),
        emitRead(reader),
        otherwise,
      ),
    emitRead(readers[0]),
  );
}

/**
 * In an encoder, emits a test of whether serializing the valid leaf `node` fails. If it does not, `variable` holds the
 * JSON form.
 */
export function emitWriteFailureTest(node: Node, variable: Expression, context: DecodeContext): Expression {
  if (!context.isEncoding || hasOwnFunction(node) || node.kind === 'unknown') return FALSE;
  const form = getStringEncodedType(node);
  if (form)
    return emitAssignAndCheck(variable, createCall(importValue(STRING_WRITERS[form], context), variable), context);
  // The only remaining types with no JSON form are the union members that `{}` or `String` expands to.
  return createLiteral(
    getValueKinds(node, context.nodes) & OBJECT_KINDS
      ? true
      : node.kind === 'uniqueSymbol' || ('type' in node && node.type === 'symbol'),
  );
}
