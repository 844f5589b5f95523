// Generates valid and invalid values of a definition.
import { createRandom, times } from '../lib/random.mjs';

const JSON_KEYS = ['id', 'name', 'type', 'enabled', 'items', 'meta', 'status', 'created', 'owner', 'links'];

const createHex = (random, length) => times(length, () => random.pick('0123456789abcdef')).join('');

const FORMAT_GENERATORS = {
  email: (random) => `${random.word()}.${random.word()}@${random.word()}.${random.pick(['com', 'org', 'co.uk'])}`,
  uuid: (random) =>
    [8, 4, 3, 3, 12].map((length, index) => ['', '', '4', 'a', ''][index] + createHex(random, length)).join('-'),
  url: (random) =>
    `https://${random.pick(['', 'www.', 'cdn.', 'img-2.'])}${random.word()}.${random.pick(['com', 'org', 'co.uk'])}` +
    `/${times(1 + random.below(3), random.word).join('/')}${random.pick(['', '.jpg', '.png', '?w=640&q=80'])}`,
};

function createString(random, { format, minLength = 0, maxLength = 30 }) {
  if (format) return FORMAT_GENERATORS[format](random);
  const text = times(1 + random.below(Math.ceil(maxLength / 10)), random.word).join(' ');
  return text.padEnd(minLength, 'x').slice(0, maxLength);
}

function createNumber(random, { minimum = 0, maximum = minimum + 10_000, isInteger }) {
  const scale = isInteger ? 1 : 100;
  return minimum + random.below((maximum - minimum) * scale + 1) / scale;
}

function createJson(random, depth) {
  if (depth === 0) return random.pick([null, true, random.below(1000), random.fraction(), random.word()]);
  const createChild = () => createJson(random, random.below(2) === 0 ? 0 : depth - 1);
  if (random.below(3) === 0) return times(1 + random.below(4), createChild);
  const start = random.below(4);
  return Object.fromEntries(JSON_KEYS.slice(start, start + 2 + random.below(5)).map((key) => [key, createChild()]));
}

/** Returns a value that violates a constraint of `definition` or, if it has none, a value of another type. */
function createViolation({ kind, format, maxLength, minimum, maximum, isInteger }) {
  if (format) return 'plain text';
  if (maxLength !== undefined) return 'x'.repeat(maxLength + 1);
  if (maximum !== undefined) return maximum + 1;
  if (minimum !== undefined) return minimum - 1;
  if (isInteger) return 0.5;
  return kind === 'literal' ? 'undeclared literal' : 1n;
}

const LEAF_KINDS = new Set(['string', 'number', 'boolean', 'date', 'json', 'literal']);

/**
 * Returns one value of `root`, and the number of leaves in it. The leaves at `invalidIndexes`, in depth-first order,
 * are invalid. With `hasUndeclaredKeys`, a quarter of the objects get a key that their type does not declare.
 */
function generateValue(root, random, { hasUndeclaredKeys = false, invalidIndexes = [] }) {
  const bodies = new Map();
  let leafCount = 0;

  function generateObject({ properties }, depth) {
    const entries = properties
      .filter(({ isOptional, defaultValue }) => {
        const isRequired = !isOptional && defaultValue === undefined;
        return isRequired || (depth > 0 && random.below(3) > 0);
      })
      .map(({ key, type }) => [key, generateNode(type, depth)]);
    if (hasUndeclaredKeys && random.below(4) === 0) entries.push(['undeclared', random.word()]);
    return Object.fromEntries(entries);
  }

  /** `depth` is the number of references that may still be followed. At 0, each choice ends the recursion. */
  function generateValidNode(node, depth) {
    const generateElements = ([minimum, maximum] = [1, 5]) =>
      times(depth > 0 ? minimum + random.below(maximum - minimum + 1) : 0, () => generateNode(node.element, depth));
    const generateEntries = () => generateElements().map((element, index) => [`${random.word()}${index}`, element]);
    switch (node.kind) {
      case 'string':
        return createString(random, node);
      case 'number':
        return createNumber(random, node);
      case 'boolean':
        return random.below(2) === 0;
      case 'date':
        return new Date(Date.UTC(2027, 0, 1) + random.below(3e10));
      case 'json':
        return createJson(random, 3);
      case 'literal':
        return random.pick(node.values);
      case 'nullable':
        return depth > 0 && random.below(4) > 0 ? generateNode(node.inner, depth) : null;
      case 'array':
        return generateElements(node.lengths);
      case 'tuple':
        return node.elements.map((element) => generateNode(element, depth));
      case 'record':
        return Object.fromEntries(generateEntries());
      case 'set':
        return new Set(generateElements());
      case 'map':
        return new Map(generateEntries());
      case 'object':
        return generateObject(node, depth);
      case 'union':
        return generateNode(depth > 0 ? random.pick(node.members) : node.members[0], depth);
      case 'recursive':
        bodies.set(node.name, node.body);
        return generateNode(node.body, Math.min(depth, node.depth));
      case 'reference':
        return generateNode(bodies.get(node.name), depth - 1);
      default:
        throw new Error(`Unknown definition kind "${node.kind}".`);
    }
  }

  function generateNode(node, depth) {
    // Generated for an invalid leaf too, so that the rest of the value does not depend on `invalidIndexes`.
    const value = generateValidNode(node, depth);
    return LEAF_KINDS.has(node.kind) && invalidIndexes.includes(leafCount++) ? createViolation(node) : value;
  }

  return { value: generateNode(root, Infinity), leafCount };
}

/**
 * Returns a copy of `value` with the memory layout of a parsed request body if JSON can represent it, and of a
 * structured clone otherwise.
 */
function cloneAsInput(value) {
  let isJson = true;
  const text = JSON.stringify(value, function (key, child) {
    const original = this[key];
    if ([Date, Map, Set].some((type) => original instanceof type) || typeof child === 'bigint') isJson = false;
    return isJson ? child : undefined;
  });
  return isJson ? JSON.parse(text) : structuredClone(value);
}

/** Returns `count` valid values of `definition`, the same ones in every process. */
export function generateValues(definition, count, options = {}) {
  const random = createRandom();
  return times(count, () => cloneAsInput(generateValue(definition, random, options).value));
}

/** Returns up to `count` values of `definition`, each with `issueCount` invalid leaves at random positions. */
export function generateInvalidValues(definition, count, issueCount = 1) {
  const random = createRandom();
  return times(count, () => 1 + random.below(2 ** 31)).flatMap((seed) => {
    const { leafCount } = generateValue(definition, createRandom(seed), {});
    if (leafCount < issueCount) return [];
    const indexes = new Set();
    while (indexes.size < issueCount) indexes.add(random.below(leafCount));
    return [cloneAsInput(generateValue(definition, createRandom(seed), { invalidIndexes: [...indexes] }).value)];
  });
}

/** Returns the `createInputs` and `createInvalidInputs` of a comparison row whose type is `definition`. */
export const createRowValues = (definition, count, options) => ({
  definition,
  createInputs: () => generateValues(definition, count, options),
  createInvalidInputs: () =>
    generateInvalidValues(definition, 32).map((value, index) => [`invalid value ${index}`, value]),
});
