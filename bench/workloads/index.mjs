// A workload has:
// - `getDeclarations()`: the TypeScript source of its types
// - `type`: the name of the type to check; or `getRoutes()`: type names by route, for inputs of `{ route, value }`
// - `createInputs()`: the timed values, which are all valid unless `hasInvalidInputs` is set
// - `createInvalidInputs()`: invalid values, by a description of their defect
// - `exact`: whether undeclared keys are rejected
// - `hasTags`: whether it has JSDoc constraints
// - `isLarge`: whether its generated code is large enough to need a long warm-up
// - `isHeadline`: whether the docs show it even if guardsmith is not slower
// - `targets`: overrides of the operation's targets
import { geoJson, largeDictionary, mixedNumbers, numbers, objects, smallDictionary, tuples } from './collections.mjs';
import { estree } from './estree.mjs';
import { flat } from './flat.mjs';
import { builtIns, constraints, dates, exact, wideObject } from './records.mjs';
import { binaryTree, json, tree } from './recursive.mjs';
import { literals, templates } from './strings.mjs';
import { largeUnion, smallUnion, untaggedUnion } from './unions.mjs';
import { webhook, webhookOwn } from './webhook.mjs';

export const workloads = [
  flat,
  webhook,
  webhookOwn,
  estree,
  smallUnion,
  largeUnion,
  untaggedUnion,
  wideObject,
  exact,
  smallDictionary,
  largeDictionary,
  numbers,
  mixedNumbers,
  geoJson,
  objects,
  tuples,
  tree,
  binaryTree,
  json,
  literals,
  templates,
  constraints,
  builtIns,
  dates,
];

/** Returns a copy of `workload` in which `invalidate` has mutated every input. */
const createFailingWorkload = (workload, invalidate) => ({
  ...workload,
  hasInvalidInputs: true,
  createInputs: () => workload.createInputs().map((value) => (invalidate(value), value)),
});

export const failingWorkloads = [
  createFailingWorkload(flat, (user) => (user.address.floor = 'third')),
  createFailingWorkload(objects, (items) => (items[items.length / 2].price = null)),
  createFailingWorkload(largeUnion, (message) => delete message.at),
];
