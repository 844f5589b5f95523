import { compile, type Compiled, type CompileOptions } from './compile.js';
import type { Exports } from './load.js';

/** Values, or a function that creates them from the exports of the case's declarations. */
type Values = unknown[] | ((declared: Exports) => unknown[]);

export interface GuardCase {
  type: string;
  declare?: string;
  accepts: Values;
  rejects: Values;
}

interface TableOptions extends CompileOptions {
  exact?: boolean;
  /** Further files of the project. */
  files?: Record<string, string>;
}

/** Declares a test for each of `cases`. They share one program, in which each has a file. */
export function testGuardCases(cases: Record<string, GuardCase>, settings: TableOptions = {}) {
  const table = Object.entries(cases).map(([title, rest], index) => ({ title, file: `case${index}.ts`, ...rest }));
  const sources = table.map(({ file, declare = '', type }) => [
    file,
    `import { typeCheckFor } from 'guardsmith';
    ${declare};
    export const guard = typeCheckFor<${type}>(${settings.exact ? '{ exact: true }' : ''});`,
  ]);
  let compiled: Compiled | undefined;

  for (const { title, file, accepts, rejects } of table) {
    test(title, () => {
      compiled ??= compile({ ...settings.files, ...Object.fromEntries(sources) }, settings);
      expect([...compiled.diagnostics, ...compiled.typeErrors()].filter((found) => found.file === file)).toEqual([]);
      const declared = compiled.load(file);
      const findWrongIndexes = (expected: boolean, values: Values) =>
        (Array.isArray(values) ? values : values(declared)).flatMap((value, index) =>
          declared.guard(value) === expected ? [] : index,
        );
      expect({
        wronglyRejected: findWrongIndexes(true, accepts),
        wronglyAccepted: findWrongIndexes(false, rejects),
      }).toEqual({
        wronglyRejected: [],
        wronglyAccepted: [],
      });
    });
  }
}
