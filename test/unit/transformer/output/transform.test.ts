import { execFileSync } from 'node:child_process';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import { compile, compileCleanly, compileAndRun } from '../../support/compile.js';
import { writeFiles } from '../../support/project.js';

const IMPORT = `import { isA, typeCheckFor } from 'guardsmith';`;
const EVENT = 'interface Meeting { at: Date; tags: Record<string, `#${number}`>; next?: Meeting[] }';
const MAIN = `${IMPORT}\n${EVENT}\nexport const guard = typeCheckFor<Meeting>({ exact: true });`;

function expectWorking({ guard }: { guard?: (value: unknown) => boolean }) {
  const meeting = { at: new Date(), tags: { a: '#1' } };
  expect([guard?.({ ...meeting, next: [meeting] }), guard?.({ ...meeting, next: [{}] })]).toEqual([true, false]);
}

describe('module formats', () => {
  const COMMON_JS = /require\("guardsmith\/runtime\/v4"\)/;
  const ES_MODULE = /^import .* from "guardsmith\/runtime\/v4";$/m;
  test.each([
    ['main.ts', { module: 'commonjs' }, COMMON_JS],
    ['main.ts', { module: 'node16' }, COMMON_JS],
    ['main.cts', { module: 'nodenext' }, COMMON_JS],
    ['main.mts', { module: 'nodenext' }, ES_MODULE],
    ['main.ts', { module: 'esnext', moduleResolution: 'bundler' }, ES_MODULE],
    ['main.ts', { module: 'preserve' }, ES_MODULE],
    ['main.ts', { module: 'esnext', verbatimModuleSyntax: true }, ES_MODULE],
    ['main.mts', { module: 'node16', verbatimModuleSyntax: true, isolatedModules: true }, ES_MODULE],
  ])('%s with %j', (name, compilerOptions, imports) => {
    const compiled = compileCleanly({ [name]: MAIN }, { compilerOptions });
    expect(compiled.text).toMatch(imports);
    expect(compiled.text).not.toMatch(imports === COMMON_JS ? /^import /m : /require\(/);
    expectWorking(compiled.load());
  });

  test('CommonJS under verbatimModuleSyntax', () => {
    const source = `import all = require('guardsmith'); ${EVENT} export = { guard: all.typeCheckFor<Meeting>() };`;
    expectWorking(compileAndRun({ 'main.cts': source }, { compilerOptions: { verbatimModuleSyntax: true } }));
  });
});

test('replaces a call inside JSX', () => {
  const { render } = compileAndRun(
    {
      'main.tsx': `${IMPORT}
        declare global { namespace JSX { interface IntrinsicElements { p: object } } }
        const h = (...parts: unknown[]) => parts;
        export const render = (value: unknown) => <p hidden={isA<null>(value)}>{isA<Date>(value)}</p>;`,
    },
    { compilerOptions: { jsx: 'react', jsxFactory: 'h' } },
  );
  expect(render(new Date())).toEqual(['p', { hidden: false }, true]);
});

test('emits only ES5 syntax for the ES5 target', () => {
  const source = `${MAIN} export const others = typeCheckFor<Map<string, 10n> | Set<Uppercase<string>>>();`;
  const compiled = compile(source, { compilerOptions: { target: 'es5', module: 'commonjs' } });
  expect(compiled.text).not.toMatch(/=>|\b(let|const|of) |`|\?\.|\?\?|\.\.\.|\b10n\b/);
  expectWorking(compiled.load());
  expect([new Map([['a', 10n]]), new Map([['a', 10]])].map(compiled.load().others)).toEqual([true, false]);
});

describe('circular imports', () => {
  const createSources = (extension: string) => ({
    [`main.${extension}ts`]: `${IMPORT}
      import { early } from './other.${extension}js';
      type Unit = 'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h' | 'i' | 'j' | 'k' | 'l' | 'm' | 'n' | 'o' | 'p' | 'q';
      export function check(value: unknown) { return isA<{ unit: Unit; code: \`\${number}\` }>(value) }
      export const results = early;`,
    [`other.${extension}ts`]: `import { check } from './main.${extension}js';
      export const early = [check({ unit: 'q', code: '1' }), check({ unit: 'z', code: '1' })];`,
  });

  test('a guard works before its CommonJS module has run', () => {
    expect(compileAndRun(createSources('c')).results).toEqual([true, false]);
  });

  test('a guard works before its ES module has run', () => {
    const { directory, outputs } = compileCleanly(createSources('m'));
    // Node cannot load the TypeScript sources that the harness installs, so a stub supplies the one helper in use.
    writeFiles(directory, {
      ...outputs,
      'node_modules/guardsmith/package.json': JSON.stringify({
        exports: { '.': './stub.mjs', './runtime/v4': './stub.mjs' },
      }),
      'node_modules/guardsmith/stub.mjs':
        'export const isA = 0, typeCheckFor = 0, isNumberString = (text) => text === "1";',
      'print.mjs': `import { results } from './main.mjs'; console.log(results.join());`,
    });
    expect(execFileSync(process.execPath, [join(directory, 'print.mjs')], { encoding: 'utf8' })).toBe('true,false\n');
  });
});

test.each(['esnext', 'commonjs'])('a shebang, a licence and directives stay first under %s', (module) => {
  const { text } = compileCleanly(`#!/usr/bin/env node\n/*! Licence */\n\n'use client';\n${MAIN}`, {
    compilerOptions: { module },
  });
  expect(text.replace('"use strict";\n', '')).toMatch(/^#!\/usr\/bin\/env node\n\/\*! Licence \*\/\n'use client';\n/);
});

describe('after another transformer', () => {
  const createTransformer =
    (change: (node: ts.Node) => ts.Node): ts.TransformerFactory<ts.SourceFile> =>
    (context) => {
      const visit = (node: ts.Node): ts.Node => change(ts.visitEachChild(node, visit, context));
      return (file) => visit(file) as ts.SourceFile;
    };
  const { factory } = ts;
  const source = `${IMPORT} export const check = () => [isA<'new'>('old'), isA<'old'>('old')];`;
  const replaceOldLiteral = (node: ts.Node) =>
    ts.isStringLiteral(node) && node.text === 'old' ? factory.createStringLiteral('new') : node;

  test('that changed the arguments', () => {
    expect(compileAndRun(source, { before: [createTransformer(replaceOldLiteral)] }).check()).toEqual([true, false]);
  });

  test('that rebuilt the calls', () => {
    const rebuild = (node: ts.Node) =>
      ts.isCallExpression(node)
        ? factory.createCallExpression(node.expression, node.typeArguments, node.arguments)
        : node;
    expect(compileAndRun(source, { before: [createTransformer(rebuild)] }).check()).toEqual([false, true]);
  });

  test('that declared the name of a generated guard', () => {
    const conflictingDeclaration = factory.createVariableStatement(undefined, [
      factory.createVariableDeclaration('isMeeting', undefined, undefined, factory.createNull()),
    ]);
    const addDeclaration = (node: ts.Node) =>
      ts.isSourceFile(node) ? factory.updateSourceFile(node, [conflictingDeclaration, ...node.statements]) : node;
    expectWorking(compileAndRun(MAIN, { before: [createTransformer(addDeclaration)] }));
  });
});

test('source maps resolve the call and the code after it', () => {
  const source = `${IMPORT}\n${EVENT}\nexport function check(body: unknown) {\n  if (isA<Meeting>(body))\n    throw new RangeError();\n}`;
  const { text, outputs } = compileCleanly(source, { compilerOptions: { sourceMap: true } });
  const map = new SourceMap(JSON.parse(outputs['main.js.map']!));
  const getOriginalText = (fragment: string) => {
    const lines = text.slice(0, text.indexOf(fragment)).split('\n');
    const { originalLine, originalColumn } = map.findEntry(lines.length - 1, lines.at(-1)!.length) as {
      originalLine: number;
      originalColumn: number;
    };
    return source.split('\n')[originalLine]!.slice(originalColumn);
  };
  expect(['isMeeting(body)', 'body))', 'throw new Range'].map(getOriginalText)).toEqual([
    'isA<Meeting>(body))',
    'body))',
    'throw new RangeError();',
  ]);
});

/** Returns the compiler's output for main.ts with the given `extension`. */
function emitWithoutTransformer({ program, directory }: ReturnType<typeof compile>, extension: string) {
  let output: string | undefined;
  program.emit(program.getSourceFile(join(directory, 'main.ts')), (name, text) => {
    if (name.endsWith(extension)) output = text;
  });
  return output;
}

test('does not change the emitted declarations', () => {
  const compiled = compileCleanly(MAIN, { compilerOptions: { declaration: true } });
  expect(compiled.outputs['main.d.ts']).toContain('export declare const guard: (value: unknown) => value is');
  expect(compiled.outputs['main.d.ts']).toBe(emitWithoutTransformer(compiled, '.d.ts'));
});

test('does not change a file with no calls', () => {
  const compiled = compileCleanly(
    `export { isA } from 'guardsmith';\n// isA<string>(1)\nexport const typeCheckFor = 1;`,
  );
  expect(compiled.text).toBe(emitWithoutTransformer(compiled, '.js'));
});

test('the output is independent of the file order', () => {
  const files = Object.entries({
    'types.ts': `export interface Cat { kind: 'cat'; mood: 'calm' | 'wild'; friends: Pet[] }
      export interface Dog { kind: 'dog'; size: 3 | 2 | 1; scores: Record<'z' | 'y' | 'x', number> }
      export interface Duplicate { kind: 'dog'; size: 1 | 2 | 3; scores: Record<'x' | 'y' | 'z', number> }
      export type Pet = Cat | Dog;`,
    'one.ts': `${IMPORT} import type { Pet, Duplicate } from './types'; typeCheckFor<Pet | Duplicate | 'x' | 'wild' | 1>();`,
    'two.ts': `${IMPORT} import type { Cat, Duplicate } from './types'; typeCheckFor<3 | 'z' | 'calm' | Duplicate | Cat>({ exact: true });`,
  });
  const [forward, backward] = [files, [...files].reverse()].map(
    (entries) => compile(Object.fromEntries(entries)).outputs,
  );
  expect(backward).toEqual(forward);
});
