/** A cell is a string, a target from format.mjs, or `undefined`. */
export function formatGrid({ header, rows }, markdown) {
  const cells = [header, ...rows].map((row) => row.map((cell) => String(cell?.text ?? cell ?? '')));
  const widths = header.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const [head, ...body] = cells.map((row) => row.map((cell, column) => cell.padEnd(widths[column])));
  const formatLine = (row) => (markdown ? `| ${row.join(' | ')} |` : row.join('  ').trimEnd());
  return [head, widths.map((width) => '-'.repeat(width)), ...body].map(formatLine);
}

/** A table is `{ id, title, note, header, rows }`, and may have a `headline` of `{ header, rows }` and a `chart`. */
export function formatTable(table, markdown) {
  const { title, note } = table;
  const lines = formatGrid(table, markdown);
  return (markdown ? [`### ${title}`, '', note, '', ...lines, ''] : [title, note, ...lines, '']).join('\n');
}
