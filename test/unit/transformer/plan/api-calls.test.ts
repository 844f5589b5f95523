// Calls are identified by the declaration of their callee, in any syntactic position.
import { compileCleanly, compileAndRun, type Compiled } from '../../support/compile.js';

const IMPORT = `import { isA, typeCheckFor } from 'guardsmith';`;

describe('a call is found', () => {
  const SHARED = {
    'renamed.ts': `export { isA as conforms, isA as default } from 'guardsmith';`,
    'barrel.ts': `export * from './renamed'; export * from 'guardsmith'; export * as tools from 'guardsmith';`,
  };
  const cases = Object.entries({
    renamed: [`import { isA as isValid } from 'guardsmith'`, 'isValid<string>(value)'],
    'in a namespace import': [`import * as all from 'guardsmith'`, 'all.isA<string>(value)'],
    'by a quoted key': [`import * as all from 'guardsmith'`, `all['isA']<string>(value)`],
    'through require': [`import all = require('guardsmith')`, 'all.typeCheckFor<string>()(value)'],
    'through an import alias': [
      `import * as all from 'guardsmith'; import isValid = all.isA`,
      'isValid<string>(value)',
    ],
    're-exported twice under a new name': [`import { conforms } from './barrel'`, 'conforms<string>(value)'],
    're-exported as the default': [`import isValid from './renamed'`, 'isValid<string>(value)'],
    'renamed inside a namespace': [`import * as all from './barrel'`, 'all.conforms<string>(value)'],
    'in a re-exported namespace': [`import { tools } from './barrel'`, 'tools.isA<string>(value)'],
    'destructured from a namespace': [
      `import * as all from 'guardsmith'; const { isA: isValid } = all`,
      'isValid<string>(value)',
    ],
    'in parentheses': [IMPORT, '(isA)!<string>(value)'],
    "in another call's argument": [IMPORT, 'isA<true>(isA<string>(value))'],
    'in a default parameter': [IMPORT, '((isValid = isA<string>(value)) => isValid)()'],
    'in a static field': [IMPORT, '(class { static isValid = isA<string>(value) }).isValid'],
    "in a class's heritage": [
      IMPORT,
      'new (class extends (isA<string>(value) ? Array : Object) {})() instanceof Array',
    ],
    'in a template': [IMPORT, '`${isA<string>(value)}` === "true"'],
    'in a TypeScript namespace': [
      `${IMPORT} namespace Checks { export const text = typeCheckFor<string>() }`,
      'Checks.text(value)',
    ],
  });
  let compiled: Compiled;
  beforeAll(() => {
    const files = cases.map(([, [head, call]], index) => [
      `case${index}.ts`,
      `${head}; export const check = (value: unknown) => ${call};`,
    ]);
    compiled = compileCleanly({ ...SHARED, ...Object.fromEntries(files) });
  });
  test.each(cases.map(([title], index) => [title, index]))('%s', (_, index) => {
    const { check } = compiled.load(`case${index}.ts`);
    expect([check('a'), check(1)]).toEqual([true, false]);
  });
});

test('a call on a dynamic import is found', async () => {
  const { check } = compileAndRun(
    `export async function check(value: unknown) {
      const { isA } = await import('guardsmith');
      return [isA<string>(value), (await import('guardsmith')).isA<number>(value)];
    }`,
    { compilerOptions: { module: 'commonjs' } },
  );
  expect(await check('a')).toEqual([true, false]);
});

test("a user's own isA is not transformed", () => {
  const { answers } = compileAndRun({
    'own.ts': `export function isA<T>(_: T) { return 'imported' }`,
    'main.ts': `import { isA as ours } from 'guardsmith';
      import { isA } from './own';
      const tools = { isA: <T>(_: T) => 'method' };
      const shadowed = (ours: <T>(value: T) => string) => ours<number>(1);
      export const answers = [isA<number>(1), tools.isA<number>(1), shadowed(() => 'parameter'), ours<number>(1)];`,
  });
  expect(answers).toEqual(['imported', 'method', 'parameter', true]);
});

test('the callee and the arguments are evaluated once, in order', () => {
  const { log, results } = compileAndRun(`import * as all from 'guardsmith';
    export const log: string[] = [];
    const noted = <const T>(name: string, value: T) => (log.push(name), value);
    export const results = [
      all.isA<{ a: 1 } | { b: 2 } | string>(noted('value', { b: 2 }), noted('options', { exact: true })),
      all.isA<unknown>(noted('unread', 1)),
      all.typeCheckFor<{ a: 1 }>(noted('made', { exact: true }))({ a: 1, b: 2 }),
      noted('object', all).isA<1>(noted('argument', 1)),
      noted('container', { all }).all.typeCheckFor<1>(noted('later', {}))(2),
    ];`);
  expect(log).toEqual(['value', 'options', 'unread', 'made', 'object', 'argument', 'container', 'later']);
  expect(results).toEqual([true, true, false, true, false]);
});

test('a guard ignores the extra arguments that an array method passes to a callback', () => {
  const { keep } = compileAndRun(`${IMPORT}
    interface Tree { children: Tree[] }
    export const keep = (values: unknown[]) => values.filter(typeCheckFor<Tree>());`);
  const values = Array.from({ length: 600 }, (_, index) => ({ children: [index % 2 ? { children: [] } : 1] }));
  expect(keep(values)).toHaveLength(300);
});

test('types with the same name in two scopes get separate guards that no local name shadows', () => {
  const { first, second } = compileAndRun(`${IMPORT}
    export function first(isItem: unknown) { interface Item { a: 1 } return isA<Item>(isItem) }
    export function second(value: unknown) { interface Item { b: 2 } return isA<Item>(value) }`);
  expect([first({ a: 1 }), first({ b: 2 }), second({ a: 1 }), second({ b: 2 })]).toEqual([true, false, false, true]);
});
