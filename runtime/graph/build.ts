import type { ChargeWork } from './distribute.js';
import { stripDescriptions } from './annotations.js';
import { getAt } from './traversal.js';
import { planDispatch, getDiscriminantKeys, createSubUnionFinder, addSharedSubUnions } from './union-dispatch.js';
import { ignoresObjectPrototype } from './property-keys.js';
import { acceptsUndefined } from './value-kinds.js';
import { minimizeGraph } from './minimize.js';
import type { Graph, Node, Property } from './nodes.js';
import { normalizeGraph, type GraphRoot } from './normalize.js';
import { markRecursion } from './recursion-analysis.js';
import { applyKeyCase } from './key-case.js';

/** Thrown if normalizing a graph exceeds its work limit. */
export class GraphTooLargeError extends Error {}

/**
 * The maximum number of steps for building a graph, and the steps charged for each node that a product of unions adds.
 */
export type WorkLimit = number | { readonly maxWork: number; readonly growthCost: number };

/** Returns the guard graph for `graphRoots` of the unnormalized graph `draft`: normalized, minimized and analyzed. */
export function buildGraph(draft: readonly Node[], graphRoots: readonly GraphRoot[], maxWork: number): Graph {
  const { nodes, roots } = minimizeGraph(normalizeGraph(draft, graphRoots, false, createWorkBudget(maxWork)), false);
  return { nodes: markRecursion(analyzeGuardNodes(addSharedSubUnions(nodes))), roots };
}

/** Returns the annotated graph for `graphRoot` of the unnormalized graph `draft`. The root has the id 0. */
export function buildAnnotatedGraph(
  draft: readonly Node[],
  graphRoot: GraphRoot,
  limit: WorkLimit,
  keepsDescriptions = true,
): Graph {
  const declared = normalizeGraph(draft, [graphRoot], true, createWorkBudget(limit));
  const normalized = graphRoot.keyCase ? applyKeyCase(declared, graphRoot.keyCase) : declared;
  const { nodes, roots } = minimizeGraph(
    keepsDescriptions ? normalized : { ...normalized, nodes: normalized.nodes.map(stripDescriptions) },
    true,
  );
  const markIgnoredPrototype = (property: Property): Property =>
    ignoresObjectPrototype(property) ? { ...property, ignoresPrototype: true } : property;
  const analyzeNode = (node: Node): Node => {
    if (node.kind === 'object') return { ...node, properties: node.properties.map(markIgnoredPrototype) };
    const discriminantKeys = node.kind === 'union' ? getDiscriminantKeys(node.members, nodes) : [];
    return node.kind === 'union' && discriminantKeys.length > 0 ? { ...node, discriminantKeys } : node;
  };
  return { nodes: markRecursion(nodes.map(analyzeNode)), roots };
}

export function createWorkBudget(limit: WorkLimit): ChargeWork {
  const { maxWork, growthCost } = typeof limit === 'number' ? { maxWork: limit, growthCost: 0 } : limit;
  let remainingWork = maxWork;
  return (work, growth = 0) => {
    remainingWork -= work + growth * growthCost;
    if (remainingWork < 0)
      throw new GraphTooLargeError(`Building the type graph exceeded the limit of ${maxWork} steps.`);
  };
}

function analyzeGuardNodes(nodes: readonly Node[]): Node[] {
  const findSubUnions = createSubUnionFinder(nodes);
  const markPresenceCheck = (property: Property): Property =>
    acceptsUndefined(getAt(nodes, property.type), nodes) === (property.optional ? 'yes' : 'no')
      ? { ...property, skipsPresenceCheck: true }
      : property;

  return nodes.map((node) => {
    if (node.kind === 'object') return { ...node, properties: node.properties.map(markPresenceCheck) };
    if (node.kind !== 'union') return node;
    const { subUnions, rest } = findSubUnions(node.members);
    const { switches, others } = planDispatch(rest, nodes);
    return { ...node, dispatch: { switches, others: [...others, ...subUnions] } };
  });
}
