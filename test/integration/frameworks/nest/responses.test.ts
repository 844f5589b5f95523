// The options `responses` and `openapi`, with Nest and @nestjs/swagger.
import { useNewestNest, useOldestNest } from '../../support/nest-toolchains.js';
import { expectCheckedTransports } from './transport-assertions.js';
import { expectServerToConform } from '../../support/openapi/conformance.js';
import { expectValidDocument, type Json } from '../../support/openapi/document.js';
import type { Project } from '../../support/project.js';
import { runServer } from '../../support/server.js';

const USER = { id: 1, name: 'Ada', role: 'admin', joined: '1970-01-01T00:00:00.000Z', points: '5', boss: null };
const JSON_TYPE = 'application/json';

/** The status, media type and body of each route. */
const EXPECTED_RESPONSES: Record<string, [number, string | undefined, unknown]> = {
  'GET /results/plain': [200, JSON_TYPE, USER],
  'GET /results/promise': [200, JSON_TYPE, { items: [USER] }],
  'GET /results/tags': [200, JSON_TYPE, { items: [{ label: 'a' }] }],
  'GET /results/observable': [200, JSON_TYPE, USER],
  'GET /results/promised-observable': [200, JSON_TYPE, [USER]],
  'GET /results/thenable': [200, JSON_TYPE, USER],
  'GET /results/wrapped': [200, JSON_TYPE, { id: 1 }],
  'GET /results/direct': [200, JSON_TYPE, { year: 1970 }],
  'GET /results/enveloped': [200, JSON_TYPE, { data: USER }],
  'GET /results/enveloped-null': [200, JSON_TYPE, { data: null }],
  'GET /results/null': [200, JSON_TYPE, null],
  'GET /results/undefined': [200, undefined, ''],
  'GET /results/present': [200, JSON_TYPE, USER],
  'GET /results/number': [200, JSON_TYPE, 5],
  'GET /results/text': [200, expect.stringMatching(/^text\//), 'abc'],
  'GET /results/unknown': [200, JSON_TYPE, { a: 1 }],
  'POST /results/void': [201, undefined, ''],
  'DELETE /results/gone': [204, undefined, ''],
  'POST /results/accepted': [202, JSON_TYPE, [1, 2]],
  'GET /results/file': [200, 'text/csv', 'a,b'],
  'GET /results/bytes': [200, 'application/octet-stream', 'abc'],
  'GET /results/stream': [200, 'application/octet-stream', 'ab'],
  'GET /results/events': [200, 'text/event-stream', expect.stringContaining('data: {"name":"Ada"}\n')],
  'GET /results/itself': [200, JSON_TYPE, { own: true }],
  'GET /results/passthrough': [200, JSON_TYPE, USER],
  'GET /teams/a/all-headers': [200, JSON_TYPE, { isSame: true }],
  'GET /users': [200, JSON_TYPE, { items: [USER] }],
  'GET /users/count': [200, JSON_TYPE, { count: 1 }],
  'GET /users/1': [200, JSON_TYPE, USER],
  'GET /tags/1': [200, JSON_TYPE, { label: 'a' }],
  'GET /admins/1': [200, JSON_TYPE, USER],
  'GET /hidden/1': [500, JSON_TYPE, { statusCode: 500, message: 'Internal server error' }],
};

const INVALID_RESULT_ISSUES = {
  field: 'items[0].id: expected number, got string',
  key: 'SECRET: expected a finite number',
  tag: 'expected at most 3 characters',
  observed: 'expected at most 3 characters',
  absent: 'expected User, got undefined',
  file: 'Expected a file or a stream',
};

/**
 * Routes that the document does not describe exactly: an interceptor wraps the first two, and the user documents the
 * last.
 */
const UNDOCUMENTED_ROUTES = [
  ...['enveloped', 'enveloped-null', 'undefined', 'lines'].map((name) => `GET /results/${name}`),
  ...Object.keys(INVALID_RESULT_ISSUES).map((name) => `GET /wrong/${name}`),
  ...['GET /hidden', 'GET /hidden/{id}', 'POST /hidden', 'POST /uploads', 'POST /decorated/shapes'],
];

async function sendRequest(url: string, route: string, init?: RequestInit) {
  const [method, path] = route.split(' ');
  const response = await fetch(url + path!, { method, ...init });
  const type = response.headers.get('content-type')?.replace(/;.*/, '');
  return [response.status, type, await (type === JSON_TYPE ? response.json() : response.text())] as [
    number,
    string,
    Json,
  ];
}

const createJsonRequest = (body: object) => ({ headers: { 'content-type': JSON_TYPE }, body: JSON.stringify(body) });

async function expectSerializedResponses(url: string) {
  const responses: Record<string, unknown> = {};
  for (const route of Object.keys(EXPECTED_RESPONSES)) responses[route] = await sendRequest(url, route);
  expect(responses).toEqual(EXPECTED_RESPONSES);

  for (const [name, issue] of Object.entries(INVALID_RESULT_ISSUES)) {
    await sendRequest(url, 'GET /log');
    const [status, , body] = await sendRequest(url, `GET /wrong/${name}`);
    expect([status, body.message]).toEqual([500, 'Internal server error']);
    expect(JSON.stringify(body)).not.toMatch(/SECRET|expected/);
    expect((await sendRequest(url, 'GET /log'))[2]).toEqual([expect.stringContaining(issue)]);
  }
}

async function expectParsedRequests(url: string) {
  const trace = '123e4567-e89b-42d3-a456-426614174000';
  const fetchBody = async (route: string, init: RequestInit) => (await sendRequest(url, route, init))[2];
  expect(await fetchBody('GET /teams/a/header', { headers: { 'x-trace': trace, 'x-retries': '2' } })).toEqual({
    trace,
    retries: 2,
  });
  expect(await fetchBody('GET /teams/a/headers', { headers: { 'x-tenant': 'guest' } })).toEqual({
    'X-Tenant': 'guest',
  });
  expect(await fetchBody('POST /tags', createJsonRequest({ label: 'a', more: 1 }))).toEqual({ input: { label: 'a' } });
  expect(await fetchBody('POST /admins', createJsonRequest({ name: 'a' }))).toMatchObject({
    issues: [{ path: ['joined'] }],
  });
}

function expectDescribedRoutes({ paths, components: { schemas } }: Json) {
  const createReference = (name: string) => ({ $ref: `#/components/schemas/${name}` });
  const createContent = (schema: object) => ({ content: { [JSON_TYPE]: { schema } } });
  expect(paths['/results/plain'].get).toMatchObject({
    summary: 'Finds the user.',
    description: 'There is only one.',
    deprecated: true,
    responses: {
      200: { description: 'The user.', ...createContent(createReference('User')) },
      404: { description: 'There is none.' },
    },
  });
  expect(schemas.User).toMatchObject({
    description: 'Someone who can sign in.',
    properties: { name: { description: 'The display name.', example: 'Ada' } },
  });
  expect(paths['/teams/{team}/shelves/{id}'].get.parameters).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ name: 'team', in: 'path' }),
      expect.objectContaining({ name: 'id', description: 'The shelf ID.' }),
      expect.objectContaining({ name: 'role', description: 'The role of the caller.', required: false }),
    ]),
  );
  expect(paths['/teams/{team}/all-headers'].get.parameters).toMatchObject([{ name: 'team' }]);
  expect(paths['/tags'].get.responses[200]).toMatchObject(createContent(createReference('PageOfTag')));
  expect(Object.keys(schemas).sort().join(' ')).toBe(
    'BadRequest Line Note PageOfTag PageOfUser Role Search Settings SettingsInput Tag Tag_2 User',
  );
  expect(paths['/uploads'].post.requestBody.content['multipart/form-data'].schema.properties).toEqual({
    width: { type: 'number' },
    photo: { type: 'string', format: 'binary' },
  });

  const userContent = createContent({ type: 'object', title: 'From a decorator' });
  expect(paths['/decorated/shapes'].post).toMatchObject({
    summary: 'From a decorator.',
    parameters: [{ schema: { type: 'string' } }],
    requestBody: userContent,
    responses: { 201: userContent, 400: { description: 'From the class decorator.' }, 409: { description: 'Taken.' } },
  });
  expect(paths['/decorated/words'].get).toMatchObject({
    summary: 'From JSDoc.',
    operationId: 'words',
    parameters: [{ description: 'From a decorator.', schema: { type: 'integer' } }],
    responses: { 200: { description: 'From a decorator.', ...createContent(createReference('Note')) } },
  });
  expect(schemas.Note.properties).toEqual({
    text: { type: 'string', description: 'From a decorator.', example: 'Buy milk' },
    stars: { type: 'integer' },
    shade: { type: 'string', format: 'color' },
  });
}

/** `version` is the OpenAPI version that the Fastify application is tested against. Express is tested against 3.0. */
async function expectCheckedApi(project: Project, version: string, runExtraChecks?: (url: string) => Promise<void>) {
  await runServer(project, async (urls) => {
    const [express, fastify] = urls.split(' ') as [string, string];
    for (const [url, documentVersion] of [
      [express, '3.0.0'],
      [fastify, version],
    ] as const) {
      const [, , document] = await sendRequest(url, `GET /openapi/${documentVersion}`);
      expect((await sendRequest(url, 'GET /log'))[2]).toEqual([]);
      await expectValidDocument(project, document);
      if (url === express) expectDescribedRoutes(document);
      await expectSerializedResponses(url);
      await expectParsedRequests(url);
      const counts = await expectServerToConform(document, url, { except: UNDOCUMENTED_ROUTES });
      expect(Math.min(counts.allowed, counts.forbidden)).toBeGreaterThan(100);
      await runExtraChecks?.(url);
    }
    const form = new FormData();
    form.append('width', '640');
    form.append('photo', new File(['abc'], 'a.png'));
    expect(await sendRequest(express, 'POST /uploads', { body: form })).toEqual([
      201,
      JSON_TYPE,
      { width: 640, size: 3 },
    ]);
  });
  const output = await project.runFailingCommand('node dist/main.js --strict');
  expect(output.match(/(?<= )Hidden\.\w+: .*/g)).toEqual([
    'Hidden.create: parameter 1, from Body',
    ...['list', 'create', 'find'].map((name) => `Hidden.${name}: its result`),
  ]);
}

describe('the oldest Nest, on TypeScript 5', () => {
  const { createFixtureProject } = useOldestNest();

  test('serializes responses and conforms to its document, under Express and Fastify', async () => {
    const project = createFixtureProject('nest-api');
    project.writeFile('nest-cli.json', { compilerOptions: { plugins: ['guardsmith/nest'] } });
    await project.runCommand('nest build');
    await expectCheckedApi(project, '3.0.0');
  });
});

describe('the newest Nest, on TypeScript 7', () => {
  const { createFixtureProject } = useNewestNest();

  test('conforms to OpenAPI 3.0 and 3.1 documents, serializes stream items, and validates the other transports', async () => {
    const project = createFixtureProject('nest-api', 'nest-transports');
    await project.runCommand('guardsmith build');
    await expectCheckedApi(project, '3.1.0', async (url) =>
      expect(await sendRequest(url, 'GET /results/lines')).toEqual([
        200,
        'application/x-ndjson',
        '{"id":1}\n{"id":1}\n',
      ]),
    );
    await expectCheckedTransports(project);
  });

  test("resolves the references of a schema that is passed to Nest's and Swagger's own decorators", async () => {
    const project = createFixtureProject('nest-api');
    project.writeFile('package.json', { type: 'commonjs' });
    project.writeFile('tsconfig.json', { ...JSON.parse(project.readFile('tsconfig.json')), include: ['src/main.ts'] });
    project.writeFile(
      'src/main.ts',
      `import { Body, Controller, Module, Post, StandardSchemaValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ApiCreatedResponse, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { schemaFor } from 'guardsmith';
import type { Page, Settings, Tag } from './types';
@Controller() class Api {
  @Post('settings') @ApiCreatedResponse({ standardSchema: schemaFor<Page<Tag>>() })
  save(@Body({ schema: schemaFor<Settings>() }) settings: Settings): Page<Tag> { return { items: settings.tags }; }
}
@Module({ controllers: [Api] }) class AppModule {}
void NestFactory.create(AppModule, { logger: false }).then(async (app) => {
  app.useGlobalPipes(new StandardSchemaValidationPipe());
  SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, new DocumentBuilder().build()));
  await app.listen(0, '127.0.0.1');
  console.log('Listening on', await app.getUrl());
});`,
    );
    await project.runCommand('guardsmith build');
    await runServer(project, async (url) => {
      const [, , document] = await sendRequest(url, 'GET /docs-json');
      expect(document.components.schemas.Tag).toMatchObject({ required: ['label'] });
      await expectValidDocument(project, document);
      document.paths['/settings'].post.responses[400] = {};
      expect((await expectServerToConform(document, url)).forbidden).toBeGreaterThan(10);
    });
  });
});
