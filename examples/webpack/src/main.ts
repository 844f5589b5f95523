import { isA } from 'guardsmith';
import type { Message } from './message';

const text = { kind: 'text', body: 'Hello', sentAt: new Date(), replyTo: null };

const received: Record<string, unknown> = {
  'a text': text,
  'a typing notice': { kind: 'typing', user: 'ada' },
  'a null body': { ...text, body: null },
  'a date as a number': { ...text, sentAt: Date.now() },
  'an unknown kind': { ...text, kind: 'video' },
};

for (const [label, data] of Object.entries(received)) {
  console.log(`${label}: ${isA<Message>(data) ? `accepted as ${data.kind}` : 'rejected'}`);
}
