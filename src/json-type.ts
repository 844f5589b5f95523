import type { EncodingKey, MarkerArguments } from './markers.js';
import type { SerializedKey } from './key-names.js';

type AnyFunction = (...args: never) => unknown;

/**
 * The serialized form of `T`, which {@link encode} returns. A type cannot see the `codecs` option, so a class maps to
 * the primitive that its `toJSON` returns, or to `unknown` if it has only methods.
 *
 * @typeParam Options - `{ keyCase: 'snake_case' }` or another case renames the keys.
 * @example
 * ```ts
 * import type { Json } from 'guardsmith';
 *
 * const body: Json<{ at: Date; tags: Set<string> }> = { at: '2025-03-01T10:00:00.000Z', tags: [] };
 * ```
 */
export type Json<T, Options = unknown> = unknown extends T
  ? T
  : T extends unknown
    ? IsEncoded<T> extends true
      ? Encoded<T, Options>
      : DefaultJson<T, Options>
    : never;

type IsEncoded<T> = EncodingKey extends keyof T ? (symbol extends keyof T ? false : true) : false;

type Encoded<T, Options> =
  NonNullable<T[EncodingKey & keyof T]> extends MarkerArguments<'EncodeWith', infer Serialize, never, never>
    ? Serialize extends (value: never) => infer Serialized
      ? Json<Serialized, Options>
      : unknown
    : unknown;

type DefaultJson<T, Options> = T extends string | number | boolean | null
  ? T
  : T extends undefined | void | symbol | AnyFunction
    ? never
    : T extends bigint | Date | Uint8Array
      ? string
      : T extends readonly unknown[]
        ? ArrayJson<T, Options>
        : T extends ReadonlyMap<infer Key, infer Value>
          ? Json.OfMap<Key, Value, Options>
          : T extends ReadonlySet<infer Item>
            ? Json.OfArray<Item, Options>
            : T extends { toJSON(): infer Serialized extends string | number | null }
              ? Serialized
              : [keyof T] extends [never]
                ? T
                : HasOnlyMethods<T> extends true
                  ? unknown
                  : Json.OfObject<T, Options>;

/**
 * A mapped tuple is evaluated eagerly, so a tuple that may be recursive, or that has markers, is written as an array.
 */
type ArrayJson<T extends readonly unknown[], Options> = T[number][] extends T
  ? Json.OfArray<T[number], Options>
  : [Extract<T[number], readonly unknown[]> | Exclude<keyof T, keyof unknown[] | `${number}`>] extends [never]
    ? { -readonly [Key in keyof T]: Json<T[Key], Options> }
    : Json.OfArray<T[number], Options>;

type HasOnlyMethods<T> = [
  keyof { [Key in keyof T as Key extends symbol ? never : PropertyPresence<T[Key]> extends 'never' ? never : Key]: 0 },
] extends [never]
  ? true
  : false;

/** Whether a property of type `Member` is present in the JSON. */
type PropertyPresence<Member> = unknown extends Member
  ? 'maybe'
  : [Member] extends [undefined | void | AnyFunction]
    ? 'never'
    : [Extract<Member, undefined | void | AnyFunction>] extends [never]
      ? 'always'
      : 'maybe';

type KeyWithPresence<T, Key extends keyof T, Presence, Options> = Key extends symbol
  ? never
  : (string extends Key ? 'always' : number extends Key ? 'always' : PropertyPresence<T[Key]>) extends Presence
    ? SerializedKey<T, Key, Options>
    : never;

type SerializedProperties<T, Options> = {
  -readonly [Key in keyof T as KeyWithPresence<T, Key, 'always', Options>]: Json<T[Key], Options>;
} & {
  -readonly [Key in keyof T as KeyWithPresence<T, Key, 'maybe', Options>]?: Json<T[Key], Options>;
};

/**
 * Named components of `Json<T>`, which declaration files refer to because they cannot
 * inline a recursive type.
 *
 * @hidden
 */
// eslint-disable-next-line @typescript-eslint/no-namespace -- it holds only types
export declare namespace Json {
  type OfObject<T, Options = unknown> = {
    [Key in keyof SerializedProperties<T, Options>]: SerializedProperties<T, Options>[Key];
  };
  type OfArray<Element, Options = unknown> = Json<Element, Options>[];
  type OfMap<Key, Value, Options = unknown> = [Json<Key, Options>, Json<Value, Options>][];
}
