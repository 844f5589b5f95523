import { runWithContext } from '../checks/context-option.js';
import type { runAsyncDecoder } from '../async/async-refinements.js';
import { decodeSync, runDecoder, type Decoder, type ToOutcome } from '../decoding/run.js';
import { getAt, mapChildren } from '../graph/traversal.js';
import type { NodeId } from '../graph/nodes.js';
import { createLazyGetter, type LinkedGraph } from '../interpreter/linked-graph.js';
import { Failure } from '../issues/failure.js';
import type { ErrorOptions, IssueOptions, Result } from '../issues/issue.js';
import { createIssuesForOptions } from '../issues/localize.js';
import { toFailureResult, requireFailure, toResult, throwFailure, unwrapResult } from '../issues/results.js';
import {
  findUnserializableType,
  NoJsonFormError,
  getStandardCoercionMode,
  type UnserializableType,
} from '../json-schema/serializability.js';
import type { PatternWriters } from '../json-schema/pattern-writers.js';
import {
  writeDocument,
  type JsonSchemaDirection,
  type JsonSchemaRefs,
  type SchemaTarget,
} from '../json-schema/write-json-schema.js';
import { toJsonText } from '../serialization/json-text.js';
import { readJsonText } from '../coercion/json.js';
import { unwrapEncoded } from '../serialization/encoding-failures.js';
import { toModeName, COERCION_MODES } from '../coercion/mode-registry.js';
import type { ParseOptions } from '../coercion/parse-options.js';
import { checkMode, encodeMode, plainMode, type CoercionMode } from '../coercion/coercion-mode.js';
import { formatRemoteIssues, attachSchemaInternals, type SchemaInternals } from './schema-internals.js';
import { createFactory, mergeOptions, type SchemaFactory } from './schema-options.js';
import { toStandardResult, type StandardJsonSchemaOptions, type StandardProps } from './standard-schema.js';

/**
 * Options for generating JSON Schema.
 *
 * @example
 * ```ts
 * import { schemaFor, type JsonSchemaOptions } from 'guardsmith';
 *
 * const options: JsonSchemaOptions = { target: 'openapi-3.1' };
 * schemaFor<string[]>().jsonSchema(options); // => { type: 'array', items: { type: 'string' } }
 * ```
 */
export interface JsonSchemaOptions {
  /** The dialect. The default is `'draft-2020-12'`. `'llm'` is the subset that LLM structured output accepts. */
  readonly target?: SchemaTarget | undefined;
  /** `'inline'` writes each type where it is used, and uses `$ref` only for recursion. The default is `'named'`. */
  readonly refs?: JsonSchemaRefs | undefined;
  /** For the target `'llm'`: the provider whose JSON Schema subset is written. The default is `'openai'`. */
  readonly provider?: ParseOptions['provider'];
}

/**
 * The validators, parsers and serializers of `T`, as one object. It implements Standard Schema, which tRPC, Hono and
 * other libraries accept. Its methods do not use `this`.
 *
 * @typeParam T - The parsed type.
 * @typeParam Input - The input type that libraries infer for their clients.
 * @typeParam Encoded - The type that `encode` returns.
 * @example
 * ```ts
 * import { schemaFor, type Schema } from 'guardsmith';
 *
 * const parseAll = <T>(schema: Schema<T>, values: unknown[]): T[] => values.map((value) => schema.parse(value));
 * parseAll(schemaFor<number>(), [1, 2]); // => [1, 2]
 * ```
 */
export interface Schema<T, Input = unknown, Encoded = unknown> {
  /** Returns whether `value` matches the type. */
  readonly is: (value: unknown) => value is T;
  /** Returns `value` if it matches the type, and throws a `TypeCheckError` otherwise. */
  readonly assert: (value: unknown, options?: ErrorOptions) => T;
  /** Returns a result with `value` itself, or with its issues. */
  readonly validate: (value: unknown, options?: IssueOptions) => Result<T>;
  /** Returns a copy of `value` with undeclared keys stripped and defaults applied, or throws a `TypeCheckError`. */
  readonly parse: (value: unknown, options?: ParseOptions) => T;
  /** Like `parse`, but returns a result with the copy or the issues instead of throwing. */
  readonly tryParse: (value: unknown, options?: ParseOptions) => Result<T>;
  /** Like `parse`, but also awaits async refinements (`SatisfiesAsync`). */
  readonly parseAsync: (value: unknown, options?: ParseOptions) => Promise<T>;
  /** Like `tryParse`, but also awaits async refinements (`SatisfiesAsync`). */
  readonly tryParseAsync: (value: unknown, options?: ParseOptions) => Promise<Result<T>>;
  /** Parses JSON `text`, as a string or UTF-8 bytes, into the type. Throws a `TypeCheckError` if it is invalid. */
  readonly parseJson: (text: string | Uint8Array, options?: Omit<ParseOptions, 'coerce'>) => T;
  /** Like `parseJson`, but returns a result with the value or the issues instead of throwing. */
  readonly tryParseJson: (text: string | Uint8Array, options?: Omit<ParseOptions, 'coerce'>) => Result<T>;
  // These two use method syntax, which is bivariant, so that `Schema<Order>` is assignable to `Schema<unknown>`.
  /**
   * Validates `value` and returns a JSON-safe copy of its declared keys. Throws if the type has no JSON representation.
   */
  encode(this: void, value: T): Encoded;
  /** Returns the JSON text of `encode(value)`. */
  stringify(this: void, value: T): string;
  /** Returns the JSON Schema of the type. Throws if the type has no JSON representation. */
  readonly jsonSchema: (options?: JsonSchemaOptions) => Record<string, unknown>;
  /** The Standard Schema and Standard JSON Schema interfaces. Its `validate` behaves like `tryParse`. */
  readonly '~standard': StandardProps<Input, T>;
}

/** The functions from which a schema is created. Generated code or the interpreter supplies them. */
export interface SchemaDefinition {
  readonly guard: (value: unknown) => boolean;
  /** Supports every coercion mode and the validation-only mode. It reads the mode from its run state. */
  readonly decode: Decoder;
  /** The decoder for the validation-only mode, if `decode` reads serialized names. */
  readonly check?: Decoder | undefined;
  /** Absent if the type has no JSON representation. */
  readonly encode?: Decoder | undefined;
  /** The type's name in messages. */
  readonly expected: string;
  /** Returns the type graph, with serialized names as keys. It is not called until a method needs the graph. */
  readonly getModel: () => LinkedGraph;
  /** Whether `guard` calls predicates, which receive the option `context`. */
  readonly hasPredicates?: boolean | undefined;
  /** Present if the type's JSON Schema needs them. */
  readonly patternWriters?: PatternWriters | undefined;
  /** Present if the type has an async refinement. */
  readonly runAsync?: typeof runAsyncDecoder | undefined;
}

const ASYNC_METHODS: readonly string[] = ['parseAsync', 'tryParseAsync', 'jsonSchema', '~standard'];

function getCoercionMode(coerce: ParseOptions['coerce']): CoercionMode {
  return coerce ? COERCION_MODES[toModeName(coerce)] : plainMode;
}

export function createSchema(definition: SchemaDefinition, bound?: ParseOptions): Schema<unknown> {
  const { guard, decode, encode, getModel, hasPredicates, runAsync } = definition;
  const patternWriters = definition.patternWriters as PatternWriters;

  function decodeAsync<Outcome>(
    value: unknown,
    callOptions: ParseOptions | undefined,
    toOutcome: ToOutcome<Outcome>,
  ): Promise<Outcome> {
    const options = mergeOptions(bound, callOptions);
    const mode = getCoercionMode(options?.coerce);
    if (runAsync) return runAsync(decode, value, options, mode, toOutcome, createIssuesForOptions);
    return new Promise((resolve) =>
      resolve(decodeSync(decode, value, options, mode, toOutcome, createIssuesForOptions)),
    );
  }

  function decodeText<Outcome>(
    text: unknown,
    callOptions: ParseOptions | undefined,
    toOutcome: ToOutcome<Outcome>,
  ): Outcome {
    const options = mergeOptions(bound, callOptions);
    const value = readJsonText(text);
    if (value instanceof Failure) return toOutcome(value, options, createIssuesForOptions);
    return decodeSync(
      decode,
      value,
      options,
      bound?.coerce === 'llm' ? COERCION_MODES.llm : COERCION_MODES.json,
      toOutcome,
      createIssuesForOptions,
    );
  }

  function runChecker(value: unknown, options: IssueOptions | undefined): unknown {
    return runDecoder(definition.check ?? decode, value, options, checkMode);
  }

  function explainFailure(value: unknown, options: IssueOptions | undefined): Failure {
    return requireFailure(runChecker(value, options), definition.expected);
  }

  function encodeValue(value: unknown): unknown {
    if (!encode) {
      const { nodes, root } = getModel();
      throw new NoJsonFormError(findUnserializableType(root, nodes, 'written') as UnserializableType, nodes);
    }
    const result = runDecoder(encode, value, { maxIssues: 1, context: bound?.context }, encodeMode);
    return unwrapEncoded(result, value, runChecker, createIssuesForOptions, bound);
  }

  const checkValue = hasPredicates
    ? (value: unknown, options?: IssueOptions) => runWithContext((input) => guard(input), value, options)
    : (value: unknown) => guard(value);
  const is = hasPredicates ? (value: unknown) => checkValue(value, bound) : guard;
  const getStandardMode = createLazyGetter(() => COERCION_MODES[getStandardCoercionMode(getModel().nodes)]);
  const createJsonSchemaWriter =
    (direction: JsonSchemaDirection) =>
    (options?: StandardJsonSchemaOptions): Record<string, unknown> =>
      writeDocument(patternWriters, getModel().nodes, (options?.target ?? 'draft-2020-12') as SchemaTarget, direction, {
        ...mergeOptions(bound, options?.libraryOptions),
        isStandard: true,
        isLlmInput: direction === 'input' && mergeOptions(bound, options?.libraryOptions)?.coerce === 'llm',
      });
  const methods: Schema<unknown> = {
    is: is as (value: unknown) => value is unknown,
    assert(value, callOptions) {
      const options = mergeOptions(bound, callOptions);
      return checkValue(value, options)
        ? value
        : throwFailure(explainFailure(value, options), options, createIssuesForOptions);
    },
    validate(value, callOptions) {
      const options = mergeOptions(bound, callOptions);
      return checkValue(value, options)
        ? { ok: true, value }
        : toFailureResult(explainFailure(value, options), options, createIssuesForOptions);
    },
    parse(value, callOptions) {
      const options = mergeOptions(bound, callOptions);
      return unwrapResult(
        runDecoder(decode, value, options, getCoercionMode(options?.coerce)),
        options,
        createIssuesForOptions,
      );
    },
    tryParse(value, callOptions) {
      const options = mergeOptions(bound, callOptions);
      return toResult(
        runDecoder(decode, value, options, getCoercionMode(options?.coerce)),
        options,
        createIssuesForOptions,
      );
    },
    parseAsync: (value, options) => decodeAsync(value, options, unwrapResult),
    tryParseAsync: (value, options) => decodeAsync(value, options, toResult),
    parseJson: (text, options) => decodeText(text, options, unwrapResult),
    tryParseJson: (text, options) => decodeText(text, options, toResult),
    encode: encodeValue,
    stringify: (value) => toJsonText(encodeValue(value)),
    jsonSchema: (options) =>
      writeDocument(
        patternWriters,
        getModel().nodes,
        options?.target ?? 'draft-2020-12',
        'output',
        mergeOptions(bound, options),
      ),
    '~standard': {
      version: 1,
      vendor: 'guardsmith',
      validate(value, standardOptions) {
        const options = mergeOptions(bound, standardOptions?.libraryOptions);
        const mode = options?.coerce === undefined ? getStandardMode() : getCoercionMode(options.coerce);
        return (runAsync ?? decodeSync)(decode, value, options, mode, toStandardResult, createIssuesForOptions);
      },
      jsonSchema: { input: createJsonSchemaWriter('input'), output: createJsonSchemaWriter('output') },
    },
  };
  const receive: SchemaInternals['receive'] = (value, options) =>
    (runAsync ?? decodeSync)(decode, value, options, getCoercionMode(options.coerce), toResult, formatRemoteIssues);
  return attachSchemaInternals({ modelOf: getModel, bound, receive }, runAsync ? rejectSyncMethods(methods) : methods);
}

/** Replaces each synchronous method with one that throws, so that no async refinement is skipped. */
function rejectSyncMethods(methods: Schema<unknown>): Schema<unknown> {
  const createThrower = (method: string) => (): never => {
    throw new TypeError(
      `guardsmith: ${method} is synchronous, but this type has an async refinement (SatisfiesAsync). Use parseAsync or tryParseAsync.`,
    );
  };
  const syncMethods = Object.keys(methods).filter((method) => !ASYNC_METHODS.includes(method));
  return { ...methods, ...Object.fromEntries(syncMethods.map((method) => [method, createThrower(method)])) };
}

export function createSchemaFactory(definition: SchemaDefinition): SchemaFactory<Schema<unknown>> {
  return createFactory((bound) => createSchema(definition, bound));
}

/** The result has no prototype, so a header such as `constructor` finds no schema in it. */
export function createSchemasFactory(
  entries: readonly (readonly [string, SchemaFactory<unknown>])[],
): SchemaFactory<object> {
  return createFactory((bound) => {
    const schemas = Object.create(null) as Record<string, unknown>;
    for (const [key, createMember] of entries) schemas[key] = createMember(bound);
    return schemas;
  });
}

/** For schemas that share one graph: returns a function that lazily extracts the subgraph of the node `root`. */
export function extractSubgraph(getModel: () => LinkedGraph, root: NodeId): () => LinkedGraph {
  return createLazyGetter(() => {
    const graph = getModel();
    const ids = new Map([[root, 0]]);
    const renumber = (id: NodeId): NodeId => ids.get(id) ?? ids.set(id, ids.size).size - 1;
    // The iterator also visits the entries that `renumber` adds.
    return { ...graph, nodes: Array.from(ids.keys(), (id) => mapChildren(getAt(graph.nodes, id), renumber)) };
  });
}
