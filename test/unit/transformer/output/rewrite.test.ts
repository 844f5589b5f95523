import { rmSync } from 'node:fs';
import { transformSync } from 'esbuild';
import * as fc from 'fast-check';
import ts from 'typescript';
import { originalPositionFor, TraceMap } from '../../../../transformer/libraries/source-maps.js';
import { mayContainCall } from '../../../../transformer/project/service.js';
import { compile } from '../../support/compile.js';
import { createModuleLoader } from '../../support/load.js';
import { createProgram, getDiagnosticText } from '../../support/program.js';
import { printType } from '../../support/random/print-type.js';
import { createTypeArbitrary } from '../../support/random/types.js';
import { createServedProject, printTsconfig } from '../../support/service.js';
import { generateSamples } from '../../support/random/samples.js';

const IMPORT = "import { isA, typeCheckFor } from 'guardsmith';";

const EDGE_CASES = `#!/usr/bin/env node
// @jsxRuntime classic
'use strict'
"use client";
import * as gs from 'guardsmith'
import { isA, typeCheckFor, isA as isValid } from 'guardsmith'
export const seen: unknown[] = []
const note = <T>(value: T) => (seen.push('noted'), value)
seen.push('no semicolon')
typeCheckFor<string>(note({ exact: true } as const))('a') && seen.push('kept options')
isA<Date>(new Date()) && seen.push('date')
if (seen.length < 0) typeCheckFor<string>(note({} as const))
seen.push(isValid<boolean>(gs.isA<number>(gs['isA']<string>(1))), (isA)!<1>(1,))
seen.push(typeCheckFor<{
  a: 1
}>()({ a: 1 }), isA<{ a: 1 }>(
  { a: 1, b: 2 }, // a comment
  { exact: true },
))
export function length(value: unknown): number {
  return isA<string[]>(value) ? value.length : [value].filter(typeCheckFor<'\\u2028'>()).join().length
}
export const last = 'the last line' // with no line break`;

const SEEN = ['no semicolon', 'noted', 'kept options', 'date', true, true, true, false];

test.each([
  ['LF', EDGE_CASES],
  ['CRLF and a byte-order mark', `\uFEFF${EDGE_CASES.replace(/\n/g, '\r\n')}`],
])('replaces calls in edge-case positions and preserves line numbers: %s', (_, text) => {
  const { service, path, write, run } = createServedProject({ 'main.ts': text });
  for (const dialect of ['typescript', 'checked'] as const) {
    const { code } = service.rewrite(path('main.ts'), text, dialect)!;
    const lines = code.split(/\r?\n/);
    expect(lines.slice(0, 4)).toEqual(EDGE_CASES.split('\n').slice(0, 4));
    expect(lines.findIndex((line) => line.includes('the last line'))).toBe(EDGE_CASES.split('\n').length - 1);

    write({ 'out.cjs': transformSync(code.replace(/^#!.*/, ''), { loader: 'ts', format: 'cjs' }).code });
    const exports = createModuleLoader(path('.'), {})('out.cjs');
    expect(exports.seen).toEqual(SEEN);
    expect([exports.length(['a', 'b']), exports.length('\u2028'), exports.length('a')]).toEqual([2, 1, 0]);
  }
  write({ 'main.ts': text.replace(/#!.*/, '') });
  expect(run().seen).toEqual(SEEN);
});

test("the checked dialect preserves the user's type errors and adds none", () => {
  const text = `${EDGE_CASES}\nexport const wrong: string = isA<{ [key: string]: Set<number> }>(1)`;
  const { service, path, write, directory } = createServedProject({ 'main.ts': text });
  write({ 'main.ts': service.rewrite(path('main.ts'), text, 'checked')!.code });
  const program = createProgram(directory, ['main.ts'], { noUnusedLocals: true, noImplicitReturns: true });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(path('main.ts')));
  expect(errors.map(getDiagnosticText)).toEqual(["Type 'boolean' is not assignable to type 'string'."]);
});

test('the source map resolves JavaScript to the original line and column', () => {
  const line = 'export const result = isA<Date>(1) || fail();';
  const text = `${IMPORT}\ninterface Gone {\n}\ndeclare function fail(): never;\n${line}`;
  const { service, path } = createServedProject({ 'main.ts': text });
  const { code, map } = service.compile(path('main.ts'), text, 'module');
  const before = code.slice(0, code.indexOf('fail()')).split('\n');
  const position = { line: before.length, column: before.at(-1)!.length };
  expect(originalPositionFor(new TraceMap(JSON.stringify(map)), position)).toMatchObject({
    line: 5,
    column: line.indexOf('fail'),
  });
  expect(map.sourcesContent).toEqual([text]);
});

test('the text output and the AST output contain the same guards', () => {
  const lines = generateSamples(fc.noBias(createTypeArbitrary()), { seed: 1, numRuns: 150 }).map((model, index) => {
    const { text, declarations } = printType(model, { prefix: `T${index}` });
    return `${declarations} export const guards${index} = [typeCheckFor<${text}>(), typeCheckFor<${text}>({ exact: true })];`;
  });
  // Some random aliases are circular in a way that the compiler rejects.
  const invalidLines = new Set(compile([...lines, IMPORT].join('\n')).diagnostics.map(({ line }) => line - 1));
  const text = [...lines.filter((_, index) => !invalidLines.has(index)), IMPORT].join('\n');
  const listFunctions = (code: string) =>
    ts
      .createSourceFile('out.js', code, ts.ScriptTarget.Latest, true)
      .statements.filter(ts.isFunctionDeclaration)
      .map((declaration) => transformSync(declaration.getText(), { minifyWhitespace: true }).code);

  const { service, path } = createServedProject({ 'main.ts': text });
  const printed = listFunctions(service.compile(path('main.ts'), text, 'commonjs').code);
  expect(printed.length).toBeGreaterThan(150);
  expect(printed).toEqual(listFunctions(compile(text).outputs['main.js']!));
});

test('creates no program for a file that cannot contain a call', () => {
  const text = "import { a } from './a';\nexport const list: Array<string> = [a].map((item) => (item));";
  const { service, path } = createServedProject({ 'main.ts': text });
  expect(service.rewrite(path('main.ts'), text)).toBeUndefined();
  expect(service.compile(path('main.ts'), text, 'module').code).not.toContain('Array<');
  expect(service.getInputs().files).toEqual([path('tsconfig.json')]);
});

test.each([
  'isValid<Order>(body)',
  'isValid<Array<Order>> (body)',
  'isValid<Order> /* why */ (body)',
  'list.filter(isA)',
])('%s may be a call', (call) =>
  expect(mayContainCall('main.ts', `import { isValid } from './checks'; ${call}`)).toBe(true),
);

test('one program serves every file', () => {
  const text = `${IMPORT} export const isValid = isA<string>('a');`;
  const { service, run } = createServedProject({ 'a.ts': text, 'b.ts': text });
  run('a.ts');
  const count = service.getInputsVersion();
  expect(run('b.ts').isValid).toBe(true);
  expect(service.getInputsVersion()).toBe(count);
});

test('a file that no tsconfig includes uses the options of the nearest referenced project', () => {
  const { run } = createServedProject({
    'tsconfig.json':
      '{ "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }',
    'tsconfig.node.json': printTsconfig({}, { include: ['tool.ts'] }),
    'tsconfig.app.json': printTsconfig({}, { include: ['src'], exclude: ['**/*.test.ts'] }),
    'tool.ts': 'type Id = number;',
    'src/globals.d.ts': 'type Id = string;',
    'src/id.test.ts': `${IMPORT} export const results = [isA<Id>('a'), isA<Id>(1)];`,
  });
  expect(run('src/id.test.ts').results).toEqual([true, false]);
});

test.each([
  ['a syntax error', '{ "compilerOptions": { '],
  ['a missing base', '{ "extends": "./gone.json" }'],
  ['a missing reference', '{ "files": [], "references": [{ "path": "./gone.json" }] }'],
])('a tsconfig with %s is named in the error', (_, config) => {
  const { run } = createServedProject({ 'tsconfig.json': config, 'main.ts': `${IMPORT} isA<string>(1);` });
  expect(() => run()).toThrow(/guardsmith: .*error in .*(tsconfig|gone)\.json/);
});

test('the errors for a missing tsconfig and an unknown option state the fix', () => {
  const { run, path } = createServedProject({ 'main.ts': `${IMPORT} isA<string>(1);` });
  rmSync(path('tsconfig.json'));
  expect(() => run()).toThrow(/no tsconfig\.json in .* npx tsc --init/);
  expect(() => createServedProject({}, { override: {} })).toThrow(/"override" is not an option/);
});

test('an assertion still narrows in the checked dialect', () => {
  const text = `import { assertIsA } from 'guardsmith';
export function lengthOf(value: unknown): number {
  assertIsA<string[]>(value, { label: 'list' });
  return value.length;
}`;
  const { service, path, write, directory } = createServedProject({ 'main.ts': text });
  const { code } = service.rewrite(path('main.ts'), text, 'checked')!;
  write({ 'main.ts': code });
  const program = createProgram(directory, ['main.ts'], { noUnusedLocals: true });
  expect(code).not.toContain('assertIsA<');
  expect(program.getSemanticDiagnostics(program.getSourceFile(path('main.ts'))).map(getDiagnosticText)).toEqual([]);
});

test.each([
  ["import { join } from 'node:path'; JSON.parse(join('a'));", false],
  ["import * as checks from 'guardsmith'; checks.parse(1);", true],
  ["import { parse } from './checks.js'; parse(1);", true],
])('detects whether %s may contain a call', (text, expected) => {
  expect(mayContainCall('main.ts', text)).toBe(expected);
});
