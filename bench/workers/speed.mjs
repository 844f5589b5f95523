// Times one contender on one workload. It receives only the timed inputs, so invalid values cannot pollute its inline
// caches.
import { pathToFileURL } from 'node:url';
import { operations } from '../contenders/operations.mjs';
import { getEntryPath } from '../lib/paths.mjs';
import { serveTimeSlices } from '../lib/slices.mjs';

const job = JSON.parse(process.argv[2]);
const operation = operations.find(({ name }) => name === job.operation);
const workload = operation.workloads.find(({ name }) => name === job.workload);
const { isValid } = operation.contenders[job.contender];
const { run } = await import(pathToFileURL(getEntryPath({ workload, operation }, job.contender, '.js')));
const inputs = workload.createInputs().filter((_, index) => !job.untimed.includes(index));

serveTimeSlices(inputs, run, isValid);
