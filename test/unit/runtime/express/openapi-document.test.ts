// The document is compared with a running server in test/integration.
import express from 'express';
import { createOpenApiDocument, validateRoute } from '../../../../src/express.js';
import { compileSchemas } from '../fastify/create-app.js';

const types = compileSchemas(
  {
    note: 'Note',
    optionalNote: 'Note | undefined',
    path: '{ id?: number; file?: string[] }',
    search: '{\n/** The page. */\npage: number & g.Default<1>; price: { min: number } }',
    tenant: "{ 'X-Tenant': string }",
    snakeCase: ['{ pageSize: number }', "{ keyCase: 'snake_case' }"],
    nothing: 'void',
  },
  'interface Note { text: string | null; count: number & g.Default<1> }',
);

const info = { title: 'Notes', version: '1' };
const validate = validateRoute({ params: types.path });

const listOperations = (routers: Record<string, object>) =>
  Object.entries(createOpenApiDocument(routers, { info }).paths).map(([path, item]) => `${Object.keys(item)} ${path}`);

test.each<[string | RegExp | string[], string[]]>([
  ['/', ['/a']],
  ['/:id/', ['/a/{id}']],
  ['/*file', ['/a/{file}']],
  ['{/:id{.:format}}', ['/a', '/a/{id}', '/a/{id}.{format}']],
  ['/:"user-id"\\:undo', ['/a/{user-id}:undo']],
  [
    ['/b', '/c'],
    ['/a/b', '/a/c'],
  ],
  [/^\/b$/, []],
])('the path %s has the templates %j', (path, expected) => {
  expect(listOperations({ '/a/': express.Router().get(path, validate) })).toEqual(
    expected.map((each) => `get ${each}`),
  );
});

test('nested routers and route() are listed, and routes without validateRoute are not', () => {
  const notes = express.Router();
  notes
    .route('/:id')
    .all(validate)
    .get(() => {})
    .delete(() => {});
  notes
    .route('/')
    .get(() => {})
    .post(validate);
  const app = express().use('/users/:owner', express.Router().use('/notes', notes));
  expect(listOperations({ '/': app })).toEqual(['get,delete /users/{owner}/notes/{id}', 'post /users/{owner}/notes']);
});

test("a router's validateRoute applies to its later routes under the same path", () => {
  const router = express.Router().get('/admin/before', () => {});
  router.use('/admin', validateRoute({ headers: types.tenant }));
  router.get('/admin/after', () => {}).get('/other', () => {});
  expect(listOperations({ '/api': router })).toEqual(['get /api/admin/after']);
});

test('an operation has its parameters, body and responses, with a component for each direction', () => {
  const options = {
    summary: 'Saves a note',
    operationId: 'saveNote',
    params: types.path,
    query: types.search,
    headers: types.tenant,
    body: types.note,
    response: { '2xx': { ...types.note, description: 'The note.' }, 404: types.nothing },
  };
  const router = express.Router().put('/:owner{/:id}', validateRoute(options));
  const { openapi, paths, components } = createOpenApiDocument({ '/': router }, { info });
  const toContent = (name: string) => ({ 'application/json': { schema: { $ref: `#/components/schemas/${name}` } } });
  expect(openapi).toBe('3.1.0');
  expect(paths['/{owner}']).toMatchObject({ put: { operationId: 'saveNote' } });
  expect(paths['/{owner}/{id}']!.put).toEqual({
    summary: 'Saves a note',
    parameters: [
      { in: 'path', name: 'owner', required: true, schema: { type: 'string' } },
      { in: 'path', name: 'id', required: true, schema: { type: 'number' } },
      { in: 'query', name: 'page', required: false, description: 'The page.', schema: { type: 'number', default: 1 } },
      { in: 'query', name: 'price[min]', required: true, schema: { type: 'number' } },
      { in: 'header', name: 'X-Tenant', required: true, schema: { type: 'string' } },
    ],
    requestBody: { required: true, content: toContent('Note') },
    responses: {
      '2XX': { description: 'The note.', content: toContent('NoteOutput') },
      400: {
        description: expect.any(String),
        content: { ...toContent('BadRequest'), 'text/html': { schema: { type: 'string' } } },
      },
      404: { description: 'Default Response' },
    },
  });
  expect(components.schemas).toMatchObject({
    Note: { required: ['text'], properties: { text: { type: ['string', 'null'] } } },
    NoteOutput: { required: ['text', 'count'] },
  });
});

test("the user's fields are kept, and do not affect another document", () => {
  const routers = { '/': express.Router().post('/', validateRoute({ body: types.optionalNote })) };
  const fields = {
    info,
    servers: [{ url: '/v1' }],
    paths: { '/': { get: {} } },
    components: { schemas: { Note: {} }, securitySchemes: {} },
  };
  const document = createOpenApiDocument(routers, fields);
  expect(document).toMatchObject(fields);
  expect(document.paths['/']!.post).toMatchObject({ requestBody: { required: false } });
  expect(Object.keys(document.components.schemas)).toEqual(['Note_2', 'BadRequest', 'Note']);
  expect(Object.keys(createOpenApiDocument(routers, { info }).components.schemas)).toEqual(['Note', 'BadRequest']);
});

test('parameters and bodies have their serialized names', () => {
  const router = express
    .Router()
    .get('/', validateRoute({ query: types.snakeCase, response: { 200: types.snakeCase } }));
  expect(createOpenApiDocument({ '/': router }, { info }).paths['/']!.get).toMatchObject({
    parameters: [{ name: 'page_size' }],
    responses: { 200: { content: { 'application/json': { schema: { required: ['page_size'] } } } } },
  });
});

test('a value that is not a router throws', () => {
  expect(() => listOperations({ '/a': {} })).toThrow('router or application under "/a"');
});
