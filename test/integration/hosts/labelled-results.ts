// Helpers for the Astro and Nuxt fixtures, each of whose guards prints `[label:type]` for the type that it accepts.

/** Returns the distinct results in `texts`, sorted by label. */
export function extractResults(texts: string[]) {
  return [...new Set(texts.join().match(/\[[a-z]+:[a-z,]*\]/g))].sort().join(' ');
}

export function formatResults(labels: string[], type: string) {
  return extractResults(labels.map((label) => `[${label}:${type}]`));
}

export async function fetchResults(url: string, paths: string[]) {
  const texts = [];
  for (const path of paths) texts.push(await (await fetch(new URL(path, url))).text());
  return extractResults(texts);
}
