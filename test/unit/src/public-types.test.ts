import { compile, compileCleanly, compileAndRun } from '../support/compile.js';
import { getIssueLocations } from '../support/schemas.js';

const IMPORTS = `import { parse, tryParse, validate } from 'guardsmith';
import type { Default, Format, Input, MinItems, MinLength, Nominal, ParseWith, Patch, Satisfies } from 'guardsmith';`;

/** Each row has a type, a valid input, and an input that must be a type error. */
const INPUTS = [
  ['Size', '{ size: undefined }', "{ size: '1' }"],
  ['{ at: Date & ParseWith<typeof toDate> }', '{ at: 0 }', '{ at: true }'],
  ['{ at: (Date & ParseWith<typeof toDate> & Default<5>) | null }', '{}', '{ at: true }'],
  ['{ n: number & ParseWith<typeof trim> & ParseWith<typeof count> }', "{ n: ' a' }", '{}'],
  ['{ n: (string & MinLength<1> & ParseWith<typeof show>)[] }', '{ n: [1] }', '{ n: [true] }'],
  ['[Size, string?]', '[{}]', '[{}, 1]'],
  ['[string, ...Size[]]', "['a', {}, {}]", '[{}]'],
  ['[Size, Size] & Satisfies<typeof yes>', '[{}, {}]', '[{}]'],
  ['Tree', '[{}, [{}, null]]', '[{}, [{ size: true }, null]]'],
  ['Size[] & MinItems<1>', '[{}] as const', '[{ size: true }]'],
  ['readonly Size[]', '[{}]', '{}'],
  ['Map<string, Size>', "new Map([['a', {}]])", 'new Map([[1, {}]])'],
  ['Set<Size>', 'new Set([{}])', 'new Set([{ size: true }])'],
  ['Record<string, Size>', '{ a: {} }', '{ a: { size: true } }'],
  ["Nominal<string & Format<'email'>, 'Email'>", "'a@b.c'", '1'],
  ["number & { __brand: 'Cents' }", '1', "'1'"],
  ["Nominal<Size[], 'Sizes'>", '[{}]', '[{ size: true }]'],
  ["Nominal<Size & { id: 1 }, 'Row'>", '{ id: 1 }', '{}'],
  ["Nominal<Date, 'Start'>", 'new Date()', "'soon'"],
  ['Level', "'low'", "'lowest'"],
  ["{ role: ('a' | 'b') & Default<'a'> }", "{ role: 'b' }", "{ role: 'c' }"],
  ['Json', '{ a: [1, { b: null }] }', '{ a: 1n }'],
  ['{ stored: unknown; any: any; some: object }', '{ stored: 1, any: 1, some: [] }', '{ stored: 1, any: 1, some: 1 }'],
];

test.each([{}, { exactOptionalPropertyTypes: true }])(
  'Input accepts what parse accepts, with %j',
  (compilerOptions) => {
    const lines = INPUTS.map(
      ([type, valid, invalid], index) => `const valid${index}: Input<${type}> = ${valid};
      // @ts-expect-error
      const invalid${index}: Input<${type}> = ${invalid};
      parse<${type}>(valid${index});`,
    );
    const compiled = compileCleanly(
      `${IMPORTS}
    interface Size { size: number & Default<1> }
    type Tree = [Size, Tree | null];
    type Json = number | null | Json[] | { [key: string]: Json };
    enum Level { Low = 'low' }
    function toDate(time: number | string) { return new Date(time); }
    function trim(text: string) { return text.trim(); }
    function count(text: string) { return text.length; }
    function show(value: number) { return String(value); }
    function yes(_: unknown) { return true; }
    ${lines.join('\n')}`,
      { compilerOptions },
    );
    expect(() => compiled.load()).not.toThrow();
  },
);

/** Each row has a type, a valid input after a JSON round trip, and an input that must be a type error. */
const JSON_INPUTS = [
  ['bigint', "'7'", 'true'],
  ["{ id: Nominal<bigint, 'Id'> }", '{ id: 7 }', '{}'],
  ['{ at: Date | null; size: number & Default<1> }', "{ at: '2025-03-01' }", '{ at: 0 }'],
  ['{ at: Date; id: bigint }', "{ at: new Date(0), id: '7' }", '{ at: new Date(0), id: [7] }'],
  ['{ link: URL; bytes: Uint8Array }', "{ link: 'https://example.com', bytes: 'aGk=' }", "{ link: 1, bytes: '' }"],
  ['Set<bigint>', "['1']", '[true]'],
  ['Map<bigint, Set<Date>>', "[['1', ['2025-03-01']]]", "[['1']]"],
  ['[bigint, Date?]', "['1']", '[]'],
  ['Record<string, bigint[] & MinItems<1>>', "{ a: ['1'] }", "{ a: '1' }"],
  ['{ note: string | undefined; extra: unknown }', '{}', '{ note: 1 }'],
  ['{ year: number & ParseWith<typeof getYear> }', "{ year: '2025-03-01' }", '{ year: true }'],
  ['Thread', "{ id: '1', replies: [{ id: '2', replies: [] }] }", "{ id: '1', replies: [{ id: null, replies: [] }] }"],
  ["{ kind: 'a'; id: bigint } | { kind: 'b'; id: number }", "{ kind: 'a', id: '1' }", "{ kind: 'b', id: '1' }"],
];

test.each([{}, { exactOptionalPropertyTypes: true }])(
  "the input type of a schema with coerce: 'json' accepts the serialized forms, with %j",
  (compilerOptions) => {
    const lines = JSON_INPUTS.map(
      ([type, valid, invalid], index) => `const schema${index} = schemaFor<${type}>({ coerce: 'json' });
      const value${index} = send(schema${index}, ${valid});
      send(schema${index}, schema${index}.encode(value${index}));
      // @ts-expect-error
      () => send(schema${index}, ${invalid});`,
    );
    const compiled = compileCleanly(
      `${IMPORTS}
      import { schemaFor, schemasFor, standardSchemaFor, type StandardSchema } from 'guardsmith';
      interface Thread { id: bigint; replies: Thread[] }
      function getYear(date: Date) { return date.getUTCFullYear(); }
      function send<T, Sent>(schema: StandardSchema<T, Sent>, input: NoInfer<Sent>): T {
        const result = schema['~standard'].validate(JSON.parse(JSON.stringify(input)));
        if (!('value' in result)) throw new Error(JSON.stringify([input, result]));
        return result.value;
      }
      ${lines.join('\n')}
      export const ids = [
        send(standardSchemaFor<bigint>({ coerce: 'json' }), '1'),
        send(schemasFor<{ id: bigint }>({ coerce: 'json' }).id, '2'),
      ];
      // @ts-expect-error
      () => send(schemaFor<bigint>(), '1');`,
      { compilerOptions: { ...compilerOptions, types: ['node'] } },
    );
    expect(compiled.load().ids).toEqual([1n, 2n]);
  },
);

describe('a deep partial', () => {
  const POST = `${IMPORTS}
    function isInOrder({ from, to }: { from: number; to: number }) { return from <= to; }
    class Day { format() { return ''; } }
    interface Post {
      title: string & MinLength<1>;
      layout: { columns: number & Default<1>; inner?: { gap: number; name: string; message: string } | null };
      tags: { name: string }[] & MinItems<1>;
      span: { from: number; to: number } & Satisfies<typeof isInOrder>;
      at: Date;
      day: Day;
      error: Error;
      seen: Map<string, { n: number }>;
      byName: Record<string, { a: 1; b: 2 }>;
      extra: unknown;
      free: {};
      parent: Post;
    }`;

  test('with Patch keeps the constraints and applies no defaults', () => {
    const { read } = compileAndRun(`${POST} export const read = (value: unknown) => tryParse<Patch<Post>>(value);`);
    const patch = { layout: { inner: {} }, byName: { x: { a: 1 } }, extra: { a: 1 }, free: { a: 1 }, parent: {} };
    expect(read(patch)).toEqual({ ok: true, value: patch });
    const invalid = { title: '', tags: [{}], span: { from: 1 }, at: {}, day: {}, error: { name: '' }, seen: {} };
    expect(getIssueLocations(read(invalid))).toEqual([
      'constraint at title',
      'missing at tags.0.name',
      'missing at span.to',
      'type at at',
      'missing at day.format',
      'missing at error.message',
      'type at seen',
    ]);
  });

  test.each([
    'T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T',
    '{ [K in keyof T]?: DeepPartial<T[K]> }',
    '{ [K in keyof T]?: T[K] extends object ? DeepPartial<T[K]> : T[K] }',
  ])('as %s is a compile error that suggests Patch', (body) => {
    const { diagnostics } = compile(
      `${POST} type DeepPartial<T> = ${body}; parse<DeepPartial<Post>>({}); parse<DeepPartial<Post['layout']>>({});`,
    );
    const expectedError = { code: 90015, message: expect.stringContaining('Patch<T>') };
    expect(diagnostics).toMatchObject([expectedError, expectedError]);
  });
});

test.each([true, false])('a Result narrows with strict: %s', (strict) => {
  const { typeErrors } = compile(
    `${IMPORTS}
    const result = validate<{ id: number }>({});
    if (!result.ok) result.issues[0].message.length;
    else result.value.id.toFixed();
    result.value;`,
    { compilerOptions: { strict } },
  );
  expect(typeErrors().map(({ at, line }) => [at, line])).toEqual([['value', 6]]);
});
