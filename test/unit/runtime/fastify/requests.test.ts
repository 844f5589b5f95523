import { parse } from 'node:querystring';
import type { FastifyError, FastifyInstance, InjectOptions, RouteShorthandOptions } from 'fastify';
import { createApp, compileSchemas } from './create-app.js';

const types = compileSchemas(
  {
    order: '{ id: bigint; due: Date; count: number & g.Default<1>; tags?: Set<string> }',
    string: 'string',
    patch: '{ name?: string }',
    optional: '{ name: string } | undefined',
    nullable: '{ name: string } | null',
    result: '{ value: number; error: string }',
    search: "{ page: number & g.Default<1>; ids?: number[]; price?: { min: number }; sort?: 'newest' | 'oldest' }",
    id: '{ id: number & g.Integer }',
    headers: "{ 'X-Tenant': number; 'x-tags'?: string[]; 'x-limit'?: number; 'x-mode': string & g.Default<'live'> }",
    signup: "{ name: string & g.SatisfiesAsync<typeof isFree, 'Taken'>; age: number & g.Default<18> }",
    survey: '{ agrees: boolean; age: number }',
    lists: 'Record<string, number[]>',
    strict: ['{ name: string }', '{ exact: true, status: 422, locale: () => "Non" }'],
    uncoerced: ['{ due: Date }', '{ coerce: false }'],
    fragile: '{ name: string & g.Satisfies<typeof breaks> }',
  },
  `async function isFree(name: string) {
  if (name === 'down') throw new Error('no database');
  if (name === 'void') throw undefined;
  return name !== 'ada';
}
function breaks(name: string): boolean { throw name === 'void' ? undefined : new Error('broken'); }`,
);

/** Returns the response to `request`, and the request parts that the handler received, if it ran. */
async function send(route: RouteShorthandOptions, request: InjectOptions, setUp?: (app: FastifyInstance) => unknown) {
  let received: Record<string, unknown> | undefined;
  const { app } = await createApp((app) => {
    setUp?.(app);
    app.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'string' }, (_, text, done) =>
      done(null, parse(text as string)),
    );
    app.post('/:id', route, ({ body, query, params, headers, validationError }) => {
      received = { body, query, params, headers, validationError };
      return {};
    });
  });
  const reply = await app.inject({ method: 'POST', url: '/1', ...request });
  const paths = reply.json().issues?.map(({ path }: { path: string[] }) => path.join('.'));
  return { status: reply.statusCode, reply, paths, seen: received };
}

const withBody = (type: string, body: string) => ({ headers: { 'content-type': type }, body });
const FORM = 'application/x-www-form-urlencoded';

describe('a body', () => {
  test('is parsed in the JSON coercion mode, and has only declared keys', async () => {
    const body = { id: '7', due: '2027-01-02', tags: ['a'], isAdmin: true };
    const { seen: received } = await send({ schema: { body: types.order } }, { body });
    expect(received?.body).toEqual({ id: 7n, due: new Date('2027-01-02'), count: 1, tags: new Set(['a']) });
  });

  test.each(['"2"', '1e999', 'null'])('is rejected with %s for a number', async (count) => {
    const request = withBody('application/json', `{"id":"7","due":"2027-01-02","count":${count}}`);
    expect(await send({ schema: { body: types.order } }, request)).toMatchObject({ paths: ['count'], seen: undefined });
  });

  test('that is absent differs from null, and is valid only if the type accepts undefined', async () => {
    expect((await send({ schema: { body: types.optional } }, {})).seen).toMatchObject({ body: undefined });
    expect((await send({ schema: { body: types.nullable } }, {})).status).toBe(400);
    expect((await send({ schema: { body: types.patch } }, {})).status).toBe(400);
    expect(
      (await send({ schema: { body: types.nullable } }, withBody('application/json', 'null'))).seen?.body,
    ).toBeNull();
    expect((await send({ schema: { body: types.optional } }, withBody('application/json', 'null'))).status).toBe(400);
  });

  test("may have the keys of a validator's result", async () => {
    const body = { value: 1, error: 'none' };
    expect((await send({ schema: { body: types.result } }, { body })).seen?.body).toEqual(body);
  });

  test('is parsed as a form if it has a form content type', async () => {
    const { seen: received } = await send(
      { schema: { body: types.survey } },
      withBody(`${FORM}; charset=UTF-8`, 'age=30'),
    );
    expect(received?.body).toEqual({ agrees: false, age: 30 });
  });

  test('uses the type or JSON Schema of its media type, and is rejected for an undeclared media type', async () => {
    const content = {
      'application/json': { schema: types.id },
      [FORM]: { schema: { type: 'object', required: ['token'] } },
    };
    const route = { schema: { body: { content } } };
    expect((await send(route, withBody('Application/JSON; charset=utf-8', '{"id":1,"a":2}'))).seen?.body).toEqual({
      id: 1,
    });
    expect((await send(route, { body: {} })).paths).toEqual(['id']);
    expect((await send(route, withBody(FORM, 'token=a'))).status).toBe(200);
    expect((await send(route, withBody(FORM, 'id=1'))).status).toBe(400);
    expect(await send(route, withBody('text/plain', 'a'))).toMatchObject({ status: 415, seen: undefined });
    expect(await send(route, {})).toMatchObject({ status: 400, seen: undefined });
  });

  test('has the schema of the most specific media range', async () => {
    const content = { '*/*': { schema: types.id }, 'text/*': { schema: types.string } };
    const route = { schema: { body: { content } } };
    expect((await send(route, { body: { id: 1, other: 2 } })).seen?.body).toEqual({ id: 1 });
    expect((await send(route, withBody(FORM, 'id=1'))).seen?.body).toEqual({ id: 1 });
    expect((await send(route, withBody('text/plain', 'a'))).seen?.body).toBe('a');
    expect((await send(route, { body: {} })).paths).toEqual(['id']);
    expect((await send(route, {})).status).toBe(400);
  });

  test('is parsed with the options that its schema is bound to', async () => {
    const { status, reply } = await send({ schema: { body: types.strict } }, { body: { name: 'a', other: 1 } });
    expect([status, reply.json().issues]).toMatchObject([422, [{ code: 'unknown_key', message: 'Non' }]]);
    expect((await send({ schema: { body: types.uncoerced } }, { body: { due: '2027-01-02' } })).status).toBe(400);
  });
});

test.each(['querystring', 'query'])('a %s and path parameters are coerced from strings', async (key) => {
  const route = { schema: { [key]: types.search, params: types.id } };
  const { seen: received } = await send(route, { url: '/5?ids=3&price[min]=2.5&other=1' });
  expect([received?.params, received?.query]).toEqual([{ id: 5 }, { page: 1, ids: [3], price: { min: 2.5 } }]);
  expect((await send(route, { url: '/5.5' })).paths).toEqual(['id']);
  for (const page of ['NaN', 'Infinity', '1e999', '1&page=2'])
    expect((await send(route, { url: `/5?page=${page}` })).paths).toEqual(['page']);
});

test('header names are case-insensitive, and undeclared headers are kept', async () => {
  const route = { schema: { headers: types.headers } };
  const headers = { 'x-TENANT': '3', 'x-tags': 'a, b', 'x-limit': '', authorization: 'key' };
  expect((await send(route, { headers })).seen?.headers).toMatchObject({
    'X-Tenant': 3,
    'x-tenant': 3,
    'x-tags': ['a', 'b'],
    'x-limit': undefined,
    'x-mode': 'live',
    authorization: 'key',
  });
  expect((await send(route, {})).paths).toEqual(['X-Tenant']);
});

describe('an async refinement', () => {
  const route = { schema: { body: types.signup, querystring: types.search } };

  test('is awaited, and the parts after it are parsed too', async () => {
    const { seen: received } = await send(route, { body: { name: 'bo', other: 1 } });
    expect([received?.body, received?.query]).toEqual([{ name: 'bo', age: 18 }, { page: 1 }]);
    expect(await send(route, { body: { name: 'ada' } })).toMatchObject({ paths: ['name'], seen: undefined });
    expect((await send(route, { url: '/1?page=a', body: { name: 'bo' } })).paths).toEqual(['page']);
  });

  test.each(['down', 'void'])('that throws (%s) causes a 500', async (name) => {
    expect(await send(route, { body: { name } })).toMatchObject({ status: 500, seen: undefined });
  });
});

test.each(['error', 'void'])('a predicate that throws (%s) never lets the handler run', async (name) => {
  expect(await send({ schema: { body: types.fragile } }, { body: { name } })).toMatchObject({
    status: 500,
    seen: undefined,
  });
});

describe('an invalid request', () => {
  test('gets a 400 with issues that quote no input', async () => {
    const { reply } = await send({ schema: { querystring: types.search } }, { url: '/1?sort=newwest&page=a' });
    expect(reply.json()).toEqual({
      statusCode: 400,
      code: 'FST_ERR_VALIDATION',
      error: 'Bad Request',
      message: expect.stringMatching(/^querystring\.page: .*\nquerystring\.sort: /),
      issues: [expect.objectContaining({ path: ['page'] }), expect.objectContaining({ path: ['sort'] })],
    });
    expect(reply.body).not.toContain('newwest');
    expect(Number(reply.headers['content-length'])).toBe(reply.rawPayload.length);
  });

  test.each([300, 100_000])('gets at most 64 KB for a key of %i characters', async (length) => {
    const body = { ['é'.repeat(length)]: Array(200).fill('a') };
    const { reply, paths } = await send({ schema: { body: types.lists } }, { body });
    expect(paths.length).toBeGreaterThan(0);
    expect(reply.rawPayload.length).toBeLessThan(64 * 1024);
  });

  test.each([400, '4xx', 'default'])('gets the issues regardless of the type declared for %s', async (status) => {
    for (const declared of [types.id, types.patch]) {
      const route = { schema: { body: types.id, response: { [status]: declared } } };
      expect(await send(route, { body: {} })).toMatchObject({ status: 400, paths: ['id'] });
    }
  });

  test("reaches the app's error handler as Fastify's own error does", async () => {
    const { reply } = await send({ schema: { body: types.lists } }, { body: { 'a/b': ['c'] } }, (app) =>
      app.setErrorHandler(({ validation, validationContext }: FastifyError, _, reply) =>
        reply.code(422).send({ validation, validationContext }),
      ),
    );
    expect([reply.statusCode, reply.json()]).toMatchObject([
      422,
      { validationContext: 'body', validation: [{ keyword: 'type', instancePath: '/a~1b/0' }] },
    ]);
  });

  test('reaches the handler under attachValidation', async () => {
    const { seen: received } = await send({ schema: { body: types.id }, attachValidation: true }, { body: {} });
    expect(received?.validationError).toMatchObject({ statusCode: 400, issues: [{ path: ['id'] }] });
  });
});

test('a request is parsed after every preValidation hook, and before every preHandler', async () => {
  const bodies: unknown[] = [];
  const route: RouteShorthandOptions = {
    schema: { body: types.id },
    preValidation: async (request) => void Object.assign(request.body as object, { other: 1 }),
    preHandler: async (request) => void bodies.push(request.body),
  };
  await send(route, { body: {} }, (app) =>
    app.addHook('preValidation', async (request) => void (request.body = { id: 2 })),
  );
  expect(bodies).toEqual([{ id: 2 }]);
});
