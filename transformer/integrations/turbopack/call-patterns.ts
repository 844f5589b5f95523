// Turbopack evaluates content patterns natively, which is much faster than calling a loader.
import { API_NAMES } from '../../plan/api-calls.js';
import { CALL_SITE_PATTERNS } from '../../planner/text-patterns.js';

/** Built-in classes and React hooks, which account for most calls with type arguments in an application. */
const COMMON_GENERIC =
  '(?:Array|Map|Promise|Set|WeakMap|WeakSet|use(?:ActionState|Callback|Context|Memo|Optimistic|Reducer|Ref|State))';

const TYPE_ARGUMENT_CHARACTER = '[^<>()\\n]';
const COMMON_GENERIC_WITH_ARGUMENTS = String.raw`[^\w$.]${COMMON_GENERIC}<(?:${TYPE_ARGUMENT_CHARACTER}|<${TYPE_ARGUMENT_CHARACTER}*>)*>`;

/** Every file that contains an API call or an instrumented call site matches one of these patterns. */
export const CALL_PATTERNS: readonly RegExp[] = [
  // A Unicode escape can spell any identifier.
  String.raw`\b(?:${[...API_NAMES].join('|')})\b|\\u`,
  // An API function may be imported under another name, and any generic function may have a `SchemaOf` parameter.
  String.raw`[^=]>(?=\s*(?:\(|/[*/]))(?<!${COMMON_GENERIC_WITH_ARGUMENTS})`,
  // A common generic name that this file may bind to another function.
  String.raw`\b${COMMON_GENERIC}\b(?![<(.]|[\w\s,]*\}\s*from\s*['"]react['"])`,
  String.raw`\b(?:class|function)[\s*]+${COMMON_GENERIC}\b`,
]
  .map((source) => new RegExp(source))
  .concat(CALL_SITE_PATTERNS);
