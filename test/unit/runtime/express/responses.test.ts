import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { jest } from '@jest/globals';
import type { ErrorRequestHandler, Express, Response } from 'express';
import * as fc from 'fast-check';
import { validateRoute } from '../../../../src/express.js';
import { compileSchemas } from '../fastify/create-app.js';
import { fetchFromApp } from './serve-app.js';

const types = compileSchemas({
  user: '{ id: number; seen?: Date }',
  nullable: '{ id: number } | null',
  string: 'string',
  nothing: 'void',
  anything: 'unknown',
  problem: '{ message: string }',
});

const SECRET = 'hunter2';
const ROW = { id: 1, password: SECRET };
const JSON_HEADERS = { 'content-type': 'application/json' };
const GENERIC_ERROR = { statusCode: 500, error: 'Internal Server Error', message: 'Internal Server Error' };

const logError = jest.spyOn(console, 'error').mockImplementation(() => {});
beforeEach(() => logError.mockClear());
afterAll(() => logError.mockRestore());

interface Settings {
  setUp?: (app: Express) => unknown;
  handleError?: ErrorRequestHandler;
  path?: string;
  init?: RequestInit;
}

async function getResponse(schemas: object, send: (response: Response) => unknown, settings: Settings = {}) {
  const { setUp, handleError, path, init } = settings;
  const result = await fetchFromApp(
    (app) => {
      setUp?.(app);
      app.get('/', validateRoute({ response: schemas }), (_, response) => void send(response));
      if (handleError) app.use(handleError);
    },
    path,
    init,
  );
  expect(result.text).not.toContain(SECRET);
  return result;
}

const toText = (row: object) => JSON.stringify(row);

const SENDERS: Record<string, (response: Response, row: object) => unknown> = {
  json: (response, row) => response.json(row),
  'json, from a callback': (response, row) => setImmediate(() => response.json(row)),
  'json with toJSON': (response, row) => response.json({ ...row, toJSON: () => row }),
  jsonp: (response, row) => response.jsonp(row),
  send: (response, row) => response.send(row),
  format: (response, row) => response.format({ json: () => response.send(toText(row)) }),
  'send with JSON text': (response, row) => response.type('json').send(toText(row)),
  'send with JSON bytes': (response, row) => response.type('application/problem+json').send(Buffer.from(toText(row))),
  'send with gzip': (response, row) =>
    response
      .type('json')
      .set('content-encoding', 'gzip')
      .send(gzipSync(toText(row))),
  end: (response, row) => response.type('json').end(toText(row)),
  'end with base64': (response, row) => response.type('json').end(btoa(toText(row)), 'base64'),
  'writeHead with an object': (response, row) =>
    response.writeHead(response.statusCode, { ...JSON_HEADERS, 'content-length': toText(row).length }).end(toText(row)),
  'writeHead with an array': (response, row) =>
    response.writeHead(response.statusCode, 'Fine', Object.entries(JSON_HEADERS).flat()).end(toText(row)),
  'write with a callback': (response, row) => response.type('json').write(toText(row), () => response.end()),
  pipe: (response, row) => Readable.from([...toText(row)]).pipe(response.type('json')),
};

describe.each(Object.entries(SENDERS))('%s', (_, send) => {
  test('sends only declared keys', async () => {
    const { status, text, headers } = await getResponse({ '2xx': types.user }, (response) =>
      send(response.status(201), ROW),
    );
    expect([status, text, headers.get('content-length')]).toEqual([201, '{"id":1}', '8']);
  });

  test('is a logged 500 if the value is invalid, or if its success status is undeclared', async () => {
    for (const [schemas, row] of [
      [{ 200: types.user }, { id: SECRET }],
      [{ 201: types.user }, ROW],
    ] as const) {
      const response = await getResponse(schemas, (response) => send(response, row));
      expect([response.status, response.json()]).toEqual([500, GENERIC_ERROR]);
      expect(logError).toHaveBeenLastCalledWith(expect.stringContaining('The 200 reply of GET /'));
    }
    expect(logError).toHaveBeenCalledTimes(2);
  });
});

test('JSON that is written in arbitrary byte chunks has exactly the declared keys', () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: 'grapheme' }), fc.integer({ min: 1, max: 9 }), async (message, size) => {
      const bytes = Buffer.from(toText({ ...ROW, message }));
      const response = await getResponse({ 200: types.problem }, (response) => {
        response.type('json');
        for (let start = 0; start < bytes.length; start += size) response.write(bytes.subarray(start, start + size));
        response.end();
      });
      expect(response.json()).toEqual({ message });
    }),
    { seed: 1, numRuns: 20 },
  ));

test.each<[string, (response: Response) => unknown]>([
  ['send', (response) => response.send(toText(ROW))],
  ['end', (response) => response.end(toText(ROW))],
  ['writeHead and end', (response) => response.writeHead(200).end(toText(ROW))],
  ['write', (response) => (response.write(toText(ROW)), response.end())],
])('a stringified row with no content type is a 500 through %s', async (_, send) => {
  for (const schemas of [{ 200: types.user }, { 201: types.user }])
    expect((await getResponse(schemas, send)).json()).toEqual(GENERIC_ERROR);
});

test("jsonp keeps its callback, and Express's JSON settings apply", async () => {
  const send = (response: Response) => response.jsonp({ ...ROW, seen: new Date(0) });
  const { text } = await getResponse({ 200: types.user }, send, {
    path: '/?callback=f',
    setUp: (app) => app.set('json spaces', 1),
  });
  expect(text).toContain('f({\n "id": 1,\n "seen": "1970-01-01T00:00:00.000Z"\n})');
});

test("an earlier middleware's override of json receives only declared keys", async () => {
  const setUp = (app: Express) =>
    app.use((_, response, next) => {
      const json = response.json.bind(response);
      response.json = (data) => json({ data });
      next();
    });
  expect((await getResponse({ 200: types.user }, (response) => response.json(ROW), { setUp })).text).toBe(
    '{"data":{"id":1}}',
  );
});

test('a string is sent as JSON, unless the handler or the schema sets another media type', async () => {
  expect((await getResponse({ 200: types.string }, (response) => response.send('a'))).text).toBe('"a"');
  expect((await getResponse({ 200: types.string }, (response) => response.type('text').send('a'))).text).toBe('a');
  const html = { content: { 'text/html': { schema: types.string } } };
  expect(await getResponse({ 200: html }, (response) => response.send('<p>'))).toMatchObject({
    text: '<p>',
    type: 'text/html; charset=utf-8',
  });
});

test.each<[string, object, (response: Response) => unknown, number, string]>([
  ['end for a type', { 200: types.user }, (response) => response.end(), 500, toText(GENERIC_ERROR)],
  ['json() for a type', { 200: types.user }, (response) => response.json(), 500, toText(GENERIC_ERROR)],
  ['sendStatus for a type', { 200: types.user }, (response) => response.sendStatus(200), 500, toText(GENERIC_ERROR)],
  ['sendStatus for void', { 201: types.nothing }, (response) => response.sendStatus(201), 201, 'Created'],
  ['sendStatus for an error', { 404: types.problem }, (response) => response.sendStatus(404), 404, 'Not Found'],
  ['send(null)', { 200: types.nullable }, (response) => response.send(null), 200, 'null'],
  ['a row with 204', { 200: types.user }, (response) => response.status(204).json(ROW), 204, ''],
  ['a redirect', { default: types.user }, (response) => response.redirect('/a'), 302, 'Found. Redirecting to /a'],
  [
    'an undeclared error status',
    { 200: types.user },
    (response) => response.status(401).json({ a: 1 }),
    401,
    '{"a":1}',
  ],
  ['a file', { 200: types.user }, (response) => response.send(Buffer.from('abc')), 200, 'abc'],
  ['a piped file', { 200: types.user }, (response) => Readable.from([Buffer.from('abc')]).pipe(response), 200, 'abc'],
])('the status and the body of %s', async (_, schemas, send, status, text) => {
  expect(await getResponse(schemas, send)).toMatchObject({ status, text });
});

test('HEAD and conditional requests use the filtered body', async () => {
  const fetchUser = (init: RequestInit) => getResponse({ 200: types.user }, (response) => response.json(ROW), { init });
  const { headers } = await fetchUser({ method: 'HEAD' });
  expect(headers.get('content-length')).toBe('8');
  const conditional = { 'if-none-match': headers.get('etag')!, 'cache-control': 'max-age=0' };
  expect((await fetchUser({ headers: conditional })).status).toBe(304);
});

test.each([
  ['text/event-stream', 'string'],
  ['application/json', 'anything'],
])('a %s stream for the type "%s" is not buffered', async (type, typeName) => {
  const { text } = await getResponse({ 200: types[typeName] }, (response) => {
    response.type(type).write('[');
    response.end(`${response.headersSent}]`);
  });
  expect(text).toBe('[true]');
});

describe('an error handler', () => {
  test("has its response filtered by the route's schema, without the chunks written before the error", async () => {
    const handleError: ErrorRequestHandler = ({ message }, _, response, _next) =>
      response.status(409).json({ ...ROW, message });
    const send = (response: Response) => {
      response.type('json').write(toText(ROW));
      throw new Error('Conflict');
    };
    expect((await getResponse({ 200: types.user, 409: types.problem }, send, { handleError })).text).toBe(
      '{"message":"Conflict"}',
    );
  });

  test('receives a generic error for an invalid response, with the issues in its cause', async () => {
    const handleError: ErrorRequestHandler = ({ message, cause }, _, response, _next) =>
      response.json([message, cause.issues[0].path]);
    const response = await getResponse({ 200: types.user }, (response) => response.json({}), { handleError });
    expect([response.status, response.json()]).toEqual([500, ['Internal Server Error', ['id']]]);
  });

  test('ends in a generic 500 if its own response is invalid', async () => {
    const handleError: ErrorRequestHandler = (_error, _, response, _next) => response.json({ id: SECRET });
    const response = await getResponse({ default: types.user }, (response) => response.json({}), { handleError });
    expect(response.json()).toEqual(GENERIC_ERROR);
  });

  test("is Express's own for an error that a handler throws", async () => {
    const send = () => {
      throw Object.assign(new Error('Gone'), { status: 410 });
    };
    expect(await getResponse({ default: types.user }, send)).toMatchObject({
      status: 410,
      type: 'text/html; charset=utf-8',
    });
  });
});
