export type Casing = 'Uppercase' | 'Lowercase' | 'Capitalize' | 'Uncapitalize';

/** Whether `text` matches the type `${number}`. */
export function isNumberString(text: string): boolean {
  // Converting a long fraction takes twice the time of matching it.
  return (text.length > 8 && /^-?\d{1,99}(?:\.\d+)?$/.test(text)) || (text !== '' && Number.isFinite(+text));
}

/** Whether `text` matches the type `${bigint}`: a bigint literal without the `n` suffix or numeric separators. */
export function isBigIntString(text: string): boolean {
  return /^-?(?:0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(text);
}

/** Whether a number index signature applies to `key`. */
export function isNumericKey(key: string): boolean {
  return String(+key) === key;
}

/** Whether applying `casings`, in order, leaves `text` unchanged. */
export function matchesCasing(text: string, casings: readonly Casing[]): boolean {
  return casings.reduce(changeCase, text) === text;
}

export function changeCase(text: string, casing: Casing): string {
  const end = casing === 'Uppercase' || casing === 'Lowercase' ? text.length : 1;
  const start = text.slice(0, end);
  return (
    (casing === 'Uppercase' || casing === 'Capitalize' ? start.toUpperCase() : start.toLowerCase()) + text.slice(end)
  );
}

/**
 * Whether `text` matches a template literal type. As in the compiler, a placeholder ends at the first occurrence of the
 * next entry of `texts`, or after one character if that entry is empty. There is no backtracking, so this takes linear
 * time. A placeholder whose test is `null` accepts any substring.
 */
export function matchesTemplate(
  text: string,
  texts: readonly string[],
  placeholderTests: readonly (((text: string) => boolean) | null)[],
): boolean {
  const prefix = texts[0] as string;
  const suffix = texts[placeholderTests.length] as string;
  const end = text.length - suffix.length;
  let start = prefix.length;
  if (start > end || !text.startsWith(prefix) || !text.endsWith(suffix)) return false;
  for (let index = 1; index <= placeholderTests.length; index++) {
    const isLast = index === placeholderTests.length;
    const delimiter = isLast ? '' : (texts[index] as string);
    const stop = isLast ? end : delimiter ? text.indexOf(delimiter, start) : start + 1;
    const test = placeholderTests[index - 1];
    if (stop < 0 || stop + delimiter.length > end || (test && !test(text.slice(start, stop)))) return false;
    start = stop + delimiter.length;
  }
  return start === end;
}

export type TextRule =
  /**
   * There is a placeholder between each two `texts`. Its substring must match all rules in the corresponding entry of
   * `holes`.
   */
  | { readonly kind: 'template'; readonly texts: readonly string[]; readonly holes: readonly (readonly TextRule[])[] }
  /** Applying the case conversions in `steps`, in order, does not change the string. */
  | { readonly kind: 'casing'; readonly steps: readonly Casing[] }
  | { readonly kind: 'number' }
  | { readonly kind: 'bigint' }
  /** A key that a number index signature applies to. */
  | { readonly kind: 'numericKey' };

/**
 * Whether `text` matches all `rules`. It is for strings that are known when a graph is built, such as literals and
 * declared keys.
 */
export function matchesTextRules(text: string, rules: readonly TextRule[]): boolean {
  return rules.every((rule) => matchesTextRule(text, rule));
}

function matchesTextRule(text: string, rule: TextRule): boolean {
  switch (rule.kind) {
    case 'template':
      return rule.holes.length === 0
        ? text === rule.texts[0]
        : matchesTemplate(
            text,
            rule.texts,
            rule.holes.map((rules) => (substring) => matchesTextRules(substring, rules)),
          );
    case 'casing':
      return matchesCasing(text, rule.steps);
    case 'number':
      return isNumberString(text);
    case 'bigint':
      return isBigIntString(text);
    case 'numericKey':
      return isNumericKey(text);
  }
}
