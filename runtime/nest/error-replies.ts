// The body of Nest's 400 reply, and its equivalent for microservices and gateways.
import type { Failure } from '../issues/failure.js';
import { createIssues } from '../issues/create-issues.js';
import type { Issue } from '../issues/issue.js';
import type { JsonSchema } from '../json-schema/types.js';
import { limitIssues, ISSUES_SCHEMA } from '../http/issue-limit.js';

/**
 * The schema of `createBadRequestBody`'s result. A 400 from a body parser or a user's pipe has one message and no
 * issues.
 */
export const BAD_REQUEST_SCHEMA: JsonSchema = {
  type: 'object',
  properties: {
    statusCode: { type: 'integer', enum: [400] },
    error: { type: 'string' },
    message: { anyOf: [{ type: 'array', items: { type: 'string' } }, { type: 'string' }] },
    issues: ISSUES_SCHEMA,
  },
  required: ['statusCode', 'message'],
};

const GRPC_INVALID_ARGUMENT = 3;

function getRemoteIssues(failure: Failure): Issue[] {
  return limitIssues(createIssues(failure, undefined, { hidesInput: true }));
}

/** Has the `status` and `message` of Nest's own error messages. gRPC transmits only `code` and `message`. */
export function createMessageError(failure: Failure, transport: 'rpc' | 'grpc' | 'ws'): object {
  const issues = getRemoteIssues(failure);
  const message = issues.map((issue) => issue.message).join('\n');
  return transport === 'grpc' ? { code: GRPC_INVALID_ARGUMENT, message } : { status: 'error', message, issues };
}

export function createBadRequestBody(failure: Failure): object {
  const issues = getRemoteIssues(failure);
  return { statusCode: 400, error: 'Bad Request', message: issues.map(({ message }) => message), issues };
}
