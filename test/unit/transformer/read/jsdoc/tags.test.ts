import { compileAndRun } from '../../../support/compile.js';
import { testGuards, type Case } from '../../../support/markers.js';

const createCase = (comment: string, type: string, passing: unknown[], failing: unknown[]): Case => [
  `{ /** ${comment} */ a: ${type} }`,
  passing.map((a) => ({ a })),
  failing.map((a) => ({ a })),
];

describe('each tag is enforced', () => {
  testGuards([
    createCase('@integer', 'number', [1], [1.5]),
    createCase('@minimum -1.5', 'number', [-1.5], [-2, NaN]),
    createCase('@maximum 1e3', 'number', [1000], [1001]),
    createCase('@exclusiveMinimum 0', 'number', [0.1], [0]),
    createCase('@exclusiveMaximum 1', 'bigint', [0n], [1n]),
    createCase('@multipleOf .5', 'number', [1.5], [1.25]),
    createCase('@minLength 2', 'string', ['ab'], ['😀']),
    createCase('@maxLength 1', 'string', ['😀'], ['ab']),
    createCase('@pattern ^\\w+@\\w+ - \\d$', 'string', ['a@b - 1'], ['a@b']),
    createCase('@format date-time', 'string', ['2024-01-01T00:00:00Z'], ['2024-01-01']),
    createCase('@minItems 1', 'string[]', [['']], [[]]),
    createCase('@maxItems 1', '[1, 2?]', [[1]], [[1, 2]]),
    createCase('@uniqueItems', 'number[]', [[1, 2]], [[1, 1]]),
    createCase('@uniqueItems true', 'number[]', [[1, 2]], [[1, 1]]),
    createCase('@uniqueItems false', 'number[]', [[1, 1]], [1]),
    createCase('@default 1', 'number', [2], [undefined]),
    createCase('@default the number of cores', 'number', [2], [undefined]),
    createCase('@unchecked', 'number', ['a', undefined], []),
  ]);
});

describe('tag syntax', () => {
  testGuards([
    createCase('A count. @integer @minimum 1', 'number', [1], [0, 1.5]),
    createCase(
      '\n * A count.\n * @minimum 1 - a remark\n * that goes on\n * @see other\n * @maximum 2\n',
      'number',
      [1, 2],
      [0, 3],
    ),
    createCase('\r\n * @format ipv4\r\n', 'string', ['1.2.3.4'], ['a']),
    createCase('Like `@minimum 5`, as ada@minimum.org says', 'number', [0], ['0']),
    createCase('@example\n```\n@minimum 5\n```\n', 'number', [0], ['0']),
    createCase('@minimum 1 @minLength 2', 'number | string | null', [1, 'ab', null], [0, 'a']),
    createCase('@minimum 1', 'number & Maximum<2>', [1, 2], [0, 3]),
    createCase('@maxLength 1', `'a' | 'bb'`, ['a'], ['bb']),
    ['{ /* @minimum 5 */ a: number;\n // @minimum 5\n b: number }', [{ a: 0, b: 0 }], [{}]],
    ['{ /** @minimum 1 */ a?: number }', [{}, { a: undefined }], [{ a: 0 }]],
    ['{ /** @minimum 1 */ a: number; b: number }', [{ a: 1, b: 0 }], [{ a: 0, b: 1 }]],
  ]);
});

describe('tags on inherited, mapped and class members', () => {
  const [valid, invalid] = [[{ n: 1 }], [{ n: 0 }]];
  testGuards(
    [
      ['Child', valid, invalid],
      ['Partial<Base>', valid, invalid],
      [`Pick<Base, 'n'>`, valid, invalid],
      [`Omit<Base & { m: 1 }, 'm'>`, valid, invalid],
      ['Base & { /** @maximum 2 */ n: number }', valid, [...invalid, { n: 3 }]],
      ['{ [K in keyof Base]: string }', [{ n: '' }], valid],
      ['Box<number>', valid, invalid],
      ['Field', valid, invalid],
      ['Parameter', valid, invalid],
      ['Getter', valid, invalid],
      ['{ a: Skipped }', [{ a: 1 }], [1]],
    ],
    `interface Base { /** @minimum 1 */ n: number }
    interface Child extends Base {}
    interface Box<T> { /** @minimum 1 */ n: T }
    class Field { /** @minimum 1 */ readonly n: number = 1 }
    class Parameter { constructor(/** @minimum 1 */ public n: number) {} }
    class Getter { /** @minimum 1 */ get n(): number { return 1; } }
    /** @unchecked */
    class Skipped { n = 1 }`,
  );
});

describe("other tools' tags", () => {
  testGuards([
    createCase('@format int32', 'number', [-(2 ** 31)], [2 ** 31, 0.5]),
    createCase('@format int64', 'number | string | bigint', [2 ** 60, '-1', 1n], [0.5, '1.5']),
    createCase('@format float', 'number', [0.5], [1e39]),
    createCase('@format float', 'bigint', [10n ** 40n], [1]),
    createCase('@format double', 'number', [1e39], ['1']),
    createCase('@format byte', 'string', ['YQ=='], ['?']),
    createCase('@format binary', 'Uint8Array | string', ['?'], [1]),
    createCase('@format password', 'string', ['?'], [1]),
    createCase('@min 1 @max 2', 'number', [1, 2], [0, 3]),
    createCase('@min 1 @exclusiveMinimum true @max 2 @exclusiveMaximum false', 'number', [2], [1]),
    createCase('@type uint', 'number', [0], [-1, 0.5]),
    createCase('@type {number}', 'number', [0.5], ['1']),
    createCase('@length 1', 'string', ['a'], ['', 'ab']),
    createCase('@items 1', 'number[]', [[1]], [[], [1, 2]]),
    createCase('@pattern ^a @b$', 'string', ['a @b'], ['a']),
    createCase('@pattern ^a @maxLength 2', 'string', ['ab'], ['abc']),
    createCase('@pattern ^a$ @author Ada', 'string', ['a'], ['b']),
  ]);

  test('a bare word is the default of a required string only', () => {
    const { filled } = compileAndRun(`import { parse } from 'guardsmith';
      interface Price { /** @default EUR */ a: string; /** @default 10 */ b: '10' | '20'; /** @default none */ c?: string }
      export const filled = parse<Price>({});`);
    expect(filled).toEqual({ a: 'EUR', b: '10' });
  });
});

describe('tags propagate through derived types', () => {
  testGuards(
    [
      [`Line['qty'] | -1`, [1, -1], [0]],
      [`Line['qty'] | number`, [0], ['0']],
      [`Line['qty'] | Line['debt']`, [1, -1], [0]],
      [`Line['qty'] & Line['debt']`, [], [1, -1]],
      [`Line['tags'][number]`, [''], [1]],
      [`Readonly<Line['tags']>`, [['']], [[]]],
      [`Frozen<Pick<Line, 'tags'>>`, [{ tags: [''] }], [{ tags: [] }]],
      [`Line['tags'][]`, [[], [['']]], [[[]]]],
      [`[1, ...Line['tags']]`, [[1, '']], [[1]]],
      [`[1, ...(string[] & MaxItems<1>), 2]`, [[1, '', 2]], [[1, '', '', 2]]],
      [`Record<Line['sku'], 1>`, [{ ab: 1 }], [{ a: 1 }]],
      [`Prices`, [{ a: 1 }], [{ a: 0 }]],
      [`Readonly<Prices>`, [{ a: 1 }], [{ a: 0 }]],
      [`MorePrices[string]`, [1], [0]],
      [`Counts`, [[1]], [[0]]],
      [`Age[] | null`, [[0], null], [[-1]]],
      [`{ [K in keyof Line as Exclude<K, 'tags' | 'sku' | 'debt'>]: number }`, [{ qty: 0 }], [{}]],
      [`{ [K in keyof Loose]: string }`, [{ a: '' }], [{ a: 1 }]],
      [`Readonly<Loose>`, [{ a: '' }], [null]],
      [`Decorated`, [{ n: 1 }], [{ n: 0 }]],
    ],
    `interface Line {
      /** @minimum 1 */ qty: number;
      /** @maximum -1 */ debt: number;
      /** @minLength 2 */ sku: string;
      /** @minItems 1 */ tags: string[];
    }
    type Frozen<T> = T extends (infer Item)[] ? readonly Frozen<Item>[] : { readonly [K in keyof T]: Frozen<T[K]> };
    interface Prices { /** @minimum 1 */ [sku: string]: number }
    interface MorePrices extends Prices {}
    interface Counts extends Array<Line['qty']> {}
    interface Loose { /** @unchecked */ a: number }
    /** @minimum 0 */
    type Age = number;
    const column = (_: undefined, __: unknown) => {};
    class Decorated { @column /** @minimum 1 */ n: number = 1 }`,
  );

  test('a contract enforces tags on parameters, accessors and promise results', async () => {
    const { pay, load, Account } = compileAndRun(`import { checked, CheckParams } from 'guardsmith/contracts';
      interface Line { /** @minimum 1 */ qty: number }
      export const pay = checked((/** @minimum 1 */ amount: number, /** @maximum 2 */ tries = 1) => amount + tries);
      export const load = checked(async (qty: number): Promise<Line['qty']> => qty);
      export class Account {
        /** @minimum 0 */
        get cents(): number { return 0; }
        @CheckParams() set cents(_) {}
      }`);
    expect([pay(1), await load(1)]).toEqual([2, 1]);
    expect(() => pay(0)).toThrow('at least 1');
    expect(() => pay(1, 3)).toThrow('at most 2');
    await expect(load(0)).rejects.toThrow('at least 1');
    expect(() => (new Account().cents = -1)).toThrow('at least 0');
  });
});

describe('markers added to a third-party type by intersection', () => {
  const email = 'a@b.example';
  testGuards(
    [
      [`Foreign & { email: Format<'email'> }`, [{ email }], [{ email: 'a' }, { email: 1 }, {}]],
      [`Foreign & { home?: { zip: MinLength<2> } }`, [{ email, home: { zip: 'ab' } }], [{ email, home: { zip: 'a' } }]],
      [
        `Foreign & { tags?: MinLength<2>[] & MaxItems<1> }`,
        [{ email, tags: ['ab'] }],
        [['a'], ['ab', 'ab']].map((tags) => ({ email, tags })),
      ],
    ],
    'interface Foreign { email: string; home?: { zip: string }; tags?: string[] }',
  );
});

describe('libraryTags', () => {
  const declareInterface = (name: string) => `export interface ${name} { /** @minimum 1 */ n: number }`;
  const sources = {
    'node_modules/plain/index.d.ts': `${declareInterface('Plain')}
      /** @format int32 */
      export type Int = number;
      export interface Odd { /** @format int32 */ n: Int; /** @unchecked */ m: number }`,
    'node_modules/@acme/scoped/index.d.ts': declareInterface('Scoped'),
    'node_modules/@types/typed/index.d.ts': declareInterface('Typed'),
    'node_modules/@types/acme__typed/index.d.ts': declareInterface('ScopedTyped'),
    'main.ts': `import { isA } from 'guardsmith';
      import type { Plain, Odd } from 'plain';
      import type { Scoped } from '@acme/scoped';
      import type { Typed } from 'typed';
      import type { ScopedTyped } from '@acme/typed';
      const low: unknown = { n: 0 };
      export const passes = [isA<Plain>(low), isA<Scoped>(low), isA<Typed>(low), isA<ScopedTyped>(low)];
      export const isOdd = (value: unknown) => isA<Odd>(value);`,
  };

  test("a package's tags are ignored by default", () => {
    const { passes, isOdd } = compileAndRun(sources);
    expect(passes).toEqual([true, true, true, true]);
    expect([{ n: 0.5, m: 1 }, { n: 1 }].map(isOdd)).toEqual([true, false]);
  });

  test('the tags of listed packages are enforced', () => {
    const { passes } = compileAndRun(sources, { options: { libraryTags: ['@acme/scoped', 'typed', '@acme/typed'] } });
    expect(passes).toEqual([true, false, false, false]);
  });
});

test('a tag in a deep mapped union applies only to the member that declares it', () => {
  const deepTypes = ['Deep', 'fest.Jsonify', 'fest.SimplifyDeep', 'fest.ReadonlyDeep', 'fest.RequiredDeep'];
  const { checkAll } = compileAndRun(
    `import { isA } from 'guardsmith';
     import type * as fest from 'type-fest' with { 'resolution-mode': 'import' };
     type Deep<T> = T extends object ? { [Key in keyof T]: Deep<T[Key]> } : T;
     interface Payment { method: { /** @minimum 1 */ amount: number; card: string } | { amount: number; coupon: string } }
     export const checkAll = (value: unknown) => [${deepTypes.map((name) => `isA<${name}<Payment>>(value)`)}];`,
    { packages: ['type-fest'] },
  );
  expect(checkAll({ method: { amount: 1, card: '' } })).toEqual(deepTypes.map(() => true));
  expect(checkAll({ method: { amount: 0, card: '' } })).toEqual(deepTypes.map(() => false));
  expect(checkAll({ method: { amount: 0, coupon: '' } })).toEqual(deepTypes.map(() => true));
});

test("tags are enforced under type-fest's LiteralToPrimitiveDeep", () => {
  const { isLine } = compileAndRun(
    `import { isA } from 'guardsmith';
     import type { LiteralToPrimitiveDeep } from 'type-fest' with { 'resolution-mode': 'import' };
     interface Line { /** @minimum 1 */ count: 1 | 2; item: { /** @minLength 2 */ sku: string }; offset: number }
     export const isLine = (value: unknown) => isA<LiteralToPrimitiveDeep<Line>>(value);`,
    { packages: ['type-fest'] },
  );
  const line = { count: 3, item: { sku: 'ab' }, offset: 0 };
  expect([line, { ...line, count: 0 }, { ...line, item: { sku: 'a' } }].map(isLine)).toEqual([true, false, false]);
});
