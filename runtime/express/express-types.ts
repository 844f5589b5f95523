// The subset of Express 5 that the middleware uses, so that it has no dependency.
import type { Fields } from '../http/payload-schema.js';

export interface Request {
  readonly method: string;
  readonly baseUrl: string;
  readonly route?: { readonly path: unknown };
  readonly readableEnded: boolean;
  params: unknown;
  /** A body parser defines this property even if it skips the request. */
  body?: unknown;
  /** A getter that parses the URL on each read. */
  readonly query: unknown;
  headers: Fields;
}

type Method = (this: Response, ...args: unknown[]) => unknown;

/** The methods through which a body or a status reaches the client. */
export type SendingMethods = Record<'json' | 'jsonp' | 'send' | 'sendStatus' | 'writeHead' | 'write' | 'end', Method>;

export interface Response extends SendingMethods {
  readonly req: Request;
  readonly headersSent: boolean;
  statusCode: number;
  statusMessage: string;
  getHeader(name: string): unknown;
  setHeader(name: string, value: unknown): unknown;
  appendHeader(name: string, value: unknown): unknown;
  removeHeader(name: string): void;
}

export type Next = (error?: unknown) => void;

export type Middleware = (request: Request, response: Response, next: Next) => void;

export type Path = string | RegExp | readonly Path[];

export interface Router {
  readonly stack: readonly Layer[];
}

/** A route, a mounted router or a middleware. */
export interface Layer {
  readonly handle: object;
  readonly route?: Route;
  /** The mount path. The `router` package stores it since version 2.3. */
  readonly rawPath?: Path;
  /** True if the layer is mounted at the root path. */
  readonly slash?: boolean;
  readonly matchers: readonly ((path: string) => unknown)[];
}

export interface Route {
  readonly path: Path;
  /** `method` is lower-case, and absent for a handler that `route.all()` added. */
  readonly stack: readonly { readonly method?: string; readonly handle: object }[];
}

/** Returns the method and the path pattern of the current route, for error messages. */
export function getRouteName({ method, baseUrl, route }: Request): string {
  return `${method} ${baseUrl}${route ? String(route.path) : ''}`;
}
