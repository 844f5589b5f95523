/**
 * The Fastify plugin and type provider.
 *
 * @module guardsmith/fastify
 */
import type { InferSchemaType } from '../runtime/http/payload-schema.js';
import type { App } from '../runtime/fastify/fastify-types.js';
import { installPlugin } from '../runtime/fastify/plugin.js';

/**
 * The Fastify type provider, which infers request and response types from a route's schemas.
 *
 * @example
 * ```ts no-run
 * import Fastify from 'fastify';
 * import type { GuardsmithTypeProvider } from 'guardsmith/fastify';
 *
 * const app = Fastify().withTypeProvider<GuardsmithTypeProvider>();
 * ```
 */
export interface GuardsmithTypeProvider {
  readonly schema: unknown;
  readonly validator: InferSchemaType<this['schema']>;
  readonly serializer: InferSchemaType<this['schema']>;
}

/**
 * The Fastify plugin. Routes that are added after it accept `schemaFor<T>()` wherever they accept JSON Schema.
 *
 * @param app - The Fastify instance.
 * @param options - Not used.
 * @param done - Called when the plugin is installed.
 * @example
 * ```ts no-run
 * import Fastify from 'fastify';
 * import { schemaFor } from 'guardsmith';
 * import guardsmith from 'guardsmith/fastify';
 *
 * export async function buildApp() {
 *   const app = Fastify();
 *   await app.register(guardsmith);
 *   return app.post('/orders', { schema: { body: schemaFor<{ count: number }>() } }, async () => 'ok');
 * }
 * ```
 */
const guardsmith: (app: object, options: unknown, done: () => void) => void = /* @__PURE__ */ Object.assign(
  (app: object, _options: unknown, done: () => void): void => {
    installPlugin(app as App);
    done();
  },
  {
    // Disables encapsulation, so that the plugin applies to the scope that registers it.
    [Symbol.for('skip-override')]: true,
    [Symbol.for('fastify.display-name')]: 'guardsmith',
    [Symbol.for('plugin-meta')]: { name: 'guardsmith', fastify: '5.x' },
  },
);

export default guardsmith;
