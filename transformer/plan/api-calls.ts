import { JSON_SCHEMA_REFS, LLM_PROVIDERS, SCHEMA_TARGETS } from '../../runtime/json-schema/write-json-schema.js';
import type { ApiCall } from '../typescript/port.js';
import type { Operation } from '../emit/operations.js';
import { errors, isCompileError, type CompileError } from '../diagnostics/catalog.js';
import type { CallContext } from './call-context.js';
import { readOperation } from './read-operation.js';
import { readGraphOptions, readOption, readParsingOptions } from './read-options.js';
import { toCallText, type CallReplacement } from './replacements.js';

/** The operations that an API call with one type argument can request. */
export type OperationKind =
  | 'guard'
  | 'assert'
  | 'validate'
  | 'parse'
  | 'tryParse'
  | 'parseAsync'
  | 'tryParseAsync'
  | 'parseJson'
  | 'tryParseJson'
  | 'encode'
  | 'stringify'
  | 'schema'
  | 'schemas'
  | 'standardSchema'
  | 'jsonSchema'
  | 'description'
  | 'arbitrary'
  | 'nearMiss'
  | 'stateAssertion';

export interface ApiFunction {
  readonly kind: OperationKind;
  readonly editKind: CallReplacement['editKind'];
  readonly optionsIndex: number;
  /** Some of the options are read at run time, so the argument is kept. */
  readonly hasRuntimeOptions?: true;
}

/** The functions whose calls the transformer replaces, by export name. */
export const API_FUNCTIONS: ReadonlyMap<string, ApiFunction> = new Map<string, ApiFunction>([
  ['isA', { kind: 'guard', editKind: 'call', optionsIndex: 1 }],
  ['typeCheckFor', { kind: 'guard', editKind: 'value', optionsIndex: 0 }],
  ['assertIsA', { kind: 'assert', editKind: 'call', optionsIndex: 1, hasRuntimeOptions: true }],
  ['validate', { kind: 'validate', editKind: 'call', optionsIndex: 1, hasRuntimeOptions: true }],
  ['parse', { kind: 'parse', editKind: 'call', optionsIndex: 1, hasRuntimeOptions: true }],
  ['tryParse', { kind: 'tryParse', editKind: 'call', optionsIndex: 1, hasRuntimeOptions: true }],
  ['parseAsync', { kind: 'parseAsync', editKind: 'call', optionsIndex: 1, hasRuntimeOptions: true }],
  ['tryParseAsync', { kind: 'tryParseAsync', editKind: 'call', optionsIndex: 1, hasRuntimeOptions: true }],
  ['parseJson', { kind: 'parseJson', editKind: 'call', optionsIndex: 1, hasRuntimeOptions: true }],
  ['tryParseJson', { kind: 'tryParseJson', editKind: 'call', optionsIndex: 1, hasRuntimeOptions: true }],
  ['encode', { kind: 'encode', editKind: 'call', optionsIndex: 1 }],
  ['stringify', { kind: 'stringify', editKind: 'call', optionsIndex: 1 }],
  ['schemaFor', { kind: 'schema', editKind: 'call', optionsIndex: 0, hasRuntimeOptions: true }],
  ['schemasFor', { kind: 'schemas', editKind: 'call', optionsIndex: 0, hasRuntimeOptions: true }],
  ['standardSchemaFor', { kind: 'standardSchema', editKind: 'call', optionsIndex: 0, hasRuntimeOptions: true }],
  ['reflect', { kind: 'description', editKind: 'call', optionsIndex: 0 }],
  ['jsonSchemaFor', { kind: 'jsonSchema', editKind: 'call', optionsIndex: 0 }],
  ['arbitraryFor', { kind: 'arbitrary', editKind: 'call', optionsIndex: 0 }],
  ['nearMissFor', { kind: 'nearMiss', editKind: 'call', optionsIndex: 0 }],
  ['stateAssertionFor', { kind: 'stateAssertion', editKind: 'call', optionsIndex: 0, hasRuntimeOptions: true }],
]);

export const API_NAMES: ReadonlySet<string> = new Set(API_FUNCTIONS.keys());

/** Replaces a call such as `isA<Order>(value)` with a generated function. */
export function planApiCall(
  { name, span, syntax }: ApiCall,
  context: CallContext,
): CallReplacement<Operation> | CompileError {
  const { kind, editKind, optionsIndex, hasRuntimeOptions } = API_FUNCTIONS.get(name) as ApiFunction;
  if (!syntax) return errors.notCalled(name);
  const { typeArgument } = syntax;
  if (!typeArgument) return errors.missingTypeArgument(name);
  if (syntax.arguments.some(({ isSpread }) => isSpread)) {
    return errors.optionNotLiteral('exact', 'true', 'the arguments are spread');
  }

  const options = syntax.arguments[optionsIndex];
  const graphOptions = readGraphOptions(options, context.types);
  if (isCompileError(graphOptions)) return graphOptions;
  const jsonSchemaOptions = kind === 'jsonSchema' ? options : undefined;
  const target = readOption('target', SCHEMA_TARGETS, jsonSchemaOptions, context.types);
  if (typeof target === 'object') return target;
  const refs = readOption('refs', JSON_SCHEMA_REFS, jsonSchemaOptions, context.types);
  if (typeof refs === 'object') return refs;
  const provider = readOption('provider', LLM_PROVIDERS, jsonSchemaOptions, context.types);
  if (typeof provider === 'object') return provider;
  const parsing = hasRuntimeOptions && readParsingOptions(options, context.types);
  const operation = readOperation(
    kind,
    typeArgument,
    { ...graphOptions, target, writeOptions: { refs, provider }, parsing },
    context,
  );
  if (isCompileError(operation)) return operation;

  const optionsAreInert = !hasRuntimeOptions && syntax.arguments.slice(optionsIndex).every(({ isPure }) => isPure);
  const keptArguments = optionsAreInert ? optionsIndex : syntax.arguments.length;
  return { editKind, span, call: toCallText(name, syntax), keptArguments, guard: operation };
}
