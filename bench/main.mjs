// The benchmark's entry. It imports nothing from node_modules until `setUp` has installed it.
import { readArguments } from './lib/arguments.mjs';
import { setUp } from './lib/set-up.mjs';

const settings = readArguments(process.argv.slice(2));
setUp(settings);
const { runBenchmark: run } = await import('./lib/run.mjs');
await run(settings);
