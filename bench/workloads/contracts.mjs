// Each contender's source exports `run(input)`, which throws or returns `undefined` for an invalid input.

const ITEM = `interface Item { id: number; name: string; price: number; inStock: boolean; tags: string[] }
let total = 0;`;

const BODY = 'total += item.price * count; return total;';

/** Calls other contracts first, as any program does, so that their shared code is not optimized for one type. */
const OTHER_CONTRACTS = Array.from(
  { length: 8 },
  (_, index) => `{
  const other = checked((value: { key${index}: number }): number => value.key${index});
  for (let round = 0; round < 20000; round++) other({ key${index}: round });
}`,
).join('\n');

const createItem = (index) => ({
  id: index,
  name: `Item ${index}`,
  price: index + 0.5,
  inStock: true,
  tags: ['a', 'b'],
});

const call = {
  name: 'call',
  title: 'A checked call',
  peerName: 'Its bare guards',
  createInputs: () => Array.from({ length: 64 }, (_, index) => createItem(index)),
  invalidInput: { ...createItem(1), tags: [1] },
  guardsmith: `import { CheckParams, CheckReturn, checked } from 'guardsmith/contracts';
${ITEM}
${OTHER_CONTRACTS}
class Cart {
  @CheckParams() @CheckReturn()
  add(item: Item, count: number): number { ${BODY} }
}
const cart = new Cart();
export const run = (input: Item) => cart.add(input, 2);`,
  peer: `import { isA } from 'guardsmith';
${ITEM}
class Cart {
  add(item: Item, count: number): number {
    if (!isA<Item>(item) || !isA<number>(count)) throw new TypeError();
    const result = this.put(item, count);
    if (!isA<number>(result)) throw new TypeError();
    return result;
  }
  put(item: Item, count: number): number { ${BODY} }
}
const cart = new Cart();
export const run = (input: Item) => cart.add(input, 2);`,
};

const createOrder = (index, due) => ({
  email: `user${index}@example.com`,
  name: `User ${index}`,
  isGift: index % 2 === 0,
  address: { street: `${index} High Street`, city: 'Leeds', zip: '12345' },
  lines: [1, 2, 3].map((count) => ({ sku: `SKU-${index}-${count}`, count })),
  undeclared: true,
  ...(due && { due }),
});

/** The pipes that Nest would run for the parameter, without HTTP. */
const PIPES = `const [{ pipes }] = Object.values<any>(Reflect.getMetadata('__routeArguments__', Orders, 'create'));`;

/** A date is a string in JSON, so a body with `due` needs conversion. */
const createBodyWorkload = (due) => ({
  name: due ? 'dated-body' : 'body',
  title: due ? 'A Nest body with a date to read' : 'A Nest body',
  peerName: 'class-validator with class-transformer',
  createInputs: () => JSON.parse(JSON.stringify(Array.from({ length: 16 }, (_, index) => createOrder(index, due)))),
  invalidInput: { ...createOrder(1, due), lines: [{ sku: 'a', count: 0 }] },
  guardsmith: `import 'reflect-metadata';
import { Body } from '@nestjs/common';
import type { Format, Integer, MaxLength, Minimum, MinItems, MinLength } from 'guardsmith';
class Address { street!: string; city!: string; zip!: string & MaxLength<10>; }
class Line { sku!: string; count!: number & Integer & Minimum<1>; }
class Order {
  email!: string & Format<'email'>;
  name!: string & MinLength<1>;
  isGift!: boolean;
  address!: Address;
  lines!: Line[] & MinItems<1>;
  due?: Date;
}
class Orders { create(@Body() order: Order) {} }
${PIPES}
export const run = (input: unknown) => pipes[0].transform(input);`,
  peer: `import 'reflect-metadata';
import { plainToInstance, Type } from 'class-transformer';
import * as v from 'class-validator';
class Address { @v.IsString() street!: string; @v.IsString() city!: string; @v.IsString() @v.MaxLength(10) zip!: string; }
class Line { @v.IsString() sku!: string; @v.IsInt() @v.Min(1) count!: number; }
class Order {
  @v.IsEmail() email!: string;
  @v.IsString() @v.MinLength(1) name!: string;
  @v.IsBoolean() isGift!: boolean;
  @v.IsObject() @v.ValidateNested() @Type(() => Address) address!: Address;
  @v.IsArray() @v.ArrayMinSize(1) @v.ValidateNested({ each: true }) @Type(() => Line) lines!: Line[];
  @v.IsOptional() @v.IsDate() @Type(() => Date) due?: Date;
}
export function run(input: unknown) {
  const order = plainToInstance(Order, input);
  return v.validateSync(order, { whitelist: true }).length === 0 ? order : undefined;
}`,
});

export const contractWorkloads = [call, createBodyWorkload(), createBodyWorkload('2024-05-01T09:00:00Z')];
