// Database records with a date, a bigint, nested arrays, and an undeclared key.
import { categoryTree, userPage } from '../definitions/everyday-types.mjs';
import { createRowValues } from '../definitions/values.mjs';
import { createRandom, times } from '../lib/random.mjs';

const PAGE = 100;

const createShipment = (random) => ({
  id: String(2n ** 60n + BigInt(random.below(1e15))),
  sentAt: new Date(Date.UTC(2027, 0, 1) + random.below(3e10)).toISOString(),
  recipient: `${random.word()} ${random.below(8) === 0 ? '"Bö" ' : ''}${random.word()}`,
  status: random.pick(['packed', 'sent', 'delivered']),
  isInsured: random.below(4) === 0,
  parcels: times(1 + random.below(3), () => ({
    code: random.word(),
    weight: (1 + random.below(3000)) / 100,
    sides: times(3, () => 5 + random.below(90)),
    labels: times(random.below(3), random.word),
  })),
  ...(random.below(2) === 0 ? { note: times(4, random.word).join(' ') } : {}),
  margin: random.below(40),
});

const createPage = (random) => times(PAGE, () => createShipment(random));

function createTexts(count, create) {
  const random = createRandom();
  // Decoded from bytes, as a request body is. The engine represents a concatenated string differently.
  return times(count, () => Buffer.from(JSON.stringify(create(random))).toString());
}

const reviveProperty = (key, value) => (key === 'id' ? BigInt(value) : key === 'sentAt' ? new Date(value) : value);
const createValues = (count, create) => createTexts(count, create).map((text) => JSON.parse(text, reviveProperty));

const INVALID_CHANGES = {
  'a word for an id': { id: 'seven' },
  'a word for a date': { sentAt: 'soon' },
  'an unknown status': { status: 'lost' },
  'text for a side': { parcels: [{ code: 'a', weight: 1, sides: ['1'], labels: [] }] },
};
const createInvalidTexts = (wrap) => () => [
  ['half a text', '{"id":'],
  ...Object.entries(INVALID_CHANGES).map(([label, change]) => [
    label,
    JSON.stringify(wrap({ ...createShipment(createRandom()), ...change })),
  ]),
];

const READING = { minRatio: 1, aim: 1.3 };
// A concatenated string is flattened only when it is read, so `use` reads it.
const WRITING = { minRatio: 1, aim: 1.5, createInvalidInputs: () => [], use: (text) => Buffer.byteLength(text) };

/**
 * With no date or bigint to convert, `JSON.stringify` is the lower bound, so the target against the unchecked peers is
 * lower.
 */
const createPlainRow = (name, title, definition, inputCount, peers) => ({
  name,
  title,
  operation: 'stringify',
  peers,
  reference: 'projection',
  ...createRowValues(definition, inputCount, { hasUndeclaredKeys: true }),
  ...WRITING,
  aim: 2,
  minRatioByPeer: { projection: 0.9, 'fast-json-stringify': 0.9 },
});

/** Rows as in requests.mjs. `use(result)` is timed with the call. */
export const jsonRows = [
  {
    name: 'parse-json',
    title: '`parseJson`, one record',
    createInputs: () => createTexts(256, createShipment),
    createInvalidInputs: createInvalidTexts((one) => one),
    ...READING,
  },
  {
    name: 'parse-json-page',
    title: `\`parseJson\`, ${PAGE} records`,
    createInputs: () => createTexts(8, createPage),
    createInvalidInputs: createInvalidTexts((one) => [one]),
    ...READING,
  },
  {
    name: 'stringify',
    title: '`stringify`, one record',
    createInputs: () => createValues(256, createShipment),
    ...WRITING,
  },
  {
    name: 'stringify-page',
    title: `\`stringify\`, ${PAGE} records`,
    createInputs: () => createValues(8, createPage),
    ...WRITING,
  },
  // sury cannot write a recursive type as JSON text.
  createPlainRow('stringify-tree', '`stringify`, a recursive tree', categoryTree, 32, ['typia']),
  createPlainRow('stringify-rows', '`stringify`, about 100 rows with no dates', userPage, 8, ['sury', 'typia']),
];
