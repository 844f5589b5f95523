// `parse` against compiled zod on generated types. The worst ratio shows a slow path that no chosen workload reaches.
import { addDefinedSources } from '../contenders/defined-rows.mjs';
import { createComparisonSection } from '../lib/comparison-section.mjs';
import { computeMedian } from '../lib/statistics.mjs';
import { createMinTarget, formatRatio } from '../report/format.mjs';
import { randomTypeRows } from '../workloads/random-types.mjs';

const section = createComparisonSection({
  name: 'random',
  rows: randomTypeRows,
  sources: addDefinedSources({}, randomTypeRows),
  reference: 'zod',
  title: '`parse` of randomly generated types',
  note: 'Median time for one value. zod is compiled wherever it can be. A title names the root of the type.',
  firstColumnTitle: 'Type',
});

function createRangeTable(rows) {
  const sorted = rows.toSorted((first, second) => first.speedup.median - second.speedup.median);
  const [worst, best] = [sorted[0], sorted.at(-1)];
  return {
    id: 'random summary',
    title: `The worst of ${rows.length} random types`,
    note: "guardsmith's speed over that of compiled zod.",
    header: ['`parse` of random types', 'To compiled zod', 'Target'],
    rows: [
      [
        `Worst: ${worst.title}`,
        formatRatio(worst.speedup.median),
        createMinTarget(worst.speedup.median, worst.minRatio),
      ],
      [`Median of ${rows.length}`, formatRatio(computeMedian(rows.map(({ speedup }) => speedup.median))), undefined],
      [`Best: ${best.title}`, formatRatio(best.speedup.median), undefined],
    ],
    headlineColumns: [0, 1, 2],
  };
}

export const randomTypes = {
  ...section,
  createTables(rows) {
    const timedRows = rows.filter(({ speedup }) => speedup);
    const tables = section.createTables(rows).map((table) => ({ ...table, headline: undefined }));
    return timedRows.length > 0 ? [...tables, createRangeTable(timedRows)] : tables;
  },
};
