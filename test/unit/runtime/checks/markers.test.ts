import { compile, compileAndRun } from '../../support/compile.js';
import { MARKERS, testGuards } from '../../support/markers.js';

const UUID = '0f8fad5b-d9cb-469f-a165-70867728950e';

describe('on numbers', () => {
  testGuards(
    [
      ['number & Integer', [0, -0, -3, 1e21], [0.5, NaN, Infinity, '1', 1n, null]],
      ['number & Finite', [0, 0.5, Number.MAX_VALUE], [NaN, Infinity, -Infinity, '1']],
      ['number & Minimum<0>', [0, -0, Infinity], [-Number.MIN_VALUE, NaN, '1', null, 1n]],
      ['number & Maximum<-1.5>', [-1.5, -Infinity], [-1.4, NaN, '-2']],
      ['number & ExclusiveMinimum<0>', [Number.MIN_VALUE], [0, -0, NaN]],
      ['number & ExclusiveMaximum<1e21>', [1e20], [1e21, NaN]],
      ['number & MultipleOf<0.01>', [19.99, 0, -0.07, 5], [0.001, 0.1 + 0.2, NaN, Infinity]],
      ['number & Minimum<0> & Minimum<5> & Maximum<9> & Maximum<7>', [5, 7], [4, 8]],
      ['number & Minimum<5> & Maximum<4>', [], [4, 4.5, 5]],
      ['bigint & Minimum<1n> & ExclusiveMaximum<10>', [1n, 9n], [0n, 10n, 5]],
      ['(number | bigint) & Minimum<1>', [1, 1n], [0, 0n, '1']],
      ['(1 | 2 | 3) & Maximum<2>', [1, 2], [3, 0]],
      ['Level & Minimum<1>', [1], [0, 2]],
      [`number & Integer<'Whole, please'> & Minimum<1, 'More'>`, [1], [0, 1.5]],
      ['Between<1, 3>', [1, 3], [0, 4]],
    ],
    `enum Level { Low, High }
    type Between<Low extends number, High extends number> = number & Minimum<Low> & Maximum<High>;`,
  );
});

describe('on strings', () => {
  testGuards([
    ['string & MinLength<2>', ['ab', '😀😀', '\ud83d\ud83d'], ['', 'a', '😀', ['a', 'b'], new String('ab')]],
    ['string & MaxLength<2>', ['', 'ab', '😀😀'], ['abc', '😀😀a', []]],
    ['string & MaxLength<0>', [''], ['a']],
    [String.raw`string & Pattern<'^\\d{2}$'>`, ['12', '12'], ['1', '12\n', 12]],
    [`string & Pattern<'b'> & Pattern<'^a'>`, ['ab', 'acbd'], ['b', 'a']],
    [String.raw`string & Pattern<'^\\p{Lu}.$'>`, ['É😀'], ['éa']],
    [String.raw`string & Pattern<'^[\\w-.]\\_$'>`, ['-_', '._'], ['+_']],
    [String.raw`string & Pattern<'^/"\'\n$'>`, [`/"'\n`], ['/']],
    ['`id-${number}` & MaxLength<5>', ['id-12'], ['id-123', 'abc']],
    ['Lowercase<string> & MinLength<1>', ['a'], ['', 'A']],
    [`('a' | 'bb') & MinLength<2>`, ['bb'], ['a', 'cc']],
    [`string & Format<'email'>`, ['a@b.co'], ['a@', 1]],
    [`string & Format<'uuid'>`, [UUID], [UUID.slice(1), [UUID]]],
    [`string & Format<'uri'>`, ['https://a.b'], ['a.b']],
    [`string & Format<'hostname'>`, ['a.b'], ['a_b']],
    [`string & Format<'ipv4'>`, ['1.2.3.4'], ['::1', 'a.b']],
    [`string & Format<'ipv6'>`, ['::1'], ['1.2.3.4']],
    [`string & Format<'date'>`, ['2024-02-29'], ['2024-02-29T00:00:00Z']],
    [`string & Format<'time'>`, ['09:30:00Z'], ['09:30']],
    [`string & Format<'date-time'>`, ['2024-02-29T00:00:00Z'], ['2024-02-29', new Date(0)]],
    [`string & Format<'duration'>`, ['P1D'], ['1D']],
    [`string & (Format<'ipv4'> | Format<'ipv6'>)`, ['::1', '1.2.3.4'], ['a.b']],
  ]);
});

describe('on keys', () => {
  testGuards([
    ['Record<string & MinLength<2>, number>', [{}, { ab: 1 }], [{ a: 1 }, { ab: 1, c: 1 }, { ab: '1' }, []]],
    ['Record<`x-${string}` & MaxLength<3>, 1>', [{ 'x-a': 1, other: 2 }], [{ 'x-ab': 1 }, { 'x-a': 2 }]],
    ['{ n: 1 } & Record<string & MinLength<2>, number>', [{ n: 1, ab: 2 }], [{ n: 1, a: 2 }]],
    [`Record<Nominal<string & Format<'uuid'>, 'Id'>, 1>`, [{ [UUID]: 1 }], [{ a: 1 }]],
    [`Partial<Record<string & MinLength<2>, 1>>`, [{ ab: undefined }], [{ a: 1 }]],
  ]);
});

describe('on arrays and dates', () => {
  testGuards([
    ['string[] & MinItems<1> & MaxItems<2>', [['a'], ['a', 'b']], [[], ['a', 'b', 'c'], [1], 'a', { length: 1 }]],
    ['readonly number[] & MinItems<1>', [[1]], [[]]],
    ['[string, ...number[]] & MaxItems<2>', [['a'], ['a', 1]], [['a', 1, 2], []]],
    ['unknown[] & UniqueItems', [[], [1, '1'], [{ a: 1 }, { a: 2 }]], [[1, 1], [{ a: 1 }, { a: 1 }], 'ab']],
    ['((string & MinLength<1>)[] & MinItems<1>)[]', [[], [['a']]], [[[]], [['']]]],
    ['Date & ValidDate', [new Date(0)], [new Date(NaN), 0, { getTime: () => 0 }]],
    ['Readonly<Date> & ValidDate', [new Date(0)], [new Date(NaN)]],
  ]);
});

describe('within other types', () => {
  const cycle = { name: 'a', children: [] as unknown[] };
  cycle.children.push(cycle);
  const leaf = { name: 'b', children: [] };
  testGuards(
    [
      ['(string & MinLength<1>) | null', ['a', null], ['', undefined]],
      ['(string & MinLength<3>) | (string & MaxLength<1>)', ['', 'abc'], ['ab']],
      [`(string & MinLength<3>) | 'a'`, ['a', 'abc'], ['b']],
      ['{ n?: number & Integer }', [{}, { n: undefined }, { n: 1 }], [{ n: 1.5 }, { n: null }]],
      ['{ n: number & Minimum<1> } & { n: number & Maximum<2> }', [{ n: 1 }], [{ n: 0 }, { n: 3 }]],
      ['Partial<Tree>', [{}], [{ name: '' }]],
      [`Tree['name']`, ['a'], ['']],
      [
        'Map<string & MinLength<1>, number & Finite>',
        [new Map([['a', 1]])],
        [new Map([['', 1]]), new Map([['a', NaN]])],
      ],
      ['Set<number & Integer>', [new Set([1])], [new Set([0.5])]],
      [
        'Tree',
        [cycle, { ...leaf, children: [leaf] }],
        [
          { ...leaf, children: [leaf, leaf, leaf] },
          { ...leaf, children: [{ ...leaf, name: '' }] },
        ],
      ],
    ],
    'interface Tree { name: string & MinLength<1>; children: Tree[] & MaxItems<2> }',
  );
});

describe('parse-only markers do not affect guards', () => {
  testGuards(
    [
      ['{ port: number & Default<80> }', [{ port: 1 }], [{}, { port: undefined }]],
      [`{ on?: boolean & Default<true> }`, [{}, { on: false }], [{ on: 1 }]],
      [`string[] & Split<','>`, [['a,b']], ['a,b']],
      ['string & ParseWith<typeof fail> & MinLength<1>', [' '], ['', 1]],
      ['{ a: unknown & Default<1> }', [{ a: null }, { a: 'x' }], [{}]],
    ],
    'function fail(): string { throw new Error(); }',
  );
});

describe('classes and brands', () => {
  const source = `import { typeCheckFor } from 'guardsmith'; ${MARKERS}
    import { Far } from './far';
    export class Money { cents = 0; note?: string; loose: any = 1; private secret = 1; format() { return ''; } onChange?: () => void }
    export class Euro extends Money {}
    export abstract class Shape { protected constructor() {} }
    export class Box<T> { constructor(public stored: T) {} }
    class Hidden {}
    export { Far };
    export const hidden = new Hidden();
    export const is = {
      money: typeCheckFor<InstanceOf<typeof Money>>(),
      noted: typeCheckFor<InstanceOf<typeof Money> & { note: string }>(),
      either: typeCheckFor<InstanceOf<typeof Far> | InstanceOf<typeof Hidden> | null>(),
      shape: typeCheckFor<InstanceOf<typeof Shape>>(),
      box: typeCheckFor<InstanceOf<typeof Box>>(),
      error: typeCheckFor<InstanceOf<typeof RangeError>>(),
      exact: typeCheckFor<{ price: InstanceOf<typeof Money> }>({ exact: true }),
      props: typeCheckFor<PropsOf<Money>>(),
      id: typeCheckFor<Nominal<string & Format<'uuid'>, 'Id'>>(),
      maybe: typeCheckFor<Nominal<number | null, 'Count'>>(),
      point: typeCheckFor<Nominal<{ x: number }, 'Point'>>({ exact: true }),
    };`;
  let compiled: ReturnType<typeof compileAndRun>;
  beforeAll(() => void (compiled = compileAndRun({ 'main.ts': source, 'far.ts': 'export class Far {}' })));

  test('InstanceOf requires an instance of the class', () => {
    const { is, Money, Euro, Far, Shape, Box, hidden } = compiled;
    const lookAlike = { ...new Money(), format: () => '' };
    expect([new Money(), new Euro(), lookAlike, Money, null].map(is.money)).toEqual([true, true, false, false, false]);
    const noted = [Object.assign(new Money(), { note: '' }), new Money(), { note: '' }];
    expect(noted.map(is.noted)).toEqual([true, false, false]);
    expect([new Far(), hidden, null, {}].map(is.either)).toEqual([true, true, true, false]);
    expect([new Shape(), {}].map(is.shape)).toEqual([true, false]);
    expect([new Box(1), { stored: 1 }].map(is.box)).toEqual([true, false]);
    expect([new RangeError(), new TypeError()].map(is.error)).toEqual([true, false]);
    expect([{ price: new Money() }, { price: lookAlike }].map(is.exact)).toEqual([true, false]);
  });

  test('PropsOf checks only the public data properties', () => {
    const values = [{ cents: 1, loose: 0, onChange: 1 }, { cents: 1 }, { cents: 1, loose: 0, note: 1 }];
    expect(values.map(compiled.is.props)).toEqual([true, false, false]);
  });

  test('Nominal checks its underlying type', () => {
    expect([UUID, 'a'].map(compiled.is.id)).toEqual([true, false]);
    expect([1, null, '1'].map(compiled.is.maybe)).toEqual([true, true, false]);
    expect([{ x: 1 }, { x: 1, y: 1 }, {}].map(compiled.is.point)).toEqual([true, false, false]);
  });

  test('plain values are assignable to a constrained type, but not to a Nominal', () => {
    const { typeErrors } = compile(`import { isA } from 'guardsmith'; ${MARKERS}
      type UserId = Nominal<string, 'User'>;
      declare const text: string, order: Nominal<string, 'Order'>, positive: number & Minimum<1>;
      const plain: { a: number & Integer & Minimum<0>; b: string[] & MinItems<1> } = { a: 1, b: [] };
      const other: number & Minimum<0> = positive;
      const fromText: UserId = text;
      const fromOrder: UserId = order;
      if (isA<UserId>(text)) { const checked: UserId = text; }`);
    expect(typeErrors().map(({ at }) => at)).toEqual(['fromText', 'fromOrder']);
  });
});
