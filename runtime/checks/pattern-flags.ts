/**
 * Returns the flags with which `source` is compiled, or `undefined` if it is not a valid regular expression. JSON
 * Schema specifies `u`, but that flag rejects common redundant escapes such as `\-` and `\_`.
 */
export function getPatternFlags(source: string): string | undefined {
  return ['u', ''].find((flags) => {
    // Without `u`, these escapes would compile and match something else.
    if (flags === '' && /\\[pPu]\{/.test(source)) return false;
    try {
      return Boolean(new RegExp(source, flags));
    } catch {
      return false;
    }
  });
}
