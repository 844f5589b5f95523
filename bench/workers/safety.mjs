// Times one contender on one pathological shape at increasing sizes, until the first size at which it fails.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { computeMedian } from '../lib/statistics.mjs';
import { shapes } from '../workloads/pathological.mjs';

const { file, shape: name, valid, sizes, repeats, timeout } = JSON.parse(readFileSync(0, 'utf8'));
const shape = shapes.find((candidate) => candidate.name === name);
const guard = (await import(pathToFileURL(file)))[shape.type];

function measureGuard(value) {
  // Garbage from creating `value` must not count toward the guard's time.
  globalThis.gc();
  const check = () => {
    const start = performance.now();
    const isValid = guard(value);
    return { isValid, milliseconds: performance.now() - start };
  };
  // A script timeout is the only way to interrupt a synchronous call without ending the process.
  const { isValid, milliseconds } = runInNewContext('check()', { check }, { timeout });
  if (isValid !== valid) throw new Error('wrong result');
  return milliseconds;
}

function describeFailure(error) {
  if (error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return `no answer in ${timeout / 1000} s`;
  return /call stack/.test(error.message) ? 'stack overflow' : error.message;
}

const steps = [];
for (const size of sizes) {
  const value = shape.create(size, valid);
  try {
    steps.push({ size, milliseconds: computeMedian(Array.from({ length: repeats }, () => measureGuard(value))) });
  } catch (error) {
    steps.push({ size, failure: describeFailure(error) });
    break;
  }
}
console.log(JSON.stringify(steps));
