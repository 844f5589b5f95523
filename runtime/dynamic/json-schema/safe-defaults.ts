// A default can make a valid value violate a keyword such as `maxProperties`, `oneOf` or `uniqueItems`. Such a default
// is not applied.
import type { Schema } from '../../schema/schema.js';
import { getAt, getChildren } from '../../graph/traversal.js';
import type { Node, NodeId } from '../../graph/nodes.js';
import { createLazyGetter, type LinkedGraph } from '../../interpreter/linked-graph.js';
import { createInterpretedSchema } from '../interpreted-schema.js';

/** Returns a schema whose `parse` never rejects a value because of a default. */
export function createSchemaWithSafeDefaults(guard: (value: unknown) => boolean, graph: LinkedGraph): Schema<unknown> {
  const { nodes } = graph;
  const withAllDefaults = createInterpretedSchema(graph, guard);
  if (!nodes.some((node) => node.kind === 'object' && node.properties.some((candidate) => candidate.default)))
    return withAllDefaults;
  const createSchemaWithoutDefaults = (getIds: () => ReadonlySet<NodeId>): (() => Schema<unknown>) =>
    createLazyGetter(() => createInterpretedSchema({ ...graph, nodes: removeDefaults(nodes, getIds()) }, guard));
  const [getSchemaWithInnerDefaults, getSchemaWithNoDefaults] = [
    createSchemaWithoutDefaults(() => findConstrainedObjects(nodes)),
    createSchemaWithoutDefaults(() => new Set(nodes.keys())),
  ];

  function runWithFallback<Result extends object>(run: (schema: Schema<unknown>) => Result): Result {
    const allDefaultsResult = run(withAllDefaults);
    if (!('issues' in allDefaultsResult)) return allDefaultsResult;
    const noDefaultsResult = run(getSchemaWithNoDefaults());
    if ('issues' in noDefaultsResult) return allDefaultsResult;
    const innerDefaultsResult = run(getSchemaWithInnerDefaults());
    return 'issues' in innerDefaultsResult ? noDefaultsResult : innerDefaultsResult;
  }

  const tryParse: Schema<unknown>['tryParse'] = (value, options) =>
    runWithFallback((candidate) => candidate.tryParse(value, options));
  return {
    ...withAllDefaults,
    tryParse,
    parse(value, options) {
      const result = tryParse(value, options);
      return result.ok ? result.value : withAllDefaults.parse(value, options);
    },
    '~standard': {
      ...withAllDefaults['~standard'],
      validate: (value, options) => runWithFallback((candidate) => candidate['~standard'].validate(value, options)),
    },
  };
}

/**
 * Returns the nodes from each structural constraint down to the nearest objects, whose keys the constraint most likely
 * inspects.
 */
function findConstrainedObjects(nodes: readonly Node[]): Set<NodeId> {
  const hasStructuralConstraint = (node: Node): boolean =>
    node.kind === 'refined' &&
    node.constraints.some((constraint) =>
      constraint.name === 'keyword' ? constraint.keyword !== 'required' : constraint.name === 'uniqueItems',
    );
  const reached = new Set([...nodes.keys()].filter((id) => hasStructuralConstraint(getAt(nodes, id))));
  // A Set's iterator also visits the members that are added during the loop.
  for (const id of reached)
    if (getAt(nodes, id).kind !== 'object') for (const child of getChildren(getAt(nodes, id))) reached.add(child);
  return reached;
}

function removeDefaults(nodes: readonly Node[], ids: ReadonlySet<NodeId>): Node[] {
  return nodes.map((node, id) =>
    node.kind === 'object' && ids.has(id)
      ? { ...node, properties: node.properties.map((property) => ({ ...property, default: undefined })) }
      : node,
  );
}
