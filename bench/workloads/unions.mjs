import { times } from '../lib/random.mjs';
import { createParsedInputs } from './parsed-inputs.mjs';

const FIELDS = {
  string: (random) => random.word(),
  number: (random) => random.below(1000),
  boolean: (random) => random.below(2) === 0,
};

const printFields = (fields) => Object.entries(fields).map(([key, type]) => `${key}: ${type}`);
const generateFields = (fields, random) =>
  Object.fromEntries(Object.entries(fields).map(([key, type]) => [key, FIELDS[type](random)]));

const NOUNS = { user: 'email', order: 'reference', invoice: 'number', subscription: 'plan' };
const VERBS = {
  created: { by: 'string' },
  updated: { by: 'string', revision: 'number' },
  deleted: { forGood: 'boolean' },
  archived: { until: 'number' },
  restored: { from: 'number', by: 'string' },
  exported: { format: 'string', bytes: 'number' },
};
const EVENTS = Object.entries(NOUNS).flatMap(([noun, key]) =>
  Object.entries(VERBS).map(([verb, fields]) => [`${noun}.${verb}`, { at: 'number', [key]: 'string', ...fields }]),
);

const SHAPES = Object.entries({
  circle: { radius: 'number' },
  rectangle: { width: 'number', height: 'number' },
  label: { text: 'string', bold: 'boolean' },
});

const createTaggedUnionWorkload = (name, members) => ({
  name,
  title: `Tagged union of ${members.length}`,
  type: 'Message',
  getDeclarations: () =>
    `export type Message = ${members.map(([tag, fields]) => `{ type: '${tag}'; ${printFields(fields).join('; ')} }`).join('\n  | ')};`,
  createInputs: () =>
    createParsedInputs(512, (random) => {
      const [type, fields] = random.pick(members);
      return { type, ...generateFields(fields, random) };
    }),
  createInvalidInputs: () => ({
    null: null,
    'a tag alone': { type: members[0][0] },
    'an unknown tag': { type: 'constructor' },
  }),
});

export const smallUnion = createTaggedUnionWorkload('small-union', SHAPES);
export const largeUnion = createTaggedUnionWorkload('large-union', EVENTS);

const PAYMENTS = ['card', 'iban', 'wallet', 'voucher', 'cheque', 'account'].map((key) => ({
  id: 'string',
  amount: 'number',
  currency: 'string',
  settled: 'boolean',
  [key]: 'string',
}));

export const untaggedUnion = {
  name: 'untagged-union',
  title: `Untagged union of ${PAYMENTS.length}`,
  type: 'Payments',
  getDeclarations: () =>
    `export type Payments = (${PAYMENTS.map((fields) => `{ ${printFields(fields).join('; ')} }`).join('\n  | ')})[];`,
  createInputs: () =>
    createParsedInputs(32, (random) => times(16, () => generateFields(random.pick(PAYMENTS), random))),
  createInvalidInputs: () => ({ 'only the common keys': [{ id: 'a', amount: 1, currency: 'EUR', settled: true }] }),
};
