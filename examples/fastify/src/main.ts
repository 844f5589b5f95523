import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import Fastify from 'fastify';
import guardsmith from 'guardsmith/fastify';
import { registerMemberRoutes } from './routes.js';

const app = Fastify({ logger: { level: 'warn' } });

await app.register(guardsmith);
await app.register(swagger, {
  openapi: { info: { title: 'Members', version: '1.0.0' } },
  // Names each component after its type instead of `def-0`.
  refResolver: { buildLocalReference: ({ $id }) => String($id) },
});
await app.register(swaggerUi, { routePrefix: '/docs' });
await app.register(registerMemberRoutes);

const url = await app.listen({ host: '127.0.0.1', port: Number(process.env.PORT ?? 3000) });
console.log(`Listening on ${url}\nSwagger UI is at ${url}/docs`);
