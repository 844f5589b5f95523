// The compile errors and generated code for Nest's handlers. Responses and documents are tested with Nest, in
// test/integration.
import { compile, type Compiled } from '../../../support/compile.js';
import { NEST } from '../../../support/nest.js';
import { getOutcome, OUTPUT_MODES } from '../../../support/output-modes.js';

const HEAD = `import { Body, Controller, Get, Headers, Post, Render, Res } from '@nestjs/common';
import type { MinLength, SatisfiesAsync } from 'guardsmith';
interface User { id: number; hash: string }
declare const Audited: () => MethodDecorator;`;

const SETTINGS = {
  compilerOptions: { experimentalDecorators: true },
  options: { controllers: true, responses: true, openapi: true },
};

const toController = (members: string) => `@Controller() class Api { ${members} }`;
const BASE = 'abstract class Base<T> { @Post() a(@Body() body: Partial<T>): Promise<Omit<T, "hash">[]> { throw 1; } }';

const REJECTED: [number, string, string][] = [
  [
    90017,
    'At { seen: WeakSet<object>; }.seen: ',
    toController('@Get() a(): Promise<{ seen: WeakSet<object> }> { throw 1; }'),
  ],
  [
    90017,
    'its own toJSON',
    `class Row { id = 1; toJSON() { return {}; } } ${toController('@Get() a() { return new Row(); }')}`,
  ],
  [90003, 'Gone', toController('@Get() a(): Promise<Gone> { throw 1; }')],
  [90003, 'Gone', toController('@Get() a(): Gone | undefined { throw 1; }')],
  [90011, 'MinLength', toController('@Get() a(): number & MinLength<1> { throw 1; }')],
  [90025, 'abstract class', '@Controller() class Api<T> { @Get() a(): T[] { throw 1; } }'],
  [90025, 'abstract class', '@Controller() class Api<T> { @Post() a(@Body() body: T): void {} }'],
  [90025, 'In the inherited a()', `${BASE} @Controller() class Api<T> extends Base<T> {}`],
  [90017, 'In the inherited a()', `${BASE} @Controller() class Api extends Base<{ id: symbol }> {}`],
  [90003, 'Gone', `${BASE} @Controller() class Api extends Base<Gone> {}`],
  [
    90030,
    'SatisfiesAsync',
    `async function isFree() { return true; } ${toController('@Get() a(): string & SatisfiesAsync<typeof isFree> { throw 1; }')}`,
  ],
];

const ACCEPTED = [
  `${BASE} @Controller() class Api extends Base<User> {}`,
  `${BASE} abstract class Middle<T> extends Base<{ stored: T }> {} @Controller() class Api extends Middle<User> {}`,
  toController('@Get() a(@Res() reply: unknown): symbol { throw 1; }'),
  toController('@Get() a(@Res({ passthrough: false }) reply: unknown): symbol { throw 1; }'),
  toController('@Get() @Render("a") a(): symbol { throw 1; }'),
  toController('@Audited() a(): symbol { throw 1; }'),
  toController('@Get() a(): never { throw 1; }'),
  toController('@Get() "a-b"(): any {}'),
  toController('a(id: 1): User; a(id: 2): string; @Get() a(): unknown { throw 1; }'),
];

const SERIALIZED = `import * as nest from '@nestjs/common';\nexport const all = [nest.ClassSerializerInterceptor];`;

describe('with every option', () => {
  let compiled: Compiled;
  beforeAll(() => {
    const sources = [...REJECTED.map(([, , source]) => source), ...ACCEPTED];
    const files = Object.fromEntries(sources.map((source, index) => [`${index}.ts`, `${HEAD}\n${source}`]));
    compiled = compile({ ...NEST, ...files, 'serialized.ts': SERIALIZED }, SETTINGS);
  });
  const getDiagnostics = (name: string) => compiled.diagnostics.filter(({ file }) => file === name);

  test.each(REJECTED.map((row, index) => [...row, `${index}.ts`] as const))(
    '%d, %s: %s',
    (code, expectedText, _, name) => {
      expect(getDiagnostics(name)).toMatchObject([{ code, message: expect.stringContaining(expectedText) }]);
    },
  );

  test('a result type with a compile error throws it, if the host emits the file anyway', () => {
    expect(getOutcome(() => compiled.load('0.ts'))).toBe(getDiagnostics('0.ts')[0]!.message);
  });

  test.each(ACCEPTED)('%s compiles', (source) => {
    expect(getDiagnostics(`${REJECTED.length + ACCEPTED.indexOf(source)}.ts`)).toEqual([]);
  });

  test('ClassSerializerInterceptor is a compile error only with responses', () => {
    expect(getDiagnostics('serialized.ts')).toMatchObject([{ code: 90027, line: 2 }]);
    const settings = { options: { controllers: true, openapi: true } };
    expect(compile({ ...NEST, 'main.ts': SERIALIZED }, settings).diagnostics).toEqual([]);
  });
});

test.each([
  [{ controllers: true }, ['createParsingPipe']],
  [{ responses: true }, ['rxjs']],
  [{ openapi: true }, ['describeController']],
])('the option %j emits only its own code', (options, expected) => {
  const source = `${HEAD}\n${toController('@Post() a(@Body() user: User): User { return user; }')}`;
  const { text } = compile({ ...NEST, 'main.ts': source }, { ...SETTINGS, options });
  expect(['createParsingPipe', 'rxjs', 'describeController'].filter((name) => text.includes(name))).toEqual(expected);
});

test.each(OUTPUT_MODES)(
  'generated decorators are the outermost when contracts are disabled, applied %s',
  (_, build) => {
    const source = `${HEAD}
import { CheckReturn } from 'guardsmith/contracts';
export @Controller() class Api { @CheckReturn() @Get() a(@Headers('a') a: string): User { throw 1; } }`;
    const { text } = build(
      { ...NEST, 'main.ts': source },
      { ...SETTINGS, options: { ...SETTINGS.options, contracts: false } },
    );
    expect(text).toMatch(
      /\[\s*decorateHandler\(\),\s*\(0, common_1.Get\)[^]*\[\s*decorateController\(\),\s*\(0, common_1.Controller\)/,
    );
  },
);
