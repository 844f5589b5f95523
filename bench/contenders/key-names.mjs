// The source of each contender for the rows of workloads/key-names.mjs.
const SHIPMENT = `import { parse } from 'guardsmith';
interface Shipment {
  shipmentId: string;
  trackingNumber: string;
  isInsured: boolean;
  shippingAddress: { addressLine: string; postalCode: string; countryCode: string };
  lineItems: { productId: string; unitCount: number; unitPrice: number }[];
  deliveryOption: { optionType: 'courier'; courierName: string } | { optionType: 'locker'; lockerNumber: number };
  customerNote?: string;
}
type Input = { declared: unknown; serialized: unknown };`;

const WITH_KEY_CASE = `${SHIPMENT}
export const run = (input: Input) => parse<Shipment>(input.serialized, { keyCase: 'snake_case' });`;

const WITHOUT_KEY_CASE = `${SHIPMENT}
export const run = (input: Input) => parse<Shipment>(input.declared);`;

const ZOD = `import camelcaseKeys from 'camelcase-keys';
import * as z from 'zod';
const shipment = z.compile(z.object({
  shipmentId: z.string(),
  trackingNumber: z.string(),
  isInsured: z.boolean(),
  shippingAddress: z.object({ addressLine: z.string(), postalCode: z.string(), countryCode: z.string() }),
  lineItems: z.array(z.object({ productId: z.string(), unitCount: z.number(), unitPrice: z.number() })),
  deliveryOption: z.discriminatedUnion('optionType', [
    z.object({ optionType: z.literal('courier'), courierName: z.string() }),
    z.object({ optionType: z.literal('locker'), lockerNumber: z.number() }),
  ]),
  customerNote: z.string().optional(),
}), { strict: true });
export const run = (input) => shipment.parse(camelcaseKeys(input.serialized, { deep: true }));`;

export const keyNameContenders = {
  guardsmith: { 'key-case': WITH_KEY_CASE, 'key-case-overhead': WITH_KEY_CASE },
  'guardsmith-declared': { 'key-case-overhead': WITHOUT_KEY_CASE },
  zod: { 'key-case': ZOD },
};
