import { failContainer } from '../decoding/deferred.js';
import { CHECK_MODE } from '../decoding/plan/decoder-mode.js';
import { runDecoder, type Decoder } from '../decoding/run.js';
import { selectMembers } from '../decoding/union/union-failure.js';
import { getAt } from '../graph/traversal.js';
import { partitionMembers } from '../graph/node-queries.js';
import type { NodeId } from '../graph/nodes.js';
import { getExpectation } from '../issues/describe-type.js';
import { Failure, addTypeIssue } from '../issues/failure.js';
import type { IssueOptions } from '../issues/issue.js';
import { requireFailure } from '../issues/results.js';
import type { ParseOptions } from '../coercion/parse-options.js';
import { checkMode, plainMode, type CoercionMode } from '../coercion/coercion-mode.js';
import type { LinkedGraph } from './linked-graph.js';
import { createChild } from './decoders/interpreter-context.js';
import { getContext } from './decoders/decoder-cache.js';
import { createInterpretedUnionTable } from './decoders/union-closures.js';

/** Returns the decoder for the root of `graph`. It uses the coercion mode of its run. */
export function createRootDecoder(graph: LinkedGraph): Decoder {
  const decoders = new Map<CoercionMode, Decoder>();
  function createDecoder(coercionMode: CoercionMode): Decoder {
    const isParsing = !coercionMode.isChecking && !coercionMode.isEncoding;
    const { decode: decodeRoot, getExpectation } = createChild(
      graph.root,
      getContext(graph)({ coercionModes: [coercionMode], transforms: isParsing, keepsUnknown: isParsing }),
    );
    return (value, run, depth) => {
      const result = decodeRoot(value, run, depth);
      if (!(result instanceof Failure)) return result;
      return failContainer(
        addTypeIssue(undefined, undefined, undefined, result, ...getExpectation()),
        undefined,
        false,
        run,
      );
    };
  }
  return (value, run, depth) => {
    let decoder = decoders.get(run.coercionMode);
    if (!decoder) decoders.set(run.coercionMode, (decoder = createDecoder(run.coercionMode)));
    return decoder(value, run, depth);
  };
}

/** Returns a parsed copy of `value`, or its `Failure`. */
export function decodeValue(
  graph: LinkedGraph,
  value: unknown,
  options?: ParseOptions,
  coercionMode: CoercionMode = plainMode,
): unknown {
  return runDecoder(createRootDecoder(graph), value, options, coercionMode);
}

/** Returns the `Failure` of a `value` that the guard has rejected. */
export function explainFailure(graph: LinkedGraph, value: unknown, options?: IssueOptions): Failure {
  return requireFailure(decodeValue(graph, value, options, checkMode), getExpectation(graph.nodes, graph.root)[0]);
}

/** Returns the members of the union `id` that are closest to `value`, which matches none of them. */
export function selectMemberIds(graph: LinkedGraph, id: NodeId, value: unknown): NodeId[] {
  const { others } = partitionMembers(graph.nodes, id);
  const table = createInterpretedUnionTable(id, others, getContext(graph)(CHECK_MODE));
  const { members } = selectMembers(table, value, checkMode);
  return others.filter((_, index) => members.includes(getAt(table.members, index)));
}
