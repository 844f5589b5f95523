import type { Conversion, Node } from '../graph/nodes.js';
import type { CoercionMode } from './coercion-mode.js';

/**
 * Converts between a class `T` and its serialized form. The `codecs` option registers one for a whole project.
 *
 * @example
 * ```ts
 * import { encode, type Codec } from 'guardsmith';
 *
 * class Money {
 *   constructor(readonly cents: number) {}
 * }
 *
 * export const money: Codec<Money, number> = {
 *   is: (value) => value instanceof Money,
 *   decode: (cents) => new Money(cents),
 *   encode: (value) => value.cents,
 * };
 * ```
 */
export interface Codec<T, Serialized> {
  /** Tests whether `value` is a `T`. Every guard for `T` calls it. */
  readonly is: (this: void, value: unknown) => boolean;
  /** Receives only values that match `Serialized`. If it throws, the issue has the code `conversion`. */
  readonly decode: (this: void, serialized: Serialized) => T;
  readonly encode: (this: void, value: T) => Serialized;
}

/** Returns the codec of `node`, unless `mode` converts nothing. */
export function getActiveCodec(node: Node, mode: CoercionMode): Conversion | undefined {
  return node.kind === 'predicate' && mode.name !== 'plain' && mode.name !== 'temporal' && !mode.isChecking
    ? node.codec
    : undefined;
}
