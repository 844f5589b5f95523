// Each contender runs in its own process. They alternate in short time slices, so a change in load affects all equally.
import { runWithWorkers } from './processes.mjs';
import { retryOnStealTime } from './steal-time.mjs';
import { rotateOrder, computeMedian } from './statistics.mjs';

// Several launches, because the engine optimizes each process differently, and each is scheduled on a different core.
const FULL = { launches: 3, rounds: 9, slice: 10 };
// A quick run may share the machine, so it measures CPU time.
const QUICK = { launches: 1, rounds: 11, slice: 15, usesCpuTime: true };

/** A peer that is this many times slower than the fastest one determines no ratio, so it is launched only once. */
const MAX_SLOWDOWN = 1.5;

// Hundreds of generated functions take seconds to optimize, and a large input needs time to refill the CPU caches.
const createSlice = (isLarge, milliseconds) => ({
  milliseconds: milliseconds * (isLarge ? 8 : 1),
  waitsForIdle: isLarge,
});

/** Runs `worker` for `warmUpMilliseconds`, and then until its time stops decreasing. */
async function warmUp(worker, { isLarge, warmUpMilliseconds }, usesCpuTime) {
  if (warmUpMilliseconds) await worker.request({ milliseconds: warmUpMilliseconds, waitsForIdle: true, usesCpuTime });
  let best = Infinity;
  for (let slices = 0, steady = 0; steady < (isLarge ? 8 : 3) && slices < 30; slices++) {
    const time = await worker.request({ ...createSlice(isLarge, 25), usesCpuTime });
    steady = time < best * 0.97 ? 0 : steady + 1;
    best = Math.min(best, time);
  }
}

/** Starts a new process for each contender, and returns its time in each round. */
function launchContenders(comparison, { rounds, slice, usesCpuTime }) {
  const { worker, contenders, createJob, isLarge } = comparison;
  return runWithWorkers(worker, contenders, createJob, async (workers) => {
    // Wait until all workers have loaded, so that loading does not disturb a warm-up.
    await Promise.all(workers.map(({ request }) => request({ milliseconds: 1 })));
    for (const worker of workers) await warmUp(worker, comparison, usesCpuTime);
    const samples = Object.fromEntries(contenders.map((name) => [name, []]));
    for (let round = 0; round < rounds; round++) {
      for (const { contender, request } of rotateOrder(workers, round))
        samples[contender].push(await request({ ...createSlice(isLarge, slice), usesCpuTime }));
    }
    return samples;
  });
}

/** Returns the contenders of `samples`, without each optional one that is far slower than the fastest peer. */
function selectContenders(samples, optionalContenders = []) {
  const peers = Object.keys(samples).filter((name) => name !== 'guardsmith');
  const maxTime = MAX_SLOWDOWN * Math.min(...peers.map((name) => computeMedian(samples[name])));
  return Object.keys(samples).filter(
    (name) => !optionalContenders.includes(name) || computeMedian(samples[name]) <= maxTime,
  );
}

/**
 * Returns each contender's nanoseconds per input, for each round.
 * `comparison.worker` names a file in `workers`, and `comparison.createJob(contender)` returns that worker's arguments.
 * `comparison.optionalContenders` may be skipped after the first launch, and `comparison.launchCount` overrides the
 * default.
 */
export async function sampleContenders(comparison, { quick }) {
  const plan = quick ? QUICK : { ...FULL, launches: comparison.launchCount ?? FULL.launches };
  const launches = [await retryOnStealTime(() => launchContenders(comparison, plan))];
  const contenders = selectContenders(launches[0], comparison.optionalContenders);
  while (launches.length < plan.launches)
    launches.push(await retryOnStealTime(() => launchContenders({ ...comparison, contenders }, plan)));
  const getSamples = (name) => launches.flatMap((samples) => samples[name] ?? []);
  return Object.fromEntries(comparison.contenders.map((name) => [name, getSamples(name)]));
}
