// The Fastify workload's route on Express. The peer parses with zod's compiled parser, and selects the response's keys by
// hand.
import { ORDER as ZOD_ORDER } from '../contenders/requests/zod.mjs';

const ROUTES = {
  guardsmith: `import { validateRoute } from 'guardsmith/express';
import { body, reply } from './schemas.mjs';
app.post('/orders', validateRoute({ body, response: { 200: reply } }), (request, response) => {
  response.json(createRow(request.body));
});`,
  peer: `${ZOD_ORDER}
const toPublicOrder = ({ id, customer, address, lines, payment, note, currency, isGift, number }) =>
  ({ id, customer, address, lines, payment, note, currency, isGift, number });
function validateBody(request, response, next) {
  const result = order.safeParse(request.body);
  if (!result.success) return void response.status(400).json({ issues: result.error.issues });
  request.body = result.data;
  next();
}
app.post('/orders', validateBody, (request, response) => {
  response.json(toPublicOrder(createRow(request.body)));
});`,
  unchecked: `app.post('/orders', (request, response) => {
  response.json(createRow(request.body));
});`,
};

export const CONTENDERS = Object.keys(ROUTES);

/** Returns a module that exports `listen()`. In the `test` environment, Express does not log rejected requests. */
export const printServer = (contender) => `import { once } from 'node:events';
import express from 'express';
const app = express().set('env', 'test').use(express.json());
const createRow = ({ id, customer, address, lines, payment, note, currency, isGift }) =>
  ({ id, customer, address, lines, payment, note, currency, isGift, number: 7, fraudScore: 0.5 });
${ROUTES[contender]}
export async function listen() {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server.address().port;
}
`;
