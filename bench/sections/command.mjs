// `guardsmith build` on a large project: a cold build against ts-patch, and a rebuild in watch mode.
import { mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { startWatcher, measureCommand } from '../lib/commands.mjs';
import { BENCH_DIRECTORY, OUTPUT_DIRECTORY, writeFile } from '../lib/paths.mjs';
import { runWorker } from '../lib/processes.mjs';
import { rotateOrder, computeMedian } from '../lib/statistics.mjs';
import {
  createMinTarget,
  createMaxTarget,
  formatCount,
  formatMilliseconds,
  formatRatio,
  createTarget,
} from '../report/format.mjs';
import { generateProject } from '../workloads/project.mjs';

const FULL = { size: 2000, rounds: 2, edits: 5 };
const QUICK = { size: 200, rounds: 1, edits: 3 };
const MIN_SPEEDUP = 2;
const MAX_REBUILD_FRACTION = 0.1;

const getInstalledPath = (path) => join(BENCH_DIRECTORY, 'node_modules', path);
const GUARDSMITH = [join(OUTPUT_DIRECTORY, 'node_modules/guardsmith/dist/cjs/src/hosts/cli.js'), 'build'];
const TS_PATCH = [getInstalledPath('ts-patch/bin/tspc.js')];
const PACKAGES = { 6: 'typescript', 7: 'typescript-7' };
// A whole build on TypeScript 6 is slow, so only the peer's is repeated.
const BUILDS = [
  { title: 'ts-patch', version: 6, args: TS_PATCH, hasGuards: true },
  { title: 'guardsmith build', version: 6, args: GUARDSMITH, hasGuards: true, isTimedOnce: true },
  { title: 'guardsmith build', version: 7, args: GUARDSMITH, hasGuards: true },
  { title: 'tsc, with no guards', version: 7, args: [getInstalledPath('typescript-7/bin/tsc')], hasGuards: false },
];

const compilerOptions = {
  ...{ strict: true, target: 'es2022', lib: ['es2022'], module: 'node16', types: [], skipLibCheck: true },
  ...{ rootDir: 'src', outDir: 'dist', plugins: [{ transform: 'guardsmith/transformer' }] },
};

function writeProject(version, size) {
  const directory = join(OUTPUT_DIRECTORY, 'command', `typescript-${version}-${size}`);
  rmSync(directory, { recursive: true, force: true });
  const sources = Object.entries(generateProject(size));
  for (const [name, text] of sources) writeFile(join(directory, 'src', name), text);
  writeFile(join(directory, 'package.json'), JSON.stringify({ type: 'module' }));
  writeFile(join(directory, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }));
  mkdirSync(join(directory, 'node_modules'));
  symlinkSync(getInstalledPath(PACKAGES[version]), join(directory, 'node_modules/typescript'), 'junction');
  return { directory, files: sources.map(([name]) => join(directory, 'src', name)) };
}

/** Throws unless the first service's output contains `key`. Its source does not, so only a generated guard can. */
function expectGuardFor(directory, key) {
  const output = readFileSync(join(directory, 'dist/service0.js'), 'utf8');
  if (!output.includes(key)) throw new Error(`The build in ${directory} has no guard for "${key}".`);
}

function measureColdBuild(directory, { args, hasGuards }) {
  rmSync(join(directory, 'dist'), { recursive: true, force: true });
  const time = measureCommand(directory, args);
  if (hasGuards) expectGuardFor(directory, 'sku0');
  return time;
}

async function measureRebuilds(directory, edits, editsCommon) {
  const watcher = startWatcher(directory, [...GUARDSMITH, '--watch']);

  async function addKey(file, anchor, key) {
    // A real edit does not come at the instant that a build ends.
    await setTimeout(300);
    const path = join(directory, 'src', file);
    const start = performance.now();
    writeFile(path, readFileSync(path, 'utf8').replace(anchor, `${key}?: boolean; ${anchor}`));
    await watcher.waitForBuild();
    const time = performance.now() - start;
    expectGuardFor(directory, key);
    return time;
  }

  try {
    await watcher.waitForBuild();
    const model = [];
    for (let edit = 0; edit < edits; edit++) model.push(await addKey('models0.ts', 'sku0', `added${edit}`));
    return {
      model: computeMedian(model),
      common: editsCommon ? await addKey('common.ts', 'amount', 'addedToAll') : undefined,
    };
  } finally {
    watcher.stop();
  }
}

export const command = {
  name: 'command',

  async measure(_, { quick }) {
    const { size, rounds, edits } = quick ? QUICK : FULL;
    // On its first run, ts-patch patches the compiler and keeps the result.
    measureCommand(writeProject(6, 20).directory, TS_PATCH);
    const projects = { 6: writeProject(6, size), 7: writeProject(7, size) };

    const times = new Map(BUILDS.map((build) => [build, []]));
    for (let round = 0; round < rounds; round++) {
      for (const build of rotateOrder(BUILDS, round)) {
        if (round > 0 && build.isTimedOnce) continue;
        times.get(build).push(measureColdBuild(projects[build.version].directory, build));
      }
    }
    const builds = [];
    for (const [build, buildTimes] of times) {
      const { title, version, args } = build;
      const speedUp = computeMedian(times.get(BUILDS[0])) / computeMedian(buildTimes);
      const rebuild =
        args === GUARDSMITH ? await measureRebuilds(projects[version].directory, edits, version === 7) : undefined;
      builds.push({ title, version, cold: computeMedian(buildTimes), speedUp, rebuild });
    }
    return { size, builds, unchecked: runWorker('unchecked', { files: projects[6].files }) };
  },

  // The targets apply to the full size only, since startup dominates the build of a small project.
  createTables: ({ size, builds, unchecked }) => [
    {
      id: 'command',
      title: `Cold builds of ${formatCount(size)} files`,
      note: 'Medians of whole commands, taken in turns. Each type-checks and writes every file.',
      header: ['Command', 'TypeScript', 'Time', 'Speed, to ts-patch', 'Target'],
      rows: builds.map(({ title, version, cold, speedUp, rebuild }) => [
        title,
        String(version),
        formatMilliseconds(cold),
        formatRatio(speedUp),
        createMinTarget(speedUp, rebuild && version === 7 && size === FULL.size ? MIN_SPEEDUP : undefined),
      ]),
    },
    {
      id: 'rebuild',
      title: 'Rebuilds in watch mode',
      note: 'From saving an edit to a type until the new guard is on disk, type check included. A model reaches 19 other files; the common types reach them all.',
      header: ['TypeScript', 'Edit to a model', 'Of a cold build', 'Target', 'Edit to the common types'],
      rows: builds
        .filter(({ rebuild }) => rebuild)
        .map(({ version, cold, rebuild }) => [
          String(version),
          formatMilliseconds(rebuild.model),
          formatRatio(rebuild.model / cold),
          createMaxTarget(rebuild.model / cold, size === FULL.size ? MAX_REBUILD_FRACTION : undefined),
          rebuild.common && formatMilliseconds(rebuild.common),
        ]),
    },
    {
      id: 'unchecked',
      title: 'Files with no calls',
      note: 'The types that the checker of TypeScript 6 makes for these files.',
      header: ['Files', 'To check them', 'To transform them', 'Target'],
      rows: [
        [
          formatCount(unchecked.files),
          formatCount(unchecked.checking),
          formatCount(unchecked.transforming),
          createTarget('none', unchecked.transforming === 0),
        ],
      ],
    },
  ],
};
