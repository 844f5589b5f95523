// Derived types, with their expected pass-through mode and defaults. They are tested on every version of TypeScript.
export const DERIVED_DECLARATIONS = `
import type { Default, Nominal } from 'guardsmith';

class Account { id = 1; passwordHash = ''; private pin = 0; greeting() { return ''; } }
class Admin extends Account { level = 1; }
class Day { format() { return ''; } add(): Day { return this; } }
class Instant { #time = 0; get year() { return this.#time; } plus() {} }
class Token { #text = ''; }
class Getters { get year() { return 1; } }
class Holiday extends Day { title = ''; }
interface Moment extends Object { clone(): Moment; year(): number }
interface Chain<T> { push(item: T): this; first?(): T }
interface Logger { log(text: string): void }
interface Shown extends Omit<Account, 'passwordHash'> { extra: 1 }
interface ShownOf<T> extends Pick<Account & { value: T }, 'value' | 'greeting'> {}
type Flat<T> = { [Key in keyof T]: T[Key] } & {};
type Without<T, Left> = { [Key in keyof T as Exclude<Key, Left>]: T[Key] };
interface Empty {}
class Blank {}
class Gone extends Error { status = 410; }
interface Traced extends Error { stack: string }

type Port = number & Default<80>;
interface Post {
  isPublic: boolean & Default<false>;
  /** @default 3 */
  priority: number;
  count?: number & Default<1>;
}
interface PostPatch extends Partial<Post> {}
interface Restated extends Partial<Post> { count?: number & Default<2> }
function PartialType<T>(base: new () => T): new () => Partial<T> { return base; }
class PostDto { isPublic: boolean & Default<false> = false; count?: number & Default<1>; }
class PatchDto extends PartialType(PostDto) { own?: Port }
class ShortDto extends (<T,>(base: T, _: unknown) => base)(PatchDto, ['a'] as const) {}
type Updateable<Row> = { [Key in Extract<keyof Row, string>]?: Row[Key] };
type Nullable<T> = { [Key in keyof T]: T[Key] | null };
type Priority = Post['count'];
interface Filter<T> { equals?: T }
declare const standard: Port;
`;

export const TYPES_BY_PASS_THROUGH: Record<'all' | 'instances' | 'clean' | 'none', string[]> = {
  all: ['object', '{}', '() => void', 'Promise<1>', 'Iterator<1>', "Nominal<object, 'Row'>"],
  instances: [
    'Error',
    'Day',
    'Instant',
    'Token',
    'Moment',
    'Chain<1>',
    'Readonly<Day>',
    'Readonly<Instant>',
    "Nominal<Instant, 'Start'>",
    'Day & Logger',
  ],
  clean: [
    'Account',
    'Readonly<Account>',
    'Holiday',
    'Logger',
    'Day & { title: string }',
    '{ run: () => void; tries: number & Default<1> }',
    "Record<'open' | 'close', () => void>",
    'Gone',
    'Traced',
    'Error & { code: string }',
  ],
  none: [
    'Post',
    'Getters',
    'Partial<Instant>',
    "Omit<Account, 'passwordHash'>",
    "Omit<Account, 'pin'>",
    "Omit<Admin, 'level'>",
    "Pick<Day, 'format'>",
    "Readonly<Omit<Account, 'id'>>",
    "Flat<Nullable<Pick<Account, 'id'>> & Logger>",
    "Without<Account, 'id'>",
    '{ [Key in keyof Day & keyof Holiday]: Holiday[Key] }',
    '{ [Key in keyof Day]: Holiday[Key] }',
    "Omit<Post, 'count'> & Logger",
    'Shown',
    'ShownOf<1>',
    "Omit<Gone, 'status'>",
    'Empty',
    'Blank',
    'Empty & object',
    'Omit<Post, keyof Post>',
    'Record<never, 1>',
  ],
};

/** Each type, and the result of parsing an empty object as that type. */
export const DEFAULT_CASES: [type: string, result: object][] = [
  ['Post', { isPublic: false, priority: 3, count: 1 }],
  ['Readonly<Post>', { isPublic: false, priority: 3, count: 1 }],
  ['Required<Partial<Post>>', { isPublic: false, priority: 3, count: 1 }],
  ["Pick<Post, 'count'>", { count: 1 }],
  ["Partial<Post> & Pick<Post, 'priority'>", { priority: 3 }],
  ["Flat<Partial<Omit<Post, 'count'>> & Pick<Post, 'count'>>", { count: 1 }],
  ['Restated', { count: 2 }],
  ['PatchDto', { own: 80 }],
  ['ShortDto', { own: 80 }],
  ['{ port?: Port | null }', { port: 80 }],
  ['{ port?: NonNullable<Port> }', { port: 80 }],
  ["{ size?: ('s' | 'm')[][number] & Default<'s'> }", { size: 's' }],
  ["{ isPublic: Post['isPublic'] }", { isPublic: false }],
  ["{\n/** @default 7 */ count?: Post['count'] }", { count: 7 }],
  ...[
    'Partial<Post>',
    'PostPatch',
    'Readonly<Partial<Post>>',
    'Nullable<PostPatch>',
    "Omit<Partial<Post>, 'priority'>",
    "Without<Partial<Post>, 'priority'>",
    'Flat<Partial<Post> & { id?: 1 }>',
    'Updateable<Post>',
    "Partial<Record<'a', Port>>",
    "{ isPublic?: Post['isPublic'] }",
    "{ count?: NonNullable<Post['count']> | null }",
    '{ count?: Priority }',
    '{ port?: typeof standard }',
    "Filter<Post['count']>",
    "Readonly<{ count?: Post['count'] }>",
  ].map((type): [string, object] => [type, {}]),
];
