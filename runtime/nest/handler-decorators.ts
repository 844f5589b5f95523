// The decorators that the compiler adds to a controller and its handlers. Each is applied last, so it can read the
// metadata of the user's decorators.
import { copyMetadata } from '../contracts/copy-metadata.js';
import { addInputPipes, type HandlerInputs } from './input-pipes.js';
import {
  getResponseKind,
  findMethods,
  PARAMETERS,
  setMetadata,
  getMetadata,
  sendsJsonResult,
  type Controller,
  type Method,
  type ParameterMetadata,
} from './metadata.js';
import { createResultInterceptor, type CompiledResult } from './result-interceptor.js';
import { isOwnPipe, type Pipe } from './pipes.js';
import type { RouteDescription } from './route-description.js';

export interface CompiledHandler {
  /** Set if the `responses` option is on. */
  readonly result?: CompiledResult | undefined;
  /** Set if the `openapi` option is on. */
  readonly description?: RouteDescription | undefined;
  /** The classes that use `@ApiProperty`, by schema name. Each is a getter, since the class may not be defined yet. */
  readonly classes?: readonly (readonly [name: string, get: () => Controller])[] | undefined;
}

/** An inherited handler, with only the parameters and the result that depend on the subclass's type arguments. */
export interface InheritedHandler extends CompiledHandler {
  readonly name: string;
  readonly pipes: readonly (readonly [position: number, pipe: Pipe])[];
}

interface AttachedHandler extends CompiledHandler {
  readonly interceptor?: object | undefined;
}

const COMPILED_HANDLER = 'guardsmith:handler';
const INTERCEPTORS = '__interceptors__';

export function getCompiledHandler(method: Method): CompiledHandler | undefined {
  return getMetadata(COMPILED_HANDLER, method);
}

export function createHandlerDecorator(
  compiled: CompiledHandler,
): (prototype: object, name: string, descriptor: PropertyDescriptor) => void {
  return (prototype, name, { value }) => {
    if (sendsJsonResult(value as Method))
      attachHandler(compiled, prototype.constructor as Controller, name, value as Method);
  };
}

/**
 * Serializes results in an interceptor, so direct calls of `method` are unaffected. The last interceptor receives the
 * result first.
 */
function attachHandler(compiled: CompiledHandler, controller: Controller, name: string, method: Method): void {
  const responseKind = getResponseKind(controller, name, method);
  const isSent = responseKind === 'result' || responseKind === 'events';
  const interceptor = isSent ? compiled.result && createResultInterceptor(compiled.result, responseKind) : undefined;
  const replaced = getMetadata<AttachedHandler>(COMPILED_HANDLER, method)?.interceptor;
  const others = (getMetadata<object[]>(INTERCEPTORS, method) ?? []).filter((other) => other !== replaced);
  setMetadata(INTERCEPTORS, interceptor ? [...others, interceptor] : others, method);
  setMetadata(COMPILED_HANDLER, { ...compiled, interceptor } satisfies AttachedHandler, method);
}

export function createControllerDecorator(
  inherited: readonly InheritedHandler[],
  inheritedInputs: readonly HandlerInputs[],
  describe?: (controller: Controller) => void,
): (controller: Controller) => void {
  return (controller) => {
    const prototype = controller.prototype as object;
    // Nest stores route metadata on the method, which subclasses share. Every inherited route is redefined, which
    // preserves their order.
    for (const [name, baseMethod] of findMethods(controller, sendsJsonResult)) {
      if (Object.getOwnPropertyDescriptor(prototype, name)) continue;
      const method = createDelegate(name, baseMethod, Reflect.getPrototypeOf(prototype) as Record<string, Method>);
      Object.defineProperty(prototype, name, { value: method, writable: true, configurable: true });
      const override = inherited.find((handler) => handler.name === name);
      if (!override) continue;
      replacePipes(new Map(override.pipes), controller, name);
      attachHandler(mergeHandlers(getCompiledHandler(baseMethod) ?? {}, override), controller, name, method);
    }
    for (const inputs of inheritedInputs)
      addInputPipes(controller, Reflect.get(prototype, inputs.name) as Method, inputs);
    describe?.(controller);
  };
}

function createDelegate(name: string, baseMethod: Method, base: Record<string, Method>): Method {
  function callBaseMethod(this: unknown, ...args: unknown[]): unknown {
    return Reflect.apply(base[name] as Method, this, args);
  }
  return copyMetadata(callBaseMethod, baseMethod, ['name', 'length']);
}

function replacePipes(byPosition: ReadonlyMap<number, Pipe>, controller: Controller, name: string): void {
  if (byPosition.size === 0) return;
  const entries = Object.entries(getMetadata<Record<string, ParameterMetadata>>(PARAMETERS, controller, name) ?? {});
  const replaced = entries.map(([key, parameter]) => {
    const pipes = parameter.pipes?.map((pipe) => (isOwnPipe(pipe) ? (byPosition.get(parameter.index) ?? pipe) : pipe));
    return [key, { ...parameter, pipes }];
  });
  setMetadata(PARAMETERS, Object.fromEntries(replaced), controller, name);
}

function mergeHandlers(base: CompiledHandler, override: CompiledHandler): CompiledHandler {
  const description = override.description && {
    ...base.description,
    ...override.description,
    inputs: { ...base.description?.inputs, ...override.description.inputs },
  };
  return {
    result: override.result ?? base.result,
    description,
    classes: [...(base.classes ?? []), ...(override.classes ?? [])],
  };
}
