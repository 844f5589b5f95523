import { setTimeout as sleep } from 'node:timers/promises';
import { readCpuTime, readWallTime } from './clocks.mjs';

// Longer than a scheduler tick, at which the CPU time of other threads is updated.
const POLL_INTERVAL_MILLISECONDS = 15;

/**
 * Waits until this process's other threads are idle. The optimizing compiler can use every core for seconds after a
 * slice.
 */
async function waitForBackgroundThreads() {
  for (let busy = Infinity; busy > POLL_INTERVAL_MILLISECONDS / 5;) {
    const before = process.cpuUsage();
    await sleep(POLL_INTERVAL_MILLISECONDS);
    const { user, system } = process.cpuUsage(before);
    busy = (user + system) / 1000;
  }
}

/**
 * Replies to each message with the time that `run` takes per input. `isValid` converts a result of `run` to a boolean.
 */
export function serveTimeSlices(inputs, run, isValid) {
  function runSweep(values) {
    let count = 0;
    for (let index = 0; index < values.length; index++) if (isValid(run(values[index]))) count++;
    return count;
  }

  const passesPerSweep = runSweep(inputs);
  let sweepsPerReading = 1;

  /** Runs for about `milliseconds`, and returns the nanoseconds per input. */
  function measureSlice(milliseconds, readClock) {
    const start = readClock();
    let sweeps = 0;
    let elapsed;
    do {
      for (let done = 0; done < sweepsPerReading; done++) {
        // Using every result prevents dead-code elimination.
        if (runSweep(inputs) !== passesPerSweep) throw new Error('The number of valid inputs changed between sweeps.');
      }
      sweeps += sweepsPerReading;
      elapsed = readClock() - start;
    } while (elapsed < milliseconds);
    // Reading the clock costs as much as several checks, so it is read about once a millisecond.
    sweepsPerReading = Math.ceil(sweeps / elapsed);
    return (elapsed * 1e6) / (sweeps * inputs.length);
  }

  process.on('message', async ({ milliseconds, waitsForIdle, usesCpuTime }) => {
    const time = measureSlice(milliseconds, usesCpuTime ? readCpuTime : readWallTime);
    if (waitsForIdle) await waitForBackgroundThreads();
    process.send(time);
  });
}
