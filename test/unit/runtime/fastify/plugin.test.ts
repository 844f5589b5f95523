import Fastify, { type FastifyInstance } from 'fastify';
import guardsmith from '../../../../src/fastify.js';
import { compile } from '../../support/compile.js';
import { createApp, compileSchemas } from './create-app.js';

const { user, asyncRefined, pattern } = compileSchemas(
  {
    user: '{ id: number }',
    asyncRefined: '{ name: string & g.SatisfiesAsync<typeof isFree> }',
    pattern: '{ a: RegExp }',
  },
  'async function isFree(name: string) { return name !== ""; }',
);

const echoBody = async ({ body }: { body: unknown }) => ({ ...(body as object), secret: 1 });
const postJson = async (app: FastifyInstance, url: string, body: object) =>
  (await app.inject({ method: 'POST', url, body })).json();
const typed = { schema: { body: user, response: { 200: user } } };
const COPY_HINT = /guardsmith:pass-schema\.jsonSchema\(\)-instead/;
const REGISTER_HINT = /await app\.register\(guardsmith\)/;

describe('without the plugin, the app does not start', () => {
  const content = { content: { 'application/json': { schema: user } } };

  test.each([
    ...['body', 'querystring', 'params', 'headers'].map((partName) => [partName, { [partName]: user }] as const),
    ['an async refinement', { body: asyncRefined }],
    ['a body by media type', { body: content }],
    ['a reply', { response: { 200: user } }],
    ['a reply by media type', { response: { 200: content } }],
    ['a spread body', { body: { ...user, description: 'A user.' } }],
    ['a spread reply', { response: { 200: { ...user, description: 'A user.' } } }],
    ['a spread copy inside a JSON Schema', { response: { 200: { type: 'array', items: { ...user } } } }],
  ])('for %s, even with a lenient ajv', async (_, schema) => {
    const app = Fastify({ ajv: { customOptions: { strict: false } } }).post('/', { schema }, echoBody);
    await expect(app.ready()).rejects.toThrow(REGISTER_HINT);
  });

  test('for spread headers, which Fastify deep-copies', async () => {
    const app = Fastify({ ajv: { customOptions: { strict: false } } });
    await expect(app.post('/', { schema: { headers: { ...user } } }, echoBody).ready()).rejects.toThrow(COPY_HINT);
  });

  test('if the plugin is registered after the route, or in another scope', async () => {
    const late = Fastify().register(guardsmith).post('/', typed, echoBody);
    await expect(late.ready()).rejects.toThrow(REGISTER_HINT);
    const apart = Fastify();
    await apart.register(async (scope) => void (await scope.register(guardsmith)));
    await expect(apart.post('/', typed, echoBody).ready()).rejects.toThrow(REGISTER_HINT);
  });
});

test.each([
  [{ body: { type: 'array', items: user } }, /whole part/],
  [{ response: { 200: { type: 'object', properties: { user } } } }, /whole part/],
  [{ response: { 200: { type: 'array', items: { ...user } } } }, /inside a JSON Schema/],
  [{ response: { 200: { ...user, headers: { 'x-user': user } } } }, /inside a JSON Schema/],
  [{ body: { content: { 'a/b': { schema: user }, 'a/c': { schema: { items: user } } } } }, /inside a JSON Schema/],
  [{ body: { ...user, required: ['name'] } }, /"required" next to a spread schema/],
  [{ body: { content: { 'a/b; v=1': { schema: user }, 'a/b; v=2': { schema: {} } } } }, /media type twice/],
  [{ body: { content: { 'a/b': { schema: user }, '*/*': { schema: {} } } } }, /"\*\/\*", which Fastify never applies/],
  [{ body: { content: { 'a/b': { schema: user }, 'A/C': { schema: {} } } } }, /"A\/C", which Fastify never applies/],
  [{ response: { 200: { content: { 'a/b': { schema: user }, 'b/*': { schema: {} } } } } }, /never applies/],
  [user, /POST \/ has a type as its whole schema/],
  [{ Body: user }, /under "Body", where nothing would check it/],
  [{ response: user }, /under "response"/],
  [{ response: { ok: user } }, /has a reply for "ok"/],
  [{ response: { 200: asyncRefined } }, /async refinement \(SatisfiesAsync\) in its 200 reply/],
  [{ response: { 200: pattern } }, /cannot serialize its 200 reply.*RegExp/],
  [{ body: pattern }, /has RegExp in its body, which has no serialized form/],
  [{ querystring: pattern }, /has RegExp in its querystring/],
  [{ body: { content: { 'application/json': { schema: pattern } } } }, /has RegExp in its body/],
  [{ body: { '~standard': { vendor: 'guardsmith' } } }, /another release/],
])('a schema that cannot be enforced throws at start-up (%#)', async (schema, message) => {
  await expect(createApp((app) => app.post('/', { schema }, echoBody))).rejects.toThrow(message);
});

test.each(['body', 'response'])('a spread copy in addSchema fails at start-up when a %s refers to it', async (key) => {
  const reference = { $ref: 'User#' };
  const schema = key === 'body' ? { body: reference } : { response: { 200: reference } };
  const starting = createApp((app) => app.addSchema({ $id: 'User', ...user }).post('/', { schema }, echoBody), {
    ajv: { customOptions: { strict: false } },
  });
  await expect(starting).rejects.toThrow(COPY_HINT);
});

test("another plugin's onRoute hook can neither replace the checks nor run after them", async () => {
  const { app } = await createApp((app) => {
    app.addHook('onRoute', (route) => {
      route.preValidation = async (request) => void Object.assign(request.body as object, { isAdmin: true });
      route.preSerialization = route.onSend = route.onError = [];
    });
    app.post('/request', { schema: { body: user } }, async ({ body }) => body);
    app.post('/reply', typed, echoBody);
  });
  expect(await postJson(app, '/request', { id: 1 })).toEqual({ id: 1 });
  expect((await postJson(app, '/request', {})).issues).toHaveLength(1);
  expect(await postJson(app, '/reply', { id: 1 })).toEqual({ id: 1 });
});

test("JSON Schemas keep Fastify's behavior, alone or next to a type", async () => {
  const { app } = await createApp((app) => {
    app.addSchema({ $id: 'user', type: 'object', properties: { id: { type: 'integer' } }, required: ['id'] });
    const plain = { $ref: 'user#' };
    app.post('/plain', { schema: { body: plain, response: { 200: plain } } }, echoBody);
    app.post('/mixed', { schema: { querystring: plain, body: user, response: { 200: plain } } }, echoBody);
  });
  expect(await postJson(app, '/plain', { id: '1' })).toEqual({ id: 1 });
  expect((await postJson(app, '/plain', {})).message).toBe("body must have required property 'id'");
  expect(await postJson(app, '/mixed?id=2', { id: 1 })).toEqual({ id: 1 });
  expect((await postJson(app, '/mixed', { id: 1 })).message).toBe("querystring must have required property 'id'");
});

test("the plugin applies to inner scopes with custom compilers, and does not mutate a route's options", async () => {
  const options = Object.freeze({ schema: Object.freeze({ ...typed.schema }), onSend: Object.freeze([]) as never });
  const { app } = await createApp((app) =>
    app.post('/', options, echoBody).register(
      async (scope) => {
        await scope.register(guardsmith);
        scope.setValidatorCompiler(() => () => true).setSerializerCompiler(() => JSON.stringify);
        scope.post('/', options, echoBody);
      },
      { prefix: '/inner' },
    ),
  );
  for (const url of ['/', '/inner', '/inner/']) {
    expect(await postJson(app, url, { id: 1 })).toEqual({ id: 1 });
    expect((await postJson(app, url, {})).issues).toHaveLength(1);
  }
});

test('the type provider types each part', () => {
  const source = `import Fastify from 'fastify';
import { schemaFor, type Default } from 'guardsmith';
import guardsmith, { type GuardsmithTypeProvider } from 'guardsmith/fastify';
const app = Fastify().withTypeProvider<GuardsmithTypeProvider>();
app.register(guardsmith);
const content = { 'application/json': { schema: schemaFor<{ a: Date }>() }, 'text/plain': { schema: schemaFor<string>() } };
const schema = {
  body: { content },
  querystring: schemaFor<{ page: number & Default<1> }>(),
  params: schemaFor<{ id: bigint }>(),
  headers: schemaFor<{ 'X-Limit': number }>(),
  response: { 200: schemaFor<{ at: Date }>(), 404: schemaFor<{ message: string }>(), 409: { content } },
};
app.post('/:id', { schema }, async ({ body, query, params, headers }, reply) => {
  const parts: [{ a: Date } | string, number, bigint, number] = [body, query.page, params.id, headers['x-limit']];
  reply.code(404).send({ message: String(parts) });
  reply.code(409).send('text');
  reply.code(404).send({ at: new Date() }); // wrong
  reply.code(409).send(1); // wrong
  void query.size; // wrong
  void body.a; // wrong
  return { at: new Date() };
});
app.post('/', { schema }, async () => ({ at: 'now' })); // wrong`;
  const invalid = source.split('\n').flatMap((line, index) => (line.endsWith('// wrong') ? index + 1 : []));
  const compiled = compile(source, { packages: ['fastify'], compilerOptions: { esModuleInterop: true } });
  expect(compiled.typeErrors().map(({ line }) => line)).toEqual(invalid);
});
