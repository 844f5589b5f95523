import { fieldErrors, TypeCheckError } from '../../../../src/index.js';
import { compileCleanly, compileAndRun } from '../../support/compile.js';
import { getIssues, getMessages, getIssueLocations, compileSchemas } from '../../support/schemas.js';

const schemas = compileSchemas(
  {
    order: 'Order',
    exactOrder: 'Order',
    shape: 'Shape',
    byKind: 'string | number[] | Address | null',
    byKeys: '{ email: string; password: string } | { token: string; expires: number }',
    withUntagged: 'Shape | { points: number[]; closed: boolean }',
    role: '{ role: Role; level?: 1 | 2 }',
    sameShape: '{ user: UserId; order: OrderId }',
    collections: '{ set: Set<number>; map: Map<string, Address> }',
    pair: '[number, string?]',
    dictionary: 'Record<string, number>',
    keyed: 'Record<string & MinLength<2>, number>',
    signup: 'Signup',
    numbers: 'number[]',
    list: 'List',
    either: 'Either',
    checkedTree: 'CheckedTree',
  },
  `interface Address { street: string; zip: string & Pattern<'^\\\\d{5}$', 'Use five digits'> }
   interface Order { id: string; address: Address; ports: number[]; note?: string }
   interface Circle { kind: 'circle'; radius: number }
   interface Square { kind: 'square'; side: number }
   type Shape = Circle | Square;
   type Role = 'admin' | 'member';
   interface UserId { id: string }
   interface OrderId { id: string }
   interface Fields { password: string & MinLength<12> & Pattern<'\\\\d'>; repeated: string }
   const match = (fields: Fields) => fields.password === fields.repeated;
   type Signup = Fields & Satisfies<typeof match, 'The passwords differ', 'repeated'>;
   interface List { next: List | null; value: number }
   type Either = { next: Either | null; a: number } | { next: Either | null; b: number; c?: 1 };
   const rises = (tree: { size: number; children: { size: number }[] }) => tree.children.every((child) => child.size < tree.size);
   type CheckedTree = { size: number; children: CheckedTree[] } & Satisfies<typeof rises>;`,
);

const order = { id: 'a', address: { street: 'High St', zip: '12345' }, ports: [80] };

describe('validate', () => {
  test('returns the same object', () => {
    const result = schemas.order.validate(order);
    expect(result.ok && result.value).toBe(order);
  });

  test('lists each issue in the order of declaration', () => {
    expect(getIssues(schemas.order.validate({ ports: [1, 2, '3'], address: { street: 1, zip: '1' } }))).toEqual([
      {
        code: 'missing',
        path: ['id'],
        expected: 'string',
        received: 'undefined',
        message: 'id: missing; expected string',
      },
      {
        code: 'type',
        path: ['address', 'street'],
        expected: 'string',
        received: 'number',
        message: 'address.street: expected string, got number',
      },
      {
        code: 'constraint',
        path: ['address', 'zip'],
        expected: 'text that matches /^\\d{5}$/',
        received: 'string',
        message: 'Use five digits',
        constraint: { name: 'pattern', limit: '^\\d{5}$' },
      },
      {
        code: 'type',
        path: ['ports', 2],
        expected: 'number',
        received: 'string',
        message: 'ports[2]: expected number, got string',
      },
    ]);
  });

  test.each([
    [null, 'null'],
    [undefined, 'undefined'],
    [1n, 'bigint'],
    ['text', 'string'],
  ])('names the kind of %p', (value, kind) => {
    expect(getMessages(schemas.order.validate(value))).toEqual([`expected Order, got ${kind}`]);
  });

  test('names built-ins, but never a custom Symbol.toStringTag', () => {
    const values = [new Date(), new Map(), [], new Uint8Array(), { [Symbol.toStringTag]: 'hunter2' }];
    expect(getIssues(schemas.numbers.validate(values)).map(({ received: getReceived }) => getReceived)).toEqual([
      'Date',
      'Map',
      'array',
      'Uint8Array',
      'object',
    ]);
  });

  test('distinguishes the names of structurally equal types', () => {
    expect(getIssues(schemas.sameShape.validate({})).map(({ expected }) => expected)).toEqual(['UserId', 'OrderId']);
  });

  test('uses indexes in the paths of sets and maps', () => {
    const value = {
      set: new Set([1, 'a']),
      map: new Map<unknown, unknown>([
        ['a', order.address],
        [2, { zip: '12345' }],
      ]),
    };
    expect(getIssueLocations(schemas.collections.validate(value))).toEqual([
      'type at set.1',
      'type at map.1.key',
      'missing at map.1.value.street',
    ]);
    expect(getMessages(schemas.collections.validate({ set: [], map: {} }))).toEqual([
      'set: expected Set<number>, got array',
      'map: expected Map<string, Address>, got object',
    ]);
  });

  test('reports the actual length of a tuple', () => {
    expect(getMessages(schemas.pair.validate([1, 'a', 2]))).toEqual([
      'expected [number, string?], got array of length 3',
    ]);
  });

  test('under exact, reports an unknown key and suggests a declared one', () => {
    expect(getIssues(schemas.exactOrder.validate({ ...order, noet: 'secret' }))).toEqual([
      {
        code: 'unknown_key',
        path: ['noet'],
        expected: 'no such key',
        received: 'string',
        message: 'noet: unknown key; did you mean "note"?',
      },
    ]);
  });

  test('reports a key that violates a constraint', () => {
    expect(getMessages(schemas.keyed.validate({ a: 1, bb: 2 }))).toEqual([
      'a: expected the key to be at least 2 characters',
    ]);
  });

  test('reports every violated constraint, and calls a predicate only on valid fields', () => {
    expect(getMessages(schemas.signup.validate({ password: 'short', repeated: 'other' }))).toEqual([
      'password: expected at least 12 characters',
      'password: expected text that matches /\\d/',
    ]);
    expect(getIssues(schemas.signup.validate({ password: 'long enough 123', repeated: '' }))).toMatchObject([
      { code: 'constraint', path: ['repeated'], message: 'The passwords differ', constraint: { name: 'satisfies' } },
    ]);
    expect(
      getIssueLocations(schemas.checkedTree.validate({ size: 2, children: [{ size: 1, children: [null] }] })),
    ).toEqual(['type at children.0.children.0']);
  });
});

describe('a union', () => {
  test('reports the issues of the member that the discriminant selects', () => {
    expect(getIssueLocations(schemas.shape.validate({ kind: 'square', radius: 1 }))).toEqual(['missing at side']);
    expect(getIssueLocations(schemas.withUntagged.validate({ kind: 'circle', points: [], closed: 1 }))).toEqual([
      'missing at radius',
    ]);
  });

  test('reports an invalid discriminant with the allowed values and a suggestion', () => {
    expect(getIssues(schemas.shape.validate({ kind: 'cirlce', radius: 1 }))).toEqual([
      {
        code: 'type',
        path: ['kind'],
        expected: '"circle" | "square"',
        received: '"cirlce"',
        message: 'kind: expected "circle" | "square", got "cirlce"; did you mean "circle"?',
      },
    ]);
    expect(getMessages(schemas.shape.validate({ kind: 'hexagon' }))).toEqual([
      'kind: expected "circle" | "square", got another string',
    ]);
    expect(getIssueLocations(schemas.shape.validate({ radius: 1 }))).toEqual(['missing at kind']);
  });

  test('without a discriminant, reports the issues of the only member of the same kind', () => {
    expect(getIssueLocations(schemas.byKind.validate(['a']))).toEqual(['type at 0']);
    expect(getIssueLocations(schemas.byKind.validate({ zip: '12345' }))).toEqual(['missing at street']);
    expect(getMessages(schemas.byKind.validate(1))).toEqual([
      'expected string | number[] | Address | null, got number',
    ]);
  });

  test('with several members of the same kind, reports the one with the most keys present', () => {
    expect(getIssueLocations(schemas.byKeys.validate({ token: 'a' }))).toEqual(['missing at expires']);
    expect(getIssueLocations(schemas.withUntagged.validate({ points: [], closed: 1 }))).toEqual(['type at closed']);
  });

  test('reports one union issue for a tie', () => {
    expect(getIssueLocations(schemas.byKeys.validate({ email: 'a', token: 'b' }))).toEqual(['union at ']);
  });

  test('of literals reports its name and its values', () => {
    expect(getIssues(schemas.role.validate({ role: 'Admin', level: '1' }))).toMatchObject([
      {
        expected: 'Role',
        received: '"Admin"',
        message: 'role: expected Role ("admin" | "member"), got "Admin"; did you mean "admin"?',
      },
      { expected: '1 | 2', received: 'string' },
    ]);
  });
});

describe('an input string', () => {
  test('is not quoted unless a literal was expected', () => {
    const secret = 'hunter2-hunter2';
    const error = getThrownError(() => schemas.order.assert({ id: [secret], address: { zip: secret }, ports: secret }));
    expect(JSON.stringify([error, error.message, error.stack])).not.toContain('hunter2');
  });

  test('is quoted and escaped only if it is a near miss of a literal', () => {
    const getReceived = (role: string) => getIssues(schemas.role.validate({ role }))[0]!.received;
    expect(['admin\n', 'member\u202e', 'hunter2', `admin${'x'.repeat(1e6)}`].map(getReceived)).toEqual([
      '"admin\\n"',
      '"member\\u202e"',
      'string',
      'string',
    ]);
  });

  test('that is a key is escaped in the message and unchanged in the path', () => {
    const key = `a\r\n\u2028\u009b${'b'.repeat(100)}`;
    const [issue] = getIssues(schemas.dictionary.validate({ [key]: null }));
    expect(issue!.path).toEqual([key]);
    expect(issue!.message).toBe(`["a\\r\\n\\u2028\\u009b${'b'.repeat(22)}…"]: expected number, got null`);
  });
});

describe('pathological values', () => {
  const createChain = (length: number, link: (next: unknown) => object, end: unknown) => {
    let value = end;
    for (let level = 0; level < length; level++) value = link(value);
    return value;
  };

  test('a million invalid elements produce 100 issues, or maxIssues', () => {
    const values = new Array(1e6).fill('a');
    expect(getIssues(schemas.numbers.validate(values))).toHaveLength(100);
    expect(getIssues(schemas.numbers.validate(values, { maxIssues: 3 }))).toHaveLength(3);
  });

  test('an array of four billion holes produces one issue', () => {
    expect(getIssueLocations(schemas.numbers.validate(new Array(4e9)))).toEqual(['type at 0']);
  });

  test('a deeply nested issue has its full path and a truncated message', () => {
    const [issue, ...others] = getIssues(
      schemas.list.validate(createChain(2e5, (next) => ({ next, value: 1 }), { next: null })),
    );
    expect(others).toEqual([]);
    expect(issue!.path).toHaveLength(2e5 + 1);
    expect(issue!.message).toBe(
      'next.next.next.next.next.next….next.next.next.next.next.value: missing; expected number',
    );
  });

  test('an issue at each of many levels does not produce 100 long paths', () => {
    const issues = getIssues(schemas.list.validate(createChain(2e5, (next) => ({ next, value: 'a' }), null)));
    expect(issues.length).toBeLessThan(10);
  });

  test('unions that overlap at every level are reported in one pass', () => {
    const [issue] = getIssues(
      schemas.either.validate(createChain(5e4, (next) => ({ next, b: 1 }), { next: null, b: 'x' })),
    );
    expect(issue!.path).toHaveLength(5e4 + 1);
  });

  test('an issue in a cycle is reported once', () => {
    const cycle = { value: 1, next: { value: 'a', next: null as unknown } };
    cycle.next.next = cycle;
    expect(getIssueLocations(schemas.list.validate(cycle))).toEqual(['type at next.value']);
  });

  test('a getter that changes its result still produces an issue', () => {
    let reads = 0;
    const value = {
      ...order,
      get id() {
        return reads++ === 0 ? 1 : 'a';
      },
    };
    expect(getIssueLocations(schemas.order.validate(value))).toEqual(['type at ']);
  });
});

function getThrownError(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error as TypeCheckError;
  }
  throw new Error('Nothing was thrown.');
}

describe('assertIsA', () => {
  const { check } = compileAndRun(`import { assertIsA, type ErrorOptions, type MinLength } from 'guardsmith';
    interface Settings { name: string & MinLength<1, 'Give a name'>; ports: number[] }
    export function check(value: unknown, options?: ErrorOptions): number[] {
      assertIsA<Settings>(value, options);
      return value.ports;
    }`);
  const invalidSettings = { name: 'a', ports: [1, 2, '3'] };

  test('narrows a valid value', () => {
    expect(check({ name: 'a', ports: [1] })).toEqual([1]);
  });

  test('throws a TypeCheckError, which has a status only with the status option', () => {
    const error = getThrownError(() => check(invalidSettings, { label: 'settings' }));
    expect(error).toBeInstanceOf(TypeCheckError);
    expect(error).toBeInstanceOf(TypeError);
    expect(String(error)).toBe('TypeCheckError: settings.ports[2]: expected number, got string');
    expect(Object.keys(error)).toEqual(['issues']);
    expect(getThrownError(() => check(invalidSettings, { id: 'boot', status: 400 }))).toMatchObject({
      id: 'boot',
      status: 400,
      statusCode: 400,
    });
  });

  test('accepts a message string, or a function of the issues', () => {
    expect(getThrownError(() => check(invalidSettings, { message: 'Bad settings' })).message).toBe('Bad settings');
    expect(
      getThrownError(() => check(invalidSettings, { message: (issues: unknown[]) => `${issues.length} wrong` }))
        .message,
    ).toBe('1 wrong');
  });

  test('lists ten issues, and prefixes a custom message with its path', () => {
    const lines = getThrownError(() => check({ name: '', ports: new Array(20).fill('a') })).message.split('\n');
    expect(lines).toHaveLength(11);
    expect([lines[0], lines[10]]).toEqual(['name: Give a name', '… and 11 more']);
  });

  test('instanceof recognizes the error of another copy of the package, but not for a subclass', () => {
    let other!: typeof TypeCheckError;
    jest.isolateModules(() => void (other = require('../../../../src/index.js').TypeCheckError));
    class Special extends TypeCheckError {}
    expect(other).not.toBe(TypeCheckError);
    expect([new other([]), new TypeError(), null].map((error) => error instanceof TypeCheckError)).toEqual([
      true,
      false,
      false,
    ]);
    expect([new Special([]), new TypeCheckError([])].map((error) => error instanceof Special)).toEqual([true, false]);
  });
});

test('fieldErrors groups messages by dotted path', () => {
  const issues = getIssues(schemas.order.validate({ ...order, address: { street: '', zip: '' }, ports: [null] }));
  expect(fieldErrors(issues)).toStrictEqual({
    'address.zip': ['Use five digits'],
    'ports.0': ['ports[0]: expected number, got null'],
  });
  const hostile = fieldErrors(
    getIssues(schemas.dictionary.validate(JSON.parse('{ "__proto__": "a", "constructor": "b" }'))),
  );
  expect(Object.keys(hostile)).toEqual(['__proto__', 'constructor']);
  expect(Object.getPrototypeOf(hostile)).toBe(Object.prototype);
});

test('a file imports only what its calls need', () => {
  const getRuntimeImports = (call: string) =>
    compileCleanly(`import * as g from 'guardsmith';
      interface Tree { children: Tree[] }
      export const check = (v: unknown) => g.${call}(v);`).text.match(/(?<=runtime\/)[\w-]+/g);
  expect(getRuntimeImports('isA<{ at: Date }>')).toEqual(['v4']);
  expect(getRuntimeImports('validate<{ at: Date }>')).toEqual(['v4', 'v4-decoding']);
  expect(getRuntimeImports('parse<{ at: Date }>')).toEqual(['v4', 'v4-decoding']);
  expect(getRuntimeImports('parse<{ tree: Tree }>')).toEqual(['v4-decoding']);
});

test('messages name {} and Buffer as they are declared', () => {
  const { empty, buffer } = compileSchemas({ empty: '{}', buffer: 'Buffer' }, '', {
    compilerOptions: { types: ['node'] },
  });
  expect(getMessages(empty.validate(null))).toEqual(['expected {}, got null']);
  expect(getMessages(buffer.validate([]))).toEqual(['expected Buffer, got array']);
});
