import { getMemoRow, type MemoTable } from './memo-table.js';

/** The approximate amount of work between two samples. */
const STRIDE = 512;

/**
 * Records that `value` is being processed under `key`, at the given `cost`. Returns the amount of work until the next
 * sample, or -1 if values recur so often that plain recursion might not terminate. With `isStrict`, any repeat returns -1.
 */
export type RepeatDetector = (key: unknown, value: unknown, cost: number, isStrict: boolean) => number;

/** Work on new values adds credit and work on repeated values consumes it, so the total work is linear. */
export function createRepeatDetector(): RepeatDetector {
  const samples: MemoTable<number> = new Map();
  let credit = STRIDE * 64;
  let seed = 1;
  return (key, value, cost, isStrict) => {
    const row = getMemoRow(samples, key);
    const sampleCount = row.get(value) || 0;
    row.set(value, sampleCount + 1);
    // Many values that are seen twice indicate heavy sharing. One value that is seen often, such as a shared leaf, does not.
    credit += (STRIDE + cost) * (sampleCount > 1 ? -0.25 : sampleCount ? -32 : 1);
    if (sampleCount && (!(credit >= 0) || isStrict)) return -1;
    // The stride is randomized, since a constant one could traverse a long cycle hundreds of times before sampling a
    // value twice.
    seed = (seed * 75) % 65537;
    return STRIDE / 2 + (seed % STRIDE);
  };
}
