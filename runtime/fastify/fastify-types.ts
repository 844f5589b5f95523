// The subset of Fastify 5 that the plugin uses, so that it has no dependency.
import type { Fields } from '../http/payload-schema.js';

export interface App {
  addHook(name: 'onRoute', hook: (this: App, route: Route) => void): unknown;
  addHook(name: 'onReady', hook: (done: () => void) => void): unknown;
  after(callback: () => void): unknown;
  getSchema(id: string): unknown;
  hasDecorator(name: symbol): boolean;
  decorate(name: symbol, value: unknown): unknown;
  decorateRequest(name: string, value: unknown): unknown;
  decorateReply(name: string, value: unknown): unknown;
}

export interface Route {
  readonly method: string | readonly string[];
  readonly url: string;
  readonly attachValidation?: boolean;
  schema?: Fields;
  preValidation?: unknown;
  preSerialization?: unknown;
  onError?: unknown;
  onSend?: unknown;
}

export interface Request {
  readonly method: string;
  readonly raw: { readonly headers: Fields };
  readonly routeOptions: { readonly schema?: object };
  readonly is404: boolean;
  params: unknown;
  body: unknown;
  query: unknown;
  /** `raw.headers` until something is assigned to it. From then on, each read returns a new merged copy. */
  readonly headers: Fields;
  validationError?: Error;
}

export interface Reply {
  readonly statusCode: number;
  readonly request: Request;
  readonly log: { error(details: object, message: string): void };
  code(status: number): unknown;
  type(contentType: string): unknown;
  getHeader(name: string): unknown;
  removeHeader(name: string): unknown;
  serializer(serialize: ((payload: unknown) => string) | null): unknown;
}

export type Done = (error?: unknown, payload?: unknown) => void;

export type RequestHook = (request: Request, reply: Reply, done: Done) => void;

export type PayloadHook = (request: Request, reply: Reply, payload: unknown, done: Done) => void;
