// Limits the size of the issues in a 400 response. Each issue repeats its path, whose length the client controls.
import type { Issue } from '../issues/issue.js';
import { truncateText } from '../issues/message-text.js';
import type { JsonSchema } from '../json-schema/types.js';

/** Leaves room for the other fields and for an error handler's additions within 64 KB. */
const MAX_REPLY_BYTES = 60_000;

/** A larger issue is truncated to the lengths below, which fit in a response even if every character is escaped. */
const MAX_ISSUE_BYTES = 4_000;
const MAX_PATH_SEGMENTS = 32;
const MAX_KEY_LENGTH = 64;
const MAX_TEXT_LENGTH = 500;

/** The JSON Schema of an array of issues, for OpenAPI. */
export const ISSUES_SCHEMA: JsonSchema = {
  type: 'array',
  items: {
    type: 'object',
    properties: {
      code: { type: 'string' },
      path: { type: 'array', items: { anyOf: [{ type: 'string' }, { type: 'integer' }] } },
      expected: { type: 'string' },
      received: { type: 'string' },
      constraint: { type: 'object', properties: { name: { type: 'string' }, limit: {} }, required: ['name'] },
      message: { type: 'string' },
    },
    required: ['code', 'path', 'expected', 'received', 'message'],
  },
};

/** Returns the longest prefix of `allIssues` within `MAX_REPLY_BYTES`, with oversized issues truncated. */
export function limitIssues(allIssues: readonly Issue[]): Issue[] {
  const issues: Issue[] = [];
  let byteCount = 0;
  for (const original of allIssues) {
    const issue = estimateByteCount(original) > MAX_ISSUE_BYTES ? truncateIssue(original) : original;
    byteCount += estimateByteCount(issue);
    if (byteCount > MAX_REPLY_BYTES) break;
    issues.push(issue);
  }
  return issues;
}

/** Returns an upper bound on the UTF-8 size of `issue`, including a second copy of its message. */
function estimateByteCount(issue: Issue): number {
  const json = JSON.stringify([issue, issue.message]);
  return json.length + 2 * json.replace(/[ -~]+/g, '').length;
}

function truncateIssue({ code, path, expected, received, constraint, message }: Issue): Issue {
  return {
    code,
    path: path
      .slice(0, MAX_PATH_SEGMENTS)
      .map((segment) => (typeof segment === 'string' ? truncateText(segment, MAX_KEY_LENGTH) : segment)),
    expected: truncateText(expected, MAX_TEXT_LENGTH),
    received,
    ...(constraint && {
      constraint:
        typeof constraint.limit === 'string' && !constraint.name.endsWith('imum')
          ? { name: constraint.name }
          : constraint,
    }),
    message: truncateText(message, MAX_TEXT_LENGTH),
  };
}
