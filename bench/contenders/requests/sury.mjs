// sury stops at the first issue, so it has no `issues` row.
const printOrder = (rest) => `import * as S from 'sury';
const order = S.schema({
  id: S.uuid,
  customer: { name: S.string.with(S.minLength, 1).with(S.maxLength, 100), email: S.email },
  address: { street: S.string, city: S.string, postcode: S.string, country: S.string },
  lines: S.array({
    sku: S.string.with(S.minLength, 1),
    quantity: S.integer.with(S.gte, 1).with(S.lte, 99),
    price: S.number.with(S.gte, 0),
  }).with(S.minLength, 1).with(S.maxLength, 50),
  payment: S.union([
    { method: 'card', last4: S.string, expiryYear: S.integer },
    { method: 'transfer', iban: S.string },
    { method: 'voucher', code: S.string },
  ]),
  note: S.optional(S.string.with(S.maxLength, 500)),
  ${rest}
});`;

const ORDER = printOrder(`currency: S.union(['EUR', 'GBP', 'USD']),
  isGift: S.boolean,`);

const DATED_ORDER = printOrder(`currency: S.optional(S.union(['EUR', 'GBP', 'USD']), 'EUR'),
  isGift: S.optional(S.boolean, false),
  deliverAt: S.isoDateTime.with(S.to, S.date),`);

const QUERY = `import * as S from 'sury';
const query = S.schema({
  search: S.string.with(S.minLength, 1),
  page: S.optional(S.integer.with(S.gte, 1), 1),
  limit: S.integer.with(S.gte, 1).with(S.lte, 100),
  maxPrice: S.number.with(S.gte, 0),
  inStock: S.boolean,
  sort: S.union(['price', 'rating', 'newest']),
});`;

// Decoded from `S.record(S.string)`, the schema above leaves an absent page without its default.
const QUERY_OF_STRINGS = `import * as S from 'sury';
export const run = S.parseOrThrow(S.schema({
  search: S.string.with(S.minLength, 1),
  page: S.optional(S.string.with(S.to, S.integer.with(S.gte, 1)), 1),
  limit: S.string.with(S.to, S.integer.with(S.gte, 1).with(S.lte, 100)),
  maxPrice: S.string.with(S.to, S.number.with(S.gte, 0)),
  inStock: S.string.with(S.to, S.boolean),
  sort: S.union(['price', 'rating', 'newest']),
}));`;

const PARSE = 'export const run = S.parseOrThrow(order);';

export const sury = {
  body: `${ORDER}\n${PARSE}`,
  'body-dates': `${DATED_ORDER}\n${PARSE}`,
  'schema-parse': `${DATED_ORDER}\n${PARSE}`,
  'schema-standard': `${DATED_ORDER}\nexport const run = (body) => order['~standard'].validate(body);`,
  'query-object': QUERY_OF_STRINGS,
  'query-params': `${QUERY}\nexport const run = S.decodeOrThrow(S.urlSearchParams, query);`,
  bundle: `${DATED_ORDER}\nexport const run = S.parseAsResult(order);`,
};
