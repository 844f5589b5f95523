// Module resolution, and the check that the imports of generated code resolve.
import ts from 'typescript';
import { createServedProject, printTsconfig } from '../../support/service.js';

test('`paths` and relative imports resolve to the same file as in tsc', () => {
  const paths = {
    '*': ['./src/*', './vendor/*'],
    '@/*': ['./gone/*', './src/*'],
    '@/deep/*': ['./vendor/*'],
    one: ['./src/both'],
  };
  const empty = [
    ...['main.ts', 'both.ts', 'both.js', 'view.tsx', 'view.js', 'plain.js', 'new.mts', 'new.mjs', 'old.cts', 'old.cjs'],
    ...['directory.ts', 'directory/index.ts', 'a.service.ts', 'data.json'],
  ].map((name) => `src/${name}`);
  const vendored = [
    'both.ts',
    'main-only/lib/entry.js',
    'main-only/index.js',
    'typed/src/a.ts',
    'typed/a.js',
    'broken/index.ts',
  ];
  const { service, path, directory } = createServedProject({
    ...Object.fromEntries([...empty, ...vendored.map((name) => `vendor/${name}`)].map((name) => [name, ''])),
    'tsconfig.json': printTsconfig({ paths }),
    'vendor/main-only/package.json': '{ "main": "lib/entry" }',
    'vendor/typed/package.json': '{ "types": "src/a.ts", "main": "a.js" }',
    'vendor/broken/package.json': '{',
  });
  const options = {
    paths,
    pathsBasePath: directory,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    resolveJsonModule: true,
  };
  const names = [
    'both',
    'both.js',
    'both.ts',
    'view',
    'view.js',
    'plain',
    'new.mjs',
    'old.cjs',
    'directory',
    'directory/',
    'a.service',
    'data.json',
  ];
  const specifiers = [
    ...names.flatMap((name) => [name, `@/${name}`, `./${name}`]),
    ...['one', '@/deep/both', 'main-only', 'typed', 'broken', '../vendor/typed', 'missing', './missing'],
  ];
  const importer = path('src/main.ts');
  const resolveAll = (resolve: (specifier: string) => unknown) => specifiers.map((name) => [name, resolve(name)]);

  expect(resolveAll((name) => service.resolve(name, importer))).toEqual(
    resolveAll((name) => ts.resolveModuleName(name, importer, options, ts.sys).resolvedModule?.resolvedFileName),
  );
});

test("installed packages and modules that Node's types declare are left to the host", () => {
  const paths = { '*': ['./src/*', './node_modules/*'], path: ['./src/constants.ts'] };
  const { service, path, write } = createServedProject({
    'tsconfig.json': printTsconfig({ paths }),
    'src/main.ts': '',
    'src/constants.ts': '',
    'node_modules/events/index.js': '',
    'node_modules/@types/node/index.d.ts': "declare module 'constants' {}",
  });
  const resolveNames = () => ['events', 'constants', 'path'].map((name) => service.resolve(name, path('src/main.ts')));
  expect(resolveNames()).toEqual([undefined, path('src/constants.ts'), path('src/constants.ts')]);

  write({ 'tsconfig.json': printTsconfig({ paths, types: ['node'] }) });
  service.refresh();
  expect(resolveNames()).toEqual([undefined, undefined, path('src/constants.ts')]);
});

test.each([6, 7] as const)(
  'on TypeScript %i, reports an import of a package that only another package installs',
  (version) => {
    const decimal = {
      'node_modules/decimal/package.json': '{ "types": "index.d.ts" }',
      'node_modules/decimal/index.d.ts': 'export declare class Decimal { private digits: number }',
    };
    const { run, path, text, write, service } = createServedProject(
      {
        'shared/price.ts': `import type { InstanceOf } from 'guardsmith'; import type { Decimal } from 'decimal';
        export type Price = InstanceOf<typeof Decimal>;`,
        'main.ts': `import { isA } from 'guardsmith'; import type { Price } from './shared/price'; isA<Price>(1);`,
        ...Object.fromEntries(Object.entries(decimal).map(([name, text]) => [`shared/${name}`, text])),
      },
      undefined,
      version,
    );
    expect(run).toThrow(
      /TS90040: guardsmith: The checks of this file import decimal, .* pnpm add or yarn add: decimal$/,
    );

    write(decimal);
    service.refresh();
    expect(service.rewrite(path('main.ts'), text('main.ts'))?.code).toContain('from "decimal"');
  },
);

test.each([6, 7] as const)(
  'on TypeScript %i, reports an error if the compiler cannot resolve guardsmith',
  (version) => {
    const { run } = createServedProject(
      {
        'main.ts': "import { isA } from 'guardsmith'; isA<Date>(1);",
        'tsconfig.json': printTsconfig({ noResolve: true }),
      },
      undefined,
      version,
    );
    expect(run).toThrow('TypeScript cannot find "guardsmith"');
  },
);
