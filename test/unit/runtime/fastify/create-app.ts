import Fastify, { type FastifyInstance, type FastifyServerOptions } from 'fastify';
import guardsmith from '../../../../src/fastify.js';
import { compileAndRun } from '../../support/compile.js';

/**
 * Returns a schema for each entry of `types`: a type's source text, optionally with the source text of its bound
 * options.
 */
export function compileSchemas(types: Record<string, string | [string, string]>, declarations = '') {
  const lines = Object.entries(types).map(([name, spec]) => {
    const [type, options = ''] = [spec].flat();
    return `export const ${name} = g.schemaFor<${type}>(${options});`;
  });
  return compileAndRun(`import * as g from 'guardsmith';\n${declarations}\n${lines.join('\n')}`);
}

/** Returns an app with the plugin registered, and the entries that it logs as errors. */
export async function createApp(setUp: (app: FastifyInstance) => unknown, options?: FastifyServerOptions) {
  const log: { msg: string; issues?: unknown }[] = [];
  const stream = { write: (line: string) => log.push(JSON.parse(line)) };
  const app = Fastify({ ...options, logger: { level: 'error', stream } });
  await app.register(guardsmith);
  await setUp(app);
  await app.ready();
  return { app, log };
}
