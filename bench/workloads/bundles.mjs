// Rows as in requests.mjs, whose gzipped size is compared with that of `reference`, and for the aim with `aimReference`.
import { commentThread } from '../definitions/everyday-types.mjs';
import { createRowValues } from '../definitions/values.mjs';
import { datedOrders, signupValues } from './requests.mjs';

export const bundleRows = [
  { name: 'bundle', title: 'One `tryParse` of the order', ...datedOrders, maxRatio: 1.5, aim: 1 },
  {
    name: 'bundle-thread',
    title: '`parse` of the comment thread',
    operation: 'parse',
    peers: ['sury', 'typia', 'valibot'],
    ...createRowValues(commentThread, 16, { hasUndeclaredKeys: true }),
    reference: 'sury',
    maxRatio: 0.5,
    aim: 0.25,
  },
  {
    name: 'bundle-schema',
    title: 'One `schemaFor` of the order',
    ...datedOrders,
    reference: 'zod',
    maxRatio: 1,
    aim: 0.5,
  },
  {
    name: 'bundle-standard',
    title: 'One `standardSchemaFor` of the order',
    ...datedOrders,
    reference: 'zod-mini',
    maxRatio: 0.6,
    aimReference: 'valibot',
    aim: 1,
  },
  { name: 'signup', title: "A sign-up form's checks with one locale", ...signupValues, maxRatio: 1.5, aim: 0.8 },
].map((row) => ({ ...row, isSize: true }));
