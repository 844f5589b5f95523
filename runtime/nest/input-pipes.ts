// Adds parsing pipes to Nest's parameter metadata, for inputs whose decorators accept no pipe or are absent.
import { createFormGuard } from './form-guard.js';
import {
  isRoute,
  PARAMETERS,
  setMetadata,
  getMetadata,
  type Controller,
  type Method,
  type ParameterMetadata,
} from './metadata.js';
import { isOwnPipe, type Pipe } from './pipes.js';

export type Transport = 'http' | 'rpc' | 'grpc' | 'ws' | 'graphql';

export interface HandlerInputs {
  readonly name: string;
  readonly transport: Transport;
  readonly pipes: readonly (readonly [index: number, pipe: Pipe])[];
  /** The handler has a `@Body()` parameter. */
  readonly readsBody?: true;
}

type ParameterEntries = Record<string, ParameterMetadata>;

const GUARDS = '__guards__';
const COMPILED_INPUTS = 'guardsmith:inputs';
const CUSTOM_KEY = '__customRouteArgs__';

/** What Nest passes to a handler with no parameter decorators. A key is a parameter type and an index. */
const DEFAULT_KEYS: Partial<Record<Transport, readonly string[]>> = {
  rpc: ['3:0'],
  grpc: ['3:0', '6:1', '9:2'],
  ws: ['0:0', '3:1'],
};

/** The `RouteParamtypes` of files, the raw body and cookies. Nest runs pipes for these. */
const PIPEABLE_HTTP_TYPE = /^(?:8|9|12|14|15):/;

interface HttpRequest {
  readonly hosts?: Readonly<Record<string, unknown>>;
  readonly ip?: unknown;
}

/** By `RouteParamtypes`. Nest runs no pipes for these, so a custom parameter at the same index overwrites their value. */
const HTTP_EXTRACTORS: Readonly<Partial<Record<string, (request: HttpRequest, key: unknown) => unknown>>> = {
  10: ({ hosts = {} }, key) => (typeof key === 'string' && key ? hosts[key] : hosts),
  11: ({ ip }) => ip,
};

export function createInputsDecorator(
  inputs: HandlerInputs,
): (prototype: object, name: string, descriptor: PropertyDescriptor) => void {
  return (prototype, name, descriptor) => {
    const method = descriptor.value as Method;
    addInputPipes(prototype.constructor as Controller, method, { ...inputs, name });
    setMetadata(COMPILED_INPUTS, true, method);
    if (inputs.readsBody)
      setMetadata(GUARDS, [...(getMetadata<object[]>(GUARDS, method) ?? []), createFormGuard()], method);
  };
}

export function hasCompiledInputs(method: Method): boolean {
  return getMetadata(COMPILED_INPUTS, method) === true;
}

/** Each pipe runs after the parameter's own, and replaces one that a base class added. */
export function addInputPipes(controller: Controller, method: Method, { name, transport, pipes }: HandlerInputs): void {
  if (pipes.length === 0) return;
  const entries = {
    ...(getMetadata<ParameterEntries>(PARAMETERS, controller, name) ?? createDefaultEntries(transport)),
  };
  for (const [index, pipe] of pipes) {
    for (const [key, entry] of Object.entries(entries).filter(([, { index: entryIndex }]) => entryIndex === index)) {
      const extract = isRoute(method) ? HTTP_EXTRACTORS[key.slice(0, key.indexOf(':'))] : undefined;
      if (extract) entries[`guardsmith${CUSTOM_KEY}:${index}`] = createCustomEntry(entry, extract, pipe);
      // A decorator that wraps `Body()` or `Query()` needs another coercion mode, so `requireCheckedRoutes` reports it.
      else if (!isRoute(method) || key.includes(CUSTOM_KEY) || PIPEABLE_HTTP_TYPE.test(key))
        entries[key] = { ...entry, pipes: [...(entry.pipes ?? []).filter((other) => !isOwnPipe(other)), pipe] };
    }
  }
  if (Object.keys(entries).length > 0) setMetadata(PARAMETERS, entries, controller, name);
}

function createDefaultEntries(transport: Transport): ParameterEntries {
  const keys = DEFAULT_KEYS[transport] ?? [];
  return Object.fromEntries(keys.map((key) => [key, { index: Number(key.split(':')[1]), pipes: [] }]));
}

function createCustomEntry(
  { index, data }: ParameterMetadata,
  extract: (request: HttpRequest, key: unknown) => unknown,
  pipe: Pipe,
): ParameterMetadata & { readonly factory: unknown } {
  const factory = (_: unknown, context: { getArgByIndex(index: 0): HttpRequest }): unknown =>
    extract(context.getArgByIndex(0), data);
  return { index, factory, pipes: [pipe] };
}
