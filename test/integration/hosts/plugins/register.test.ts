// How guardsmith/register selects a module format and cooperates with other module hooks.
import { COMPILER_OPTIONS, usePluginTools } from '../../support/plugins.js';

const REGISTER = 'node --import guardsmith/register';

describe.each(['~6.0.3', '~7.1.2'])('on TypeScript %s', (version) => {
  const createEmptyProject = usePluginTools(version);

  function createProject(files: Record<string, string | object>) {
    const project = createEmptyProject();
    const defaults = { 'package.json': {}, 'tsconfig.json': { compilerOptions: COMPILER_OPTIONS } };
    for (const [name, content] of Object.entries({ ...defaults, ...files })) project.writeFile(name, content);
    return project;
  }

  test('decorators and accessors run under the target that tsc --init writes', async () => {
    const source = `import { isA } from 'guardsmith';
      const double = (method: () => number, _: ClassMethodDecoratorContext) => () => method() * 2;
      class Counter { accessor count = 1; @double static getOne() { return 1; } }
      console.log([Counter.getOne(), new Counter().count, isA<1>(2)].join());`;
    const project = createProject({
      'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, target: 'esnext', importHelpers: true } },
      'first.cts': source,
      'main.mts': `import './first.cjs';\n${source}`,
    });
    expect(await project.runCommand(`${REGISTER} main.mts`)).toBe('2,1,false\n2,1,false\n');
  });

  test('without "type" in package.json, a file has the format that Node detects', async () => {
    // Node can run these itself, so it is the oracle.
    const erasableSources = [
      'const count: number = 1;',
      "import 'node:os';",
      "import { EOL } from 'node:os';",
      "import type { Stats } from 'node:fs';",
      "import { type Stats } from 'node:fs';",
      'export {};',
      'export default 1;',
      'export const count = 1;',
      'export interface Row {} export type Id = 1; export declare const count: 1; export type { Row as Line };',
      'function getUrl() { return import.meta.url; }',
      'await Promise.resolve();',
      'if (true) { await 1; }',
      'for await (const item of []);',
      '{ await using resource = null; }',
      'async function wait() { await 1; for await (const item of []); }',
      "void import('node:os');",
      'const require = 1;',
      'let { a: [__dirname] } = { a: [1] };',
      'class module {}',
      'var exports; { const require = 1; }',
      'const text = `\nimport a from "a"; ${1} import.meta`; // export {}',
    ];
    const otherSources = [
      "import os = require('node:os'); export const count = 1;",
      "import 'node:os'; export = 1;",
      'enum Level { Low }',
      'export enum Level { Low }',
    ];
    const files = [...erasableSources, ...otherSources].map((source, index) => [
      `case-${index}.ts`,
      `${source}\nconsole.log(this === undefined ? 'module' : 'commonjs');`,
    ]);
    const project = createProject({
      ...Object.fromEntries(files),
      'load.cjs': `(async () => {
        for (let index = 0; index < process.argv[2]; index++) await import(\`./case-\${index}.ts\`);
      })();`,
    });

    const expected = await project.runCommand(`node load.cjs ${erasableSources.length}`);

    expect(new Set(expected.trim().split('\n'))).toEqual(new Set(['module', 'commonjs']));
    expect(await project.runCommand(`${REGISTER} load.cjs ${files.length}`)).toBe(
      `${expected}commonjs\ncommonjs\ncommonjs\nmodule\n`,
    );
  });

  test('a detected format applies to the entry point, to require() and to the generated imports', async () => {
    const project = createProject({
      'main.ts': `import { parse } from 'guardsmith'; import './common.js';
        console.log(await Promise.resolve(parse<{ id: 1 }>({ id: 1, extra: 2 })), typeof import.meta.url);`,
      'common.ts': `import guardsmith = require('guardsmith');
        console.log(guardsmith.parse<{ id: 2 }>({ id: 2, extra: 2 }), require('./module').isValid, typeof require.cache);`,
      'module.ts': "import { isA } from 'guardsmith'; export const isValid = isA<string>(import.meta.url);",
    });
    expect(await project.runCommand(`${REGISTER} main.ts`)).toBe('{ id: 2 } true object\n{ id: 1 } string\n');
  });

  test.each(['--import ./hooks.mjs --import guardsmith/register', '--import guardsmith/register --import ./hooks.mjs'])(
    'with %s, another load hook edits and replaces modules',
    async (flags) => {
      const source = "import { isA } from 'guardsmith'; console.log('ORIGINAL', isA<1>(1), isA<1>(2));";
      const project = createProject({
        'hooks.mjs': `import { registerHooks } from 'node:module';
        registerHooks({
          load(url, context, nextLoad) {
            if (url.endsWith('mocked.ts')) return { format: 'module', source: "console.log('mock');", shortCircuit: true };
            const loaded = nextLoad(url, context);
            return /ts$/.test(url) ? { ...loaded, source: String(loaded.source).replace('ORIGINAL', 'edited') } : loaded;
          },
        });`,
        'main.mts': `import './mocked.js'; import './imported.cjs';\n${source}`,
        'mocked.ts': "console.log('real');",
        'imported.cts': `import './required.cjs';\n${source}`,
        'required.cts': source,
      });
      expect(await project.runCommand(`node ${flags} main.mts`)).toBe(`mock\n${'edited true false\n'.repeat(3)}`);
    },
  );

  test('a load hook that erases types does not remove a guard', async () => {
    const project = createProject({
      'hooks.mjs': `import { registerHooks, stripTypeScriptTypes } from 'node:module';
        registerHooks({
          load(url, context, nextLoad) {
            const loaded = nextLoad(url, context);
            return /ts$/.test(url) ? { format: 'module', source: stripTypeScriptTypes(String(loaded.source)) } : loaded;
          },
        });`,
      'main.mts': "import { isA } from 'guardsmith'; console.log(isA<1>(1), isA<1>(2));",
    });
    expect(await project.runCommand('node --import ./hooks.mjs --import guardsmith/register main.mts')).toBe(
      'true false\n',
    );
  });
});
