import { compileAndRun, type CompileOptions, type Guard } from './compile.js';

export const MARKERS = `import type {
  Default, ExclusiveMaximum, ExclusiveMinimum, Finite, Format, InstanceOf, Integer, Maximum, MaxItems, MaxLength, Minimum,
  MinItems, MinLength, MultipleOf, Nominal, ParseWith, Pattern, PropsOf, Satisfies, Split, UniqueItems, ValidDate,
} from 'guardsmith';`.replace(/\s+/g, ' ');

export type Case = [type: string, passing: unknown[], failing: unknown[]];

/** Declares a test for each of `cases`. All guards are compiled in one program. */
export function testGuards(cases: Case[], declarations = '', settings?: CompileOptions) {
  let guards: Guard[];
  beforeAll(() => {
    const calls = cases.map(([type]) => `typeCheckFor<${type}>()`).join(',\n');
    const source = `import { typeCheckFor } from 'guardsmith'; ${MARKERS} ${declarations}\nexport const guards = [\n${calls}];`;
    ({ guards } = compileAndRun(source, settings));
  });
  test.each(cases.map((row, index) => [...row, index] as const))('%s', (_, passing, failing, index) => {
    expect(passing.filter((value) => !guards[index]!(value))).toEqual([]);
    expect(failing.filter((value) => guards[index]!(value))).toEqual([]);
  });
}
