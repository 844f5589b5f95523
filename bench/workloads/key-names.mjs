// A snake_case request body. Each input has it under `serialized`, and the same values with camelCase keys under
// `declared`.
import { createRandom, times } from '../lib/random.mjs';
import { createParsedInputs } from './parsed-inputs.mjs';

const createShipment = (random) => ({
  shipmentId: random.word(),
  trackingNumber: random.word(),
  isInsured: random.below(2) === 0,
  shippingAddress: { addressLine: random.word(), postalCode: random.word(), countryCode: random.pick(['DE', 'US']) },
  lineItems: times(1 + random.below(4), () => ({
    productId: random.word(),
    unitCount: 1 + random.below(9),
    unitPrice: (99 + random.below(20000)) / 100,
  })),
  deliveryOption: random.pick([
    { optionType: 'courier', courierName: random.word() },
    { optionType: 'locker', lockerNumber: random.below(500) },
  ]),
  ...(random.below(2) === 0 && { customerNote: random.word() }),
});

function toSnakeCaseKeys(value) {
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(toSnakeCaseKeys);
  const toSnakeCase = (key) => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [toSnakeCase(key), toSnakeCaseKeys(child)]));
}

const toInput = (declared) => ({ declared, serialized: toSnakeCaseKeys(declared) });

const shipments = {
  createInputs: () => createParsedInputs(256, (random) => toInput(createShipment(random))),
  createInvalidInputs: () =>
    Object.entries({
      'a number as the id': { shipmentId: 1 },
      'an incomplete line item': { lineItems: [{ productId: 'a' }] },
      'an unknown option type': { deliveryOption: { optionType: 'drone' } },
    }).map(([label, change]) => [label, toInput({ ...createShipment(createRandom()), ...change })]),
};

export const keyNameRows = [
  {
    name: 'key-case-overhead',
    title: '`parse` with `keyCase`, against the same call without it',
    ...shipments,
    reference: 'guardsmith-declared',
    minRatio: 0.95,
    aim: 1,
  },
  {
    name: 'key-case',
    title: '`parse` with `keyCase`, against zod with camelcase-keys',
    ...shipments,
    minRatio: 2,
    aim: 10,
  },
];
