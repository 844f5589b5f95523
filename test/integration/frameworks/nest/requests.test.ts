// The example is tested with each of Nest's builders on TypeScript 6, in hosts/transformer.
import { useNewestNest, useOldestNest } from '../../support/nest-toolchains.js';
import type { Project } from '../../support/project.js';
import { runServer } from '../../support/server.js';

async function expectParsedRequests(url: string) {
  async function sendRequest(path: string, body?: string) {
    const headers = body ? { 'content-type': 'application/json' } : undefined;
    const response = await fetch(url + path, {
      method: body === undefined ? 'GET' : 'POST',
      headers,
      body: body || null,
    });
    return [response.status, await response.json()];
  }
  const createBadRequest = (...path: PropertyKey[]) => [400, { issues: [{ path }] }];

  expect(await sendRequest('/inherited', '{"name":"a","isAdmin":true}')).toEqual([201, { name: 'a' }]);
  expect(await sendRequest('/user', '{"user":{"name":"a","isAdmin":true}}')).toEqual([201, { name: 'a' }]);
  expect(await sendRequest('/raw', '{"a":1}')).toEqual([201, { body: { a: 1 } }]);
  expect(await sendRequest('/settings', '')).toEqual([201, { size: 1 }]);
  expect(await sendRequest('/inherited', '')).toMatchObject(createBadRequest('name'));
  expect(await sendRequest('/settings', '{"size":1e999}')).toMatchObject(createBadRequest('size'));
  expect(await sendRequest('/names?alias=b', '{"names":["a"],"more":1}')).toEqual([201, { names: ['a'], alias: 'b' }]);
  expect(await sendRequest('/names', '{"names":["a","taken"]}')).toMatchObject(createBadRequest('names', 1));
  expect(await sendRequest('/names?alias=taken', '{"names":[]}')).toMatchObject(createBadRequest('alias'));
  expect(await sendRequest('/shelves/7')).toEqual([200, { id: 7, sort: 'asc' }]);
  expect(await sendRequest('/shelves/7?sort=desc&price=2')).toEqual([200, { id: 7, sort: 'desc', price: 2 }]);
  expect(await sendRequest('/shelves/7?price=abc')).toMatchObject(createBadRequest('price'));

  const [status, response] = await sendRequest('/lists', JSON.stringify({ ['k'.repeat(99_000)]: Array(100).fill('') }));
  expect(status).toBe(400);
  expect(JSON.stringify(response).length).toBeLessThan(64_000);
}

/** The requests share connections, which would expose a coercion mode that leaked from one request to another. */
async function expectParsedForms(url: string) {
  async function postBody(path: string, body: string) {
    const type = body.startsWith('{') ? 'application/json' : 'application/x-www-form-urlencoded';
    const response = await fetch(url + path, { method: 'POST', headers: { 'content-type': type }, body });
    return response.ok ? response.json() : response.status;
  }
  const form = { guests: 2, terrace: false, dishes: ['soup'], address: { zip: 10115 } };
  const cases = [
    ['/form', 'guests=2&dishes=soup&address[zip]=10115&isAdmin=1', form],
    ['/form', JSON.stringify({ ...form, guests: '2' }), 400],
    ['/form', 'guests=two&address[zip]=1', 400],
    ['/form-field', 'guests=2', { guests: 2 }],
    ['/form-field', '{"guests":"2"}', 400],
  ] as const;
  const expected = cases.map(([, , response]) => response);
  const sequential = [];
  for (const [path, body] of cases) sequential.push(await postBody(path, body));
  expect(sequential).toEqual(expected);
  expect(await Promise.all(cases.map(([path, body]) => postBody(path, body)))).toEqual(expected);
}

async function expectCheckedApplication(project: Project) {
  await runServer(project, async (urls) => {
    const [express, fastify] = urls.split(' ');
    await expectParsedRequests(express!);
    await expectParsedRequests(fastify!);
    await expectParsedForms(express!);
    await expectParsedForms(fastify!);
  });
  const output = await project.runFailingCommand('node dist/main.js --strict');
  expect(output.match(/\w+\.\w+: parameter.*/g)).toEqual(['HiddenController.create: parameter 1, from Body']);
}

describe('the oldest Nest, on TypeScript 5', () => {
  const { createFixtureProject } = useOldestNest();

  test("parses requests under Express and Fastify, and Swagger's plugin emits the same code in either order", async () => {
    const project = createFixtureProject('nest');
    const plugins = ['guardsmith/nest', { name: '@nestjs/swagger', options: { introspectComments: true } }];
    const outputs: string[][] = [];
    for (const order of [[...plugins].reverse(), plugins]) {
      project.writeFile('nest-cli.json', { compilerOptions: { plugins: order } });
      await project.runCommand('nest build');
      outputs.push(project.readFile('dist/shop.controller.js').split('\n').sort());
    }
    expect(outputs[1]).toEqual(outputs[0]);
    expect(outputs[0]!.join()).toMatch(/ApiOperation\(\{ summary: "Lists a shelf."[^]*ApiQuery\(\{ name: "price"/);
    await expectCheckedApplication(project);
  });

  test('fails at start-up if a parameter with a compile error was emitted anyway', async () => {
    const project = createFixtureProject('nest');
    project.replaceText(
      'src/shop.controller.ts',
      'Record<string, number[]>',
      "number & import('guardsmith').MinLength<1>",
    );
    project.writeFile(
      'emit.js',
      `const ts = require('typescript');
const { options, fileNames } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', {}, ts.sys);
const program = ts.createProgram(fileNames, options);
const before = [require('guardsmith/transformer').default(program, {}, { addDiagnostic() {} })];
program.emit(undefined, undefined, undefined, false, { before });`,
    );
    await project.runCommand('node emit.js');
    expect(await project.runFailingCommand('node dist/main.js')).toMatch(/guardsmith: .*MinLength/);
  });
});

describe('the newest Nest, on TypeScript 7', () => {
  const { createFixtureProject } = useNewestNest();

  test("parses requests under Express and Fastify, with pipes in the decorator's options", async () => {
    const project = createFixtureProject('nest');
    project.replaceText('src/shop.controller.ts', "'user', Pipes.fill", "'user', { pipes: [Pipes.fill] }");
    project.replaceText('src/shop.controller.ts', 'settings(@Body()', 'settings(@Body({ pipes: [] })');
    await project.runCommand('guardsmith build');
    await expectCheckedApplication(project);
  });

  test('fails at start-up after plain tsc or with `controllers: false`, and fails to build with the option unset', async () => {
    const project = createFixtureProject('nest');
    await project.runCommand('tsc');
    expect(await project.runFailingCommand('node dist/main.js')).toMatch(
      /this build skipped guardsmith[^]*guardsmith\/nest/,
    );

    project.writeFile('package.json', { type: 'commonjs' });
    expect(await project.runFailingCommand('guardsmith build')).toMatch(/error TS90028: .*"controllers": true/);

    project.writeFile('package.json', { type: 'commonjs', guardsmith: { controllers: false } });
    await project.runCommand('guardsmith build');
    expect(await project.runFailingCommand('node dist/main.js')).toMatch(
      /ShopController.shelf: parameter 3[^]*"controllers": true/,
    );
  });
});
