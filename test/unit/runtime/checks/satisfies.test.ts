import { compileGuard, compileAndRun } from '../../support/compile.js';
import { MARKERS, testGuards } from '../../support/markers.js';

const HEAD = `import { typeCheckFor } from 'guardsmith'; ${MARKERS}`;

describe('a function in the same file', () => {
  const cycle: { n: number; next?: unknown } = { n: 2 };
  cycle.next = cycle;
  testGuards(
    [
      ['number & Satisfies<typeof isEven>', [2], [1, '2']],
      ['number & Satisfies<typeof isSmall> & Satisfies<typeof isEven>', [2], [1, 12]],
      ['number & Satisfies<typeof annotated>', [1], [2]],
      ['number & Satisfies<typeof Rules.isOne>', [1], [2]],
      ['number & Satisfies<typeof truthy>', [], [1]],
      ['string & Satisfies<typeof needsText> & MinLength<1>', ['a'], ['', 'b', 1, null]],
      [
        `Range & Satisfies<typeof isInOrder, 'Too early', 'to'>`,
        [{ from: 1, to: 2 }],
        [{ from: 2, to: 1 }, { from: '1', to: '2' }, null],
      ],
      ['unknown & Satisfies<typeof isNullish>', [null, undefined], [0, {}]],
      ['Record<string & Satisfies<typeof needsText>, 1>', [{ a: 1 }], [{ b: 1 }]],
      ['Chain', [cycle, { n: 2, next: { n: 4 } }], [{ n: 2, next: { n: 1 } }]],
      ['number & Satisfies<typeof value>', [7], [1]],
    ],
    `function isEven(n: number) { return n % 2 === 0; }
    export const isSmall = (n: number) => n < 10;
    const annotated: (n: number) => boolean = function (n) { return n === 1; };
    namespace Rules { export function isOne(n: number) { return n === 1; } }
    const truthy = () => 'yes' as unknown as boolean;
    const needsText = (text: string) => text[0]!.toUpperCase() === 'A';
    interface Range { from: number; to: number }
    const isInOrder = ({ from, to }: Range) => from <= to;
    const isNullish = (value: unknown) => value == null;
    const hasEven = ({ n }: { n: number }) => isEven(n);
    type Chain = { n: number; next?: Chain } & Satisfies<typeof hasEven>;
    const value = (n: number) => n === 7;`,
  );
});

describe.each(['commonjs', 'es2022'])('with %s output', (module) => {
  test('resolves a predicate in another file or package, with every form of export and import', () => {
    const writeBody = (n: number) => `(n: number) { return n === ${n}; }`;
    const sources = {
      'rules/numbers.ts': `export function isOne${writeBody(1)}
        function two${writeBody(2)}
        export { two as isTwo };
        export default function ${writeBody(3)}
        export function isFour${writeBody(4)}`,
      'rules/index.ts': `export * from './numbers.js';`,
      'types.ts': `${MARKERS} import type { isFour } from './rules/index.js'; import type { isSix } from 'digits';
        export type Four = number & Satisfies<typeof isFour>;
        export type Six = number & Satisfies<typeof isSix>;`,
      'node_modules/digits/index.d.ts': `export * from './inner.js';`,
      'node_modules/digits/inner.d.ts': `export declare function isFive(n: number): boolean;
        export declare const isSix: (n: number) => boolean;`,
      'node_modules/digits/index.js': 'exports.isFive = (n) => n === 5; exports.isSix = (n) => n === 6;',
      'main.ts': `${HEAD}
        import three, { isOne as first } from './rules/numbers.js';
        import type * as rules from './rules/index.js';
        import type { Four, Six } from './types.js';
        import { isFive } from 'digits';
        export const guards = [
          typeCheckFor<number & Satisfies<typeof first>>(),
          typeCheckFor<number & Satisfies<typeof rules.isTwo>>(),
          typeCheckFor<number & Satisfies<typeof three>>(),
          typeCheckFor<Four>(),
          typeCheckFor<number & Satisfies<typeof isFive>>(),
          typeCheckFor<Six>(),
        ];`,
    };
    const { guards } = compileAndRun(sources, { compilerOptions: { module, moduleResolution: 'bundler' } });
    const acceptedValues = guards.map((guard: (n: number) => boolean) => [1, 2, 3, 4, 5, 6].filter(guard));
    expect(acceptedValues).toEqual([[1], [2], [3], [4], [5], [6]]);
  });
});

test('a local variable does not shadow the predicate, and exceptions of the predicate propagate', () => {
  const { check } = compileAndRun(`import { isA } from 'guardsmith'; ${MARKERS}
    function rule(n: number) { if (n < 0) throw new RangeError('negative'); return n === 1; }
    type One = number & Satisfies<typeof rule>;
    export function check(value: unknown) { const rule = () => true; return rule() && isA<One>(value); }`);
  expect([1, 2].map(check)).toEqual([true, false]);
  expect(() => check(-1)).toThrow('negative');
});

test('a generic predicate and a predicate for a supertype are accepted', () => {
  const declare = `import type { Satisfies } from 'guardsmith';
    interface Named { name: string }
    const isFilled = <Item,>(list: readonly Item[]) => list.length > 0;
    const hasName = (named: Named) => named.name !== '';`;
  const guard = compileGuard(
    '({ name: string; age: number } & Satisfies<typeof hasName>)[] & Satisfies<typeof isFilled>',
    {
      declare,
    },
  );
  expect([[{ name: 'a', age: 1 }], [{ name: '', age: 1 }], []].map(guard)).toEqual([true, false, false]);
});
