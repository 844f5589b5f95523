import { isA } from 'guardsmith';
import type { Comment } from './comment';

const reply = { text: 'Agreed', postedAt: new Date(), replies: [] };
const createThread = (reply: unknown): unknown => ({ text: 'Ship it', postedAt: new Date(), replies: [reply] });

const threads: Record<string, unknown> = {
  'a thread': createThread(createThread(reply)),
  'a null reply': createThread(null),
  'a date as text, two levels down': createThread(createThread({ ...reply, postedAt: 'today' })),
};

for (const [label, thread] of Object.entries(threads)) {
  console.log(`${label}: ${isA<Comment>(thread) ? `accepted "${thread.text}"` : 'rejected'}`);
}
