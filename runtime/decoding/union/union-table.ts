// The run-time table of a union's members, and the selection of candidates for a value.
import { isDictionary, isObject, hasObjectConstructor } from '../../checks/objects.js';
import { Kind } from '../../graph/value-kinds.js';
import { Failure } from '../../issues/failure.js';
import { hasEntries } from '../../coercion/entries.js';
import { isBlank } from '../../coercion/flat-input.js';
import type { CoercionMode } from '../../coercion/coercion-mode.js';
import { readLiterals } from '../leaf-conversions.js';
import type { Decoder, Fields } from '../run.js';
import { readSource, type SourceType } from '../property-source.js';

export const IS_ARRAY_MEMBER = 1;
export const IS_OBJECT_TYPE = 2;
export const ACCEPTS_INSTANCES = 4;
export const HAS_TRANSFORM = 8;

/** The metadata of a non-literal member, in the compact form that generated code contains. */
export type MemberMetadata = readonly [
  flags: number,
  kinds: number,
  acceptedKinds: number,
  requiredKeys?: readonly string[],
  otherKeys?: readonly string[],
  tags?: readonly (readonly unknown[] | undefined)[],
];

export interface UnionMember {
  readonly decode: Decoder;
  /** The decoder in check mode. */
  readonly check: Decoder;
  /** Like `check`, for the input. It differs if the input has serialized names. */
  readonly checkInput: Decoder;
  /** The kinds of value that it accepts with no conversion. */
  readonly kinds: number;
  /** `kinds`, plus the kinds that a possible coercion mode converts for it. */
  readonly acceptedKinds: number;
  /** The keys without which it cannot decode an object. */
  readonly requiredKeys: readonly string[];
  readonly declaredKeys: readonly string[];
  /** For each of the union's `discriminantKeys`, the values that it accepts there, if they are literals. */
  readonly tags: readonly (readonly unknown[] | undefined)[];
  readonly isArray: boolean;
  readonly isObjectType: boolean;
  /** Whether it may accept an entry list such as a `FormData` as an instance, instead of as fields. */
  readonly acceptsInstances: boolean;
  /** Whether `ParseWith` runs first, so that the input's tags and keys exclude nothing. */
  readonly hasTransform: boolean;
}

export type UnionMetadata = readonly [
  expected: string,
  literals: readonly unknown[],
  members: readonly MemberMetadata[],
  discriminantKeys: readonly string[],
  isRecursive: boolean,
  nestingMetadata?: SourceType[2] | undefined,
  fieldMetadata?: SourceType[3],
];

export interface UnionTable {
  readonly expected: string;
  readonly literals: readonly unknown[];
  readonly members: readonly UnionMember[];
  readonly discriminantKeys: readonly string[];
  /** For each of `discriminantKeys`, the values that any member accepts there. */
  readonly allTags: readonly (readonly unknown[])[];
  readonly isRecursive: boolean;
  readonly sourceType: SourceType | undefined;
}

export function createUnionTable(
  metadata: UnionMetadata,
  decoders: readonly Decoder[],
  checks = decoders,
  inputChecks = checks,
): UnionTable {
  const [expected, literals, memberMetadata, discriminantKeys, isRecursive, nestingMetadata, fieldMetadata] = metadata;
  const members = memberMetadata.map(
    ([flags, kinds, acceptedKinds, requiredKeys = [], otherKeys = [], tags = []], index) => ({
      decode: decoders[index] as Decoder,
      check: checks[index] as Decoder,
      checkInput: inputChecks[index] as Decoder,
      kinds,
      acceptedKinds,
      requiredKeys,
      declaredKeys: [...requiredKeys, ...otherKeys],
      tags,
      isArray: Boolean(flags & IS_ARRAY_MEMBER),
      isObjectType: Boolean(flags & IS_OBJECT_TYPE),
      acceptsInstances: Boolean(flags & ACCEPTS_INSTANCES),
      hasTransform: Boolean(flags & HAS_TRANSFORM),
    }),
  );
  const allTags = discriminantKeys.map((_, index) => [...new Set(members.flatMap(({ tags }) => tags[index] ?? []))]);
  return {
    expected,
    literals,
    members,
    discriminantKeys,
    allTags,
    isRecursive,
    sourceType: nestingMetadata && [isObject, isObject, nestingMetadata, fieldMetadata],
  };
}

/** Returns the one bit of `Kind` that `value` has. */
export function getKind(value: unknown): number {
  const type = typeof value;
  if (type !== 'object') return Kind[type];
  return value === null
    ? Kind.null
    : Array.isArray(value)
      ? Kind.array
      : isDictionary(value)
        ? Kind.dictionary
        : Kind.otherObject;
}

export function readUnionSource({ sourceType }: UnionTable, value: object, coercionMode: CoercionMode): unknown {
  if (!sourceType || coercionMode.isChecking || coercionMode.isEncoding) return value;
  const isConverted =
    (!hasObjectConstructor(value) && hasEntries(value)) || (coercionMode.isFlat && isDictionary(value));
  const source = isConverted ? readSource(value, sourceType, coercionMode) : value;
  return source instanceof Failure ? value : source;
}

/** Returns the tag at `keyIndex` of `source`, followed by the values that it can be converted to. */
export function readTag(union: UnionTable, source: Fields, keyIndex: number, coercionMode: CoercionMode): unknown[] {
  const tag = source[union.discriminantKeys[keyIndex] as string];
  const mayBeAbsent = coercionMode.isFlat ? isBlank(tag) : coercionMode.nullMayBeAbsent && tag === null;
  const allTags = union.allTags[keyIndex] as unknown[];
  const mayConvert =
    coercionMode.isFlat ?? (coercionMode.readers.bigint && allTags.some((literal) => typeof literal === 'bigint'));
  const conversions = mayConvert ? readLiterals(tag, allTags, coercionMode) : [];
  return [tag, ...conversions, ...(mayBeAbsent ? [undefined] : [])];
}

/** Returns the members that the kind, the tags and the keys of `value` do not exclude. */
export function findCandidates(
  union: UnionTable,
  value: unknown,
  source: unknown,
  coercionMode: CoercionMode,
): UnionMember[] {
  const kind = getKind(value);
  const members = union.members.filter(({ acceptedKinds }) => acceptedKinds & kind);
  if (members.length < 2 || !isObject(source)) return members;
  const tagValues: unknown[][] = [];
  const hasTag = (tags: readonly unknown[] | undefined, keyIndex: number): boolean =>
    !tags ||
    (tagValues[keyIndex] ??= readTag(union, source as Fields, keyIndex, coercionMode)).some((tag) =>
      tags.includes(tag),
    );
  // Reshaping may supply any key, but only for a member that declares it.
  const hasKey = (key: string): boolean => key in source || coercionMode.reshape !== undefined;
  return members.filter(
    (member) =>
      member.hasTransform ||
      (member.acceptsInstances && source !== value) ||
      (member.tags.every(hasTag) && member.requiredKeys.every(hasKey)),
  );
}
