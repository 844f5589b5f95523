// Derived types that carry a constraint. Each is enforced or is a compile error, on every version of TypeScript.

export type Outcome = 'enforced' | 'dropped' | `TS${number}`;
export type Case = [type: string, validValue: string, invalidValue: string, expected?: Outcome];

const nest = (count: number, innermost: string, wrap: (inner: string, index: number) => string): string =>
  Array.from({ length: count }).reduce<string>((inner, _, index) => wrap(inner, index), innermost);

const createMerges = (count: number, merge = 'Merge'): string =>
  nest(count, 'Box<Quantity>', (inner, index) => `${merge}<${inner}, { key${index}?: number }>`);

export const DECLARATIONS = `
import { isA, type Input, type Json, type Patch, type MaxItems, type MaxLength, type MinLength, type Satisfies } from 'guardsmith';
import type * as fest from 'type-fest' with { 'resolution-mode': 'import' };

interface Line {
  /** @minimum 1 */
  quantity: number;
  offset: number;
}
interface Refund {
  /** @maximum -1 */
  quantity: number;
}
type Quantity = Line['quantity'];
interface Box<T> { value: T }
interface Order {
  /** @minimum 1 */
  line_count: number;
  sort_offset: number;
  label_list: string[] & MaxItems<1>;
  /** @maxItems 1 */
  note_list: string[];
  free_list: string[];
  first_line: Line;
  all_lines: Line[];
  boxed_quantity: Box<Quantity>;
}
type Prettify<T> = { [Key in keyof T]: T[Key] } & {};
type Merge<Base, Added> = Prettify<Omit<Base, keyof Added> & Added>;
type Rebuild<T> = T extends readonly unknown[] ? Array<Rebuild<T[number]>> : T extends object ? { [Key in keyof T]: Rebuild<T[Key]> } : T;
type Nested = Quantity | Array<Nested>;
type NestedOf<T> = T | Box<NestedOf<T>>;
type Even = Quantity | Set<Odd>; type Odd = string | Array<Even | null>;
type Identity<T> = T;
type Step0<T> = T;
${Array.from({ length: 450 }, (_, index) => `type Step${index + 1}<T> = Step${index}<T>;`).join(' ')}
type Values<T> = { [Key in keyof T]: T[Key] }[keyof T];
type ValuesExcept<T, Excluded> = T[Exclude<keyof T, Excluded>];
type AtLowerCase<T, Key extends string> = T[Lowercase<Key> & keyof T];
type Prefixed<T> = { [Key in keyof T as \`max_\${Key & string}\`]: T[Key] };
type GetPrefixed<T extends { quantity: unknown }> = Prefixed<T> extends infer Result extends { max_quantity: unknown } ? Result['max_quantity'] : never;
type ValueOfBox<T> = T extends Box<infer Value> ? Value : never;
type ValueOfRecord<T> = T extends Record<string, infer Value> ? Value : never;
type ValueOfIndex<T> = T extends { [key: string]: infer Value } ? Value : never;
type ResultOfGet<T> = T extends { get(): infer Result } ? Result : never;
type Entry<T> = Record<string, T>[string];
type LaterParameters<T> = T extends (first: never, ...rest: infer Rest) => unknown ? Rest : never;
type Either<First, Second> = Box<First> | Box<Second>;
type ByLength<T extends unknown[]> = [T['length']] extends [1] ? Line['quantity'] : Refund['quantity'];
type Promised<T> = Promise<Promise<Promise<Promise<Promise<Promise<T>>>>>>;
declare const symbolKey: unique symbol;
interface SymbolKeyed {
  /** @minimum 1 */
  [symbolKey]: number;
}

function isSingleton(items: ReadonlySet<string>) { return items.size === 1; }
type Singleton = Set<string> & Satisfies<typeof isSingleton>;

type Entries<T> = { [Key in keyof T]: [Key, T[Key]] }[keyof T];
type FieldUpdate<T> = { [Key in keyof T]: { field: Key; value: T[Key] } }[keyof T];
type NumberValue<T> = T[{ [Key in keyof T]: T[Key] extends number ? Key : never }[keyof T]];
type Copy<T extends unknown[]> = Array<T[number]>;
interface Getter<T> { (): T }
const defaults = { limit: 10, /** @minimum 1 */ page: 1 };
const extended = { ...defaults, offset: 0 };
class Paging { /** @minimum 1 */ page = 1; }

interface User { id: number; passwordHash: string; [extra: string]: unknown }
type WithoutHash<T> = Omit<T, 'passwordHash'>;
interface PublicUser extends Omit<User, 'passwordHash'> { name: string }
type Bounded<T> = T & MinLength<3>;
interface Field<T> { values: Bounded<T>[] }
type ShortText = string & MaxLength<3>;

interface Account {
  /** @maxLength 3 */
  name: string;
  code: string & MinLength<2>;
  aliases: (string & MaxLength<3>)[];
  address: { /** @maxLength 3 */ city: string };
}
interface Admin extends Account { name: string; code: string; aliases: string[]; address: { city: string; floor?: number } }
class AccountDto implements Pick<Account, 'name' | 'code'> { name = ''; constructor(public code: string) {} }
interface Auditor extends Admin { name: string }
interface Widened extends Account { /** @maxLength 5 */ name: string; code: string & MinLength<1> }
interface Replaced extends Omit<Account, 'name'> { name: string }

declare const line: Line;
declare const lines: Line[];
declare const box: Box<Quantity>;
declare function pluck<T, Key extends keyof T>(source: T, key: Key): T[Key];
declare function create<T>(): Box<T>;
const Mixin = <T,>(): (new () => Box<T>) => class {} as never;
class Mixed extends Mixin<Quantity>() {}
class Container<T> { constructor(public value: T) {} }
class Service {
  count = line.quantity;
  get total() { return line.quantity; }
  load() { return line.quantity; }
  async loadLater() { return line.quantity; }
}
function wrap<T>(value: T) { return { value }; }
function createExamples() {
  const { quantity } = line;
  return {
    copied: { value: line.quantity },
    shorthand: { quantity },
    computed: { value: line.quantity - 1 },
    spread: { ...box, offset: line.offset },
    chosen: lines.length > 0 ? line.quantity : null,
    list: [line.quantity],
    mapped: lines.map((each) => each.quantity),
    remapped: lines.map(({ quantity }) => quantity).filter(Boolean).map((value) => ({ value })),
    wrapped: wrap(line.quantity),
    plucked: pluck(line, 'quantity'),
    created: create<Quantity>(),
    constructed: new Container(line.quantity),
  };
}
type Examples = ReturnType<typeof createExamples>;
`;

const LINE = '{ quantity: 1, offset: 0 }';
const ORDER = {
  line_count: '1',
  sort_offset: '0',
  label_list: "['']",
  note_list: "['']",
  free_list: "['', '']",
  first_line: LINE,
  all_lines: `[${LINE}]`,
  boxed_quantity: '{ value: 1 }',
};
const VIOLATIONS = {
  line_count: '0',
  label_list: "['', '']",
  note_list: "['', '']",
  first_line: '{ quantity: 0, offset: 0 }',
  all_lines: '[{ quantity: 0, offset: 0 }]',
  boxed_quantity: '{ value: 0 }',
};

const toCamelCase = (text: string): string => text.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());
const toPascalCase = (text: string): string => toCamelCase(text).replace(/\w+:/g, (key) => toCamelCase(`_${key}`));
const toKebabCase = (text: string): string => text.replace(/(\w+)_(\w+):/g, "'$1-$2':");

/** Returns one case for each constraint of `Order`. `renameKeys` renames the keys in a value's source text. */
function createOrderCases(type: string, renameKeys = (text: string): string => text): Case[] {
  const render = (fields: object): string =>
    renameKeys(
      `{ ${Object.entries(fields)
        .map(([key, value]) => `${key}: ${value}`)
        .join(', ')} }`,
    );
  return Object.entries(VIOLATIONS).map(([key, value]) => [type, render(ORDER), render({ ...ORDER, [key]: value })]);
}

const ACCOUNT = "{ name: 'abc', code: 'ab', aliases: ['abc'], address: { city: 'abc' } }";
const REDECLARED_VALUES = {
  name: ["'abc'", "'abcd'"],
  code: ["'ab'", "'a'"],
  aliases: ["['abc']", "['abcd']"],
  address: ["{ city: 'abc' }", "{ city: 'abcd' }"],
} as const;
const BOXES = ['{ value: 1 }', '{ value: 0 }'] as const;

export const CASES: Case[] = [
  [createMerges(8), '{ value: 1, key0: 0 }', '{ value: 0 }'],
  [createMerges(20), '{ value: 1, key0: 0 }', '{ value: 0 }'],
  [createMerges(8, 'fest.Merge'), '{ value: 1, key0: 0 }', '{ value: 0 }'],
  [nest(40, 'Box<Quantity>', (inner) => `Readonly<${inner}>`), ...BOXES],
  [
    nest(30, 'Quantity', (inner) => `Box<${inner}>`),
    ...(['1', '0'].map((leaf) => nest(30, leaf, (inner) => `{ value: ${inner} }`)) as [string, string]),
  ],
  [nest(110, 'Quantity', (inner) => `Box<${inner}>`), '0', '0', 'TS90034'],
  [nest(200, 'Quantity', (inner) => `Identity<${inner}>`), '1', '0'],
  ['Step450<Quantity>', '1', '0', 'TS90034'],
  ["Step300<Refund['quantity']>", '-1', '0'],
  ['Step450<Box<Quantity>>', ...BOXES, 'TS90034'],
  ['Step450<Line>', LINE, '{ quantity: 0, offset: 0 }'],
  ['Step450<{ value: string; line?: Line }>', "{ value: '' }", '{ value: 0 }'],
  ['Awaited<Promised<Quantity>>', '1', '0'],

  ['Nested', '[1, [1]]', '[1, [0]]'],
  ['NestedOf<Quantity>', '{ value: { value: 1 } }', '{ value: { value: 0 } }'],
  ['Even', 'new Set([[1]])', 'new Set([[0]])'],

  ["Values<Pick<Line, 'quantity'>>", '1', '0'],
  ["ValuesExcept<Line, 'offset'>", '1', '0'],
  ["AtLowerCase<Line, 'QUANTITY'>", '1', '0', 'TS90034'],
  ['GetPrefixed<Line>', '1', '0'],
  ['Prettify<Prefixed<Line> & { id?: 1 }>', '{ max_quantity: 1, max_offset: 0 }', '{ max_quantity: 0, max_offset: 0 }'],
  [
    'Prefixed<Prefixed<Line>>',
    '{ max_max_quantity: 1, max_max_offset: 0 }',
    '{ max_max_quantity: 0, max_max_offset: 0 }',
  ],
  ['SymbolKeyed[typeof symbolKey]', '1', '0'],
  ['Entry<Quantity>', '1', '0'],

  ['ValueOfBox<Box<Quantity>>', '1', '0'],
  ['ValueOfBox<{ value: Quantity }>', '1', '0', 'TS90034'],
  ['ValueOfRecord<{ count: Quantity }>', '1', '0'],
  ['ValueOfIndex<Record<string, Quantity>>', '1', '0'],
  ['ResultOfGet<{ get(): Quantity }>', '1', '0'],
  ['InstanceType<new () => Box<Quantity>>', ...BOXES],
  ['LaterParameters<(id: string, offset: number, quantity: Quantity) => void>', '[0, 1]', '[0, 0]'],
  ['Either<string, Quantity>', ...BOXES],
  ['Either<Quantity, string>', ...BOXES],
  ['Entries<Line>', "['offset', 0]", "['quantity', 0]"],
  ['FieldUpdate<Line>', "{ field: 'offset', value: 0 }", "{ field: 'quantity', value: 0 }"],
  ['NumberValue<Refund>', '-1', '0'],
  ['Copy<string[] & MaxItems<1>>', "['']", "['', '']"],
  ['ReturnType<Getter<Quantity>>', '1', '0'],
  ...['typeof defaults', 'typeof extended', 'Paging'].map((type): Case => [
    type,
    '{ limit: 0, offset: 0, page: 1 }',
    '{ limit: 0, offset: 0, page: 0 }',
  ]),
  ...['Json', 'Input', 'Patch'].map((name): Case => [
    `${name}<{ box: Box<Quantity>; offset: number }>`,
    '{ box: { value: 1 }, offset: 0 }',
    '{ box: { value: 0 }, offset: 0 }',
  ]),
  ['ByLength<[0]>', '1', '-1', 'TS90034'],

  ...(['name', 'code', 'aliases', 'address'] as const).map((key): Case => {
    const [valid, invalid] = REDECLARED_VALUES[key];
    return [`Admin['${key}']`, valid, invalid];
  }),
  ['Admin', ACCOUNT, `{ ...${ACCOUNT}, code: '' }`],
  ['Auditor', ACCOUNT, `{ ...${ACCOUNT}, name: 'abcd' }`],
  ['Auditor', ACCOUNT, `{ ...${ACCOUNT}, address: { city: 'abcd' } }`],
  ['AccountDto', ACCOUNT, `{ ...${ACCOUNT}, name: 'abcd' }`],
  ['Partial<AccountDto>', ACCOUNT, "{ code: '' }"],
  ['Widened', `{ ...${ACCOUNT}, name: 'abcde', code: 'a' }`, `{ ...${ACCOUNT}, name: 'abcdef' }`],
  ['Replaced', ACCOUNT, `{ ...${ACCOUNT}, name: 'abcd' }`, 'dropped'],

  ...['copied', 'wrapped', 'created', 'constructed'].map((key): Case => [`Examples['${key}']`, ...BOXES]),
  ["Examples['shorthand']", '{ quantity: 1 }', '{ quantity: 0 }'],
  ["Examples['computed']", ...BOXES, 'dropped'],
  ["Examples['spread']", '{ value: 1, offset: 0 }', '{ value: 0, offset: 0 }'],
  ["Examples['chosen']", 'null', '0'],
  ["Examples['list']", '[1]', '[0]'],
  ["Examples['mapped']", '[1]', '[0]'],
  ["Examples['remapped']", '[{ value: 1 }]', '[{ value: 0 }]'],
  ["Examples['plucked']", '1', '0'],
  ['typeof box.value', '1', '0'],
  ['ReturnType<typeof wrap<Quantity>>', ...BOXES],
  ['Mixed', ...BOXES],
  ["Service['count']", '1', '0'],
  ["Pick<Service, 'total'>", '{ total: 1 }', '{ total: 0 }'],
  ["ReturnType<Service['load']>", '1', '0'],
  ["Awaited<ReturnType<Service['loadLater']>>", '1', '0'],

  ...[
    "Omit<User, 'passwordHash'>",
    'WithoutHash<User>',
    'PublicUser',
    "{ users: Partial<Omit<User, 'passwordHash'>>[] }",
    "Omit<User, 'passwordHash'> & { passwordHash: string }",
    "fest.Except<User, 'passwordHash'>",
    "Omit<Record<string, string>, 'password'>",
  ].map((type): Case => [type, '0', '0', 'TS90035']),
  ["Pick<User, 'id'>", '{ id: 1 }', "{ id: '' }"],
  ["Omit<fest.OmitIndexSignature<User>, 'passwordHash'>", '{ id: 1 }', "{ id: '' }"],
  ['Partial<User>', '{ id: 1 }', "{ id: '' }"],
  ['fest.Merge<User, { id: string }>', "{ id: '', passwordHash: '' }", "{ id: '', passwordHash: 1 }"],
  ["fest.Except<User, 'id'> & { id: string }", "{ id: '', passwordHash: '' }", "{ id: '', passwordHash: 1 }"],
  ["fest.SetOptional<User, 'id'>", "{ passwordHash: '' }", '{ passwordHash: 1 }'],
  ['fest.SnakeCasedProperties<User>', "{ id: 1, password_hash: '' }", '{ id: 1, password_hash: 1 }'],
  ["Omit<Record<string, string>, 'id'> & { id: string }", "{ id: '' }", '{}'],

  ...[
    '{ name: any & MinLength<3> }',
    '(MinLength<3> & any)[]',
    'any & ShortText',
    'Bounded<any>',
    '{ field: Field<any> }',
  ].map((type): Case => [type, '0', '0', 'TS90011']),
  ['Field<string>', "{ values: ['abc'] }", "{ values: [''] }"],
  ['Box<any> & { id: 1 }', '{ value: 0, id: 1 }', '{ value: 0 }'],
  [
    `${nest(12, 'string', (inner) => `{ a: ${inner} }`)} & ${nest(12, 'MinLength<1>', (inner) => `{ a: ${inner} }`)}`,
    '0',
    '0',
    'TS90011',
  ],

  ...['ReadonlyDeep', 'RequiredDeep'].map((name): Case => [
    `fest.${name}<{ items: Singleton }>`,
    "{ items: new Set(['a']) }",
    '{ items: new Set() }',
  ]),
  ...[
    'Rebuild',
    'fest.ReadonlyDeep',
    'fest.WritableDeep',
    'fest.RequiredDeep',
    'fest.Jsonify',
    'fest.SnakeCasedPropertiesDeep',
    'fest.Simplify',
    'fest.Writable',
    'fest.SetNonNullable',
    'fest.OmitIndexSignature',
    'fest.UndefinedOnPartialDeep',
  ].flatMap((name) => createOrderCases(`${name}<Order>`)),
  ...createOrderCases('fest.CamelCasedPropertiesDeep<Order>', toCamelCase),
  ...createOrderCases('fest.CamelCasedProperties<Order>', toCamelCase),
  ...createOrderCases('fest.PascalCasedPropertiesDeep<Order>', toPascalCase),
  ...createOrderCases('fest.KebabCasedPropertiesDeep<Order>', toKebabCase),
  ...createOrderCases('fest.Jsonify<fest.ReadonlyDeep<fest.CamelCasedPropertiesDeep<Order>>>', toCamelCase),
];

const SOURCE_PREFIX = `${DECLARATIONS}
const runGuard = (run: () => boolean[]) => { try { return run().join(); } catch (error) { return String(error); } };
export const getResults = () => [\n`;

/** Returns a module whose `getResults` returns each case's results for its valid and its invalid value. */
export function createSource(): string {
  const lines = CASES.map(
    ([type, valid, invalid]) => `runGuard(() => [${valid}, ${invalid}].map((value: unknown) => isA<${type}>(value))),`,
  );
  return `${SOURCE_PREFIX}${lines.join('\n')}\n];`;
}

/** Returns a description of each case whose outcome differs from the expected one. */
export function findMismatches(results: string[], diagnostics: { line: number; code: number }[]): string[] {
  const firstLine = SOURCE_PREFIX.split('\n').length;
  const outcomes: Record<string, Outcome> = { 'true,false': 'enforced', 'true,true': 'dropped' };
  return CASES.flatMap(([type, , invalid, expected = 'enforced'], index) => {
    const diagnostic = diagnostics.find(({ line }) => line === firstLine + index);
    const outcome = diagnostic ? `TS${diagnostic.code}` : (outcomes[results[index]!] ?? results[index]);
    return outcome === expected ? [] : `${type} with ${invalid}: expected ${expected}, received ${outcome}`;
  });
}
