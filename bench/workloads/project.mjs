// A generated application. One file in twenty declares models, which the others import; one in ten has calls.
import { times } from '../lib/random.mjs';

const COMMON = `export interface Money { amount: number; currency: 'EUR' | 'GBP' | 'USD' }
export interface Address { street: string; city: string; zip: string; region?: string }
export interface Account { id: string; name: string; email: string | null; addresses: Address[]; manager?: Account }
export interface Page<T> { items: T[]; total: number; cursor: string | null }
export type Outcome<T> = { ok: true; value: T } | { ok: false; reason: string };
`;

// Keys include `n`, since the transformer would otherwise merge all models into one shape.
const printModels = (n) => `import type { Account, Address, Money } from './common.js';

/** One line of an order. */
export interface Line${n} {
  sku${n}: string;
  quantity: number;
  price: Money;
  note?: string;
}

/** An order as the API stores it. */
export interface Order${n} {
  id: string;
  /** Where it stands in fulfilment. */
  status: 'draft' | 'paid' | 'shipped' | 'pending${n}';
  owner: Account;
  shipTo: Address | null;
  lines: Line${n}[];
  labels: Record<string, string>;
  createdAt: number;
}

export type Event${n} =
  | { kind: 'created'; order: Order${n} }
  | { kind: 'changed'; id: string; patch: Partial<Pick<Order${n}, 'status' | 'shipTo' | 'labels'>> }
  | { kind: 'removed'; id: string; reason: string | null };
`;

const printService = (n, model, previous) => `import type { Outcome, Page } from './common.js';
import type { Event${model}, Order${model} } from './models${model}.js';
${previous === undefined ? 'const base = (order: { lines: unknown[] }): number => order.lines.length;' : `import { total${previous} as base } from './service${previous}.js';`}

export interface Query${n} {
  status?: Order${model}['status'];
  limit${n}: number;
  search: string | null;
}

/** The price of an order, with this service's fee. */
export function total${n}(order: Order${model}): number {
  return order.lines.reduce((sum, line) => sum + line.price.amount * line.quantity, base(order) / ${n + 1});
}

/** Keeps orders in memory and applies events to them. */
export class Service${n} {
  private readonly orders = new Map<string, Order${model}>();

  constructor(private readonly save: (order: Order${model}) => Promise<void>) {}

  async apply(event: Event${model}): Promise<Outcome<string>> {
    switch (event.kind) {
      case 'created':
        this.orders.set(event.order.id, event.order);
        await this.save(event.order);
        return { ok: true, value: event.order.id };
      case 'changed': {
        const order = this.orders.get(event.id);
        if (!order) return { ok: false, reason: \`No order \${event.id}\` };
        await this.save({ ...order, ...event.patch });
        return { ok: true, value: order.id };
      }
      case 'removed':
        return this.orders.delete(event.id) ? { ok: true, value: event.id } : { ok: false, reason: event.reason ?? 'Unknown' };
    }
  }

  /** Lists the newest orders first. */
  list(query: Query${n}): Page<{ id: string; total: number }> {
    const found = [...this.orders.values()]
      .filter((order) => query.status === undefined || order.status === query.status)
      .filter((order) => order.owner.name.includes(query.search ?? ''))
      .sort((a, b) => b.createdAt - a.createdAt);
    const items = found.slice(0, query.limit${n}).map((order) => ({ id: order.id, total: total${n}(order) }));
    return { items, total: found.length, cursor: items.at(-1)?.id ?? null };
  }
}
`;

const printCalls = (n, model) => `
export const isPage${n} = typeCheckFor<Page<Order${model}>>();

export async function handle${n}(service: Service${n}, body: unknown): Promise<unknown> {
  if (isA<Event${model}>(body)) return service.apply(body);
  return isA<Query${n}>(body) ? service.list(body) : undefined;
}
`;

/** Returns the source of each file, by file name. */
export function generateProject(size) {
  const groups = size / 20;
  const services = times(size - groups - 1, (n) => {
    const model = n % groups;
    const text = printService(n, model, n < groups ? undefined : n - groups);
    const withCalls = `import { isA, typeCheckFor } from 'guardsmith';\n${text}${printCalls(n, model)}`;
    return [`service${n}.ts`, n < size / 10 ? withCalls : text];
  });
  return Object.fromEntries([
    ['common.ts', COMMON],
    ...times(groups, (n) => [`models${n}.ts`, printModels(n)]),
    ...services,
  ]);
}
