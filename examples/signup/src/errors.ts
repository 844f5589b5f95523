import type { Issue } from 'guardsmith';
import type { FieldError } from 'react-hook-form';

export type Errors = Record<string, FieldError>;

/** Returns the first issue of each field, in react-hook-form's format. */
export function toFieldErrors(issues: readonly Issue[]): Errors {
  const errors: Errors = {};
  for (const { path, code, message } of issues) errors[String(path[0] ?? 'root')] ??= { type: code, message };
  return errors;
}
