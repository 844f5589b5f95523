import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

const ada = { name: 'Ada', joined: '2021-03-04T00:00:00Z', passwordHash: 'x' };
const grace = { name: 'Grace', joined: '2023-06-07T00:00:00Z' };

const RESPONSES: Record<string, unknown> = {
  '/me': ada,
  '/users': { items: [ada], next: '/users/2' },
  '/users/2': { items: [grace], next: null },
  '/old-users': { items: [grace, { name: null, joined: grace.joined }], next: null },
};

/** Serves `RESPONSES` on a loopback port while `callback` runs. */
export async function runServer(callback: (origin: string) => Promise<void>): Promise<void> {
  const server = createServer((request, response) => response.end(JSON.stringify(RESPONSES[request.url ?? ''])));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    await callback(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  } finally {
    server.close();
  }
}
