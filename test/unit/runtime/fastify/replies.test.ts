import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, RouteShorthandOptions } from 'fastify';
import { createApp, compileSchemas } from './create-app.js';

const types = compileSchemas({
  user: '{ id: number; seen?: Date }',
  problem: '{ message: string; field?: string }',
  wrapped: '{ data: { id: number } }',
  word: 'string & g.MaxLength<5>',
  maybe: '{ id: number } | null | undefined',
  nothing: 'void',
  bytes: 'Uint8Array',
  anything: 'unknown',
});

const ROW = { id: 1, password: 'hunter2' };
const INVALID_ROW = { id: 'hunter2' };
const JSON_TYPE = 'application/json; charset=utf-8';
const GENERIC_ERROR = { statusCode: 500, error: 'Internal Server Error', message: 'Internal Server Error' };

interface RouteSettings extends RouteShorthandOptions {
  setUp?: (app: FastifyInstance) => unknown;
}

async function getReply(
  response: object,
  handle: (reply: FastifyReply) => unknown,
  { setUp, ...route }: RouteSettings = {},
) {
  const { app, log } = await createApp((app) => {
    setUp?.(app);
    app.get('/', { ...route, schema: { response } }, async (_, reply) => handle(reply));
  });
  const { statusCode: status, body, headers } = await app.inject('/');
  expect(body + JSON.stringify(headers)).not.toContain('hunter2');
  return { status, body, type: headers['content-type'], log, app };
}

async function expectFailure(...args: Parameters<typeof getReply>) {
  const { status, body, log } = await getReply(...args);
  expect([status, JSON.parse(body)]).toEqual([500, GENERIC_ERROR]);
  return log[0]!;
}

describe('data', () => {
  test('is serialized by its type, and HEAD returns its length', async () => {
    const { body, type, app } = await getReply({ 200: types.user }, () => ({
      ...ROW,
      seen: new Date(0),
      toJSON: () => ROW,
    }));
    expect([body, type]).toEqual(['{"id":1,"seen":"1970-01-01T00:00:00.000Z"}', JSON_TYPE]);
    const head = await app.inject({ method: 'HEAD', url: '/' });
    expect([head.statusCode, head.headers['content-length']]).toEqual([200, `${body.length}`]);
  });

  test('that does not match is a 500, and the log has the issues', async () => {
    expect(await expectFailure({ 200: types.user }, () => INVALID_ROW)).toMatchObject({
      msg: expect.stringContaining('The 200 reply of GET /'),
      issues: [{ path: ['id'], code: 'type' }],
    });
    await expectFailure({ 200: types.user }, () => null);
    await expectFailure({ 200: types.nothing }, () => ROW);
  });

  test.each([
    [201, '{"id":1}'],
    [202, '{"message":"a"}'],
    [203, '{"n":2}'],
    [409, '{"data":{"id":1}}'],
  ])('with the status %i uses the most specific schema, whether a type or a JSON Schema', async (status, body) => {
    const plain = { type: 'object', properties: { n: { type: 'number' } } };
    const response = { 201: types.user, 203: plain, '2XX': types.problem, default: types.wrapped };
    const value = { ...ROW, message: 'a', n: 2, data: ROW };
    expect(await getReply(response, (reply) => reply.code(status).send(value))).toMatchObject({ status, body });
  });

  test('with an undeclared status is a 500 for 2xx, and is sent unchanged otherwise', async () => {
    const { msg } = await expectFailure({ 200: types.user }, (reply) => reply.code(201).send(ROW));
    expect(msg).toContain('Add 201 or "2xx"');
    expect(await getReply({ 200: types.user }, (reply) => reply.code(401).send({ a: 1 }))).toMatchObject({
      status: 401,
      body: '{"a":1}',
    });
  });

  test('uses the schema of its media type, and is a 500 for an undeclared media type', async () => {
    const content = {
      'application/json': { schema: types.user },
      'application/vnd.old+json': { schema: { type: 'object', properties: { id: { type: 'string' } } } },
      'text/plain': { schema: types.word },
    };
    const response = { 200: { content } };
    expect((await getReply(response, () => ROW)).body).toBe('{"id":1}');
    expect((await getReply(response, (reply) => reply.type('application/vnd.old+json').send(ROW))).body).toBe(
      '{"id":"1"}',
    );
    expect(await getReply(response, () => 'hi')).toMatchObject({ body: 'hi', type: 'text/plain; charset=utf-8' });
    await expectFailure(response, () => 'hunter2');
    await expectFailure(response, (reply) => reply.type('application/hal+json').send(ROW));
    const forAll = { 200: { content: { '*/*': { schema: types.user } } } };
    expect((await getReply(forAll, (reply) => reply.type('application/hal+json').send(ROW))).body).toBe('{"id":1}');
  });
});

describe('a string', () => {
  test('is checked and serialized as JSON', async () => {
    expect(await getReply({ 200: types.word }, () => 'a"b')).toMatchObject({ body: '"a\\"b"', type: JSON_TYPE });
    expect((await getReply({ 200: types.word }, (reply) => reply.type('application/json').send('12'))).body).toBe(
      '"12"',
    );
    await expectFailure({ 200: types.word }, () => 'hunter2');
    await expectFailure({ 200: types.user }, () => JSON.stringify(ROW));
  });

  test('with an explicit non-JSON media type is checked, and sent unchanged', async () => {
    expect((await getReply({ 200: types.word }, (reply) => reply.type('text/html').send('<p>'))).body).toBe('<p>');
    await expectFailure({ 200: types.user }, (reply) => reply.type('text/html').send(JSON.stringify(ROW)));
  });

  test.each([String, Buffer.from])('that is already JSON is filtered too (%#)', async (convert) => {
    const createSender = (value: unknown) => (reply: FastifyReply) =>
      reply.type('application/json').send(convert(JSON.stringify(value)));
    expect((await getReply({ 200: types.user }, createSender(ROW))).body).toBe('{"id":1}');
    expect((await getReply({ 200: types.anything }, createSender({ a: 1 }))).body).toBe('{"a":1}');
    await expectFailure({ 200: types.user }, createSender(INVALID_ROW));
    await expectFailure({ 201: types.user }, createSender(ROW));
  });
});

test('buffers and streams are sent unchanged, unless the type is binary', async () => {
  expect((await getReply({ 200: types.user }, () => Buffer.from('abc'))).body).toBe('abc');
  expect((await getReply({ 200: types.user }, () => Readable.from(['abc']))).body).toBe('abc');
  expect(await getReply({ 200: types.bytes }, () => Buffer.from('abc'))).toMatchObject({
    body: '"YWJj"',
    type: JSON_TYPE,
  });
});

test('a 2xx response may be empty only if its type or its status allows it', async () => {
  await expectFailure({ 200: types.user }, () => undefined);
  expect(await getReply({ 200: types.maybe }, () => undefined)).toMatchObject({ status: 200, body: '' });
  expect(await getReply({ 200: types.nothing }, () => undefined)).toMatchObject({ status: 200, body: '' });
  expect(await getReply({ 200: types.maybe }, () => null)).toMatchObject({ status: 200, body: 'null' });
  expect(await getReply({ '2xx': types.user }, (reply) => reply.code(204).send(ROW))).toMatchObject({
    status: 204,
    body: '',
  });
  expect((await getReply({ default: types.user }, (reply) => reply.redirect('/a'))).status).toBe(302);
});

describe('an error', () => {
  const throwNotFound = () => {
    throw Object.assign(new Error('Gone'), { statusCode: 404, field: 'id', query: 'hunter2' });
  };

  test('is serialized by the type for its status', async () => {
    expect(await getReply({ 404: types.problem }, throwNotFound)).toMatchObject({
      status: 404,
      body: '{"message":"Gone","field":"id"}',
    });
    expect((await getReply({ 404: types.anything }, throwNotFound)).status).toBe(404);
  });

  test("keeps its status and Fastify's body if it does not match that type", async () => {
    expect(await getReply({ default: types.user }, throwNotFound)).toMatchObject({
      status: 404,
      body: '{"statusCode":404,"error":"Not Found","message":"Gone"}',
    });
  });

  test('is filtered when an error handler sends it', async () => {
    for (const body of [{ message: 'a', ...ROW }, JSON.stringify({ message: 'a', ...ROW })]) {
      const errorHandler: RouteSettings['errorHandler'] = (_, __, reply) =>
        void reply.code(404).type(JSON_TYPE).send(body);
      expect((await getReply({ 404: types.problem }, throwNotFound, { errorHandler })).body).toBe('{"message":"a"}');
    }
  });

  test('for an invalid response exposes no data to an error handler, and remains a 500', async () => {
    const errorHandler: RouteSettings['errorHandler'] = (error, _, reply) =>
      void reply.send({ ...error, said: error.message });
    const { status, body } = await getReply({ 200: types.user }, () => INVALID_ROW, { errorHandler });
    expect([status, JSON.parse(body).said]).toEqual([500, 'Internal Server Error']);
  });

  test("ends in a generic 500 if the error handler's own response is invalid", async () => {
    for (const invalid of [INVALID_ROW, 'hunter2']) {
      const errorHandler: RouteSettings['errorHandler'] = (_, __, reply) => void reply.send(invalid);
      await expectFailure({ default: types.user }, () => invalid, { errorHandler });
    }
  });
});

describe('hooks and serializers', () => {
  test('the result of a preSerialization hook is filtered, however the hook is registered', async () => {
    const wrap = async (_: unknown, __: unknown, data: unknown) => ({ data, ...ROW });
    const settings: RouteSettings[] = [
      { preSerialization: wrap },
      { setUp: (app) => app.addHook('preSerialization', wrap) },
      {
        setUp: (app) =>
          app.addHook(
            'onRoute',
            (route) => void (route.preSerialization = [route.preSerialization ?? [], wrap].flat()),
          ),
      },
    ];
    for (const setting of settings)
      expect((await getReply({ 200: types.wrapped }, () => ROW, setting)).body).toBe('{"data":{"id":1}}');
  });

  test('a reply that an early hook sends is filtered', async () => {
    const setUp: RouteSettings['setUp'] = (app) =>
      app.addHook('onRequest', async (_, reply) => reply.code(401).send({ message: 'No', ...ROW }));
    expect((await getReply({ 401: types.problem }, () => ROW, { setUp })).body).toBe('{"message":"No"}');
  });

  test('an onSend hook receives the JSON text, and may change it', async () => {
    const setUp: RouteSettings['setUp'] = (app) => app.addHook('onSend', async (_, __, text) => `f(${text})`);
    expect((await getReply({ 200: types.user }, () => ROW, { setUp })).body).toBe('f({"id":1})');
  });

  test('no custom serializer receives an undeclared field', async () => {
    const setUp: RouteSettings['setUp'] = (app) => app.setReplySerializer((value) => JSON.stringify(value));
    expect((await getReply({ 200: types.user }, () => ROW, { setUp })).body).toBe('{"id":1}');
    const useCsv = (reply: FastifyReply) => reply.type('text/csv').serializer((row) => Object.values(row).join());
    expect((await getReply({ 200: types.user }, (reply) => useCsv(reply).send(ROW))).body).toBe('1');
  });
});
