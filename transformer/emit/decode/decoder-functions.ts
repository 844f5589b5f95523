// Declares the functions of one call's decoder, and shares those that have the same code.
import {
  getModeKey,
  selectKeyView,
  isEncodingMode,
  type DecoderMode,
  type Nodes,
} from '../../../runtime/decoding/plan/decoder-mode.js';
import { stripDescriptions, hasAsyncRefinement } from '../../../runtime/graph/annotations.js';
import { findAncestors, getAt, mapChildren } from '../../../runtime/graph/traversal.js';
import { acceptsAnyKeys } from '../../../runtime/graph/serialized-forms.js';
import type { Node, NodeId } from '../../../runtime/graph/nodes.js';
import { createName } from '../syntax-tree.js';
import type { Emitter } from '../emitter.js';
import { getNodeLabel } from '../naming.js';
import { getContainerDecoder } from './container-decoder.js';
import type { CallFeatures, DecodeContext } from './decode-context.js';
import { emitValue, getValueDecoder } from './value-decoder.js';
import { getKeyView } from '../../../runtime/graph/key-views.js';

/** Whether an encoder passes a value under `node` to `encodeUnknown`, which is recursive. */
export function hasUntypedValues(node: Node): boolean {
  return acceptsAnyKeys(node) || (node.kind === 'object' && node.unreadKeys.length > (node.privateKeys?.length ?? 0));
}

interface GraphAnalysis {
  readonly deferring: ReadonlySet<NodeId>;
  readonly deferringInEncoder: ReadonlySet<NodeId>;
  readonly getIdentity: (id: NodeId, isNamed?: boolean) => number;
}

function analyzeGraph(nodes: Nodes, { internString }: Emitter): GraphAnalysis {
  const mayDefer = (node: Node): boolean => node.recursion !== undefined || hasAsyncRefinement(node);
  const identities = new Map<NodeId, number>();
  let graphIdentity: number | undefined;

  function getIdentity(id: NodeId, isNamed = true): number {
    const node = getAt(nodes, id);
    if (!identities.has(id)) {
      // A type's name appears only in its parents' messages, except for a union or an intersection.
      const shape = node.recursion
        ? [(graphIdentity ??= internString(JSON.stringify(nodes.map(stripDescriptions)))), id]
        : mapChildren({ ...stripDescriptions(node), name: 'members' in node ? node.name : undefined }, getIdentity);
      identities.set(id, internString(JSON.stringify(shape)));
    }
    const identity = identities.get(id) as number;
    return isNamed && node.name !== undefined ? internString(`${identity} ${node.name}`) : identity;
  }

  return {
    deferring: findAncestors(nodes, mayDefer),
    deferringInEncoder: findAncestors(nodes, (node) => mayDefer(node) || hasUntypedValues(node)),
    getIdentity,
  };
}

/** Analyses by file and by graph, since the graph of `schemasFor` has many roots. */
const analyses = new WeakMap<Emitter['internString'], WeakMap<Nodes, GraphAnalysis>>();

export function createDecodeContext(
  declaredNodes: Nodes,
  rootMode: DecoderMode,
  features: CallFeatures,
  emitter: Emitter,
): DecodeContext {
  const { locals } = emitter;
  const analysesOfFile = analyses.get(emitter.internString) ?? new WeakMap<Nodes, GraphAnalysis>();
  analyses.set(emitter.internString, analysesOfFile);
  const contexts = new Map<string, DecodeContext>();

  function getModeContext(mode: DecoderMode): DecodeContext {
    const modeKey = getModeKey(mode);
    const keyView = selectKeyView(mode);
    const cached = contexts.get(`${modeKey} ${keyView}`);
    if (cached) return cached;
    // Identities are computed on the view, so a type with no renamed keys has the same functions in every view.
    const nodes = getKeyView(declaredNodes, keyView);
    const analysis = analysesOfFile.get(nodes) ?? analyzeGraph(nodes, emitter);
    analysesOfFile.set(nodes, analysis);
    const isEncoding = isEncodingMode(mode);
    const isChecking = mode.coercionModes.every((coercionMode) => coercionMode.isChecking);
    const deferring = isEncoding ? analysis.deferringInEncoder : analysis.deferring;
    // A checking decoder neither copies nor merges, so it is the same for every call.
    const modeFeatures = isChecking ? { ...features, hasMerges: false, ownsInput: false, checkMode: mode } : features;
    const prefix = emitter.internString(
      `${modeKey} ${JSON.stringify({ ...modeFeatures, checkMode: getModeKey(modeFeatures.checkMode) })}`,
    );
    const context: DecodeContext = {
      ...emitter,
      ...modeFeatures,
      nodes,
      readsSerializedNames: keyView === 'parse' && nodes !== declaredNodes,
      mode,
      run: createName(locals.run),
      isEncoding,
      getModeContext,
      mayDefer: (id) => deferring.has(id),
      getDecoder: (id, hint) => getContainerDecoder(id, hint, context) ?? getValueDecoder(id, hint, context),
      emitValue: (id, location) => emitValue(id, location, context),
      getIdentity: analysis.getIdentity,
      declareFunction(
        id,
        role,
        hint,
        emitBody,
        { parameters, verb = isEncoding ? 'encode' : isChecking ? 'check' : 'decode' } = {},
      ) {
        const label = getNodeLabel(getAt(nodes, id), nodes, hint);
        return emitter.declarePlan({
          identity: `decoder ${prefix} ${role} ${analysis.getIdentity(id, role === 'root')}`,
          name: verb + (label || 'Value'),
          isRecursive: false,
          parameters: parameters ?? [locals.value, locals.run, ...(deferring.has(id) ? [locals.depth] : [])],
          emitSteps: (self) => [emitBody(self, label)],
        });
      },
    };
    contexts.set(`${modeKey} ${keyView}`, context);
    return context;
  }

  return getModeContext(rootMode);
}
