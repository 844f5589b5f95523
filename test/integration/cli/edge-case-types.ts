// Types on which two compiler versions could differ: each depends on an edge case of the checker or its API.
export const DECLARATIONS = String.raw`
import type { Default, Format, InstanceOf, Integer, MaxItems, Minimum, Pattern, Satisfies } from 'guardsmith';
import { Money, isEven, shared, Keys } from './values.js';

const own = Symbol();
declare const brand: unique symbol;
enum Level { Low, High = 5, Computed = 'abc'.length }
enum Word { Half = '\ud800', Whole = '😀' }
const enum Inlined { A = -1 }
class Account<T> {
  static count = 0;
  #secret = 1;
  private hidden = 1;
  protected guarded = 1;
  __proto_like = '';
  constructor(public owner: T, private pin: number) {}
  get balance() { return this.#secret; }
  set note(_: string) {}
  close() {}
}
interface Merged { a: 1 }
interface Merged { b?: 2 }
interface BySymbol extends Record<typeof shared, number> { other: string }
interface Tagged {
  /** é😀 @minimum 0 @integer */
  count: number;
  /** @unchecked */
  skipped: Date;
}
interface Failure extends Error { code: 1 }
interface Registry extends Map<string, Date> { name: string }
namespace Outer.Inner { export interface Deep { at: [Deep?] } }
declare global { interface Window { extra: 1 } }
type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
type DeepReadonly<T> = T extends object ? { readonly [K in keyof T]: DeepReadonly<T[K]> } : T;
type Getters<T> = { [K in keyof T & string as ${'`get${Capitalize<K>}`'}]: () => T[K] };
type Shape = { kind: 'b'; side: number } | { kind: 'a'; radius: number } | { kind: 'c' | 'd'; parts: Shape[] };
type Page<T> = { items: T[]; next?: Page<T> };
const inferred = { a: [1, null], b: { c: 'x' as const } };
`;

export const VALUES = `
export const shared = Symbol();
export class Keys { static readonly key: unique symbol = Symbol() as never; }
export class Money { cents = 0; }
export const isEven = (n: number) => n % 2 === 0;
`;

export const TYPES = [
  ...['Json', 'Shape', 'DeepReadonly<Shape>', 'Getters<Merged>', 'Page<Page<Level>>', 'typeof inferred', 'Tagged'],
  ...[
    'Account<Date>',
    'typeof Account',
    'Level',
    'Level.High | Inlined',
    'Word',
    'Outer.Inner.Deep',
    'Registry',
    'Failure',
  ],
  ...["0 | -1 | 1e999 | 1.5 | -2n | 10n | '' | false", 'boolean | null | void', 'NoInfer<string>', 'object', '{}'],
  String.raw`'\ud800' | '\udfff\ufffd' | '\ufffd' | '\u2028'`,
  String.raw`{ '\ud800': 1; __proto__: 2; constructor?: string; 0: 3; 'a-b': 4; '__@x': 5 }`,
  String.raw`Record<'\udc00' | 'z' | 'a', 1>`,
  '`\\ud800${number}-${string}`',
  'Uppercase<string> | `id_${Lowercase<string>}_${bigint}`',
  '{ [key: `data-${string}`]: string; [key: number]: 1; [key: symbol]: 2 }',
  ...['[a: 1, b?: 2, ...rest: 3[]]', 'readonly [...string[], Date]', '[]', 'ReadonlyArray<readonly unknown[]>'],
  ...['{ a?: string; b?: string | undefined; c: undefined }', 'Required<Merged>', "Omit<Account<1>, 'close'>"],
  ...['{ [own]: 1; [shared]?: 2; [Keys.key]: 3; [Symbol.iterator](): unknown }', 'typeof own', 'BySymbol'],
  ...['Record<typeof own | typeof shared, 1>', '{ [K in "a" as typeof own]: 1 }', 'Partial<Record<typeof own, 1>>'],
  ...['string & { [brand]: 1 }', 'Merged & Tagged & { (): void }', '{ length: number }', 'new () => Date'],
  ...['Map<string, Set<Date>>', 'Readonly<Date>', 'Promise<Shape>', 'Uint8Array | ArrayBuffer', 'Error', 'RegExp'],
  ...['URL | Blob | HTMLElement', 'Intl.Locale', 'IterableIterator<1>', 'ResponseInit', 'Error & { code: 1 }'],
  ...["{ port: number & Integer & Minimum<0> & Default<80>; to: string & Format<'email'> & Pattern<'^a'> }"],
  ...['(number & Satisfies<typeof isEven>)[] & MaxItems<3>', 'InstanceOf<typeof Money>', 'InstanceOf<typeof URL>'],
];

export const UNCOMPILABLE_CALLS = [
  '<T>() => typeCheckFor<T[]>()',
  '<T extends { a: 1 }>() => typeCheckFor<Partial<T>>()',
  '<T extends unknown[]>() => typeCheckFor<[1, ...T]>()',
  'typeCheckFor<{ a: keyof Gone }>()',
  '() => { interface Child extends Gone {} return typeCheckFor<Child>(); }',
  "typeCheckFor<import('./gone.js').Gone>()",
  '() => { type Grows<T> = { next: Grows<[T]> }; return typeCheckFor<Grows<1>>(); }',
  '() => { const local = Symbol(); return typeCheckFor<{ [local]: 1 }>(); }',
  '(exact: boolean) => typeCheckFor<1>({ exact })',
  'typeCheckFor()',
  'typeCheckFor',
];
