import { transformSync } from 'esbuild';
import ts from 'typescript';
import { compileAndRun } from '../../support/compile.js';
import { createServedProject, printTsconfig } from '../../support/service.js';

const LIBRARY = `import { CustomCheck, CustomCheck as Check } from 'guardsmith/contracts';
@CustomCheck((value) => (value instanceof Money ? null : 'use new Money()'))
export class Money { cents = 0; }
export class Note { text = ''; }
@Check((value) => (value instanceof Wallet ? null : 'use new Wallet()'))
export class Wallet { create() { return new Note(); } }`;

const DECLARATIONS = `export declare class Money { cents: number }
export declare class Note { text: string }
export declare class Wallet { create(): Note }`;

test('a subclass without @CustomCheck must pass the inherited check and the check of its members', () => {
  const main = compileAndRun({
    'money.ts': LIBRARY,
    'main.ts': `import { checked, CustomCheck } from 'guardsmith/contracts';
import { Money } from './money.js';
class Priced<Unit> extends Money { unit?: Unit; }
export class Euro extends Priced<'EUR'> {}
@CustomCheck(() => null) export class Estimate extends Money {}
export const pay = checked((amount: Euro) => amount.cents);
export const plan = checked((amount: Estimate) => amount.cents);`,
  });
  expect(main.pay(new main.Euro())).toBe(0);
  expect(() => main.pay({ cents: 1 })).toThrow('use new Money()');
  expect(() => main.pay(Object.assign(new main.Euro(), { unit: 'USD' }))).toThrow('pay(amount).unit');
  expect(main.plan({ cents: 1 })).toBe(1);
});

describe.each([6, 7] as const)('through a declaration file, on TypeScript %i', (version) => {
  const createMain = (specifier: string) => `import { checked } from 'guardsmith/contracts';
import type { Money, Note, Wallet } from '${specifier}';
export const pay = checked((money: Money, note: Note, wallet: Wallet) => [money, note, wallet].length);`;

  /** Returns the classes whose `@CustomCheck` predicate the compiled main.ts refers to. */
  function listCheckedClasses(files: Record<string, string>) {
    const { service, path, text } = createServedProject(files, undefined, version);
    const { code } = service.compile(path('main.ts'), text('main.ts'), 'commonjs');
    return [...new Set(Array.from(code.matchAll(/(Money|Note|Wallet)\w*\["~check"\]/g), ([, name]) => name))].sort();
  }

  const transpile = (compilerOptions: ts.CompilerOptions) =>
    ts.transpileModule(LIBRARY, { compilerOptions: { target: ts.ScriptTarget.ES2022, ...compilerOptions } }).outputText;
  const transform = (experimentalDecorators: boolean) =>
    transformSync(LIBRARY, {
      loader: 'ts',
      target: 'es2022',
      tsconfigRaw: { compilerOptions: { experimentalDecorators } },
    }).code;

  test.each([
    ['tsc with standard decorators', () => transpile({ module: ts.ModuleKind.ESNext })],
    ['tsc with native decorators', () => transpile({ module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ESNext })],
    ['tsc with legacy decorators', () => transpile({ module: ts.ModuleKind.CommonJS, experimentalDecorators: true })],
    ['esbuild with standard decorators', () => transform(false)],
    ['esbuild with legacy decorators', () => transform(true)],
  ])('@CustomCheck is found in a package built by %s', (_, build) => {
    const files = {
      'node_modules/money/package.json': '{ "name": "money", "main": "index.js" }',
      'node_modules/money/index.js': build(),
      'node_modules/money/index.d.ts': DECLARATIONS,
      'main.ts': createMain('money'),
    };
    expect(listCheckedClasses(files)).toEqual(['Money', 'Wallet']);
  });

  test('@CustomCheck is found in the source of a referenced project', () => {
    const files = {
      'money/tsconfig.json': printTsconfig({ composite: true, outDir: 'dist' }, { files: ['index.ts'] }),
      'money/index.ts': LIBRARY,
      'money/dist/index.d.ts': DECLARATIONS,
      'tsconfig.json': printTsconfig({}, { files: ['main.ts'], references: [{ path: 'money' }] }),
      'main.ts': createMain('./money/dist/index.js'),
    };
    expect(listCheckedClasses(files)).toEqual(['Money', 'Wallet']);
  });
});
