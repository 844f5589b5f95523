import type { Schema } from '../../schema/schema.js';
import { GraphTooLargeError } from '../../graph/build.js';
import { getAt } from '../../graph/traversal.js';
import { Kind, getValueKinds } from '../../graph/value-kinds.js';
import { createRootGuard } from '../../interpreter/guard-closures.js';
import type { LinkedGraph } from '../../interpreter/linked-graph.js';
import { getDocumentStyle } from '../../json-schema/create-document.js';
import type { JsonSchemaTarget, WriteOptions } from '../../json-schema/types.js';
import { assertGraphHeight, validateDefaults, runWithinBudget } from '../interpreted-schema.js';
import { createSchemaWithSafeDefaults } from './safe-defaults.js';
import { openDocument, throwSchemaError, type SchemaDocument } from './schema-document.js';
import { buildSchemaGraph, adaptForParsing } from './build-graph.js';
import { wrapWithCallCache, createSubschemaMatcher } from './subschema-matchers.js';
import { readDocument } from './read-document.js';
import { convertDocument } from './convert-document.js';
import { simplifyValidators } from './simplify-validators.js';

/**
 * Creates a schema at run time from JSON Schema. It fetches no references.
 *
 * @param schema - A schema of draft 2020-12, 2019-09, 07, 06 or 04, or of OpenAPI 3.0.
 * @returns An interpreted schema.
 * @throws `TypeError` with `keyword` and `pointer` if a keyword is invalid or unsupported.
 * @example
 * ```ts
 * import { fromJsonSchema } from 'guardsmith/dynamic';
 *
 * fromJsonSchema({ type: 'integer', minimum: 1 }).is(0); // => false
 * ```
 */
export function fromJsonSchema(schema: object | boolean): Schema<unknown> {
  const document = openDocument(schema);
  return runWithinBudget(() => {
    try {
      return loadSchema(document, false);
    } catch (error) {
      if (!(error instanceof GraphTooLargeError)) throw error;
      return loadSchema(document, true);
    }
  }, throwRootError);
}

function throwRootError(problem: string): never {
  return throwSchemaError('#', undefined, problem);
}

function loadSchema(document: SchemaDocument, shouldKeepUnions: boolean): Schema<unknown> {
  const parsed = readDocument(document, shouldKeepUnions);
  simplifyValidators(parsed);
  const { validators } = parsed;
  const { nodes, roots } = buildSchemaGraph(parsed, [
    parsed.root,
    ...[...validators.byNode.values()].flatMap(({ subschemas }) => subschemas),
  ]);
  assertGraphHeight(nodes, throwRootError);

  const [root = 0] = roots;
  const graph: LinkedGraph = { nodes, root, values: parsed.builder.values };
  let offset = 1;
  for (const [id, validator] of validators.byNode) {
    const subschemas = roots
      .slice(offset, (offset += validator.subschemas.length))
      .map((subschema) => createSubschemaMatcher(graph, subschema));
    validators.matchers.set(id, subschemas);
  }
  const uncachedSchema = createSchemaWithSafeDefaults(
    createRootGuard(graph),
    adaptForParsing(validateDefaults(graph, throwRootError)),
  );
  const hasRecursiveSubschema = roots.slice(1).some((id) => getAt(nodes, id).recursion);
  const schema = hasRecursiveSubschema
    ? wrapMethodsWithCallCache({
        ...uncachedSchema,
        '~standard': wrapMethodsWithCallCache(uncachedSchema['~standard']),
      })
    : uncachedSchema;

  const writeSchema = createSchemaWriter(
    document,
    parsed.hasLegacyKeywords,
    getValueKinds(getAt(nodes, root), nodes) === Kind.dictionary,
  );
  const writeStandardSchema: Schema<unknown>['~standard']['jsonSchema']['input'] = (options) =>
    writeSchema(options?.target, { ...options?.libraryOptions, isStandard: true });
  return {
    ...schema,
    jsonSchema: (options) => writeSchema(options?.target, options ?? {}),
    '~standard': { ...schema['~standard'], jsonSchema: { input: writeStandardSchema, output: writeStandardSchema } },
  };
}

function wrapMethodsWithCallCache<Methods extends object>(methods: Methods): Methods {
  const entries = Object.entries(methods).map(([name, value]: [string, unknown]) => [
    name,
    typeof value === 'function' ? wrapWithCallCache(value as () => unknown) : value,
  ]);
  return Object.fromEntries(entries) as Methods;
}

function createSchemaWriter(
  document: SchemaDocument,
  hasLegacyKeywords: boolean,
  acceptsOnlyObjects: boolean,
): (target: string | undefined, options: WriteOptions) => Record<string, unknown> {
  // Stored as JSON text, so that a later mutation of the caller's object has no effect.
  const source = tryStringify(document.root.schema);
  const sourceTarget = document.dialect?.replace('/', '-') ?? (hasLegacyKeywords ? undefined : 'draft-2020-12');
  return (target = 'draft-2020-12', options) => {
    const copy = source === undefined ? undefined : (JSON.parse(source) as Record<string, unknown>);
    if (copy && target === sourceTarget && (options.refs ?? 'named') === 'named')
      return acceptsOnlyObjects ? { ...copy, type: 'object' } : copy;
    return convertDocument(copy ? openDocument(copy) : document, getDocumentStyle(target as JsonSchemaTarget, options));
  };
}

/** Returns `undefined` for a boolean schema and for a circular object. */
function tryStringify(schema: unknown): string | undefined {
  try {
    return typeof schema === 'boolean' ? undefined : JSON.stringify(schema);
  } catch {
    return undefined;
  }
}
