// The compile errors for Nest's inputs and results. The checks themselves are tested with Nest, in test/integration.
import { compile } from '../../../support/compile.js';
import { NEST } from '../../../support/nest.js';

const declareDecorators = (type: string, names: string) =>
  names
    .split(' ')
    .map((name) => `export declare function ${name}(...args: unknown[]): ${type};`)
    .join('\n');

const PACKAGES = {
  ...NEST,
  'node_modules/@nestjs/common/index.d.ts': `${NEST['node_modules/@nestjs/common/index.d.ts']}
${declareDecorators('ParameterDecorator', 'Req Session UploadedFile Cookies HostParam')}
${declareDecorators('MethodDecorator', 'Bind')}
export declare function createParamDecorator(factory: unknown): (...args: unknown[]) => ParameterDecorator;`,
  'node_modules/@nestjs/core/index.d.ts': `declare class NestFactoryStatic { createMicroservice(module: unknown): object; }
export declare const NestFactory: NestFactoryStatic;`,
  'node_modules/@nestjs/microservices/index.d.ts': `${declareDecorators('ParameterDecorator', 'Payload')}
${declareDecorators('MethodDecorator', 'MessagePattern EventPattern GrpcMethod GrpcStreamMethod')}`,
  'node_modules/@nestjs/websockets/index.d.ts': declareDecorators('MethodDecorator', 'SubscribeMessage'),
  'node_modules/@nestjs/graphql/index.d.ts': `${declareDecorators('ParameterDecorator', 'Args Parent')}
${declareDecorators('MethodDecorator', 'Mutation')}`,
};

const HEADER = `import { Bind, Body, Controller, Cookies, createParamDecorator, Get, HostParam, Post, Query, Req, Session, UploadedFile } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Args, Mutation, Parent } from '@nestjs/graphql';
import { EventPattern, GrpcMethod, GrpcStreamMethod, MessagePattern, Payload } from '@nestjs/microservices';
import { SubscribeMessage } from '@nestjs/websockets';
import type { MinLength } from 'guardsmith';
interface Item { name: string & MinLength<2> }
interface Stream<T> { subscribe(next: (item: T) => void): void }
interface Page<T> { items: T[] }
type Envelope<T> = { data: T };
type Growing<T> = { next: Growing<T[]> };
declare const row: any, schema: unknown;
declare function load<T>(): T;
const CurrentUser = createParamDecorator(1);`;

/** Compiles all sources in one program, and returns a function that looks up the error codes of one. */
function useErrorCodes(sources: string[], options: object) {
  let codes: number[][];
  beforeAll(() => {
    const files = Object.fromEntries(sources.map((source, index) => [`${index}.ts`, `${HEADER}\n${source}`]));
    const { diagnostics } = compile(
      { ...PACKAGES, ...files },
      { compilerOptions: { experimentalDecorators: true }, options },
    );
    codes = sources.map((_, index) => diagnostics.filter(({ file }) => file === `${index}.ts`).map(({ code }) => code));
  });
  return (source: string) => codes[sources.indexOf(source)];
}

const toController = (member: string) => `@Controller() class Api { ${member} }`;

const CHECKED = [
  ...[
    '@Post() run(@Body() item: Item) {}',
    '@Get() run(@Query("page") /** @minimum 1 */ page: number) {}',
    '@Get() run(@Cookies() item: Item) {}',
    '@Get() run(@HostParam() item: Item) {}',
    '@Get() run(@CurrentUser() item: Item) {}',
    '@MessagePattern() run(@Payload() item: Item) {}',
    '@EventPattern() run(item: Item) {}',
    '@GrpcMethod() run(item: Item) {}',
    '@SubscribeMessage() run(client: unknown, item: Item) {}',
    '@Mutation() run(@Args() item: Item) {}',
  ].map(toController),
  'abstract class Base<T> { @Post() run(@Body() input: T) {} } @Controller() class Api extends Base<Item> {}',
  'abstract class Base<T> { @Mutation() run(@Args() input: T) {} } @Controller() class Api extends Base<Item> {}',
];

const UNSUPPORTED = [
  ...[
    '@Post() run(@Req() request: { body: Item }) {}',
    '@Post() run(@UploadedFile() file: Item) {}',
    '@Post() @Bind(Body()) run(item: Item) {}',
    '@GrpcStreamMethod() run(items: Stream<Item>) {}',
    '@Mutation() run(root: unknown, item: Item) {}',
    '@SubscribeMessage() run(client: unknown, item: Item, acknowledge: () => void) {}',
  ].map(toController),
  `class Base { @Post() run(@Body() item: { name: string }) {} }
@Controller() class Api extends Base { @Post() override run(item: Item) {} }`,
];

const UNAFFECTED = [
  ...[
    '@Post() run(@Body() item: { /** @default 1 */ size?: number }, @CurrentUser() user: Growing<1>) {}',
    '@Post() run(@Body({ schema }) item: Item) {}',
    '@Post() run(@Req() request: { user: Item; body: unknown }, @Session() session: Item) {}',
    '@Mutation() run(@Parent() item: Item) {}',
    'run(item: Item) {}',
  ].map(toController),
  'declare const Trace: () => ParameterDecorator & MethodDecorator; class Service { @Trace() run(@Trace() item: Item) {} } @Controller() class Api {}',
];

const ALL_INPUTS = [...CHECKED, ...UNSUPPORTED, ...UNAFFECTED];

describe.each([
  [true, [], [90029]],
  [undefined, [90028], [90028]],
  [false, [], []],
])('with controllers: %s', (controllers, checkedCodes, unsupportedCodes) => {
  const getCodes = useErrorCodes(ALL_INPUTS, { controllers });
  test.each(CHECKED)('%s', (source) => expect(getCodes(source)).toEqual(checkedCodes));
  test.each(UNSUPPORTED)('%s', (source) => expect(getCodes(source)).toEqual(unsupportedCodes));
  test.each(UNAFFECTED)('%s', (source) => expect(getCodes(source)).toEqual([]));
});

describe('with responses', () => {
  const INFERRED = [
    '@Get() run() { return row; }',
    '@Get() async run() { return load<unknown>(); }',
    '@Get() run() { return { user: row }; }',
    '@Get() run() { return [{ ...row }]; }',
    '@Get() run() { return load<Page<any>>(); }',
    '@Get() run() { return load<Envelope<any>>(); }',
    '@Get() run() { return load<Record<string, any>>(); }',
    '@Get() async *run() { yield row; }',
    '@MessagePattern() run() { return row; }',
  ].map(toController);
  const WRITTEN = [
    '@Get() run(): any { return row; }',
    '@Get() async run(): Promise<{ user: unknown }> { return row; }',
    '@Get() run() { return load<{ metadata: unknown; items: Page<Item>; data: Envelope<Item> }>(); }',
    '@Get() async *run() { yield load<Item>(); }',
    '@EventPattern() run() { return row; }',
  ].map(toController);
  const getCodes = useErrorCodes([...INFERRED, ...WRITTEN], { responses: true, controllers: false });
  test.each(INFERRED)('an inferred any is an error: %s', (source) => expect(getCodes(source)).toEqual([90045]));
  test.each(WRITTEN)('%s compiles', (source) => expect(getCodes(source)).toEqual([]));
});

describe('a microservice', () => {
  const source = 'NestFactory.createMicroservice(1);';
  const getCodes = useErrorCodes([source], { controllers: true });
  test('needs requireCheckedRoutes too', () => expect(getCodes(source)).toEqual([90026]));
});
