import { getAt, mapReferences } from '../../runtime/graph/traversal.js';
import type { Node, Reference } from '../../runtime/graph/nodes.js';
import { packGraph } from '../../runtime/interpreter/packed-graph.js';
import { createCall, createArray, createLiteral, type Expression } from './syntax-tree.js';
import type { Emitter } from './emitter.js';
import { getNodeLabel } from './naming.js';

interface PackedGraph {
  readonly text: string;
  readonly references: readonly Reference[];
  readonly identity: string;
}

const packedGraphs = new WeakMap<readonly Node[], PackedGraph>();

/** Declares the function that returns the `LinkedGraph` for `nodes`, which it unpacks on first use. */
export function declareGraphGetter(nodes: readonly Node[], emitter: Emitter): Expression {
  const packedGraph = packedGraphs.get(nodes) ?? packWithReferences(nodes);
  packedGraphs.set(nodes, packedGraph);
  const { text, references, identity } = packedGraph;
  const emitSteps = (): Expression[] => {
    const values = references.length > 0 ? [createArray(references.map(emitter.getReference))] : [];
    return [
      emitter.getLazyValue(
        identity,
        createCall(emitter.importSchemaHelper('unpackGraph'), createLiteral(text), ...values),
      ),
    ];
  };
  return emitter.declarePlan({
    identity,
    name: `get${getNodeLabel(getAt(nodes, 0), nodes)}Graph`,
    isRecursive: false,
    parameters: [],
    emitSteps,
  });
}

function packWithReferences(nodes: readonly Node[]): PackedGraph {
  const referenceEntries = new Map<string, { position: number; reference: Reference }>();
  const linkReference = (reference: Reference): Reference => {
    if (reference.module === undefined) return reference;
    const entry = referenceEntries.get(JSON.stringify(reference)) ?? { position: referenceEntries.size, reference };
    referenceEntries.set(JSON.stringify(reference), entry);
    return { module: String(entry.position), path: reference.path };
  };
  const text = packGraph(nodes.map((node) => mapReferences(node, linkReference)));
  const references = [...referenceEntries.values()].map(({ reference }) => reference);
  return { text, references, identity: `graph ${text} ${[...referenceEntries.keys()].join()}` };
}
