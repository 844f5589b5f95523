// Positions and spellings in which a constraint could be lost. The constraint matrix in test/slow covers derived types.
import { parseTsType } from '../../../../../src/dynamic.js';
import { compile, compileAndRun } from '../../../support/compile.js';
import { testGuards } from '../../../support/markers.js';

const LINE = 'interface Line { /** @minimum 1 */ qty: number; /** @maxLength 2 */ code: string }';

describe('a tag is enforced', () => {
  testGuards(
    [
      ['[/** @minimum 1 */ qty: number, other: number]', [[1, 0]], [[0, 1]]],
      [`{ /** @minimum 1 */ [K in 'a' | 'b']: number }`, [{ a: 1, b: 1 }], [{ a: 1, b: 0 }]],
      ['{ /** @minlength 2 */ a: string }', [{ a: 'ab' }], [{ a: 'a' }]],
      [
        '{ /** @TJS-type integer */ a: number; /** @isInt */ b: number }',
        [{ a: 1, b: 1 }],
        [
          { a: 0.5, b: 1 },
          { a: 1, b: 0.5 },
        ],
      ],
      ['Parameters<typeof order>', [[0, 1]], [[1, 0]]],
      [`Tail<[Line['qty'], number, Line['qty']]>`, [[0, 1]], [[1, 0]]],
      [`Last<[number, number, Line['qty']]>`, [1], [0]],
      [`Last<[number, Line['qty'], number]>`, [0], ['']],
      [`Times<Line['qty'], 2>`, [[1, 1]], [[1, 0]]],
      [`Readonly<Map<string, Line['qty']>>`, [new Map([['a', 1]])], [new Map([['a', 0]])]],
      ['typeof limit', [1], [0]],
      ['Twice', [{ a: 1, b: 1 }], [{ a: 1, b: 0 }]],
      [`Uppercase<Line['code']>`, ['AB'], ['ABC', 'ab']],
      [`(Change & { kind: 'down' })['by']`, [-1], [1]],
      [`{ [Each in Change as Each['kind']]: Each['by'] }`, [{ up: 1, down: -1 }], [{ up: 1, down: 1 }]],
      [`{ [K in Change['kind']]: Extract<Change, { kind: K }>['by'] }`, [{ up: 1, down: -1 }], [{ up: 1, down: 1 }]],
      [`At<{ a: Line }, 'a.qty'>[]`, [[1]], [[0]]],
    ],
    `${LINE}
    function order(this: void, id: number, /** @minimum 1 */ qty: number) {}
    /** @minimum 1 */
    const limit: number = 1;
    type Tail<T> = T extends [unknown, ...infer Rest] ? Rest : never;
    type Last<T> = T extends [...unknown[], infer Item] ? Item : never;
    type Times<T, N, All extends unknown[] = []> = All['length'] extends N ? All : Times<T, N, [T, ...All]>;
    interface Twice { /** @minimum 1 */ a: number; b: this['a'] }
    type Change = { kind: 'up'; /** @minimum 1 */ by: number } | { kind: 'down'; /** @maximum -1 */ by: number };
    type At<T, P> = P extends \`\${infer Key}.\${infer Rest}\` ? At<T[Key & keyof T], Rest> : T[P & keyof T];`,
  );
});

describe('a conditional type that rebuilds an array', () => {
  const FROZEN = `type Frozen<T> = T extends readonly (infer Item)[] ? readonly Frozen<Item>[] : T extends object ? { readonly [K in keyof T]: Frozen<T[K]> } : T;`;

  testGuards(
    [
      ['Frozen<{ a: string[] & MaxItems<1> }>', [{ a: [''] }], [{ a: ['', ''] }]],
      ['Frozen<Frozen<(number[] & MaxItems<1>)[]>>', [[[1], [1]]], [[[1, 1]]]],
      ['Item<number[][] & MaxItems<1>>', [[1, 1]], [1]],
      [`Item<Grid['rows']>`, [[1, 1]], [1]],
      ['Listed<number[] & MaxItems<1>>', [[[1], [1]]], [[[1, 1]]]],
    ],
    `${FROZEN}
    type Item<T> = T extends (infer Each)[] ? Each : never;
    type Listed<T> = T extends unknown ? T[] : never;
    interface Grid { /** @maxItems 1 */ rows: number[][] }`,
  );

  test("keeps the markers and the default under type-fest's deep types", () => {
    const deep = ['ReadonlyDeep', 'WritableDeep', 'RequiredDeep', 'Jsonify', 'CamelCasedPropertiesDeep'];
    const { checkAll, filled } = compileAndRun(
      `import { isA, parse, type Default, type MaxItems, type Split } from 'guardsmith';
      import type * as fest from 'type-fest' with { 'resolution-mode': 'import' };
      ${FROZEN}
      interface Post { tags: string[] & MaxItems<1> }
      export const checkAll = (post: unknown) => [${deep.map((name) => `isA<fest.${name}<Post>>(post)`)}];
      export const filled = parse<Frozen<{ a: string[] & Default<[]>; b: string[] & Split<';'> }>>({ b: 'x;y' }, { coerce: true });`,
      { packages: ['type-fest'] },
    );
    expect([checkAll({ tags: [''] }), checkAll({ tags: ['', ''] })]).toEqual([
      deep.map(() => true),
      deep.map(() => false),
    ]);
    expect(filled).toEqual({ a: [], b: ['x', 'y'] });
  });
});

test('@default accepts quotes, backticks, separators, enum members and trailing text', () => {
  const { filled } = compileAndRun(`import { parse } from 'guardsmith';
    enum Role { Admin = 'admin', Member = 'member' }
    export const filled = parse<{
      /** @default 'info' */ a?: 'info' | 'warn';
      /** @default 5 - the usual */ b?: number;
      /** @default 10_000 */ c?: number;
      /** @default \`true\` */ d?: boolean;
      /** @default Role.Member */ e?: Role;
      /** @default "a - b" */ f?: string;
      /** @default 5 for each core */ g?: number;
    }>({});`);
  expect(filled).toEqual({ a: 'info', b: 5, c: 10_000, d: true, e: 'member', f: 'a - b' });
});

const STRAY = [
  '{ a: /** @minimum 1 */ number }',
  'Array</** @minimum 1 */ number>',
  '[/** @minimum 1 */ number]',
  '{ a: null /** @minimum 1 */ | number }',
  '{ a: number /** @minimum 1 */ }',
  '{ a: number; /** @minimum 1 */\n b: number }',
];

test('a constraint in an unsupported position is a compile error', () => {
  const cases: [type: string, code: number][] = [
    ...STRAY.map((type): [string, number] => [type, 90013]),
    ['MoreNames', 90013],
    ['typeof users.row', 90013],
    ["`id_${Line['code']}`", 90010],
    ['Record<string & Trim, 1>', 90010],
    ["Record<Line['qty'], 1>", 90010],
    ['Partial<{ a: 1 } & EncodeWith<typeof write>>', 90011],
  ];
  const { diagnostics } = compile(`import { isA, type EncodeWith, type Trim } from 'guardsmith';
    ${LINE}
    /** @minItems 1 */
    interface Names extends Array<string> {}
    interface MoreNames extends Names {}
    declare function table<Columns>(columns: Columns): { row: Record<keyof Columns, string> };
    const users = table({ /** @maxLength 3 */ name: { type: 'text' } });
    function write({ a }: { a: 1 }) { return a; }
    ${cases.map(([type]) => `isA<${type}>(0);`).join('\n')}`);
  expect(diagnostics.map(({ at, code }) => [at, code])).toEqual(cases.map(([type, code]) => [`isA<${type}>(0)`, code]));
});

describe('in parseTsType', () => {
  test.each([...STRAY, 'number /** @minimum 1 */'])('%j throws', (text) => {
    expect(() => parseTsType(text)).toThrow('@minimum belongs to no property');
  });

  test('a bare word is the default of a required string', () => {
    expect(parseTsType('{ /** @default EUR */ a: string }').parse({})).toEqual({ a: 'EUR' });
  });

  test('@default on an alias and Trim on a key throw', () => {
    expect(() => parseTsType('Record<string & Trim, 1>')).toThrow('expected keys');
    expect(() => parseTsType('/** @default 1 */ type Count = number; { a: Count }')).toThrow('Use a marker');
  });

  test.each(['{ /** @minimum 1 */ [key: string]: number }', "{ /** @minimum 1 */ [Key in 'a']: number }"])(
    '%s enforces the tag',
    (text) => {
      expect([{ a: 1 }, { a: 0 }].map((value) => parseTsType(text).is(value))).toEqual([true, false]);
    },
  );
});
