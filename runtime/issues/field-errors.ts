import { setOwnProperty } from '../checks/objects.js';
import type { Issue } from './issue.js';

/**
 * Groups error messages by field, like zod's `flattenError`.
 *
 * @param issues - The issues of a failed result or a {@link TypeCheckError}.
 * @returns The messages, keyed by dotted path. Those of the root value have the key `''`.
 * @example
 * ```ts
 * import { fieldErrors, validate, type MinLength } from 'guardsmith';
 *
 * const result = validate<{ address: { zip: string & MinLength<5, 'Too short'> } }>({ address: { zip: '1' } });
 * result.ok ? {} : fieldErrors(result.issues); // => { 'address.zip': ['Too short'] }
 * ```
 */
export function fieldErrors(issues: readonly Pick<Issue, 'path' | 'message'>[]): Record<string, string[]> {
  const fields: Record<string, string[]> = {};
  for (const { path, message } of issues) {
    const field = path.map(String).join('.');
    if (Object.prototype.hasOwnProperty.call(fields, field)) fields[field]?.push(message);
    else setOwnProperty(fields, field, [message]);
  }
  return fields;
}
