const printOrder = (rest) => `import * as v from 'valibot';
const order = v.object({
  id: v.pipe(v.string(), v.uuid()),
  customer: v.object({ name: v.pipe(v.string(), v.minLength(1), v.maxLength(100)), email: v.pipe(v.string(), v.email()) }),
  address: v.object({ street: v.string(), city: v.string(), postcode: v.string(), country: v.string() }),
  lines: v.pipe(
    v.array(v.object({
      sku: v.pipe(v.string(), v.minLength(1)),
      quantity: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(99)),
      price: v.pipe(v.number(), v.minValue(0)),
    })),
    v.minLength(1),
    v.maxLength(50),
  ),
  payment: v.variant('method', [
    v.object({ method: v.literal('card'), last4: v.string(), expiryYear: v.pipe(v.number(), v.integer()) }),
    v.object({ method: v.literal('transfer'), iban: v.string() }),
    v.object({ method: v.literal('voucher'), code: v.string() }),
  ]),
  note: v.optional(v.pipe(v.string(), v.maxLength(500))),
  ${rest}
});`;

const ORDER = printOrder(`currency: v.picklist(['EUR', 'GBP', 'USD']),
  isGift: v.boolean(),`);

const DATED_ORDER = printOrder(`currency: v.optional(v.picklist(['EUR', 'GBP', 'USD']), 'EUR'),
  isGift: v.optional(v.boolean(), false),
  deliverAt: v.pipe(v.string(), v.isoTimestamp(), v.toDate()),`);

const QUERY = `import * as v from 'valibot';
const query = v.object({
  search: v.pipe(v.string(), v.minLength(1)),
  page: v.optional(v.pipe(v.string(), v.toNumber(), v.integer(), v.minValue(1)), '1'),
  limit: v.pipe(v.string(), v.toNumber(), v.integer(), v.minValue(1), v.maxValue(100)),
  maxPrice: v.pipe(v.string(), v.toNumber(), v.minValue(0)),
  inStock: v.pipe(v.string(), v.parseBoolean()),
  sort: v.picklist(['price', 'rating', 'newest']),
});`;

/** valibot supports neither `FormData` nor time zones, so this adds the minimal code for both that this form needs. */
const SIGNUP = `import * as v from 'valibot';
import '@valibot/i18n/de';
function inBerlin(text) {
  const shown = new Date(text + 'Z');
  const there = shown.toLocaleString('sv', { timeZone: 'Europe/Berlin' });
  return new Date(2 * shown - new Date(there.replace(' ', 'T') + 'Z'));
}
const signup = v.pipeAsync(
  v.objectAsync({
    name: v.pipeAsync(
      v.string(), v.trim(), v.minLength(3), v.maxLength(30),
      v.checkAsync(async (name) => name !== 'admin', 'Dieser Name ist vergeben.'),
    ),
    email: v.pipe(v.string(), v.trim(), v.email()),
    password: v.pipe(v.string(), v.minLength(12)),
    repeated: v.string(),
    topics: v.pipe(v.array(v.picklist(['design', 'engineering', 'research', 'sales'])), v.minLength(1)),
    callAt: v.pipe(v.string(), v.isoDateTime(), v.transform(inBerlin), v.date()),
    avatar: v.optional(v.pipe(v.file(), v.maxSize(1_000_000), v.mimeType(['image/png', 'image/jpeg']))),
    newsletter: v.boolean(),
    terms: v.literal(true),
  }),
  v.forward(
    v.partialCheck([['password'], ['repeated']], (fields) => fields.password === fields.repeated, 'Die Passwörter stimmen nicht überein.'),
    ['repeated'],
  ),
);
export const run = (form) => v.safeParseAsync(signup, {
  ...Object.fromEntries(form),
  topics: form.getAll('topics'),
  avatar: form.get('avatar')?.size ? form.get('avatar') : undefined,
  newsletter: form.has('newsletter'),
  terms: form.has('terms'),
}, { lang: 'de' });`;

const PARSE = 'export const run = (body) => v.parse(order, body);';

export const valibot = {
  signup: SIGNUP,
  body: `${ORDER}\n${PARSE}`,
  'body-dates': `${DATED_ORDER}\n${PARSE}`,
  'schema-parse': `${DATED_ORDER}\n${PARSE}`,
  'schema-standard': `${DATED_ORDER}\nexport const run = (body) => order['~standard'].validate(body);`,
  'query-object': `${QUERY}\nexport const run = (values) => v.parse(query, values);`,
  'query-params': `${QUERY}\nexport const run = (parameters) => v.parse(query, Object.fromEntries(parameters));`,
  issues: `${ORDER}
export const run = (body) => v.safeParse(order, body).issues.map((issue) => issue.message);
export const getIssuePaths = (body) => v.safeParse(order, body).issues.map((issue) => v.getDotPath(issue));`,
  'bundle-standard': `${DATED_ORDER}\nexport { order };\nexport const run = (body) => order['~standard'].validate(body);`,
  bundle: `${DATED_ORDER}\nexport const run = (body) => v.safeParse(order, body);`,
};
