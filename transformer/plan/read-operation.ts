import type { CoercionModeName } from '../../runtime/coercion/coercion-mode.js';
import { writeDescription } from '../../runtime/description/write-description.js';
import { GraphTooLargeError } from '../../runtime/graph/build.js';
import { getAt } from '../../runtime/graph/traversal.js';
import type { Node } from '../../runtime/graph/nodes.js';
import type { GraphRoot } from '../../runtime/graph/normalize.js';
import { findUnserializableType, type UnserializableType } from '../../runtime/json-schema/serializability.js';
import {
  NoJsonFormError,
  LlmSubsetError,
  TooLargeToInlineError,
  writeJsonSchema,
  type SchemaTarget,
} from '../../runtime/json-schema/write-json-schema.js';
import type { WriteOptions } from '../../runtime/json-schema/types.js';
import { findUnparsableType } from '../../runtime/json-schema/parsability.js';
import type { TypeArgument } from '../typescript/port.js';
import { NO_OPTIONS, type ParsingOptions } from '../emit/decode/root-decoder.js';
import { getNodeLabel } from '../emit/naming.js';
import type { Operation, TargetType } from '../emit/operations.js';
import type { Reader } from '../read/reader.js';
import { errors, isCompileError, MAX_GRAPH_WORK, type CompileError } from '../diagnostics/catalog.js';
import { formatPropertyPath, formatNodePath } from '../diagnostics/property-path.js';
import { annotateGraph, type AnnotationLevel } from './annotate-graph.js';
import type { CallContext } from './call-context.js';
import type { OperationKind } from './api-calls.js';
import type { GraphOptions } from './read-options.js';

/** The options of a call that affect the generated code. */
export interface LiteralOptions extends GraphOptions {
  readonly target?: SchemaTarget;
  readonly writeOptions?: WriteOptions;
  readonly parsing?: ParsingOptions;
}

const ANNOTATION_LEVELS: Readonly<Record<Exclude<OperationKind, 'guard' | 'schemas'>, AnnotationLevel>> = {
  assert: 'issues',
  validate: 'issues',
  parse: 'parsing',
  tryParse: 'parsing',
  parseAsync: 'parsing',
  tryParseAsync: 'parsing',
  parseJson: 'parsing',
  tryParseJson: 'parsing',
  standardSchema: 'parsing',
  encode: 'parsing',
  stringify: 'parsing',
  arbitrary: 'parsing',
  nearMiss: 'parsing',
  stateAssertion: 'parsing',
  schema: 'descriptions',
  jsonSchema: 'descriptions',
  description: 'descriptions',
};

/** The operations that await an async refinement, or run no checks. */
const ASYNC_CAPABLE_KINDS: readonly OperationKind[] = [
  'parseAsync',
  'tryParseAsync',
  'schema',
  'schemas',
  'standardSchema',
  'jsonSchema',
  'description',
];

/** Reads `typeArgument` into the operation `kind`. */
export function readOperation(
  kind: OperationKind,
  typeArgument: TypeArgument,
  { exact, keyCase, target = 'draft-2020-12', writeOptions, parsing = NO_OPTIONS }: LiteralOptions,
  { reader, fileName }: CallContext,
): Operation | CompileError {
  const read = reader.read(typeArgument, fileName);
  if (isCompileError(read)) return read;
  if (read.isAsync && !ASYNC_CAPABLE_KINDS.includes(kind)) return errors.asyncRefinement();
  const request = { id: read.id, exact, keyCase };
  if (kind === 'schemas') {
    const operation = createSchemasOperation(request, parsing, reader);
    const isChecked = operation.kind === 'schemas' && readsSerializedInput(kind, parsing);
    return (isChecked && checkParsable(typeArgument, operation.annotated)) || operation;
  }
  if (kind === 'guard') {
    // A guard does not use defaults, but an invalid default is an error wherever its type is checked.
    const nodes = read.hasDefaults ? annotateWithinLimit(reader.draft, request, 'issues') : [];
    return isCompileError(nodes) ? nodes : { kind, request };
  }

  const annotated = annotateWithinLimit(reader.draft, request, ANNOTATION_LEVELS[kind]);
  if (isCompileError(annotated)) return annotated;
  const unparsable = readsSerializedInput(kind, parsing) && checkParsable(typeArgument, annotated);
  if (unparsable) return unparsable;
  switch (kind) {
    case 'jsonSchema':
      return createJsonSchemaOperation(annotated, target, writeOptions, typeArgument);
    case 'description':
      return {
        kind: 'data',
        name: `getDescriptionOf${getNodeLabel(getAt(annotated, 0), annotated)}`,
        json: writeDescription(annotated),
      };
    case 'arbitrary':
    case 'nearMiss':
    case 'stateAssertion':
      return { kind, annotated };
    case 'parse':
    case 'tryParse':
    case 'parseAsync':
    case 'tryParseAsync':
    case 'standardSchema':
      return { kind, annotated, options: parsing };
    case 'parseJson':
    case 'tryParseJson':
      return { kind, annotated, options: { ...parsing, coercionModes: ['json'] } };
    case 'encode':
    case 'stringify': {
      const unserializable = findUnserializableType(0, annotated, 'written');
      return unserializable
        ? createNoJsonFormError(unserializable, typeArgument, annotated)
        : { kind, request, annotated };
    }
    default:
      return { kind, request, annotated, options: parsing };
  }
}

/** The input of these modes is serialized. That of `'form'` and `'dates'` may contain any object, as from a date picker. */
const SERIALIZED_MODES: readonly CoercionModeName[] = ['json', 'llm', 'text', 'env'];

function readsSerializedInput(kind: OperationKind, { coercionModes }: ParsingOptions): boolean {
  return (
    kind === 'parseJson' || kind === 'tryParseJson' || coercionModes.every((mode) => SERIALIZED_MODES.includes(mode))
  );
}

/** Returns a compile error if the type of `annotated` contains a type that no serialized input can match. */
export function checkParsable(
  { text }: Pick<TypeArgument, 'text'>,
  annotated: readonly Node[],
): CompileError | undefined {
  const unparsable = findUnparsableType(0, annotated);
  return (
    unparsable && {
      ...errors.notParsable(unparsable.what),
      propertyPath: formatNodePath(text, unparsable.path, annotated),
    }
  );
}

/** Reads the type of one parameter or result of a contract or a route. */
export function readTargetType(
  level: AnnotationLevel,
  typeArgument: TypeArgument,
  exact: boolean,
  { reader, fileName }: CallContext,
  allowsAsync = false,
): TargetType | CompileError {
  const read = reader.read(typeArgument, fileName);
  if (isCompileError(read)) return read;
  if (read.isAsync && !allowsAsync) return errors.asyncRefinement();
  const request = { id: read.id, exact };
  const annotated = annotateWithinLimit(reader.draft, request, level);
  return isCompileError(annotated) ? annotated : { request, annotated };
}

export function annotateWithinLimit(
  draft: readonly Node[],
  request: GraphRoot,
  level: AnnotationLevel,
): readonly Node[] | CompileError {
  try {
    return annotateGraph(draft, request, level, MAX_GRAPH_WORK);
  } catch (error) {
    if (error instanceof GraphTooLargeError) return errors.typeTooLarge();
    throw error;
  }
}

function createSchemasOperation(
  { id, exact, keyCase }: GraphRoot,
  options: ParsingOptions,
  reader: Reader,
): Operation | CompileError {
  const properties = reader.getProperties(id);
  if (!properties)
    return errors.invalidArgument(
      'The type argument of schemasFor',
      'an object type with named properties, such as { push: Push }',
    );
  // As the elements of one tuple the types share a graph, so common subtypes are emitted once.
  const ids = [...properties.values()];
  const tuple: Node = { kind: 'array', head: ids, tail: [], minLength: ids.length };
  const annotated = annotateWithinLimit(
    [...reader.draft, tuple],
    { id: reader.draft.length, exact, keyCase },
    'descriptions',
  );
  if (isCompileError(annotated)) return annotated;
  const members = [...properties].map(([key, type]) => ({ key, request: { id: type, exact } }));
  return { kind: 'schemas', members, annotated, options };
}

function createJsonSchemaOperation(
  nodes: readonly Node[],
  target: SchemaTarget,
  writeOptions: WriteOptions | undefined,
  typeArgument: TypeArgument,
): Operation | CompileError {
  try {
    const json = JSON.stringify(writeJsonSchema(nodes, target, 'output', writeOptions));
    return { kind: 'data', name: `getJsonSchemaOf${getNodeLabel(getAt(nodes, 0), nodes)}`, json };
  } catch (error) {
    if (error instanceof TooLargeToInlineError) return errors.inlineSchemaTooLarge(error.excess);
    if (error instanceof LlmSubsetError) {
      const { construct, path, fix } = error;
      return {
        ...errors.unsupportedInLlmSchema(construct, fix),
        propertyPath: formatPropertyPath(typeArgument.text, path ? [path] : []),
      };
    }
    if (!(error instanceof NoJsonFormError)) throw error;
    return createNoJsonFormError(error, typeArgument, nodes);
  }
}

function createNoJsonFormError(
  { what, path }: UnserializableType,
  { text }: TypeArgument,
  nodes: readonly Node[],
): CompileError {
  return { ...errors.notSerializable(what), propertyPath: formatNodePath(text, path, nodes) };
}
