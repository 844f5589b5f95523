import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { createTRPCClient, httpLink, isTRPCClientError } from '@trpc/client';
import { createHTTPServer } from '@trpc/server/adapters/standalone';
import { taskRouter } from './router.js';

const server = createHTTPServer({ router: taskRouter }).listen(0, '127.0.0.1');
await once(server, 'listening');
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
const client = createTRPCClient<typeof taskRouter>({ links: [httpLink({ url })] });

// The types are inferred: `priority` is optional in the input and required in the result.
const task = await client.add.mutate({ title: 'Water the plants', budgetCents: '1500' });
console.log(JSON.stringify(task), task.priority.toUpperCase());

try {
  await client.add.mutate({ title: '' });
} catch (error) {
  if (!isTRPCClientError<typeof taskRouter>(error)) throw error;
  console.log(error.data?.code, error.message);
}

server.close();
