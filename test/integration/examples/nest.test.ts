// The example's responses are tested with each of Nest's builders, in hosts/transformer.
import { readdirSync } from 'node:fs';
import { useOldestNest } from '../support/nest-toolchains.js';
import { expectServerToConform } from '../support/openapi/conformance.js';
import { expectValidDocument } from '../support/openapi/document.js';
import { executablePath } from '../support/browser.js';
import type { Project } from '../support/project.js';
import { runServer } from '../support/server.js';
import { executeSwaggerOperations } from '../support/swagger-ui.js';

const { copyExample } = useOldestNest();
let project: Project;

beforeAll(async () => {
  project = copyExample('nest');
  await project.runCommand('npm run build');
});

const CLIENT = `import createClient from 'openapi-fetch';
import type { paths } from './api.js';

const client = createClient<paths>({ baseUrl: process.argv[2] });
const { data: order } = await client.POST('/orders', { body: { email: 'ada@example.com', lines: [{ dish: 'soup' }] } });
const { data: found } = await client.GET('/orders/{id}', { params: { path: { id: order!.id } } });
const count: number = found!.lines[0]!.count;
const { error } = await client.GET('/orders', { params: { query: { size: 101 } } });
console.log(count, error?.issues?.[0]?.path);

export function makeInvalidCalls() {
  // @ts-expect-error
  void client.POST('/orders', { body: { email: 'ada@example.com', lines: [{ dish: 'pie' }] } });
  // @ts-expect-error
  void client.GET('/orders/{id}', { params: { path: { id: '1' } } });
  // @ts-expect-error
  return found!.fraudScore;
}`;

test('the example has no DTO class and no Swagger decorator', () => {
  const source = readdirSync(project.resolvePath('src'))
    .map((file) => project.readFile(`src/${file}`))
    .join('\n');
  expect(source).not.toMatch(/@Api|class (?!\w+(?:Controller|Service|Guard|Module)\b)/);
});

test('the example conforms to its valid document, and a client generated from it compiles and runs', () =>
  runServer(project, async (url) => {
    const document = await (await fetch(`${url}/docs-json`)).json();
    await expectValidDocument(project, document);
    expect(document).toHaveProperty('components.schemas.PageOfOrder');
    // A Nest guard answers the first route before validation. For the second, Express itself rejects a primitive body.
    const counts = await expectServerToConform(document, url, {
      except: ['DELETE /orders/{id}', 'POST /payments/events'],
    });
    expect(counts.operations).toBe(4);

    project.writeFile('client/main.mts', CLIENT);
    await project.runCommand('openapi-typescript openapi.json --default-non-nullable=false --output client/api.d.ts');
    await project.runCommand(
      'tsc --strict --module nodenext --target es2022 --types node --skipLibCheck client/main.mts',
    );
    expect(await project.runCommand(`node client/main.mjs ${url}`)).toBe("1 [ 'size' ]\n");
  }));

(executablePath ? test : test.skip)('each route succeeds from Swagger UI with its prefilled values', () =>
  runServer(project, async (url) => {
    const responses = await executeSwaggerOperations(`${url}/docs`, async (page) => {
      await page.getByRole('button', { name: 'Authorize', exact: true }).click();
      await page.locator('.modal-ux input').fill('staff');
      await page.getByRole('button', { name: 'Apply credentials' }).click();
      await page.locator('.modal-ux .btn-done').click();
    });
    expect(responses).toEqual({
      'POST /orders': expect.stringMatching(/^201[^]*"email": "ada@example.com"/),
      'GET /orders': expect.stringMatching(/^200[^]*"total": 1/),
      'GET /orders/{id}': expect.stringMatching(/^200[^]*"id": 1/),
      'DELETE /orders/{id}': expect.stringMatching(/^204/),
      'POST /orders/{id}/reviews': expect.stringMatching(/^201[^]*"stars"/),
      'POST /payments/events': expect.stringMatching(/^200[^]*"reference": "order-1"/),
    });
  }),
);
