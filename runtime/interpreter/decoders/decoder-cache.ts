import { selectKeyView, getModeKey, type DecoderMode } from '../../decoding/plan/decoder-mode.js';
import { hasMerges } from '../../decoding/union/union-metadata.js';
import type { Decoder } from '../../decoding/run.js';
import { getAt } from '../../graph/traversal.js';
import type { NodeId } from '../../graph/nodes.js';
import type { CoercionMode } from '../../coercion/coercion-mode.js';
import { memoizePerGraph, type LinkedGraph } from '../linked-graph.js';
import { createContainerDecoder, createIntersectionDecoder } from './container-closures.js';
import type { InterpreterContext } from './interpreter-context.js';
import { createMemberDecoder } from './refined-closures.js';
import { createUnionDecoder } from './union-closures.js';
import { getKeyView } from '../../graph/key-views.js';

/** Returns a function that returns the context of `graph` for a mode. Decoders are created on first use. */
export const getContext: (graph: LinkedGraph) => (mode: DecoderMode) => InterpreterContext = memoizePerGraph(
  (graph) => {
    const contexts = new Map<string, InterpreterContext>();

    function getModeContext(mode: DecoderMode): InterpreterContext {
      const keyView = selectKeyView(mode);
      const cacheKey = `${getModeKey(mode)} ${keyView}`;
      const cached = contexts.get(cacheKey);
      if (cached) return cached;
      const nodes = getKeyView(graph.nodes, keyView);
      const decoders: Decoder[] = [];
      const coercionMode = mode.coercionModes[0] as CoercionMode;
      const context: InterpreterContext = {
        graph,
        nodes,
        mode,
        coercionMode,
        hasMerges: !coercionMode.isChecking && hasMerges(nodes, [...nodes.keys()], mode),
        getDecoder: (id) => (decoders[id] ??= createDecoder(id, context)),
        getModeContext,
      };
      contexts.set(cacheKey, context);
      return context;
    }

    return getModeContext;
  },
);

function createDecoder(id: NodeId, context: InterpreterContext): Decoder {
  const node = getAt(context.nodes, id);
  switch (node.kind) {
    case 'union':
    case 'literal':
      return createUnionDecoder(id, context);
    case 'intersection':
      return createIntersectionDecoder(id, node, context);
    case 'object':
    case 'array':
    case 'map':
    case 'set':
      return createContainerDecoder(id, node, context);
    default:
      return createMemberDecoder(id, context);
  }
}
