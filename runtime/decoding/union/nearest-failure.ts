// Selects which member's failure to report when tags, kinds and keys do not identify one member.
import { getAt } from '../../graph/traversal.js';
import { addFailureEntry, type IssueData, type Failure, type FailureEntry } from '../../issues/failure.js';
import { getDirectEntries } from '../../issues/valid-fields.js';
import { truncateText } from '../../issues/message-text.js';

/**
 * The maximum depth to which failures are compared. An unbounded comparison at each level would take quadratic time.
 */
const MAX_LEVELS = 32;

/**
 * Returns the one of `failures` that matched most of the value. For a tie, returns their issues at common paths, or
 * `undefined` if there are none.
 */
export function findNearestFailure(failures: readonly Failure[], level = 0): Failure | undefined {
  const furthest = filterByDepth(filterByBestScore([...new Set(failures)], measureBreadth));
  if (furthest.length === 1 || level === MAX_LEVELS) return furthest[0];

  const entryLists = furthest.map(getEntries);
  let common: Failure | undefined;
  for (const segment of new Set(getAt(entryLists, 0).map((entry) => entry.segment))) {
    const entriesByMember = entryLists.map((entries) => entries.filter((entry) => entry.segment === segment));
    if (entriesByMember.some(({ length }) => length === 0)) continue;
    for (const entry of combineEntries(segment, entriesByMember, level)) common = addFailureEntry(common, entry);
  }
  // In a recursive union each member has its own failure for a shared child. Reusing one of them makes the failures of
  // the level above identical, so that its comparison ends there and not at `MAX_LEVELS`.
  return level > 0 && common && areEntriesEqual(common.entries, getAt(entryLists, 0)) ? furthest[0] : common;
}

function areEntriesEqual(left: readonly FailureEntry[], right: readonly FailureEntry[]): boolean {
  const isEqual = (entry: FailureEntry, index: number): boolean => {
    const other = getAt(right, index);
    return (
      entry.segment === other.segment &&
      (entry.child || other.child
        ? entry.child === other.child
        : entry.code === other.code && entry.expected === other.expected && entry.message === other.message)
    );
  };
  return left.length === right.length && left.every(isEqual);
}

/**
 * Returns the entries of `failure`, with each property's constraint issues nested under that property. Generated code
 * records them directly on the object.
 */
function getEntries(failure: Failure): FailureEntry[] {
  const entries: FailureEntry[] = [];
  let group: { segment: PropertyKey; child: Failure } | undefined;
  for (const entry of getDirectEntries(failure)) {
    if (entry.child || entry.segment === undefined || entry.code !== 'constraint') entries.push(entry);
    else if (group?.segment === entry.segment) addFailureEntry(group.child, { ...entry, segment: undefined });
    else
      entries.push(
        (group = { segment: entry.segment, child: addFailureEntry(undefined, { ...entry, segment: undefined }) }),
      );
  }
  return entries;
}

/** Returns the entries to report at the path `segment`, at which every member has an issue. */
function combineEntries(
  segment: PropertyKey | undefined,
  entriesByMember: readonly FailureEntry[][],
  level: number,
): readonly FailureEntry[] {
  const children = entriesByMember.flatMap(([entry]) => entry?.child ?? []);
  const child = children.length > 0 ? findNearestFailure(children, level + 1) : undefined;
  if (child) return [{ segment, child }];
  const ownEntries =
    children.length > 0
      ? children.flatMap(getEntries).filter((entry) => entry.segment === undefined)
      : entriesByMember.flat();
  const issues = ownEntries.filter((entry): entry is IssueData => !entry.child);
  const customIssue = issues.find(({ message }) => message !== undefined);
  if (customIssue) return [{ ...customIssue, segment }];
  const [first] = issues;
  const expected = [...new Set(issues.map((issue) => issue.expected))];
  if (first && expected.length === 1) return [{ ...first, segment }];
  // The caller reports an issue on the union's own value, using the union's name.
  if (segment === undefined) return [];
  if (!first) return [{ segment, code: 'union', expected: 'one of several types', value: {} }];
  const hasOneCode = first.code !== 'constraint' && issues.every(({ code }) => code === first.code);
  return [
    {
      segment,
      code: hasOneCode ? first.code : 'union',
      expected: truncateText(expected.join(' | '), 100),
      value: first.value,
      allowed: issues.flatMap((issue) => issue.allowed ?? []),
      detail: hasOneCode ? first.detail : undefined,
    },
  ];
}

export function filterByBestScore<Item>(items: readonly Item[], getScore: (item: Item) => number): Item[] {
  const scores = items.map(getScore);
  const bestScore = scores.reduce((best, score) => Math.max(best, score), -Infinity);
  return items.filter((_, index) => scores[index] === bestScore);
}

/**
 * Scores how much of the value was valid: highest for a constraint violation, then by the index of the first invalid
 * element or the fewest invalid keys.
 */
function measureBreadth(failure: Failure): number {
  const entries = getDirectEntries(failure);
  const [first] = entries;
  if (!first || first.segment === undefined) return first ? Infinity : -Infinity;
  if (entries.every(({ isRefinement }) => isRefinement)) return Infinity;
  if (typeof first.segment === 'number') return first.segment;
  return -new Set(entries.filter((entry) => entry.child ?? entry.code !== 'missing').map(({ segment }) => segment))
    .size;
}

/** Returns those of `failures` whose first nested issue is deepest. It stops at a child that all of them share. */
function filterByDepth(failures: readonly Failure[]): Failure[] {
  let deepest = failures.map((root) => ({ root, current: root }));
  for (let depth = 0; depth < MAX_LEVELS && deepest.some(({ current }) => current !== deepest[0]?.current); depth++) {
    const deeper = deepest.flatMap(({ root, current }) => {
      const child = getEntries(current).find((entry) => entry.child)?.child;
      return child ? { root, current: child } : [];
    });
    if (deeper.length === 0) break;
    deepest = deeper;
  }
  return deepest.map(({ root }) => root);
}
