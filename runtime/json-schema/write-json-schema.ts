import type { Node } from '../graph/nodes.js';
import { renameDefinitions } from './definition-names.js';
import { writeDefinitions } from './write-definitions.js';
import { createDocument, getDocumentStyle } from './create-document.js';
import { TooLargeToInlineError } from './inline-definitions.js';
import { findUnserializableType, NoJsonFormError } from './serializability.js';
import { PATTERN_WRITERS, type PatternWriters } from './pattern-writers.js';
import type { JsonSchemaDirection, JsonSchemaRefs, JsonSchemaTarget, WriteOptions, SchemaTarget } from './types.js';
import { getKeyView } from '../graph/key-views.js';

export { SCHEMA_TARGETS } from './create-document.js';
export { LLM_PROVIDERS } from './llm-providers.js';
export { LlmSubsetError } from './llm-subset.js';
export { JSON_SCHEMA_REFS, JSON_SCHEMA_TARGETS } from './types.js';
export { NoJsonFormError, TooLargeToInlineError };
export type { JsonSchemaDirection, JsonSchemaRefs, JsonSchemaTarget, SchemaTarget };

/** Returns a new JSON Schema document for the annotated graph `nodes`, whose root is its first node. */
export function writeJsonSchema(
  nodes: readonly Node[],
  target: SchemaTarget,
  requestedDirection: JsonSchemaDirection,
  options?: WriteOptions,
): Record<string, unknown> {
  return writeDocument(PATTERN_WRITERS, getKeyView(nodes, 'parse'), target, requestedDirection, options);
}

/** Like `writeJsonSchema`, for `nodes` whose keys are the serialized names. `patternWriters` is read only if `needsPatternWriters(nodes)` is true. */
export function writeDocument(
  patternWriters: PatternWriters,
  nodes: readonly Node[],
  target: SchemaTarget,
  requestedDirection: JsonSchemaDirection,
  options: WriteOptions = {},
): Record<string, unknown> {
  const style = getDocumentStyle(target, options);
  const direction = style.isLlmSubset ? 'input' : requestedDirection;
  const unserializable = findUnserializableType(0, nodes, direction);
  if (unserializable) throw new NoJsonFormError(unserializable, nodes);

  // The first pass finds the nodes that are used more than once. It shares every long schema to keep its output small.
  const settings = { nodes, target: style.target, direction, isLlmSubset: style.isLlmSubset, patternWriters };
  const { repeated } = writeDefinitions(settings, style.definitionsPath, new Set(nodes.keys()));
  const written = writeDefinitions(settings, style.definitionsPath, repeated);
  return createDocument(renameDefinitions(written, written.typeNames, style), style);
}
