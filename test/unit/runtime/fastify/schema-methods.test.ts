import type { FastifyInstance, FastifyReply, FastifyRequest, InjectOptions } from 'fastify';
import guardsmith from '../../../../src/fastify.js';
import { createApp, compileSchemas } from './create-app.js';

const types = compileSchemas(
  {
    user: '{ id: number & g.Minimum<1> }',
    string: 'string',
    headers: "{ 'X-Ids'?: number[] }",
    signup: '{ name: string & g.SatisfiesAsync<typeof isFree> }',
  },
  'async function isFree(name: string) { return name !== ""; }',
);

const ROW = { id: 1, password: 'hunter2' };
const JSON_SCHEMA = { type: 'object', properties: { id: { type: 'integer' } }, required: ['id'] };

/** Returns the result of `call` inside a handler, or throws its error. */
async function callInHandler<Value>(
  schema: object | undefined,
  call: (request: FastifyRequest, reply: FastifyReply) => Value,
  options: InjectOptions = {},
  setUp?: (app: FastifyInstance) => unknown,
) {
  let outcome!: Promise<Value>;
  const { app } = await createApp((app) => {
    setUp?.(app);
    // A second registration in an inner scope must not override the methods again.
    app.register(async (scope) => {
      await scope.register(guardsmith);
      scope.post('/', { schema }, async (request, reply) => {
        await (outcome = Promise.try(call, request, reply)).catch(() => undefined);
        return reply.code(204).send();
      });
    });
  });
  await app.inject({ method: 'POST', url: '/', body: { id: 1 }, ...options });
  return outcome;
}

describe('serialization methods', () => {
  const content = { 'application/json': { schema: types.user } };

  test.each<[string, (reply: FastifyReply, row: Record<string, unknown>) => unknown]>([
    ['serialize', (reply, row) => reply.serialize(row)],
    ['serializeInput by status', (reply, row) => reply.serializeInput(row, '200')],
    ['serializeInput by status and media type', (reply, row) => reply.serializeInput(row, '200', 'application/json')],
    ['serializeInput by schema', (reply, row) => reply.serializeInput(row, types.user)],
    ['serializeInput by schema and status', (reply, row) => reply.serializeInput(row, {}, '200')],
    ['getSerializationFunction', (reply, row) => reply.getSerializationFunction('200')!(row)],
    ['compileSerializationSchema', (reply, row) => reply.compileSerializationSchema(types.user)(row)],
  ])('%s writes only declared keys, and throws for an invalid value', async (_, serialize) => {
    for (const schema of [types.user, { content }]) {
      const route = { response: { 200: schema } };
      expect(await callInHandler(route, (_, reply) => serialize(reply, ROW))).toBe('{"id":1}');
      await expect(callInHandler(route, (_, reply) => serialize(reply, { id: 0 }))).rejects.toThrow(/at least 1/);
    }
  });

  test("serialize passes no undeclared key to the application's or the reply's serializer", async () => {
    const route = { response: { 200: types.user } };
    const setUp = (app: FastifyInstance) => app.setReplySerializer((value) => JSON.stringify(value));
    expect(await callInHandler(route, (_, reply) => reply.serialize(ROW), {}, setUp)).toBe('{"id":1}');
    const toCsv = (row: object) => Object.values(row).join();
    expect(await callInHandler(route, (_, reply) => reply.type('text/csv').serializer(toCsv).serialize(ROW))).toBe('1');
  });

  test('serialize throws for an undeclared success status', async () => {
    const serialize = (_: unknown, reply: FastifyReply) => reply.serialize(ROW);
    await expect(callInHandler({ response: { 201: types.user } }, serialize)).rejects.toThrow(/Add 200/);
  });

  test.each([
    ['user', ROW, '{"id":1}'],
    ['string', 'a', '"a"'],
  ])('the result of serialize can be returned for the type "%s"', async (typeName, value, expected) => {
    const schema = { response: { 200: types[typeName] } };
    const { app } = await createApp((app) => app.get('/', { schema }, (_, reply) => reply.serialize(value)));
    const { body, headers } = await app.inject('/');
    expect([body, headers['content-type']]).toEqual([expected, 'application/json; charset=utf-8']);
  });
});

describe('validation methods', () => {
  test.each<[string, (request: FastifyRequest, input: unknown) => unknown]>([
    ['validateInput by part', (request, input) => request.validateInput(input, 'body')],
    ['validateInput by schema', (request, input) => request.validateInput(input, types.user)],
    ['validateInput by schema and part', (request, input) => request.validateInput(input, {}, 'body')],
    ['getValidationFunction', (request, input) => request.getValidationFunction('body')!(input)],
    ['compileValidationSchema', (request, input) => request.compileValidationSchema(types.user)(input)],
  ])('%s applies the type', async (_, validate) => {
    const inputs = [{ id: 1 }, { id: 0 }, { id: '1' }, null];
    const results = await callInHandler({ body: types.user }, (request) =>
      inputs.map((each) => validate(request, each)),
    );
    expect(results).toEqual([true, false, false, false]);
  });

  test('each part is read in its coercion mode, and errors are stored as by ajv', async () => {
    const schema = { querystring: types.user, headers: types.headers };
    const results = await callInHandler(
      schema,
      (request) => {
        const validate = request.getValidationFunction('headers')!;
        return [
          request.validateInput({ id: '2' }, 'querystring'),
          [validate({ 'x-ids': '1, a' }), validate.errors?.map(({ instancePath }) => instancePath)],
          [validate({ 'x-ids': '1, 2' }), validate.errors],
        ];
      },
      { url: '/?id=1' },
    );
    expect(results).toEqual([true, [false, ['/X-Ids/1']], [true, null]]);
  });

  test('a type with an async refinement throws, since a promise would be truthy', async () => {
    const validate = (request: FastifyRequest) => request.validateInput({ name: '' }, types.signup);
    await expect(callInHandler(undefined, validate)).rejects.toThrow(/tryParseAsync/);
  });
});

test('JSON Schemas are still handled by Fastify', async () => {
  const schema = { body: JSON_SCHEMA, response: { 200: JSON_SCHEMA, 404: types.string } };
  const results = await callInHandler(schema, (request, reply) => [
    request.validateInput({}, 'body'),
    request.validateInput({ id: 1 }, JSON_SCHEMA),
    request.getValidationFunction('params'),
    reply.serialize(ROW),
    reply.serializeInput(ROW, JSON_SCHEMA),
    reply.getSerializationFunction('201'),
  ]);
  expect(results).toEqual([false, true, undefined, '{"id":1}', '{"id":1}', undefined]);
});
