// `Input<T>` and `Patch<T>`, which are derived from a validated type.
import type { TemporalValue } from '../runtime/checks/temporal.js';
import type { Json } from './json-type.js';
import type { ConversionKey, DefaultKey, MarkerArguments, MarkerKey } from './markers.js';
import type { SerializedKey } from './key-names.js';

type Primitive = string | number | bigint | boolean | symbol | null | undefined;
type AnyFunction = (...args: never) => unknown;
type Opaque = Date | TemporalValue | RegExp | ArrayBufferView | AnyFunction;

/**
 * The input that {@link parse} accepts for `T` without coercion, like zod's `z.input`. Properties with a
 * {@link Default} are optional, a {@link ParseWith} adds its parameter type, and brands are removed. A `@default` tag
 * is not visible to it.
 *
 * @typeParam T - The parsed type.
 * @typeParam Options - `{ coerce: 'json' }` also accepts the serialized forms, such as a string for a `bigint`.
 * `{ keyCase: 'snake_case' }` or another case renames the keys.
 * @example
 * ```ts
 * import type { Default, Input } from 'guardsmith';
 *
 * const server: Input<{ host: string; port: number & Default<80> }> = { host: 'localhost' };
 * ```
 */
export type Input<T, Options = unknown> = unknown extends T
  ? T
  : T extends unknown
    ? | DirectInput<T, Options>
      | TransformInput<T, Options>
      | (Options extends JsonCoercion ? SerializedInput<T, Options> : never)
    : never;

/** The options under which a parser accepts serialized forms. */
interface JsonCoercion {
  readonly coerce: 'json';
}

/** The serialized form of `T` itself. `DirectInput` covers those of its elements and properties. */
type SerializedInput<T, Options> = T extends bigint
  ? string | number
  : T extends Primitive | readonly unknown[]
    ? never
    : T extends ReadonlyMap<infer Key, infer Value>
      ? Input.OfEntries<Key, Value, Options>
      : T extends ReadonlySet<infer Item>
        ? Input.OfArray<Item, Options>
        : IsInstance<T> extends true
          ? Json<T, Options>
          : never;

/**
 * The parameter type of the transform on `T`. With several transforms the compiler cannot determine the first, so it is
 * `unknown`.
 */
type TransformInput<T, Options> = ConversionKey extends keyof T
  ? symbol extends keyof T
    ? never
    : NonNullable<T[ConversionKey & keyof T]> extends MarkerArguments<'ParseWith', infer Convert, string, never>
      ? Convert extends (value: infer Parameter, context: never) => unknown
        ? Parameter extends object
          ? Input<Parameter, Options>
          : Parameter | (Options extends JsonCoercion ? Json<Parameter> : never)
        : unknown
      : unknown
  : never;

type DirectInput<T, Options> = T extends Primitive
  ? PrimitiveInput<T>
  : T extends Opaque
    ? T extends Date
      ? Date
      : T
    : T extends readonly unknown[]
      ? ArrayInput<T, Options>
      : T extends ReadonlyMap<infer Key, infer Value>
        ? Input.OfMap<Key, Value, Options>
        : T extends ReadonlySet<infer Item>
          ? Input.OfSet<Item, Options>
          : [keyof T] extends [never]
            ? T
            : Input.OfObject<T, Options> | InstanceInput<T, Options>;

/** `keyCase` does not apply to a built-in or a value class, which a type cannot tell from another type with methods. */
type InstanceInput<T, Options> = Options extends { readonly keyCase: string }
  ? IsInstance<T> extends true
    ? T
    : never
  : never;

type PrimitiveInput<T> = T extends string
  ? Unbranded<T, string> | EnumString<T>
  : T extends number
    ? Unbranded<T, number>
    : T extends bigint
      ? Unbranded<T, bigint>
      : T extends boolean
        ? Unbranded<T, boolean>
        : T;

type Unbranded<T, Base> = [Exclude<keyof T, keyof Base | MarkerKey>] extends [never] ? T : Base;

/** The string value of an enum member. */
type EnumString<T extends string> = [keyof T & MarkerKey] extends [never] ? `${T}` : never;

/**
 * A mapped tuple is evaluated eagerly, so a tuple that may be recursive, or that has markers, is written as an object
 * type.
 */
type ArrayInput<T extends readonly unknown[], Options> = T[number][] extends T
  ? Input.OfArray<T[number], Options>
  : [Extract<T[number], readonly unknown[]> | Exclude<keyof T, keyof unknown[] | `${number}`>] extends [never]
    ? { readonly [Key in keyof T]: Input<T[Key], Options> }
    : Input.OfTuple<T, Options>;

/**
 * Named components of `Input<T, Options>`, which declaration files refer to because they cannot
 * inline a recursive type.
 *
 * @hidden
 */
// eslint-disable-next-line @typescript-eslint/no-namespace -- it holds only types
export declare namespace Input {
  /** A symbol key is optional, since it may be a brand that no value has. */
  type OfObject<T, Options> = {
    [
      Key in keyof T as Key extends symbol
        ? never
        : IsOmittable<T[Key], Options> extends true
          ? never
          : SerializedKey<T, Key, Options>
    ]: Input<T[Key], Options>;
  } & {
    [
      Key in keyof T as Key extends MarkerKey
        ? never
        : Key extends symbol
          ? Key
          : IsOmittable<T[Key], Options> extends true
            ? SerializedKey<T, Key, Options>
            : never
    ]?: Input<T[Key], Options> | undefined;
  };

  type OfArray<Element, Options> = readonly Input<Element, Options>[];
  type OfTuple<T extends readonly unknown[], Options> = readonly Input<T[number], Options>[] & {
    readonly [Key in keyof T as Key extends `${number}` | 'length' ? Key : never]: Input<T[Key], Options>;
  };
  type OfMap<Key, Value, Options> = ReadonlyMap<Input<Key, Options>, Input<Value, Options>>;
  type OfEntries<Key, Value, Options> = readonly (readonly [Input<Key, Options>, Input<Value, Options>])[];
  type OfSet<Element, Options> = ReadonlySet<Input<Element, Options>>;
}

/** Whether the input may omit a property of type `Member`. JSON omits every `undefined` property. */
type IsOmittable<Member, Options> = [Options, undefined] extends [JsonCoercion, Member] ? true : HasDefault<Member>;

type HasDefault<Member> = 0 extends 1 & Member
  ? false
  : true extends (Member extends unknown ? (DefaultKey extends keyof Member ? true : false) : never)
    ? true
    : false;

/**
 * A deep partial of `T`, in which no defaults apply. Types with markers, arrays, built-ins and nested objects with
 * methods stay whole.
 *
 * @example
 * ```ts
 * import { parse, type Default, type Patch } from 'guardsmith';
 *
 * parse<Patch<{ access: { isPublic: boolean & Default<false> } }>>({ access: {} }); // => { access: {} }
 * ```
 */
export type Patch<T> = T extends
  Primitive | Opaque | readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
  ? T
  : [keyof T] extends [never]
    ? T
    : [keyof T & MarkerKey] extends [never]
      ? Patch.OfObject<T>
      : T;

/**
 * A named component of `Patch<T>`, which declaration files refer to because they cannot
 * inline a recursive type.
 *
 * @hidden
 */
// eslint-disable-next-line @typescript-eslint/no-namespace -- it holds only types
export declare namespace Patch {
  type OfObject<T> = { [Key in keyof T]?: PropertyPatch<T[Key]> };
}

type PropertyPatch<T> = T extends object ? (IsInstance<T> extends true ? T : Patch<T>) : T;

/** Whether `T` has a method or is an error, which holds for every built-in class. */
type IsInstance<T> = true extends
  | {
      [Key in keyof T]: 0 extends 1 & T[Key]
        ? false
        : [T[Key]] extends [never]
          ? false
          : [T[Key]] extends [AnyFunction]
            ? true
            : false;
    }[keyof T]
  | (T extends Error ? ('stack' extends keyof T ? true : false) : false)
  ? true
  : false;
