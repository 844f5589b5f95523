import { join } from 'node:path';
import { expectServerToConform } from '../support/openapi/conformance.js';
import { DOCUMENT_TOOLS, expectValidDocument, type Json } from '../support/openapi/document.js';
import { EXAMPLES, TARBALL } from '../support/paths.js';
import { Project } from '../support/project.js';
import { runServer } from '../support/server.js';

const SERVER_ENTRY = 'packages/server/dist/main.js';

// The build fails if a line under `@ts-expect-error` has no type error.
const CLIENT_TYPE_TESTS = `import type { App } from '@expenses/server';
import { hc } from 'hono/client';

const { $post } = hc<App>('').expenses;
const total_cost = { amount: '1', currency: 'EUR' } as const;
const json = { title: 'a', submitter_email: 'a@b.c', total_cost, spent_on: '2027-03-01' };
const response = await $post({ json });
if (response.status === 201) {
  const expense = await response.json();
  const strings: string[] = [expense.id, expense.total_cost.amount, expense.comments[0].replies[0].posted_at];
  // @ts-expect-error
  expense.fraud_score;
  // @ts-expect-error
  expense.comments[0].replies[0].postedAt;
}
// @ts-expect-error
await $post({ json: { ...json, spent_on: 20270301 } });
// @ts-expect-error
await $post({ json: { ...json, total_cost: { amount: 1, currency: 'EUR' } } });
// @ts-expect-error
await $post({ json: { title: 'a', submitterEmail: 'a@b.c', totalCost: total_cost, spentOn: '2027-03-01' } });`;

let project: Project;

// The example has its own installation, since npm must link its workspace packages.
beforeAll(async () => {
  project = Project.fromDirectory(join(EXAMPLES, 'hono'));
  for (const name of ['shared', 'server', 'client'])
    project.replaceText(`packages/${name}/package.json`, '"file:../../../.."', JSON.stringify(TARBALL));
  project.writeFile('package.json', { ...JSON.parse(project.readFile('package.json')), dependencies: DOCUMENT_TOOLS });
  project.writeFile('packages/client/src/type-tests.ts', CLIENT_TYPE_TESTS);
  await project.runCommand('npm install --ignore-scripts');
  await project.runCommand('npm run build');
});

async function fetchJson(url: string, body?: object): Promise<{ status: number; body: Json }> {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(url, body && { method: 'POST', headers, body: JSON.stringify(body) });
  return { status: response.status, body: await response.json() };
}

test('the hc client creates an expense with a thread, which the API returns in snake_case', () =>
  runServer(
    project,
    async (url) => {
      expect(await project.runCommand(`npm run --silent client ${url}`)).toBe(
        'Train to Lyon: 89.90 EUR, due 2027-03-31\n- Is there a receipt?\n  - It is attached.\n',
      );
      const instant = expect.stringMatching(/^\d{4}-.*Z$/);
      const reply = { id: '2', text: 'It is attached.', posted_at: instant, replies: [] };
      const expense = {
        id: '1',
        title: 'Train to Lyon',
        submitter_email: 'ada@example.com',
        total_cost: { amount: '89.9', currency: 'EUR' },
        spent_on: '2027-03-01',
        is_billable: false,
        created_at: instant,
        comments: [{ id: '1', text: 'Is there a receipt?', posted_at: instant, replies: [reply] }],
      };
      expect(await fetchJson(`${url}/expenses?spent_since=2027-03-01`)).toEqual({ status: 200, body: [expense] });
      expect(await fetchJson(`${url}/expenses?spent_since=2027-03-02`)).toEqual({ status: 200, body: [] });
    },
    SERVER_ENTRY,
  ));

test('an invalid request gets 400 with the keys that the client wrote, and none of its values', () =>
  runServer(
    project,
    async (url) => {
      const { status, body } = await fetchJson(`${url}/expenses`, {
        title: '',
        submitter_email: 'hunter2',
        total_cost: { amount: '1.999', currency: 'EUR' },
        spent_on: '2027-02-30',
      });
      expect(status).toBe(400);
      expect(Object.keys(body.field_errors)).toEqual(['title', 'submitter_email', 'total_cost.amount', 'spent_on']);
      expect(body.field_errors.title).toEqual(['Give the expense a title']);
      expect(JSON.stringify(body)).not.toContain('hunter2');
      expect((await fetchJson(`${url}/expenses?page_size=0`)).body.field_errors).toEqual({
        page_size: ['expected at least 1'],
      });
    },
    SERVER_ENTRY,
  ));

test('the OpenAPI document passes swagger-parser, and the server conforms to it', () =>
  runServer(
    project,
    async (url) => {
      const { body: document } = await fetchJson(`${url}/openapi.json`);
      await expectValidDocument(project, document);
      const counts = await expectServerToConform(document, url);
      expect(counts.operations).toBe(4);
      expect(Math.min(counts.allowed, counts.forbidden)).toBeGreaterThan(20);
    },
    SERVER_ENTRY,
  ));
