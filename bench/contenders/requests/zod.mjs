const printOrder = (rest) => `import * as z from 'zod';
const schema = z.object({
  id: z.uuid(),
  customer: z.object({ name: z.string().min(1).max(100), email: z.email() }),
  address: z.object({ street: z.string(), city: z.string(), postcode: z.string(), country: z.string() }),
  lines: z.array(z.object({ sku: z.string().min(1), quantity: z.int().min(1).max(99), price: z.number().min(0) })).min(1).max(50),
  payment: z.discriminatedUnion('method', [
    z.object({ method: z.literal('card'), last4: z.string(), expiryYear: z.int() }),
    z.object({ method: z.literal('transfer'), iban: z.string() }),
    z.object({ method: z.literal('voucher'), code: z.string() }),
  ]),
  note: z.string().max(500).optional(),
  ${rest}
});`;

// `strict` throws where zod would otherwise fall back to its slower, uncompiled parser.
const compileOrder = (source) => `${source}\nconst order = z.compile(schema, { strict: true });`;

export const ORDER = compileOrder(
  printOrder(`currency: z.enum(['EUR', 'GBP', 'USD']),
  isGift: z.boolean(),`),
);

const UNCOMPILED_DATED_ORDER = printOrder(`currency: z.enum(['EUR', 'GBP', 'USD']).default('EUR'),
  isGift: z.boolean().default(false),
  deliverAt: z.iso.datetime({ offset: true }).transform((text) => new Date(text)),`);

const DATED_ORDER = compileOrder(UNCOMPILED_DATED_ORDER);

const printCodec = (serialized, name) =>
  `z.codec(${serialized}, z.instanceof(Temporal.${name}), { decode: (text) => Temporal.${name}.from(text), encode: (value) => value.toJSON() })`;

const SCHEDULED_ORDER = compileOrder(
  printOrder(`currency: z.enum(['EUR', 'GBP', 'USD']),
  isGift: z.boolean(),
  placedAt: ${printCodec('z.iso.datetime({ offset: true })', 'Instant')},
  deliverOn: ${printCodec('z.iso.date()', 'PlainDate')},
  deliverFrom: ${printCodec('z.iso.time()', 'PlainTime')},
  deliveryWindow: ${printCodec('z.iso.duration()', 'Duration')},`),
);

const QUERY = `import * as z from 'zod';
const query = z.compile(z.object({
  search: z.string().min(1),
  page: z.coerce.number().int().min(1).default(1),
  limit: z.coerce.number().int().min(1).max(100),
  maxPrice: z.coerce.number().min(0),
  inStock: z.stringbool(),
  sort: z.enum(['price', 'rating', 'newest']),
}), { strict: true });`;

const PARSE = 'export const run = (body) => order.parse(body);';

export const zod = {
  body: `${ORDER}\n${PARSE}`,
  'body-dates': `${DATED_ORDER}\n${PARSE}`,
  'schema-parse': `${DATED_ORDER}\n${PARSE}`,
  'schema-standard': `${DATED_ORDER}\nexport const run = (body) => order['~standard'].validate(body);`,
  'body-temporal': `${SCHEDULED_ORDER}\n${PARSE}`,
  'query-object': `${QUERY}\nexport const run = (values) => query.parse(values);`,
  'query-params': `${QUERY}\nexport const run = (parameters) => query.parse(Object.fromEntries(parameters));`,
  issues: `${ORDER}
export const run = (body) => order.safeParse(body).error.issues.map((issue) => issue.message);
export const getIssuePaths = (body) => order.safeParse(body).error.issues.map((issue) => issue.path.join('.'));`,
  bundle: `${UNCOMPILED_DATED_ORDER}\nexport const run = (body) => schema.safeParse(body);`,
  'bundle-schema': `${UNCOMPILED_DATED_ORDER}\nexport { schema };\nexport const run = (body) => schema['~standard'].validate(body);`,
};
