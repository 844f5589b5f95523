// Serializes a Nest handler's result by its declared type. Compiled code passes in the imports from Nest and RxJS.
import { isMap, isSet } from '../checks/built-ins.js';
import { isObject, hasOwn } from '../checks/objects.js';
import { throwCompileError } from '../contracts/compiled.js';

type Encode = (value: unknown) => unknown;

export interface CompiledResult {
  /** Absent if the result is not serialized: its type is `unknown` or `any`, or Nest does not send it. */
  readonly imports?: NestImports;
  /** Encodes the union members that are data. Throws for a value that does not match. */
  readonly encode?: Encode;
  /** Encodes each item of an async iterable. */
  readonly encodeItem?: Encode;
  readonly mayBeEmpty?: true;
  readonly mayBeFile?: true;
  /** The type includes a stream of a written `any` or `unknown`. */
  readonly hasUntypedItems?: true;
  /** Set if the type contains a type parameter that a subclass must supply. The route throws this message. */
  readonly errorMessage?: string;
}

interface NestImports {
  readonly map: (encode: Encode) => unknown;
  readonly StreamableFile: new (content: unknown) => object;
  readonly Logger: new (context: string) => { error(message: string): void };
  readonly InternalServerErrorException: new (message: string, options: { cause: unknown }) => Error;
}

/** The subset of Nest's `ExecutionContext` that the interceptor uses. */
interface ExecutionContext {
  getType(): string;
  getClass(): { readonly name: string };
  getHandler(): { readonly name: string };
  getArgByIndex(index: 1): ExpressResponse;
}

interface ExpressResponse {
  send: (body?: unknown) => unknown;
  readonly json?: (body: unknown) => unknown;
}

interface CallHandler {
  handle(): { pipe(operator: unknown): unknown };
}

export function createResultInterceptor(
  compiled: CompiledResult,
  responseKind: 'result' | 'events',
): object | undefined {
  const { imports, errorMessage } = compiled;
  if (errorMessage !== undefined) return { intercept: () => throwCompileError(errorMessage) };
  if (!imports) return undefined;
  return {
    intercept(context: ExecutionContext, next: CallHandler): unknown {
      const isHttp = context.getType() === 'http';
      return next.handle().pipe(
        imports.map((result) => {
          // Message transports send binary data unchanged.
          if (!isHttp && compiled.mayBeFile && ArrayBuffer.isView(result)) return result;
          const reply = encodeResult(result, compiled, imports, context);
          if (
            isHttp &&
            responseKind === 'result' &&
            (reply === null || typeof reply === 'number' || typeof reply === 'boolean')
          )
            sendAsJson(reply, context.getArgByIndex(1));
          return reply;
        }),
      );
    },
  };
}

function encodeResult(
  result: unknown,
  compiled: CompiledResult,
  imports: NestImports,
  context: ExecutionContext,
): unknown {
  const { encode, encodeItem, mayBeEmpty, mayBeFile, hasUntypedItems } = compiled;
  if (result instanceof imports.StreamableFile || (result === undefined && mayBeEmpty)) return result;
  if (mayBeFile && (ArrayBuffer.isView(result) || isByteStream(result))) return new imports.StreamableFile(result);
  if (mayBeFile && isWebResponse(result)) return result;
  if (isAsyncIterable(result)) {
    if (hasUntypedItems) return result;
    if (encodeItem) return mapItems(result, (item) => encodeOrThrow(encodeItem, item, imports, context));
    // Nest sends each object of an object-mode stream as JSON, and the type `Readable` declares no keys for them.
    if (mayBeFile)
      return isObjectStream(result)
        ? result.map((chunk) => encodeOrThrow(requireRawChunk, chunk, imports, context))
        : result;
  }
  if (encode) return encodeOrThrow(encode, result, imports, context);
  // A function that is declared `void` may return any value, which must not be sent.
  return mayBeFile || encodeItem ? encodeOrThrow(throwStreamExpected, result, imports, context) : undefined;
}

/** An exception filter may send an error's message, so the issues appear only in the log and in `cause`. */
function encodeOrThrow(encode: Encode, value: unknown, imports: NestImports, context: ExecutionContext): unknown {
  try {
    const encoded = encode(value);
    copyConstructors(value, encoded);
    return encoded;
  } catch (cause) {
    const handler = `${context.getClass().name}.${context.getHandler().name}`;
    new imports.Logger('guardsmith').error(
      `The result of ${handler} does not match its declared type. ${String(cause)}`,
    );
    throw new imports.InternalServerErrorException('Internal server error', { cause });
  }
}

function throwStreamExpected(): never {
  throw new TypeError('Expected a file or a stream, as the return type declares.');
}

async function* mapItems(source: AsyncIterable<unknown>, encode: Encode): AsyncIterable<unknown> {
  for await (const item of source) yield encode(item);
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return isObject(value) && Symbol.asyncIterator in value;
}

function isObjectStream(value: object): value is { map(mapChunk: Encode): unknown } {
  return (value as { readableObjectMode?: boolean }).readableObjectMode === true;
}

function requireRawChunk(chunk: unknown): unknown {
  if (typeof chunk === 'string' || ArrayBuffer.isView(chunk)) return chunk;
  throw new TypeError(
    'Expected a stream of strings or bytes, but found an object. Declare the return type as AsyncIterable<Item>.',
  );
}

function isByteStream(value: unknown): boolean {
  return isAsyncIterable(value) && (value as { readableObjectMode?: boolean }).readableObjectMode === false;
}

function isWebResponse(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object Response]';
}

/**
 * On Express, Nest sends an empty body for `null`, and a number or a boolean as HTML. An outer interceptor may still
 * wrap `value`, so this patches the next `response.send` call instead of replacing the value.
 */
function sendAsJson(value: null | number | boolean, response: ExpressResponse): void {
  const { json, send } = response;
  if (!json) return;
  response.send = (body) => {
    response.send = send;
    return body === value?.toString() ? json.call(response, value) : send.call(response, body);
  };
}

type Container = Record<string, unknown>;

/**
 * Gives each object in `encoded` whose source is a class instance a non-enumerable `constructor`, which JSON omits.
 * class-transformer finds `@Exclude()` through it, so without it `instanceToPlain` would send the excluded members.
 */
export function copyConstructors(source: unknown, encoded: unknown): void {
  // Pairs of a source and its copy.
  const stack = [source, encoded];
  while (stack.length > 0) {
    const copy = stack.pop();
    const original = stack.pop();
    if (typeof copy !== 'object' || copy === null || typeof original !== 'object' || original === null) continue;
    if (copy === original) continue;
    if (Array.isArray(copy)) {
      const isCollection = !Array.isArray(original) && (isSet(original) || isMap(original));
      const elements = isCollection ? [...(original as Iterable<unknown>)] : (original as unknown[]);
      for (let index = 0; index < copy.length; index++)
        if (typeof copy[index] === 'object') stack.push(elements[index], copy[index]);
      continue;
    }
    const { constructor } = original;
    if (constructor !== Object && typeof constructor === 'function' && !hasOwn(copy, 'constructor'))
      Reflect.defineProperty(copy, 'constructor', { value: constructor, writable: true, configurable: true });
    for (const key in copy) {
      const child = (copy as Container)[key];
      if (typeof child === 'object' && child !== null) stack.push((original as Container)[key], child);
    }
  }
}
