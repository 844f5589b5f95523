export const zodMini = {
  'bundle-standard': `import * as z from 'zod/mini';
export const order = z.object({
  id: z.uuid(),
  customer: z.object({ name: z.string().check(z.minLength(1), z.maxLength(100)), email: z.email() }),
  address: z.object({ street: z.string(), city: z.string(), postcode: z.string(), country: z.string() }),
  lines: z.array(z.object({
    sku: z.string().check(z.minLength(1)),
    quantity: z.int().check(z.gte(1), z.lte(99)),
    price: z.number().check(z.gte(0)),
  })).check(z.minLength(1), z.maxLength(50)),
  payment: z.discriminatedUnion('method', [
    z.object({ method: z.literal('card'), last4: z.string(), expiryYear: z.int() }),
    z.object({ method: z.literal('transfer'), iban: z.string() }),
    z.object({ method: z.literal('voucher'), code: z.string() }),
  ]),
  note: z.optional(z.string().check(z.maxLength(500))),
  currency: z._default(z.enum(['EUR', 'GBP', 'USD']), 'EUR'),
  isGift: z._default(z.boolean(), false),
  deliverAt: z.pipe(z.iso.datetime({ offset: true }), z.transform((text) => new Date(text))),
});
export const run = (body) => order['~standard'].validate(body);`,
};
