// The exports of `guardsmith/contracts` whose calls the transformer instruments.

export const CONTRACT_NAMES: ReadonlySet<string> = new Set([
  ...['CheckParams', 'CheckReturn', 'Check', 'CustomCheck', 'TypeSafe'],
  ...['checked', 'typeSafe', 'warnUnless', 'requireCheckedRoutes'],
]);

/** `checked` and `Check` are common words, so they match only as callees. */
export const CONTRACT_PATTERN =
  /guardsmith\/contracts|\b(?:CheckParams|CheckReturn|CustomCheck|[tT]ypeSafe|warnUnless|requireCheckedRoutes)\b|\b(?:checked|Check)\s*[(<]/;
