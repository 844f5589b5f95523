const patterns = new WeakMap<ReadonlySet<string>, { readonly anywhere: RegExp; readonly alone: RegExp }>();

/**
 * Returns true if `text` may refer to one of `apiNames`. `JSON.parse` is common, so a name after a dot counts only with
 * type arguments, or in a file that mentions guardsmith.
 */
export function containsApiName(text: string, apiNames: ReadonlySet<string>): boolean {
  let apiPatterns = patterns.get(apiNames);
  if (!apiPatterns) {
    const name = `(?:${[...apiNames].join('|')})\\b`;
    apiPatterns = { anywhere: new RegExp(`\\b${name}`), alone: new RegExp(`(?<![\\w.])${name}|\\.${name}\\s*[<!)/]`) };
    patterns.set(apiNames, apiPatterns);
  }
  // A Unicode escape can encode any identifier.
  return (text.includes('guardsmith') ? apiPatterns.anywhere : apiPatterns.alone).test(text) || text.includes('\\u');
}

/** Returns the ascending offsets in `text` of each of the identifiers `names`, and of each escape that could encode one. */
export function findNameOffsets(text: string, names: readonly string[]): number[] {
  const pattern = new RegExp([...new Set(names), '\\u'].map((name) => name.replace(/[$\\]/g, '\\$&')).join('|'), 'g');
  return Array.from(text.matchAll(pattern), ({ index }) => index);
}
