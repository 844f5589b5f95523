import { getPatternFlags } from '../checks/pattern-flags.js';

/**
 * Validators compile a pattern with the `u` flag. Returns `source` with the syntax that this flag rejects rewritten,
 * such as `\_` and `[\w-.]`.
 */
export function toUnicodePattern(source: string): string {
  if (getPatternFlags(source) === 'u') return source;
  return source.replace(/\[(?:\\[^]|[^\\\]])*\]|\{\d+(?:,\d*)?\}|\\k<|\\[^]|[\]{}]/g, (token) => {
    if (token.length === 1) return `\\${token}`;
    if (token.startsWith('\\')) return token.length === 2 ? rewriteEscape(token) : token;
    return token.startsWith('[') ? rewriteCharacterClass(token) : token;
  });
}

function rewriteEscape(escape: string): string {
  const character = escape.slice(1);
  if (/[\\^$.*+?()[\]{}|/\dbBcdDfnrsStuvwWx]/.test(character)) return escape;
  return character === '-' ? '\\x2d' : character;
}

/** Escapes each hyphen next to a class escape such as `\w`, where it is a literal and not a range. */
function rewriteCharacterClass(source: string): string {
  const tokens = source.match(/\\[^]|[^]/g) ?? [];
  const isClassEscape = (token: string | undefined): boolean => /^\\[dsw]$/i.test(token ?? '');
  return tokens
    .map((token, index) => {
      if (token === '-' && (isClassEscape(tokens[index - 1]) || isClassEscape(tokens[index + 1]))) return '\\x2d';
      return token.length === 2 ? rewriteEscape(token) : token;
    })
    .join('');
}
