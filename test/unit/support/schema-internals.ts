import type { SchemaDefinition } from '../../../runtime/schema/schema.js';
import type { LinkedGraph } from '../../../runtime/interpreter/linked-graph.js';

export interface SchemaInternals {
  model: LinkedGraph;
  parts: SchemaDefinition;
}

/**
 * Returns a module for `jest.mock` whose schemas expose the graph and the decoders that compiled code passed to them.
 */
export function mockSchemaModule() {
  const actual = jest.requireActual('../../../runtime/schema/schema.js');
  const createSchemaFactory = (parts: SchemaDefinition) => (options: unknown) => ({
    ...actual.createSchemaFactory(parts)(options),
    model: parts.getModel(),
    parts,
  });
  return { ...actual, createSchemaFactory };
}
