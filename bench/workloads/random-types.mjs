// Rows as in everyday-types.mjs. The seeds are consecutive, so that no type is chosen or left out.
import { generateDefinition } from '../definitions/random-definitions.mjs';
import { createRowValues } from '../definitions/values.mjs';
import { times } from '../lib/random.mjs';

const TYPE_COUNT = 36;

function describeRoot({ kind, discriminant }) {
  if (kind !== 'union') return kind;
  return discriminant ? 'discriminated union' : 'union with no discriminant';
}

export const randomTypeRows = times(TYPE_COUNT, (index) => {
  // The multiplier spreads small seeds over all 32 bits of the generator's state.
  const definition = generateDefinition(Math.imul(index + 1, 0x9e3779b1), index);
  return {
    name: `random-${index + 1}`,
    title: `Random type ${index + 1}, ${describeRoot(definition)}`,
    operation: 'parse',
    peers: ['zod'],
    ...createRowValues(definition, 64, { hasUndeclaredKeys: true }),
    launchCount: 2,
    minRatio: 0.7,
    aim: 1,
  };
});
