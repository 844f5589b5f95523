import { parseArgs } from 'node:util';

const USAGE = `npm run bench -- [SECTION...] [WORKLOAD...] [OPERATION...] [ROW...] [options]

With no names it runs everything and publishes it: the tables in bench/RESULTS.md, the headlines in docs/reference/performance.md.
A name narrows its own kind only.

  --list       print the names
  --quick      fewer and shorter rounds, smaller sizes, and for guards no peer but typia
  --peers A,B  the peers to run beside guardsmith, and for guards beside typia too
  --reuse      run the code already in bench/out, to try an edit to it before changing the emitter
  --publish    publish the named sections and operations, and leave the other figures as they are
  --markdown   print tables as Markdown`;

export function exitWithUsage(message) {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

export function readArguments(args) {
  const flag = { type: 'boolean', default: false };
  const flags = ['quick', 'reuse', 'publish', 'markdown', 'list', 'help'].map((name) => [name, flag]);
  const options = { ...Object.fromEntries(flags), peers: { type: 'string' } };
  let parsed;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    exitWithUsage(error.message);
  }
  const { values, positionals: names } = parsed;
  if (values.help) {
    console.log(USAGE);
    process.exit(0);
  }
  const peers = values.peers?.split(',') ?? (values.quick ? [] : undefined);
  const isFullMeasurement = peers === undefined && !values.quick && !values.reuse;
  if (values.publish && !isFullMeasurement)
    exitWithUsage('--publish takes full measurements. Leave out --quick, --peers and --reuse.');
  const publish = values.publish || (isFullMeasurement && names.length === 0);
  return { ...values, names, peers, publish };
}
