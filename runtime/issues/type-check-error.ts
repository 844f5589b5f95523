import type { ErrorOptions, Issue } from './issue.js';
import { formatLocation } from './message-text.js';

const MAX_LINES = 10;

/** The CommonJS and the ES module build may both be loaded, and `instanceof` must recognize the errors of both. */
const BRAND = 'guardsmith.TypeCheckError';

/**
 * The error that {@link assertIsA}, parsers, serializers and contracts throw. It contains the issues, and never the
 * value.
 *
 * @example
 * ```ts
 * import { parse, TypeCheckError } from 'guardsmith';
 *
 * try {
 *   parse<number>('one');
 * } catch (error) {
 *   error instanceof TypeCheckError && error.issues[0]?.code; // => 'type'
 * }
 * ```
 */
export class TypeCheckError extends TypeError {
  readonly issues: Issue[];
  declare readonly id?: string;
  declare readonly status?: number;
  declare readonly statusCode?: number;

  constructor(issues: Issue[], options?: ErrorOptions) {
    const { message, label, id, status } = options ?? {};
    super(typeof message === 'function' ? message(issues) : (message ?? summarizeIssues(issues, label)));
    Object.defineProperties(this, {
      name: { value: 'TypeCheckError', writable: true, configurable: true },
      [Symbol.for(BRAND)]: { value: true },
    });
    this.issues = issues;
    if (id !== undefined) this.id = id;
    if (status !== undefined) this.status = this.statusCode = status;
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== TypeCheckError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === 'object' && value !== null && Symbol.for(BRAND) in value;
  }
}

/** The prefix of each message that names its location other than by its path, such as by an environment variable. */
const locations = /* @__PURE__ */ new WeakMap<readonly PropertyKey[], string>();

/** Records that the issue whose `path` is this array has the prefix `location`, and returns `location`. */
export function setIssueLocation(path: readonly PropertyKey[], location: string): string {
  locations.set(path, location);
  return location;
}

/** Returns the prefix that `setIssueLocation` has recorded for `path`. */
export function getIssueLocation(path: readonly PropertyKey[]): string | undefined {
  return locations.get(path);
}

function summarizeIssues(issues: readonly Issue[], label: string | undefined): string {
  const lines = issues.slice(0, MAX_LINES).map(({ path, message }) => {
    // A custom message does not include the path.
    const location = locations.get(path) ?? formatLocation(path, label);
    return message.startsWith(location) ? message : location + message;
  });
  return [...lines, ...(issues.length > MAX_LINES ? [`… and ${issues.length - MAX_LINES} more`] : [])].join('\n');
}
