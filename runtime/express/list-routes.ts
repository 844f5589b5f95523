// Lists the routes of an Express router that use `validateRoute`, with their paths as OpenAPI templates.
import type { Layer, Path, Route, Router } from './express-types.js';
import { getRouteDefinition, type RouteDefinition } from './validate-route.js';

export interface ValidatedRoute {
  /** Lower-case. */
  readonly method: string;
  /** A path template, such as `/users/{id}`. */
  readonly path: string;
  /** One for each `validateRoute` that applies, in the order in which they run. */
  readonly definitions: readonly RouteDefinition[];
}

/** A `validateRoute` that was passed to `use()`, in a router whose path template is `prefix`. */
interface SharedValidator {
  readonly definition: RouteDefinition;
  readonly layer: Layer;
  readonly prefix: string;
}

const OPENAPI_METHODS = ['get', 'put', 'post', 'delete', 'patch', 'options', 'head', 'trace'];

/** The methods that are listed for a route with only `all()` handlers. */
const COMMON_METHODS = ['get', 'put', 'post', 'delete', 'patch'];

/** In path-to-regexp 8: an escaped character, a parameter or a wildcard with a plain or quoted name, or any character. */
const PATH_TOKEN = /\\(.)|[:*](?:"((?:\\.|[^"\\])*)"|([$\p{ID_Continue}\u200c\u200d]+))|./gsu;

/** Lists the routes of each router in `routersByPath`. Nested routers are included. */
export function listValidatedRoutes(routersByPath: Readonly<Record<string, object>>): ValidatedRoute[] {
  const roots = Object.entries(routersByPath).map(([path, value]) => {
    const router = toRouter(value);
    if (router) return { path, router };
    throw new TypeError(
      `guardsmith: createOpenApiDocument() expects an Express router or application under "${path}".`,
    );
  });

  function listRoutes(router: Router, prefix: string, inherited: readonly SharedValidator[]): ValidatedRoute[] {
    const shared = [...inherited];
    return router.stack.flatMap((layer) => {
      if (layer.route) return listOperations(layer.route, prefix, shared);
      const definition = getRouteDefinition(layer.handle);
      if (definition) shared.push({ definition, layer, prefix });
      const child = toRouter(layer.handle);
      if (!child) return [];
      const mountPath = layer.slash ? '/' : layer.rawPath;
      if (mountPath !== undefined)
        return toTemplates(mountPath).flatMap((path) => listRoutes(child, joinPaths(prefix, path), shared));
      if (roots.some((root) => root.router === child) || listRoutes(child, '', shared).length === 0) return [];
      throw new TypeError(
        `guardsmith: createOpenApiDocument() cannot read the mount path of a router under "${prefix || '/'}". ` +
          'Run "npm update router", or pass that router under its full path.',
      );
    });
  }

  return roots.flatMap(({ path, router }) =>
    toTemplates(path).flatMap((template) => listRoutes(router, joinPaths('', template), [])),
  );
}

function toRouter(value: unknown): Router | undefined {
  const { stack, router } = Object(value) as { stack?: unknown; router?: Router };
  return Array.isArray(stack) ? (value as Router) : router?.stack && router;
}

function listOperations(route: Route, prefix: string, shared: readonly SharedValidator[]): ValidatedRoute[] {
  const declared = new Set(route.stack.flatMap(({ method }) => method ?? []));
  const methods = declared.size > 0 ? OPENAPI_METHODS.filter((method) => declared.has(method)) : COMMON_METHODS;
  return toTemplates(route.path).flatMap((template) => {
    const path = joinPaths(prefix, template);
    const inherited = shared
      .filter(
        ({ layer, prefix: base }) => layer.slash || layer.matchers.some((match) => match(path.slice(base.length))),
      )
      .map(({ definition }) => definition);
    return methods.flatMap((method) => {
      const handlers = route.stack.filter((handler) => (handler.method ?? method) === method);
      const definitions = [...inherited, ...handlers.flatMap(({ handle }) => getRouteDefinition(handle) ?? [])];
      return definitions.length > 0 ? { method, path: path || '/', definitions } : [];
    });
  });
}

/** The result has no trailing slash, so it is empty for the root path. */
function joinPaths(prefix: string, path: string): string {
  return (prefix + path).replace(/\/+$/, '');
}

/**
 * Converts an Express path to OpenAPI templates. OpenAPI has no optional path parameters, so `/a{/:b}` yields `/a` and
 * `/a/{b}`. A regular expression has no template.
 */
function toTemplates(path: Path): string[] {
  if (typeof path !== 'string') return Array.isArray(path) ? path.flatMap(toTemplates) : [];
  // For each open group, the templates that end before it.
  const groups: string[][] = [];
  let templates = [''];
  for (const [token, escaped, quotedName, plainName] of path.matchAll(PATH_TOKEN)) {
    const name = quotedName?.replace(/\\(.)/g, '$1') ?? plainName;
    const text = name === undefined ? (escaped ?? token).replace(/[{}]/, encodeURIComponent) : `{${name}}`;
    if (token === '{') groups.push(templates);
    else if (token === '}') templates = [...(groups.pop() ?? []), ...templates];
    else templates = templates.map((template) => template + text);
  }
  return templates;
}
