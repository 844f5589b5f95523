// Reads and writes Nest's controller metadata. Nest has no public API for it, so this file hard-codes the keys, as
// `@nestjs/swagger` does.

export type Controller = abstract new (...args: never[]) => unknown;

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** The methods that `reflect-metadata`, which Nest loads, adds to `Reflect`. */
interface MetadataApi {
  getMetadata(key: string, target: object, member?: string): unknown;
  defineMetadata(key: string, value: unknown, target: object, member?: string): void;
}

export function getMetadata<Value>(key: string, target: object, member?: string): Value | undefined {
  return (Reflect as unknown as MetadataApi).getMetadata(key, target, member) as Value | undefined;
}

export function setMetadata(key: string, value: unknown, target: object, member?: string): void {
  (Reflect as unknown as MetadataApi).defineMetadata(key, value, target, member);
}

export const PARAMETERS = '__routeArguments__';

export interface ParameterMetadata {
  readonly index: number;
  /** The key of `@Query('page')`. */
  readonly data?: unknown;
  readonly pipes?: readonly unknown[];
}

/** Keyed by the values of Nest's `RouteParamtypes` enum. */
const SOURCES = { 1: 'Res', 2: 'Next', 3: 'Body', 4: 'Query', 5: 'Param', 6: 'Headers' } as const;

export interface Parameter extends ParameterMetadata {
  readonly source: (typeof SOURCES)[keyof typeof SOURCES] | undefined;
}

export function listParameters(controller: object, name: string): Parameter[] {
  return Object.entries(getMetadata<Record<string, ParameterMetadata>>(PARAMETERS, controller, name) ?? {})
    .map(([key, parameter]) => ({ ...parameter, source: SOURCES[key.slice(0, key.indexOf(':')) as '1'] }))
    .sort((a, b) => a.index - b.index);
}

/** A microservice's handler has no path. */
export function isRoute(method: object): boolean {
  return getMetadata('path', method) !== undefined;
}

const MESSAGE_HANDLER_TYPE = 1;
const GRPC_TRANSPORT = 4;

/** Returns true for a handler of a microservice or a gateway. */
export function receivesMessages(method: object): boolean {
  return (
    (getMetadata('microservices:handler_type', method) ?? getMetadata('websockets:message_mapping', method)) !==
    undefined
  );
}

/** False for an event handler, which sends no result, and for gRPC, where protobuf selects the fields. */
export function sendsJsonResult(method: object): boolean {
  if (isRoute(method) || getMetadata('websockets:message_mapping', method)) return true;
  const isMessage = getMetadata('microservices:handler_type', method) === MESSAGE_HANDLER_TYPE;
  return isMessage && getMetadata('microservices:transport', method) !== GRPC_TRANSPORT;
}

export function listRoutes(controller: Controller): [name: string, method: Method][] {
  return findMethods(controller, isRoute);
}

/** Includes inherited methods, in the order in which Nest matches them. No getter is invoked. */
export function findMethods(
  controller: Controller,
  isSelected: (method: Method) => boolean,
): [name: string, method: Method][] {
  const members = new Map<string, unknown>();
  for (let owner = controller.prototype as object | null; owner; owner = Reflect.getPrototypeOf(owner)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner)))
      if (!members.has(name)) members.set(name, value);
  }
  members.delete('constructor');
  return [...members].filter(
    (entry): entry is [string, Method] => typeof entry[1] === 'function' && isSelected(entry[1] as Method),
  );
}

/** What a route responds with. `'manual'` means that the handler writes the response through `@Res()` or `@Next()`. */
export type ResponseKind = 'result' | 'events' | 'view' | 'redirect' | 'manual';

export function getResponseKind(controller: object, name: string, method: Method): ResponseKind {
  if (getMetadata('__renderTemplate__', method)) return 'view';
  if (getMetadata('__redirect__', method)) return 'redirect';
  if (getMetadata('__sse__', method)) return 'events';
  const hasReply = listParameters(controller, name).some(({ source }) => source === 'Res' || source === 'Next');
  return hasReply && !getMetadata('__responsePassthrough__', controller, name) ? 'manual' : 'result';
}
