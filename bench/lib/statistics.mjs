function computeQuantile(values, fraction) {
  const sorted = values.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * fraction;
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}

export const computeMedian = (values) => computeQuantile(values, 0.5);

/**
 * Returns the median and quartiles of the ratios within each round, in which both contenders ran under the same load.
 */
export function computePairedRatio(numerators, denominators) {
  const ratios = numerators.slice(0, denominators.length).map((value, round) => value / denominators[round]);
  return { median: computeMedian(ratios), low: computeQuantile(ratios, 0.25), high: computeQuantile(ratios, 0.75) };
}

/** Returns `items` rotated by `round`, so that no contender always runs first. */
export const rotateOrder = (items, round) => items.map((_, index) => items[(index + round) % items.length]);
