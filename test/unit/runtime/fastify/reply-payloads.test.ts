// Each kind of payload that Fastify's lib/reply.js sends, from each function that can send one.
import { Readable } from 'node:stream';
import { brotliCompressSync, deflateSync, gzipSync, zstdCompressSync } from 'node:zlib';
import type { FastifyInstance, FastifyReply, RouteShorthandOptions } from 'fastify';
import { createApp, compileSchemas } from './create-app.js';

const types = compileSchemas({
  user: '{ id: number }',
  userOrString: '{ id: number } | string',
  string: 'string',
  anything: 'unknown',
  reason: '{ reason: string }',
  message: '{ message: string }',
  snakeCase: ['{ retryAfter: number }', "{ keyCase: 'snake_case' }"],
  ticket: '{ message: string; ticket: number }',
});

const SECRET = 'hunter2';
const ROW = { id: 1, password: SECRET };
const JSON_TYPE = 'application/json';
const GENERIC_ERROR = { statusCode: 500, error: 'Internal Server Error', message: 'Internal Server Error' };

type Send = (reply: FastifyReply, row: object) => unknown;

async function getReply(response: object, send: (reply: FastifyReply) => unknown, route: RouteShorthandOptions = {}) {
  const { app, log } = await createApp((app) =>
    app.get('/', { ...route, schema: { response } }, async (_, reply) => send(reply)),
  );
  return Object.assign(await app.inject('/'), { log });
}

const toBytes = (row: object) => Buffer.from(JSON.stringify(row));
const sendEncoded =
  (coding: string, encode: (bytes: Buffer) => unknown): Send =>
  (reply, row) =>
    reply
      .type(JSON_TYPE)
      .header('content-encoding', coding)
      .send(encode(toBytes(row)));

const SENDERS: Record<string, Send> = {
  data: (reply, row) => reply.send(row),
  'JSON text': (reply, row) => reply.type(JSON_TYPE).send(JSON.stringify(row)),
  'JSON bytes': (reply, row) => reply.type('text/json').send(new Uint8Array(toBytes(row))),
  'JSON typed on the raw response': (reply, row) => {
    reply.raw.setHeader('content-type', 'Application/Problem+JSON');
    return reply.send(JSON.stringify(row));
  },
  'a Node stream': (reply, row) => reply.type(JSON_TYPE).send(Readable.from([...JSON.stringify(row)])),
  'a web stream': (reply, row) => reply.type(JSON_TYPE).send(new Blob([toBytes(row)]).stream()),
  'Response.json': (reply, row) => reply.send(Response.json(row, { status: reply.statusCode })),
  'a compressed Response': (reply, row) => {
    const headers = { 'content-type': JSON_TYPE, 'content-encoding': 'gzip' };
    return reply.send(new Response(gzipSync(toBytes(row)), { status: reply.statusCode, headers }));
  },
  'identity text': sendEncoded('identity', String),
  'identity bytes': sendEncoded(' Identity', (bytes) => bytes),
  gzip: sendEncoded('gzip', gzipSync),
  deflate: sendEncoded('deflate', deflateSync),
  'gzip, then brotli': sendEncoded('gzip, br', (bytes) => brotliCompressSync(gzipSync(bytes))),
  'a compressed stream': sendEncoded('gzip', (bytes) => Readable.from([gzipSync(bytes)])),
};

const ORIGINS: Record<string, (send: (reply: FastifyReply) => unknown) => RouteShorthandOptions> = {
  onRequest: (send) => ({ onRequest: async (_, reply) => send(reply) }),
  preParsing: (send) => ({ preParsing: (_, reply) => void send(reply) }),
  preValidation: (send) => ({ preValidation: async (_, reply) => send(reply) }),
  preHandler: (send) => ({ preHandler: async (_, reply) => send(reply) }),
  errorHandler: (send) => ({ errorHandler: (_, __, reply) => void send(reply) }),
};

describe.each(Object.keys(SENDERS))('%s', (senderName) => {
  const send = SENDERS[senderName]!;

  test.each([
    ['a type', types.user],
    ['the full media range', { content: { '*/*': { schema: types.user } } }],
    ['a union with string', types.userOrString],
  ])('has only declared keys under %s', async (_, schema) => {
    const { statusCode, body, headers } = await getReply({ 201: schema }, (reply) => send(reply.code(201), ROW));
    expect([statusCode, body, headers['content-length']]).toEqual([201, '{"id":1}', '8']);
    expect(String(headers['content-encoding'])).toMatch(/undefined|identity/i);
  });

  test('has only declared keys when a hook or an error handler sends it', async () => {
    for (const [origin, createOptions] of Object.entries(ORIGINS)) {
      const route = createOptions((reply) => send(reply.code(403), ROW));
      const { statusCode, body } = await getReply({ '4xx': types.user }, () => Promise.reject(new Error()), route);
      expect([origin, statusCode, body]).toEqual([origin, 403, '{"id":1}']);
    }
  });

  test('is a 500 if it is invalid, or if its success status is undeclared', async () => {
    for (const [response, row] of [
      [{ 200: types.user }, { id: SECRET }],
      [{ 200: types.userOrString }, { id: SECRET }],
      [{ 201: types.user }, ROW],
    ] as const) {
      const reply = await getReply(response, (reply) => send(reply, row));
      expect([reply.statusCode, reply.json()]).toEqual([500, GENERIC_ERROR]);
      expect(reply.headers['content-encoding']).toBeUndefined();
      expect(reply.log[0]!.msg).toContain('The 200 reply of GET /');
    }
  });
});

test('a stringified row with no content type is a 500 if its success status is undeclared', async () => {
  expect((await getReply({ 201: types.user }, () => JSON.stringify(ROW))).json()).toEqual(GENERIC_ERROR);
});

test('JSON in a coding that cannot be decoded is a 500', async () => {
  const reply = await getReply({ 200: types.user }, (reply) => sendEncoded('zstd', zstdCompressSync)(reply, ROW));
  expect([reply.json(), reply.log[0]!.msg]).toEqual([GENERIC_ERROR, expect.stringContaining('"zstd"')]);
});

test('JSON text for a string type is not quoted twice', async () => {
  expect((await getReply({ 200: types.string }, (reply) => reply.type(JSON_TYPE).send('"a"'))).body).toBe('"a"');
});

test('a stream that fails is a 500, and a rejected stream is destroyed', async () => {
  const failing = new Readable({ read: () => void failing.destroy(new Error(SECRET)) });
  expect((await getReply({ 200: types.user }, (reply) => reply.type(JSON_TYPE).send(failing))).json()).toEqual(
    GENERIC_ERROR,
  );
  const endless = new Readable({ read() {} });
  expect((await getReply({ 201: types.user }, (reply) => reply.type(JSON_TYPE).send(endless))).statusCode).toBe(500);
  expect(endless.destroyed).toBe(true);
});

test.each([
  [JSON_TYPE, 'anything'],
  ['text/event-stream', 'string'],
  ['text/plain; charset=utf-8', 'string'],
])('a %s stream for the type "%s" is not buffered', async (contentType, typeName) => {
  const stream = new Blob(['[1]']).stream();
  for (const payload of [Readable.from(['[1]']), new Response(stream, { headers: { 'content-type': contentType } })]) {
    let sent: unknown;
    const onSend = async (_: unknown, __: unknown, value: unknown) => (sent = value);
    const reply = await getReply({ 200: types[typeName] }, (reply) => reply.type(contentType).send(payload), {
      onSend,
    });
    expect(reply.body).toBe('[1]');
    expect(sent).toBe(payload);
  }
});

describe('a Response', () => {
  test('selects the schema by its own status, and keeps its headers', async () => {
    const headers = [
      ['set-cookie', 'a=1'],
      ['set-cookie', 'b=2'],
    ] as [string, string][];
    const reply = await getReply({ 200: types.user, 404: types.reason }, () =>
      Response.json({ reason: 'gone', ...ROW }, { status: 404, headers }),
    );
    expect([reply.statusCode, reply.body]).toEqual([404, '{"reason":"gone"}']);
    expect(reply.headers['set-cookie']).toEqual(['a=1', 'b=2']);
  });

  test('with a string body is checked as a string', async () => {
    expect((await getReply({ 200: types.string }, () => new Response('é'))).body).toBe('é');
    const reply = await getReply({ 200: types.user }, () => new Response(JSON.stringify(ROW)));
    expect(reply.json()).toEqual(GENERIC_ERROR);
  });

  test('may be empty only where its status or its type allows', async () => {
    expect((await getReply({ 200: types.user }, () => new Response(null))).statusCode).toBe(500);
    expect((await getReply({ default: types.user }, () => Response.redirect('http://localhost/'))).statusCode).toBe(
      302,
    );
  });

  test('from fetch is filtered although it keeps the content-encoding of its decoded body', async () => {
    const { app: upstream } = await createApp((app) => app.get('/', (_, reply) => SENDERS.gzip!(reply, ROW)));
    const url = await upstream.listen({ host: '127.0.0.1', port: 0 });
    try {
      const { body, headers } = await getReply({ 200: types.user }, () => fetch(url));
      expect([body, headers['content-encoding']]).toEqual(['{"id":1}', undefined]);
    } finally {
      await upstream.close();
    }
  });
});

describe('a thrown error', () => {
  const throwError = (statusCode: number) => () => {
    throw Object.assign(new Error(SECRET), { statusCode, code: 'E_QUERY' });
  };

  test.each([
    ['500', types.reason],
    ['5xx', types.ticket],
    ['default', types.user],
    ['500', { content: { '*/*': { schema: types.reason } } }],
  ])('that does not match the type for %s has its message hidden', async (statusKey, schema) => {
    expect((await getReply({ [statusKey]: schema }, throwError(500))).json()).toEqual(GENERIC_ERROR);
  });

  test('is read by the declared keys of a type with serialized names', async () => {
    const send = () => Promise.reject(Object.assign(new Error(SECRET), { statusCode: 429, retryAfter: 3 }));
    expect((await getReply({ 429: types.snakeCase }, send)).body).toBe('{"retry_after":3}');
  });

  test('has its message sent by a type that declares it, or if its status has no type', async () => {
    expect((await getReply({ 500: types.message }, throwError(500))).json()).toEqual({ message: SECRET });
    expect((await getReply({ 200: types.user }, throwError(500))).json().message).toBe(SECRET);
  });

  test('is serialized by the type for its status, not by a less specific JSON Schema', async () => {
    const fallback = { type: 'object', properties: { other: { type: 'string' } }, required: ['other'] };
    const reply = await getReply({ 404: types.message, default: fallback }, throwError(404));
    expect([reply.statusCode, reply.json()]).toEqual([404, { message: SECRET }]);
  });
});

test("callNotFound sends the not-found handler's reply, whatever the route declares for 404", async () => {
  const reply = await getReply({ default: types.reason }, (reply) => reply.callNotFound());
  expect([reply.statusCode, reply.json().error]).toEqual([404, 'Not Found']);
});

test('a media range such as application/* selects a schema', async () => {
  const content = { 'application/*': { schema: types.user }, '*/*': { schema: types.anything } };
  expect((await getReply({ 200: { content } }, () => ROW)).body).toBe('{"id":1}');
});

test('JSON text is filtered although an onSend hook of the application has compressed it first', async () => {
  const { app } = await createApp((app: FastifyInstance) => {
    app.addHook(
      'onSend',
      async (_, reply, text) => (reply.header('content-encoding', 'gzip'), gzipSync(text as string)),
    );
    app.get('/', { schema: { response: { 200: types.user } } }, (_, reply) => SENDERS['JSON text']!(reply, ROW));
  });
  expect((await app.inject('/')).body).toBe('{"id":1}');
});
