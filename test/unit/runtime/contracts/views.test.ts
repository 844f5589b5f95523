import { inspect } from 'node:util';
import * as fc from 'fast-check';
import { RuntimeChecks } from '../../../../src/contracts/index.js';
import { TypeCheckError } from '../../../../src/index.js';
import { compileAndRun } from '../../support/compile.js';
import type { Exports } from '../../support/load.js';

let main: Exports;
beforeAll(() => {
  main =
    compileAndRun(`import { isA, type MaxItems, type MinItems, type Satisfies, type UniqueItems } from 'guardsmith';
import { checked, typeSafe } from 'guardsmith/contracts';
const isOrdered = (range: { from: number; to: number }) => range.from <= range.to;
class Counter { #steps = 0; count = 0; set(to: unknown) { this.count = to as number; return ++this.#steps; } }
interface State {
  name: string;
  note?: string;
  ports: number[] & MinItems<1> & MaxItems<4> & UniqueItems;
  users: { id: number }[];
  shape: { kind: 'circle'; r: number } | { kind: 'box'; side: number };
  range: { from: number; to: number } & Satisfies<typeof isOrdered>;
  inner: { byId: Map<string, { id: number }> };
  tags: Set<string>;
  at: Date;
  counter: Counter;
}
export const make = (): State => ({
  name: 'a', ports: [1, 2, 3], users: [{ id: 1 }, { id: 2 }], shape: { kind: 'circle', r: 1 }, range: { from: 1, to: 2 },
  inner: { byId: new Map([['a', { id: 1 }]]) }, tags: new Set(['a']), at: new Date(0), counter: new Counter(),
});
export const safe = (state: State) => typeSafe<State>(state);
export const exact = (state: { a: number }) => typeSafe<{ a: number }>(state, { exact: true, label: 'state' });
export const isValid = (state: unknown) => isA<State>(state);
export const take = checked((state: State) => state.name);`);
});

// `inspect` prints a proxy as `Proxy(target)`. The marker is removed, so that a proxy compares equal to its target.
const inspectDeeply = (value: unknown) =>
  inspect(value, { depth: null, breakLength: Infinity, compact: true }).replace(/Proxy\(|[()]/g, '');
type Mutation = (state: Exports) => unknown;

const INVALID_MUTATIONS: Mutation[] = [
  (state) => (state.name = 1),
  (state) => (state.note = 1),
  (state) => delete state.name,
  (state) => Object.defineProperty(state, 'name', { value: 1, configurable: false }),
  (state) => Object.assign(state.users[0], { id: 'a' }),
  (state) => (state.shape.kind = 'box'),
  (state) => (state.range.from = 3),
  (state) => state.ports.push(4, 'a'),
  (state) => state.ports.push(4, 5),
  (state) => state.ports.splice(0, 3),
  (state) => state.ports.fill(1),
  (state) => (state.ports.length = 0),
  (state) => (state.ports[5] = 1),
  (state) => delete state.ports[0],
  (state) => state.users.unshift({}),
  (state) => state.users.forEach((user: Exports) => (user.id = null)),
  (state) => (state.users.find(() => true).id = 'a'),
  (state) => state.inner.byId.set('b', {}),
  (state) => (state.inner.byId.get('a').id = 'a'),
  (state) => [...state.inner.byId].forEach(([, user]) => (user.id = 'a')),
  (state) => state.inner.byId.forEach((user: Exports) => (user.id = 'a')),
  (state) => state.tags.add(1),
  (state) => state.counter.set('a'),
  (state) => (state.counter.count = 'a'),
];

const VALID_MUTATIONS: Mutation[] = [
  (state) => (state.note = 'b'),
  (state) => delete state.note,
  (state) => (state.shape = { kind: 'box', side: 1 }),
  (state) => state.ports.reverse(),
  (state) => state.ports.sort(),
  (state) => state.ports.splice(0, 1, 9, 8),
  (state) => state.users.shift(),
  (state) => (state.users = state.users.filter(({ id }: Exports) => id > 1)),
  (state) => (state.inner = { ...state.inner }),
  (state) => state.inner.byId.set('b', state.users[0]).size,
  (state) => state.tags.clear(),
  (state) => state.at.setTime(1),
  (state) => state.counter.set(2),
  (state) => Object.freeze(state.range).from,
  (state) => state.users.indexOf(state.users[1]),
  (state) => JSON.stringify(state),
];

test.each(INVALID_MUTATIONS.map((mutate) => [String(mutate), mutate] as const))(
  'rejects and rolls back %s',
  (_, mutate) => {
    const state = main.make();
    expect(() => mutate(main.safe(state))).toThrow(TypeCheckError);
    expect(inspectDeeply(state)).toBe(inspectDeeply(main.make()));
  },
);

test.each(VALID_MUTATIONS.map((mutate) => [String(mutate), mutate] as const))(
  'allows %s, with the same result as on the original',
  (_, mutate) => {
    const [state, plain] = [main.make(), main.make()];
    expect(inspectDeeply(mutate(main.safe(state)))).toBe(inspectDeeply(mutate(plain)));
    expect(inspectDeeply(state)).toBe(inspectDeeply(plain));
    expect(main.isValid(state)).toBe(true);
  },
);

test('no sequence of mutations leaves the object invalid', async () => {
  const property = fc.property(
    fc.array(fc.constantFrom(...INVALID_MUTATIONS, ...VALID_MUTATIONS), { maxLength: 12 }),
    (mutations) => {
      const state = main.make();
      const view = main.safe(state);
      for (const mutate of mutations) {
        const before = inspectDeeply(state);
        try {
          mutate(view);
        } catch {
          expect(inspectDeeply(state)).toBe(before);
        }
        expect(main.isValid(state)).toBe(true);
      }
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 100 });
});

test('the initial object must be valid, and exact rejects a new key', () => {
  expect(() => main.exact({})).toThrow('state.a: missing');
  expect(() => (main.exact({ a: 1 }).b = 1)).toThrow('state.b: unknown key');
});

test('values inside frozen objects are protected, and the objects stay frozen', () => {
  const state = main.make();
  const view = main.safe(Object.freeze({ ...state, users: Object.freeze(state.users) }));
  expect(() => (view.users[0].id = 'a')).toThrow('users[0].id: expected number');
  view.users[0].id = 5;
  expect(state.users[0].id).toBe(5);
  expect([Object.isFrozen(view), Object.isFrozen(view.users), Object.freeze(view) === view]).toEqual([
    true,
    true,
    true,
  ]);
  expect([Reflect.set(view, 'name', 'b'), Reflect.deleteProperty(view, 'name')]).toEqual([false, false]);
  expect(inspectDeeply(view)).toBe(inspectDeeply(state));
});

test('a nested object has one view, which a contract unwraps', () => {
  const view = main.safe(main.make());
  expect(view.users[0]).toBe(view.users[0]);
  expect(main.take(view)).toBe('a');
});

test('any write succeeds while contracts are disabled', () => {
  const view = main.safe(main.make());
  RuntimeChecks.enableChecks = false;
  try {
    view.name = 1;
    expect(view.name).toBe(1);
  } finally {
    RuntimeChecks.enableChecks = true;
  }
});

describe('methods and accessors of the object', () => {
  let classes: Exports;
  beforeAll(() => {
    classes = compileAndRun(`import type { Minimum } from 'guardsmith';
import { typeSafe, TypeSafe } from 'guardsmith/contracts';
type Count = number & Minimum<0>;
@TypeSafe() export class Account {
  #cents = 10;
  log: string[] = [];
  get cents(): Count { return this.#cents; }
  set cents(value) { this.#cents = value; this.log.push('set'); }
}
@TypeSafe() export class Gauge {
  accessor level: Count = 1;
  size: Count = 1;
  resize = (size: number) => void (this.size = size);
  raise(by: number) { this.level += by; }
}
class Pool { open = 0; emit() {} }
class Stock { count: Count = 5; at = new Date(0); get counterpart() { return new Stock() as object; } }
class Shop {
  #codes: Count[] = [];
  #visits = 0;
  #balance = 0;
  private pool = new Pool();
  stock = new Stock();
  sold: string[] = [];
  get codes() { return this.#codes; }
  get balance(): Count { return this.#balance; }
  get visits() { return this.#visits; }
  sell(count: number) { this.sold.push('a'); this.pool.open++; this.stock.at.setTime(1); this.stock.count -= count; }
  addCode(code: number) { this.#codes.push(code); }
  pay(amount: number) { this.#balance -= amount; }
  visit() { this.#visits++; this.stock.count = -1; }
  async restock(count: number) { await null; this.stock.count = count; return count; }
}
export const shop = () => typeSafe<{ shop: Shop }>({ shop: new Shop() }).shop;`);
  });

  test('an invalid write through a setter is rolled back', () => {
    const account = new classes.Account();
    expect(() => (account.cents = -1)).toThrow(/^Account.cents: expected at least 0$/);
    expect([account.cents, [...account.log]]).toEqual([10, []]);
  });

  test('an accessor field is read, written and rolled back', () => {
    const gauge = new classes.Gauge();
    gauge.raise(2);
    expect(() => gauge.raise(-9)).toThrow(/at least 0$/);
    expect(gauge.level).toBe(3);
  });

  test('an arrow function in a field is checked', () => {
    const gauge = new classes.Gauge();
    gauge.resize(2);
    expect(() => gauge.resize(-1)).toThrow(/at least 0$/);
    expect([gauge.size, gauge.resize === gauge.resize]).toEqual([2, true]);
  });

  test("mutations by a nested instance's method are rolled back, except in an event emitter", () => {
    const shop = classes.shop();
    expect(() => shop.sell(6)).toThrow(/^shop.stock.count: expected at least 0$/);
    expect(() => shop.addCode(-1)).toThrow(/at least 0$/);
    expect([shop.stock.count, +shop.stock.at, shop.sold.length, shop.codes.length]).toEqual([5, 0, 0, 0]);
    expect(shop.pool.open).toBe(1);
  });

  test.each(['pay', 'visit'])('the error reports private state that cannot be rolled back: %s', (method) => {
    expect(() => classes.shop()[method](1)).toThrow(/at least 0\n.*could not be undone.*private state/);
  });

  test('an invalid write after an await rejects the promise', async () => {
    await expect(classes.shop().restock(2)).resolves.toBe(2);
    await expect(classes.shop().restock(-1)).rejects.toThrow(/at least 0\n.*after an await/);
  });
});
