// Runs one costly input once, in a process of its own, since the peak memory of a process cannot be reset.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { readCpuTime, readWallTime } from '../lib/clocks.mjs';
import { costlyInputs } from '../workloads/costly-inputs.mjs';

const { file, name, byteCount, usesCpuTime } = JSON.parse(readFileSync(0, 'utf8'));
const { run } = await import(pathToFileURL(file));
const { createInput, limitMessage } = costlyInputs.find((row) => row.name === name);
const input = createInput(byteCount);

async function isInputAccepted() {
  try {
    return (await run(input)).ok;
  } catch (error) {
    if (limitMessage?.test(error.message)) return false;
    throw error;
  }
}

const readClock = usesCpuTime ? readCpuTime : readWallTime;
const start = readClock();
const isAccepted = await isInputAccepted();
const time = readClock() - start;
console.log(JSON.stringify({ isAccepted, time, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
