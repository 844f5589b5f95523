// Checks that the contenders of a row return the same results, before any is timed.
import { inspect, isDeepStrictEqual } from 'node:util';

const REJECTED = 'rejected';

/** Libraries differ on whether an absent optional key is omitted or set to `undefined`. */
function omitUndefined(value) {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (value[Symbol.toStringTag]?.startsWith('Temporal.')) return { [value[Symbol.toStringTag]]: value.toJSON() };
  if (value instanceof File) return { name: value.name, size: value.size, type: value.type };
  if (value instanceof Set) return new Set(omitUndefined([...value]));
  if (value instanceof Map) return new Map(omitUndefined([...value]));
  if (Array.isArray(value)) return value.map(omitUndefined);
  const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return Object.fromEntries(entries.map(([key, inner]) => [key, omitUndefined(inner)]));
}

/** Returns the parsed value in any library's `result`, or `REJECTED`. */
function unwrapResult(result) {
  if (result === false || result.issues || result.success === false) return REJECTED;
  return result.value ?? result.data ?? result.output ?? result;
}

async function getOutcome({ run, getIssuePaths }, input) {
  if (getIssuePaths) return { failures: getIssuePaths(input).sort(), messages: [...run(input)].filter(Boolean).length };
  try {
    return omitUndefined(unwrapResult(await run(input)));
  } catch {
    return REJECTED;
  }
}

const formatOutcome = (outcome) => inspect(outcome, { depth: null, breakLength: Infinity, compact: true });

/** Returns a description of the first input of `row` on which `module` differs from `reference`, or `undefined`. */
export async function findFirstDifference(row, module, reference) {
  for (const [label, input] of row.createInvalidInputs())
    if ((await getOutcome(module, input)) !== REJECTED) return `accepts ${label}`;
  for (const [index, input] of row.createInputs().entries()) {
    const [actual, expected] = await Promise.all([module, reference].map((each) => getOutcome(each, input)));
    if (actual === REJECTED) return `rejects input ${index}`;
    if (!isDeepStrictEqual(actual, expected))
      return `returns ${formatOutcome(actual)} for input ${index}, not ${formatOutcome(expected)}`;
  }
  return undefined;
}
