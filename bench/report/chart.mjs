// Draws speeds as ratios to typia's. Bars start at typia's line on a log scale, so 0.5x is as long as 2x.
import { formatRatio } from './format.mjs';

// An image cannot read the theme of its page, so the chart has its own background.
const COLORS = {
  paper: '#ffffff',
  edge: '#d0d7de',
  ink: '#1f2328',
  faint: '#59636e',
  win: '#0969da',
  tie: '#8c959f',
  loss: '#bc4c00',
};
const [WIDTH, LABELS, PANEL, TOP, ROW, BAR] = [760, 240, 500, 68, 24, 14];
// Space at each end of the panel for a bar's label.
const INSET = 52;

const escapeXml = (content) => content.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const drawText = (x, y, content, attributes = '') =>
  `<text x="${x}" y="${y}" ${attributes}>${escapeXml(content)}</text>`;
const formatCaptionStyle = (anchor) => `text-anchor="${anchor}" font-size="12" fill="${COLORS.faint}"`;
const getRowCenter = (row) => TOP + ROW * row + ROW / 2;

function getBarColor(advantage) {
  if (advantage > 1.05) return COLORS.win;
  return advantage < 0.95 ? COLORS.loss : COLORS.tie;
}

function drawPanel(values) {
  const minPower = Math.floor(Math.log2(Math.min(1, ...values)));
  const maxPower = Math.max(minPower + 1, Math.ceil(Math.log2(Math.max(1, ...values))));
  const getX = (value) =>
    Math.round(LABELS + INSET + ((Math.log2(value) - minPower) / (maxPower - minPower)) * (PANEL - 2 * INSET));
  const bottom = TOP + ROW * values.length;

  const grid = [];
  const stride = Math.ceil((maxPower - minPower) / 5);
  for (let power = Math.ceil(minPower / stride) * stride; power <= maxPower; power += stride) {
    const x = getX(2 ** power);
    const label = power < 0 ? `1/${2 ** -power}` : `${2 ** power}x`;
    grid.push(`<path d="M${x} ${TOP}V${bottom}" stroke="${power === 0 ? COLORS.ink : COLORS.edge}"/>`);
    grid.push(drawText(x, bottom + 18, power === 0 ? 'typia' : label, formatCaptionStyle('middle')));
  }
  const bars = values.flatMap((value, row) => {
    const [from, to] = [getX(1), getX(value)].sort((a, b) => a - b);
    const y = getRowCenter(row);
    const [x, anchor] = value < 1 ? [from - 5, 'end'] : [to + 5, 'start'];
    return [
      `<rect x="${from}" y="${y - BAR / 2}" width="${Math.max(to - from, 1)}" height="${BAR}" fill="${getBarColor(value)}"/>`,
      // Hides the grid behind the label.
      `<rect x="${value < 1 ? x - 42 : x - 2}" y="${y - BAR / 2}" width="44" height="${BAR}" fill="${COLORS.paper}"/>`,
      drawText(x, y + 4, formatRatio(value), `text-anchor="${anchor}"`),
    ];
  });
  const center = LABELS + PANEL / 2;
  return [
    drawText(center, TOP - 34, 'Checks per second', 'text-anchor="middle" font-size="15" font-weight="600"'),
    drawText(center, TOP - 15, 'Right is faster', formatCaptionStyle('middle')),
    ...grid,
    ...bars,
  ];
}

export function drawChart(speeds) {
  const height = TOP + ROW * speeds.length + 62;
  const legend = [
    ['win', 'guardsmith ahead'],
    ['tie', 'within 5%'],
    ['loss', 'typia ahead'],
  ].flatMap(([color, label], index) => [
    `<rect x="${LABELS + 40 + index * 160}" y="${height - 26}" width="12" height="12" fill="${COLORS[color]}"/>`,
    drawText(LABELS + 58 + index * 160, height - 16, label, formatCaptionStyle('start')),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui, Helvetica, Arial, sans-serif" font-size="13" fill="${COLORS.ink}">`,
    "<title>guardsmith's speed on each workload, as a ratio to typia's</title>",
    `<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="8" fill="${COLORS.paper}" stroke="${COLORS.edge}"/>`,
    ...speeds.map(({ title }, row) => drawText(LABELS - 4, getRowCenter(row) + 4, title, 'text-anchor="end"')),
    ...drawPanel(speeds.map(({ contenders }) => contenders.guardsmith.ratio.median)),
    ...legend,
    '</svg>\n',
  ].join('\n');
}
