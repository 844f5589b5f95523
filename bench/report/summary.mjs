// The README's table. The best and the worst workload are selected by their results, so a loss cannot be omitted.
import { formatHeadlineRow } from '../lib/comparison-section.mjs';

const SPEED_ROW_TITLES = {
  body: '`parse` of an order',
  thread: '`parse` of a recursive comment thread',
  product: '`isA` of a product with URLs, dates and limits',
  stringify: '`stringify` of a record',
};
const BUNDLE_ROW_NAMES = ['bundle', 'bundle-schema', 'bundle-standard'];

const sortByRatio = (rows) => rows.filter(({ speedup }) => speedup).sort((a, b) => a.speedup.median - b.speedup.median);

/** Returns `undefined` unless `results` has every row of the sections that the table summarizes. */
export function createSummaryTable({ requests, types, json, random, bundles, settings }) {
  const sections = [requests, types, json, random, bundles];
  if (sections.includes(undefined) || sections.flat().some(({ name }) => settings.names.includes(name)))
    return undefined;
  const namedRows = sortByRatio([...requests, ...types, ...json]);
  const findRow = (name) => sections.flat().find((row) => row.name === name);
  const addPrefix = (prefix, row) => ({ ...row, title: `${prefix}: ${row.title}` });
  const rows = [
    ...Object.entries(SPEED_ROW_TITLES).map(([name, title]) => ({ ...findRow(name), title })),
    addPrefix(`Best of ${namedRows.length} workloads`, namedRows.at(-1)),
    addPrefix(`Worst of ${namedRows.length} workloads`, namedRows[0]),
    { ...sortByRatio(random)[0], title: `Worst \`parse\` of ${random.length} random types` },
    ...BUNDLE_ROW_NAMES.map((name) => addPrefix('Gzipped', findRow(name))),
  ];
  return {
    id: 'summary',
    title: 'Summary',
    note: 'From the tables of requests, everyday types, JSON text, random types and bundles.',
    header: ['Job', 'guardsmith', 'To the peer', 'Target'],
    rows: rows.map(formatHeadlineRow),
    headlineColumns: [0, 1, 2],
    isInReadme: true,
  };
}
