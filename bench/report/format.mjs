const formatThreeDigits = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

export const formatCount = (value) => value.toLocaleString('en');
export const formatRatio = (value) => `${value < 0.1 ? value.toPrecision(2) : value.toFixed(2)}x`;
export const formatPercent = (fraction) => `${(fraction * 100).toFixed(1)}%`;
export const formatQuartiles = ({ median, low, high }) =>
  `${formatRatio(median)} (${formatRatio(low)} to ${formatRatio(high)})`;

export function formatNanoseconds(value) {
  const [unit, scale] = [
    ['s', 1e9],
    ['ms', 1e6],
    ['µs', 1e3],
  ].find(([, threshold]) => Math.abs(value) >= threshold) ?? ['ns', 1];
  return `${formatThreeDigits(value / scale)} ${unit}`;
}
export const formatMilliseconds = (value) => formatNanoseconds(value * 1e6);

export const createTarget = (expected, met) => ({ met, text: `${expected}: ${met ? 'met' : 'MISSED'}` });
export const createMinTarget = (value, limit) =>
  limit === undefined ? undefined : createTarget(`≥ ${limit}x`, value >= limit);
export const createMaxTarget = (value, limit) =>
  limit === undefined ? undefined : createTarget(`≤ ${limit}x`, value <= limit);
