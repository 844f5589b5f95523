// Table-driven parsing tests. Each case runs through every parsing API.
import { fromDescription, parseTsType } from '../../../src/dynamic.js';
import type { Issue, KeyCaseOptions, ParseOptions, Result } from '../../../src/index.js';
import { compileAndRun, type CompileOptions } from './compile.js';
import type { Exports } from './load.js';
import { MARKERS } from './markers.js';

/** The expected issues of a case, each formatted as `code at path` or as its message. */
class ExpectedIssues {
  constructor(
    readonly lines: string[],
    readonly formatIssue: (issue: Issue) => string,
  ) {}
}
export const expectIssues = (...locations: string[]) =>
  new ExpectedIssues(locations, ({ code, path }) => `${code} at ${path.map(String).join('.')}`);
const getMessage = ({ message }: Issue) => message;
export const expectMessages = (...messages: string[]) => new ExpectedIssues(messages, getMessage);

/**
 * A function as `input` creates the value from the program's exports. A function as `expected` asserts on the result.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the types are only text here
type Check = (result: any, input: any, exports: Exports) => void;
type Data = string | number | boolean | null | undefined | object;
export type Case = [
  type: string,
  sent: ((exports: Exports) => unknown) | Data,
  expected: Check | Data,
  options?: Options,
];
type Options = ParseOptions & KeyCaseOptions & { exact?: true };

export interface CaseGroup {
  cases: Case[];
  options?: Options;
  /** Also tests dynamic schemas, built from the types' descriptions and, with `'text'`, from their source text. */
  dynamic?: 'description' | 'text';
  /** Also expects `validate` to report the same issues. */
  validates?: true;
}

/** Declares a test for each case of `groups`. All cases are compiled in one program. */
export function testParsing(groups: Record<string, CaseGroup>, declarations = '', settings?: CompileOptions) {
  const rows = Object.entries(groups).flatMap(([title, group]) =>
    group.cases.map(([type, input, expected, caseOptions]) => {
      return { ...group, title, type, sent: input, expected, options: { ...group.options, ...caseOptions } };
    }),
  );
  const lines = rows.map(({ type, options, dynamic }, index) => {
    const optionsText = JSON.stringify(options).replace(/"(\w+)":/g, '$1:');
    return `export const of${index} = () => ({
        call: (value: unknown) => tryParse<${type}>(value, ${optionsText}),
        schema: schemaFor<${type}>(${optionsText}),
        ${dynamic ? `description: reflect<${type}>()` : ''}
      });`;
  });
  let exports: Exports;
  beforeAll(() => {
    const imports = `import { reflect, schemaFor, tryParse, type Patch, type SerializedName } from 'guardsmith'; ${MARKERS}`;
    exports = compileAndRun([imports, declarations, ...lines].join('\n'), settings);
  });

  rows.forEach(({ title, type, sent: input, expected, options, dynamic, validates }, index) =>
    test(`${title}: ${type.replace(/\s+/g, ' ')} (${index})`, () => {
      const { call, schema, description } = exports[`of${index}`]();
      const { exact, keyCase, ...rest } = options;
      const parsers: Record<string, (value: unknown) => Result<unknown>> = { call, schema: schema.tryParse };
      if (validates) parsers.validate = schema.validate;
      if (dynamic)
        parsers.description = (value) => fromDescription(description, { exact, keyCase }).tryParse(value, rest);
      if (dynamic === 'text') parsers.text = (value) => parseTsType(type, { exact, keyCase }).tryParse(value, rest);
      // Standard Schema messages omit the path.
      if (!(expected instanceof ExpectedIssues && expected.formatIssue === getMessage))
        parsers.standard = (value) => {
          const result = schema['~standard'].validate(value, { libraryOptions: { coerce: options.coerce ?? false } });
          return { ok: !result.issues, ...result };
        };

      for (const [parserName, parseValue] of Object.entries(parsers)) {
        const value = typeof input === 'function' ? input(exports) : input;
        const result = parseValue(value);
        if (expected instanceof ExpectedIssues)
          expect({ [parserName]: result.ok ? result : result.issues.map(expected.formatIssue) }).toEqual({
            [parserName]: expected.lines,
          });
        else if (typeof expected === 'function' && result.ok) expected(result.value, value, exports);
        else expect({ [parserName]: result }).toStrictEqual({ [parserName]: { ok: true, value: expected } });
      }
    }),
  );
}
