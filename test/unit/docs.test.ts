// Compiles and runs the TypeScript blocks of the docs and of JSDoc examples, and checks the results that they assert.
import { existsSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile, type Compiled, type TestDiagnostic } from './support/compile.js';
import { extractBlocks, listExpectedErrors, instrumentAssertions } from './support/doc-blocks.js';
import { CHECKOUT } from './support/project.js';

const readText = (path: string) => readFileSync(join(CHECKOUT, path), 'utf8');

const pages = ['README.md', ...globSync('docs/**/*.md', { cwd: CHECKOUT })];

// The API reference repeats the JSDoc examples. The blocks of compile-errors.md omit imports and have their own test.
const testedPages = pages.filter((page) => !/^docs\/reference\/(api\/|compile-errors)/.test(page));

const blocks = [
  ...testedPages.map((file) => ({ file, markdown: readText(file) })),
  ...globSync('{src,runtime}/**/*.ts', { cwd: CHECKOUT }).map((file) => ({
    file,
    markdown: readText(file).replace(/^ +\*( |$)/gm, ''),
  })),
].flatMap(({ file, markdown }) =>
  extractBlocks(markdown).map((block) => ({
    ...block,
    ...instrumentAssertions(block.text),
    file,
    path: `${file.replace(/\W/g, '-')}/${block.fileName}`,
  })),
);

let compiled: Compiled;
let diagnostics: TestDiagnostic[];

// One program for all blocks is much faster than a program for each.
beforeAll(() => {
  const imported = blocks.flatMap(({ text }) => [...text.matchAll(/from '(\w[^'/]*)'/g)].map(([, name]) => name!));
  const packages = [...new Set(imported)]
    .flatMap((name) => [name, `@types/${name}`])
    .filter((name) => existsSync(join(CHECKOUT, 'node_modules', name)));
  const sources = {
    'globals.ts': `export {}; declare global {
      function reportResult(line: number, value: unknown): void;
      function test(name: string, body: () => unknown): void;
    }`,
    ...Object.fromEntries(blocks.map(({ path, text }) => [path, text])),
  };
  compiled = compile(sources, { packages, compilerOptions: { module: 'node20', types: ['node'] } });
  diagnostics = [...compiled.diagnostics, ...compiled.typeErrors()];
  for (const method of ['log', 'warn', 'error'] as const) jest.spyOn(console, method).mockImplementation(() => {});
});

test('no two blocks of a page name the same file', () => {
  const paths = blocks.map(({ path }) => path);
  expect(paths).toEqual([...new Set(paths)]);
});

test.each(blocks)('$file, line $line', async ({ path, text, assertions, runs }) => {
  const actualErrors = diagnostics.filter(({ file }) => file === path);
  const expectedErrors = listExpectedErrors(text);
  const includesError = (list: typeof expectedErrors, { line, code }: (typeof expectedErrors)[0]) =>
    list.some((other) => other.line === line && other.code === code);
  expect(actualErrors.filter((diagnostic) => !includesError(expectedErrors, diagnostic))).toEqual([]);
  expect(expectedErrors.filter((error) => !includesError(actualErrors, error))).toEqual([]);
  if (!runs) return;

  const assertionsByLine = new Map(assertions.map((assertion) => [assertion.line, assertion]));
  const reachedLines = new Set<number>();
  // Each value is compared at once, since a later line may change it.
  const reportResult = (line: number, value: unknown) => {
    const assertion = assertionsByLine.get(line)!;
    reachedLines.add(line);
    if (assertion.kind === 'throws') expect(String(value).replace(/\n\s*/g, '\n')).toContain(assertion.text);
    else expect({ line, value }).toEqual({ line, value: new Function(`return (${assertion.text}\n)`)() });
  };
  // Jest rejects a nested test, so the tests that a block declares run as part of this one.
  const testBodies: (() => unknown)[] = [];
  Object.assign(globalThis, { reportResult, test: (_name: string, body: () => unknown) => testBodies.push(body) });
  compiled.load(path);
  for (const body of testBodies) await body();
  await new Promise(setImmediate);
  expect(assertions.filter(({ line }) => !reachedLines.has(line))).toEqual([]);
});

test.each([
  ['llms.txt', pages],
  ['README.md', testedPages.filter((page) => page !== 'README.md')],
])('%s links to every page', (index, expectedPages) => {
  const text = readText(index);
  expect(expectedPages.filter((page) => !text.includes(`](${page})`))).toEqual([]);
});

test('llms.txt is published, with every file that it links to', () => {
  const { files } = JSON.parse(readText('package.json'));
  const linked = Array.from(readText('llms.txt').matchAll(/\]\((.+?)\)/g), ([, path]) => path!);
  const isPublished = (path: string) =>
    existsSync(join(CHECKOUT, path)) && [...files, 'README.md'].includes(path.split('/')[0]);
  expect(['llms.txt', ...linked].filter((path) => !isPublished(path))).toEqual([]);
});
