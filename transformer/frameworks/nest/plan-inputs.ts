import type { Property } from '../../../runtime/graph/nodes.js';
import type { Transport } from '../../../runtime/nest/input-pipes.js';
import type { Type, TypeArgument, Types } from '../../typescript/port.js';
import type { Operation } from '../../emit/operations.js';
import type { CallContext, CallPlan } from '../../plan/call-context.js';
import { checkParsable, readTargetType } from '../../plan/read-operation.js';
import { appendArgument, addArguments, type AddedArgument } from '../../plan/replacements.js';
import { hasConstraint } from '../../plan/unchecked-constraints.js';
import { getMembers } from '../../read/markers.js';
import type { Reader } from '../../read/reader.js';
import {
  errors,
  formatCompileError,
  isCompileError,
  isTypeParameterError,
  type CompileError,
} from '../../diagnostics/catalog.js';
import type { ContractCall } from '../contracts/find-contracts.js';
import type {
  IndirectInput,
  IndirectSource,
  MethodInputs,
  RouteInput,
  RouteParameter,
  RouteSource,
} from './nest-sites.js';
import {
  createModulesTokenOperation,
  createPipeOperation,
  type PlannedInputs,
  type PlannedPipe,
} from './emit-pipes.js';

export const ROUTE_CHECK_NAME = 'requireCheckedRoutes';

/** Plans the pipe that parses a parameter by its declared type. It runs after the user's pipes. */
export function planRouteParameter(route: RouteParameter, context: CallContext): CallPlan {
  const { span, callee, list, source } = route;
  if (!context.reader.settings.controllers) return findUnsetOptionError(route, context) ?? [];
  const parsing = readParsing(route, { isInherited: route.isInherited, transport: 'http' }, context);
  if (isCompileError(parsing)) return parsing;
  const isKeyed = getSelectedKey(route.getFirstArgumentType(), route.getParameter().name, context.types) !== undefined;
  // Swagger's plugin recognizes `@Query('page')` by its callee, so the callee is kept whenever the pipe can be
  // appended.
  if (source !== 'Headers' && (list.count === 0 || isKeyed))
    return [appendArgument(list, createPipeOperation(parsing, 'pipe'))];
  const returnKind = source === 'Headers' ? 'headers' : 'decorator';
  return [{ editKind: 'wrapCallee', span, callee, guard: createPipeOperation(parsing, returnKind) }];
}

export function findUnsetOptionError(input: RouteInput, context: CallContext): CompileError | undefined {
  if (context.reader.settings.controllers !== undefined || input.hasSchema) return undefined;
  const { name, declared } = input.getParameter();
  return hasConstraint(declared, context) ? errors.optionUnset('controllers', name) : undefined;
}

type AnyInput = RouteInput<RouteSource | IndirectSource>;

/** The sources whose values are always strings. */
const TEXT_SOURCES: readonly AnyInput['source'][] = ['Query', 'Param', 'Headers', 'Cookies', 'HostParam', 'Ip'];

interface ReadInput {
  readonly key: string | undefined;
  readonly declared: TypeArgument;
  readonly isOptional: boolean;
  /**
   * Its reader reads `declared` as request input. With a key, it wraps the type in an object with that one property.
   */
  readonly context: CallContext;
}

export function readInput(
  input: AnyInput,
  context: CallContext,
  documentation?: Pick<Property, 'description' | 'docMetadata'>,
): ReadInput | CompileError {
  const { types } = context;
  const parameter = input.getParameter();
  const { declared } = parameter;
  const key = getInputKey(input, parameter.name, types);
  const fallback = context.reader.getDefault(parameter);
  if (isCompileError(fallback)) return fallback;

  const requestReader = context.reader.getReader('request');
  const isOptional =
    parameter.isOptional ||
    getMembers(declared.type, 'union', types).some((member) => {
      const view = types.getView(member);
      return view.kind === 'primitive' && view.type === 'undefined';
    });
  const read: Reader['read'] = (argument, fileName) => {
    const typeResult = requestReader.read(argument, fileName);
    if (isCompileError(typeResult) || key === undefined) return typeResult;
    // As a property, the value has a path, may be missing or empty, and gets its default by the rules of `parse`.
    const properties = [{ key, type: typeResult.id, optional: isOptional, default: fallback, ...documentation }];
    const id = requestReader.add({ kind: 'object', objectKind: 'record', properties, unreadKeys: [], patterns: [] });
    return { ...typeResult, id };
  };
  return { key, declared, isOptional, context: { ...context, reader: { ...requestReader, read } } };
}

export function readParsing(
  input: AnyInput,
  { isInherited, transport }: { readonly isInherited: () => boolean; readonly transport: Transport },
  context: CallContext,
): PlannedPipe | CompileError {
  const { types } = context;
  const { source } = input;
  const readResult = readInput(input, context);
  if (isCompileError(readResult)) return readResult;
  const { key, declared, isOptional } = readResult;
  const isHeaders = source === 'Headers' && key === undefined;
  // Nest exports no `Headers` type, so that annotation refers to the global class, which never matches the value.
  const isMisnamed = isHeaders && types.getGlobal(declared.type)?.path.join() === 'Headers';
  if (isMisnamed || (types.getView(declared.type).kind === 'anything' && declared.syntaxDiagnostics.length === 0))
    return undefined;

  const targetType = readTargetType('parsing', declared, false, readResult.context, true);
  if (isCompileError(targetType)) {
    if (!isTypeParameterError(targetType)) return targetType;
    const generic = errors.genericRoute(declared.text);
    return isInherited() ? { errorMessage: formatCompileError(generic) } : generic;
  }
  // A pipe, a custom decorator or another transport's deserializer may create instances.
  const isSerialized =
    transport === 'http' && source !== 'Custom' && input.argumentCount === (key === undefined ? 0 : 1);
  const unparsable =
    isSerialized && checkParsable(key === undefined ? declared : { text: source }, targetType.annotated);
  if (unparsable) return unparsable;
  const hasOwnPipes = key !== undefined && (input.argumentCount > 1 || source === 'Custom');
  // A path segment only identifies an entity, while a body or a query may supply its fields.
  const keepsInstance = hasOwnPipes
    ? source === 'Param' || source === 'Custom'
      ? 'always'
      : 'ifUnchanged'
    : undefined;
  const coercionMode = TEXT_SOURCES.includes(source) ? 'query' : 'json';
  return {
    annotated: targetType.annotated,
    coercionMode,
    isBody: source === 'Body',
    transport,
    key,
    isOptional,
    isHeaders,
    keepsInstance,
  };
}

/** The arguments of a custom decorator, and the options of `@Args`, do not show whether it selects one property. */
function getInputKey(
  { source, getFirstArgumentType: firstType }: AnyInput,
  parameterName: string,
  types: Types,
): string | undefined {
  if (source === 'Custom' || source === 'Ip') return parameterName;
  const argumentType = firstType();
  return (
    getSelectedKey(argumentType, parameterName, types) ??
    (source === 'Args' && argumentType ? parameterName : undefined)
  );
}

/** Returns the key for issue paths if the decorator's first argument selects one property. */
function getSelectedKey(firstType: Type | undefined, parameterName: string, types: Types): string | undefined {
  const views = firstType ? getMembers(firstType, 'union', types).map((member) => types.getView(member)) : [];
  const [only] = views;
  if (views.length === 1 && only?.kind === 'literal') return only.text || undefined;
  const isString = (view: (typeof views)[number]): boolean =>
    view.kind === 'template' || ((view.kind === 'primitive' || view.kind === 'literal') && view.type === 'string');
  return only && views.every(isString) ? parameterName : undefined;
}

/** `requireCheckedRoutes` does not import Nest, so it is passed the injection token of the modules container. */
export function planRouteCheck({ list }: ContractCall, checksResults: boolean): CallPlan {
  if (!list || list.isSpread) return errors.routeCheckNotCalled(ROUTE_CHECK_NAME);
  // An argument past the options would stand where the compiler's goes. The compiler has reported it.
  if (list.count > 2) return [];
  const added = new Map<number, AddedArgument<Operation>>([
    [2, { kind: 'function', guard: createModulesTokenOperation() }],
  ]);
  return [addArguments(list, checksResults ? added.set(3, { kind: 'true' }) : added)];
}

/**
 * Requires a call of `requireCheckedRoutes`, the only way to detect a later build without the transformer.
 */
export function planApplication(fileContracts: readonly ContractCall[]): CallPlan {
  const isChecked = fileContracts.some(({ name }) => name === ROUTE_CHECK_NAME);
  return isChecked ? [] : errors.uncheckedApplication();
}

/** The properties of a request object that the client controls. */
const REQUEST_INPUT_KEY = /^(?:body|query|params|headers|cookies|signedCookies)$/;

/** Returns `undefined` if the method needs no decorator. */
export function planMethodInputs(method: MethodInputs, context: CallContext): PlannedInputs | CompileError | undefined {
  const { controllers } = context.reader.settings;
  if (controllers === false) return undefined;
  const { name, transport, readsBody } = method;
  const parsings: PlannedInputs['parsings'][number][] = [];
  for (const input of method.inputs) {
    const { source } = input;
    const parameter = input.getParameter();
    if (controllers === undefined) {
      const isUnchecked = !input.hasSchema && isInputConstrained(input, context);
      if (isUnchecked) return errors.optionUnset('controllers', parameter.name);
      continue;
    }
    // GraphQL and protobuf enforce the structure themselves, and a custom decorator may yield a server-side object.
    const isAlwaysParsed =
      source === 'Cookies' || source === 'HostParam' || (source === 'Payload' && transport !== 'grpc');
    if (!isAlwaysParsed && !isInputConstrained(input, context)) continue;
    if (source === 'Request' || source === 'Unsupported') return errors.unsupportedInput(parameter.name);
    const parsing = readParsing(input, { isInherited: () => method.isInherited, transport }, context);
    if (isCompileError(parsing)) return parsing;
    if (parsing) parsings.push([input.position, parsing]);
  }
  // `requireCheckedRoutes` expects the decorator on every message handler.
  const isNeeded =
    readsBody || parsings.length > 0 || transport === 'rpc' || transport === 'grpc' || transport === 'ws';
  return controllers && isNeeded ? { name, transport, readsBody, parsings } : undefined;
}

function isInputConstrained({ source, getParameter: parameter }: IndirectInput, context: CallContext): boolean {
  const { types } = context;
  const { declared } = parameter();
  const candidates = source === 'Request' ? listRequestInputs(declared, types) : [declared];
  // The items of a gRPC stream appear only as a type argument.
  const items = source === 'Unsupported' ? types.getTypeArguments(declared.type) : [];
  return [...candidates, ...items.map((type) => ({ ...declared, type }))].some((each) => hasConstraint(each, context));
}

function listRequestInputs({ type }: TypeArgument, types: Types): TypeArgument[] {
  return getMembers(type, 'intersection', types)
    .flatMap((member) => (types.getView(member).kind === 'object' ? types.getShape(member).members : []))
    .filter(({ key }) => typeof key === 'string' && REQUEST_INPUT_KEY.test(key))
    .map((member) => ({
      type: member.getType(),
      text: types.describe(member.getType()),
      syntaxDiagnostics: member.getSyntaxDiagnostics(),
    }));
}
