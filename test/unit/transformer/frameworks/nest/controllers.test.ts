// Nest itself is tested in test/integration.
import { compile, type Compiled } from '../../../support/compile.js';
import type { Exports } from '../../../support/load.js';
import { NEST } from '../../../support/nest.js';
import { getOutcome, OUTPUT_MODES } from '../../../support/output-modes.js';

const FILES = {
  ...NEST,
  'dto.ts': `export class Line { sku!: string; count = 1; get isBulk() { return this.count > 9; } }
export class Point { constructor(readonly x: number) {} twice() { return this.x * 2; } }
export class Order {
  id!: number;
  note?: string;
  lines!: Line[];
  at?: Point | null;
  private isPaid = false;
  #key = 7;
  key() { return this.#key; }
}`,
  'aliases.ts': `import { Body } from '@nestjs/common';
export const Json = Body;
export { Body as Sent };`,
  'main.ts': `import { Body, Param as Path } from '@nestjs/common';
import * as nest from '@nestjs/common';
import type { Default, Integer } from 'guardsmith';
import { Json, Sent } from './aliases.js';
import type { Order } from './dto.js';
export * from './dto.js';
interface Booking { room: 'attic' | 'hall'; at: Date; guests: number & Default<1> }
interface Tree { size?: number | string; count?: number & Integer; kids?: Tree[] }
class Range { most = Infinity; }
class User { name = 'a'; }
const lookUp = { transform: (name: unknown) => Object.assign(new User(), { name, loaded: true }) };
const addOne = { transform: (value: { guests: number }) => ({ ...value, guests: value.guests + 1 }) };
const fill = { transform: (sent: object) => Object.assign(new User(), sent) };
const { Body: Taken } = nest;
type Direction = 'asc' | 'desc';
declare const either: 'a' | 'b';
export class Api {
  constant(@Json() body: { a: number }) {}
  exported(@Sent() body: { a: number }) {}
  taken(@Taken() body: { a: number }) {}
  filled(@Body('user', fill) user: User) {}
  filter(@nest.Query('user', fill) user: User) {}
  settings(@Body() body: { size: number & Default<1> }) {}
  maybe(@Body() body: Booking | undefined) {}
  sort(@nest.Query('sort') sort: ('asc' | 'desc') & Default<'asc'>) {}
  named(@nest.Query('sort') sort?: Direction & Default<'asc'>) {}
  flag(@nest.Query('flag') flag: boolean & Default<true>) {}
  size(@Body('size') size: ((10 | 20) & Default<10>) | null) {}
  chosen(@nest.Query('a' as typeof either) count: number & Default<3>) {}
  initial(@nest.Query('sort') sort: Direction = 'desc') {}
  range(@nest.Query() range: Range) {}
  amount(@nest.Query('amount') amount: number) {}
  tree(@Body() body: Tree) {}
  lists(@Body() body: Record<string, number[]>) {}
  booking(@Body() body: Booking) {}
  diary(@Body() body: { days: { at: Date | null; done: boolean & Default<false> }[]; either: Date | string }) {}
  order(@Body() body: Order) {}
  piped(@Body(addOne) body: { guests: number }) {}
  listed(@Body({ pipes: [addOne] }) body: { guests: number }) {}
  anything(@Body() body: unknown) {}
  search(@nest.Query() query: { page: number & Default<1>; open?: boolean; tags?: string[] }) {}
  id(@Path('id') key: number & Integer) {}
  page(@nest.Query('page') page: number & Default<1>) {}
  limit(@nest.Query('limit') limit = 20) {}
  user(@Path('id', lookUp) user: User) {}
}`,
};

const SETTINGS = { compilerOptions: { experimentalDecorators: true }, options: { controllers: true } };

describe.each(OUTPUT_MODES)('controllers, applied %s', (_, build) => {
  let main: Exports;
  beforeAll(() => void (main = build(FILES, SETTINGS).load()));

  function runPipes(method: string, value: unknown) {
    try {
      return main.Api.prototype[method].pipes.reduce(
        (current: unknown, pipe: Exports) => pipe.transform(current),
        value,
      );
    } catch (error) {
      if (error instanceof Error) throw error;
      return (error as Exports).reply;
    }
  }

  test('a body is stripped of undeclared keys, and gets defaults and dates but no other coercion', () => {
    const body = { room: 'hall', at: '2024-05-01T09:00:00Z', admin: true };
    expect(runPipes('booking', body)).toEqual({ room: 'hall', at: new Date(body.at), guests: 1 });
    expect(runPipes('booking', { ...body, guests: '2' }).message).toEqual(['guests: expected number, got string']);
  });

  test('a body is not mutated, and a string is not coerced if the type accepts strings', () => {
    const text = '2024-05-01T09:00:00Z';
    const body = { days: [{ at: text }, { at: null, done: true }], either: text };
    expect(runPipes('diary', body)).toEqual({
      days: [{ at: new Date(text), done: false }, body.days[1]],
      either: text,
    });
    expect(body.days[0]).toEqual({ at: text });
    expect(runPipes('diary', { days: [[], { at: '2024-02-30' }], either: text }).issues).toMatchObject([
      { path: ['days', 0, 'at'] },
      { code: 'conversion', path: ['days', 1, 'at'] },
    ]);
  });

  test('a 400 response has the issues and none of the input values', () => {
    const reply = runPipes('booking', { room: 'hunter2', at: 'hunter2' });
    expect(reply).toMatchObject({ statusCode: 400, issues: [{ path: ['room'] }, { path: ['at'] }] });
    expect(JSON.stringify(reply)).not.toContain('hunter2');
  });

  test.each([[{ sku: 'a', count: 1 }], [{ sku: 'a' }]])(
    'a class type is parsed into an instance, with the line %j',
    (line) => {
      const order = runPipes('order', { id: 1, lines: [line], at: { x: 2 }, isPaid: true, key: 1, extra: 1 });
      expect(order).toBeInstanceOf(main.Order);
      expect(order.lines[0]).toBeInstanceOf(main.Line);
      expect([order.key(), order.isPaid, order.extra, order.at.twice()]).toEqual([7, false, undefined, 4]);
      expect([order.lines[0].count, order.lines[0].isBulk]).toEqual([1, false]);
    },
  );

  test('a field with no initializer is still required', () => {
    expect(runPipes('order', { lines: [{}] }).issues).toMatchObject([
      { code: 'missing', path: ['id'] },
      { code: 'missing', path: ['lines', 0, 'sku'] },
    ]);
    expect(runPipes('order', []).statusCode).toBe(400);
  });

  test('query and path strings are coerced', () => {
    expect(runPipes('search', { open: 'yes', tags: 'a', other: '1' })).toEqual({ page: 1, open: true, tags: ['a'] });
    expect([runPipes('id', '7'), runPipes('page', undefined), runPipes('page', ''), runPipes('limit', '5')]).toEqual([
      7, 1, 1, 5,
    ]);
    expect(runPipes('limit', undefined)).toBeUndefined();
    expect(runPipes('id', '1.5').message).toEqual(['id: expected an integer']);
    expect(runPipes('id', undefined).issues).toMatchObject([{ code: 'missing', path: ['id'] }]);
  });

  test("the user's pipes run first, and an entity that they load is not copied", () => {
    expect([runPipes('piped', { guests: 1, b: 1 }), runPipes('listed', { guests: 1, b: 1 })]).toEqual([
      { guests: 2 },
      { guests: 2 },
    ]);
    expect(runPipes('user', '1').loaded).toBe(true);
    expect(runPipes('user', 1).issues).toMatchObject([{ path: ['id', 'name'] }]);
    expect(runPipes('anything', { a: NaN })).toEqual({ a: NaN });
  });

  test.each(['constant', 'exported', 'taken'])('an alias of Body is checked: %s', (method) => {
    expect([runPipes(method, { a: 1, b: 1 }), runPipes(method, {}).statusCode]).toEqual([{ a: 1 }, 400]);
  });

  test.each(['filled', 'filter'])(
    'an instance that a pipe filled from the request is stripped of undeclared keys: %s',
    (method) => {
      expect({ ...runPipes(method, { name: 'b', isAdmin: true }) }).toEqual({ name: 'b' });
      const [own, parsingPipe] = main.Api.prototype[method].pipes;
      const clean = own.transform({ name: 'b' });
      expect(parsingPipe.transform(clean)).toBe(clean);
    },
  );

  test('an absent body is parsed as {}, unless the type accepts undefined', () => {
    expect([runPipes('settings', undefined), runPipes('maybe', undefined)]).toEqual([{ size: 1 }, undefined]);
    expect(runPipes('booking', undefined).issues).toMatchObject([{ code: 'missing' }, { code: 'missing' }]);
  });

  test('a keyed union of literals keeps its default', () => {
    const methods = ['sort', 'named', 'flag', 'size', 'chosen'];
    expect(methods.map((method) => runPipes(method, undefined))).toEqual(['asc', 'asc', true, 10, 3]);
    expect([runPipes('initial', undefined), runPipes('initial', '')]).toEqual([undefined, undefined]);
    expect([runPipes('sort', ''), runPipes('sort', 'desc'), runPipes('sort', 'up').statusCode]).toEqual([
      'asc',
      'desc',
      400,
    ]);
  });

  test.each([NaN, Infinity, -Infinity])('%d is rejected at any depth', (number) => {
    expect(runPipes('amount', number).message).toEqual(['amount: expected a finite number']);
    expect(runPipes('lists', { a: [1, number] }).issues).toMatchObject([{ path: ['a', 1] }]);
    const { issues } = runPipes('tree', { kids: [{ size: number, count: number }] });
    expect(issues).toMatchObject(['size', 'count'].map((key) => ({ path: ['kids', 0, key] })));
  });

  test("a field's own initializer may be infinite", () => {
    expect([runPipes('range', {}).most, runPipes('range', { most: Infinity }).statusCode]).toEqual([Infinity, 400]);
  });

  test.each([
    ['a long key', 'lists', { ['k'.repeat(99_000)]: Array(100).fill('') }],
    ['many long keys', 'lists', Object.fromEntries([...Array(100).keys()].map((n) => ['字'.repeat(300) + n, 0]))],
    ['keys that need escapes', 'lists', { ['\0'.repeat(15_000)]: Array(100).fill('') }],
    ['a deep path', 'tree', [...Array(9000)].reduce((kid) => ({ kids: [kid] }), { kids: Array(100).fill(0) })],
  ])('the reply to %s is at most 64 KB', (_, method, body) => {
    const reply = runPipes(method, body);
    expect(reply.issues.length).toBeGreaterThan(10);
    expect(Buffer.byteLength(JSON.stringify(reply))).toBeLessThan(64_000);
  });
});

test('with the option false, a controller is not transformed', () => {
  expect(compile(FILES, { ...SETTINGS, options: { controllers: false } }).text).not.toContain('guardsmith');
});

test('the option can be set in package.json', () => {
  const files = { ...FILES, 'package.json': '{ "guardsmith": { "controllers": true } }' };
  expect(compile(files, { ...SETTINGS, options: {} }).text).toContain('createParsingPipe');
});

test('a generic or unresolved parameter type is a compile error', () => {
  const source = `import { Body } from '@nestjs/common';
export class Api<T> { a(@Body() body: T) {} b(@Body() body: Gone) {} }`;
  expect(compile({ ...NEST, 'main.ts': source }, SETTINGS).diagnostics.map(({ code }) => code)).toEqual([90025, 90003]);
});

test('a parameter uses a generated decoder, not the interpreter', () => {
  const source = `import { Body, Query } from '@nestjs/common';
class Line { count = 1; }
export class Api { a(@Body() body: { at: Date; lines: Line[]; price: number | null }, @Query('page') page?: number) {} }`;
  const { text } = compile({ ...NEST, 'main.ts': source }, SETTINGS);
  expect(text).toContain('function decodeLine(');
  expect(text).not.toContain('interpreter');
});

describe('a call site with a compile error throws it, if the host emits the file anyway', () => {
  const HEAD = `import { Body, Query } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Check, checked, CheckParams, CheckReturn, typeSafe, TypeSafe, warnUnless } from 'guardsmith/contracts';
import type { MinLength } from 'guardsmith';
type Bad = { a: number & MinLength<1> };`;
  const SOURCES = [
    'class Api { a(@Body() body: Bad) {} }',
    "class Api { a(@Query('a', { transform: String }) a: Bad) {} }",
    'class Api { @CheckParams() a(a: Bad) {} }',
    'class Api { a(@Check() a: string, @Check() b: Bad) {} }',
    'class Api { @CheckReturn({ nullable: true }) a(): Bad { return { a: 1 }; } }',
    'class Api { @CheckReturn({ fn: () => null }) a = 1 }',
    '@TypeSafe() class Api { a?: Bad }',
    'checked((a: Bad) => a)',
    'typeSafe<Bad>({ a: 1 })',
    'warnUnless<Bad>(1)',
    'NestFactory.create(1)',
  ];
  let compiled: Compiled;
  beforeAll(() => {
    const files = Object.fromEntries(SOURCES.map((source, index) => [`${index}.ts`, `${HEAD}\n${source}`]));
    compiled = compile({ ...NEST, ...files }, SETTINGS);
  });

  test.each(SOURCES)('%s', (source) => {
    const name = `${SOURCES.indexOf(source)}.ts`;
    const messages = compiled.diagnostics.filter(({ file }) => file === name).map(({ message }) => message);
    expect([getOutcome(() => compiled.load(name))]).toEqual(messages);
  });
});

describe('requireCheckedRoutes', () => {
  const start = `import { NestFactory as Factory } from '@nestjs/core';\nconst app = Factory.create(1);`;
  const checks = `${start}\nimport { requireCheckedRoutes } from 'guardsmith/contracts';\nrequireCheckedRoutes(app);`;

  test('is required only with the option, and the error quotes the line to add', () => {
    const files = { ...NEST, 'main.ts': start };
    expect(compile(files, SETTINGS).diagnostics).toMatchObject([
      { code: 90026, line: 2, message: expect.stringContaining('"requireCheckedRoutes(app);"') },
    ]);
    expect(compile(files).diagnostics).toEqual([]);
  });

  test.each(OUTPUT_MODES)('is kept when contracts are disabled, applied %s', (_, build) => {
    const built = build({ ...NEST, 'main.ts': checks }, { options: { controllers: true, contracts: false } });
    expect(built.text).toMatch(/requireCheckedRoutes\)\(app, /);
    expect(getOutcome(built.load)).toBe('passed');
  });
});
