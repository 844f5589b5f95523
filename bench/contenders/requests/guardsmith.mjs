const IMPORTS = `import { parse, schemaFor, tryParse, validate } from 'guardsmith';
import type { Default, Format, Integer, MaxItems, Maximum, MaxLength, MinItems, Minimum, MinLength } from 'guardsmith';`;

const printOrder = (rest) => `${IMPORTS}
interface Line {
  sku: string & MinLength<1>;
  quantity: number & Integer & Minimum<1> & Maximum<99>;
  price: number & Minimum<0>;
}
type Payment =
  | { method: 'card'; last4: string; expiryYear: number & Integer }
  | { method: 'transfer'; iban: string }
  | { method: 'voucher'; code: string };
interface Order {
  id: string & Format<'uuid'>;
  customer: { name: string & MinLength<1> & MaxLength<100>; email: string & Format<'email'> };
  address: { street: string; city: string; postcode: string; country: string };
  lines: Line[] & MinItems<1> & MaxItems<50>;
  payment: Payment;
  note?: string & MaxLength<500>;
  ${rest}
}`;

const ORDER = printOrder(`currency: 'EUR' | 'GBP' | 'USD';
  isGift: boolean;`);

const DATED_ORDER = printOrder(`/** @default "EUR" */
  currency: 'EUR' | 'GBP' | 'USD';
  isGift: boolean & Default<false>;
  deliverAt: Date;`);

const SCHEDULED_ORDER = printOrder(`currency: 'EUR' | 'GBP' | 'USD';
  isGift: boolean;
  placedAt: Temporal.Instant;
  deliverOn: Temporal.PlainDate;
  deliverFrom: Temporal.PlainTime;
  deliveryWindow: Temporal.Duration;`);

const QUERY = `${IMPORTS}
interface Query {
  search: string & MinLength<1>;
  page: number & Integer & Minimum<1> & Default<1>;
  limit: number & Integer & Minimum<1> & Maximum<100>;
  maxPrice: number & Minimum<0>;
  inStock: boolean;
  sort: 'price' | 'rating' | 'newest';
}
export const run = (query: unknown) => parse<Query>(query, { coerce: true });`;

/** The checks of examples/signup. */
const SIGNUP = `/// <reference lib="dom" />
import { tryParseAsync } from 'guardsmith';
import type { Format, MaxLength, MaxSize, MediaType, MinItems, MinLength } from 'guardsmith';
import type { Satisfies, SatisfiesAsync, Trim } from 'guardsmith';
import de from 'guardsmith/locales/de';
interface Fields {
  name: string & Trim & MinLength<3> & MaxLength<30> & SatisfiesAsync<typeof isFree, 'Dieser Name ist vergeben.'>;
  email: string & Trim & Format<'public-email'>;
  password: string & MinLength<12>;
  repeated: string;
  topics: ('design' | 'engineering' | 'research' | 'sales')[] & MinItems<1>;
  callAt: Date;
  avatar?: File & MaxSize<1_000_000> & MediaType<'image/png' | 'image/jpeg'>;
  newsletter: boolean;
  terms: true;
}
type Signup = Fields & Satisfies<typeof passwordsMatch, 'Die Passwörter stimmen nicht überein.', 'repeated'>;
async function isFree(name: string) { return name !== 'admin'; }
function passwordsMatch({ password, repeated }: { password: string; repeated: string }) { return password === repeated; }
export const run = (form: unknown) => tryParseAsync<Signup>(form, { coerce: 'form', timeZone: 'Europe/Berlin', locale: de });`;

export const guardsmith = {
  signup: SIGNUP,
  body: `${ORDER}
export const run = (body: unknown) => parse<Order>(body);`,
  'body-dates': `${DATED_ORDER}
export const run = (body: unknown) => parse<Order>(body, { coerce: 'dates' });`,
  'schema-parse': `${DATED_ORDER}
const schema = schemaFor<Order>();
export const run = (body: unknown) => schema.parse(body, { coerce: 'dates' });`,
  'schema-standard': `${DATED_ORDER}
const schema = schemaFor<Order>();
export const run = (body: unknown) => schema['~standard'].validate(body);`,
  'body-temporal': `/// <reference lib="esnext.temporal" />
${SCHEDULED_ORDER}
export const run = (body: unknown) => parse<Order>(body, { coerce: 'json' });`,
  'query-object': QUERY,
  'query-params': QUERY,
  issues: `${ORDER}
export function run(body: unknown) {
  const result = validate<Order>(body);
  return result.ok ? [] : result.issues.map((issue) => issue.message);
}
export function getIssuePaths(body: unknown) {
  const result = validate<Order>(body);
  return result.ok ? [] : result.issues.map((issue) => issue.path.join('.'));
}`,
  'bundle-schema': `${DATED_ORDER}
export const order = schemaFor<Order>();
export const run = (body: unknown) => order['~standard'].validate(body);`,
  'bundle-standard': `import { standardSchemaFor } from 'guardsmith';
${DATED_ORDER}
export const order = standardSchemaFor<Order>();
export const run = (body: unknown) => order['~standard'].validate(body);`,
  bundle: `${DATED_ORDER}
export const run = (body: unknown) => tryParse<Order>(body, { coerce: 'dates' });`,
};
