import events from '@octokit/webhooks-examples';
import { countDroppedKeys } from './dropped-keys.js';
import { getFirstIssue, isWebhookEvent } from './guard.js';
import { parsePayload } from './parse.js';

const nameWidth = Math.max(...events.map(({ name }) => name.length));

function printRow(name: string, ...cells: (string | number)[]): void {
  console.log(name.padEnd(nameWidth) + cells.map((cell) => String(cell).padStart(14)).join(''));
}

const total = { validCount: 0, invalidCount: 0, parsed: 0, dropped: 0 };

printRow('event', 'valid', 'invalid', 'parsed', 'keys dropped');
for (const { name, examples } of events) {
  const validCount = examples.filter(isWebhookEvent).length;
  const invalidCount = examples.length - validCount;
  let parsed = 0;
  let dropped = 0;
  for (const payload of examples) {
    const result = parsePayload(name, payload);
    if (!result) continue;
    parsed += 1;
    dropped += countDroppedKeys(payload, result);
  }
  printRow(name, validCount, invalidCount, parsed, dropped);
  total.validCount += validCount;
  total.invalidCount += invalidCount;
  total.parsed += parsed;
  total.dropped += dropped;
}
printRow('total', total.validCount, total.invalidCount, total.parsed, total.dropped);

const counts = new Map<string, number>();
for (const payload of events.flatMap(({ examples }): unknown[] => examples)) {
  const issue = getFirstIssue(payload);
  if (issue) counts.set(issue, (counts.get(issue) ?? 0) + 1);
}
console.log('\nThe most common reasons why a payload is invalid:');
for (const [issue, count] of [...counts].sort(([, a], [, b]) => b - a).slice(0, 5)) {
  console.log(`${String(count).padStart(4)}  ${issue}`);
}

console.log(`\n${total.validCount} of ${total.validCount + total.invalidCount} payloads match WebhookEvent.`);
console.log(`${total.parsed} match their own event's type, and parsing them dropped ${total.dropped} undeclared keys.`);
