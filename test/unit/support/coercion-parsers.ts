import { decodeValue } from '../../../runtime/interpreter/decode-value.js';
import { createIssuesForOptions } from '../../../runtime/issues/localize.js';
import { toResult } from '../../../runtime/issues/results.js';
import { toModeName, COERCION_MODES } from '../../../runtime/coercion/mode-registry.js';
import type { ParseOptions, Result } from '../../../src/index.js';
import { compileAndRun } from './compile.js';
import type { SchemaInternals } from './schema-internals.js';

const MARKERS = `Default, Fallback, Format, Integer, MaxLength, MaxSize, MediaType, Message, Minimum, MinItems, MinLength,
  ParseWith, Satisfies, Split, Title, Trim`;

/**
 * Returns a parser with the mode `coerce` for each of `types`. Each call also asserts that the generated decoder agrees
 * with the interpreter, so the test file must pass `mockSchemaModule` to `jest.mock`.
 */
export function compileParsers<Name extends string>(
  coerce: ParseOptions['coerce'],
  types: Record<Name, string>,
  declarations = '',
) {
  const lines = Object.entries<string>(types).map(([name, type]) => {
    const options = `{ coerce: ${JSON.stringify(coerce)}, exact: ${name.startsWith('exact')} }`;
    return `export const ${name} = schemaFor<${type}>(${options});`;
  });
  const imports = `import { schemaFor } from 'guardsmith';\nimport type { ${MARKERS} } from 'guardsmith';`;
  const schemas = compileAndRun([imports, declarations, ...lines].join('\n'), { compilerOptions: { types: ['node'] } });
  const createParser = (name: string) => (value: unknown, options?: ParseOptions) => {
    const { model } = schemas[name] as SchemaInternals;
    const result: Result<unknown> = schemas[name].tryParse(value, options);
    expect(
      toResult(decodeValue(model, value, options, COERCION_MODES[toModeName(coerce)]), options, createIssuesForOptions),
    ).toEqual(result);
    return result.ok ? result.value : result.issues.map(({ message }) => message).join('\n');
  };
  return Object.fromEntries(Object.keys(types).map((name) => [name, createParser(name)])) as Record<
    Name,
    ReturnType<typeof createParser>
  >;
}
