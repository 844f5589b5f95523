import type { Issue, Schema } from '../../../src/index.js';
import { compileAndRun, type CompileOptions } from './compile.js';

const MARKERS =
  'Default, Format, InstanceOf, Integer, MaxLength, Minimum, MinItems, MinLength, ParseWith, Pattern, PropsOf, Satisfies, Split, UniqueItems';

/** Returns a schema for each of `types`, from one compilation. A schema is exact if its name starts with `exact`. */
export function compileSchemas<Name extends string>(
  types: Record<Name, string>,
  declare = '',
  settings?: CompileOptions,
) {
  const lines = Object.entries<string>(types).map(
    ([name, type]) =>
      `export const ${name} = schemaFor<${type}>(${name.startsWith('exact') ? '{ exact: true }' : ''});`,
  );
  const source = `import { schemaFor } from 'guardsmith';\nimport type { ${MARKERS} } from 'guardsmith';\n${declare};\n${lines.join('\n')}`;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the types are only text here
  type Schemas = Record<Name, Schema<any>> & Record<string, any>;
  return compileAndRun(source, settings) as Schemas;
}

export function getIssues(result: { ok: true } | { ok: false; issues: Issue[] }): Issue[] {
  if (result.ok) throw new Error('The value passed.');
  return result.issues;
}

export const getMessages = (result: Parameters<typeof getIssues>[0]) => getIssues(result).map(({ message }) => message);

/** Returns each issue of `result` as `code at path`. */
export const getIssueLocations = (result: Parameters<typeof getIssues>[0]) =>
  getIssues(result).map(({ code, path }) => `${code} at ${path.map(String).join('.')}`);
