import type { EventPayloadMap, WebhookEventName } from '@octokit/webhooks-types';
import { schemasFor } from 'guardsmith';

const schemas = schemasFor<EventPayloadMap>();

function isEventName(name: string): name is WebhookEventName {
  return Object.hasOwn(schemas, name);
}

/**
 * Returns a copy of `payload` with only the keys that the type of `event` declares, or `undefined` if it is invalid.
 */
export function parsePayload(event: string, payload: unknown): object | undefined {
  if (!isEventName(event)) return undefined;
  const result = schemas[event].tryParse(payload);
  return result.ok ? result.value : undefined;
}
