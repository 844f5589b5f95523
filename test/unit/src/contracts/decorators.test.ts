import { CheckParams, CheckReturn, RuntimeChecks, TypeSafe, Check } from '../../../../src/contracts/index.js';
import { compile, compileAndRun } from '../../support/compile.js';
import type { Exports } from '../../support/load.js';
import { getOutcome, OUTPUT_MODES } from '../../support/output-modes.js';

const LEGACY = { experimentalDecorators: true };

const FILES = {
  'money.ts': `import { CustomCheck } from 'guardsmith/contracts';
@CustomCheck((value) => (value instanceof Money ? null : 'make it with new Money()'))
export class Money { cents = 0; }`,
  'main.ts': `import type { Minimum } from 'guardsmith';
import { CheckParams, CheckReturn, TypeSafe } from 'guardsmith/contracts';
import type { Money } from './money.js';
export { Money } from './money.js';
interface Item { id: number; tags?: string[] }

@CheckParams()
export class Shop {
  static opened = 0;
  #secret = 7;
  stored: unknown;
  constructor(readonly name: string, stock: Item[] = []) { Shop.opened++; }
  @CheckParams() add(item: Item | null, count: number & Minimum<1> = 1, note?: string) { return this.#secret + count; }
  @CheckParams() static of(...names: string[]) { return names.length; }
  @CheckParams() move({ id }: Item, [x]: [number, number]) { return id + x; }
  @CheckParams() @CheckReturn() async load(id: number): Promise<Item> { return this.stored as Item; }
  @CheckReturn() first(): Item { return this.stored as Item; }
  @CheckReturn() soon(): number | Promise<string> { return this.stored as number; }
  @CheckReturn({ nullable: true }) maybe(): Item { return this.stored as Item; }
  @CheckReturn({ fn: (value) => (value === 1 ? null : 'not one') }) async one<T>(): Promise<Partial<T>> { return this.stored as T; }
  @CheckReturn() get size(): number { return this.stored as number; }
  @CheckParams() set limit(limit: number) { this.stored = limit; }
  @CheckParams() accessor title: string = '';
  find(id: number): Item;
  find(name: string, max: number): Item[];
  @CheckParams() @CheckReturn() find(key: unknown, max?: unknown): unknown { return this.stored; }
  @CheckParams() keep<T extends Item, U>(items: T[], other: U) {}
  @CheckParams() pay(order: { total: Money | null }) {}
}
export class Outlet extends Shop {}
@CheckParams() export class Kiosk extends Outlet {}

@TypeSafe()
export class Profile {
  name = 'a';
  tags: string[] = [];
  age!: number;
  private note = 'x';
  async rename(name: unknown) { await null; this.name = name as string; }
}
@TypeSafe()
export class Vault {
  #key = 1;
  codes: number[] = [];
  constructor(public owner: string) {}
  add(code: unknown) { this.codes.push(code as number); return this.#key; }
}`,
};

const CASES = OUTPUT_MODES.flatMap(([way, build]) => [
  [`standard decorators, applied ${way}`, () => build(FILES)] as const,
  [`legacy decorators, applied ${way}`, () => build(FILES, { compilerOptions: LEGACY })] as const,
]);

afterEach(() => void (RuntimeChecks.enableChecks = true));

describe.each(CASES)('%s', (_, build) => {
  let main: Exports;
  const createShop = (stored?: unknown) => Object.assign(new main.Shop('a'), { stored });
  beforeAll(() => void (main = build().load()));

  test('validate each kind of parameter and name it in the message', () => {
    expect([createShop().add({ id: 1 }), createShop().add(null, 2, undefined), main.Shop.of('a', 'b')]).toEqual([
      8, 9, 2,
    ]);
    expect(
      [
        () => createShop().add({ id: 1, tags: ['a', 2] }),
        () => createShop().add(),
        () => createShop().add(null, 0),
        () => createShop().add(null, 1, null),
        () => main.Shop.of('a', 1),
        () => createShop().move({ id: 1 }, [1, '2']),
        () => (createShop().limit = '1'),
        () => (createShop().title = 1),
      ].map(getOutcome),
    ).toEqual([
      'Shop.add(item).tags[1]: expected string, got number',
      expect.stringMatching(/^Shop.add\(item\): expected .*, got undefined/),
      'Shop.add(count): expected at least 1',
      expect.stringMatching(/^Shop.add\(note\): expected .*, got null/),
      'Shop.of(names)[1]: expected string, got number',
      'Shop.move(argument 2)[1]: expected number, got string',
      'Shop.limit(limit): expected number, got string',
      'Shop.title(value): expected string, got number',
    ]);
  });

  test("validate a constructor and preserve the class's name, length and statics", () => {
    expect(getOutcome(() => new main.Shop('a', [{}]))).toBe('new Shop(stock)[0].id: missing; expected number');
    expect(getOutcome(() => new main.Outlet(1))).toMatch('new Shop(name)');
    expect(getOutcome(() => new main.Kiosk(1))).toMatch('new Kiosk(name)');
    const { opened } = main.Shop;
    expect(new main.Kiosk('a')).toBeInstanceOf(main.Shop);
    expect(main.Shop.opened).toBe(opened + 1);
    expect([main.Shop.name, main.Shop.length, createShop().add.name, createShop().move.length]).toEqual([
      'Shop',
      1,
      'add',
      2,
    ]);
    expect(createShop().constructor).toBe(main.Shop);
  });

  test('validate return values and resolved promises', async () => {
    expect(getOutcome(() => createShop({ id: 'a' }).first())).toBe(
      'result of Shop.first().id: expected number, got string',
    );
    expect(getOutcome(() => createShop('1').size)).toMatch('result of Shop.size(): expected number');
    expect([createShop(1).size, createShop(1).soon(), createShop(null).maybe()]).toEqual([1, 1, null]);
    expect(getOutcome(() => createShop(1).maybe())).toMatch('expected Item');
    expect(getOutcome(() => createShop('a').soon())).toMatch('got string');
    await expect(createShop(Promise.resolve(1)).soon()).rejects.toThrow('expected string, got number');
    await expect(createShop({ id: 1 }).load(1)).resolves.toEqual({ id: 1 });
    await expect(createShop({}).load(1)).rejects.toThrow('result of Shop.load().id: missing');
    await expect(createShop().load('1')).rejects.toThrow('Shop.load(id)');
    await expect(createShop(1).one()).resolves.toBe(1);
    await expect(createShop(2).one()).rejects.toThrow('result of Shop.one(): not one');
  });

  test('validate against the overload signatures', () => {
    expect([createShop({ id: 1 }).find(1), createShop([]).find('a', 1)]).toEqual([{ id: 1 }, []]);
    expect(getOutcome(() => createShop().find('a'))).toMatch('Shop.find(');
    expect(getOutcome(() => createShop({ id: 1 }).find(1, 1))).toMatch('Shop.find(name): expected string');
    expect(getOutcome(() => createShop([]).find(1))).toMatch('result of Shop.find()');
  });

  test('check a type parameter against its constraint', () => {
    expect(getOutcome(() => createShop().keep([{ id: 1 }], null))).toBe('passed');
    expect(getOutcome(() => createShop().keep([{}], null))).toMatch('Shop.keep(items)[0].id: missing');
  });

  test("use a class's custom check, at any depth", () => {
    expect([new main.Money(), null].map((total) => getOutcome(() => createShop().pay({ total })))).toEqual([
      'passed',
      'passed',
    ]);
    expect(getOutcome(() => createShop().pay({ total: { cents: 0 } }))).toBe(
      'Shop.pay(order).total: make it with new Money()',
    );
  });

  test('reject invalid writes to an instance', async () => {
    const profile = new main.Profile();
    profile.tags.push('a');
    expect(getOutcome(() => (profile.age = '1'))).toBe('Profile.age: expected number, got string');
    profile.age = 1;
    expect(getOutcome(() => (profile.age = undefined))).toMatch('Profile.age');
    await expect(profile.rename(1)).rejects.toThrow('Profile.name');
    expect({ ...profile }).toEqual({ name: 'a', tags: ['a'], age: 1, note: 'x' });
    expect(profile).toBeInstanceOf(main.Profile);

    const vault = new main.Vault('a');
    expect(vault.add(1)).toBe(1);
    expect(getOutcome(() => vault.add('2'))).toMatch('Vault.codes[1]');
    expect(vault.codes).toEqual([1]);
    expect(getOutcome(() => new main.Vault())).toMatch('Vault.owner');
  });

  test('follow RuntimeChecks.enableChecks', () => {
    const actions = [
      () => createShop().add(1),
      () => createShop(1).first(),
      () => new main.Shop(),
      () => new main.Vault(),
    ];
    RuntimeChecks.enableChecks = false;
    expect(new Set(actions.map(getOutcome))).toEqual(new Set(['passed']));
    RuntimeChecks.enableChecks = true;
    expect(actions.map(getOutcome)).not.toContain('passed');
  });
});

describe.each(OUTPUT_MODES)('applied %s', (_, build) => {
  const CHECKS = `import { Check, CheckParams, TypeSafe } from 'guardsmith/contracts';
@TypeSafe() export class Port { constructor(@Check({ fn: (n) => (n > 0 ? null : 'above 0') }) n: number) {} }
export class Mail {
  constructor(@Check() host: string, port: number) {}
  @CheckParams() send(@Check({ fn: (to) => (to === 'me' ? null : 'only me') }) to: string, @Check({ nullable: true }) body: string, n: number) {}
  copy(this: Mail, a: string, @Check() b: string, @Check() c?: number) {}
}`;

  test("@Check overrides one parameter's check, with or without @CheckParams", () => {
    const { Mail, Port } = build(CHECKS, { compilerOptions: LEGACY }).load();
    const mail = new Mail('a', 'any');
    expect([() => mail.send('me', null, 1), () => mail.copy(1, 'b')].map(getOutcome)).toEqual(['passed', 'passed']);
    expect(getOutcome(() => mail.send('you', 'b', 1))).toBe('Mail.send(to): only me');
    expect(getOutcome(() => mail.send('me', 1, 1))).toMatch('Mail.send(body)');
    expect(getOutcome(() => mail.send('me', 'b', '1'))).toMatch('Mail.send(n)');
    expect(getOutcome(() => mail.copy('a', 1))).toMatch('Mail.copy(b)');
    expect(getOutcome(() => mail.copy('a', 'b', 'c'))).toMatch('Mail.copy(c)');
    expect(getOutcome(() => new Port(0))).toBe('new Port(n): above 0');
    expect(getOutcome(() => new Mail(1))).toMatch('new Mail(host)');
  });

  test('contracts: false removes standard decorators', () => {
    const { text, load } = build(FILES, { options: { contracts: false } });
    expect(text).not.toMatch(/guardsmith|__esDecorate/);
    expect(new (load().Shop)(1).add('wrong')).toBe(8);
  });

  test('contracts: false removes legacy decorators', () => {
    const compilerOptions = { ...LEGACY, noUnusedLocals: true };
    const { text, load } = build(CHECKS, { compilerOptions, options: { contracts: false } });
    expect(text).not.toMatch(/guardsmith|__decorate|only me/);
    expect(getOutcome(() => new (load().Mail)(1).send())).toBe('passed');
  });
});

test("other decorators' metadata survives", () => {
  const store = new WeakMap<object, Map<unknown, unknown>>();
  const api = {
    defineMetadata: (key: unknown, value: unknown, target: object) =>
      store.set(target, (store.get(target) ?? new Map()).set(key, value)),
    getOwnMetadata: (key: unknown, target: object) => store.get(target)?.get(key),
    getOwnMetadataKeys: (target: object) => [...(store.get(target)?.keys() ?? [])],
  };
  Object.assign(Reflect, api);
  try {
    const { Api } = compileAndRun(
      `import { CheckParams } from 'guardsmith/contracts';
const Mark = (target: any, _?: string, descriptor?: PropertyDescriptor) => {
  (Reflect as any).defineMetadata('path', '/a', descriptor?.value ?? target);
  (descriptor?.value ?? target).marked = true;
};
@CheckParams() @Mark export class Api { @CheckParams() @Mark get(id: number) {} }`,
      { compilerOptions: LEGACY },
    );
    for (const target of [Api, Api.prototype.get])
      expect([api.getOwnMetadata('path', target), target.marked]).toEqual(['/a', true]);
  } finally {
    for (const key of Object.keys(api)) Reflect.deleteProperty(Reflect, key);
  }
});

test('a contract with nothing to check is a compile error', () => {
  const { diagnostics } =
    compile(`import { CheckParams, CheckReturn, TypeSafe, CustomCheck } from 'guardsmith/contracts';
export const Stored = CheckParams();
@CheckReturn() export class A {
  @CheckParams() field = (a: string) => a;
  @CheckParams() get only() { return 1; }
  @TypeSafe() method() {}
  @CheckParams() patch<T>(patch: Partial<T>) {}
  @CheckParams() gone(value: Gone) {}
}
export function local() {
  @CustomCheck(() => null) class Inner {}
  return class { @CheckParams() take(inner: Inner) {} };
}`);
  expect(diagnostics.map(({ code }) => code)).toEqual([90022, 90022, 90022, 90022, 90022, 90023, 90003, 90024]);
});

test.each([CheckParams, CheckReturn, TypeSafe, Check])(
  'an untransformed %p throws with setup instructions',
  (createDecorator) => {
    expect(createDecorator).toThrow(/was not transformed[^]*guardsmith build/);
  },
);
