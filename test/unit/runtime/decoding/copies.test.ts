import { compile, compileAndRun } from '../../support/compile.js';
import { getIssues, getMessages, getIssueLocations, compileSchemas } from '../../support/schemas.js';

const schemas = compileSchemas(
  {
    user: 'PublicUser',
    exactUser: 'PublicUser',
    server: 'Server',
    containers:
      '{ list: PublicUser[]; set: Set<PublicUser>; map: Map<PublicUser, PublicUser>; byId: Record<string, PublicUser>; pair: [PublicUser, number] }',
    whole: '{ logger: Logger; date: Date; any: unknown; object: object; empty: {}; bytes: Uint8Array }',
    options: '{ retries: number & Default<3>; onError: () => void }',
    props: 'PropsOf<Account>',
    unchecked: 'Job',
    dictionary: 'Record<string, { n: number }>',
    proto: '{ __proto__?: { admin: boolean }; constructor?: string }',
    overlap: '{ a: string; inner: { x: number } } | { b: number; inner: { y: number } }',
    givenFirst: '{ a: number & Default<1>; b: string } | { b: string }',
    conflicting: "{ kind: 'a' & Default<'a'>; n: number } | { kind: 'b' & Default<'b'>; n: number }",
    twoPatterns: '{ [key: `${string}b`]: unknown; [key: `a${string}`]: number[] }',
    noEscape: '{ a: number; c: string } | { b?: number }',
    shape: "{ kind: 'circle'; radius: number & Default<1> } | { kind: 'square'; side: number }",
    nonEmpty: 'PublicUser[] & { 0: PublicUser; label?: string }',
    unique: '{ id: number }[] & UniqueItems',
    name: '{ name: (string & ParseWith<typeof trim> & MinLength<1>) | null }',
    level: "('low' | 'high') & ParseWith<typeof lower>",
    money: "{ price: InstanceOf<typeof Money> & ParseWith<typeof toMoney> & Default<'0'> }",
    tree: 'Tree',
    either: 'Either',
    list: 'List',
    sets: 'Sets',
    sparse: '(number | undefined)[]',
  },
  `interface PublicUser { name: string; email?: string }
   interface Server {
     port: number & Default<8080>;
     host: (string & Default<'localhost'>) | null;
     tags: string[] & Default<[]>;
     limits: { body: bigint & Default<10n>; secure: boolean & Default<false> } & Default<{}>;
     /** @default "info" */
     level?: 'info' | 'debug';
     /** @default the current directory */
     root?: string;
     /** @default 5 */
     banner?: string;
   }
   interface Logger { level: string; log(text: string): void }
   class Account { id = ''; data: any; private secret = ''; close() { return this.secret; } }
   interface Job { id: number; /** @unchecked */ payload: PublicUser }
   const trim = (text: string) => text.trim();
   function lower(text: string) { return text.toLowerCase(); }
   export class Money { constructor(readonly cents: number) {} }
   function toMoney(value: unknown) {
     if (value instanceof Money) return value;
     if (!/^\\d+$/.test(String(value))) throw new Error('Not money: ' + String(value));
     return new Money(Number(value));
   }
   interface Tree { name: string; children: Tree[]; parent?: Tree }
   type Either = { next: Either | null; a: number } | { next: Either | null; b: number };
   interface List { next: List | null; at: Date }
   type Sets = Set<Sets>;`,
);

describe('copying', () => {
  class Row {
    hash = 'secret';
    get name() {
      return 'Ada';
    }
  }

  test.each([undefined, { coerce: true }])(
    'copies data with any prototype and strips undeclared keys (options %j)',
    (options) => {
      expect(schemas.user.parse(new Row(), options)).toStrictEqual({ name: 'Ada' });
      expect(schemas.user.parse({ email: undefined, name: 'Ada' }, options)).toStrictEqual({
        name: 'Ada',
        email: undefined,
      });
    },
  );

  test('copies every kind of container', () => {
    const [row, ada] = [new Row(), { name: 'Ada' }];
    const value = { list: [row], set: new Set([row]), map: new Map([[row, row]]), byId: { a: row }, pair: [row, 1] };
    expect(schemas.containers.parse(value)).toStrictEqual({
      list: [ada],
      set: new Set([ada]),
      map: new Map([[ada, ada]]),
      byId: { a: ada },
      pair: [ada, 1],
    });
    expect(value.list[0]).toBe(row);
  });

  test.each([undefined, { coerce: true }])(
    'passes through built-ins, open types, and objects with methods and no undeclared keys (options %j)',
    (options) => {
      const value = {
        logger: { level: '', log() {} },
        date: new Date(),
        any: {},
        object: { a: 1 },
        empty: { a: 1 },
        bytes: new Uint8Array(),
      };
      const result = schemas.whole.parse(value, options);
      for (const [key, property] of Object.entries(value)) expect(result[key]).toBe(property);
    },
  );

  test('applies defaults to a type with a callback', () => {
    const onError = () => {};
    expect(schemas.options.parse({ onError, more: 1 })).toStrictEqual({ retries: 3, onError });
  });

  test('PropsOf copies the public data properties of a class', () => {
    expect(schemas.props.parse({ id: 'a', data: 1, secret: 'b' })).toStrictEqual({ id: 'a', data: 1 });
  });

  test('keeps an unchecked property unchanged', () => {
    expect(schemas.unchecked.parse({ id: 1, payload: 'anything', more: 1 })).toStrictEqual({
      id: 1,
      payload: 'anything',
    });
  });

  test('keepUnknown keeps undeclared keys, and exact rejects them', () => {
    const value = { name: 'Ada', hash: 'x' };
    const kept = schemas.user.parse(value, { keepUnknown: true });
    expect(kept).toStrictEqual(value);
    expect(kept).not.toBe(value);
    expect(getIssueLocations(schemas.exactUser.tryParse(value))).toEqual(['unknown_key at hash']);
  });

  test('an array keeps the properties that its type declares', () => {
    const result = schemas.nonEmpty.parse(Object.assign([new Row()], { label: 'a', more: 1 }));
    expect([Array.isArray(result), { ...result }]).toEqual([true, { 0: { name: 'Ada' }, label: 'a' }]);
    expect(getIssueLocations(schemas.nonEmpty.tryParse([]))).toEqual(['missing at 0']);
  });

  test('checks constraints on the copy', () => {
    expect(
      getIssueLocations(
        schemas.unique.tryParse([
          { id: 1, a: 1 },
          { id: 1, a: 2 },
        ]),
      ),
    ).toEqual(['constraint at ']);
  });

  test.each([undefined, { keepUnknown: true }])('copies __proto__ as an own property (options %j)', (options) => {
    const dictionary = schemas.dictionary.parse(JSON.parse('{ "__proto__": { "n": 1 } }'), options);
    const declared = schemas.proto.parse(JSON.parse('{ "__proto__": { "admin": true } }'), options);
    const undeclared = schemas.user.parse(JSON.parse('{ "name": "", "__proto__": { "admin": true } }'), options);
    expect([Object.keys(dictionary), Object.keys(declared)]).toEqual([['__proto__'], ['__proto__']]);
    for (const result of [dictionary, declared, undeclared])
      expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
    expect(Object.keys(schemas.proto.parse({}, options))).toEqual([]);
  });
});

describe('defaults', () => {
  const filled = { port: 8080, host: 'localhost', tags: [], limits: { body: 10n, secure: false }, level: 'info' };

  test('apply to absent and undefined properties, in declaration order', () => {
    const result = schemas.server.parse({ level: undefined, host: undefined });
    expect(result).toStrictEqual(filled);
    expect(Object.keys(result)).toEqual(Object.keys(filled));
  });

  test('do not replace null, falsy or invalid values', () => {
    expect(schemas.server.parse({ port: 0, host: null })).toMatchObject({ port: 0, host: null });
    expect(getIssueLocations(schemas.server.tryParse({ port: null }))).toEqual(['type at port']);
  });

  test('are new objects on each call', () => {
    schemas.server.parse({}).tags.push('a');
    expect(schemas.server.parse({}).tags).toEqual([]);
  });

  test('do not make a property optional for the guard', () => {
    expect([schemas.server.is({}), schemas.server.is(filled)]).toEqual([false, true]);
  });

  test.each([
    ["{ port: number & Default<'80'> }", 'expected number, got string'],
    ['{ port: number & Minimum<1> & Default<0> }', 'expected at least 1'],
    ['Loop', 'infinitely recursive'],
  ])('%s fails the build', (type, reason) => {
    const { diagnostics } = compile(`import { isA, type Default, type Minimum } from 'guardsmith';
      interface Loop { inner: Loop & Default<{}> }
      isA<${type}>(1);`);
    expect(diagnostics).toMatchObject([{ code: 90016, message: expect.stringContaining(reason) }]);
  });
});

describe('a union', () => {
  test('keeps every key that a matching member declares', () => {
    const value = { a: 'a', b: 1, c: 1, inner: { x: 1, y: 2, z: 3 } };
    expect(schemas.overlap.parse(value)).toStrictEqual({ a: 'a', b: 1, inner: { x: 1, y: 2 } });
    expect(schemas.overlap.parse({ ...value, b: 'wrong' })).toStrictEqual({ a: 'a', inner: { x: 1 } });
  });

  test('prefers a member that matches without defaults', () => {
    expect(schemas.givenFirst.parse({ b: '' })).toStrictEqual({ b: '' });
  });

  test('applies the defaults of the member that its tag selects', () => {
    expect(schemas.shape.parse({ kind: 'circle', side: 2 })).toStrictEqual({ kind: 'circle', radius: 1 });
    expect(getIssueLocations(schemas.shape.tryParse({ kind: 'oval' }))).toEqual(['type at kind']);
  });

  test('reports conflicting defaults', () => {
    expect(getIssueLocations(schemas.conflicting.tryParse({ n: 1 }))).toEqual(['conversion at kind']);
    expect(schemas.conflicting.parse({ kind: 'b', n: 1 })).toStrictEqual({ kind: 'b', n: 1 });
  });

  test('rejects a value whose stripped copy would match another member', () => {
    expect(getIssueLocations(schemas.noEscape.tryParse({ a: 1, c: 5, b: 'x' }))).toEqual(['type at c']);
  });
});

describe('ParseWith', () => {
  test('runs first, and its result is checked', () => {
    expect([schemas.name.parse({ name: ' Ada ' }), schemas.name.parse({ name: null })]).toEqual([
      { name: 'Ada' },
      { name: null },
    ]);
    expect(getMessages(schemas.name.tryParse({ name: '  ' }))).toEqual(['name: expected at least 1 character']);
    expect(schemas.level.parse('HIGH')).toBe('high');
  });

  test('can create an instance, including from a default', () => {
    expect(schemas.money.parse({ price: '250' }).price).toStrictEqual(new schemas.Money(250));
    expect(schemas.money.parse({}).price).toStrictEqual(new schemas.Money(0));
  });

  test('reports an exception as an issue that omits its message', () => {
    expect(getIssues(schemas.money.tryParse({ price: 'hunter2' }))).toEqual([
      {
        code: 'conversion',
        path: ['price'],
        expected: 'Money',
        received: 'string',
        message: 'price: cannot read this string as Money: its conversion failed',
      },
    ]);
  });

  test('is not applied by the guard', () => {
    expect([schemas.name.is({ name: ' ' }), schemas.level.is('HIGH')]).toEqual([true, false]);
  });
});

describe('cyclic, deep and sparse input', () => {
  test('preserves cycles and shared references', () => {
    const leaf = { name: 'leaf', children: [], parent: undefined as unknown, more: 1 };
    const root = { name: 'root', children: [leaf, leaf] };
    leaf.parent = root;
    const result = schemas.tree.parse(root);
    expect(result).not.toBe(root);
    expect(result.children[0]).toBe(result.children[1]);
    expect(result.children[0].parent).toBe(result);
    expect(Object.keys(result.children[0])).toEqual(['name', 'children', 'parent']);
  });

  test('preserves a cycle through overlapping union members', () => {
    const ring = { a: 1, b: 2, c: 3, next: null as unknown };
    ring.next = ring;
    const result = schemas.either.parse(ring);
    expect(result.next).toBe(result);
    expect(Object.keys(result).sort()).toEqual(['a', 'b', 'next']);
  });

  test('reports an invalid value in a cycle', () => {
    const root = { name: 1, children: [] as unknown[] };
    root.children.push({ name: 'leaf', children: [], parent: root });
    expect(getIssueLocations(schemas.tree.tryParse(root))).toEqual(['type at name']);
  });

  const createList = (at: string, length: number) => {
    let list: unknown = { next: null, at };
    for (let level = 1; level < length; level++) list = { next: list, at: '2024-05-31' };
    return list;
  };

  test('converts every level of a deep list', () => {
    let [list, length] = [schemas.list.parse(createList('2020-01-01', 1e5), { coerce: 'dates' }), 1];
    for (; list.next; length++) list = list.next;
    expect([length, list.at]).toEqual([1e5, new Date('2020-01-01')]);
  });

  test('reports an invalid value at the end of a deep list', () => {
    const issues = getIssues(schemas.list.tryParse(createList('soon', 1e5), { coerce: 'dates' }));
    expect(issues.map(({ code, path }) => [code, path.length])).toEqual([['conversion', 1e5]]);
  });

  test('copies nested sets at every level', () => {
    let sets = new Set<unknown>();
    const originals = new Set([sets]);
    for (let level = 0; level < 1000; level++) originals.add((sets = new Set([sets])));
    const copies = [];
    for (let copy = schemas.sets.parse(sets); copy; [copy] = copy) copies.push(copy);
    expect([copies.length, copies.some((copy) => originals.has(copy))]).toEqual([1001, false]);
  });

  test.each([undefined, { coerce: true }])(
    'preserves the holes of a sparse array of length 4e9 (options %j)',
    (options) => {
      const result = schemas.sparse.parse(Object.assign(new Array(4e9), { 3e9: 1 }), options);
      expect([result.length, result[3e9]]).toEqual([4e9, 1]);
    },
  );
});

test('parse throws with its options, tryParse returns a result, and each evaluates its arguments once', () => {
  const { calls, parseId, tryId } = compileAndRun(`import { parse, tryParse } from 'guardsmith';
    export const calls: string[] = [];
    const note = <T>(name: string, value: T) => (calls.push(name), value);
    export const parseId = (value: unknown) => parse<{ id: number }>(note('value', value), note('options', { label: 'body', status: 400 }));
    export const tryId = (value: unknown) => tryParse<{ id: number }>(value, { exact: true });`);
  expect(parseId({ id: 1, more: 2 })).toStrictEqual({ id: 1 });
  expect(calls).toEqual(['value', 'options']);
  expect(() => parseId({})).toThrow(
    expect.objectContaining({ message: 'body.id: missing; expected number', status: 400 }),
  );
  expect(tryId({ id: 1 })).toStrictEqual({ ok: true, value: { id: 1 } });
  expect(getIssueLocations(tryId({ id: 1, more: 2 }))).toEqual(['unknown_key at more']);
});

test('a key that matches two patterns must satisfy both, even if one is unknown', () => {
  expect(schemas.twoPatterns.parse({ ab: [1] })).toEqual({ ab: [1] });
  expect(schemas.twoPatterns.tryParse({ ab: ['1'] })).toMatchObject({ ok: false, issues: [{ path: ['ab', 0] }] });
});
