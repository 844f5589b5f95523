import { isA } from 'guardsmith';
import type { Order } from './order.js';

const order = { id: 'A-17', placedAt: new Date(), coupon: null, items: [{ sku: 'tea', quantity: 2 }] };

const inputs: Record<string, unknown> = {
  'an order': order,
  'a null id': { ...order, id: null },
  'a date as text': { ...order, placedAt: '2024-05-01' },
  'an item with no quantity': { ...order, items: [{ sku: 'tea' }] },
};

for (const [label, input] of Object.entries(inputs)) {
  console.log(`${label}: ${isA<Order>(input) ? `accepted ${input.id}` : 'rejected'}`);
}
