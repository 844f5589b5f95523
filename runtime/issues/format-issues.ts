import type { Issue } from './issue.js';
import { escapeControlCharacters, formatLocation } from './message-text.js';
import { getIssueLocation } from './type-check-error.js';

interface IssueGroup {
  heading: string;
  readonly lines: string[];
}

/**
 * Formats `issues` as one multi-line string for a terminal or a log, grouped by path.
 *
 * @param issues - The issues of a result or of a `TypeCheckError`.
 * @returns Each path on its own line, followed by its indented messages, or `''` if `issues` is empty.
 * @example
 * ```ts
 * import { formatIssues, validate } from 'guardsmith';
 *
 * const result = validate<{ ports: number[] }>({ ports: [80, '443'] });
 * result.ok || formatIssues(result.issues); // => 'ports[1]\n  - expected number, got string'
 * ```
 */
export function formatIssues(issues: readonly Pick<Issue, 'path' | 'message'>[]): string {
  const groups = new Map<string, IssueGroup>();
  for (const { path, message } of issues) {
    const location = getIssueLocation(path) ?? findLabeledLocation(path, message) ?? formatLocation(path);
    const pathKey = JSON.stringify(path.map((segment) => (typeof segment === 'symbol' ? [String(segment)] : segment)));
    const group = groups.get(pathKey) ?? { heading: '', lines: [] };
    groups.set(pathKey, group);
    // A custom message lacks the label, so the longest location is the most complete.
    if (location.length - 2 > group.heading.length) group.heading = location.slice(0, -2);
    const text = message.startsWith(location) ? message.slice(location.length) : message;
    group.lines.push(`  - ${text.split(/\r?\n/).map(escapeControlCharacters).join('\n    ')}`);
  }
  return [...groups.values()].flatMap(({ heading, lines }) => [heading || '(root)', ...lines]).join('\n');
}

/** Returns the prefix of `message` if it is the location of `path` after a `label`, such as `body.ports[1]: `. */
function findLabeledLocation(path: readonly PropertyKey[], message: string): string | undefined {
  const unlabeled = formatLocation(path, '_').slice(1);
  const labelLength = message.indexOf(unlabeled);
  const hasLabel = labelLength > 0 && /^[\w$.-]+$/.test(message.slice(0, labelLength));
  return hasLabel ? message.slice(0, labelLength + unlabeled.length) : undefined;
}
