import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import express, { type Express } from 'express';

/** Serves the app that `setUp` configures on a loopback port, and returns its response to one request. */
export async function fetchFromApp(setUp: (app: Express) => unknown, path = '/', init: RequestInit = {}) {
  // In the `test` environment, Express does not log unhandled errors.
  const app = express().set('env', 'test');
  setUp(app);
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`;
    const response = await fetch(url, { redirect: 'manual', ...init });
    const text = await response.text();
    const { status, headers } = response;
    return { status, headers, text, type: headers.get('content-type'), json: () => JSON.parse(text) };
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

export const createPost = (body: unknown, type = 'application/json'): RequestInit => ({
  method: 'POST',
  headers: { 'content-type': type },
  body: typeof body === 'string' ? body : JSON.stringify(body),
});
