import type { WebhookEvent } from '@octokit/webhooks-types';
import { typeCheckFor, validate } from 'guardsmith';

export const isWebhookEvent = typeCheckFor<WebhookEvent>();

/** Returns the message of the first issue of `payload`, or `undefined` if it is valid. */
export function getFirstIssue(payload: unknown): string | undefined {
  const result = validate<WebhookEvent>(payload, { maxIssues: 1 });
  return result.ok ? undefined : result.issues[0]?.message;
}
