// The body for an error that no error handler of the application has handled.
import { JSON_TYPE } from './media-types.js';
import { findTypedSchema, getKeyMetadata, getRenamedKeys } from './payload-schema.js';
import type { Fields, PayloadSchema, TypedSchema } from './payload-schema.js';
import { isRequestError } from './request-errors.js';

/** The framework's default body. `error` is the reason phrase of the status. */
export interface ErrorBody {
  readonly statusCode: number;
  readonly code?: string;
  readonly error?: string;
  readonly message?: string;
}

/** The JSON Schema `properties` of `ErrorBody`, in the order of serialization. */
export const ERROR_BODY_PROPERTIES = {
  statusCode: { type: 'integer' },
  code: { type: 'string' },
  error: { type: 'string' },
  message: { type: 'string' },
};

/** Returns the JSON text for `error`. `schema` is the route's schema for the error's status, if it has one. */
export function serializeError(error: unknown, body: ErrorBody, schema: PayloadSchema | undefined): string {
  if (isRequestError(error)) return JSON.stringify({ ...body, issues: error.issues });
  const typed = schema && findTypedSchema(schema, JSON_TYPE);
  const text = typed && tryStringifyError(typed, error, body);
  if (text !== undefined) return text;
  // The message of a 4xx error is for the client. That of a 5xx error may quote a query or a secret.
  const { statusCode, error: reason } = body;
  return JSON.stringify(typed && statusCode >= 500 ? { statusCode, error: reason, message: reason } : body);
}

/** Returns `undefined` if the fields of `error` and `body` do not match the type. */
function tryStringifyError(typed: TypedSchema, error: unknown, body: ErrorBody): string | undefined {
  const renamedKeys = getRenamedKeys(typed);
  const declaredKeys = getKeyMetadata(typed)[0].map((key) => renamedKeys.get(key) ?? key);
  const keys = declaredKeys.filter((key) => key !== 'stack' && key !== 'cause');
  const fields = Object.fromEntries(keys.map((key) => [key, (error as Fields | undefined)?.[key]]));
  try {
    return typed.schema.stringify({ ...fields, ...body });
  } catch {
    return undefined;
  }
}
