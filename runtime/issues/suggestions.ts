import { MAX_QUOTED_LENGTH, quoteText } from './message-text.js';

/** The maximum number of character comparisons for one call, which take about a millisecond. */
export const SUGGESTION_WORK = 200_000;

export interface WorkBudget {
  work: number;
}

/** Returns the one of `candidates` of which `text` is most likely a misspelling, if any. */
export function findClosestMatch(
  text: unknown,
  candidates: readonly unknown[],
  budget: WorkBudget,
): string | undefined {
  if (typeof text !== 'string' || text.length > MAX_QUOTED_LENGTH) return undefined;
  let closest: string | undefined;
  let minDistance = Infinity;
  for (const candidate of candidates) {
    if (budget.work-- < 0) break;
    if (typeof candidate !== 'string') continue;
    const maxDistance = Math.min(minDistance - 1, candidate.length - 1, Math.max(2, candidate.length / 3));
    if (Math.abs(candidate.length - text.length) > maxDistance) continue;
    budget.work -= candidate.length * text.length;
    const distance = getEditDistance(text.toLowerCase(), candidate.toLowerCase(), maxDistance);
    if (distance <= maxDistance) [closest, minDistance] = [candidate, distance];
  }
  return closest;
}

/** Returns `; did you mean "…"?` for the closest of `candidates`, or `''`. */
export function formatSuggestion(text: unknown, candidates: readonly unknown[]): string {
  const closest = findClosestMatch(text, candidates, { work: SUGGESTION_WORK });
  return closest ? `; did you mean ${quoteText(closest)}?` : '';
}

/** Returns the Levenshtein distance, or any number above `maxDistance` as soon as the distance must exceed it. */
function getEditDistance(source: string, target: string, maxDistance: number): number {
  const row: number[] = [];
  for (let j = 0; j <= target.length; j++) row[j] = j;
  for (let i = 0; i < source.length; i++) {
    let diagonal = i;
    let left = i + 1;
    let rowMinimum = left;
    for (let j = 1; j <= target.length; j++) {
      const above = row[j] as number;
      left = row[j] = Math.min(left + 1, above + 1, diagonal + (source[i] === target[j - 1] ? 0 : 1));
      rowMinimum = Math.min(rowMinimum, left);
      diagonal = above;
    }
    if (rowMinimum > maxDistance) return rowMinimum;
  }
  return row[target.length] as number;
}
