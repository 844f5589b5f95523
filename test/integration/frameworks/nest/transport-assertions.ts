// Assertions for microservices, WebSockets, GraphQL, custom parameter decorators and streams.
import { once } from 'node:events';
import type { Project } from '../../support/project.js';
import { runServer } from '../../support/server.js';

const VALID = { name: 'ab', isAdmin: true };
const INVALID = { name: 'a' };
const PARSED = { name: 'ab' };
const ISSUES = [{ code: 'constraint', constraint: { name: 'minLength' } }];

async function fetchJson(url: string, body?: object, headers?: object) {
  const init = { method: body ? 'POST' : 'GET', headers: { 'content-type': 'application/json', ...headers } };
  return (await fetch(url, { ...init, body: body && JSON.stringify(body) })).json();
}

async function sendSocketMessage(url: string, event: string, data: object) {
  const socket = new WebSocket(url.replace('http', 'ws'));
  await once(socket, 'open');
  socket.send(JSON.stringify({ event, data }));
  const [message] = await once(socket, 'message');
  socket.close();
  return JSON.parse(message.data);
}

async function expectCheckedMessages(url: string) {
  const relayMessage = (pattern: string, payload: object) =>
    fetchJson(`${url}/relay/${pattern}?${new URLSearchParams({ payload: JSON.stringify(payload) })}`);
  for (const pattern of ['decorated', 'keyed', 'undecorated', 'custom', 'inherited']) {
    expect([pattern, await relayMessage(pattern, VALID)]).toEqual([pattern, PARSED]);
    expect([pattern, await relayMessage(pattern, INVALID)]).toMatchObject([
      pattern,
      { status: 'error', issues: ISSUES },
    ]);
  }
  expect(await relayMessage('row', {})).toEqual({ name: 'row' });

  for (const event of ['decorated', 'undecorated']) {
    expect([event, await sendSocketMessage(url, event, VALID)]).toEqual([event, PARSED]);
    expect(await sendSocketMessage(url, event, INVALID)).toMatchObject({
      event: 'exception',
      data: { issues: ISSUES },
    });
  }
  expect(await sendSocketMessage(url, 'row', {})).toEqual({ name: 'row' });
}

async function expectCheckedArguments(url: string) {
  for (const field of ['scalar(name: NAME)', 'input(item: { name: NAME })', 'whole(name: NAME)']) {
    const sendQuery = (name: string) =>
      fetchJson(`${url}/graphql`, { query: `{ name: ${field.replace('NAME', `"${name}"`)} }` });
    expect(await sendQuery('ab')).toEqual({ data: PARSED });
    expect(await sendQuery('a')).toMatchObject({
      data: null,
      errors: [{ extensions: { originalError: { issues: ISSUES } } }],
    });
  }
}

async function expectCheckedRequests(url: string) {
  for (const path of ['custom', 'applied']) {
    expect(await fetchJson(`${url}/inputs/${path}`, VALID)).toEqual(PARSED);
    expect(await fetchJson(`${url}/inputs/${path}`, INVALID)).toMatchObject({ statusCode: 400, issues: ISSUES });
  }
  expect(await fetchJson(`${url}/inputs/cookie`, undefined, { cookie: 'count=2' })).toEqual({ count: 2 });
  expect(await fetchJson(`${url}/inputs/cookie`, undefined, { cookie: 'count=0' })).toMatchObject({ statusCode: 400 });
  expect(await fetchJson(`${url}/host/number`)).toEqual({ octet: 1 });
  expect(await fetchJson(`${url}/host/name`)).toMatchObject({ statusCode: 400, issues: ISSUES });

  expect(await fetchJson(`${url}/inputs/typed-stream`)).toEqual({ name: 'row' });
  expect(await fetchJson(`${url}/inputs/object-stream`)).toMatchObject({ statusCode: 500 });

  const account = { name: 'Ada', cardNumber: 'masked' };
  expect(await fetchJson(`${url}/inputs/accounts`)).toEqual({ owner: account, rows: [account], members: [account] });
}

/** `project` must have been built with the `nest-transports` fixture. */
export async function expectCheckedTransports(project: Project) {
  project.writeFile('dist/main.js', "require('./transports/main.js');");
  await runServer(project, async (url) => {
    await expectCheckedMessages(url);
    await expectCheckedArguments(url);
    await expectCheckedRequests(url);
  });
  const output = await project.runFailingCommand('node dist/main.js --strict');
  expect(output.match(/\w+\.\w+: its .*/g)).toEqual(['WrappedGateway.receive: its payload']);
}
