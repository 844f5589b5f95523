import { createRandom, times } from '../lib/random.mjs';
import { flat } from './flat.mjs';
import { createParsedInputs } from './parsed-inputs.mjs';

const COLUMNS = [
  [': string', (random) => random.word()],
  [': number', (random) => random.below(1000)],
  [': boolean', (random) => random.below(2) === 0],
  [': string | null', (random) => random.pick([null, random.word()])],
  [`: 'low' | 'medium' | 'high'`, (random) => random.pick(['low', 'medium', 'high'])],
  ['?: number', (random) => random.below(1000)],
];
const names = createRandom(2);
const columns = times(60, (index) => [names.word() + index, ...COLUMNS[index % COLUMNS.length]]);
const createRow = (random) => Object.fromEntries(columns.map(([key, , create]) => [key, create(random)]));

export const wideObject = {
  name: 'wide',
  title: `Object of ${columns.length} properties`,
  type: 'Row',
  getDeclarations: () => `export interface Row {\n${columns.map(([key, type]) => `  ${key}${type};\n`).join('')}}`,
  createInputs: () => createParsedInputs(128, createRow),
  createInvalidInputs: () => ({
    'a null optional property': { ...createRow(createRandom()), [columns.at(-1)[0]]: null },
  }),
};

export const exact = {
  name: 'exact',
  title: 'Flat object, exact',
  exact: true,
  type: flat.type,
  getDeclarations: flat.getDeclarations,
  createInputs: flat.createInputs,
  createInvalidInputs() {
    const [valid] = flat.createInputs();
    return {
      'an extra key': { ...valid, admin: true },
      'an extra nested key': { ...valid, address: { ...valid.address, zip: '1' } },
      'an extra key that holds undefined': { ...valid, admin: undefined },
    };
  },
};

const createSession = (random) => ({
  startedAt: new Date(random.below(1e9)),
  roles: new Set(times(4, random.word)),
  visits: new Map(times(8, () => [random.word(), random.below(100)])),
});

export const builtIns = {
  name: 'built-ins',
  title: 'Map, Set and Date',
  type: 'Session',
  getDeclarations: () =>
    'export interface Session { startedAt: Date; roles: Set<string>; visits: Map<string, number> }',
  createInputs() {
    const random = createRandom();
    return times(128, () => createSession(random));
  },
  createInvalidInputs() {
    const valid = createSession(createRandom());
    return {
      'a number in the Set': { ...valid, roles: new Set([1]) },
      'text in the Map': { ...valid, visits: new Map([['a', '1']]) },
      'a forged Date': { ...valid, startedAt: Object.create(Date.prototype) },
    };
  },
};

export const dates = {
  name: 'dates',
  title: 'Object with two dates',
  type: 'Booking',
  getDeclarations: () => 'export interface Booking { id: number; guest: string; from: Date; until: Date | null }',
  createInputs() {
    const random = createRandom();
    const createDate = () => new Date(random.below(1e9));
    return times(256, (id) => ({
      id,
      guest: random.word(),
      from: createDate(),
      until: random.pick([null, createDate()]),
    }));
  },
  createInvalidInputs: () => ({ 'a date as text': { id: 1, guest: 'a', from: '2024-01-01', until: null } }),
};

const createSignUp = (random) => ({
  id: [8, 4, 3, 3, 12]
    .map(
      (length, index) => ['', '', '4', 'a', ''][index] + times(length, () => random.pick('0123456789abcdef')).join(''),
    )
    .join('-'),
  email: `${random.word()}@${random.word()}.com`,
  name: random.word(),
  handle: random.word(),
  age: 18 + random.below(60),
  createdAt: new Date(random.below(1e9) * 1000).toISOString(),
});

export const constraints = {
  name: 'constraints',
  title: 'Formats and limits',
  hasTags: true,
  type: 'SignUp',
  getDeclarations: () => `export interface SignUp {
  /** @format uuid */
  id: string;
  /** @format email */
  email: string;
  /**
   * @minLength 2
   * @maxLength 40
   */
  name: string;
  /** @pattern ^[a-z]+$ */
  handle: string;
  /**
   * @minimum 18
   * @maximum 120
   */
  age: number;
  /** @format date-time */
  createdAt: string;
}`,
  createInputs: () => createParsedInputs(256, createSignUp),
  createInvalidInputs() {
    const [valid] = createParsedInputs(1, createSignUp);
    return {
      'an address without a domain': { ...valid, email: 'a@' },
      'a child': { ...valid, age: 17 },
      'the 30th of February': { ...valid, createdAt: '2024-02-30T00:00:00Z' },
    };
  },
};
