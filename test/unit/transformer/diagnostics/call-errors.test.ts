import { compile, compileCleanly, type Compiled } from '../../support/compile.js';

const IMPORTS = `import { isA, typeCheckFor } from 'guardsmith';`;
const SHARED = {
  'secret.ts': 'const secret = Symbol(); export interface Sealed { [secret]: 1 }',
  'vendor.d.ts': `import type { Gone } from 'not-installed';
    export interface Order { lines: { price: Gone }[] }
    export interface Derived extends Gone { id: 1 }
    export type Keys = keyof Gone;
    export interface Lazy { id: 1; load(): Gone; later: Promise<Gone> }`,
};

/** For each code: text from its fix, and calls with text from their property path or cause. */
const ERROR_CASES: [code: number, fix: string, cases: [source: string, expectedText: string][]][] = [
  [
    90001,
    'Write the type at the call',
    [
      ['isA(1)', 'isA requires a type argument'],
      ['const guard: (value: unknown) => value is string = typeCheckFor()', 'typeCheckFor requires a type argument'],
    ],
  ],
  [
    90002,
    'pass it in as an argument',
    [
      ['<T>() => isA<T>(1)', 'T depends on a type parameter'],
      ['<T extends string>() => isA<{ rows: { id: T }[] }>(1)', '.rows[].id: T depends'],
      ['<T>() => isA<Partial<T>>(1)', 'Partial<T> depends'],
      ['<T extends { a: 1 }>() => isA<Readonly<T>>(1)', 'Readonly<T> depends'],
      ['<T>() => isA<Omit<T, "id">>(1)', 'depends on a type parameter'],
      ['<K extends string>() => isA<Record<K, 1>>(1)', 'Record<K, 1> depends'],
      ['<T>() => isA<keyof T>(1)', 'keyof T depends'],
      ['<T extends { a: 1 }>() => isA<T["a"]>(1)', 'depends on a type parameter'],
      ['<T>() => isA<T extends string ? 1 : 2>(1)', 'depends on a type parameter'],
      ['<T extends string>() => isA<`id-${T}`>(1)', 'T depends'],
      ['<T extends 1[]>() => isA<[0, ...T]>(1)', 'depends on a type parameter'],
      ['<T>() => isA<string & T>(1)', 'T depends'],
      ['<T>() => isA<Map<string, [1, T]>>(1)', '.values()[1]: T depends'],
      ['<T>() => isA<{ "a b": Record<string, T> }>(1)', '["a b"][key]: T depends'],
      ['class Model { check() { return isA<this>(1) } }', 'this depends'],
    ],
  ],
  [
    90003,
    'Correct the import',
    [
      ['isA<Missing>(1)', 'The name Missing does not resolve'],
      ['isA<Missing | string>(1)', 'The name Missing'],
      ['isA<Record<string, Missing>>(1)', 'Missing does not resolve'],
      [`import type { Order } from './vendor'; isA<Order>(1)`, 'At Order.lines[].price: The name Gone'],
      [`import type { Derived } from './vendor'; isA<Derived>(1)`, 'The name Gone'],
      [`import type { Keys } from './vendor'; isA<Keys>(1)`, 'The name Gone'],
      [`isA<import('not-installed').Gone>(1)`, 'does not resolve'],
      ['type Loop = Loop | 1; isA<Loop>(1)', 'does not resolve'],
    ],
  ],
  [
    90004,
    'the same type arguments',
    [
      ['interface Nest<T> { value: T; next?: Nest<T[]> } isA<Nest<1>>(1)', 'At Nest<1>.next.next.next.next ... '],
      ['type Grow<T> = { left: Grow<[T]>; right: Grow<{ of: T }> }; isA<Grow<1>>(1)', 'Grow refers to itself'],
    ],
  ],
  [
    90005,
    'use typeCheckFor',
    [
      ['[1].filter(isA<number>)', 'isA is used as a value'],
      ['const check = isA', 'isA is used as a value'],
      ['const tools = { typeCheckFor }', 'typeCheckFor is used as a value'],
      ['isA.call(null, 1)', 'isA is used as a value'],
      ['isA?.<string>(1)', 'isA is used as a value'],
      [`import * as all from 'guardsmith'; const check = all.isA`, 'isA is used as a value'],
    ],
  ],
  [
    90006,
    'Write { exact: true } at the call',
    [
      ['(exact: boolean) => isA<{}>(1, { exact })', 'the options have the type { exact: boolean; }'],
      ['const options = { exact: true }; typeCheckFor<{}>(options)', '"exact" must be a literal'],
      ['(options?: { exact: true }) => isA<{}>(1, options)', '"exact" must be a literal'],
      ['(options: any) => isA<{}>(1, options)', 'the options have the type any'],
      ['(all: [unknown]) => isA<{}>(...all)', 'the arguments are spread'],
    ],
  ],
  [
    90007,
    'export it',
    [
      [
        `import type { Sealed } from './secret'; isA<{ inner: Sealed }>(1)`,
        '.inner: The check needs the symbol secret',
      ],
      ['() => { const local = Symbol(); isA<{ [local]: 1 }>(1) }', 'the symbol local'],
      ['declare const ambient: unique symbol; isA<typeof ambient>(1)', 'the symbol ambient'],
    ],
  ],
  [
    90010,
    'Remove that property',
    [
      [
        'class Bag extends Set<1> { forEach() {} add() { return this } } isA<{ bag: Bag }>(1)',
        '.bag: The contents of Bag cannot be checked',
      ],
    ],
  ],
];

const cases = ERROR_CASES.flatMap(([code, fix, calls]) =>
  calls.map(([source, expectedText]) => ({ code, fix, source, expectedText })),
);
let compiled: Compiled;
beforeAll(() => {
  const files = cases.map(({ source }, index) => [`case${index}.ts`, `${IMPORTS}\n${source}`]);
  compiled = compile({ ...SHARED, ...Object.fromEntries(files) });
});

test.each(cases.map((errorCase, index) => ({ ...errorCase, file: `case${index}.ts` })))(
  '$code: $source',
  ({ code, fix, expectedText, file }) => {
    const found = compiled.diagnostics.filter((diagnostic) => diagnostic.file === file);
    expect(found).toEqual([
      {
        code,
        file,
        line: 2,
        message: expect.stringContaining(expectedText),
        at: expect.stringMatching(/^(all\.)?(isA|typeCheckFor)/),
      },
    ]);
    expect(found[0]!.message).toContain(fix);
  },
);

test('types that a guard does not read cause no compile error', () => {
  const { diagnostics } = compileCleanly({
    ...SHARED,
    'main.ts': `${IMPORTS}
      import type { Lazy } from './vendor';
      isA<Lazy>(1);
      export const check = <T>() => isA<{ map(item: T): T; done: Promise<T>; seen: WeakSet<T & object> }>(1);
      interface Flip<A, B> { value: A; next?: Flip<B, A> }
      isA<Flip<1, 2>>(1);
      export type Signature = typeof isA;`,
  });
  expect(diagnostics).toEqual([]);
});

test('every compile error in a file is reported', () => {
  const { diagnostics } = compile(`${IMPORTS}\nisA(1);\nisA<string>(1);\nisA<Missing>(1);`);
  expect(diagnostics.map(({ line, at }) => [line, at])).toEqual([
    [2, 'isA(1)'],
    [4, 'isA<Missing>(1)'],
  ]);
});
