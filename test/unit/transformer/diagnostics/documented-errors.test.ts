// Each example in docs/reference/compile-errors.md must raise the error that it shows.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from '../../support/compile.js';
import { CHECKOUT } from '../../support/project.js';

const HEAD = `import { isA, jsonSchemaFor, parseJson, typeCheckFor } from 'guardsmith';
import type { Default, Minimum, MinItems, MinLength, Satisfies, SatisfiesAsync, SchemaOf } from 'guardsmith';
import { checked, CheckParams, CustomCheck } from 'guardsmith/contracts';
declare const body: unknown, bodies: unknown[];`;

test('each documented example produces its error code', () => {
  const page = readFileSync(join(CHECKOUT, 'docs/reference/compile-errors.md'), 'utf8');
  const examples = [...page.matchAll(/```ts\n([^]*?)```/g)].flatMap(([, source]) => {
    const code = /\/\/ error TS(\d+)/.exec(source!)?.[1];
    return code ? { file: `${code}.ts`, code: Number(code), source: `${HEAD}\n${source}` } : [];
  });
  const { diagnostics } = compile(Object.fromEntries(examples.map(({ file, source }) => [file, source])));
  expect(examples).not.toEqual([]);
  expect(diagnostics.map(({ file, code }) => [file, code])).toEqual(examples.map(({ file, code }) => [file, code]));
});
