import { execFileSync, fork } from 'node:child_process';
import { join } from 'node:path';
import { BENCH_DIRECTORY } from './paths.mjs';

const getWorkerPath = (name) => join(BENCH_DIRECTORY, 'workers', `${name}.mjs`);

/** Runs the worker `name` in a new process, and returns its parsed JSON output. */
export function runWorker(name, job, nodeOptions = [], spawnOptions = {}) {
  const options = { input: JSON.stringify(job), encoding: 'utf8', stdio: ['pipe', 'pipe', 'inherit'], ...spawnOptions };
  return JSON.parse(execFileSync(process.execPath, [...nodeOptions, getWorkerPath(name)], options));
}

/** Starts the worker `name`, which replies to one message at a time and is idle between messages. */
function startWorker(name, job) {
  const child = fork(getWorkerPath(name), [JSON.stringify(job)]);
  const exitError = new Promise((_, reject) => {
    child.on('error', reject);
    child.on('exit', () => reject(new Error(`The ${name} worker stopped: ${JSON.stringify(job)}`)));
  });
  // The exit is an error only while a request is pending.
  exitError.catch(() => {});
  return {
    request(message) {
      child.send(message);
      return Promise.race([new Promise((resolve) => child.once('message', resolve)), exitError]);
    },
    stop: () => child.kill(),
  };
}

/** Calls `use` with one worker for each of `contenders`, and stops the workers when it settles. */
export async function runWithWorkers(name, contenders, createJob, use) {
  const workers = contenders.map((contender) => ({ contender, ...startWorker(name, createJob(contender)) }));
  try {
    return await use(workers);
  } finally {
    for (const worker of workers) worker.stop();
  }
}
