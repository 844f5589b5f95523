// Times the emit with each transformer: in a new process, after the type check and a garbage collection, with no disk
// writes.
import { getEntryPath } from '../lib/paths.mjs';
import { runWorker } from '../lib/processes.mjs';
import { retryOnStealTime } from '../lib/steal-time.mjs';
import { rotateOrder, computeMedian, computePairedRatio } from '../lib/statistics.mjs';
import { createMaxTarget, formatMilliseconds, formatQuartiles } from '../report/format.mjs';
import { groupByOperation, describeTrial } from '../report/rows.mjs';

// Each round starts two compilers, and all small types take about the same time.
const PUBLISHED = ['flat', 'webhook', 'estree', 'large-union', 'tree'];

async function measureTrial(trial, rounds) {
  const builds = { guardsmith: [], typia: [] };
  for (let round = 0; round < rounds; round++) {
    for (const contender of rotateOrder(Object.keys(builds), round)) {
      const job = { contender, files: [getEntryPath(trial, contender, '.ts')] };
      builds[contender].push(await retryOnStealTime(() => runWorker('build', job, ['--expose-gc'])));
    }
  }
  const getPhaseTimes = (contender, name) => builds[contender].map((build) => build[name]);
  const getMedianTimes = (contender) =>
    Object.fromEntries(
      ['load', 'transform', 'emit'].map((name) => [name, computeMedian(getPhaseTimes(contender, name))]),
    );
  return {
    ...describeTrial(trial),
    contenders: { guardsmith: getMedianTimes('guardsmith'), typia: getMedianTimes('typia') },
    ratio: computePairedRatio(getPhaseTimes('guardsmith', 'emit'), getPhaseTimes('typia', 'emit')),
  };
}

export const emit = {
  name: 'emit',
  acceptsTrial: ({ operation, workload }, { publish }) =>
    !publish || (operation.name === 'is' && PUBLISHED.includes(workload.name)),

  async measure(trials, { quick }) {
    const rows = [];
    for (const trial of trials) rows.push(await measureTrial(trial, quick ? 1 : 3));
    return rows;
  },

  createTables: (all) =>
    groupByOperation(all).map((rows) => ({
      id: `emit ${rows[0].operation}`,
      title: `Emit time, against ${rows[0].against}`,
      note: "Medians of cold runs, with the part spent inside the transformer in brackets. Lower ratios are better. Loading the transformer's modules is not part of the emit.",
      header: ['Workload', 'guardsmith', 'typia', 'Ratio', 'Target', 'Loading guardsmith', 'Loading typia'],
      rows: rows.map(({ title, targets, ratio, contenders: { guardsmith, typia } }) => [
        title,
        ...[guardsmith, typia].map(
          (spent) => `${formatMilliseconds(spent.emit)} (${formatMilliseconds(spent.transform)})`,
        ),
        formatQuartiles(ratio),
        createMaxTarget(ratio.median, targets.emit),
        formatMilliseconds(guardsmith.load),
        formatMilliseconds(typia.load),
      ]),
    })),
};
