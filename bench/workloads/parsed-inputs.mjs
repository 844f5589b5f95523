import { createRandom, times } from '../lib/random.mjs';

/**
 * Returns `count` results of `create`, each passed through JSON text as a request body is. The engine lays out parsed
 * objects and strings differently from literals, and cannot constant-fold them.
 */
export function createParsedInputs(count, create) {
  const random = createRandom();
  return times(count, () => JSON.parse(JSON.stringify(create(random))));
}
