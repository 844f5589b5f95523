// typia parses no dates and fills no defaults, so these modules do both manually, and there is no Standard Schema row.
// typia parses a query only from a string or URLSearchParams, and its errors have `expected` but no message.
const printOrder = (rest) => `import typia, { type tags } from 'typia';
interface Line {
  sku: string & tags.MinLength<1>;
  quantity: number & tags.Type<'int32'> & tags.Minimum<1> & tags.Maximum<99>;
  price: number & tags.Minimum<0>;
}
type Payment =
  | { method: 'card'; last4: string; expiryYear: number & tags.Type<'int32'> }
  | { method: 'transfer'; iban: string }
  | { method: 'voucher'; code: string };
interface Order {
  id: string & tags.Format<'uuid'>;
  customer: { name: string & tags.MinLength<1> & tags.MaxLength<100>; email: string & tags.Format<'email'> };
  address: { street: string; city: string; postcode: string; country: string };
  lines: Line[] & tags.MinItems<1> & tags.MaxItems<50>;
  payment: Payment;
  note?: string & tags.MaxLength<500>;
  ${rest}
}`;

const ORDER = printOrder(`currency: 'EUR' | 'GBP' | 'USD';
  isGift: boolean;`);

const DATED_ORDER = `${printOrder(`currency?: 'EUR' | 'GBP' | 'USD';
  isGift?: boolean;
  deliverAt: string & tags.Format<'date-time'>;`)}
function complete(order: Omit<Order, 'deliverAt'> & { deliverAt: string | Date }) {
  order.currency ??= 'EUR';
  order.isGift ??= false;
  order.deliverAt = new Date(order.deliverAt);
  return order;
}`;

const PARSE_DATED = `${DATED_ORDER}
const clone = typia.misc.createAssertClone<Order>();
export const run = (body: unknown) => complete(clone(body));`;

export const typia = {
  body: `${ORDER}\nexport const run = typia.misc.createAssertClone<Order>();`,
  'body-dates': PARSE_DATED,
  'schema-parse': PARSE_DATED,
  'query-params': `import typia, { type tags } from 'typia';
interface Query {
  search: string & tags.MinLength<1>;
  page?: number & tags.Type<'int32'> & tags.Minimum<1>;
  limit: number & tags.Type<'int32'> & tags.Minimum<1> & tags.Maximum<100>;
  maxPrice: number & tags.Minimum<0>;
  inStock: boolean;
  sort: 'price' | 'rating' | 'newest';
}
const read = typia.http.createAssertQuery<Query>();
export function run(parameters: Parameters<typeof read>[0]) {
  const query = read(parameters);
  query.page ??= 1;
  return query;
}`,
  issues: `${ORDER}
const validate = typia.createValidate<Order>();
export function run(body: unknown) {
  const result = validate(body);
  return result.success ? [] : result.errors.map((error) => error.expected);
}
export function getIssuePaths(body: unknown) {
  const result = validate(body);
  return result.success ? [] : result.errors.map(({ path }) => path.replace('$input.', '').replace(/\\[(\\d+)]/g, '.$1'));
}`,
  bundle: `${DATED_ORDER}
const clone = typia.misc.createValidateClone<Order>();
export function run(body: unknown) {
  const result = clone(body);
  if (result.success) complete(result.data);
  return result;
}`,
};
