// Times one contender on one row of a comparison section.
import { pathToFileURL } from 'node:url';
import { serveTimeSlices } from '../lib/slices.mjs';
import { everydayRows } from '../workloads/everyday-types.mjs';
import { formatRows } from '../workloads/formats.mjs';
import { jsonRows } from '../workloads/json.mjs';
import { keyNameRows } from '../workloads/key-names.mjs';
import { randomTypeRows } from '../workloads/random-types.mjs';
import { requestRows } from '../workloads/requests.mjs';

const job = JSON.parse(process.argv[2]);
const { run } = await import(pathToFileURL(job.file));
// Storing each result outside the loop prevents the engine from eliminating its allocation.
const sink = { result: undefined };

const rows = [...requestRows, ...jsonRows, ...formatRows, ...everydayRows, ...randomTypeRows, ...keyNameRows];
const { createInputs, use = (result) => result } = rows.find(({ name }) => name === job.row);
serveTimeSlices(createInputs(), run, (result) => (sink.result = use(result)) !== undefined);
