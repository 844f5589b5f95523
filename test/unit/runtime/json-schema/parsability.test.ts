import { compile } from '../../support/compile.js';
import { NEST } from '../../support/nest.js';

const DECLARATIONS = `import { parse, parseJson, schemaFor, schemasFor, standardSchemaFor } from 'guardsmith';
import type { EncodeWith, InstanceOf, ParseWith } from 'guardsmith';
export class Money { #cents = 0; add(other: Money) { return other; } }
export class Decimal { digits: number[] = []; toJSON() { return ''; } }
export const toPattern = (source: string) => new RegExp(source);
export const toSource = (pattern: RegExp) => pattern.source;
interface Tree { children: Tree[]; label: string }`;

/** Returns the messages of the compile errors of each of `calls`. */
function getErrors(calls: readonly string[]): string[][] {
  const source = [...calls, DECLARATIONS].join('\n');
  const { diagnostics } = compile(source, { compilerOptions: { lib: ['esnext', 'dom'] } });
  return calls.map((_, index) =>
    diagnostics.filter(({ line }) => line === index + 1).map(({ code, message }) => `${code} ${message}`),
  );
}

test('a type that no serialized input can match is a compile error at its path', () => {
  const cases = [
    ['RegExp', 'guardsmith: RegExp'],
    ['{ filter?: RegExp | null }', '.filter: RegExp'],
    ['{ lines: { price: Money }[] }', '.lines[].price: Money'],
    ['Record<string, Decimal>', '[key]: Decimal'],
    ['{ price: InstanceOf<typeof Money> }', '.price: Money'],
    ['{ locale: Intl.Locale }', '.locale: Locale'],
    ['{ result: Promise<string> }', '.result: Promise'],
    ["{ kind: 'a' } | { kind: 'b'; data: ArrayBuffer }", '.data: ArrayBuffer'],
    ['{ filter: RegExp & EncodeWith<typeof toSource> }', '.filter: RegExp'],
  ];
  expect(getErrors(cases.map(([type]) => `parseJson<${type}>('');`))).toEqual(
    cases.map(([, text]) => [expect.stringMatching(`^90019 .*${RegExp.escape(text)} has no serialized form`)]),
  );
});

test('a type that some serialized input can match compiles', () => {
  const types = [
    '{ at: Date; day: Temporal.PlainDate; link: URL; bytes: Uint8Array; ids: Map<bigint, Set<string>> }',
    'string | RegExp',
    'RegExp & ParseWith<typeof toPattern>',
    '{ name: String; any: {}; data: object; items: Iterable<string>; error: Error; onChange?(): void }',
    '{ upload: File }',
    'Tree',
  ];
  expect(getErrors(types.map((type) => `parseJson<${type}>('');`)).flat()).toEqual([]);
});

test('the error applies only if every possible coercion mode reads serialized input', () => {
  const failing = [
    ...['true', "'json'", "'llm'", "'env'"].map((mode) => `parse<RegExp>(0, { coerce: ${mode} });`),
    "schemaFor<RegExp>({ coerce: 'json' });",
    "schemasFor<{ a: RegExp }>({ coerce: 'json' });",
    "standardSchemaFor<RegExp>({ coerce: 'json' });",
  ];
  const passing = [
    'parse<RegExp>(0);',
    'schemaFor<RegExp>();',
    ...["'form'", "'dates'", 'Math.random() < 0.5'].map((mode) => `parse<RegExp>(0, { coerce: ${mode} });`),
  ];
  expect(getErrors([...failing, ...passing])).toEqual([
    ...failing.map(() => [expect.stringMatching(/^90019/)]),
    ...passing.map(() => []),
  ]);
});

test('the error applies to a Nest parameter unless it has a pipe', () => {
  const source = `import { Body, Query } from '@nestjs/common';
    const toPattern = { transform: (source: string) => new RegExp(source) };
    export class Api {
      create(@Body() body: { filter: RegExp }) {}
      search(@Query('filter') filter: RegExp) {}
      piped(@Query('filter', toPattern) filter: RegExp) {}
      dated(@Query('day') day: Temporal.PlainDate) {}
    }`;
  const { diagnostics } = compile(
    { ...NEST, 'main.ts': source },
    { options: { controllers: true }, compilerOptions: { experimentalDecorators: true, lib: ['esnext'] } },
  );
  expect(diagnostics.map(({ code, line }) => [code, line])).toEqual([
    [90019, 4],
    [90019, 5],
  ]);
});
