import { createParsedInputs } from './parsed-inputs.mjs';

const createUser = (random) => ({
  id: random.below(1e6),
  name: random.word(),
  email: `${random.word()}@example.com`,
  balance: random.fraction() * 1000,
  visits: random.below(500),
  active: random.below(2) === 0,
  address: { city: random.word(), floor: random.below(20), verified: random.below(2) === 0 },
});

const createObjectSchema = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
const [string, number, boolean] = ['string', 'number', 'boolean'].map((type) => ({ type }));

export const flat = {
  name: 'flat',
  isHeadline: true,
  title: 'Flat object',
  type: 'User',
  getDeclarations: () => `export interface User {
  id: number;
  name: string;
  email: string;
  balance: number;
  visits: number;
  active: boolean;
  address: { city: string; floor: number; verified: boolean };
}`,
  createInputs: () => createParsedInputs(256, createUser),
  createInvalidInputs() {
    const [valid] = createParsedInputs(1, createUser);
    return {
      null: null,
      'an id as text': { ...valid, id: '1' },
      'a null address': { ...valid, address: null },
      'an address without its city': { ...valid, address: { floor: 1, verified: true } },
    };
  },
  jsonSchema: createObjectSchema({
    id: number,
    name: string,
    email: string,
    balance: number,
    visits: number,
    active: boolean,
    address: createObjectSchema({ city: string, floor: number, verified: boolean }),
  }),
  plainGuard: (value) =>
    typeof value === 'object' &&
    value !== null &&
    typeof value.id === 'number' &&
    typeof value.name === 'string' &&
    typeof value.email === 'string' &&
    typeof value.balance === 'number' &&
    typeof value.visits === 'number' &&
    typeof value.active === 'boolean' &&
    typeof value.address === 'object' &&
    value.address !== null &&
    typeof value.address.city === 'string' &&
    typeof value.address.floor === 'number' &&
    typeof value.address.verified === 'boolean',
};
