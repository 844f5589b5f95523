import { getAt } from '../../runtime/graph/traversal.js';
import type { Graph, NodeId } from '../../runtime/graph/nodes.js';
import type { GraphRoot } from '../../runtime/graph/normalize.js';
import {
  createBinary,
  createGuardBody,
  createCall,
  createName,
  createOr,
  type Expression,
  type Statement,
  type Variable,
} from './syntax-tree.js';
import { hasPredicates } from './decode/root-decoder.js';
import { emitPlanCall, LOCALS, type Emitter, type FunctionPlan, type Local } from './emitter.js';
import { planOperation, getGraphRoots, type Operation, type RootGuard } from './operations.js';
import { getNodeLabel, createNameGenerator, type FileNames } from './naming.js';
import { emitInlineTest, emitGuardSteps, emitInlinedBody } from './guard/node-guard.js';
import { createScope, type Import, type ResolveReference } from './scope.js';
import { analyzeUsage } from './guard/graph-usage.js';

const MAX_VARIABLE_LENGTH = 48;

/**
 * The code at the top of a file: a function declaration for each distinct type. Declarations are hoisted, so they
 * work under circular imports, and a bundler drops each one that is not used.
 */
export interface GuardMap {
  readonly imports: readonly Import[];
  readonly statements: readonly Statement[];
}

export interface NamedGuardMap extends GuardMap {
  readonly getFunctionName: (operation: Operation) => string;
}

/** Emits the functions for `operations`. `graph.roots` are the operations' graph roots, in order. */
export function emitGuardMap(
  graph: Graph,
  operations: readonly Operation[],
  fileNames: FileNames,
  resolveReference: ResolveReference,
): NamedGuardMap {
  const { nodes } = graph;
  // Local variables must avoid only top-level names, which generated code may reference.
  const generateLocalName = createNameGenerator(fileNames.declared);
  const locals = Object.fromEntries(LOCALS.map((local) => [local, generateLocalName(local)])) as Record<Local, string>;
  // A local variable would shadow a function of the same name.
  const generateName = createNameGenerator(new Set([...fileNames.used, ...Object.values(locals)]));
  const scope = createScope(fileNames, generateName, resolveReference);
  const functions = new Map<string, { name: string; plan: FunctionPlan }>();
  const lazyValues = new Map<string, Variable>();
  const internedStrings = new Map<string, number>();

  function declarePlan(plan: FunctionPlan): string {
    const declared = functions.get(plan.identity) ?? { name: generateName(plan.name), plan };
    functions.set(plan.identity, declared);
    return declared.name;
  }

  function planNodeGuard(id: NodeId, callerEmitter: Emitter, hint?: string): FunctionPlan {
    const node = getAt(nodes, id);
    const label = getNodeLabel(node, nodes, hint);
    const isRecursive = node.recursion !== undefined;
    const nodeEmitter = callerEmitter.getNodeEmitter(id);
    const emitSteps: FunctionPlan['emitSteps'] = (self) => emitGuardSteps(id, label, self, nodeEmitter);
    return {
      identity: nodeEmitter.copyPrefix + id,
      name: (isRecursive ? 'traverse' : 'is') + label,
      isRecursive,
      emitSteps,
    };
  }

  function planRootGuard(id: NodeId): FunctionPlan {
    const plan = planNodeGuard(id, createEmitter(`for ${id}: `));
    if (!plan.isRecursive) return plan;
    const emitSteps = (): Expression[] => [
      createCall(scope.importGuardHelper('runTraversal'), emitter.declarePlan(plan), emitter.value),
    ];
    return {
      identity: `entry ${id}`,
      name: `is${getNodeLabel(getAt(nodes, id), nodes)}`,
      isRecursive: false,
      emitSteps,
    };
  }

  function createEmitter(copyPrefix: string): Emitter {
    const nodeEmitter: Emitter = {
      ...scope,
      nodes,
      locals,
      value: createName(locals.value),
      depth: createName(locals.depth),
      emitTest: (id, input, hint) =>
        emitInlineTest(id, input, nodeEmitter, hint) ??
        emitPlanCall(planNodeGuard(id, nodeEmitter, hint), input, nodeEmitter),
      emitInlinedTest: (id, variable, hint) => emitInlinedBody(id, hint, { ...nodeEmitter, value: variable }),
      getGuard: (id, hint) => nodeEmitter.declarePlan(planNodeGuard(id, nodeEmitter, hint)),
      declarePlan: (plan) => createName(declarePlan(plan)),
      getLazyValue(identity, initializer) {
        const lazyValue = lazyValues.get(identity) ?? { name: generateName('guardTable') };
        lazyValues.set(identity, lazyValue);
        return createOr([createName(lazyValue.name), createBinary(createName(lazyValue.name), '=', initializer)]);
      },
      createVariableNamer() {
        const generateVariableName = createNameGenerator(fileNames.declared);
        return (preferredName) => generateVariableName(`_${preferredName.slice(0, MAX_VARIABLE_LENGTH)}`);
      },
      internString: (text) => internedStrings.get(text) ?? internedStrings.set(text, internedStrings.size).size - 1,
      usage,
      copyPrefix,
      getNodeEmitter: (id) => (usage.isCopied(id) ? nodeEmitter : emitter),
    };
    return nodeEmitter;
  }

  const usage = analyzeUsage(graph);
  const emitter = createEmitter('');

  const roots = new Map(
    operations.flatMap(getGraphRoots).map((request, index) => [request, getAt(graph.roots, index)]),
  );
  const anyPredicates = nodes.some(
    (node) => node.kind === 'refined' && node.constraints.some((constraint) => constraint.name === 'satisfies'),
  );
  const getGuard = (request: GraphRoot): RootGuard => {
    const id = roots.get(request) as NodeId;
    return { plan: planRootGuard(id), hasPredicates: anyPredicates && hasPredicates(nodes, id) };
  };
  const names = new Map(
    operations.map((operation) => [operation, declarePlan(planOperation(operation, getGuard, emitter))]),
  );
  const declarations: Statement[] = [];
  // The iterator also visits the functions that each body declares, so a long chain of types needs no recursion.
  for (const { name: declared, plan } of functions.values()) {
    const parameters = plan.parameters ?? (plan.isRecursive ? [locals.value, locals.depth] : [locals.value]);
    declarations.push({
      kind: 'function',
      name: declared,
      parameters,
      body: createGuardBody(plan.emitSteps(createName(declared))),
    });
  }
  const variables = [...lazyValues.values()].map((lazyValue): Statement => ({ kind: 'var', variables: [lazyValue] }));
  return {
    imports: scope.getImports(),
    statements: [...variables, ...declarations],
    getFunctionName: (operation) => names.get(operation) as string,
  };
}
