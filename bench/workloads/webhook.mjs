import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BENCH_DIRECTORY } from '../lib/paths.mjs';

const readPackageFile = (path) => readFileSync(join(BENCH_DIRECTORY, 'node_modules/@octokit', path), 'utf8');

// typia does not compile the types with these tags, so they are removed for every contender.
const getDeclarations = () => readPackageFile('webhooks-types/schema.d.ts').replaceAll(/@(min|max)Items \d+/g, '');

function getRoutes() {
  const [, body] = /interface EventPayloadMap \{([^}]*)\}/.exec(getDeclarations());
  return Object.fromEntries([...body.matchAll(/(\w+): (\w+);/g)].map(([, event, type]) => [event, type]));
}

const readDeliveries = () =>
  JSON.parse(readPackageFile('webhooks-examples/api.github.com/index.json')).flatMap(({ name, examples }) =>
    examples.map((value) => ({ route: name, value })),
  );

export const webhook = {
  name: 'webhook',
  isHeadline: true,
  title: 'WebhookEvent',
  isLarge: true,
  targets: { speed: 2, size: 0.5, emit: 0.7 },
  type: 'WebhookEvent',
  getDeclarations,
  // Some of GitHub's examples do not match GitHub's types.
  hasInvalidInputs: true,
  createInputs: () => readDeliveries().map(({ value }) => value),
  createInvalidInputs: () => ({ null: null, 'an empty object': {}, 'an action alone': { action: 'opened' } }),
};

// Most payloads also match PublicEvent, so a guard of the full union can accept them without reading their other
// properties.
export const webhookOwn = {
  name: 'webhook-own',
  isHeadline: true,
  title: 'Webhooks, each as its own event',
  isLarge: true,
  targets: { speed: 1.05, emit: 0.7 },
  getRoutes,
  getDeclarations,
  hasInvalidInputs: true,
  createInputs() {
    const types = getRoutes();
    return readDeliveries().filter(({ route }) => route in types);
  },
  createInvalidInputs() {
    const { value: star } = readDeliveries().find(({ route }) => route === 'star');
    return {
      'a star as a push': { route: 'push', value: star },
      'an unknown action': { route: 'star', value: { ...star, action: 'polished' } },
    };
  },
};
