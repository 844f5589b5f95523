import type { Node, NodeId } from '../graph/nodes.js';
import type { LlmProvider } from './llm-providers.js';
import type { PatternWriters } from './pattern-writers.js';

export const JSON_SCHEMA_TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0', 'openapi-3.1'] as const;

export type JsonSchemaTarget = (typeof JSON_SCHEMA_TARGETS)[number];

/** `'llm'` is not a dialect: it is the subset of the drafts that LLM structured output accepts. */
export type SchemaTarget = JsonSchemaTarget | 'llm';

/** The keyword set of a target. OpenAPI 3.1 uses that of draft 2020-12. */
export type Dialect = Exclude<JsonSchemaTarget, 'openapi-3.1'>;

export const JSON_SCHEMA_REFS = ['named', 'inline'] as const;

export type JsonSchemaRefs = (typeof JSON_SCHEMA_REFS)[number];

/** The options other than the target that determine the structure of a document. */
export interface WriteOptions {
  readonly refs?: JsonSchemaRefs | undefined;
  /** The provider whose subset is written for an LLM. */
  readonly provider?: LlmProvider | undefined;
  /** Whether the document is requested through Standard JSON Schema. */
  readonly isStandard?: boolean;
  /**
   * Whether the document describes the input of the coercion mode `'llm'`, so that a draft target is restricted to the
   * LLM subset.
   */
  readonly isLlmInput?: boolean;
}

/** Whether a schema describes the input of `parse`, or its output, which is also what the guard accepts. */
export type JsonSchemaDirection = 'input' | 'output';

export type JsonSchema = Readonly<Record<string, unknown>>;

/** A root schema and the definitions that it references, by name. */
export interface SchemaBundle {
  readonly root: JsonSchema;
  readonly definitions: ReadonlyMap<string, JsonSchema>;
}

/**
 * Returns the `$ref` of the definition `name`. `definitionsPath` is the path from the document root to its definitions.
 */
export function createReference(name: string, definitionsPath: readonly string[]): string {
  return ['#', ...definitionsPath, name].join('/');
}

export function getReferenceName(reference: string): string {
  return reference.slice(reference.lastIndexOf('/') + 1);
}

export interface WriterSettings {
  readonly nodes: readonly Node[];
  readonly target: Dialect;
  readonly direction: JsonSchemaDirection;
  /**
   * Whether the LLM subset is written. It omits the arrays and primitives that are merely assignable to an object type.
   */
  readonly isLlmSubset?: boolean | undefined;
  readonly patternWriters: PatternWriters;
}

/** The state that the functions for each node kind share while they write one document. */
export interface SchemaWriter extends WriterSettings {
  /** Returns the schema of the child node `id`, or a reference to it. */
  readonly getSchema: (id: NodeId) => JsonSchema;
}
