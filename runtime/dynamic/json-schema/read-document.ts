import { NEVER, type Node, type NodeId } from '../../graph/nodes.js';
import { createGraphBuilder, type GraphBuilder } from '../graph-builder.js';
import { readApplicators } from './read-applicators.js';
import { addIntersection, type KeywordContext } from './keyword-context.js';
import {
  getDefinitionName,
  throwSchemaError,
  type SchemaDocument,
  type Keywords,
  type SchemaLocation,
} from './schema-document.js';
import { createSyntaxChecker } from './keyword-syntax.js';
import { readTypeKeywords, readEnumKeywords } from './read-type-keywords.js';
import { createValidatorRegistry, type ValidatorRegistry } from './keyword-validators.js';

const UNSUPPORTED_KEYWORD_HINTS: Readonly<Record<string, string>> = {
  unevaluatedProperties: 'Use "additionalProperties" next to "properties"',
  unevaluatedItems: 'Use "items" next to "prefixItems"',
  $dynamicRef: 'Use "$ref"',
  $recursiveRef: 'Use "$ref"',
};

export interface ParsedDocument {
  readonly builder: GraphBuilder;
  readonly validators: ValidatorRegistry;
  readonly root: NodeId;
  /** Whether a keyword uses an older syntax that draft 2020-12 interprets differently. */
  readonly hasLegacyKeywords: boolean;
}

/**
 * With `shouldKeepUnions`, `anyOf` and `oneOf` become validators instead of unions: their issues are less precise, but
 * nothing is distributed over them.
 */
export function readDocument(document: SchemaDocument, shouldKeepUnions: boolean): ParsedDocument {
  const pointers = new Map<NodeId, string>();
  const builder = createGraphBuilder((problem, id) => throwSchemaError(pointers.get(id) ?? '#', undefined, problem));
  const validators = createValidatorRegistry(builder);
  // Keyed by object identity, since a dereferenced schema may contain itself.
  const ids = new Map<unknown, NodeId>();
  const checkSyntax = createSyntaxChecker(document);
  let hasLegacyKeywords = false;

  function getNodeId(location: SchemaLocation): NodeId {
    const { schema, pointer } = location;
    if (typeof schema === 'boolean') return builder.internNode(schema ? { kind: 'unknown' } : NEVER);
    checkSyntax(location);
    let id = ids.get(schema);
    if (id === undefined) {
      ids.set(schema, (id = builder.deferNode(() => readSchema(location))));
      pointers.set(id, pointer);
    }
    return id;
  }

  function readSchema(location: SchemaLocation): Node {
    const { pointer } = location;
    const keywords = document.getEffectiveKeywords(location);
    for (const [keyword, hint] of Object.entries(UNSUPPORTED_KEYWORD_HINTS))
      if ((keywords[keyword] ?? true) !== true) throwSchemaError(pointer, keyword, `is not supported. ${hint}`);
    hasLegacyKeywords ||= hasLegacyKeyword(keywords);
    const getSubschemaId: KeywordContext['getSubschemaId'] = (...segments) =>
      getNodeId(document.getChild(location, ...segments));
    const context: KeywordContext = { builder, validators, keywords, pointer, getSubschemaId };
    const $ref = keywords.$ref as string | undefined;
    const referencedIds = $ref === undefined ? [] : [getNodeId(document.resolveReference(location, $ref))];
    const siblingsId = addIntersection(
      [...readTypeKeywords(context), ...readEnumKeywords(context), ...referencedIds],
      builder,
    );
    return {
      kind: 'intersection',
      members: [readApplicators(siblingsId, context, shouldKeepUnions)],
      name: getDefinitionName(location),
    };
  }

  const root = getNodeId(document.root);
  builder.resolveDeferredNodes();
  return { builder, validators, root, hasLegacyKeywords };
}

function hasLegacyKeyword({ nullable, items, dependencies, exclusiveMinimum, exclusiveMaximum }: Keywords): boolean {
  return (
    [nullable, exclusiveMinimum, exclusiveMaximum].some((value) => typeof value === 'boolean') ||
    Array.isArray(items) ||
    dependencies !== undefined
  );
}
