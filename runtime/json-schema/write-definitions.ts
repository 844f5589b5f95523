import { getAt } from '../graph/traversal.js';
import type { Node, NodeId } from '../graph/nodes.js';
import { extendSchema } from './combinators.js';
import { toTypeName, type TypeName } from './definition-names.js';
import { writeNodeSchema } from './write-node.js';
import { writeAnnotations } from './write-annotations.js';
import {
  createReference,
  type JsonSchema,
  type SchemaBundle,
  type SchemaWriter,
  type WriterSettings,
} from './types.js';

/** An unnamed schema with more characters than this becomes a definition if it is used more than once. */
const MAX_REPEATED_LENGTH = 300;

/** Names of standard library and utility types, which do not identify a user's type. */
const LIBRARY_TYPE_NAME =
  /^(?:Array|ReadonlyArray|Date|Object|String|Number|Boolean|Record|Partial|Required|Readonly|Pick|Omit|PropsOf)$/;

export interface WrittenBundle extends SchemaBundle {
  /** The nodes that were visited more than once. */
  readonly repeated: ReadonlySet<NodeId>;
  /** The type name of each definition. Like the definitions, it is keyed by node id. */
  readonly typeNames: ReadonlyMap<string, TypeName>;
}

/** Writes node 0 and the definitions that it references: named types, cycles, and the long schemas in `sharedIds`. */
export function writeDefinitions(
  settings: WriterSettings,
  definitionsPath: readonly string[],
  sharedIds: ReadonlySet<NodeId>,
): WrittenBundle {
  const { nodes } = settings;
  const writer: SchemaWriter = { ...settings, getSchema };
  const definitionIds = new Set<NodeId>();
  const bodies = new Map<NodeId, JsonSchema>();
  const visitedIds = new Set<NodeId>([0]);
  const repeated = new Set<NodeId>();

  /**
   * A referenced root also becomes a definition: `#` denotes another schema once the document is nested, and some tools
   * do not resolve it.
   */
  function writeReference(id: NodeId): JsonSchema {
    definitionIds.add(id);
    return { $ref: createReference(String(id), definitionsPath) };
  }

  function writeBody(id: NodeId): JsonSchema {
    const node = getAt(nodes, id);
    if (bodies.has(id)) return bodies.get(id) as JsonSchema;
    const isUserType = !LIBRARY_TYPE_NAME.test(node.name ?? '') && node.kind !== 'builtIn' && node.kind !== 'instance';
    const docMetadata = writeAnnotations(isUserType ? node.docMetadata : undefined, id, writer);
    const title = (node.kind === 'refined' ? node.annotations?.title : undefined) ?? docMetadata.title;
    const description = LIBRARY_TYPE_NAME.test(node.name ?? '') ? undefined : node.description;
    bodies.set(id, extendSchema(writeNodeSchema(node, writer), { ...docMetadata, title, description }, writer));
    return bodies.get(id) as JsonSchema;
  }

  function getSchema(id: NodeId): JsonSchema {
    const isInProgress = visitedIds.has(id) && !bodies.has(id);
    (visitedIds.has(id) ? repeated : visitedIds).add(id);
    if (isInProgress || id === 0 || definitionIds.has(id) || hasUserTypeName(getAt(nodes, id)))
      return writeReference(id);
    const body = writeBody(id);
    const isLong = sharedIds.has(id) && JSON.stringify(body).length > MAX_REPEATED_LENGTH;
    return isLong || definitionIds.has(id) ? writeReference(id) : body;
  }

  const root = writeBody(0);
  const definitions = new Map<string, JsonSchema>();
  // A Set's iterator also visits the members that are added during the loop, so a long chain of types needs no
  // recursion.
  for (const id of definitionIds) definitions.set(String(id), writeBody(id));
  const typeNames = new Map([...definitionIds].map((id) => [String(id), getTypeName(getAt(nodes, id))]));
  return { root, definitions, repeated, typeNames };
}

function hasUserTypeName({ name }: Node): boolean {
  return name !== undefined && !LIBRARY_TYPE_NAME.test(name);
}

function getTypeName(node: Node): TypeName {
  if (!hasUserTypeName(node)) return toTypeName(undefined);
  const instanceName = node.docMetadata?.instanceName;
  return toTypeName(instanceName || node.name, instanceName === '');
}
