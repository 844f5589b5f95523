// Each table has its own marked region in the published pages, so that one section can be published alone.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BENCH_DIRECTORY, ROOT_DIRECTORY, writeFile } from '../lib/paths.mjs';
import { formatGrid, formatTable } from './table.mjs';

const RESULTS = join(BENCH_DIRECTORY, 'RESULTS.md');
const HEADLINES = join(ROOT_DIRECTORY, 'docs/reference/performance.md');

const formatStartMarker = (id) => `<!-- bench: ${id} -->`;
const END = '<!-- /bench -->';

/** Replaces the region `id` of the page at `path` with `text`, or appends the region if the page has none. */
function fillRegion(path, id, text) {
  const page = readFileSync(path, 'utf8');
  const region = `${formatStartMarker(id)}\n\n${text.trim()}\n\n${END}`;
  const start = page.indexOf(formatStartMarker(id));
  if (start < 0) writeFile(path, `${page}\n${region}\n`);
  else writeFile(path, page.slice(0, start) + region + page.slice(page.indexOf(END, start) + END.length));
}

function createHeadline({ headline, headlineColumns, header, rows }) {
  const selectColumns = (cells) => headlineColumns.map((column) => cells[column]);
  return headlineColumns ? { header: selectColumns(header), rows: rows.map(selectColumns) } : headline;
}

/** Writes `table` and `environment` to RESULTS.md, and the table's headline and chart to the docs. */
export function publishTable(table, environment) {
  fillRegion(RESULTS, table.id, `${formatTable(table, true)}\n${environment}`);
  const headline = createHeadline(table);
  if (headline) fillRegion(HEADLINES, table.id, formatGrid(headline, true).join('\n'));
  if (table.isInReadme) fillRegion(join(ROOT_DIRECTORY, 'README.md'), table.id, formatGrid(headline, true).join('\n'));
  if (table.chart) writeFile(join(ROOT_DIRECTORY, 'docs/reference/performance.svg'), table.chart);
}
