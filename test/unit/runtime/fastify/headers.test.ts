import type { FastifyRequest, RouteShorthandOptions } from 'fastify';
import { createApp, compileSchemas } from './create-app.js';

const types = compileSchemas({
  strings: "{ 'x-user-id'?: string }",
  converted: "{ 'x-user-id'?: string; 'x-limit': number }",
  capitalized: "{ 'X-User-Id'?: string; 'x-limit': number }",
  forwarded: "{ 'x-forwarded-for': string[] }",
  prefixed: '{ [name: `x-count-${string}`]: number }',
  capitalizedPrefix: '{ [name: `X-Count-${string}`]: number }',
});

const CLIENT_HEADERS = { 'x-user-id': 'client', 'x-limit': '5' };

async function receiveRequest(route: RouteShorthandOptions, headers: object = CLIENT_HEADERS) {
  let received!: FastifyRequest;
  const { app } = await createApp((app) => app.get('/', route, (request) => ((received = request), {})), {
    trustProxy: true,
  });
  expect((await app.inject({ url: '/', headers: { ...headers } })).statusCode).toBe(200);
  return received;
}

const EDITS: Record<string, [edit: (request: FastifyRequest) => unknown, expected: string | undefined]> = {
  'sets a header': [(request) => (request.headers['x-user-id'] = 'verified'), 'verified'],
  'deletes a header': [(request) => delete request.headers['x-user-id'], undefined],
  'sets a raw header': [(request) => (request.raw.headers['x-user-id'] = 'verified'), 'verified'],
  'deletes a raw header': [(request) => delete request.raw.headers['x-user-id'], undefined],
  'assigns request.headers': [(request) => (request.headers = { 'x-user-id': 'verified' }), 'verified'],
};

describe.each(['strings', 'converted', 'capitalized'])('with the headers type "%s"', (typeName) => {
  test.each(Object.keys(EDITS))('the edit persists when a hook %s', async (editName) => {
    const [edit, expected] = EDITS[editName]!;
    for (const hookName of ['onRequest', 'preValidation', 'preHandler']) {
      const hook = async (request: FastifyRequest) => void edit(request);
      const { headers } = await receiveRequest({ schema: { headers: types[typeName] }, [hookName]: hook });
      expect([hookName, headers['x-user-id']]).toEqual([hookName, expected]);
      expect(Object.values(headers)).not.toContain('client');
      expect(headers['x-limit']).toBe(typeName === 'strings' ? '5' : 5);
      if (typeName === 'capitalized') expect(headers['X-User-Id']).toBe(expected);
    }
  });

  test('an edit persists after an earlier hook has assigned request.headers', async () => {
    const { headers } = await receiveRequest({
      schema: { headers: types[typeName] },
      onRequest: async (request) => void (request.headers = { 'x-trace': 'abc' }),
      preHandler: async (request) => void (request.headers['x-user-id'] = 'verified'),
    });
    expect({ ...headers }).toMatchObject({ 'x-trace': 'abc', 'x-user-id': 'verified' });
  });
});

test.each(['onRequest', 'preHandler'])(
  'a header that %s sets under its declared name has priority',
  async (hookName) => {
    const hook = async (request: FastifyRequest) => void (request.headers['X-User-Id'] = 'verified');
    const { headers, raw } = await receiveRequest({ schema: { headers: types.capitalized }, [hookName]: hook });
    expect([headers['X-User-Id'], headers['x-user-id'], raw.headers['x-user-id']]).toEqual(Array(3).fill('verified'));
  },
);

test('raw headers keep their strings, so request.ip is still correct', async () => {
  const request = await receiveRequest(
    { schema: { headers: types.forwarded } },
    { 'x-forwarded-for': '192.0.2.1, 192.0.2.2' },
  );
  expect(request.headers['x-forwarded-for']).toEqual(['192.0.2.1', '192.0.2.2']);
  expect([request.raw.headers['x-forwarded-for'], request.ip]).toEqual(['192.0.2.1, 192.0.2.2', '192.0.2.1']);
});

test('headers under an index signature are converted', async () => {
  const { headers } = await receiveRequest({ schema: { headers: types.prefixed } }, { 'X-Count-Rows': '3' });
  expect(headers['x-count-rows']).toBe(3);
});

test('an index signature that no lower-case name can match fails at start-up', async () => {
  await expect(receiveRequest({ schema: { headers: types.capitalizedPrefix } })).rejects.toThrow(/in lower case/);
});
