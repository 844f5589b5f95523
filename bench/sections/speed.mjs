import { sampleContenders } from '../lib/sampling.mjs';
import { computeMedian, computePairedRatio } from '../lib/statistics.mjs';
import { drawChart } from '../report/chart.mjs';
import { createMinTarget, formatNanoseconds, formatRatio, formatQuartiles, createTarget } from '../report/format.mjs';
import { groupByOperation, describeTrial, listOtherPeers } from '../report/rows.mjs';

function sampleTrial({ operation, workload, contenders }, untimed, settings) {
  const createJob = (contender) => ({ operation: operation.name, workload: workload.name, contender, untimed });
  const optionalContenders = contenders.filter((name) => name !== 'guardsmith' && name !== 'typia');
  const { launchCount } = operation;
  return sampleContenders(
    { worker: 'speed', contenders, createJob, isLarge: workload.isLarge, optionalContenders, launchCount },
    settings,
  );
}

/** Formats the speed of the peer `name` over typia's and, if `minRatio` is set, guardsmith's speed over that peer's. */
function formatPeerCell(contenders, name, minRatio) {
  if (!contenders[name]) return undefined;
  const own = formatRatio(contenders[name].ratio.median);
  if (minRatio === undefined) return own;
  const { median: speedup } = computePairedRatio(contenders[name].samples, contenders.guardsmith.samples);
  return createTarget(`${own}; guardsmith is ${formatRatio(speedup)} that, ≥ ${minRatio}x`, speedup >= minRatio);
}

/** A lower ratio is a loss, not a tie. */
const MIN_TIE_RATIO = 0.95;

const createHeadline = (rows) => ({
  header: ['Guard', 'Time', "Speed, to typia's `is`", 'Target'],
  rows: rows
    .filter(({ isHeadline, contenders }) => isHeadline || contenders.guardsmith.ratio.median < MIN_TIE_RATIO)
    .map(({ title, targets, contenders: { guardsmith } }) => [
      title,
      formatNanoseconds(guardsmith.nanoseconds),
      formatRatio(guardsmith.ratio.median),
      createMinTarget(guardsmith.ratio.median, targets.speed),
    ]),
});

export const speed = {
  name: 'speed',
  acceptsTrial: () => true,

  async measure(trials, settings, { agreement }) {
    const rows = [];
    for (const [index, trial] of trials.entries()) {
      const samples = await sampleTrial(trial, agreement[index].untimed, settings);
      const contenders = Object.entries(samples).map(([name, own]) => [
        name,
        { nanoseconds: computeMedian(own), ratio: computePairedRatio(samples.typia, own), samples: own },
      ]);
      rows.push({ ...describeTrial(trial), contenders: Object.fromEntries(contenders) });
    }
    return rows;
  },

  createTables: (all) =>
    groupByOperation(all).map((rows) => ({
      id: `speed ${rows[0].operation}`,
      title: `Speed, against ${rows[0].against}`,
      note: "Median time for one value. Ratios are speed over typia's, so higher is better; quartiles are in brackets.",
      header: ['Workload', 'guardsmith', 'typia', 'Ratio', 'Target', ...listOtherPeers(rows)],
      rows: rows.map(({ title, targets, contenders }) => [
        title,
        formatNanoseconds(contenders.guardsmith.nanoseconds),
        formatNanoseconds(contenders.typia.nanoseconds),
        formatQuartiles(contenders.guardsmith.ratio),
        createMinTarget(contenders.guardsmith.ratio.median, targets.speed),
        ...listOtherPeers(rows).map((name) => formatPeerCell(contenders, name, targets.overPeers?.[name])),
      ]),
      ...(rows[0].operation === 'is' && { headline: createHeadline(rows), chart: drawChart(rows) }),
    })),
};
