import { getAt } from '../graph/traversal.js';
import { Kind, getValueKinds } from '../graph/value-kinds.js';
import type { Node, NodeId, DocMetadata } from '../graph/nodes.js';
import { getLayers } from '../graph/node-queries.js';
import type { JsonSchema, SchemaWriter } from './types.js';

/** Returns the annotation keywords for the JSDoc tags of the type `id`, or of a property of that type. */
export function writeAnnotations(
  docMetadata: DocMetadata | undefined,
  id: NodeId,
  { nodes, target }: SchemaWriter,
): JsonSchema {
  if (!docMetadata) return {};
  const examples = (docMetadata.examples ?? []).flatMap((text) => parseExample(text, id, nodes));
  const exampleKeywords =
    examples.length === 0 ? {} : target === 'openapi-3.0' ? { example: examples[0] } : { examples };
  return {
    title: docMetadata.title,
    ...exampleKeywords,
    deprecated: docMetadata.isDeprecated,
    ...(JSON.parse(docMetadata.annotationJson ?? '{}') as JsonSchema),
  };
}

/**
 * Parses an `@example` that is JSON of a kind that the type `id` accepts, or a single line of text. Returns `[]` for
 * any other example, which is source code.
 */
function parseExample(text: string, id: NodeId, nodes: readonly Node[]): unknown[] {
  const isSerializedAsString = (layer: Node): boolean =>
    ['builtIn', 'instance', 'predicate'].includes(layer.kind) ||
    (layer.kind === 'primitive' && layer.type === 'bigint');
  const kinds = getLayers(nodes, id).some(isSerializedAsString)
    ? Kind.string | Kind.null
    : getValueKinds(getAt(nodes, id), nodes);
  try {
    const value: unknown = JSON.parse(text);
    const kind =
      value === null
        ? 'null'
        : Array.isArray(value)
          ? 'array'
          : typeof value === 'object'
            ? 'dictionary'
            : typeof value;
    if (kinds & Kind[kind as keyof typeof Kind]) return [value];
  } catch {
    // The example may be an unquoted string.
  }
  return kinds & Kind.string && /^[^\n`;]+$/.test(text) ? [text] : [];
}
