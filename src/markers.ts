import type { RefinementResult } from '../runtime/checks/refinement-result.js';

declare const guardsmithMarker: unique symbol;
declare const nominal: unique symbol;

// Some markers have their own key symbol, with the same name, so that `Input` and `Json` can detect them.
/* eslint-disable @typescript-eslint/no-namespace */
declare namespace defaults {
  const guardsmithMarker: unique symbol;
}
declare namespace conversions {
  const guardsmithMarker: unique symbol;
}
declare namespace names {
  const guardsmithMarker: unique symbol;
}
declare namespace encodings {
  const guardsmithMarker: unique symbol;
}
/* eslint-enable @typescript-eslint/no-namespace */

export type DefaultKey = typeof defaults.guardsmithMarker;
export type ConversionKey = typeof conversions.guardsmithMarker;
export type EncodingKey = typeof encodings.guardsmithMarker;
export type NameKey = typeof names.guardsmithMarker;
export type MarkerKey = typeof guardsmithMarker | DefaultKey | ConversionKey | EncodingKey | NameKey;

/**
 * Carries a marker's arguments to the transformer. It has no members, so `Minimum<0>` and `Minimum<1>` are mutually
 * assignable.
 *
 * @example
 * ```ts
 * import type { MarkerArguments } from 'guardsmith';
 *
 * type MinimumArguments = MarkerArguments<'Minimum', 0, never, never>;
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
export interface MarkerArguments<Name, Argument, Message, Key> {}

/**
 * The base of every marker: an optional property that exists only in the type, so plain values stay assignable.
 *
 * @example
 * ```ts
 * import { isA, type Marker } from 'guardsmith';
 *
 * isA<number & Marker<'Integer'>>(1.5); // => false
 * ```
 */
export interface Marker<Name extends string, Argument = never, Message extends string = never, Key = never> {
  readonly [guardsmithMarker]?: MarkerArguments<Name, Argument, Message, Key>;
}

/**
 * Splits a string into an array during coercion.
 *
 * @typeParam Separator - The separator, or `false` to keep the string as one element.
 * @example
 * ```ts
 * import { parse, type Split } from 'guardsmith';
 *
 * parse<string[] & Split<','>>('a, b', { coerce: true }); // => ['a', 'b']
 * ```
 */
export type Split<Separator extends string | false> = Marker<'Split', Separator>;

/**
 * The value that parsers use for a property that is absent or `undefined`.
 *
 * @typeParam Value - The default, as a literal type.
 * @example
 * ```ts
 * import { parse, type Default } from 'guardsmith';
 *
 * parse<{ port: number & Default<8080> }>({}); // => { port: 8080 }
 * ```
 */
export interface Default<Value> {
  readonly [defaults.guardsmithMarker]?: MarkerArguments<'Default', Value, never, never>;
}

/**
 * The key of a property in serialized input and output. It takes precedence over the `keyCase` option.
 *
 * @typeParam Name - The serialized name, as a string literal type.
 * @example
 * ```ts
 * import { parse, type SerializedName } from 'guardsmith';
 *
 * parse<{ userId: string & SerializedName<'uid'> }>({ uid: '7' }); // => { userId: '7' }
 * ```
 */
export interface SerializedName<Name extends string> {
  readonly [names.guardsmithMarker]?: MarkerArguments<'SerializedName', Name, never, never>;
}

/**
 * A custom refinement, like zod's `.refine()` and `.superRefine()`. The predicate runs once everything that its
 * parameter declares is valid.
 *
 * @typeParam Predicate - The type of a top-level function. It returns `true` or an empty array for a valid value, and
 * otherwise `false`, a message or an array of {@link RefinementIssue}.
 * @typeParam Message - A custom error message.
 * @typeParam Key - On an object type, the property at which the issue is reported.
 * @example
 * ```ts
 * import { parse, type Satisfies } from 'guardsmith';
 *
 * const isEven = (value: number) => value % 2 === 0;
 *
 * parse<number & Satisfies<typeof isEven, 'Must be even'>>(3); // throws Must be even
 * ```
 */
export type Satisfies<
  Predicate extends (value: never, context: never) => RefinementResult,
  Message extends string = never,
  Key extends string = never,
> = Marker<'Satisfies', Predicate, Message, Key>;

/**
 * An async refinement. It requires {@link parseAsync}, {@link tryParseAsync} or Standard Schema.
 *
 * @typeParam Predicate - The type of a top-level function, which resolves to a result as for {@link Satisfies}.
 * @typeParam Message - A custom error message.
 * @typeParam Key - On an object type, the property at which the issue is reported.
 * @example
 * ```ts
 * import type { SatisfiesAsync } from 'guardsmith';
 *
 * const isAvailable = async (name: string) => name !== 'admin';
 *
 * type Username = string & SatisfiesAsync<typeof isAvailable, 'That name is taken'>;
 * ```
 */
export type SatisfiesAsync<
  Predicate extends (value: never, context: never) => PromiseLike<RefinementResult>,
  Message extends string = never,
  Key extends string = never,
> = Marker<'SatisfiesAsync', Predicate, Message, Key>;

/**
 * The value that parsers use for a property that is absent or invalid, like zod's `.catch()`.
 *
 * @typeParam Value - The fallback, as a literal type.
 * @example
 * ```ts
 * import { parse, type Fallback } from 'guardsmith';
 *
 * parse<{ page: number & Fallback<1> }>({ page: 'last' }); // => { page: 1 }
 * ```
 */
export interface Fallback<Value> {
  readonly [defaults.guardsmithMarker]?: MarkerArguments<'Fallback', Value, never, never>;
}

/**
 * Makes parsers trim a string before they check its constraints.
 *
 * @example
 * ```ts
 * import { parse, type Trim } from 'guardsmith';
 *
 * parse<string & Trim>(' Ada '); // => 'Ada'
 * ```
 */
export type Trim = Marker<'Trim'>;

/**
 * Makes parsers convert a string to lower case before they check its constraints. It does not depend on the locale.
 *
 * @example
 * ```ts
 * import { parse, type ToLowerCase } from 'guardsmith';
 *
 * parse<string & ToLowerCase>('Ada@Example.com'); // => 'ada@example.com'
 * ```
 */
export type ToLowerCase = Marker<'ToLowerCase'>;

/**
 * Makes parsers convert a string to upper case before they check its constraints. It does not depend on the locale.
 *
 * @example
 * ```ts
 * import { parse, type ToUpperCase } from 'guardsmith';
 *
 * parse<string & ToUpperCase>('eur'); // => 'EUR'
 * ```
 */
export type ToUpperCase = Marker<'ToUpperCase'>;

/**
 * Makes parsers accept `NaN` and the infinities. {@link stringify} still rejects them, since JSON cannot represent
 * them.
 *
 * @example
 * ```ts
 * import { parse, type AllowNonFinite } from 'guardsmith';
 *
 * parse<number & AllowNonFinite>(Infinity); // => Infinity
 * ```
 */
export type AllowNonFinite = Marker<'AllowNonFinite'>;

/**
 * Names a field in localized error messages, and sets its `title` in JSON Schema.
 *
 * @typeParam Text - The field's display name.
 * @example
 * ```ts
 * import type { Title } from 'guardsmith';
 *
 * interface Signup {
 *   email: string & Title<'Email address'>;
 * }
 * ```
 */
export type Title<Text extends string> = Marker<'Title', Text>;

/**
 * The custom error message for a field that is missing, has the wrong type or cannot be coerced.
 *
 * @typeParam Text - The message.
 * @example
 * ```ts
 * import { parse, type Message } from 'guardsmith';
 *
 * parse<{ plan: ('free' | 'paid') & Message<'Pick a plan'> }>({}); // throws Pick a plan
 * ```
 */
export type Message<Text extends string> = Marker<'Message', Text>;

/**
 * A transform, like zod's `.transform()`. Parsers parse the input as the function's parameter type, call the function,
 * and validate its result. An exception becomes a `conversion` issue.
 *
 * @typeParam Convert - The type of a top-level function.
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { parse, type ParseWith } from 'guardsmith';
 *
 * const fromSeconds = (seconds: number) => new Date(seconds * 1000);
 *
 * parse<Date & ParseWith<typeof fromSeconds>>(60); // => new Date(60_000)
 * ```
 */
export interface ParseWith<Convert extends (value: never, context: never) => unknown, Message extends string = never> {
  readonly [conversions.guardsmithMarker]?: MarkerArguments<'ParseWith', Convert, Message, never>;
}

/**
 * A custom serializer for {@link encode} and {@link stringify}. {@link ParseWith} provides the inverse.
 *
 * @typeParam Write - The type of a top-level function that returns the serialized form.
 * @example
 * ```ts
 * import { stringify, type EncodeWith } from 'guardsmith';
 *
 * const toSeconds = (date: Date) => date.getTime() / 1000;
 *
 * stringify<Date & EncodeWith<typeof toSeconds>>(new Date(60_000)); // => '60'
 * ```
 */
export interface EncodeWith<Write extends (value: never) => unknown> {
  readonly [encodings.guardsmithMarker]?: MarkerArguments<'EncodeWith', Write, never, never>;
}

/**
 * An instance of a class, checked with `instanceof` instead of structurally.
 *
 * @typeParam Class - The type of a top-level class's constructor.
 * @example
 * ```ts
 * import { isA, type InstanceOf } from 'guardsmith';
 *
 * class Money {
 *   cents = 0;
 * }
 *
 * isA<InstanceOf<typeof Money>>({ cents: 0 }); // => false
 * ```
 */
export type InstanceOf<Class extends { readonly prototype: object }> = Class['prototype'] & Marker<'InstanceOf', Class>;

/**
 * The public data properties of a class, as after a JSON round trip.
 *
 * @typeParam Class - The instance type.
 * @example
 * ```ts
 * import { isA, type PropsOf } from 'guardsmith';
 *
 * class Money {
 *   cents = 0;
 *   format() {}
 * }
 *
 * isA<PropsOf<Money>>({ cents: 250 }); // => true
 * ```
 */
export type PropsOf<Class> = { [Key in keyof Class as IsMethod<Class[Key]> extends true ? never : Key]: Class[Key] };

/** `any` and `never` are assignable to function types, so they are excluded first. */
type IsMethod<Member> = 0 extends 1 & Member
  ? false
  : [NonNullable<Member>] extends [never]
    ? false
    : [NonNullable<Member>] extends [(...args: never) => unknown]
      ? true
      : false;

/**
 * The type-level brand of {@link Nominal}. It does not exist at run time.
 *
 * @example
 * ```ts
 * import type { NominalMark } from 'guardsmith';
 *
 * type UserId = string & NominalMark<'UserId'>;
 * ```
 */
export interface NominalMark<Name extends string> {
  readonly [nominal]: { readonly [Key in Name]: true };
}

/**
 * A branded type, which only validation or a cast can produce.
 *
 * @typeParam T - The type that is validated.
 * @typeParam Name - The brand.
 * @example
 * ```ts
 * import { parse, type Nominal } from 'guardsmith';
 *
 * type UserId = Nominal<number, 'UserId'>;
 *
 * const id: UserId = parse<UserId>(7);
 * ```
 */
export type Nominal<T, Name extends string> = T extends null | undefined ? T : T & NominalMark<Name>;
