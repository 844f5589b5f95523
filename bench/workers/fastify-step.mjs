// Times what one contender adds to a Fastify request.
import { pathToFileURL } from 'node:url';
import { serveTimeSlices } from '../lib/slices.mjs';
import { route } from '../workloads/fastify.mjs';

const { createStep } = await import(pathToFileURL(JSON.parse(process.argv[2]).file));

// Fastify measures the byte length of each response too, which flattens a concatenated string.
serveTimeSlices(route.bodies, await createStep(), (text) => Buffer.byteLength(text) > 0);
