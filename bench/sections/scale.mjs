// The time that the transformer adds to a full build, and whether very wide types compile and run.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { OUTPUT_DIRECTORY, writeFile } from '../lib/paths.mjs';
import { runWorker } from '../lib/processes.mjs';
import { retryOnStealTime } from '../lib/steal-time.mjs';
import { rotateOrder, computeMedian, computePairedRatio } from '../lib/statistics.mjs';
import { formatCount, formatMilliseconds, formatPercent, formatRatio, createTarget } from '../report/format.mjs';
import { generateProject } from '../workloads/project.mjs';
import { wideTypes } from '../workloads/wide.mjs';

// With two rounds, each contender runs first once.
const FULL = [
  { size: 200, rounds: 2 },
  { size: 2000, rounds: 2 },
];
const QUICK = [{ size: 200, rounds: 1 }];
const MAX_OVERHEAD = 0.15;
// Linear growth, with 20% allowed for noise.
const MAX_GROWTH_PER_FILE = 1.2;

function writeProject(size) {
  const directory = join(OUTPUT_DIRECTORY, 'scale', `project-${size}`);
  rmSync(directory, { recursive: true, force: true });
  const sources = Object.entries(generateProject(size));
  for (const [name, text] of sources) writeFile(join(directory, name), text);
  const lines = sources.reduce((sum, [, text]) => sum + text.split('\n').length, 0);
  return { files: sources.map(([name]) => join(directory, name)), lines };
}

async function measureProject(files, strictNullChecks, rounds) {
  const plain = [];
  const transformed = [];
  for (let round = 0; round < rounds; round++) {
    for (const [builds, contender] of rotateOrder(
      [
        [plain, undefined],
        [transformed, 'guardsmith'],
      ],
      round,
    )) {
      const job = { files, contender, overrides: { strictNullChecks }, toDisk: true };
      builds.push(await retryOnStealTime(() => runWorker('build', job)));
    }
  }
  const getTotals = (builds) => builds.map(({ total }) => total);
  return {
    plain: computeMedian(getTotals(plain)),
    transformed: computeMedian(getTotals(transformed)),
    ratio: computePairedRatio(getTotals(transformed), getTotals(plain)),
    inside: computeMedian(transformed.map(({ transform }) => transform)),
  };
}

async function measureWideType({ name, title, declaration, accepts, rejects }) {
  const file = join(OUTPUT_DIRECTORY, 'scale', `${name}.ts`);
  writeFile(
    file,
    `import { typeCheckFor } from 'guardsmith';\n${declaration}\nexport const guard = typeCheckFor<Wide>();\n`,
  );
  try {
    const { emit } = runWorker('build', { files: [file], contender: 'guardsmith', toDisk: true });
    const { guard } = await import(pathToFileURL(file.replace(/ts$/, 'js')));
    const isCorrect = accepts.every((value) => guard(value)) && !rejects.some((value) => guard(value));
    return { title, emit, failure: isCorrect ? undefined : 'wrong result' };
  } catch (error) {
    // A failed build has printed its own error.
    return { title, failure: error.status ? 'the build failed' : error.message };
  }
}

const createOverheadTarget = (row) => createTarget(`≤ ${MAX_OVERHEAD * 100}%`, row.ratio.median - 1 <= MAX_OVERHEAD);

function formatGrowthTarget(row, projects) {
  const first = projects.find(({ strictNullChecks }) => strictNullChecks === row.strictNullChecks);
  if (first === row) return undefined;
  const growth = row.inside / first.inside;
  const limit = (row.size / first.size) * MAX_GROWTH_PER_FILE;
  return createTarget(`${formatRatio(growth)}, ≤ ${limit}x`, growth <= limit);
}

export const scale = {
  name: 'scale',

  async measure(_, { quick }) {
    const projects = [];
    for (const { size, rounds } of quick ? QUICK : FULL) {
      const { files, lines } = writeProject(size);
      for (const strictNullChecks of [true, false])
        projects.push({ size, lines, strictNullChecks, ...(await measureProject(files, strictNullChecks, rounds)) });
    }
    const wide = [];
    for (const type of wideTypes) wide.push(await measureWideType(type));
    return { projects, wide };
  },

  createTables: ({ projects, wide }) => [
    {
      id: 'scale',
      title: 'Cost to a build',
      note: 'Medians of whole cold builds, taken in turns. A tenth of the files have three calls each. Growth is that of the time inside the transformer.',
      header: ['Files', 'Lines', 'strictNullChecks', 'Without', 'With', 'Added', 'Target', 'Inside', 'Growth'],
      rows: projects.map((row) => [
        formatCount(row.size),
        formatCount(row.lines),
        row.strictNullChecks ? 'on' : 'off',
        formatMilliseconds(row.plain),
        formatMilliseconds(row.transformed),
        `${formatPercent(row.ratio.median - 1)} (${formatPercent(row.ratio.low - 1)} to ${formatPercent(row.ratio.high - 1)})`,
        createOverheadTarget(row),
        formatMilliseconds(row.inside),
        formatGrowthTarget(row, projects),
      ]),
      headline: {
        header: ['Files', 'strictNullChecks', 'Added to a cold build', 'Target'],
        rows: projects
          .filter(({ size }) => size === projects.at(-1).size)
          .map((row) => [
            formatCount(row.size),
            row.strictNullChecks ? 'on' : 'off',
            formatPercent(row.ratio.median - 1),
            createOverheadTarget(row),
          ]),
      },
    },
    {
      id: 'wide',
      title: 'Wide types',
      note: 'One cold build of each. Its guard is then run on right and wrong values.',
      header: ['Type', 'Emit', 'Target'],
      rows: wide.map(({ title, emit, failure }) => [
        title,
        failure ?? formatMilliseconds(emit),
        createTarget('compiles and runs', !failure),
      ]),
    },
  ],
};
