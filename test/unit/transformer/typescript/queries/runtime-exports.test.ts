// The compiler lets `typeof` name a function that only `export type` exports, but no import of it exists at run time.
import { compile, compileAndRun } from '../../../support/compile.js';

const CHECKS = {
  'node_modules/rules/package.json': '{ "name": "rules", "dependencies": { "guardsmith": "*" } }',
  'node_modules/rules/checks.d.ts': 'export declare function isEven(count: number): boolean;',
  'node_modules/rules/checks.js': 'exports.isEven = (count) => count % 2 === 0;',
};

function createProject(index: string, indexCode = '', imports = '') {
  return {
    ...CHECKS,
    'node_modules/rules/index.d.ts': `${index}
      export type Even = number & import('guardsmith').Satisfies<typeof import('./checks').isEven>;`,
    'node_modules/rules/inner.d.ts': "export type * from './checks';",
    'node_modules/rules/index.js': indexCode,
    'main.ts': `import { isA } from 'guardsmith'; import type { Even } from 'rules'; ${imports}
      export const results = [isA<Even>(2), isA<Even>(3)];`,
  };
}

const TYPE_ONLY_EXPORTS = [
  "export type * from './checks';",
  "export type * as checks from './checks';",
  "export type { isEven } from './checks';",
  "export { type isEven } from './checks';",
  "import type { isEven } from './checks'; export { isEven };",
  "export * from './inner';",
  "export { isEven } from './inner';",
];

test.each(TYPE_ONLY_EXPORTS)('a predicate behind %s is a compile error', (index) => {
  expect(compile(createProject(index)).diagnostics.map(({ code }) => code)).toEqual([90014, 90014]);
});

test('a predicate is imported from the module where it exists', () => {
  const project = createProject(TYPE_ONLY_EXPORTS[0]!, '', "import type {} from 'rules/checks';");
  expect(compileAndRun(project).results).toEqual([true, false]);
});

test('a predicate that is also exported as a value is imported', () => {
  const index = "export type * from './inner'; export * from './checks';";
  expect(compileAndRun(createProject(index, "module.exports = require('./checks');")).results).toEqual([true, false]);
});

test("a project's predicate that is exported as a type is usable only in its own file", () => {
  const { diagnostics } = compile({
    'even.ts': `import { isA, type Satisfies } from 'guardsmith';
      function isEven(count: number) { return count % 2 === 0; }
      export type { isEven };
      export type Even = number & Satisfies<typeof isEven>;
      isA<Even>(2);`,
    'main.ts': "import { isA } from 'guardsmith'; import type { Even } from './even.js'; isA<Even>(2);",
  });
  expect(diagnostics).toMatchObject([{ code: 90014, file: 'main.ts' }]);
});

test('an override that is exported as a type is a compile error', () => {
  const { diagnostics } = compile(
    {
      ...createProject(TYPE_ONLY_EXPORTS[0]!),
      'main.ts': "import { isA } from 'guardsmith'; interface Count { n: 1 } isA<Count>(2);",
    },
    { options: { overrides: { Count: 'rules#isEven' } } },
  );
  expect(diagnostics).toMatchObject([{ code: 90008, message: expect.stringContaining('only as a type') }]);
});
