import { times } from '../lib/random.mjs';
import { createParsedInputs } from './parsed-inputs.mjs';

const createCategory = (random, depth) => ({
  id: random.below(1e6),
  name: random.word(),
  children: times(depth === 0 ? 0 : 2 + random.below(3), () => createCategory(random, depth - 1)),
});

export const tree = {
  name: 'tree',
  isHeadline: true,
  title: 'Tree',
  type: 'Category',
  getDeclarations: () => 'export interface Category { id: number; name: string; children: Category[] }',
  createInputs: () => createParsedInputs(16, (random) => createCategory(random, 5)),
  createInvalidInputs: () => ({
    'a leaf without children': { id: 1, name: 'a', children: [{ id: 2, name: 'b' }] },
    'a null child': { id: 1, name: 'a', children: [null] },
  }),
};

const createBranch = (random, depth) =>
  depth === 0
    ? null
    : { key: random.below(1000), left: createBranch(random, depth - 1), right: createBranch(random, depth - 1) };

// The nodes are so small that this shows the full overhead of cycle detection.
export const binaryTree = {
  name: 'binary-tree',
  title: 'Binary tree of one-field nodes',
  type: 'Branch',
  getDeclarations: () => 'export interface Branch { key: number; left: Branch | null; right: Branch | null }',
  createInputs: () => createParsedInputs(8, (random) => createBranch(random, 9)),
  createInvalidInputs: () => ({ 'a missing side': { key: 1, left: null } }),
};

// Real documents use a small set of keys.
const KEYS = ['id', 'name', 'type', 'value', 'items', 'meta', 'status', 'created', 'owner', 'links'];

function createJsonValue(random, depth) {
  const createChild = () => createJsonValue(random, random.below(4) === 0 ? 0 : depth - 1);
  if (depth === 0)
    return random.pick([null, true, random.below(1000), random.fraction(), random.word(), random.word()]);
  if (random.below(3) === 0) return times(2 + random.below(5), createChild);
  const first = random.below(4);
  return Object.fromEntries(KEYS.slice(first, first + 3 + random.below(4)).map((key) => [key, createChild()]));
}

export const json = {
  name: 'json-type',
  title: 'Recursive JSON type',
  type: 'Json',
  getDeclarations: () => 'export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };',
  createInputs: () => createParsedInputs(16, (random) => createJsonValue(random, 4)),
  createInvalidInputs: () => ({
    undefined: undefined,
    'a nested bigint': { a: [{ b: 1n }] },
    'a nested function': [[() => {}]],
    'a nested Date': { a: new Date(0) },
  }),
};
