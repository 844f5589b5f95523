// Times one contender of a contract or Nest workload. With `verifies` it passes an invalid value too, and is not timed.
import { pathToFileURL } from 'node:url';
import { serveTimeSlices } from '../lib/slices.mjs';
import { contractWorkloads } from '../workloads/contracts.mjs';

const job = JSON.parse(process.argv[2]);
const workload = contractWorkloads.find(({ name }) => name === job.workload);
const { run } = await import(pathToFileURL(job.file));

function acceptsInput(input) {
  try {
    return run(input) !== undefined;
  } catch {
    return false;
  }
}

if (job.verifies)
  process.on('message', () =>
    process.send(workload.createInputs().every(acceptsInput) && !acceptsInput(workload.invalidInput)),
  );
else serveTimeSlices(workload.createInputs(), run, (result) => result !== undefined);
