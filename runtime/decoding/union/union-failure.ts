// Reports a value that matches no member of a union, using the issues of the closest members.
import { isObject } from '../../checks/objects.js';
import { Kind } from '../../graph/value-kinds.js';
import { getLiteralExpectation } from '../../issues/describe-type.js';
import { Failure, addFailureEntry, addTypeIssue } from '../../issues/failure.js';
import type { CoercionMode } from '../../coercion/coercion-mode.js';
import { findNearestFailure, filterByBestScore } from './nearest-failure.js';
import type { Fields } from '../run.js';
import { decodeAsMembers, type UnionAttempt } from './union-attempt.js';
import { getKind, readTag, type UnionMember, type UnionTable } from './union-table.js';

export interface Selection {
  /** One member, several that tie, or none. */
  readonly members: readonly UnionMember[];
  /** Set if the value has a tag that no member has. */
  readonly unknownTag?: { readonly key: string; readonly allowed: readonly unknown[] };
}

/** Selects members by the kind of `source`, then by its tags, then by the number of their declared keys that it has. */
export function selectMembers(union: UnionTable, source: unknown, coercionMode: CoercionMode): Selection {
  const kind = getKind(source);
  // An object type also accepts an array or a `Date`, but a member for exactly that kind is the more likely one.
  const isExactKind = ({ isObjectType, kinds }: UnionMember): number =>
    +(!isObjectType || kind === Kind.dictionary || kinds === kind);
  let members = filterByBestScore(
    union.members.filter(({ kinds }) => kinds & kind),
    isExactKind,
  );
  if (!isObject(source)) return { members };

  const countKeys = ({ declaredKeys }: UnionMember): number => declaredKeys.filter((key) => key in source).length;
  const getMostKeys = (subset: readonly UnionMember[]): number =>
    subset.reduce((most, member) => Math.max(most, countKeys(member)), -1);
  for (const [keyIndex, key] of union.discriminantKeys.entries()) {
    if (members.length < 2) break;
    const tagged = members.filter(({ tags }) => tags[keyIndex]);
    const untagged = members.filter(({ tags }) => !tags[keyIndex]);
    const allowed = [...new Set(tagged.flatMap(({ tags }) => tags[keyIndex]))];
    const tagValues = readTag(union, source as Fields, keyIndex, coercionMode).filter((tag) => allowed.includes(tag));
    const selected = tagged.filter(({ tags }) => tagValues.length > 0 && tags[keyIndex]?.includes(tagValues[0]));
    // An absent tag is no evidence against a member that has no such tag.
    if (selected.length > 0) members = tagValues[0] === undefined ? [...selected, ...untagged] : selected;
    else if (tagged.length < 2) continue;
    else if (getMostKeys(untagged) > getMostKeys(tagged)) members = untagged;
    else return { members: [], unknownTag: { key, allowed: allowed.sort() } };
  }
  return { members: members.length < 2 ? members : filterByBestScore(members, countKeys) };
}

export function explainUnionFailure(attempt: UnionAttempt): unknown {
  const { union, value, source, coercionMode, results } = attempt;
  const { members, unknownTag } = selectMembers(union, source, coercionMode);
  if (unknownTag) {
    const { key, allowed } = unknownTag;
    return addTypeIssue(undefined, source as object, key, (source as Fields)[key], ...getLiteralExpectation(allowed));
  }
  // `matchesType` needs only a boolean result.
  if (attempt.run.discardsIssues) return new Failure(value);
  return decodeAsMembers(attempt, members, () => {
    const failures = members.map((member) => results[attempt.members.indexOf(member)]);
    if (!failures.every((failure) => failure instanceof Failure))
      return failures.find((result) => !(result instanceof Failure));
    const nearestFailure = failures.length > 0 ? findNearestFailure(failures) : undefined;
    if (nearestFailure?.count) return nearestFailure;
    if (failures.some(({ count }) => count > 0))
      return addFailureEntry(undefined, { segment: undefined, code: 'union', expected: union.expected, value });
    const informative =
      nearestFailure && isInformative(nearestFailure, value) ? nearestFailure : failures.find(({ message }) => message);
    return informative ?? findConversionFailure(attempt, members) ?? new Failure(value);
  });
}

function isInformative({ count, detail, value }: Failure, input: unknown): boolean {
  return count > 0 || detail !== undefined || !Object.is(value, input);
}

/**
 * Returns the failure of a conversion, which is more informative than a type mismatch for a value of no member's kind.
 */
function findConversionFailure(
  { union, value, members, results }: UnionAttempt,
  selected: readonly UnionMember[],
): unknown {
  return results.find((result, index) => {
    const member = members[index] as UnionMember;
    // If there are other members, an array is an unlikely target for a single object or number.
    const isLikely = !member.isArray || typeof value === 'string' || Array.isArray(value) || union.members.length === 1;
    return !selected.includes(member) && isLikely && isInformative(result as Failure, value);
  });
}
