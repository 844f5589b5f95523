// Plans the decorators for the `responses` and `openapi` options, and for inherited handlers whose types depend on a
// controller's type arguments.
import { findUnserializableType } from '../../../runtime/json-schema/serializability.js';
import type { ControllerSite, Handler, HandlerSite, InputsSite } from './nest-sites.js';
import type { TypeArgument } from '../../typescript/port.js';
import type { PlannedHandler, PlannedInheritedHandler, PlannedResult } from './emit-decorators.js';
import type { TargetType } from '../../emit/operations.js';
import { createControllerOperation, createHandlerOperation } from './emit-decorators.js';
import { createInputsOperation, type PlannedInputs } from './emit-pipes.js';
import {
  errors,
  formatCompileError,
  isCompileError,
  isTypeParameterError,
  type CompileError,
} from '../../diagnostics/catalog.js';
import { formatNodePath } from '../../diagnostics/property-path.js';
import type { CallContext, CallPlan } from '../../plan/call-context.js';
import { reachesInferredAny } from '../../plan/inferred-any.js';
import { readTargetType } from '../../plan/read-operation.js';
import { describeHandler } from './describe-handler.js';
import { planMethodInputs, findUnsetOptionError, readParsing } from './plan-inputs.js';
import { classifyResults, createUnionContext } from './result-types.js';

export function planHandler(site: HandlerSite, context: CallContext): CallPlan {
  const { responses, openapi } = context.reader.settings;
  if (!responses && !openapi) return [];
  const handler = site.getHandler();
  const planned = readHandler(handler, context);
  // If a user's decorator does make the method a route, `requireCheckedRoutes` reports it at start-up.
  if (isCompileError(planned)) return handler.isRoute ? planned : [];
  return [{ editKind: 'addDecorator', span: site.ownerSpan, guard: createHandlerOperation(planned) }];
}

export function planInputs({ ownerSpan, getInputs }: InputsSite, context: CallContext): CallPlan {
  const inputs = planMethodInputs(getInputs(), context);
  if (isCompileError(inputs)) return inputs;
  return inputs ? [{ editKind: 'addDecorator', span: ownerSpan, guard: createInputsOperation(inputs) }] : [];
}

export function planController(site: ControllerSite, context: CallContext): CallPlan {
  const { controllers, responses, openapi } = context.reader.settings;
  const inherited: PlannedInheritedHandler[] = [];
  const inheritedInputs: PlannedInputs[] = [];
  const withMethodName = (error: CompileError, name: string): CompileError => ({
    ...error,
    cause: `In the inherited ${name}(): ${error.cause}`,
  });
  for (const method of site.isDerived && controllers !== false ? site.getInheritedInputs() : []) {
    const operation = planMethodInputs(method, context);
    if (isCompileError(operation)) return withMethodName(operation, method.name);
    if (operation) inheritedInputs.push(operation);
  }
  for (const handler of site.isDerived && (controllers !== false || responses || openapi)
    ? site.getInheritedHandlers()
    : []) {
    const [unchecked] = handler.inputs.flatMap((input) => findUnsetOptionError(input, context) ?? []);
    if (unchecked) return withMethodName(unchecked, handler.name);
    if (!controllers && !responses && !openapi) continue;
    const planned = readInherited(handler, context);
    if (!isCompileError(planned)) inherited.push(planned);
    else if (handler.isRoute) return withMethodName(planned, handler.name);
  }
  if (inherited.length + inheritedInputs.length === 0 && !openapi) return [];
  return [
    {
      editKind: 'addDecorator',
      span: site.ownerSpan,
      guard: createControllerOperation({ inherited, inheritedInputs, hasOpenApi: openapi }),
    },
  ];
}

function readInherited(handler: Handler, context: CallContext): PlannedInheritedHandler | CompileError {
  const planned = readHandler(handler, context);
  if (isCompileError(planned)) return planned;
  const parsings: PlannedInheritedHandler['parsings'][number][] = [];
  const { isInherited } = handler;
  for (const input of context.reader.settings.controllers ? handler.inputs : []) {
    const parsing = readParsing(input, { isInherited: () => isInherited, transport: 'http' }, context);
    if (isCompileError(parsing)) return parsing;
    parsings.push([input.position, parsing]);
  }
  return { ...planned, result: handler.results.length > 0 ? planned.result : undefined, parsings };
}

function readHandler(handler: Handler, context: CallContext): PlannedHandler | CompileError {
  const { responses, openapi } = context.reader.settings;
  const result = responses ? readResult(handler, context) : undefined;
  if (isCompileError(result)) return result;
  return { name: handler.name, result, ...(openapi && describeHandler(handler, context)) };
}

function readResult(handler: Handler, context: CallContext): PlannedResult | CompileError {
  const { results, isInherited, inferredResult } = handler;
  const { data, items, mayBeEmpty, mayBeFile, mayBeAnything, hasUntypedItems } = classifyResults(
    results,
    context.types,
  );
  const sentTypes = [...data, ...items].map(({ type }) => type);
  if (
    inferredResult &&
    (mayBeAnything || hasUntypedItems || reachesInferredAny(sentTypes, inferredResult, context.types))
  )
    return errors.inferredAny(handler.name);
  const [declared] = results;
  if (!declared || mayBeAnything) return { sends: 'anything' };
  const deferGenericError = (error: CompileError): PlannedResult | CompileError => {
    if (!isTypeParameterError(error)) return error;
    const generic = errors.genericRoute(declared.text);
    return isInherited ? { sends: 'error', message: formatCompileError(generic) } : generic;
  };
  const [valueType, item] = [readSerializedType(data, context), readSerializedType(items, context)];
  if (isCompileError(valueType)) return deferGenericError(valueType);
  if (isCompileError(item)) return deferGenericError(item);
  return { sends: 'declared', value: valueType, item, mayBeEmpty, mayBeFile, hasUntypedItems };
}

function readSerializedType(
  members: readonly TypeArgument[],
  context: CallContext,
): TargetType | CompileError | undefined {
  const [first] = members;
  const targetType = first && readTargetType('parsing', first, false, createUnionContext(members, context));
  if (!targetType || isCompileError(targetType)) return targetType;
  const unserializable = findUnserializableType(0, targetType.annotated, 'written');
  const text = members.map((member) => member.text).join(' | ');
  return unserializable
    ? {
        ...errors.notSerializable(unserializable.what),
        propertyPath: formatNodePath(text, unserializable.path, targetType.annotated),
      }
    : targetType;
}
