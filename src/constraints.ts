// The marker type of each constraint in `runtime/graph/keywords.ts`.
import type { FormatName } from '../runtime/graph/constraints.js';
import type { Marker } from './markers.js';

/**
 * A number that is an integer.
 *
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type Integer } from 'guardsmith';
 *
 * isA<number & Integer>(1.5); // => false
 * ```
 */
export type Integer<Message extends string = never> = Marker<'Integer', never, Message>;

/**
 * A number that is neither `NaN` nor infinite.
 *
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type Finite } from 'guardsmith';
 *
 * isA<number & Finite>(NaN); // => false
 * ```
 */
export type Finite<Message extends string = never> = Marker<'Finite', never, Message>;

/**
 * A number or bigint that is at least `Limit`.
 *
 * @typeParam Limit - The inclusive lower bound.
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type Minimum } from 'guardsmith';
 *
 * isA<number & Minimum<0>>(-1); // => false
 * ```
 */
export type Minimum<Limit extends number | bigint, Message extends string = never> = Marker<'Minimum', Limit, Message>;

/**
 * A number or bigint that is at most `Limit`.
 *
 * @typeParam Limit - The inclusive upper bound.
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type Maximum } from 'guardsmith';
 *
 * isA<number & Maximum<100>>(101); // => false
 * ```
 */
export type Maximum<Limit extends number | bigint, Message extends string = never> = Marker<'Maximum', Limit, Message>;

/**
 * A number or bigint that is greater than `Limit`.
 *
 * @typeParam Limit - The exclusive lower bound.
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type ExclusiveMinimum } from 'guardsmith';
 *
 * isA<number & ExclusiveMinimum<0>>(0); // => false
 * ```
 */
export type ExclusiveMinimum<Limit extends number | bigint, Message extends string = never> = Marker<
  'ExclusiveMinimum',
  Limit,
  Message
>;

/**
 * A number or bigint that is less than `Limit`.
 *
 * @typeParam Limit - The exclusive upper bound.
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type ExclusiveMaximum } from 'guardsmith';
 *
 * isA<number & ExclusiveMaximum<360>>(360); // => false
 * ```
 */
export type ExclusiveMaximum<Limit extends number | bigint, Message extends string = never> = Marker<
  'ExclusiveMaximum',
  Limit,
  Message
>;

/**
 * A number that is a multiple of `Step`, in decimal arithmetic.
 *
 * @typeParam Step - The divisor.
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type MultipleOf } from 'guardsmith';
 *
 * isA<number & MultipleOf<0.01>>(19.99); // => true
 * ```
 */
export type MultipleOf<Step extends number, Message extends string = never> = Marker<'MultipleOf', Step, Message>;

/**
 * A string of at least `Limit` code points.
 *
 * @typeParam Limit - The minimum length.
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { parse, type MinLength } from 'guardsmith';
 *
 * parse<string & MinLength<12, 'Use at least 12 characters'>>('short'); // throws Use at least 12 characters
 * ```
 */
export type MinLength<Limit extends number, Message extends string = never> = Marker<'MinLength', Limit, Message>;

/**
 * A string of at most `Limit` code points.
 *
 * @typeParam Limit - The maximum length.
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type MaxLength } from 'guardsmith';
 *
 * isA<string & MaxLength<3>>('four'); // => false
 * ```
 */
export type MaxLength<Limit extends number, Message extends string = never> = Marker<'MaxLength', Limit, Message>;

/**
 * A string that matches a regular expression.
 *
 * @typeParam Source - The regular expression. It is not anchored implicitly.
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type Pattern } from 'guardsmith';
 *
 * isA<string & Pattern<'^\\d{5}$'>>('10115'); // => true
 * ```
 */
export type Pattern<Source extends string, Message extends string = never> = Marker<'Pattern', Source, Message>;

/**
 * A string in a standard format, such as an email address, a UUID or a URL.
 *
 * @typeParam Name - The format's name.
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type Format } from 'guardsmith';
 *
 * isA<string & Format<'email'>>('ada@example.com'); // => true
 * ```
 */
export type Format<Name extends FormatName, Message extends string = never> = Marker<'Format', Name, Message>;

/**
 * An array of at least `Limit` elements.
 *
 * @typeParam Limit - The minimum length.
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type MinItems } from 'guardsmith';
 *
 * isA<string[] & MinItems<1>>([]); // => false
 * ```
 */
export type MinItems<Limit extends number, Message extends string = never> = Marker<'MinItems', Limit, Message>;

/**
 * An array of at most `Limit` elements.
 *
 * @typeParam Limit - The maximum length.
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type MaxItems } from 'guardsmith';
 *
 * isA<string[] & MaxItems<1>>(['a', 'b']); // => false
 * ```
 */
export type MaxItems<Limit extends number, Message extends string = never> = Marker<'MaxItems', Limit, Message>;

/**
 * An array with no duplicate elements. Plain data is compared by value.
 *
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type UniqueItems } from 'guardsmith';
 *
 * isA<{ id: number }[] & UniqueItems>([{ id: 1 }, { id: 1 }]); // => false
 * ```
 */
export type UniqueItems<Message extends string = never> = Marker<'UniqueItems', never, Message>;

/**
 * A `Date` that is not `Invalid Date`.
 *
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type ValidDate } from 'guardsmith';
 *
 * isA<Date & ValidDate>(new Date('soon')); // => false
 * ```
 */
export type ValidDate<Message extends string = never> = Marker<'ValidDate', never, Message>;

/**
 * A `File` or `Blob` of at most `Bytes` bytes.
 *
 * @typeParam Bytes - The maximum size.
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type MaxSize } from 'guardsmith';
 *
 * isA<Blob & MaxSize<3>>(new Blob(['four'])); // => false
 * ```
 */
export type MaxSize<Bytes extends number, Message extends string = never> = Marker<'MaxSize', Bytes, Message>;

/**
 * A `File` or `Blob` with one of the given media types. Only its declared `type` is checked, not its content.
 *
 * @typeParam Types - A union of media types or ranges.
 * @typeParam Message - A custom error message.
 * @example
 * ```ts
 * import { isA, type MediaType } from 'guardsmith';
 *
 * isA<Blob & MediaType<'image/*'>>(new Blob([], { type: 'image/png' })); // => true
 * ```
 */
export type MediaType<Types extends `${string}/${string}`, Message extends string = never> = Marker<
  'MediaType',
  Types,
  Message
>;
