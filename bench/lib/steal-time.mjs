// A virtual machine shares its cores. While the hypervisor steals CPU time, timings grow and ratios vary.
import { existsSync, readFileSync } from 'node:fs';

const MAX_STEAL_FRACTION = 0.03;
const MAX_ATTEMPTS = 4;

/** The remaining time budget for retries. Without it, a run on a busy host would take four times as long. */
let retryBudgetMilliseconds = 45_000;

/** Returns the cumulative clock ticks. Only Linux reports steal time; elsewhere it is 0. */
function readTicks() {
  if (!existsSync('/proc/stat')) return { worked: 0, stolen: 0 };
  const [, user, nice, system, , , , , stolen] = readFileSync('/proc/stat', 'utf8').split(/\s+/, 9).map(Number);
  return { worked: user + nice + system, stolen };
}

/**
 * Retries `measure` while its steal time is high, and returns the result with the least. The choice does not depend on
 * the result.
 */
export async function retryOnStealTime(measure) {
  let best = { fraction: Infinity };
  for (
    let attempt = 0;
    attempt < (retryBudgetMilliseconds > 0 ? MAX_ATTEMPTS : 1) && best.fraction > MAX_STEAL_FRACTION;
    attempt++
  ) {
    const start = performance.now();
    const before = readTicks();
    const result = await measure();
    const after = readTicks();
    if (attempt > 0) retryBudgetMilliseconds -= performance.now() - start;
    const stolen = after.stolen - before.stolen;
    const fraction = stolen && stolen / (stolen + after.worked - before.worked);
    if (fraction < best.fraction) best = { fraction, result };
  }
  if (best.fraction > MAX_STEAL_FRACTION)
    console.error(`Disturbed: the host took ${Math.round(best.fraction * 100)}% of the time.`);
  return best.result;
}
