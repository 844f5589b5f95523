import { measureBundle } from '../lib/bundle.mjs';
import { getEntryPath } from '../lib/paths.mjs';
import { formatCount, formatRatio, createTarget } from '../report/format.mjs';
import { groupByOperation, describeTrial, listOtherPeers } from '../report/rows.mjs';

const formatBytes = (bytes, typia) => `${formatCount(bytes)} (${formatRatio(bytes / typia)})`;

/** `size` limits the generated code as a fraction of typia's bundle, and `runtime` limits the runtime in bytes. */
function createSizeTarget({ size, runtime }, guardsmith, typia) {
  const met = guardsmith.runtime <= runtime && guardsmith.generated <= size * typia.total;
  return size && createTarget(`≤ ${size}x; ≤ ${formatCount(runtime)}`, met);
}

const createMinifiedTable = (rows) => ({
  id: `size ${rows[0].operation}`,
  title: `Minified size, against ${rows[0].against}`,
  note: "Bytes from esbuild. Ratios are to typia's whole bundle, so lower is better. The target is for the generated code, and then for the runtime.",
  header: ['Workload', 'typia', 'Generated', 'Runtime', 'Together', 'Target'],
  rows: rows.map(({ title, targets, contenders: { guardsmith, typia } }) => [
    title,
    formatCount(typia.total),
    formatBytes(guardsmith.generated, typia.total),
    formatCount(guardsmith.runtime),
    formatBytes(guardsmith.total, typia.total),
    createSizeTarget(targets, guardsmith, typia),
  ]),
});

const createGzipTable = (rows) => ({
  id: `gzip ${rows[0].operation}`,
  title: `Gzipped size, against ${rows[0].against}`,
  note: 'Bytes of the whole minified bundle, with all that it imports.',
  header: ['Workload', 'typia', 'guardsmith', ...listOtherPeers(rows)],
  rows: rows.map(({ title, contenders }) => [
    title,
    formatCount(contenders.typia.gzip),
    ...['guardsmith', ...listOtherPeers(rows)].map(
      (name) => contenders[name] && formatBytes(contenders[name].gzip, contenders.typia.gzip),
    ),
  ]),
  headline: rows[0].operation === 'is' && {
    header: ['Bundle, in bytes', 'Minified, to typia', 'Gzipped, to typia'],
    rows: rows
      .filter(({ isHeadline }) => isHeadline)
      .map(({ title, contenders: { guardsmith, typia } }) => [
        title,
        formatBytes(guardsmith.total, typia.total),
        formatBytes(guardsmith.gzip, typia.gzip),
      ]),
  },
});

export const size = {
  name: 'size',
  // The failing path is the same code as `validate`, and a dynamic schema has no generated code.
  acceptsTrial: ({ operation }) => !['failing', 'dynamic'].includes(operation.name),

  async measure(trials) {
    const rows = [];
    for (const trial of trials) {
      const contenders = {};
      for (const name of trial.contenders) contenders[name] = await measureBundle(getEntryPath(trial, name, '.js'));
      rows.push({ ...describeTrial(trial), contenders });
    }
    return rows;
  },

  createTables: (all) => groupByOperation(all).flatMap((rows) => [createMinifiedTable(rows), createGzipTable(rows)]),
};
