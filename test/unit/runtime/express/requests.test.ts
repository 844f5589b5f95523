import express, { type ErrorRequestHandler, type Express, type Request } from 'express';
import { validateRoute } from '../../../../src/express.js';
import { TypeCheckError } from '../../../../src/index.js';
import { compile } from '../../support/compile.js';
import { compileSchemas } from '../fastify/create-app.js';
import { createPost, fetchFromApp } from './serve-app.js';

const types = compileSchemas(
  {
    order: '{ id: bigint; due: Date; count: number & g.Default<1> }',
    optional: '{ name: string } | undefined',
    id: '{ id: number & g.Integer }',
    search: '{ page: number & g.Default<1>; ids?: number[]; price?: { min: number } }',
    token: '{ token: string }',
    survey: '{ agrees: boolean; age: number; address: { city: string } }',
    path: '{ owner: number; file: string[]; version?: number }',
    headers: "{ 'X-Tenant': number; 'x-forwarded-for': string[]; accept: string[] }",
    signup: "{ name: string & g.SatisfiesAsync<typeof isFree, 'Taken'> }",
    marked: '{ name: string & g.ParseWith<typeof addMark> }',
    strict: ['{ name: string }', '{ exact: true, status: 422 }'],
    renamedHeaders: [
      "{ xPageSize: number; xTags?: string[]; tenant?: string & g.SerializedName<'X-Org'> }",
      "{ keyCase: 'kebab-case' }",
    ],
    snakeCase: ['{ pageSize: number }', "{ keyCase: 'snake_case' }"],
    pattern: '{ a: RegExp }',
  },
  `async function isFree(name: string) {
  if (name.startsWith('throw')) throw name.slice(5) || undefined;
  return name !== 'ada';
}
const addMark = (text: string) => text + '!';`,
);

const FORM = 'application/x-www-form-urlencoded';

/** Returns the response, and the request that the handler received, if it ran. */
async function sendRequest(options: object, path: string, init?: RequestInit, setUp?: (app: Express) => unknown) {
  let received: Request | undefined;
  const response = await fetchFromApp(
    (app) => {
      (setUp ?? (() => app.use(express.json())))(app);
      app.all('/{:id}', validateRoute(options), (request, response) => {
        received = request;
        response.end();
      });
    },
    path,
    init,
  );
  return { ...response, received };
}

describe('a body', () => {
  test('is parsed in the JSON coercion mode, and has only declared keys', async () => {
    const body = { id: '7', due: '2027-01-02', isAdmin: true };
    const { received } = await sendRequest({ body: types.order }, '/', createPost(body));
    expect(received?.body).toEqual({ id: 7n, due: new Date('2027-01-02'), count: 1 });
    expect((await sendRequest({ body: types.order }, '/', createPost({ ...body, count: '2' }))).status).toBe(400);
  });

  test.each([false, true])('is parsed as a form, with extended: %s', async (extended) => {
    const init = createPost('age=30&address[city]=Oslo&other=1', FORM);
    const { received } = await sendRequest({ body: types.survey }, '/', init, (app) =>
      app.use(express.urlencoded({ extended })),
    );
    expect(received?.body).toEqual({ agrees: false, age: 30, address: { city: 'Oslo' } });
  });

  test('may be absent only if its type accepts undefined', async () => {
    expect((await sendRequest({ body: types.optional }, '/', { method: 'POST' })).status).toBe(200);
    expect((await sendRequest({ body: types.token }, '/', { method: 'POST' })).status).toBe(400);
  });

  test('is a 500 that names express.json() if there is no body parser', async () => {
    const response = await sendRequest({ body: types.optional }, '/', createPost({ name: 'a' }), () => {});
    expect(response).toMatchObject({
      status: 500,
      text: expect.stringContaining('express.json()'),
      received: undefined,
    });
  });

  test('is a 415 if no body parser or no schema accepts its media type', async () => {
    const unparsed = await sendRequest({ body: types.optional }, '/', createPost('a', 'text/csv'));
    expect([unparsed.json(), unparsed.received]).toMatchObject([
      { statusCode: 415, message: expect.stringContaining('text/csv') },
      undefined,
    ]);
    const body = { content: { [FORM]: { schema: types.token } } };
    expect((await sendRequest({ body }, '/', createPost({ token: 'a' }))).status).toBe(415);
  });
});

test.each(['simple', 'extended'])('a query from the %s parser is coerced, and replaces the getter', async (parser) => {
  const { received } = await sendRequest(
    { query: types.search, params: types.id },
    '/5?ids=3&price[min]=2.5&other=1',
    {},
    (app) => app.set('query parser', parser),
  );
  expect([received?.query, received?.params]).toEqual([{ page: 1, ids: [3], price: { min: 2.5 } }, { id: 5 }]);
});

test.each([
  ['/7/files/a', { owner: 7, file: ['a'] }],
  ['/7/v2/files/a/b,c', { owner: 7, version: 2, file: ['a', 'b,c'] }],
])('merged, optional and wildcard parameters are parsed in %s', async (path, expected) => {
  const router = express.Router({ mergeParams: true });
  router.route('{/v:version}/files/*file').get(validateRoute({ params: types.path }), (request, response) => {
    response.json(request.params);
  });
  expect((await fetchFromApp((app) => app.use('/:owner', router), path)).json()).toEqual(expected);
});

test("headers are converted, and Express's own accessors still read strings", async () => {
  const headers = {
    'x-tenant': '3',
    'x-forwarded-for': '192.0.2.1, 192.0.2.2',
    accept: 'text/csv, text/html',
    other: 'a',
  };
  const { received } = await sendRequest({ headers: types.headers }, '/', { headers }, (app) =>
    app.set('trust proxy', true),
  );
  expect(received?.headers).toMatchObject({
    'X-Tenant': 3,
    'x-tenant': 3,
    accept: ['text/csv', 'text/html'],
    other: 'a',
  });
  expect([received?.ip, received?.get('X-Tenant'), received?.accepts('html')]).toEqual(['192.0.2.1', '3', 'html']);
});

test("a route's middleware parses the original input, not the output of its router's", async () => {
  const options = { query: types.search, body: types.marked };
  const { received } = await sendRequest(options, '/?token=a&page=2', createPost({ name: 'a' }), (app) =>
    app.use(express.json(), validateRoute({ query: types.token, body: types.marked })),
  );
  expect([received?.query, received?.body]).toEqual([{ page: 2 }, { name: 'a!' }]);
});

describe('with serialized key names', () => {
  test('each part is read by its serialized names, which the 400 and the response use too', async () => {
    const { snakeCase } = types;
    const validate = validateRoute({
      params: snakeCase,
      query: snakeCase,
      body: snakeCase,
      response: { 200: snakeCase },
    });
    const setUp = (app: Express) =>
      app.post('/:page_size', express.json(), validate, ({ params, query, body }, response) => {
        response.json({ pageSize: params.pageSize + query.pageSize + body.pageSize, isAdmin: true });
      });
    expect((await fetchFromApp(setUp, '/1?page_size=2', createPost({ page_size: 4 }))).text).toBe('{"page_size":7}');
    const rejected = await fetchFromApp(setUp, '/1?page_size=2', createPost({ pageSize: 4 }));
    expect(rejected.json().issues).toMatchObject([{ path: ['page_size'] }]);
  });

  test('a header is available under both names, and a header with the declared name does not replace it', async () => {
    const getHeaders = async (headers: Record<string, string>) =>
      (
        await sendRequest({ headers: types.renamedHeaders }, '/', {
          headers: { 'x-page-size': '5', tenant: 'other', ...headers },
        })
      ).received!.headers;
    expect({ ...(await getHeaders({ 'x-tags': 'a, b', 'x-org': 'acme' })) }).toMatchObject({
      xPageSize: 5,
      'x-page-size': 5,
      xTags: ['a', 'b'],
      tenant: 'acme',
    });
    expect((await getHeaders({})).tenant).toBeUndefined();
  });
});

describe('an async refinement', () => {
  const sendName = (name: string) => sendRequest({ body: types.signup }, '/', createPost({ name }));

  test('is awaited', async () => {
    expect((await sendName('bo')).received?.body).toEqual({ name: 'bo' });
    expect((await sendName('ada')).json().issues).toMatchObject([{ path: ['name'], message: 'Taken' }]);
  });

  test.each(['throw', 'throwroute', 'throwrouter'])('that throws a non-error (%s) causes a 500', async (name) => {
    expect(await sendName(name)).toMatchObject({ status: 500, received: undefined });
  });
});

describe('an invalid request', () => {
  test('gets a JSON 400 with issues that quote no input, regardless of the type for 400', async () => {
    const response = await sendRequest({ query: types.search, response: { 400: types.id } }, '/?page=hunter2');
    expect(response).toMatchObject({ status: 400, type: 'application/json; charset=utf-8', received: undefined });
    expect(response.json()).toEqual({
      statusCode: 400,
      code: 'FST_ERR_VALIDATION',
      error: 'Bad Request',
      message: expect.stringMatching(/^querystring\.page: /),
      issues: [expect.objectContaining({ path: ['page'] })],
    });
    expect(response.text).not.toContain('hunter2');
  });

  test('gets the status that its schema is bound to', async () => {
    const response = await sendRequest({ body: types.strict }, '/', createPost({ name: 'a', other: 1 }));
    expect(response.json()).toMatchObject({ statusCode: 422, issues: [{ code: 'unknown_key' }] });
  });

  test('reaches an error handler as a TypeCheckError', async () => {
    const handleError: ErrorRequestHandler = (error, _, response, next) =>
      error instanceof TypeCheckError ? response.status(409).json([error.status, error.issues[0]?.path]) : next(error);
    const router = express.Router().get('/:id', validateRoute({ params: types.id }));
    const response = await fetchFromApp((app) => app.use('/a', router).use(handleError), '/a/b');
    expect([response.status, response.json()]).toEqual([409, [400, ['id']]]);
  });
});

test.each([
  [types.id, /whole argument/],
  [{ querystring: types.id }, /unknown option "querystring"/],
  [{ body: undefined }, /under "body", but found undefined/],
  [{ body: { type: 'object' } }, /under "body", but found another/],
  [{ body: { content: { 'a/b': { schema: types.id }, 'a/c': { schema: {} } } } }, /under "body"/],
  [{ query: { content: { 'a/b': { schema: types.id } } } }, /has no media type/],
  [{ response: types.id }, /schemas by status/],
  [{ response: { ok: types.id } }, /for "ok"/],
  [{ response: { 200: {} } }, /under "response.200"/],
  [{ response: { 200: types.signup } }, /async refinement/],
  [{ response: { 200: types.pattern } }, /cannot serialize/],
])('options that cannot be enforced throw at start-up (%#)', (options, message) => {
  expect(() => validateRoute(options)).toThrow(message);
});

test('later handlers get the types of the schemas, also next to untyped middleware', () => {
  const source = `import express, { type NextFunction, type Request, type RequestHandler, type Response } from 'express';
import { schemaFor, type Default } from 'guardsmith';
import { validateRoute } from 'guardsmith/express';
interface Params { id: number }
declare const authenticate: RequestHandler;
declare function log(request: Request, response: Response, next: NextFunction): void;
const row = { at: new Date(), secret: 1 };
const validate = validateRoute({
  params: schemaFor<Params>(),
  query: schemaFor<{ page: number & Default<1> }>(),
  body: schemaFor<{ due: Date }>(),
  response: { 200: schemaFor<{ at: Date }>(), 404: { ...schemaFor<{ message: string }>(), description: 'Not found' } },
});
const router = express.Router();
${[
  'router.post("/:id", validate',
  'router.post("/:id", authenticate, express.json(), validate, log',
  'router.route("/:id").post(validate',
]
  .map(
    (start) => `${start}, async ({ params, query, body }, response) => {
  const parts: [number, number, Date] = [params.id, query.page, body.due];
  params.id satisfies string; // error
  query.size satisfies string; // error
  void body.other; // error
  response.status(404).json({ message: String(parts) });
  response.json({ at: 'now' }); ${start.includes('authenticate') ? '// Untyped middleware makes the body type any' : '// error'}
  response.json(row);
});`,
  )
  .join('\n')}
router.get('/:name', validateRoute({ query: schemaFor<Params>() }), ({ params }, response) => {
  response.json({ name: params.name satisfies string });
  void params.id; // error
});
validateRoute({ body: schemaFor<Params>(), responses: {} }); // error`;
  const expected = source.split('\n').flatMap((line, index) => (line.endsWith('// error') ? index + 1 : []));
  const compiled = compile(source, { packages: ['@types/express'], compilerOptions: { esModuleInterop: true } });
  expect(compiled.typeErrors().map(({ line, message }) => (expected.includes(line) ? line : message))).toEqual(
    expected,
  );
});
