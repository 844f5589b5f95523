/** Returns a seeded xorshift generator, so that every process and every run generates the same values. */
export function createRandom(seed = 0x9e3779b9) {
  let state = seed;
  const fraction = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(fraction() * limit);
  const pick = (items) => items[below(items.length)];
  const word = () => times(3 + below(8), () => pick('abcdefghijklmnopqrstuvwxyz')).join('');
  return { fraction, below, pick, word };
}

export const times = (length, create) => Array.from({ length }, (_, index) => create(index));
