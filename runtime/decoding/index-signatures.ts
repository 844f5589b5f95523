// Decodes the keys that an object type does not declare, for any combination of index signatures.
import { getIndexKeys, setOwnProperty, getSymbolKeys } from '../checks/objects.js';
import type { Expectation } from '../issues/describe-type.js';
import { Failure, hasMaxIssues, addTypeIssue, addUnknownKeyIssue } from '../issues/failure.js';
import type { CoercionMode } from '../coercion/coercion-mode.js';
import type { chargeKeys } from './recursion-checkpoints.js';
import type { Decoder, Fields, Run } from './run.js';

export type IndexSignature = readonly [
  /** `undefined` for the type `never`, under which each key is reported as unknown. */
  decode: Decoder | undefined,
  expectation: Expectation,
  matchesKey?: ((key: string) => boolean) | undefined,
  /** Adds an issue for the first key constraint that `key` violates. */
  checkKey?: ((key: string, failure: Failure | undefined) => Failure | undefined) | undefined,
  /** The decoder in check mode. Required if a key can match several signatures. */
  check?: Decoder | undefined,
];

export interface IndexSignatures {
  readonly declaredKeys: ReadonlySet<string>;
  /** The declared keys that a message may suggest. */
  readonly publicKeys: readonly string[];
  readonly patterns: readonly IndexSignature[];
  /** The signature for a string key that matches no pattern. */
  readonly rest?: IndexSignature | undefined;
  readonly symbols?: IndexSignature | undefined;
  /** Whether the first hole of an array counts as a key. */
  readonly isIndexable?: boolean | undefined;
  /** Present in a recursive type. */
  readonly chargeKeys?: typeof chargeKeys | undefined;
  /** Present if a key can match several patterns. It is injected so that other bundles omit it. */
  readonly decodeIntersection?:
    | ((
        decoders: readonly Decoder[],
        checks: readonly Decoder[],
        value: unknown,
        run: Run,
        depth: number,
        coercionMode: CoercionMode,
      ) => unknown)
    | undefined;
}

/** Returns the first signature that applies to `key`, if any. */
export function findSignature(
  { patterns, rest, symbols }: IndexSignatures,
  key: string | symbol,
): IndexSignature | undefined {
  if (typeof key === 'symbol') return symbols;
  for (const pattern of patterns) if (pattern[2]?.(key)) return pattern;
  return rest;
}

/** Returns all `patterns` that match `key` if there are several. `first` is the first signature that applies to it. */
function findOverlappingPatterns(
  patterns: readonly IndexSignature[],
  first: IndexSignature,
  key: string | symbol,
): IndexSignature[] | undefined {
  let matching: IndexSignature[] | undefined;
  for (let index = patterns.indexOf(first) + 1; index > 0 && index < patterns.length; index++) {
    const pattern = patterns[index] as IndexSignature;
    if (pattern[2]?.(key as string)) (matching ??= [first]).push(pattern);
  }
  return matching;
}

function getDecoders(signatures: readonly IndexSignature[], index: 0 | 4): Decoder[] {
  return signatures.map((signature) => signature[index] as Decoder);
}

/** Decodes the undeclared keys of `source` into `copy`. Returns `previousFailure` with their issues added. */
export function decodeIndexedKeys(
  signatures: IndexSignatures,
  source: Fields,
  copy: object,
  previousFailure: Failure | undefined,
  run: Run,
  depth: number,
  coercionMode: CoercionMode,
): Failure | undefined {
  const { declaredKeys, publicKeys, patterns, symbols, isIndexable, decodeIntersection } = signatures;
  const stringKeys = isIndexable ? getIndexKeys(source) : Object.keys(source);
  signatures.chargeKeys?.(source, run, stringKeys.length);
  let failure = previousFailure;
  for (const key of symbols ? [...stringKeys, ...getSymbolKeys(source)] : stringKeys) {
    const first = declaredKeys.has(key as string) ? undefined : findSignature(signatures, key);
    if (!first) continue;
    const overlapping = decodeIntersection && findOverlappingPatterns(patterns, first, key);
    let isUnknownKey = false;
    for (let index = 0; index < (overlapping?.length ?? 1); index++) {
      const signature = overlapping?.[index] ?? first;
      failure = signature[3]?.(key as string, failure) ?? failure;
      isUnknownKey ||= !signature[0];
    }
    if (isUnknownKey) failure = addUnknownKeyIssue(failure, source, key as string, publicKeys);
    else {
      const result = overlapping
        ? decodeIntersection(
            getDecoders(overlapping, 0),
            getDecoders(overlapping, 4),
            source[key],
            run,
            depth,
            coercionMode,
          )
        : (first[0] as Decoder)(source[key], run, depth, key);
      if (result instanceof Failure) failure = addTypeIssue(failure, undefined, key, result, ...first[1]);
      if (!coercionMode.isChecking && !(coercionMode.isEncoding && result === undefined))
        setOwnProperty(copy, key, result);
    }
    if (hasMaxIssues(failure, run)) break;
  }
  return failure;
}
