// Types from third-party packages compile, and the constraints added to them are enforced.
import { GUARDSMITH } from '../support/cli.js';
import { useToolchain } from '../support/toolchain.js';

const createProject = useToolchain([], {
  typescript: '~7.1.2',
  '@js-temporal/polyfill': '0.5.1',
  '@types/aws-lambda': '8.10.166',
  '@types/node': '26.6.13',
  'drizzle-orm': '0.45.4',
  mongoose: '9.15.1',
  stripe: '23.4.0',
});

const DECLARATIONS = `
import { Temporal } from '@js-temporal/polyfill';
import type * as Lambda from 'aws-lambda';
import { integer, jsonb, pgTable, serial, text, timestamp } from 'drizzle-orm/pg-core';
import { isA, type Format, type InstanceOf, type Minimum } from 'guardsmith';
import { model, Schema, Types, type InferSchemaType } from 'mongoose';
import type Stripe from 'stripe';

const users = pgTable('users', {
  id: serial().primaryKey(),
  email: text().notNull(),
  seen: timestamp(),
  age: integer().$type<number & Minimum<0>>(),
  plan: jsonb().$type<{ /** @minimum 1 */ seats: number }>(),
});
const order = new Schema({ lines: [{ sku: String }], notes: [new Schema({ text: String })], buyer: Schema.Types.ObjectId });
const Order = model('Order', order);
const email = 'ada@example.com';
const event = { id: 'evt_1', object: 'event', api_version: null, created: 1, livemode: false, pending_webhooks: 0, request: null };
const deleted = { ...event, type: 'account.application.deauthorized', data: { object: { id: 'ca_1', object: 'application', name: null } } };`;

const CASES: [type: string, passing: string, failing: string][] = [
  ['Stripe.AccountApplicationDeauthorizedEvent', 'deleted', "{ ...deleted, type: 'charge.failed' }"],
  ['Stripe.Checkout.SessionCreateParams', "{ mode: 'payment' }", '{ line_items: 1 }'],
  [
    'Lambda.SQSEvent | Lambda.S3Event | Lambda.DynamoDBStreamEvent | Lambda.APIGatewayProxyEventV2',
    '{ Records: [] }',
    "{ Records: [{ eventName: 'DROP' }] }",
  ],
  ['typeof users.$inferSelect', '{ id: 1, email, seen: null, age: null, plan: null }', '{ id: 1, email }'],
  ['typeof users.$inferInsert', '{ email, age: 0 }', '{ email, age: -1 }'],
  ['typeof users.$inferInsert', '{ email, plan: { seats: 1 } }', '{ email, plan: { seats: 0 } }'],
  ["typeof users.$inferInsert & { email: Format<'email'> }", '{ email }', "{ email: 'ada' }"],
  ['InferSchemaType<typeof order>', "{ lines: [{ sku: 'a' }], notes: [] }", '{ lines: [], notes: [{ text: 1 }] }'],
  [
    'InferSchemaType<typeof order>',
    "new Order({ lines: [{ sku: 'a' }], buyer: new Types.ObjectId() })",
    '{ lines: [], notes: [], buyer: {} }',
  ],
  ['InstanceOf<typeof Types.ObjectId>', 'new Types.ObjectId()', '{}'],
  ['InstanceOf<typeof Temporal.PlainDate>', "Temporal.PlainDate.from('2024-02-29')", "'2024-02-29'"],
];

test('validates types from Stripe, AWS Lambda, Drizzle, Mongoose and the Temporal polyfill', async () => {
  const project = createProject();
  const results = CASES.map(
    ([type, validValue, invalidValue]) => `[${validValue}, ${invalidValue}].map((value) => isA<${type}>(value))`,
  );
  project.writeFile('tsconfig.json', {
    compilerOptions: { strict: true, target: 'es2022', module: 'nodenext', types: ['node'], skipLibCheck: true },
  });
  project.writeFile('main.mts', `${DECLARATIONS}\nconsole.log(JSON.stringify([${results.join(',\n')}]));`);
  await project.runCommand(`${GUARDSMITH} build`);
  expect(JSON.parse(await project.runCommand('node main.mjs'))).toEqual(CASES.map(() => [true, false]));
});
