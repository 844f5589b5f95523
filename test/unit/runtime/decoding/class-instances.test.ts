// Tests `parse` on class instances, types with methods, errors and other values that are not plain data.
import { expectIssues, testParsing, type Case } from '../../support/parsing-cases.js';

const DECLARATIONS = `
import Decimal from 'decimal.js/decimal';
export { Decimal };
export class Account { id = 1; passwordHash = 'secret'; greeting() { return 'No. ' + this.id; } }
export class Model {
  id = 1; passwordHash = 'secret';
  toJSON() { return { id: this.id, hash: this.passwordHash }; }
  rename(id: number) { this.id = id; return this; }
}
export class Row {
  #data = { id: 1, passwordHash: 'secret' };
  get id() { return this.#data.id; }
  get passwordHash() { return this.#data.passwordHash; }
  toJSON() { return this.#data; }
  greeting() { return 'No. ' + this.#data.id; }
}
export class Arrow { id = 1; passwordHash = 'secret'; greeting = () => 'No. ' + this.id; }
export class Team { owner = new Account(); members = [new Account()]; size() { return this.members.length; } }
export class Day { private $d = 1; format() { return 'day ' + this.$d; } }
interface DayLike { format(): string }
export class Instant { #time = 5; get year() { return this.#time; } plus() { return this; } }
interface Shown extends Omit<Account, 'passwordHash'> {}
interface Greeter { id: number; greeting(): string }
export class Member { id = 0; private isAdmin = false; protected role = 'user'; }
export class Wallet { id = 0; private cents = 5; balance() { return this.cents; } }
interface Empty {}
class Blank {}
export class Gone extends Error { status = 410; }
export class Leaky extends Error { status = 500; config = { token: 'secret' }; toJSON() { return { ...this.config }; } }
interface Coded extends Error { code: string }
interface Chain { id: number; next?: Chain; greeting(): string }`;

const expectJson =
  (json: string, assertResult?: (result: Parameters<typeof Object>[0]) => void) => (result: object) => {
    expect(JSON.stringify(result)).toBe(json);
    expect(JSON.stringify({ ...result, toJSON: undefined })).not.toContain('secret');
    assertResult?.(result);
  };
const expectGreeter = expectJson('{"id":1}', (result) => {
  expect([result.greeting(), 'passwordHash' in result]).toEqual(['No. 1', false]);
});
const expectSameObject = (result: unknown, input: unknown) => expect(result).toBe(input);
const expectErrorJson = (json: string) =>
  expectJson(json, (result) => expect([result instanceof Error, result.message]).toEqual([true, 'no']));

const NOT_DATA = [
  Promise.resolve({}),
  new Map([['title', 'a']]),
  new Set(),
  new WeakMap(),
  Buffer.from('{}'),
  new ArrayBuffer(1),
  new DataView(new ArrayBuffer(1)),
  new Date(),
  /a/,
  new URL('https://example.com'),
  new Response('{}'),
  new Blob([]),
  new ReadableStream(),
  new String('a'),
  new Intl.Collator(),
  (function* () {})(),
  new (class Query {
    then() {}
  })(),
  new (class Cache extends Map {})(),
  [],
];

testParsing(
  {
    methods: {
      dynamic: 'description',
      cases: [
        ...[
          "Omit<Account, 'passwordHash'>",
          "Pick<Account, 'id' | 'greeting'>",
          'Shown',
          'Readonly<Shown>',
          'Greeter',
          'Greeter | null',
          'Greeter | { id: number }',
          'Chain',
        ].map((type): Case => [type, ({ Account }) => new Account(), expectGreeter]),
        ["Omit<Arrow, 'passwordHash'>", ({ Arrow }) => new Arrow(), expectGreeter],
        ["Omit<Row, 'passwordHash'>", ({ Row }) => new Row(), expectGreeter],
        ['Greeter', ({ Row }) => new Row(), expectGreeter],
        ['Partial<Greeter>', ({ Account }) => new Account(), expectGreeter],
        [
          'Greeter',
          () => ({
            id: 1,
            passwordHash: 'secret',
            greeting() {
              return `No. ${this.id}`;
            },
          }),
          expectGreeter,
        ],
        ['Greeter', () => ({ id: 1, greeting: () => 'No. 1', toJSON: () => 'secret' }), expectGreeter],
        ['Greeter', ({ Account }) => Object.freeze(new Account()), expectGreeter],
        ["Omit<Model, 'passwordHash'>", ({ Model }) => new Model(), expectJson('{"id":1}')],
        ["Pick<Model, 'id'>", ({ Model }) => new Model(), { id: 1 }],
        ['{ id: number; toJSON(): unknown }', ({ Model }) => new Model(), expectJson('{"id":1}')],
        ['{ id: number; toJSON(): unknown }', ({ Row }) => new Row(), expectJson('{"id":1}')],
        [
          '{ user: { id: number }; toJSON(): unknown }',
          () => {
            const user = { id: 1, passwordHash: 'secret' };
            return { user, toJSON: () => ({ user }) };
          },
          expectJson('{"user":{"id":1}}'),
        ],
        [
          '{ owner: { id: number }; members: Greeter[]; size(): number }',
          ({ Team }) => new Team(),
          expectJson('{"owner":{"id":1},"members":[{"id":1}]}', (team) => expect(team.size()).toBe(1)),
        ],
        ['Record<string, Shown>', ({ Account }) => ({ a: new Account() }), expectJson('{"a":{"id":1}}')],
        [
          'Map<string, Greeter>',
          ({ Account }) => new Map([['a', new Account()]]),
          (map) => expectGreeter(map.get('a')),
        ],
        [
          '{ all: Set<{ id: number }>; run(): void }',
          ({ Account }) => ({ all: new Set([new Account()]), run() {} }),
          ({ all }) => expect([...all]).toStrictEqual([{ id: 1 }]),
        ],
        [
          '{ id: number; run(): void } | { name: string; run(): void }',
          () => ({ id: 1, name: 'a', hash: 'secret', run() {} }),
          expectJson('{"id":1,"name":"a"}'),
        ],
        [
          "Omit<Model, 'passwordHash'> | { name?: string }",
          ({ Model }) => Object.assign(new Model(), { name: 'a' }),
          (result) => expect(JSON.stringify(result)).not.toContain('secret'),
        ],
        [
          "Omit<Model, 'passwordHash'>",
          ({ Model }) => new Model(),
          (copy) => expect(JSON.stringify(copy.rename(2))).toBe('{"id":2}'),
        ],
        ['Account', ({ Account }) => new Account(), expectSameObject],
        ['Team', ({ Team }) => new Team(), expectSameObject],
        ['Row', ({ Row }) => new Row(), expectSameObject],
        ['Instant', ({ Instant }) => new Instant(), expectSameObject],
        ['Day', ({ Day }) => new Day(), expectSameObject],
        ['DayLike', ({ Day }) => new Day(), expectJson('{}', (day) => expect(day.format()).toBe('day 1'))],
        ['DayLike', () => ({ format: () => '', hash: 'secret' }), expectJson('{}')],
        [
          'Account',
          ({ Account }) => Object.assign(new Account(), { token: 't' }),
          (copy) => expect([Object.keys(copy), copy.greeting()]).toEqual([['id', 'passwordHash'], 'No. 1']),
        ],
      ],
    },
    'value classes of packages': {
      cases: [
        [
          '{ price: Decimal }',
          ({ Decimal }) => ({ price: new Decimal('1.5') }),
          (result) =>
            expect([JSON.stringify(result), String(result.price.plus(1))]).toEqual(['{"price":"1.5"}', '2.5']),
        ],
      ],
    },
    'private members': {
      dynamic: 'description',
      cases: [
        ['Member', { id: 1, isAdmin: true, role: 'root' }, { id: 1 }],
        ['Member', { id: 1, isAdmin: true, more: 1 }, { id: 1, more: 1 }, { keepUnknown: true }],
        ['Member[]', [{ id: '1', isAdmin: 'true' }], [{ id: 1 }], { coerce: true }],
        ['Member', new URLSearchParams('id=1&isAdmin=1'), { id: 1 }, { coerce: true }],
        [
          'Member | { name: string }',
          { id: 1, name: 'a', isAdmin: true },
          (result) => expect(result).toEqual({ id: 1, name: 'a' }),
        ],
        ['Member & { name: string }', { id: 1, name: 'a', role: 'root' }, { id: 1, name: 'a' }],
        ['Member', { id: 1, isAdmin: true }, expectIssues('unknown_key at isAdmin'), { exact: true }],
        [
          '{ all: Member[] }',
          { all: [{ id: 1, role: '' }] },
          expectIssues('unknown_key at all.0.role'),
          { exact: true },
        ],
        [
          'Member',
          new URLSearchParams('id=1&role=a'),
          expectIssues('unknown_key at role'),
          { exact: true, coerce: true },
        ],
        ['Member', ({ Member }) => new Member(), { id: 0 }, { exact: true }],
        ['Wallet', () => ({ id: 1, cents: 9, balance: () => 0 }), expectJson('{"id":1}')],
        ['Wallet', ({ Wallet }) => new Wallet(), (wallet) => expect(wallet.balance()).toBe(5)],
      ],
    },
    'no members': {
      dynamic: 'description',
      cases: [
        ...[
          'Empty',
          'Blank',
          'Omit<Greeter, keyof Greeter>',
          'Pick<Account, never>',
          'Record<never, 1>',
          'Partial<Empty>',
          'Empty | null',
          'Empty & Blank',
        ].map((type): Case => [type, { a: 1 }, {}]),
        ['{ meta: Empty; all: Blank[] }', { meta: { a: 1 }, all: [{ a: 1 }] }, { meta: {}, all: [{}] }],
        ['Empty | { a: number }', { a: 1, b: 2 }, { a: 1 }],
        ['Empty', { a: 1 }, { a: 1 }, { keepUnknown: true }],
        ['Empty', null, expectIssues('type at ')],
        ...['{}', 'object', 'unknown', 'any'].map((type): Case => [type, { a: 1 }, expectSameObject]),
      ],
    },
    errors: {
      dynamic: 'description',
      cases: [
        ['Gone', ({ Gone }) => new Gone('no'), expectErrorJson('{"status":410}')],
        [
          'Gone',
          ({ Gone }) => Object.assign(new Gone('no'), { token: 'secret' }),
          (copy, input, { Gone }) => {
            expectErrorJson('{"status":410}')(copy);
            expect([copy instanceof Gone, copy.stack, String(copy)]).toEqual([true, input.stack, 'Error: no']);
          },
        ],
        ['Gone', ({ Leaky }) => new Leaky('no'), expectErrorJson('{}')],
        [
          "Omit<Leaky, 'config' | 'toJSON'>",
          ({ Leaky }) => new Leaky('no'),
          (copy) => expect([copy instanceof Error, /secret|stack/.test(JSON.stringify(copy))]).toEqual([true, false]),
        ],
        [
          'Coded',
          () => Object.assign(new TypeError('no'), { code: 'E', path: 'secret' }),
          expectErrorJson('{"code":"E"}'),
        ],
        [
          'Error & { code: string }',
          () => Object.assign(new Error('no'), { code: 'E', path: 'secret' }),
          expectErrorJson('{"code":"E"}'),
        ],
        [
          'Gone | Coded',
          ({ Gone }) => Object.assign(new Gone('no'), { code: 'E', path: 'secret' }),
          (copy) => expect([copy instanceof Error, { ...copy }]).toEqual([true, { status: 410, code: 'E' }]),
        ],
        [
          '{ status: number } | Coded',
          ({ Gone }) => Object.assign(new Gone('no'), { code: 'E', path: 'secret' }),
          (copy) => expect([copy instanceof Error, { ...copy }]).toEqual([true, { status: 410, code: 'E' }]),
        ],
        [
          'Gone',
          { name: 'Error', message: 'no', status: 1, token: 'secret' },
          { name: 'Error', message: 'no', status: 1 },
        ],
        ['Error', () => new Error('no'), expectSameObject],
        ['Error', { name: 'Error', message: 'no', token: 'secret' }, { name: 'Error', message: 'no' }],
      ],
    },
    'not data': {
      dynamic: 'text',
      cases: [
        ['{ title?: string }[]', NOT_DATA, expectIssues(...NOT_DATA.map((_, index) => `type at ${index}`))],
        ...[
          '{ a?: 1 } | { b?: 1 }',
          '{ a?: 1 } | null',
          '{ a: number & Default<1> }',
          'Record<string, string>',
          'Partial<{ a: 1 }>',
          '{ a?: 1; run?(): void }',
          "{ kind?: 'a' } | { kind: 'b' }",
        ].flatMap((type): Case[] => [
          [type, Promise.resolve({}), expectIssues('type at ')],
          [type, new Map(), expectIssues('type at '), { coerce: true }],
        ]),
        [
          '{ title?: string }',
          new (class Post {
            title = 'a';
          })(),
          { title: 'a' },
        ],
        ['{ title?: string }', Object.create(null), {}],
        ['{ title?: string }', { then: 1, constructor: 1 }, {}],
        ['{ title?: string } | Date', new Date(0), new Date(0)],
      ],
    },
  },
  DECLARATIONS,
  { packages: ['decimal.js'] },
);
