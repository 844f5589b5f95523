// The errors for an invalid request, which go to the application's error handler.
import { limitIssues } from './issue-limit.js';
import { TypeCheckError } from '../issues/type-check-error.js';
import type { ErrorOptions, Issue } from '../issues/issue.js';

const MAX_SUMMARY_ISSUES = 10;

export const BAD_REQUEST_STATUS = 400;

/** An issue in the format of ajv's errors. */
export interface ValidationEntry {
  readonly keyword: string;
  readonly instancePath: string;
  readonly schemaPath: string;
  readonly params: object;
  readonly message: string;
}

/** Has the fields by which error handlers recognize Fastify's own validation error. */
export interface RequestError extends TypeCheckError {
  readonly code: string;
  readonly validationContext: string;
  readonly validation: ValidationEntry[];
}

export function createRequestError(allIssues: Issue[], partName: string, options: ErrorOptions): RequestError {
  const issues = limitIssues(allIssues);
  const { status = BAD_REQUEST_STATUS, message = summarizeIssues } = options;
  return Object.assign(new TypeCheckError(issues, { ...options, status, message }), {
    code: 'FST_ERR_VALIDATION',
    validationContext: partName,
    validation: issues.map(toValidationEntry),
  });
}

export function toValidationEntry({ code, path, constraint, message }: Issue): ValidationEntry {
  return {
    keyword: constraint?.name ?? code,
    instancePath: path.map((segment) => `/${String(segment).replace(/~/g, '~0').replace(/\//g, '~1')}`).join(''),
    schemaPath: '',
    params: constraint?.limit === undefined ? {} : { limit: constraint.limit },
    message,
  };
}

function summarizeIssues(issues: Issue[]): string {
  return issues
    .slice(0, MAX_SUMMARY_ISSUES)
    .map(({ message }) => message)
    .join('\n');
}

export function isRequestError(error: unknown): error is RequestError {
  return error instanceof TypeCheckError && 'validationContext' in error;
}

export function createMediaTypeError(hint: string): Error {
  const message = `Unsupported Media Type. ${hint}`;
  return Object.assign(new Error(message), { statusCode: 415, code: 'FST_ERR_CTP_INVALID_MEDIA_TYPE' });
}

/** Frameworks continue to the handler if an error is falsy, and Express also for the strings `route` and `router`. */
export function toThrownError(thrown: unknown): unknown {
  return thrown && thrown !== 'route' && thrown !== 'router'
    ? thrown
    : new Error(`A predicate threw ${String(thrown)} instead of an Error.`);
}
