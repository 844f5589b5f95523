// The pipes that parse the parameters of a Nest handler. Compiled code passes in the imports from Nest.
import { throwCompileError } from '../contracts/compiled.js';
import { getContainerKind } from '../contracts/snapshots.js';
import { Failure } from '../issues/failure.js';
import { isFormRequest } from './form-guard.js';
import { createMessageError, createBadRequestBody } from './error-replies.js';

export interface CompiledParameter {
  /** Returns a result or a `Failure`. Absent if the declared type is `unknown` or `any`. */
  readonly decode?: (value: unknown) => unknown;
  /** Replaces `decode` for a URL-encoded or multipart body. */
  readonly decodeForm?: (value: unknown) => unknown;
  /** `decode` returns a promise. */
  readonly isAsync?: true;
  /** Set for `@Query('page')`. `decode` then accepts an object with that one property. */
  readonly key?: string;
  /** The parameter accepts `undefined`, or has an initializer. */
  readonly isOptional?: true;
  /** The parameter receives all headers, whose names are case-insensitive. */
  readonly isHeaders?: true;
  /**
   * When the handler receives the instance that the user's pipes created, instead of a parsed copy. A loaded entity may
   * not work as a copy (`'always'`), but an instance that was filled from the request may contain any key that the
   * client sent (`'ifUnchanged'`).
   */
  readonly keepsInstance?: 'always' | 'ifUnchanged';
  /** Set where the error is a message rather than an HTTP response body. */
  readonly transport?: 'rpc' | 'grpc' | 'ws';
  /** Nest's `BadRequestException`, `RpcException` or `WsException`. */
  readonly exception: new (reply: object) => Error;
}

export interface Pipe {
  transform(value: unknown): unknown;
}

/** A registered symbol, since the CommonJS and ES module copies of this file must recognize each other's pipes. */
const getPipeKey = (): symbol => Symbol.for('guardsmith.pipe');

export function isOwnPipe(pipe: unknown): boolean {
  return getPipeKey() in Object(pipe);
}

export function isParsingPipe(pipe: unknown): boolean {
  return Reflect.get(Object(pipe) as object, getPipeKey()) === true;
}

/** Returns a placeholder for the pipe of a generic parameter, which a subclass replaces. */
export function createThrowingPipe(message: string): Pipe {
  return { transform: () => throwCompileError(message), [getPipeKey()]: false };
}

/** Returns the pipe that runs after the user's own. Even without a decoder, it marks the parameter as compiled. */
export function createParsingPipe(parameter: CompiledParameter): Pipe {
  return { transform: createTransform(parameter), [getPipeKey()]: true };
}

type NestDecorator = (...args: unknown[]) => unknown;

/**
 * Returns `Body`, `Query` or `Param` with `pipe` appended, for a call whose first argument may be Nest 12's options
 * object.
 */
export function addPipe(decorator: NestDecorator, pipe: Pipe): NestDecorator {
  return (...args) => {
    const [first] = args;
    if (typeof first !== 'object' || first === null || 'transform' in first) return decorator(...args, pipe);
    // Nest ignores any pipe that follows the options.
    return decorator({ ...first, pipes: [...((first as { pipes?: unknown[] }).pipes ?? []), pipe] });
  };
}

type Headers = Readonly<Record<string, unknown>>;
type Extract = (data: unknown, context: { getArgByIndex(index: 0): { headers: Headers } }) => unknown;
type Decorate = (...decoratorArgs: unknown[]) => void;

/**
 * Nest runs no pipes for `Headers`, so the parameter also gets a custom decorator, whose value overwrites the first.
 * `Headers` is still applied, for tools such as Swagger that read the metadata.
 */
export function addHeaderPipe(
  decorator: (name?: string) => Decorate,
  pipe: Pipe,
  createParamDecorator: (extract: Extract) => (data: undefined, pipe: Pipe) => Decorate,
): (name?: string) => Decorate {
  return (name) =>
    (...decoratorArgs) => {
      const key = name?.toLowerCase();
      const extract: Extract = (_, context) => {
        const { headers } = context.getArgByIndex(0);
        return key ? headers[key] : headers;
      };
      decorator(name)(...decoratorArgs);
      createParamDecorator(extract)(undefined, pipe)(...decoratorArgs);
    };
}

/** Returns the subset of the `Headers` class that a decoder uses. The class itself rejects HTTP/2 pseudo-headers. */
function toHeadersObject(headers: Headers): object {
  // A decoder would enumerate the keys of a plain object instead of calling `forEach`.
  return Object.assign(Object.create(null) as object, {
    [Symbol.toStringTag]: 'Headers',
    forEach(callback: (value: unknown, name: string) => void): void {
      for (const [name, values] of Object.entries(headers)) for (const value of [values].flat()) callback(value, name);
    },
  });
}

function createTransform(parameter: CompiledParameter): Pipe['transform'] {
  const {
    decode: decodeDefault,
    decodeForm,
    isAsync,
    key,
    isOptional,
    isHeaders,
    keepsInstance,
    transport,
    exception,
  } = parameter;
  if (!decodeDefault) return (value) => value;
  const decode = decodeForm ? (value: unknown) => (isFormRequest() ? decodeForm : decodeDefault)(value) : decodeDefault;
  const throwIfFailure = (result: unknown): unknown => {
    if (result instanceof Failure)
      throw new exception(transport ? createMessageError(result, transport) : createBadRequestBody(result));
    return result;
  };
  const parseValue = (value: unknown, mapResult = (result: unknown) => result): unknown =>
    isAsync
      ? (decode(value) as Promise<unknown>).then((result) => mapResult(throwIfFailure(result)))
      : mapResult(throwIfFailure(decode(value)));
  if (isHeaders) return (headers) => parseValue(toHeadersObject(headers as Headers));
  // Express 5 and Fastify set the body to `undefined` if a request has none.
  if (key === undefined)
    return (value) => (value !== undefined ? parseValue(value) : isOptional ? value : parseValue({}));

  const isInherited = key in Object.prototype;
  return (value) =>
    parseValue(value === undefined ? {} : { [key]: value }, (container) => {
      const result: unknown = isInherited
        ? Object.getOwnPropertyDescriptor(container, key)?.value
        : (container as Record<string, unknown>)[key];
      const isKept =
        keepsInstance &&
        getContainerKind(value) === 'instance' &&
        (keepsInstance === 'always' || isUnchanged(value, result));
      return isKept ? value : result;
    });
}

/** Returns true if parsing removed, converted and added nothing in `input`, at any depth. */
function isUnchanged(input: unknown, copy: unknown): boolean {
  const pairs = new Map([[input, copy]]);
  // A Map's iterator also visits the entries that are added during the loop.
  for (const [before, after] of pairs) {
    if (before === after) continue;
    const kind = getContainerKind(before);
    if (!kind || kind === 'map' || kind === 'set' || kind !== getContainerKind(after)) return false;
    const [left, right] = [before, after] as [Record<string, unknown>, Record<string, unknown>];
    for (const key of new Set([...Object.keys(left), ...Object.keys(right)])) {
      if (Object.is(left[key], right[key])) continue;
      if (pairs.has(left[key]) && pairs.get(left[key]) !== right[key]) return false;
      pairs.set(left[key], right[key]);
    }
  }
  return true;
}
