// Serialized key names as types, for `Input` and `Json`. They must agree with `runtime/graph/key-case.ts`.
import type { KeyCase } from '../runtime/graph/key-case.js';
import type { MarkerArguments, NameKey } from './markers.js';

/** The key under which the property `Key` of `T` is serialized, given the `Options` of a call. */
export type SerializedKey<T, Key extends keyof T, Options> = [ExplicitName<T[Key]>] extends [never]
  ? Options extends { readonly keyCase: infer Case extends KeyCase }
    ? Key extends string
      ? KeepsKey<T, Key> extends true
        ? Key
        : ConvertKeyCase<Key, Case>
      : Key
    : Key
  : IsIndexKey<Key> extends true
    ? Key
    : ExplicitName<T[Key]>;

type ExplicitName<Member> = 0 extends 1 & Member
  ? never
  : Member extends unknown
    ? NameKey extends keyof Member
      ? symbol extends keyof Member
        ? never
        : NonNullable<Member[NameKey & keyof Member]> extends MarkerArguments<
              'SerializedName',
              infer Name extends string,
              never,
              never
            >
          ? Name
          : never
      : never
    : never;

/** An index signature requires no key, so an object with no keys is assignable to it. */
type IsIndexKey<Key extends PropertyKey> =
  Record<never, never> extends Record<Key, 0> ? (Key extends keyof typeof Object.prototype ? false : true) : false;

/** `keyCase` does not apply to an index signature, a method, or a standard property of an error. */
type KeepsKey<T, Key extends keyof T & string> =
  | IsIndexKey<Key>
  | IsMethod<T[Key]>
  | (Key extends 'name' | 'message' | 'stack' | 'cause'
      ? T extends Error
        ? 'stack' extends keyof T
          ? true
          : false
        : false
      : false) extends false
  ? false
  : true;

type IsMethod<Member> = 0 extends 1 & Member
  ? false
  : [Exclude<Member, undefined>] extends [never]
    ? false
    : [Exclude<Member, undefined>] extends [(...args: never) => unknown]
      ? true
      : false;

type Separator = '_' | '-' | ' ';
type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';

interface WordSeparators {
  snake_case: '_';
  'kebab-case': '-';
  PascalCase: '';
  SCREAMING_SNAKE_CASE: '_';
}

type IsUpperCase<Character extends string> = Character extends Lowercase<Character> ? false : true;

type IsLowerCase<Character extends string> =
  IsUpperCase<Character> extends true ? false : Character extends Uppercase<Character> ? false : true;

type FirstCharacter<Text extends string> = Text extends `${infer First}${string}` ? First : '';

type StartsWord<Previous extends string, Character extends string, Rest extends string> =
  IsUpperCase<Character> extends false
    ? false
    : IsUpperCase<Previous> extends false
      ? Previous extends Digit
        ? true
        : IsLowerCase<Previous>
      : Rest extends `${'s' | 'v'}${infer AfterNext}`
        ? IsLowerCase<FirstCharacter<AfterNext>>
        : IsLowerCase<FirstCharacter<Rest>>;

type HasOnlySeparators<Text extends string> = Text extends `${Separator}${infer Rest}`
  ? HasOnlySeparators<Rest>
  : Text extends ''
    ? true
    : false;

type ConvertCharacter<
  Character extends string,
  Case extends KeyCase,
  IsFirstInWord,
> = Case extends 'SCREAMING_SNAKE_CASE'
  ? Uppercase<Character>
  : [Case, IsFirstInWord] extends ['PascalCase', true]
    ? Uppercase<Character>
    : Lowercase<Character>;

/** Converts `Text` character by character. `Previous` is `''` until the first character that is not a separator. */
export type ConvertKeyCase<
  Text extends string,
  Case extends KeyCase,
  Previous extends string = '',
  Name extends string = '',
> = Text extends `${infer Character}${infer Rest}`
  ? Character extends Separator
    ? Previous extends ''
      ? ConvertKeyCase<Rest, Case, '', `${Name}${Character}`>
      : HasOnlySeparators<Rest> extends true
        ? `${Name}${Text}`
        : ConvertKeyCase<Rest, Case, Character, `${Name}${WordSeparators[Case]}`>
    : StartsWord<Previous, Character, Rest> extends true
      ? ConvertKeyCase<
          Rest,
          Case,
          Character,
          `${Name}${WordSeparators[Case]}${ConvertCharacter<Character, Case, true>}`
        >
      : ConvertKeyCase<
          Rest,
          Case,
          Character,
          `${Name}${ConvertCharacter<Character, Case, Previous extends '' | Separator ? true : false>}`
        >
  : Name;
