import { usePluginTools } from '../support/plugins.js';

const createProject = usePluginTools('~7.1.2');

const TESTS = `
import * as fc from 'fast-check';
import { isA, type Integer } from 'guardsmith';
import { arbitraryFor, nearMissFor, stateAssertionFor } from 'guardsmith/testing';

interface Counter { name: string; count: number & Integer }
const assertCounter = stateAssertionFor<Counter>({ defaults: { count: 0 } });

test('values fit', () => fc.assert(fc.property(arbitraryFor<Counter>(), (value) => isA<Counter>(value)), { seed: 1 }));
test('misses do not', () => fc.assert(fc.property(nearMissFor<Counter>(), ({ value }) => !isA<Counter>(value)), { seed: 1 }));
test('a new counter', () => assertCounter({ name: 'a', count: 1 }, { name: 'a' }));
`;

test.each([
  {
    runner: 'Jest',
    type: 'commonjs',
    preamble: 'declare const test: (name: string, run: () => void) => void;',
    files: { 'jest.config.js': "module.exports = { transform: { '\\\\.ts$': 'guardsmith/jest' } };" },
    // fast-check is an ES module, which Jest requires only with this flag.
    command: 'node --experimental-vm-modules node_modules/jest/bin/jest.js',
    summary: /1 failed, 2 passed/,
  },
  {
    runner: 'Vitest',
    type: 'module',
    preamble: "import { test } from 'vitest';",
    files: {
      'vitest.config.js': "import guardsmith from 'guardsmith/vite'; export default { plugins: [guardsmith()] };",
    },
    command: 'vitest run',
    summary: /1 failed \| 2 passed/,
  },
  {
    runner: 'node:test',
    type: 'module',
    preamble: "import { test } from 'node:test';",
    files: {},
    command: 'node --import guardsmith/register --test-reporter tap --test counter.test.ts',
    summary: /# pass 2\n# fail 1/,
  },
])('guardsmith/testing works under $runner', async ({ type, preamble, files, command, summary }) => {
  const project = createProject();
  project.writeFile('package.json', { private: true, type });
  project.writeFile('tsconfig.json', { compilerOptions: { strict: true, module: 'nodenext', types: [] } });
  project.writeFile('counter.test.ts', preamble + TESTS);
  for (const [name, text] of Object.entries(files)) project.writeFile(name, text);

  const output = await project.runFailingCommand(command);

  expect(output).toMatch(summary);
  expect(output).toContain('count: expected 0, got 1');
});

test('generated values are valid and near misses are not, for formats, files and collections', async () => {
  const project = createProject();
  project.writeFile('tsconfig.json', { compilerOptions: { strict: true, module: 'nodenext', types: [] } });
  project.writeFile(
    'values.mts',
    `import * as fc from 'fast-check';
import { isA, type Format, type MaxLength, type MaxSize, type MediaType, type Trim, type MinItems, type UniqueItems } from 'guardsmith';
import { arbitraryFor, nearMissFor } from 'guardsmith/testing';
interface Row { link: string & Format<'uri'> & MaxLength<12>; ids: number[] & UniqueItems & MinItems<3>; at?: Date; more: unknown; big: bigint; seen: Map<string, Set<number>>;
  photo: File & MaxSize<9> & MediaType<'image/*'>; name: string & Trim; codes: [string & Format<'url'>, string & Format<'base64'>, string & Format<'e164'>, string & Format<'ulid'>] }
const [rows, misses] = [await fc.sample(arbitraryFor<Row>(), { seed: 1 }), await fc.sample(nearMissFor<Row>(), { seed: 1 })];
console.log(rows.filter((row) => isA<Row>(row)).length, misses.filter(({ value }) => !isA<Row>(value)).length);`,
  );
  expect(await project.runCommand('node --import guardsmith/register values.mts')).toBe('100 100\n');
});
