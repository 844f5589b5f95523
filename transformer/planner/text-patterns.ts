// Regular expressions that a file's text must match to contain an instrumented call site. Most files match none, and
// are not parsed.
import { CONTRACT_PATTERN } from '../frameworks/contracts/contract-names.js';
import { NEST_PATTERN } from '../frameworks/nest/nest-sites.js';
import { ACTION_PATTERN } from '../frameworks/next/action-sites.js';

/** Matches the end of a call's type arguments or, where the parentheses are optional, their start. */
export const TYPE_ARGUMENTS_PATTERN = /(?<!=)>\s*[(/]|\bnew\s+[\w$.]+\s*<|\bsuper\s*\(/;

/** Matches every call site except a generic call that contains `>(`. */
export const CALL_SITE_PATTERNS: readonly RegExp[] = [
  CONTRACT_PATTERN,
  NEST_PATTERN,
  ACTION_PATTERN,
  /^(?=[\s\S]*\bsuper\s*\()[\s\S]*\bextends\s+[\w$.]+\s*</,
  /\bnew\s+[\w$.]+\s*<[^(]*>\s*(?:[;,)\r\n]|$)/,
];

export function matchesCallSitePattern(text: string): boolean {
  return CALL_SITE_PATTERNS.some((pattern) => pattern.test(text));
}
