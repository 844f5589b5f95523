import type { Node, NodeId } from '../../runtime/graph/nodes.js';
import {
  createCall,
  createIncrement,
  createReturn,
  createIf,
  type Expression,
  type Statement,
  type GuardStep,
} from './syntax-tree.js';
import type { Scope } from './scope.js';
import type { GraphUsage } from './guard/graph-usage.js';

export const LOCALS = [
  'value',
  'depth',
  'index',
  'keys',
  'key',
  'tag',
  'item',
  'options',
  'run',
  'input',
  'iterator',
  'iteration',
  'failure',
  'copy',
  'length',
] as const;

export type Local = (typeof LOCALS)[number];

/** A function to be declared, once for each `identity`. */
export interface FunctionPlan {
  readonly identity: string;
  readonly name: string;
  readonly isRecursive: boolean;
  /** Defaults to `value` and, if the function is recursive, `depth`. */
  readonly parameters?: readonly string[];
  readonly emitSteps: (self: Expression) => readonly GuardStep[];
}

/** The context for emitting the functions of one file. */
export interface Emitter extends Scope {
  readonly nodes: readonly Node[];
  /** The names of the local variables in generated functions. */
  readonly locals: Readonly<Record<Local, string>>;
  readonly value: Expression;
  readonly depth: Expression;
  /**
   * Emits a test of whether `input`, a variable or a property read, matches the node `id`. `hint` labels an anonymous
   * node.
   */
  readonly emitTest: (id: NodeId, input: Expression, hint?: string) => Expression;
  /**
   * Emits the complete test of a small node inline, so that a loop makes no call. Returns `undefined` for other nodes.
   */
  readonly emitInlinedTest: (id: NodeId, variable: Expression, hint: string) => Expression | undefined;
  /** Declares the guard function for the node `id`. */
  readonly getGuard: (id: NodeId, hint?: string) => Expression;
  readonly declarePlan: (plan: FunctionPlan) => Expression;
  /** Emits a value that is initialized on first use, so that it works under circular imports and can be tree-shaken. */
  readonly getLazyValue: (identity: string, initializer: Expression) => Expression;
  /** Returns a name generator for one function's variables, which avoids `locals` and the user's names. */
  readonly createVariableNamer: () => (preferredName: string) => string;
  /** Returns a number that is unique to `text` within the file. */
  readonly internString: (text: string) => number;
  readonly usage: GraphUsage;
  /**
   * The identity prefix of the functions that are copied for one root. It is empty for functions that all roots share.
   */
  readonly copyPrefix: string;
  /** Returns the emitter for the function of the node `id`: this one, unless all roots share that function. */
  readonly getNodeEmitter: (id: NodeId) => Emitter;
}

/** Declares the function of `plan` and emits a call to it with `input`. */
export function emitPlanCall(plan: FunctionPlan, input: Expression, emitter: Emitter): Expression {
  return createCall(emitter.declarePlan(plan), input, ...(plan.isRecursive ? [emitter.depth] : []));
}

/**
 * If `node` is a checkpoint, emits the code that charges `cost` and may return the traversal's result for the guard
 * `self`.
 */
export function emitGuardCheckpoint(node: Node, self: Expression, cost: Expression, emitter: Emitter): Statement[] {
  if (node.recursion !== 'checkpoint') return [];
  const { importGuardHelper, value, depth } = emitter;
  return createIf(
    createCall(importGuardHelper('isCheckpointResolved'), self, value, createIncrement(depth), cost),
    createReturn(createCall(importGuardHelper('getCheckpointResult'))),
  );
}
