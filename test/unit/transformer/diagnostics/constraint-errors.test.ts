import { compile, type TestDiagnostic } from '../../support/compile.js';
import { MARKERS } from '../../support/markers.js';

const createTaggedType = (tag: string, type: string) => `{ /** ${tag} */ a: ${type} }`;

const CASES: [code: number, type: string, expectedText: string][] = [
  [90011, 'string & Minimum<0>', 'Minimum applies to number or bigint, but was applied to string.'],
  [90011, 'bigint & Integer', 'Integer applies to number'],
  [90011, '{ tags: string[] & MinLength<1> }', '.tags: MinLength applies to string, but was applied to string[].'],
  [90011, 'Set<string> & MinItems<1>', 'MinItems applies to array'],
  [90011, '(string | number) & MaxLength<1>', 'was applied to number'],
  [90011, 'MinLength<1>', 'was applied to unknown'],
  [90011, 'string & ValidDate', 'ValidDate applies to Date'],
  [90011, `string & Split<','>`, 'Split applies to array'],
  [90011, 'Record<string & Minimum<1>, 1>', 'Minimum applies to number'],
  [90011, 'number & Satisfies<typeof isShort>', 'isShort, which accepts string, but was applied to number.'],
  [90011, 'Partial<Span & Satisfies<typeof isOrdered>>', 'isOrdered, which accepts Span'],
  [90011, createTaggedType('@minimum 1', 'string'), '@minimum applies to number or bigint, but was applied to string.'],
  [90011, createTaggedType('@format email', 'string[]'), '@format applies to string'],

  [90012, 'number & Minimum<number>', 'Expected a finite number.'],
  [90012, 'number & Minimum<1 | 2>', 'Expected a finite number.'],
  [90012, 'number & MultipleOf<0>', 'a number above 0'],
  [90012, 'string & MinLength<-1>', 'a whole number, 0 or more'],
  [90012, 'string[] & MaxItems<1.5>', 'a whole number, 0 or more'],
  [90012, `string & Pattern<'('>`, 'a valid regular expression'],
  [90012, String.raw`string & Pattern<'\\p{L}\\_'>`, 'a valid regular expression'],
  [90012, `string & Format<'ipv4' | 'ipv6'>`, 'one of email, uuid'],
  [90012, 'string & MinLength<1, string>', 'The message of MinLength'],
  [90012, `string[] & Split<''>`, 'a separator'],
  [90012, '{ a: number & Default<number> }', 'a literal, such as 8080'],
  [90012, '{ a: number & Default<1> & Default<2> }', 'only one'],
  [90012, `{ a: 1 } & Satisfies<typeof always, 'No', 'b'>`, 'The key of Satisfies'],
  [90012, createTaggedType('@minimum', 'number'), 'a finite number'],
  [90012, createTaggedType('@minimum 1,5', 'number'), '@minimum "1,5"'],
  [90012, createTaggedType('@maxLength ten', 'string'), 'a whole number'],
  [90012, createTaggedType('@format e-mail', 'string'), 'one of email, uuid'],
  [90012, createTaggedType('@pattern /^a$/i', 'string'), 'without slashes or flags'],

  [
    90013,
    'Listed',
    'Listed has the tag @minItems, which cannot be enforced on that kind of declaration or in this position. Remove the tag, and add "& MinItems<1>"',
  ],
  [90013, '{ a: `${Age}px` }', '& Minimum<0>'],

  [90031, 'Renamed', 'renames properties that have tags'],
  [90032, `Record<('a' | 'b') & Default<'a'>, number>`, 'put a @default tag'],
  [90032, `Partial<Record<Nominal<'a', 'Key'>, number>>`, 'creates no property for it'],
  [90010, '[1, ...(number[] & UniqueItems)]', 'Apply the constraint to the tuple'],
  [90010, '[1?, ...(number[] & MaxItems<1>)]', 'Apply the constraint to the tuple'],
  [90011, `Pick<${createTaggedType('@minimum 1', 'string')}, 'a'>`, '@minimum applies to number'],
  [90011, `Pick<Span & Satisfies<typeof isOrdered>, 'to'>`, 'derive from the type without the marker'],
  [90011, '{ to?: 1 } & Satisfies<typeof hasEnd>', 'hasEnd, which accepts'],
  [90011, 'number[] & Satisfies<typeof areShort>', 'areShort, which accepts'],
  [90011, 'unknown & Satisfies<typeof mayEnd>', 'mayEnd, which accepts'],
  [90011, `{ a: number } & { a: Format<'email'> }`, 'Format applies to string, but was applied to number'],
  [90011, `{ a: string } & { b: Format<'email'> }`, 'was applied to unknown'],

  [90014, 'number & Satisfies<(n: number) => boolean>', 'The argument of Satisfies'],
  [90014, 'number & Satisfies<typeof created>', 'created is not a function or class'],
  [90014, 'number & Satisfies<typeof alias>', 'alias is not'],
  [90014, 'number & Satisfies<typeof changing>', 'changing is not'],
  [90014, 'number & Satisfies<typeof rules.isOne>', 'is not a function or class'],
  [90014, 'number & Satisfies<Rule>', 'is not a function or class'],
  [90014, 'number & ParseWith<typeof created>', 'created is not'],
  [90014, 'Private', 'hidden is not'],
  [90014, 'InstanceOf<typeof Created>', 'Created is not'],

  [90015, 'Boxed<{ a: 1 } & Satisfies<typeof always>>', 'A mapped type has transformed a marker'],

  [90010, '`a${string & MinLength<1>}`', 'A marker inside a template'],
  [90010, 'Record<number & Integer, 1>', 'The marker on the key'],
];

const DECLARATIONS = `import { isA } from 'guardsmith'; ${MARKERS}
  import type { Private } from './other.js';
  /** @minimum 0 */
  type Age = number;
  type Older = Age;
  /** @minItems 1 */
  interface Listed extends Array<1> {}
  interface Names { a: 'x'; b: 'y' }
  interface Counts { /** @minimum 1 */ a: number; b: number }
  type Renamed = { [K in 'a' | 'b' as Names[K]]: Counts[K] };
  const hasEnd = (span: { to: number }) => span.to > 0;
  const mayEnd = (span: { to?: number }) => span.to !== 0;
  const areShort = <Text extends string>(texts: Text[]) => texts.every(isShort);
  const isShort = (text: string) => text.length < 5;
  interface Span { from: number; to: number }
  const isOrdered = (span: Span) => span.from <= span.to;
  function always() { return true; }
  const factory = () => (n: number) => n > 0;
  const created = factory();
  const alias = always;
  let changing = (n: number) => n > 0;
  const rules = { isOne: (n: number) => n === 1 };
  type Rule = (n: number) => boolean;
  const Created = (() => class {})();
  type Boxed<T> = { [K in keyof T]: { value: T[K] } };`;

let diagnostics: TestDiagnostic[];

beforeAll(() => {
  const compiled = compile({
    'main.ts': `${CASES.map(([, type]) => `() => isA<${type}>(0);`).join('\n')}\n${DECLARATIONS}`,
    'other.ts': `${MARKERS} function hidden() { return true; } export type Private = number & Satisfies<typeof hidden>;`,
  });
  expect(compiled.typeErrors()).toEqual([]);
  diagnostics = compiled.diagnostics;
});

test.each(CASES.map((row, index) => [...row, index + 1] as const))('TS%i: %s', (code, _, expectedText, line) => {
  expect(diagnostics.filter((diagnostic) => diagnostic.line === line)).toMatchObject([
    { code, message: expect.stringContaining(expectedText) },
  ]);
});

test('a local function and a type parameter as a limit are compile errors', () => {
  const { diagnostics } = compile(`import { isA } from 'guardsmith'; ${MARKERS}
    export function check<N extends number>(value: unknown) {
      const local = (n: number) => n > 0;
      return isA<number & Satisfies<typeof local>>(value) || isA<number & Minimum<N>>(value);
    }`);
  expect(diagnostics.map(({ code }) => code).sort()).toEqual([90002, 90014]);
});
