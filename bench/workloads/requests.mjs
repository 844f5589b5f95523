// Request bodies, queries and forms. Each contender's types or schemas for them are in contenders/requests.
import { createRandom, times } from '../lib/random.mjs';
import { createParsedInputs } from './parsed-inputs.mjs';

const COUNT = 256;

const createDigits = (random, length, alphabet = '0123456789') => times(length, () => random.pick(alphabet)).join('');
const createHex = (random, length) => createDigits(random, length, '0123456789abcdef');
const createUuid = (random) =>
  `${createHex(random, 8)}-${createHex(random, 4)}-4${createHex(random, 3)}-${random.pick('89ab')}${createHex(random, 3)}-${createHex(random, 12)}`;
const includeRandomly = (random, properties) => (random.below(2) === 0 ? properties : {});

const PAYMENTS = [
  (random) => ({ method: 'card', last4: createDigits(random, 4), expiryYear: 2027 + random.below(8) }),
  (random) => ({ method: 'transfer', iban: `DE${createDigits(random, 20)}` }),
  (random) => ({ method: 'voucher', code: random.word() }),
];

/** About 20 values, and one undeclared key. */
const createOrder = (random) => ({
  id: createUuid(random),
  customer: {
    name: `${random.word()} ${random.word()}`,
    email: `${random.word()}.${random.word()}@${random.word()}.${random.pick(['com', 'org', 'co.uk'])}`,
  },
  address: {
    street: `${1 + random.below(200)} ${random.word()} street`,
    city: random.word(),
    postcode: createDigits(random, 5),
    country: random.pick(['DE', 'FR', 'GB', 'US']),
  },
  lines: times(1 + random.below(4), () => ({
    sku: `${random.word()}-${createDigits(random, 3)}`,
    quantity: 1 + random.below(9),
    price: (99 + random.below(20000)) / 100,
  })),
  payment: random.pick(PAYMENTS)(random),
  currency: random.pick(['EUR', 'GBP', 'USD']),
  isGift: random.below(4) === 0,
  ...includeRandomly(random, { note: times(4, random.word).join(' ') }),
  tracking: random.word(),
});

function createDatedOrder(random) {
  const deliverAt = new Date(Date.UTC(2027, 0, 1) + random.below(3e10)).toISOString();
  // JSON omits `undefined`, so the properties with defaults are absent.
  return { ...createOrder(random), currency: undefined, isGift: undefined, deliverAt };
}

function createScheduledOrder(random) {
  const instant = Temporal.Instant.fromEpochMilliseconds(Date.UTC(2027, 0, 1) + random.below(3e10));
  const delivery = instant.toZonedDateTimeISO('Europe/Berlin').round('minute');
  return {
    ...createOrder(random),
    placedAt: instant.toJSON(),
    deliverOn: delivery.toPlainDate().toJSON(),
    deliverFrom: delivery.toPlainTime().toJSON(),
    deliveryWindow: `PT${1 + random.below(4)}H`,
  };
}

function createInvalidOrder(random) {
  const body = createOrder(random);
  body.customer.email = random.word();
  random.pick(body.lines).quantity = -random.below(5);
  body.address.postcode = 10000 + random.below(9e4);
  return body;
}

const createQuery = (random) => ({
  search: random.word(),
  ...includeRandomly(random, { page: String(1 + random.below(40)) }),
  limit: random.pick(['10', '25', '50', '100']),
  maxPrice: String((99 + random.below(20000)) / 100),
  inStock: random.pick(['true', 'false']),
  sort: random.pick(['price', 'rating', 'newest']),
  source: random.word(),
});

const applyChanges = (create, changes) =>
  Object.entries(changes).map(([label, change]) => {
    const value = create(createRandom());
    change(value);
    return [label, value];
  });

const INVALID_ORDER_CHANGES = {
  'a short id': (body) => (body.id = body.id.slice(1)),
  'an address with no @': (body) => (body.customer.email = 'nobody.example.com'),
  'an empty name': (body) => (body.customer.name = ''),
  'a long note': (body) => (body.note = 'x'.repeat(501)),
  'no lines': (body) => (body.lines = []),
  'half an item': (body) => (body.lines[0].quantity = 1.5),
  'a negative price': (body) => (body.lines[0].price = -1),
  'an unknown method': (body) => (body.payment.method = 'cash'),
  'an unknown currency': (body) => (body.currency = 'XXX'),
};
const INVALID_QUERY_CHANGES = {
  'an empty search': (values) => (values.search = ''),
  'page 0': (values) => (values.page = '0'),
  'a high limit': (values) => (values.limit = '101'),
  'a word for a price': (values) => (values.maxPrice = 'cheap'),
  'an unknown order': (values) => (values.sort = 'size'),
};

const orders = {
  createInputs: () => createParsedInputs(COUNT, createOrder),
  createInvalidInputs: () => applyChanges(createOrder, INVALID_ORDER_CHANGES),
};
export const datedOrders = {
  createInputs: () => createParsedInputs(COUNT, createDatedOrder),
  createInvalidInputs: () =>
    applyChanges(createDatedOrder, {
      ...INVALID_ORDER_CHANGES,
      'a date that is not ISO': (body) => (body.deliverAt = '03/05/2027'),
    }),
};
const queries = {
  createInputs: () => createParsedInputs(COUNT, createQuery),
  createInvalidInputs: () => applyChanges(createQuery, INVALID_QUERY_CHANGES),
};
const toSearchParams = (values) => new URLSearchParams(String(new URLSearchParams(values)));

function createSignupForm(random) {
  const password = times(4, random.word).join(' ').padEnd(12, '!');
  const avatar = random.below(2) ? new File(['png'], 'me.png', { type: 'image/png' }) : new File([], '');
  const entries = Object.entries({
    name: ` ${random.word()}${createDigits(random, 3)}`,
    email: `${random.word()}@${random.word()}.com`,
    password,
    repeated: password,
    callAt: `2027-0${1 + random.below(9)}-1${createDigits(random, 1)}T1${createDigits(random, 1)}:30`,
    avatar,
    ...includeRandomly(random, { newsletter: 'on' }),
    terms: 'on',
  });
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  for (const topic of ['design', 'research'].slice(random.below(2))) form.append('topics', topic);
  return form;
}

const INVALID_SIGNUP_CHANGES = {
  'a name that is taken': (form) => form.set('name', 'admin'),
  'passwords that differ': (form) => form.set('repeated', 'another password'),
  'no topic': (form) => form.delete('topics'),
  'no time': (form) => form.set('callAt', ''),
  'a file of another type': (form) => form.set('avatar', new File(['a'], 'a.txt', { type: 'text/plain' })),
  'no consent': (form) => form.delete('terms'),
};

function createSignupForms() {
  const random = createRandom();
  return times(COUNT, () => createSignupForm(random));
}

export const signupValues = {
  createInputs: createSignupForms,
  createInvalidInputs: () => applyChanges(createSignupForm, INVALID_SIGNUP_CHANGES),
};

const FASTER = { minRatio: 1, aim: 2 };

/**
 * `createInputs()` returns the timed values. `createInvalidInputs()` returns pairs of a label and a value that every
 * contender must reject.
 */
export const requestRows = [
  { name: 'body', title: '`parse`, nothing to convert', ...orders, ...FASTER },
  { name: 'body-dates', title: 'With a date as text and absent defaults', ...datedOrders, ...FASTER },
  { name: 'schema-parse', title: "That body through a schema's `parse`", ...datedOrders, ...FASTER },
  { name: 'schema-standard', title: "That body through `'~standard'`", ...datedOrders, ...FASTER },
  {
    name: 'body-temporal',
    title: 'With four Temporal values as text',
    createInputs: () => createParsedInputs(COUNT, createScheduledOrder),
    createInvalidInputs: () =>
      applyChanges(createScheduledOrder, {
        ...INVALID_ORDER_CHANGES,
        'a day that does not exist': (body) => (body.deliverOn = '2027-02-30'),
        'a date with a time': (body) => (body.deliverOn = '2027-02-03T10:00'),
        'an instant with no offset': (body) => (body.placedAt = '2027-02-03T10:00:00'),
      }),
    reference: 'zod',
    minRatio: 1,
    aim: 1.2,
  },
  { name: 'query-object', title: 'A query, as an object of strings', ...queries, ...FASTER },
  {
    name: 'query-params',
    title: 'A query, as `URLSearchParams`',
    createInputs: () => queries.createInputs().map(toSearchParams),
    createInvalidInputs: () => queries.createInvalidInputs().map(([label, values]) => [label, toSearchParams(values)]),
    ...FASTER,
  },
  {
    name: 'issues',
    title: '`validate` with three issues, every message read',
    createInputs: () => createParsedInputs(COUNT, createInvalidOrder),
    createInvalidInputs: () => [],
    minRatio: 1,
    aim: 2,
  },
];
