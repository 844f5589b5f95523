// Generates random types, to find slow paths that the fixed workloads miss.
import { createRandom, times } from '../lib/random.mjs';
import * as t from './builders.mjs';

const LEAF_GENERATORS = [
  () => t.string(),
  () => t.string(),
  (random) => t.string({ minLength: 1, maxLength: random.pick([20, 100, 500]) }),
  (random) => t.string({ format: random.pick(['email', 'uuid', 'url']) }),
  () => t.number(),
  (random) => t.number({ minimum: 0, maximum: random.pick([1, 100, 10_000]) }),
  (random) => t.integer({ minimum: random.below(2) }),
  () => t.boolean,
  () => t.date,
  (random) => t.literal(...times(2 + random.below(6), (index) => `${random.word()}${index}`)),
  () => t.literal(1, 2, 3),
  () => t.union([t.string(), t.number()]),
];

/** Pairs of a type and its default. */
const DEFAULTED_TYPES = [
  [t.string(), 'none'],
  [t.integer({ minimum: 1 }), 1],
  [t.boolean, false],
  [t.literal('low', 'medium', 'high'), 'medium'],
];

/** Returns a definition whose root is of the kind at `rootIndex`, so that consecutive indexes cover every kind. */
export function generateDefinition(seed, rootIndex) {
  const random = createRandom(seed);
  let nameCount = 0;
  const createKey = () => `${random.word()}${nameCount++}`;
  const generateLeaf = () => random.pick(LEAF_GENERATORS)(random);
  const generateType = (depth) =>
    depth <= 0 || random.below(5) < 3 ? generateLeaf() : random.pick(containerGenerators)(depth - 1);

  function generateProperty(depth) {
    const choice = random.below(10);
    if (choice === 0) return t.withDefault(...random.pick(DEFAULTED_TYPES));
    if (choice === 1) return t.nullable(generateType(depth));
    return choice < 4 ? t.optional(generateType(depth)) : generateType(depth);
  }

  const generateProperties = (count, depth) =>
    Object.fromEntries(times(count, () => [createKey(), generateProperty(depth)]));
  const generateObject = (depth) => t.object(generateProperties(2 + random.below(8), depth));
  const generateElement = (depth) => (random.below(3) > 0 ? generateObject(depth) : generateType(depth));

  /** `createExtra(index)` returns further properties for the member at `index`. */
  function generateDiscriminatedUnion(depth, createExtra = () => ({})) {
    const discriminant = createKey();
    const members = times(2 + random.below(4), (index) =>
      t.object({
        [discriminant]: t.literal(createKey()),
        ...generateProperties(1 + random.below(4), depth),
        ...createExtra(index),
      }),
    );
    return t.union(members, discriminant);
  }

  /** The members share some properties, and each has one required key that the others lack. */
  function generateUndiscriminatedUnion(depth) {
    const shared = generateProperties(random.below(3), 0);
    const createMember = () =>
      t.object({ ...shared, [createKey()]: generateType(depth), ...generateProperties(random.below(3), depth) });
    return t.union(times(2 + random.below(3), createMember));
  }

  function generateRecursiveType() {
    const wrapReference = random.pick([(self) => t.array(self, [0, 3]), t.optional, t.nullable, t.record]);
    const isUnion = random.below(2) === 0;
    return t.recursive(`Recursive${nameCount++}`, 3, (self) =>
      isUnion
        ? generateDiscriminatedUnion(0, (index) => (index > 0 ? { [createKey()]: wrapReference(self) } : {}))
        : t.object({ ...generateProperties(1 + random.below(4), 0), [createKey()]: wrapReference(self) }),
    );
  }

  const containerGenerators = [
    generateObject,
    (depth) => t.array(generateElement(depth), [1, 8]),
    (depth) => t.tuple(...times(2 + random.below(3), () => generateType(depth))),
    (depth) => t.record(generateElement(depth)),
    (depth) => generateDiscriminatedUnion(depth),
    generateUndiscriminatedUnion,
    generateRecursiveType,
    (depth) => t.map(generateElement(depth)),
    (depth) => t.set(generateElement(depth)),
  ];
  return containerGenerators[rootIndex % containerGenerators.length](random.below(3));
}
