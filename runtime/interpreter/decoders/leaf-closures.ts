import { isValidDate } from '../../checks/limits.js';
import { isObject } from '../../checks/objects.js';
import { rejectInvalidDate, rejectNonFinite } from '../../decoding/leaf-conversions.js';
import { getImpliedConstraint } from '../../decoding/plan/decoder-mode.js';
import type { Decoder } from '../../decoding/run.js';
import { applyCodec } from '../../decoding/transforms.js';
import { getStringEncodedType } from '../../graph/serialized-forms.js';
import type { NodeId } from '../../graph/nodes.js';
import { isTemporalNode } from '../../graph/temporal-nodes.js';
import { Failure } from '../../issues/failure.js';
import { encodeUnknown } from '../../serialization/encode-unknown.js';
import { getActiveCodec, type Codec } from '../../coercion/codec.js';
import { getReader } from '../../coercion/coercion-mode.js';
import { getTemporalReader } from '../../coercion/temporal-readers.js';
import { STRING_WRITERS, writePrimitive } from '../../serialization/string-writers.js';
import { getPolyfillClass, createKindTest, type ShapeNode } from '../kind-tests.js';
import { resolveReference } from '../linked-graph.js';
import type { InterpreterContext } from './interpreter-context.js';

/**
 * Creates the decoder for `node`, the base of the type `id`. It has no children, except for a codec's serialized type.
 */
export function createLeafDecoder(id: NodeId, node: ShapeNode, context: InterpreterContext): Decoder {
  const { graph, nodes, coercionMode } = context;
  const isKind = createKindTest(graph, node);
  if (coercionMode.isEncoding) {
    if (node.kind === 'unknown') return encodeUnknown;
    const form = getStringEncodedType(node);
    const write = form ? STRING_WRITERS[form] : writePrimitive;
    return (value) => (isKind(value) && (form || !isObject(value)) ? write(value) : new Failure(value));
  }

  const conversion = getActiveCodec(node, coercionMode);
  if (conversion) {
    const codec = resolveReference(graph, conversion.converter) as Codec<unknown, unknown>;
    return (value, run, depth) =>
      isKind(value) ? value : applyCodec(context.getDecoder(conversion.serializedType)(value, run, depth), codec, run);
  }
  const readTemporal = getTemporalReader(coercionMode);
  if (readTemporal && isTemporalNode(node))
    return (value, run) =>
      isKind(value) ? value : readTemporal(value, node.builtIn, getPolyfillClass(graph, node), run);
  const read = getReader(node, coercionMode) ?? ((value: unknown) => new Failure(value));
  switch (coercionMode.isChecking && !coercionMode.requiresClean ? undefined : getImpliedConstraint(nodes, id)) {
    case 'finite':
      return (value) =>
        Number.isFinite(value) ? value : typeof value === 'number' ? rejectNonFinite(value) : read(value);
    case 'validDate':
      return (value, run) =>
        !isKind(value) ? read(value, run) : isValidDate(value) ? value : rejectInvalidDate(value);
    case undefined:
      // `string` is the most common type, and engines optimize `typeof` only when it is compared with a literal.
      if (node.kind === 'primitive' && node.type === 'string')
        return (value) => (typeof value === 'string' ? value : new Failure(value));
      return (value, run) => (isKind(value) ? value : read(value, run));
  }
}
