// Times what one contender adds to a Nest request.
import { pathToFileURL } from 'node:url';
import { serveTimeSlices } from '../lib/slices.mjs';
import { route } from '../workloads/nest.mjs';

const { run } = await import(pathToFileURL(JSON.parse(process.argv[2]).file));
// Storing each result outside the loop prevents the engine from eliminating its allocation.
const sink = { result: undefined };

serveTimeSlices(JSON.parse(JSON.stringify(route.bodies)), run, (result) => (sink.result = result) !== undefined);
