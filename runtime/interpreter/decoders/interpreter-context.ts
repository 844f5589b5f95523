// The interpreter builds a closure where the generator emits a function, and passes it to the same helpers.
import { applyFallback } from '../../decoding/deferred.js';
import type { DecoderMode, Nodes } from '../../decoding/plan/decoder-mode.js';
import type { Decoder } from '../../decoding/run.js';
import { createDefaultValue } from '../../graph/constraints.js';
import type { NodeId, Property } from '../../graph/nodes.js';
import { getAnnotations } from '../../graph/annotations.js';
import { getExpectation, type Expectation } from '../../issues/describe-type.js';
import type { CoercionMode } from '../../coercion/coercion-mode.js';
import { createLazyGetter, type LinkedGraph } from '../linked-graph.js';

export interface InterpreterContext {
  readonly graph: LinkedGraph;
  /** The key view of `graph` for `mode`. */
  readonly nodes: Nodes;
  /** Its only coercion mode is `coercionMode`. */
  readonly mode: DecoderMode;
  readonly coercionMode: CoercionMode;
  /** Whether the results of several types for one value may be merged. */
  readonly hasMerges: boolean;
  readonly getDecoder: (id: NodeId) => Decoder;
  readonly getModeContext: (mode: DecoderMode) => InterpreterContext;
}

/** The decoder for a property or an element, and the expected type to report for a mismatch. */
export interface ChildDecoder {
  readonly decode: Decoder;
  readonly getExpectation: () => Expectation;
}

export function createChild(
  id: NodeId,
  { nodes, coercionMode, getDecoder }: InterpreterContext,
  property?: Property,
): ChildDecoder {
  const decode = getDecoder(id);
  const getChildExpectation = createLazyGetter((): Expectation =>
    coercionMode.isEncoding ? [''] : getExpectation(nodes, id, property),
  );
  const fallback = coercionMode.isChecking || coercionMode.isEncoding ? undefined : getAnnotations(nodes, id).fallback;
  if (!fallback) return { decode, getExpectation: getChildExpectation };
  const createFallback = (): unknown => createDefaultValue(fallback);
  return {
    decode: (value, run, depth) => applyFallback(decode(value, run, depth), createFallback),
    getExpectation: getChildExpectation,
  };
}
