import { createSchema, type Schema } from '../schema/schema.js';
import { runAsyncDecoder } from '../async/async-refinements.js';
import { buildAnnotatedGraph, GraphTooLargeError } from '../graph/build.js';
import { getAt, getChildren, getHeights } from '../graph/traversal.js';
import type { Node } from '../graph/nodes.js';
import type { GraphRoot } from '../graph/normalize.js';
import { hasAsyncRefinement } from '../graph/annotations.js';
import { createRootDecoder } from '../interpreter/decode-value.js';
import { createRootGuard } from '../interpreter/guard-closures.js';
import type { LinkedGraph } from '../interpreter/linked-graph.js';
import { findUnserializableType } from '../json-schema/serializability.js';
import { PATTERN_WRITERS } from '../json-schema/pattern-writers.js';
import { describeType } from '../issues/describe-type.js';
import { truncateText } from '../issues/message-text.js';
import { resolveDefaults } from '../interpreter/resolve-defaults.js';
import { GRAPH_LIMIT, MAX_WORK, type GraphBuilder } from './graph-builder.js';
import { KEY_CASES } from '../graph/key-case.js';
import { findNameCollision, getKeyView } from '../graph/key-views.js';
import { createLazyGetter } from '../interpreter/linked-graph.js';

/** Non-recursive types are validated by plain recursion, so their height is limited to prevent a stack overflow. */
const MAX_HEIGHT = 500;

/** Throws the error type of the calling API. `problem` completes "the type …". */
export type ErrorThrower = (problem: string) => never;

/** Returns the schema of the node `graphRoot.id`. The deferred nodes of `builder` must be resolved. */
export function buildSchema(builder: GraphBuilder, graphRoot: GraphRoot, throwError: ErrorThrower): Schema<unknown> {
  const { keyCase } = graphRoot;
  if (keyCase !== undefined && !KEY_CASES.includes(keyCase))
    throw new TypeError(`guardsmith: the option "keyCase" must be one of ${KEY_CASES.join(', ')}.`);
  const { nodes } = buildAnnotatedGraph(builder.nodes, graphRoot, GRAPH_LIMIT);
  assertGraphHeight(nodes, throwError);
  const collision = findNameCollision(nodes);
  if (collision) {
    const [first, second, name] = [...collision.keys, collision.serializedName].map((key) =>
      JSON.stringify(truncateText(key, 40)),
    );
    throwError(`has the keys ${first} and ${second} with the same serialized name, ${name}`);
  }
  const graph = validateDefaults({ nodes, root: 0, values: builder.values }, throwError);
  return createInterpretedSchema(graph);
}

export function createInterpretedSchema(graph: LinkedGraph, guard = createRootGuard(graph)): Schema<unknown> {
  const { nodes, root } = graph;
  const decode = createRootDecoder(graph);
  return createSchema({
    guard,
    decode,
    encode: findUnserializableType(root, nodes, 'written') ? undefined : decode,
    expected: describeType(nodes, getAt(nodes, root)),
    getModel: createLazyGetter(() => ({ ...graph, nodes: getKeyView(nodes, 'parse') })),
    patternWriters: PATTERN_WRITERS,
    hasPredicates: nodes.some(
      (node) => node.kind === 'refined' && node.constraints.some(({ name }) => name === 'satisfies'),
    ),
    runAsync: nodes.some(hasAsyncRefinement) ? runAsyncDecoder : undefined,
  });
}

export function assertGraphHeight(nodes: readonly Node[], throwError: ErrorThrower): void {
  if (getHeights(nodes.map(getChildren)).some((height) => height > MAX_HEIGHT && height < Infinity))
    throwError(`has more than ${MAX_HEIGHT} levels`);
}

export function validateDefaults(graph: LinkedGraph, throwError: ErrorThrower): LinkedGraph {
  const nodes = resolveDefaults(graph.nodes, graph);
  if (!('problem' in nodes)) return { ...graph, nodes };
  const { key, text, problem } = nodes;
  return throwError(
    `gives ${JSON.stringify(key)} the default ${truncateText(text, 40)}, which does not match its type (${problem})`,
  );
}

/** Calls `create`, and reports an exceeded work budget through `throwError`. */
export function runWithinBudget<Result>(create: () => Result, throwError: ErrorThrower): Result {
  try {
    return create();
  } catch (error) {
    if (!(error instanceof GraphTooLargeError)) throw error;
    return throwError(`is too large: expanding it takes over ${MAX_WORK} steps`);
  }
}
