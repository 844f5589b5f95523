import { createResponseSelector } from '../http/response-schemas.js';
import { createLazyGetter } from '../interpreter/linked-graph.js';
import { describeRoute } from './describe-route.js';
import type { App, Route } from './fastify-types.js';
import { createReplyHooks } from './reply-hooks.js';
import { createRequestHook } from './request-hook.js';
import { splitRouteSchema } from './route-schema.js';
import { overrideSchemaMethods, ROUTE_KEY, type TypedRoute } from './schema-methods.js';

/** Replaces guardsmith's schemas with hooks in each route that is added later. The application's compilers are unchanged. */
export function installPlugin(app: App): void {
  const typedRoutes = new Map<Route, TypedRoute>();
  const scopes = new Set<App>([app]);
  overrideSchemaMethods(app);

  app.addHook('onRoute', function (route) {
    scopes.add(this);
    const routeName = `${String(route.method)} ${route.url}`;
    const routeSchema =
      route.schema &&
      splitRouteSchema(route.schema, (problem) => {
        throw new TypeError(`guardsmith: ${routeName} ${problem}`);
      });
    if (!routeSchema) return;
    const typedRoute = { ...routeSchema, ...createResponseSelector(routeSchema.responses) };
    typedRoutes.set(route, typedRoute);
    route.schema = Object.assign(routeSchema.remainder, { [ROUTE_KEY]: typedRoute });
    // Fastify reads a route's hooks at start-up. Adding them after all `onRoute` hooks have run means that no other
    // plugin can replace them, or change a request after it is parsed.
    this.after(() => addRouteHooks(route, typedRoute, routeName));
  });

  // By now Fastify has compiled the JSON Schemas. @fastify/swagger reads the same options when it creates a document.
  app.addHook('onReady', (done) => {
    const isSharedId = (id: string): boolean => [...scopes].some((scope) => scope.getSchema(id) !== undefined);
    for (const [route, typedRoute] of typedRoutes) {
      const remainder = route.schema ?? {};
      let getSchema = createLazyGetter(() => describeRoute({ ...typedRoute, remainder }, isSharedId));
      Object.defineProperty(route, 'schema', {
        get: () => getSchema(),
        set: (schema: ReturnType<typeof getSchema>) => void (getSchema = () => schema),
      });
    }
    done();
  });
}

function addRouteHooks(route: Route, typedRoute: TypedRoute, routeName: string): void {
  // The arrays are copied, since routes may share them.
  const toArray = (hooks: unknown): unknown[] => [hooks ?? []].flat();
  const { preSerialization, onError, onSend } = createReplyHooks(typedRoute, routeName);
  if (typedRoute.requests.size > 0)
    route.preValidation = [
      ...toArray(route.preValidation),
      createRequestHook(typedRoute.requests, route.attachValidation === true),
    ];
  route.preSerialization = [...toArray(route.preSerialization), preSerialization];
  route.onError = [onError, ...toArray(route.onError)];
  route.onSend = [onSend, ...toArray(route.onSend)];
}
