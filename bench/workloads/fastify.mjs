// One Fastify route with a body and a response. Its handler returns a row with a column that must be stripped.
import { requestRows } from './requests.mjs';

const orders = requestRows.find(({ name }) => name === 'body');

export const route = {
  path: '/orders',
  bodies: orders.createInputs(),
  invalidBodies: orders.createInvalidInputs().map(([, body]) => body),
};

/** fast-json-stringify calls ajv to select a union member, so the route is also measured without a union. */
export const SHAPES = {
  union: {
    title: 'An order with a tagged union',
    payment: `{ method: 'card'; last4: string; expiryYear: number & Integer }
    | { method: 'transfer'; iban: string }
    | { method: 'voucher'; code: string }`,
  },
  flat: { title: 'The same with no union', payment: `{ method: 'card' | 'transfer' | 'voucher' }` },
};

export const printSchemas = ({ payment }) => `import { schemaFor } from 'guardsmith';
import type { Format, Integer, MaxItems, Maximum, MaxLength, MinItems, Minimum, MinLength } from 'guardsmith';
interface Line {
  sku: string & MinLength<1>;
  quantity: number & Integer & Minimum<1> & Maximum<99>;
  price: number & Minimum<0>;
}
interface NewOrder {
  id: string & Format<'uuid'>;
  customer: { name: string & MinLength<1> & MaxLength<100>; email: string & Format<'email'> };
  address: { street: string; city: string; postcode: string; country: string };
  lines: Line[] & MinItems<1> & MaxItems<50>;
  payment: ${payment};
  note?: string & MaxLength<500>;
  currency: 'EUR' | 'GBP' | 'USD';
  isGift: boolean;
}
interface Order extends NewOrder { number: number & Integer }
export const body = schemaFor<NewOrder>();
export const reply = schemaFor<Order>();`;

const SET_UP = {
  guardsmith: `await app.register(guardsmith);
const schema = { body, response: { 200: reply } };
export const createStep = () => {
  const options = { coerce: 'json' };
  return (sent) => reply.stringify(createRow(body.parse(sent, options)));
};`,
  peer: `const plain = (type) => type.jsonSchema({ target: 'draft-07', refs: 'inline' });
const schema = { body: plain(body), response: { 200: plain(reply) } };
export async function createStep() {
  await app.ready();
  const validate = app.validatorCompiler({ schema: schema.body });
  const serialize = app.serializerCompiler({ schema: schema.response[200] });
  return (sent) => validate(sent) && serialize(createRow(sent));
}`,
  unchecked: 'const schema = undefined;',
};

export const CONTENDERS = Object.keys(SET_UP);

/**
 * Returns a module that exports `listen()`, and `createStep()` for the contender's parsing and serialization without
 * HTTP.
 */
export const printServer = (contender, schemasFile) => `import Fastify from 'fastify';
import guardsmith from 'guardsmith/fastify';
import { body, reply } from './${schemasFile}';
const app = Fastify();
const createRow = ({ id, customer, address, lines, payment, note, currency, isGift }) =>
  ({ id, customer, address, lines, payment, note, currency, isGift, number: 7, fraudScore: 0.5 });
${SET_UP[contender]}
app.post('/orders', { schema }, async (request) => createRow(request.body));
export async function listen() {
  await app.listen({ host: '127.0.0.1', port: 0 });
  return app.server.address().port;
}
`;
