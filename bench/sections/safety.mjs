// Time against input size on pathological values, for guardsmith and typia.
import { join } from 'node:path';
import { operations } from '../contenders/operations.mjs';
import { createProgram, emitProgram, loadTransformer, typeCheck } from '../lib/compiler.mjs';
import { OUTPUT_DIRECTORY, writeFile } from '../lib/paths.mjs';
import { runWorker } from '../lib/processes.mjs';
import { formatCount, formatMilliseconds, formatRatio, createTarget } from '../report/format.mjs';
import { declarations, shapes } from '../workloads/pathological.mjs';

const NODE_OPTIONS = ['--expose-gc', '--max-old-space-size=1536'];
// Linear work grows 10x and quadratic work 100x. Exceeding the CPU caches gives a factor between them.
const MAX_GROWTH = 20;

const getGuardsPath = (contender, extension) => join(OUTPUT_DIRECTORY, 'safety', contender + extension);

function compileGuards(contender) {
  const { imports, create } = operations.find(({ name }) => name === 'is').contenders[contender];
  const guards = [...new Set(shapes.map(({ type }) => type))].map((type) => `export const ${type} = ${create(type)};`);
  writeFile(join(OUTPUT_DIRECTORY, 'safety/types.ts'), declarations);
  writeFile(getGuardsPath(contender, '.ts'), [imports, ...guards, ''].join('\n'));
  const program = createProgram([getGuardsPath(contender, '.ts')]);
  typeCheck(program);
  emitProgram(program, loadTransformer(contender));
}

function measureSizes(contender, job) {
  try {
    return runWorker('safety', { file: getGuardsPath(contender, '.js'), ...job }, NODE_OPTIONS);
  } catch {
    // The worker ran out of heap, and has printed its error.
    return [{ failure: 'the process crashed' }];
  }
}

/**
 * Returns the geometric mean of the growth over the last two `steps`. Smaller sizes are too fast to time, or take
 * another code path.
 */
function computeGrowth(steps) {
  const last = steps.at(-1);
  return last.failure ? undefined : Math.sqrt(last.milliseconds / steps.at(-3).milliseconds);
}

const formatStep = (step) => step && (step.failure ?? formatMilliseconds(step.milliseconds));

export const safety = {
  name: 'safety',

  measure(_, { quick, reuse }) {
    if (!reuse) for (const contender of ['guardsmith', 'typia']) compileGuards(contender);
    const sizes = [100, 1e3, 1e4, 1e5, ...(quick ? [] : [1e6])];
    const rows = shapes.flatMap(({ name: shape }) =>
      [true, false].map((valid) => ({
        shape,
        valid,
        guardsmith: measureSizes('guardsmith', { shape, valid, sizes, repeats: 3, timeout: 10_000 }),
        typia: measureSizes('typia', { shape, valid, sizes, repeats: 1, timeout: quick ? 500 : 2000 }),
      })),
    );
    return { sizes, rows };
  },

  createTables: ({ sizes, rows }) => [
    {
      id: 'safety',
      title: 'Pathological values',
      note: "guardsmith's median time by the number of nodes, within a 1.5 GB heap. Growth is the cost of ten times the input, over the last two steps. The last column is typia's first failure.",
      header: ['Value', ...sizes.map(formatCount), 'Growth', 'Target', 'typia'],
      rows: rows.map(({ shape, valid, guardsmith, typia }) => {
        const growth = computeGrowth(guardsmith);
        const last = typia.at(-1);
        return [
          `${shape}, ${valid ? 'valid' : 'invalid'}`,
          ...sizes.map((_, step) => formatStep(guardsmith[step])),
          growth && formatRatio(growth),
          createTarget(`about 10x (≤ ${MAX_GROWTH}x)`, growth !== undefined && growth <= MAX_GROWTH),
          last.size ? `${formatStep(last)} at ${formatCount(last.size)}` : formatStep(last),
        ];
      }),
    },
  ],
};
