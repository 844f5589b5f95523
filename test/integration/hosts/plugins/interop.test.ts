// Behavior that Jest, Mocha and Node users expect of any TypeScript transpiler.
import { COMPILER_OPTIONS, PLUGINS, applySetup, usePluginTools, VARIANTS } from '../../support/plugins.js';

describe.each(['~5.9.3', '~7.1.2'])('on TypeScript %s', (version) => {
  const createProject = usePluginTools(version);

  test('jest.mock() is hoisted, and its factory may use JSX, @jest/globals, an imported mock or a guard', async () => {
    const project = applySetup(createProject(), PLUGINS.jest);
    project.writeFile('jest.config.json', {
      transform: { '\\.tsx?$': 'guardsmith/jest' },
      testMatch: ['**/src/*.test.tsx'],
    });
    // Next.js sets `jsx` to `preserve`, and an old `target` makes the compiler emit helpers.
    project.setCompilerOptions({ jsx: 'preserve', target: 'es2016', esModuleInterop: true });
    project.writeFile('src/node_modules/react/jsx-runtime.js', 'exports.jsx = (type) => `<${type}>`;');
    project.writeFile('src/clock.ts', "export const now = (): unknown => 'real';");
    project.writeFile('src/fixtures.ts', "export const mockUser = { name: 'Ada' }; export default 'by default';");
    const cases = {
      global: ['', 'jest', '() => 1', '1'],
      imported: ["import { jest } from '@jest/globals';", 'jest', 'jest.fn(() => 2)', '2'],
      renamed: ["import { jest as tool } from '@jest/globals';", 'tool', 'tool.fn(() => 3)', '3'],
      namespace: ["import * as all from '@jest/globals';", 'all.jest', 'all.jest.fn(() => 4)', '4'],
      jsx: ['', 'jest', '() => <b />', "'<b>'"],
      fixture: ['', 'jest', '() => [mockUser.name, mockText]', "['Ada', 'by default']"],
      guard: [
        '',
        'jest',
        '() => [isA<Date[]>([new Date()]), isA<Date[]>([1]), parse<{ a: 1 }>({ a: 1, b: 2 })]',
        '[true, false, { a: 1 }]',
      ],
      helper: ['', 'jest', 'async () => 5', '5'],
      constant: ['const six = 6;', 'jest', '((value) => () => value)(six)', '6'],
    };
    for (const [name, [preamble, jest, now, expected]] of Object.entries(cases)) {
      project.writeFile(
        `src/${name}.test.tsx`,
        `import { isA, parse } from 'guardsmith'; import mockText, { mockUser } from './fixtures';
         import { now } from './clock'; ${preamble}
         ${jest}.mock('./clock', () => ({ now: ${now} }));
         test('is mocked', async () => expect(await now()).toEqual(${expected}));
         test('has its lines', () => expect(new Error().stack).toContain('${name}.test.tsx:5:'));`,
      );
    }
    project.writeFile('src/unset.test.tsx', "let later = 1; later++;\njest.mock('./clock', () => ({ now: later }));");

    const output = await project.runFailingCommand('jest --runInBand');

    expect(output).toContain('Invalid variable access: later');
    expect(output).toMatch(/Suites: 1 failed, 9 passed[^]*Tests: +18 passed/);
  });

  test('under Mocha, an ES module is loaded once, and `paths` resolve as in tsc', async () => {
    const project = applySetup(createProject(), VARIANTS.mochaModules);
    project.setCompilerOptions({ paths: { '*': ['./src/*', './vendor/*', './src/node_modules/*'] } });
    project.writeFile('src/node_modules/events/index.js', "throw new Error('not the built-in');");
    project.writeFile('vendor/old/package.json', { main: 'lib/old.js' });
    project.writeFile('vendor/old/lib/old.js', "exports.entry = 'main';");
    project.writeFile('vendor/old/index.js', "exports.entry = 'index';");
    project.writeFile('src/once.js', "throw new Error('an earlier build');");
    project.writeFile(
      'src/once.ts',
      "import { isA } from 'guardsmith';\nconsole.log(`loaded ${isA<`file:${string}`>(import.meta.url)}`);",
    );
    project.writeFile(
      'src/main.ts',
      `import { EventEmitter } from 'events'; import { entry } from 'old'; import './once.js';
       await import('once');
       console.log(\`found \${EventEmitter.name} \${entry}\`);`,
    );
    const output = await project.runCommand(VARIANTS.mochaModules.command);
    expect(output).toMatch(/^loaded true\nfound EventEmitter main\n[^]*1 passing/);
  });

  test('register runs a mix of CommonJS and ES modules, with options from package.json', async () => {
    const project = applySetup(createProject(), PLUGINS.registerCommonJs);
    project.writeFile('package.json', { type: 'commonjs', guardsmith: { overrides: { Even: './src/even#isEven' } } });
    project.writeFile('tsconfig.json', {
      compilerOptions: { ...COMPILER_OPTIONS, module: 'node16', moduleResolution: 'node16' },
    });
    project.writeFile(
      'src/even.ts',
      'export interface Even { n: number }\nexport const isEven = (value: any): boolean => value.n % 2 === 0;',
    );
    project.writeFile(
      'src/old.cts',
      `import guardsmith = require('guardsmith');
     import type { Even } from './even.js';
     export const isValid = guardsmith.typeCheckFor<Even>();`,
    );
    project.writeFile(
      'src/new.mts',
      `import { isA } from 'guardsmith';
     import { isValid } from './old.cjs';
     export const results = await Promise.resolve([isValid({ n: 2 }), isValid({ n: 1 }), isA<\`file:\${string}\`>(import.meta.url)]);`,
    );
    project.writeFile(
      'src/main.ts',
      "void import('./new.mjs').then(({ results }) => console.log(`${results} ${typeof require.cache}`));\nexport {};",
    );
    const command = PLUGINS.registerCommonJs.command.replace('node', 'node --throw-deprecation');
    expect(await project.runCommand(command)).toBe('true,false,true object\n');
  });
});
