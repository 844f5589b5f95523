import { readFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { operations } from '../contenders/operations.mjs';
import { publishTable } from '../report/publish.mjs';
import { createSummaryTable } from '../report/summary.mjs';
import { formatTable } from '../report/table.mjs';
import { contracts } from '../sections/contracts.mjs';
import { bundles } from '../sections/bundles.mjs';
import { command } from '../sections/command.mjs';
import { costs } from '../sections/costs.mjs';
import { emit } from '../sections/emit.mjs';
import { everydayTypes } from '../sections/everyday-types.mjs';
import { express } from '../sections/express.mjs';
import { fastify } from '../sections/fastify.mjs';
import { formats } from '../sections/formats.mjs';
import { json } from '../sections/json.mjs';
import { keyNames } from '../sections/key-names.mjs';
import { nest } from '../sections/nest.mjs';
import { next } from '../sections/next.mjs';
import { randomTypes } from '../sections/random-types.mjs';
import { requests } from '../sections/requests.mjs';
import { safety } from '../sections/safety.mjs';
import { repeatedSchema } from '../sections/repeated-schema.mjs';
import { scale } from '../sections/scale.mjs';
import { size } from '../sections/size.mjs';
import { speed } from '../sections/speed.mjs';
import { agreement } from '../sections/agreement.mjs';
import { workloads } from '../workloads/index.mjs';
import { exitWithUsage } from './arguments.mjs';
import { BENCH_DIRECTORY, OUTPUT_DIRECTORY, ROOT_DIRECTORY, writeFile } from './paths.mjs';
import { prepareTrials } from './prepare.mjs';

/**
 * Each section has `measure(trials, settings, earlierResults)`, which returns plain data, and `createTables(data)`. A
 * section that measures trials selects them with `acceptsTrial(trial, settings)`. `assertValid(data)` throws if the
 * data must not be published.
 */
const sections = [
  requests,
  everydayTypes,
  randomTypes,
  json,
  formats,
  keyNames,
  bundles,
  express,
  fastify,
  nest,
  agreement,
  speed,
  size,
  emit,
  scale,
  repeatedSchema,
  command,
  next,
  contracts,
  safety,
  costs,
];
const rows = sections.flatMap((section) => section.rows ?? []);

function selectWork({ names, peers, publish }) {
  const known = [...sections, ...workloads, ...operations, ...rows].map(({ name }) => name);
  const knownPeers = [
    ...operations.flatMap(({ contenders }) => Object.keys(contenders)),
    ...sections.flatMap((section) => section.peers ?? []),
  ];
  for (const name of names)
    if (!known.includes(name)) exitWithUsage(`Unknown name "${name}". Known: ${known.join(', ')}.`);
  for (const name of peers ?? []) if (!knownPeers.includes(name)) exitWithUsage(`Unknown peer "${name}".`);
  if (publish && [...workloads, ...rows].some(({ name }) => names.includes(name)))
    exitWithUsage('--publish rewrites whole tables. Name sections and operations, not workloads or rows.');

  const filterByName = (all) =>
    all.some(({ name }) => names.includes(name)) ? all.filter(({ name }) => names.includes(name)) : all;
  const isSelected = (name) => name === 'guardsmith' || name === 'typia' || (peers?.includes(name) ?? true);
  const workloadNames = filterByName(workloads).map(({ name }) => name);
  const trials = filterByName(operations).flatMap((operation) =>
    operation.workloads
      .filter(({ name }) => workloadNames.includes(name))
      .map((workload) => ({
        operation,
        workload,
        contenders: Object.entries(operation.contenders)
          .filter(([name, contender]) => isSelected(name) && (contender.supports?.(workload) ?? true))
          .map(([name]) => name),
      })),
  );
  const hasNamedRow = (section) => section.rows?.some(({ name }) => names.includes(name));
  const chosen = sections.some(hasNamedRow)
    ? sections.filter((each) => hasNamedRow(each) || names.includes(each.name))
    : filterByName(sections);
  if (names.includes(safety.name) && !chosen.includes(costs)) chosen.push(costs);
  // Contenders are timed only if their results agree.
  if (chosen.includes(speed) && !chosen.includes(agreement)) chosen.unshift(agreement);
  const onlyWorkloadsNamed = names.length > 0 && chosen.length === sections.length;
  return { trials, chosen: onlyWorkloadsNamed ? chosen.filter(({ acceptsTrial }) => acceptsTrial) : chosen };
}

function describeEnvironment() {
  const readManifest = (directory) => JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
  const { devDependencies } = readManifest(BENCH_DIRECTORY);
  const versions = ['typescript', 'typia', 'sury', 'zod', 'arktype', 'valibot', 'ajv', 'esbuild'].map(
    (name) => `${name} ${devDependencies[name]}`,
  );
  const machine = `${cpus()[0].model}, ${availableParallelism()} cores, ${process.platform} ${process.arch}`;
  return `guardsmith ${readManifest(ROOT_DIRECTORY).version} and Node ${process.versions.node} on ${machine}; ${versions.join(', ')}.`;
}

export async function runBenchmark(settings) {
  if (settings.list) {
    for (const [kind, all] of Object.entries({ sections, workloads, operations, rows })) {
      console.log(`${kind}: ${all.map(({ name }) => name).join(' ')}`);
    }
    return;
  }
  const { trials, chosen } = selectWork(settings);
  const results = { date: new Date().toISOString(), environment: describeEnvironment(), settings, seconds: {} };
  const tables = [];
  console.log(`${results.environment}\n`);
  if (!settings.reuse)
    prepareTrials(trials.filter((trial) => chosen.some(({ acceptsTrial }) => acceptsTrial?.(trial, settings))));

  async function runSection(section) {
    const start = performance.now();
    const sectionTrials = trials.filter((trial) => section.acceptsTrial?.(trial, settings));
    console.error(`Measuring: ${section.name}`);
    results[section.name] = await section.measure(sectionTrials, settings, results);
    results.seconds[section.name] = Math.round((performance.now() - start) / 1000);
    const sectionTables = section.createTables(results[section.name]);
    tables.push(...sectionTables);
    for (const table of sectionTables) console.log(formatTable(table, settings.markdown));
    // Written after each section, so that a later failure loses no results.
    writeFile(join(OUTPUT_DIRECTORY, 'results.json'), JSON.stringify(results, null, 2));
    section.assertValid?.(results[section.name]);
    if (settings.publish) for (const table of sectionTables) publishTable(table, results.environment);
  }

  const failedSections = [];
  for (const section of chosen) {
    try {
      if (section === speed && failedSections.includes(agreement.name))
        throw new Error('The agreement section failed.');
      await runSection(section);
    } catch (error) {
      console.error(error);
      failedSections.push(section.name);
      delete results[section.name];
    }
  }

  const summary = createSummaryTable(results);
  if (summary) console.log(formatTable(summary, settings.markdown));
  if (summary && settings.publish) publishTable(summary, results.environment);
  if (failedSections.length > 0) {
    console.error(`These sections failed, and were not published: ${failedSections.join(', ')}.`);
    process.exitCode = 1;
  }

  const targets = tables.flatMap((table) => table.rows.flat()).filter((cell) => cell?.met !== undefined);
  const met = targets.filter((target) => target.met).length;
  console.log(`Targets: ${met} met, ${targets.length - met} missed. Results and generated code are in bench/out.`);
}
