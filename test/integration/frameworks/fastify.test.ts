// Tests that require @fastify/swagger or the tarball. The plugin's other behavior has unit tests.
import { expectServerToConform } from '../support/openapi/conformance.js';
import { DOCUMENT_TOOLS, expectValidDocument, type Json } from '../support/openapi/document.js';
import { executablePath } from '../support/browser.js';
import type { Project } from '../support/project.js';
import { runServer } from '../support/server.js';
import { executeSwaggerOperations } from '../support/swagger-ui.js';
import { useToolchain } from '../support/toolchain.js';

const copyExample = useToolchain(['express', 'fastify'], DOCUMENT_TOOLS);
const fetchJson = async (url: string): Promise<Json> => (await fetch(url)).json();

let exampleProject: Project;

beforeAll(async () => {
  exampleProject = copyExample('fastify');
  await exampleProject.runCommand('npm run build');
});

(executablePath ? test : test.skip)(
  'each route of the example succeeds from Swagger UI with its prefilled values',
  () =>
    runServer(exampleProject, async (url) => {
      expect(await executeSwaggerOperations(`${url}/docs`)).toEqual({
        'POST /members': expect.stringMatching(/^201[^]*"name": "Ada"/),
        'GET /members': expect.stringMatching(/^200[^]*"name": "Ada"/),
        'GET /members/{id}': expect.stringMatching(/^200[^]*"name": "Ada"/),
      });
    }),
);

test('the example strips undeclared response keys, awaits its async refinement, and conforms to its document', async () => {
  await runServer(exampleProject, async (url) => {
    const document = await fetchJson(`${url}/docs/json`);
    await expectValidDocument(exampleProject, document);
    expect(Object.keys(document.components.schemas)).toEqual(expect.arrayContaining(['Member', 'NewMember']));
    expect(await (await fetch(`${url}/docs`)).text()).toContain('swagger-ui');

    const body = JSON.stringify({ name: 'Ada', email: 'ada@example.com' });
    const postMember = () =>
      fetch(`${url}/members`, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
    expect(await (await postMember()).json()).toEqual({
      id: 1,
      name: 'Ada',
      plan: 'free',
      joinedAt: expect.any(String),
    });
    expect(await (await postMember()).json()).toMatchObject({
      statusCode: 400,
      issues: [{ path: ['email'], message: 'That address is taken' }],
    });

    // The document cannot express which addresses are taken.
    const counts = await expectServerToConform(document, url, { except: ['POST /members'] });
    expect(counts.operations).toBe(2);
  });
});

describe('the fixture with each kind of route', () => {
  let project: Project;

  beforeAll(async () => {
    project = copyExample();
    project.addFixture('fastify');
    await project.runCommand('guardsmith build');
  });

  test.each(['3.0', '3.1'])('conforms to its valid OpenAPI %s document', (version) =>
    runServer(project, async (url) => {
      const document = await fetchJson(`${url}/${version}/document`);
      await expectValidDocument(project, document);
      const counts = await expectServerToConform(document, url, { nearMisses: 120 });
      // The application's `transform` hides the other routes.
      expect(counts.operations).toBe(8);
      expect(Math.min(counts.allowed, counts.forbidden)).toBeGreaterThan(50);

      const { get, post, delete: remove } = document.paths[`/${version}/orders`];
      expect(get.parameters.map(({ name, required }: Json) => name + (required ? '' : '?')).join(' ')).toBe(
        'page? ids? price[min]? price[max]? since? open X-Tenant x-mode?',
      );
      expect(get.parameters[0].description).toBe('The page number, starting at 1.');
      expect(get.responses[200].description).toBe('The matching orders.');
      expect(remove.responses[204].content).toBeUndefined();
      // A property with a default is optional in a request and required in a response.
      const getRequiredKeys = ({ content }: Json) =>
        document.components.schemas[content['application/json'].schema.$ref.split('/').pop()].required;
      expect(getRequiredKeys(post.requestBody)).not.toContain('count');
      expect(getRequiredKeys(post.responses[201])).toContain('count');
      expect(await (await fetch(`${url}/${version}/document.yaml`)).text()).toContain('last4:');
    }),
  );

  test('accepts an ES module schema in the CommonJS plugin', async () => {
    project.writeFile(
      'mixed.mjs',
      `import { createRequire } from 'node:module';
import Fastify from 'fastify';
import { parseTsType } from 'guardsmith/dynamic';
const app = Fastify();
await app.register(createRequire(import.meta.url)('guardsmith/fastify'));
const schema = parseTsType('{ id: number }');
app.post('/', { schema: { body: schema, response: { 200: schema } } }, ({ body }) => ({ ...body, secret: 1 }));
for (const id of [1, 'a']) {
  const reply = (await app.inject({ method: 'POST', url: '/', body: { id } })).json();
  console.log(JSON.stringify(reply.issues?.[0].path ?? reply));
}`,
    );
    expect(await project.runCommand('node mixed.mjs')).toBe('{"id":1}\n["id"]\n');
  });
});
