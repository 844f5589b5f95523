// Environment variables whose value is a JSON array or object.
import { Failure } from '../issues/failure.js';
import { SEPARATOR, toVariableName, type Variable } from './env-variable-group.js';
import { IS_ARRAY, MAY_BE_ARRAY, MAY_BE_GROUP, READS_JSON, type TypeFlags } from './type-flags.js';

/** The arrays and objects that were parsed from JSON. Their keys are not variable names, and their empty strings are values. */
const jsonObjects = /* @__PURE__ */ new WeakSet<object>();

export function isFromJson(value: unknown): value is Record<string, unknown> {
  return jsonObjects.has(value as object);
}

/** Whether `value` is a string that starts like a JSON array or object. */
export function startsLikeJson(value: unknown): value is string {
  return typeof value === 'string' && /^\s*[[{]/.test(value);
}

/**
 * Parses the `value` of a variable if it is JSON of a kind that the type with `flags` accepts. Any other value is returned
 * unchanged, except that a malformed array is a `Failure`.
 */
export function readJsonVariable(value: unknown, flags: TypeFlags): unknown {
  if (!(flags & READS_JSON) || !startsLikeJson(value)) return value;
  if (value.trimStart()[0] === '{' && (flags & (MAY_BE_ARRAY | MAY_BE_GROUP)) === MAY_BE_ARRAY) return value;
  try {
    return JSON.parse(value, (_, child: unknown) => {
      if (typeof child === 'object' && child !== null) jsonObjects.add(child);
      return child;
    });
  } catch {
    // A string such as `[::1]` is one element, but `["a",]` was meant as JSON.
    return flags & IS_ARRAY && /^\s*\[\s*["'[{]/.test(value)
      ? new Failure(value, 'it is invalid JSON; use double quotes, and no trailing commas')
      : value;
  }
}

/** Returns `members`, plus a variable for each property of `json`, the value of `variable`, that none of them overrides. */
export function mergeJsonObject(
  json: Record<string, unknown>,
  variable: Variable,
  members: readonly Variable[],
): Variable[] {
  const memberNames = new Set(members.map(({ rest }) => rest.toUpperCase()));
  const inherited = Object.entries(json)
    .filter(([key]) => !memberNames.has(key.toUpperCase()) && !memberNames.has(toVariableName(key)))
    .map(([key, value]) => ({ name: variable.name + SEPARATOR + key, rest: key, value }));
  return [...members, ...inherited];
}
