// One Nest route with a body and a response, written as each library's docs recommend. Its row has a column that must
// be stripped.
import { createRandom, times } from '../lib/random.mjs';

const createOrder = (random) => ({
  email: `${random.word()}@${random.word()}.org`,
  name: `${random.word()} ${random.word()}`,
  isGift: random.below(4) === 0,
  due: new Date(Date.UTC(2027, 0, 1) + random.below(3e10)).toISOString(),
  address: { street: `${1 + random.below(200)} ${random.word()} street`, city: random.word(), zip: '10115' },
  lines: times(1 + random.below(4), () => ({ sku: random.word(), count: 1 + random.below(9) })),
  tracking: random.word(),
});

const random = createRandom();
const bodies = times(32, () => createOrder(random));
const invalidChanges = [{ email: 'nobody' }, { lines: [] }, { lines: [{ sku: 'a', count: 0 }] }, { due: 'soon' }];

export const route = {
  path: '/orders',
  bodies,
  invalidBodies: invalidChanges.map((change) => ({ ...bodies[0], ...change })),
};

const NEST = `import 'reflect-metadata';
import * as nest from '@nestjs/common';`;

const TYPES = `${NEST}
import type { Format, Integer, MaxLength, Minimum, MinItems, MinLength } from 'guardsmith';
interface NewOrder {
  email: string & Format<'email'>;
  name: string & MinLength<1>;
  isGift: boolean;
  due: Date;
  address: { street: string; city: string; zip: string & MaxLength<10> };
  lines: { sku: string; count: number & Integer & Minimum<1> }[] & MinItems<1>;
}
interface Order extends NewOrder { id: number }
@nest.Controller()
export class Orders {
  @nest.Post('orders')
  create(@nest.Body() order: NewOrder): Order {
    const { email, name, isGift, due, address, lines } = order;
    const row = { email, name, isGift, due, address, lines, id: 7, fraudScore: 0.5 };
    return row;
  }
}
export function prepare(_: nest.INestApplication) {}`;

/**
 * Each module exports `Orders` and `prepare(app)`. `run(body)` is the contender's work for one request, without Nest or
 * HTTP.
 */
export const controllers = {
  unchecked: TYPES,
  guardsmith: `${TYPES}
const [{ pipes: [pipe] }] = Object.values<any>(Reflect.getMetadata('__routeArguments__', Orders, 'create'));
const { encode } = Reflect.getMetadata('guardsmith:handler', Orders.prototype.create).result;
export const run = (body: unknown) => encode(Orders.prototype.create(pipe.transform(body)));`,
  peer: `${NEST}
import { Reflector } from '@nestjs/core';
import { Exclude, instanceToPlain, plainToInstance, Type } from 'class-transformer';
import * as v from 'class-validator';
class Address { @v.IsString() street!: string; @v.IsString() city!: string; @v.IsString() @v.MaxLength(10) zip!: string; }
class Line { @v.IsString() sku!: string; @v.IsInt() @v.Min(1) count!: number; }
class NewOrder {
  @v.IsEmail() email!: string;
  @v.IsString() @v.MinLength(1) name!: string;
  @v.IsBoolean() isGift!: boolean;
  @v.IsDate() @Type(() => Date) due!: Date;
  @v.IsObject() @v.ValidateNested() @Type(() => Address) address!: Address;
  @v.IsArray() @v.ArrayMinSize(1) @v.ValidateNested({ each: true }) @Type(() => Line) lines!: Line[];
}
class Order extends NewOrder { id = 7; @Exclude() fraudScore = 0.5; }
@nest.Controller()
export class Orders {
  @nest.Post('orders')
  create(@nest.Body() order: NewOrder): Order { return Object.assign(new Order(), order); }
}
export function prepare(app: nest.INestApplication) {
  app.useGlobalPipes(new nest.ValidationPipe({ whitelist: true, transform: true }));
  app.useGlobalInterceptors(new nest.ClassSerializerInterceptor(app.get(Reflector)));
}
export function run(body: unknown) {
  const order = plainToInstance(NewOrder, body);
  return v.validateSync(order, { whitelist: true }).length === 0 ? instanceToPlain(Orders.prototype.create(order)) : undefined;
}`,
};

export const ADAPTERS = ['Express', 'Fastify'];

export const printServer = (contender, adapter) => `const { Orders, prepare } = require('./${contender}.cjs');
const { Module } = require('@nestjs/common');
const { NestFactory } = require('@nestjs/core');
const { ${adapter}Adapter } = require('@nestjs/platform-${adapter.toLowerCase()}');
class AppModule {}
Module({ controllers: [Orders] })(AppModule);
exports.listen = async () => {
  const app = await NestFactory.create(AppModule, new ${adapter}Adapter(), { logger: ['error'] });
  prepare(app);
  await app.listen(0, '127.0.0.1');
  return app.getHttpServer().address().port;
};
`;
