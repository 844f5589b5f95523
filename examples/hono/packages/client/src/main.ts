import type { App } from '@expenses/server';
import { JSON_OPTIONS, type Comment, type Expense } from '@expenses/shared';
import { parse } from 'guardsmith';
import { hc } from 'hono/client';

const client = hc<App>(process.argv[2] ?? 'http://127.0.0.1:3000');

// The body has the API's keys, and accepts a value or its serialized form. `is_billable` has a default.
const created = await client.expenses.$post({
  json: {
    title: 'Train to Lyon',
    submitter_email: 'ada@example.com',
    total_cost: { amount: '89.90', currency: 'EUR' },
    spent_on: Temporal.PlainDate.from('2027-03-01'),
  },
});
if (created.status !== 201) throw new Error(await created.text());
const param = { id: (await created.json()).id };

const { comments } = client.expenses[':id'];
const question = await comments.$post({ param, json: { text: 'Is there a receipt?' } });
if (question.status !== 201) throw new Error(await question.text());
await comments.$post({ param, json: { text: 'It is attached.', parent_id: (await question.json()).id } });

// Parsing a response restores camelCase keys, decimals, bigints and Temporal values.
const response = await client.expenses[':id'].$get({ param });
const expense = parse<Expense>(await response.json(), JSON_OPTIONS);

function printThread(thread: Comment[], depth: number): void {
  for (const { text, replies } of thread) {
    console.log(`${'  '.repeat(depth)}- ${text}`);
    printThread(replies, depth + 1);
  }
}

const { amount, currency } = expense.totalCost;
console.log(`${expense.title}: ${amount.toFixed(2)} ${currency}, due ${expense.spentOn.add({ days: 30 })}`);
printThread(expense.comments, 0);
